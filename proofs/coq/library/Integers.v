(** * Python's operations on integers, as operations on words

    The library holds a word as an integer, [int_of word], with the first bit highest.  These lemmas
    say what shifts, masks, [bit_count] and [bit_length] do to the word. *)

From RobustGray Require Export Execution Masks LibraryModel.
Local Open Scope Z_scope.

Definition push (high : Z) (x : bool) : Z := 2 * high + Z.b2z x.

Lemma int_of_snoc a x : int_of (a ++ [x]) = push (int_of a) x.
Proof. apply fold_left_app. Qed.

Lemma pow_next k : 2 ^ #(S k) = 2 * 2 ^ #k.
Proof. rewrite Nat2Z.inj_succ. apply Z.pow_succ_r. lia. Qed.

Lemma int_of_app a b : int_of (a ++ b) = int_of a * 2 ^ #(length b) + int_of b.
Proof.
  induction b as [|x b IH] using rev_ind; [rewrite app_nil_r; cbn; lia|].
  rewrite app_assoc, !int_of_snoc, IH, last_length, pow_next. unfold push. ring.
Qed.

Lemma int_of_cons x a : int_of (x :: a) = Z.b2z x * 2 ^ #(length a) + int_of a.
Proof. exact (int_of_app [x] a). Qed.

Lemma int_of_range a : 0 <= int_of a < 2 ^ #(length a).
Proof.
  induction a as [|x a IH]; [easy|]. cbn [length]. rewrite int_of_cons, pow_next. lia.
Qed.

Lemma int_of_repeat x c : int_of (repeat x c) = if x then 2 ^ #c - 1 else 0.
Proof.
  induction c; [now destruct x|]. cbn [repeat].
  rewrite int_of_cons, IHc, repeat_length, pow_next. lia.
Qed.

Lemma int_of_padded c a : int_of (zeros c ++ a) = int_of a.
Proof. now rewrite int_of_app, int_of_repeat. Qed.

(** ** Bitwise operations *)

(** [op] on integers is [f] on each bit, and so is [zip] on words. *)
Lemma bitwise_words op f zip :
  (forall a b t, Z.testbit (op a b) t = f (Z.testbit a t) (Z.testbit b t)) ->
  (forall x a y b, zip (x :: a) (y :: b) = f x y :: zip a b) -> zip [] [] = [] -> op 0 0 = 0 ->
  forall a b, length a = length b -> op (int_of a) (int_of b) = int_of (zip a b).
Proof.
  intros Bits Cons Nil Zero a b. change int_of with (fun a => fold_left push a 0). cbv beta.
  rewrite <- Zero at 3. generalize 0 at 1 3. generalize 0. revert b.
  induction a as [|x a IH]; intros [|y b] h h' [=]; [now rewrite Nil|].
  rewrite Cons. cbn [fold_left]. rewrite IH by auto. f_equal. apply Z.bits_inj'. intros t Ht.
  rewrite Bits. unfold push. destruct (Z.eq_dec t 0) as [-> | ?]; [now rewrite !Z.testbit_0_r|].
  replace t with (Z.succ (t - 1)) by lia. now rewrite !Z.testbit_succ_r, Bits by lia.
Qed.

Lemma lxor_words a b : length a = length b -> Z.lxor (int_of a) (int_of b) = int_of (add a b).
Proof. now apply (bitwise_words _ _ _ Z.lxor_spec). Qed.

Lemma land_words a b : length a = length b -> Z.land (int_of a) (int_of b) = int_of (both a b).
Proof. now apply (bitwise_words _ _ _ Z.land_spec). Qed.

(** Proves an identity of exclusive ors, bit by bit. *)
Ltac xor_algebra := apply Z.bits_inj'; intros ? _; rewrite ?Z.lxor_spec, ?Z.bits_0; lia.

Lemma shiftl_word a c : Z.shiftl (int_of a) #c = int_of (a ++ zeros c).
Proof. rewrite int_of_app, int_of_repeat, repeat_length, Z.shiftl_mul_pow2; lia. Qed.

Lemma join_words a b c : length b = c ->
  Z.lxor (Z.shiftl (int_of a) #c) (int_of b) = int_of (a ++ b).
Proof.
  intros <-. rewrite shiftl_word, <- (int_of_padded (length a) b), lxor_words, add_app by measure.
  now rewrite (add_comm _ b), !add_zero.
Qed.

Lemma cut_word a c : Z.shiftr (int_of a) #c = int_of (firstn (length a - c) a) /\
  int_of a mod 2 ^ #c = int_of (skipn (length a - c) a).
Proof.
  rewrite <- (firstn_skipn (length a - c) a) at 1 4. rewrite Z.shiftr_div_pow2, int_of_app by lia.
  pose proof (int_of_range (skipn (length a - c) a)) as Low. rewrite skipn_length in *.
  destruct (le_lt_dec c (length a)).
  - replace (length a - (length a - c))%nat with c in * by lia.
    now rewrite Z.div_add_l, Z.div_small, Z.add_0_r, Z.add_comm, Z.mod_add, Z.mod_small by lia.
  - replace (length a - c)%nat with O in * by lia. change (int_of (firstn 0 a)) with 0.
    pose proof (Z.pow_le_mono_r 2 #(length a - 0) #c). now rewrite Z.div_small, Z.mod_small by lia.
Qed.

Lemma shiftr_word a c : Z.shiftr (int_of a) #c = int_of (firstn (length a - c) a).
Proof. apply cut_word. Qed.

Lemma low_mask x c : 0 <= c -> Z.land x (Z.shiftl 1 c - 1) = x mod 2 ^ c.
Proof. apply Z.land_ones. Qed.

Lemma all_ones c : Z.shiftl 1 #c - 1 = int_of (ones c).
Proof. now rewrite int_of_repeat, Z.shiftl_1_l. Qed.

Lemma low_word a c : Z.land (int_of a) (int_of (ones c)) = int_of (skipn (length a - c) a).
Proof. rewrite <- all_ones, low_mask by lia. apply cut_word. Qed.

Lemma slice_word a start c after : length a = (start + c + after)%nat ->
  Z.land (Z.shiftr (int_of a) #after) (int_of (ones c)) = int_of (slice a start c).
Proof.
  intros H. rewrite shiftr_word, low_word, firstn_length, skipn_firstn_comm.
  unfold slice. do 2 f_equal; [|f_equal]; lia.
Qed.

Lemma odd_nat i : Z.land #i 1 = Z.b2z (Nat.odd i).
Proof. rewrite (Z.land_ones _ 1), <- Nat.bit0_odd, <- testbit_nat, Z.bit0_mod; easy. Qed.

(** ** Counting ones *)

Lemma count_word a : Py.bit_count (int_of a) = #(weight a).
Proof.
  induction a as [|x a IH] using rev_ind; auto. pose proof (proj1 (int_of_range a)).
  rewrite int_of_snoc, weight_app. destruct (int_of a), x; cbn in *; lia.
Qed.

Lemma count_above a c : Py.bit_count (Z.shiftr (int_of a) #c) = #(rank a (length a - c)).
Proof. now rewrite shiftr_word, count_word. Qed.

Lemma count_below a c :
  Py.bit_count (int_of a mod 2 ^ #c) = #(weight a) - #(rank a (length a - c)).
Proof.
  rewrite (proj2 (cut_word a c)), count_word. unfold rank.
  rewrite <- (firstn_skipn (length a - c) a) at 3. measure.
Qed.

(** ** The highest one *)

Lemma bit_length_spec x : 0 <= x -> let t := Py.bit_length x in
  0 <= t /\ x < 2 ^ t /\ (x = 0 /\ t = 0 \/ 1 <= t /\ 2 ^ (t - 1) <= x /\
    Z.testbit x (t - 1) = true).
Proof.
  intros H. unfold Py.bit_length. destruct (Z.eqb_spec x 0) as [-> | ?]; [cbn; lia|].
  rewrite Z.abs_eq by auto. cbv zeta. rewrite Z.add_simpl_r, Z.bit_log2 by lia.
  pose proof (Z.log2_nonneg x). pose proof (Z.log2_spec x). lia.
Qed.

Lemma bit_length_below x c : 0 <= x -> 0 <= c -> Py.bit_length x <= c <-> x < 2 ^ c.
Proof.
  intros. unfold Py.bit_length. destruct (Z.eqb_spec x 0); [|rewrite Z.abs_eq, Z.log2_lt_pow2]; lia.
Qed.

Lemma mod_mod_low x c t : 0 <= t <= c -> (x mod 2 ^ c) mod 2 ^ t = x mod 2 ^ t.
Proof.
  intros. rewrite <- !Z.land_ones, <- Z.land_assoc by lia.
  now rewrite (Z.land_ones (Z.ones c)), Z.ones_mod_pow2 by lia.
Qed.

(** [t] is the place just above the highest one among the lowest [c] bits, so bits [t] to [c - 1]
    are zeros. *)
Lemma next_one a c : exists t, Py.bit_length (int_of a mod 2 ^ #c) = #t /\ (t <= c)%nat /\
  rank a (length a - t) = rank a (length a - c) /\
  (t = O -> int_of a mod 2 ^ #c = 0) /\
  (t <> O -> 2 ^ (#t - 1) <= int_of a mod 2 ^ #c /\ Z.testbit (int_of a) (#t - 1) = true).
Proof.
  pose proof (Z.mod_pos_bound (int_of a) (2 ^ #c) ltac:(lia)) as Range.
  pose proof (bit_length_below _ #c (proj1 Range)) as Short.
  destruct (bit_length_spec _ (proj1 Range)) as ([t E]%Z_of_nat_complete & Fits & Top).
  rewrite E in *. exists t.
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
      rewrite ones_from_none, int_of_cons, int_of_repeat, repeat_length, Z.add_simpl_r; lia.
    + pose proof (int_of_range a). rewrite int_of_cons. unfold Py.bit_length.
      replace (_ =? 0) with false by lia.
      rewrite (Z.log2_unique _ #(length a)); rewrite ?Z.pow_succ_r; lia.
  - destruct (IH H) as (Inside & Length & Top). change (int_of (false :: a)) with (int_of a).
    change (1 <= weight a)%nat in H. rewrite <- support_length in H.
    destruct (support a); [easy|]. cbn [app map hd] in *. repeat split; auto; lia.
Qed.

(** ** Numbers in binary *)

(** This teaches [lia] that the powers of [nat] are those of [Z]. *)
#[global] Instance powers : ZifyClasses.BinOp Nat.pow :=
  { TBOp := Z.pow; TBOpInj := Nat2Z.inj_pow }.
Add Zify BinOp powers.

Definition bits_of (count : nat) (number : Z) : bits :=
  map (fun z => Z.testbit number #z) (rev (seq 0 count)).

Lemma int_of_digits x k : int_of (bits_of k x) = x mod 2 ^ #k.
Proof.
  unfold bits_of. induction k; [now rewrite Z.mod_1_r|]. rewrite seq_S, rev_unit. cbn [map Nat.add].
  rewrite int_of_cons, IHk, map_length, rev_length, seq_length, Z.testbit_spec' by lia.
  rewrite pow_next, (Z.mul_comm 2), Z.rem_mul_r by lia. ring.
Qed.

Lemma bits_of_int word : bits_of (length word) (int_of word) = word.
Proof.
  apply distance_zero, Nat2Z.inj; [unfold bits_of; measure|]. unfold distance.
  rewrite <- count_word, <- lxor_words by (unfold bits_of; measure).
  now rewrite int_of_digits, Z.mod_small, Z.lxor_nilpotent by apply int_of_range.
Qed.

(** ** The reflected code *)

Definition gray (x : Z) : Z := Z.lxor x (Z.shiftr x 1).

Lemma shiftr_zero x c : 0 <= x -> 0 <= c -> Z.shiftr x c = 0 <-> x < 2 ^ c.
Proof. intros. rewrite Z.shiftr_div_pow2, Z.div_small_iff; lia. Qed.

(** Adding a shifted copy leaves the highest one where it is. *)
Lemma same_height x s : 0 <= x -> 1 <= s -> let mixed := Z.lxor x (Z.shiftr x s) in
  0 <= mixed /\ forall c, 0 <= c -> mixed < 2 ^ c <-> x < 2 ^ c.
Proof.
  intros Hx Hs mixed. assert (0 <= mixed) by (apply Z.lxor_nonneg; now rewrite Z.shiftr_nonneg).
  split; auto. intros c Hc. rewrite <- !shiftr_zero by auto. unfold mixed.
  rewrite Z.shiftr_lxor, Z.lxor_eq_0_iff, Z.shiftr_shiftr, Z.add_comm, <- Z.shiftr_shiftr by lia.
  apply (Z.shiftr_nonneg _ c) in Hx. split; [|intros ->; now rewrite Z.shiftr_0_l].
  rewrite (Z.shiftr_div_pow2 _ s) by lia.
  pose proof (Z.div_lt (Z.shiftr x c) (2 ^ s)). pose proof (Z.pow_gt_1 2 s). lia.
Qed.

Lemma gray_length x : 0 <= x -> Py.bit_length (gray x) = Py.bit_length x.
Proof.
  intros Hx. destruct (same_height x 1 Hx) as [Sign Same]; [easy|].
  destruct (bit_length_spec _ Hx) as (? & ? & _), (bit_length_spec _ Sign) as (? & ? & _).
  apply Z.le_antisymm; apply bit_length_below; auto; now apply Same.
Qed.

Lemma gray_word i k : (i < 2 ^ k)%nat -> int_of (reflected_code i k) = gray #i.
Proof.
  intros H. rewrite reflected_xor, (map_ext _ (fun z => Z.testbit (gray #i) #z)); auto.
  - rewrite (int_of_digits (gray #i) k : int_of (map _ _) = _). apply Z.mod_small.
    destruct (same_height #i 1) as [Sign Same]; [lia..|]. split; [|apply Same]; auto; lia.
  - intros z. unfold gray.
    rewrite Z.shiftr_div_pow2, <- (Nat2Z.inj_div i 2 : _ = #i / 2 ^ 1) by easy.
    now rewrite Z.lxor_spec, Nat.lxor_spec, !testbit_nat.
Qed.
