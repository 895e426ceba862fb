(** * The contracts of the bounded-error guarantee, for both constructions *)

From RobustGray Require Export ContractOneCopy.

Lemma bounded_error_holds code ties e j noise : valid_code code ->
  are_choices (python_code code) ties ->
  holds (Spec.bounded_error'requires (python_code code) ties e j noise)
    (Spec.bounded_error (python_code code) ties e j noise).
Proof.
  intros valid Choices. assume. passed Right. assuming. set (x := add (encode code j) noise).
  assert (received : length x = word_length code) by (unfold x; auto with python).
  destruct (choices_in_model code ties x valid received Choices) as (choices & allowed & Same).
  apply (corrects_passed valid (same_decoder _ _ _ _ Same)) in Right. subst x.
  follows (BoundedErrors.bounded_error valid allowed e j noise ltac:(lia) Right).
Qed.

Lemma one_copy_bounded_error_holds (order : Py.SetOrder) code given e j noise :
  valid_one_copy code -> are_decoders (python_one_copy code) given ->
  holds (Spec.one_copy_bounded_error'requires (python_one_copy code) given e j noise)
    (Spec.one_copy_bounded_error (python_one_copy code) given e j noise).
Proof.
  intros valid [decoders Both]%(decoders_in_model _ _ valid). assume.
  passed Labels. assuming. passed Chunks. assuming.
  apply (corrects_passed (valid_header _ valid) (proj2 Both)) in Labels.
  apply (corrects_passed (valid_base _ valid) (proj1 Both)) in Chunks.
  follows (BoundedErrors.one_copy_bounded_error valid decoders e ltac:(lia) Chunks Labels j noise).
Qed.
