(** * The paper's coin: Lemma 12 and the error bounds with random ties

    The paper breaks a marker's tie with a coin.  Once the coin is tossed, the rule reads every tied
    marker as the same bit, so it is not fair in the sense of [is_fair].  But the bound
    [tail_by_markers] holds for every rule, and on average a coin misreads a marker as often as a
    fair rule does. *)

From RobustGray Require Export ErrorBound.
Local Open Scope R_scope.

Lemma coin_failure p choices name count x :
  over_coins (fun coins => misreading p (with_coins choices coins) name count x)
  = majority_failure count p.
Proof.
  rewrite majority_failure_harm. unfold over_coins, misreading, Rdiv.
  cbn [all_words map app fold_right].
  rewrite !chance_expect, Rplus_0_r, <- !integral_plus, Rmult_comm, <- integral_scale.
  apply integral_ext. intros y <-. destruct (flipped_marker x y). cbn [majority with_coins].
  unfold harm, tied. destruct x; compare_all; try lia; destruct name; simpl; lra.
Qed.

Section Coins.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).
  Context {p : R} (noisy : is_noise_rate p).
  Notation p_fail := (failure_probability code (base_decode choices) p).

  Lemma coins_valid coins : valid_choices code (with_coins choices coins).
  Proof. split; try apply allowed; intros; simpl; compare_all; lia. Qed.

  Lemma coin_floor name x : let D := minimum_distance code in is_marker name = true ->
    over_coins (fun coins => misreading p (with_coins choices coins) name D x) <= p_fail.
  Proof using All. intros. rewrite coin_failure. now apply failure_floor. Qed.

  Context {j : nat} (value : (j < size code)%nat).

  Lemma coin_sharper_bound t :
    over_coins (fun coins => error_tail code (with_coins choices coins) j p t)
    <= 2 * beta p ^ t + p_fail + 3 * majority_failure (marker code) p.
  Proof.
    pose proof (integral_le 1 1 3 Rle_0_1 Rle_0_1 _ _
      (fun coins _ => tail_by_markers valid (coins_valid coins) noisy value t)) as Sum.
    pose (first name := bit (chunk code name (encode code j)) 0).
    pose proof (fun name => coin_failure p choices name (marker code) (first name)) as Mean.
    generalize (Mean S1), (Mean S2), (Mean S3). unfold over_coins, marker_error, first in *.
    rewrite <- !total_list. cbn [integral base_decode with_coins] in *. lra.
  Qed.

  Lemma coin_paper_bound t : marker code = minimum_distance code ->
    over_coins (fun coins => error_tail code (with_coins choices coins) j p t)
    <= gamma p * exp (- alpha p * INR t) + 5 * p_fail.
  Proof. intros. eapply Rle_trans; [apply coin_sharper_bound | now apply sharper_than_paper]. Qed.
End Coins.
