(** * The basic properties of the paper's definitions

    This file holds the longer proofs of the theorems that [Statements.v] states about the
    definitions. *)

From RobustGray Require Export Majority Rate.

Section Code.
  Context {code : Code} (valid : valid_code code).
  Notation k := (dimension code).
  Notation d := (word_length code).
  Notation w := (milestone code).
  Notation r := (block_start code).
  Notation block := (block_of code).

  Lemma index i : i < 2 ^ k -> i <= blocks code.
  Proof. clear valid. unfold blocks. lia. Qed.

  Lemma milestones i i' : i < 2 ^ k -> i' < 2 ^ k ->
    length (w i) = d /\ bit (w i) 0 = Nat.odd i /\ bit (w i) (d - 1) = Nat.odd i /\
    (w i = w i' -> i = i').
  Proof.
    intros Hi%index Hi'%index. pose proof (some_marker _ valid).
    assert (Marker : forall name t, is_marker name = true -> t < marker code ->
                       bit (w i) (chunk_start code name + t) = Nat.odd i).
    { intros name t E Ht. pose proof (chunk_milestone valid i name Hi) as Chunk.
      unfold chunk, chunk_length in Chunk. rewrite E in Chunk.
      now rewrite <- (bit_slice _ _ (marker code)), Chunk, bit_repeat. }
    repeat split; [now apply milestone_length | now apply (Marker S1 0) |
      | now apply milestone_injective].
    rewrite <- (Marker S3 (marker code - 1)) by (auto; lia). f_equal. unfold word_length. simpl.
    lia.
  Qed.

  Lemma words j : j < size code ->
    length (encode code j) = d /\ distance (encode code j) (w (block j)) = offset code j /\
    r (block j + 1) = r (block j) + length (flips code (block j)) + 1.
  Proof.
    intros H. repeat split; [now apply encode_length | now apply encode_offset |].
    pose proof (some_marker _ valid).
    rewrite block_next, flips_length by (auto; now apply greedy_correct). lia.
  Qed.

  Lemma located j : j < size code ->
    block j + 1 < 2 ^ k /\ r (block j) <= j < r (block j + 1) /\
    offset code j <= length (flips code (block j)).
  Proof.
    intros H. destruct (greedy_correct valid j H), (encode_offset valid j H). rewrite blocks_succ.
    lia.
  Qed.

  Lemma closed_form_range i : i < 2 ^ k -> (3 * marker code + 2) * i <= compute_r code i <= d * i.
  Proof. intros H. rewrite compute_r_correct; auto using block_start_range, index. Qed.
End Code.

Local Open Scope R_scope.

Lemma worst_message code decoder p : is_noise_rate p ->
  let failure message := chance p (base_length code)
    (fun noise => negb (same (decoder (add (base_encode code message) noise)) message)) in
  let p_fail := failure_probability code decoder p in
  (forall message, length message = dimension code -> failure message <= p_fail) /\
  (exists message, length message = dimension code /\ failure message = p_fail) /\ 0 <= p_fail <= 1.
Proof.
  intros noisy failure p_fail.
  assert (Attained : exists message, length message = dimension code /\ failure message = p_fail).
  { assert (Some : forall others first, exists m, In m (first :: others) /\
                     failure m = fold_right Rmax 0 (map failure (first :: others))).
    { induction others as [|next others IH]; intros first.
      - exists first. split; [now left|]. symmetry. now apply Rmax_left, chance_nonnegative.
      - destruct (IH next) as (m & ? & E). cbn [map fold_right] in *. rewrite <- E.
        apply Rmax_case; eauto with datatypes. }
    pose proof (all_words_In (dimension code)) as Length. unfold p_fail, failure_probability.
    destruct (all_words (dimension code)) as [|first others].
    - destruct (proj2 (Length _) (repeat_length false _)).
    - destruct (Some others first) as (m & ?%Length & ?). now exists m. }
  repeat split; auto; [|now apply failure_nonnegative|].
  - intros. unfold failure. rewrite chance_expect. now apply message_failure.
  - destruct Attained as (m & _ & <-). unfold failure.
    rewrite chance_expect. eapply Rle_trans; [|right; apply (expect_constant p 1)].
    apply expect_le; auto. intros. apply indicator_range.
Qed.

(** A small code is shown to be valid by listing its codewords. *)
Lemma listed_valid code :
  (1 <=? dimension code) && (1 <=? marker code)
  && forallb (fun r => length r =? base_length code) (generator code)
  && forallb (fun m => (1 <=? weight (base_encode code m)) || (weight m =? 0))
       (all_words (dimension code)) = true ->
  valid_code code.
Proof.
  rewrite !andb_true_iff, !forallb_forall, !Nat.leb_le. intros [[[? ?] Rows] Rank]. split; auto.
  - intros. now apply Nat.eqb_eq, Rows.
  - intros m Message%all_words_In%Rank Zero. rewrite Zero in Message. now apply Nat.eqb_eq.
Qed.
