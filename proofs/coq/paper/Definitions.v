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
    replace (d - 1) with (chunk_start code S3 + (marker code - 1))
      by (unfold word_length; simpl; lia).
    rewrite (bit_milestone valid i S1 0 : _ -> _ -> _ -> bit _ 0 = _), bit_milestone by (auto; lia).
    auto using milestone_length, (milestone_injective valid).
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
  intros noisy failure p_fail. pose proof (failure_nonnegative noisy code decoder).
  assert (Worst : forall m, length m = dimension code -> failure m <= p_fail)
    by (intros; unfold failure; rewrite chance_expect; now apply message_failure).
  assert (Either : forall a b, {Rmax a b = a} + {Rmax a b = b}) by (intros; apply Rmax_case; auto).
  assert (exists m, length m = dimension code /\ failure m = p_fail) as (m & ? & Attained).
  { edestruct (fold_picks Rmax 0 (map failure (all_words (dimension code))))
      as [Zero | (m & ? & ?%all_words_In)%in_map_iff]; [apply Either | | now exists m].
    eexists. split; [|apply Rle_antisym; [apply Worst|]]; try apply (repeat_length false).
    rewrite <- (Zero : 0 = p_fail). now apply chance_nonnegative. }
  repeat split; eauto. rewrite <- Attained. unfold failure.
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
