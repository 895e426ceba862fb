(** * The theorem on the private histogram, applied

    Two keys share a table of two cells.  The scale is 2 and p = 1/4, so that changing a count by 1
    may double a chance.  One person adds 1 to each key, and a chance grows by the full factor 4. *)

From Coq Require Import Lia Lra.
From RobustGray Require Import PrivacyModel PrivacyStatements.
From RobustGray Require Examples.
Local Open Scope R_scope.

Definition tiny : Histogram :=
  {| max_count := 5; scale := 2; key_count := 2; table_size := 2; cell := fun key _ => key |}.

(** The chance that both cells are published as 1, if both keys have this count. *)
Definition both_set (count : nat) : R :=
  release_chance Examples.hamming tiny (1 / 4) (fun _ => true) (fun _ => count).

Example example_private_histogram : both_set 1 <= exp (2 * ln 2) * both_set 0.
Proof.
  apply private_histogram with (contribution := 2%nat);
    try exact Examples.valid; try lra; try (apply Nat.leb_le; now vm_compute).
  simpl. replace (2 * ln 2 / (1 + 1)) with (ln 2) by field. rewrite exp_ln; lra.
Qed.

(** The model's chances are the expected ones: (1/4)^2, (1/2)^2 and (3/4)^2. *)
Example both_set_values : both_set 0 = 1 / 16 /\ both_set 1 = 1 / 4 /\ both_set 2 = 9 / 16.
Proof.
  unfold both_set, release_chance, chance_from, over_rounding, flip_chance.
  cbn -[write encode INR].
  repeat match goal with |- context [write ?cells ?word ?table ?place] =>
    let bit := eval vm_compute in (write cells word table place) in
    change (write cells word table place) with bit
  end.
  simpl. lra.
Qed.
