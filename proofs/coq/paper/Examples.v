(** * Every theorem applied to the Hamming code

    A theorem would be true and say nothing if no code met its hypotheses.  So each [example_T]
    below applies theorem [T] of [Statements.v], and proves all of its hypotheses. *)

From RobustGray Require Import Definitions Statements.

(** [applied term] is [term] itself, but fails if a hypothesis of the theorem is left unproved. *)
Notation applied term :=
  ltac:(let t := constr:(term) in let T := type of t in let T := eval cbv zeta in T in
        lazymatch T with forall _, _ => fail "a hypothesis is left" | _ => exact t end)
  (only parsing).

(** A proof of a hypothesis by computation. *)
Notation computed := ltac:(vm_compute; first [lia | now auto]) (only parsing).

Definition digits : list nat -> bits := map (Nat.eqb 1).

Definition hamming : Code := {|
  generator := map digits [[1;0;0;0;1;1;0]; [0;1;0;0;1;0;1]; [0;0;1;0;0;1;1]; [0;0;0;1;1;1;1]];
  marker := 3
|}.

Lemma valid : valid_code hamming.
Proof. now apply listed_valid. Qed.

Example hamming_numbers : word_length hamming = 23 /\ size hamming = 241 /\
  minimum_distance hamming = 3 /\ map (block_start hamming) (seq 0 6) = [0; 17; 32; 49; 64; 81] /\
  encode hamming 100 = digits [1;1;1;0;1;0;0;0;1;0;0;0;0;0;1;0;1;0;1;0;0;0;0].
Proof. now vm_compute. Qed.

Definition example_definition_1 := applied (definition_1 4 5 computed).
Definition example_definition_2 := applied (definition_2 (digits [1;0;1;0]) 2 computed).
Definition example_definition_4 := applied (definition_4 hamming valid 5 computed).
Definition example_definition_5 := applied (definition_5 hamming valid 5 6 computed computed).
Definition example_definition_6 := applied (definition_6 hamming valid 100 computed).
Definition example_definition_7 := applied (definition_7 hamming valid 100 computed).
Definition example_observation_1 := applied (observation_1 hamming valid 16 computed).
Definition example_observation_2_size := applied (observation_2_size hamming valid).
Definition example_observation_3 := applied (observation_3 hamming valid 100 computed).
Definition example_lemma_1 := applied (lemma_1 hamming valid (digits [1;0;1;1]) eq_refl).
Definition example_lemma_2 := applied (lemma_2 hamming valid 100 100 computed computed eq_refl).
Definition example_lemma_3 := applied (lemma_3 hamming valid 100 C1 S2 computed computed).
Definition example_lemma_6 := applied (lemma_6 hamming valid 15 computed).
Definition example_algorithm_1 := applied (algorithm_1 hamming valid 15 computed).
Definition example_theorem_1_cases := applied (theorem_1_cases hamming valid 20 computed).
Definition example_reference_choices := applied (reference_choices hamming valid).
Definition example_greedy_search_finds_block :=
  applied (greedy_search_finds_block hamming valid 100 computed).

Definition example_lemma_4 :
  chunk hamming S1 (encode hamming 4) <> chunk hamming S2 (encode hamming 4) :=
  lemma_4 hamming valid 4 S1 C1 S2 computed computed computed.

(** ** The decoder, on words that it decodes to a wrong but near value *)

Local Notation choices := (reference hamming).
Definition allowed := proj1 example_reference_choices.
Definition exact_on_codewords := proj1 (proj2 example_reference_choices).
Definition fair := proj2 (proj2 example_reference_choices).

Lemma middle_correct : full_chunks_correct hamming choices 5 (encode hamming 6).
Proof. intros []; vm_compute; intuition congruence. Qed.

Lemma edge_correct : full_chunks_correct hamming choices 17 (encode hamming 16).
Proof. intros [] _; now vm_compute. Qed.

Local Notation in_the_middle theorem :=
  (theorem hamming valid choices allowed 5 (encode hamming 6) computed eq_refl middle_correct)
  (only parsing).
Local Notation at_the_edge theorem :=
  (theorem hamming valid choices allowed 17 (encode hamming 16) computed eq_refl edge_correct)
  (only parsing).

Definition example_algorithm_2_total :=
  applied (algorithm_2_total hamming valid choices allowed (repeat true 23) eq_refl).
Definition example_algorithm_2_noise_free :=
  applied (algorithm_2_noise_free hamming valid choices allowed 100 exact_on_codewords computed).
Definition example_lemma_5 := applied (in_the_middle lemma_5).
Definition example_lemma_8 := applied (in_the_middle lemma_8 22 computed).
Definition example_lemma_9 := applied (in_the_middle lemma_9 computed).
Definition example_lemma_10 := applied (at_the_edge lemma_10).
Definition example_claim_1 := applied (at_the_edge claim_1 computed).
Definition example_lemma_14 := applied (at_the_edge lemma_14).

(** ** Running time, where a call to the base code costs 28 or 1000 *)

Local Notation timed theorem := (theorem hamming valid (base_decode choices) 28 1000)
  (only parsing).
Local Notation total := (returns_message _ _ allowed) (only parsing).

Definition example_lemma_7_encoder := applied (timed lemma_7_encoder 100 computed).
Definition example_lemma_7_encoder_bits := applied (timed lemma_7_encoder_bits 100 computed).
Definition example_lemma_7_decoder :=
  applied (timed lemma_7_decoder total (repeat true 23) eq_refl).
Definition example_lemma_7_decoder_bits :=
  applied (timed lemma_7_decoder_bits total (repeat true 23) eq_refl).
Definition example_remark_1_table := applied (timed remark_1_table).
Definition example_remark_1 := applied (remark_1 1 3).

(** ** Probabilities *)

Lemma noisy : is_noise_rate (1 / 20).
Proof. unfold is_noise_rate. lra. Qed.

Definition example_definition_3 := applied (definition_3 hamming _ noisy (nearest_message hamming)).
Definition example_lemma_11 := applied (lemma_11 hamming valid _ noisy (nearest_message hamming)).
Definition example_lemma_12 :=
  applied (lemma_12 hamming valid choices allowed _ noisy S1 true fair eq_refl).
Definition example_lemma_13 :=
  applied (lemma_13 _ noisy (encode hamming 0) (encode hamming 4) eq_refl).
Definition example_theorem_1 :=
  applied (theorem_1 hamming valid choices allowed _ noisy 100 10 fair computed eq_refl).
Definition example_sharper_bound :=
  applied (sharper_bound hamming valid choices allowed _ noisy 100 10 fair computed).
Definition example_lemma_12_coin :=
  applied (lemma_12_coin hamming valid choices allowed _ noisy S1 true eq_refl).
Definition example_theorem_1_coin :=
  applied (theorem_1_coin hamming valid choices allowed _ noisy 100 10 computed eq_refl).
Definition example_sharper_bound_coin :=
  applied (sharper_bound_coin hamming valid choices allowed _ noisy 100 10 computed).

Definition example_evaluated_probabilities :=
  applied (evaluated_probabilities 1 19 hamming choices 100 10 3 eq_refl).

(** ** Observation 2 needs a family: the codes that hold every word, with k = n and L = D = 1 *)

Fixpoint identity (k : nat) : list bits :=
  match k with 0 => [] | S k => (true :: repeat false k) :: map (cons false) (identity k) end.

Lemma combine_identity m : combine_rows (length m) (identity (length m)) m = m.
Proof.
  assert (Pad : forall c rows m,
    combine_rows (S c) (map (cons false) rows) m = false :: combine_rows c rows m).
  { induction rows; intros [|[] ?]; simpl; rewrite ?IHrows; auto. }
  induction m as [|x m IH]; auto. cbn [length identity combine_rows]. rewrite Pad, IH.
  destruct x; simpl; auto. now rewrite add_comm, add_zero.
Qed.

Definition everything (m : nat) : Code := {| generator := identity (S m); marker := 1 |}.

Lemma identity_shape k : length (identity k) = k /\ forall r, In r (identity k) -> length r = k.
Proof.
  induction k as [|k [Count Each]]; [easy|]. simpl. rewrite map_length. split; auto.
  intros r [<- | (rest & <- & ?)%in_map_iff]; simpl; auto using repeat_length.
Qed.

Lemma everything_shape m : dimension (everything m) = S m /\ base_length (everything m) = S m.
Proof. split; [apply identity_shape | cbn; now rewrite repeat_length]. Qed.

Lemma everything_valid m : valid_code (everything m).
Proof.
  destruct (everything_shape m) as [K N].
  split; unfold base_encode; rewrite ?K, ?N; auto with arith.
  - apply identity_shape.
  - intros message Length. cbn [generator everything]. now rewrite <- Length, combine_identity.
Qed.

Example example_observation_2 : Un_cv (fun m => rate (everything m)) (1 / 2).
Proof.
  assert (Positive : forall m, INR (base_length (everything m)) <> 0%R)
    by (intros; now apply not_0_INR; destruct (everything_shape m) as [_ ->]).
  assert (Long : cv_infty (fun m => INR (base_length (everything m)))).
  { intros bound. exists (Z.to_nat (up bound)). intros m Hm.
    destruct (everything_shape m) as [_ ->].
    eapply Rlt_le_trans; [apply archimed|]. rewrite INR_IZR_INZ. apply IZR_le. lia. }
  apply observation_2; auto using everything_valid.
  - intros e He. exists 0. intros m _. specialize (Positive m).
    destruct (everything_shape m) as [-> N].
    rewrite N in *. unfold Rdiv. now rewrite Rinv_r, R_dist_eq.
  - eapply Un_cv_ext; [|apply (cv_infty_cv_0 _ Long)]. intros m. cbn [marker everything INR]. lra.
Qed.
