(** * Expectations and independence

    An expectation over random noise is a finite sum over all words.  This file has the rules for
    such sums, and the union bound. *)

From Coq Require Export Lra.
From RobustGray Require Export Noise Words.
Local Open Scope R_scope.

Definition indicator (test : bool) : R := if test then 1 else 0.

Lemma indicator_range test : 0 <= indicator test <= 1.
Proof. destruct test; simpl; lra. Qed.

(** The sum of [f y] over all words [y] of [n] bits, each multiplied by [a] for every 0 in [y] and
    by [b] for every 1. *)
Fixpoint integral (a b : R) (n : nat) (f : bits -> R) : R :=
  match n with
  | O => f []
  | S n => a * integral a b n (fun y => f (false :: y))
    + b * integral a b n (fun y => f (true :: y))
  end.

Notation total := (integral 1 1).
Notation expect p := (integral (1 - p) p).

Lemma integral_ext a b n : forall f g, (forall y, length y = n -> f y = g y) ->
  integral a b n f = integral a b n g.
Proof.
  induction n; intros f g H; simpl; auto.
  f_equal; f_equal; apply IHn; intros; apply H; simpl; auto.
Qed.

Lemma integral_le a b n : 0 <= a -> 0 <= b -> forall f g, (forall y, length y = n -> f y <= g y) ->
  integral a b n f <= integral a b n g.
Proof.
  intros Ha Hb. induction n; intros f g H; simpl; auto.
  apply Rplus_le_compat; apply Rmult_le_compat_l; auto; apply IHn; intros; apply H; simpl; auto.
Qed.

Lemma integral_plus a b n : forall f g,
  integral a b n (fun y => f y + g y) = integral a b n f + integral a b n g.
Proof. induction n; intros; simpl; auto. rewrite !IHn. ring. Qed.

Lemma integral_scale a b c n : forall f, integral a b n (fun y => c * f y) = c * integral a b n f.
Proof. induction n; intros; simpl; auto. rewrite !IHn. ring. Qed.

Lemma expect_constant p c n : expect p n (fun _ => c) = c.
Proof. induction n; simpl; auto. rewrite IHn. ring. Qed.

Lemma total_shift e : forall n f, length e = n -> total n (fun y => f (add e y)) = total n f.
Proof.
  induction e as [|x e IH]; intros n f <-; simpl; auto.
  rewrite (IH _ (fun y => f (xorb x false :: y))), (IH _ (fun y => f (xorb x true :: y))) by auto.
  destruct x; simpl; ring.
Qed.

Lemma mass_cons p x y : mass p (x :: y) = (if x then p else 1 - p) * mass p y.
Proof.
  unfold mass. destruct x; cbn [weight length Nat.b2n Nat.add].
  - simpl. ring.
  - rewrite Nat.sub_succ_l by apply weight_le. simpl. ring.
Qed.

Lemma expect_total p n : forall f, expect p n f = total n (fun y => mass p y * f y).
Proof.
  induction n; intros; simpl; [unfold mass; simpl; ring|].
  rewrite !IHn, !Rmult_1_l, <- !integral_scale.
  f_equal; apply integral_ext; intros; rewrite mass_cons; ring.
Qed.

Lemma total_list n : forall f, total n f = fold_right Rplus 0 (map f (all_words n)).
Proof.
  induction n; intros; simpl; [ring|]. rewrite !IHn, map_app, !map_map, !Rmult_1_l. unfold bits.
  induction (map _ _) as [|term terms IH]; simpl; rewrite <- ?IH; ring.
Qed.

Lemma chance_expect p n event : chance p n event = expect p n (fun y => indicator (event y)).
Proof.
  rewrite expect_total, total_list. unfold chance.
  induction (all_words n) as [|y l IH]; simpl; auto. rewrite <- IH. destruct (event y); simpl; ring.
Qed.

(** ** Independence *)

(** The function [f], on words of [n] bits, does not depend on position [q]. *)
Definition ignores (n : nat) (f : bits -> R) (q : nat) : Prop :=
  forall a b, length a = n -> length b = n ->
    (forall other, other <> q -> bit a other = bit b other) -> f a = f b.

Lemma expect_bit p n : forall q f g, (q < n)%nat -> ignores n f q -> ignores n g q ->
  expect p n (fun y => if bit y q then f y else g y) = p * expect p n f + (1 - p) * expect p n g.
Proof.
  induction n; intros [|q] f g Hq F G; try lia; simpl; unfold bit in *; simpl.
  - enough (Same : forall h, ignores (S n) h 0 ->
      expect p n (fun y => h (false :: y)) = expect p n (fun y => h (true :: y)))
      by (rewrite !Same by auto; ring).
    intros h H. apply integral_ext. intros. apply H; simpl; auto. now intros [|other].
  - rewrite !IHn; [ring | try lia ..].
    all: intros a b ? ? Agree; (apply F || apply G); simpl; auto; intros [|other] ?; auto.
    all: apply Agree; lia.
Qed.

(** The noise on some distinct positions is independent of any [g] that ignores those positions. *)
Lemma independent p n positions : NoDup positions -> forall f g,
  (forall q, In q positions -> (q < n)%nat /\ ignores n g q) ->
  expect p n (fun y => g y * f (restrict y positions))
  = expect p n g * expect p (length positions) f.
Proof.
  induction 1 as [|q rest Fresh _ IH]; intros f g H.
  - simpl. rewrite Rmult_comm, <- integral_scale. apply integral_ext. intros. ring.
  - destruct (H q) as [Hq G]; [now left|].
    set (h x y := g y * f (x :: restrict y rest)).
    assert (Ignores : forall x, ignores n (h x) q).
    { intros x a b Ha Hb Agree. unfold h. rewrite (G a b) by auto. do 3 f_equal.
      apply map_ext_in. intros other ?. apply Agree. congruence. }
    rewrite (integral_ext _ _ _ _ (fun y => if bit y q then h true y else h false y))
      by (intros y _; unfold h; simpl; now destruct (bit y q)).
    rewrite expect_bit by auto. unfold h.
    rewrite (IH (fun y => f (true :: y))), (IH (fun y => f (false :: y))) by auto with datatypes.
    simpl. ring.
Qed.

Lemma marginal p n positions f : NoDup positions -> (forall q, In q positions -> (q < n)%nat) ->
  expect p n (fun y => f (restrict y positions)) = expect p (length positions) f.
Proof.
  intros. rewrite (integral_ext _ _ _ _ (fun y => 1 * f (restrict y positions))) by (intros; ring).
  rewrite (independent p n positions), expect_constant; [ring | | split]; now auto.
Qed.

(** ** Upper bounds on the chance of an event *)

Lemma largest_above {A} (f : A -> R) l a : In a l -> f a <= fold_right Rmax 0 (map f l).
Proof.
  induction l as [|other l IH]; [easy|]. simpl.
  intros [-> | H]; [apply Rmax_l | eapply Rle_trans; [apply IH, H | apply Rmax_r]].
Qed.

Section Unlikely.
  Variable p : R.

  (** The event has a chance of at most [bound].  An event here is a proposition, which need not
      have a boolean test, so we ask for a function above its indicator with a small mean. *)
  Definition unlikely (n : nat) (bound : R) (event : bits -> Prop) : Prop :=
    exists h, (forall y, 0 <= h y) /\ expect p n h <= bound /\
              forall y, length y = n -> event y -> 1 <= h y.

  Lemma unlikely_weaken n a b (P Q : bits -> Prop) : unlikely n a P -> a <= b ->
    (forall y, length y = n -> Q y -> P y) -> unlikely n b Q.
  Proof. intros (h & ? & ? & ?) ? ?. exists h. repeat split; auto. lra. Qed.

  Lemma unlikely_union n a b P Q : unlikely n a P -> unlikely n b Q ->
    unlikely n (a + b) (fun y => P y \/ Q y).
  Proof.
    intros (f & F0 & ? & F1) (g & G0 & ? & G1). exists (fun y => f y + g y).
    rewrite integral_plus. repeat split; [|lra|]; intros y; specialize (F0 y); specialize (G0 y).
    - lra.
    - intros Hy [E%F1 | E%G1]; auto; lra.
  Qed.

  Lemma unlikely_test n test : unlikely n (chance p n test) (fun y => test y = true).
  Proof.
    rewrite chance_expect. exists (fun y => indicator (test y)).
    repeat split; [intros; apply indicator_range | | intros y _ ->]; apply Rle_refl.
  Qed.

  Lemma unlikely_restrict positions n bound (P Q : bits -> Prop) :
    unlikely (length positions) bound P -> NoDup positions ->
    (forall q, In q positions -> (q < n)%nat) ->
    (forall y, length y = n -> Q y -> P (restrict y positions)) -> unlikely n bound Q.
  Proof.
    intros (h & ? & ? & ?) ? ? ?. exists (fun y => h (restrict y positions)).
    rewrite marginal by auto. auto 6 using restrict_length.
  Qed.

  Hypothesis noisy : is_noise_rate p.

  Lemma expect_le n f g : (forall y, length y = n -> f y <= g y) -> expect p n f <= expect p n g.
  Proof. destruct noisy. apply integral_le; lra. Qed.

  Lemma chance_nonnegative n event : 0 <= chance p n event.
  Proof.
    rewrite chance_expect, <- (expect_constant p 0 n). apply expect_le. intros.
    apply indicator_range.
  Qed.

  Lemma unlikely_chance n bound P event : unlikely n bound P ->
    (forall y, length y = n -> event y = true -> P y) -> chance p n event <= bound.
  Proof.
    intros (h & Positive & Mean & Over) H. rewrite chance_expect. eapply Rle_trans; [|exact Mean].
    apply expect_le. intros y Hy. specialize (H y Hy). destruct (event y); simpl; auto.
  Qed.
End Unlikely.
