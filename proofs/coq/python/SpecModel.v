(** * The model's words and codes, as the spec's Python functions receive them

    With [Python.v] and the model, this file holds every definition that [SpecStatements.v] needs,
    and no proofs.  [Spec.f] is the translation of the spec's function [f]. *)

From RobustGray Require Export Python Model.
From RobustGray Require Spec.

(** A word as a tuple of the integers 0 and 1. *)
Notation ints := (map Z.b2z).

(** The [Code] object. *)
Definition python_code (code : Code) : Spec.Code :=
  Spec.Code'make (map ints (generator code)) (Z.of_nat (marker code)).

Definition PythonDecoder : Type := list Z -> Outcome (list Z).

(** A base decoder in Python gives a message for each word of n bits: the one that [decoder] gives.
    Nothing is asked of it on other inputs. *)
Definition decodes_as (code : Code) (python : PythonDecoder) (decoder : bits -> bits) : Prop :=
  forall word, length word = base_length code ->
    python (ints word) = Ok (ints (decoder word)) /\ length (decoder word) = dimension code.

(** The optional last argument of [decode], and the base decoder that it stands for. *)
Definition stands_for (code : Code) (given : option PythonDecoder) (decoder : bits -> bits)
    : Prop :=
  match given with
  | Some python => decodes_as code python decoder
  | None => decoder = nearest_message code
  end.
