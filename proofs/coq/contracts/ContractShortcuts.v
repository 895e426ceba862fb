(** * The contracts of running_time.py, except those that count steps

    Lemma 7 needs a faster way to compute several things that the definitions give slowly.  These
    contracts say that the faster ways give the same results. *)

From RobustGray Require Export ContractWords.
From RobustGray Require Machine ReedMuller.

Lemma direct_reflected_code_ok i k : 1 <= k -> i < 2 ^ k ->
  Spec.direct_reflected_code #i #k = Ok (ints (reflected_code i k)).
Proof.
  enter; [|now rewrite same_again]. rewrite <- map_rev. execute.
  rewrite reflected_xor, map_map by auto. f_equal. apply map_ext. intros z.
  rewrite (Z.land_ones _ 1), <- Z.bit0_mod, Z.shiftr_spec, Z.lxor_spec by lia.
  rewrite Z.shiftr_div_pow2, <- (Nat2Z.inj_div i 2 : _ = #i / 2 ^ 1)%Z by lia.
  now rewrite Nat.lxor_spec, <- !testbit_nat.
Qed.

#[export] Hint Resolve direct_reflected_code_ok : python.

(** The one-pass unary decoder keeps the number of zeros less the number of ones in each prefix. *)
Lemma heights word : forall start,
  Py.accumulate (map (fun b => 1 - 2 * Z.b2z b)%Z word) start
  = map (fun v => start + #v - 2 * #(rank word v))%Z (seq 0 (S (length word))).
Proof.
  induction word as [|b word IH]; intros start; [cbn; f_equal; lia|].
  cbn [map Py.accumulate length].
  rewrite IH, <- (cons_seq (S _)), <- (seq_shift (S _)), map_cons, map_map.
  f_equal; [cbn; lia|]. apply map_ext. intros v. unfold rank. cbn [firstn weight]. lia.
Qed.

Lemma one_pass_unary_decode_holds word tie : is_tie tie ->
  holds (Spec.one_pass_unary_decode'requires word tie) (Spec.one_pass_unary_decode word tie).
Proof.
  intros Tie. assume. gives (#(picked tie (nearest_values word)));
    [|rewrite unary_decode_picks by auto; finish].
  destruct (least_unary_spec word) as [? Least]. rewrite heights, <- Nat.add_1_r.
  rewrite (map_ext_in _ (fun v => #(unary_costs word v) - #(weight word))%Z); cycle 1.
  { intros v ?%in_seq. pose proof (unary_cost word v). unfold unary_costs. lia. }
  next; [apply (min_ok _ (#(unary_costs word (least_unary word)) - #(weight word))%Z)|].
  - apply in_map_iff. exists (least_unary word). split; auto. apply in_seq. lia.
  - intros ? (v & <- & ?%in_seq)%in_map_iff. specialize (Least v). unfold unary_costs. lia.
  - tidy. rewrite enumerate_table.
    filtered (fun v => unary_costs word v =? unary_costs word (least_unary word)) Z.of_nat.
    + intros v _. compare_all; finish.
    + tidy. fold (nearest_values word). now rewrite (proj2 (unary_tie_picks tie word Tie)).
Qed.

Section Code.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation k := (dimension code).

  Let count : 2 ^ k = blocks code + 1 := blocks_succ code.
  Let rows : 1 <= k := some_row _ valid.

  Lemma direct_codeword_holds i :
    holds (Spec.direct_codeword'requires python i) (Spec.direct_codeword python i).
  Proof.
    assume. gives (ints (base_encode code (reflected_code i k))).
    now rewrite (codeword_closed valid), same_again by lia.
  Qed.

  Lemma bit_constants_ok :
    Spec.bit_constants python = Ok (map (fun b => #(compute_r code (2 ^ b))) (seq 0 k)).
  Proof.
    enter. next; [apply each_map | reflexivity]. intros b ?%in_seq.
    pose proof (Nat.pow_lt_mono_r 2 b k). finish.
  Qed.

  Hint Resolve bit_constants_ok : python.

  Lemma greedy_block_of_holds j :
    holds (Spec.greedy_block_of'requires python j) (Spec.greedy_block_of python j).
  Proof.
    assume. gives (#(block_of code j)). rewrite enumerate_table, <- map_rev.
    lazymatch goal with |- context [Py.for_each (map ?view _) _ ?turn] =>
      assert (Search : forall b block j, Py.for_each (map view (rev (seq 0 b))) (#block, #j) turn
        = Ok (#(block + fst (greedy_search code b j)), #(snd (greedy_search code b j))))
    end.
    { induction b as [|b IH]; intros block rest; [cbn; now rewrite Nat.add_0_r|].
      rewrite seq_S, rev_unit. cbn [map Py.for_each greedy_search Nat.add].
      compare_all; execute; [|apply IH].
      rewrite <- Nat2Z.inj_add, <- Nat2Z.inj_sub, IH by lia. destruct greedy_search. cbn [fst snd].
      now rewrite Nat.add_assoc. }
    step by apply (Search k 0). now rewrite (proj1 (greedy_correct valid j ltac:(lia))).
  Qed.

  Lemma lemma_7_lookup_holds z :
    holds (Spec.lemma_7_lookup'requires python z) (Spec.lemma_7_lookup python z).
  Proof. assume. gives (#(weight (row code z))). do 4 f_equal. lia. Qed.
End Code.

(** ** Remark 1 *)

(** The spec's monomials, for any integer as the order. *)
Definition monomials (order : Z) (m : nat) : list bits :=
  filter (fun monomial => #(weight monomial) <=? order)%Z (all_words m).

Definition values_of (m : nat) (monomial : bits) : bits :=
  map (Machine.monomial_at monomial) (all_words m).

Lemma monomials_ok order m : Spec.monomials order #m = Ok (map ints (monomials order m)).
Proof.
  enter. filtered (fun monomial => #(weight monomial) <=? order)%Z (map Z.b2z); [|reflexivity].
  intros monomial _. run. now destruct Z.leb.
Qed.

#[export] Hint Resolve monomials_ok : python.

Lemma reed_muller_generator_ok order m : Spec.reed_muller_generator order #m
  = Ok (map (fun monomial => ints (values_of m monomial)) (monomials order m)).
Proof.
  enter. next; [apply each_map | reflexivity]. intros monomial _. run.
  unfold values_of. rewrite map_map. next; [apply each_map | reflexivity]. intros point _.
  rewrite combine_map. execute. step by (eapply all_map; reflexivity). do 2 f_equal. revert point.
  induction monomial as [|[] monomial IH]; intros [|[] point]; cbn; auto.
Qed.

Lemma row_weight order m z : z < length (monomials order m) ->
  let monomial := nth z (monomials order m) [] in
  weight monomial <= m /\ weight (values_of m monomial) = 2 ^ (m - weight monomial).
Proof.
  intros Place monomial. assert (Row : In monomial (monomials order m)) by now apply nth_In.
  clearbody monomial. apply filter_In in Row as [<-%all_words_In _].
  split; [apply weight_le | apply ReedMuller.monomial_weight].
Qed.

#[export] Hint Resolve reed_muller_generator_ok : python.

Lemma remark_1_holds order m z : holds (Spec.remark_1'requires order m z) (Spec.remark_1 order m z).
Proof.
  destruct (m <? 0)%Z eqn:Negative.
  { unfold Spec.remark_1'requires, Spec.monomials, Spec.all_words, Py.product. rewrite Negative.
    now destruct Z.leb. }
  assume. rewrite len_map in *. assert (Row : z < length (monomials order m)) by (unfold bits; lia).
  destruct (row_weight order m z Row) as [? Weight].
  gives (#(2 ^ (m - weight (nth z (monomials order m) []))));
    step by (now apply (@index_map bits _ [] _ _ z)); finish.
Qed.
