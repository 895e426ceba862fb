(** * The spec's [Code] accepts the valid codes and no others

    Its test of the rank is Gaussian elimination, and the model's is that no message but zero gives
    the zero word. *)

From RobustGray Require Export SpecWords.

Definition independent (n : nat) (rows : list bits) : Prop :=
  forall m, length m = length rows -> weight (combine_rows n rows m) = 0 -> weight m = 0.

Section Elimination.
  Variables (n : nat) (pivot : bits).
  Hypothesis pivot_length : length pivot = n.

  Lemma combine_last rows b : of_length n rows -> forall m, length m = length rows ->
    combine_rows n (rows ++ [pivot]) (m ++ [b])
    = if b then add (combine_rows n rows m) pivot else combine_rows n rows m.
  Proof.
    induction 1 as [|r rows _ _ IH]; intros [|x m] [=]; cbn -[add].
    - destruct b; auto using add_comm.
    - rewrite IH by auto. destruct x, b; auto using add_assoc.
  Qed.

  Lemma zero_pivot rows : of_length n rows -> weight pivot = 0 -> ~ independent n (rows ++ [pivot]).
  Proof.
    intros Rows Zero Independent. specialize (Independent (repeat false (length rows) ++ [true])).
    rewrite combine_last, combine_zero, add_comm, add_zero, weight_app, !app_length, repeat_length
      in Independent by auto using repeat_length, (weight_repeat false).
    cbn in Independent. lia.
  Qed.

  Variable column : nat.
  Hypothesis one : bit pivot column = true.

  Definition cleared (r : bits) : bits := if bit r column then add r pivot else r.

  Lemma cleared_length r : length r = n -> length (cleared r) = n.
  Proof. unfold cleared. destruct (bit r column); rewrite ?add_length; lia. Qed.

  Lemma cleared_add a b : length a = n -> length b = n ->
    cleared (add a b) = add (cleared a) (cleared b).
  Proof.
    intros. unfold cleared. rewrite bit_add by lia.
    destruct (bit a column), (bit b column); cbn [xorb]; auto;
      apply bits_ext; intros; rewrite ?bit_add; rewrite ?add_length; try lia.
  Qed.

  Lemma combine_cleared rows : of_length n rows -> forall m,
    combine_rows n (map cleared rows) m = cleared (combine_rows n rows m).
  Proof.
    induction 1 as [|r rows ? ? IH]; intros [|[] m]; cbn -[add];
      rewrite ?IH, ?cleared_add by auto using combination_length; auto.
    all: unfold cleared, bit; now rewrite nth_repeat.
  Qed.

  Lemma eliminate rows : of_length n rows ->
    independent n (map cleared rows) <-> independent n (rows ++ [pivot]).
  Proof.
    intros Rows. unfold independent. rewrite map_length, app_length. split; intros Independent.
    - intros m. destruct m as [|b m _] using rev_ind; [easy|].
      rewrite app_length, weight_app. cbn [length]. intros Length.
      specialize (Independent m ltac:(lia)). pose proof (combination_length n rows Rows m).
      rewrite combine_cleared in Independent by auto. rewrite combine_last by (auto; lia).
      destruct b; intros Zero.
      + apply distance_zero in Zero; [|lia]. rewrite combine_zero in Zero.
        * rewrite <- Zero in one. unfold bit in one. now rewrite nth_repeat in one.
        * apply Independent. unfold cleared. rewrite Zero, one. apply distance_self.
      + rewrite Independent; auto. unfold cleared, bit.
        rewrite (weight_zero _ Zero), nth_repeat. apply weight_repeat.
    - intros m Length. rewrite combine_cleared by auto. intros Zero.
      specialize (Independent (m ++ [bit (combine_rows n rows m) column])).
      rewrite combine_last, app_length, weight_app in Independent by auto.
      specialize (Independent ltac:(cbn; lia) Zero). lia.
  Qed.
End Elimination.

Lemma find_one word : if weight word =? 0 then Py.contains Z.eqb (ints word) 1%Z = false else
  Py.contains Z.eqb (ints word) 1%Z = true /\
  exists q, Py.find Z.eqb (ints word) 1%Z = Ok #q /\ q < length word /\ bit word q = true.
Proof.
  induction word as [|[] word IH]; [easy | split; auto; exists 0; cbn; auto with arith |].
  cbn [weight Nat.b2n Nat.add]. destruct (weight word =? 0); auto.
  destruct IH as (? & q & Found & ? & ?). split; auto. exists (S q). cbn -[Z.of_nat]. rewrite Found.
  repeat split; auto with arith. finish.
Qed.

Lemma is_full_rank_returns n rows : of_length n rows ->
  returns (Spec.is_full_rank (map ints rows)) (fun b => b = true <-> independent n rows).
Proof.
  intros Rows. unfold Spec.is_full_rank. tidy.
  apply (while_returns (fun s => exists left, s = map ints left /\ of_length n left /\
    (independent n left <-> independent n rows)) Py.len); [now exists rows | enough_fuel |].
  clear Rows. intros again ? (left & -> & Rows & Same) Again.
  destruct left as [|pivot left _] using rev_ind.
  { apply returns_ok. rewrite <- Same. split; auto. now intros _ [|]. }
  apply Forall_app in Rows as [Rows Pivot%Forall_inv]. rewrite len_map, app_length in *.
  cbn [length] in *. branch. unfold Py.pop. rewrite <- map_rev, rev_unit. cbn [map]. run.
  rewrite rev_involutive.
  pose proof (find_one pivot) as Found. destruct (Nat.eqb_spec (weight pivot) 0) as [Zero|].
  { rewrite Found. apply returns_ok. rewrite <- Same.
    now pose proof (zero_pivot n pivot Pivot left Rows Zero). }
  destruct Found as (-> & q & -> & ? & One). cbn [negb]. tidy. next.
  - apply (each_map _ (fun r => ints (cleared pivot q r))). intros r Row.
    apply (proj1 (Forall_forall _ _) Rows) in Row. unfold cleared. finish.
  - apply Again; [|rewrite len_map; unfold bits; lia]. exists (map (cleared pivot q) left).
    rewrite map_map, <- Same. split; [easy|]. split; [|now apply eliminate].
    apply Forall_map. revert Rows. apply Forall_impl. now apply cleared_length.
Qed.

Lemma post_init_ok code : valid_code code -> Spec.Code'__post_init__ (python_code code) = Ok tt.
Proof.
  intros valid. pose proof valid as [? _ Rows Rank]. unfold dimension, bits in *. enter.
  step by (apply all_true; intros ? (r & <- & ?%Rows)%in_map_iff; finish).
  destruct (is_full_rank_returns _ _ (rows_length valid)) as (b & -> & [_ ->]); [finish | easy].
Qed.

Lemma code_accepted code : valid_code code ->
  Spec.Code'new (map ints (generator code)) #(marker code) = Ok (python_code code).
Proof. intros. unfold Spec.Code'new. fold (python_code code). now rewrite post_init_ok. Qed.

Lemma only_words word z : Spec.is_word word z = Ok true ->
  exists w, word = ints w /\ z = #(length w).
Proof.
  unfold Spec.is_word. destruct (Z.eqb_spec (Py.len word) z) as [<-|]; [|easy].
  rewrite !bind_last, all_true. intros Bits. exists (map (Z.eqb 1) word).
  rewrite map_length, map_map, <- (map_id word) at 1. split; auto. apply map_ext_in.
  intros b Bit%Bits. destruct (0 <=? b)%Z eqn:?; [injection Bit; lia | easy].
Qed.

Lemma only_valid_codes rows L python : Spec.Code'new rows L = Ok python ->
  exists code, valid_code code /\ python = python_code code.
Proof.
  unfold Spec.Code'new, Spec.Code'__post_init__, Spec.Code'n. views.
  destruct rows as [|first rest]; [easy|]. change (Py.index _ 0%Z) with (Ok first).
  destruct Py.all as [[]|] eqn:Words; try easy. rewrite all_true, <- Forall_forall in Words.
  assert (exists words, first :: rest = map ints words /\ of_length (length first) words)
    as (words & Same & Rows).
  { induction Words as [|r rows Word _ (words & -> & ?)]; [now exists []; split; [|constructor]|].
    cbn [bind] in Word. rewrite bind_last in Word.
    apply only_words in Word as (w & -> & ?%Nat2Z.inj). exists (w :: words).
    now split; [|constructor]. }
  change (Py.len _ =? 0)%Z with false. rewrite Same.
  destruct (is_full_rank_returns _ _ Rows) as ([] & -> & Rank); try easy. cbn [negb bind].
  destruct (Z.ltb_spec L 1); [easy|]. intros [= <-]. exists (Build_Code words (Z.to_nat L)).
  split; [|unfold python_code; cbn; equal].
  destruct words as [|w words]; [easy|]. injection Same as -> _. rewrite map_length in *.
  split; [cbn; lia | cbn; lia | now apply Forall_forall | now apply Rank].
Qed.

(** ** The paper's marker length *)

Lemma pairs_map {A B} (f : A -> B) xs :
  Py.pairs (map f xs) = map (fun p => (f (fst p), f (snd p))) (Py.pairs xs).
Proof. induction xs as [|x xs IH]; auto. cbn. now rewrite IH, map_app, !map_map. Qed.

Lemma pairs_differ {A} (xs : list A) a b : NoDup xs -> In (a, b) (Py.pairs xs) ->
  In a xs /\ In b xs /\ a <> b.
Proof.
  induction 1 as [|x xs New _ IH]; [easy|]. cbn.
  intros [(? & [= <- ->] & ?)%in_map_iff | ?%IH]%in_app_or; intuition congruence.
Qed.

Lemma minimum_distance_ok code : valid_code code ->
  Spec.minimum_distance (python_code code) = Ok #(minimum_distance code).
Proof.
  intros valid. destruct (minimum_distance_spec valid) as [(m & Length & Heavy & Lightest) Least].
  enter.
  - rewrite (gather_filter _ (fun m => 1 <=? weight m) (fun m => #(weight (base_encode code m)))).
    + run. rewrite (min_ok m); [finish | rewrite filter_In, all_words_In; lia |].
      intros v [?%all_words_In ?]%filter_In. specialize (Least v). lia.
    + intros v ?%all_words_In. next; [instantiate (1 := 1 <=? weight v) | finish].
      clear. induction v as [|[] v IH]; auto.
  - pose proof (fun a b => pairs_differ _ a b (all_words_NoDup (dimension code))) as Pair.
    rewrite pairs_map, (each_map _ (fun p => #(weight (base_encode code (add (fst p) (snd p)))))).
    + run. rewrite (min_ok (repeat false (dimension code), m)); cbn [fst snd];
        rewrite ?(add_comm _ m), ?add_zero by auto; [finish | |].
      * rewrite first_word. apply in_or_app. left. now apply in_map, all_words_tail.
      * intros [a b] (?%all_words_In & ?%all_words_In & Differ)%Pair. rewrite Lightest.
        apply inj_le, Least; cbn [fst snd]; auto with python.
        apply Nat.neq_0_lt_0. intros Same%distance_zero; congruence.
    + intros [a b] (?%all_words_In & ?%all_words_In & _)%Pair. run.
      now rewrite base_encode_add by auto with python.
Qed.

Lemma paper_code_ok code : valid_code code -> marker code = minimum_distance code ->
  Spec.paper_code (map ints (generator code)) = Ok (python_code code).
Proof.
  intros valid Marker. pose (first := Build_Code (generator code) 1).
  assert (valid_code first) by (split; auto; apply valid). unfold Spec.paper_code.
  step by now apply (code_accepted first).
  change (minimum_distance first) with (minimum_distance code).
  now rewrite <- Marker, code_accepted.
Qed.
