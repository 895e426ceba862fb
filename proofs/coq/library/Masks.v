(** * Masks, and the unary code on the positions of a mask

    The library holds a set of positions as a mask: a word with a one at each of them.  Number the
    ones of a mask from 0, left to right.  A run is the mask of those with consecutive numbers. *)

From RobustGray Require Export Reference.

Notation zeros := (repeat false).
Notation ones := (repeat true).

Fixpoint both (a b : bits) : bits :=
  match a, b with x :: a, y :: b => (x && y) :: both a b | _, _ => [] end.

Lemma both_length a : forall b, length (both a b) = Nat.min (length a) (length b).
Proof. induction a; intros [|y b]; simpl; auto. Qed.

Lemma both_app a : forall b c d, length a = length b ->
  both (a ++ c) (b ++ d) = both a b ++ both c d.
Proof. induction a; intros [|y b] c d H; try easy. simpl. now rewrite IHa by auto. Qed.

Lemma both_repeat a x c : length a = c -> both a (repeat x c) = if x then a else zeros c.
Proof. intros <-. induction a as [|[] a IH]; destruct x; simpl; congruence. Qed.

(** The run of the ones numbered [u] to [v - 1]. *)
Fixpoint ones_from (u v : nat) (mask : bits) : bits :=
  match mask with
  | [] => []
  | x :: rest => (x && (u =? 0) && (0 <? v)) :: ones_from (u - Nat.b2n x) (v - Nat.b2n x) rest
  end.

Lemma ones_from_length m : forall u v, length (ones_from u v m) = length m.
Proof. induction m; simpl; auto. Qed.

Lemma ones_from_weight m : forall u v, weight (ones_from u v m) = Nat.min v (weight m) - u.
Proof. induction m as [|x m IH]; intros u v; cbn [ones_from weight]; rewrite ?IH; lia. Qed.

#[export] Hint Rewrite reflected_length both_length ones_from_length ones_from_weight : measures.

Lemma ones_from_add m : forall u v w, u <= v <= w ->
  add (ones_from u v m) (ones_from v w m) = ones_from u w m.
Proof. induction m as [|x m IH]; intros; cbn [ones_from add]; rewrite ?IH by lia; f_equal. lia. Qed.

Lemma ones_from_ones_from m : forall u v t, u + t <= v ->
  ones_from 0 t (ones_from u v m) = ones_from u (u + t) m.
Proof.
  induction m as [|x m IH]; intros; cbn [ones_from]; rewrite ?IH by lia; f_equal; [|f_equal]; lia.
Qed.

Lemma ones_from_all m : forall u v, u = 0 -> weight m <= v -> ones_from u v m = m.
Proof.
  induction m as [|x m IH]; intros; cbn [ones_from weight] in *; rewrite ?IH by lia; f_equal. lia.
Qed.

Lemma ones_from_none m u v : v <= u \/ weight m <= u -> ones_from u v m = zeros (length m).
Proof. intros. rewrite <- (ones_from_length m u v). apply weight_zero. measure. Qed.

Lemma ones_from_app a : forall b u v,
  ones_from u v (a ++ b) = ones_from u v a ++ ones_from (u - weight a) (v - weight a) b.
Proof. induction a; intros; simpl; now rewrite ?IHa, ?Nat.sub_0_r, ?Nat.sub_add_distr. Qed.

Lemma ones_from_rank m q : ones_from 0 (rank m q) m = firstn q m ++ zeros (length m - q).
Proof.
  rewrite <- (firstn_skipn q m) at 2. unfold rank.
  now rewrite ones_from_app, ones_from_all, ones_from_none, skipn_length by lia.
Qed.

Lemma walk_ones_from a : forall b u, length a = length b ->
  walk a b u = add a (ones_from 0 u (add a b)).
Proof.
induction a; intros [|y b] u [=]; simpl; rewrite ?IHa by auto; f_equal. compare_all; lia.
Qed.

Lemma support_ones_from m : forall u v, support (ones_from u v m) = skipn u (firstn v (support m)).
Proof.
  induction m as [|x m IH]; intros u v; [now destruct u, v|]. cbn [ones_from].
  rewrite !support_cons, IH, <- skipn_map, <- firstn_map.
  destruct x; [|now rewrite !Nat.sub_0_r].
  destruct u, v; cbn; rewrite ?Nat.sub_0_r; auto. now destruct u.
Qed.

Lemma rank_reaches m v : v <= weight m -> exists cut, rank m (length m - cut) = v.
Proof.
  intros [(? & _ & E)%support_nth | ->]%Nat.lt_eq_cases; [|exists 0; apply rank_all; lia].
  exists (length m - nth v (support m) 0). rewrite <- E at 2. f_equal. lia.
Qed.

(** ** Unary decoding on the positions of a mask *)

(** What unary decoding makes of [data] on the positions of [mask]. *)
Definition count_seen (data mask : bits) : nat := least_unary (restrict data (support mask)).

Lemma count_seen_range data mask : count_seen data mask <= weight mask.
Proof. rewrite <- support_length, <- (restrict_length data). apply least_unary_spec. Qed.

Lemma count_seen_first data mask v : length data = length mask -> v <= weight mask ->
  before (fun v => distance data (ones_from 0 v mask)) (count_seen data mask) v.
Proof.
  intros Same Hv. set (seen := restrict data (support mask)).
  assert (Cost : forall t, t <= weight mask -> distance data (ones_from 0 t mask) + weight seen
    = weight data + distance seen (unary_encode t (length seen))).
  { intros t Ht. generalize (unary_cost seen t), (weight_add (ones_from 0 t mask) data).
    unfold seen, rank, restrict, distance. rewrite support_ones_from, firstn_map, (add_comm data).
    cbn [skipn]. measure. }
  generalize (Cost v Hv), (Cost _ (count_seen_range data mask)), (proj2 (least_unary_first seen) v).
  unfold before, count_seen, seen. measure.
Qed.

(** The same distance, counted as the library does.  Among the mask's positions before [q], a hit is
    one where the data has a 1, and a miss is one where it has a 0. *)
Lemma cut_cost mask : forall data q, length data = length mask ->
  let hits := both mask data in let misses := add mask hits in
  rank mask q = rank hits q + rank misses q /\
  distance data (ones_from 0 (rank mask q) mask) + rank hits q = weight data + rank misses q.
Proof.
  intros data q. rewrite ones_from_rank. revert data q. unfold rank, distance.
  induction mask as [|x mask IH]; intros [|y data] [|q] H; try easy.
  - now rewrite Nat.sub_0_r, !firstn_O, app_nil_l, add_zero.
  - specialize (IH data q). cbn [both add firstn app length Nat.sub weight] in *. lia.
Qed.
