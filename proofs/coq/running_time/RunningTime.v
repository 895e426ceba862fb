(** * Lemma 7: the programs return what the model does, in time linear in d

    The loops of [Routines.v] are put together here.  A [budget] counts the calls to the base
    decoder and encoder, and the passes over a word and over an index. *)

From RobustGray Require Export Routines.

(** The 2^k codewords are distinct words of n bits. *)
Lemma dimension_le_length code : valid_code code -> dimension code <= base_length code.
Proof.
  intros valid. apply (Nat.pow_le_mono_r_iff 2); auto.
  rewrite <- !all_words_length, <- (map_length (base_encode code)). apply NoDup_incl_length.
  - apply NoDup_image; [apply all_words_NoDup|]. intros a b ?%all_words_In ?%all_words_In.
    now apply base_encode_injective.
  - intros c (m & <- & _)%in_map_iff. now apply all_words_In, base_encode_length.
Qed.

Section Composed.
  Variable M : Machine.
  Notation code := (its_code M).
  Hypothesis valid : valid_code code.
  Notation k := (dimension code).
  Notation n := (base_length code).
  Notation d := (word_length code).
  Notation L := (marker code).
  Notation w := (milestone code).
  Notation word a := (Var (V := meaning) (a := Word) a).
  Notation number m := (Var (V := meaning) (a := Number) m).
  Notation table := (Var (V := meaning) (a := Table) (entries code k)).
  Notation choices := (format_1 (its_decoder M)).

  Notation budget decodes encodes words indices :=
    (decodes * decode_price (its_prices M) + encodes * encode_price (its_prices M)
     + words * word_pass M + indices * index_pass M).

  Ltac using_ routine := pose proof (routine M valid).
  Ltac finish := pose proof (scale M valid); eapply runs_weaken; [run | tidy; auto | tidy; lia].

  Lemma milestone_runs i : i <= blocks code ->
    runs M (milestone_at table (number i)) (w i) (budget 0 1 9 13).
  Proof.
    intros Hi. using_ to_reflected_runs. using_ flip_runs. using_ append_runs.
    pose proof (base_encode_length valid (reflected_code i k)). unfold milestone_at. finish.
    unfold milestone, frame.
    now rewrite repeat_length, add_repeat, xorb_false_l, codeword_closed, <- !app_assoc.
  Qed.

  Lemma word_of_runs j : j < size code ->
    runs M (word_of table (number j)) (encode code j) (budget 0 2 38 39).
  Proof.
    intros Hj. pose proof (search_runs M valid j Hj) as Search. using_ walk_runs.
    pose proof milestone_runs.
    destruct (locate valid j Hj) as (i & u & Hi & Hu & ->). pose proof (row_flips_range valid i Hi).
    rewrite block_of_value, offset_value, ?encode_walk in * by auto.
    pose proof (milestone_length valid i). pose proof (milestone_length valid (i + 1)).
    unfold word_of. finish.
  Qed.

  Lemma start_runs i : i <= blocks code ->
    runs M (start_of table (number i)) (compute_r code i) (budget 0 0 1 13).
  Proof. intros. using_ add_up_runs. unfold start_of. finish. Qed.

  Lemma prepared_runs a body (v : meaning a) c :
    runs M (body table (number (blocks code)) (number L)) v c ->
    runs M (prepared body) v (c + budget 0 0 5 22).
  Proof.
    intros Body. using_ count_runs. using_ tabulate_runs. rewrite <- (repeat_length false L) in *.
    unfold prepared, blocks in *. finish.
  Qed.

  Lemma encoder_runs j : j < size code ->
    runs M (encoder meaning j) (encode code j) (budget 0 2 43 61).
  Proof.
    intros. eapply runs_weaken; [now apply prepared_runs, word_of_runs | auto | lia].
  Qed.

  Hypothesis total : forall part, length part = n -> length (its_decoder M part) = k.
  Variable x : bits.
  Hypothesis received : length x = d.
  Let allowed : valid_choices code choices := format_1_valid code _ total.

  Lemma cut_runs start count : start + count <= d ->
    runs M (cut (word x) (number start) (number count)) (slice x start count) (budget 0 0 10 0).
  Proof. intros. using_ drop_runs. using_ take_runs. unfold cut. finish. Qed.

  Lemma vote_runs start : start + L <= d ->
    runs M (vote_at (word x) (number start) (number L)) (majority_or_first (slice x start L))
      (budget 0 0 20 0).
  Proof.
    intros. pose proof cut_runs. using_ ones_runs. pose proof (weight_le (slice x start L)).
    pose proof (slice_length x start L ltac:(lia)) as Length. unfold vote_at. finish.
    unfold majority_or_first. rewrite Length. compare_all; auto; try lia. now destruct slice.
  Qed.

  Notation index start := (reflected_index (its_decoder M (slice x start n))).

  Lemma index_runs start : start + n <= d ->
    runs M (index_at (word x) (number start)) (index start) (budget 1 0 11 10).
  Proof.
    intros. pose proof cut_runs. using_ from_reflected_runs.
    pose proof (total _ (slice_length x start n ltac:(lia))). unfold index_at. finish.
  Qed.

  Lemma index_bound start : start + n <= d -> index start <= blocks code.
  Proof. intros. apply (message_index valid), total, slice_length. lia. Qed.

  Notation changes i := (add (w i) (w (i + 1))).

  Lemma in_block_runs i left right : i < blocks code -> left <= d -> right <= d ->
    runs M (in_block table (word x) (number i) (number left) (number right))
      (compute_r code i + @guess code choices x i (rank (changes i) left) (rank (changes i) right))
      (budget 0 2 82 41).
  Proof.
    intros. pose proof milestone_runs. pose proof start_runs. using_ xor_runs. using_ select_runs.
    using_ take_runs. using_ drop_runs. using_ ones_runs. using_ best_prefix_runs.
    pose proof (milestone_length valid i ltac:(lia)).
    pose proof (milestone_length valid (i + 1) ltac:(lia)).
    pose proof (start_bound M valid i ltac:(lia)). pose proof (weight_le (changes i)) as Few.
    pose proof (rank_le (changes i) left). pose proof (rank_le (changes i) right).
    unfold in_block, guess, seen, slice. rewrite <- skipn_firstn_comm. unfold rank in *.
    cbn [unary_decode format_1].
    match goal with |- context [least_unary ?seen] =>
      pose proof (proj1 (least_unary_spec seen)) as Short end.
    autorewrite with measures in Short, Few. finish.
  Qed.

  Lemma flipped_runs start count (b : bool) : start + count <= d ->
    runs M (flipped (word x) (number start) (number count) (Var (a := Bit) b))
      (least_unary (add (slice x start count) (repeat b count))) (budget 0 0 24 0).
  Proof.
    intros. pose proof cut_runs. using_ flip_runs. using_ best_prefix_runs.
    pose proof (slice_length x start count ltac:(lia)) as Length. unfold flipped. finish.
    now rewrite Length.
  Qed.

  Lemma distance_runs j : j < size code ->
    runs M (distance_to table (word x) (number j)) (distance x (encode code j)) (budget 0 2 46 39).
  Proof.
    intros Hj. pose proof word_of_runs. using_ xor_runs. using_ ones_runs.
    pose proof (encode_length valid j Hj). unfold distance_to. finish.
  Qed.

  Lemma around_runs :
    runs M (around table (word x) (Var (a := Bit) (majority_or_first (slice x 0 L)))
              (number (index L)) (number (blocks code)) (number L) (number (L + n + (L + n))))
      (case_3 code choices x) (budget 0 4 150 97).
  Proof.
    pose proof start_runs. pose proof flipped_runs. pose proof distance_runs.
    pose proof (scale M valid) as Scale. pose proof (index_bound L ltac:(lia)) as Hi.
    pose proof (start_bound M valid _ Hi). pose proof (size_bounds code valid).
    pose proof (forward_near valid allowed received) as Forward.
    pose proof (backward_near valid allowed received) as Backward.
    unfold case_3, near in *. change (index_in code choices x C1) with (index L) in *.
    set (i := index L) in *. set (b := majority_or_first _).
    pose (ahead := add (slice x 0 L) (repeat b L)).
    pose (behind := add (slice x (L + n + (L + n)) (L - 1)) (repeat (xorb true b) (L - 1))).
    change (case_3_forward code choices x) with (compute_r code i + least_unary ahead) in *.
    assert (Back : 1 <= i ->
      case_3_backward code choices x = compute_r code i - L + least_unary behind).
    { intros [_ ->]%(backward_form valid allowed received). rewrite compute_r_correct by auto.
      unfold behind. now replace (L + n + (L + n)) with (2 * L + 2 * n) by lia. }
    assert (least_unary ahead <= d /\ least_unary behind <= d)
      by (split; (etransitivity; [apply least_unary_spec|]); unfold ahead, behind; bounded).
    assert (forall g, distance x g <= d) by (intros; unfold distance; rewrite weight_le; bounded).
    subst ahead behind. clearbody i b. unfold around.
    eapply runs_weaken; [run | tidy | tidy; lia]. clear Forward Backward.
    destruct (Nat.eqb_spec i 0), (Nat.leb_spec i 0); auto; try lia. rewrite Back by lia.
    destruct (Nat.eqb_spec i (blocks code)), (Nat.leb_spec (blocks code) i); auto; try lia.
    match goal with |- context [?a ?= ?b] => destruct (Nat.compare_spec a b) end;
      compare_all; auto; lia.
  Qed.

  Lemma decoder_runs : runs M (decoder meaning x) (decode code choices x) (budget 1 4 240 131).
  Proof.
    eapply runs_weaken; [apply prepared_runs with (c := budget 1 4 235 109) | reflexivity | lia].
    pose proof vote_runs. pose proof index_runs. pose proof in_block_runs. pose proof around_runs.
    pose proof (scale M valid). pose proof (some_block valid).
    pose proof (index_bound L ltac:(lia)). pose proof (index_bound (L + n + L) ltac:(lia)).
    unfold estimate_of. finish. unfold decode. rewrite case_1_guess, case_2_guess by auto.
    unfold case_of, vote, index_in, chunk.
    cbn [chunk_start chunk_length is_marker majority base_decode format_1].
    replace (L + n + (L + n)) with (2 * L + 2 * n) by lia.
    replace (L + n + L) with (2 * L + n) in * by lia. rewrite (Nat.min_l (index L - 1)) by lia.
    replace (if index (2 * L + n) <=? _ then _ else _)
      with (Nat.min (index (2 * L + n)) (blocks code - 1)) by (compare_all; lia).
    rewrite <- (Nat.add_sub_assoc _ L 1), !compute_r_correct by (auto; lia).
    rewrite (rank_marker valid) with (name := S3) by (auto; lia).
    rewrite (rank_start valid) with (name := S2) by lia.
    rewrite (rank_start valid) with (name := C2) by lia.
    replace (3 * L + _ - 1) with (@flips_before code (index L - 1) S3 + (L - 1)) by (simpl; lia).
    now do 3 destruct (majority_or_first _).
  Qed.
End Composed.

(** ** The two price lists *)

Lemma digits_monotone a b : a <= b -> binary_digits a <= binary_digits b.
Proof. intros ?%Nat.log2_le_mono. unfold binary_digits. lia. Qed.

Section Priced.
  Context {code : Code} (valid : valid_code code).
  Variables (base_decoder : bits -> bits) (t_enc t_dec : nat).
  Notation k := (dimension code).
  Notation n := (base_length code).
  Notation d := (word_length code).
  Notation steps := (cost code base_decoder (in_steps t_enc t_dec)).
  Notation operations := (cost code base_decoder (in_bit_operations code t_enc t_dec)).

  Let by_step := Build_Machine code base_decoder (in_steps t_enc t_dec) (fun _ _ _ => le_n 1).
  Let by_bit := Build_Machine code base_decoder (in_bit_operations code t_enc t_dec)
    (fun a b H => proj1 (Nat.add_le_mono_r _ _ _) (digits_monotone a b H)).

  Lemma step_passes : word_pass by_step = d /\ index_pass by_step <= d.
  Proof.
    pose proof (dimension_le_length code valid).
    change (d * 1 = d /\ k * 1 <= d). unfold word_length. lia.
  Qed.

  Lemma bit_passes : word_pass by_bit = 2 * (d * binary_digits d) /\
    index_pass by_bit <= 2 * (d * binary_digits d) + k * k.
  Proof.
    pose proof (dimension_le_length code valid). pose proof (some_marker _ valid).
    assert (k <= d /\ 0 < d) as [] by (unfold word_length; lia).
    unfold word_pass, index_pass, small, large.
    cbn [by_bit its_code its_prices step_price in_bit_operations].
    unfold binary_digits. rewrite (Nat.mul_comm (2 ^ k)), Nat.log2_mul_pow2 by lia. nia.
  Qed.

  Ltac read_off Runs := destruct Runs as [Result Cost];
    cbn [by_step by_bit its_code its_decoder its_prices] in Result, Cost;
    change (encode_price _) with t_enc in Cost; change (decode_price _) with t_dec in Cost;
    pose proof step_passes; pose proof bit_passes.

  Lemma encoder_steps j : j < size code ->
    result code base_decoder (encoder _ j) = encode code j /\
    steps (encoder _ j) <= 2 * t_enc + 104 * d /\
    (marker code <= n -> n <= t_enc -> steps (encoder _ j) <= 522 * t_enc).
  Proof.
    intros Hj. read_off (encoder_runs by_step valid j Hj). split; auto.
    assert (d = 2 * n + 3 * marker code) by easy. lia.
  Qed.

  Lemma encoder_operations j : j < size code ->
    operations (encoder _ j) <= 2 * t_enc + 208 * d * binary_digits d + 61 * k * k.
  Proof. intros Hj. read_off (encoder_runs by_bit valid j Hj). lia. Qed.

  Lemma weigher_steps :
    result code base_decoder (weigher _ (generator code)) = map weight (generator code) /\
    steps (weigher _ (generator code)) <= 5 * d * d.
  Proof.
    read_off (weights_runs by_step valid _ (rows_length valid)). split; auto.
    pose proof (dimension_le_length code valid). assert (k <= d) by (unfold word_length; lia).
    change (length _) with k in Cost. unfold weigher. nia.
  Qed.

  Hypothesis total : forall part, length part = n -> length (base_decoder part) = k.

  Lemma decoder_steps x : length x = d ->
    result code base_decoder (decoder _ x) = decode code (format_1 base_decoder) x /\
    steps (decoder _ x) <= t_dec + 4 * t_enc + 371 * d.
  Proof. intros Hx. read_off (decoder_runs by_step valid total x Hx). split; auto. lia. Qed.

  Lemma decoder_operations x : length x = d ->
    operations (decoder _ x) <= t_dec + 4 * t_enc + 742 * d * binary_digits d + 131 * k * k.
  Proof. intros Hx. read_off (decoder_runs by_bit valid total x Hx). lia. Qed.
End Priced.
