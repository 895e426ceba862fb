(** * What is proved of the paper

    These are the statements of Fathollahi and Wootters, "Improved Construction of Robust Gray
    Codes", with the errata applied, for every linear code.  Their terms are defined in [Model.v],
    [Noise.v] and [Machine.v].  The files of proofs are loaded but not imported, so they cannot
    change what a name means here.  Each [Variable] and [Hypothesis] holds to the end of its
    section. *)

From RobustGray Require Import Model Machine Noise.
From RobustGray Require Coin Definitions Exact Rate ReedMuller RunningTime.

(** ** The reflected code and the unary code *)

Theorem definition_1 k i : i < 2 ^ k ->
  length (reflected_code i k) = k /\ reflected_index (reflected_code i k) = i /\
  reflected_code i k = map (Nat.testbit (Nat.lxor i (i / 2))) (rev (seq 0 k)) /\
  (i + 1 < 2 ^ k -> distance (reflected_code i k) (reflected_code (i + 1) k) = 1).
Proof.
  auto 6 using Ordering.reflected_length, Ordering.reflected_index_code, Ordering.reflected_xor,
    Ordering.reflected_step.
Qed.

Theorem definition_2 word v : v <= length word ->
  let unary v := unary_encode v (length word) in
  length (unary v) = length word /\ weight (unary v) = v /\ least_unary word <= length word /\
  distance word (unary (least_unary word)) <= distance word (unary v).
Proof.
  destruct (Reference.least_unary_spec word). simpl.
  auto using Words.unary_length, Words.unary_weight.
Qed.

Section EveryCode.
  Variable code : Code.
  Hypothesis valid : valid_code code.
  Notation k := (dimension code).
  Notation L := (marker code).
  Notation d := (word_length code).
  Notation N := (size code).
  Notation c := (ordered_codeword code).
  Notation w := (milestone code).
  Notation r := (block_start code).
  Notation g := (encode code).
  Notation block := (block_of code).

  (** ** The construction *)

  Theorem definition_4 i : i < 2 ^ k -> c i = base_encode code (reflected_code i k).
  Proof. exact (fun H => Ordering.codeword_closed valid i (Definitions.index i H)). Qed.

  Theorem lemma_1 message : length message = k ->
    exists! i, i < 2 ^ k /\ c i = base_encode code message.
  Proof. exact (Ordering.ordering_bijective valid message). Qed.

  Theorem definition_5 i i' : i < 2 ^ k -> i' < 2 ^ k ->
    length (w i) = d /\ bit (w i) 0 = Nat.odd i /\ bit (w i) (d - 1) = Nat.odd i /\
    (w i = w i' -> i = i').
  Proof. exact (Definitions.milestones valid i i'). Qed.

  Theorem definition_6 j : j < N ->
    length (g j) = d /\ distance (g j) (w (block j)) = offset code j /\
    r (block j + 1) = r (block j) + length (flips code (block j)) + 1.
  Proof. exact (Definitions.words valid j). Qed.

  Theorem definition_7 j : j < N ->
    block j + 1 < 2 ^ k /\ r (block j) <= j < r (block j + 1) /\
    offset code j <= length (flips code (block j)).
  Proof. exact (Definitions.located valid j). Qed.

  Theorem observation_1 j : j + 1 < N -> distance (g j) (g (j + 1)) = 1.
  Proof. exact (Blocks.gray valid j). Qed.

  Theorem observation_2_size : 2 ^ k <= N < 2 ^ k * d.
  Proof. exact (Rate.size_bounds code valid). Qed.

  Theorem observation_3 j : j < N -> let h := flips code (block j) in
    restrict (add (g j) (w (block j))) h = unary_encode (offset code j) (length h).
  Proof. exact (Blocks.block_is_unary valid j). Qed.

  Theorem lemma_2 j j' : j < N -> j' < N -> g j = g j' -> j = j'.
  Proof. exact (Reference.encode_injective valid j j'). Qed.

  (** Of any two chunks, one is full. *)
  Theorem lemma_3 j a b : j < N -> a <> b -> is_full code j a \/ is_full code j b.
  Proof. exact (Blocks.one_broken_chunk valid j a b). Qed.

  Theorem lemma_4 j before base after : j < N ->
    In (before, base, after) [(S1, C1, S2); (S2, C2, S3)] ->
    lies_in code base (crossover code j) -> chunk code before (g j) <> chunk code after (g j).
  Proof. intros H [[= <- <- <-] | [[= <- <- <-] | []]]; now apply Blocks.markers_differ. Qed.

  Theorem lemma_6 i : i < 2 ^ k -> compute_r code i = r i.
  Proof. exact (fun H => Ordering.compute_r_correct valid i (Definitions.index i H)). Qed.

  Theorem algorithm_1 i : i < 2 ^ k -> (3 * L + 2) * i <= compute_r code i <= d * i.
  Proof. exact (Definitions.closed_form_range valid i). Qed.

  Theorem greedy_search_finds_block j : j < N -> greedy_search code k j = (block j, offset code j).
  Proof. exact (fun H => proj1 (Ordering.greedy_correct valid j H)). Qed.

  (** Lemmas 9 and 10 leave no value out. *)
  Theorem theorem_1_cases j : j < N -> in_middle code j \/ near_edge code j.
  Proof. exact (Analysis.every_value_covered valid j). Qed.

  (** The choices of format 1 meet every hypothesis on choices below. *)
  Theorem reference_choices :
    valid_choices code (reference code) /\ decodes_codewords code (reference code) /\
    is_fair (reference code) L.
  Proof.
    exact (conj (Reference.reference_valid valid) (conj (Reference.reference_exact valid)
      (Majority.format_1_fair _ L (some_marker _ valid)))).
  Qed.

  (** ** Running time, on the machine of [Machine.v], with the ties of format 1 *)

  Section RunningTime.
    Variables (base_decoder : bits -> bits) (t_enc t_dec : nat).
    Notation n := (base_length code).
    Notation returns := (result code base_decoder).
    Notation steps := (cost code base_decoder (in_steps t_enc t_dec)).
    Notation bit_operations := (cost code base_decoder (in_bit_operations code t_enc t_dec)).

    (** These are our programs, and not Algorithms 1 and 2 step by step: they find a block by a
        greedy search, and decode one base chunk.  A [Program] pays for all its work. *)
    Notation encoder := ((Programs.encoder : Program Number Word) meaning).
    Notation decoder := ((Programs.decoder : Program Word Number) meaning).
    Notation weigher := ((Programs.weigher : Program (Many Word) (Many Number)) meaning).

    (** The last clause is the paper's O(T_Enc): a base encoder has n bits to write. *)
    Theorem lemma_7_encoder j : j < N ->
      returns (encoder j) = g j /\ steps (encoder j) <= 2 * t_enc + 104 * d /\
      (L <= n -> n <= t_enc -> steps (encoder j) <= 522 * t_enc).
    Proof. exact (RunningTime.encoder_steps valid base_decoder t_enc t_dec j). Qed.

    Theorem lemma_7_encoder_bits j : j < N ->
      bit_operations (encoder j) <= 2 * t_enc + 208 * d * binary_digits d + 61 * k * k.
    Proof. exact (RunningTime.encoder_operations valid base_decoder t_enc t_dec j). Qed.

    Theorem remark_1_table : let weigh := weigher (generator code) in
      returns weigh = map weight (generator code) /\ steps weigh <= 5 * d * d.
    Proof. exact (RunningTime.weigher_steps valid base_decoder t_enc t_dec). Qed.

    Hypothesis total : forall part, length part = n -> length (base_decoder part) = k.

    Theorem lemma_7_decoder x : length x = d ->
      returns (decoder x) = decode code (format_1 base_decoder) x /\
      steps (decoder x) <= t_dec + 4 * t_enc + 371 * d.
    Proof. exact (RunningTime.decoder_steps valid base_decoder t_enc t_dec total x). Qed.

    Theorem lemma_7_decoder_bits x : length x = d ->
      bit_operations (decoder x) <= t_dec + 4 * t_enc + 742 * d * binary_digits d + 131 * k * k.
    Proof. exact (RunningTime.decoder_operations valid base_decoder t_enc t_dec total x). Qed.
  End RunningTime.

  (** ** The decoder, with any deterministic base decoder and any way of breaking ties *)

  Variable choices : Choices.
  Hypothesis allowed : valid_choices code choices.

  Theorem algorithm_2_total x : length x = d -> decode code choices x < N.
  Proof. exact (Decoder.decode_in_range valid allowed). Qed.

  Theorem algorithm_2_noise_free j : decodes_codewords code choices -> j < N ->
    decode code choices (g j) = j.
  Proof. exact (Analysis.noise_free valid choices j allowed). Qed.

  Section FullChunksCorrect.
    Variables (j : nat) (x : bits).
    Hypotheses (value : j < N) (received : length x = d).
    Hypothesis correct : full_chunks_correct code choices j x.
    Notation i := (block j).
    Notation b := (vote code choices x).
    Notation case := (case_of code choices x).
    Notation estimate := (decode code choices x).

    Theorem lemma_5 :
      let holds name codeword :=
        reading code choices name x = codeword /\ chunk code name (g j) = codeword in
      (b S1 = b S3 -> b S2 = b S1) /\ crossover_zone code case (crossover code j) /\
      match case with
      | Case1 => holds C1 (c (i + 1))
      | Case2 => holds C2 (c i)
      | Case3 => let both := c (if crossover code j <? L then i else i + 1) in
                 holds C1 both /\ holds C2 both
      end.
    Proof. exact (Analysis.three_cases valid allowed received value correct). Qed.

    Theorem lemma_8 position : ~ crossover_zone code case position ->
      bit (g estimate) position = bit (g j) position.
    Proof. exact (Analysis.agree_outside valid allowed received value correct position). Qed.

    Theorem lemma_9 : in_middle code j ->
      block estimate = i /\ distance (g j) (g estimate) = gap j estimate.
    Proof. exact (Analysis.from_middle valid allowed received value correct). Qed.

    (** The paper assumes [near_edge code j], but this holds for every value. *)
    Theorem lemma_10 :
      (block estimate = i \/ gap (block estimate) i = 1 /\ gap j estimate <= 2 * L) /\
      distance (g j) (g estimate) = gap j estimate.
    Proof. exact (Analysis.from_anywhere valid allowed received value correct). Qed.

    Theorem claim_1 : guessed_wrong code choices j x ->
      block estimate = i - 1 /\ offset code j < L /\
      r (i - 1) + 2 * row_flips code (i - 1) + 2 * L = r i - L /\ r i - L <= estimate.
    Proof. exact (Analysis.wrong_guess valid allowed received value correct). Qed.

    Theorem lemma_14 : distance x (g estimate) <= distance x (g j).
    Proof. exact (Analysis.estimate_nearer valid allowed received value correct). Qed.
  End FullChunksCorrect.

  (** ** Probabilities *)

  Local Open Scope R_scope.
  Variable p : R.
  Hypothesis noisy : is_noise_rate p.
  Notation D := (minimum_distance code).
  Notation p_fail := (failure_probability code (base_decode choices) p).

  (** P_fail is a probability: that of the worst message. *)
  Theorem definition_3 decoder :
    let failure message := chance p (base_length code)
      (fun noise => negb (same (decoder (add (base_encode code message) noise)) message)) in
    let worst := failure_probability code decoder p in
    (forall message, length message = k -> failure message <= worst) /\
    (exists message, length message = k /\ failure message = worst) /\ 0 <= worst <= 1.
  Proof. exact (Definitions.worst_message code decoder p noisy). Qed.

  Theorem lemma_11 decoder : majority_failure D p <= failure_probability code decoder p.
  Proof. exact (Majority.failure_floor noisy code decoder valid). Qed.

  Theorem lemma_12 name b : is_fair choices D -> is_marker name = true ->
    chance p D (fun noise => negb (eqb (majority choices name (add (repeat b D) noise)) b))
    <= p_fail.
  Proof. exact (Majority.marker_floor noisy code choices name b valid allowed). Qed.

  Theorem lemma_13 sent other : length sent = length other ->
    chance p (length sent)
      (fun noise => distance other (add sent noise) <=? distance sent (add sent noise))
    <= exp (- alpha p * INR (distance sent other)).
  Proof. exact (RandomWalk.confusion noisy sent other). Qed.

  (** Pr[|j - estimate| >= t], for markers of the paper's length. *)
  Theorem theorem_1 j t : is_fair choices L -> (j < N)%nat -> L = D ->
    error_tail code choices j p t <= gamma p * exp (- alpha p * INR t) + 5 * p_fail.
  Proof. exact (fun fair value => ErrorBound.paper_bound valid allowed fair noisy value t). Qed.

  (** Pr[|j - estimate| > t], for markers of any length. *)
  Theorem sharper_bound j t : is_fair choices L -> (j < N)%nat ->
    error_tail code choices j p (t + 1) <= 2 * beta p ^ (t + 1) + p_fail + 3 * majority_failure L p.
  Proof. exact (fun fair value => ErrorBound.tail_bound valid allowed fair noisy value _). Qed.

  (** *** The same with the paper's ties: an independent fair coin at each tied marker *)

  Notation coin_tail j t :=
    (over_coins (fun coins => error_tail code (with_coins choices coins) j p t)).

  Theorem lemma_12_coin name b : is_marker name = true ->
    over_coins (fun coins => chance p D (fun noise =>
      negb (eqb (majority (with_coins choices coins) name (add (repeat b D) noise)) b))) <= p_fail.
  Proof. exact (Coin.coin_floor valid allowed noisy name b). Qed.

  Theorem theorem_1_coin j t : (j < N)%nat -> L = D ->
    coin_tail j t <= gamma p * exp (- alpha p * INR t) + 5 * p_fail.
  Proof. exact (fun value => Coin.coin_paper_bound valid allowed noisy value t). Qed.

  Theorem sharper_bound_coin j t : (j < N)%nat ->
    coin_tail j (t + 1) <= 2 * beta p ^ (t + 1) + p_fail + 3 * majority_failure L p.
  Proof. exact (fun value => Coin.coin_sharper_bound valid allowed noisy value _). Qed.
End EveryCode.

(** In RM(r, m), the row of a monomial of degree t has weight 2^(m - t).  This is the
    formula behind the remark.  It says nothing of the time that the formula takes. *)
Theorem remark_1 r m :
  map weight (reed_muller_generator r m) = map (fun z => 2 ^ (m - weight z)) (monomials r m).
Proof. exact (ReedMuller.row_weights r m). Qed.

(** If n grows, k / n tends to R and L / n to 0, then the rate tends to R / 2. *)
Theorem observation_2 (family : nat -> Code) base_rate : (forall m, valid_code (family m)) ->
  let n m := INR (base_length (family m)) in
  cv_infty n -> Un_cv (fun m => INR (dimension (family m)) / n m)%R base_rate ->
  Un_cv (fun m => INR (marker (family m)) / n m)%R 0 ->
  Un_cv (fun m => rate (family m)) (base_rate / 2).
Proof. exact (Rate.rate_limit family base_rate). Qed.

(** ** The fractions that are compared with the spec's are the model's probabilities *)

Theorem evaluated_probabilities a b code choices j t count : (0 < a + b)%N ->
  let p := Exact.quotient (a, a + b)%N in
  failure_probability code (base_decode choices) p
    = Exact.quotient (Exact.exact_failure a b code (base_decode choices)) /\
  majority_failure count p = Exact.quotient (Exact.exact_majority a b count) /\
  error_tail code choices j p t = Exact.quotient (Exact.exact_tail a b code choices j t) /\
  over_coins (fun coins => error_tail code (with_coins choices coins) j p t)
    = Exact.quotient (Exact.exact_coin_tail a b code choices j t).
Proof. exact (fun some => Exact.probabilities a b some code choices j t count). Qed.
