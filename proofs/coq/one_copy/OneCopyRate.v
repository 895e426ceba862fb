(** * The rate of the one-copy code tends to that of its base code *)

From RobustGray Require Export OneCopyWords Rate.

Lemma one_copy_size_bounds code : valid_one_copy code -> let k := dimension (base code) in
  2 ^ k <= one_copy_size code <= 2 ^ k * base_length (base code) * period code.
Proof.
  intros valid k. pose proof (valid_base _ valid) as base_valid. unfold k. rewrite blocks_succ.
  destruct (sizes valid) as (? & ? & _ & Size). destruct (steps_range base_valid) as [Low High].
  pose proof (some_block base_valid).
  apply (Nat.mul_le_mono_r _ _ (period code)) in Low, High. split; nia.
Qed.

Local Open Scope R_scope.

(** The rate exceeds k / d by at most 2 log2(d) / d. *)
Lemma one_copy_rate_bounds code : valid_one_copy code -> let d := INR (one_copy_length code) in
  0 <= one_copy_rate code - INR (dimension (base code)) / d <= 2 * (ln d / ln 2) / d.
Proof.
  intros valid d. destruct (one_copy_size_bounds code valid) as [Low High].
  destruct (some_step (valid_base _ valid)) as [_ Long].
  apply rate_between; [unfold one_copy_length; lia|]. split; [exact Low|]. rewrite High.
  repeat apply Nat.mul_le_mono; unfold period, one_copy_length, word_length; lia.
Qed.

Lemma one_copy_rate_limit (family : nat -> OneCopy) base_rate :
  (forall i, valid_one_copy (family i)) ->
  let n i := INR (base_length (base (family i))) in
  cv_infty n -> Un_cv (fun i => INR (dimension (base (family i))) / n i) base_rate ->
  Un_cv (fun i => INR (marker (header (family i))) / n i) 0 ->
  Un_cv (fun i => INR (base_length (header (family i))) / n i) 0 ->
  Un_cv (fun i => one_copy_rate (family i)) base_rate.
Proof.
  intros valid n Long Rate Markers Header. replace base_rate with (base_rate / 1) by field.
  assert (Some : forall i, 0 < n i)
    by (intros i; apply lt_0_INR, (some_step (valid_base _ (valid i)))).
  apply (rate_tends (fun i => INR (dimension (base (family i)))) n
    (fun i => INR (one_copy_length (family i)))); auto using Rlt_0_1.
  - intros i. apply le_INR. unfold one_copy_length. lia.
  - intros i. apply (one_copy_rate_bounds _ (valid i)).
  - eapply Un_cv_ext; [|exact (tends_plus 3 (tends_plus 2 (tends_constant 1) Header) Markers)].
    intros i. specialize (Some i). unfold one_copy_length, word_length, n in *.
    rewrite !plus_INR, !mult_INR. simpl INR. field. lra.
Qed.
