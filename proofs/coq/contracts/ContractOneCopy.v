(** * The contracts of the one-copy code *)

From RobustGray Require Export ContractWords SpecOneCopyDecoder.
From RobustGray Require BoundedErrors OneCopyExact OneCopyRate.

(** ** The arguments *)

Lemma one_copy_in_model python : is_one_copy python ->
  exists code, valid_one_copy code /\ python = python_one_copy code.
Proof.
  intros (? & ? & (C & ? & ->)%code_in_model & (B & ? & ->)%code_in_model & Made).
  rewrite (one_copy_new_ok (Build_OneCopy C B)
    : Spec.OneCopy'new (python_code C) (python_code B) = _)
    in Made.
  destruct (_ <=? _) eqn:Enough; [|easy]. injection Made as <-.
  exists (Build_OneCopy C B). split; [split|]; auto. lia.
Qed.

(** Proves a contract for every code object, from a lemma that proves it for the model's codes. *)
Ltac from_model lemma :=
  try first [intros (? & ? & ->)%code_in_model | intros (? & ? & ->)%one_copy_in_model];
  now apply lemma.

(** The same, if an [_ok] lemma already says what the function returns. *)
Ltac from_result := try intros (? & ? & ->)%code_in_model; assume; known.

Lemma decoders_in_model code python : valid_one_copy code ->
  are_decoders (python_one_copy code) python -> exists two, stand_for code (Some python) two.
Proof.
  intros valid [Base%decoder_in_model Header%decoder_in_model]; try apply valid.
  eexists (Build_Decoders _ _). exact (conj Base Header).
Qed.

(** ** The walk *)

Lemma toggle_by_slices word : forall q, q < length word ->
  (ints (firstn q word) ++ [1 - Z.b2z (bit word q)]%Z) ++ ints (skipn (q + 1) word)
  = ints (toggle q word).
Proof.
  induction word as [|b word IH]; intros [|q] Inside; try easy; [now destruct b|].
  cbn [firstn map app toggle]. f_equal. apply IH. cbn in Inside. lia.
Qed.

Section Steps.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation k := (dimension code).

  Let power : 2 ^ k = blocks code + 1 := blocks_succ code.

  (** The walk's variables after [s] steps. *)
  Let after s := (ints (base_chunk code s), map (@python_step code) (seq 0 s)).

  Lemma one_copy_walk_ok :
    Spec.one_copy_walk python = Ok (map (@python_step code) (seq 0 (length (steps code)))).
  Proof.
    enter. fold (blocks code).
    next; [apply (for_each_seq Z.of_nat (fun i => after (steps_before code i)) _ _ 0)
      | unfold steps; now rewrite ones_length].
    intros i [_ Block]. cbn [Nat.add] in *. unfold after at 1. run. rewrite (enumerate_map (0, 0)).
    pose proof (flipped_row_range i Block) as Row. set (z := flipped_row (i + 1) k) in *.
    (* The labels of row [z] stand together, and each of them is a step. *)
    pose (done label := Nat.min (label - place (row code) z 0) (weight (row code z))).
    pose proof (place_next (row code) z).
    replace (steps_before code i) with (steps_before code i + done 0) at 1 2 by (unfold done; lia).
    next; [apply (for_each_seq _ (fun label => after (steps_before code i + done label)) _ _ 0)|].
    - intros ? [_ (y & q & Inside & One & ->)%ones_cover]. unfold after at 1, labels.
      rewrite (proj2 (ones_place _ _ y q Inside One)). cbn [python_label fst snd]. execute. fold z.
      pose proof (proj1 (support_rank _ _ One)). pose proof (place_rank (row code) y q) as Label.
      destruct (Z.eqb_spec #y #z) as [->%Nat2Z.inj | ?].
      + replace (_ + done (place _ z q)) with (place (block_row code) i q)
          by (rewrite (place_rank (block_row code)); unfold steps_before, done, block_row; fold z;
            lia).
        replace (_ + done _) with (S (place (block_row code) i q))
          by (rewrite (place_rank (block_row code)); unfold steps_before, done, block_row; fold z;
            lia).
        destruct (ones_place (block_row code) _ i q Block One) as [_ Step].
        fold (steps code) in Step.
        set (s := place (block_row code) i q) in *. apply bit_inside in One.
        rewrite (row_length valid z Row), <- (@base_chunk_length code s) in One. execute.
        rewrite toggle_by_slices by auto. unfold Spec.Step'new, after. rewrite seq_S, map_app.
        cbn [bind map Nat.add]. unfold python_step at 3. rewrite (Nat.add_1_r s). cbn [base_chunk].
        unfold step_label, step_block, step_column. now rewrite Step.
      + pose proof (place_next (row code) y). pose proof (place_mono (row code) (S y) z).
        pose proof (place_mono (row code) (S z) y).
        now replace (done (1 + _)) with (done (place (row code) y q)) by (unfold done; lia).
    - replace (_ + done _) with (steps_before code (S i)); [reflexivity|].
      unfold steps_before, done, labels. rewrite place_next, ones_length.
      pose proof (place_mono (row code) (S z) k). unfold block_row at 2. fold z. lia.
  Qed.

  Hint Resolve one_copy_walk_ok : python.

  Lemma one_copy_closed_form_holds :
    holds (Spec.one_copy_closed_form'requires python) (Spec.one_copy_closed_form python).
  Proof.
    assume. gives (map (@python_step code) (seq 0 (length (steps code)))). f_equal.
    induction (map _ _) as [|step rest IH]; auto. cbn [Py.same_list]. rewrite IH.
    unfold Py.same_pair. cbn [fst snd]. now rewrite !Z.eqb_refl, !same_again.
  Qed.
End Steps.

Lemma all_messages_right code python decoder : valid_code code -> decodes_as code python decoder ->
  Py.all (map ints (all_words (dimension code))) (fun message =>
    sent <- Spec.base_encode (python_code code) message ;; found <- python sent ;;
    Ok (Py.same_list Z.eqb found message)) = Ok true ->
  corrects code decoder 0.
Proof.
  intros valid Decodes All%all_passed m noise Message%all_words_In Length Clean.
  rewrite Forall_map, Forall_forall in All. specialize (All m Message).
  apply all_words_In in Message.
  pose proof (base_encode_length valid m) as Sent. rewrite base_encode_ok in All by auto.
  cbn [bind] in All. rewrite (proj1 (Decodes _ Sent)) in All.
  injection All as ?%same_ints%ints_injective.
  rewrite (weight_zero noise), add_zero by lia. auto.
Qed.

Section Code.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation python := (python_one_copy code).
  Notation N := (one_copy_size code).
  Notation g := (one_copy_encode code).

  Let base_valid := valid_base _ valid.
  Let header_valid := valid_header _ valid.

  Hint Rewrite (one_copy_encode_length valid) (header_length valid) : lengths.

  (** ** The words *)

  Lemma one_copy_is_step_ok z :
    Spec.one_copy_is_step python z = Ok ((0 <=? z) && (z <? #(length (steps (base code)))))%Z.
  Proof. enter_one_copy. branch; finish. Qed.

  Hint Resolve one_copy_is_step_ok : python.

  Lemma one_copy_header_distance_holds s :
    holds (Spec.one_copy_header_distance'requires python s)
      (Spec.one_copy_header_distance python s).
  Proof.
    assume. pose proof (sizes valid). pose proof (header_distance valid s).
    gives (#(period code - 1)).
  Qed.

  Lemma one_copy_encode_holds j :
    holds (Spec.one_copy_encode'requires python j) (Spec.one_copy_encode python j).
  Proof. assume. known. Qed.

  Lemma one_copy_gray_holds j :
    holds (Spec.one_copy_gray'requires python j) (Spec.one_copy_gray python j).
  Proof. assume. pose proof (neighbours valid j). gives 1%Z. Qed.

  Lemma one_copy_injective_holds :
    holds (Spec.one_copy_injective'requires python) (Spec.one_copy_injective python).
  Proof.
    assume. gives (#N). now rewrite all_different by apply (BoundedErrors.one_copy_injective valid).
  Qed.

  Lemma one_copy_size_bounds_holds :
    holds (Spec.one_copy_size_bounds'requires python) (Spec.one_copy_size_bounds python).
  Proof.
    assume. destruct (OneCopyRate.one_copy_size_bounds code valid). gives (#N).
    cbn [python_one_copy Spec.OneCopy'base]. finish.
  Qed.

  (** ** The decoder *)

  Lemma one_copy_run_holds (order : Py.SetOrder) word given : are_decoders python given ->
    holds (Spec.one_copy_run'requires python word given) (Spec.one_copy_run python word given).
  Proof.
    intros [decoders ?]%(decoders_in_model _ _ valid). assume.
    eexists. apply (one_copy_run_ok valid word decoders); auto. lia.
  Qed.

  Lemma one_copy_decodes_codewords_ok given decoders :
    Spec.one_copy_decodes_codewords python given = Ok true ->
    stand_for code (Some given) decoders ->
    corrects (base code) (base_decoder decoders) 0 /\
    corrects (header code) (header_decoder decoders) 0.
  Proof.
    intros Right [Base Header]. unfold Spec.one_copy_decodes_codewords in Right.
    rewrite zip_strict_ok in Right by reflexivity.
    cbn [bind combine Py.all python_one_copy Spec.OneCopy'base Spec.OneCopy'header] in Right.
    rewrite !k_ok in Right. cbn [bind] in Right. rewrite !all_words_ok in Right.
    cbn [bind] in Right.
    destruct Py.all as [[]|] eqn:First in Right; try easy. cbn [bind] in Right.
    destruct Py.all as [[]|] eqn:Second in Right; try easy.
    split; eapply all_messages_right; eassumption.
  Qed.

  Lemma one_copy_noise_free_holds (order : Py.SetOrder) j given : are_decoders python given ->
    holds (Spec.one_copy_noise_free'requires python j given)
      (Spec.one_copy_noise_free python j given).
  Proof.
    intros [decoders Both]%(decoders_in_model _ _ valid). assume.
    destruct Spec.one_copy_decodes_codewords as [[]|] eqn:Right; try easy. assuming.
    destruct (one_copy_decodes_codewords_ok _ _ Right Both). gives (#j).
    step by (apply (one_copy_decode_ok _ _ _ _ valid Both); auto with python).
    now rewrite (BoundedErrors.one_copy_noise_free valid) by (auto; lia).
  Qed.

  Lemma one_copy_run_in_model run : is_one_copy_run python run -> exists decoders given x,
    length x = one_copy_length code /\ stand_for code (Some given) decoders /\
    run = @python_one_copy_run code x decoders.
  Proof.
    intros (order & word & given & [decoders Both]%(decoders_in_model _ _ valid) & Run).
    destruct (word_passed _ _ _ _ _ (one_copy_d_ok valid) Run) as (x & -> & received).
    rewrite (one_copy_run_ok valid x decoders) in Run by auto. injection Run as <-. eauto 6.
  Qed.

  Lemma only_for_values {R} z run next (call : Outcome R) :
    let pre := bind (Spec.one_copy_right_tries python z run) next in
    ((0 <= z < #N)%Z -> holds pre call) -> holds pre call.
  Proof.
    intros pre Value. destruct ((0 <=? z) && (z <? #N))%Z eqn:Inside; [apply Value; lia|].
    unfold pre, Spec.one_copy_right_tries, Spec.one_copy_right_tries'requires.
    now rewrite (one_copy_is_value_ok valid), Inside.
  Qed.

  Ltac fields := cbn [python_one_copy_run Spec.OneCopyRun'word Spec.OneCopyRun'blocks
    Spec.OneCopyRun'estimate] in *.

  Ltac assume_run :=
    intros (decoders & given & x & received & both & ->)%one_copy_run_in_model;
    pose proof (one_copy_total valid decoders x); assume; apply only_for_values; intros ?;
      to_naturals;
    erewrite (one_copy_right_tries_ok valid x decoders) by (eassumption || lia); assuming.

  Lemma one_copy_no_farther_holds j run : is_one_copy_run python run ->
    holds (Spec.one_copy_no_farther'requires python j run) (Spec.one_copy_no_farther python j run).
  Proof.
    assume_run. destruct (OneCopyExact.right_tries_spec code decoders x j) as [[_ []] _]; [lia|].
    pose proof (one_copy_no_farther valid decoders x j ltac:(lia) ltac:(auto) ltac:(auto)).
    gives (#(distance x (g (one_copy_decode code decoders x)))); fields; finish.
  Qed.

  Lemma one_copy_straight_holds j run : is_one_copy_run python run ->
    holds (Spec.one_copy_straight'requires python j run) (Spec.one_copy_straight python j run).
  Proof.
    assume_run. fields. rewrite len_map in *.
    destruct (OneCopyExact.right_tries_spec code decoders x j) as [_ [_ []]]; [lia|].
    pose proof (one_copy_straight valid decoders x j ltac:(lia) ltac:(auto) ltac:(auto)).
    unfold gap in *.
    gives (#(distance (g j) (g (one_copy_decode code decoders x)))); fields; finish.
  Qed.
End Code.
