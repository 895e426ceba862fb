(** * The sharper bound, and Theorem 1 from it

    The estimate is far from the value only if a full marker is misread, or the one base chunk
    that the markers pick is misread, or noise covers half of a straight path from the value. *)

From RobustGray Require Export Majority.
Local Open Scope R_scope.

Section ErrorBound.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).
  Context (fair : is_fair choices (marker code)).
  Context {p : R} (noisy : is_noise_rate p).
  Context {j : nat} (value : (j < size code)%nat).
  Notation d := (word_length code).
  Notation sent := (encode code j).
  Notation p_fail := (failure_probability code (base_decode choices) p).
  Notation p_majority := (majority_failure (marker code) p).
  Notation span name := (seq (chunk_start code name) (chunk_length code name)).

  Let sent_length : length sent = d := encode_length valid j value.

  Lemma received_chunk name y : length y = d ->
    chunk code name (add sent y) = add (chunk code name sent) (restrict y (span name)).
  Proof.
    intros Hy. pose proof (chunk_fits (code := code) name). unfold chunk.
    now rewrite slice_add, (slice_restrict y) by lia.
  Qed.

  (** 1 if the chunk is full and this noise on it makes its decoder err. *)
  Definition misread (name : Chunk) (noise : bits) : R :=
    let part := chunk code name sent in
    let found := if is_marker name then repeat (majority choices name (add part noise))
      (marker code)
                 else base_encode code (base_decode choices (add part noise)) in
    if full_decidable (code := code) j name then indicator (negb (same found part)) else 0.

  Lemma misread_nonnegative name noise : 0 <= misread name noise.
  Proof. unfold misread. destruct full_decidable; [apply indicator_range | lra]. Qed.

  Lemma misread_or_right name y : length y = d ->
    misread name (restrict y (span name)) = 1 \/ @read_right code choices (add sent y) j name.
  Proof.
    intros Hy. unfold misread, read_right, reading. rewrite received_chunk by auto.
    destruct full_decidable; [|tauto].
    match goal with |- context [same ?a ?b] => destruct (same_spec a b) end; auto.
  Qed.

  Lemma misread_mean name :
    expect p (length (span name)) (misread name) <= if is_marker name then p_majority else p_fail.
  Proof.
    rewrite seq_length. unfold misread, chunk_length. destruct full_decidable as [Full|].
    - destruct (full_content valid j name value Full) as (i & _ & ->).
      destruct (is_marker name) eqn:Marker.
      + rewrite <- (marker_failure code choices _ name (Nat.odd i)), chance_expect by auto.
        apply expect_le; auto. intros y _. set (found := majority _ _ _).
        destruct (eqb_spec found (Nat.odd i)) as [->|]; [|apply indicator_range].
        set (s := repeat _ _). destruct (same_spec s s); [apply Rle_refl | easy].
      + eapply Rle_trans; [|apply message_failure, (reflected_length _ i)].
        apply expect_le; auto. intros y _. set (m := reflected_code _ _).
        set (found := base_decode _ _).
        destruct (same_spec found m) as [->|]; [|apply indicator_range].
        set (s := base_encode _ _). destruct (same_spec s s); [apply Rle_refl | easy].
    - rewrite expect_constant. destruct is_marker; [|now apply failure_nonnegative].
      rewrite <- (marker_failure code choices _ S1 true) by auto. now apply chance_nonnegative.
  Qed.

  Lemma span_inside name q : In q (span name) -> (q < d)%nat.
  Proof. intros ?%in_seq. pose proof (chunk_fits (code := code) name). lia. Qed.

  Notation is_misread name y := (misread name (restrict y (span name)) = 1).

  Lemma marker_misread name : is_marker name = true ->
    unlikely p d p_majority (fun y => is_misread name y).
  Proof.
    intros Marker. exists (fun y => misread name (restrict y (span name))). repeat split.
    - intros. apply misread_nonnegative.
    - rewrite marginal by (apply seq_NoDup || apply span_inside).
      pose proof (misread_mean name) as Mean. now rewrite Marker in Mean.
    - intros y _ ->. lra.
  Qed.

  Notation picked y := (consulted (case_of code choices (add sent y))).

  Lemma markers_ignore name q (f : Chunk -> R) : is_marker name = false -> In q (span name) ->
    ignores d (fun y => f (picked y)) q.
  Proof.
    intros Base Hq%in_seq a b Ha Hb Agree. unfold case_of, vote.
    assert (Same : forall other, is_marker other = true ->
                     chunk code other (add sent a) = chunk code other (add sent b)).
    { intros other Marker. rewrite !received_chunk by auto. f_equal. apply map_ext_in.
      intros q' Hq'%in_seq. apply Agree. unfold chunk_length in *.
      destruct name, other; try easy; simpl in *; lia. }
    now rewrite !Same.
  Qed.

  (** The markers pick a base chunk without seeing its noise, so P_fail is paid once. *)
  Lemma consulted_misread : unlikely p d p_fail (fun y => is_misread (picked y) y).
  Proof.
    set (first name := match name with C2 => 0 | _ => 1 end).
    assert (First : forall name, 0 <= first name <= 1) by (intros []; simpl; lra).
    exists (fun y => first (picked y) * misread C1 (restrict y (span C1))
                     + (1 - first (picked y)) * misread C2 (restrict y (span C2))). repeat split.
    - intros y. specialize (First (picked y)).
      apply Rplus_le_le_0_compat; apply Rmult_le_pos; try apply misread_nonnegative; lra.
    - rewrite integral_plus, !independent; try apply seq_NoDup.
      2: split; [eapply span_inside | apply (markers_ignore C2 _ (fun c => 1 - first c))]; eauto.
      2: split; [eapply span_inside | apply (markers_ignore C1)]; eauto.
      set (a := expect p d _). set (b := expect p d _).
      assert (a + b = 1).
      { unfold a, b. rewrite <- integral_plus. etransitivity; [|apply (expect_constant p 1 d)].
        apply integral_ext. intros. ring. }
      assert (0 <= a /\ 0 <= b) as [? ?].
      { rewrite <- (expect_constant p 0 d).
        split; apply expect_le; auto; intros y _; specialize (First (picked y)); lra. }
      pose proof (misread_mean C1) as Mean1. pose proof (misread_mean C2) as Mean2.
      cbn [is_marker] in Mean1, Mean2. nra.
    - intros y _. destruct case_of; cbn [consulted first]; intros ->; lra.
  Qed.

  Lemma tail_bound t : error_tail code choices j p t <= 2 * beta p ^ t + p_fail + 3 * p_majority.
  Proof.
    assert (Up := far_along noisy (fun s => encode code (j + s)) d t (size code - 1 - j)).
    assert (Down := far_along noisy (fun s => encode code (j - s)) d t j). cbv beta in Up, Down.
    rewrite Nat.add_0_r in Up. rewrite Nat.sub_0_r in Down.
    replace (2 * beta p ^ t + p_fail + 3 * p_majority)
      with (p_majority + (p_majority + (p_majority + (p_fail + (beta p ^ t + beta p ^ t)))))
        by ring.
    eapply (unlikely_chance p noisy).
    - eapply unlikely_union; [apply (marker_misread S1 eq_refl)|].
      eapply unlikely_union; [apply (marker_misread S2 eq_refl)|].
      eapply unlikely_union; [apply (marker_misread S3 eq_refl)|].
      eapply unlikely_union; [apply consulted_misread|].
      eapply unlikely_union; [apply Up | apply Down]; intros s Hs; try (apply encode_length; auto;
        lia).
      + replace (j + S s)%nat with (j + s + 1)%nat by lia. apply gray; auto; lia.
      + replace (j - s)%nat with (j - S s + 1)%nat by lia. rewrite distance_comm.
        apply gray; auto; lia.
    - clear Up Down. intros y Hy Far%Nat.leb_le. cbv beta.
      destruct (misread_or_right S1 y Hy); [now left | right].
      destruct (misread_or_right S2 y Hy); [now left | right].
      destruct (misread_or_right S3 y Hy); [now left | right].
      destruct (misread_or_right (picked y) y Hy); [now left | right].
      assert (Length : length (add sent y) = d) by (rewrite add_length; lia).
      pose proof (decode_in_range valid allowed Length) as Range.
      destruct (geodesic_and_nearer valid allowed Length j) as [Straight Nearer]; auto;
        [now intros []|].
      rewrite distance_noise in Nearer by lia. set (estimate := decode _ _ _) in *. unfold gap in *.
      destruct (le_lt_dec j estimate); [left; exists (estimate - j)%nat | right;
        exists (j - estimate)%nat].
      + replace (j + (estimate - j))%nat with estimate; lia.
      + replace (j - (j - estimate))%nat with estimate; lia.
  Qed.

  Lemma paper_bound t : marker code = minimum_distance code ->
    error_tail code choices j p t <= gamma p * exp (- alpha p * INR t) + 5 * p_fail.
  Proof.
    intros Paper. pose proof (tail_bound t) as Sharp. rewrite Paper in Sharp.
    pose proof (failure_floor noisy code (base_decode choices) valid).
    pose proof (failure_nonnegative noisy code (base_decode choices)).
    pose proof (beta_decay noisy t). pose proof (exp_pos (- alpha p * INR t)).
    assert (2 <= gamma p); [|nra].
    pose proof (alpha_positive noisy). pose proof (exp_pos (- alpha p)).
    assert (exp (- alpha p) < 1) by (rewrite <- exp_0; apply exp_increasing; lra).
    assert (gamma p * (1 - exp (- alpha p)) = 2) by (unfold gamma; field; lra). nra.
  Qed.
End ErrorBound.
