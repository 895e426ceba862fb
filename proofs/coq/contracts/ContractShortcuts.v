(** * The contracts of running_time.py, except those that count steps

    Lemma 7 needs a faster way to compute several things that the definitions give slowly.  These
    contracts say that the faster ways give the same results. *)

From RobustGray Require Export ContractInputs.
From RobustGray Require Machine ReedMuller.

Lemma direct_reflected_code_ok i k : 1 <= k -> i < 2 ^ k ->
  Spec.direct_reflected_code #i #k = Ok (ints (reflected_code i k)).
Proof.
  enter. rewrite reflected_xor, map_map by auto. f_equal. apply map_ext. intros z.
  rewrite (Z.land_ones _ 1), <- Z.bit0_mod, Z.shiftr_spec, Z.lxor_spec by lia.
  rewrite Z.shiftr_div_pow2, <- (Nat2Z.inj_div i 2 : _ = #i / 2 ^ 1)%Z by lia.
  now rewrite Nat.lxor_spec, <- !testbit_nat.
Qed.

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
  intros Tie. assume. check. rewrite heights, <- Nat.add_1_r.
  destruct (least_unary_spec word) as [? Least]. pose proof (unary_cost word (least_unary word)).
  rewrite (min_ok (least_unary word)); [run | apply in_seq; lia |].
  - replace (filter _ _) with (nearest_values word).
    + rewrite (proj2 (unary_tie_picks tie word Tie)). finish.
    + apply filter_ext_in. intros v ?%in_seq. pose proof (unary_cost word v). lia.
  - intros v ?%in_seq. specialize (Least v). pose proof (unary_cost word v). lia.
Qed.

Lemma bit_constants_ok code : valid_code code -> Spec.bit_constants (python_code code)
  = Ok (map (fun b => #(compute_r code (2 ^ b))) (seq 0 (dimension code))).
Proof.
  enter. apply each_map. intros b ?%in_seq. pose proof (Nat.pow_lt_mono_r 2 b (dimension code)).
  finish.
Qed.

Lemma greedy_block_of_holds code j : valid_code code ->
  holds (Spec.greedy_block_of'requires (python_code code) j)
    (Spec.greedy_block_of (python_code code) j).
Proof.
  intros valid. assume. check.
  rewrite (greedy_loop _ (fun b => compute_r code (2 ^ b)) (greedy_search code)); [|easy|].
  - rewrite (proj1 (greedy_correct valid j ltac:(lia))). finish.
  - intros. compare_all; finish.
Qed.

Lemma weight_from_end code z : z < dimension code ->
  weight (row code (dimension code - 1 - (dimension code - 1 - z))) = weight (row code z).
Proof. intros. equal. Qed.

(** ** Remark 1 *)

(** The spec's monomials, for any integer as the order. *)
Definition monomials (order : Z) (m : nat) : list bits :=
  filter (fun monomial => #(weight monomial) <=? order)%Z (all_words m).

Definition values_of (m : nat) (monomial : bits) : bits :=
  map (Machine.monomial_at monomial) (all_words m).

Lemma monomials_ok order m : Spec.monomials order #m = Ok (map ints (monomials order m)).
Proof. enter. Qed.

Lemma reed_muller_generator_ok order m : Spec.reed_muller_generator order #m
  = Ok (map (fun monomial => ints (values_of m monomial)) (monomials order m)).
Proof.
  enter. apply each_map. intros monomial _. unfold values_of. rewrite map_map. finish.
  apply each_map. intros point _. rewrite combine_map. run. step by (eapply all_map; reflexivity).
  do 2 f_equal. revert point.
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

#[global] Hint Extern 1 (Py.index (map _ (monomials _ _)) #?z = _) =>
  apply (@index_map bits _ [] _ _ z _ eq_refl) : python.

Lemma remark_1_holds order m z : holds (Spec.remark_1'requires order m z) (Spec.remark_1 order m z).
Proof.
  destruct (m <? 0)%Z eqn:Negative.
  { unfold Spec.remark_1'requires, Spec.monomials, Spec.all_words, Py.product. rewrite Negative.
    now destruct Z.leb. }
  assume. assert (Row : z < length (monomials order m)) by (unfold bits; lia).
  follows (row_weight order m z Row).
Qed.
