(** * The reflected code and the ordering of the base code

    This file proves Definition 1's properties, Lemma 1 and Lemma 6, and that the greedy search
    finds the block of a value. *)

From RobustGray Require Export Words.

Lemma pow_succ z : 2 ^ S z = 2 * 2 ^ z.
Proof. reflexivity. Qed.

Lemma pow_positive z : 0 < 2 ^ z.
Proof. induction z; [auto | rewrite pow_succ; lia]. Qed.

Lemma pow_split z k : z < k -> 2 ^ k = 2 ^ (k - 1 - z) * (2 * 2 ^ z).
Proof. intros. rewrite <- pow_succ, <- Nat.pow_add_r. f_equal. lia. Qed.

Lemma odd_next i : Nat.odd (i + 1) = negb (Nat.odd i).
Proof. now rewrite Nat.add_1_r, Nat.odd_succ, Nat.negb_odd. Qed.

(** ** The reflected code *)

Lemma reflected_length k : forall i, length (reflected_code i k) = k.
Proof. induction k; intros; simpl; auto. compare_all; simpl; auto. Qed.

Lemma reflected_index_bound word : reflected_index word < 2 ^ length word.
Proof. induction word as [|[] word IH]; simpl; rewrite ?pow_succ; auto; lia. Qed.

Lemma reflected_index_code k : forall i, i < 2 ^ k -> reflected_index (reflected_code i k) = i.
Proof.
  induction k; intros i H; simpl; [change (2 ^ 0) with 1 in H; lia|].
  compare_all; simpl; rewrite ?reflected_length, IHk; rewrite ?pow_succ in *; lia.
Qed.

Lemma reflected_code_index word : reflected_code (reflected_index word) (length word) = word.
Proof.
  induction word as [|x word IH]; auto. pose proof (reflected_index_bound word).
  destruct x; simpl; rewrite ?pow_succ; compare_all; try lia; f_equal; auto.
  rewrite <- IH at 5. f_equal. lia.
Qed.

Lemma reflected_zero k : reflected_code 0 k = repeat false k.
Proof. induction k; simpl; auto. pose proof (pow_positive k). compare_all; [congruence | lia]. Qed.

Lemma reflected_step k : forall i, i + 1 < 2 ^ k ->
  distance (reflected_code i k) (reflected_code (i + 1) k) = 1.
Proof.
  induction k; intros i H; [change (2 ^ 0) with 1 in H; lia|].
  simpl. rewrite pow_succ in *. compare_all; try lia; rewrite distance_cons; simpl.
  - auto.
  - replace (2 * 2 ^ k - 1 - (i + 1)) with i by lia. now rewrite distance_self.
  - replace (2 * 2 ^ k - 1 - i) with (2 * 2 ^ k - 1 - (i + 1) + 1) by lia.
    rewrite distance_comm. apply IHk. lia.
Qed.

(** ** Counting flips *)

Lemma flip_count_bounds i z :
  2 * 2 ^ z * flip_count i z <= i + 2 ^ z < 2 * 2 ^ z * (flip_count i z + 1).
Proof.
  unfold flip_count. rewrite !Nat.add_1_r, <- pow_succ.
  auto using Nat.mul_div_le, Nat.mul_succ_div_gt, Nat.pow_nonzero.
Qed.

Lemma flip_count_unique i z c :
  2 * 2 ^ z * c <= i + 2 ^ z < 2 * 2 ^ z * (c + 1) -> flip_count i z = c.
Proof. pose proof (flip_count_bounds i z). nia. Qed.

Lemma flip_count_small i z : i < 2 ^ z -> flip_count i z = 0.
Proof. intros. apply flip_count_unique. lia. Qed.

Lemma flip_count_step i z :
  flip_count (i + 1) z
  = flip_count i z + Nat.b2n (xorb (Nat.odd (flip_count i z)) (Nat.odd (flip_count (i + 1) z))).
Proof.
  pose proof (flip_count_bounds i z). pose proof (flip_count_bounds (i + 1) z).
  assert (flip_count (i + 1) z = flip_count i z \/ flip_count (i + 1) z = flip_count i z + 1)
    as [-> | ->] by nia; rewrite ?odd_next; lia.
Qed.

Lemma flip_count_mirror i i' z k : z < k -> i + i' + 1 = 2 * 2 ^ k ->
  Nat.odd (flip_count i z) = Nat.odd (flip_count i' z).
Proof.
  intros Hz H. rewrite (pow_split z k Hz) in H.
  pose proof (flip_count_bounds i z). pose proof (flip_count_bounds i' z).
  assert (Sum : flip_count i z + flip_count i' z = 2 * 2 ^ (k - 1 - z)) by nia.
  apply xorb_eq. now rewrite <- Nat.odd_add, Sum, Nat.odd_mul.
Qed.

Lemma flip_count_add i b z : i < 2 ^ b ->
  flip_count (2 ^ b + i) z = flip_count (2 ^ b) z + flip_count i z.
Proof.
  intros H. destruct (lt_eq_lt_dec z b) as [[Less | ->] | More].
  - rewrite (pow_split z b Less). pose proof (flip_count_bounds i z). pose proof (pow_positive z).
    rewrite (flip_count_unique (_ * _) z (2 ^ (b - 1 - z))) by lia. apply flip_count_unique. lia.
  - rewrite (flip_count_small i), !(flip_count_unique _ b 1); lia.
  - pose proof (Nat.pow_le_mono_r 2 (S b) z) as Le. rewrite pow_succ in Le.
    rewrite !flip_count_small; lia.
Qed.

(** Each bit of the reflected code is the parity of its flips. *)
Fixpoint parities (i k : nat) : bits :=
  match k with 0 => [] | S z => Nat.odd (flip_count i z) :: parities i z end.

Lemma reflected_parities k : forall i, i < 2 ^ k -> reflected_code i k = parities i k.
Proof.
  induction k; intros i H; auto. simpl. rewrite pow_succ in *. compare_all.
  - now rewrite flip_count_small, IHk.
  - rewrite (flip_count_unique i k 1), IHk by lia. f_equal.
    enough (forall m, m <= k -> parities (2 * 2 ^ k - 1 - i) m = parities i m) by auto.
    induction m; intros; simpl; auto. rewrite IHm by lia. f_equal.
    apply flip_count_mirror with k; lia.
Qed.

Lemma flip_count_xor i z : Nat.odd (flip_count i z) = Nat.testbit (Nat.lxor i (i / 2)) z.
Proof.
  rewrite Nat.lxor_spec, Nat.div2_bits, !Nat.testbit_odd. simpl. rewrite Nat.shiftr_div_pow2.
  pose proof (pow_positive z). pose proof (Nat.mod_upper_bound i (2 ^ z)).
  pose proof (Nat.div_mod_eq i (2 ^ z)) as Split. set (m := i / 2 ^ z) in *.
  rewrite (Nat.div2_odd m) in Split.
  rewrite (flip_count_unique i z (Nat.b2n (Nat.odd m) + Nat.div2 m)), Nat.odd_add by lia.
  now destruct (Nat.odd m).
Qed.

Lemma reflected_xor k i : i < 2 ^ k ->
  reflected_code i k = map (Nat.testbit (Nat.lxor i (i / 2))) (rev (seq 0 k)).
Proof.
  intros H. rewrite reflected_parities by auto. clear H. induction k; auto.
  rewrite seq_S, rev_unit. cbn [parities map Nat.add]. now rewrite IHk, flip_count_xor.
Qed.

(** ** Linear combinations *)

Section Rows.
  Variable n : nat.
  Definition of_length (rows : list bits) := Forall (fun r : bits => length r = n) rows.

  Lemma combination_length rows : of_length rows -> forall m, length (combine_rows n rows m) = n.
  Proof.
    induction 1; intros [|[] m]; simpl; rewrite ?add_length, ?IHForall, ?repeat_length; lia.
  Qed.

  Lemma combine_zero rows : forall m, weight m = 0 -> combine_rows n rows m = repeat false n.
  Proof. induction rows; intros [|[] m] H; simpl in *; auto; lia. Qed.

  Lemma combine_add rows : of_length rows -> forall a b, length a = length b ->
    combine_rows n rows (add a b) = add (combine_rows n rows a) (combine_rows n rows b).
  Proof.
    induction 1 as [|r rows Hr Rest IH]; intros [|x a] [|y b] H; try easy;
      try (simpl; now rewrite add_repeat).
    cbn [add combine_rows]. rewrite IH by auto.
    pose proof (combination_length rows Rest a). pose proof (combination_length rows Rest b).
    destruct x, y; simpl; auto.
    - rewrite (add_comm r), add_assoc, add_cancel_l; auto. lia.
    - now rewrite add_assoc.
    - now rewrite <- !add_assoc, (add_comm r).
  Qed.

  Lemma combine_unit rows : of_length rows -> forall m, length m = length rows -> weight m = 1 ->
    combine_rows n rows m = nth (hd 0 (support m)) rows [].
  Proof.
    induction 1 as [|r rows Hr Rest IH]; intros [|x m] H One; try easy.
    rewrite support_cons. destruct x; simpl in *.
    - rewrite combine_zero, add_zero; auto.
    - rewrite IH by auto. rewrite <- support_length in One. now destruct (support m).
  Qed.
End Rows.

(** The weight of all rows added on the way from 0 to [i]. *)
Fixpoint travelled (rows : list bits) (i : nat) : nat :=
  match rows with
  | [] => 0
  | r :: rows => flip_count i (length rows) * weight r + travelled rows i
  end.

(** At most one bit flips in a step, and its row is the one that is added. *)
Lemma travelled_step n rows i : of_length n rows ->
  let change := add (parities i (length rows)) (parities (i + 1) (length rows)) in
  weight change <= 1 ->
  travelled rows (i + 1) = travelled rows i + weight (combine_rows n rows change).
Proof.
  induction 1 as [|r rows Hr _ IH]; simpl; intros One; [now rewrite weight_repeat|].
  rewrite IH by lia. rewrite (flip_count_step i) at 1. destruct xorb; simpl in *; [|lia].
  rewrite combine_zero, add_zero, weight_repeat; lia.
Qed.

Lemma compute_r_travelled code i :
  compute_r code i = 3 * marker code * i + 2 * travelled (generator code) i.
Proof.
  unfold compute_r, row, dimension. do 2 f_equal. induction (generator code) as [|r rows IH]; auto.
  cbn [length travelled]. rewrite sum_succ, <- IH, Nat.add_comm. f_equal.
  - now replace (S (length rows) - 1 - length rows) with 0 by lia.
  - apply sum_ext. intros z Hz.
    now replace (S (length rows) - 1 - z) with (S (length rows - 1 - z)) by lia.
Qed.

Lemma compute_r_zero code : compute_r code 0 = 0.
Proof.
  rewrite compute_r_travelled. enough (travelled (generator code) 0 = 0) by lia.
  induction (generator code); simpl; auto. rewrite flip_count_small by apply pow_positive. lia.
Qed.

Lemma compute_r_add code b i : i < 2 ^ b ->
  compute_r code (2 ^ b + i) = compute_r code (2 ^ b) + compute_r code i.
Proof.
  intros H. rewrite !compute_r_travelled.
  enough (forall rows, travelled rows (2 ^ b + i) = travelled rows (2 ^ b) + travelled rows i)
    as -> by lia.
  induction rows; simpl; auto. rewrite flip_count_add by auto. lia.
Qed.

(** The search finds the last [i] below [2 ^ b] with r_i at most [j]. *)
Lemma greedy_spec code b : forall j i rest, greedy_search code b j = (i, rest) ->
  i < 2 ^ b /\ compute_r code i + rest = j /\ (i + 1 < 2 ^ b -> j < compute_r code (i + 1)).
Proof.
  induction b; intros j i rest; cbn [greedy_search].
  - intros [= <- <-]. rewrite compute_r_zero. change (2 ^ 0) with 1. lia.
  - rewrite pow_succ. compare_all.
    + destruct greedy_search as [low left] eqn:E. apply IHb in E as (Low & Sum & Next).
      intros [= <- <-]. repeat split; [lia | rewrite compute_r_add; lia |].
      intros. rewrite <- Nat.add_assoc, compute_r_add; lia.
    + intros (Low & Sum & Next)%IHb. repeat split; try lia.
      destruct (Nat.eq_dec (i + 1) (2 ^ b)) as [-> | ]; lia.
Qed.

Lemma block_start_succ code i :
  block_start code (i + 1)
  = block_start code i + distance (milestone code i) (milestone code (i + 1)).
Proof. unfold block_start. rewrite Nat.add_1_r at 1. apply sum_succ. Qed.

Lemma block_start_mono code i i' : i <= i' -> block_start code i <= block_start code i'.
Proof. induction 1; auto. rewrite <- Nat.add_1_r, block_start_succ. lia. Qed.

Lemma blocks_succ code : 2 ^ dimension code = blocks code + 1.
Proof. unfold blocks. pose proof (pow_positive (dimension code)). lia. Qed.

(** ** The ordering *)

Section Ordering.
  Context {code : Code} (valid : valid_code code).
  Notation k := (dimension code).
  Notation n := (base_length code).
  Notation L := (marker code).
  Notation c := (ordered_codeword code).
  Notation w := (milestone code).

  Lemma some_block : 1 <= blocks code.
  Proof. pose proof (Nat.pow_gt_1 2 k). pose proof (some_row _ valid). unfold blocks. lia. Qed.

  Lemma rows_length : of_length n (generator code).
  Proof. apply Forall_forall, valid. Qed.

  Lemma base_encode_length m : length (base_encode code m) = n.
  Proof. apply combination_length, rows_length. Qed.

  Lemma base_encode_add a b : length a = length b ->
    base_encode code (add a b) = add (base_encode code a) (base_encode code b).
  Proof. apply combine_add, rows_length. Qed.

  Lemma base_encode_injective a b : length a = k -> length b = k ->
    base_encode code a = base_encode code b -> a = b.
  Proof.
    intros Ha Hb E. apply distance_zero; [lia|]. apply (full_rank _ valid).
    - rewrite add_length. lia.
    - rewrite base_encode_add, E by lia. apply distance_self.
  Qed.

  Lemma codeword_closed i : i <= blocks code -> c i = base_encode code (reflected_code i k).
  Proof.
    induction i; intros H.
    - symmetry. apply combine_zero. now rewrite reflected_zero, weight_repeat.
    - cbn [ordered_codeword]. rewrite IHi by lia. unfold row, flipped_row.
      rewrite <- Nat.add_1_r, Nat.add_sub, <- (combine_unit n _ rows_length).
      + fold (base_encode code (add (reflected_code i k) (reflected_code (i + 1) k))).
        rewrite <- base_encode_add, add_cancel_l; rewrite ?add_length, ?reflected_length; auto; lia.
      + rewrite add_length, !reflected_length. apply Nat.min_id.
      + apply reflected_step. rewrite blocks_succ. lia.
  Qed.

  Lemma codeword_length i : i <= blocks code -> length (c i) = n.
  Proof. intros. rewrite codeword_closed by auto. apply base_encode_length. Qed.

  Lemma message_index m : length m = k ->
    reflected_index m <= blocks code /\ c (reflected_index m) = base_encode code m.
  Proof.
    intros H. pose proof (reflected_index_bound m) as Bound. rewrite H, blocks_succ in Bound.
    rewrite codeword_closed, <- H, reflected_code_index by lia. split; auto; lia.
  Qed.

  Lemma codeword_index m i : length m = k -> i <= blocks code ->
    base_encode code m = c i -> reflected_index m = i.
  Proof.
    intros Hm Hi E. rewrite codeword_closed in E by auto.
    apply base_encode_injective in E as ->; auto using reflected_length.
    apply reflected_index_code. rewrite blocks_succ. lia.
  Qed.

  Lemma codeword_injective i i' : i <= blocks code -> i' <= blocks code -> c i = c i' -> i = i'.
  Proof.
    intros Hi Hi' E. rewrite codeword_closed in E by auto.
    apply codeword_index in E; auto using reflected_length.
    rewrite reflected_index_code in E; auto. rewrite blocks_succ. lia.
  Qed.

  Lemma row_flips_range i : i < blocks code -> 1 <= row_flips code i <= n.
  Proof.
    intros Hi. enough (row_flips code i <> 0 /\ row_flips code i <= n) by lia. split.
    - intros E%distance_zero; [apply codeword_injective in E | rewrite !codeword_length]; lia.
    - unfold row_flips, distance. rewrite weight_le, add_length, !codeword_length; lia.
  Qed.

  Lemma ordering_bijective m : length m = k ->
    exists! i, i < 2 ^ k /\ c i = base_encode code m.
  Proof.
    intros H. exists (reflected_index m). destruct (message_index m H). rewrite blocks_succ.
    split; [split | intros i [? ?]; apply codeword_index]; auto; lia.
  Qed.

  Lemma milestone_length i : i <= blocks code -> length (w i) = word_length code.
  Proof.
    intros. unfold milestone, frame, word_length.
    rewrite !app_length, !repeat_length, codeword_length by auto. lia.
  Qed.

  Lemma milestone_difference i : i < blocks code ->
    add (w i) (w (i + 1)) = frame code true (add (c i) (c (i + 1))).
  Proof.
    intros. unfold milestone, frame.
    rewrite !add_app, add_repeat, odd_next by (rewrite ?repeat_length, ?codeword_length; lia).
    now destruct Nat.odd.
  Qed.

  Lemma milestone_distance i : i < blocks code ->
    distance (w i) (w (i + 1)) = 3 * L + 2 * row_flips code i.
  Proof.
    intros. unfold row_flips, distance. rewrite milestone_difference by auto.
    unfold frame. rewrite !weight_app, weight_repeat. lia.
  Qed.

  Lemma block_next i : i < blocks code ->
    block_start code (i + 1) = block_start code i + 3 * L + 2 * row_flips code i.
  Proof. intros. rewrite block_start_succ, milestone_distance by auto. lia. Qed.

  Lemma compute_r_correct i : i <= blocks code -> compute_r code i = block_start code i.
  Proof.
    induction i; intros H; [apply compute_r_zero|]. pose proof (blocks_succ code).
    rewrite <- Nat.add_1_r, block_next, <- IHi, !compute_r_travelled by lia. unfold row_flips.
    rewrite (travelled_step n _ _ rows_length); fold k; rewrite <- !reflected_parities by lia.
    - unfold distance. rewrite !codeword_closed, <- base_encode_add; rewrite ?reflected_length;
        unfold base_encode; lia.
    - apply Nat.eq_le_incl, reflected_step. lia.
  Qed.

  (** ** Locating a value *)

  Lemma block_of_unique i j : i < blocks code ->
    block_start code i <= j < block_start code (i + 1) -> block_of code j = i.
  Proof.
    intros Hi H. unfold block_of. induction Hi; rewrite seq_S, filter_app; simpl; compare_all.
    - apply last_last.
    - lia.
    - pose proof (block_start_mono code (i + 1) m). lia.
    - now rewrite app_nil_r.
  Qed.

  Lemma greedy_correct j : j < size code ->
    greedy_search code k j = (block_of code j, offset code j) /\ block_of code j < blocks code /\
    block_start code (block_of code j) <= j < block_start code (block_of code j + 1).
  Proof.
    unfold size. intros H. destruct greedy_search as [i rest] eqn:E.
    apply greedy_spec in E as (Low & Sum & Next). rewrite blocks_succ in *.
    rewrite compute_r_correct in Sum by lia.
    assert (i <> blocks code) by (intros ->; lia). rewrite compute_r_correct in Next by lia.
    unfold offset. rewrite (block_of_unique i) by lia. split; [f_equal|]; lia.
  Qed.
End Ordering.
