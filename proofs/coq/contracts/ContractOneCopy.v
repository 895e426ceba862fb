(** * The contracts of the one-copy code *)

From RobustGray Require Export ContractInputs SpecOneCopyDecoder.
From RobustGray Require BoundedErrors OneCopyExact.

(** ** The arguments *)

Lemma one_copy_in_model python : is_one_copy python ->
  exists code, valid_one_copy code /\ python = python_one_copy code.
Proof.
  intros (? & ? & (C & ? & ->)%code_in_model & (B & ? & ->)%code_in_model & Made).
  rewrite (one_copy_new_ok (Build_OneCopy C B)
    : Spec.OneCopy'new (python_code C) (python_code B) = _) in Made.
  destruct (_ <=? _) eqn:Enough; [|easy]. injection Made as <-.
  exists (Build_OneCopy C B). split; [split|]; auto. lia.
Qed.

(** Replaces a code object by a code of the model, which is [valid]. *)
Ltac in_model :=
  try first [ intros (model & valid & ->)%code_in_model
            | intros (model & valid & ->)%one_copy_in_model ].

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

  (** The walk's variables after [s] steps. *)
  Let after s := (ints (base_chunk code s), map (python_step code) (seq 0 s)).

  Lemma one_copy_walk_ok :
    Spec.one_copy_walk python = Ok (map (python_step code) (seq 0 (length (steps code)))).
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
      rewrite (proj2 (ones_place _ _ y q Inside One)). run. fold z.
      pose proof (proj1 (support_rank _ _ One)). pose proof (place_rank (row code) y q) as Label.
      destruct (Z.eqb_spec #y #z) as [->%Nat2Z.inj | ?].
      + pose proof (place_rank (block_row code) i q
          : _ = steps_before code i + rank (row code z) q).
        replace (_ + done (place _ z q)) with (place (block_row code) i q) by (unfold done; lia).
        replace (_ + done _) with (S (place (block_row code) i q)) by (unfold done; lia).
        destruct (ones_place (block_row code) _ i q Block One) as [_ Step].
        set (s := place (block_row code) i q) in *. apply bit_inside in One.
        rewrite (row_length valid z Row), <- (@base_chunk_length code s) in One. run.
        rewrite toggle_by_slices by auto. unfold Spec.Step'new, after. rewrite seq_S, map_app.
        cbn [bind map Nat.add]. unfold python_step at 3. rewrite (Nat.add_1_r s). cbn [base_chunk].
        unfold step_label, step_block, step_column, steps. now rewrite Step.
      + pose proof (place_next (row code) y). pose proof (place_mono (row code) (S y) z).
        pose proof (place_mono (row code) (S z) y).
        now replace (done (1 + _)) with (done (place (row code) y q)) by (unfold done; lia).
    - replace (_ + done _) with (steps_before code (S i)); [reflexivity|].
      unfold steps_before, done, labels. rewrite place_next, ones_length.
      pose proof (place_mono (row code) (S z) k). unfold block_row at 2. fold z. lia.
  Qed.

  Lemma one_copy_closed_form_holds :
    holds (Spec.one_copy_closed_form'requires python) (Spec.one_copy_closed_form python).
  Proof.
    assume. check. f_equal. induction (map _ _) as [|step rest IH]; auto. cbn [Py.same_list].
    rewrite IH. unfold Py.same_pair. views. now rewrite !Z.eqb_refl.
  Qed.
End Steps.

(** ** Decoders that correct errors *)

Lemma every_word {count test} word : Py.all (map ints (all_words count)) test = Ok true ->
  length word = count -> test (ints word) = Ok true.
Proof. rewrite all_true. intros All ?%all_words_In. now apply All, in_map. Qed.

Lemma decoded_right {code python decoder} word m : decodes_as code python decoder ->
  length word = base_length code ->
  (found <- python (ints word) ;; Ok (Py.same_list Z.eqb found (ints m))) = Ok true ->
  decoder word = m.
Proof. intros Decodes [-> _]%Decodes [= ?%same_ints%ints_injective]. easy. Qed.

Lemma corrects_passed {code python decoder e} : valid_code code -> decodes_as code python decoder ->
  Spec.one_copy_corrects (python_code code) python #e = Ok true -> corrects code decoder e.
Proof.
  intros valid Decodes Passed m noise Message Length Light. assume_from Passed. passed Noises.
  intros _. generalize (every_word noise Noises Length). assuming; [|lia]. passed Messages.
  intros _. generalize (every_word m Messages Message). assuming.
  apply (decoded_right _ _ Decodes). auto with python.
Qed.

Section Code.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation python := (python_one_copy code).

  Lemma one_copy_is_step_ok z :
    Spec.one_copy_is_step python z = Ok ((0 <=? z) && (z <? #(length (steps (base code)))))%Z.
  Proof. enter. Qed.

  Lemma one_copy_run_holds (order : Py.SetOrder) word given : are_decoders python given ->
    holds (Spec.one_copy_run'requires python word given) (Spec.one_copy_run python word given).
  Proof.
    intros [decoders ?]%(decoders_in_model _ _ valid). assume.
    eexists. apply (one_copy_run_ok valid word decoders); auto. lia.
  Qed.

  Lemma one_copy_noise_free_holds (order : Py.SetOrder) j given : are_decoders python given ->
    holds (Spec.one_copy_noise_free'requires python j given)
      (Spec.one_copy_noise_free python j given).
  Proof.
    intros [decoders Both]%(decoders_in_model _ _ valid). assume. passed Right. intros _.
    pose proof valid as [? ? _].
    assert (corrects (base code) (base_decoder decoders) 0 /\
            corrects (header code) (header_decoder decoders) 0) as [? ?].
    { assume_from Right. cbn [combine Py.all]. assuming. passed Chunks. assuming. passed Labels.
      intros _. split; intros m noise Message Length Clean; rewrite (weight_zero noise) by lia;
        [generalize (every_word m Chunks Message) | generalize (every_word m Labels Message)];
        assuming; rewrite add_zero by auto with python;
        (eapply decoded_right; [apply Both | auto with python]). }
    follows (BoundedErrors.one_copy_noise_free valid decoders j).
  Qed.

  Lemma one_copy_run_in_model run : is_one_copy_run python run -> exists decoders given x,
    length x = one_copy_length code /\ stand_for code (Some given) decoders /\
    run = python_one_copy_run code decoders x.
  Proof.
    intros (order & x & given & [decoders Both]%(decoders_in_model _ _ valid) & Run).
    assume_from (checked Run). assert (length x = one_copy_length code) by lia.
    rewrite (one_copy_run_ok valid x decoders) in Run by auto. injection Run as <-. eauto 6.
  Qed.

  (** Runs a precondition that begins with [one_copy_right_tries], which requires a value. *)
  Ltac assume_run :=
    intros (decoders & given & x & received & both & ->)%one_copy_run_in_model;
    pose proof (one_copy_total valid decoders x); assume;
    destruct Spec.one_copy_right_tries eqn:Tries; [|easy]; intros Rest;
    assume_from (checked Tries); revert Rest;
    erewrite (one_copy_right_tries_ok valid) in Tries by (eassumption || lia);
    injection Tries as <-; assuming.

  Lemma one_copy_no_farther_holds j run : is_one_copy_run python run ->
    holds (Spec.one_copy_no_farther'requires python j run) (Spec.one_copy_no_farther python j run).
  Proof.
    assume_run. destruct (OneCopyExact.right_tries_spec code decoders x j) as [[_ []] _]; [lia|].
    follows (one_copy_no_farther valid decoders x j ltac:(lia) ltac:(auto) ltac:(auto)).
  Qed.

  Lemma one_copy_straight_holds j run : is_one_copy_run python run ->
    holds (Spec.one_copy_straight'requires python j run) (Spec.one_copy_straight python j run).
  Proof.
    assume_run. destruct (OneCopyExact.right_tries_spec code decoders x j) as [_ [_ []]]; [lia|].
    follows (one_copy_straight valid decoders x j ltac:(lia) ltac:(auto) ltac:(auto)).
  Qed.
End Code.
