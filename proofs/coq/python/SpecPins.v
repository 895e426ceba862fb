(** * The theorems on the spec's Python functions, pinned and applied

    Each [pin_T] says again what theorem [T] must give, and each [example_T] meets all of its
    hypotheses on the Hamming code. *)

From RobustGray Require Import SpecOneCopyModel SpecStatements Examples OneCopyExamples Pins.
From RobustGray Require Spec.

Local Notation "# n" := (Z.of_nat n) (at level 9).

(** ** The definitions *)

Example a_code_in_python : python_code (Build_Code [[true; false]; [true; true]] 3)
  = Spec.Code'make [[1; 0]; [1; 1]]%Z 3%Z.
Proof. reflexivity. Qed.

Example any_decoder_will_do code python decoder :
  (forall x, length x = base_length code -> python (ints x) = Ok (ints (decoder x))) ->
  (forall x, length x = base_length code -> length (decoder x) = dimension code) ->
  stands_for code (Some python) decoder.
Proof. intros ? ? x ?. auto. Qed.

Example any_two_decoders_will_do code python other decoders :
  stands_for (base code) (Some python) (base_decoder decoders) ->
  stands_for (header code) (Some other) (header_decoder decoders) ->
  stand_for code (Some (Spec.Decoders'make python other)) decoders.
Proof. now split. Qed.

(** A run counts as a large error if it raises, or if its estimate is [t] away on either side. *)
Example what_counts_as_a_miss p :
  let tail outcome := python_tail (fun _ => Ok [0%Z]) (fun _ => outcome) 1 5 p 2 in
  (tail Error = 1 /\ tail (Ok 7%Z) = 1 /\ tail (Ok 3%Z) = 1 /\ tail (Ok 6%Z) = 0)%R.
Proof. cbv -[Rplus Rmult Rminus IZR]. repeat split; ring. Qed.

(** A decoder that returns the received bit misses the value 0 just when the bit flips. *)
Example the_noise_reaches_the_decoder p :
  python_tail (fun _ => Ok [0%Z]) (fun x => Ok (hd 0%Z x)) 1 0 p 1 = p.
Proof. cbv -[Rplus Rmult Rminus IZR]. ring. Qed.

(** ** The theorems *)

Lemma pin_spec_only_valid_codes rows L python : Spec.Code'new rows L = Ok python ->
  exists code, valid_code code /\ python = python_code code.
Proof. intros. follows (spec_only_valid_codes rows L python). Qed.

Section EveryCode.
  Variables (code : Code) (given : option PythonDecoder) (decoder : bits -> bits) (p : R).
  Variables j t : nat.
  Hypothesis valid : valid_code code.
  Notation python := (python_code code).
  Notation tail := (python_tail (Spec.encode python) (fun x => Spec.decode python x given)
    (word_length code) j p).
  Notation p_fail := (failure_probability code decoder p).

  Lemma pin_spec_code : Spec.Code'new (map ints (generator code)) #(marker code) = Ok python.
  Proof. follows (spec_code code valid). Qed.

  Lemma pin_spec_paper_code : marker code = minimum_distance code ->
    Spec.paper_code (map ints (generator code)) = Ok python.
  Proof. intros. follows (spec_paper_code code valid). Qed.

  Lemma pin_spec_size : Spec.size python = Ok #(size code).
  Proof. follows (spec_size code valid). Qed.

  Lemma pin_spec_encode : j < size code -> Spec.encode python #j = Ok (ints (encode code j)).
  Proof. intros. follows (spec_encode code valid j). Qed.

  Lemma pin_spec_compute_r i : i < 2 ^ dimension code ->
    Spec.compute_r python #i = Ok #(compute_r code i).
  Proof.
    intros. assert (i <= blocks code) by (unfold blocks; logic).
    follows (spec_compute_r code valid i).
  Qed.

  Hypothesis base : stands_for code given decoder.

  Lemma pin_spec_decode x : length x = word_length code ->
    Spec.decode python (ints x) given = Ok #(decode code (format_1 decoder) x).
  Proof. intros. follows (spec_decode code valid given decoder base x). Qed.

  Hypotheses (noisy : is_noise_rate p) (value : j < size code).

  Lemma pin_spec_theorem_1 : marker code = minimum_distance code ->
    (tail t <= gamma p * exp (- alpha p * INR t) + 5 * p_fail)%R.
  Proof. intros. follows (spec_theorem_1 code valid given decoder base p j t). Qed.

  Lemma pin_spec_sharper_bound :
    (tail (t + 1) <= 2 * beta p ^ (t + 1) + p_fail + 3 * majority_failure (marker code) p)%R.
  Proof. follows (spec_sharper_bound code valid given decoder base p j t). Qed.
End EveryCode.

Section EveryOneCopyCode.
  Variables (code : OneCopy) (order : Py.SetOrder) (given : option Spec.Decoders).
  Variable decoders : Decoders.
  Notation python := (python_one_copy code).

  Lemma pin_spec_one_copy_code :
    Spec.OneCopy'new (python_code (base code)) (python_code (header code))
    = if length (labels (base code)) <=? 2 ^ dimension (header code) then Ok python else Error.
  Proof. follows (spec_one_copy_code code). Qed.

  Hypothesis valid : valid_one_copy code.

  Lemma pin_spec_one_copy_size : Spec.one_copy_size python = Ok #(one_copy_size code).
  Proof. follows (spec_one_copy_size code valid). Qed.

  Lemma pin_spec_one_copy_encode j : j < one_copy_size code ->
    Spec.one_copy_encode python #j = Ok (ints (one_copy_encode code j)).
  Proof. intros. follows (spec_one_copy_encode code valid j). Qed.

  Lemma pin_spec_one_copy_right_tries two x j : stand_for code (Some two) decoders ->
    length x = one_copy_length code -> j < one_copy_size code ->
    (run <- Spec.one_copy_run python (ints x) two ;; Spec.one_copy_right_tries python #j run)
    = Ok #(OneCopyExact.right_tries code decoders x j).
  Proof. intros. follows (spec_one_copy_right_tries code valid order decoders two x j). Qed.

  Hypothesis both : stand_for code given decoders.

  Lemma pin_spec_one_copy_decode x : length x = one_copy_length code ->
    Spec.one_copy_decode python (ints x) given = Ok #(one_copy_decode code decoders x).
  Proof. intros. follows (spec_one_copy_decode code valid order given decoders both x). Qed.

  Lemma pin_spec_one_copy_bound p j t : is_noise_rate p -> j < one_copy_size code ->
    (python_tail (Spec.one_copy_encode python) (fun x => Spec.one_copy_decode python x given)
       (one_copy_length code) j p (t + 1)
     <= 2 * beta p ^ (t + 1) + 3 * majority_failure (marker (header code)) p
        + failure_probability (header code) (header_decoder decoders) p
        + try_failure (base code) (base_decoder decoders) p)%R.
  Proof. intros. follows (spec_one_copy_bound code valid order given decoders both p j t). Qed.
End EveryOneCopyCode.

(** ** The examples *)

(** The Hamming code is systematic, so this base decoder reads the message and corrects nothing. *)
Definition read_four : PythonDecoder := fun x => Ok (firstn 4 x).

Lemma first_four : stands_for hamming (Some read_four) (firstn 4).
Proof. intros x Length. unfold read_four. now rewrite firstn_map, firstn_length, Length. Qed.

Definition as_listed : Py.SetOrder := Py.Build_SetOrder (fun _ xs => xs) Permutation_refl.

Definition example_spec_code := applied (spec_code hamming valid).
Definition example_spec_only_valid_codes := applied (spec_only_valid_codes _ _ _ example_spec_code).
Definition example_spec_paper_code := applied (spec_paper_code hamming valid eq_refl).
Definition example_spec_size := applied (spec_size hamming valid).
Definition example_spec_encode := applied (spec_encode hamming valid 100 computed).
Definition example_spec_compute_r := applied (spec_compute_r hamming valid 15 computed).
Definition example_spec_decode :=
  applied (spec_decode hamming valid _ _ first_four (repeat true 23) eq_refl).
Definition example_spec_theorem_1 :=
  applied (spec_theorem_1 hamming valid None _ eq_refl _ 100 10 noisy computed eq_refl).
Definition example_spec_sharper_bound :=
  applied (spec_sharper_bound hamming valid _ _ first_four _ 100 10 noisy computed).
Definition example_spec_one_copy_code := applied (spec_one_copy_code twice).
Definition example_spec_one_copy_size := applied (spec_one_copy_size twice twice_valid).
Definition example_spec_one_copy_encode :=
  applied (spec_one_copy_encode twice twice_valid 100 computed).
Definition example_spec_one_copy_decode :=
  applied (spec_one_copy_decode twice twice_valid as_listed None _ eq_refl
    (repeat true 30) eq_refl).
Definition example_spec_one_copy_right_tries :=
  applied (spec_one_copy_right_tries twice twice_valid as_listed
    (Build_Decoders (firstn 4) (firstn 4))
    (Spec.Decoders'make read_four read_four) (repeat true 30) 100
      (conj first_four first_four) eq_refl computed).
Definition example_spec_one_copy_bound :=
  applied (spec_one_copy_bound twice twice_valid as_listed None _ eq_refl _ 100 10 noisy computed).
