(** * Walking from one word to another, a flip at a time

    Both codes get from one milestone to the next by flipping, from left to right, the positions
    where the two differ.  We call that a walk.  The last lemma says how far each word of a walk is
    from a received word. *)

From RobustGray Require Export Words.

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
  all: rewrite ?IH by lia; compare_all; auto; lia.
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

Lemma walk_all a b : length a = length b -> walk a b (distance a b) = b.
Proof.
  intros Same. unfold distance. rewrite <- (rank_all _ (length a)) by (rewrite add_length; lia).
  rewrite walk_splice, skipn_all, Same, firstn_all by auto. apply app_nil_r.
Qed.

(** Each flip takes the walk 1 nearer to [x] if it seems to have happened in [x], and else 1
    farther. *)
Lemma walk_cost a : forall b x u, length a = length b -> length x = length a -> u <= distance a b ->
  distance x (walk a b u) + 2 * rank (restrict (add x a) (support (add a b))) u = distance x a + u.
Proof.
  induction a as [|p a IH]; intros [|q b] [|y x] [|u] [=] [=]; try easy; [now rewrite walk_zero|].
  cbn [walk add Nat.eqb]. rewrite restrict_cons, !distance_cons. unfold rank in *.
  specialize (IH b x (S u - Nat.b2n (xorb p q))). destruct (xorb p q) eqn:E; [|simpl in *; lia].
  simpl in *. rewrite Nat.sub_0_r in *. lia.
Qed.
