(** * What is proved of the one-copy code

    These hold for every base code, header code and two decoders.  The terms are defined in
    [OneCopyModel.v], [Model.v] and [Noise.v].  The files of proofs are loaded but not imported, so
    they cannot change what a name means here.  Each [Variable] and [Hypothesis] holds to the end
    of its section. *)

From RobustGray Require Import Model Noise OneCopyModel.
From RobustGray Require BoundedErrors OneCopyBound OneCopyExact OneCopyRate.

Section EveryBaseCode.
  Variable C : Code.
  Hypothesis valid : valid_code C.
  Notation k := (dimension C).

  (** The base chunk equals c_i after as many steps as Algorithm 1 counts flips in one copy. *)
  Theorem one_copy_blocks i : i < 2 ^ k ->
    base_chunk C (steps_before C i) = ordered_codeword C i /\
    steps_before C i = sum (fun z => flip_count i z * weight (row C (k - 1 - z))) k.
  Proof. exact (OneCopySteps.blocks_counted valid i). Qed.

  Theorem one_copy_search s : s < length (steps C) -> let (i, rest) := step_search C k s in
    step_block C s = i /\ step_column C s = nth rest (support (block_row C i)) 0 /\
    base_chunk C s = invert (block_row C i) (step_column C s) (ordered_codeword C i).
  Proof. exact (OneCopySteps.search_finds_step valid s). Qed.

  (** ** F, which bounds the chance that a try fails *)

  Local Open Scope R_scope.
  Variables (decoder : bits -> bits) (p : R).
  Hypothesis noisy : is_noise_rate p.
  Notation F := (try_failure C decoder p).

  Theorem one_copy_try_failure :
    failure_probability C decoder p <= F <= failure_probability C decoder p / p.
  Proof. exact (OneCopyBound.try_failure_range noisy valid decoder). Qed.

  Theorem one_copy_radius e : corrects C decoder e ->
    F <= chance p (base_length C - 1) (fun noise => e <? weight noise)%nat
         + chance p (base_length C - 1) (fun noise => e <=? weight noise)%nat.
  Proof. exact (OneCopyBound.try_failure_radius noisy decoder e). Qed.
End EveryBaseCode.

Section EveryCode.
  Variable code : OneCopy.
  Hypothesis valid : valid_one_copy code.
  Notation k := (dimension (base code)).
  Notation d := (one_copy_length code).
  Notation N := (one_copy_size code).
  Notation g := (one_copy_encode code).

  (** ** The words *)

  Theorem one_copy_header_distance s :
    distance (header_word code s) (header_word code (s + 1)) = period code - 1.
  Proof. exact (OneCopyWords.header_distance valid s). Qed.

  Theorem one_copy_gray j : j + 1 < N ->
    length (g j) = d /\ length (g (j + 1)) = d /\ distance (g j) (g (j + 1)) = 1.
  Proof. exact (fun _ => OneCopyWords.neighbours valid j). Qed.

  Theorem one_copy_injective j j' : j < N -> j' < N -> g j = g j' -> j = j'.
  Proof. exact (BoundedErrors.one_copy_injective valid j j'). Qed.

  Theorem one_copy_size_bounds : 2 ^ k <= N <= 2 ^ k * base_length (base code) * period code.
  Proof. exact (OneCopyRate.one_copy_size_bounds code valid). Qed.

  Theorem one_copy_rate_bounds :
    (0 <= one_copy_rate code - INR k / INR d <= 2 * (ln (INR d) / ln 2) / INR d)%R.
  Proof. exact (OneCopyRate.one_copy_rate_bounds code valid). Qed.

  (** ** The decoder *)

  Variable decoders : Decoders.
  Notation estimate := (one_copy_decode code decoders).

  Theorem one_copy_total x : estimate x < N.
  Proof. exact (OneCopyDecoder.one_copy_total valid decoders x). Qed.

  (** The two decoders need only be right on codewords. *)
  Theorem one_copy_noise_free j : corrects (base code) (base_decoder decoders) 0 ->
    corrects (header code) (header_decoder decoders) 0 -> j < N -> estimate (g j) = j.
  Proof. exact (BoundedErrors.one_copy_noise_free valid decoders j). Qed.

  (** If some try is right, the estimate's word is no farther from the received one than g_j. *)
  Theorem one_copy_no_farther x j : j < N -> header_read_right code decoders x j ->
    In (due_block code x j) (read_blocks code decoders x) ->
    distance x (g (estimate x)) <= distance x (g j).
  Proof. exact (OneCopyDecoder.one_copy_no_farther valid decoders x j). Qed.

  (** If every try is right, no position flips twice between j and the estimate. *)
  Theorem one_copy_straight x j : j < N -> header_read_right code decoders x j ->
    Forall (eq (due_block code x j)) (read_blocks code decoders x) ->
    distance (g j) (g (estimate x)) = gap j (estimate x).
  Proof. exact (OneCopyDecoder.one_copy_straight valid decoders x j). Qed.

  (** Pr[|j - estimate| > t] *)
  Theorem one_copy_bound p j t : is_noise_rate p -> j < N ->
    (one_copy_tail code decoders j p t
     <= 2 * beta p ^ (t + 1) + 3 * majority_failure (marker (header code)) p
        + failure_probability (header code) (header_decoder decoders) p
        + try_failure (base code) (base_decoder decoders) p)%R.
  Proof. exact (fun noisy value => OneCopyBound.one_copy_bound noisy valid decoders j value t). Qed.
End EveryCode.

(** If n grows, k / n tends to R, and L / n and m / n to 0, then the rate tends to R. *)
Theorem one_copy_limit (family : nat -> OneCopy) base_rate :
  (forall i, valid_one_copy (family i)) ->
  let n i := INR (base_length (base (family i))) in
  cv_infty n -> Un_cv (fun i => INR (dimension (base (family i))) / n i)%R base_rate ->
  Un_cv (fun i => INR (marker (header (family i))) / n i)%R 0 ->
  Un_cv (fun i => INR (base_length (header (family i))) / n i)%R 0 ->
  Un_cv (fun i => one_copy_rate (family i)) base_rate.
Proof. exact (OneCopyRate.one_copy_rate_limit family base_rate). Qed.

(** ** The definitions that are run, to compare with the spec, equal the model's *)

Theorem one_copy_evaluated_probabilities a b code decoders j t : (0 < a + b)%N ->
  let p := Exact.quotient (a, a + b)%N in
  try_failure (base code) (base_decoder decoders) p
    = Exact.quotient (OneCopyExact.exact_try_failure a b (base code) (base_decoder decoders)) /\
  one_copy_tail code decoders j p t
    = Exact.quotient (OneCopyExact.exact_one_copy_tail a b code decoders j t).
Proof. exact (OneCopyExact.one_copy_probabilities a b code decoders j t). Qed.

Theorem one_copy_evaluated_hypotheses code decoders x j :
  let header := header_read_right code decoders x j in
  let found := read_blocks code decoders x in
  let right := OneCopyExact.right_tries code decoders x j in
  (header /\ In (due_block code x j) found <-> 1 <= right) /\
  (header /\ Forall (eq (due_block code x j)) found <-> right = length found).
Proof. exact (OneCopyExact.right_tries_spec code decoders x j). Qed.
