(** * The model of the one-copy code

    This code is ours, not the paper's, and docs/one-copy.md explains it.  A word is a header,
    followed by a single base chunk.  The base chunk goes through the codewords one flip at a time,
    and each such flip is a step.  A label numbers a one of the generator, and so says which flip a
    step makes.  Between two steps the header changes to the label of the next.

    With [Model.v] and [Noise.v], this file holds every definition that [OneCopyStatements.v] needs,
    and no proofs.  The names are those of [robust_gray_spec.beyond.one_copy]. *)

From RobustGray Require Export Model Noise.

(** The base code C and the header code B.  L is the marker length of [header]. *)
Record OneCopy := { base : Code; header : Code }.

(** ** The steps of the base chunk *)

(** Lists the ones of the first [count] words, word by word and from left to right.  Each is a pair:
    the number of its word, and its column. *)
Definition ones_of (words : nat -> bits) (count : nat) : list (nat * nat) :=
  flat_map (fun i => map (pair i) (support (words i))) (seq 0 count).

(** The place in that list of the one at [column] of word [i]. *)
Definition place (words : nat -> bits) (i column : nat) : nat :=
  sum (fun before => weight (words before)) i + weight (firstn column (words i)).

Fixpoint toggle (position : nat) (word : bits) : bits :=
  match word, position with
  | [], _ => []
  | x :: rest, 0 => negb x :: rest
  | x :: rest, S position => x :: toggle position rest
  end.

Section Steps.
  Variable code : Code.

  (** The row and column of each label. *)
  Definition labels : list (nat * nat) := ones_of (row code) (dimension code).

  (** The row that block [i] adds. *)
  Definition block_row (i : nat) : bits := row code (flipped_row (i + 1) (dimension code)).

  (** The block and column of each step. *)
  Definition steps : list (nat * nat) := ones_of block_row (blocks code).

  Definition step_block (s : nat) : nat := fst (nth s steps (0, 0)).
  Definition step_column (s : nat) : nat := snd (nth s steps (0, 0)).

  (** l_s: the label of step [s]. *)
  Definition step_label (s : nat) : nat :=
    place (row code) (flipped_row (step_block s + 1) (dimension code)) (step_column s).

  (** x_s: the base chunk before step [s]. *)
  Fixpoint base_chunk (s : nat) : bits :=
    match s with
    | 0 => repeat false (base_length code)
    | S s => toggle (step_column s) (base_chunk s)
    end.

  Definition steps_before (i : nat) : nat := place block_row i 0.

  (** The block of step [s], and how many of its steps come first. *)
  Fixpoint step_search (width s : nat) : nat * nat :=
    match width with
    | 0 => (0, s)
    | S b =>
        if steps_before (2 ^ b) <=? s
        then let (i, rest) := step_search b (s - steps_before (2 ^ b)) in (2 ^ b + i, rest)
        else step_search b s
    end.
End Steps.

(** ** Words *)

(** Most significant bit first. *)
Fixpoint to_binary (value width : nat) : bits :=
  match width with
  | 0 => []
  | S rest =>
      if value <? 2 ^ rest then false :: to_binary value rest
      else true :: to_binary (value - 2 ^ rest) rest
  end.

Fixpoint from_binary (word : bits) : nat :=
  match word with [] => 0 | x :: rest => Nat.b2n x * 2 ^ length rest + from_binary rest end.

Record valid_one_copy (code : OneCopy) : Prop := {
  valid_base : valid_code (base code);
  valid_header : valid_code (header code);
  enough_messages : length (labels (base code)) <= 2 ^ dimension (header code)
}.

Section Words.
  Variable code : OneCopy.
  Notation L := (marker (header code)).
  Notation m := (base_length (header code)).

  (** T, the number of values from one step to the next; d, the length; and N, the size. *)
  Definition period : nat := 3 * L + m + 1.
  Definition one_copy_length : nat := word_length (header code) + base_length (base code).
  Definition one_copy_size : nat := (length (steps (base code)) - 1) * period + 2.

  (** b(l_s): the label of step [s], encoded by the header code. *)
  Definition label_word (s : nat) : bits :=
    base_encode (header code) (to_binary (step_label (base code) s) (dimension (header code))).

  (** H_s: the header at step [s].  At odd steps the second copy of the label is inverted. *)
  Definition header_word (s : nat) : bits :=
    let a := repeat (Nat.odd s) L in
    a ++ label_word s ++ a ++ add (repeat (Nat.odd s) m) (label_word s) ++ a.

  (** g_j for j = sT + r.  The header is H_(s+1) before its r-th difference from H_s. *)
  Definition one_copy_encode (j : nat) : bits :=
    let s := j / period in
    let r := j mod period in
    let cut := nth (r - 1) (support (add (header_word s) (header_word (s + 1)))) 0 in
    (firstn cut (header_word (s + 1)) ++ skipn cut (header_word s))
    ++ base_chunk (base code) (if r =? 0 then s else s + 1).

  (** e_s: how many bits of the label's codeword flip between step [s] and the next. *)
  Definition label_flips (s : nat) : nat := distance (label_word s) (label_word (s + 1)).

  (** The first and last of the values that the decoder considers, given its case and its step. *)
  Definition window_ends (case : Case) (s : nat) : nat * nat :=
    let start := s * period in
    let last := one_copy_size - 1 in
    match case with
    | Case1 => if s =? 0 then (0, 0) else ((s - 1) * period + 1 + L + label_flips (s - 1), start)
    | Case2 => (start + 1, Nat.min (start + 1 + 2 * L + label_flips s) last)
    | Case3 => (start - L, Nat.min (start + 1 + L) last)
    end.

  Definition window (case : Case) (s : nat) : list nat :=
    let (first, last) := window_ends case s in seq first (last + 1 - first).
End Words.

(** ** The decoder *)

(** Any two functions will do: they need not even return words of the right length. *)
Record Decoders := { base_decoder : bits -> bits; header_decoder : bits -> bits }.

Definition nearest_decoders (code : OneCopy) : Decoders := {|
  base_decoder := nearest_message (base code);
  header_decoder := nearest_message (header code)
|}.

Definition corrects (code : Code) (decoder : bits -> bits) (errors : nat) : Prop :=
  forall message noise, length message = dimension code -> length noise = base_length code ->
    weight noise <= errors -> decoder (add (base_encode code message) noise) = message.

(** Invert the ones of [ones] to the left of column [stop]. *)
Fixpoint invert (ones : bits) (stop : nat) (word : bits) : bits :=
  match stop, ones, word with
  | S stop, one :: ones, x :: word => xorb one x :: invert ones stop word
  | _, _, _ => word
  end.

Section Decoder.
  Variables (code : OneCopy) (decoders : Decoders) (word : bits).
  Notation part name := (chunk (header code) name word).

  (** b_1, b_2 and b_3: the bits that the three markers are read as. *)
  Definition read_marker (name : Chunk) : bool := majority_or_first (part name).

  Definition read_case : Case :=
    if eqb (read_marker S1) (read_marker S3) then Case3
    else if eqb (read_marker S1) (read_marker S2) then Case1 else Case2.

  Definition read_copy : bits :=
    match read_case with
    | Case2 => add (repeat (read_marker S3) (base_length (header code))) (part C2)
    | _ => part C1
    end.

  Definition read_label : nat :=
    Nat.min (from_binary (header_decoder decoders read_copy)) (length (labels (base code)) - 1).

  (** A try undoes the flips that the label says were made in this block, and decodes the result.
      This lists the block that each try finds.  Case 3 cannot tell whether the step itself was
      made, so it tries both ways. *)
  Definition read_blocks : list nat :=
    let (z, column) := nth read_label (labels (base code)) (0, 0) in
    let received := skipn (word_length (header code)) word in
    let attempt stop :=
      reflected_index (base_decoder decoders (invert (row (base code) z) stop received)) in
    match read_case with
    | Case1 => [attempt column]
    | Case2 => [attempt (S column)]
    | Case3 => [attempt column; attempt (S column)]
    end.

  Definition step_of (label i : nat) : nat :=
    let (z, column) := nth label (labels (base code)) (0, 0) in
    Nat.min (steps_before (base code) i + weight (firstn column (row (base code) z)))
      (length (steps (base code)) - 1).

  Definition candidates : list nat :=
    flat_map (fun i => window code read_case (step_of read_label i)) read_blocks.

  (** The candidate whose word is nearest; on a tie, the smallest. *)
  Definition one_copy_decode : nat :=
    let cost j := distance word (one_copy_encode code j) in
    best (fun a b => match cost a ?= cost b with Lt => true | Eq => a <? b | Gt => false end)
      (hd 0 candidates) (tl candidates).

  (** *** The hypotheses of the lemmas on a run, when g_j was sent *)

  (** The step that the decoder should find: the next one in Case 1, the last one made in Case 2,
      and the nearer one in Case 3. *)
  Definition due_step (case : Case) (j : nat) : nat :=
    (j + match case with Case1 => period code - 1 | Case2 => 0 | Case3 => marker (header code) end)
    / period code.

  (** No full marker is misread. *)
  Definition markers_read_right (j : nat) : Prop :=
    forall name, is_marker name = true ->
      chunk (header code) name (one_copy_encode code j)
      <> repeat (negb (read_marker name)) (marker (header code)).

  Definition header_read_right (j : nat) : Prop :=
    markers_read_right j /\ read_label = step_label (base code) (due_step read_case j).

  Definition due_block (j : nat) : nat := step_block (base code) (due_step read_case j).
End Decoder.

(** ** Probabilities, and the rate *)

Definition insert (position : nat) (x : bool) (word : bits) : bits :=
  firstn position word ++ x :: skipn position word.

Local Open Scope R_scope.

(** F: the chance that decoding fails given that one position is clean, plus the chance given that
    it is flipped, for the worst message and position.  It bounds the chance that a try fails. *)
Definition try_failure (code : Code) (decoder : bits -> bits) (p : R) : R :=
  let failure message position x :=
    chance p (base_length code - 1) (fun noise =>
      negb (same (decoder (add (base_encode code message) (insert position x noise))) message)) in
  let both '(message, position) :=
    failure message position false + failure message position true in
  fold_right Rmax 0
    (map both (list_prod (all_words (dimension code)) (seq 0 (base_length code)))).

(** Pr[|j - estimate| > t] *)
Definition one_copy_tail (code : OneCopy) (decoders : Decoders) (j : nat) (p : R) (t : nat) : R :=
  chance p (one_copy_length code) (fun noise =>
    t <? gap j (one_copy_decode code decoders (add (one_copy_encode code j) noise)))%nat.

(** log2(N) / d *)
Definition one_copy_rate (code : OneCopy) : R :=
  ln (INR (one_copy_size code)) / ln 2 / INR (one_copy_length code).
