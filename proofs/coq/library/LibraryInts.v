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
  rewrite <- (reflected_code_index message) at 1. rewrite gray_word by apply reflected_index_bound.
  generalize (Nat2Z.is_nonneg (reflected_index message)). generalize (#(reflected_index message)).
  clear. intros i Hi. destruct (same_height i 1 Hi) as [Sign Gray]; [easy|]. fold (gray i) in *.
  apply returns_eq. unfold Library.bits_unreflect. tidy.
  apply (while_returns (fun '(m, shift) => 1 <= shift /\ m = Z.lxor i (Z.shiftr i shift))%Z
    (fun '(_, shift) => Z.max 0 (gray i - shift))); [easy | enough_fuel |].
  intros again [m shift] [Positive ->] Again. run.
  destruct (same_height i shift Hi Positive) as [? Same].
  pose proof (shiftr_zero (Z.lxor i (Z.shiftr i shift)) shift) as Done. rewrite Same in Done by lia.
  branch.
  - apply Again; [|pose proof (Z.pow_gt_lin_r 2 shift); specialize (Gray shift); lia].
    split; [lia|]. rewrite Z.shiftr_lxor, Z.shiftr_shiftr, Zplus_diag_eq_mult_2 by lia. xor_algebra.
  - apply returns_ok. rewrite (proj2 (shiftr_zero i shift Hi ltac:(lia))) by lia. apply Z.lxor_0_r.
Qed.

Lemma step_after_ok i k : i + 1 < 2 ^ k ->
  Library.bits_step_after #i = Ok #(k - 1 - flipped_row (i + 1) k).
Proof.
  intros H. unfold Library.bits_step_after, flipped_row. tidy. f_equal. rewrite Nat.add_sub.
  pose proof (reflected_step k i H) as One%eq_sym%Nat.eq_le_incl.
  apply bit_length_word in One as (Inside & Length & _).
  rewrite add_length, !reflected_length, <- lxor_words, !gray_word in * by measure.
  rewrite <- gray_length by (apply Z.lxor_nonneg; lia).
  replace (gray _) with (Z.lxor (gray #i) (gray #(i + 1))); [lia|].
  unfold gray. rewrite Z.shiftr_lxor, Nat2Z.inj_add. change (#1) with 1%Z. xor_algebra.
Qed.

Lemma majority_ok marker L : length marker = L -> 1 <= L ->
  Library.bits_majority (int_of marker) #L = Ok (Z.b2z (majority_or_first marker)).
Proof.
  intros <- Long. unfold Library.bits_majority, majority_or_first. run.
  replace (_ - 1)%Z with (#(length marker - 1)) by lia. rewrite shiftr_word, count_word.
  replace (int_of _) with (Z.b2z (bit marker 0)); [branch; f_equal; compare_all; lia|].
  replace (length marker - _) with 1 by lia. now destruct marker.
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
  intros Fits. apply returns_eq. unfold Library.bits_unary_encode. tidy.
  destruct (nothing_above mask) as (top & -> & Top).
  pose (above cut := rank mask (length mask - Z.to_nat cut)).
  apply (while_returns (fun '(high, low) => (0 <= low <= high)%Z /\
    above high <= count <= above low) (fun '(high, low) => high - low)%Z); unfold above.
  { rewrite Nat2Z.id, (rank_all _ (_ - Z.to_nat 0)); lia. }
  { enough_fuel. }
  intros again [high low] Invariant Again. branch.
  - assert (low <= (low + high) / 2 < high)%Z by (Z.div_mod_to_equations; lia).
    destruct (Z_of_nat_complete ((low + high) / 2)) as [middle E]; [lia|]. rewrite E in *.
    pose proof (rank_succ mask (length mask - S middle)).
    pose proof (rank_mono mask (length mask - middle) (S (length mask - S middle))).
    run. rewrite count_above, Z.add_1_r, <- Nat2Z.inj_succ.
    branch; apply Again; rewrite ?Nat2Z.id; lia.
  - apply returns_ok. replace high with low in * by lia.
    rewrite <- (Z2Nat.id low), without_low_bits by lia. do 2 f_equal. lia.
Qed.

(** [h] and [z] count the data's ones and zeros in the mask above a cut, and [goal] is a cut that
    the model would choose.  The loop goes down through the cuts.  Its invariant says that once it
    has [passed] the goal, [best] is as good as the goal. *)
Lemma unary_decode_ok data mask : length data = length mask ->
  Library.bits_unary_decode (int_of data) (int_of mask)
  = Ok (int_of (ones_from 0 (count_seen data mask) mask)).
Proof.
  intros Same. apply returns_eq. unfold Library.bits_unary_decode. tidy.
  assert (Apart : forall t, Z.testbit (Z.land (int_of mask) (int_of data)) t = true ->
    Z.testbit (Z.lxor (int_of mask) (Z.land (int_of mask) (int_of data))) t = false).
  { intros t. rewrite Z.lxor_spec, Z.land_spec. lia. }
  rewrite land_words, lxor_words in * by measure.
  pose proof (fun q => cut_cost mask data q Same) as Cost. cbv zeta in Cost.
  set (hits := both mask data) in *. set (misses := add mask hits) in *.
  assert (length hits = length mask /\ length misses = length mask) as [Hits Misses]
    by (subst hits misses; measure).
  pose (h cut := rank hits (length mask - cut)). pose (z cut := rank misses (length mask - cut)).
  destruct (rank_reaches mask _ (count_seen_range data mask)) as (goal & Seen).
  assert (Best : forall c, z goal + h c < z c + h goal \/
    z goal + h c = z c + h goal /\ h goal + z goal <= h c + z c).
  { intros c. generalize (Cost (length mask - goal)), (Cost (length mask - c)),
      (count_seen_first data mask _ Same (rank_le mask (length mask - c))).
    rewrite Seen. unfold before, h, z. lia. }
  assert (Nested : forall c c', h c' <= h c /\ z c' <= z c \/ h c <= h c' /\ z c <= z c')
    by (intros; destruct (le_lt_dec c c'); [left | right]; split; apply rank_mono; lia).
  destruct (nothing_above mask) as (top & -> & Top). rewrite count_word.
  rewrite (proj1 (Cost _)) in Top.
  apply (while_returns (fun state => exists best passed,
      state = (#best, #(z best) + #(weight hits) - #(h best), int_of hits mod 2 ^ #passed)%Z /\
      h best + z best <= h passed + z passed /\
      (h goal + z goal <= h passed + z passed -> h best = h goal /\ z best = z goal)) snd).
  { exists top, (length mask). rewrite Z.mod_small by (rewrite <- Hits; apply int_of_range).
    unfold h, z. rewrite Nat.sub_diag. split; [do 2 f_equal | cbn]; lia. }
  { pose proof (int_of_range hits). enough_fuel. }
  intros again state (best & passed & -> & Invariant) Again. branch.
  - destruct (next_one hits passed) as (next & -> & Below & Level & Zero & Some).
    destruct Some as [Large Bit]; [lia|].
    destruct (next_one misses next) as (cut & E & Below' & Level' & _ & One).
    run. rewrite low_mask, E by lia. run.
    rewrite low_mask, mod_mod_low, count_above, count_below, Hits, Misses in * by lia.
    assert (cut <> next) by (intros ->; rewrite Apart in One by auto; lia).
    assert (Less : (0 <= int_of hits mod 2 ^ #cut < int_of hits mod 2 ^ #passed)%Z).
    { pose proof (Z.mod_pos_bound (int_of hits) (2 ^ #cut)).
      pose proof (Z.pow_le_mono_r 2 #cut (#next - 1)). lia. }
    assert (Down : h next <= h cut /\ z passed <= z next) by (split; apply rank_mono; lia).
    clear - Again Less Invariant Level Level' Down Best Nested.
    branch; (apply Again; [|exact Less]); [exists cut, cut | exists best, cut].
    all: split; [do 2 f_equal; unfold h, z; lia|].
    all: generalize (Best best), (Best cut), (Best passed), (Nested goal next), (Nested goal cut),
      (Nested goal passed); unfold h, z in *; lia.
  - apply returns_ok. rewrite without_low_bits, <- Seen, !(proj1 (Cost _)). do 2 f_equal.
    pose proof (count_below hits passed) as Done. replace (_ mod _)%Z with 0%Z in Done by lia.
    rewrite Hits in Done. change (Py.bit_count 0) with 0%Z in Done.
    generalize (Best passed), (Nested goal passed), (rank_le hits (length mask - goal)).
    unfold h, z in *. lia.
Qed.
