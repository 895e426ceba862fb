(** * The theorems, pinned

    A theorem that is weakened by mistake still compiles.  So each [pin_T] says again what theorem
    [T] must give, and is proved from [T] by logic and linear arithmetic alone.  A conclusion in
    [Statements.v] can be reworded or made stronger, but a looser one, a larger constant or a
    further hypothesis fails here. *)

From Coq Require Import Lia Lra.
From RobustGray Require Import Model Machine Noise PinnedDefinitions Statements.

Ltac logic := first [assumption | reflexivity | lia | lra].

(** Proves the hypotheses of [H] from those in the context, in whatever order they come. *)
Ltac meet H :=
  cbv zeta in H;
  try lazymatch type of H with
      | ?P -> _ => let met := fresh in assert (met : P) by logic; specialize (H met); meet H
      end.

Ltac follows theorem :=
  let H := fresh in cbv zeta in *; pose proof theorem as H; meet H;
  solve [exact H | intuition logic].

Lemma pin_definition_1 k i : i < 2 ^ k -> let R i := reflected_code i k in
  length (R i) = k /\ reflected_index (R i) = i /\
  R i = map (Nat.testbit (Nat.lxor i (i / 2))) (rev (seq 0 k)) /\
  (i + 1 < 2 ^ k -> distance (R i) (R (i + 1)) = 1).
Proof. intros. follows (definition_1 k i). Qed.

Lemma pin_definition_2 x v : v <= length x -> let U v := unary_encode v (length x) in
  length (U v) = length x /\ weight (U v) = v /\ least_unary x <= length x /\
  distance x (U (least_unary x)) <= distance x (U v).
Proof. intros. follows (definition_2 x v). Qed.

Lemma pin_remark_1 r m :
  map weight (reed_muller_generator r m) = map (fun z => 2 ^ (m - weight z)) (monomials r m).
Proof. follows (remark_1 r m). Qed.

Section EveryCode.
  Variable code : Code.
  Hypothesis valid : valid_code code.
  Notation k := (dimension code).
  Notation n := (base_length code).
  Notation L := (marker code).
  Notation d := (word_length code).
  Notation N := (size code).
  Notation c := (ordered_codeword code).
  Notation w := (milestone code).
  Notation r := (block_start code).
  Notation g := (encode code).

  Lemma pin_lemma_1 m : length m = k -> exists! i, i < 2 ^ k /\ c i = base_encode code m.
  Proof. intros. follows (lemma_1 code valid m). Qed.

  Lemma pin_observation_2_size : 2 ^ k <= N < 2 ^ k * d.
  Proof. follows (observation_2_size code valid). Qed.

  Lemma pin_reference_choices : let choices := reference code in
    valid_choices code choices /\ decodes_codewords code choices /\ is_fair choices L.
  Proof. follows (reference_choices code valid). Qed.

  Section EveryIndex.
    Variable i : nat.
    Hypothesis index : i < 2 ^ k.

    Lemma pin_definition_4 : c i = base_encode code (reflected_code i k).
    Proof. follows (definition_4 code valid i). Qed.

    Lemma pin_definition_5 i' : i' < 2 ^ k -> length (w i) = d /\ bit (w i) 0 = Nat.odd i /\
      bit (w i) (d - 1) = Nat.odd i /\ (w i = w i' -> i = i').
    Proof. intros. follows (definition_5 code valid i i'). Qed.

    Lemma pin_lemma_6 : compute_r code i = r i.
    Proof. follows (lemma_6 code valid i). Qed.

    Lemma pin_algorithm_1 : 3 * L * i + 2 * i <= compute_r code i <= d * i.
    Proof. follows (algorithm_1 code valid i). Qed.
  End EveryIndex.

  Variables (base_decoder : bits -> bits) (t_enc t_dec : nat).
  Notation returns := (result code base_decoder).
  Notation steps := (cost code base_decoder (in_steps t_enc t_dec)).
  Notation operations := (cost code base_decoder (in_bit_operations code t_enc t_dec)).
  Notation timed theorem := (theorem code valid base_decoder t_enc t_dec) (only parsing).

  (** The casts check that these are of type [Program].  Other terms could compute at no cost. *)
  Let encoder := (Programs.encoder : Program Number Word) meaning.
  Let decoder := (Programs.decoder : Program Word Number) meaning.
  Let weigher := (Programs.weigher : Program (Many Word) (Many Number)) meaning.

  Lemma pin_remark_1_table : returns (weigher (generator code)) = map weight (generator code) /\
    steps (weigher (generator code)) <= 5 * d * d.
  Proof. subst weigher. follows (timed remark_1_table). Qed.

  Section EveryWord.
    Hypothesis total : forall part, length part = n -> length (base_decoder part) = k.
    Variable x : bits.
    Hypothesis received : length x = d.

    Lemma pin_lemma_7_decoder : returns (decoder x) = decode code (format_1 base_decoder) x /\
      steps (decoder x) <= t_dec + 4 * t_enc + 371 * d.
    Proof. subst decoder. follows (timed lemma_7_decoder total x). Qed.

    Lemma pin_lemma_7_decoder_bits :
      operations (decoder x) <= t_dec + 4 * t_enc + 742 * d * binary_digits d + 131 * k * k.
    Proof. subst decoder. follows (timed lemma_7_decoder_bits total x). Qed.
  End EveryWord.

  Variable j : nat.
  Notation i := (block_of code j).
  Notation h := (flips code i).
  Notation u := (offset code j).

  Lemma pin_observation_1 : j + 1 < N -> distance (g j) (g (j + 1)) = 1.
  Proof. intros. follows (observation_1 code valid j). Qed.

  Section EveryValue.
    Hypothesis value : j < N.

    Lemma pin_definition_6 :
      length (g j) = d /\ distance (g j) (w i) = u /\ r (i + 1) = r i + length h + 1.
    Proof. follows (definition_6 code valid j). Qed.

    Lemma pin_definition_7 : i + 1 < 2 ^ k /\ r i <= j < r (i + 1) /\ u <= length h.
    Proof. follows (definition_7 code valid j). Qed.

    Lemma pin_observation_3 : restrict (add (g j) (w i)) h = unary_encode u (length h).
    Proof. follows (observation_3 code valid j). Qed.

    Lemma pin_lemma_2 j' : j' < N -> g j = g j' -> j = j'.
    Proof. intros. follows (lemma_2 code valid j j'). Qed.

    Lemma pin_lemma_3 a b : a <> b -> is_full code j a \/ is_full code j b.
    Proof. intros. follows (lemma_3 code valid j a b). Qed.

    Lemma pin_lemma_4 : let s name := chunk code name (g j) in
      (lies_in code C1 (crossover code j) -> s S1 <> s S2) /\
      (lies_in code C2 (crossover code j) -> s S2 <> s S3).
    Proof. split; apply (lemma_4 code valid j); simpl; auto. Qed.

    Lemma pin_greedy_search_finds_block : greedy_search code k j = (i, u).
    Proof. follows (greedy_search_finds_block code valid j). Qed.

    Lemma pin_theorem_1_cases : in_middle code j \/ near_edge code j.
    Proof. follows (theorem_1_cases code valid j). Qed.

    Lemma pin_lemma_7_encoder :
      returns (encoder j) = g j /\ steps (encoder j) <= 2 * t_enc + 104 * d /\
      (L <= n <= t_enc -> steps (encoder j) <= 522 * t_enc).
    Proof. subst encoder. follows (timed lemma_7_encoder j). Qed.

    Lemma pin_lemma_7_encoder_bits :
      operations (encoder j) <= 2 * t_enc + 208 * d * binary_digits d + 61 * k * k.
    Proof. subst encoder. follows (timed lemma_7_encoder_bits j). Qed.
  End EveryValue.

  Variable choices : Choices.
  Hypothesis allowed : valid_choices code choices.

  Lemma pin_algorithm_2_total x : length x = d -> decode code choices x < N.
  Proof. intros. follows (algorithm_2_total code valid choices allowed x). Qed.

  Lemma pin_algorithm_2_noise_free : j < N -> decodes_codewords code choices ->
    decode code choices (g j) = j.
  Proof. intros. follows (algorithm_2_noise_free code valid choices allowed j). Qed.

  Section FullChunksCorrect.
    Variable x : bits.
    Hypotheses (value : j < N) (received : length x = d).
    Hypothesis correct : full_chunks_correct code choices j x.
    Notation b := (vote code choices x).
    Notation case := (case_of code choices x).
    Notation j' := (decode code choices x).
    Notation i' := (block_of code j').
    Notation here theorem := (theorem code valid choices allowed j x value received correct)
      (only parsing).

    Lemma pin_lemma_5 :
      let holds name i := reading code choices name x = c i /\ chunk code name (g j) = c i in
      let either := if crossover code j <? L then i else i + 1 in
      (b S1 = b S3 -> b S2 = b S1) /\ crossover_zone code case (crossover code j) /\
      (case = Case1 -> holds C1 (i + 1)) /\ (case = Case2 -> holds C2 i) /\
      (case = Case3 -> holds C1 either /\ holds C2 either).
    Proof.
      pose proof (here lemma_5). cbv zeta in *. destruct case_of; intuition (logic || discriminate).
    Qed.

    Lemma pin_lemma_8 q : ~ crossover_zone code case q -> bit (g j') q = bit (g j) q.
    Proof. intros. follows (here lemma_8 q). Qed.

    Lemma pin_lemma_9 : in_middle code j -> i' = i /\ distance (g j) (g j') = gap j j'.
    Proof. intros. follows (here lemma_9). Qed.

    Lemma pin_lemma_10 :
      distance (g j) (g j') = gap j j' /\ (i' <> i -> gap i' i = 1 /\ gap j j' <= L + L).
    Proof. follows (here lemma_10). Qed.

    Lemma pin_claim_1 : guessed_wrong code choices j x -> i' = i - 1 /\ u < L /\
      r (i - 1) + 2 * row_flips code (i - 1) + 2 * L = r i - L /\ r i - L <= j'.
    Proof. intros. follows (here claim_1). Qed.

    Lemma pin_lemma_14 : distance x (g j') <= distance x (g j).
    Proof. follows (here lemma_14). Qed.
  End FullChunksCorrect.

  Local Open Scope R_scope.
  Variable p : R.
  Hypothesis range : 0 < p /\ 2 * p < 1.
  Let noisy : is_noise_rate p := proj2 (noise_rates p) range.
  Notation D := (minimum_distance code).
  Notation p_fail := (failure_probability code (base_decode choices) p).
  Notation there theorem := (theorem code valid choices allowed p noisy) (only parsing).
  Let misread rule name b :=
    chance p D (fun noise => negb (eqb (majority rule name (add (repeat b D) noise)) b)).
  Notation paper_bound t := (gamma p * exp (- alpha p * INR t) + 5 * p_fail).
  Notation sharper t := (2 * beta p ^ (t + 1) + p_fail + 3 * majority_failure L p).

  Lemma pin_definition_3 :
    let failure m :=
      chance p n (fun e => negb (same (base_decoder (add (base_encode code m) e)) m)) in
    let worst := failure_probability code base_decoder p in
    0 <= worst <= 1 /\ (forall m, length m = k -> failure m <= worst) /\
    exists m, length m = k /\ failure m = worst.
  Proof. follows (definition_3 code p noisy base_decoder). Qed.

  Lemma pin_lemma_11 : majority_failure D p <= failure_probability code base_decoder p.
  Proof. follows (lemma_11 code valid p noisy base_decoder). Qed.

  Lemma pin_lemma_12 name b : is_marker name = true -> is_fair choices D ->
    misread choices name b <= p_fail.
  Proof. intros. follows (there lemma_12 name b). Qed.

  Lemma pin_lemma_12_coin name b : is_marker name = true ->
    over_coins (fun coins => misread (with_coins choices coins) name b) <= p_fail.
  Proof. intros. follows (there lemma_12_coin name b). Qed.

  Lemma pin_lemma_13 x y : length x = length y ->
    chance p (length x) (fun noise => distance y (add x noise) <=? distance x (add x noise))
    <= exp (- alpha p * INR (distance x y)).
  Proof. intros. follows (lemma_13 p noisy x y). Qed.

  Variable t : nat.
  Hypothesis value : (j < N)%nat.

  Lemma pin_theorem_1 : L = D -> is_fair choices L ->
    error_tail code choices j p t <= paper_bound t.
  Proof. intros. follows (there theorem_1 j t). Qed.

  Lemma pin_theorem_1_coin : L = D ->
    over_coins (fun coins => error_tail code (with_coins choices coins) j p t) <= paper_bound t.
  Proof. intros. follows (there theorem_1_coin j t). Qed.

  Lemma pin_sharper_bound : is_fair choices L -> error_tail code choices j p (t + 1) <= sharper t.
  Proof. intros. follows (there sharper_bound j t). Qed.

  Lemma pin_sharper_bound_coin :
    over_coins (fun coins => error_tail code (with_coins choices coins) j p (t + 1)) <= sharper t.
  Proof. follows (there sharper_bound_coin j t). Qed.
End EveryCode.

Lemma pin_observation_2 (family : nat -> Code) R : let n m := INR (base_length (family m)) in
  (forall m, valid_code (family m)) -> cv_infty n ->
  Un_cv (fun m => INR (dimension (family m)) / n m)%R R ->
  Un_cv (fun m => INR (marker (family m)) / n m)%R 0 -> Un_cv (fun m => rate (family m)) (R / 2).
Proof. cbv zeta. intros. follows (observation_2 family R). Qed.

(** ** What is compared with the spec *)

Section Evaluated.
  Import Exact.
  Variable code : Code.

  Lemma pin_evaluated_probabilities a b choices v t count : (0 < a + b)%N ->
    let p := quotient (a, a + b)%N in let decoder := base_decode choices in
    failure_probability code decoder p = quotient (exact_failure a b code decoder) /\
    majority_failure count p = quotient (exact_majority a b count) /\
    error_tail code choices v p t = quotient (exact_tail a b code choices v t) /\
    over_coins (fun coins => error_tail code (with_coins choices coins) v p t)
    = quotient (exact_coin_tail a b code choices v t).
  Proof. intros ?. follows (evaluated_probabilities a b code choices v t count). Qed.
End Evaluated.

(** ** Theorem 1 at the edges: k = 1 with odd L, even L, the last value, and p near 0 and 1/2 *)

Example theorem_1_at_the_edges code p t :
  In code [least; parity] -> In p [1 / 1000000; 499999 / 1000000]%R ->
  (error_tail code (reference code) (size code - 1) p t
   <= gamma p * exp (- alpha p * INR t) + 5 * failure_probability code (nearest_message code) p)%R.
Proof.
  intros Small Edge.
  assert (valid : valid_code code)
    by (destruct Small as [<- | [<- | []]]; auto using least_valid, parity_valid).
  destruct (pin_reference_choices code valid) as (allowed & _ & fair).
  apply (pin_theorem_1 code valid _ _ allowed); auto.
  - destruct Edge as [<- | [<- | []]]; lra.
  - destruct Small as [<- | [<- | []]]; vm_compute; lia.
  - now destruct Small as [<- | [<- | []]].
Qed.
