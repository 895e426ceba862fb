(** * Every theorem on the one-copy code, applied

    Each [example_T] is theorem [T] of [OneCopyStatements.v] with all its hypotheses proved, on
    the Hamming code as both base and header. *)

From Coq Require Import Lra.
From RobustGray Require Import Reference Rate Examples OneCopySteps OneCopyStatements.

Definition twice : OneCopy := {| base := hamming; header := hamming |}.
Local Notation nearest := (nearest_decoders twice).
Local Notation g := (one_copy_encode twice).

Lemma twice_valid : valid_one_copy twice.
Proof. split; try exact valid. vm_compute. lia. Qed.

Lemma hamming_corrects e : e <= 1 -> corrects hamming (nearest_message hamming) e.
Proof.
  intros. apply (BoundedErrors.nearest_corrects _ _ valid).
  destruct hamming_numbers as (_ & _ & -> & _). lia.
Qed.

Definition example_one_copy_blocks := applied (one_copy_blocks hamming valid 15 computed).
Definition example_one_copy_search := applied (one_copy_search hamming valid 52 computed).
Definition example_one_copy_try_failure :=
  applied (one_copy_try_failure hamming valid (nearest_message hamming) _ noisy).
Definition example_one_copy_radius :=
  applied (one_copy_radius hamming _ _ noisy 1 (hamming_corrects 1 (le_n 1))).
Definition example_one_copy_header_distance := applied
  (one_copy_header_distance twice twice_valid 5).
Definition example_one_copy_gray := applied (one_copy_gray twice twice_valid 100 computed).
Definition example_one_copy_injective :=
  applied (one_copy_injective twice twice_valid 100 100 computed computed eq_refl).
Definition example_one_copy_size_bounds := applied (one_copy_size_bounds twice twice_valid).
Definition example_one_copy_rate_bounds := applied (one_copy_rate_bounds twice twice_valid).
Definition example_one_copy_total := applied (one_copy_total twice twice_valid nearest
  (repeat true 30)).
Definition example_one_copy_noise_free := applied (one_copy_noise_free twice twice_valid nearest 100
  (hamming_corrects 0 Nat.le_0_1) (hamming_corrects 0 Nat.le_0_1) computed).
Definition example_one_copy_bound :=
  applied (one_copy_bound twice twice_valid nearest _ 100 10 noisy computed).
Definition example_one_copy_evaluated_probabilities :=
  applied (one_copy_evaluated_probabilities 1 19 twice nearest 100 10 eq_refl).
Definition example_one_copy_evaluated_hypotheses :=
  applied (one_copy_evaluated_hypotheses twice nearest (g 18) 17).

(** ** A word that is decoded to a wrong but near value: 18 is received where 17 was sent *)

Lemma edge_read_right : header_read_right twice nearest (g 18) 17.
Proof. split; [intros [] | ]; now vm_compute. Qed.

Definition example_one_copy_no_farther :=
  applied (one_copy_no_farther twice twice_valid nearest
    (g 18) 17 computed edge_read_right computed).
Definition example_one_copy_straight :=
  applied (one_copy_straight twice twice_valid nearest (g 18) 17 computed edge_read_right computed).

(** ** The limit needs a family: every word of n = (i + 1)^2 bits, under a header of 4 (i + 1) *)

Definition square (i : nat) : OneCopy :=
  {| base := everything (i * i + 2 * i); header := everything (4 * i + 3) |}.

Lemma square_valid i : valid_one_copy (square i).
Proof.
  split; try apply everything_valid. cbn [base header square].
  rewrite (labels_range (everything_valid _)).
  rewrite (proj2 (everything_shape _)), !(proj1 (everything_shape _)).
  replace (S (4 * i + 3)) with (S i + S i + (S i + S i)) by lia.
  replace (S (i * i + 2 * i)) with (S i * S i) by lia. rewrite !Nat.pow_add_r.
  pose proof (Nat.pow_gt_lin_r 2 (S i)). do 2 apply Nat.mul_le_mono; lia.
Qed.

Example example_one_copy_limit : Un_cv (fun i => one_copy_rate (square i)) 1.
Proof.
  assert (Shape : forall i, base_length (base (square i)) = S i * S i /\
    dimension (base (square i)) = S i * S i /\ base_length (header (square i)) = 4 * S i).
  { intros i. generalize (everything_shape (i * i + 2 * i)), (everything_shape (4 * i + 3)).
    cbn [base header square]. lia. }
  assert (Grows : forall f, (forall i, i <= f i) -> cv_infty (fun i => INR (f i))).
  { intros f Above bound. exists (Z.to_nat (up bound)). intros i Hi. specialize (Above i).
    eapply Rlt_le_trans; [apply archimed|]. rewrite INR_IZR_INZ. apply IZR_le. lia. }
  apply one_copy_limit; [exact square_valid | ..].
  - apply Grows. intros i. specialize (Shape i). lia.
  - eapply Un_cv_ext; [|apply (tends_constant 1)]. intros i. destruct (Shape i) as (-> & -> & _).
    symmetry. apply Rinv_r, not_0_INR. lia.
  - eapply Un_cv_ext; [|apply cv_infty_cv_0, (Grows (fun i => S i * S i)); lia].
    intros i. destruct (Shape i) as [-> _]. symmetry. apply Rmult_1_l.
  - pose proof (cv_infty_cv_0 _ (Grows S Nat.le_succ_diag_r)) as Small.
    eapply Un_cv_ext; [|exact (tends_plus 4 (tends_constant 0) Small)].
    intros i. destruct (Shape i) as (-> & _ & ->). rewrite !mult_INR.
    replace (INR 4) with 4%R by (simpl; lra). field. now apply not_0_INR.
Qed.
