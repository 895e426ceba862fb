(** * Proving what a translated function returns

    State one lemma for each Python function, as [f arguments = Ok value] or as
    [returns (f arguments) property], and do not unfold [f] elsewhere.  When a proof fails, the
    check names the first translated function in the lemma's statement.

    Unfold [f] and call [run].  It executes one operation after another, by the lemmas in the hint
    database [python], and stops at a loop, a branch or a call that it cannot settle. *)

From Coq Require Export Lia ZifyBool.
From RobustGray Require Export Python.
From RobustGray Require Words.
Local Open Scope Z_scope.

Notation "# n" := (Z.of_nat n) (at level 9, format "# n").

Definition returns {A} (outcome : Outcome A) (property : A -> Prop) : Prop :=
  exists value, outcome = Ok value /\ property value.

(** ** Sequencing *)

Lemma bind_ok {A B} first (a : A) (next : A -> Outcome B) result :
  first = Ok a -> next a = result -> bind first next = result.
Proof. now intros ->. Qed.

Lemma bind_assoc {A B C} first (second : A -> Outcome B) (third : B -> Outcome C) :
  bind (bind first second) third = bind first (fun a => bind (second a) third).
Proof. now destruct first. Qed.

Lemma bind_last {A} (last : Outcome A) : bind last (fun a => Ok a) = last.
Proof. now destruct last. Qed.

Lemma returns_ok {A} (a : A) (P : A -> Prop) : P a -> returns (Ok a) P.
Proof. now exists a. Qed.

Lemma returns_eq {A} outcome (a : A) : returns outcome (fun b => b = a) -> outcome = Ok a.
Proof. now intros (? & ? & <-). Qed.

Lemma returns_weaken {A} outcome (P Q : A -> Prop) :
  returns outcome P -> (forall a, P a -> Q a) -> returns outcome Q.
Proof. intros (a & ? & ?) ?. exists a. auto. Qed.

Lemma returns_step {A B} first (a : A) (next : A -> Outcome B) Q :
  first = Ok a -> returns (next a) Q -> returns (bind first next) Q.
Proof. now intros ->. Qed.

Lemma returns_bind {A B} first (P : A -> Prop) (next : A -> Outcome B) Q :
  returns first P -> (forall a, P a -> returns (next a) Q) -> returns (bind first next) Q.
Proof. intros (a & -> & ?) Next. now apply Next. Qed.

(** ** Integers *)

Lemma testbit_nat i z : Z.testbit #i #z = Nat.testbit i z.
Proof.
  apply Z.b2z_inj. rewrite Z.testbit_spec', <- (Nat2Z.inj_pow 2), <- Nat2Z.inj_div by lia.
  rewrite <- (Nat2Z.inj_mod _ 2), <- Nat.testbit_spec'. now destruct Nat.testbit.
Qed.

Lemma div_ok a b : b <> 0 -> Py.div a b = Ok (a / b).
Proof. unfold Py.div. now destruct (Z.eqb_spec b 0). Qed.

Lemma modulo_ok a b : b <> 0 -> Py.modulo a b = Ok (a mod b).
Proof. unfold Py.modulo. now destruct (Z.eqb_spec b 0). Qed.

Lemma shiftl_ok a b : 0 <= b -> Py.shiftl a b = Ok (Z.shiftl a b).
Proof. unfold Py.shiftl. destruct (Z.ltb_spec b 0); auto; lia. Qed.

Lemma shiftr_ok a b : 0 <= b -> Py.shiftr a b = Ok (Z.shiftr a b).
Proof. unfold Py.shiftr. destruct (Z.ltb_spec b 0); auto; lia. Qed.

Lemma pow_ok a b : 0 <= b -> Py.pow a b = Ok (a ^ b).
Proof. unfold Py.pow. destruct (Z.ltb_spec b 0); auto; lia. Qed.

(** ** Sequences *)

Lemma len_map {A B} (f : A -> B) xs : Py.len (map f xs) = #(length xs).
Proof. unfold Py.len. now rewrite map_length. Qed.

Lemma range_between a b : Py.range #a #b = map Z.of_nat (seq a (b - a)).
Proof.
  unfold Py.range. replace (Z.to_nat _) with (b - a)%nat by lia.
  induction (b - a)%nat as [|c IH]; auto. rewrite !seq_S, !map_app, IH. cbn. do 2 f_equal. lia.
Qed.

Lemma range_nat count : Py.range 0 #count = map Z.of_nat (seq 0 count).
Proof. now rewrite (range_between 0), Nat.sub_0_r. Qed.

Lemma range_In a b x : In x (Py.range a b) <-> a <= x < b.
Proof.
  unfold Py.range. rewrite in_map_iff. setoid_rewrite in_seq. split; [intros (? & ?); lia|].
  exists (Z.to_nat (x - a)). lia.
Qed.

Lemma index_map {A B} (d : A) (f : A -> B) xs i z : z = #i -> (i < length xs)%nat ->
  Py.index (map f xs) z = Ok (f (nth i xs d)).
Proof.
  intros -> ?. unfold Py.index, Py.from_end. rewrite len_map. replace (#i <? 0) with false by lia.
  replace (_ && _) with true by lia. now rewrite Nat2Z.id, nth_error_map, (nth_error_nth' _ d).
Qed.

Lemma index_table {B} (f : nat -> B) count i : (i < count)%nat ->
  Py.index (map f (seq 0 count)) #i = Ok (f i).
Proof. intros. now rewrite (index_map O f _ i), seq_nth by now rewrite ?seq_length. Qed.

Lemma index_last {A} (xs : list A) x : Py.index (xs ++ [x]) (-1) = Ok x.
Proof.
  unfold Py.index, Py.from_end, Py.len. rewrite app_length. cbn [length Z.ltb Z.compare].
  replace (_ && _) with true by lia. replace (Z.to_nat _) with (length xs) by lia.
  now rewrite nth_error_app2, Nat.sub_diag.
Qed.

Lemma clip_nat count i : Z.to_nat (Py.clip #count #i) = Nat.min i count.
Proof. unfold Py.clip, Py.from_end. destruct (Z.ltb_spec #i 0); lia. Qed.

Lemma before_nat {A} (xs : list A) i : Py.before xs #i = firstn i xs.
Proof. unfold Py.before, Py.len. now rewrite clip_nat, <- firstn_firstn, firstn_all. Qed.

Lemma from_nat {A} (xs : list A) i : Py.from xs #i = skipn i xs.
Proof.
  unfold Py.from, Py.len. rewrite clip_nat.
  destruct (Nat.min_spec i (length xs)) as [[_ ->] | [? ->]]; auto. now rewrite !skipn_all2.
Qed.

Lemma between_nat {A} (xs : list A) i j : Py.between xs #i #j = firstn (j - i) (skipn i xs).
Proof.
  unfold Py.between. rewrite before_nat, skipn_firstn_comm. fold (Py.from xs #i).
  rewrite from_nat. unfold Py.len. rewrite clip_nat.
  destruct (Nat.min_spec i (length xs)) as [[_ ->] | [? ->]]; auto.
  now rewrite skipn_all2, !firstn_nil.
Qed.

Lemma before_last {A} (xs : list A) : Py.before xs (-1) = removelast xs.
Proof.
  rewrite removelast_firstn_len. unfold Py.before, Py.clip, Py.from_end, Py.len. f_equal.
  cbn [Z.ltb Z.compare]. lia.
Qed.

Lemma sum_nat {A} (f : A -> nat) xs : Py.sum (map (fun x => #(f x)) xs) = #(list_sum (map f xs)).
Proof. induction xs; auto. unfold Py.sum, list_sum in *. cbn [map fold_right]. lia. Qed.

Lemma combine_map {A B C D} (f : A -> C) (g : B -> D) xs : forall ys,
  combine (map f xs) (map g ys) = map (fun p => (f (fst p), g (snd p))) (combine xs ys).
Proof. induction xs; intros [|]; cbn; congruence. Qed.

Lemma as_table {A} (d : A) xs : xs = map (fun i => nth i xs d) (seq 0 (length xs)).
Proof. induction xs; auto. cbn [length seq map]. rewrite <- seq_shift, map_map. now f_equal. Qed.

Lemma enumerate_table {B} (f : nat -> B) count :
  Py.enumerate (map f (seq 0 count)) = map (fun i => (#i, f i)) (seq 0 count).
Proof.
  unfold Py.enumerate. rewrite len_map, seq_length, range_nat.
  induction (seq 0 count); cbn; congruence.
Qed.

Lemma enumerate_map {A B} (d : A) (f : A -> B) xs :
  Py.enumerate (map f xs) = map (fun i => (#i, f (nth i xs d))) (seq 0 (length xs)).
Proof. rewrite (as_table d xs) at 1. now rewrite map_map, enumerate_table. Qed.

Lemma zip_strict_ok {A B} (xs : list A) (ys : list B) : length xs = length ys ->
  Py.zip_strict xs ys = Ok (combine xs ys).
Proof. unfold Py.zip_strict, Py.len. intros ->. now rewrite Z.eqb_refl. Qed.

Lemma same_list_spec {A} (same : A -> A -> bool) : (forall x y, same x y = true <-> x = y) ->
  forall xs ys, Py.same_list same xs ys = true <-> xs = ys.
Proof.
  intros H. induction xs as [|x xs IH]; intros [|y ys]; cbn; try easy.
  rewrite andb_true_iff, H, IH. intuition congruence.
Qed.

Lemma same_ints xs ys : Py.same_list Z.eqb xs ys = true <-> xs = ys.
Proof. apply same_list_spec, Z.eqb_eq. Qed.

Lemma contains_spec {A} (same : A -> A -> bool) : (forall x y, same x y = true <-> x = y) ->
  forall xs x, Py.contains same xs x = true <-> In x xs.
Proof.
  intros H xs x. unfold Py.contains. rewrite existsb_exists. setoid_rewrite H.
  split; [now intros (? & ? & ->) | eauto].
Qed.

Lemma distinct_In {A} (same : A -> A -> bool) : (forall x y, same x y = true <-> x = y) ->
  forall xs x, In x (Py.distinct same xs) <-> In x xs.
Proof.
  intros H. induction xs as [|y xs IH]; [easy|]. intros x. cbn.
  destruct Py.contains eqn:E; cbn; rewrite IH; [|easy].
  apply (contains_spec _ H) in E. intuition congruence.
Qed.

Lemma distinct_NoDup {A} (same : A -> A -> bool) : (forall x y, same x y = true <-> x = y) ->
  forall xs, NoDup xs -> Py.distinct same xs = xs.
Proof.
  intros H. induction 1; auto. cbn. destruct Py.contains eqn:E; [|congruence].
  now apply (contains_spec _ H) in E.
Qed.

(** The first [count] items pass the test, and the others do not. *)
Lemma bisect_ok {A} (d : A) test xs count : (count <= length xs)%nat ->
  (forall i, (i < length xs)%nat -> test (nth i xs d) = (i <? count)%nat) ->
  Py.bisect test xs = Ok #count.
Proof.
  intros Count E%(Words.filter_prefix d).
  unfold Py.bisect, Py.len. rewrite E, firstn_length_le, <- E by auto.
  replace (forallb _ _) with true; auto. symmetry. apply forallb_forall. now intros ? ?%filter_In.
Qed.

(** ** Comprehensions.  In the [_map] lemmas, the Python list is [map view] of the model's. *)

Lemma each_map {A B C} (view : A -> B) (g : A -> C) f xs :
  (forall x, In x xs -> f (view x) = Ok (g x)) -> Py.each (map view xs) f = Ok (map g xs).
Proof. induction xs; cbn; intros H; auto. now rewrite H, IHxs by auto. Qed.

Lemma each_ok {A C} (g : A -> C) f xs :
  (forall x, In x xs -> f x = Ok (g x)) -> Py.each xs f = Ok (map g xs).
Proof. intros. rewrite <- (map_id xs) at 1. now apply each_map. Qed.

Lemma gather_map {A B C} (view : A -> B) (g : A -> list C) f xs :
  (forall x, In x xs -> f (view x) = Ok (g x)) -> Py.gather (map view xs) f = Ok (flat_map g xs).
Proof. intros. unfold Py.gather. now rewrite (each_map view g), flat_map_concat_map. Qed.

Lemma gather_ok {A C} (g : A -> list C) f xs :
  (forall x, In x xs -> f x = Ok (g x)) -> Py.gather xs f = Ok (flat_map g xs).
Proof. intros. rewrite <- (map_id xs) at 1. now apply gather_map. Qed.

(** [g x for x in xs if test x] *)
Lemma gather_filter {A B C} (view : A -> B) (test : A -> bool) (g : A -> C) f xs :
  (forall x, In x xs -> f (view x) = if test x then Ok [g x] else Ok []) ->
  Py.gather (map view xs) f = Ok (map g (filter test xs)).
Proof.
  intros H. rewrite (gather_map view (fun x => if test x then [g x] else [])).
  - f_equal. clear H. induction xs; cbn; auto. destruct test; cbn; congruence.
  - intros. rewrite H by auto. now destruct test.
Qed.

Lemma all_map {A B} (view : A -> B) (g : A -> bool) f xs :
  (forall x, In x xs -> f (view x) = Ok (g x)) -> Py.all (map view xs) f = Ok (forallb g xs).
Proof. induction xs; cbn; intros H; auto. rewrite H, IHxs by auto. now destruct g. Qed.

Lemma any_map {A B} (view : A -> B) (g : A -> bool) f xs :
  (forall x, In x xs -> f (view x) = Ok (negb (g x))) ->
  Py.any (map view xs) f = Ok (negb (forallb g xs)).
Proof. induction xs; cbn; intros H; auto. rewrite H, IHxs by auto. now destruct g. Qed.

Lemma all_true {A} (xs : list A) f : Py.all xs f = Ok true <-> forall x, In x xs -> f x = Ok true.
Proof.
  rewrite <- Forall_forall. induction xs as [|x xs IH]; [easy|]. rewrite Forall_cons_iff, <- IH.
  cbn. now destruct (f x) as [[]|].
Qed.

(** ** min and max *)

(** [below] is the order in which the result is least. *)
Lemma best_returns {A} (below : A -> A -> Prop) beats xs : xs <> [] ->
  (forall a b c, below a b -> below b c -> below a c) ->
  (forall a b, if beats a b : bool then below a b else below b a) ->
  returns (Py.best beats xs) (fun m => In m xs /\ forall x, In x xs -> below m x).
Proof. intros. destruct xs; [easy|]. now apply returns_ok, (Words.best_least below beats). Qed.

Lemma least_returns xs : xs <> [] ->
  returns (Py.best (Py.less Z.compare) xs) (fun m => In m xs /\ forall x, In x xs -> m <= x).
Proof.
  intros. apply best_returns; auto; [lia|].
  intros a b. change (Py.less Z.compare a b) with (a <? b). destruct (Z.ltb_spec a b); lia.
Qed.

Lemma greatest_returns xs : xs <> [] ->
  returns (Py.best (Py.greater Z.compare) xs) (fun m => In m xs /\ forall x, In x xs -> x <= m).
Proof.
  intros. apply (best_returns (fun a b => b <= a)); auto; [lia|].
  intros a b. change (Py.greater Z.compare a b) with (b <? a). destruct (Z.ltb_spec b a); lia.
Qed.

Lemma min_ok {A} (m : A) f xs : In m xs -> (forall x, In x xs -> f m <= f x) ->
  Py.best (Py.less Z.compare) (map f xs) = Ok (f m).
Proof.
  intros Member%(in_map f) Least.
  destruct (least_returns (map f xs)) as (? & -> & (x & <- & ?)%in_map_iff & ?); [now destruct xs|].
  f_equal. apply Z.le_antisymm; auto.
Qed.

(** ** Loops *)

(** The invariant relates the items done so far to the state. *)
Lemma for_each_returns {A S} (invariant : list A -> S -> Prop) xs state body :
  invariant [] state ->
  (forall done x rest s, xs = done ++ x :: rest -> invariant done s ->
    returns (body s x) (invariant (done ++ [x]))) ->
  returns (Py.for_each xs state body) (invariant xs).
Proof.
  intros Start Step. enough (H : forall rest done s, xs = done ++ rest -> invariant done s ->
    returns (Py.for_each rest s body) (invariant xs)) by now apply (H xs []).
  induction rest as [|x rest IH]; intros done s E I; cbn.
  - apply returns_ok. now rewrite E, app_nil_r.
  - eapply returns_bind; [eauto|]. intros. apply (IH (done ++ [x])); auto. now rewrite <- app_assoc.
Qed.

(** The state before turn [i] is [state i]. *)
Lemma for_each_seq {B S} (view : nat -> B) (state : nat -> S) body count : forall start,
  (forall i, (start <= i < start + count)%nat ->
    body (state i) (view i) = Ok (state (1 + i)%nat)) ->
  Py.for_each (map view (seq start count)) (state start) body = Ok (state (start + count)%nat).
Proof.
  induction count; intros start H; cbn; [now rewrite Nat.add_0_r|].
  rewrite H by lia. cbn. rewrite IHcount by (intros; apply H; lia). do 2 f_equal. lia.
Qed.

(** Induction on a while loop or a recursion.  [good m f] says what is known of the function [f],
    which may take [m] turns. *)
Lemma loop_turns {S R} (good : Z -> (S -> Outcome R) -> Prop) sizes turn :
  good 0 (fun _ => Error) -> (forall m f, good m f -> good (m + 1) (turn f)) ->
  good (Zpos (Z.to_pos (Py.fuel sizes + 1))) (fun state => Py.loop sizes state turn).
Proof.
  intros Start One.
  enough (Many : forall p m f, good m f -> good (m + Zpos p) (Py.nest p turn f))
    by exact (Many _ 0 _ Start).
  induction p as [p IH | p IH |]; intros m f Good; [| | now apply One].
  - replace (m + _) with (m + Zpos p + Zpos p + 1) by lia. now apply One, IH, IH.
  - replace (m + _) with (m + Zpos p + Zpos p) by lia. now apply IH, IH.
Qed.

(** A while loop ends if [measure] falls on each turn. *)
Lemma while_returns {S R} (invariant : S -> Prop) (measure : S -> Z) (Q : R -> Prop)
    sizes state turn :
  invariant state -> 0 <= measure state <= Py.fuel sizes ->
  (forall again s, invariant s ->
    (forall s', invariant s' -> 0 <= measure s' < measure s -> returns (again s') Q) ->
    returns (turn again s) Q) ->
  returns (Py.loop sizes state turn) Q.
Proof.
  intros Start Fuel Turn.
  apply (loop_turns (fun m f => forall s, invariant s -> 0 <= measure s < m -> returns (f s) Q));
    auto; try lia.
  intros m f Good s ? ?. apply Turn; auto. intros. apply Good; auto. lia.
Qed.

(** Proves [0 <= measure state <= Py.fuel sizes]. *)
Ltac enough_fuel := unfold Py.fuel, Py.sum, Py.len; cbn [map fold_right fst snd]; lia.

(** ** Tactics *)

Create HintDb python discriminated.
#[export] Hint Constants Opaque : python.
#[export] Hint Resolve div_ok modulo_ok shiftl_ok shiftr_ok pow_ok index_last : python.
#[export] Hint Extern 5 (_ <= _) => lia : python.
#[export] Hint Extern 5 (_ < _) => lia : python.
#[export] Hint Extern 5 (_ <> _) => lia : python.
#[export] Hint Extern 5 (_ <= _ < _) => lia : python.
#[export] Hint Extern 5 (_ <= _)%nat => lia : python.
#[export] Hint Extern 5 (_ < _)%nat => lia : python.

(** Goes past the next operation, and leaves as the first goal that it gives [Ok ?value]. *)
Ltac next :=
  lazymatch goal with
  | |- bind _ _ = _ => eapply bind_ok
  | |- returns (bind _ _) _ => eapply returns_step
  end.

(** Removes what needs no reasoning: [let], a finished operation, a branch that is decided. *)
Ltac tidy := cbv beta iota zeta; repeat (
  lazymatch goal with
  | |- bind (Ok ?a) ?k = ?r => change (k a = r)
  | |- returns (bind (Ok ?a) ?k) ?Q => change (returns (k a) Q)
  | |- bind (bind _ _) _ = _ => rewrite bind_assoc
  | |- returns (bind (bind _ _) _) _ => rewrite bind_assoc
  end; cbv beta iota zeta).

(** Proves [operation = Ok ?value] for one operation.  [SpecTactics.v] extends this and [run]. *)
Ltac operation := solve [eauto 3 with python nocore | eauto 3 with python].

Ltac advance := tidy; repeat (next; [operation|]; tidy).

Ltac run := advance.

(** [step by tactic] goes past an operation for which [tactic] proves [operation = Ok ?value]. *)
Tactic Notation "step" "by" tactic3(proof) := tidy; next; [solve [proof]|]; run.

(** [call lemma as value Property] goes past a call of which [lemma] says [returns _ _].  The
    lemma's hypotheses are left as the first goals. *)
Tactic Notation "call" uconstr(lemma) "as" simple_intropattern(x) simple_intropattern(H) :=
  tidy; eapply returns_bind; [eapply lemma | intros x H; run].

(** Splits on the test of the [if] that comes next, and drops a branch that arithmetic rules out. *)
Ltac branch :=
  tidy;
  let split b := let E := fresh "Test" in destruct b eqn:E; try (exfalso; lia) in
  lazymatch goal with
  | |- (if ?b then _ else _) = _ => split b
  | |- bind (if ?b then _ else _) _ = _ => split b
  | |- returns (if ?b then _ else _) _ => split b
  | |- returns (bind (if ?b then _ else _) _) _ => split b
  end; run.
