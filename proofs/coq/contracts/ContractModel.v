(** * What it means that a contract holds

    These are the terms of [ContractStatements.v].  They speak of the translated Python alone, and
    not of the hand-written model.  Most say what a type of the spec promises in its docstring. *)

From RobustGray Require Export Python.
From RobustGray Require Spec.
Local Open Scope Z_scope.

(** If the arguments pass every @require, the call returns.  A translated call checks every @ensure
    before it returns, as the Python does, so its result meets them all. *)
Definition holds {A} (requires : Outcome bool) (call : Outcome A) : Prop :=
  requires = Ok true -> exists result, call = Ok result.

(** The objects that [Code(...)] and [OneCopy(...)] return. *)
Definition is_code (code : Spec.Code) : Prop :=
  exists rows marker, Spec.Code'new rows marker = Ok code.

Definition is_one_copy (code : Spec.OneCopy) : Prop :=
  exists base header, is_code base /\ is_code header /\ Spec.OneCopy'new base header = Ok code.

Definition has_bits (word : list Z) (count : Outcome Z) : Prop :=
  (count <- count ;; Spec.is_word word count) = Ok true.

(** A [Tie] picks one of the values that it is given. *)
Definition is_tie (tie : list Z -> Outcome Z) : Prop :=
  forall values, values <> [] -> exists value, tie values = Ok value /\ In value values.

(** A [MajorityTie] gives a bit for a marker that has as many ones as zeros. *)
Definition is_majority_tie (tie : list Z -> Outcome Z) : Prop :=
  forall marker, marker <> [] -> has_bits marker (Ok (2 * Py.sum marker)) ->
    tie marker = Ok 0 \/ tie marker = Ok 1.

(** A [BaseDecoder] gives some message for every word of n bits. *)
Definition is_decoder (code : Spec.Code) (decoder : list Z -> Outcome (list Z)) : Prop :=
  forall word, has_bits word (Spec.Code'n code) ->
    exists message, decoder word = Ok message /\ has_bits message (Spec.Code'k code).

Definition are_choices (code : Spec.Code) (choices : Spec.Choices) : Prop :=
  let (decoder, majority_ties, unary_tie, estimate_tie) := choices in
  is_decoder code decoder /\ length majority_ties = 3%nat /\
  Forall is_majority_tie majority_ties /\ is_tie unary_tie /\ is_tie estimate_tie.

Definition are_decoders (code : Spec.OneCopy) (decoders : Spec.Decoders) : Prop :=
  is_decoder (Spec.OneCopy'base code) (Spec.Decoders'base decoders) /\
  is_decoder (Spec.OneCopy'header code) (Spec.Decoders'header decoders).

(** A [Reading] is any two messages and any three bits. *)
Definition is_reading (code : Spec.Code) (reading : Spec.Reading) : Prop :=
  let (messages, markers) := reading in
  has_bits (fst messages) (Spec.Code'k code) /\ has_bits (snd messages) (Spec.Code'k code) /\
  has_bits markers (Ok 3).

(** A [Run] is what the decoder returns for some word and some choices. *)
Definition is_run (code : Spec.Code) (run : Spec.Run) : Prop :=
  exists word choices, are_choices code choices /\ Spec.run_decoder code word choices = Ok run.

(** Here the decoder goes through a set, and Python may do that in any order. *)
Definition is_one_copy_run (code : Spec.OneCopy) (run : Spec.OneCopyRun) : Prop :=
  exists (order : Py.SetOrder) word decoders,
    are_decoders code decoders /\ Spec.one_copy_run code word decoders = Ok run.
