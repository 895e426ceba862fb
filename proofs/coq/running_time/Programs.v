(** * The encoder and the decoder, as programs of [Machine.v]

    Lemma 7's bounds are proved of these programs.  You need not read or trust them, because
    [RunningTime.v] proves that they return what the model does. *)

From RobustGray Require Export Machine.

Section Forms.
  Context {V : Sort -> Type}.

  Definition bind {a b} (x : Term V a) (body : Term V a -> Term V b) : Term V b :=
    Bind x (fun x => body (Var x)).

  Definition loop {a s r} (items : Term V (Many a)) (state : Term V s)
      (forth : Term V a -> Term V s -> Term V s) (turn : Term V s -> Term V r)
      (back : Term V a -> Term V s -> Term V r -> Term V r) : Term V r :=
    Loop items state (fun x s => forth (Var x) (Var s)) (fun s => turn (Var s))
      (fun x s r => back (Var x) (Var s) (Var r)).

  (** From the last item to the first. *)
  Definition fold {a r} (items : Term V (Many a)) (start : Term V r)
      (back : Term V a -> Term V r -> Term V r) : Term V r :=
    loop items (Fixed (Truth false)) (fun _ s => s) (fun _ => start) (fun x _ r => back x r).
End Forms.

Declare Scope term_scope.
Local Notation "'let*' x := e 'in' body" := (bind e (fun x => body))
  (at level 200, x name, right associativity).
Local Notation "'if*' test 'then' yes 'else' no" := (Branch test yes no) (at level 200).
Local Notation "# n" := (Fixed (Literal n%nat)) (at level 9).
Local Notation "x + y" := (Apply2 Plus x y) : term_scope.
Local Notation "x - y" := (Apply2 Minus x y) : term_scope.
Local Notation "x <= y" := (Apply2 AtMost x y) : term_scope.
Local Notation "x ^ y" := (Apply2 Xor x y) : term_scope.
Local Notation "x :: y" := (Apply2 Prepend x y) : term_scope.
Local Notation both := (Apply2 Both).
Local Notation first := (Apply1 First).
Local Notation second := (Apply1 Second).
Local Notation head := (Apply1 Head).
Local Notation tail := (Apply1 Tail).
Local Notation empty := (Fixed Empty).

(** For each bit b of an index, from the top: 2^b and r_(2^b). *)
Notation Table := (Many (Pair Number Number)).

Section Programs.
  Context {V : Sort -> Type}.
  Local Open Scope term_scope.
  Notation number := (Term V Number).
  Notation word := (Term V Word).
  Notation table := (Term V Table).
  Notation numbers := (Term V (Pair Number Number)).

  (** ** One pass over a word *)

  Definition count (a : word) : number := fold a #0 (fun _ total => total + #1).

  Definition ones (a : word) : number :=
    fold a #0 (fun x total => if* x then total + #1 else total).

  Definition append (a b : word) : word := fold a b (fun x rest => x :: rest).

  Definition flip_by (y : Term V Bit) (a : word) : word :=
    fold a empty (fun x rest => x ^ y :: rest).

  Definition xor (a b : word) : word :=
    loop a b (fun _ b => tail b) (fun _ => empty) (fun x b rest => x ^ head b :: rest).

  (** The bits of [a] where [mask] has a 1. *)
  Definition select (mask a : word) : word :=
    loop mask a (fun _ a => tail a) (fun _ => empty)
      (fun x a rest => if* x then head a :: rest else rest).

  Definition take (m : number) (a : word) : word :=
    loop a m (fun _ m => m - #1) (fun _ => empty)
      (fun x m rest => if* m <= #0 then empty else x :: rest).

  Definition drop (m : number) (a : word) : word :=
    loop a m (fun _ m => m - #1) (fun _ => empty)
      (fun x m rest => if* m <= #0 then x :: rest else rest).

  (** The state is the word to walk towards, and the number of flips left. *)
  Definition walk_towards (a : word) (state : Term V (Pair Word Number)) : word :=
    loop a state
      (fun x s => both (tail (first s)) (if* x ^ head (first s) then second s - #1 else second s))
      (fun _ => empty) (fun x s rest => (if* second s <= #0 then x else head (first s)) :: rest).

  (** The shortest prefix in which the ones lead the zeros by most: its length, and that lead. *)
  Definition best_prefix (a : word) : numbers :=
    fold a (both #0 #0) (fun x best =>
      let* lead := if* x then second best + #1 else second best - #1 in
      both (if* lead <= #0 then #0 else first best + #1) lead).

  (** ** One pass over the bits of an index *)

  (** Returns 2^k, r_(2^k - 1) and the table.  A row of weight w makes blocks of 3L + 2w values. *)
  Definition tabulate (L : number) (weights : Term V (Many Number)) :=
    fold weights (both (both #1 #0) empty) (fun w below =>
      let* power := first (first below) in
      let* last := second (first below) in
      let* start := last + (L + L + L + w + w) in
      both (both (power + power) (start + last)) (both power start :: second below)).

  (** From (0, j) to the block and offset of j. *)
  Definition search (entries : table) (state : numbers) : numbers :=
    loop entries state
      (fun e s => if* second e <= second s then both (first s + first e) (second s - second e)
                  else s)
      (fun s => s) (fun _ _ found => found).

  (** From (0, i) to r_i, which is the sum of r_(2^b) over the bits of i. *)
  Definition add_up (entries : table) (state : numbers) : number :=
    loop entries state
      (fun e s => if* first e <= second s then both (first s + second e) (second s - first e)
                  else s)
      (fun s => first s) (fun _ _ found => found).

  Definition to_reflected (entries : table) (i : number) : word :=
    loop entries i (fun e i => if* first e <= i then first e + first e - #1 - i else i)
      (fun _ => empty) (fun e i rest => (first e <= i) :: rest).

  (** Returns 2^k, and the index of the message in the reflected code. *)
  Definition from_reflected (message : word) : numbers :=
    fold message (both #1 #0) (fun x below =>
      let* power := first below + first below in
      both power (if* x then power - #1 - second below else second below)).

  (** ** The encoder *)

  Definition milestone_at (entries : table) (i : number) : word :=
    let* message := to_reflected entries i in
    let* c := Apply1 BaseEncode message in
    let* parity := Apply1 IsOdd i in
    let* blank := Fixed BlankMarker in
    let* s := flip_by parity blank in
    let* cs := append c s in
    let* scs := append s cs in
    append scs cs.

  Definition word_of (entries : table) (j : number) : word :=
    let* state := both #0 j in
    let* found := search entries state in
    let* i := first found in
    let* next := i + #1 in
    let* from := milestone_at entries i in
    let* state := both (milestone_at entries next) (second found) in
    walk_towards from state.

  (** ** The decoder *)

  Definition cut (a : word) (start length : number) : word :=
    let* rest := drop start a in take length rest.

  Definition vote_at (x : word) (start L : number) : Term V Bit :=
    let* s := cut x start L in
    let* w := ones s in
    if* w + w <= L then (if* L <= w + w then head s else Fixed (Truth false))
    else Fixed (Truth true).

  Definition index_at (x : word) (start : number) : number :=
    let* n := Fixed BaseLength in
    let* c := cut x start n in
    let* message := Apply1 BaseDecode c in
    second (from_reflected message).

  Definition start_of (entries : table) (i : number) : number :=
    let* state := both #0 i in add_up entries state.

  (** Cases 1 and 2: the value in block [i] whose crossover lies between two positions. *)
  Definition in_block (entries : table) (x : word) (i left right : number) : number :=
    let* next := i + #1 in
    let* from := milestone_at entries i in
    let* to := milestone_at entries next in
    let* changes := xor from to in
    let* moved := xor x from in
    let* seen := select changes moved in
    let* low := (let* before := take left changes in ones before) in
    let* high := (let* before := take right changes in ones before) in
    let* seen := take high seen in
    let* seen := drop low seen in
    start_of entries i + (low + first (best_prefix seen)).

  (** How many bits of a marker seem to have left [parity]. *)
  Definition flipped (x : word) (start length : number) (parity : Term V Bit) : number :=
    let* s := cut x start length in
    let* seen := flip_by parity s in
    first (best_prefix seen).

  Definition distance_to (entries : table) (x : word) (j : number) : number :=
    let* g := word_of entries j in
    let* errors := xor x g in
    ones errors.

  (** Case 3: the value near milestone [i]. *)
  Definition around (entries : table) (x : word) (b : Term V Bit) (i blocks L s3 : number) :=
    let* r := start_of entries i in
    let* s1 := #0 in
    let* forward := r + flipped x s1 L b in
    let* short := L - #1 in
    let* other := Fixed (Truth true) ^ b in
    let* backward := r - L + flipped x s3 short other in
    if* i <= #0 then forward
    else if* blocks <= i then backward
    else if* distance_to entries x backward <= distance_to entries x forward then backward
    else forward.

  Definition estimate_of (entries : table) (blocks L : number) (x : word) : number :=
    let* s1 := #0 in
    let* s2 := L + Fixed BaseLength in
    let* c2 := s2 + L in
    let* s3 := s2 + s2 in
    let* b1 := vote_at x s1 L in
    let* b2 := vote_at x s2 L in
    let* b3 := vote_at x s3 L in
    let* last := blocks - #1 in
    if* b1 ^ b3 then
      if* b1 ^ b2 then
        let* i := index_at x c2 in
        let* i := if* i <= last then i else last in
        in_block entries x i s1 c2
      else
        let* i := index_at x L - #1 in
        let* stop := s3 + L - #1 in
        in_block entries x i s2 stop
    else let* i := index_at x L in around entries x b1 i blocks L s3.

  (** The table is made afresh in every call, and paid for. *)
  Definition prepared {a} (body : table -> number -> number -> Term V a) : Term V a :=
    let* blank := Fixed BlankMarker in
    let* L := count blank in
    let* weights := Fixed RowWeights in
    let* made := tabulate L weights in
    let* entries := second made in
    let* blocks := first (first made) - #1 in
    body entries blocks L.

  Definition weights_of (rows : Term V (Many Word)) : Term V (Many Number) :=
    fold rows empty (fun row rest => ones row :: rest).
End Programs.

Definition encoder : Program Number Word :=
  fun V j => prepared (fun entries _ _ => word_of entries (Var j)).

Definition decoder : Program Word Number :=
  fun V x => prepared (fun entries blocks L => estimate_of entries blocks L (Var x)).

(** Remark 1's table, for a code whose row weights have no formula. *)
Definition weigher : Program (Many Word) (Many Number) := fun V rows => weights_of (Var rows).
