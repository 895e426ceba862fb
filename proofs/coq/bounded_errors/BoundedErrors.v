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
  intros Allowed Light. pose proof (weight_complement y).
  destruct b; apply Allowed; [rewrite add_ones | rewrite add_comm, add_zero]; measure.
Qed.

(** A word halfway between two codewords cannot be corrected to both. *)
Lemma codewords_apart code decoder e a b : valid_code code -> corrects code decoder e ->
  length a = dimension code -> length b = dimension code ->
  distance (base_encode code a) (base_encode code b) <= 2 * e -> a = b.
Proof.
  intros Valid Corrects Ha Hb Close.
  pose (halfway := walk (base_encode code a) (base_encode code b) e).
  assert (Decoded : forall m, length m = dimension code ->
    distance (base_encode code m) halfway <= e -> decoder halfway = m).
  { intros m Hm Near. unfold halfway.
    rewrite <- (add_cancel_l (base_encode code m) (walk _ _ _)), Corrects; measure. }
  pose proof (walk_ends (base_encode code a) (base_encode code b) e) as Ends. fold halfway in Ends.
  rewrite (distance_comm halfway) in Ends. rewrite <- (Decoded a), (Decoded b); auto; lia.
Qed.

Lemma within_twice sent y found e : length y = length sent -> length found = length sent ->
  weight y <= e -> distance (add sent y) found <= distance (add sent y) sent ->
  distance sent found <= 2 * e.
Proof.
  intros. rewrite (distance_triangle sent (add sent y)), (distance_comm sent) by measure.
  rewrite distance_noise in * by auto. lia.
Qed.

Lemma nearest_corrects code e : valid_code code -> 2 * e < minimum_distance code ->
  corrects code (nearest_message code) e.
Proof.
  intros V Far m y Hm Hy Light. pose proof (proj1 (nearest_spec V (add (base_encode code m) y))).
  pose proof (nearest_is_nearest V (add (base_encode code m) y) m Hm) as Close.
  set (found := nearest_message _ _) in *. apply (within_twice _ _ _ e) in Close; try measure.
  pose proof (proj2 (minimum_distance_spec V) (add m found)) as Apart.
  rewrite add_length, base_encode_add in Apart by measure.
  symmetry. apply distance_zero; unfold distance in *; lia.
Qed.

Lemma bounded_error {code} (valid : valid_code code) {choices}
    (allowed : valid_choices code choices) e j y :
  2 * e < marker code -> corrects code (base_decode choices) e ->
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

Lemma invert_distance r q a b : distance (invert r q a) (invert r q b) = distance a b.
Proof.
  unfold distance. now rewrite <- invert_add, add_comm, <- invert_add, invert_twice, add_comm.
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
      apply (codewords_apart B _ e _ _ (valid_header _ valid) header_corrects); try measure.
      now rewrite <- Close, <- (chunk_closer B C1 (g j)), Copy, Copy'. }
    assert (Chunks : distance (x s) (x s') <= 2 * e \/ distance (x (s + 1)) (x (s' + 1)) <= 2 * e).
    { pose proof (weight_split (word_length B) (add (g j) (g j'))) as Tail.
      pose proof (base_chunk_parity base_valid s s') as Even.
      rewrite <- (base_chunk_parity base_valid s s), distance_self, Nat.odd_0 in Even.
      pose proof (Nat.div2_odd (distance (x s) (x s'))).
      pose proof (base_chunk_moves base_valid s s').
      pose proof (base_chunk_moves base_valid s' s) as Back.
      rewrite !(distance_comm (x s')) in Back. rewrite skipn_add in Tail. unfold distance in *.
      destruct Rest as [E | E], Rest' as [E' | E']; rewrite E, E' in Tail; lia. }
    destruct (step_facts base_valid s Hs) as (Hi & _ & _ & Step & _ & Place & Old & New).
    destruct (step_facts base_valid s' Hs') as (Hi' & _ & _ & Step' & _ & Place' & Old' & New').
    rewrite Label, Place' in Place. injection Place as Row Column.
    rewrite Old, Old', New, New' in Chunks. unfold block_row in Chunks.
    rewrite Row, Column, !invert_distance, !codeword_closed in Chunks by (auto; lia).
    enough (step_block C s = step_block C s') by congruence.
    apply (codeword_injective base_valid); rewrite ?codeword_closed; try measure. f_equal.
    apply (codewords_apart C _ e _ _ base_valid base_corrects); measure.
  Qed.

  Lemma one_copy_bounded_error j y : j < one_copy_size code -> length y = one_copy_length code ->
    weight y <= e -> gap j (one_copy_decode code decoders (add (g j) y)) <= 2 * e.
  Proof.
    intros Hj Hy Light.
    assert (Markers : markers_read_right code (add (g j) y) j).
    { intros name Marker Sent. pose proof (chunk_lighter B name y).
      pose proof (header_chunk_size code y Hy name) as Length. unfold chunk_length in Length.
      rewrite Marker in Length. apply (no_fixpoint_negb (read_marker code (add (g j) y) name)).
      unfold read_marker at 2. rewrite chunk_add, Sent, <- Length. symmetry.
      apply (marker_survives B (reference B) name); [apply reference_valid, valid | lia]. }
    assert (Right : header_read_right code decoders (add (g j) y) j).
    { apply label_read; auto. apply header_corrects; [measure | | now rewrite chunk_lighter].
      rewrite header_chunk_size by auto. now destruct read_case. }
    destruct (blocks_read valid decoders j y Hj Markers Right) as [Found _].
    { pose proof (weight_split (word_length B) y). unfold one_copy_length in Hy.
      apply base_corrects; measure. }
    destruct (markers_locate valid _ j Hj Markers) as (Hs & Within & _).
    set (word := add (g j) y) in *. set (estimate := one_copy_decode code decoders word).
    assert (Close : distance (g j) (g estimate) <= 2 * e)
      by (apply within_twice with y; try measure; now apply one_copy_no_farther).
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
