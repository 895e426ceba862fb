(** * The rate of the one-copy code tends to R *)

From Coq Require Import Lra.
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
  intros valid d. destruct (one_copy_size_bounds code valid) as [Low%le_INR High].
  destruct (some_step (valid_base _ valid)) as [_ Long].
  assert (Square : (one_copy_size code
                    <= 2 ^ dimension (base code) * one_copy_length code * one_copy_length code)%nat)
                      .
  { rewrite High. repeat apply Nat.mul_le_mono; unfold period, one_copy_length, word_length; lia. }
  apply le_INR in Square. rewrite ?mult_INR, pow_INR in *. change (INR 2) with 2 in *.
  fold d in Square.
  assert (0 < d) by (apply lt_0_INR; unfold one_copy_length; lia).
  pose proof (pow_lt 2 (dimension (base code)) Rlt_0_2). pose proof ln_lt_2.
  apply ln_monotone in Square; [|lra]. apply ln_monotone in Low; auto.
  rewrite ?ln_mult, ln_pow in * by nra.
  replace (one_copy_rate code - _)
    with ((ln (INR (one_copy_size code)) - INR (dimension (base code)) * ln 2) * / (d * ln 2))
    by (unfold one_copy_rate; fold d; field; lra).
  replace (2 * (ln d / ln 2) / d) with (2 * ln d * / (d * ln 2)) by (field; lra).
  assert (0 < / (d * ln 2)) by (apply Rinv_0_lt_compat; nra). nra.
Qed.

Lemma log_is_small e : 0 < e -> exists large, forall d, large < d -> 2 * (ln d / ln 2) / d < e.
Proof.
  intros He. exists (8 / e * (8 / e)). intros d Large. pose proof ln_lt_2.
  assert (0 < 8 / e) by (apply Rdiv_lt_0_compat; lra). assert (0 < d) by nra.
  assert (Root : 8 / e < sqrt d)
    by (rewrite <- (sqrt_square (8 / e)) by lra; apply sqrt_lt_1_alt; nra).
  assert (sqrt d * sqrt d = d) as Square by (apply sqrt_sqrt; lra).
  assert (ln d <= 2 * sqrt d).
  { rewrite <- Square at 1. rewrite ln_mult by lra.
    pose proof (exp_ineq1_le (ln (sqrt d))) as Tangent. rewrite exp_ln in Tangent; lra. }
  assert (8 < e * sqrt d) by (assert (8 / e * e = 8) by (field; lra); nra).
  assert (8 * sqrt d < e * d) by nra.
  apply Rmult_lt_reg_r with (d * ln 2); [nra|].
  replace (2 * (ln d / ln 2) / d * (d * ln 2)) with (2 * ln d) by (field; lra). nra.
Qed.

Lemma one_copy_rate_limit (family : nat ->
  OneCopy) base_rate : (forall i, valid_one_copy (family i)) ->
  let n i := INR (base_length (base (family i))) in
  cv_infty n -> Un_cv (fun i => INR (dimension (base (family i))) / n i) base_rate ->
  Un_cv (fun i => INR (marker (header (family i))) / n i) 0 ->
  Un_cv (fun i => INR (base_length (header (family i))) / n i) 0 ->
  Un_cv (fun i => one_copy_rate (family i)) base_rate.
Proof.
  intros valid n Long Rate Markers Header e He.
  destruct (log_is_small (e / 2)) as [large Small]; [lra|].
  destruct (Long large) as [i1 H1]. destruct (Rate (e / 4)) as [i2 H2]; [lra|].
  destruct (CV_mult _ _ _ _ Rate Markers (e / 20)) as [i3 H3]; [lra|].
  destruct (CV_mult _ _ _ _ Rate Header (e / 20)) as [i4 H4]; [lra|].
  exists (i1 + i2 + i3 + i4)%nat. intros i Hi. specialize (H1 i ltac:(lia)).
  specialize (H2 i ltac:(lia)). specialize (H3 i ltac:(lia)). specialize (H4 i ltac:(lia)).
  destruct (one_copy_rate_bounds _ (valid i)) as [Above Near]. unfold R_dist in *.
  apply Rabs_def2 in H2, H3, H4. set (d := INR (one_copy_length _)) in *.
  assert (0 < n i) by apply lt_0_INR, (some_step (valid_base _ (valid i))).
  pose proof (pos_INR (dimension (base (family i)))).
  pose proof (pos_INR (marker (header (family i)))).
  pose proof (pos_INR (base_length (header (family i)))).
  set (k := INR (dimension _)) in *. set (L := INR (marker _)) in *.
  set (m := INR (base_length (header _))) in *.
  assert (Hd : d = n i + 2 * m + 3 * L)
    by (unfold d, one_copy_length, word_length, n, L, m; rewrite !plus_INR, !mult_INR; simpl; ring).
  specialize (Small d ltac:(lra)). set (extra := (2 * m + 3 * L) / n i).
  assert (Split : k / n i = k / d + k / d * extra) by (unfold extra; rewrite Hd; field; lra).
  assert (0 <= k / d) by (apply Rle_mult_inv_pos; lra).
  assert (0 <= extra) by (apply Rle_mult_inv_pos; lra).
  assert (0 <= k / d * extra) by now apply Rmult_le_pos.
  assert (k / d * extra <= k / n i * extra) by (apply Rmult_le_compat_r; lra).
  assert (k / n i * extra = 2 * (k / n i * (m / n i)) + 3 * (k / n i * (L / n i)))
    by (unfold extra; field; lra).
  apply Rabs_def1; lra.
Qed.
