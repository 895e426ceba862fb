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

Section Reference.
  Context {code : Code} (valid : valid_code code).
  Notation k := (dimension code).
  Notation error word message := (add word (base_encode code message)).

  Lemma nearest_spec word : length (nearest_message code word) = k /\ forall m, length m = k ->
    weight (error word (nearest_message code word)) <= weight (error word m).
  Proof using valid.
    unfold nearest_message. set (beats := fun a b : bits => _).
    destruct (best_least (fun a b => weight (error word a) <= weight (error word b)) beats
      (repeat false k) (all_words k)) as [Member Least]; [intros; lia | |].
    - intros a b. unfold beats, likelier. destruct lexicographically_less; compare_all; lia.
    - split; [|intros m ?; apply Least; right; now apply all_words_In].
      destruct Member as [<- | ?%all_words_In]; auto using repeat_length.
  Qed.

  Lemma nearest_is_nearest word m : length m = k ->
    distance word (base_encode code (nearest_message code word))
    <= distance word (base_encode code m).
  Proof. apply nearest_spec. Qed.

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
    assert (Least : forall m, In m (tl (all_words k)) ->
      minimum_distance code <= weight (base_encode code m)).
    { unfold minimum_distance. induction (tl _) as [|a l IH]; [easy|].
      intros m [<- | ?%IH]; simpl; lia. }
    split; [|intros; now apply Least, all_words_tail].
    destruct (fold_picks _ _ _ Nat.min_dec : In (minimum_distance code) _)
      as [Full | (m & ? & ?%all_words_tail)%in_map_iff]; [|now exists m].
    exists (repeat true k). specialize (Least (repeat true k)).
    pose proof (weight_le (base_encode code (repeat true k))).
    rewrite all_words_tail, base_encode_length, repeat_length, weight_repeat in * by auto.
    pose proof (some_row _ valid). lia.
  Qed.

  Lemma minimum_distance_positive : 1 <= minimum_distance code.
  Proof.
    destruct minimum_distance_spec as [(m & Hm & ? & <-) _].
    pose proof (full_rank _ valid m Hm). lia.
  Qed.
End Reference.
