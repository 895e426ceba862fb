(** * What is proved of the spec's Python functions

    [Spec.f] is the function [f] of [robust_gray_spec], translated from its source in this check,
    with the contracts of every function that it calls.  So [Spec.f ... = Ok value] says that the
    call returns [value]: it raises nothing, fails no contract, and ends.  The other terms are
    defined in [SpecModel.v] and [SpecOneCopyModel.v]. *)

From RobustGray Require Import SpecOneCopyModel.
From RobustGray Require ErrorBound OneCopyStatements Spec SpecBounds SpecCodes.

Local Notation "# n" := (Z.of_nat n) (at level 9).

(** [Code(rows, L)] gives nothing but valid codes. *)
Theorem spec_only_valid_codes rows L python : Spec.Code'new rows L = Ok python ->
  exists code, valid_code code /\ python = python_code code.
Proof. exact (SpecCodes.only_valid_codes rows L python). Qed.

Section EveryCode.
  Variable code : Code.
  Hypothesis valid : valid_code code.
  Notation python := (python_code code).

  Theorem spec_code : Spec.Code'new (map ints (generator code)) #(marker code) = Ok python.
  Proof. exact (SpecCodes.code_accepted code valid). Qed.

  Theorem spec_paper_code : marker code = minimum_distance code ->
    Spec.paper_code (map ints (generator code)) = Ok python.
  Proof. exact (SpecCodes.paper_code_ok code valid). Qed.

  Theorem spec_size : Spec.size python = Ok #(size code).
  Proof. exact (SpecConstruction.size_ok valid). Qed.

  Theorem spec_encode j : j < size code -> Spec.encode python #j = Ok (ints (encode code j)).
  Proof. exact (SpecConstruction.encode_ok valid j). Qed.

  Theorem spec_compute_r i : i <= blocks code -> Spec.compute_r python #i = Ok #(compute_r code i).
  Proof. exact (SpecConstruction.compute_r_ok valid i). Qed.

  (** Any base decoder, or none for the default. *)
  Variables (given : option PythonDecoder) (decoder : bits -> bits).
  Hypothesis base : stands_for code given decoder.

  Theorem spec_decode x : length x = word_length code ->
    Spec.decode python (ints x) given = Ok #(decode code (format_1 decoder) x).
  Proof. exact (SpecDecoder.decode_ok code given decoder x valid base). Qed.

  Variables (p : R) (j t : nat).
  Hypotheses (noisy : is_noise_rate p) (value : j < size code).
  Notation tail := (python_tail (Spec.encode python) (fun word => Spec.decode python word given)
    (word_length code) j p).
  Notation p_fail := (failure_probability code decoder p).
  Let allowed := SpecDecoder.stands_for_valid code given decoder valid base.
  Let fair := Majority.format_1_fair decoder _ (some_marker _ valid).

  Theorem spec_theorem_1 : marker code = minimum_distance code ->
    (tail t <= gamma p * exp (- alpha p * INR t) + 5 * p_fail)%R.
  Proof.
    rewrite (SpecBounds.paper_same_tail code given decoder) by assumption.
    exact (ErrorBound.paper_bound valid allowed fair noisy value t).
  Qed.

  Theorem spec_sharper_bound :
    (tail (t + 1) <= 2 * beta p ^ (t + 1) + p_fail + 3 * majority_failure (marker code) p)%R.
  Proof.
    rewrite (SpecBounds.paper_same_tail code given decoder) by assumption.
    exact (ErrorBound.tail_bound valid allowed fair noisy value _).
  Qed.
End EveryCode.

(** [OneCopy(base, header)] asks only that the header has a message for each label. *)
Theorem spec_one_copy_code code :
  Spec.OneCopy'new (python_code (base code)) (python_code (header code))
  = if length (labels (base code)) <=? 2 ^ dimension (header code)
    then Ok (python_one_copy code) else Error.
Proof. exact (SpecOneCopyWords.one_copy_new_ok code). Qed.

Section EveryOneCopyCode.
  Variable code : OneCopy.
  Hypothesis valid : valid_one_copy code.
  Notation python := (python_one_copy code).

  Theorem spec_one_copy_size : Spec.one_copy_size python = Ok #(one_copy_size code).
  Proof. exact (SpecOneCopyWords.one_copy_size_ok valid). Qed.

  Theorem spec_one_copy_encode j : j < one_copy_size code ->
    Spec.one_copy_encode python #j = Ok (ints (one_copy_encode code j)).
  Proof. exact (SpecOneCopyWords.one_copy_encode_ok valid j). Qed.

  (** The decoder goes through a set, and Python may do that in any order. *)
  Variables (order : Py.SetOrder) (given : option Spec.Decoders) (decoders : Decoders).
  Hypothesis both : stand_for code given decoders.

  Theorem spec_one_copy_decode x : length x = one_copy_length code ->
    Spec.one_copy_decode python (ints x) given = Ok #(one_copy_decode code decoders x).
  Proof. exact (SpecOneCopyDecoder.one_copy_decode_ok code given decoders x valid both). Qed.

  Theorem spec_one_copy_bound p j t : is_noise_rate p -> j < one_copy_size code ->
    (python_tail (Spec.one_copy_encode python) (fun word => Spec.one_copy_decode python word given)
       (one_copy_length code) j p (t + 1)
     <= 2 * beta p ^ (t + 1) + 3 * majority_failure (marker (header code)) p
        + failure_probability (header code) (header_decoder decoders) p
        + try_failure (base code) (base_decoder decoders) p)%R.
  Proof.
    intros. rewrite (SpecBounds.one_copy_same_tail code given decoders) by assumption.
    now apply OneCopyStatements.one_copy_bound.
  Qed.

  (** The lemmas on a run count the tries that were right, and the spec counts as the model does. *)
  Theorem spec_one_copy_right_tries two x j : stand_for code (Some two) decoders ->
    length x = one_copy_length code -> j < one_copy_size code ->
    (run <- Spec.one_copy_run python (ints x) two ;; Spec.one_copy_right_tries python #j run)
    = Ok #(OneCopyExact.right_tries code decoders x j).
  Proof.
    intros. rewrite (SpecOneCopyDecoder.one_copy_run_ok valid x decoders) by assumption.
    now apply SpecOneCopyDecoder.one_copy_right_tries_ok.
  Qed.
End EveryOneCopyCode.
