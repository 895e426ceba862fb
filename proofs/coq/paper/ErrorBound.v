(** * The sharper bound, and Theorem 1 from it

    The estimate is far from the value only if a full marker is misread, or the base chunk that the
    markers select is misread, or noise flips half of the positions on the way to the estimate.
    [RandomWalk.v] bounds the chance of the last, and this file that of the first two. *)

From RobustGray Require Export Majority.
Local Open Scope R_scope.

(** ** Reading three markers and one of two copies

    The word [sent] has [d] bits and begins with the five chunks of [code].  The one-copy code's
    header has that form too, so [OneCopyBound.v] shares this section. *)

Section Frame.
  Variables (code : Code) (choices : Choices) (sent : bits) (decoder : bits -> bits).
  (** In each case, the message that the selected copy should decode to. *)
  Variable message : Case -> bits.
  Notation picked y := (case_of code choices (add sent y)).
  Notation decoded case z := (decoder (add (base_encode code (message case)) z)).
  Notation copy_read y := (decoded (picked y) (chunk code (consulted (picked y)) y)).

  Definition marker_wrong (name : Chunk) (y : bits) : Prop :=
    chunk code name sent = repeat (negb (vote code choices (add sent y) name)) (marker code).

  Definition frame_misread (y : bits) : Prop :=
    marker_wrong S1 y \/ marker_wrong S2 y \/ marker_wrong S3 y \/
    copy_read y <> message (picked y).

  Lemma frame_read_right y : ~ frame_misread y ->
    (forall name, is_marker name = true -> ~ marker_wrong name y) /\
    copy_read y = message (picked y).
  Proof.
    unfold frame_misread. split; [intros [] ?; try discriminate; tauto|].
    destruct (same_spec (copy_read y) (message (picked y))); tauto.
  Qed.

  Context {p : R} (noisy : is_noise_rate p) (d : nat) (fits : (word_length code <= d)%nat).

  Definition clear_of_markers (start count : nat) : Prop :=
    (start + count <= d)%nat /\ forall name q,
      is_marker name = true -> lies_in code name q -> ~ (start <= q < start + count)%nat.

  Lemma chunk_inside name : (chunk_start code name + chunk_length code name <= d)%nat.
  Proof. pose proof (chunk_fits (code := code) name). lia. Qed.

  (** The markers select the case, and their noise is independent of the noise elsewhere.  So an
      event that is unlikely in each case is as unlikely in the case selected, with no factor 3. *)
  Lemma paid_once (start : Case -> nat) count bound (P : Case -> bits -> Prop) :
    (forall case, clear_of_markers (start case) count) ->
    (forall case, unlikely p count bound (P case)) ->
    unlikely p d bound (fun y => P (picked y) (slice y (start (picked y)) count)).
  Proof.
    intros Clear Each.
    set (is (case found : Case) :=
      indicator match case, found with Case1, Case1 | Case2, Case2 | Case3, Case3 => true
        | _, _ => false end).
    assert (One : forall case, unlikely p d (expect p d (fun y => is case (picked y)) * bound)
                    (fun y => picked y = case /\ P case (slice y (start case) count))).
    { intros case. destruct (Each case) as (h & Positive & Mean & Over), (Clear case)
        as [Fits Apart].
      exists (fun y => is case (picked y) * h (restrict y (seq (start case) count))). repeat split.
      - intros y. apply Rmult_le_pos; [apply indicator_range | auto].
      - rewrite independent, seq_length; [|apply seq_NoDup|].
        + apply Rmult_le_compat_l; auto. unfold is. rewrite <- chance_expect.
          now apply chance_nonnegative.
        + intros q Hq%in_seq. split; [lia|]. intros a b Ha Hb Agree. unfold case_of, vote.
          assert (Same : forall name, is_marker name = true ->
            chunk code name a = chunk code name b).
          { intros name Marker. pose proof (chunk_inside name). apply slice_ext; try lia.
            intros other Inside. apply Agree. intros ->. now apply (Apart name q). }
          now rewrite !chunk_add, !Same.
      - intros y Hy [-> Event]. rewrite <- slice_restrict by lia.
        apply Over in Event; [|apply slice_length; lia]. destruct case; unfold is; simpl; lra. }
    eapply unlikely_weaken.
    - eapply unlikely_union; [apply (One Case1)|].
      eapply unlikely_union; [apply (One Case2) | apply (One Case3)].
    - rewrite <- !Rmult_plus_distr_r, <- !integral_plus, (integral_ext _ _ _ _ (fun _ => 1)),
        expect_constant.
      + lra.
      + intros y _. destruct (picked y); unfold is; simpl; lra.
    - intros y _. cbv beta. destruct (picked y); auto.
  Qed.

  Hypothesis valid : valid_code code.

  (** The chance that a marker is misread, if it is full. *)
  Definition marker_error (name : Chunk) : R :=
    misreading p choices name (marker code) (bit (chunk code name sent) 0).

  Lemma marker_unlikely name : is_marker name = true ->
    unlikely p d (marker_error name) (marker_wrong name).
  Proof.
    intros Marker. pose proof (some_marker _ valid). pose proof (chunk_inside name) as Fits.
    unfold marker_error, marker_wrong, vote, chunk, chunk_length in *. rewrite Marker in *.
    eapply (unlikely_restrict p (seq (chunk_start code name) (marker code)));
      [rewrite seq_length; apply unlikely_test | apply seq_NoDup | intros q ?%in_seq; lia |].
    intros y Hy. cbv beta. rewrite <- slice_restrict, slice_add by lia. intros Wrong.
    rewrite Wrong, bit_repeat, <- Wrong by auto. now destruct majority.
  Qed.

  Lemma frame_by_markers : (forall case, length (message case) = dimension code) ->
    unlikely p d (marker_error S1 + (marker_error S2 + (marker_error S3
      + failure_probability code decoder p))) frame_misread.
  Proof.
    intros Messages. repeat (apply unlikely_union; [now apply marker_unlikely|]).
    eapply unlikely_weaken; [|apply Rle_refl|].
    - apply (paid_once (fun case => chunk_start code (consulted case)) (base_length code) _
        (fun case z => decoded case z <> message case)); intros case.
      + unfold clear_of_markers, lies_in, chunk_length. pose proof (fits : (2 * _ + _ <= _)%nat).
        split; [|intros [] q; try easy]; destruct case; simpl; lia.
      + eapply unlikely_weaken; [apply unlikely_test | | intros z _].
        * rewrite chance_expect. apply message_failure, (Messages case).
        * cbv beta. now destruct (same_spec (decoded case z) (message case)).
    - intros y _. cbv beta. now destruct (picked y).
  Qed.

  Lemma frame_unlikely : valid_choices code choices -> is_fair choices (marker code) ->
    (forall case, length (message case) = dimension code) ->
    unlikely p d (3 * majority_failure (marker code) p + failure_probability code decoder p)
      frame_misread.
  Proof.
    intros ? ? Bound%frame_by_markers. apply (unlikely_weaken _ _ _ _ _ _ Bound); auto.
    unfold marker_error. rewrite !(marker_failure code) by auto. lra.
  Qed.
End Frame.

(** ** The paper's code *)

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

  (** This holds for any ties, fair or not. *)
  Lemma tail_by_markers t : let wrong := @marker_error code choices sent p in
    error_tail code choices j p t <= 2 * beta p ^ t + p_fail + wrong S1 + wrong S2 + wrong S3.
  Proof.
    pose (message case := nearest_message code (chunk code (consulted case) sent)).
    assert (Bad := frame_by_markers code choices sent (base_decode choices) message noisy d (le_n d)
      valid (fun _ => proj1 (nearest_spec valid _))).
    eapply Rle_trans; [apply (far_from noisy (encode code) (size code) d j t
      (fun y => decode code choices (add sent y)) _ _ value (encode_length valid) (gray valid) Bad)
      | lra].
    intros y Hy [Markers Copy]%frame_read_right.
    assert (Length : length (add sent y) = d) by (rewrite add_length, encode_length by auto; lia).
    split; [now apply decode_in_range|]. apply geodesic_and_nearer; auto.
    - intros name Marker (i & _ & E)%(full_content valid j name value).
      specialize (Markers name Marker). unfold marker_wrong, vote, reading in *.
      rewrite E, Marker in *. destruct majority, (Nat.odd i); auto; now destruct Markers.
    - intros (i & _ & E)%(full_content valid j _ value). unfold reading, message in *.
      replace (is_marker _) with false in * by now destruct case_of.
      rewrite E, (reference_exact valid _ (reflected_length _ i) : nearest_message _ _ = _) in Copy.
      now rewrite chunk_add, E, Copy.
  Qed.

  Lemma sharper_than_paper t : marker code = minimum_distance code ->
    2 * beta p ^ t + p_fail + 3 * p_majority <= gamma p * exp (- alpha p * INR t) + 5 * p_fail.
  Proof.
    intros ->. pose proof (failure_floor noisy code (base_decode choices) valid).
    pose proof (failure_nonnegative noisy code (base_decode choices)).
    pose proof (beta_decay noisy t). pose proof (exp_pos (- alpha p * INR t)).
    assert (2 <= gamma p); [|nra].
    pose proof (alpha_positive noisy). pose proof (exp_pos (- alpha p)).
    assert (exp (- alpha p) < 1) by (rewrite <- exp_0; apply exp_increasing; lra).
    assert (gamma p * (1 - exp (- alpha p)) = 2) by (unfold gamma; field; lra). nra.
  Qed.

  Lemma tail_bound t : error_tail code choices j p t <= 2 * beta p ^ t + p_fail + 3 * p_majority.
  Proof.
    generalize (tail_by_markers t). unfold marker_error. cbv zeta.
    rewrite !(marker_failure code) by auto. lra.
  Qed.

  Lemma paper_bound t : marker code = minimum_distance code ->
    error_tail code choices j p t <= gamma p * exp (- alpha p * INR t) + 5 * p_fail.
  Proof. intros. eapply Rle_trans; [apply tail_bound | now apply sharper_than_paper]. Qed.
End ErrorBound.
