(** * The spec's construction.py and block_arithmetic.py return what the model does *)

From RobustGray Require Export SpecWords.
From RobustGray Require Definitions.

Lemma one_difference i k : 1 <= i < 2 ^ k ->
  support (add (reflected_code (i - 1) k) (reflected_code i k)) = [flipped_row i k] /\
  flipped_row i k < k.
Proof.
  intros. pose proof (reflected_step k (i - 1)) as One. replace (i - 1 + 1) with i in One by lia.
  unfold flipped_row, distance in *. rewrite <- support_length in One.
  pose proof (support_In (add (reflected_code (i - 1) k) (reflected_code i k))) as Inside.
  destruct (support _) as [|q [|]]; cbn [length] in One; try lia. split; auto.
  destruct (proj1 (Inside q)) as [Less _]; [now left|]. autorewrite with lengths in Less. cbn. lia.
Qed.

Lemma flipped_row_ok i k : 1 <= i < 2 ^ k -> Spec.flipped_row #i #k = Ok #(flipped_row i k).
Proof. intros Range. destruct (one_difference i k Range) as [One ?]. enter. now rewrite One. Qed.

Lemma flip_count_ok i z : Spec.flip_count #i #z = Ok #(flip_count i z).
Proof.
  pose proof (pow_positive z). unfold flip_count. rewrite Nat.add_1_r, pow_succ. enter.
  rewrite Z.shiftl_mul_pow2, <- (Nat2Z.inj_pow 2), div_ok, Nat2Z.inj_div by lia. equal.
Qed.

Lemma row_ok code z : z < dimension code ->
  Py.index (map ints (generator code)) #z = Ok (ints (row code z)).
Proof. now apply index_map. Qed.

#[global] Hint Resolve row_ok : python.

Lemma row_weights_ok code : Spec.row_weights (python_code code)
  = Ok (map (fun z => #(weight (row code (dimension code - 1 - z)))) (seq 0 (dimension code))).
Proof.
  enter. f_equal. rewrite (as_table [] (rev _)), rev_length, map_map. apply map_ext_in. item.
  unfold row, dimension, bits in *. rewrite rev_nth by lia. equal.
Qed.

Lemma marker_flips_ok code i : Spec.marker_flips (python_code code) #i = Ok #(3 * marker code * i).
Proof. enter. Qed.

Lemma is_index_ok code z :
  Spec.is_index (python_code code) z = Ok ((0 <=? z) && (z <=? #(blocks code)))%Z.
Proof. pose proof (blocks_succ code). enter. Qed.

Lemma is_block_ok code z :
  Spec.is_block (python_code code) z = Ok ((0 <=? z) && (z <? #(blocks code)))%Z.
Proof. enter. Qed.

Lemma pairwise_table {A} (f : nat -> A) count : forall start,
  Py.pairwise (map f (seq start (S count))) = map (fun i => (f i, f (i + 1))) (seq start count).
Proof.
  induction count as [|count IH]; auto. intros start. cbn [seq map]. rewrite <- IH.
  now rewrite Nat.add_1_r.
Qed.

Lemma accumulate_table (f : nat -> nat) count : forall start,
  Py.accumulate (map (fun i => #(f i)) (seq start count)) #(sum f start)
  = map (fun i => #(sum f i)) (seq start (S count)).
Proof.
  induction count as [|count IH]; auto. intros start. cbn [seq map Py.accumulate].
  now rewrite <- Nat2Z.inj_add, <- sum_succ, IH.
Qed.

Lemma sum_of_products f g count :
  Py.sum (map (fun z => #(f z) * #(g z))%Z (seq 0 count)) = #(sum (fun z => f z * g z) count).
Proof. unfold sum. rewrite <- sum_nat. f_equal. apply map_ext. lia. Qed.

(** len({f(j) for j in range(count)}) *)
Lemma all_different {f : nat -> bits} {count} :
  (forall i j, i < count -> j < count -> f i = f j -> i = j) ->
  Py.len (Py.distinct (Py.same_list Z.eqb) (map (fun j => ints (f j)) (seq 0 count))) = #count.
Proof.
  intros Injective. rewrite (distinct_NoDup _ same_ints); [now rewrite len_map, seq_length|].
  apply NoDup_image; [apply seq_NoDup|]. intros i j ?%in_seq ?%in_seq ?%ints_injective.
  now apply Injective.
Qed.

(** The greedy search for a block, whatever the blocks 1, 2, 4, ... start at.  The loop goes down
    through the bits, and [item b] is what it holds at bit [b]. *)
Lemma greedy_loop {A} (item : nat -> A) start search turn k j :
  (forall b j, search 0 j = (0, j) /\ search (S b) j = if start b <=? j
    then let (i, rest) := search b (j - start b) in (2 ^ b + i, rest) else search b j) ->
  (forall b i j, b < k -> turn (#i, #j) (item b)
    = Ok (if start b <=? j then (#(i + 2 ^ b), #(j - start b)) else (#i, #j))) ->
  Py.for_each (map item (rev (seq 0 k))) (0%Z, #j) turn
  = Ok (#(fst (search k j)), #(snd (search k j))).
Proof.
  intros Search Turn. change 0%Z with (#0). rewrite <- (Nat.add_0_l (fst _)). generalize 0 at 2 3.
  revert j. induction k as [|b IH]; intros j i; [rewrite (proj1 (Search 0 j)); cbn; equal|].
  rewrite seq_S, rev_unit, (proj2 (Search b j)). cbn [map Py.for_each]. rewrite Turn by auto.
  destruct (_ <=? _); cbn [bind]; rewrite IH by auto; [destruct search; cbn|]; equal.
Qed.

Section Construction.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation k := (dimension code).
  Notation c := (ordered_codeword code).
  Notation w := (milestone code).
  Notation r := (block_start code).

  Lemma ordering_ok : Spec.ordering python = Ok (map (fun i => ints (c i)) (seq 0 (2 ^ k))).
  Proof.
    enter. rewrite (range_between 1). replace (2 ^ k) with (1 + blocks code) at 2 by lia.
    apply (for_each_seq Z.of_nat (fun i => map (fun i => ints (c i)) (seq 0 i))).
    intros [|i] ?; [lia|]. cbn [Nat.add]. rewrite (seq_S (S i)), !(seq_S i), !map_app.
    cbn [map Nat.add]. destruct (one_difference (S i) k) as [_ Row]; [lia|].
    pose proof (rectangular _ valid _ (nth_In _ [] Row) : length (row _ _) = _). finish.
  Qed.

  Lemma ordered_codeword_ok i : i <= blocks code ->
    Spec.ordered_codeword python #i = Ok (ints (c i)).
  Proof. enter. now rewrite <- codeword_closed, same_again. Qed.

  Lemma milestone_ok i : i <= blocks code -> Spec.milestone python #i = Ok (ints (w i)).
  Proof.
    enter; [now rewrite <- !app_assoc|].
    assert (Ends : Py.index (ints (w i)) 0%Z = Ok (Z.b2z (Nat.odd i)) /\
                   Py.index (ints (w i)) (-1) = Ok (Z.b2z (Nat.odd i))).
    { unfold milestone, frame. destruct (marker code) as [|L]; [lia|]. split; [reflexivity|].
      cbn [repeat]. rewrite repeat_cons, !app_assoc, map_app. apply index_last. }
    destruct Ends. finish.
  Qed.

  Lemma intermediate_code_ok :
    Spec.intermediate_code python = Ok (map (fun i => ints (w i)) (seq 0 (2 ^ k))).
  Proof.
    enter. rewrite all_different; [finish|]. intros. apply (milestone_injective valid); auto; lia.
  Qed.

  Lemma block_starts_ok : Spec.block_starts python = Ok (map (fun i => #(r i)) (seq 0 (2 ^ k))).
  Proof.
    enter. rewrite blocks_succ, Nat.add_1_r, pairwise_table. run.
    now rewrite (accumulate_table (fun l => distance (w l) (w (l + 1))) _ 0).
  Qed.

  Lemma block_start_ok i : i <= blocks code -> Spec.block_start python #i = Ok #(r i).
  Proof. enter. Qed.

  Lemma size_ok : Spec.size python = Ok #(size code).
  Proof. enter. Qed.

  Lemma is_value_ok z : Spec.is_value python z = Ok ((0 <=? z) && (z <? #(size code)))%Z.
  Proof. enter. Qed.

  Lemma flips_ok i : i < blocks code -> Spec.flips python #i = Ok (map Z.of_nat (flips code i)).
  Proof.
    intros Block. pose proof (flips_length valid Block). pose proof (block_next valid i Block).
    enter. unfold flips. now rewrite before_last, !removelast_firstn_len, map_length, firstn_map.
  Qed.

  Notation located := (Definitions.located valid).

  Lemma block_of_ok j : j < size code -> Spec.block_of python #j = Ok #(block_of code j).
  Proof.
    pose proof (located j). enter. set (earlier := map _ (filter _ _)).
    assert (Found : In #(block_of code j) earlier)
      by (apply in_map, filter_In; rewrite in_seq; lia).
    destruct (greatest_returns earlier) as (? & -> & (i & <- & [_ ?]%filter_In)%in_map_iff & Most);
      [now destruct earlier|].
    apply Most in Found. pose proof (block_start_mono code (block_of code j + 1) i). equal.
  Qed.

  Lemma offset_ok j : j < size code -> Spec.offset python #j = Ok #(offset code j).
  Proof. pose proof (located j). unfold offset in *. enter. Qed.

  Lemma crossover_ok j : j < size code -> Spec.crossover python #j = Ok #(crossover code j).
  Proof. pose proof (located j). unfold crossover. enter. compare_all; finish. Qed.

  Lemma encode_ok j : j < size code -> Spec.encode python #j = Ok (ints (encode code j)).
  Proof.
    pose proof (located j). pose proof (encode_offset valid j). enter.
    unfold encode, offset. compare_all; finish.
  Qed.

  Lemma compute_r_ok i : i <= blocks code -> Spec.compute_r python #i = Ok #(compute_r code i).
  Proof.
    pose proof (Definitions.closed_form_range valid i). enter.
    rewrite sum_of_products. unfold compute_r. finish.
  Qed.
End Construction.
