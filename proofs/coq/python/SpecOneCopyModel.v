(** * The one-copy code as the spec receives it, and the chance of a large error

    These are the terms of [SpecStatements.v] that [SpecModel.v] does not define.  The file holds no
    proofs. *)

From RobustGray Require Export SpecModel OneCopyModel.

Definition python_one_copy (code : OneCopy) : Spec.OneCopy :=
  Spec.OneCopy'make (python_code (base code)) (python_code (header code)).

(** The optional last argument of [one_copy_decode], and the two decoders that it stands for. *)
Definition stand_for (code : OneCopy) (given : option Spec.Decoders) (decoders : Decoders) : Prop :=
  match given with
  | Some python =>
      decodes_as (base code) (Spec.Decoders'base python) (base_decoder decoders) /\
      decodes_as (header code) (Spec.Decoders'header python) (header_decoder decoders)
  | None => decoders = nearest_decoders code
  end.

(** ** Probabilities, for either code *)

(** Pr[|j - estimate| >= t], when the Python functions encode [j] and decode the noisy word of [d]
    bits.  A run that ends in an error counts as a large error. *)
Definition python_tail (encode : Z -> Outcome (list Z)) (decode : list Z -> Outcome Z)
    (d j : nat) (p : R) (t : nat) : R :=
  chance p d (fun noise =>
    match sent <- encode (Z.of_nat j) ;; received <- Spec.add sent (ints noise) ;;
      decode received with
    | Ok estimate => (Z.of_nat t <=? Z.abs (estimate - Z.of_nat j))%Z
    | Error => true
    end).
