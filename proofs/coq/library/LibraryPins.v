(** * The theorems on the library, applied and pinned

    Each [example_T] is theorem [T] of [LibraryStatements.v] with every hypothesis met, on the
    Hamming code.  Each [pin_T] says again what [T] must give, with its hypotheses written out, so
    that a weaker theorem or a stronger assumption fails here. *)

From RobustGray Require Import Integers OneCopyModel Examples OneCopyExamples LibraryStatements.
From RobustGray Require Library.

Example first_bit_is_highest : map int_of [[]; [true; true; false]; [false; true]] = [0; 6; 1]%Z.
Proof. reflexivity. Qed.

(** ** The assumptions can be met, for every code and every decoder *)

Definition on_ints (count : nat) (f : bits -> bits) (number : Z) : Outcome Z :=
  Ok (int_of (f (bits_of count number))).

Definition plain (code : Code) (decoder : bits -> bits) : Library.core_Tables :=
  Library.core_Tables'make #(base_length code) (map int_of (generator code))
    (on_ints (dimension code) (base_encode code)) (on_ints (base_length code) decoder).

Example every_code_has_tables code decoder :
  (forall word, length word = base_length code -> length (decoder word) = dimension code) ->
  tables_of code decoder (plain code decoder).
Proof.
  intros Total. do 2 (split; [reflexivity|]). split; intros word Length; [|split; auto];
    cbn - [int_of]; unfold on_ints; now rewrite <- Length, bits_of_int.
Qed.

(** ** Examples *)

Local Notation given := (every_code_has_tables hamming (nearest_message hamming)
  (fun word _ => proj1 (nearest_spec valid word))).

Definition as_listed : Py.SetOrder :=
  {| Py.arrange _ xs := xs; Py.rearranges := @Permutation_refl |}.

Definition example_library_encode : _ = Ok (int_of (encode hamming 100)) :=
  library_encode hamming _ _ valid given 100 computed.

Definition example_library_decode : _ = Ok _ :=
  library_decode hamming _ _ valid given (repeat true 23) eq_refl.

Definition example_library_one_copy_encode : _ = Ok (int_of (one_copy_encode twice 100)) :=
  library_one_copy_encode twice (nearest_decoders twice) _ _ twice_valid given given 100 computed.

Definition example_library_one_copy_decode : _ = Ok _ :=
  library_one_copy_decode twice (nearest_decoders twice) _ _ twice_valid given given as_listed
    (repeat true 30) eq_refl.

(** ** Pins *)

Definition assumed (code : Code) (decoder : bits -> bits) (tables : Library.core_Tables) : Prop :=
  let (n, rows, encode, decode) := tables in
  n = #(base_length code) /\ rows = map int_of (generator code) /\
  (forall message, length message = dimension code ->
     encode (int_of message) = Ok (int_of (base_encode code message))) /\
  (forall word, length word = base_length code ->
     length (decoder word) = dimension code /\ decode (int_of word) = Ok (int_of (decoder word))).

Section TwoCopies.
  Variables (code : Code) (decoder : bits -> bits) (tables : Library.core_Tables).
  Hypotheses (valid : valid_code code) (right : assumed code decoder tables).
  Notation make := (Library.two_copies_make_code tables #(marker code)).

  Lemma pin_library_encode j : j < size code ->
    (python <- make ;; Library.two_copies_encode python #j) = Ok (int_of (encode code j)).
  Proof. destruct tables. now apply (library_encode code decoder). Qed.

  Lemma pin_library_decode x : length x = 2 * base_length code + 3 * marker code ->
    (python <- make ;; Library.two_copies_decode python (int_of x))
    = Ok #(decode code (format_1 decoder) x).
  Proof. destruct tables. now apply (library_decode code decoder). Qed.
End TwoCopies.

Section OneCopy.
  Variables (code : OneCopy) (decoders : Decoders) (of_base of_header : Library.core_Tables).
  Hypothesis valid : valid_one_copy code.
  Hypothesis base_right : assumed (base code) (base_decoder decoders) of_base.
  Hypothesis header_right : assumed (header code) (header_decoder decoders) of_header.
  Notation make := (Library.one_copy_make_code of_base of_header #(marker (header code))).

  Lemma pin_library_one_copy_encode j : j < one_copy_size code ->
    (python <- make ;; Library.one_copy_encode python #j) = Ok (int_of (one_copy_encode code j)).
  Proof. destruct of_base, of_header. now apply (library_one_copy_encode code decoders). Qed.

  Lemma pin_library_one_copy_decode (order : Py.SetOrder) x : length x = one_copy_length code ->
    (python <- make ;; Library.one_copy_decode python (int_of x))
    = Ok #(one_copy_decode code decoders x).
  Proof. destruct of_base, of_header. now apply (library_one_copy_decode code decoders). Qed.
End OneCopy.
