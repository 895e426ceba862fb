(** * The model, continued: Lemma 7's costs, and Remark 1's codes

    The paper states no cost model, so this one is ours: a small language, with what each term
    returns and what it costs.  Numbers may be of any size, but can only be added, subtracted,
    compared and tested for parity.  A list is read or extended one item at a time, and is shared,
    not copied.

    A [Program] must work for every type [V] of variables.  So it cannot look into a variable, nor
    call a Coq function on one: all that it does is done by the operations below, and is paid for.
    One program serves every code.  It sees the code only through the constants [BaseLength],
    [BlankMarker] and [RowWeights], and the calls [BaseEncode] and [BaseDecode]. *)

From RobustGray Require Export Model.

Inductive Sort := Bit | Number | Many (item : Sort) | Pair (first second : Sort).

Notation Word := (Many Bit).

Fixpoint meaning (sort : Sort) : Type :=
  match sort with
  | Bit => bool
  | Number => nat
  | Many item => list (meaning item)
  | Pair first second => meaning first * meaning second
  end.

Inductive Constant : Sort -> Type :=
| Literal (value : nat) : Constant Number
| Truth (value : bool) : Constant Bit
| Empty {a} : Constant (Many a)
| BaseLength : Constant Number
| BlankMarker : Constant Word
(** Lemma 7's hypothesis: the weight of each row is at hand. *)
| RowWeights : Constant (Many Number).

Inductive Operation1 : Sort -> Sort -> Type :=
| IsOdd : Operation1 Number Bit
| Head : Operation1 Word Bit
| Tail : Operation1 Word Word
| First {a b} : Operation1 (Pair a b) a
| Second {a b} : Operation1 (Pair a b) b
| BaseEncode : Operation1 Word Word
| BaseDecode : Operation1 Word Word.

Inductive Operation2 : Sort -> Sort -> Sort -> Type :=
| Plus : Operation2 Number Number Number
| Minus : Operation2 Number Number Number
| AtMost : Operation2 Number Number Bit
| Xor : Operation2 Bit Bit Bit
| Prepend {a} : Operation2 a (Many a) (Many a)
| Both {a b} : Operation2 a b (Pair a b).

Inductive Term (V : Sort -> Type) : Sort -> Type :=
| Var {a} : V a -> Term V a
| Fixed {a} : Constant a -> Term V a
| Apply1 {a b} : Operation1 a b -> Term V a -> Term V b
| Apply2 {a b c} : Operation2 a b c -> Term V a -> Term V b -> Term V c
| Bind {a b} : Term V a -> (V a -> Term V b) -> Term V b
| Branch {a} : Term V Bit -> Term V a -> Term V a -> Term V a
(** The only loop.  It goes forward through the items, updating a state with [forth].  At the end,
    [turn] makes a result from the state.  It then goes backward through the items, updating that
    result with [back].  See [loop_result]. *)
| Loop {a s r} (items : Term V (Many a)) (state : Term V s) (forth : V a -> V s -> Term V s)
    (turn : V s -> Term V r) (back : V a -> V s -> V r -> Term V r) : Term V r.

Arguments Var {V a}.
Arguments Fixed {V a}.
Arguments Apply1 {V a b}.
Arguments Apply2 {V a b c}.
Arguments Bind {V a b}.
Arguments Branch {V a}.
Arguments Loop {V a s r}.

Definition Program (input output : Sort) : Type := forall V, V input -> Term V output.

(** ** What a term returns *)

Section Result.
  Variables (code : Code) (base_decoder : bits -> bits).

  Definition constant {a} (name : Constant a) : meaning a :=
    match name with
    | Literal value => value
    | Truth value => value
    | Empty => []
    | BaseLength => base_length code
    | BlankMarker => repeat false (marker code)
    | RowWeights => map weight (generator code)
    end.

  Definition apply1 {a b} (operation : Operation1 a b) : meaning a -> meaning b :=
    match operation with
    | IsOdd => Nat.odd
    | Head => hd false
    | Tail => @tl bool
    | First => fst
    | Second => snd
    | BaseEncode => base_encode code
    | BaseDecode => base_decoder
    end.

  Definition apply2 {a b c} (operation : Operation2 a b c) : meaning a -> meaning b -> meaning c :=
    match operation with
    | Plus => Nat.add
    | Minus => Nat.sub
    | AtMost => Nat.leb
    | Xor => xorb
    | Prepend => cons
    | Both => pair
    end.

  Definition loop_result {A S R} (forth : A -> S -> S) (turn : S -> R) (back : A -> S -> R -> R) :=
    fix along (items : list A) (state : S) : R :=
      match items with
      | [] => turn state
      | item :: items => back item state (along items (forth item state))
      end.

  Fixpoint result {a} (term : Term meaning a) : meaning a :=
    match term with
    | Var value => value
    | Fixed name => constant name
    | Apply1 operation x => apply1 operation (result x)
    | Apply2 operation x y => apply2 operation (result x) (result y)
    | Bind x body => result (body (result x))
    | Branch test yes no => if result test then result yes else result no
    | Loop items state forth turn back =>
        loop_result (fun x s => result (forth x s)) (fun s => result (turn s))
          (fun x s r => result (back x s r)) (result items) (result state)
    end.
End Result.

(** ** What a term costs

    Each operation, each branch and each item of a loop is a step.  Naming a value is free. *)

Record Prices := {
  (** The price of a step, given the largest number that it works on, or 0 if it works on none. *)
  step_price : nat -> nat;
  encode_price : nat;
  decode_price : nat
}.

Section Cost.
  Variables (code : Code) (base_decoder : bits -> bits) (prices : Prices).
  Notation result := (result code base_decoder).
  Notation step := (step_price prices).

  Definition price1 {a b} (operation : Operation1 a b) : meaning a -> nat :=
    match operation with
    | IsOdd => step
    | BaseEncode => fun _ => encode_price prices
    | BaseDecode => fun _ => decode_price prices
    | _ => fun _ => step 0
    end.

  Definition price2 {a b c} (operation : Operation2 a b c) : meaning a -> meaning b -> nat :=
    match operation with
    | Plus | Minus | AtMost => fun x y => step (Nat.max x y)
    | _ => fun _ _ => step 0
    end.

  Fixpoint cost {a} (term : Term meaning a) : nat :=
    match term with
    | Var _ | Fixed _ => 0
    | Apply1 operation x => cost x + price1 operation (result x)
    | Apply2 operation x y => cost x + cost y + price2 operation (result x) (result y)
    | Bind x body => cost x + cost (body (result x))
    | Branch test yes no => cost test + step 0 + if result test then cost yes else cost no
    | Loop items state forth turn back =>
        cost items + cost state +
        snd (loop_result (fun x s => result (forth x s))
               (fun s => (result (turn s), cost (turn s)))
               (fun x s '(r, spent) =>
                  (result (back x s r), step 0 + cost (forth x s) + spent + cost (back x s r)))
               (result items) (result state))
    end.
End Cost.

(** Every step costs 1, and a call to the base code costs T_Enc or T_Dec. *)
Definition in_steps (t_enc t_dec : nat) : Prices :=
  {| step_price := fun _ => 1; encode_price := t_enc; decode_price := t_dec |}.

Definition binary_digits (number : nat) : nat := Nat.log2 number + 1.

(** A step pays for each digit of its largest number, and for each digit of a position in a word. *)
Definition in_bit_operations (code : Code) (t_enc t_dec : nat) : Prices := {|
  step_price := fun number => binary_digits number + binary_digits (word_length code);
  encode_price := t_enc;
  decode_price := t_dec
|}.

(** ** Remark 1: Reed-Muller codes *)

(** A monomial is given by the variables in it. *)
Definition monomials (order variables : nat) : list bits :=
  filter (fun monomial => weight monomial <=? order) (all_words variables).

Fixpoint monomial_at (monomial point : bits) : bool :=
  match monomial, point with
  | used :: monomial, x :: point => implb used x && monomial_at monomial point
  | _, _ => true
  end.

(** One row for each monomial: its values at all points. *)
Definition reed_muller_generator (order variables : nat) : list bits :=
  map (fun monomial => map (monomial_at monomial) (all_words variables))
    (monomials order variables).
