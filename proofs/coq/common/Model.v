(** * The model: the paper's construction, written directly in Coq

    The theorems of [Statements.v] are about the definitions in this file, [Noise.v] and
    [Machine.v].  These three files hold no proofs.  The names are those of [robust_gray_spec], and
    the comments give the paper's symbols.

    Positions count from 0.  Subtraction on [nat] stops at 0. *)

From Coq Require Export List Arith Bool.
Export ListNotations.

(** ** Words *)

Definition bits := list bool.

Definition bit (word : bits) (position : nat) : bool := nth position word false.

Fixpoint add (a b : bits) : bits :=
  match a, b with
  | x :: a, y :: b => xorb x y :: add a b
  | _, _ => []
  end.

Fixpoint weight (word : bits) : nat :=
  match word with
  | [] => 0
  | x :: word => Nat.b2n x + weight word
  end.

Definition distance (a b : bits) : nat := weight (add a b).

Definition restrict (word : bits) (positions : list nat) : bits := map (bit word) positions.

Definition slice (word : bits) (start count : nat) : bits := firstn count (skipn start word).

(** The positions of the ones, in order. *)
Definition support (word : bits) : list nat := filter (bit word) (seq 0 (length word)).

Definition same (a b : bits) : bool :=
  if list_eq_dec bool_dec a b then true else false.

Fixpoint all_words (count : nat) : list bits :=
  match count with
  | 0 => [[]]
  | S count => map (cons false) (all_words count) ++ map (cons true) (all_words count)
  end.

(** |a - b| *)
Definition gap (a b : nat) : nat := (a - b) + (b - a).

Definition sum (term : nat -> nat) (count : nat) : nat := list_sum (map term (seq 0 count)).

(** ** Definition 1: the reflected code *)

Fixpoint reflected_code (index width : nat) : bits :=
  match width with
  | 0 => []
  | S rest =>
      if index <? 2 ^ rest then false :: reflected_code index rest
      else true :: reflected_code (2 ^ width - 1 - index) rest
  end.

Fixpoint reflected_index (word : bits) : nat :=
  match word with
  | [] => 0
  | false :: rest => reflected_index rest
  | true :: rest => 2 ^ length word - 1 - reflected_index rest
  end.

(** ** Definition 2: the unary code *)

Definition unary_encode (value count : nat) : bits :=
  repeat true value ++ repeat false (count - value).

(** ** The base code *)

Record Code := { generator : list bits; marker : nat }.

Definition dimension (code : Code) : nat := length (generator code).
Definition base_length (code : Code) : nat := length (hd [] (generator code)).
Definition word_length (code : Code) : nat := 2 * base_length code + 3 * marker code.
Definition row (code : Code) (z : nat) : bits := nth z (generator code) [].

Fixpoint combine_rows (count : nat) (rows : list bits) (message : bits) : bits :=
  match rows, message with
  | first :: rows, chosen :: message =>
      let rest := combine_rows count rows message in if chosen then add first rest else rest
  | _, _ => repeat false count
  end.

Definition base_encode (code : Code) (message : bits) : bits :=
  combine_rows (base_length code) (generator code) message.

(** A full-rank generator with at least one row, and markers of at least one bit. *)
Record valid_code (code : Code) : Prop := {
  some_row : 1 <= dimension code;
  some_marker : 1 <= marker code;
  rectangular : forall r, In r (generator code) -> length r = base_length code;
  full_rank : forall message, length message = dimension code ->
    weight (base_encode code message) = 0 -> weight message = 0
}.

(** D: the least weight of a nonzero codeword.  [tl] drops the zero message, which comes first. *)
Definition minimum_distance (code : Code) : nat :=
  fold_right Nat.min (base_length code)
    (map (fun message => weight (base_encode code message)) (tl (all_words (dimension code)))).

(** ** Definitions 4 to 7: the construction *)

(** z_i: the number of the generator's row that is added to c_(i-1) to give c_i. *)
Definition flipped_row (i width : nat) : nat :=
  hd 0 (support (add (reflected_code (i - 1) width) (reflected_code i width))).

(** c_i: the codewords of the base code, in the order of the reflected code. *)
Fixpoint ordered_codeword (code : Code) (i : nat) : bits :=
  match i with
  | 0 => repeat false (base_length code)
  | S before => add (ordered_codeword code before) (row code (flipped_row i (dimension code)))
  end.

(** Three markers around two copies of a codeword. *)
Definition frame (code : Code) (parity : bool) (codeword : bits) : bits :=
  let s := repeat parity (marker code) in s ++ codeword ++ s ++ codeword ++ s.

(** w_i: the word with which block [i] begins.  The paper calls it an intermediate codeword. *)
Definition milestone (code : Code) (i : nat) : bits :=
  frame code (Nat.odd i) (ordered_codeword code i).

(** r_i: the first value of block [i], which is encoded as w_i. *)
Definition block_start (code : Code) (i : nat) : nat :=
  sum (fun l => distance (milestone code l) (milestone code (l + 1))) i.

(** The number of blocks, which are numbered from 0. *)
Definition blocks (code : Code) : nat := 2 ^ dimension code - 1.

(** N: the number of values. *)
Definition size (code : Code) : nat := block_start code (blocks code).

(** h_i: where w_i and w_(i+1) differ, without the last such position. *)
Definition flips (code : Code) (i : nat) : list nat :=
  removelast (support (add (milestone code i) (milestone code (i + 1)))).

(** The last block that starts at or before [j]. *)
Definition block_of (code : Code) (j : nat) : nat :=
  last (filter (fun i => block_start code i <=? j) (seq 0 (blocks code))) 0.

(** How far [j] lies into its block.  The paper writes it as j with a bar. *)
Definition offset (code : Code) (j : nat) : nat := j - block_start code (block_of code j).

(** The position flipped last.  At the start of a block it counts as position 0. *)
Definition crossover (code : Code) (j : nat) : nat :=
  if offset code j =? 0 then 0 else nth (offset code j - 1) (flips code (block_of code j)) 0.

(** g_j: the word of the value [j]. *)
Definition encode (code : Code) (j : nat) : bits :=
  let i := block_of code j in
  let cut := crossover code j + 1 in
  if offset code j =? 0 then milestone code i
  else firstn cut (milestone code (i + 1)) ++ skipn cut (milestone code i).

(** ** Algorithm 1 *)

(** How often bit [z], counted from the fastest, flips on the way from 0 to [i]. *)
Definition flip_count (i z : nat) : nat := (i + 2 ^ z) / 2 ^ (z + 1).

Definition compute_r (code : Code) (i : nat) : nat :=
  let k := dimension code in
  3 * marker code * i + 2 * sum (fun z => flip_count i z * weight (row code (k - 1 - z))) k.

(** The fast library's search for the block and offset of [j]: from the top bit down, take each
    r_(2^b) that still fits. *)
Fixpoint greedy_search (code : Code) (width j : nat) : nat * nat :=
  match width with
  | 0 => (0, j)
  | S b =>
      if compute_r code (2 ^ b) <=? j
      then let (i, rest) := greedy_search code b (j - compute_r code (2 ^ b)) in (2 ^ b + i, rest)
      else greedy_search code b j
  end.

(** A word is a marker, a base chunk, a marker, a base chunk and a marker. *)
Inductive Chunk := S1 | C1 | S2 | C2 | S3.

Definition is_marker (name : Chunk) : bool := match name with C1 | C2 => false | _ => true end.

(** ** What the paper leaves open

    The paper does not fix the base decoder, nor how three kinds of tie are broken.  The theorems
    hold for all [Choices] that meet [valid_choices]. *)

Record Choices := {
  base_decode : bits -> bits;
  (** Reads a marker as 0 or 1.  Each of the three markers may break a tie by a rule of its own. *)
  majority : Chunk -> bits -> bool;
  unary_decode : bits -> nat;
  (** Given the received word: does a tie between the candidates of Case 3 go to the larger? *)
  tie_to_larger : bits -> bool
}.

Record valid_choices (code : Code) (choices : Choices) : Prop := {
  returns_message : forall word, length word = base_length code ->
    length (base_decode choices word) = dimension code;
  mostly_ones : forall name word, length word < 2 * weight word ->
    majority choices name word = true;
  mostly_zeros : forall name word, 2 * weight word < length word ->
    majority choices name word = false;
  unary_in_range : forall word, unary_decode choices word <= length word;
  unary_nearest : forall word value, value <= length word ->
    distance word (unary_encode (unary_decode choices word) (length word))
    <= distance word (unary_encode value (length word))
}.

(** Half of the tied markers of this length are read as 1. *)
Definition is_fair (choices : Choices) (count : nat) : Prop :=
  let tied := filter (fun word => 2 * weight word =? count) (all_words count) in
  forall name, is_marker name = true ->
    2 * length (filter (majority choices name) tied) = length tied.

(** The base decoder is right where there is no noise. *)
Definition decodes_codewords (code : Code) (choices : Choices) : Prop :=
  forall message, length message = dimension code ->
    base_decode choices (base_encode code message) = message.

(** *** The choices of format 1, which are those that the spec and the library make *)

(** The earliest candidate that no other one beats. *)
Definition best {A} (beats : A -> A -> bool) (first : A) (others : list A) : A :=
  fold_left (fun champion next => if beats next champion then next else champion) others first.

Fixpoint lexicographically_less (a b : bits) : bool :=
  match a, b with
  | x :: a, y :: b => if eqb x y then lexicographically_less a b else y
  | _, _ => false
  end.

Definition likelier (error other : bits) : bool :=
  if weight error =? weight other then lexicographically_less error other
  else weight error <? weight other.

Definition nearest_message (code : Code) (word : bits) : bits :=
  let error message := add word (base_encode code message) in
  best (fun a b => likelier (error a) (error b))
    (repeat false (dimension code)) (all_words (dimension code)).

Definition majority_or_first (word : bits) : bool :=
  if 2 * weight word =? length word then bit word 0 else length word <? 2 * weight word.

Definition least_unary (word : bits) : nat :=
  let cost value := distance word (unary_encode value (length word)) in
  best (fun a b => cost a <? cost b) 0 (seq 1 (length word)).

Definition format_1 (base_decoder : bits -> bits) : Choices := {|
  base_decode := base_decoder;
  majority := fun _ => majority_or_first;
  unary_decode := least_unary;
  tie_to_larger := fun _ => false
|}.

Definition reference (code : Code) : Choices := format_1 (nearest_message code).

(** ** Chunks *)

Definition chunk_start (code : Code) (name : Chunk) : nat :=
  let L := marker code in
  let n := base_length code in
  match name with S1 => 0 | C1 => L | S2 => L + n | C2 => 2 * L + n | S3 => 2 * L + 2 * n end.

Definition chunk_length (code : Code) (name : Chunk) : nat :=
  if is_marker name then marker code else base_length code.

Definition chunk (code : Code) (name : Chunk) (word : bits) : bits :=
  slice word (chunk_start code name) (chunk_length code name).

Definition lies_in (code : Code) (name : Chunk) (position : nat) : Prop :=
  chunk_start code name <= position < chunk_start code name + chunk_length code name.

(** A chunk of g_j is full if it equals that chunk of w_i or of w_(i+1). *)
Definition is_full (code : Code) (j : nat) (name : Chunk) : Prop :=
  let i := block_of code j in
  chunk code name (encode code j) = chunk code name (milestone code i) \/
  chunk code name (encode code j) = chunk code name (milestone code (i + 1)).

(** A received chunk after correction: by majority for a marker, and else by the base decoder. *)
Definition reading (code : Code) (choices : Choices) (name : Chunk) (word : bits) : bits :=
  if is_marker name then repeat (majority choices name (chunk code name word)) (marker code)
  else base_encode code (base_decode choices (chunk code name word)).

Definition full_chunks_correct (code : Code) (choices : Choices) (j : nat) (word : bits) : Prop :=
  forall name, is_full code j name ->
    reading code choices name word = chunk code name (encode code j).

(** ** Algorithm 2 *)

Inductive Case := Case1 | Case2 | Case3.

Section Decoder.
  Variables (code : Code) (choices : Choices) (word : bits).

  Let L := marker code.
  Let n := base_length code.

  (** b_1, b_2 and b_3: the bits that the three markers are read as. *)
  Definition vote (name : Chunk) : bool := majority choices name (chunk code name word).

  Definition case_of : Case :=
    if eqb (vote S1) (vote S3) then Case3 else if eqb (vote S1) (vote S2) then Case1 else Case2.

  (** The i for which a base chunk decodes to c_i.  The paper writes it as iota with a hat. *)
  Definition index_in (name : Chunk) : nat :=
    reflected_index (base_decode choices (chunk code name word)).

  Definition row_flips (i : nat) : nat :=
    distance (ordered_codeword code i) (ordered_codeword code (i + 1)).

  (** How many of block [i]'s flips within [zone] seem to have happened. *)
  Definition progress (i : nat) (zone : nat -> bool) : nat :=
    unary_decode choices (restrict (add word (milestone code i)) (filter zone (flips code i))).

  Definition case_1 : nat :=
    let i := Nat.min (index_in C1 - 1) (blocks code - 1) in
    compute_r code i + L + row_flips i + progress i (fun position => n + L <=? position).

  Definition case_2 : nat :=
    let i := Nat.min (index_in C2) (blocks code - 1) in
    compute_r code i + progress i (fun position => position <? n + 2 * L).

  (** j_1: the candidate just after the milestone that the first base chunk decodes to. *)
  Definition case_3_forward : nat :=
    compute_r code (index_in C1)
    + unary_decode choices (add (chunk code S1 word) (repeat (vote S1) L)).

  (** j_2: the candidate just before that milestone. *)
  Definition case_3_backward : nat :=
    let i := index_in C1 - 1 in
    compute_r code i + 2 * L + 2 * row_flips i
    + unary_decode choices
        (add (removelast (chunk code S3 word)) (repeat (negb (vote S1)) (L - 1))).

  Definition case_3 : nat :=
    if index_in C1 =? 0 then case_3_forward
    else if index_in C1 =? blocks code then case_3_backward
    else
      match distance word (encode code case_3_forward)
            ?= distance word (encode code case_3_backward) with
      | Lt => case_3_forward
      | Gt => case_3_backward
      | Eq => if tie_to_larger choices word then case_3_forward else case_3_backward
      end.

  Definition decode : nat :=
    match case_of with
    | Case1 => case_1
    | Case2 => case_2
    | Case3 => case_3
    end.
End Decoder.

(** The positions where Lemma 5 says that the crossover can lie. *)
Definition crossover_zone (code : Code) (case : Case) (position : nat) : Prop :=
  match case with
  | Case1 => base_length code + marker code <= position
  | Case2 => position < base_length code + 2 * marker code
  | Case3 => position < marker code \/ word_length code - marker code <= position
  end.

(** ** The hypotheses of Lemmas 9 and 10 and Claim 1 *)

Definition in_middle (code : Code) (j : nat) : Prop :=
  marker code <= crossover code j < word_length code - marker code.

(** This includes the value r_i + L, which the paper covers in neither Lemma 9 nor Lemma 10. *)
Definition near_edge (code : Code) (j : nat) : Prop :=
  offset code j <= marker code \/ block_start code (block_of code j + 1) - marker code <= j.

(** Case 3 found the milestone w_i and took the word to lie before it. *)
Definition guessed_wrong (code : Code) (choices : Choices) (j : nat) (word : bits) : Prop :=
  case_of code choices word = Case3 /\ index_in code choices word C1 = block_of code j /\
  1 <= block_of code j /\ decode code choices word = case_3_backward code choices word.
