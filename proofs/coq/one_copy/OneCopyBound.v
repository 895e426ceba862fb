(** * The error bound of the one-copy code

    The estimate is far from the value only if a full marker, the copy that the markers pick or a
    try is misread, or noise covers half of a straight path from the value. *)

From RobustGray Require Export OneCopyDecoder Majority.
Local Open Scope R_scope.

Lemma largest_above {A} (f : A -> R) l a : In a l -> f a <= fold_right Rmax 0 (map f l).
Proof.
  induction l as [|other l IH]; [easy|]. simpl.
  intros [-> | H]; [apply Rmax_l | eapply Rle_trans; [apply IH, H | apply Rmax_r]].
Qed.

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

(** ** F *)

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

  Definition clear_of_markers (start count : nat) : Prop :=
    (start + count <= d)%nat /\
    forall name q, is_marker name = true -> lies_in B name q -> ~ (start <= q < start + count)%nat.

  Lemma chunk_inside name : (chunk_start B name + chunk_length B name <= d)%nat.
  Proof. pose proof (chunk_fits (code := B) name). unfold one_copy_length. lia. Qed.

  (** The markers pick a case without seeing the noise elsewhere, so each chance is paid once. *)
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
        + intros q Hq%in_seq. split; [lia|]. intros a b Ha Hb Agree. unfold read_case, read_marker.
          assert (Same : forall name, is_marker name = true -> chunk B name a = chunk B name b).
          { intros name Marker. pose proof (chunk_inside name). apply slice_ext; try lia.
            intros other Inside. apply Agree. intros ->. now apply (Apart name q). }
          now rewrite !part_add, !Same.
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

  Definition marker_wrong (name : Chunk) (y : bits) : Prop :=
    chunk B name (g j) = repeat (negb (read_marker code (add (g j) y) name)) (marker B).

  Lemma marker_unlikely name : is_marker name = true ->
    unlikely p d (majority_failure (marker B) p) (marker_wrong name).
  Proof.
    intros Marker. destruct (sizes valid) as [Long _]. pose proof (chunk_inside name) as Fits.
    assert (Length : chunk_length B name = marker B) by (unfold chunk_length; now rewrite Marker).
    set (a := bit (chunk B name (g j)) 0).
    set (wrong z := negb (eqb (majority (reference B) name (add (repeat a (marker B)) z)) a)).
    eapply unlikely_weaken; [|apply Rle_refl|].
    - apply (unlikely_restrict p d _ (seq (chunk_start B name) (marker B)) (fun z => wrong z
        = true));
        [apply seq_NoDup | intros q ?%in_seq; lia |].
      exists (fun z => indicator (wrong z)). repeat split.
      + intros. apply indicator_range.
      + rewrite seq_length, <- chance_expect. right.
        apply (marker_failure B); auto; [apply reference_valid, valid | now apply format_1_fair].
      + intros z _ ->. apply Rle_refl.
    - intros y Hy Wrong. cbv beta. rewrite <- slice_restrict, <- Length by lia.
      fold (chunk B name y).
      unfold marker_wrong in Wrong.
      assert (Sent : a = negb (read_marker code (add (g j) y) name))
        by (unfold a; now rewrite Wrong, bit_repeat).
      rewrite <- Sent in Wrong. unfold wrong. rewrite <- Wrong, <- part_add, Sent.
      unfold read_marker. cbn [majority reference format_1]. now destruct majority_or_first.
  Qed.

  Notation label_bits case := (to_binary (step_label C (due case)) (dimension B)).

  Lemma label_unlikely : unlikely p d (failure_probability B (header_decoder decoders) p) (fun y =>
    header_decoder decoders (add (label_word code (due (picked y))) (chunk B (copy_of
      (picked y)) y))
    <> label_bits (picked y)).
  Proof.
    set (wrong case z :=
      negb (same (header_decoder decoders (add (label_word code (due case)) z)) (label_bits case))).
    eapply unlikely_weaken; [|apply Rle_refl|].
    - apply (paid_once (fun case => chunk_start B (copy_of case)) (base_length B) _
        (fun case z => wrong case z = true)); intros case.
      + unfold clear_of_markers, lies_in, chunk_length, one_copy_length, word_length.
        split; [|intros [] q; try easy]; destruct case; simpl; lia.
      + exists (fun z => indicator (wrong case z)). repeat split.
        * intros. apply indicator_range.
        * apply message_failure, to_binary_length.
        * intros z _ ->. apply Rle_refl.
    - intros y _. cbv beta. unfold wrong, chunk.
      replace (chunk_length B (copy_of (picked y))) with (base_length B) by now destruct (picked y).
      match goal with |- context [same ?a ?b] => now destruct (same_spec a b) end.
  Qed.

  Definition try_wrong (case : Case) (z : bits) : Prop :=
    let m := reflected_code (step_block C (due case)) (dimension C) in
    let fails z := negb (same (base_decoder decoders (add (base_encode C m) z)) m) in
    fails z = true \/ fails (toggle (step_column C (due case)) z) = true.

  Lemma tries_unlikely : unlikely p d (try_failure C (base_decoder decoders) p)
    (fun y => try_wrong (picked y) (slice y (word_length B) (base_length C))).
  Proof.
    apply (paid_once (fun _ => word_length B)); intros case.
    - split; auto. intros name q _ Inside. pose proof (chunk_fits (code := B) name).
      unfold lies_in in Inside. lia.
    - apply either_try; [apply reflected_length | apply column_range, valid].
  Qed.

  Lemma one_copy_bound t : one_copy_tail code decoders j p t
    <= 2 * beta p ^ (t + 1) + 3 * majority_failure (marker B) p
       + failure_probability B (header_decoder decoders) p
           + try_failure C (base_decoder decoders) p.
  Proof.
    assert (Up := far_along noisy (fun s => g (j + s)) d (t + 1) (one_copy_size code - 1 - j)).
    assert (Down := far_along noisy (fun s => g (j - s)) d (t + 1) j). cbv beta in Up, Down.
    rewrite Nat.add_0_r in Up. rewrite Nat.sub_0_r in Down.
    eapply Rle_trans; [eapply (unlikely_chance p noisy)|].
    - eapply unlikely_union; [apply (marker_unlikely S1 eq_refl)|].
      eapply unlikely_union; [apply (marker_unlikely S2 eq_refl)|].
      eapply unlikely_union; [apply (marker_unlikely S3 eq_refl)|].
      eapply unlikely_union; [apply label_unlikely|].
      eapply unlikely_union; [apply tries_unlikely|].
      eapply unlikely_union; [apply Up | apply Down]; intros s Hs;
        try now apply one_copy_encode_length.
      + replace (j + S s)%nat with (j + s + 1)%nat by lia. now apply one_copy_gray.
      + replace (j - s)%nat with (j - S s + 1)%nat by lia. rewrite distance_comm.
        now apply one_copy_gray.
    - clear Up Down. intros y Hy Far%Nat.ltb_lt. cbv beta.
      assert (Either : forall (a b : bits) (P : Prop), (a <> b -> P) -> a = b \/ P)
        by (intros a b; destruct (same_spec a b); auto).
      apply Either; intros First. apply Either; intros Second. apply Either; intros Third.
      assert (Markers : markers_read_right code (add (g j) y) j) by now intros [].
      match goal with |- ?a <> ?b \/ _ => destruct (same_spec a b) as [Label|];
        [right | now left] end.
      apply (label_read valid decoders j y value Markers) in Label.
      destruct (blocks_read valid decoders j y value Markers Label) as [Found All].
      destruct (markers_locate valid _ j value Markers)
        as [(Hi & _)%(step_facts (valid_base _ valid)) _].
      unfold try_wrong, slice. rewrite firstn_all2 by (rewrite skipn_length, Hy;
        unfold one_copy_length; lia).
      do 2 match goal with |- context [same ?a ?b] => destruct (same_spec a b) as [E|]; [|now auto];
        rewrite E in *; clear E end.
      right. rewrite reflected_index_code in Found, All by (rewrite blocks_succ; lia).
      pose proof (one_copy_no_farther valid decoders _ j value Label Found) as Nearer.
      apply (Forall_impl (eq (due_block code (add (g j) y) j))) in All; [|now intros i [-> | ->]].
      pose proof (one_copy_straight valid decoders _ j value Label All) as Straight.
      pose proof (one_copy_total valid decoders (add (g j) y)) as Range.
      rewrite distance_noise in Nearer by now rewrite one_copy_encode_length.
      set (estimate := one_copy_decode _ _ _) in *. unfold gap in *.
      clear - Far Nearer Straight Range value.
      destruct (le_lt_dec j estimate); [left; exists (estimate - j)%nat | right;
        exists (j - estimate)%nat].
      + replace (j + (estimate - j))%nat with estimate; lia.
      + replace (j - (j - estimate))%nat with estimate; lia.
    - lra.
  Qed.
End Bound.
