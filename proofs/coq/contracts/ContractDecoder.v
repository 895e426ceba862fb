(** * The contracts of five_chunks.py, decoder.py and analysis.py *)

From RobustGray Require Export ContractInputs.

Lemma in_range start count q :
  Py.contains Z.eqb (Py.range #start #(start + count)) #q = (start <=? q) && (q <? start + count).
Proof. apply eq_true_iff_eq. rewrite (contains_spec _ Z.eqb_eq), range_In. lia. Qed.

Section Code.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation L := (marker code).
  Notation N := (size code).
  Notation g := (encode code).
  Notation block := (block_of code).

  Notation located := (Definitions.located valid).

  Definition full_test (j : nat) (name : Chunk) : bool :=
    if full_decidable (code := code) j name then true else false.

  Lemma full_test_spec j name : full_test j name = true <-> is_full code j name.
  Proof. unfold full_test. now destruct full_decidable. Qed.

  Lemma is_full_ok j name :
    j < N -> Spec.is_full python #j (chunk_number name) = Ok (full_test j name).
  Proof.
    pose proof (located j). enter. f_equal. apply eq_true_iff_eq.
    rewrite full_test_spec, (contains_spec _ same_ints). unfold is_full. cbn [In].
    split; [intros [?%ints_injective | [?%ints_injective | []]] | intros [-> | ->]]; auto.
  Qed.

  Lemma lemma_3_holds j : holds (Spec.lemma_3'requires python j) (Spec.lemma_3 python j).
  Proof.
    assume. check. cbn [map Py.sum fold_right].
    assert (One : forall a b, a <> b -> full_test j a || full_test j b = true).
    { intros. rewrite orb_true_iff, !full_test_spec. apply (one_broken_chunk valid); auto. lia. }
    destruct (full_test j S1) eqn:?, (full_test j C1) eqn:?, (full_test j S2) eqn:?,
      (full_test j C2) eqn:?, (full_test j S3) eqn:?; try reflexivity;
    match goal with A : full_test j ?a = false, B : full_test j ?b = false |- _ =>
      specialize (One a b ltac:(discriminate)); now rewrite A, B in One
    end.
  Qed.

  Lemma lemma_4_holds j number :
    holds (Spec.lemma_4'requires python j number) (Spec.lemma_4 python j number).
  Proof.
    assume. destruct (markers_differ valid j) as [First Second]; [lia|]. unfold lies_in in *.
    match goal with Chunk : Py.contains _ _ _ = true |- _ =>
      apply (contains_spec _ Z.eqb_eq) in Chunk as [<- | [<- | []]]
    end; assuming; rewrite in_range in *; check; do 2 (step by reflexivity); rewrite same_word;
      destruct same eqn:Same; auto; apply (reflect_iff _ _ (same_spec _ _)) in Same;
      [apply First in Same | apply Second in Same]; lia.
  Qed.

  Lemma in_middle_ok j : j < N -> Spec.in_middle python #j
    = Ok ((L <=? crossover code j) && (crossover code j <? word_length code - L)).
  Proof. enter. Qed.

  Lemma near_edge_ok j : j < N -> Spec.near_edge python #j
    = Ok ((offset code j <=? L) || (block_start code (block j + 1) - L <=? j)).
  Proof. pose proof (located j). enter. Qed.

  Lemma word_gap_ok j j' :
    j < N -> j' < N -> Spec.word_gap python #j #j' = Ok #(distance (g j) (g j')).
  Proof. enter. Qed.

  Lemma last_marker_start_ok i : i < blocks code ->
    Spec.last_marker_start python #i = Ok #(block_start code i + 2 * row_flips code i + 2 * L).
  Proof. enter. Qed.

  Lemma noise_free_decoding_holds j :
    holds (Spec.noise_free_decoding'requires python j) (Spec.noise_free_decoding python j).
  Proof.
    assume. check. step by (apply (decode_ok code None _ _ valid eq_refl); auto with python).
    fold (reference code).
    rewrite (noise_free valid _ j (reference_valid valid) (reference_exact valid)) by lia. finish.
  Qed.

  Lemma run_decoder_holds word choices : are_choices python choices ->
    holds (Spec.run_decoder'requires python word choices) (Spec.run_decoder python word choices).
  Proof.
    intros Choices. assume. assert (received : length word = word_length code) by lia.
    destruct (choices_in_model code choices word valid received Choices) as (? & allowed & ?).
    eexists. now apply (run_decoder_ok valid allowed received).
  Qed.

  (** ** The hypothesis that the full chunks are decoded correctly *)

  Lemma standing_hypothesis {choices x j} :
    valid_choices code choices -> length x = word_length code ->
    Spec.full_chunks_correct python j (python_reading code choices x) = Ok true ->
    exists n, j = #n /\ n < N /\ full_chunks_correct code choices n x.
  Proof.
    intros allowed received Passed. assume_from (checked Passed). exists j.
    pose (right name := same (reading code choices name x) (chunk code name (g j))
      || negb (full_test j name)).
    assert (Result : Spec.full_chunks_correct python #j (python_reading code choices x)
      = Ok (forallb right five)).
    { pose proof (message_length allowed received). clear Passed. enter. cbn [map]. finish.
      change (Py.enumerate _)
        with (map (fun name => (chunk_number name, ints (reading code choices name x))) five).
      apply all_map. intros name _. run. rewrite same_word. unfold right. finish. }
    repeat split; [lia|]. intros name Full%full_test_spec. apply (reflect_iff _ _ (same_spec _ _)).
    rewrite <- (orb_false_r (same _ _)), <- (f_equal negb Full : _ = false).
    apply (forallb_forall right five); [congruence | destruct name; cbn; tauto].
  Qed.

  (** ** Lemma 5 *)

  (** Every [Reading] comes from some word: take the word whose chunks are what the reading says. *)
  Lemma reading_in_model given : is_reading python given ->
    exists x, length x = word_length code /\ given = python_reading code (reference code) x.
  Proof.
    destruct given as [[? ?] ?]. cbn [is_reading fst snd].
    rewrite !(has_bits_iff _ _ _ (Code'k_ok code)), (has_bits_iff _ _ 3 eq_refl).
    intros ((m1 & -> & ?) & (m2 & -> & ?) & ([|b1 [|b2 [|b3 [|]]]] & -> & ?)); try easy.
    pose (part name := match name with
      | S1 => repeat b1 L | S2 => repeat b2 L | S3 => repeat b3 L
      | C1 => base_encode code m1 | C2 => base_encode code m2 end).
    exists (flat_map part five). split.
    { cbn [flat_map part]. autorewrite with lengths. unfold word_length. cbn [length]. lia. }
    assert (Part : forall name, chunk code name (flat_map part five) = part name).
    { intros name. unfold chunk.
      destruct name; cbn [flat_map part chunk_start chunk_length is_marker];
        repeat (rewrite slice_skip by auto with python); apply slice_front; auto with python. }
    assert (Vote : forall b, majority_or_first (repeat b L) = b).
    { intros b. pose proof (some_marker _ valid). unfold majority_or_first.
      rewrite weight_repeat, repeat_length. destruct b; compare_all; lia. }
    unfold python_reading, vote. rewrite !Part. cbn [part].
    rewrite !(reference_exact valid) by auto.
    cbn [reference format_1 majority]. now rewrite !Vote.
  Qed.

  Lemma promised_codewords_ok j case : j < N ->
    let c i := ints (ordered_codeword code i) in
    let both := c (if crossover code j <? L then block j else block j + 1) in
    Spec.promised_codewords python #j (case_number case) = Ok match case with
      | Case1 => [(0%Z, c (block j + 1))]
      | Case2 => [(1%Z, c (block j))]
      | Case3 => [(0%Z, both); (1%Z, both)]
      end.
  Proof.
    pose proof (located j). cbv zeta. enter. rewrite in_range.
    change (_ && _) with (crossover code j <? L). now destruct (_ <? _), case.
  Qed.

  Lemma lemma_5_holds z given : is_reading python given ->
    holds (Spec.lemma_5'requires python z given) (Spec.lemma_5 python z given).
  Proof.
    intros (x & received & ->)%reading_in_model. pose proof (reference_valid valid) as allowed.
    revert allowed. generalize (reference code). intros choices allowed. assume. passed Correct.
    apply (standing_hypothesis allowed received) in Correct as (j & -> & inside & correct).
    destruct (three_cases valid allowed received inside correct) as (Markers & Zone & Trusted).
    pose proof (message_length allowed received). intros _. check. fold (case_of code choices x).
    next; [apply all_true|].
    - unfold reading in Trusted. cbn [is_marker] in Trusted.
      destruct case_of; cbn [In]; intros ? Item; decompose sum Item; subst; decompose [and] Trusted;
        (step by reflexivity); (step by reflexivity);
        repeat match goal with Same : _ = ordered_codeword _ _ |- _ => rewrite Same end; finish.
    - run. destruct (crossover_zone_returns (case_of code choices x) valid) as (? & -> & Inside).
      destruct (locate valid j inside) as (i & u & Block & Offset & ->).
      apply Inside in Zone; [tidy; rewrite Zone | now apply crossover_offset].
      revert Markers. clear. do 3 destruct vote; auto; intros Markers; now discriminate Markers.
  Qed.
End Code.

(** ** The lemmas on a run *)

(** Starts the proof of a contract whose first precondition is [full_chunks_correct].  The value is
    then [j], and the hypotheses have the names that [Analysis.v] gives them. *)
Ltac assume_run :=
  let valid := match goal with V : valid_code _ |- _ => V end in
  intros (choices & x & allowed & received & ->)%(run_in_model valid);
  pose proof (decode_in_range valid allowed received); assume;
  let Correct := fresh in passed Correct;
  apply (standing_hypothesis valid allowed received) in Correct as (j & -> & inside & correct);
  assuming.

Section Runs.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation N := (size code).

  Lemma lemma_8_holds z given : is_run python given ->
    holds (Spec.lemma_8'requires python z given) (Spec.lemma_8 python z given).
  Proof.
    assume_run. check. fold (case_of code choices x).
    destruct (crossover_zone_returns (case_of code choices x) valid) as (zone & -> & Zone). run.
    do 2 step by (apply restrict_ok; intros q [?%in_seq _]%filter_In; auto with python).
    unfold restrict. erewrite map_ext_in; [now rewrite distance_self|].
    intros q [?%in_seq Outside]%filter_In. symmetry.
    apply (agree_outside valid allowed received inside correct). rewrite <- Zone; lia.
  Qed.

  Lemma guessed_wrong_returns {choices x j} : valid_choices code choices ->
    length x = word_length code -> j < N ->
    returns (Spec.guessed_wrong python #j (python_run code choices x))
      (fun wrong => wrong = true -> guessed_wrong code choices j x).
  Proof.
    intros allowed received ?. pose proof (message_length allowed received C1 eq_refl). add_sizes.
    unfold Spec.guessed_wrong, guessed_wrong. run. cbn [python_run Spec.Run'backward].
    fold (index_in code choices x C1). destruct case_of; [now apply returns_ok .. |].
    compare_all; [now apply returns_ok|]. cbn [Py.same_option].
    branch; apply returns_ok; [|easy]. repeat split; lia.
  Qed.

  Lemma claim_1_holds z given : is_run python given ->
    holds (Spec.claim_1'requires python z given) (Spec.claim_1 python z given).
  Proof.
    assume_run. destruct (guessed_wrong_returns allowed received inside) as ([] & -> & Wrong);
      assuming. specialize (Wrong eq_refl). pose proof Wrong as (_ & _ & ? & _).
    pose proof (Definitions.located valid j).
    follows (wrong_guess valid allowed received inside correct Wrong).
  Qed.
End Runs.
