(** * What is proved about the private histogram

    The terms are defined in [PrivacyModel.v].  The file of proofs is loaded but not imported, so it
    cannot change what a name means here. *)

From RobustGray Require Import PrivacyModel.
From RobustGray Require Privacy.
Local Open Scope R_scope.

(** If one person changes the counts by at most [contribution] in all, then the chance of any
    published table changes by a factor of at most e^epsilon, however the cells collide. *)
Theorem private_histogram code h p epsilon contribution counts others output :
  valid_code code -> (0 < scale h)%nat -> (max_count h <= (size code - 1) * scale h)%nat ->
  0 < p <= 1 / 2 -> (0 < contribution)%nat ->
  (1 - p) / p <= 1 + INR (scale h) * (exp (epsilon / INR contribution) - 1) ->
  (total_change h counts others <= contribution)%nat ->
  release_chance code h p output counts <= exp epsilon * release_chance code h p output others.
Proof. exact (Privacy.private code h p epsilon contribution counts others output). Qed.
