(** * What is assumed of the tables that the library's one-word path is given

    With [Model.v], [OneCopyModel.v] and [Python.v], this file holds every definition that
    [LibraryStatements.v] needs, and no proofs. *)

From RobustGray Require Export Python Model.
From RobustGray Require Library.

(** A bit string is held as the integer that it spells in binary. *)
Definition int_of (word : bits) : Z := fold_left (fun high x => 2 * high + Z.b2z x)%Z word 0%Z.

(** A Python function that multiplies each message by the generator. *)
Definition encodes (code : Code) (python : Z -> Outcome Z) : Prop :=
  forall message, length message = dimension code ->
    python (int_of message) = Ok (int_of (base_encode code message)).

(** A Python function that gives some message of k bits for each word of n bits.  [decoder] is the
    same function on bit strings.  It need not correct any error. *)
Definition decodes (code : Code) (decoder : bits -> bits) (python : Z -> Outcome Z) : Prop :=
  forall word, length word = base_length code ->
    length (decoder word) = dimension code /\ python (int_of word) = Ok (int_of (decoder word)).

(** The four fields of the class [Tables] are those of this code and this decoder. *)
Definition tables_of (code : Code) (decoder : bits -> bits) (tables : Library.core_Tables) : Prop :=
  Library.core_Tables'n tables = Z.of_nat (base_length code) /\
  Library.core_Tables'rows tables = map int_of (generator code) /\
  encodes code (Library.core_Tables'encode tables) /\
  decodes code decoder (Library.core_Tables'decode tables).
