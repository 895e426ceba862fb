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

  (** Which of block [i]'s flips seem to have happened. *)
  Definition seen (i : nat) : bits := restrict (add x (w i)) (support (add (w i) (w (i + 1)))).

  (** The offset, from [low] to [high], that unary decoding picks. *)
  Definition guess (i low high : nat) : nat :=
    low + unary_decode choices (slice (seen i) low (high - low)).

  (** Along the stretch, the cost is the distance from the unary word, up to a constant. *)
  Lemma guess_nearest i low high : i < blocks code -> low <= high < 3 * L + 2 * step i ->
    low <= guess i low high <= high /\
    forall u, low <= u <= high -> cost (r i + guess i low high) <= cost (r i + u).
  Proof.
    intros Hi Fits. unfold guess. set (part := slice _ _ _).
    pose proof (changes_weight valid Hi).
    assert (length part = high - low) by (apply slice_length; unfold seen; measure).
    assert (Cost : forall v, v <= length part ->
      cost (r i + (low + v)) + 2 * rank (seen i) low + weight part
      = distance x (w i) + low + distance part (unary_encode v (length part))).
    { intros v Hv. pose proof (unary_cost part v Hv).
      pose proof (walk_cost (w i) (w (i + 1)) x (low + v)) as Walk.
      rewrite !milestone_length, milestone_distance, <- encode_walk,
        (rank_slice _ _ (high - low)) in Walk by (auto; lia).
      fold (seen i) part in Walk. lia. }
    pose proof (unary_in_range _ _ allowed part). split; [lia|]. intros u Hu.
    generalize (Cost (unary_decode choices part)), (Cost (u - low)),
      (unary_nearest _ _ allowed part (u - low)).
    replace (low + (u - low)) with u; lia.
  Qed.

  Lemma flips_before_position i t name : i < blocks code -> t < length (flips code i) ->
    (nth t (flips code i) 0 < chunk_start code name <-> t < flips_before (code := code) i name).
  Proof.
    intros Hi. rewrite flips_length, flips_firstn by auto. intros Ht.
    rewrite nth_firstn, support_before, rank_start; rewrite ?changes_weight; auto; lia.
  Qed.

  Lemma case_1_guess : let i := Nat.min (index C1 - 1) (blocks code - 1) in
    case_1 code choices x = r i + guess i (L + step i) (3 * L + 2 * step i - 1).
  Proof.
    intros i. assert (Hi : i < blocks code) by (pose proof (some_block valid); lia).
    unfold case_1, progress, guess, seen, slice, restrict. fold i.
    rewrite (filter_suffix 0 _ _ (L + step i)).
    - rewrite flips_firstn, skipn_firstn_comm, skipn_map, firstn_map, compute_r_correct; auto; lia.
    - intros t E%(flips_before_position i t S2 Hi). simpl in E. lia.
  Qed.

  Lemma case_2_guess : let i := Nat.min (index C2) (blocks code - 1) in
    case_2 code choices x = r i + guess i 0 (2 * L + step i).
  Proof.
    intros i. assert (Hi : i < blocks code) by (pose proof (some_block valid); lia).
    unfold case_2, progress, guess, seen, slice, restrict. fold i. pose proof (some_marker _ valid).
    rewrite (filter_prefix 0 _ _ (2 * L + step i)), Nat.sub_0_r.
    - rewrite skipn_O, flips_firstn, firstn_firstn, Nat.min_l, firstn_map by (auto; lia).
      now rewrite compute_r_correct by (auto; lia).
    - intros t E%(flips_before_position i t C2 Hi). simpl in E. lia.
  Qed.

  (** Every bit of a marker flips, so Case 3 can read the marker without a mask. *)
  Lemma guess_marker i name count : i < blocks code -> is_marker name = true -> count <= L ->
    let low := flips_before (code := code) i name in
    guess i low (low + count) = low + unary_decode choices
      (add (slice x (chunk_start code name) count) (repeat (Nat.odd i) count)).
  Proof.
    intros Hi Marker Short. pose proof (chunk_fits (code := code) name) as Fits.
    assert (flips_before (code := code) i name + L <= weight (add (w i) (w (i + 1))))
      by (rewrite changes_weight by auto; destruct name; simpl in *; lia).
    unfold guess, seen, chunk_length in *. rewrite Marker in Fits. cbv zeta. do 2 f_equal.
    apply bits_ext; rewrite ?add_length, !slice_length by measure; [measure|]. intros t Ht.
    rewrite bit_slice, bit_restrict, flip_in_marker, !bit_add, bit_milestone, bit_repeat, bit_slice;
      rewrite ?milestone_length, ?slice_length; measure.
  Qed.

  Lemma backward_form : 1 <= index C1 -> L <= r (index C1) /\
    backward = r (index C1) - L + unary_decode choices
      (add (slice x (chunk_start code S3) (L - 1)) (repeat (negb (b S1)) (L - 1))).
  Proof.
    intros Hi. pose proof index_in_range. pose proof (block_next valid (index C1 - 1)) as Next.
    rewrite Nat.sub_add in Next by auto. unfold case_3_backward.
    rewrite removelast_firstn_len, chunk_size, compute_r_correct by (auto; lia).
    unfold chunk, slice. rewrite firstn_firstn, Nat.min_l, <- Nat.sub_1_r by lia.
    cbn [chunk_length is_marker]. lia.
  Qed.

  Lemma forward_guess i : i < blocks code -> index C1 = i -> b S1 = Nat.odd i ->
    forward = r i + guess i 0 L.
  Proof.
    intros Hi E Vote. unfold case_3_forward. rewrite E, Vote, compute_r_correct by (auto; lia).
    f_equal. symmetry. now apply (guess_marker i S1).
  Qed.

  Lemma backward_guess i : i < blocks code -> index C1 = i + 1 -> b S1 = Nat.odd (i + 1) ->
    backward = r i + guess i (2 * L + 2 * step i) (2 * L + 2 * step i + (L - 1)).
  Proof.
    intros Hi E Vote. destruct backward_form as [_ ->]; [lia|].
    rewrite E, Vote, odd_next, negb_involutive, block_next by auto.
    pose proof (guess_marker i S3 (L - 1) Hi eq_refl). simpl in *. lia.
  Qed.

  (** ** Every word gets a value *)

  Lemma forward_near : index C1 < blocks code ->
    near (code := code) (index C1) forward /\ r (index C1) <= forward.
  Proof.
    intros Hi. unfold case_3_forward. rewrite compute_r_correct by (auto; lia).
    set (part := add _ _). assert (unary_decode choices part <= L)
      by (rewrite (unary_in_range _ _ allowed); unfold part; measure).
    pose proof (some_marker _ valid).
    repeat split; [| apply value_in_range | unfold gap |]; auto; lia.
  Qed.

  Lemma backward_near : 1 <= index C1 ->
    near (code := code) (index C1) backward /\ backward < r (index C1).
  Proof.
    intros [? ->]%backward_form. pose proof index_in_range. pose proof (some_marker _ valid).
    set (part := add _ _). assert (unary_decode choices part <= L - 1)
      by (rewrite (unary_in_range _ _ allowed); unfold part; measure).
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
    unfold decode. destruct case_of;
      [rewrite case_1_guess | rewrite case_2_guess | apply case_3_choice].
    all: apply (value_in_range valid); [|eapply Nat.le_lt_trans; [apply guess_nearest|]]; lia.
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

    Lemma read_as name m : read_right j name -> settled (code := code) i u name m ->
      if is_marker name then b name = Nat.odd m else index name = m.
    Proof.
      intros Right H. destruct (chunk_settled valid Hi Hu name m H) as [Read%Right E].
      rewrite E in Read. unfold reading in Read. destruct (is_marker name) eqn:Marker.
      - exact (repeat_injective _ _ L (some_marker _ valid) Read).
      - apply (codeword_index valid); auto using message_length. simpl in H. lia.
    Qed.

    Hypothesis markers : markers_right j.

    (** The case that the markers select says where in its block the value lies. *)
    Lemma case_offset :
      match case_of code choices x with
      | Case1 => L + step i < u
      | Case2 => u < 2 * L + step i
      | Case3 => b S2 = b S1 /\
          (u < L /\ b S1 = Nat.odd i \/ 2 * L + 2 * step i < u /\ b S1 = Nat.odd (i + 1))
      end.
    Proof.
      pose proof (fun name Marker m => read_as name m (markers name Marker)) as Vote.
      generalize (Vote S1 eq_refl (i + 1)), (Vote S2 eq_refl i), (Vote S2 eq_refl (i + 1)),
        (Vote S3 eq_refl i).
      unfold case_of. rewrite odd_next. simpl.
      destruct (b S1), (b S2), (b S3), (Nat.odd i); simpl; lia.
    Qed.

    Hypothesis base : read_right j (consulted (case_of code choices x)).

    Lemma outcome : cost estimate <= cost j /\
      match case_of code choices x with
      | Case1 => exists v, estimate = r i + v /\
          L + step i <= v < 3 * L + 2 * step i /\ L + step i < u
      | Case2 => exists v, estimate = r i + v /\ v <= 2 * L + step i /\ u < 2 * L + step i
      | Case3 => near (code := code) (index C1) estimate /\
          (u < L /\ index C1 = i \/ 2 * L + 2 * step i < u /\ index C1 = i + 1)
      end.
    Proof.
      pose proof case_offset as Where. pose proof (some_marker _ valid).
      pose proof (read_as _ i base) as Old. pose proof (read_as _ (i + 1) base) as New.
      unfold decode. destruct case_of; simpl in Old, New.
      - rewrite case_1_guess. replace (Nat.min _ _) with i by lia.
        destruct (guess_nearest i (L + step i) (3 * L + 2 * step i - 1)) as [? Nearest]; try lia.
        split; [apply Nearest | eexists; split; [reflexivity|]]; lia.
      - rewrite case_2_guess. replace (Nat.min _ _) with i by lia.
        split; [|eexists; repeat split; auto]; apply guess_nearest; lia.
      - destruct case_3_choice as (Near & F & B), Where as [_ [[Early Vote] | [Late Vote]]].
        + split; [rewrite F, (forward_guess i); try apply guess_nearest | split]; auto; lia.
        + split; [rewrite B, (backward_guess i); try apply guess_nearest | split]; auto; lia.
    Qed.

    Lemma value_near m : u < L /\ m = i \/ 2 * L + 2 * step i < u /\ m = i + 1 ->
      near (code := code) m j.
    Proof.
      pose proof (value_in_range valid Hi Hu). pose proof (block_next valid i Hi).
      unfold near, gap. intros [[? ->] | [? ->]]; lia.
    Qed.
  End Value.

  (** The two facts that the error bounds rest on. *)
  Lemma geodesic_and_nearer j : j < size code -> markers_right j ->
    read_right j (consulted (case_of code choices x)) ->
    distance (encode code j) (encode code estimate) = gap j estimate /\ cost estimate <= cost j.
  Proof.
    intros (i & u & Hi & Hu & ->)%(locate valid) Markers Base. pose proof (some_marker _ valid).
    destruct (outcome Hi Hu Markers Base) as [? Where]. split; auto. destruct case_of.
    1-2: destruct Where as (v & -> & ?); apply block_geodesic; auto; lia.
    apply (near_geodesic valid (index C1)); [apply (value_near Hi Hu)|]; apply Where.
  Qed.
End Decoder.
