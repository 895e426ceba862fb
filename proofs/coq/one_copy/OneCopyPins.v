(** * The theorems on the one-copy code, pinned

    As in [Pins.v], each [pin_T] says again what theorem [T] must give, and follows from [T] by
    logic alone.  The examples at the end pin the hypotheses that cannot be computed.  The
    definitions that can be computed are compared with the spec's. *)

From Coq Require Import Lia Lra.
From RobustGray Require Import OneCopyExact OneCopyStatements PinnedDefinitions Pins.

Section EveryBaseCode.
  Variable C : Code.
  Hypothesis valid : valid_code C.
  Notation k := (dimension C).

  Lemma pin_one_copy_blocks i : i < 2 ^ k ->
    base_chunk C (steps_before C i) = ordered_codeword C i /\
    steps_before C i = sum (fun z => flip_count i z * weight (row C (k - 1 - z))) k.
  Proof. intros. follows (one_copy_blocks C valid i). Qed.

  Lemma pin_one_copy_search s : s < length (steps C) -> let (i, rest) := step_search C k s in
    step_block C s = i /\ step_column C s = nth rest (support (block_row C i)) 0 /\
    base_chunk C s = invert (block_row C i) (step_column C s) (ordered_codeword C i).
  Proof. intros. follows (one_copy_search C valid s). Qed.

  Local Open Scope R_scope.
  Variables (decoder : bits -> bits) (p : R).
  Hypothesis between : 0 < p < 1 / 2.
  Notation p_fail := (failure_probability C decoder p).

  Lemma pin_one_copy_try_failure : p_fail <= try_failure C decoder p <= p_fail / p.
  Proof. follows (one_copy_try_failure C valid decoder p). Qed.

  Lemma pin_one_copy_radius e : corrects C decoder e ->
    try_failure C decoder p <= chance p (base_length C - 1) (fun y => e <? weight y)%nat
                               + chance p (base_length C - 1) (fun y => e <=? weight y)%nat.
  Proof. intros. follows (one_copy_radius C decoder p between e). Qed.
End EveryBaseCode.

Section EveryCode.
  Variable code : OneCopy.
  Hypothesis valid : valid_one_copy code.
  Notation k := (dimension (base code)).
  Notation n := (base_length (base code)).
  Notation m := (base_length (header code)).
  Notation L := (marker (header code)).
  Notation d := (one_copy_length code).
  Notation N := (one_copy_size code).
  Notation g := (one_copy_encode code).

  Lemma pin_one_copy_header_distance s :
    distance (header_word code s) (header_word code (s + 1)) = 3 * L + m.
  Proof. rewrite (one_copy_header_distance code valid s). unfold period. lia. Qed.

  Lemma pin_one_copy_gray j : j + 1 < N ->
    length (g j) = d /\ length (g (j + 1)) = d /\ distance (g j) (g (j + 1)) = 1.
  Proof. intros. follows (one_copy_gray code valid j). Qed.

  Lemma pin_one_copy_injective j j' : j < N -> j' < N -> g j = g j' -> j = j'.
  Proof. intros. follows (one_copy_injective code valid j j'). Qed.

  Lemma pin_one_copy_size_bounds : 2 ^ k <= N <= 2 ^ k * n * (3 * L + m + 1).
  Proof. follows (one_copy_size_bounds code valid). Qed.

  Lemma pin_one_copy_rate_bounds :
    (0 <= ln (INR N) / ln 2 / INR d - INR k / INR d <= 2 * (ln (INR d) / ln 2) / INR d)%R.
  Proof. follows (one_copy_rate_bounds code valid). Qed.

  Variable decoders : Decoders.
  Notation estimate := (one_copy_decode code decoders).

  Lemma pin_one_copy_total x : estimate x < N.
  Proof. follows (one_copy_total code valid decoders x). Qed.

  Lemma pin_one_copy_noise_free j : corrects (base code) (base_decoder decoders) 0 ->
    corrects (header code) (header_decoder decoders) 0 -> j < N -> estimate (g j) = j.
  Proof. intros. follows (one_copy_noise_free code valid decoders j). Qed.

  Lemma pin_one_copy_evaluated_hypotheses x j :
    let header := header_read_right code decoders x j in let found := read_blocks code decoders x in
    (header /\ In (due_block code x j) found <-> 1 <= right_tries code decoders x j) /\
    (header /\ Forall (eq (due_block code x j)) found
     <-> right_tries code decoders x j = length found).
  Proof. follows (one_copy_evaluated_hypotheses code decoders x j). Qed.

  Lemma pin_one_copy_no_farther x j : j < N -> 1 <= right_tries code decoders x j ->
    distance x (g (estimate x)) <= distance x (g j).
  Proof.
    intros ? [? ?]%pin_one_copy_evaluated_hypotheses.
    follows (one_copy_no_farther code valid decoders x j).
  Qed.

  Lemma pin_one_copy_straight x j : j < N ->
    right_tries code decoders x j = length (read_blocks code decoders x) ->
    distance (g j) (g (estimate x)) = gap j (estimate x).
  Proof.
    intros ? [? ?]%pin_one_copy_evaluated_hypotheses.
    follows (one_copy_straight code valid decoders x j).
  Qed.

  Lemma pin_one_copy_bound p j t : (0 < p < 1 / 2)%R -> j < N ->
    (one_copy_tail code decoders j p t
     <= 2 * (2 * sqrt (p * (1 - p))) ^ (t + 1) + 3 * majority_failure L p
        + failure_probability (header code) (header_decoder decoders) p
        + try_failure (base code) (base_decoder decoders) p)%R.
  Proof. intros. follows (one_copy_bound code valid decoders p j t). Qed.

  Lemma pin_one_copy_evaluated_probabilities a b j t : (0 < a + b)%N ->
    let p := quotient (a, a + b)%N in
    try_failure (base code) (base_decoder decoders) p
      = quotient (exact_try_failure a b (base code) (base_decoder decoders)) /\
    one_copy_tail code decoders j p t = quotient (exact_one_copy_tail a b code decoders j t).
  Proof. intros ?. follows (one_copy_evaluated_probabilities a b code decoders j t). Qed.
End EveryCode.

Lemma pin_one_copy_limit (family : nat -> OneCopy) R0 : (forall i, valid_one_copy (family i)) ->
  let n i := INR (base_length (base (family i))) in
  cv_infty n -> Un_cv (fun i => INR (dimension (base (family i))) / n i)%R R0 ->
  Un_cv (fun i => INR (marker (header (family i))) / n i)%R 0 ->
  Un_cv (fun i => INR (base_length (header (family i))) / n i)%R 0 ->
  Un_cv (fun i => ln (INR (one_copy_size (family i))) / ln 2 / INR (one_copy_length
    (family i)))%R R0.
Proof. intros. follows (one_copy_limit family R0). Qed.

(** ** The hypotheses ask no more than they must *)

Example valid_one_copy_asks_no_more code : valid_one_copy code <->
  valid_code (base code) /\ valid_code (header code) /\
  length (labels (base code)) <= 2 ^ dimension (header code).
Proof. split; [intros V; repeat apply conj; apply V | intros (? & ? & ?); now split]. Qed.

Example corrects_asks_no_more code decoder e : corrects code decoder e <->
  forall m y, In m (all_words (dimension code)) -> In y (all_words (base_length code)) ->
    weight y <= e -> decoder (add (base_encode code m) y) = m.
Proof. split; intros H m y ?%all_words_In ?%all_words_In; auto. Qed.

(** The first has k = 1, odd L and one step.  The second has even L, and uses every label that its
    header can hold. *)
Definition edge_codes : list OneCopy := [Build_OneCopy least least; Build_OneCopy parity parity].

Example one_copy_bound_at_the_edges code p t :
  In code edge_codes -> In p [1 / 1000000; 499999 / 1000000]%R ->
  let decoders := nearest_decoders code in
  (one_copy_tail code decoders (one_copy_size code - 1) p t
   <= 2 * beta p ^ (t + 1) + 3 * majority_failure (marker (header code)) p
      + failure_probability (header code) (header_decoder decoders) p
      + try_failure (base code) (base_decoder decoders) p)%R.
Proof.
  intros Small Edge. apply pin_one_copy_bound.
  - destruct Small as [<- | [<- | []]]; split; auto using least_valid, parity_valid; vm_compute;
      lia.
  - destruct Edge as [<- | [<- | []]]; lra.
  - destruct Small as [<- | [<- | []]]; vm_compute; lia.
Qed.
