(** * Basic facts about lists and words

    These lemmas on sums, weights, slices and the positions of ones are used by all other proofs. *)

From Coq Require Export Lia ZifyBool.
From Coq Require FinFun.
From RobustGray Require Export Model.

Arguments Nat.mul : simpl never.
Arguments Nat.pow : simpl never.
Arguments Nat.div : simpl never.

(** Split on every comparison of numbers in the goal. *)
Ltac compare_all :=
  repeat match goal with
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
  | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b)
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
  end.

(** ** Lists *)

Lemma nth_firstn {A} (d : A) m : forall l q, q < m -> nth q (firstn m l) d = nth q l d.
Proof. induction m; intros [|x l] [|q] H; simpl; auto; try lia. apply IHm; lia. Qed.

Lemma nth_skipn {A} (d : A) m : forall l q, nth q (skipn m l) d = nth (m + q) l d.
Proof. induction m; intros [|x l] q; simpl; auto. now destruct q. Qed.

Lemma nth_map_inside {A B} (f : A -> B) d d' l :
  forall q, q < length l -> nth q (map f l) d' = f (nth q l d).
Proof. induction l; intros [|q] ?; simpl; auto with arith; easy. Qed.

Lemma removelast_length {A} (l : list A) : length (removelast l) = length l - 1.
Proof. rewrite removelast_firstn_len, firstn_length. lia. Qed.

Lemma firstn_repeat {A} (x : A) m : forall c, firstn m (repeat x c) = repeat x (Nat.min m c).
Proof. induction m; intros [|c]; simpl; auto. now rewrite IHm. Qed.

Lemma filter_prefix {A} (d : A) f l : forall c,
  (forall t, t < length l -> f (nth t l d) = (t <? c)) -> filter f l = firstn c l.
Proof.
  induction l as [|x l IH]; intros c H; [now destruct c|]. simpl.
  rewrite (H 0 (Nat.lt_0_succ _) : f x = _), (IH (pred c)); [now destruct c|].
  intros t ?%Nat.succ_lt_mono%H. simpl in *. lia.
Qed.

Lemma filter_suffix {A} (d : A) f l : forall c,
  (forall t, t < length l -> f (nth t l d) = (c <=? t)) -> filter f l = skipn c l.
Proof.
  induction l as [|x l IH]; intros c H; [now destruct c|]. simpl.
  rewrite (H 0 (Nat.lt_0_succ _) : f x = _), (IH (pred c)); [now destruct c|].
  intros t ?%Nat.succ_lt_mono%H. cbn [nth] in *. lia.
Qed.

Lemma NoDup_image {A B} (f : A -> B) xs : NoDup xs ->
  (forall a b, In a xs -> In b xs -> f a = f b -> a = b) -> NoDup (map f xs).
Proof.
  induction 1 as [|x xs New _ IH]; intros Injective; constructor; auto with datatypes.
  intros (y & Same & Member)%in_map_iff. apply Injective in Same as ->; auto with datatypes.
Qed.

Lemma fold_picks {A} (pick : A -> A -> A) first l : (forall a b, {pick a b = a} + {pick a b = b}) ->
  In (fold_right pick first l) (first :: l).
Proof.
  intros Picks. induction l as [|a l IH]; simpl in *; auto.
  destruct (Picks a (fold_right pick first l)) as [-> | ->]; tauto.
Qed.

(** If [beats] compares by the order [below], then [best] finds a least item. *)
Lemma best_least {A} (below : A -> A -> Prop) (beats : A -> A -> bool) first others :
  (forall a b c, below a b -> below b c -> below a c) ->
  (forall a b, if beats a b then below a b else below b a) ->
  In (best beats first others) (first :: others) /\
  forall a, In a (first :: others) -> below (best beats first others) a.
Proof.
  intros Trans Beats. unfold best. revert first.
  induction others as [|y rest IH]; intros first; cbn [fold_left].
  - split; [now left|]. intros x [<- | []]. specialize (Beats first first). now destruct beats.
  - specialize (Beats y first). destruct (IH (if beats y first then y else first)) as [I Least].
    pose proof (Least _ (or_introl eq_refl)). cbn [In] in *.
    destruct beats; (split; [tauto|]); intros x [<- | [<- | ?]]; eauto.
Qed.

Lemma sum_succ f c : sum f (S c) = sum f c + f c.
Proof. unfold sum. rewrite seq_S, map_app, list_sum_app. simpl. lia. Qed.

Lemma sum_ext f g c : (forall z, z < c -> f z = g z) -> sum f c = sum g c.
Proof. intros H. induction c; auto. rewrite !sum_succ, IHc, H; auto. Qed.

(** ** Sums of words *)

Lemma add_length a : forall b, length (add a b) = Nat.min (length a) (length b).
Proof. induction a; intros [|y b]; simpl; auto. Qed.

Lemma add_comm a : forall b, add a b = add b a.
Proof. induction a; intros [|y b]; simpl; auto. now rewrite xorb_comm, IHa. Qed.

Lemma add_assoc a : forall b c, add (add a b) c = add a (add b c).
Proof. induction a; intros [|y b] [|z c]; simpl; auto. now rewrite xorb_assoc, IHa. Qed.

Lemma add_self a : add a a = repeat false (length a).
Proof. induction a; simpl; auto. now rewrite xorb_nilpotent, IHa. Qed.

Lemma add_zero a : forall c, length a = c -> add a (repeat false c) = a.
Proof. intros c <-. induction a; simpl; auto. now rewrite xorb_false_r, IHa. Qed.

Lemma add_cancel_l a b : length a = length b -> add a (add a b) = b.
Proof. intros. now rewrite <- add_assoc, add_self, add_comm, add_zero. Qed.

Lemma add_app a : forall b c d, length a = length b -> add (a ++ c) (b ++ d) = add a b ++ add c d.
Proof. induction a; intros [|y b] c d H; simpl in *; try lia; auto. rewrite IHa; auto. Qed.

Lemma add_repeat x y c : add (repeat x c) (repeat y c) = repeat (xorb x y) c.
Proof. induction c; simpl; congruence. Qed.

Lemma add_ones a : add (repeat true (length a)) a = map negb a.
Proof. induction a as [|[] a IH]; simpl; congruence. Qed.

Lemma bit_add a : forall b q, length a = length b -> bit (add a b) q = xorb (bit a q) (bit b q).
Proof. unfold bit. induction a; intros [|y b] [|q] H; try easy. simpl. auto. Qed.

Lemma bit_repeat x c : forall q, q < c -> bit (repeat x c) q = x.
Proof. unfold bit. induction c; intros [|q] H; simpl; auto; try lia. apply IHc; lia. Qed.

Lemma bits_ext a b : length a = length b -> (forall q, q < length a -> bit a q = bit b q) -> a = b.
Proof. apply nth_ext. Qed.

Lemma repeat_injective (x y : bool) c : 1 <= c -> repeat x c = repeat y c -> x = y.
Proof. destruct c; simpl; [lia | congruence]. Qed.

Lemma same_spec a b : reflect (a = b) (same a b).
Proof. unfold same. destruct list_eq_dec; now constructor. Qed.

(** ** Weights and distances *)

Lemma weight_app a b : weight (a ++ b) = weight a + weight b.
Proof. induction a; simpl; lia. Qed.

Lemma weight_repeat x c : weight (repeat x c) = if x then c else 0.
Proof. induction c; destruct x; simpl; lia. Qed.

Lemma weight_le a : weight a <= length a.
Proof. induction a as [|[] a IH]; simpl; lia. Qed.

Lemma weight_zero a : weight a = 0 -> a = repeat false (length a).
Proof. induction a as [|[] a IH]; simpl; intros; auto; try lia. f_equal; auto. Qed.

Lemma weight_complement a : weight (map negb a) + weight a = length a.
Proof. induction a as [|[] a IH]; simpl; lia. Qed.

Lemma distance_comm a b : distance a b = distance b a.
Proof. unfold distance. now rewrite add_comm. Qed.

Lemma distance_self a : distance a a = 0.
Proof. unfold distance. now rewrite add_self, weight_repeat. Qed.

Lemma distance_cons x y a b : distance (x :: a) (y :: b) = Nat.b2n (xorb x y) + distance a b.
Proof. reflexivity. Qed.

Lemma distance_zero a : forall b, length a = length b -> distance a b = 0 -> a = b.
Proof.
  intros b Same Zero%weight_zero. rewrite <- (add_cancel_l a b), Zero, add_zero; auto.
  rewrite add_length. lia.
Qed.

Lemma distance_triangle a : forall b c, length a = length b -> length b = length c ->
  distance a c <= distance a b + distance b c.
Proof.
  induction a as [|x a IH]; intros [|y b] [|z c] H1 H2; try easy. rewrite !distance_cons.
  specialize (IH b c). destruct x, y, z; simpl in *; lia.
Qed.

(** The triangle is flat if no position changes on both of its sides. *)
Lemma distance_via a : forall b c, length a = length b -> length b = length c ->
  (forall q, bit a q = bit b q \/ bit c q = bit b q) -> distance a c = distance a b + distance c b.
Proof.
  induction a as [|x a IH]; intros [|y b] [|z c] ? ? Once; try easy.
  rewrite !distance_cons, (IH b c); auto; [|exact (fun q => Once (S q))].
  specialize (Once 0). cbn in Once. lia.
Qed.

Lemma one_flip a : forall b, length a = length b -> distance a b = 1 ->
  exists q, forall other, other <> q -> bit a other = bit b other.
Proof.
  induction a as [|x a IH]; intros [|y b] [=]; try easy. rewrite distance_cons. intros One.
  destruct (bool_dec x y); [destruct (IH b) as [q Rest]; try lia; exists (S q) | exists 0].
  - intros [|other] ?; [easy | apply Rest; lia].
  - rewrite (distance_zero a b) by lia. now intros [|other].
Qed.

Lemma distance_noise a noise : length a = length noise -> distance (add a noise) a = weight noise.
Proof. intros. unfold distance. now rewrite add_comm, add_cancel_l. Qed.

(** ** Slices *)

Lemma slice_length a start c : start + c <= length a -> length (slice a start c) = c.
Proof. unfold slice. rewrite firstn_length, skipn_length. lia. Qed.

Lemma bit_slice a start c q : q < c -> bit (slice a start c) q = bit a (start + q).
Proof. intros. unfold bit, slice. now rewrite nth_firstn, nth_skipn. Qed.

Lemma slice_ext a b start c : start + c <= length a -> length a = length b ->
  (forall q, start <= q < start + c -> bit a q = bit b q) -> slice a start c = slice b start c.
Proof.
  intros Fits Same H. apply bits_ext; rewrite !slice_length; auto; try lia.
  intros. rewrite !bit_slice by auto. apply H. lia.
Qed.

Lemma skipn_add q : forall a b, skipn q (add a b) = add (skipn q a) (skipn q b).
Proof. induction q; intros [|u a] [|v b]; simpl; auto. now destruct (skipn q a). Qed.

Lemma slice_add a b start c : slice (add a b) start c = add (slice a start c) (slice b start c).
Proof.
  unfold slice. rewrite skipn_add. generalize (skipn start a), (skipn start b).
  induction c; intros [|? u] [|? v]; simpl; congruence.
Qed.

Lemma chunk_add code name a b :
  chunk code name (add a b) = add (chunk code name a) (chunk code name b).
Proof. apply slice_add. Qed.

Lemma slice_skip a b start c : length a <= start ->
  slice (a ++ b) start c = slice b (start - length a) c.
Proof. intros. unfold slice. now rewrite skipn_app, skipn_all2. Qed.

Lemma slice_front a b start c : start = 0 -> c = length a -> slice (a ++ b) start c = a.
Proof.
  intros -> ->. unfold slice. simpl. now rewrite firstn_app, Nat.sub_diag, firstn_all, app_nil_r.
Qed.

Lemma restrict_length a positions : length (restrict a positions) = length positions.
Proof. apply map_length. Qed.

Lemma bit_restrict a positions t : t < length positions ->
  bit (restrict a positions) t = bit a (nth t positions 0).
Proof. apply nth_map_inside. Qed.

Lemma slice_restrict a start c : start + c <= length a ->
  slice a start c = restrict a (seq start c).
Proof.
  intros. apply bits_ext; rewrite slice_length by auto.
  - now rewrite restrict_length, seq_length.
  - intros. now rewrite bit_slice, bit_restrict, seq_nth by now rewrite ?seq_length.
Qed.

(** ** Counting the ones before a position *)

Definition rank (word : bits) (position : nat) : nat := weight (firstn position word).

Lemma rank_succ a : forall q, rank a (S q) = rank a q + Nat.b2n (bit a q).
Proof.
  unfold rank, bit. induction a; intros [|q]; auto; rewrite !firstn_cons; cbn [weight nth].
  - simpl. lia.
  - rewrite IHa. lia.
Qed.

Lemma rank_mono a q m : q <= m -> rank a q <= rank a m.
Proof. induction 1; auto. rewrite rank_succ. lia. Qed.

Lemma rank_all a q : length a <= q -> rank a q = weight a.
Proof. intros. unfold rank. now rewrite firstn_all2. Qed.

Lemma rank_le a q : rank a q <= weight a.
Proof. rewrite <- (rank_all a (q + length a)) by lia. apply rank_mono. lia. Qed.

Lemma rank_app a b q : rank (a ++ b) q = rank a q + rank b (q - length a).
Proof. unfold rank. now rewrite firstn_app, weight_app. Qed.

Lemma rank_ones c q : rank (repeat true c) q = Nat.min q c.
Proof. unfold rank. now rewrite firstn_repeat, weight_repeat. Qed.

Lemma rank_slice a start c q : q <= c ->
  rank a (start + q) = rank a start + rank (slice a start c) q.
Proof.
  induction q; intros; rewrite ?Nat.add_0_r, ?Nat.add_succ_r, ?rank_succ, ?bit_slice; auto; lia.
Qed.

Lemma support_cons x a : support (x :: a) = (if x then [0] else []) ++ map S (support a).
Proof.
  unfold support. simpl. rewrite <- seq_shift.
  enough (forall l, filter (bit (x :: a)) (map S l) = map S (filter (bit a) l)) as ->
    by now destruct x.
  unfold bit. induction l as [|q l IH]; auto. simpl in *. rewrite IH. now destruct nth.
Qed.

Lemma restrict_cons y data x mask :
  restrict (y :: data) (support (x :: mask))
  = (if x then [y] else []) ++ restrict data (support mask).
Proof. rewrite support_cons. unfold restrict. rewrite map_app, map_map. now destruct x. Qed.

Lemma support_length a : length (support a) = weight a.
Proof.
  induction a as [|x a IH]; auto. rewrite support_cons, app_length, map_length, IH. now destruct x.
Qed.

(** Proves a claim about lengths and weights, by the equations in the database [measures]. *)
Ltac measure := try (rewrite_strat repeat topdown hints measures); cbv iota; auto; lia.

#[export] Hint Rewrite app_length repeat_length map_length seq_length rev_length firstn_length
  skipn_length add_length restrict_length support_length weight_app weight_repeat : measures.

Lemma support_In a q : In q (support a) <-> q < length a /\ bit a q = true.
Proof. unfold support. rewrite filter_In, in_seq. intuition lia. Qed.

Lemma support_NoDup a : NoDup (support a).
Proof. apply NoDup_filter, seq_NoDup. Qed.

(** Number the ones from 0.  Number [t] lies before position [m] just when more than [t] do. *)
Lemma support_before a : forall t m, t < weight a -> (nth t (support a) 0 < m <-> t < rank a m).
Proof.
  unfold rank. induction a as [|x a IH]; intros t [|m] H; try easy. rewrite support_cons.
  destruct x; [destruct t|]; simpl in *; try lia; specialize (IH t m).
  all: rewrite (nth_map_inside S 0); rewrite ?support_length; lia.
Qed.

Lemma support_nth a t : t < weight a ->
  let q := nth t (support a) 0 in q < length a /\ bit a q = true /\ rank a q = t.
Proof.
  intros H q. pose proof (support_before a t q H). pose proof (support_before a t (S q) H).
  assert (In q (support a)) as ?%support_In by (apply nth_In; now rewrite support_length).
  rewrite rank_succ in *. lia.
Qed.

Lemma weight_add e : forall y, length e = length y ->
  weight (add e y) + 2 * weight (restrict y (support e)) = weight y + weight e.
Proof.
  induction e as [|x e IH]; intros [|z y] H; try easy. specialize (IH y).
  rewrite restrict_cons. destruct x, z; simpl in *; lia.
Qed.

(** ** Unary words *)

Lemma unary_length value c : value <= c -> length (unary_encode value c) = c.
Proof. unfold unary_encode. rewrite app_length, !repeat_length. lia. Qed.

Lemma unary_weight value c : weight (unary_encode value c) = value.
Proof. unfold unary_encode. rewrite weight_app, !weight_repeat. lia. Qed.

Lemma bit_unary value c q : bit (unary_encode value c) q = (q <? value).
Proof.
  unfold unary_encode, bit. compare_all.
  - rewrite app_nth1 by now rewrite repeat_length. now apply bit_repeat.
  - rewrite app_nth2 by now rewrite repeat_length. apply nth_repeat.
Qed.

Lemma unary_cost a : forall value, value <= length a ->
  distance a (unary_encode value (length a)) + 2 * rank a value = weight a + value.
Proof.
  unfold unary_encode, rank. induction a as [|x a IH]; intros [|value] H; try easy.
  - unfold distance. rewrite Nat.sub_0_r, app_nil_l, add_zero; auto.
  - simpl in *. rewrite distance_cons. specialize (IH value). destruct x; simpl; lia.
Qed.

Lemma all_words_In c : forall word, In word (all_words c) <-> length word = c.
Proof.
  induction c; intros word; simpl.
  - destruct word; simpl; intuition easy.
  - rewrite in_app_iff, !in_map_iff. split.
    + intros [(rest & <- & H) | (rest & <- & H)]; apply IHc in H; simpl; lia.
    + destruct word as [|[] rest]; simpl; intros H; [lia | right | left];
        exists rest; rewrite IHc; auto.
Qed.

Lemma all_words_NoDup count : NoDup (all_words count).
Proof.
  induction count as [|count IH]; [repeat constructor; easy|]. cbn.
  assert (Second : NoDup (map (cons true) (all_words count)))
    by now apply FinFun.Injective_map_NoDup; [intros ? ? [=]|].
  revert Second. generalize (all_words count) at 1 3. intros others ?. induction IH; auto.
  constructor; auto. now intros [(? & [= ->] & ?)%in_map_iff | (? & [=] & _)%in_map_iff]%in_app_or.
Qed.

Lemma all_words_length m : length (all_words m) = 2 ^ m.
Proof. induction m; auto. simpl. rewrite Nat.pow_succ_r'. unfold bits in *. measure. Qed.
