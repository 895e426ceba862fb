(** * At most e flips move the estimate by at most 2e

    With so few flips every full chunk is read right.  So the estimate's word is no farther from
    the received word than the one sent, and the two words differ in at most 2e bits.  What is left
    is to show that the two values are as close as their words. *)

From RobustGray Require Export OneCopyDecoder.

Lemma weight_split q a : weight (firstn q a) + weight (skipn q a) = weight a.
Proof. now rewrite <- weight_app, firstn_skipn. Qed.

Lemma chunk_lighter code name y : weight (chunk code name y) <= weight y.
Proof.
  unfold chunk, slice. pose proof (weight_split (chunk_start code name) y).
  pose proof (weight_split (chunk_length code name) (skipn (chunk_start code name) y)). lia.
Qed.

Lemma chunk_closer code name a b : distance (chunk code name a) (chunk code name b) <= distance a b.
Proof. unfold distance. rewrite <- chunk_add. apply chunk_lighter. Qed.

Lemma marker_survives code choices name b y : valid_choices code choices ->
  2 * weight y < length y -> majority choices name (add (repeat b (length y)) y) = b.
Proof.
  intros Allowed Light. pose proof (weight_complement y). destruct b.
  - apply Allowed. rewrite add_ones, map_length. lia.
  - apply Allowed. now rewrite add_comm, add_zero.
Qed.

(** A word halfway between two codewords cannot be corrected to both. *)
Lemma codewords_apart code decoder e a b : valid_code code -> corrects code decoder e ->
  length a = dimension code -> length b = dimension code ->
  distance (base_encode code a) (base_encode code b) <= 2 * e -> a = b.
Proof.
  intros Valid Corrects Ha Hb Close.
  pose proof (base_encode_length Valid a) as La. pose proof (base_encode_length Valid b) as Lb.
  set (u := base_encode code a) in *. set (v := base_encode code b) in *.
  set (halfway := walk u v (Nat.min e (distance u v))).
  assert (Decoded : forall m t, length m = dimension code -> base_encode code m = walk u v t ->
    t <= distance u v -> gap t (Nat.min e (distance u v)) <= e -> decoder halfway = m).
  { intros m t Hm E Ht Near.
    rewrite <- (add_cancel_l (base_encode code m) halfway)
      by (unfold halfway; now rewrite E, !walk_length).
    apply Corrects; auto; rewrite E; unfold halfway.
    - rewrite add_length, !walk_length. lia.
    - rewrite <- walk_distance with (a := u) (b := v) in Near by lia. exact Near. }
  rewrite <- (Decoded a 0), <- (Decoded b (distance u v)); rewrite ?walk_zero, ?walk_all;
    unfold gap; auto; lia.
Qed.

Lemma nearest_corrects code e : valid_code code -> 2 * e < minimum_distance code ->
  corrects code (nearest_message code) e.
Proof.
  intros V Far m y Hm Hy Light. set (word := add _ y). set (found := nearest_message code word).
  pose proof (nearest_is_nearest V word m Hm) as Near. fold found in Near.
  pose proof (proj1 (nearest_spec V word) : length found = _) as Length.
  pose proof (proj2 (minimum_distance_spec V) (add found m)) as Apart.
  rewrite add_length, base_encode_add in Apart by (auto; lia).
  pose proof (distance_triangle (base_encode code found) word (base_encode code m)) as Triangle.
  rewrite (distance_comm _ word) in Triangle.
  assert (distance word (base_encode code m) = weight y)
    by (apply distance_noise; now rewrite base_encode_length).
  assert (length word = base_length code) by (unfold word; rewrite add_length, base_encode_length;
    auto; lia).
  rewrite !base_encode_length in Triangle by auto. apply distance_zero; unfold distance in *; lia.
Qed.

Lemma within_twice sent y found e : length y = length sent -> length found = length sent ->
  weight y <= e -> distance (add sent y) found <= distance (add sent y) sent ->
  distance sent found <= 2 * e.
Proof.
  intros Hy Hf Light Nearer. pose proof (distance_triangle sent (add sent y) found) as Triangle.
  rewrite (distance_comm sent (add _ _)), distance_noise, add_length in * by auto. lia.
Qed.

Section TwoCopies.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).

  Lemma bounded_error e j y : 2 * e < marker code -> corrects code (base_decode choices) e ->
    j < size code -> length y = word_length code -> weight y <= e ->
    gap j (decode code choices (add (encode code j) y)) <= 2 * e.
  Proof.
    intros Short Corrects Hj Hy Light. pose proof (encode_length valid j Hj) as Sent.
    assert (Received : length (add (encode code j) y) = word_length code)
      by (rewrite add_length; lia).
    assert (Correct : full_chunks_correct code choices j (add (encode code j) y)).
    { intros name (i & _ & E)%(full_content valid j name Hj). unfold reading. rewrite chunk_add, E.
      pose proof (chunk_lighter code name y). pose proof (chunk_size name y Hy) as Length.
      unfold chunk_length in Length. destruct is_marker.
      - rewrite <- Length, (marker_survives code); auto. lia.
      - rewrite Corrects; auto using reflected_length. lia. }
    rewrite <- (estimate_geodesic valid allowed Received Hj Correct).
    apply within_twice with y; auto using estimate_nearer; [lia|].
    rewrite Sent. now apply encode_length, decode_in_range.
  Qed.
End TwoCopies.

Lemma distance_parity a : forall b, length a = length b ->
  Nat.odd (distance a b) = xorb (Nat.odd (weight a)) (Nat.odd (weight b)).
Proof.
  induction a as [|x a IH]; intros [|y b] H; try easy. rewrite distance_cons. cbn [weight].
  rewrite !Nat.odd_add, IH by auto. now destruct x, y, (Nat.odd (weight a)), (Nat.odd (weight b)).
Qed.

Lemma invert_distance r : forall q a b, distance (invert r q a) (invert r q b) = distance a b.
Proof.
  induction r as [|one r IH]; intros [|q] [|x a] [|y b]; auto. cbn [invert].
  rewrite !distance_cons, IH. now destruct one, x, y.
Qed.

Section OneCopy.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation C := (base code).
  Notation B := (header code).
  Notation g := (one_copy_encode code).
  Notation x := (base_chunk C).
  Notation count := (length (steps C)).

  Variables (decoders : Decoders) (e : nat).
  Hypothesis short : 2 * e < marker B.
  Hypothesis base_corrects : corrects C (base_decoder decoders) e.
  Hypothesis header_corrects : corrects B (header_decoder decoders) e.

  Let base_valid := valid_base _ valid.

  (** In Case 3 the second try has one error more, so it can find any step.  This lemma rules out a
      wrong one: words near two different steps are over 2e bits apart.  If the steps differ in
      parity or label, the headers alone are that far apart.  Otherwise the base chunks are as far
      apart as two codewords, and their distance is even, so it is at least 2e + 2.  The step's own
      flip lowers that by at most 1. *)
  Lemma steps_apart s s' j j' : s < count -> s' < count ->
    within (code := code) Case3 s j -> within (code := code) Case3 s' j' ->
    distance (g j) (g j') <= 2 * e -> s = s'.
  Proof.
    intros Hs Hs' (Copy & Mark & Rest)%(window_content valid)
      (Copy' & Mark' & Rest')%(window_content valid) Close.
    assert (Parity : Nat.odd s = Nat.odd s').
    { pose proof (chunk_closer B S2 (g j) (g j')) as Marks. rewrite Mark, Mark' in Marks.
      unfold distance at 1 in Marks. rewrite add_repeat, weight_repeat in Marks.
      destruct (Nat.odd s), (Nat.odd s'); auto; simpl in Marks; lia. }
    assert (Label : step_label C s = step_label C s').
    { rewrite <- (label_recovered valid s), <- (label_recovered valid s') by auto. f_equal.
      apply (codewords_apart B _ e _ _ (valid_header _ valid) header_corrects);
        try apply to_binary_length.
      rewrite <- Close, <- (chunk_closer B C1 (g j)), Copy, Copy'. reflexivity. }
    assert (Chunks : distance (x s) (x s') <= 2 * e \/ distance (x (s + 1)) (x (s' + 1)) <= 2 * e).
    { pose proof (weight_split (word_length B) (add (g j) (g j'))) as Tail.
      rewrite skipn_add in Tail. fold (distance (g j) (g j')) in Tail.
      pose proof (distance_parity (x s) (x s')) as Even.
      rewrite !base_chunk_parity, Parity, xorb_nilpotent, !base_chunk_length in Even by auto.
      assert (distance (x s) (x s') <> 1 + 2 * e).
      { intros E. rewrite E, Nat.odd_add_mul_2 in Even. now specialize (Even eq_refl). }
      pose proof (distance_triangle (x s) (x (s + 1)) (x s')) as Ahead.
      pose proof (distance_triangle (x s) (x (s' + 1)) (x s')) as Behind.
      rewrite (distance_comm (x (s' + 1))) in Behind.
      rewrite !base_chunk_length, !base_chunk_step in * by auto.
      destruct Rest as [E | E], Rest' as [E' | E']; rewrite E, E' in Tail; unfold distance in *;
        lia. }
    apply (step_unique base_valid); auto. left.
    destruct (step_facts base_valid s Hs) as (Hi & _ & _ & _ & _ & Place & Old & New).
    destruct (step_facts base_valid s' Hs') as (Hi' & _ & _ & _ & _ & Place' & Old' & New').
    rewrite Label, Place' in Place. injection Place as Row Column.
    rewrite Old, Old', New, New' in *. unfold block_row in *. rewrite Row, Column in *.
    rewrite !invert_distance in Chunks. rewrite !codeword_closed in * by (auto; lia). do 2 f_equal.
    apply (codewords_apart C _ e _ _ base_valid base_corrects); try apply reflected_length. tauto.
  Qed.

  Lemma one_copy_bounded_error j y : j < one_copy_size code -> length y = one_copy_length code ->
    weight y <= e -> gap j (one_copy_decode code decoders (add (g j) y)) <= 2 * e.
  Proof.
    intros Hj Hy Light.
    assert (Part : forall name, length (chunk B name y) = chunk_length B name /\
                                weight (chunk B name y) <= e).
    { intros name. now rewrite header_chunk_size, chunk_lighter. }
    assert (Markers : markers_read_right code (add (g j) y) j).
    { intros name Marker. destruct (Part name) as [Length ?]. unfold chunk_length in Length.
      rewrite Marker in Length. set (b := negb _). intros Sent.
      enough (read_marker code (add (g j) y) name = b) by (subst b; now destruct read_marker).
      unfold read_marker. rewrite chunk_add, Sent, <- Length.
      apply (marker_survives B (reference B) name); [apply reference_valid, valid | lia]. }
    assert (Right : header_read_right code decoders (add (g j) y) j).
    { apply label_read; auto. apply header_corrects; [apply to_binary_length | | apply Part].
      destruct read_case; apply Part. }
    destruct (blocks_read valid decoders j y Hj Markers Right) as [Found _].
    destruct (markers_locate valid _ j Hj Markers) as (Hs & Within & _).
    pose proof (proj1 (step_facts base_valid _ Hs)). pose proof (weight_split (word_length B) y).
    rewrite base_corrects, reflected_index_code in Found;
      rewrite ?reflected_length, ?blocks_succ, ?skipn_length, ?Hy; unfold one_copy_length; try lia.
    set (word := add (g j) y) in *. set (estimate := one_copy_decode code decoders word).
    assert (Close : distance (g j) (g estimate) <= 2 * e).
    { apply within_twice with y; rewrite ?one_copy_encode_length; auto.
      now apply one_copy_no_farther. }
    destruct (proj1 (estimate_spec valid decoders word)) as (i & Tried & Window).
    apply window_In in Window as [_ Window]; auto using step_of_range. fold estimate in Window.
    replace (step_of _ _ i) with (due_step code (read_case code word) j) in Window.
    { now rewrite <- (window_straight valid _ _ _ _ Within Window). }
    destruct Right as [_ Label]. unfold read_blocks in Found, Tried.
    destruct nth in Found, Tried. destruct (read_case code word).
    3: apply steps_apart with j estimate; auto using step_of_range.
    all: destruct Tried as [<- | []], Found as [-> | []]; now rewrite Label, step_of_due.
  Qed.
End OneCopy.

(** ** With e = 0, the one-copy decoder undoes the encoder, which is therefore injective *)

Section NoiseFree.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation g := (one_copy_encode code).

  Lemma one_copy_noise_free decoders j : corrects (base code) (base_decoder decoders) 0 ->
    corrects (header code) (header_decoder decoders) 0 -> j < one_copy_size code ->
    one_copy_decode code decoders (g j) = j.
  Proof.
    intros Base Header Hj. pose proof (some_marker _ (valid_header _ valid)) as Short.
    pose proof (one_copy_bounded_error valid _ 0 Short Base Header j _ Hj (repeat_length false _))
      as Near.
    rewrite weight_repeat, add_zero in Near by now apply one_copy_encode_length.
    unfold gap in Near. lia.
  Qed.

  Lemma one_copy_injective j j' : j < one_copy_size code -> j' < one_copy_size code ->
    g j = g j' -> j = j'.
  Proof.
    assert (Exact : forall v, v < one_copy_size code ->
      one_copy_decode code (nearest_decoders code) (g v) = v).
    { intros v. apply one_copy_noise_free; apply nearest_corrects; try apply valid;
        apply minimum_distance_positive, valid. }
    intros ?%Exact ?%Exact. congruence.
  Qed.
End NoiseFree.
