(** * The spec's decoder.py returns what the model does, with any base decoder and any ties *)

From RobustGray Require Export SpecConstruction.

(** ** five_chunks.py *)

Lemma S1_ok : Spec.S1 = Ok (chunk_number S1). Proof. reflexivity. Qed.
Lemma C1_ok : Spec.C1 = Ok (chunk_number C1). Proof. reflexivity. Qed.
Lemma S2_ok : Spec.S2 = Ok (chunk_number S2). Proof. reflexivity. Qed.
Lemma C2_ok : Spec.C2 = Ok (chunk_number C2). Proof. reflexivity. Qed.
Lemma S3_ok : Spec.S3 = Ok (chunk_number S3). Proof. reflexivity. Qed.

Lemma span_ok code name : valid_code code -> Spec.span (python_code code) (chunk_number name)
  = Ok (#(chunk_start code name), #(chunk_start code name + chunk_length code name)).
Proof.
  enter. unfold chunk_start, chunk_length. generalize (marker code) (base_length code). intros L n.
  unfold Py.before, Py.sum. change (Py.len _) with 5%Z.
  destruct name; do 2 (set (count := Z.to_nat _); vm_compute in count; subst count);
    cbn [firstn fold_right is_marker]; do 2 f_equal; lia.
Qed.

Lemma case_of_ok b1 b2 b3 : Spec.case_of (ints [b1; b2; b3])
  = Ok (case_number (if eqb b1 b3 then Case3 else if eqb b1 b2 then Case1 else Case2)).
Proof. now destruct b1, b2, b3. Qed.

Lemma chunks_ok code x : valid_code code -> length x = word_length code ->
  Spec.chunks (python_code code) (ints x) = Ok (map (fun name => ints (chunk code name x)) five).
Proof.
  enter. f_equal. apply map_ext. intros name. rewrite between_nat, skipn_map, firstn_map.
  unfold chunk, slice. equal.
Qed.

Lemma crossover_zone_returns {code} case : valid_code code ->
  returns (Spec.crossover_zone (python_code code) (case_number case)) (fun zone => forall q,
    q < word_length code -> Py.contains Z.eqb zone #q = true <-> crossover_zone code case q).
Proof.
  assert (Copy : forall xs : list Z, Py.gather xs (fun x => Ok [x]) = Ok xs).
  { intros. rewrite (gather_ok (fun x => [x])); auto. f_equal. induction xs; cbn; congruence. }
  intros. unfold Spec.crossover_zone. run. unfold Py.gather at 1.
  destruct case; run; apply returns_ok; intros q ?; rewrite (contains_spec _ Z.eqb_eq);
    cbn -[Z.of_nat Py.range]; rewrite !in_app_iff, !range_In; unfold word_length in *; cbn; lia.
Qed.

(** ** decoder.py *)

Lemma clamp_block_ok code z : valid_code code -> Spec.clamp_block (python_code code) z
  = Ok #(Nat.min (Z.to_nat z) (blocks code - 1)).
Proof. enter. Qed.

Lemma has_block_ok code z :
  Spec.has_block (python_code code) z = Ok ((0 <=? z) && (z <? #(blocks code)))%Z.
Proof. enter. Qed.

Lemma row_flips_ok code i : valid_code code -> i < blocks code ->
  Spec.row_flips (python_code code) #i = Ok #(row_flips code i).
Proof. enter. Qed.

Lemma flips_inside code i q : In q (flips code i) -> q < length (milestone code i).
Proof.
  unfold flips. rewrite removelast_firstn_len. intros Flip.
  assert (In q (support (add (milestone code i) (milestone code (i + 1))))) as [Inside _]%support_In
    by (erewrite <- firstn_skipn; apply in_or_app; eauto).
  rewrite add_length in Inside. lia.
Qed.

Lemma window_ok code i case zone : valid_code code -> i < blocks code ->
  (forall q, zone q = true <-> crossover_zone code case q) ->
  Spec.window (python_code code) #i (case_number case)
  = Ok (map Z.of_nat (filter zone (flips code i))).
Proof.
  intros valid Block Zone. enter. destruct (crossover_zone_returns case valid) as (? & -> & Inside).
  run. do 2 f_equal. apply filter_ext_in. intros q Flip%flips_inside. apply eq_true_iff_eq.
  rewrite milestone_length in Flip by (auto; lia). now rewrite Inside, Zone.
Qed.

Lemma last_window_ok code : valid_code code -> Spec.last_window (python_code code)
  = Ok (#(chunk_start code S3), #(chunk_start code S3 + (marker code - 1))).
Proof.
  enter. unfold Py.range_before, Py.clip, Py.from_end, chunk_length.
  cbn [is_marker Z.ltb Z.compare]. equal.
Qed.

Lemma restrict_add a b positions : length a = length b ->
  add (restrict a positions) (restrict b positions) = restrict (add a b) positions.
Proof. intros. induction positions; cbn; auto. rewrite bit_add by auto. now f_equal. Qed.

Lemma restrict_against x b start count : start + count <= length x ->
  restrict (add x (repeat b (length x))) (seq start count)
    = add (slice x start count) (repeat b count).
Proof.
  intros. rewrite <- slice_restrict, slice_add by (autorewrite with lengths; lia). f_equal.
  apply bits_ext; rewrite slice_length by (rewrite repeat_length; lia);
    [now rewrite repeat_length|].
  intros. rewrite bit_slice, !bit_repeat; auto; lia.
Qed.

(** On the received word [x], the spec's choices [python] act as the model's [choices] do. *)
Record chooses (code : Code) (python : Spec.Choices) (choices : Choices) (x : bits) : Prop := {
  same_decoder : decodes_as code (Spec.Choices'base_decoder python) (base_decode choices);
  same_votes : Forall2
    (fun name tie => Spec.majority (ints (chunk code name x)) tie
      = Ok (Z.b2z (vote code choices x name)))
    [S1; S2; S3] (Spec.Choices'majority_ties python);
  same_counts : forall word,
    Spec.unary_decode (ints word) (Spec.Choices'unary_tie python) = Ok #(unary_decode choices word);
  only_guess : forall j, Spec.Choices'estimate_tie python [#j] = Ok #j;
  same_guess : let a := case_3_forward code choices x in let b := case_3_backward code choices x in
    b < a -> Spec.Choices'estimate_tie python [#a; #b]
      = Ok #(if tie_to_larger choices x then a else b)
}.

Section Decoder.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).
  Context {x : bits} (received : length x = word_length code).
  Context {python : Spec.Choices} (same_choices : chooses code python choices x).
  Notation C := (python_code code).
  Notation tie := (Spec.Choices'unary_tie python).
  Notation reading := (python_reading code choices x).
  Notation index := (index_in code choices x).
  Notation b := (vote code choices x).
  Notation forward := (case_3_forward code choices x).
  Notation backward := (case_3_backward code choices x).

  Let in_range : index C1 <= blocks code := index_in_range valid allowed received.
  Let counts := same_counts _ _ _ _ same_choices.
  Let messages := message_length allowed received.

  Hint Extern 1 (_ <= length (base_decode _ _)) => rewrite messages by reflexivity; lia : python.

  Lemma read_chunks_ok : Spec.read_chunks C (ints x) python = Ok reading.
  Proof.
    enter. cbn [map]. tidy.
    do 2 step by (apply (same_decoder _ _ _ _ same_choices); now rewrite chunk_size).
    pose proof (same_votes _ _ _ _ same_choices) as Votes.
    repeat match goal with H : Forall2 _ _ _ |- _ => inversion_clear H end.
    cbn [combine]. finish.
  Qed.

  Lemma flips_seen_ok start positions : length start = length x ->
    (forall q, In q positions -> q < length start) ->
    Spec.flips_seen (ints x) (ints start) (map Z.of_nat positions) tie
    = Ok #(unary_decode choices (restrict (add x start) positions)).
  Proof.
    intros Length Inside. enter. step by (apply restrict_ok; now rewrite <- Length).
    now rewrite restrict_add.
  Qed.

  Ltac within_block case zone :=
    step by (apply (window_ok code _ case zone); auto; [lia | intros; cbn [crossover_zone]; lia]);
    step by (apply flips_seen_ok; [auto with python | now intros ? [?%flips_inside _]%filter_In]).

  Lemma case_1_ok : Spec.case_1 C (ints x) reading tie = Ok #(case_1 code choices x).
  Proof.
    enter. fold (index C1). within_block Case1 (fun q => base_length code + marker code <=? q).
    replace (Z.to_nat _) with (index C1 - 1) by lia. unfold case_1, progress. equal.
  Qed.

  Lemma case_2_ok : Spec.case_2 C (ints x) reading tie = Ok #(case_2 code choices x).
  Proof.
    enter. within_block Case2 (fun q => q <? base_length code + 2 * marker code).
    rewrite Nat2Z.id. unfold case_2, progress, index_in. equal.
  Qed.

  Let against bit start count : start + count <= word_length code ->
    Spec.flips_seen (ints x) (ints (repeat bit (word_length code)))
      (Py.range #start #(start + count)) tie
    = Ok #(unary_decode choices (add (slice x start count) (repeat bit count))).
  Proof.
    rewrite <- received. intros. rewrite range_between, (Nat.add_comm start), Nat.add_sub.
    rewrite flips_seen_ok, restrict_against; auto using repeat_length. item. auto with python.
  Qed.

  Lemma case_3_forward_ok : Spec.case_3_forward C (ints x) reading tie
    = Ok (if index C1 =? blocks code then None else Some #forward).
  Proof.
    enter. fold (index C1). compare_all; finish. step by (apply (index_bit _ 0); cbn; lia).
    step by (apply against, chunk_fits). unfold case_3_forward. now rewrite Nat2Z.inj_add.
  Qed.

  Lemma case_3_backward_ok : Spec.case_3_backward C (ints x) reading tie
    = Ok (if index C1 =? 0 then None else Some #backward).
  Proof.
    enter. fold (index C1). compare_all; finish. step by (apply (index_bit _ 0); cbn; lia).
    replace (1 - _)%Z with (Z.b2z (negb (b S1))) by now cbn [bit nth]; destruct (b S1). views.
    step by (apply against; unfold word_length; cbn; lia). unfold case_3_backward.
    rewrite removelast_firstn_len, chunk_size, <- Nat.sub_1_r by auto. unfold chunk, slice.
    rewrite firstn_firstn. cbn [chunk_length is_marker]. rewrite Nat.min_l by lia. equal.
  Qed.

  Notation cost j := (distance x (encode code j)).

  Lemma closest_of_one j : j < size code ->
    Spec.closest C (ints x) [#j] (Spec.Choices'estimate_tie python) = Ok #j.
  Proof.
    enter. cbn -[Z.of_nat]. unfold Py.gather. finish. apply (only_guess _ _ _ _ same_choices).
  Qed.

  Lemma closest_of_two : backward < forward < size code ->
    Spec.closest C (ints x) [#forward; #backward] (Spec.Choices'estimate_tie python)
    = Ok #(match cost forward ?= cost backward with
           | Lt => forward
           | Gt => backward
           | Eq => if tie_to_larger choices x then forward else backward
           end).
  Proof.
    intros Order. pose proof (same_guess _ _ _ _ same_choices (proj1 Order)) as Tie. enter.
    cbn [Py.dict fold_left Py.store fst]. replace (#backward =? #forward)%Z with false by lia.
    unfold Py.gather. cbn [Py.each map snd Py.best fold_left].
    change (Py.less Z.compare ?u ?v) with (u <? v)%Z.
    destruct (Nat.compare_spec (cost forward) (cost backward)), (_ <? _)%Z eqn:?; try lia;
      finish; first [exact Tie | apply (only_guess _ _ _ _ same_choices)].
  Qed.

  Lemma locate_ok : Spec.locate C (ints x) reading python = Ok (python_run code choices x).
  Proof.
    enter. fold (case_of code choices x). unfold python_run, decode.
    destruct case_of; cbn [case_number Z.eqb Pos.eqb]; finish. unfold case_3.
    pose proof (forward_near valid allowed received) as Forward.
    pose proof (backward_near valid allowed received) as Backward. unfold near in *.
    compare_all; try lia; cbn -[Z.of_nat distance encode];
      now first [rewrite closest_of_one by lia | rewrite closest_of_two by lia].
  Qed.

  Lemma run_decoder_ok : Spec.run_decoder C (ints x) python = Ok (python_run code choices x).
  Proof. pose proof (decode_in_range valid allowed received). enter. Qed.
End Decoder.

(** ** The ties of format 1 *)

Definition normative (python : PythonDecoder) : Spec.Choices :=
  Spec.Choices'make python [Spec.first_bit; Spec.first_bit; Spec.first_bit] smallest smallest.

Lemma normative_chooses code python decoder x : valid_code code -> length x = word_length code ->
  decodes_as code python decoder -> chooses code (normative python) (format_1 decoder) x.
Proof.
  intros valid Length Decodes. split; auto.
  - repeat apply Forall2_cons; [.. | apply Forall2_nil];
      apply majority_ok; rewrite chunk_size by auto; apply valid.
  - exact unary_decode_ok.
  - intros a b Less. cbn -[Z.of_nat]. change (Py.less Z.compare ?u ?v) with (u <? v)%Z.
    now replace (#b <? #a)%Z with true by lia.
Qed.

Lemma nearest_decodes code : valid_code code -> decodes_as code
  (fun word => message <- Spec.nearest_message (python_code code) word ;; Ok message)
  (nearest_message code).
Proof. intros valid word Length. split; [finish | apply (nearest_spec valid)]. Qed.

Lemma stands_for_valid code given decoder : valid_code code -> stands_for code given decoder ->
  valid_choices code (format_1 decoder).
Proof.
  intros valid Given. destruct given; [|rewrite Given; now apply reference_valid].
  apply format_1_valid. intros. now apply Given.
Qed.

Lemma decode_ok code given decoder x : valid_code code -> stands_for code given decoder ->
  length x = word_length code ->
  Spec.decode (python_code code) (ints x) given = Ok #(decode code (format_1 decoder) x).
Proof.
  intros valid Given Length. pose proof (stands_for_valid _ _ _ valid Given) as allowed.
  unfold Spec.decode, Spec.Choices'new. destruct given; [|cbn in Given; subst decoder]; tidy;
    (next; [apply (run_decoder_ok valid allowed Length), normative_chooses | reflexivity]);
    auto using nearest_decodes.
Qed.
