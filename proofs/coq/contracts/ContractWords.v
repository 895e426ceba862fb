(** * The contracts of preliminaries.py, base_code.py, construction.py and block_arithmetic.py

    The lemma [f_holds] proves the contract of [f] for a code of the model.  A contract needs no
    such lemma if it follows at once from [f_ok], which says what [f] returns. *)

From RobustGray Require Export ContractInputs.
From RobustGray Require Rate.

(** ** preliminaries.py *)

Lemma reflected_index_holds word :
  holds (Spec.reflected_index'requires word) (Spec.reflected_index word).
Proof. assume. rewrite len_map in *. known. Qed.

Lemma reflected_step_holds i k : holds (Spec.reflected_step'requires i k) (Spec.reflected_step i k).
Proof. assume. gives 1%Z. now rewrite reflected_step by lia. Qed.

Lemma unary_decode_holds word tie : is_tie tie ->
  holds (Spec.unary_decode'requires word tie) (Spec.unary_decode word tie).
Proof. assume. eexists. now apply unary_decode_picks. Qed.

Lemma majority_holds word tie : is_majority_tie tie ->
  holds (Spec.majority'requires word tie) (Spec.majority word tie).
Proof. assume. rewrite len_map in *. eexists. apply majority_by_tie; auto. lia. Qed.

(** ** Counting *)

Lemma count_once {A} (same : A -> A -> bool) xs x : (forall a b, same a b = true <-> a = b) ->
  NoDup xs -> In x xs -> Py.count same xs x = 1%Z.
Proof.
  intros Same Distinct (front & back & ->)%in_split. apply NoDup_remove_2 in Distinct.
  assert (None : forall ys, ~ In x ys -> filter (same x) ys = []).
  { induction ys as [|y ys IH]; cbn; auto. intros ?. destruct (same x y) eqn:Equal; auto.
    apply Same in Equal. intuition congruence. }
  unfold Py.count. rewrite filter_app. cbn [filter]. rewrite in_app_iff in Distinct.
  now rewrite (proj2 (Same x x)), !None by auto.
Qed.

(** len({f(j) for j in range(count)}) *)
Lemma all_different (f : nat -> bits) count :
  (forall i j, i < count -> j < count -> f i = f j -> i = j) ->
  Py.len (Py.distinct (Py.same_list Z.eqb) (map (fun j => ints (f j)) (seq 0 count))) = #count.
Proof.
  intros Injective. rewrite (distinct_NoDup _ same_ints); [now rewrite len_map, seq_length|].
  apply table_NoDup. auto using ints_injective.
Qed.

(** ** The counts of Algorithm 1 *)

Lemma flip_count_rises i z : flip_count (i + 1) z
  = flip_count i z + if (i + 1) mod 2 ^ (z + 1) =? 2 ^ z then 1 else 0.
Proof.
  rewrite (Nat.add_1_r z), pow_succ. pose proof (pow_positive z).
  pose proof (Nat.div_mod (i + 1) (2 * 2 ^ z) ltac:(lia)) as Split.
  pose proof (Nat.mod_upper_bound (i + 1) (2 * 2 ^ z) ltac:(lia)) as Rest.
  revert Split Rest. generalize ((i + 1) / (2 * 2 ^ z)) ((i + 1) mod (2 * 2 ^ z)). intros q r ? ?.
  rewrite (flip_count_unique (i + 1) z (q + if 2 ^ z <=? r then 1 else 0)),
    (flip_count_unique i z (q + if 2 ^ z <? r then 1 else 0)); compare_all; lia.
Qed.

Lemma flip_count_step_holds i z :
  holds (Spec.flip_count_step'requires i z) (Spec.flip_count_step i z).
Proof.
  assume. pose proof (flip_count_rises (i - 1) z) as Rises. rewrite Nat.sub_add in Rises by lia.
  pose proof (pow_positive (z + 1)). gives (#(flip_count i z) - #(flip_count (i - 1) z))%Z.
  rewrite <- Nat2Z.inj_mod, Rises. generalize (i mod 2 ^ (z + 1)). intros. compare_all; finish.
Qed.

Lemma bit_parities i k :
  forall z, z < k -> bit (parities i k) (k - 1 - z) = Nat.odd (flip_count i z).
Proof.
  induction k as [|k IH]; intros z ?; [lia|]. destruct (Nat.eq_dec z k) as [->|].
  - now replace (S k - 1 - k) with 0 by lia.
  - replace (S k - 1 - z) with (S (k - 1 - z)) by lia. apply IH. lia.
Qed.

(** The count of bit [z] rises just when its row is the one that flips. *)
Lemma flip_count_row i z k : z < k -> i + 1 < 2 ^ k ->
  flip_count (i + 1) z = flip_count i z + Nat.b2n (flipped_row (i + 1) k =? k - 1 - z).
Proof.
  intros. rewrite flip_count_step at 1. do 2 f_equal.
  rewrite <- !(bit_parities _ k), <- !reflected_parities, <- bit_add by (auto with python; lia).
  destruct (one_difference (i + 1) k) as [One _]; [lia|]. rewrite Nat.add_sub in One.
  pose proof (support_In (add (reflected_code i k) (reflected_code (i + 1) k)) (k - 1 - z)) as Bit.
  rewrite One in Bit. autorewrite with lengths in Bit. cbn [In] in Bit. lia.
Qed.

Lemma counted_flips_holds i z k :
  holds (Spec.counted_flips'requires i z k) (Spec.counted_flips i z k).
Proof.
  assume. gives (#(flip_count i z)). rewrite (range_seq 1 i) by lia. execute. f_equal.
  assert (Bit : z < k) by lia. assert (Index : i < 2 ^ k) by lia. clear - Bit Index.
  rewrite (map_ext _ (fun s => #(Nat.b2n (flipped_row s k =? k - 1 - z)))) by lia.
  rewrite Execution.sum_nat. f_equal. induction i as [|i IH].
  - now rewrite flip_count_small by apply pow_positive.
  - rewrite seq_S, map_app, list_sum_app, IH by lia. cbn [Nat.add].
    rewrite <- (Nat.add_1_r i), (flip_count_row i z k) by lia. cbn. lia.
Qed.

Section Code.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).

  Let count : 2 ^ dimension code = blocks code + 1 := blocks_succ code.

  (** ** base_code.py *)

  Lemma minimum_distance_holds :
    holds (Spec.minimum_distance'requires python) (Spec.minimum_distance python).
  Proof. eexists. now apply minimum_distance_ok. Qed.

  (** ** construction.py *)

  Lemma lemma_1_holds message :
    holds (Spec.lemma_1'requires python message) (Spec.lemma_1 python message).
  Proof.
    assume. gives 1%Z. rewrite count_once; auto using same_ints.
    - apply table_NoDup. intros i j ? ? ?%ints_injective%(codeword_injective valid); lia.
    - destruct (message_index valid message) as [? <-]; [lia|].
      apply in_map_iff. eexists. split; [reflexivity|]. apply in_seq. lia.
  Qed.

  Lemma covered_values_holds :
    holds (Spec.covered_values'requires python) (Spec.covered_values python).
  Proof.
    assume. gives (#(size code)). replace (2 ^ dimension code - 1) with (blocks code) by lia.
    unfold size, block_start, sum. rewrite <- Execution.sum_nat. do 2 f_equal.
    apply map_ext_in. intros i [_ Block]%in_seq. pose proof (some_marker _ valid).
    rewrite (flips_length valid Block), (milestone_distance valid i Block). lia.
  Qed.

  Lemma observation_1_holds j :
    holds (Spec.observation_1'requires python j) (Spec.observation_1 python j).
  Proof. assume. gives 1%Z. now rewrite (gray valid) by lia. Qed.

  Lemma observation_2_holds :
    holds (Spec.observation_2'requires python) (Spec.observation_2 python).
  Proof. assume. pose proof (Rate.size_bounds code valid). gives (#(size code)). Qed.

  Lemma observation_3_holds j :
    holds (Spec.observation_3'requires python j) (Spec.observation_3 python j).
  Proof.
    assume. assert (Value : j < size code) by lia.
    destruct (greedy_correct valid j Value) as (_ & Block & _).
    destruct (encode_offset valid j Value) as [_ ?].
    gives (ints (unary_encode (offset code j) (length (flips code (block_of code j))))).
    - step by (apply restrict_ok; intros ? ?%flips_inside; auto with python).
      now rewrite (block_is_unary valid j Value).
    - now rewrite same_again.
  Qed.

  Lemma lemma_2_holds : holds (Spec.lemma_2'requires python) (Spec.lemma_2 python).
  Proof.
    assume. gives (#(size code)). now rewrite all_different by apply (encode_injective valid).
  Qed.

  (** ** block_arithmetic.py *)

  Lemma lemma_6_holds i : holds (Spec.lemma_6'requires python i) (Spec.lemma_6 python i).
  Proof. assume. pose proof (compute_r_correct valid i). gives (#(compute_r code i)). Qed.
End Code.
