(** * A marker fails no more often than the base code: Lemmas 11 and 12

    Two codewords differ in just D positions.  No decoder tells them apart better than a majority
    vote on those positions does, so P_fail is at least P_majority(D). *)

From RobustGray Require Export RandomWalk Reference.
Local Open Scope R_scope.

Definition tied (count : nat) (word : bits) : bool := (2 * weight word =? count)%nat.

(** 1 if the noise flips most of the bits, 1/2 if it flips just half of them, and else 0. *)
Definition harm (count : nat) (noise : bits) : R :=
  indicator (count <? 2 * weight noise)%nat + / 2 * indicator (tied count noise).

Lemma majority_failure_harm count p : majority_failure count p = expect p count (harm count).
Proof.
  unfold majority_failure, harm, tied. rewrite !chance_expect, integral_plus, integral_scale. lra.
Qed.

Lemma weight_flipped x y : weight (add (repeat x (length y)) y)
  = if x then (length y - weight y)%nat else weight y.
Proof.
  destruct x; [|now rewrite add_comm, add_zero].
  rewrite add_ones. pose proof (weight_complement y). lia.
Qed.

Lemma tied_flipped x y : tied (length y) (add (repeat x (length y)) y) = tied (length y) y.
Proof.
  unfold tied. rewrite weight_flipped. pose proof (weight_le y). destruct x; compare_all; auto; lia.
Qed.

(** ** Fair ties *)

Definition ties_read_as (read : bits -> bool) (count : nat) (x : bool) : R :=
  total count (fun y => indicator (tied count y) * indicator (eqb (read y) x)).

Lemma ties_split read count :
  ties_read_as read count true + ties_read_as read count false
  = total count (fun y => indicator (tied count y)).
Proof.
  unfold ties_read_as. rewrite <- integral_plus. apply integral_ext. intros y _.
  destruct (read y); simpl; ring.
Qed.

Lemma fair_balance read count : let ties := filter (tied count) (all_words count) in
  (2 * length (filter read ties) = length ties)%nat
  <-> ties_read_as read count true = ties_read_as read count false.
Proof.
  intros ties. pose proof (ties_split read count) as Split. rewrite <- count_total in Split.
  assert (Ones : INR (length (filter read ties)) = ties_read_as read count true).
  { replace (filter read ties) with (filter (fun y => tied count y && read y) (all_words count)).
    - rewrite count_total. apply integral_ext. intros y _.
      destruct (tied _ y), (read y); simpl; ring.
    - unfold ties. clear. induction (all_words count) as [|y l IH]; auto. simpl.
      destruct (tied count y); simpl; now rewrite IH. }
  fold ties in Split. split; intros H; [apply (f_equal INR) in H | apply INR_eq];
    rewrite mult_INR in *; simpl INR in *; lra.
Qed.

Lemma format_1_fair decoder count : (1 <= count)%nat -> is_fair (format_1 decoder) count.
Proof.
  intros Positive name _. apply fair_balance. unfold ties_read_as.
  rewrite <- (total_shift (repeat true count)) by apply repeat_length.
  apply integral_ext. intros y <-. rewrite tied_flipped. cbn [majority format_1].
  destruct (tied (length y) y) eqn:Tie; [|simpl; ring]. unfold majority_or_first.
  rewrite add_length, repeat_length, Nat.min_id. pose proof (tied_flipped true y) as Also.
  unfold tied in *. rewrite Also, Tie. destruct y as [|[] y]; simpl in *; auto; lia.
Qed.

Section Noise.
  Context {p : R} (noisy : is_noise_rate p).

  Lemma marker_failure code choices count name x : valid_choices code choices ->
    is_fair choices count -> is_marker name = true ->
    chance p count (fun noise => negb (eqb (majority choices name (add (repeat x count) noise)) x))
    = majority_failure count p.
  Proof.
    intros Allowed Fair Marker. set (read := majority choices name).
    pose proof (proj1 (fair_balance read count) (Fair name Marker)) as Balance.
    set (each := p ^ (count / 2) * (1 - p) ^ (count - count / 2)).
    assert (Ties : forall f, expect p count (fun y => indicator (tied count y) * f y)
                             = each * total count (fun y => indicator (tied count y) * f y)).
    { intros f. rewrite expect_total, <- integral_scale. apply integral_ext. intros y Hy.
      unfold tied, each, mass. compare_all; [|simpl; ring].
      now rewrite Hy, (Nat.div_unique_exact count 2 (weight y)) by lia. }
    rewrite chance_expect, majority_failure_harm. unfold harm.
    rewrite (integral_ext _ _ _ _ (fun y => indicator (count <? 2 * weight y)%nat
      + indicator (tied count y) * indicator (eqb (read (add (repeat x count) y)) (negb x)))).
    - rewrite !integral_plus. f_equal. rewrite Ties.
      rewrite (integral_ext _ _ _ (fun y => / 2 * _) (fun y => indicator (tied count y) * / 2)),
        Ties
        by (intros; ring).
      f_equal. transitivity (ties_read_as read count (negb x)).
      + unfold ties_read_as. symmetry.
        rewrite <- (total_shift (repeat x count)) by apply repeat_length.
        apply integral_ext. intros y <-. now rewrite tied_flipped.
      + rewrite (integral_ext _ _ _ _ (fun y => / 2 * indicator (tied count y))) by (intros; ring).
        rewrite integral_scale, <- (ties_split read). destruct x; simpl; lra.
    - intros y <-. set (z := add _ y). pose proof (weight_flipped x y) as Weight. fold z in Weight.
      assert (length z = length y) by (unfold z; rewrite add_length, repeat_length; lia).
      pose proof (weight_le y). pose proof (mostly_ones _ _ Allowed name z) as Ones.
      pose proof (mostly_zeros _ _ Allowed name z) as Zeros. fold read in Ones, Zeros.
      unfold tied. destruct x, (read z); compare_all; simpl; try lra; lia.
  Qed.

  Lemma mass_decreasing a b : length a = length b -> (weight a <= weight b)%nat ->
    mass p b <= mass p a.
  Proof.
    intros Same Less. destruct noisy. unfold mass. pose proof (weight_le b).
    set (extra := (weight b - weight a)%nat).
    replace (length a - weight a)%nat with (extra + (length b - weight b))%nat by lia.
    replace (weight b) with (weight a + extra)%nat at 1 by lia. rewrite !pow_add, Rmult_assoc.
    apply Rmult_le_compat_l, Rmult_le_compat_r, pow_incr; try apply pow_le; lra.
  Qed.

  (** Either the zero word or [e] is sent, and [g y] is the chance that a test answers [e] on
      receiving [y].  This is the sum of its two chances of error. *)
  Definition both_errors (e : bits) (g : bits -> R) : R :=
    expect p (length e) g + expect p (length e) (fun y => 1 - g (add e y)).

  Lemma both_errors_total e g :
    both_errors e g = total (length e) (fun y => mass p y * g y + mass p (add e y) * (1 - g y)).
  Proof.
    unfold both_errors. rewrite integral_plus, !expect_total. f_equal.
    rewrite <- (total_shift e) by auto. apply integral_ext. intros. now rewrite add_cancel_l.
  Qed.

  (** No test beats the majority of the positions where the two words differ. *)
  Lemma majority_is_best e g : (forall y, 0 <= g y <= 1) ->
    2 * majority_failure (weight e) p <= both_errors e g.
  Proof.
    intros Range. set (h y := harm (weight e) (restrict y (support e))).
    assert (Flipped : forall y, length y = length e -> length (add e y) = length e)
      by (intros; rewrite add_length; lia).
    apply Rle_trans with (both_errors e h).
    - unfold both_errors. rewrite (integral_ext _ _ _ (fun y => 1 - _) h).
      + unfold h. rewrite marginal, support_length, majority_failure_harm;
          [lra | apply support_NoDup | now intros q ?%support_In].
      + intros y Hy. pose proof (weight_add e y). pose proof (weight_add e (add e y)) as Back.
        rewrite add_cancel_l, Flipped in Back by auto.
        unfold h, harm, tied. compare_all; simpl; try lra; lia.
    - rewrite !both_errors_total. apply integral_le; try lra. intros y Hy.
      pose proof (weight_add e y). specialize (Range y). specialize (Flipped y Hy).
      pose proof (mass_decreasing y (add e y)) as Down.
      pose proof (mass_decreasing (add e y) y) as Up.
      unfold h, harm, tied. compare_all; try lia; simpl;
        try specialize (Down ltac:(lia) ltac:(lia)); try specialize (Up ltac:(lia) ltac:(lia)); nra.
  Qed.

  Lemma message_failure code decoder m : length m = dimension code ->
    expect p (base_length code)
      (fun y => indicator (negb (same (decoder (add (base_encode code m) y)) m)))
    <= failure_probability code decoder p.
  Proof.
    intros H%all_words_In. rewrite <- chance_expect. unfold failure_probability.
    set (f := fun message : bits => chance _ _ _). exact (largest_above f _ m H).
  Qed.

  Lemma failure_nonnegative code decoder : 0 <= failure_probability code decoder p.
  Proof.
    eapply Rle_trans; [|apply message_failure, (repeat_length false)].
    rewrite <- chance_expect. now apply chance_nonnegative.
  Qed.

  Lemma failure_floor code decoder : valid_code code ->
    majority_failure (minimum_distance code) p <= failure_probability code decoder p.
  Proof.
    intros valid. destruct (minimum_distance_spec valid) as [(m & Hm & Nonzero & <-) _].
    set (zero := repeat false (dimension code)).
    set (g y := indicator (negb (same (decoder y) zero))).
    pose proof (majority_is_best (base_encode code m) g (fun _ => indicator_range _)) as Best.
    unfold both_errors in Best. rewrite base_encode_length in Best by auto.
    assert (expect p (base_length code) g <= failure_probability code decoder p).
    { eapply Rle_trans; [|apply (message_failure _ _ zero), repeat_length].
      apply expect_le; auto. intros y Hy. unfold base_encode.
      rewrite combine_zero, add_comm, add_zero by (auto; apply weight_repeat). apply Rle_refl. }
    assert (expect p (base_length code) (fun y => 1 - g (add (base_encode code m) y))
            <= failure_probability code decoder p); [|lra].
    eapply Rle_trans; [|apply (message_failure _ _ m Hm)]. apply expect_le; auto. intros y _.
    unfold g. set (found := decoder _).
    destruct (same_spec found zero) as [Zero|], (same_spec found m) as [Sent|]; simpl; try lra.
    unfold zero in Zero. rewrite <- Sent, Zero, weight_repeat in Nonzero. lia.
  Qed.

  Lemma marker_floor code choices name x : valid_code code -> valid_choices code choices ->
    let D := minimum_distance code in is_fair choices D -> is_marker name = true ->
    chance p D (fun noise => negb (eqb (majority choices name (add (repeat x D) noise)) x))
    <= failure_probability code (base_decode choices) p.
  Proof. intros. rewrite (marker_failure code) by auto. now apply failure_floor. Qed.
End Noise.
