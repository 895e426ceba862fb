(** * The paper's lemmas on the decoder

    Lemmas 5, 8, 9, 10 and 14 and Claim 1 all follow from the lemma [outcome] of [Decoder.v].  So
    does the fact that the decoder undoes the encoder. *)

From RobustGray Require Export Decoder.

Section Analysis.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).
  Context {x : bits} (received : length x = word_length code).
  Context {j : nat} (value : j < size code) (correct : full_chunks_correct code choices j x).
  Notation L := (marker code).
  Notation c := (ordered_codeword code).
  Notation r := (block_start code).
  Notation b := (vote code choices x).
  Notation estimate := (decode code choices x).

  Let markers : @markers_right code choices x j := fun name _ => correct name.

  Lemma estimate_geodesic : distance (encode code j) (encode code estimate) = gap j estimate.
  Proof. apply geodesic_and_nearer; auto. exact (correct _). Qed.

  Lemma estimate_nearer : distance x (encode code estimate) <= distance x (encode code j).
  Proof. apply geodesic_and_nearer; auto. exact (correct _). Qed.

  (** Writes [j] as r_i + u, and adds [outcome] as the last hypothesis. *)
  Ltac examine i u Hi Hu Outcome :=
    destruct (locate valid j value) as (i & u & Hi & Hu & ->);
    pose proof (some_marker _ valid); pose proof (block_next valid i Hi);
    pose proof (proj2 (outcome valid allowed received Hi Hu markers (correct _))) as Outcome;
    rewrite ?(block_of_value valid Hi Hu), ?(offset_value valid Hi Hu).

  Lemma three_cases :
    let i := block_of code j in
    let holds name codeword :=
      reading code choices name x = codeword /\ chunk code name (encode code j) = codeword in
    (b S1 = b S3 -> b S2 = b S1) /\
    crossover_zone code (case_of code choices x) (crossover code j) /\
    match case_of code choices x with
    | Case1 => holds C1 (c (i + 1))
    | Case2 => holds C2 (c i)
    | Case3 => let both := c (if crossover code j <? L then i else i + 1) in
               holds C1 both /\ holds C2 both
    end.
  Proof.
    cbv zeta. examine i u Hi Hu Outcome. split.
    { intros E. generalize (case_offset valid allowed received Hi Hu markers). unfold case_of.
      now rewrite E, eqb_reflx. }
    pose proof (crossover_offset valid Hi Hu) as Crossover. cbv zeta in Crossover.
    assert (Holds : forall name m, is_marker name = false -> settled (code := code) i u name m ->
      reading code choices name x = c m /\ chunk code name (encode code (r i + u)) = c m).
    { intros name m Base [->%correct ->]%(chunk_settled valid Hi Hu). now rewrite Base. }
    unfold crossover_zone, word_length. destruct case_of, Outcome as [? Where]; (split; [lia|]).
    3: compare_all; split.
    all: apply Holds; simpl; auto; lia.
  Qed.

  Lemma agree_outside q : ~ crossover_zone code (case_of code choices x) q ->
    bit (encode code estimate) q = bit (encode code j) q.
  Proof.
    examine i u Hi Hu Outcome. destruct case_of; simpl; intros Outside.
    - destruct Outcome as (v & -> & Hv). rewrite !(bit_new valid Hi) with (name := S2); simpl; lia.
    - destruct Outcome as (v & -> & Hv). rewrite !(bit_old valid Hi) with (name := C2); simpl; lia.
    - destruct Outcome as [Near Index]. rewrite !(near_middle valid (index_in code choices x C1));
        auto using (value_near valid received Hi Hu); lia.
  Qed.

  (** The estimate is in the block of [j], or else both are near an end of that block. *)
  Lemma estimate_block : let i := block_of code j in
    block_of code estimate = i \/
    case_of code choices x = Case3 /\ gap (block_of code estimate) i = 1 /\ gap j estimate <= 2 * L.
  Proof.
    cbv zeta. examine i u Hi Hu Outcome. destruct case_of.
    1-2: left; destruct Outcome as (v & -> & Hv); apply block_of_value; auto; lia.
    destruct Outcome as [Near Index].
    pose proof (value_near valid received Hi Hu _ Index) as (_ & _ & Close).
    assert (gap (r i + u) estimate <= 2 * L) by (unfold near, gap in *; lia).
    destruct (Nat.eq_dec (block_of code estimate) i); [now left | right].
    enough (gap (block_of code estimate) i <= 1) by (unfold gap in *; repeat split; lia).
    destruct (near_cases valid _ _ Near) as [(v & Hp & Hv & ->) | (p & v & E & Hp & Hv & ->)];
      rewrite block_of_value by (auto; lia); unfold gap; lia.
  Qed.

  Lemma from_anywhere : let i := block_of code j in
    (block_of code estimate = i \/ gap (block_of code estimate) i = 1 /\ gap j estimate <= 2 * L) /\
    distance (encode code j) (encode code estimate) = gap j estimate.
  Proof. pose proof estimate_block. pose proof estimate_geodesic. cbv zeta in *. tauto. Qed.

  Lemma from_middle : in_middle code j -> block_of code estimate = block_of code j /\
    distance (encode code j) (encode code estimate) = gap j estimate.
  Proof.
    intros Middle. split; [|apply estimate_geodesic].
    destruct estimate_block as [|[Three _]]; auto. destruct three_cases as (_ & Zone & _).
    rewrite Three in Zone. unfold in_middle in Middle. simpl in Zone. lia.
  Qed.

  Lemma wrong_guess : guessed_wrong code choices j x -> let i := block_of code j in
    block_of code estimate = i - 1 /\ offset code j < L /\
    r (i - 1) + 2 * row_flips code (i - 1) + 2 * L = r i - L /\ r i - L <= estimate.
  Proof.
    unfold guessed_wrong. cbv zeta. examine i u Hi Hu Outcome.
    intros (Three & Index & Later & E). rewrite Three in Outcome.
    destruct (backward_near valid allowed received) as [(_ & _ & Near) Before]; [lia|].
    rewrite <- E, Index in *. pose proof (block_next valid (i - 1)) as Next. unfold gap in Near.
    split; [apply block_of_unique|]; rewrite Nat.sub_add in *; lia.
  Qed.
End Analysis.

Section NoiseFree.
  Context {code : Code} (valid : valid_code code).

  Lemma every_value_covered j : j < size code -> in_middle code j \/ near_edge code j.
  Proof.
    intros (i & u & Hi & Hu & ->)%(locate valid).
    pose proof (crossover_offset valid Hi Hu) as Crossover. cbv zeta in Crossover.
    unfold in_middle, near_edge, word_length.
    rewrite block_of_value, offset_value, block_next by auto. lia.
  Qed.

  (** A full chunk is a constant marker or a codeword. *)
  Lemma full_content j name : j < size code -> is_full code j name ->
    exists i, i <= blocks code /\ chunk code name (encode code j) =
      if is_marker name then repeat (Nat.odd i) (marker code)
      else base_encode code (reflected_code i (dimension code)).
  Proof.
    intros (_ & Hi & _)%(greedy_correct valid) [-> | ->];
      [exists (block_of code j) | exists (block_of code j + 1)];
      rewrite chunk_milestone, codeword_closed by (auto; lia); split; auto; lia.
  Qed.

  Lemma noise_free choices j : valid_choices code choices -> decodes_codewords code choices ->
    j < size code -> decode code choices (encode code j) = j.
  Proof.
    intros Allowed Exact Hj. pose proof (encode_length valid j Hj) as Length.
    assert (Correct : full_chunks_correct code choices j (encode code j)).
    { intros name (i & _ & E)%(full_content j name Hj). unfold reading. rewrite E.
      pose proof (some_marker _ valid). destruct is_marker.
      - f_equal. destruct Nat.odd; apply Allowed; rewrite repeat_length, weight_repeat; lia.
      - now rewrite Exact by apply reflected_length. }
    pose proof (estimate_nearer valid Allowed Length Hj Correct) as Nearer.
    rewrite distance_self, (estimate_geodesic valid Allowed Length Hj Correct) in Nearer.
    unfold gap in Nearer. lia.
  Qed.
End NoiseFree.
