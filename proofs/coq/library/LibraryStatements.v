(** * What is proved of the library

    The library has a path for one word at a time, on plain integers.  Each name that starts with
    [Library] is a Python function of that path, translated from its source file as it stands.  For
    every code, these functions raise nothing, end, and return what the model does.  So the theorems
    of [Statements.v] and [OneCopyStatements.v] hold of them.

    [make_code] builds all the constants, those of the shortcut for wide values included, from the
    tables of the base code.  The tables come from NumPy code, which is not proved.
    [LibraryModel.v] says what is assumed of them, and the audit tests that. *)

From RobustGray Require Import Python Model OneCopyModel LibraryModel.
From RobustGray Require Library LibraryTwoCopies LibraryOneCopyDecoder.

Local Notation int := Z.of_nat.

Section TwoCopies.
  Variables (code : Code) (decoder : bits -> bits) (tables : Library.core_Tables).
  Hypotheses (valid : valid_code code) (given : tables_of code decoder tables).
  Notation make := (Library.two_copies_make_code tables (int (marker code))).

  Theorem library_encode j : j < size code ->
    (python <- make ;; Library.two_copies_encode python (int j)) = Ok (int_of (encode code j)).
  Proof.
    destruct (LibraryTwoCopies.make_code_ok valid decoder _ given) as (python & -> & Made).
    apply (LibraryTwoCopies.encode_ok valid decoder Made).
  Qed.

  Theorem library_decode x : length x = word_length code ->
    (python <- make ;; Library.two_copies_decode python (int_of x))
    = Ok (int (decode code (format_1 decoder) x)).
  Proof.
    destruct (LibraryTwoCopies.make_code_ok valid decoder _ given) as (python & -> & Made).
    apply (LibraryTwoCopies.decode_ok valid decoder Made).
  Qed.
End TwoCopies.

Section OneCopy.
  Variables (code : OneCopy) (decoders : Decoders) (of_base of_header : Library.core_Tables).
  Hypothesis valid : valid_one_copy code.
  Hypothesis base_given : tables_of (base code) (base_decoder decoders) of_base.
  Hypothesis header_given : tables_of (header code) (header_decoder decoders) of_header.
  Notation make := (Library.one_copy_make_code of_base of_header (int (marker (header code)))).
  Let made := LibraryOneCopyWords.make_code_ok valid decoders _ _ base_given header_given.

  Theorem library_one_copy_encode j : j < one_copy_size code ->
    (python <- make ;; Library.one_copy_encode python (int j))
    = Ok (int_of (one_copy_encode code j)).
  Proof.
    destruct made as (python & -> & Made).
    apply (LibraryOneCopyWords.encode_ok valid decoders Made).
  Qed.

  (** The decoder goes through a set, and Python may do that in any [order]. *)
  Theorem library_one_copy_decode (order : Py.SetOrder) x : length x = one_copy_length code ->
    (python <- make ;; Library.one_copy_decode python (int_of x))
    = Ok (int (one_copy_decode code decoders x)).
  Proof.
    destruct made as (python & -> & Made).
    intros. now apply (LibraryOneCopyDecoder.decode_ok valid Made).
  Qed.
End OneCopy.
