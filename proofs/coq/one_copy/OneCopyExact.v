(** * The one-copy code's probabilities and hypotheses, in a form that can be run

    The check runs these definitions on small codes, and compares the results with the spec's.  As
    in [Exact.v], a probability at p = a / (a + b) is a pair of whole numbers. *)

From RobustGray Require Export Exact OneCopyModel.

Definition exact_try_failure (a b : N) (code : Code) (decoder : bits -> bits) : N * N :=
  let failure message position x := odds a b (base_length code - 1) (fun noise =>
    negb (same (decoder (add (base_encode code message) (insert position x noise))) message)) in
  let both '(message, position) :=
    (failure message position false + failure message position true)%N in
  (fold_right N.max 0%N
     (map both (list_prod (all_words (dimension code)) (seq 0 (base_length code)))),
   whole a b (base_length code - 1)).

Definition exact_one_copy_tail (a b : N) (code : OneCopy) (decoders : Decoders) j t : N * N :=
  let sent := one_copy_encode code j in
  (odds a b (one_copy_length code)
     (fun noise => t <? gap j (one_copy_decode code decoders (add sent noise))),
   whole a b (one_copy_length code)).

Lemma one_copy_probabilities a b code decoders j t : (0 < a + b)%N ->
  let p := quotient (a, a + b)%N in
  try_failure (base code) (base_decoder decoders) p
    = quotient (exact_try_failure a b (base code) (base_decoder decoders)) /\
  one_copy_tail code decoders j p t = quotient (exact_one_copy_tail a b code decoders j t).
Proof.
  intros Some p. split; [|now apply chance_exact]. apply (largest_exact a b Some). intros [m q].
  unfold p. now rewrite !chance_exact, <- Rdiv_plus_distr, <- real_add by auto.
Qed.

Section Hypotheses.
  Variables (code : OneCopy) (decoders : Decoders) (word : bits) (j : nat).
  Notation found := (read_blocks code decoders word).
  Notation due := (due_block code word j).

  Definition header_test : bool :=
    forallb (fun name => negb (same (chunk (header code) name (one_copy_encode code j))
        (repeat (negb (read_marker code word name)) (marker (header code))))) [S1; S2; S3]
    && (read_label code decoders word
        =? step_label (base code) (due_step code (read_case code word) j)).

  (** The spec's [one_copy_right_tries]. *)
  Definition right_tries : nat := if header_test then count_occ Nat.eq_dec found due else 0.

  Lemma header_test_spec : header_test = true <-> header_read_right code decoders word j.
  Proof.
    unfold header_test, header_read_right, markers_read_right.
    rewrite andb_true_iff, Nat.eqb_eq, forallb_forall. apply and_iff_compat_r.
    assert (Markers : forall name, In name [S1; S2; S3] <-> is_marker name = true)
      by (intros []; simpl; intuition congruence).
    split; intros All name Marker%Markers; specialize (All name Marker); revert All;
      match goal with |- context [same ?a ?b] => now destruct (same_spec a b) end.
  Qed.

  Lemma right_tries_spec : let header := header_read_right code decoders word j in
    (header /\ In due found <-> 1 <= right_tries) /\
    (header /\ Forall (eq due) found <-> right_tries = length found).
  Proof.
    cbv zeta. rewrite <- header_test_spec. unfold right_tries.
    assert (1 <= length found) by (unfold read_blocks; destruct nth, read_case; simpl; lia).
    destruct header_test; [|intuition (easy || lia)]. split.
    - rewrite (count_occ_In Nat.eq_dec). intuition.
    - clear. induction found as [|i l IH]; [intuition|]. rewrite Forall_cons_iff. simpl.
      pose proof (count_occ_bound Nat.eq_dec due l).
      destruct Nat.eq_dec; [rewrite Nat.succ_inj_wd|]; intuition (congruence || lia).
  Qed.
End Hypotheses.
