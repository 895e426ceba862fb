(** * Every contract, on arguments that pass its precondition

    A contract whose @require nothing passes would hold and say nothing.  Each [example_T] meets the
    hypotheses of theorem [T], and has Coq compute that the precondition is true. *)

From RobustGray Require Import ContractOneCopy ContractStatements.
Local Open Scope Z_scope.

(** ** The hypotheses admit every code, decoder and tie that they should *)

Example an_error_is_a_broken_contract : ~ holds (Ok true) (@Error Z).
Proof. now intros [? ?]. Qed.

Example every_valid_code code : valid_code code -> is_code (python_code code).
Proof. intros valid%code_accepted. do 2 eexists. exact valid. Qed.

Example every_valid_one_copy code : valid_one_copy code -> is_one_copy (python_one_copy code).
Proof.
  intros [?%every_valid_code ?%every_valid_code Enough%Nat.leb_le].
  exists (python_code (base code)), (python_code (header code)).
  now rewrite one_copy_new_ok, Enough.
Qed.

Example every_decoder code python decoder : valid_code code -> decodes_as code python decoder ->
  is_decoder (python_code code) python.
Proof.
  intros valid Decodes ? (word & -> & [Gives ?]%Decodes)%(has_bits_iff _ _ _ (Code'n_ok _ valid)).
  eexists. split; [exact Gives|]. apply (has_bits_iff _ _ _ (Code'k_ok code)). eauto.
Qed.

(** [min], [max], and the best in any other sense. *)
Example best_is_a_tie beats : is_tie (Py.best beats).
Proof.
  intros values Some.
  destruct (best_returns (fun _ _ => True) beats values Some) as (value & ? & ? & _); eauto.
  intros. now destruct beats.
Qed.

Example any_bit_is_a_majority_tie rule : is_majority_tie (fun marker => Ok (Z.b2z (rule marker))).
Proof. intros marker _ _. destruct rule; auto. Qed.

Example first_bit_is_a_majority_tie : is_majority_tie Spec.first_bit.
Proof.
  intros ? Some ([|b word] & -> & _)%only_words; [easy|].
  rewrite first_bit_ok by (cbn; lia). destruct b; auto.
Qed.

(** The model's Reed-Muller generator, which the theorem [remark_1] is about, is the spec's. *)
Example same_reed_muller_generator order m :
  Spec.reed_muller_generator #order #m = Ok (map ints (Machine.reed_muller_generator order m)).
Proof.
  rewrite ContractShortcuts.reed_muller_generator_ok. unfold Machine.reed_muller_generator.
  rewrite map_map. do 2 f_equal. apply filter_ext. lia.
Qed.

(** ** A small code, of 2 rows and distance 3, with ties that are not those of format 1 *)

Definition small : Code :=
  Build_Code [[true; true; true; false; false]; [false; false; true; true; true]] 3.
Definition code : Spec.Code := python_code small.

Lemma valid : valid_code small.
Proof. now apply Definitions.listed_valid. Qed.

Definition made : is_code code := every_valid_code small valid.
Definition nearest := every_decoder _ _ _ valid (nearest_decodes small valid).
Definition largest := Py.best (Py.greater Z.compare).
Definition as_listed : Py.SetOrder := Py.Build_SetOrder (fun _ xs => xs) Permutation_refl.

Definition choices : Spec.Choices := Spec.Choices'make
  (fun word => message <- Spec.nearest_message code word ;; Ok message)
  [Spec.first_bit; fun _ => Ok 1; fun _ => Ok 0] largest largest.

Lemma allowed : are_choices code choices.
Proof.
  repeat split; [exact nearest | | apply best_is_a_tie ..]. repeat apply Forall_cons; [.. | auto].
  - exact first_bit_is_a_majority_tie.
  - exact (any_bit_is_a_majority_tie (fun _ => true)).
  - exact (any_bit_is_a_majority_tie (fun _ => false)).
Qed.

(** The value of a call that returns. *)
Local Notation result call :=
  ltac:(let outcome := eval vm_compute in call in lazymatch outcome with Ok ?a => exact a end)
  (only parsing).

(** The word of 14, the last value of block 0, is received when 16 was sent. *)
Definition near_word := result (Spec.encode code 14).
Definition near_run := result (Spec.run_decoder code near_word choices).

Lemma near : is_run code near_run.
Proof. exists near_word, choices. split; [exact allowed | now vm_compute]. Qed.

(** The word of 6 is received when 5 was sent. *)
Definition middle_word := result (Spec.encode code 6).
Definition middle_run := result (Spec.run_decoder code middle_word choices).

Lemma middle : is_run code middle_run.
Proof. exists middle_word, choices. split; [exact allowed | now vm_compute]. Qed.

Lemma read : is_reading code (Spec.Run'reading middle_run).
Proof. now repeat split. Qed.

(** The one-copy code on it, with a header code that has 8 messages for the 6 labels. *)
Definition plain : Code :=
  Build_Code [[true; false; false]; [false; true; false]; [false; false; true]] 3.
Definition one_copy : Spec.OneCopy := python_one_copy (Build_OneCopy small plain).

Lemma plain_valid : valid_code plain.
Proof. now apply Definitions.listed_valid. Qed.

Lemma one_made : is_one_copy one_copy.
Proof. apply every_valid_one_copy. split; [exact valid | exact plain_valid | cbv; lia]. Qed.

Definition two : Spec.Decoders :=
  Spec.Decoders'make (Spec.Choices'base_decoder choices) (fun word => Ok word).

Lemma both : are_decoders one_copy two.
Proof.
  split; [exact nearest|]. now apply (every_decoder plain _ (fun word => word) plain_valid).
Qed.

(** The word of 20 is received when 19 was sent. *)
Definition one_word := result (Spec.one_copy_encode one_copy 20).
Definition one_run := result (@Spec.one_copy_run as_listed one_copy one_word two).

Lemma ran : is_one_copy_run one_copy one_run.
Proof. exists as_listed, one_word, two. split; [exact both | now vm_compute]. Qed.

(** ** The examples *)

Local Notation met contract :=
  ((contract : holds _ _) ltac:(vm_compute; reflexivity)) (only parsing).

Definition example_contract_reflected_code := met (contract_reflected_code 2 3).
Definition example_contract_reflected_index := met (contract_reflected_index [1; 0; 1; 0]).
Definition example_contract_reflected_step := met (contract_reflected_step 2 3).
Definition example_contract_unary_encode := met (contract_unary_encode 20 25).
Definition example_contract_unary_decode :=
  met (contract_unary_decode [1; 0; 1; 0] largest (best_is_a_tie _)).
Definition example_contract_majority :=
  met (contract_majority [0; 1] Spec.first_bit first_bit_is_a_majority_tie).
Definition example_contract_minimum_distance := met (contract_minimum_distance code made).
Definition example_contract_nearest_message :=
  met (contract_nearest_message code [1; 0; 1; 0; 0] made).
Definition example_contract_ordered_codeword := met (contract_ordered_codeword code 2 made).
Definition example_contract_lemma_1 := met (contract_lemma_1 code [1; 1] made).
Definition example_contract_milestone := met (contract_milestone code 2 made).
Definition example_contract_intermediate_code := met (contract_intermediate_code code made).
Definition example_contract_flips := met (contract_flips code 1 made).
Definition example_contract_covered_values := met (contract_covered_values code made).
Definition example_contract_block_of := met (contract_block_of code 20 made).
Definition example_contract_offset := met (contract_offset code 20 made).
Definition example_contract_encode := met (contract_encode code 20 made).
Definition example_contract_observation_1 := met (contract_observation_1 code 20 made).
Definition example_contract_observation_2 := met (contract_observation_2 code made).
Definition example_contract_observation_3 := met (contract_observation_3 code 20 made).
Definition example_contract_lemma_2 := met (contract_lemma_2 code made).
Definition example_contract_flip_count_step := met (contract_flip_count_step 2 1).
Definition example_contract_counted_flips := met (contract_counted_flips 2 1 3).
Definition example_contract_compute_r := met (contract_compute_r code 2 made).
Definition example_contract_lemma_6 := met (contract_lemma_6 code 2 made).
Definition example_contract_lemma_3 := met (contract_lemma_3 code 20 made).
Definition example_contract_lemma_4 := met (contract_lemma_4 code 5 1 made).
Definition example_contract_lemma_5 :=
  met (contract_lemma_5 code 5 (Spec.Run'reading middle_run) made read).
Definition example_contract_run_decoder :=
  met (contract_run_decoder code near_word choices made allowed).
Definition example_contract_noise_free_decoding := met (contract_noise_free_decoding code 20 made).
Definition example_contract_lemma_8 := met (contract_lemma_8 code 16 near_run made near).
Definition example_contract_lemma_9 := met (contract_lemma_9 code 5 middle_run made middle).
Definition example_contract_lemma_10 := met (contract_lemma_10 code 16 near_run made near).
Definition example_contract_claim_1 := met (contract_claim_1 code 16 near_run made near).
Definition example_contract_lemma_14 := met (contract_lemma_14 code 16 near_run made near).
Definition example_contract_theorem_1_cases := met (contract_theorem_1_cases code 20 made).
Definition example_contract_direct_reflected_code := met (contract_direct_reflected_code 2 3).
Definition example_contract_direct_codeword := met (contract_direct_codeword code 2 made).
Definition example_contract_one_pass_unary_decode :=
  met (contract_one_pass_unary_decode [1; 0; 1; 0] largest (best_is_a_tie _)).
Definition example_contract_greedy_block_of := met (contract_greedy_block_of code 20 made).
Definition example_contract_lemma_7_lookup := met (contract_lemma_7_lookup code 1 made).
Definition example_contract_remark_1 := met (contract_remark_1 1 3 1).
Definition example_contract_base_encoder :=
  met (contract_base_encoder code
    [([0; 0], [0; 0]); ([0; 1], [1; 1]); ([1; 1], [0; 1]); ([1; 0], [1; 0])] made).
Definition example_contract_sublinear_distance :=
  met (contract_sublinear_distance as_listed 3 [0; 1; 2; 4]).
Definition example_contract_one_copy_closed_form := met (contract_one_copy_closed_form code made).
Definition example_contract_one_copy_header_distance :=
  met (contract_one_copy_header_distance one_copy 3 one_made).
Definition example_contract_one_copy_encode := met (contract_one_copy_encode one_copy 20 one_made).
Definition example_contract_one_copy_gray := met (contract_one_copy_gray one_copy 20 one_made).
Definition example_contract_one_copy_injective :=
  met (contract_one_copy_injective one_copy one_made).
Definition example_contract_one_copy_size_bounds :=
  met (contract_one_copy_size_bounds one_copy one_made).
Definition example_contract_one_copy_run :=
  met (contract_one_copy_run as_listed one_copy one_word two one_made both).
Definition example_contract_one_copy_noise_free :=
  met (contract_one_copy_noise_free as_listed one_copy 20 two one_made both).
Definition example_contract_one_copy_no_farther :=
  met (contract_one_copy_no_farther one_copy 19 one_run one_made ran).
Definition example_contract_one_copy_straight :=
  met (contract_one_copy_straight one_copy 19 one_run one_made ran).
Definition example_contract_bounded_error :=
  met (contract_bounded_error code choices 1 20 (1 :: repeat 0 18) made allowed).

(** The header code above corrects no error, so here it takes e = 0. *)
Definition example_contract_one_copy_bounded_error :=
  met (contract_one_copy_bounded_error as_listed one_copy two 0 20 (repeat 0 20) one_made both).
