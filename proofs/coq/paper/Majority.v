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

Lemma flipped_marker x y : let z := add (repeat x (length y)) y in
  length z = length y /\ (if x then weight z + weight y = length y else weight z = weight y)%nat.
Proof.
  destruct x; simpl; [rewrite add_ones | now rewrite add_comm, add_zero].
  auto using map_length, weight_complement.
Qed.

(** The chance that a marker of [count] bits, all sent as [x], is read as the other bit. *)
Definition misreading (p : R) (choices : Choices) (name : Chunk) (count : nat) (x : bool) : R :=
  chance p count (fun noise => negb (eqb (majority choices name (add (repeat x count) noise)) x)).

(** ** Fair ties *)

(** 1 for a tied marker that is read as 1, -1 for one that is read as 0, and 0 if it is not tied. *)
Definition lean (read : bits -> bool) (count : nat) (y : bits) : R :=
  if tied count y then if read y then 1 else -1 else 0.

Lemma fair_balance read count : let ties := filter (tied count) (all_words count) in
  (2 * length (filter read ties) = length ties)%nat <-> total count (lean read count) = 0.
Proof.
  intros ties. replace (total _ _) with (INR (2 * length (filter read ties)) - INR (length ties)).
  - split; [intros -> | intros; apply INR_eq]; lra.
  - rewrite total_list, mult_INR. subst ties. change (INR 2) with 2.
    induction (all_words count) as [|y l IH]; [simpl; lra|]. cbn [filter map fold_right].
    rewrite <- IH. unfold lean. destruct (tied count y); cbn [filter]; [|lra].
    destruct (read y); cbn [length]; rewrite !S_INR; lra.
Qed.

(** The complement of a tied marker is tied, and has the other first bit. *)
Lemma format_1_fair decoder count : (1 <= count)%nat -> is_fair (format_1 decoder) count.
Proof.
  intros Positive name _. apply fair_balance. set (f := lean _ _).
  enough (total count f = -1 * total count f) by lra.
  rewrite <- integral_scale, <- (total_shift (repeat true count)) by apply repeat_length.
  apply integral_ext. intros y <-. destruct (flipped_marker true y).
  unfold f, lean, tied. cbn [majority format_1]. unfold majority_or_first.
  compare_all; try lia; try lra. destruct y as [|[] y]; cbn; easy || lra.
Qed.

Section Noise.
  Context {p : R} (noisy : is_noise_rate p).

  (** All tied noise is equally likely, so what a rule gains on some ties it loses on the others. *)
  Lemma marker_failure code choices count name x : valid_choices code choices ->
    is_fair choices count -> is_marker name = true ->
    misreading p choices name count x = majority_failure count p.
  Proof.
    intros Allowed Fair Balance%Fair%fair_balance. unfold misreading.
    set (each := (if x then -1 else 1) * p ^ (count / 2) * (1 - p) ^ (count - count / 2) / 2).
    rewrite chance_expect, majority_failure_harm, !expect_total.
    rewrite (integral_ext _ _ _ _ (fun y => mass p y * harm count y
      + each * lean (majority choices name) count (add (repeat x count) y))).
    - rewrite integral_plus, integral_scale, total_shift, Balance by apply repeat_length. ring.
    - intros y <-. destruct (flipped_marker x y). set (z := add _ y) in *.
      pose proof (mostly_ones _ _ Allowed name z). pose proof (mostly_zeros _ _ Allowed name z).
      unfold each, harm, lean, tied, mass.
      destruct x, (majority choices name z); compare_all; try lia;
        rewrite <- ?(Nat.div_unique_exact (length y) 2 (weight y)) by lia; simpl; lra.
  Qed.

  Lemma mass_decreasing a b : length a = length b -> (weight a <= weight b)%nat ->
    0 <= mass p b <= mass p a.
  Proof.
    intros Same Less. destruct noisy. unfold mass. pose proof (weight_le b).
    split; [apply Rmult_le_pos; apply pow_le; lra|]. set (extra := (weight b - weight a)%nat).
    replace (length a - weight a)%nat with (extra + (length b - weight b))%nat by lia.
    replace (weight b) with (weight a + extra)%nat at 1 by lia. rewrite !pow_add, Rmult_assoc.
    apply Rmult_le_compat_l, Rmult_le_compat_r, pow_incr; try apply pow_le; lra.
  Qed.

  (** Either the zero word or [e] is sent, and noise [y] makes a test fail if [f y] or [g y].  The
      test cannot tell noise y on the one from noise e + y on the other, so it fails in one of these
      cases.  It does best to fail in the less likely one, as a majority on the ones of [e] does. *)
  Lemma majority_is_best e f g : (forall y, length y = length e -> f y || g (add e y) = true) ->
    2 * majority_failure (weight e) p <= chance p (length e) f + chance p (length e) g.
  Proof.
    intros Fails. set (h y := harm (weight e) (restrict y (support e))).
    assert (Paired : forall u v, expect p (length e) u + expect p (length e) v
      = total (length e) (fun y => mass p y * u y + mass p (add e y) * v (add e y))).
    { intros. rewrite integral_plus, !expect_total. f_equal. now rewrite <- (total_shift e). }
    replace (majority_failure _ _) with (expect p (length e) h).
    - rewrite double, !chance_expect, !Paired. apply integral_le; try lra. intros y Hy.
      assert (Hz : length (add e y) = length e) by (rewrite add_length; lia).
      pose proof (weight_add e y). pose proof (weight_add e (add e y)) as Back.
      rewrite add_cancel_l in Back by auto.
      pose proof (mass_decreasing y (add e y)) as Down.
      pose proof (mass_decreasing (add e y) y) as Up.
      unfold h, harm, tied. compare_all; try lia;
        try specialize (Down ltac:(lia) ltac:(lia)); try specialize (Up ltac:(lia) ltac:(lia));
        specialize (Fails y Hy); destruct (f y), (g (add e y)); try discriminate; simpl; lra.
    - unfold h. rewrite marginal, support_length, majority_failure_harm; auto using support_NoDup.
      now intros q ?%support_In.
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
    pose proof (message_failure code decoder _ (repeat_length false _)) as Zero.
    pose proof (message_failure code decoder m Hm) as Other.
    rewrite <- chance_expect, <- (base_encode_length valid m) in Zero, Other.
    apply Rmult_le_reg_l with 2; [lra|]. rewrite (double (failure_probability _ _ _)).
    eapply Rle_trans; [apply majority_is_best | exact (Rplus_le_compat _ _ _ _ Zero Other)].
    intros y Hy. cbv beta. rewrite add_cancel_l by auto. rewrite base_encode_length in Hy by auto.
    unfold base_encode. rewrite combine_zero, add_comm, add_zero by measure.
    destruct (same_spec (decoder y) m) as [->|]; [|lia].
    destruct (same_spec m (repeat false (dimension code))) as [E|]; auto.
    now rewrite E, weight_repeat in Nonzero.
  Qed.

  Lemma marker_floor code choices name x : valid_code code -> valid_choices code choices ->
    let D := minimum_distance code in is_fair choices D -> is_marker name = true ->
    misreading p choices name D x <= failure_probability code (base_decode choices) p.
  Proof. intros. rewrite (marker_failure code) by auto. now apply failure_floor. Qed.
End Noise.
