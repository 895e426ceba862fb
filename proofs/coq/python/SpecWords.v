(** * The spec's bits.py, preliminaries.py and base_code.py return what the model does *)

From RobustGray Require Export SpecTactics.

(** ** bits.py *)

Lemma is_word_ok word count : length word = count -> Spec.is_word (ints word) #count = Ok true.
Proof. enter. apply all_true. now intros ? ([] & <- & _)%in_map_iff. Qed.

Lemma all_words_ok count : Spec.all_words #count = Ok (map ints (all_words count)).
Proof.
  enter. unfold Py.product. finish. rewrite Nat2Z.id. f_equal. clear.
  induction count as [|count IH]; auto. cbn. now rewrite IH, app_nil_r, map_app, !map_map.
Qed.

Lemma add_ok a b : length a = length b -> Spec.add (ints a) (ints b) = Ok (ints (add a b)).
Proof.
  enter. f_equal. clear. revert b. induction a as [|[] a IH]; intros [|[] b]; cbn; now rewrite ?IH.
Qed.

Lemma weight_ok word : Spec.weight (ints word) = Ok #(weight word).
Proof.
  enter. f_equal. unfold Py.sum. induction word as [|[] word IH]; cbn [map fold_right weight]; lia.
Qed.

Lemma distance_ok a b : length a = length b -> Spec.distance (ints a) (ints b) = Ok #(distance a b).
Proof.
  enter. f_equal. clear. unfold Py.sum, distance. revert b.
  induction a as [|x a IH]; intros [|y b]; auto. cbn [combine map fold_right add weight].
  rewrite IH, Nat2Z.inj_add. now destruct x, y.
Qed.

Lemma differences_ok a b : length a = length b ->
  Spec.differences (ints a) (ints b) = Ok (map Z.of_nat (support (add a b))).
Proof. enter. Qed.

Lemma restrict_ok word positions : (forall q, In q positions -> q < length word) ->
  Spec.restrict (ints word) (map Z.of_nat positions) = Ok (ints (restrict word positions)).
Proof. enter. unfold restrict. now rewrite map_map. Qed.

(** ** preliminaries.py *)

Lemma reflected_code_ok i k : 1 <= k -> i < 2 ^ k ->
  Spec.reflected_code #i #k = Ok (ints (reflected_code i k)).
Proof.
  intros. apply (loop_turns (fun turns f => forall i k, 1 <= k -> i < 2 ^ k -> (#k < turns)%Z ->
    f (#i, #k) = Ok (ints (reflected_code i k)))); [lia | | assumption .. | enough_fuel].
  clear. intros turns again Again i [|k] ? ? ?; [lia|]. pose proof (pow_succ k).
  apply contract_ok; unfold_call; finish. branch.
  - assert (k = 0) as -> by lia. change (2 ^ 1) with 2 in *. now destruct i as [|[|]]; [| |lia].
  - cbn [reflected_code]. replace (S k - 1) with k by lia. replace (#(S k) - 1)%Z with (#k) by lia.
    compare_all; finish. as_natural (#(2 ^ S k) - 1 - #i)%Z. finish.
Qed.

(** The spec reads the bits from the left.  After an odd index, the rest of the code runs
    backwards. *)
Lemma index_by_parities word : forall index,
  Py.for_each (ints word) #index (fun i b => Ok (2 * i + (i + b) mod 2)%Z)
  = Ok #(index * 2 ^ length word
    + if Nat.odd index then 2 ^ length word - 1 - reflected_index word else reflected_index word).
Proof.
  induction word as [|b word IH]; intros index; cbn [map Py.for_each bind length].
  - change (2 ^ 0) with 1. destruct Nat.odd; cbn [reflected_index]; equal.
  - replace (2 * _ + _)%Z with (#(Nat.b2n (xorb (Nat.odd index) b) + 2 * index))
      by (pose proof (parity index); Z.div_mod_to_equations; lia).
    rewrite IH, Nat.odd_add_mul_2. pose proof (reflected_index_bound word). f_equal.
    destruct (Nat.odd index), b; cbn -[Nat.sub Z.of_nat]; rewrite !pow_succ; lia.
Qed.

Lemma reflected_index_ok word : 1 <= length word ->
  Spec.reflected_index (ints word) = Ok #(reflected_index word).
Proof.
  pose proof (reflected_index_bound word). enter; [apply (index_by_parities word 0)|].
  now rewrite reflected_code_index, same_again.
Qed.

Lemma unary_encode_ok value count : value <= count ->
  Spec.unary_encode #value #count = Ok (ints (unary_encode value count)).
Proof.
  pose proof (unary_weight value count). enter. next; [apply all_true | finish].
  unfold unary_encode. rewrite firstn_app, repeat_length, Nat.sub_diag, firstn_repeat, app_nil_r.
  now intros ? (? & <- & ->%repeat_spec)%in_map_iff.
Qed.

Notation unary_costs word value := (distance word%list (unary_encode value (length word))).

(** The values whose unary codes are nearest to the word. *)
Definition nearest_values (word : bits) : list nat :=
  filter (fun v => unary_costs word v =? unary_costs word (least_unary word))
    (seq 0 (length word + 1)).

Lemma least_is_nearest word : In (least_unary word) (nearest_values word).
Proof. apply filter_In. rewrite in_seq. pose proof (proj1 (least_unary_spec word)). lia. Qed.

Lemma unary_decode_any_tie word tie value : In value (nearest_values word) ->
  tie (map Z.of_nat (nearest_values word)) = Ok #value ->
  Spec.unary_decode (ints word) tie = Ok #value.
Proof.
  intros [?%in_seq ?]%filter_In Tie. destruct (least_unary_spec word) as [? Least]. enter.
  - rewrite (min_ok (least_unary word)), <- Tie; [finish | apply in_seq; lia |].
    + do 2 f_equal. apply filter_ext. lia.
    + intros v ?%in_seq. apply inj_le, Least. lia.
  - apply all_true. intros ? (v & <- & ?%in_seq)%in_map_iff. specialize (Least v). finish.
Qed.

(** [min], as the spec passes it for a tie. *)
Definition smallest (values : list Z) : Outcome Z :=
  m <- Py.best (Py.less Z.compare) values ;; Ok m.

Lemma unary_decode_ok word : Spec.unary_decode (ints word) smallest = Ok #(least_unary word).
Proof.
  pose proof (least_is_nearest word). apply unary_decode_any_tie; auto.
  unfold smallest. rewrite (min_ok (least_unary word)); auto. intros v [?%in_seq ?]%filter_In.
  pose proof (proj2 (least_unary_first word) v). unfold before in *. lia.
Qed.

Lemma first_bit_ok word : 1 <= length word -> Spec.first_bit (ints word) = Ok (Z.b2z (bit word 0)).
Proof. enter. Qed.

Lemma count_bit word b :
  Py.count Z.eqb (ints word) (Z.b2z b) = #(if b then weight word else length word - weight word).
Proof.
  unfold Py.count, Py.len. f_equal. induction word as [|x word IH]; [now destruct b|].
  pose proof (weight_le word). destruct b, x; cbn -[Nat.sub] in *; lia.
Qed.

Lemma majority_any_tie word tie b : 1 <= length word ->
  (2 * weight word = length word -> tie (ints word) = Ok (Z.b2z b)) ->
  Spec.majority (ints word) tie
  = Ok (Z.b2z (if 2 * weight word =? length word then b else length word <? 2 * weight word)).
Proof. intros ? Tie. enter; rewrite ?count_bit; compare_all; finish. destruct b; finish. Qed.

Lemma majority_ok word : 1 <= length word ->
  Spec.majority (ints word) Spec.first_bit = Ok (Z.b2z (majority_or_first word)).
Proof. intros. apply majority_any_tie; auto using first_bit_ok. Qed.

(** ** base_code.py *)

Lemma Code'k_ok code : Spec.Code'k (python_code code) = Ok #(dimension code).
Proof. enter. Qed.

Lemma Code'n_ok code : valid_code code -> Spec.Code'n (python_code code) = Ok #(base_length code).
Proof.
  enter. unfold base_length, dimension in *. step by (apply (index_map [] _ _ 0); easy).
  now destruct (generator code).
Qed.

Lemma Code'd_ok code : valid_code code -> Spec.Code'd (python_code code) = Ok #(word_length code).
Proof. unfold word_length. enter. Qed.

Lemma base_encode_ok code message : valid_code code -> length message = dimension code ->
  Spec.base_encode (python_code code) (ints message) = Ok (ints (base_encode code message)).
Proof.
  intros valid Length. enter. step by (apply zip_strict_ok; now rewrite !map_length).
  last_operation. unfold base_encode. pose proof (rows_length valid) as Rows.
  rewrite <- (add_zero (combine_rows _ _ _) (base_length code)), add_comm
    by now apply combination_length.
  generalize (repeat false (base_length code)) (repeat_length false (base_length code)).
  clear - Rows. revert message.
  induction Rows as [|r rows ? Rows IH]; intros [|b message] sum Sum; cbn -[add];
    rewrite ?add_zero; auto.
  destruct b; run; rewrite IH; rewrite ?add_assoc; auto with python.
Qed.

Lemma order_words a : forall b, length a = length b ->
  Py.less (Py.order_list Z.compare) (ints a) (ints b) = lexicographically_less a b.
Proof. induction a as [|[] a IH]; intros [|[] b] [=]; auto; now apply IH. Qed.

Lemma first_word count : all_words count = repeat false count :: tl (all_words count).
Proof. induction count as [|count IH]; auto. cbn. now rewrite IH. Qed.

(** [min] with a key is the model's [best]. *)
Lemma min_by_key {A B K} (view : A -> B) (key : A -> K) (beats : A -> A -> bool) less f first rest :
  (forall x, In x (first :: rest) -> f (view x) = Ok (key x)) ->
  (forall a b, less (key a) (key b) = beats a b) ->
  Py.best_by less (map view (first :: rest)) f = Ok (view (best beats first rest)).
Proof.
  intros Key Beats. unfold Py.best_by.
  rewrite (each_map view (fun x => (key x, view x))) by (intros; now rewrite Key). clear Key.
  revert first. induction rest as [|x rest IH]; intros first; cbn in *; auto.
  rewrite Beats. destruct beats; apply IH.
Qed.

Lemma nearest_message_ok code word : valid_code code -> length word = base_length code ->
  Spec.nearest_message (python_code code) (ints word) = Ok (ints (nearest_message code word)).
Proof.
  intros valid Length. pose proof (proj1 (nearest_spec valid word)). enter.
  - pose (error m := add word (base_encode code m)). unfold nearest_message. rewrite first_word.
    rewrite (min_by_key ints (fun m => (#(weight (error m)), ints (error m)))
      (fun a b => likelier (error a) (error b))).
    + unfold best. cbn [fold_left]. now destruct likelier.
    + rewrite <- first_word. item. finish.
    + intros a b. unfold likelier. rewrite <- order_words by (unfold error; auto with python).
      unfold Py.less, Py.order_pair. cbn [fst snd]. rewrite Nat2Z.inj_compare.
      destruct (Nat.compare_spec (weight (error a)) (weight (error b))); compare_all; auto; lia.
  - apply all_true. intros ? (m & <- & Message%all_words_In)%in_map_iff.
    pose proof (nearest_is_nearest valid word m Message). finish.
Qed.
