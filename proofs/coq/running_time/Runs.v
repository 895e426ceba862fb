(** * Reasoning about a term's result and cost together

    [runs M term value budget] says that the term returns [value] and costs at most [budget].  There
    is a rule for each form of term, and the tactic [run] applies them. *)

From RobustGray Require Export Programs Words.

(** A code, a base decoder, and prices under which a step on a larger number costs no less. *)
Record Machine := {
  its_code : Code;
  its_decoder : bits -> bits;
  its_prices : Prices;
  monotone : forall a b, a <= b -> step_price its_prices a <= step_price its_prices b
}.

(** The most that a step costs on a position in a word, and on a value of the code. *)
Definition small (M : Machine) : nat := step_price (its_prices M) (word_length (its_code M)).
Definition large (M : Machine) : nat :=
  step_price (its_prices M) (2 ^ dimension (its_code M) * word_length (its_code M)).

Section Rules.
  Variable M : Machine.
  Notation code := (its_code M).
  Notation result := (result code (its_decoder M)).
  Notation cost := (cost code (its_decoder M) (its_prices M)).
  Notation step := (step_price (its_prices M)).

  Definition runs {a} (term : Term meaning a) (value : meaning a) (budget : nat) : Prop :=
    result term = value /\ cost term <= budget.

  Let plain : step 0 <= small M := monotone M 0 _ (Nat.le_0_l _).

  Lemma runs_weaken a (e : Term _ a) v v' c c' : runs e v c -> v = v' -> c <= c' -> runs e v' c'.
  Proof. intros [] <- ?. split; auto. lia. Qed.

  Lemma runs_var a (v : meaning a) : runs (Var v) v 0.
  Proof. now split. Qed.

  Lemma runs_fixed a (name : Constant a) : runs (Fixed name) (constant code name) 0.
  Proof. now split. Qed.

  Lemma runs_apply1 a b (op : Operation1 a b) e v c price : runs e v c ->
    price1 (its_prices M) op v <= price ->
    runs (Apply1 op e) (apply1 code (its_decoder M) op v) (c + price).
  Proof. intros [<- ?] ?. split; simpl; auto. lia. Qed.

  Lemma runs_apply2 a b r (op : Operation2 a b r) e e' v v' c c' price :
    runs e v c -> runs e' v' c' -> price2 (its_prices M) op v v' <= price ->
    runs (Apply2 op e e') (apply2 op v v') (c + c' + price).
  Proof. intros [<- ?] [<- ?] ?. split; simpl; auto. lia. Qed.

  Lemma runs_bind a b (e : Term _ a) (body : _ -> Term _ b) v v' c c' :
    runs e v c -> runs (body (Var v)) v' c' -> runs (bind e body) v' (c + c').
  Proof. intros [<- ?] [<- ?]. split; simpl; auto. lia. Qed.

  Lemma runs_branch a test (yes no : Term _ a) (b : bool) v v' c c1 c2 :
    runs test (b : meaning Bit) c ->
    (b = true -> runs yes v c1) -> (b = false -> runs no v' c2) ->
    runs (Branch test yes no) (if b then v else v') (c + small M + Nat.max c1 c2).
  Proof.
    intros [E ?] Yes No. unfold runs. simpl. rewrite E.
    destruct b; [destruct Yes | destruct No]; auto; split; auto; lia.
  Qed.

  Section Loop.
    Context {a s r : Sort} (forth : Term meaning a -> Term meaning s -> Term meaning s)
      (turn : Term meaning s -> Term meaning r)
      (back : Term meaning a -> Term meaning s -> Term meaning r -> Term meaning r).
    Notation over items state := (loop (Var (a := Many a) items) (Var state) forth turn back).

    Lemma loop_nil state v c : runs (turn (Var state)) v c -> runs (over [] state) v c.
    Proof. auto. Qed.

    Lemma loop_cons x items state next rest v c1 c2 c3 :
      runs (forth (Var x) (Var state)) next c1 -> runs (over items next) rest c2 ->
      runs (back (Var x) (Var state) (Var rest)) v c3 ->
      runs (over (x :: items) state) v (small M + c1 + c2 + c3).
    Proof.
      intros [<- ?] [<- Rest] [<- ?]. split; auto. simpl in *.
      set (both := loop_result _ (fun s => (_, _)) _) in *.
      set (alone := loop_result (R := meaning r) _ _ _) in *.
      assert (Same : forall items state, fst (both items state) = alone items state).
      { intros l. induction l as [|y l IH]; intros; simpl; auto. rewrite <- IH.
        now destruct (both l _). }
      rewrite <- Same in *. destruct (both items _). simpl in *. lia.
    Qed.
  End Loop.

  Section Fold.
    Context {a r : Sort} (start : Term meaning r)
      (back : Term meaning a -> Term meaning r -> Term meaning r).
    Notation over items := (fold (Var (a := Many a) items) start back).

    Lemma fold_nil v c : runs start v c -> runs (over []) v c.
    Proof. auto. Qed.

    Lemma fold_cons x items rest v c c' : runs (over items) rest c ->
      runs (back (Var x) (Var rest)) v c' -> runs (over (x :: items)) v (small M + 0 + c + c').
    Proof.
      apply (loop_cons (s := Bit) (fun _ s => s) (fun _ => start) (fun x _ r => back x r)
               x items false false), runs_var.
    Qed.
  End Fold.
End Rules.

Ltac tidy := cbn [meaning constant apply1 apply2 price1 price2 fst snd length hd tl] in *.

Ltac split_ifs := repeat match goal with |- context [if ?b then _ else _] => destruct b end.

(** A bound on a length or an operand. *)
Ltac bounded :=
  tidy; first [ assumption | lia | now apply Nat.max_lub | measure
              | compare_all; split_ifs; tidy; measure ].

(** A step is small if its numbers are at most d, and else large. *)
Ltac priced :=
  tidy; lazymatch goal with
        | |- step_price (its_prices ?M) _ <= _ =>
            first [refine (monotone M _ _ _ : _ <= small M); bounded
                  | refine (monotone M _ _ _ : _ <= large M); bounded]
        | _ => apply le_n
        end.

(** Keeps what a branch's test says if it compares numbers.  Other bits would only slow [lia]. *)
Ltac learn := tidy; first [intros ?%Nat.leb_le | intros ?%Nat.leb_gt | intros _].

(** Work out a term's result and budget.  A call needs its lemma among the hypotheses. *)
Ltac run :=
  tidy;
  lazymatch goal with
  | |- runs _ (Var _) _ _ => apply runs_var
  | |- runs _ (Fixed _) _ _ => apply runs_fixed
  | |- runs _ (Apply1 _ _) _ _ => eapply runs_apply1; [run | priced]
  | |- runs _ (Apply2 _ _ _) _ _ => eapply runs_apply2; [run | run | priced]
  | |- runs _ (bind _ _) _ _ => eapply runs_bind; [run | run]
  | |- runs _ (Branch _ _ _) _ _ => eapply runs_branch; [run | learn; run | learn; run]
  | |- runs _ (loop (Var []) _ _ _ _) _ _ => apply loop_nil; run
  | |- runs _ (loop (Var (_ :: _)) _ _ _ _) _ _ => eapply loop_cons; [run | run | run]
  | |- runs _ (fold (Var []) _ _) _ _ => apply fold_nil; run
  | |- runs _ (fold (Var (_ :: _)) _ _) _ _ => eapply fold_cons; [run | run]
  | |- _ => call
  end
with call :=
  match goal with
  | H : context [runs] |- _ => simple eapply H; bounded
  | |- ?goal => fail 100 "no routine for" goal
  end.
