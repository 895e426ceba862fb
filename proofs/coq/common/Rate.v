(** * The rate tends to R/2: Observation 2 *)

From Coq Require Import Lra.
From RobustGray Require Export Noise Ordering.

Lemma block_start_range code i : valid_code code -> i <= blocks code ->
  (3 * marker code + 2) * i <= block_start code i <= word_length code * i.
Proof.
  intros valid. induction i; intros H; [cbn; lia|].
  rewrite <- (Nat.add_1_r i), block_next by (auto; lia).
  enough (1 <= row_flips code i <= base_length code) by (unfold word_length in *; lia).
  unfold row_flips, distance. split.
  - rewrite !codeword_closed, <- base_encode_add by (rewrite ?reflected_length; auto; lia).
    pose proof (reflected_step (dimension code) i) as Step. rewrite blocks_succ in Step.
    unfold distance in Step. set (change := add _ _) in *. pose proof (full_rank _ valid change).
    assert (length change = dimension code) by (unfold change;
      rewrite add_length, !reflected_length; lia).
    lia.
  - rewrite weight_le, add_length, !codeword_length by (auto; lia). lia.
Qed.

Lemma size_bounds code : valid_code code ->
  2 ^ dimension code <= size code < 2 ^ dimension code * word_length code.
Proof.
  intros valid. pose proof (some_marker _ valid). pose proof (some_block valid).
  pose proof (block_start_range code (blocks code) valid).
  rewrite blocks_succ. unfold size, word_length in *. nia.
Qed.

Local Open Scope R_scope.

Lemma ln_monotone x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros ? [? | ->]; [left; now apply ln_increasing | lra]. Qed.

(** The rate exceeds k / d by at most log2(d) / d, and so by at most 4 / sqrt(d). *)
Lemma rate_excess code : valid_code code -> let d := INR (word_length code) in
  0 <= rate code - INR (dimension code) / d /\ (rate code - INR (dimension code) / d) * sqrt d <= 4.
Proof.
  intros valid d. destruct (size_bounds code valid) as [Low%le_INR High%lt_INR].
  rewrite ?mult_INR, pow_INR in *. change (INR 2) with 2 in *. fold d in High.
  assert (0 < d) by (apply lt_0_INR; pose proof (some_marker _ valid); unfold word_length; lia).
  pose proof (pow_lt 2 (dimension code) Rlt_0_2). pose proof ln_lt_2.
  apply Rlt_le, ln_monotone in High; [|lra]. apply ln_monotone in Low; auto.
  rewrite ?ln_mult, ln_pow in * by lra.
  assert (0 < sqrt d) by now apply sqrt_lt_R0.
  assert (sqrt d * sqrt d = d) as Square by (apply sqrt_sqrt; lra).
  assert (ln d <= 2 * sqrt d).
  { rewrite <- Square at 1. rewrite ln_mult by auto.
    pose proof (exp_ineq1_le (ln (sqrt d))) as Tangent.
    rewrite exp_ln in Tangent; lra. }
  set (excess := _ - _).
  assert (E : excess * (d * ln 2) = ln (INR (size code)) - INR (dimension code) * ln 2)
    by (unfold excess, rate; fold d; field; lra).
  assert (0 < d * ln 2) by nra. assert (0 <= excess) by nra. split; auto.
  assert (excess * d <= 4 * sqrt d) by (assert (0 <= excess * d) by nra; nra).
  apply Rmult_le_reg_r with (sqrt d); auto. now rewrite Rmult_assoc, Square.
Qed.

Lemma rate_limit (family : nat -> Code) base_rate : (forall m, valid_code (family m)) ->
  let n m := INR (base_length (family m)) in
  cv_infty n -> Un_cv (fun m => INR (dimension (family m)) / n m) base_rate ->
  Un_cv (fun m => INR (marker (family m)) / n m) 0 ->
  Un_cv (fun m => rate (family m)) (base_rate / 2).
Proof.
  intros valid n Long Rate Short e He.
  destruct (Long (8 / e * (8 / e))) as [m1 H1]. destruct (Rate (e / 2)) as [m2 H2]; [lra|].
  destruct (CV_mult _ _ _ _ Rate Short (e / 4)) as [m3 H3]; [lra|].
  exists (m1 + m2 + m3)%nat. intros m Hm.
  specialize (H1 m ltac:(lia)). specialize (H2 m ltac:(lia)). specialize (H3 m ltac:(lia)).
  destruct (rate_excess _ (valid m)) as [Above Near]. unfold R_dist in *.
  apply Rabs_def2 in H2, H3. set (d := INR (word_length _)) in *.
  pose proof (pos_INR (dimension (family m))). pose proof (pos_INR (marker (family m))).
  set (k := INR (dimension _)) in *. set (L := INR (marker _)) in *.
  assert (Hd : d = 2 * n m + 3 * L)
    by (unfold d, word_length, n, L; rewrite plus_INR, !mult_INR; simpl; ring).
  assert (0 < 8 / e) by (apply Rdiv_lt_0_compat; lra). assert (0 < n m) by nra.
  assert (Root : 8 / e < sqrt d)
    by (rewrite <- (sqrt_square (8 / e)) by lra; apply sqrt_lt_1_alt; nra).
  assert (rate (family m) - k / d <= e / 2) by (assert (8 / e * e = 8) by (field; lra); nra).
  assert (Split : k / n m = 2 * (k / d) + 3 * (k / d * (L / n m))) by (rewrite Hd; field; lra).
  assert (0 <= k / d) by (apply Rle_mult_inv_pos; lra).
  assert (0 <= L / n m) by (apply Rle_mult_inv_pos; lra).
  assert (0 <= k / d * (L / n m)) by now apply Rmult_le_pos.
  assert (2 * (k / d) * (L / n m) <= k / n m * (L / n m)) by (apply Rmult_le_compat_r; lra).
  apply Rabs_def1; lra.
Qed.
