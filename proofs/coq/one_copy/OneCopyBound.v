(** * The error bound of the one-copy code

    The estimate is far from the value only if a full marker, the selected copy of the label or a
    try is misread, or noise flips half of the positions on the way to the estimate.  Only the tries
    are new here: [ErrorBound.v] and [RandomWalk.v] bound the rest. *)

From RobustGray Require Export OneCopyDecoder ErrorBound.
Local Open Scope R_scope.

Lemma largest_below {A} (f : A -> R) l bound : 0 <= bound -> (forall a, In a l -> f a <= bound) ->
  fold_right Rmax 0 (map f l) <= bound.
Proof. induction l; simpl; auto using Rmax_lub. Qed.

Lemma toggle_insert x q : forall z, (q <= length z)%nat ->
  toggle q (insert q x z) = insert q (negb x) z.
Proof.
  unfold insert. induction q; intros [|a z] H; simpl in *; auto; try lia. now rewrite IHq by lia.
Qed.

Lemma insert_measures x q z :
  length (insert q x z) = S (length z) /\ weight (insert q x z) = (Nat.b2n x + weight z)%nat.
Proof.
  unfold insert. rewrite <- (firstn_skipn q z) at 3 6. rewrite !app_length, !weight_app. simpl. lia.
Qed.

Lemma expect_insert p q : forall n f, (q <= n)%nat -> expect p (S n) f
  = (1 - p) * expect p n (fun z => f (insert q false z))
    + p * expect p n (fun z => f (insert q true z)).
Proof.
  induction q; intros n f H; [reflexivity|]. destruct n; [lia|].
  change (expect p (S (S n)) f) with
    ((1 - p) * expect p (S n) (fun y => f (false :: y))
      + p * expect p (S n) (fun y => f (true :: y))).
  rewrite (IHq n), (IHq n (fun y => f (true :: y))) by lia. unfold insert. simpl. ring.
Qed.

(** ** F, which bounds the chance that a try fails *)

Section Tries.
  Context {p : R} (noisy : is_noise_rate p).
  Context {code : Code} (valid : valid_code code).
  Variable decoder : bits -> bits.
  Notation n := (base_length code).
  Notation F := (try_failure code decoder p).
  Notation p_fail := (failure_probability code decoder p).
  Notation fails m z := (negb (same (decoder (add (base_encode code m) z)) m)).
  Notation given m q x := (chance p (n - 1) (fun z => fails m (insert q x z))).

  Lemma failure_split m q : (q < n)%nat ->
    expect p n (fun z => indicator (fails m z)) = (1 - p) * given m q false + p * given m q true /\
    expect p n (fun z => indicator (fails m (toggle q z)))
      = (1 - p) * given m q true + p * given m q false.
  Proof.
    intros Hq. rewrite !chance_expect. destruct n as [|c]; [lia|].
    rewrite !(expect_insert p q c) by lia. replace (S c - 1)%nat with c by lia. split; auto.
    f_equal; f_equal; apply integral_ext; intros; now rewrite toggle_insert by lia.
  Qed.

  Lemma try_failure_above m q : length m = dimension code -> (q < n)%nat ->
    given m q false + given m q true <= F.
  Proof.
    intros. unfold try_failure. set (f := fun pair : bits * nat => _).
    apply (largest_above f _ (m, q)), in_prod; [now apply all_words_In | apply in_seq; lia].
  Qed.

  Lemma try_failure_below bound : 0 <= bound ->
    (forall m q, length m = dimension code -> (q < n)%nat ->
      given m q false + given m q true <= bound) ->
    F <= bound.
  Proof.
    intros ? Each. apply largest_below; auto.
    intros [m q] [?%all_words_In ?%in_seq]%in_prod_iff. apply Each; auto. lia.
  Qed.

  Lemma either_try m q : length m = dimension code -> (q < n)%nat ->
    unlikely p n F (fun z => fails m z = true \/ fails m (toggle q z) = true).
  Proof.
    intros Hm Hq. exists (fun z => indicator (fails m z) + indicator (fails m (toggle q z))).
    repeat split.
    - intros z. apply Rplus_le_le_0_compat; apply indicator_range.
    - rewrite integral_plus. destruct (failure_split m q Hq) as [-> ->].
      pose proof (try_failure_above m q Hm Hq). lra.
    - intros z _. destruct (fails m z), (fails m (toggle q z)); simpl; intros []; (easy || lra).
  Qed.

  Lemma try_failure_range : p_fail <= F <= p_fail / p.
  Proof.
    pose proof noisy as [? ?]. destruct (some_step valid) as [_ Long].
    assert (Given : forall m q x, 0 <= given m q x) by (intros; now apply chance_nonnegative).
    split.
    - assert (Each : forall m, length m = dimension code -> chance p n (fun z => fails m z) <= F).
      { intros m Hm. rewrite chance_expect, (proj1 (failure_split m 0 Long)).
        pose proof (try_failure_above m 0 Hm Long). pose proof (Given m O true).
        pose proof (Given m O false). nra. }
      apply largest_below; [|intros m ?%all_words_In; auto].
      eapply Rle_trans; [|apply Each, (repeat_length false)]. now apply chance_nonnegative.
    - apply try_failure_below; [apply Rle_mult_inv_pos; auto using failure_nonnegative|].
      intros m q Hm Hq. pose proof (message_failure (p := p) code decoder m Hm) as Worst.
      rewrite (proj1 (failure_split m q Hq)) in Worst. specialize (Given m q false).
      apply Rmult_le_reg_r with p; auto. replace (p_fail / p * p) with p_fail by (field; lra). nra.
  Qed.

  Lemma try_failure_radius e : corrects code decoder e ->
    F <= chance p (n - 1) (fun z => e <? weight z)%nat
      + chance p (n - 1) (fun z => e <=? weight z)%nat.
  Proof.
    intros Corrects. apply try_failure_below; [now apply Rplus_le_le_0_compat;
      apply chance_nonnegative|].
    intros m q Hm Hq. rewrite !chance_expect.
    apply Rplus_le_compat; apply expect_le; auto; intros z Hz;
      pose proof (insert_measures false q z); pose proof (insert_measures true q z);
      compare_all; try apply indicator_range;
      rewrite Corrects by (auto; simpl in *; lia); now destruct (same_spec m m); [apply Rle_refl|].
  Qed.
End Tries.

(** ** The bound *)

Lemma not_failed a b : negb (same a b) <> true -> a = b.
Proof. now destruct (same_spec a b). Qed.

Section Bound.
  Context {p : R} (noisy : is_noise_rate p).
  Context {code : OneCopy} (valid : valid_one_copy code).
  Variables (decoders : Decoders) (j : nat).
  Hypothesis value : (j < one_copy_size code)%nat.
  Notation C := (base code).
  Notation B := (header code).
  Notation d := (one_copy_length code).
  Notation g := (one_copy_encode code).
  Notation picked y := (read_case code (add (g j) y)).
  Notation due case := (due_step code case j).

  Let fits : (word_length B <= d)%nat := Nat.le_add_r _ _.
  Let header_valid := valid_header _ valid.

  Definition try_wrong (case : Case) (z : bits) : Prop :=
    let m := reflected_code (step_block C (due case)) (dimension C) in
    let fails z := negb (same (base_decoder decoders (add (base_encode C m) z)) m) in
    fails z = true \/ fails (toggle (step_column C (due case)) z) = true.

  Lemma tries_unlikely : unlikely p d (try_failure C (base_decoder decoders) p)
    (fun y => try_wrong (picked y) (slice y (word_length B) (base_length C))).
  Proof.
    refine (paid_once B (reference B) (g j) noisy d fits (fun _ => word_length B)
      _ _ try_wrong _ _); intros case.
    - split; auto. intros name q _ Inside. pose proof (chunk_fits (code := B) name).
      unfold lies_in in Inside. lia.
    - apply either_try; [apply reflected_length | apply column_range, valid].
  Qed.

  Lemma one_copy_bound t : one_copy_tail code decoders j p t
    <= 2 * beta p ^ (t + 1) + 3 * majority_failure (marker B) p
       + failure_probability B (header_decoder decoders) p
           + try_failure C (base_decoder decoders) p.
  Proof.
    pose (label case := to_binary (step_label C (due case)) (dimension B)).
    assert (Frame := frame_unlikely B (reference B) (g j) (header_decoder decoders) label noisy
      d fits header_valid (reference_valid header_valid)
      (format_1_fair _ _ (some_marker _ header_valid)) (fun _ => to_binary_length _ _)).
    rewrite Nat.add_1_r. eapply Rle_trans; [apply (far_from noisy g (one_copy_size code) d j (S t)
      (fun y => one_copy_decode code decoders (add (g j) y)) _ _ value
      (fun v _ => one_copy_encode_length valid v) (fun v _ => one_copy_gray valid v)
      (unlikely_union _ _ _ _ _ _ Frame tries_unlikely)) | lra].
    intros y Hy [[Markers Label]%frame_read_right Tries]%Decidable.not_or.
    apply (label_read valid decoders j y value Markers) in Label.
    unfold try_wrong, slice, one_copy_length in *. rewrite firstn_all2 in Tries by measure.
    apply Decidable.not_or in Tries as [First%not_failed Second%not_failed].
    destruct (blocks_read valid decoders j y value Markers Label First).
    auto using one_copy_total, one_copy_straight, one_copy_no_farther.
  Qed.
End Bound.
