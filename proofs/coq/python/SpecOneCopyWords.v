(** * The spec's one-copy encoder returns what the model does *)

From RobustGray Require Export SpecOneCopyModel SpecDecoder OneCopyDecoder.

Definition python_label (label : nat * nat) : Z * Z := (#(fst label), #(snd label)).

Lemma one_copy_ones_ok code : Spec.one_copy_ones (python_code code)
  = Ok (map python_label (labels code)).
Proof.
  enter. rewrite (enumerate_map []). next.
  - apply (gather_map _ (fun z => map python_label (map (pair z) (support (row code z))))).
    intros z _. tidy. rewrite (enumerate_map false), map_map.
    filtered (bit (row code z)) (fun q => python_label (z, q)); [|reflexivity].
    intros q _. execute. unfold bit, row, bits. now destruct (nth q _ _).
  - unfold labels, ones_of. cbn [bind]. now rewrite !flat_map_concat_map, concat_map, map_map.
Qed.

Lemma label_inside code label : valid_code code -> label < length (labels code) ->
  let (z, q) := nth label (labels code) (0, 0) in z < dimension code /\ q < base_length code.
Proof.
  intros valid (z & q & Row & One & ->)%ones_cover. unfold labels.
  rewrite (proj2 (ones_place _ _ z q Row One)), <- (row_length valid z Row). auto using bit_inside.
Qed.

Lemma label_ok code label : label < length (labels code) ->
  Py.index (map python_label (labels code)) #label
    = Ok (python_label (nth label (labels code) (0, 0))).
Proof. now apply index_map. Qed.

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

Lemma binary_digits width : forall high value, value < 2 ^ width ->
  map (fun b => Z.land (Z.shiftr #(high * 2 ^ width + value) #b) 1) (rev (seq 0 width))
  = ints (to_binary value width).
Proof.
  induction width as [|w IH]; auto. intros high value. rewrite seq_S, rev_unit, pow_succ.
  intros Fits.
  assert (exists b rest, value = Nat.b2n b * 2 ^ w + rest /\ rest < 2 ^ w /\
    to_binary value (S w) = b :: to_binary rest w) as (b & rest & -> & ? & ->).
  { cbn [to_binary]. compare_all; [exists false, value | exists true, (value - 2 ^ w)];
      cbn [Nat.b2n]; repeat split; lia. }
  replace (high * _ + _) with ((Nat.b2n b + 2 * high) * 2 ^ w + rest) by lia.
  cbn [map Nat.add]. rewrite IH by auto. f_equal.
  rewrite (Z.land_ones _ 1), Z.shiftr_div_pow2 by lia. change (2 ^ 1)%Z with 2%Z.
  replace (2 ^ #w)%Z with (#(2 ^ w)) by apply Nat2Z.inj_pow.
  rewrite <- Nat2Z.inj_div, Nat.div_add_l, Nat.div_small, Nat.add_0_r by lia.
  rewrite parity, Nat.odd_add_mul_2. now destruct b.
Qed.

Lemma complemented b word :
  map (fun x => Z.lxor (Z.b2z x) (Z.b2z b)) word = ints (add (repeat b (length word)) word).
Proof. induction word as [|x word IH]; auto. cbn. rewrite IH. now destruct x, b. Qed.

#[export] Hint Resolve one_copy_ones_ok label_ok : python.

Section Steps.
  Context {code : Code} (valid : valid_code code).
  Notation python := (python_code code).
  Notation k := (dimension code).
  Notation count := (length (steps code)).

  Let power : 2 ^ k = blocks code + 1 := blocks_succ code.

  Lemma one_copy_steps_before_ok i : i <= blocks code ->
    Spec.one_copy_steps_before python #i = Ok #(steps_before code i).
  Proof.
    enter. rewrite enumerate_table. execute. destruct (blocks_counted valid i) as [_ ->]; [lia|].
    now rewrite sum_of_products.
  Qed.

  Hint Resolve one_copy_steps_before_ok : python.

  Lemma one_copy_steps_ok : Spec.one_copy_steps python = Ok #count.
  Proof. enter. unfold steps. rewrite ones_length. unfold steps_before. do 3 f_equal. Qed.

  Lemma one_copy_invert_ok x z stop : length x = base_length code -> z < k ->
    stop <= base_length code ->
    Spec.one_copy_invert python (ints x) #z #stop = Ok (ints (invert (row code z) stop x)).
  Proof.
    intros ? Row ?. pose proof (row_length valid z Row) as Length. enter.
    step by (apply add_ok; rewrite app_length, firstn_length, repeat_length; lia).
    now rewrite <- Length, invert_by_adding by lia.
  Qed.

  Hint Resolve one_copy_invert_ok : python.

  Definition python_step (s : nat) : Spec.Step :=
    Spec.Step'make #(step_block code s) #(step_label code s)
      (ints (base_chunk code s)) (ints (base_chunk code (s + 1))).

  Lemma one_copy_step_ok s : s < count -> Spec.one_copy_step python #s = Ok (python_step s).
  Proof.
    intros Step. enter. rewrite <- map_rev.
    lazymatch goal with |- context [Py.for_each _ _ ?turn] =>
      assert (Search : forall b, b <= k -> forall block s,
        Py.for_each (map Z.of_nat (rev (seq 0 b))) (#block, #s) turn
        = Ok (#(block + fst (step_search code b s)), #(snd (step_search code b s))))
    end.
    { induction b as [|b IH]; intros Width block s'; [cbn; now rewrite Nat.add_0_r|].
      pose proof (Nat.pow_lt_mono_r 2 b k). rewrite seq_S, rev_unit.
      cbn [map Py.for_each step_search Nat.add].
      execute. compare_all; execute; [|apply IH; lia].
      rewrite <- Nat2Z.inj_add, <- Nat2Z.inj_sub, IH by lia. destruct step_search. cbn [fst snd].
      now rewrite Nat.add_assoc. }
    step by apply (Search k (le_n k) 0). clear Search.
    pose proof (search_finds_step valid s Step) as Found.
    destruct (step_search code k s) as [i rest] eqn:Search.
    destruct Found as [<- _]. apply (search_spec valid k (le_n k)) in Search as (_ & Rest & _).
    destruct (step_facts valid s Step) as (Block & ? & _ & Place & ? & Label & Before & After).
    pose proof (flipped_row_range _ Block). cbn [fst snd Nat.add]. execute.
    step by now apply first_label.
    replace (_ + #rest)%Z with (#(step_label code s)).
    - execute. rewrite Label. cbn [python_label fst snd Py.each]. execute.
      unfold python_step, Spec.Step'new.
      now rewrite Before, After, Nat.add_1_r with (n := step_column code s).
    - unfold step_label, steps_before in *. rewrite place_rank in Place |- *. unfold block_row in *.
      lia.
  Qed.
End Steps.

#[export] Hint Resolve one_copy_steps_before_ok one_copy_steps_ok one_copy_invert_ok
  one_copy_step_ok : python.

(** Like [enter], for a function of a [OneCopy] object. *)
Ltac enter_one_copy := enter; cbn [python_one_copy Spec.OneCopy'base Spec.OneCopy'header]; finish.

Section Words.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation python := (python_one_copy code).
  Notation count := (length (steps (base code))).
  Notation T := (period code).

  Let base_valid := valid_base _ valid.
  Let header_valid := valid_header _ valid.

  Lemma marker_ok : Spec.OneCopy'marker python = Ok #(marker (header code)).
  Proof. reflexivity. Qed.

  Hint Resolve marker_ok : python.

  Lemma period_ok : Spec.OneCopy'period python = Ok #T.
  Proof. unfold period. enter_one_copy. Qed.

  Lemma one_copy_d_ok : Spec.OneCopy'd python = Ok #(one_copy_length code).
  Proof. unfold one_copy_length. enter_one_copy. Qed.

  Hint Resolve period_ok one_copy_d_ok : python.

  Lemma one_copy_size_ok : Spec.one_copy_size python = Ok #(one_copy_size code).
  Proof. pose proof (sizes valid). enter_one_copy. Qed.

  Hint Resolve one_copy_size_ok : python.

  Lemma one_copy_is_value_ok z :
    Spec.one_copy_is_value python z = Ok ((0 <=? z) && (z <? #(one_copy_size code)))%Z.
  Proof. enter. branch; finish. Qed.

  Lemma one_copy_label_word_ok s : s < count ->
    Spec.one_copy_label_word python #s = Ok (ints (label_word code s)).
  Proof.
    intros Step. destruct (step_facts base_valid s Step) as (_ & _ & _ & _ & ? & _).
    pose proof (enough_messages _ valid). enter_one_copy. rewrite <- map_rev.
    cbn [python_step Spec.Step'label]. execute.
    pose proof (binary_digits (dimension (header code)) 0 (step_label (base code) s)) as Digits.
    rewrite Nat.mul_0_l, Nat.add_0_l in Digits. rewrite Digits by lia.
    now rewrite base_encode_ok by auto using to_binary_length.
  Qed.

  Hint Resolve one_copy_is_value_ok one_copy_label_word_ok : python.

  Lemma one_copy_header_ok s : s < count -> Spec.one_copy_header python #s
    = Ok (ints (header_word code s)).
  Proof.
    enter. rewrite complemented, (label_word_length valid). views. now rewrite <- !app_assoc.
  Qed.

  Hint Resolve one_copy_header_ok : python.

  Lemma one_copy_encode_ok j : j < one_copy_size code ->
    Spec.one_copy_encode python #j = Ok (ints (one_copy_encode code j)).
  Proof.
    intros Value. pose proof (sizes valid). pose proof (one_copy_encode_length valid j). enter.
    step by (apply div_ok; lia). rewrite <- Nat2Z.inj_div, <- Nat2Z.inj_mod.
    pose proof (Nat.div_mod j T). pose proof (Nat.mod_upper_bound j T).
    assert (j / T < count /\ (1 < j mod T -> j / T + 1 < count)) by nia.
    pose proof (header_length valid (j / T)). pose proof (header_length valid (j / T + 1)).
    pose proof (header_distance valid (j / T)) as Far. unfold distance in Far.
    rewrite <- support_length in Far.
    cbn [python_one_copy Spec.OneCopy'base]. execute.
    cbn [python_step Spec.Step'before Spec.Step'after].
    branch; execute.
    - unfold one_copy_encode. now replace (j mod T =? 0) with false by lia.
    - replace (one_copy_encode code j) with (one_copy_encode code (j / T * T + j mod T))
        by (f_equal; lia).
      rewrite (encode_before valid), walk_none by lia.
      branch; views; do 4 f_equal; lia.
  Qed.
End Words.

#[export] Hint Resolve marker_ok period_ok one_copy_d_ok one_copy_size_ok one_copy_is_value_ok
  one_copy_label_word_ok one_copy_header_ok one_copy_encode_ok : python.

Lemma one_copy_new_ok code : Spec.OneCopy'new (python_code (base code)) (python_code (header code))
  = if length (labels (base code)) <=? 2 ^ dimension (header code)
    then Ok (python_one_copy code) else Error.
Proof.
  unfold Spec.OneCopy'new, Spec.OneCopy'__post_init__. cbn [Spec.OneCopy'base Spec.OneCopy'header].
  execute. compare_all; finish.
Qed.
