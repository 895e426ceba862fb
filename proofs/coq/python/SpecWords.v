(** * The spec's bits.py, preliminaries.py and base_code.py return what the model does

    The lemma [f_ok] says what the spec's function [f] returns.  It covers the function's contracts
    too, since a failed one would give [Error].

    Python has integers and tuples where the model has natural numbers and words.  The tactics at
    the top keep each Python value in the form [#number] or [ints word], so that the lemmas
    apply. *)

From RobustGray Require Export SpecModel Execution Reference.

(** ** Tactics *)

Lemma times_bit b count : Py.times [Z.b2z b] #count = ints (repeat b count).
Proof. rewrite times_one, Nat2Z.id. induction count; cbn; congruence. Qed.

Lemma parity i : (#i mod 2)%Z = Z.b2z (Nat.odd i).
Proof.
  rewrite (Nat.div2_odd i) at 1. symmetry. apply Z.mod_unique with (#(Nat.div2 i));
    destruct (Nat.odd i); cbn [Nat.b2n Z.b2z]; lia.
Qed.

Lemma bit_truth b : negb (Z.b2z b =? 0)%Z = b.
Proof. now destruct b. Qed.

Lemma ints_injective a : forall b, ints a = ints b -> a = b.
Proof. induction a as [|[] a IH]; intros [|[] b] [=]; f_equal; auto. Qed.

Lemma same_word a b : Py.same_list Z.eqb (ints a) (ints b) = same a b.
Proof.
  apply eq_true_iff_eq. rewrite same_ints. destruct (same_spec a b) as [->|]; [easy|].
  split; [now intros ?%ints_injective | easy].
Qed.

Lemma same_again xs : Py.same_list Z.eqb xs xs = true.
Proof. now apply same_ints. Qed.

Ltac natural z :=
  let both f a b := let a := natural a in let b := natural b in constr:(f a b) in
  lazymatch z with
  | #?n => n
  | (?a + ?b)%Z => both Nat.add a b
  | (?a - ?b)%Z => both Nat.sub a b
  | (?a * ?b)%Z => both Nat.mul a b
  | Z.min ?a ?b => both Nat.min a b
  | Z.max ?a ?b => both Nat.max a b
  | 0%Z => O
  | Zpos ?p => eval compute in (Pos.to_nat p)
  end.

(** Writes an integer as [#n], if it can be shown not to be negative. *)
Ltac as_natural z :=
  lazymatch z with (#_) => fail | _ => idtac end;
  let n := natural z in
  lazymatch z with
  | 0%Z => fail
  | Zpos _ => fail
  | _ => replace z with (#n) by lia
  end.

(** Rewrites Python's operations on [#number] and [ints word] as the model's operations. *)
Ltac views :=
  cbn [Spec.Code'generator Spec.Code'marker python_code];
  repeat match goal with
  | |- context [Py.len (map _ _)] => rewrite len_map
  | |- context [(#_ mod 2)%Z] => rewrite parity
  | |- context [negb (Z.b2z _ =? 0)%Z] => rewrite bit_truth
  | |- context [Py.times [0%Z] #?n] => rewrite (times_bit false n : Py.times [0%Z] _ = _)
  | |- context [Py.times [1%Z] #?n] => rewrite (times_bit true n : Py.times [1%Z] _ = _)
  | |- context [Py.times [Z.b2z _] #_] => rewrite times_bit
  | |- context [Py.range 0 #_] => rewrite range_nat
  | |- context [Py.before (map _ _) #_] => rewrite before_nat, firstn_map
  | |- context [Py.from (map _ _) #_] => rewrite from_nat, skipn_map
  | |- context [ints ?a ++ ints ?b] => rewrite <- (map_app Z.b2z a b)
  | |- context [Py.times _ ?z] => as_natural z
  | |- context [Py.range 0 ?z] => as_natural z
  | |- context [Py.before _ ?z] => as_natural z
  | |- context [Py.from _ ?z] => as_natural z
  end.

(** The call, with each integer argument in the form [#n]. *)
Ltac with_naturals term :=
  lazymatch term with
  | ?f ?z =>
      let f := with_naturals f in
      match type of z with
      | Z => let n := natural z in constr:(f #n)
      | _ => constr:(f z)
      end
  | _ => term
  end.

Ltac naturals :=
  lazymatch goal with |- ?term = _ =>
    let other := with_naturals term in
    first [change term with other | transitivity other; [f_equal; lia|]]
  end.

(** Takes the branch that the hypotheses force. *)
Ltac forced :=
  let settle b := first [replace b with true by lia | replace b with false by lia] in
  lazymatch goal with
  | |- (if ?b then _ else _) = _ => settle b
  | |- bind (if ?b then _ else _) _ = _ => settle b
  end.

(** Runs the function as far as it can.  [finish] then tries to prove the remaining equation. *)
Ltac execute := run; views; run; repeat (forced; run; views; run).

Ltac finish := execute; try solve [reflexivity | f_equal; lia].

Ltac item := let Item := fresh "Item" in intros ? Item; try apply in_seq in Item.

Ltac operation ::=
  lazymatch goal with
  | |- (if _ then _ else _) = _ => fail
  | _ => views
  end;
  lazymatch goal with
  | |- Py.each (map _ _) _ = _ => eapply each_map; item; execute; reflexivity
  | _ => first [ solve [eauto 2 with python nocore] | try naturals; solve [eauto 3 with python] ]
  end.

Lemma contract_ok {A} pre body (post : A -> Outcome bool) value :
  pre = Ok true -> body = Ok value -> post value = Ok true ->
  (_ <- Py.check pre ;; result <- body ;; _ <- Py.check (post result) ;; Ok result) = Ok value.
Proof. intros -> -> Post. cbn. now rewrite Post. Qed.

Ltac unfold_call :=
  let rec head term := lazymatch term with ?f _ => head f | _ => term end in
  lazymatch goal with |- ?term = _ => let f := head term in unfold f end.

(** Starts the proof of [f arguments = Ok value].  It leaves what it cannot prove of the
    precondition, the body and the postcondition, in that order. *)
Ltac enter :=
  intros; unfold_call;
  try lazymatch goal with |- bind (Py.check _) _ = _ => apply contract_ok; unfold_call end; finish.

Lemma power_of_2 k : Py.pow 2 #k = Ok #(2 ^ k).
Proof. now rewrite pow_ok, Nat2Z.inj_pow by lia. Qed.

Lemma shift_of_1 k : Py.shiftl 1 #k = Ok #(2 ^ k).
Proof. now rewrite shiftl_ok, Z.shiftl_1_l, Nat2Z.inj_pow by lia. Qed.

Lemma index_bit word i : i < length word -> Py.index (ints word) #i = Ok (Z.b2z (bit word i)).
Proof. now apply index_map. Qed.

Lemma index_number list i : i < length list ->
  Py.index (map Z.of_nat list) #i = Ok #(nth i list 0).
Proof. now apply index_map. Qed.

#[export] Remove Hints pow_ok shiftl_ok div_ok : python.
#[export] Hint Resolve index_bit index_number index_table : python.
#[export] Hint Extern 1 (Py.pow _ #_ = _) => apply power_of_2 : python.
#[export] Hint Extern 1 (Py.shiftl _ #_ = _) => apply shift_of_1 : python.
#[export] Hint Rewrite add_length repeat_length restrict_length reflected_length app_length
  map_length seq_length : lengths.
#[export] Hint Extern 4 (@eq nat _ _) => first [reflexivity | autorewrite with lengths; lia] :
  python.
#[export] Hint Extern 6 (_ < _) => progress autorewrite with lengths; lia : python.
#[export] Hint Extern 6 (_ <= _) => progress autorewrite with lengths; lia : python.
#[export] Hint Extern 4 (_ <= _ < _) => lia : python.

(** ** bits.py *)

Lemma is_word_ok word count : length word = count -> Spec.is_word (ints word) #count = Ok true.
Proof.
  enter. step by (apply all_true; now intros ? ([] & <- & _)%in_map_iff). reflexivity.
Qed.

Lemma all_words_ok count : Spec.all_words #count = Ok (map ints (all_words count)).
Proof.
  enter. unfold Py.product. finish. rewrite Nat2Z.id. f_equal. clear.
  induction count as [|count IH]; auto. cbn. now rewrite IH, app_nil_r, map_app, !map_map.
Qed.

Lemma zip_words a b : length a = length b ->
  Py.zip_strict (ints a) (ints b)
    = Ok (map (fun p => (Z.b2z (fst p), Z.b2z (snd p))) (combine a b)).
Proof. intros. now rewrite zip_strict_ok, combine_map by now rewrite !map_length. Qed.

#[export] Hint Resolve is_word_ok all_words_ok zip_words : python.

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

#[export] Hint Resolve add_ok weight_ok distance_ok : python.

(** Goes past [item for x in xs if test], given the two in the model's terms. *)
Ltac filtered test item :=
  tidy; next; [apply (gather_filter _ test item)|].

Lemma differences_ok a b : length a = length b ->
  Spec.differences (ints a) (ints b) = Ok (map Z.of_nat (support (add a b))).
Proof.
  enter. rewrite (enumerate_map false). filtered (bit (add a b)) Z.of_nat; [|reflexivity].
  intros i _. execute. unfold bit. now destruct nth.
Qed.

Lemma restrict_ok word positions : (forall q, In q positions -> q < length word) ->
  Spec.restrict (ints word) (map Z.of_nat positions) = Ok (ints (restrict word positions)).
Proof. enter. unfold restrict. now rewrite map_map. Qed.

#[export] Hint Resolve differences_ok restrict_ok : python.

(** ** preliminaries.py *)

Lemma reflected_code_ok i k : 1 <= k -> i < 2 ^ k ->
  Spec.reflected_code #i #k = Ok (ints (reflected_code i k)).
Proof.
  intros. apply returns_eq. unfold Spec.reflected_code.
  pose (Q s word := word = ints (reflected_code (Z.to_nat (fst s)) (Z.to_nat (snd s)))).
  eapply returns_weaken;
    [apply (loop_returns (fun s => exists i k, s = (#i, #k) /\ 1 <= k /\ i < 2 ^ k) snd Q)|].
  - eauto.
  - enough_fuel.
  - clear. intros again s (i & k & -> & ? & ?) Again. eexists. split; [|reflexivity].
    assert (forall j, 2 <= k -> j < 2 ^ (k - 1) ->
      again (#j, #(k - 1)) = Ok (ints (reflected_code j (k - 1)))) as Call.
    { intros j ? ?. destruct (Again (#j, #(k - 1))) as (? & -> & ->); cbn [fst snd].
      - exists j, (k - 1). repeat split; auto; lia.
      - lia.
      - now rewrite !Nat2Z.id. }
    clear Again. cbn [fst snd]. rewrite !Nat2Z.id. pose proof (reflected_length k i).
    apply contract_ok; unfold_call; finish. branch.
    + assert (k = 1) by lia. subst k. change (2 ^ 1) with 2 in *.
      now destruct i as [|[|]]; [| |lia].
    + destruct k as [|k]; [lia|]. cbn [reflected_code]. pose proof (pow_succ k).
      replace (S k - 1) with k in * by lia. replace (#(S k) - 1)%Z with (#k) by lia.
      branch; compare_all; try lia.
      * reflexivity.
      * replace (_ - 1 - #i)%Z with (#(2 ^ S k - 1 - i)) by lia. now rewrite Call by lia.
  - unfold Q. cbn [fst snd]. now rewrite !Nat2Z.id.
Qed.

#[export] Hint Resolve reflected_code_ok : python.

(** The spec reads the bits from the left.  After an odd index, the rest of the code runs
    backwards. *)
Lemma index_by_parities word : forall index,
  fold_left (fun i b => 2 * i + Nat.b2n (xorb (Nat.odd i) b)) word index
  = index * 2 ^ length word
    + if Nat.odd index then 2 ^ length word - 1 - reflected_index word else reflected_index word.
Proof.
  induction word as [|b word IH]; intros index; cbn [fold_left length].
  - change (2 ^ 0) with 1. destruct Nat.odd; cbn; lia.
  - rewrite IH, (Nat.add_comm (2 * index)), Nat.odd_add_mul_2.
    pose proof (reflected_index_bound word).
    destruct (Nat.odd index), b; cbn [xorb Nat.b2n reflected_index length];
      change (Nat.odd 0) with false; change (Nat.odd 1) with true; cbv iota; rewrite !pow_succ; lia.
Qed.

Lemma reflected_index_ok word : 1 <= length word ->
  Spec.reflected_index (ints word) = Ok #(reflected_index word).
Proof.
  pose proof (reflected_index_bound word). enter.
  - next; [apply (for_each_fold _ Z.of_nat (fun i b => 2 * i + Nat.b2n (xorb (Nat.odd i) b)) _ _)
      with (t := 0)|].
    + intros i b _. f_equal. rewrite <- Zplus_mod_idemp_l, parity, Nat2Z.inj_add, Nat2Z.inj_mul.
      now destruct (Nat.odd i), b.
    + now rewrite index_by_parities.
  - now rewrite reflected_code_index, same_again.
Qed.

Lemma unary_encode_ok value count : value <= count ->
  Spec.unary_encode #value #count = Ok (ints (unary_encode value count)).
Proof.
  intros Fits. pose proof (unary_length value count Fits). pose proof (unary_weight value count).
  enter. next; [apply all_true | finish]. unfold unary_encode.
  rewrite firstn_app, repeat_length, Nat.sub_diag, firstn_repeat, app_nil_r.
  now intros ? (? & <- & ->%repeat_spec)%in_map_iff.
Qed.

#[export] Hint Resolve reflected_index_ok unary_encode_ok : python.
#[export] Hint Rewrite unary_length using lia : lengths.

Definition unary_costs (word : bits) (value : nat) : nat :=
  distance word (unary_encode value (length word)).

(** The values whose unary codes are nearest to the word. *)
Definition nearest_values (word : bits) : list nat :=
  filter (fun v => unary_costs word v =? unary_costs word (least_unary word))
    (seq 0 (length word + 1)).

Lemma unary_decode_any_tie word tie value : In value (nearest_values word) ->
  tie (map Z.of_nat (nearest_values word)) = Ok #value ->
  Spec.unary_decode (ints word) tie = Ok #value.
Proof.
  intros [?%in_seq Nearest%Nat.eqb_eq]%filter_In Tie. destruct (least_unary_spec word) as [? Least].
  unfold unary_costs in Nearest. enter.
  - next; [apply (min_ok _ #(unary_costs word (least_unary word)))|].
    + apply in_map_iff. exists (least_unary word). split; auto. apply in_seq. lia.
    + intros ? (v & <- & ?%in_seq)%in_map_iff. apply inj_le, Least. lia.
    + tidy. rewrite enumerate_table.
      filtered (fun v => unary_costs word v =? unary_costs word (least_unary word)) Z.of_nat.
      * intros v _. unfold unary_costs. compare_all; finish.
      * tidy. fold (nearest_values word). now rewrite Tie.
  - next; [apply all_true | reflexivity]. intros ? (v & <- & ?%in_seq)%in_map_iff.
    specialize (Least v). finish.
Qed.

(** [min], as the spec passes it for a tie. *)
Definition smallest (values : list Z) : Outcome Z :=
  m <- Py.best (Py.less Z.compare) values ;; Ok m.

Lemma unary_decode_ok word : Spec.unary_decode (ints word) smallest = Ok #(least_unary word).
Proof.
  assert (In (least_unary word) (nearest_values word)).
  { apply filter_In. rewrite in_seq. pose proof (proj1 (least_unary_spec word)). lia. }
  apply unary_decode_any_tie; auto. unfold smallest. rewrite (min_ok _ #(least_unary word)); auto.
  - now apply in_map.
  - intros ? (v & <- & [?%in_seq ?]%filter_In)%in_map_iff.
    pose proof (proj2 (least_unary_first word) v). unfold before, unary_costs in *. lia.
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
Proof.
  intros ? Tie. enter; rewrite ?count_bit; compare_all; finish.
  destruct b; finish.
Qed.

Lemma majority_ok word : 1 <= length word ->
  Spec.majority (ints word) Spec.first_bit = Ok (Z.b2z (majority_or_first word)).
Proof. intros. apply majority_any_tie; auto using first_bit_ok. Qed.

#[export] Hint Resolve majority_ok : python.

(** ** base_code.py *)

Lemma k_ok code : Spec.Code'k (python_code code) = Ok #(dimension code).
Proof. enter. Qed.

Lemma n_ok code : valid_code code -> Spec.Code'n (python_code code) = Ok #(base_length code).
Proof.
  intros [Some _ _ _]. enter. unfold base_length, dimension in *.
  step by (apply (index_map [] _ _ 0); auto). views. now destruct (generator code).
Qed.

#[export] Hint Resolve k_ok n_ok : python.

Lemma d_ok code : valid_code code -> Spec.Code'd (python_code code) = Ok #(word_length code).
Proof. unfold word_length. enter. Qed.

Lemma base_encode_ok code message : valid_code code -> length message = dimension code ->
  Spec.base_encode (python_code code) (ints message) = Ok (ints (base_encode code message)).
Proof.
  intros valid Length. enter. step by (apply zip_strict_ok; now rewrite !map_length).
  next; [|reflexivity]. unfold base_encode. pose proof (rows_length valid) as Rows.
  rewrite <- (add_zero (combine_rows _ _ _) (base_length code)), add_comm
    by now apply combination_length.
  generalize (repeat false (base_length code)) (repeat_length false (base_length code)).
  clear Length. revert message.
  induction Rows as [|r rows ? Rows IH]; intros [|b message] sum Sum; cbn -[add];
    rewrite ?add_zero; auto.
  destruct b; finish; rewrite IH; rewrite ?add_assoc, ?add_length; auto; lia.
Qed.

#[export] Hint Resolve d_ok base_encode_ok : python.
#[export] Hint Rewrite @base_encode_length using assumption : lengths.

Lemma order_words a : forall b, length a = length b ->
  Py.less (Py.order_list Z.compare) (ints a) (ints b) = lexicographically_less a b.
Proof. induction a as [|[] a IH]; intros [|[] b] [=]; auto; now apply IH. Qed.

Lemma first_word count : all_words count = repeat false count :: tl (all_words count).
Proof. induction count as [|count IH]; auto. cbn. now rewrite IH. Qed.

Lemma fold_same {A B} (f g : A -> B -> A) xs : (forall a b, f a b = g a b) ->
  forall a, fold_left f xs a = fold_left g xs a.
Proof. intros Same. induction xs; cbn; auto. intros. now rewrite Same. Qed.

(** [min] with a key is the model's [best]. *)
Lemma best_by_ok {A B K} (view : A -> B) (key : A -> K) (beats : A -> A -> bool) less f first rest :
  (forall x, In x (first :: rest) -> f (view x) = Ok (key x)) ->
  (forall a b, less (key a) (key b) = beats a b) ->
  Py.best_by less (map view (first :: rest)) f = Ok (view (best beats first rest)).
Proof.
  intros Key Beats. unfold Py.best_by. rewrite (each_map view (fun x => (key x, view x))).
  - tidy. rewrite best_map. cbn. do 2 f_equal. apply fold_same. intros. now rewrite Beats.
  - intros. now rewrite Key.
Qed.

Lemma nearest_message_ok code word : valid_code code -> length word = base_length code ->
  Spec.nearest_message (python_code code) (ints word) = Ok (ints (nearest_message code word)).
Proof.
  intros valid Length. pose proof (proj1 (nearest_spec valid word)). enter.
  - pose (error m := add word (base_encode code m)). unfold nearest_message. rewrite first_word.
    next; [apply (best_by_ok ints (fun m => (#(weight (error m)), ints (error m)))
      (fun a b => likelier (error a) (error b)))|].
    + rewrite <- first_word. intros m ?%all_words_In. finish.
    + intros a b. unfold likelier. rewrite <- order_words by apply (error_length valid).
      unfold Py.less, Py.order_pair. cbn [fst snd]. rewrite Nat2Z.inj_compare.
      destruct (Nat.compare_spec (weight (error a)) (weight (error b))); compare_all; auto; lia.
    + unfold best. cbn [fold_left bind]. now destruct likelier.
  - next; [apply all_true | reflexivity]. intros ? (m & <- & Message%all_words_In)%in_map_iff.
    pose proof (nearest_is_nearest valid word m Message). finish.
Qed.

#[export] Hint Resolve nearest_message_ok : python.
