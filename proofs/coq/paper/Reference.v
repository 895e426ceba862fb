(** * The choices of format 1 are valid

    So some valid decoder exists, and as it undoes the encoder, the encoder is injective (Lemma 2).
    The file ends with the properties of the minimum distance. *)

From RobustGray Require Export Analysis.

(** [a] costs less than [b], or it costs the same and is no larger. *)
Definition before (cost : nat -> nat) (a b : nat) : Prop :=
  cost a < cost b \/ cost a = cost b /\ a <= b.

Lemma least_unary_first word : least_unary word <= length word /\ forall v, v <= length word ->
  before (fun v => distance word (unary_encode v (length word))) (least_unary word) v.
Proof.
  set (cost v := distance word (unary_encode v (length word))).
  change (least_unary word) with (best (fun a b => cost a <? cost b) 0 (seq 1 (length word))).
  clearbody cost. unfold before, best.
  induction (length word) as [|c [Range IH]]; [split; auto; intros [|v]; simpl; lia|].
  rewrite seq_S, fold_left_app. cbn [fold_left Nat.add]. set (held := fold_left _ _ _) in *.
  compare_all; (split; [lia|]); intros v [?%IH | ->]%Nat.le_succ_r; lia.
Qed.

Lemma least_unary_spec word : least_unary word <= length word /\
  forall value, value <= length word ->
    distance word (unary_encode (least_unary word) (length word))
    <= distance word (unary_encode value (length word)).
Proof.
  destruct (least_unary_first word) as [? First]. split; auto. intros value [? | ?]%First; lia.
Qed.

Lemma format_1_valid code decoder :
  (forall word, length word = base_length code -> length (decoder word) = dimension code) ->
  valid_choices code (format_1 decoder).
Proof.
  split; simpl; auto; try apply least_unary_spec;
    intros; unfold majority_or_first; compare_all; auto; lia.
Qed.

(** ** [likelier] compares two error patterns as it would two numbers, their [unlikeliness] *)

Fixpoint number (word : bits) : nat :=
  match word with [] => 0 | x :: rest => Nat.b2n x * 2 ^ length rest + number rest end.

Lemma number_bound word : number word < 2 ^ length word.
Proof. induction word as [|[] word IH]; simpl; rewrite ?pow_succ; auto; lia. Qed.

Lemma number_order a : forall b, length a = length b ->
  lexicographically_less a b = (number a <? number b) /\ (number a = number b -> a = b).
Proof.
  induction a as [|x a IH]; intros [|y b] H; try easy. injection H as H.
  pose proof (number_bound a). pose proof (number_bound b). destruct (IH b H) as [Less Equal].
  simpl. rewrite Less, H in *. destruct x, y; simpl; (split; [compare_all; auto; lia|]);
    intros; try lia; f_equal; apply Equal; lia.
Qed.

Definition unlikeliness (error : bits) : nat := weight error * 2 ^ length error + number error.

Lemma unlikeliness_order a b : length a = length b ->
  likelier a b = (unlikeliness a <? unlikeliness b) /\
  (unlikeliness a <= unlikeliness b -> weight a <= weight b) /\
  (unlikeliness a = unlikeliness b -> a = b).
Proof.
  intros H. pose proof (number_bound a). pose proof (number_bound b).
  destruct (number_order a b H) as [Less Equal]. unfold likelier, unlikeliness.
  rewrite Less, H in *.
  repeat split; [compare_all; auto; nia | nia |]. intros E.
  assert (weight a = weight b) by nia. apply Equal. nia.
Qed.

Section Reference.
  Context {code : Code} (valid : valid_code code).
  Notation k := (dimension code).
  Notation error word message := (add word (base_encode code message)).

  Lemma error_length word a b : length (error word a) = length (error word b).
  Proof. now rewrite !add_length, !base_encode_length. Qed.

  Lemma nearest_spec word : length (nearest_message code word) = k /\
    forall m, length m = k ->
      unlikeliness (error word (nearest_message code word)) <= unlikeliness (error word m).
  Proof.
    pose (cost m := unlikeliness (error word m)). unfold nearest_message.
    set (beats := fun a b : bits => _).
    destruct (best_least (fun a b => cost a <= cost b) beats (repeat false k) (all_words k))
      as [Member Least]; [intros; lia | |].
    - intros a b. unfold beats, cost.
      destruct (unlikeliness_order _ _ (error_length word a b)) as [-> _]. compare_all; lia.
    - split; [|intros m ?; apply Least; right; now apply all_words_In].
      destruct Member as [<- | ?%all_words_In]; auto using repeat_length.
  Qed.

  Lemma nearest_is_nearest word m : length m = k ->
    distance word (base_encode code (nearest_message code word))
    <= distance word (base_encode code m).
  Proof. intros. apply unlikeliness_order; [apply error_length | now apply nearest_spec]. Qed.

  Lemma reference_valid : valid_choices code (reference code).
  Proof. apply format_1_valid. intros. apply nearest_spec. Qed.

  Lemma reference_exact : decodes_codewords code (reference code).
  Proof.
    intros m Hm. apply (base_encode_injective valid); auto; [apply nearest_spec|].
    symmetry. apply distance_zero; [now rewrite !base_encode_length|].
    pose proof (nearest_is_nearest (base_encode code m) m Hm) as Near.
    rewrite distance_self in Near. simpl. lia.
  Qed.

  Lemma encode_injective j j' : j < size code -> j' < size code ->
    encode code j = encode code j' -> j = j'.
  Proof.
    intros Hj Hj' E. rewrite <- (noise_free valid _ j reference_valid reference_exact Hj), E.
    now apply noise_free; auto using reference_valid, reference_exact.
  Qed.

  (** ** The minimum distance *)

  Lemma all_words_tail c m : In m (tl (all_words c)) <-> length m = c /\ 1 <= weight m.
  Proof.
    revert m. induction c; intros m; [destruct m; simpl; lia|].
    replace (tl (all_words (S c)))
      with (map (cons false) (tl (all_words c)) ++ map (cons true) (all_words c))
      by (simpl; now destruct (all_words c)).
    rewrite in_app_iff, !in_map_iff. split.
    - intros [(rest & <- & H%IHc) | (rest & <- & H%all_words_In)]; simpl; lia.
    - destruct m as [|[] rest]; simpl; intros H; [lia | right | left]; exists rest;
        rewrite ?IHc, ?all_words_In; split; auto; lia.
  Qed.

  Lemma minimum_distance_spec :
    (exists m, length m = k /\ 1 <= weight m /\
    weight (base_encode code m) = minimum_distance code) /\
    forall m, length m = k -> 1 <= weight m -> minimum_distance code <= weight (base_encode code m).
  Proof.
    set (cost m := weight (base_encode code m)).
    assert (Least : forall l, let least := fold_right Nat.min (base_length code) (map cost l) in
      (l = [] \/ exists m, In m l /\ cost m = least) /\ forall m, In m l -> least <= cost m).
    { induction l as [|a l [Some All]]; simpl; [tauto|]. split.
      - right. pose proof (weight_le (base_encode code a)) as Short.
        rewrite base_encode_length in Short by auto. destruct Some as [-> | (m & ? & <-)].
        + exists a. unfold cost. simpl. split; auto. lia.
        + destruct (le_lt_dec (cost a) (cost m)); [exists a | exists m]; split; auto; lia.
      - intros m [<- | ?%All]; lia. }
    destruct (Least (tl (all_words k))) as [Some All]. split.
    - destruct Some as [Empty | (m & ?%all_words_tail & ?)]; [|now exists m].
      enough (In (repeat true k) (tl (all_words k))) as Ones by now rewrite Empty in Ones.
      apply all_words_tail. rewrite repeat_length, weight_repeat. split; auto. apply valid.
    - intros. now apply All, all_words_tail.
  Qed.

  Lemma minimum_distance_positive : 1 <= minimum_distance code.
  Proof.
    destruct minimum_distance_spec as [(m & Hm & ? & <-) _].
    pose proof (full_rank _ valid m Hm). lia.
  Qed.
End Reference.
