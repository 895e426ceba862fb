(** * The rate tends to half of the base code's: Observation 2

    The lemmas on real numbers are stated for any code, since [OneCopyRate.v] uses them too. *)

From Coq Require Export Lra.
From RobustGray Require Export Noise Ordering.

Lemma block_start_range code i : valid_code code -> i <= blocks code ->
  (3 * marker code + 2) * i <= block_start code i <= word_length code * i.
Proof.
  intros valid. induction i; intros H; [cbn; lia|]. pose proof (row_flips_range valid i H).
  rewrite <- (Nat.add_1_r i), block_next by (auto; lia). unfold word_length in *. lia.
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

(** With between 2^k and 2^k d^2 values, the rate exceeds k / d by at most 2 log2(d) / d. *)
Lemma rate_between (k values d : nat) : (0 < d)%nat -> (2 ^ k <= values <= 2 ^ k * d * d)%nat ->
  0 <= ln (INR values) / ln 2 / INR d - INR k / INR d <= 2 * (ln (INR d) / ln 2) / INR d.
Proof.
  intros Long%lt_0_INR [Low%le_INR High%le_INR]. rewrite ?mult_INR, pow_INR in *.
  change (INR 2) with 2 in *. pose proof (pow_lt 2 k Rlt_0_2). pose proof ln_lt_2.
  apply ln_monotone in High; [|lra]. apply ln_monotone in Low; auto.
  rewrite ?ln_mult, ln_pow in * by nra.
  replace (_ - INR k / INR d) with ((ln (INR values) - INR k * ln 2) * / (INR d * ln 2))
    by (field; lra).
  replace (2 * _ / INR d) with (2 * ln (INR d) * / (INR d * ln 2)) by (field; lra).
  assert (0 < / (INR d * ln 2)) by (apply Rinv_0_lt_compat; nra). nra.
Qed.

Lemma log_is_small e : 0 < e -> exists large, forall d, large < d -> 2 * (ln d / ln 2) / d < e.
Proof.
  intros He. exists (Rmax 0 (- 8 * ln (e / 8) / e)). intros d [Positive Large]%Rmax_Rlt.
  pose proof (exp_ineq1_le (ln (e / 8 * d))) as Tangent. rewrite exp_ln, ln_mult in Tangent by nra.
  apply (Rmult_lt_compat_r e) in Large; auto. field_simplify in Large; [|lra].
  pose proof ln_lt_2. assert (0 < e * d) by nra. apply Rmult_lt_reg_r with (d * ln 2); [nra|].
  field_simplify; nra.
Qed.

Lemma tends_constant c : Un_cv (fun _ => c) c.
Proof. intros e He. exists O. intros. now rewrite R_dist_eq. Qed.

Lemma tends_plus {u v a} c : Un_cv u a -> Un_cv v 0 -> Un_cv (fun i => u i + c * v i) a.
Proof. intros. replace a with (a + c * 0) by ring. auto using CV_plus, CV_mult, tends_constant. Qed.

(** If the word tends to [copies] times the base code's length, the rate is divided by [copies]. *)
Lemma rate_tends (k n d rate : nat -> R) base_rate copies : 0 < copies ->
  (forall i, 0 < n i) -> (forall i, n i <= d i) ->
  (forall i, 0 <= rate i - k i / d i <= 2 * (ln (d i) / ln 2) / d i) ->
  cv_infty n -> Un_cv (fun i => k i / n i) base_rate -> Un_cv (fun i => d i / n i) copies ->
  Un_cv rate (base_rate / copies).
Proof.
  intros Copies Some Longer Between Long Rate Length.
  assert (Excess : Un_cv (fun i => rate i - k i / d i) 0).
  { intros e He. destruct (log_is_small e He) as [large Small], (Long large) as [from Large].
    exists from. intros i ?%Large. specialize (Longer i). specialize (Between i).
    specialize (Small (d i) ltac:(lra)). apply Rabs_def1; lra. }
  assert (Inverse : Un_cv (fun i => / (d i / n i)) (/ copies)).
  { apply (continuity_seq (fun x => / x)); auto. apply (continuity_pt_inv (fun x => x)); [|lra].
    apply derivable_continuous_pt, derivable_pt_id. }
  eapply Un_cv_ext; [|exact (tends_plus 1 (CV_mult _ _ _ _ Rate Inverse) Excess)].
  intros i. specialize (Some i). specialize (Longer i). cbv beta. field. lra.
Qed.

Lemma rate_limit (family : nat -> Code) base_rate : (forall m, valid_code (family m)) ->
  let n m := INR (base_length (family m)) in
  cv_infty n -> Un_cv (fun m => INR (dimension (family m)) / n m) base_rate ->
  Un_cv (fun m => INR (marker (family m)) / n m) 0 ->
  Un_cv (fun m => rate (family m)) (base_rate / 2).
Proof.
  intros valid n Long Rate Short.
  assert (Some : forall m, (0 < base_length (family m))%nat).
  { intros m. pose proof (row_flips_range (valid m) 0 (some_block (valid m))). lia. }
  apply (rate_tends (fun m => INR (dimension (family m))) n
    (fun m => INR (word_length (family m)))); auto using Rlt_0_2.
  - intros m. apply lt_0_INR, Some.
  - intros m. apply le_INR. unfold word_length. lia.
  - intros m. pose proof (size_bounds _ (valid m)). apply rate_between; nia.
  - eapply Un_cv_ext; [|exact (tends_plus 3 (tends_constant 2) Short)]. intros m.
    pose proof (lt_0_INR _ (Some m)). unfold word_length, n. rewrite plus_INR, !mult_INR. simpl INR.
    field. lra.
Qed.
