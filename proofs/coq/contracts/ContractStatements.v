(** * The spec's contracts hold, as they are written in Python

    Each theorem is about one function [f] with an @ensure.  [Spec.f'requires] is the translation
    of its @require lines, and [Spec.f] that of the whole function, which checks its @ensure lines.
    Each check translates them afresh.  To see what a theorem claims, read [f] in the spec.

    An integer argument is any integer, and a tuple is any tuple of integers.  The hypotheses on the
    other arguments are defined in [ContractModel.v].  [docs/coq.md] lists the contracts that
    have no theorem here, each with its reason. *)

From RobustGray Require Import ContractModel.
From RobustGray Require Spec ContractBoundedErrors ContractDecoder ContractIntroduction
  ContractWords OneCopyRate.

(** Only the proofs use these.  No name is imported.  [assume] runs the precondition, and [follows]
    then runs the function and proves its postcondition from the given fact about the model. *)
Import(hints) SpecTactics.
Local Ltac in_model := ContractOneCopy.in_model.
Local Ltac assume := in_model; ContractInputs.assume.
Local Ltac assume_run := in_model; ContractDecoder.assume_run.
Local Ltac follows fact := ContractInputs.follows fact.
Local Ltac from_result := assume; eexists; Execution.operation.
Local Ltac from lemma := in_model; now apply lemma.

(** ** The reflected code, the unary code and the base code *)

Theorem contract_reflected_code index width :
  holds (Spec.reflected_code'requires index width) (Spec.reflected_code index width).
Proof. from_result. Qed.

Theorem contract_reflected_index word :
  holds (Spec.reflected_index'requires word) (Spec.reflected_index word).
Proof. from_result. Qed.

Theorem contract_reflected_step index width :
  holds (Spec.reflected_step'requires index width) (Spec.reflected_step index width).
Proof. assume. follows (Ordering.reflected_step width index). Qed.

Theorem contract_unary_encode value length :
  holds (Spec.unary_encode'requires value length) (Spec.unary_encode value length).
Proof. from_result. Qed.

Theorem contract_unary_decode word tie : is_tie tie ->
  holds (Spec.unary_decode'requires word tie) (Spec.unary_decode word tie).
Proof. from_result. Qed.

Theorem contract_majority marker tie : is_majority_tie tie ->
  holds (Spec.majority'requires marker tie) (Spec.majority marker tie).
Proof. from_result. Qed.

Theorem contract_minimum_distance code : is_code code ->
  holds (Spec.minimum_distance'requires code) (Spec.minimum_distance code).
Proof. from_result. Qed.

Theorem contract_nearest_message code word : is_code code ->
  holds (Spec.nearest_message'requires code word) (Spec.nearest_message code word).
Proof. from_result. Qed.

(** ** The construction, and Algorithm 1 *)

Theorem contract_ordered_codeword code index : is_code code ->
  holds (Spec.ordered_codeword'requires code index) (Spec.ordered_codeword code index).
Proof. from_result. Qed.

Theorem contract_lemma_1 code message : is_code code ->
  holds (Spec.lemma_1'requires code message) (Spec.lemma_1 code message).
Proof. from @ContractWords.lemma_1_holds. Qed.

Theorem contract_milestone code index : is_code code ->
  holds (Spec.milestone'requires code index) (Spec.milestone code index).
Proof. from_result. Qed.

Theorem contract_intermediate_code code : is_code code ->
  holds (Spec.intermediate_code'requires code) (Spec.intermediate_code code).
Proof. from_result. Qed.

Theorem contract_flips code block : is_code code ->
  holds (Spec.flips'requires code block) (Spec.flips code block).
Proof. from_result. Qed.

Theorem contract_covered_values code : is_code code ->
  holds (Spec.covered_values'requires code) (Spec.covered_values code).
Proof. assume. follows (ContractWords.block_lengths valid). Qed.

Theorem contract_block_of code value : is_code code ->
  holds (Spec.block_of'requires code value) (Spec.block_of code value).
Proof. from_result. Qed.

Theorem contract_offset code value : is_code code ->
  holds (Spec.offset'requires code value) (Spec.offset code value).
Proof. from_result. Qed.

Theorem contract_encode code value : is_code code ->
  holds (Spec.encode'requires code value) (Spec.encode code value).
Proof. from_result. Qed.

Theorem contract_observation_1 code value : is_code code ->
  holds (Spec.observation_1'requires code value) (Spec.observation_1 code value).
Proof. assume. follows (Blocks.gray valid value). Qed.

Theorem contract_observation_2 code : is_code code ->
  holds (Spec.observation_2'requires code) (Spec.observation_2 code).
Proof. assume. follows (Rate.size_bounds _ valid). Qed.

Theorem contract_observation_3 code value : is_code code ->
  holds (Spec.observation_3'requires code value) (Spec.observation_3 code value).
Proof. from @ContractWords.observation_3_holds. Qed.

Theorem contract_lemma_2 code : is_code code ->
  holds (Spec.lemma_2'requires code) (Spec.lemma_2 code).
Proof. assume. follows (SpecConstruction.all_different (Reference.encode_injective valid)). Qed.

Theorem contract_flip_count_step index bit :
  holds (Spec.flip_count_step'requires index bit) (Spec.flip_count_step index bit).
Proof. from @ContractWords.flip_count_step_holds. Qed.

Theorem contract_counted_flips index bit width :
  holds (Spec.counted_flips'requires index bit width) (Spec.counted_flips index bit width).
Proof. from @ContractWords.counted_flips_holds. Qed.

Theorem contract_compute_r code index : is_code code ->
  holds (Spec.compute_r'requires code index) (Spec.compute_r code index).
Proof. from_result. Qed.

Theorem contract_lemma_6 code index : is_code code ->
  holds (Spec.lemma_6'requires code index) (Spec.lemma_6 code index).
Proof. assume. follows (Ordering.compute_r_correct valid index). Qed.

(** ** The five chunks, Algorithm 2 and its analysis *)

Theorem contract_lemma_3 code value : is_code code ->
  holds (Spec.lemma_3'requires code value) (Spec.lemma_3 code value).
Proof. from @ContractDecoder.lemma_3_holds. Qed.

Theorem contract_lemma_4 code value chunk : is_code code ->
  holds (Spec.lemma_4'requires code value chunk) (Spec.lemma_4 code value chunk).
Proof. from @ContractDecoder.lemma_4_holds. Qed.

Theorem contract_lemma_5 code value reading : is_code code -> is_reading code reading ->
  holds (Spec.lemma_5'requires code value reading) (Spec.lemma_5 code value reading).
Proof. from @ContractDecoder.lemma_5_holds. Qed.

Theorem contract_run_decoder code word choices : is_code code -> are_choices code choices ->
  holds (Spec.run_decoder'requires code word choices) (Spec.run_decoder code word choices).
Proof. from @ContractDecoder.run_decoder_holds. Qed.

Theorem contract_noise_free_decoding code value : is_code code ->
  holds (Spec.noise_free_decoding'requires code value) (Spec.noise_free_decoding code value).
Proof. from @ContractDecoder.noise_free_decoding_holds. Qed.

Theorem contract_lemma_8 code value run : is_code code -> is_run code run ->
  holds (Spec.lemma_8'requires code value run) (Spec.lemma_8 code value run).
Proof. from @ContractDecoder.lemma_8_holds. Qed.

Theorem contract_lemma_9 code value run : is_code code -> is_run code run ->
  holds (Spec.lemma_9'requires code value run) (Spec.lemma_9 code value run).
Proof. assume_run. follows (Analysis.from_middle valid allowed received inside correct). Qed.

Theorem contract_lemma_10 code value run : is_code code -> is_run code run ->
  holds (Spec.lemma_10'requires code value run) (Spec.lemma_10 code value run).
Proof. assume_run. follows (Analysis.from_anywhere valid allowed received inside correct). Qed.

Theorem contract_claim_1 code value run : is_code code -> is_run code run ->
  holds (Spec.claim_1'requires code value run) (Spec.claim_1 code value run).
Proof. from @ContractDecoder.claim_1_holds. Qed.

Theorem contract_lemma_14 code value run : is_code code -> is_run code run ->
  holds (Spec.lemma_14'requires code value run) (Spec.lemma_14 code value run).
Proof. assume_run. follows (Analysis.estimate_nearer valid allowed received inside correct). Qed.

Theorem contract_theorem_1_cases code value : is_code code ->
  holds (Spec.theorem_1_cases'requires code value) (Spec.theorem_1_cases code value).
Proof. assume. follows (Analysis.every_value_covered valid value). Qed.

(** ** Lemma 7's shortcuts, and Remark 1 *)

Theorem contract_direct_reflected_code index width :
  holds (Spec.direct_reflected_code'requires index width) (Spec.direct_reflected_code index width).
Proof. from_result. Qed.

Theorem contract_direct_codeword code index : is_code code ->
  holds (Spec.direct_codeword'requires code index) (Spec.direct_codeword code index).
Proof. assume. follows (Ordering.codeword_closed valid index). Qed.

Theorem contract_one_pass_unary_decode word tie : is_tie tie ->
  holds (Spec.one_pass_unary_decode'requires word tie) (Spec.one_pass_unary_decode word tie).
Proof. from @ContractShortcuts.one_pass_unary_decode_holds. Qed.

Theorem contract_greedy_block_of code value : is_code code ->
  holds (Spec.greedy_block_of'requires code value) (Spec.greedy_block_of code value).
Proof. from @ContractShortcuts.greedy_block_of_holds. Qed.

Theorem contract_lemma_7_lookup code row : is_code code ->
  holds (Spec.lemma_7_lookup'requires code row) (Spec.lemma_7_lookup code row).
Proof. assume. follows (ContractShortcuts.weight_from_end model row). Qed.

Theorem contract_remark_1 order variables row :
  holds (Spec.remark_1'requires order variables row) (Spec.remark_1 order variables row).
Proof. from @ContractShortcuts.remark_1_holds. Qed.

(** ** The claims outside the numbered statements *)

Theorem contract_base_encoder code names : is_code code ->
  holds (Spec.base_encoder'requires code names) (Spec.base_encoder code names).
Proof. from @ContractIntroduction.base_encoder_holds. Qed.

Theorem contract_sublinear_distance (order : Py.SetOrder) variables rows :
  holds (Spec.sublinear_distance'requires variables rows) (Spec.sublinear_distance variables rows).
Proof. from @ContractIntroduction.sublinear_distance_holds. Qed.

(** ** The one-copy code *)

Theorem contract_one_copy_closed_form base : is_code base ->
  holds (Spec.one_copy_closed_form'requires base) (Spec.one_copy_closed_form base).
Proof. from @ContractOneCopy.one_copy_closed_form_holds. Qed.

Theorem contract_one_copy_header_distance code step : is_one_copy code ->
  holds (Spec.one_copy_header_distance'requires code step)
    (Spec.one_copy_header_distance code step).
Proof.
  assume. follows (conj (OneCopyWords.header_distance valid step) (OneCopyWords.sizes valid)).
Qed.

Theorem contract_one_copy_encode code value : is_one_copy code ->
  holds (Spec.one_copy_encode'requires code value) (Spec.one_copy_encode code value).
Proof. from_result. Qed.

Theorem contract_one_copy_gray code value : is_one_copy code ->
  holds (Spec.one_copy_gray'requires code value) (Spec.one_copy_gray code value).
Proof. assume. follows (OneCopyWords.one_copy_gray valid value). Qed.

Theorem contract_one_copy_injective code : is_one_copy code ->
  holds (Spec.one_copy_injective'requires code) (Spec.one_copy_injective code).
Proof.
  assume. follows (SpecConstruction.all_different (BoundedErrors.one_copy_injective valid)).
Qed.

Theorem contract_one_copy_size_bounds code : is_one_copy code ->
  holds (Spec.one_copy_size_bounds'requires code) (Spec.one_copy_size_bounds code).
Proof. assume. follows (OneCopyRate.one_copy_size_bounds _ valid). Qed.

Theorem contract_one_copy_run (order : Py.SetOrder) code word decoders : is_one_copy code ->
  are_decoders code decoders ->
  holds (Spec.one_copy_run'requires code word decoders) (Spec.one_copy_run code word decoders).
Proof. from @ContractOneCopy.one_copy_run_holds. Qed.

Theorem contract_one_copy_noise_free (order : Py.SetOrder) code value decoders : is_one_copy code ->
  are_decoders code decoders ->
  holds (Spec.one_copy_noise_free'requires code value decoders)
    (Spec.one_copy_noise_free code value decoders).
Proof. from @ContractOneCopy.one_copy_noise_free_holds. Qed.

Theorem contract_one_copy_no_farther code value run : is_one_copy code ->
  is_one_copy_run code run ->
  holds (Spec.one_copy_no_farther'requires code value run)
    (Spec.one_copy_no_farther code value run).
Proof. from @ContractOneCopy.one_copy_no_farther_holds. Qed.

Theorem contract_one_copy_straight code value run : is_one_copy code -> is_one_copy_run code run ->
  holds (Spec.one_copy_straight'requires code value run) (Spec.one_copy_straight code value run).
Proof. from @ContractOneCopy.one_copy_straight_holds. Qed.

(** ** Bounded errors *)

Theorem contract_bounded_error code choices errors value noise : is_code code ->
  are_choices code choices ->
  holds (Spec.bounded_error'requires code choices errors value noise)
    (Spec.bounded_error code choices errors value noise).
Proof. from @ContractBoundedErrors.bounded_error_holds. Qed.

Theorem contract_one_copy_bounded_error (order : Py.SetOrder) code decoders errors value noise :
  is_one_copy code -> are_decoders code decoders ->
  holds (Spec.one_copy_bounded_error'requires code decoders errors value noise)
    (Spec.one_copy_bounded_error code decoders errors value noise).
Proof. from @ContractBoundedErrors.one_copy_bounded_error_holds. Qed.
