(** * The spec's one-copy encoder returns what the model does *)

From RobustGray Require Export SpecOneCopyModel SpecDecoder OneCopyDecoder.

Definition python_label (label : nat * nat) : Z * Z := (#(fst label), #(snd label)).

Definition python_step (code : Code) (s : nat) : Spec.Step :=
  Spec.Step'make #(step_block code s) #(step_label code s)
    (ints (base_chunk code s)) (ints (base_chunk code (s + 1))).

Definition python_one_copy_run (code : OneCopy) (decoders : Decoders) (x : bits) :=
  Spec.OneCopyRun'make (ints x) (ints (map (read_marker code x) [S1; S2; S3]))
    #(read_label code decoders x) (map Z.of_nat (read_blocks code decoders x))
    #(one_copy_decode code decoders x).

Ltac more_fields ::= cbn [python_one_copy Spec.OneCopy'base Spec.OneCopy'header python_label fst snd
  python_step Spec.Step'block Spec.Step'label Spec.Step'before Spec.Step'after python_one_copy_run
  Spec.OneCopyRun'word Spec.OneCopyRun'markers Spec.OneCopyRun'label Spec.OneCopyRun'blocks
  Spec.OneCopyRun'estimate].

#[global] Hint Resolve valid_base valid_header : python.
#[global] Hint Extern 1 (Py.index (map python_label _) #?i = _) =>
  apply (index_map (0, 0) _ _ i _ eq_refl) : python.
#[global] Hint Rewrite to_binary_length @label_word_length @header_length @one_copy_encode_length
  using assumption : lengths.

Lemma one_copy_ones_ok code : Spec.one_copy_ones (python_code code)
  = Ok (map python_label (labels code)).
Proof.
  enter. rewrite (enumerate_map []).
  rewrite (gather_map _ (fun z => map python_label (map (pair z) (support (row code z))))).
  - unfold labels, ones_of. now rewrite !flat_map_concat_map, concat_map, map_map.
  - intros z _. rewrite map_map. finish.
Qed.

Lemma label_inside code label : valid_code code -> label < length (labels code) ->
  let (z, q) := nth label (labels code) (0, 0) in z < dimension code /\ q < base_length code.
Proof.
  intros valid (z & q & Row & One & ->)%ones_cover. unfold labels.
  rewrite (proj2 (ones_place _ _ z q Row One)), <- (row_length valid z Row). auto using bit_inside.
Qed.

(** Bisection finds the first label of row [z]. *)
Lemma first_label code z : z < dimension code ->
  Py.bisect (Py.greater (Py.order_pair Z.compare Z.compare) (#z, 0%Z))
    (map python_label (labels code))
  = Ok #(place (row code) z 0).
Proof.
  intros. apply (bisect_ok (python_label (0, 0))); rewrite map_length; unfold labels.
  - rewrite ones_length. apply place_mono. lia.
  - intros ? (i & q & Row & One & ->)%ones_cover.
    rewrite map_nth, (proj2 (ones_place _ _ i q Row One)), place_rank.
    pose proof (proj1 (support_rank _ _ One)). pose proof (place_next (row code) i).
    pose proof (place_mono (row code) (S i) z). pose proof (place_mono (row code) z i).
    unfold Py.greater, Py.less, Py.order_pair. cbn [python_label fst snd].
    destruct (Z.compare_spec #i #z), (Z.compare_spec #q 0); lia.
Qed.

Lemma invert_by_adding r : forall x stop, length x = length r ->
  add x (firstn stop r ++ repeat false (length r - stop)) = invert r stop x.
Proof.
  induction r as [|a r IH]; intros [|b x] [|stop] [=]; auto.
  - apply add_zero. cbn. lia.
  - cbn. now rewrite IH, xorb_comm.
Qed.

Lemma binary_digits width value : value < 2 ^ width ->
  map (fun b => Z.land (Z.shiftr #value #b) 1) (rev (seq 0 width)) = ints (to_binary value width).
Proof.
  rewrite (map_ext _ (fun b => Z.b2z (Z.testbit #value #b)))
    by (intros; now rewrite (Z.land_ones _ 1), <- Z.bit0_mod, Z.shiftr_spec by easy).
  intros Fits. rewrite <- (Nat.mod_small _ _ Fits) at 1. clear Fits.
  induction width as [|w IH]; auto. pose proof (pow_positive w).
  pose proof (Nat.mod_upper_bound value (2 ^ w)).
  rewrite seq_S, rev_unit, pow_succ, Nat.mul_comm, Nat.mod_mul_r, <- Nat.testbit_spec' by lia.
  cbn [map Nat.add to_binary]. rewrite IH, testbit_nat.
  destruct Nat.testbit; cbn [Nat.b2n]; compare_all; cbn [map]; equal.
Qed.

Lemma complemented b word :
  map (fun x => Z.lxor (Z.b2z x) (Z.b2z b)) word = ints (add (repeat b (length word)) word).
Proof. induction word as [|x word IH]; auto. cbn. rewrite IH. now destruct x, b. Qed.

Section Steps.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation k := (dimension code).
  Notation count := (length (steps code)).

  Lemma one_copy_steps_before_ok i : i <= blocks code ->
    Spec.one_copy_steps_before python #i = Ok #(steps_before code i).
  Proof.
    enter. destruct (blocks_counted valid i) as [_ ->]; [lia|]. now rewrite sum_of_products.
  Qed.

  Lemma one_copy_steps_ok : Spec.one_copy_steps python = Ok #count.
  Proof. enter. unfold steps. now rewrite ones_length. Qed.

  Lemma one_copy_invert_ok x z stop : length x = base_length code -> z < k ->
    stop <= base_length code ->
    Spec.one_copy_invert python (ints x) #z #stop = Ok (ints (invert (row code z) stop x)).
  Proof.
    intros ? Row ?. pose proof (row_length valid z Row) as Length. enter.
    now rewrite <- Length, invert_by_adding by lia.
  Qed.

  Lemma one_copy_step_ok s : s < count -> Spec.one_copy_step python #s = Ok (python_step code s).
  Proof.
    intros Step. pose proof (search_finds_step valid s Step) as Found. enter.
    rewrite (greedy_loop _ (fun b => steps_before code (2 ^ b)) (step_search code)); [| easy |].
    - destruct (step_search code k s) as [i rest] eqn:Search.
      destruct Found as [<- _]. apply (search_spec valid k (le_n k)) in Search as (_ & Rest & _).
      destruct (step_facts valid s Step) as (Block & ? & _ & Place & ? & Label & Before & After).
      pose proof (flipped_row_range _ Block). run. step by now apply first_label.
      rewrite place_rank in Place. replace (_ + #rest)%Z with (#(step_label code s))
        by (unfold step_label, steps_before, block_row in *; rewrite place_rank; lia).
      run. rewrite Label. run. unfold python_step.
      now rewrite Before, After, <- (Nat.add_1_r (step_column _ _)).
    - intros b block rest ?. pose proof (Nat.pow_lt_mono_r 2 b k). compare_all; finish.
  Qed.
End Steps.

Section Words.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation python := (python_one_copy code).
  Notation count := (length (steps (base code))).
  Notation T := (period code).

  Lemma OneCopy'marker_ok : Spec.OneCopy'marker python = Ok #(marker (header code)).
  Proof. reflexivity. Qed.

  Lemma OneCopy'period_ok : Spec.OneCopy'period python = Ok #T.
  Proof. unfold period. enter. Qed.

  Lemma OneCopy'd_ok : Spec.OneCopy'd python = Ok #(one_copy_length code).
  Proof. unfold one_copy_length. enter. Qed.

  Lemma one_copy_size_ok : Spec.one_copy_size python = Ok #(one_copy_size code).
  Proof. pose proof (sizes valid). enter. Qed.

  Lemma one_copy_is_value_ok z :
    Spec.one_copy_is_value python z = Ok ((0 <=? z) && (z <? #(one_copy_size code)))%Z.
  Proof. enter. Qed.

  Lemma one_copy_label_word_ok s : s < count ->
    Spec.one_copy_label_word python #s = Ok (ints (label_word code s)).
  Proof.
    intros Step. destruct (step_facts (valid_base _ valid) s Step) as (_ & _ & _ & _ & ? & _).
    pose proof (enough_messages _ valid). enter. rewrite binary_digits by lia. operation.
  Qed.

  Lemma one_copy_header_ok s : s < count -> Spec.one_copy_header python #s
    = Ok (ints (header_word code s)).
  Proof.
    enter. rewrite complemented, (label_word_length valid). views. now rewrite <- !app_assoc.
  Qed.

  Lemma one_copy_encode_ok j : j < one_copy_size code ->
    Spec.one_copy_encode python #j = Ok (ints (one_copy_encode code j)).
  Proof.
    pose proof (sizes valid). enter. pose proof (Nat.div_mod j T).
    pose proof (Nat.mod_upper_bound j T). pose proof (header_distance valid (j / T)) as Far.
    assert (j / T < count /\ (1 < j mod T -> j / T + 1 < count)) by nia.
    unfold distance in Far. rewrite <- support_length in Far. run. branch.
    - unfold one_copy_encode. now replace (j mod T =? 0) with false by lia.
    - replace (one_copy_encode code j) with (one_copy_encode code (j / T * T + j mod T)) by equal.
      rewrite (encode_before valid), walk_none by lia. finish.
  Qed.
End Words.

Lemma one_copy_new_ok code : Spec.OneCopy'new (python_code (base code)) (python_code (header code))
  = if length (labels (base code)) <=? 2 ^ dimension (header code)
    then Ok (python_one_copy code) else Error.
Proof.
  unfold Spec.OneCopy'new, Spec.OneCopy'__post_init__. run. compare_all; finish.
Qed.
