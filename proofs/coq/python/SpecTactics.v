(** * Running the spec's functions on the model's values

    The lemma [f_ok] says what the spec's function [f] returns.  It covers the function's contracts
    too, since a failed one would give [Error].  Its proof starts with [enter], which goes past a
    call of another function [g] by the lemma that is named [g_ok].

    Python has integers and tuples where the model has natural numbers and words.  The tactics keep
    each Python value in the form [#number] or [ints word], so that the lemmas apply. *)

From Ltac2 Require Ltac2.
From RobustGray Require Export SpecModel Execution Reference.

(** ** The model's values in Python *)

Notation five := [S1; C1; S2; C2; S3].

Definition chunk_number (name : Chunk) : Z :=
  match name with S1 => 0 | C1 => 1 | S2 => 2 | C2 => 3 | S3 => 4 end%Z.

Definition case_number (case : Case) : Z :=
  match case with Case1 => 1 | Case2 => 2 | Case3 => 3 end%Z.

Definition python_reading (code : Code) (choices : Choices) (x : bits) : Spec.Reading :=
  let message name := ints (base_decode choices (chunk code name x)) in
  let b := vote code choices x in
  Spec.Reading'make (message C1, message C2) (ints [b S1; b S2; b S3]).

(** The [Run] that the decoder returns. *)
Definition python_run (code : Code) (choices : Choices) (x : bits) : Spec.Run :=
  let guess missing j :=
    match case_of code choices x with
    | Case3 => if index_in code choices x C1 =? missing then None else Some #j
    | _ => None
    end in
  Spec.Run'make (ints x) (python_reading code choices x) #(decode code choices x)
    (guess (blocks code) (case_3_forward code choices x))
    (guess 0 (case_3_backward code choices x)).

(** ** Python's operations on those values *)

Lemma times_bit b count : Py.times [Z.b2z b] #count = ints (repeat b count).
Proof. unfold Py.times. rewrite Nat2Z.id. induction count; cbn; congruence. Qed.

Lemma parity i : (#i mod 2)%Z = Z.b2z (Nat.odd i).
Proof. now rewrite <- Z.bit0_mod, <- Nat.bit0_odd, <- testbit_nat. Qed.

Lemma bit_truth b : negb (Z.b2z b =? 0)%Z = b.
Proof. now destruct b. Qed.

Lemma ints_injective a : forall b, ints a = ints b -> a = b.
Proof. induction a as [|[] a IH]; intros [|[] b] [=]; f_equal; auto. Qed.

Lemma same_word a b : Py.same_list Z.eqb (ints a) (ints b) = same a b.
Proof.
  apply eq_true_iff_eq. rewrite same_ints, <- (reflect_iff _ _ (same_spec a b)).
  split; [apply ints_injective | congruence].
Qed.

Lemma same_again xs : Py.same_list Z.eqb xs xs = true.
Proof. now apply same_ints. Qed.

Lemma power_of_2 k : Py.pow 2 #k = Ok #(2 ^ k).
Proof. now rewrite pow_ok, Nat2Z.inj_pow by lia. Qed.

Lemma shift_of_1 k : Py.shiftl 1 #k = Ok #(2 ^ k).
Proof. now rewrite shiftl_ok, Z.shiftl_1_l, Nat2Z.inj_pow by lia. Qed.

Lemma index_bit word i : i < length word -> Py.index (ints word) #i = Ok (Z.b2z (bit word i)).
Proof. now apply index_map. Qed.

Lemma index_number list i : i < length list ->
  Py.index (map Z.of_nat list) #i = Ok #(nth i list 0).
Proof. now apply index_map. Qed.

Lemma zip_words a b : length a = length b -> Py.zip_strict (ints a) (ints b)
  = Ok (map (fun p => (Z.b2z (fst p), Z.b2z (snd p))) (combine a b)).
Proof. intros. now rewrite zip_strict_ok, combine_map by now rewrite !map_length. Qed.

Lemma index_chunk {A} (f : Chunk -> A) name :
  Py.index (map f five) (chunk_number name) = Ok (f name).
Proof. now destruct name. Qed.

Lemma by_case {A} (one two three : A) case :
  Py.lookup Z.eqb (Py.dict Z.eqb [(1, one); (2, two); (3, three)]%Z) (case_number case)
  = Ok match case with Case1 => one | Case2 => two | Case3 => three end.
Proof. now destruct case. Qed.

#[export] Remove Hints pow_ok shiftl_ok div_ok modulo_ok : python.
#[export] Hint Resolve index_bit index_number zip_words by_case : python.
#[export] Hint Extern 1 (Py.index (map _ (seq 0 _)) _ = _) => apply index_table : python.
#[export] Hint Extern 1 (Py.index _ (chunk_number _) = _) => apply index_chunk : python.
#[export] Hint Extern 1 (Py.pow _ #_ = _) => apply power_of_2 : python.
#[export] Hint Extern 1 (Py.shiftl _ #_ = _) => apply shift_of_1 : python.
#[export] Hint Rewrite add_length repeat_length restrict_length reflected_length app_length
  map_length seq_length firstn_length skipn_length : lengths.
#[export] Hint Rewrite unary_length @base_encode_length @codeword_length @milestone_length
  @encode_length using solve [assumption | lia] : lengths.
#[export] Hint Extern 4 (@eq nat _ _) => first [reflexivity | autorewrite with lengths; lia] :
  python.
#[export] Hint Extern 4 (is_marker _ = _) => reflexivity : python.
#[export] Hint Extern 6 (_ < _) => progress autorewrite with lengths; lia : python.
#[export] Hint Extern 6 (_ <= _) => progress autorewrite with lengths; lia : python.
#[export] Hint Extern 4 (_ <= _ < _) => lia : python.

(** ** Tactics *)

Ltac natural z :=
  let both f a b := let a := natural a in let b := natural b in constr:(f a b) in
  lazymatch z with
  | #?n => n
  | (?a + ?b)%Z => both Nat.add a b
  | (?a - ?b)%Z => both Nat.sub a b
  | (?a * ?b)%Z => both Nat.mul a b
  | 0%Z => O
  | Zpos ?p => eval compute in (Pos.to_nat p)
  end.

(** Writes an integer as [#n], if it can be shown not to be negative. *)
Ltac as_natural z :=
  lazymatch z with
  | #_ => fail
  | 0%Z => fail
  | Zpos _ => fail
  | _ => let n := natural z in replace z with (#n) by lia
  end.

(** [SpecOneCopyWords.v] redefines this, to read the fields of its own objects. *)
Ltac more_fields := idtac.

(** Rewrites Python's operations on [#number] and [ints word] as the model's operations. *)
Ltac views :=
  cbn [python_code Spec.Code'generator Spec.Code'marker fst snd python_reading Spec.Reading'messages
    Spec.Reading'markers python_run Spec.Run'word Spec.Run'reading Spec.Run'estimate];
  more_fields;
  repeat match goal with
  | |- context [Py.len (map _ _)] => rewrite len_map
  | |- context [(#_ mod 2)%Z] => rewrite parity
  | |- context [(#_ mod #_)%Z] => rewrite <- Nat2Z.inj_mod
  | |- context [(#_ / #_)%Z] => rewrite <- Nat2Z.inj_div
  | |- context [negb (Z.b2z _ =? 0)%Z] => rewrite bit_truth
  | |- context [Py.same_list Z.eqb ?xs ?xs] => rewrite (same_again xs)
  | |- context [Py.times [0%Z] #?n] => rewrite (times_bit false n : Py.times [0%Z] _ = _)
  | |- context [Py.times [1%Z] #?n] => rewrite (times_bit true n : Py.times [1%Z] _ = _)
  | |- context [Py.times [Z.b2z _] #_] => rewrite times_bit
  | |- context [Py.range 0 5] => change (Py.range 0 5) with (map chunk_number five)
  | |- context [Py.range 0 #_] => rewrite range_nat
  | |- context [Py.before (map _ _) #_] => rewrite before_nat, firstn_map
  | |- context [Py.from (map _ _) #_] => rewrite from_nat, skipn_map
  | |- context [ints ?a ++ ints ?b] => rewrite <- (map_app Z.b2z a b)
  | |- context [rev (map _ _)] => rewrite <- map_rev
  | |- context [Py.enumerate (map _ (seq 0 _))] => rewrite enumerate_table
  | |- context [Py.enumerate (ints _)] => rewrite (enumerate_map false)
  | |- context [Py.each (_ :: _)] => cbn [Py.each]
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

Ltac run ::= advance; repeat (first [progress views | forced]; advance).

Ltac head term := lazymatch term with ?f _ => head f | _ => term end.

(** Ltac cannot put a name together, so this one tactic is written in Ltac2. *)
Module ByName.
  Import Ltac2.Ltac2.

  (** Applies the lemma whose name is that of the function [f], followed by "_ok". *)
  Ltac2 apply_lemma (f : constr) :=
    let path := match Constr.Unsafe.kind f with
      | Constr.Unsafe.Constant c _ => Env.path (Std.ConstRef c)
      | _ => Control.zero Not_found
      end in
    let letters text := List.init (String.length text) (String.get text) in
    let both := List.append (letters (Ident.to_string (List.last path))) (letters "_ok") in
    let name := String.make (List.length both) (List.hd both) in
    List.iteri (String.set name) both;
    match Env.expand [Option.get (Ident.of_string name)] with
    | found :: _ => let lemma := Env.instantiate found in eapply $lemma
    | [] => Control.zero Not_found
    end.

  Ltac apply_lemma := ltac2:(f |- apply_lemma (Option.get (Ltac1.to_constr f))).
End ByName.

Ltac by_its_lemma :=
  lazymatch goal with |- ?call = _ =>
    let f := head call in is_const f; with_strategy opaque [f] ByName.apply_lemma f
  end; solve [eauto 2 with python nocore].

Ltac item :=
  let Item := fresh "Item" in intros ? Item;
  try lazymatch type of Item with
  | In _ (seq _ _) => apply in_seq in Item
  | In _ (all_words _) => apply all_words_In in Item
  end.

(** If the result of the next operation is returned as it is, only that operation is left. *)
Ltac last_operation := refine (eq_trans (bind_last _) _).

Ltac operation ::=
  lazymatch goal with |- (if _ then _ else _) = _ => fail | _ => views end;
  lazymatch goal with
  | |- Py.each (map _ _) _ = _ => eapply each_map; item; run; reflexivity
  | |- Py.gather (map _ _) _ = _ => eapply gather_filter; item; run; last_operation; reflexivity
  | _ => first [ solve [eauto 2 with python nocore]
               | try naturals; first [solve [eauto 3 with python nocore] | by_its_lemma] ]
  end.

(** Proves that two values are equal, if they differ only in their arithmetic. *)
Ltac equal :=
  try reflexivity;
  match goal with
  | |- _ = _ :> ?T => lazymatch T with Z => lia | nat => lia | bool => lia end
  | _ => progress f_equal; equal
  end.

(** Runs the function as far as it can, and tries to prove what is left in each of its branches. *)
Ltac finish :=
  run; lazymatch goal with
  | |- Ok _ = _ => try solve [equal]
  | _ => try last_operation; try solve [reflexivity | branch; finish]
  end.

Lemma contract_ok {A} pre body (post : A -> Outcome bool) value :
  pre = Ok true -> body = Ok value -> post value = Ok true ->
  (_ <- Py.check pre ;; result <- body ;; _ <- Py.check (post result) ;; Ok result) = Ok value.
Proof. intros -> -> Post. cbn. now rewrite Post. Qed.

Ltac unfold_call := lazymatch goal with |- ?call = _ => let f := head call in unfold f end.

Lemma code_sizes {code} : valid_code code -> 1 <= dimension code /\ 1 <= marker code /\
  1 <= blocks code /\ 2 ^ dimension code = blocks code + 1.
Proof. auto using some_row, some_marker, some_block, blocks_succ. Qed.

Ltac add_sizes := try match goal with V : valid_code _ |- _ => pose proof (code_sizes V) end.

(** Starts the proof of [f arguments = Ok value].  It leaves what it cannot prove of the
    precondition, the body and the postcondition, in that order. *)
Ltac enter :=
  intros; add_sizes; unfold_call;
  try lazymatch goal with |- bind (Py.check _) _ = _ => apply contract_ok; unfold_call end; finish.
