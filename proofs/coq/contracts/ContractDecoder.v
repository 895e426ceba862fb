(** * The contracts of five_chunks.py, decoder.py and analysis.py *)

From RobustGray Require Export ContractWords.

Notation five := [S1; C1; S2; C2; S3].

Lemma index_chunk {A} (f : Chunk -> A) name :
  Py.index (map f five) (chunk_number name) = Ok (f name).
Proof. now destruct name. Qed.

#[export] Hint Extern 0 (Py.index _ (chunk_number _) = _) => apply index_chunk : python.

Lemma different a b : a <> b -> same a b = false.
Proof. now destruct (same_spec a b). Qed.

Lemma in_range start count q :
  Py.contains Z.eqb (Py.range #start #(start + count)) #q = (start <=? q) && (q <? start + count).
Proof. apply eq_true_iff_eq. rewrite (contains_spec _ Z.eqb_eq), range_In. lia. Qed.

Lemma in_positions positions q :
  Py.contains Z.eqb (map Z.of_nat positions) #q = true <-> In q positions.
Proof.
  rewrite (contains_spec _ Z.eqb_eq), in_map_iff.
  split; [now intros (? & ->%Nat2Z.inj & ?) | eauto].
Qed.

Section Code.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation L := (marker code).
  Notation N := (size code).
  Notation g := (encode code).
  Notation block := (block_of code).

  Let in_block j (Value : j < N) : block j < blocks code :=
    proj1 (proj2 (greedy_correct valid j Value)).

  Definition full_test (j : nat) (name : Chunk) : bool :=
    if full_decidable (code := code) j name then true else false.

  Lemma full_test_spec j name : full_test j name = true <-> is_full code j name.
  Proof. unfold full_test. now destruct full_decidable. Qed.

  Lemma is_full_ok j name :
    j < N -> Spec.is_full python #j (chunk_number name) = Ok (full_test j name).
  Proof.
    intros Value. pose proof (in_block j Value). enter. f_equal. apply eq_true_iff_eq.
    rewrite full_test_spec, (contains_spec _ same_ints). unfold is_full. cbn [In].
    split; [intros [?%ints_injective | [?%ints_injective | []]] | intros [-> | ->]]; auto.
  Qed.

  Hint Resolve is_full_ok : python.

  Lemma lemma_3_holds j : holds (Spec.lemma_3'requires python j) (Spec.lemma_3 python j).
  Proof.
    assume. gives (Py.sum (map (fun name => Z.b2z (negb (full_test j name))) five)).
    - change (Py.range 0 5) with (map chunk_number five). finish.
    - assert (One : forall a b, a <> b -> full_test j a || full_test j b = true).
      { intros. rewrite orb_true_iff, !full_test_spec. apply (one_broken_chunk valid); auto. lia. }
      cbn [map]. destruct (full_test j S1) eqn:?, (full_test j C1) eqn:?, (full_test j S2) eqn:?,
        (full_test j C2) eqn:?, (full_test j S3) eqn:?; try reflexivity;
      match goal with A : full_test j ?a = false, B : full_test j ?b = false |- _ =>
        specialize (One a b ltac:(discriminate)); now rewrite A, B in One
      end.
  Qed.

  Lemma lemma_4_holds j number :
    holds (Spec.lemma_4'requires python j number) (Spec.lemma_4 python j number).
  Proof.
    assume. destruct (markers_differ valid j) as [First Second]; [lia|].
    match goal with Chunk : Py.contains _ _ _ = true |- _ =>
      apply (contains_spec _ Z.eqb_eq) in Chunk as [<- | [<- | []]]
    end; assuming; rewrite in_range in *; unfold lies_in in *.
    - gives (ints (chunk code S1 (g j)), ints (chunk code S2 (g j))).
      rewrite same_word, different; auto. apply First. lia.
    - gives (ints (chunk code S2 (g j)), ints (chunk code S3 (g j))).
      rewrite same_word, different; auto. apply Second. lia.
  Qed.

  Lemma in_middle_ok j : j < N -> Spec.in_middle python #j
    = Ok ((L <=? crossover code j) && (crossover code j <? word_length code - L)).
  Proof. enter. branch; finish. Qed.

  Lemma near_edge_ok j : j < N -> Spec.near_edge python #j
    = Ok ((offset code j <=? L) || (block_start code (block j + 1) - L <=? j)).
  Proof. intros Value. pose proof (in_block j Value). enter. branch; finish. Qed.

  Lemma word_gap_ok j j' :
    j < N -> j' < N -> Spec.word_gap python #j #j' = Ok #(distance (g j) (g j')).
  Proof. enter. Qed.

  Lemma last_marker_start_ok i : i < blocks code ->
    Spec.last_marker_start python #i = Ok #(block_start code i + 2 * row_flips code i + 2 * L).
  Proof. enter. Qed.

  Hint Resolve in_middle_ok near_edge_ok word_gap_ok last_marker_start_ok : python.

  Lemma theorem_1_cases_holds j :
    holds (Spec.theorem_1_cases'requires python j) (Spec.theorem_1_cases python j).
  Proof.
    assume. pose proof (every_value_covered valid j) as Covered.
    unfold in_middle, near_edge in Covered.
    eexists. unfold_call. apply contract_ok; [assumption | unfold_call; finish ..].
  Qed.

  Lemma run_decoder_holds word choices : are_choices python choices ->
    holds (Spec.run_decoder'requires python word choices) (Spec.run_decoder python word choices).
  Proof.
    intros Choices. assume. assert (received : length word = word_length code) by lia.
    destruct (choices_in_model code choices word valid received Choices) as (? & allowed & ?).
    eexists. now apply (run_decoder_ok valid allowed received).
  Qed.

  Lemma noise_free_decoding_holds j :
    holds (Spec.noise_free_decoding'requires python j) (Spec.noise_free_decoding python j).
  Proof.
    assume. gives (#j). step by (apply (decode_ok code None _ _ valid eq_refl); auto with python).
    rewrite (noise_free valid); auto; [apply reference_valid | apply reference_exact | lia]; auto.
  Qed.

  (** ** The hypothesis that the full chunks are decoded correctly *)

  Lemma standing_hypothesis {R} choices x z next (call : Outcome R) :
    valid_choices code choices -> length x = word_length code -> holds (next false) call ->
    (forall j, z = #j -> j < N -> full_chunks_correct code choices j x -> holds (next true) call) ->
    holds (bind (Spec.full_chunks_correct python z (@python_reading code choices x)) next) call.
  Proof.
    intros allowed received No Yes. destruct ((0 <=? z) && (z <? #N))%Z eqn:Value; cycle 1.
    { unfold Spec.full_chunks_correct, Spec.full_chunks_correct'requires.
      now rewrite is_value_ok, Value. }
    to_naturals.
    pose (right name := same (reading code choices name x) (chunk code name (g z))
      || negb (full_test z name)).
    apply (holds_step _ _ (forallb right five)).
    - pose proof (message_length allowed received C1 eq_refl).
      pose proof (message_length allowed received C2 eq_refl). enter.
      cbn [python_reading Spec.Reading'messages Spec.Reading'markers map Py.each]. execute.
      change (Py.enumerate _)
        with (map (fun name => (chunk_number name, ints (reading code choices name x))) five).
      next; [apply (all_map _ right) | reflexivity]. intros name _. execute.
      rewrite same_word. unfold right. destruct same; finish.
    - destruct (forallb right five) eqn:All; auto. apply (Yes z); [easy | lia |].
      intros name Full%full_test_spec. rewrite forallb_forall in All.
      specialize (All name ltac:(destruct name; cbn; tauto)). unfold right in All.
      rewrite Full, orb_false_r in All. now apply (reflect_iff _ _ (same_spec _ _)).
  Qed.

  (** Runs a precondition that begins with [full_chunks_correct]. *)
  Ltac assume_correct :=
    assume; apply standing_hypothesis; [assumption .. | apply no_claim |];
    intros j -> value correct; assuming.

  (** ** Lemma 5 *)

  (** Every [Reading] comes from some word: take the word whose chunks are what the reading says. *)
  Lemma reading_in_model given : is_reading python given ->
    exists x, length x = word_length code /\ given = @python_reading code (reference code) x.
  Proof.
    destruct given as [[? ?] ?]. cbn [is_reading fst snd].
    rewrite !(has_bits_iff _ _ _ (k_ok code)), (has_bits_iff _ _ 3 eq_refl).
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

  Lemma crossover_inside j : j < N -> crossover code j < word_length code.
  Proof. intros (i & u & Block & Inside & ->)%(locate valid). now apply crossover_offset. Qed.

  Lemma promised_codewords_ok j case : j < N ->
    let c i := ints (ordered_codeword code i) in
    let both := c (if crossover code j <? L then block j else block j + 1) in
    Spec.promised_codewords python #j (case_number case) = Ok match case with
      | Case1 => [(0%Z, c (block j + 1))]
      | Case2 => [(1%Z, c (block j))]
      | Case3 => [(0%Z, both); (1%Z, both)]
      end.
  Proof.
    intros Value. pose proof (in_block j Value). cbv zeta. enter. rewrite in_range.
    change (_ && _) with (crossover code j <? L). now destruct (_ <? _), case.
  Qed.

  Lemma lemma_5_holds z given : is_reading python given ->
    holds (Spec.lemma_5'requires python z given) (Spec.lemma_5 python z given).
  Proof.
    intros (x & received & ->)%reading_in_model. pose proof (reference_valid valid) as allowed.
    revert allowed. generalize (reference code). intros choices allowed. assume_correct.
    destruct (three_cases valid allowed received value correct) as (Markers & Zone & Trusted).
    pose proof (message_length allowed received C1 eq_refl).
    pose proof (message_length allowed received C2 eq_refl).
    gives (case_number (case_of code choices x));
      cbn [python_reading Spec.Reading'markers Spec.Reading'messages]; [now rewrite case_of_ok|].
    step by now apply promised_codewords_ok. next; [apply all_true|].
    - unfold reading in Trusted. cbn [is_marker] in Trusted.
      destruct case_of; cbn [In]; intros ? Item; decompose sum Item; subst; decompose [and] Trusted;
        (step by reflexivity); (step by reflexivity);
        repeat match goal with Same : _ = ordered_codeword _ _ |- _ => rewrite Same end;
        now rewrite same_again.
    - run. rewrite (proj2 (in_positions _ _)) by (apply zone_In; auto using crossover_inside).
      revert Markers. clear. do 3 destruct vote; auto; intros Markers; now discriminate Markers.
  Qed.

  (** ** The lemmas on a run *)

  Lemma run_in_model given : is_run python given -> exists choices x,
    valid_choices code choices /\ length x = word_length code /\ given = @python_run code choices x.
  Proof.
    intros (word & ties & Choices & Run).
    destruct (word_passed _ _ _ _ _ (d_ok code valid) Run) as (x & -> & received).
    destruct (choices_in_model code ties x valid received Choices) as (choices & allowed & Same).
    rewrite (run_decoder_ok valid allowed received Same) in Run. injection Run as <-. eauto.
  Qed.

  Ltac fields :=
    cbn [python_run Spec.Run'word Spec.Run'reading Spec.Run'estimate Spec.Run'backward].

  Ltac assume_run :=
    intros (choices & x & allowed & received & ->)%run_in_model;
    pose proof (decode_in_range valid allowed received); assume_correct.

  Lemma lemma_8_holds z given : is_run python given ->
    holds (Spec.lemma_8'requires python z given) (Spec.lemma_8 python z given).
  Proof.
    assume_run. gives 0%Z. fields. step by apply case_of_ok. fold (case_of code choices x). execute.
    set (zone := map Z.of_nat (zone_positions _ _)).
    filtered (fun q => negb (Py.contains Z.eqb zone #q)) Z.of_nat; [intros; now destruct negb|].
    run. do 2 step by (apply restrict_ok; intros q [?%in_seq _]%filter_In; auto with python).
    unfold restrict. erewrite map_ext_in; [now rewrite distance_self|].
    intros q [?%in_seq Outside]%filter_In. symmetry.
    apply (agree_outside valid allowed received value correct). intros Inside.
    unfold zone in Outside.
    rewrite (proj2 (in_positions _ _)) in Outside; [easy|]. apply zone_In. split; [easy | lia].
  Qed.

  Lemma lemma_9_holds z given : is_run python given ->
    holds (Spec.lemma_9'requires python z given) (Spec.lemma_9 python z given).
  Proof.
    assume_run.
    destruct (from_middle valid allowed received value correct); [unfold in_middle; lia|].
    unfold gap in *. gives (#(decode code choices x)).
  Qed.

  Lemma lemma_10_holds z given : is_run python given ->
    holds (Spec.lemma_10'requires python z given) (Spec.lemma_10 python z given).
  Proof.
    assume_run. destruct (from_anywhere valid allowed received value correct).
    unfold gap in *. gives (#(decode code choices x)). branch; finish.
  Qed.

  Lemma guessed_wrong_ok choices x j : valid_choices code choices -> length x = word_length code ->
    j < N -> returns (Spec.guessed_wrong python #j (@python_run code choices x))
      (fun wrong => wrong = true -> guessed_wrong code choices j x).
  Proof.
    intros allowed received ?. pose proof (message_length allowed received C1 eq_refl).
    pose proof (some_row _ valid). unfold Spec.guessed_wrong, guessed_wrong. fields.
    cbn [python_reading Spec.Reading'messages]. run. fold (index_in code choices x C1).
    destruct case_of; [now apply returns_ok .. |]. compare_all; [now apply returns_ok|].
    cbn [Py.same_option]. branch; apply returns_ok; [|easy]. repeat split; lia.
  Qed.

  Lemma claim_1_holds z given : is_run python given ->
    holds (Spec.claim_1'requires python z given) (Spec.claim_1 python z given).
  Proof.
    assume_run. destruct (guessed_wrong_ok choices x j allowed received value) as ([] & -> & Wrong);
      assuming. specialize (Wrong eq_refl).
    pose proof (wrong_guess valid allowed received value correct Wrong) as Claim. cbv zeta in Claim.
    destruct Wrong as (_ & _ & ? & _). pose proof (in_block j value).
    pose proof (some_marker _ valid).
    gives (#(decode code choices x)).
  Qed.

  Lemma lemma_14_holds z given : is_run python given ->
    holds (Spec.lemma_14'requires python z given) (Spec.lemma_14 python z given).
  Proof.
    assume_run. pose proof (estimate_nearer valid allowed received value correct).
    gives (#(distance x (g (decode code choices x)))); fields; finish.
  Qed.
End Code.
