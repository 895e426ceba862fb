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
  step by (apply shiftl_ok; lia). rewrite Z.shiftl_mul_pow2, <- (Nat2Z.inj_pow 2) by lia.
  step by (apply div_ok; lia). rewrite Nat2Z.inj_div. do 2 f_equal; lia.
Qed.

Lemma row_ok code z : z < dimension code ->
  Py.index (map ints (generator code)) #z = Ok (ints (row code z)).
Proof. now apply index_map. Qed.

Lemma row_weights_ok code : Spec.row_weights (python_code code)
  = Ok (map (fun z => #(weight (row code (dimension code - 1 - z)))) (seq 0 (dimension code))).
Proof.
  enter. rewrite <- map_rev. execute. f_equal.
  rewrite (as_table [] (rev _)), rev_length, map_map. apply map_ext_in. intros z ?%in_seq.
  unfold row, dimension, bits in *. rewrite rev_nth by lia. do 3 f_equal. lia.
Qed.

Lemma marker_flips_ok code i : Spec.marker_flips (python_code code) #i = Ok #(3 * marker code * i).
Proof. enter. Qed.

Lemma is_index_ok code z :
  Spec.is_index (python_code code) z = Ok ((0 <=? z) && (z <=? #(blocks code)))%Z.
Proof. pose proof (blocks_succ code). enter. branch; finish. Qed.

#[export] Hint Resolve flipped_row_ok flip_count_ok row_ok row_weights_ok marker_flips_ok
  is_index_ok : python.
#[export] Hint Extern 1 (Py.index (map _ (seq 0 _)) _ = _) => apply index_table : python.

Lemma is_block_ok code z :
  Spec.is_block (python_code code) z = Ok ((0 <=? z) && (z <? #(blocks code)))%Z.
Proof. enter. branch; finish. Qed.

#[export] Hint Resolve is_block_ok : python.
#[export] Hint Rewrite @codeword_length @milestone_length @encode_length
  using solve [assumption | lia] : lengths.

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

Lemma table_NoDup {A} (f : nat -> A) count :
  (forall i j, i < count -> j < count -> f i = f j -> i = j) -> NoDup (map f (seq 0 count)).
Proof.
  intros Injective. apply NoDup_image; [apply seq_NoDup|]. intros i j ?%in_seq ?%in_seq.
  apply Injective; lia.
Qed.

Lemma map_removelast {A B} (f : A -> B) xs : removelast (map f xs) = map f (removelast xs).
Proof. now rewrite !removelast_firstn_len, map_length, firstn_map. Qed.

Section Construction.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation k := (dimension code).
  Notation c := (ordered_codeword code).
  Notation w := (milestone code).
  Notation r := (block_start code).

  Let count : 2 ^ k = blocks code + 1 := blocks_succ code.
  Let rows : 1 <= k := some_row _ valid.

  Lemma ordering_ok :
    Spec.ordering python = Ok (map (fun i => ints (c i)) (seq 0 (2 ^ k))).
  Proof.
    enter. rewrite (range_seq 1 (blocks code)) by lia. next.
    - apply (for_each_seq Z.of_nat (fun i => map (fun i => ints (c i)) (seq 0 i)) _ _ 1).
      intros [|i] ?; [lia|]. cbn [Nat.add]. rewrite (seq_S (S i)), !(seq_S i), !map_app.
      cbn [map Nat.add]. destruct (one_difference (S i) k) as [_ ?]; [lia|].
      assert (length (row code (flipped_row (S i) k)) = base_length code)
        by now apply (rectangular _ valid), nth_In.
      finish.
    - cbn [bind]. do 3 f_equal. lia.
  Qed.

  Hint Resolve ordering_ok : python.

  Lemma ordered_codeword_ok i : i <= blocks code -> Spec.ordered_codeword python #i
    = Ok (ints (c i)).
  Proof. enter. now rewrite <- codeword_closed, same_again. Qed.

  Hint Resolve ordered_codeword_ok : python.

  Lemma milestone_ok i : i <= blocks code -> Spec.milestone python #i = Ok (ints (w i)).
  Proof.
    intros Index. pose proof (some_marker _ valid). enter.
    - now rewrite <- !app_assoc.
    - assert (First : bit (w i) 0 = Nat.odd i) by now unfold milestone, frame;
        destruct (marker code).
      assert (Last : Py.index (ints (w i)) (-1) = Ok (Z.b2z (Nat.odd i))).
      { unfold milestone, frame. destruct (marker code) as [|L]; [lia|]. cbn [repeat].
        rewrite repeat_cons, !app_assoc, map_app. apply index_last. }
      step by (apply (index_bit _ 0); rewrite milestone_length by auto; unfold word_length; lia).
      rewrite First. finish.
  Qed.

  Hint Resolve milestone_ok : python.

  Lemma intermediate_code_ok :
    Spec.intermediate_code python = Ok (map (fun i => ints (w i)) (seq 0 (2 ^ k))).
  Proof.
    enter. rewrite distinct_NoDup; [views; rewrite seq_length; finish | exact same_ints |].
    apply table_NoDup. intros i j ? ? ?%ints_injective.
    apply (milestone_injective valid); auto; lia.
  Qed.

  Hint Resolve intermediate_code_ok : python.

  Lemma block_starts_ok : Spec.block_starts python = Ok (map (fun i => #(r i)) (seq 0 (2 ^ k))).
  Proof.
    enter. rewrite count, Nat.add_1_r, pairwise_table. execute.
    now rewrite (accumulate_table (fun l => distance (w l) (w (l + 1))) _ 0).
  Qed.

  Hint Resolve block_starts_ok : python.

  Lemma block_start_ok i : i <= blocks code -> Spec.block_start python #i = Ok #(r i).
  Proof. enter. Qed.

  Hint Resolve block_start_ok : python.

  Lemma size_ok : Spec.size python = Ok #(size code).
  Proof. enter. Qed.

  Hint Resolve size_ok : python.

  Lemma is_value_ok z : Spec.is_value python z = Ok ((0 <=? z) && (z <? #(size code)))%Z.
  Proof. enter. branch; finish. Qed.

  Hint Resolve is_value_ok : python.

  Lemma flips_ok i : i < blocks code -> Spec.flips python #i = Ok (map Z.of_nat (flips code i)).
  Proof.
    intros Block. pose proof (flips_length valid Block). pose proof (block_next valid i Block).
    pose proof (some_marker _ valid). enter. now rewrite before_last, map_removelast.
  Qed.

  Hint Resolve flips_ok : python.

  Lemma block_of_ok j : j < size code -> Spec.block_of python #j = Ok #(block_of code j).
  Proof.
    intros Value. destruct (greedy_correct valid j Value) as (_ & ? & ?). enter.
    rewrite enumerate_table. filtered (fun i => r i <=? j) Z.of_nat.
    - intros i _. compare_all; finish.
    - tidy. rewrite (max_ok _ #(block_of code j)); auto.
      + apply in_map, filter_In. rewrite in_seq. lia.
      + intros ? (i & <- & [_ ?]%filter_In)%in_map_iff.
        pose proof (block_start_mono code (block_of code j + 1) i). lia.
  Qed.

  Hint Resolve block_of_ok : python.

  Lemma offset_ok j : j < size code -> Spec.offset python #j = Ok #(offset code j).
  Proof.
    intros Value. destruct (greedy_correct valid j Value) as (_ & ? & ?).
    destruct (encode_offset valid j Value) as [_ ?]. unfold offset in *. enter.
  Qed.

  Hint Resolve offset_ok : python.

  Lemma crossover_ok j : j < size code -> Spec.crossover python #j = Ok #(crossover code j).
  Proof.
    intros Value. destruct (greedy_correct valid j Value) as (_ & ? & ?).
    destruct (encode_offset valid j Value) as [_ ?]. unfold crossover. enter. compare_all; finish.
  Qed.

  Hint Resolve crossover_ok : python.

  Lemma encode_ok j : j < size code -> Spec.encode python #j = Ok (ints (encode code j)).
  Proof.
    intros Value. destruct (greedy_correct valid j Value) as (_ & ? & ?).
    destruct (encode_offset valid j Value) as [? _]. enter. unfold encode, offset.
    compare_all; finish.
  Qed.

  Lemma compute_r_ok i : i <= blocks code -> Spec.compute_r python #i = Ok #(compute_r code i).
  Proof.
    intros. pose proof (Definitions.closed_form_range valid i). enter.
    rewrite sum_of_products. unfold compute_r. finish.
  Qed.
End Construction.

#[export] Hint Resolve ordering_ok ordered_codeword_ok milestone_ok intermediate_code_ok
  block_starts_ok block_start_ok size_ok is_value_ok flips_ok block_of_ok offset_ok crossover_ok
  encode_ok compute_r_ok : python.
