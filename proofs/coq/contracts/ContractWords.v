(** * The contracts of construction.py and block_arithmetic.py

    The lemma [f_holds] proves the contract of [f] for a code of the model.  A contract needs no
    such lemma if it follows at once from [f_ok], or from one fact about the model. *)

From RobustGray Require Export ContractInputs.

(** ** The counts of Algorithm 1 *)

Lemma flip_count_step_holds i z :
  holds (Spec.flip_count_step'requires i z) (Spec.flip_count_step i z).
Proof.
  assume. pose proof (pow_positive z). pose proof (Nat.pow_add_r 2 z 1 : _ = 2 ^ z * 2). check.
  pose proof (Nat.div_mod i (2 ^ (z + 1))) as Split.
  pose proof (Nat.mod_upper_bound i (2 ^ (z + 1))) as Rest. revert Split Rest.
  generalize (i / 2 ^ (z + 1)) (i mod 2 ^ (z + 1)). intros q r ? ?.
  rewrite (flip_count_unique i z (q + if 2 ^ z <=? r then 1 else 0)),
    (flip_count_unique (i - 1) z (q + if 2 ^ z <? r then 1 else 0)); compare_all; try nia; finish.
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
  assume. check. as_natural (#i + 1)%Z. rewrite (range_between 1), Nat.add_sub. run.
  f_equal. apply Z.eqb_eq. assert (Range : z < k /\ i < 2 ^ k) by lia. clear - Range.
  rewrite (map_ext _ (fun s => #(Nat.b2n (flipped_row s k =? k - 1 - z)))) by lia.
  rewrite Execution.sum_nat. f_equal. induction i as [|i IH].
  - now rewrite flip_count_small by apply pow_positive.
  - rewrite seq_S, map_app, list_sum_app, IH by lia. cbn [Nat.add].
    rewrite <- (Nat.add_1_r i), (flip_count_row i z k) by lia. cbn. lia.
Qed.

(** ** construction.py *)

Lemma count_once xs x : NoDup xs -> In x xs -> Py.count (Py.same_list Z.eqb) xs x = 1%Z.
Proof.
  intros Distinct Member%(contains_spec _ same_ints). change 1%Z with (Z.b2z true).
  rewrite <- Member. clear Member. unfold Py.count, Py.len.
  induction Distinct as [|y ys New _ IH]; auto. rewrite <- (contains_spec _ same_ints) in New.
  unfold Py.contains in *. cbn [filter existsb]. destruct (Py.same_list _ x y) eqn:Same; auto.
  apply same_ints in Same as ->. cbn [length]. lia.
Qed.

Lemma lemma_1_holds code message : valid_code code ->
  holds (Spec.lemma_1'requires (python_code code) message)
    (Spec.lemma_1 (python_code code) message).
Proof.
  intros valid. assume. check. rewrite count_once; auto.
  - apply NoDup_image; [apply seq_NoDup|].
    intros i j ?%in_seq ?%in_seq ?%ints_injective%(codeword_injective valid); lia.
  - destruct (message_index valid message) as [? <-]; [lia|].
    apply (in_map (fun i => ints (ordered_codeword code i))), in_seq. lia.
Qed.

Lemma block_lengths {code} : valid_code code ->
  Py.sum (map (fun i => #(length (flips code i)) + 1)%Z (seq 0 (2 ^ dimension code - 1)))
  = #(size code).
Proof.
  intros valid. add_sizes. unfold size, block_start, sum. rewrite <- Execution.sum_nat. f_equal.
  apply map_ext_in. intros i [_ Block]%in_seq.
  rewrite (flips_length valid Block), (milestone_distance valid i Block). lia.
Qed.

Lemma observation_3_holds code j : valid_code code ->
  holds (Spec.observation_3'requires (python_code code) j)
    (Spec.observation_3 (python_code code) j).
Proof.
  intros valid. assume. pose proof (Definitions.located valid j). check.
  step by (apply restrict_ok; intros q; generalize (flips_inside code (block_of code j) q);
    autorewrite with lengths; intuition lia).
  rewrite (block_is_unary valid) by lia. finish.
Qed.
