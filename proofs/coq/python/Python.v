(** * What Python's operations mean

    The translator in [robust_gray_audit.coq.translator] writes Python functions in these terms.
    This file is trusted, so it holds definitions and no proofs.

    An integer is a [Z].  A tuple of any length, a list, an iterator and a set are each a [list],
    and a dictionary is a list of pairs.  A range is its start and its stop. *)

From Coq Require Export Bool ZArith List Permutation.
Export ListNotations.
Local Open Scope Z_scope.

(** [Error] stands for an exception, a failed contract, and a loop that does not end.  If a
    translated function gives [Ok value], the Python function returns [value]. *)
Inductive Outcome (A : Type) := Ok (value : A) | Error.
Arguments Ok {A}.
Arguments Error {A}.

Definition bind {A B} (first : Outcome A) (next : A -> Outcome B) : Outcome B :=
  match first with Ok value => next value | Error => Error end.

Notation "x <- first ;; next" := (bind first (fun x => next))
  (at level 61, first at next level, right associativity).

Module Py.
  (** ** Contracts and None *)

  Definition check (condition : Outcome bool) : Outcome unit :=
    holds <- condition ;; if holds then Ok tt else Error.

  Definition is_none {A} (x : option A) : bool := match x with None => true | _ => false end.

  Definition not_none {A} (x : option A) : Outcome A :=
    match x with Some value => Ok value | None => Error end.

  (** ** Integers.  Coq's division rounds down, as Python's does. *)

  Definition div (a b : Z) : Outcome Z := if b =? 0 then Error else Ok (a / b).
  Definition modulo (a b : Z) : Outcome Z := if b =? 0 then Error else Ok (a mod b).
  Definition shiftl (a b : Z) : Outcome Z := if b <? 0 then Error else Ok (Z.shiftl a b).
  Definition shiftr (a b : Z) : Outcome Z := if b <? 0 then Error else Ok (Z.shiftr a b).

  (** A negative exponent would give a float. *)
  Definition pow (a b : Z) : Outcome Z := if b <? 0 then Error else Ok (a ^ b).

  Definition bit_length (a : Z) : Z := if a =? 0 then 0 else Z.log2 (Z.abs a) + 1.

  Fixpoint ones (p : positive) : Z :=
    match p with xH => 1 | xO high => ones high | xI high => ones high + 1 end.

  Definition bit_count (a : Z) : Z := match a with Z0 => 0 | Zpos p | Zneg p => ones p end.

  (** ** Equality and order, made from those of the parts *)

  Fixpoint same_list {A} (same : A -> A -> bool) (xs ys : list A) : bool :=
    match xs, ys with
    | [], [] => true
    | x :: xs, y :: ys => same x y && same_list same xs ys
    | _, _ => false
    end.

  Definition same_pair {A B} same_first same_second (x y : A * B) : bool :=
    same_first (fst x) (fst y) && same_second (snd x) (snd y).

  Definition same_option {A} same (x y : option A) : bool :=
    match x, y with Some x, Some y => same x y | None, None => true | _, _ => false end.

  Fixpoint order_list {A} (order : A -> A -> comparison) (xs ys : list A) : comparison :=
    match xs, ys with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: xs, y :: ys => match order x y with Eq => order_list order xs ys | other => other end
    end.

  Definition order_pair {A B} order_first order_second (x y : A * B) : comparison :=
    match order_first (fst x) (fst y) with Eq => order_second (snd x) (snd y) | other => other end.

  Definition less {A} (order : A -> A -> comparison) (x y : A) : bool :=
    match order x y with Lt => true | _ => false end.

  Definition greater {A} (order : A -> A -> comparison) (x y : A) : bool := less order y x.

  (** ** Sequences *)

  Definition len {A} (xs : list A) : Z := Z.of_nat (length xs).

  Definition range (start stop : Z) : list Z :=
    map (fun i => start + Z.of_nat i) (seq 0 (Z.to_nat (stop - start))).

  (** A negative index counts from the end. *)
  Definition from_end (count i : Z) : Z := if i <? 0 then i + count else i.

  Definition index {A} (xs : list A) (i : Z) : Outcome A :=
    let i := from_end (len xs) i in
    if (0 <=? i) && (i <? len xs) then not_none (nth_error xs (Z.to_nat i)) else Error.

  (** Python moves a slice's bound to the nearer end if it lies outside the sequence. *)
  Definition clip (count i : Z) : Z := Z.max 0 (Z.min count (from_end count i)).

  (** xs[:stop] and xs[start:] *)
  Definition before {A} (xs : list A) (stop : Z) := firstn (Z.to_nat (clip (len xs) stop)) xs.
  Definition from {A} (xs : list A) (start : Z) := skipn (Z.to_nat (clip (len xs) start)) xs.

  (** xs[start:stop] *)
  Definition between {A} (xs : list A) (start stop : Z) : list A :=
    skipn (Z.to_nat (clip (len xs) start)) (before xs stop).

  (** range(start, stop)[:cut] *)
  Definition range_before (start stop cut : Z) : Z * Z :=
    (start, start + clip (Z.max 0 (stop - start)) cut).

  (** xs * count *)
  Definition times {A} (xs : list A) (count : Z) : list A := concat (repeat xs (Z.to_nat count)).

  Definition sum (xs : list Z) : Z := fold_right Z.add 0 xs.

  Definition enumerate {A} (xs : list A) : list (Z * A) := combine (range 0 (len xs)) xs.

  Definition zip_strict {A B} (xs : list A) (ys : list B) : Outcome (list (A * B)) :=
    if len xs =? len ys then Ok (combine xs ys) else Error.

  (** xs[::step], for a positive step. *)
  Definition every {A} (step : Z) (xs : list A) : list A :=
    map snd (filter (fun item => fst item mod step =? 0) (enumerate xs)).

  Definition contains {A} (same : A -> A -> bool) (xs : list A) (x : A) := existsb (same x) xs.

  Definition count {A} (same : A -> A -> bool) (xs : list A) (x : A) := len (filter (same x) xs).

  (** xs.index(x) *)
  Fixpoint find {A} (same : A -> A -> bool) (xs : list A) (x : A) : Outcome Z :=
    match xs with
    | [] => Error
    | first :: rest => if same x first then Ok 0 else i <- find same rest x ;; Ok (i + 1)
    end.

  (** What stays in the list, and what is popped. *)
  Definition pop {A} (xs : list A) : Outcome (list A * A) :=
    match rev xs with [] => Error | x :: rest => Ok (rev rest, x) end.

  (** Puts [x] into a sorted list. *)
  Fixpoint insert {A} (order : A -> A -> comparison) (x : A) (xs : list A) : list A :=
    match xs with
    | first :: rest => if less order first x then first :: insert order x rest else x :: xs
    | [] => [x]
    end.

  Definition sorted {A} (order : A -> A -> comparison) (xs : list A) : list A :=
    fold_right (insert order) [] xs.

  (** Bisection: how many items at the front pass the test.  If a later item passes too, Python's
      answer depends on where it happens to look, so here the answer is [Error]. *)
  Definition bisect {A} (test : A -> bool) (xs : list A) : Outcome Z :=
    let passed := filter test xs in
    if forallb test (firstn (length passed) xs) then Ok (len passed) else Error.

  (** ** Loops and comprehensions *)

  Fixpoint for_each {A S} (xs : list A) (state : S) (body : S -> A -> Outcome S) : Outcome S :=
    match xs with [] => Ok state | x :: xs => state <- body state x ;; for_each xs state body end.

  Fixpoint each {A B} (xs : list A) (f : A -> Outcome B) : Outcome (list B) :=
    match xs with [] => Ok [] | x :: xs => y <- f x ;; ys <- each xs f ;; Ok (y :: ys) end.

  (** A comprehension in which an item gives any number of results. *)
  Definition gather {A B} (xs : list A) (f : A -> Outcome (list B)) : Outcome (list B) :=
    parts <- each xs f ;; Ok (concat parts).

  Fixpoint all {A} (xs : list A) (test : A -> Outcome bool) : Outcome bool :=
    match xs with [] => Ok true | x :: xs => b <- test x ;; if b then all xs test else Ok false end.

  Fixpoint any {A} (xs : list A) (test : A -> Outcome bool) : Outcome bool :=
    match xs with [] => Ok false | x :: xs => b <- test x ;; if b then Ok true else any xs test end.

  (** min and max: the first item that no other one beats. *)
  Definition best {A} (beats : A -> A -> bool) (xs : list A) : Outcome A :=
    match xs with
    | [] => Error
    | first :: rest => Ok (fold_left (fun held x => if beats x held then x else held) rest first)
    end.

  Definition best_by {A K} (beats : K -> K -> bool) (xs : list A) (key : A -> Outcome K) :=
    keyed <- each xs (fun x => k <- key x ;; Ok (k, x)) ;;
    found <- best (fun a b => beats (fst a) (fst b)) keyed ;; Ok (snd found).

  (** [turn] applied [depth] times to [last].  The depth is in binary, so a huge one is cheap. *)
  Fixpoint nest {S R} (depth : positive) (turn : (S -> R) -> S -> R) (last : S -> R) (s : S) : R :=
    match depth with
    | xH => turn last s
    | xO half => nest half turn (nest half turn last) s
    | xI half => turn (nest half turn (nest half turn last)) s
    end.

  Definition fuel (sizes : list Z) : Z := sum (map Z.abs sizes).

  (** A while loop, or a function that calls itself.  [turn again state] runs it once, and calls
      [again] to go on.  It may do so [fuel sizes] times, where the sizes are those of the integers
      and sequences that it starts with.  A loop that needs longer gives [Error], so too little
      fuel can make a theorem unprovable, but never false of the Python. *)
  Definition loop {S R} (sizes : list Z) (state : S) (turn : (S -> Outcome R) -> S -> Outcome R) :=
    nest (Z.to_pos (fuel sizes + 1)) turn (fun _ => Error) state.

  (** ** itertools *)

  Fixpoint tuples {A} (xs : list A) (count : nat) : list (list A) :=
    match count with
    | O => [[]]
    | S count => let rest := tuples xs count in flat_map (fun x => map (cons x) rest) xs
    end.

  (** product(xs, repeat=count) *)
  Definition product {A} (xs : list A) (count : Z) : Outcome (list (list A)) :=
    if count <? 0 then Error else Ok (tuples xs (Z.to_nat count)).

  (** combinations(xs, 2) *)
  Fixpoint pairs {A} (xs : list A) : list (A * A) :=
    match xs with [] => [] | x :: rest => map (pair x) rest ++ pairs rest end.

  Definition pairwise {A} (xs : list A) : list (A * A) := combine xs (tl xs).

  Fixpoint accumulate (xs : list Z) (initial : Z) : list Z :=
    initial :: match xs with [] => [] | x :: rest => accumulate rest (initial + x) end.

  (** ** Sets and dictionaries *)

  (** A set is held with its repeats, which are dropped when it is counted or gone through. *)
  Fixpoint distinct {A} (same : A -> A -> bool) (xs : list A) : list A :=
    match xs with
    | [] => []
    | x :: rest => if contains same rest x then distinct same rest else x :: distinct same rest
    end.

  (** Python does not say in what order it goes through a set.  So a function that does so takes
      the order as an argument, and a theorem about it holds for every order. *)
  Class SetOrder := {
    arrange : forall {A}, list A -> list A;
    rearranges : forall A (xs : list A), Permutation xs (arrange xs)
  }.

  (** If a key is stored twice, it keeps its first place and gets its last value. *)
  Fixpoint store {K V} (same : K -> K -> bool) (items : list (K * V)) (new : K * V) :=
    match items with
    | [] => [new]
    | old :: rest => if same (fst new) (fst old) then new :: rest else old :: store same rest new
    end.

  Definition dict {K V} (same : K -> K -> bool) (items : list (K * V)) : list (K * V) :=
    fold_left (store same) items [].

  Definition lookup {K V} (same : K -> K -> bool) (items : list (K * V)) (key : K) : Outcome V :=
    item <- not_none (List.find (fun item => same key (fst item)) items) ;; Ok (snd item).
End Py.
