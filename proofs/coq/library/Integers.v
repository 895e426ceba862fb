(** * Python's operations on integers, as operations on words

    The library holds a word as an integer, [int_of word], with the first bit highest.  These lemmas
    say what shifts, masks, [bit_count] and [bit_length] do to the word. *)

From RobustGray Require Export Execution Masks LibraryModel.
Local Open Scope Z_scope.

Definition push (high : Z) (x : bool) : Z := 2 * high + Z.b2z x.

Lemma int_of_push a : int_of a = fold_left push a 0.
Proof. reflexivity. Qed.

Lemma push_all a : forall high, fold_left push a high = high * 2 ^ #(length a) + int_of a.
Proof.
  rewrite int_of_push. induction a as [|x a IH]; intros high; cbn [fold_left length]; [lia|].
  rewrite IH, (IH (push 0 x)), Nat2Z.inj_succ, Z.pow_succ_r by lia. unfold push. ring.
Qed.

Lemma int_of_app a b : int_of (a ++ b) = int_of a * 2 ^ #(length b) + int_of b.
Proof. now rewrite int_of_push, fold_left_app, push_all. Qed.

Lemma int_of_cons x a : int_of (x :: a) = Z.b2z x * 2 ^ #(length a) + int_of a.
Proof. exact (int_of_app [x] a). Qed.

Lemma int_of_snoc a x : int_of (a ++ [x]) = push (int_of a) x.
Proof. now rewrite int_of_push, fold_left_app. Qed.

Lemma int_of_range a : 0 <= int_of a < 2 ^ #(length a).
Proof.
  induction a as [|x a IH]; [easy|]. cbn [length].
  rewrite int_of_cons, Nat2Z.inj_succ, Z.pow_succ_r by lia. destruct x; cbn [Z.b2z]; lia.
Qed.

Lemma int_of_repeat x c : int_of (repeat x c) = if x then 2 ^ #c - 1 else 0.
Proof.
  induction c; [now destruct x|]. cbn [repeat].
  rewrite int_of_cons, IHc, repeat_length, Nat2Z.inj_succ, Z.pow_succ_r by lia.
  destruct x; cbn [Z.b2z]; lia.
Qed.

Lemma int_of_padded c a : int_of (zeros c ++ a) = int_of a.
Proof. now rewrite int_of_app, int_of_repeat. Qed.

Lemma halves x : x = push (x / 2) (Z.odd x).
Proof. rewrite <- Z.div2_div. apply Z.div2_odd. Qed.

(** ** Bitwise operations *)

Lemma push_bitwise op f :
  (forall a b t, Z.testbit (op a b) t = f (Z.testbit a t) (Z.testbit b t)) ->
  forall a b x y, op (push a x) (push b y) = push (op a b) (f x y).
Proof.
  intros Bits a b x y. apply Z.bits_inj'. intros t Ht. rewrite Bits. unfold push.
  destruct (Z.eq_dec t 0) as [-> | ?]; [now rewrite !Z.testbit_0_r|].
  replace t with (Z.succ (t - 1)) by lia. now rewrite !Z.testbit_succ_r, Bits by lia.
Qed.

Lemma lxor_words a b : length a = length b -> Z.lxor (int_of a) (int_of b) = int_of (add a b).
Proof.
  rewrite !int_of_push. change 0 with (Z.lxor 0 0) at 3. generalize 0 at 1 3. generalize 0.
  revert b. induction a as [|x a IH]; intros [|y b] h h' H; try easy. cbn [fold_left add].
  now rewrite IH, (push_bitwise _ _ Z.lxor_spec) by auto.
Qed.

Lemma land_words a b : length a = length b -> Z.land (int_of a) (int_of b) = int_of (both a b).
Proof.
  rewrite !int_of_push. change 0 with (Z.land 0 0) at 3. generalize 0 at 1 3. generalize 0.
  revert b. induction a as [|x a IH]; intros [|y b] h h' H; try easy. cbn [fold_left both].
  now rewrite IH, (push_bitwise _ _ Z.land_spec) by auto.
Qed.

Lemma shiftl_word a c : Z.shiftl (int_of a) #c = int_of (a ++ zeros c).
Proof. rewrite int_of_app, int_of_repeat, repeat_length, Z.shiftl_mul_pow2; lia. Qed.

Lemma join_words a b c : length b = c ->
  Z.lxor (Z.shiftl (int_of a) #c) (int_of b) = int_of (a ++ b).
Proof.
  intros <-. rewrite shiftl_word, <- (int_of_padded (length a) b), lxor_words, add_app;
    rewrite ?app_length, ?repeat_length; auto.
  now rewrite (add_comm _ b), !add_zero.
Qed.

Lemma split_word a b : Z.shiftr (int_of (a ++ b)) #(length b) = int_of a /\
  int_of (a ++ b) mod 2 ^ #(length b) = int_of b.
Proof.
  pose proof (int_of_range b). rewrite Z.shiftr_div_pow2, int_of_app by lia. split; symmetry.
  - apply Z.div_unique with (int_of b); lia.
  - apply Z.mod_unique with (int_of a); lia.
Qed.

Lemma shiftr_word a c : Z.shiftr (int_of a) #c = int_of (firstn (length a - c) a).
Proof.
  destruct (le_lt_dec c (length a)).
  - rewrite <- (proj1 (split_word (firstn _ a) (skipn (length a - c) a))).
    rewrite firstn_skipn, skipn_length. f_equal. lia.
  - replace (length a - c)%nat with O by lia. rewrite Z.shiftr_div_pow2 by lia. apply Z.div_small.
    pose proof (int_of_range a). pose proof (Z.pow_le_mono_r 2 #(length a) #c). lia.
Qed.

Lemma low_mask x c : 0 <= c -> Z.land x (Z.shiftl 1 c - 1) = x mod 2 ^ c.
Proof. apply Z.land_ones. Qed.

Lemma all_ones c : Z.shiftl 1 #c - 1 = int_of (ones c).
Proof. now rewrite int_of_repeat, Z.shiftl_1_l. Qed.

Lemma low_word a c : (c <= length a)%nat ->
  Z.land (int_of a) (int_of (ones c)) = int_of (skipn (length a - c) a).
Proof.
  intros. rewrite <- all_ones, low_mask by lia.
  rewrite <- (proj2 (split_word (firstn (length a - c) a) (skipn _ a))).
  rewrite firstn_skipn, skipn_length. do 2 f_equal. lia.
Qed.

Lemma slice_word a start c after : length a = (start + c + after)%nat ->
  Z.land (Z.shiftr (int_of a) #after) (int_of (ones c)) = int_of (slice a start c).
Proof.
  intros H. rewrite shiftr_word, low_word, firstn_length, skipn_firstn_comm
    by (rewrite firstn_length; lia).
  unfold slice. do 2 f_equal; [|f_equal]; lia.
Qed.

Lemma odd_nat i : Z.land #i 1 = Z.b2z (Nat.odd i).
Proof.
  rewrite (Z.land_ones _ 1), <- Nat.bit0_odd by easy. pose proof (Nat.bit0_mod i) as E.
  change (2 ^ 1) with (#2). rewrite <- Nat2Z.inj_mod, <- E. now destruct Nat.testbit.
Qed.

(** ** Counting ones *)

Lemma count_push high x : 0 <= high -> Py.bit_count (push high x) = Py.bit_count high + Z.b2z x.
Proof. destruct high, x; cbn; lia. Qed.

Lemma count_word a : Py.bit_count (int_of a) = #(weight a).
Proof.
  induction a as [|x a IH] using rev_ind; auto.
  rewrite int_of_snoc, count_push, weight_app, IH by apply int_of_range. destruct x; simpl; lia.
Qed.

Lemma count_above a c : Py.bit_count (Z.shiftr (int_of a) #c) = #(rank a (length a - c)).
Proof. now rewrite shiftr_word, count_word. Qed.

Lemma count_below a c :
  Py.bit_count (int_of a mod 2 ^ #c) = #(weight a) - #(rank a (length a - c)).
Proof.
  destruct (le_lt_dec c (length a)).
  - rewrite <- low_mask, all_ones, low_word, count_word by lia. unfold rank.
    rewrite <- (firstn_skipn (length a - c) a) at 3. rewrite weight_app. lia.
  - pose proof (int_of_range a). pose proof (Z.pow_le_mono_r 2 #(length a) #c).
    replace (length a - c)%nat with O by lia. rewrite Z.mod_small, count_word by lia. cbn. lia.
Qed.

(** ** The highest one *)

Lemma bit_length_spec x : 0 <= x -> let t := Py.bit_length x in
  0 <= t /\ x < 2 ^ t /\ (x = 0 /\ t = 0 \/ 1 <= t /\ 2 ^ (t - 1) <= x /\
    Z.testbit x (t - 1) = true).
Proof.
  intros H. unfold Py.bit_length. destruct (Z.eqb_spec x 0) as [-> | ?]; [cbn; lia|].
  rewrite Z.abs_eq by auto. cbv zeta. rewrite Z.add_simpl_r, Z.bit_log2 by lia.
  pose proof (Z.log2_nonneg x). pose proof (Z.log2_spec x). unfold Z.succ in *. lia.
Qed.

Lemma bit_length_below x c : 0 <= x < 2 ^ c -> 0 <= Py.bit_length x <= c.
Proof.
  intros H. pose proof (bit_length_spec x) as Spec. cbv zeta in Spec.
  assert (0 <= c) by (destruct c; cbn in H; lia).
  pose proof (Z.pow_le_mono_r 2 c (Py.bit_length x - 1)). lia.
Qed.

Lemma mod_mod_low x c t : 0 <= t <= c -> (x mod 2 ^ c) mod 2 ^ t = x mod 2 ^ t.
Proof.
  intros H. apply Z.bits_inj'. intros b Hb. destruct (Z.lt_ge_cases b t).
  - now rewrite !Z.mod_pow2_bits_low by lia.
  - now rewrite !Z.mod_pow2_bits_high by lia.
Qed.

(** [t] is the place just above the highest one among the lowest [c] bits, so bits [t] to [c - 1]
    are zeros. *)
Lemma next_one a c : exists t, Py.bit_length (int_of a mod 2 ^ #c) = #t /\ (t <= c)%nat /\
  rank a (length a - t) = rank a (length a - c) /\
  (t = O -> int_of a mod 2 ^ #c = 0) /\
  (t <> O -> 2 ^ (#t - 1) <= int_of a mod 2 ^ #c /\ Z.testbit (int_of a) (#t - 1) = true).
Proof.
  pose proof (Z.mod_pos_bound (int_of a) (2 ^ #c) ltac:(lia)) as Range.
  pose proof (bit_length_below _ _ Range) as Short.
  destruct (bit_length_spec _ (proj1 Range)) as (_ & Fits & Top).
  destruct (Z_of_nat_complete _ (proj1 Short)) as [t E]. rewrite E in *. exists t.
  pose proof (count_below a t) as Count.
  rewrite <- (mod_mod_low _ #c), Z.mod_small, count_below in Count by lia.
  rewrite Z.mod_pow2_bits_low in Top by lia. lia.
Qed.

Lemma bit_length_word a : (1 <= weight a)%nat -> (hd O (support a) < length a)%nat /\
  Py.bit_length (int_of a) = #(length a) - #(hd O (support a)) /\
  2 ^ (Py.bit_length (int_of a) - 1) = int_of (ones_from 0 1 a).
Proof.
  induction a as [|[] a IH]; intros H; [easy | |]; rewrite support_cons; cbn [length].
  - replace (Py.bit_length _) with (#(length a) + 1).
    + cbn [ones_from app hd].
      rewrite ones_from_none, int_of_cons, int_of_repeat, repeat_length by lia.
      rewrite Z.add_simpl_r. cbn [andb Nat.eqb Nat.ltb Nat.leb Z.b2z]. lia.
    + pose proof (int_of_range a). rewrite int_of_cons. unfold Py.bit_length. cbn [Z.b2z].
      replace (_ =? 0) with false by lia. f_equal. symmetry.
      apply Z.log2_unique; rewrite ?Z.pow_succ_r; lia.
  - destruct (IH H) as (Inside & Length & Top). change (int_of (false :: a)) with (int_of a).
    change (1 <= weight a)%nat in H. rewrite <- support_length in H.
    destruct (support a); [easy|]. cbn [app map hd] in *. repeat split; auto; lia.
Qed.

(** ** Numbers in binary *)

Lemma pow_nat k : #(2 ^ k) = 2 ^ #k.
Proof. apply (Nat2Z.inj_pow 2). Qed.

Lemma int_of_digits x k : int_of (map (fun z => Z.testbit x #z) (rev (seq 0 k))) = x mod 2 ^ #k.
Proof.
  induction k; [now rewrite Z.mod_1_r|]. rewrite seq_S, rev_unit. cbn [map Nat.add].
  rewrite int_of_cons, IHk, map_length, rev_length, seq_length, Z.testbit_spec' by lia.
  rewrite Nat2Z.inj_succ, Z.pow_succ_r, (Z.mul_comm 2), Z.rem_mul_r by lia. ring.
Qed.

Definition gray (x : Z) : Z := Z.lxor x (Z.shiftr x 1).

Lemma gray_length x : 0 <= x -> 0 <= gray x /\ Py.bit_length (gray x) = Py.bit_length x.
Proof.
  intros H. assert (0 <= gray x) by (apply Z.lxor_nonneg; rewrite Z.shiftr_nonneg; tauto).
  split; auto. destruct (Z.eq_dec x 0) as [-> | ?]; auto. pose proof (Z.log2_nonneg x).
  assert (Bits : forall t, Z.log2 x <= t -> Z.testbit (gray x) t = Z.testbit x t).
  { intros t Ht. unfold gray.
    now rewrite Z.lxor_spec, Z.shiftr_spec, (Z.bits_above_log2 x (t + 1)), xorb_false_r by lia. }
  assert (Top : Z.testbit (gray x) (Z.log2 x) = true) by (rewrite Bits, Z.bit_log2; lia).
  assert (gray x <> 0) by (intros E; now rewrite E, Z.bits_0 in Top).
  unfold Py.bit_length. replace (x =? 0) with false by lia. replace (_ =? 0) with false by lia.
  rewrite !Z.abs_eq by auto. f_equal. apply Z.log2_bits_unique; auto.
  intros t Ht. rewrite Bits, Z.bits_above_log2; lia.
Qed.

Lemma gray_word i k : (i < 2 ^ k)%nat -> int_of (reflected_code i k) = gray #i.
Proof.
  intros H. rewrite reflected_xor, (map_ext _ (fun z => Z.testbit (gray #i) #z)); auto.
  - rewrite int_of_digits. apply Z.mod_small. destruct (gray_length #i) as [Sign Length]; [lia|].
    pose proof (pow_nat k). pose proof (bit_length_below #i #k).
    destruct (bit_length_spec _ Sign) as (_ & Fits & _). rewrite Length in Fits.
    pose proof (Z.pow_le_mono_r 2 (Py.bit_length #i) #k). lia.
  - intros z. unfold gray. rewrite Z.shiftr_div_pow2 by easy.
    rewrite <- (Nat2Z.inj_div i 2 : _ = #i / 2 ^ 1).
    now rewrite Z.lxor_spec, Nat.lxor_spec, !testbit_nat.
Qed.

Lemma lxor_swap a b c d : Z.lxor (Z.lxor a b) (Z.lxor c d) = Z.lxor (Z.lxor a c) (Z.lxor b d).
Proof. now rewrite !Z.lxor_assoc, <- (Z.lxor_assoc b), (Z.lxor_comm b), Z.lxor_assoc. Qed.
