(** * What is proved when the errors are bounded, and not random

    At most e bits flip, anywhere in the word.  If e is below half the marker's length, and each
    decoder that the code uses corrects e errors, then the estimate is within 2e of the value.
    The terms are defined in [Model.v] and [OneCopyModel.v]. *)

From RobustGray Require Import Model OneCopyModel.
From RobustGray Require BoundedErrors.

(** The paper's code, with any way of breaking ties. *)
Theorem bounded_error code choices e j noise :
  valid_code code -> valid_choices code choices ->
  2 * e < marker code -> corrects code (base_decode choices) e ->
  j < size code -> length noise = word_length code -> weight noise <= e ->
  gap j (decode code choices (add (encode code j) noise)) <= 2 * e.
Proof. exact (fun valid allowed => BoundedErrors.bounded_error valid allowed e j noise). Qed.

(** The one-copy code.  Its header decoder must correct e errors too. *)
Theorem one_copy_bounded_error code decoders e j noise :
  valid_one_copy code -> 2 * e < marker (header code) ->
  corrects (base code) (base_decoder decoders) e ->
  corrects (header code) (header_decoder decoders) e ->
  j < one_copy_size code -> length noise = one_copy_length code -> weight noise <= e ->
  gap j (one_copy_decode code decoders (add (one_copy_encode code j) noise)) <= 2 * e.
Proof.
  exact (fun valid short base header =>
    BoundedErrors.one_copy_bounded_error valid decoders e short base header j noise).
Qed.
