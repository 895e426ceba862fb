(** * The contracts of the bounded-error guarantee, for both constructions *)

From RobustGray Require Export ContractOneCopy.

Lemma one_copy_corrects_ok code python decoder e : valid_code code ->
  decodes_as code python decoder ->
  Spec.one_copy_corrects (python_code code) python #e = Ok true -> corrects code decoder e.
Proof.
  intros valid Decodes Passed m noise Message Length Light.
  assert (Test : Spec.one_copy_corrects (python_code code) python #e
    = Ok (forallb (fun noise => (e <? weight noise) || forallb
        (fun m => same (decoder (add (base_encode code m) noise)) m) (all_words (dimension code)))
      (all_words (base_length code)))).
  { clear Passed. enter. next; [apply all_map | reflexivity]. intros error ?%all_words_In.
    run. compare_all; cbn [orb]; finish.
    next; [apply all_map | reflexivity]. intros sent ?%all_words_In. run.
    step by (apply Decodes; auto with python). now rewrite same_word. }
  rewrite Test in Passed. injection Passed as All. rewrite forallb_forall in All.
  apply all_words_In, All in Length. replace (e <? _) with false in Length by lia.
  apply all_words_In, (proj1 (forallb_forall _ _) Length) in Message.
  now apply (reflect_iff _ _ (same_spec _ _)).
Qed.

(** Goes past the next call of [one_copy_corrects] in a precondition. *)
Ltac assume_corrects Right :=
  lazymatch goal with |- holds (bind ?test _) _ => destruct test as [[]|] eqn:Right end;
  [| discriminate ..]; assuming.

Lemma bounded_error_holds code ties e j noise : valid_code code ->
  are_choices (python_code code) ties ->
  holds (Spec.bounded_error'requires (python_code code) ties e j noise)
    (Spec.bounded_error (python_code code) ties e j noise).
Proof.
  intros valid Choices. assume. assume_corrects Right. cbn [Spec.Code'marker python_code] in *.
  pose (x := add (encode code j) noise).
  assert (received : length x = word_length code) by (unfold x; auto with python).
  destruct (choices_in_model code ties x valid received Choices) as (choices & allowed & Same).
  apply (one_copy_corrects_ok _ _ _ _ valid (same_decoder _ _ _ _ Same)) in Right.
  assert (Near : gap j (decode code choices x) <= 2 * e)
    by (apply (BoundedErrors.bounded_error valid allowed); auto; lia).
  unfold gap in Near. gives (Z.abs (#j - #(decode code choices x))).
  now step by apply (run_decoder_ok valid allowed received Same).
Qed.

Lemma one_copy_bounded_error_holds (order : Py.SetOrder) code given e j noise :
  valid_one_copy code -> are_decoders (python_one_copy code) given ->
  holds (Spec.one_copy_bounded_error'requires (python_one_copy code) given e j noise)
    (Spec.one_copy_bounded_error (python_one_copy code) given e j noise).
Proof.
  intros valid [decoders Both]%(decoders_in_model _ _ valid). assume.
  assume_corrects Labels. assume_corrects Chunks.
  apply (one_copy_corrects_ok _ _ _ _ (valid_header _ valid) (proj2 Both)) in Labels.
  apply (one_copy_corrects_ok _ _ _ _ (valid_base _ valid) (proj1 Both)) in Chunks.
  pose proof (one_copy_encode_length valid j). pose (x := add (one_copy_encode code j) noise).
  assert (Near : gap j (one_copy_decode code decoders x) <= 2 * e)
    by (apply (BoundedErrors.one_copy_bounded_error valid); auto; lia).
  unfold gap in Near. gives (Z.abs (#j - #(one_copy_decode code decoders x))).
  now step by (apply (one_copy_decode_ok _ _ _ _ valid Both); auto with python).
Qed.
