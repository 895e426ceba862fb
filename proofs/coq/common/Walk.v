(** * Walking from one word to another, a flip at a time

    Both codes get from one milestone to the next by flipping, from left to right, the positions
    where the two differ.  We call that a walk.  The last lemma says that unary decoding finds the
    word of a walk that is nearest to a received word. *)

From RobustGray Require Export Words.

(** ** One flip *)

Definition differ_at (a b : bits) (q : nat) : Prop :=
  length a = length b /\ q < length a /\
  forall other, bit b other = xorb (other =? q) (bit a other).

(** Flipping position [q] of [a] lowers its distance from [x] by 1 if they differ at [q], and else
    raises it by 1. *)
Lemma flip_cost q : forall a b x, differ_at a b q -> length x = length a ->
  distance x b + 2 * Nat.b2n (xorb (bit x q) (bit a q)) = distance x a + 1.
Proof.
  induction q; intros [|a0 a] [|b0 b] [|x0 x] (Same & Inside & H) Hx; simpl in Same, Inside, Hx;
    try lia; rewrite !distance_cons; pose proof (H 0) as First; unfold bit in *; simpl in First.
  - replace b with a.
    + subst b0. destruct x0, a0; simpl; lia.
    + apply bits_ext; [lia|]. intros q _. specialize (H (S q)). unfold bit. simpl in H.
      rewrite H. now destruct (nth q a false).
  - cbn [nth]. rewrite <- !Nat.add_assoc, IHq; [subst b0; now destruct a0 | | lia].
    repeat split; try lia. intros other. apply (H (S other)).
Qed.

Lemma one_flip a : forall b, length a = length b -> distance a b = 1 -> exists q, differ_at a b q.
Proof.
  induction a as [|x a IH]; intros [|y b] Same; try easy. rewrite distance_cons. simpl in Same.
  destruct (xorb x y) eqn:E; simpl; intros One.
  - exists 0. rewrite <- (distance_zero a b) by lia. repeat split; [simpl; lia|].
    intros [|q]; unfold bit; simpl; [now destruct x, y | now destruct (nth q a false)].
  - destruct (IH b) as (q & _ & Inside & H); auto. exists (S q). repeat split; try (simpl; lia).
    intros [|other]; [now destruct x, y | apply H].
Qed.

(** ** Many flips *)

(** [a], after the first [u] positions where it differs from [b] have flipped. *)
Fixpoint walk (a b : bits) (u : nat) : bits :=
  match a, b with
  | x :: a, y :: b => (if u =? 0 then x else y) :: walk a b (u - Nat.b2n (xorb x y))
  | _, _ => a
  end.

Lemma walk_length a : forall b u, length (walk a b u) = length a.
Proof. induction a; intros [|y b] u; simpl; auto. Qed.

Lemma walk_zero a : forall b, walk a b 0 = a.
Proof. induction a; intros [|y b]; simpl; congruence. Qed.

Lemma bit_walk a : forall b u q, length a = length b ->
  bit (walk a b u) q = if rank (add a b) q <? u then bit b q else bit a q.
Proof.
  unfold bit, rank. induction a as [|x a IH]; intros [|y b] u [|q] H; try easy; simpl in *.
  1-3: compare_all; auto; lia.
  rewrite IH by lia. compare_all; auto; lia.
Qed.

Lemma walk_splice a : forall b m, length a = length b ->
  walk a b (rank (add a b) m) = firstn m b ++ skipn m a.
Proof.
  unfold rank. induction a as [|x a IH]; intros [|y b] [|m] H; try easy; [apply walk_zero|].
  simpl in *. rewrite <- IH by lia. f_equal; [|f_equal; lia].
  destruct x, y; simpl; auto; now compare_all.
Qed.

Lemma walk_distance a : forall b u v, u <= distance a b -> v <= distance a b ->
  distance (walk a b u) (walk a b v) = gap u v.
Proof.
  unfold gap. induction a as [|x a IH]; intros [|y b] u v; try (rewrite distance_self; cbn; lia).
  cbn [walk]. rewrite !distance_cons. intros. rewrite IH by lia.
  destruct x, y; compare_all; simpl; lia.
Qed.

Section Walk.
  Variables a b : bits.
  Hypothesis same_length : length a = length b.
  Notation flip t := (nth t (support (add a b)) 0).

  Lemma walk_all : walk a b (distance a b) = b.
  Proof.
    unfold distance. rewrite <- (rank_all _ (length a)) by (rewrite add_length; lia).
    rewrite walk_splice, skipn_all, same_length, firstn_all by auto. apply app_nil_r.
  Qed.

  Lemma walk_new u m q : q < m -> rank (add a b) m <= u -> bit (walk a b u) q = bit b q.
  Proof.
    intros Hq Hu. rewrite bit_walk by auto. compare_all; auto.
    pose proof (rank_mono (add a b) (S q) m Hq) as Mono. rewrite rank_succ, bit_add in Mono by auto.
    destruct (bit a q), (bit b q); simpl in *; auto; lia.
  Qed.

  Lemma walk_old u m q : m <= q -> u <= rank (add a b) m -> bit (walk a b u) q = bit a q.
  Proof.
    intros Hq Hu. rewrite bit_walk by auto. pose proof (rank_mono (add a b) m q Hq).
    compare_all; auto; lia.
  Qed.

  Lemma walk_step x u : length x = length a -> u < distance a b ->
    distance x (walk a b (S u)) + 2 * Nat.b2n (bit (add x a) (flip u))
    = distance x (walk a b u) + 1.
  Proof.
    intros Hx Hu. destruct (support_nth (add a b) u Hu) as (Inside & One & Rank).
    rewrite bit_add, <- (walk_old u (flip u) (flip u)) by lia.
    apply flip_cost; [|now rewrite walk_length].
    rewrite add_length in Inside. repeat split; rewrite ?walk_length; try lia. intros q.
    pose proof (rank_succ (add a b) (flip u)) as Next. rewrite One, Rank in Next. simpl in Next.
    destruct (lt_eq_lt_dec q (flip u)) as [[Less | ->] | More].
    - rewrite !(walk_new _ (flip u)) by lia. compare_all; [lia | now rewrite xorb_false_l].
    - rewrite (walk_new _ (S (flip u))), (walk_old _ (flip u)), Nat.eqb_refl by lia.
      rewrite bit_add in One by auto. now destruct (bit a _), (bit b _).
    - rewrite !(walk_old _ (S (flip u))) by lia. compare_all; [lia | now rewrite xorb_false_l].
  Qed.

  (** [seen] says which of the flips from number [base] on seem to have happened in [x]. *)
  Definition observes (x : bits) (base : nat) (seen : bits) : Prop :=
    length x = length a /\ base + length seen <= distance a b /\
    forall t, t < length seen -> bit seen t = bit (add x a) (flip (base + t)).

  Lemma walk_run x base seen : observes x base seen -> forall v, v <= length seen ->
    distance x (walk a b (base + v)) + 2 * rank seen v = distance x (walk a b base) + v.
  Proof.
    intros (Hx & Fits & H). induction v; intros Hv.
    - now rewrite !Nat.add_0_r.
    - rewrite rank_succ, H, Nat.add_succ_r by lia. pose proof (walk_step x (base + v)). lia.
  Qed.

  (** Unary decoding finds a nearest word on that stretch of the walk. *)
  Lemma walk_nearest code choices x base seen u : valid_choices code choices ->
    observes x base seen -> base <= u <= base + length seen ->
    distance x (walk a b (base + unary_decode choices seen)) <= distance x (walk a b u).
  Proof.
    intros Valid H Hu. pose proof (unary_in_range _ _ Valid seen) as Range.
    assert (Hv : u - base <= length seen) by lia.
    pose proof (unary_nearest _ _ Valid seen _ Hv).
    pose proof (unary_cost seen _ Range). pose proof (unary_cost seen _ Hv).
    pose proof (walk_run _ _ _ H _ Range). pose proof (walk_run _ _ _ H _ Hv) as Truth.
    replace (base + (u - base)) with u in Truth by lia. lia.
  Qed.
End Walk.
