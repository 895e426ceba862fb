(** * The theorems on bounded errors, applied and pinned

    Each [example_T] meets every hypothesis of theorem [T] on the Hamming code, with a flip that
    moves the estimate by the whole of 2e.  Each [pin_T] says again what [T] must give, so that a
    weaker theorem fails here. *)

From Coq Require Import Lia.
From RobustGray Require Import Model OneCopyModel Examples OneCopyExamples.
From RobustGray Require Import BoundedErrorsStatements.

Definition flip (position count : nat) : bits := toggle position (repeat false count).

Local Notation corrects_one := (hamming_corrects 1 (le_n 1)).

(** Flipping the first bit of g_2 gives a word as near to g_0, and the tie goes to the smaller. *)
Example example_bounded_error :
  let error := gap 2 (decode hamming (reference hamming) (add (encode hamming 2) (flip 0 23))) in
  error <= 2 * 1 /\ error = 2.
Proof.
  split; [|now vm_compute].
  apply (bounded_error hamming _ 1 _ _ valid allowed (le_n 3) corrects_one); vm_compute; lia.
Qed.

Example example_one_copy_bounded_error :
  let word := add (one_copy_encode twice 3) (flip 0 30) in
  let error := gap 3 (one_copy_decode twice (nearest_decoders twice) word) in
  error <= 2 * 1 /\ error = 2.
Proof.
  split; [|now vm_compute].
  apply (one_copy_bounded_error twice (nearest_decoders twice) 1 _ _ twice_valid (le_n 3)
    corrects_one corrects_one); vm_compute; lia.
Qed.

Definition corrects_again (code : Code) (decoder : bits -> bits) (e : nat) : Prop :=
  forall message noise, length message = dimension code -> length noise = base_length code ->
    weight noise <= e -> decoder (add (base_encode code message) noise) = message.

Lemma pin_bounded_error code choices e j noise :
  valid_code code -> valid_choices code choices ->
  2 * e + 1 <= marker code -> corrects_again code (base_decode choices) e ->
  j < size code -> length noise = word_length code -> weight noise <= e ->
  let estimate := decode code choices (add (encode code j) noise) in
  estimate <= j + 2 * e /\ j <= estimate + 2 * e.
Proof.
  intros. assert (gap j estimate <= 2 * e) by (apply bounded_error; auto; lia).
  unfold gap in *. lia.
Qed.

Lemma pin_one_copy_bounded_error code decoders e j noise :
  valid_one_copy code -> 2 * e + 1 <= marker (header code) ->
  corrects_again (base code) (base_decoder decoders) e ->
  corrects_again (header code) (header_decoder decoders) e ->
  j < one_copy_size code -> length noise = one_copy_length code -> weight noise <= e ->
  let estimate := one_copy_decode code decoders (add (one_copy_encode code j) noise) in
  estimate <= j + 2 * e /\ j <= estimate + 2 * e.
Proof.
  intros. assert (gap j estimate <= 2 * e) by (apply one_copy_bounded_error; auto; lia).
  unfold gap in *. lia.
Qed.
