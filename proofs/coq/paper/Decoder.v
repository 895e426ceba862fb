(** * What the decoder returns

    First, it gives every word a value in range.  Second, the lemma [outcome] says where the
    estimate lies if the full chunks are read correctly.  [Analysis.v] derives the paper's lemmas
    from it. *)

From RobustGray Require Export Blocks.

Section Decoder.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).
  Context {x : bits} (received : length x = word_length code).
  Notation n := (base_length code).
  Notation L := (marker code).
  Notation c := (ordered_codeword code).
  Notation w := (milestone code).
  Notation r := (block_start code).
  Notation step := (row_flips code).
  Notation b := (vote code choices x).
  Notation index := (index_in code choices x).
  Notation estimate := (decode code choices x).
  Notation forward := (case_3_forward code choices x).
  Notation backward := (case_3_backward code choices x).
  Notation cost j := (distance x (encode code j)).

  Lemma message_length name : is_marker name = false ->
    length (base_decode choices (chunk code name x)) = dimension code.
  Proof.
    intros H. apply allowed. rewrite chunk_size by auto. unfold chunk_length. now rewrite H.
  Qed.

  Lemma index_in_range : index C1 <= blocks code.
  Proof. now apply message_index, message_length. Qed.

  (** ** Each unary decoding finds a nearest word on its stretch of a block *)

  Definition nearest_within (i low high v : nat) : Prop :=
    low <= v <= high /\ forall u, low <= u <= high -> cost (r i + v) <= cost (r i + u).

  Lemma stretch i base high seen : i < blocks code -> high = base + length seen ->
    high < 3 * L + 2 * step i ->
    (forall t, t < length seen ->
       bit seen t = bit (add x (w i)) (nth (base + t) (support (add (w i) (w (i + 1)))) 0)) ->
    nearest_within i base high (base + unary_decode choices seen).
  Proof.
    intros Hi -> Fits H. pose proof (unary_in_range _ _ allowed seen). split; [lia|].
    intros u Hu. rewrite !encode_walk by (auto; lia).
    apply walk_nearest with code; auto using ends_length.
    repeat split; auto; rewrite ?milestone_length, ?milestone_distance; auto; lia.
  Qed.

  Lemma flips_before_position i t name : i < blocks code -> t < length (flips code i) ->
    (nth t (flips code i) 0 < chunk_start code name <-> t < flips_before (code := code) i name).
  Proof.
    intros Hi. rewrite flips_length by auto. intros Ht.
    rewrite flips_nth, support_before, rank_start by (rewrite ?changes_weight; auto; lia). easy.
  Qed.

  Lemma stretch_1 i : i < blocks code ->
    nearest_within i (L + step i) (3 * L + 2 * step i - 1)
      (L + step i + progress code choices x i (fun q => n + L <=? q)).
  Proof.
    intros Hi. pose proof (flips_length valid Hi). pose proof (some_marker _ valid).
    unfold progress. rewrite (filter_suffix 0 _ _ (L + step i)).
    - apply stretch; rewrite ?restrict_length, ?skipn_length; try lia. intros t Ht.
      rewrite bit_restrict, nth_skipn, flips_nth; rewrite ?skipn_length; auto; lia.
    - intros t Ht. pose proof (flips_before_position i t S2 Hi Ht) as E. simpl in E.
      compare_all; auto; lia.
  Qed.

  Lemma stretch_2 i : i < blocks code ->
    nearest_within i 0 (2 * L + step i) (progress code choices x i (fun q => q <? n + 2 * L)).
  Proof.
    intros Hi. pose proof (flips_length valid Hi). pose proof (some_marker _ valid).
    unfold progress. rewrite (filter_prefix 0 _ _ (2 * L + step i)).
    - apply (stretch i 0); rewrite ?restrict_length, ?firstn_length; try lia. intros t Ht.
      rewrite bit_restrict, nth_firstn, flips_nth; rewrite ?firstn_length; auto; lia.
    - intros t Ht. pose proof (flips_before_position i t C2 Hi Ht) as E. simpl in E.
      compare_all; auto; lia.
  Qed.

  Lemma marker_noise i name t : i <= blocks code -> is_marker name = true -> t < L ->
    bit (add x (w i)) (chunk_start code name + t) = xorb (bit (chunk code name x) t) (Nat.odd i).
  Proof.
    intros Hi Marker Ht.
    assert (t < chunk_length code name) by (unfold chunk_length; now rewrite Marker).
    rewrite bit_add, <- !(bit_slice _ _ (chunk_length code name)) by (rewrite ?milestone_length;
      auto).
    fold (chunk code name (w i)). now rewrite chunk_milestone, Marker, (bit_repeat _ L).
  Qed.

  Lemma stretch_forward i : i < blocks code -> index C1 = i -> b S1 = Nat.odd i ->
    exists v, forward = r i + v /\ nearest_within i 0 L v.
  Proof.
    intros Hi E Vote. unfold case_3_forward. rewrite E, Vote, compute_r_correct by (auto; lia).
    eexists. split; [reflexivity|]. pose proof (some_marker _ valid).
    pose proof (chunk_size S1 x received : _ = L).
    apply (stretch i 0); rewrite ?add_length, ?repeat_length; try lia. intros t Ht.
    rewrite flip_in_first, (marker_noise i S1 t : _ -> _ -> _ -> bit _ (0 + t) = _), bit_add,
      bit_repeat; rewrite ?repeat_length; auto; lia.
  Qed.

  Lemma stretch_backward i : i < blocks code -> index C1 = i + 1 -> b S1 = Nat.odd (i + 1) ->
    exists v, backward = r i + v /\
      nearest_within i (2 * L + 2 * step i) (3 * L + 2 * step i - 1) v.
  Proof.
    intros Hi E Vote. unfold case_3_backward.
    rewrite E, Vote, Nat.add_sub, odd_next, negb_involutive, compute_r_correct by (auto; lia).
    set (seen := add _ _). exists (2 * L + 2 * step i + unary_decode choices seen). split; [lia|].
    pose proof (some_marker _ valid). pose proof (chunk_size S3 x received : _ = L). subst seen.
    apply stretch; rewrite ?add_length, ?repeat_length, ?removelast_length; try lia. intros t Ht.
    rewrite flip_in_last, (marker_noise i S3 t : _ -> _ -> _ -> bit _ (2 * L + 2 * n + t) = _),
      bit_add, bit_repeat by (rewrite ?repeat_length, ?removelast_length; auto; lia).
    unfold bit. now rewrite nth_removelast by lia.
  Qed.

  (** ** Every word gets a value *)

  Lemma forward_near : index C1 < blocks code ->
    near (code := code) (index C1) forward /\ r (index C1) <= forward.
  Proof.
    intros Hi. unfold case_3_forward. rewrite compute_r_correct by (auto; lia).
    set (seen := add _ _). pose proof (unary_in_range _ _ allowed seen) as Range.
    unfold seen at 2 in Range. rewrite add_length, repeat_length in Range.
    pose proof (some_marker _ valid).
    repeat split; [| apply value_in_range | unfold gap |]; auto; lia.
  Qed.

  Lemma backward_near : 1 <= index C1 ->
    near (code := code) (index C1) backward /\ backward < r (index C1).
  Proof.
    intros Hi. pose proof index_in_range. unfold case_3_backward.
    rewrite compute_r_correct by (auto; lia).
    set (seen := add _ _). pose proof (unary_in_range _ _ allowed seen) as Range.
    unfold seen at 2 in Range. rewrite add_length, repeat_length in Range.
    pose proof (some_marker _ valid). pose proof (block_next valid (index C1 - 1)) as Next.
    rewrite Nat.sub_add in Next by auto.
    pose proof (block_start_mono code (index C1) (blocks code)). unfold near, gap, size. lia.
  Qed.

  Lemma case_3_choice : let chosen := case_3 code choices x in
    near (code := code) (index C1) chosen /\
    (index C1 < blocks code -> cost chosen <= cost forward) /\
    (1 <= index C1 -> cost chosen <= cost backward).
  Proof.
    pose proof forward_near as F. pose proof backward_near as B. pose proof index_in_range.
    pose proof (some_block valid). unfold case_3. cbv zeta. compare_all.
    3: destruct (Nat.compare_spec (cost forward) (cost backward)); [destruct tie_to_larger| |].
    all: split; [apply F || apply B|]; lia.
  Qed.

  Lemma decode_in_range : estimate < size code.
  Proof.
    pose proof (some_block valid). pose proof (some_marker _ valid).
    unfold decode. destruct case_of; [unfold case_1 | unfold case_2 | apply case_3_choice];
      set (i := Nat.min _ _); assert (Hi : i < blocks code) by lia;
      rewrite compute_r_correct, <- ?Nat.add_assoc by (auto; lia); apply value_in_range; auto.
    - destruct (stretch_1 i Hi). lia.
    - destruct (stretch_2 i Hi). lia.
  Qed.

  (** ** When the chunks are read correctly

      The decoder looks at one base chunk only, so only that one need be right. *)

  Definition consulted (case : Case) : Chunk := match case with Case2 => C2 | _ => C1 end.

  Definition read_right (j : nat) (name : Chunk) : Prop :=
    is_full code j name -> reading code choices name x = chunk code name (encode code j).

  Definition markers_right (j : nat) : Prop :=
    forall name, is_marker name = true -> read_right j name.

  Section Value.
    Context {i u : nat} (Hi : i < blocks code) (Hu : u < 3 * L + 2 * step i).
    Notation j := (r i + u).

    Lemma read_old name : read_right j name -> u <= flips_before (code := code) i name ->
      reading code choices name x = if is_marker name then repeat (Nat.odd i) L else c i.
    Proof.
      intros Right H. rewrite Right, chunk_old, chunk_milestone; auto using full_outside. lia.
    Qed.

    Lemma read_new name : read_right j name -> flips_through (code := code) i name <= u ->
      reading code choices name x
      = if is_marker name then repeat (Nat.odd (i + 1)) L else c (i + 1).
    Proof.
      intros Right H. rewrite Right, chunk_new, chunk_milestone; auto using full_outside. lia.
    Qed.

    Hypothesis markers : markers_right j.

    Lemma vote_right name : is_marker name = true ->
      (u <= flips_before (code := code) i name -> b name = Nat.odd i) /\
      (flips_before (code := code) i name + L <= u -> b name = negb (Nat.odd i)).
    Proof.
      intros Marker. pose proof (read_old name (markers _ Marker)) as Old.
      pose proof (read_new name (markers _ Marker)) as New.
      unfold reading, flips_through in *. rewrite Marker, ?odd_next in *.
      split; intros; apply (repeat_injective _ _ L (some_marker _ valid)); auto.
    Qed.

    (** The case that the markers select says where in its block the value lies. *)
    Lemma case_offset :
      match case_of code choices x with
      | Case1 => L + step i < u
      | Case2 => u < 2 * L + step i
      | Case3 => b S2 = b S1 /\
          (u < L /\ b S1 = Nat.odd i \/ 2 * L + 2 * step i < u /\ b S1 = Nat.odd (i + 1))
      end.
    Proof.
      destruct (vote_right S1 eq_refl) as [_ New1], (vote_right S2 eq_refl) as [Old2 New2],
        (vote_right S3 eq_refl) as [Old3 _]. simpl in *. unfold case_of. rewrite odd_next.
      destruct (b S1), (b S2), (b S3), (Nat.odd i); simpl in *; lia.
    Qed.

    Hypothesis base : read_right j (consulted (case_of code choices x)).

    Lemma index_old name : is_marker name = false -> read_right j name ->
      u <= flips_before (code := code) i name -> index name = i.
    Proof.
      intros Base Right H%(read_old name Right). unfold reading in H. rewrite Base in H.
      apply (codeword_index valid); auto using message_length. lia.
    Qed.

    Lemma index_new : read_right j C1 -> L + step i <= u -> index C1 = i + 1.
    Proof.
      intros Right H%(read_new C1 Right).
      apply (codeword_index valid); auto using message_length. lia.
    Qed.

    Lemma outcome : cost estimate <= cost j /\
      match case_of code choices x with
      | Case1 => exists v, estimate = r i + v /\ L + step i <= v < 3 * L + 2 * step i
      | Case2 => exists v, estimate = r i + v /\ v <= 2 * L + step i
      | Case3 => near (code := code) (index C1) estimate /\
          (u < L /\ index C1 = i \/ 2 * L + 2 * step i < u /\ index C1 = i + 1)
      end.
    Proof.
      pose proof case_offset as Where. unfold decode. destruct case_of; simpl in base.
      - unfold case_1. rewrite index_new by (auto; lia).
        replace (Nat.min _ _) with i by lia. destruct (stretch_1 i Hi) as [Range Nearest].
        rewrite compute_r_correct by (auto; lia). rewrite <- !Nat.add_assoc in *.
        split; [apply Nearest | eexists; split; [reflexivity|]]; lia.
      - unfold case_2. rewrite index_old by (auto; simpl; lia).
        replace (Nat.min _ _) with i by lia. destruct (stretch_2 i Hi) as [Range Nearest].
        rewrite compute_r_correct by (auto; lia).
        split; [apply Nearest | eexists; split; [reflexivity|]]; lia.
      - destruct case_3_choice as (Near & F & B).
        destruct Where as [_ [[Early Vote] | [Late Vote]]].
        + assert (E : index C1 = i) by (apply index_old; auto; simpl; lia). split; [|tauto].
          destruct (stretch_forward i Hi E Vote) as (v & Ev & _ & Nearest).
          rewrite <- Ev in Nearest. specialize (Nearest u). lia.
        + assert (E : index C1 = i + 1) by (apply index_new; auto; lia). split; [|tauto].
          destruct (stretch_backward i Hi E Vote) as (v & Ev & _ & Nearest).
          rewrite <- Ev in Nearest. specialize (Nearest u). lia.
    Qed.

    Lemma value_near m : u < L /\ m = i \/ 2 * L + 2 * step i < u /\ m = i + 1 ->
      near (code := code) m j.
    Proof.
      pose proof (value_in_range valid Hi Hu). pose proof (block_next valid i Hi).
      unfold near, gap. intros [[? ->] | [? ->]]; lia.
    Qed.

    Lemma outcome_geodesic : distance (encode code j) (encode code estimate) = gap j estimate.
    Proof.
      destruct outcome as [_ H]. pose proof (some_marker _ valid). destruct case_of.
      1-2: destruct H as (v & -> & ?); apply block_geodesic; auto; lia.
      apply (near_geodesic valid (index C1)); [apply value_near|]; apply H.
    Qed.
  End Value.

  (** The two facts that the error bounds rest on. *)
  Lemma geodesic_and_nearer j : j < size code -> markers_right j ->
    read_right j (consulted (case_of code choices x)) ->
    distance (encode code j) (encode code estimate) = gap j estimate /\ cost estimate <= cost j.
  Proof.
    intros (i & u & Hi & Hu & ->)%(locate valid) Markers Base.
    split; [apply outcome_geodesic | apply outcome]; auto.
  Qed.
End Decoder.
