(** * The functions of [_bits/_ints.py]

    These are the reflected code, the majority vote and the unary code, on integers.  The lemma
    [f_ok] says what the function [f] returns.  A cut is a number of low bits: the unary codeword
    for a cut has the mask's ones above it. *)

From RobustGray Require Export Integers.

(** Goes past a call, by the lemma on the function called. *)
Tactic Notation "via" uconstr(lemma) := step by (eapply lemma; eauto; lia).

Lemma reflect_ok i k : i < 2 ^ k -> Library.bits_reflect #i = Ok (int_of (reflected_code i k)).
Proof. intros. now rewrite gray_word. Qed.

(** At each turn the message is [i ^ (i >> shift)]. *)
Lemma unreflect_ok message :
  Library.bits_unreflect (int_of message) = Ok #(reflected_index message).
Proof.
  pose proof (reflected_index_bound message) as Bound.
  rewrite <- (reflected_code_index message) at 1. rewrite gray_word by auto.
  generalize (Nat2Z.is_nonneg (reflected_index message)). generalize (#(reflected_index message)).
  clear. intros i Hi. destruct (gray_length i Hi) as [Sign Length].
  destruct (bit_length_spec i Hi) as (Width & Fits & _).
  assert (Short : (Py.bit_length i <= gray i)%Z).
  { rewrite <- Length. apply bit_length_below. split; auto. now apply Z.pow_gt_lin_r. }
  apply returns_eq. unfold Library.bits_unreflect. tidy.
  apply (while_returns (fun '(m, shift) => 1 <= shift /\ m = Z.lxor i (Z.shiftr i shift))%Z
    (fun '(_, shift) => Z.max 0 (Py.bit_length i - shift))); [easy | enough_fuel |].
  intros again [m shift] [Positive ->] Again. run. rewrite Z.shiftr_lxor.
  set (high := Z.shiftr i shift). branch.
  - apply Again.
    + split; [lia|]. rewrite Z.shiftr_lxor. fold high.
      rewrite Z.lxor_assoc, <- (Z.lxor_assoc high), Z.lxor_nilpotent, Z.lxor_0_l.
      unfold high. rewrite Z.shiftr_shiftr by lia. do 2 f_equal. lia.
    + enough (shift < Py.bit_length i)%Z by lia. apply Z.nle_gt. intros Far.
      pose proof (Z.pow_le_mono_r 2 _ _ eq_refl Far). unfold high in Test.
      now rewrite (Z.shiftr_div_pow2 i), Z.div_small, Z.shiftr_0_l in Test by lia.
  - apply returns_ok. replace high with 0%Z; [apply Z.lxor_0_r|].
    apply negb_false_iff, Z.eqb_eq, Z.lxor_eq in Test. rewrite Z.shiftr_div_pow2 in Test by lia.
    assert (0 <= high)%Z by now apply Z.shiftr_nonneg.
    pose proof (Z.div_lt high (2 ^ shift)). pose proof (Z.pow_gt_1 2 shift). lia.
Qed.

Lemma step_after_ok i k : i + 1 < 2 ^ k ->
  Library.bits_step_after #i = Ok #(k - 1 - flipped_row (i + 1) k).
Proof.
  intros H. unfold Library.bits_step_after, flipped_row. tidy. f_equal. rewrite Nat.add_sub.
  pose proof (reflected_step k i H) as One. unfold distance in One.
  destruct (bit_length_word (add (reflected_code i k) (reflected_code (i + 1) k)))
    as (Inside & Length & _); [lia|].
  rewrite add_length, !reflected_length in *.
  rewrite <- lxor_words, !gray_word in Length by (rewrite ?reflected_length; lia).
  unfold gray in Length. rewrite lxor_swap, <- Z.shiftr_lxor, Nat2Z.inj_add in Length.
  destruct (gray_length (Z.lxor #i (#i + #1))) as [_ Same]; [apply Z.lxor_nonneg; lia|].
  unfold gray in Same. change (#1) with 1%Z in *. lia.
Qed.

Lemma majority_ok marker L : length marker = L -> 1 <= L ->
  Library.bits_majority (int_of marker) #L = Ok (Z.b2z (majority_or_first marker)).
Proof.
  intros <- Long. unfold Library.bits_majority, majority_or_first. run.
  destruct marker as [|x rest]; [easy|].
  replace (_ - 1)%Z with (#(length rest)) by (cbn [length]; lia).
  rewrite (proj1 (split_word [x] rest) : Z.shiftr (int_of (x :: rest)) _ = _), count_word.
  change (bit (x :: rest) 0) with x. change (int_of [x]) with (Z.b2z x).
  generalize (length (x :: rest)), (weight (x :: rest)). intros l w.
  branch; f_equal; compare_all; lia.
Qed.

Lemma without_low_bits mask cut :
  Z.shiftl (Z.shiftr (int_of mask) #cut) #cut
  = int_of (ones_from 0 (rank mask (length mask - cut)) mask).
Proof.
  rewrite ones_from_rank, shiftr_word, shiftl_word. destruct (le_lt_dec cut (length mask)).
  - do 3 f_equal. lia.
  - replace (length mask - cut) with 0 by lia. cbn [firstn app]. now rewrite !int_of_repeat.
Qed.

Lemma nothing_above mask : exists top, Py.bit_length (int_of mask) = #top /\
  rank mask (length mask - top) = 0.
Proof.
  destruct (next_one mask (length mask)) as (top & E & _ & Rank & _).
  rewrite Z.mod_small in E by apply int_of_range. rewrite Nat.sub_diag in Rank. eauto.
Qed.

Lemma unary_encode_ok count mask : count <= weight mask ->
  Library.bits_unary_encode #count (int_of mask) = Ok (int_of (ones_from 0 count mask)).
Proof.
  intros Fits. destruct (nothing_above mask) as (top & E & Top).
  apply returns_eq. unfold Library.bits_unary_encode. tidy. rewrite E.
  apply (while_returns (fun state => exists high low, state = (#high, #low) /\ low <= high /\
      rank mask (length mask - high) <= count <= rank mask (length mask - low) + Nat.min low 1 /\
      (1 <= low -> count <= rank mask (length mask - low)))
    (fun '(high, low) => high - low)%Z).
  { exists top, 0. rewrite Nat.sub_0_r, (rank_all _ (length mask)) by auto. split; auto. lia. }
  { enough_fuel. }
  intros again state (high & low & -> & Order & Range & Low) Again. branch.
  - replace ((#low + #high) / 2)%Z with (#((low + high) / 2))
      by (rewrite Nat2Z.inj_div; f_equal; lia).
    pose proof (Nat.div_mod (low + high) 2). pose proof (Nat.mod_upper_bound (low + high) 2).
    set (middle := (low + high) / 2) in *. run. rewrite count_above. branch.
    + apply Again; [|lia]. exists high, (middle + 1). split; [f_equal; lia|].
      pose proof (rank_succ mask (length mask - (middle + 1))).
      pose proof (rank_mono mask (length mask - middle) (S (length mask - (middle + 1)))). lia.
    + apply Again; [|lia]. exists middle, low. split; auto. lia.
  - apply returns_ok. rewrite without_low_bits. do 2 f_equal. replace high with low in * by lia.
    lia.
Qed.

(** The loop goes down through the cuts.  Its invariant says that [best] is at least as good as
    every cut from [passed] up.  [h] and [z] count the data's ones and zeros in the mask above a
    cut. *)
Lemma unary_decode_ok data mask : length data = length mask ->
  Library.bits_unary_decode (int_of data) (int_of mask)
  = Ok (int_of (ones_from 0 (count_seen data mask) mask)).
Proof.
  intros Same. apply returns_eq. unfold Library.bits_unary_decode. tidy.
  assert (Apart : forall t, Z.testbit (Z.land (int_of mask) (int_of data)) t = true ->
    Z.testbit (Z.lxor (int_of mask) (Z.land (int_of mask) (int_of data))) t = false).
  { intros t. rewrite Z.lxor_spec, Z.land_spec. now intros [-> ->]%andb_prop. }
  pose proof (fun q => cut_cost mask data q Same) as Cost. cbv zeta in Cost.
  assert (Hits : length (both mask data) = length mask) by (rewrite both_length; lia).
  assert (Misses : length (add mask (both mask data)) = length mask) by (rewrite add_length; lia).
  rewrite land_words, lxor_words in * by auto.
  set (hits := both mask data) in *. set (misses := add mask hits) in *. clearbody misses hits.
  pose (h cut := rank hits (length mask - cut)). pose (z cut := rank misses (length mask - cut)).
  assert (Mono : forall c c', c <= c' -> h c' <= h c /\ z c' <= z c)
    by (split; apply rank_mono; lia).
  assert (Most : forall c, h c <= weight hits) by (intros; apply rank_le).
  pose (beats b c := z b + h c < z c + h b \/ z b + h c = z c + h b /\ h b + z b <= h c + z c).
  destruct (nothing_above mask) as (top & -> & Top). rewrite count_word.
  apply (while_returns (fun state => exists best passed,
      state = (#best, #(z best) + #(weight hits) - #(h best), int_of hits mod 2 ^ #passed)%Z /\
      h best + z best <= h passed + z passed /\ forall c, passed <= c -> beats best c) snd).
  { exists top, (length mask). rewrite (proj1 (Cost _)) in Top. fold (h top) (z top) in Top.
    rewrite Z.mod_small by (rewrite <- Hits; apply int_of_range).
    split; [do 2 f_equal; lia|]. split; [lia|]. intros c Far.
    assert (h c = 0) by (unfold h; now replace (length mask - c) with 0 by lia).
    unfold beats. lia. }
  { pose proof (int_of_range hits). enough_fuel. }
  intros again state (best & passed & -> & Small & Best) Again.
  pose proof (Best passed (le_n _)) as Here. unfold beats in Here. branch.
  - destruct (next_one hits passed) as (next & -> & Below & Level & Zero & One).
    destruct (next_one misses next) as (cut & E & Below' & Level' & _ & One').
    rewrite Hits, Misses in *. change (h next = h passed) in Level.
    change (z cut = z next) in Level'. run. rewrite low_mask, E by lia. run.
    rewrite low_mask, mod_mod_low, count_above, count_below, Hits, Misses by lia.
    fold (h cut) (z cut). destruct One as [Large Bit]; [lia|].
    assert (cut <> next) by (intros ->; rewrite Apart in One' by auto; lia).
    assert (Less : (0 <= int_of hits mod 2 ^ #cut < int_of hits mod 2 ^ #passed)%Z).
    { pose proof (Z.mod_pos_bound (int_of hits) (2 ^ #cut)).
      pose proof (Z.pow_le_mono_r 2 #cut (#next - 1)). lia. }
    assert (New : forall c, cut <= c -> beats cut c \/ beats best c).
    { intros c Hc. destruct (le_lt_dec passed c); auto. unfold beats.
      clear - Mono Hc l Level Level' Here Below.
      pose proof (Mono cut c). pose proof (Mono c passed).
      destruct (le_lt_dec next c); [pose proof (Mono next c) | pose proof (Mono c next)]; lia. }
    pose proof (Mono cut passed ltac:(lia)) as Lower. clear - Again Less New Lower Small.
    branch; (apply Again; [|exact Less]); [exists cut, cut | exists best, cut];
      (split; [do 2 f_equal; lia|]); (split; [lia|]); intros c ?%New; unfold beats in *; lia.
  - apply returns_ok. rewrite without_low_bits. do 2 f_equal.
    pose proof (count_below hits passed) as Done. replace (_ mod _)%Z with 0%Z in Done by lia.
    rewrite Hits in Done. fold (h passed) in Done. change (Py.bit_count 0) with 0%Z in Done.
    destruct (rank_reaches mask _ (count_seen_range data mask)) as (q & Hq & Rank).
    assert (Beats : beats best (length mask - q)).
    { destruct (le_lt_dec passed (length mask - q)); auto. unfold beats.
      pose proof (Mono (length mask - q) passed). pose proof (Most (length mask - q)). lia. }
    pose proof (count_seen_first data mask _ Same (rank_le mask (length mask - best))) as First.
    rewrite <- Rank in *. unfold beats, before, h, z in Beats, First.
    replace (length mask - (length mask - q)) with q in Beats by lia.
    pose proof (Cost q) as A. pose proof (Cost (length mask - best)) as B. clear - Beats First A B.
    lia.
Qed.
