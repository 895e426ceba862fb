(** * The encoder, block by block

    Within block [i], the words g_j walk from w_i to w_(i+1), one flip at a time.  From that come
    Observations 1 and 3, and Lemmas 3 and 4.

    A lemma with "geodesic" in its name says that two words differ in as many bits as their values
    differ by, so that no position flips twice between them. *)

From RobustGray Require Export Ordering Walk.

Section Blocks.
  Context {code : Code} (valid : valid_code code).
  Notation n := (base_length code).
  Notation L := (marker code).
  Notation d := (word_length code).
  Notation c := (ordered_codeword code).
  Notation w := (milestone code).
  Notation r := (block_start code).
  Notation step := (row_flips code).
  Notation changes i := (add (w i) (w (i + 1))).

  Lemma chunk_fits name : chunk_start code name + chunk_length code name <= d.
  Proof. unfold word_length, chunk_length. destruct name; simpl; lia. Qed.

  Lemma chunk_size name x : length x = d -> length (chunk code name x) = chunk_length code name.
  Proof. intros H. apply slice_length. rewrite H. apply chunk_fits. Qed.

  Lemma chunk_milestone i name : i <= blocks code ->
    chunk code name (w i) = if is_marker name then repeat (Nat.odd i) L else c i.
  Proof.
    intros H. pose proof (codeword_length valid i H). unfold chunk, chunk_length, milestone, frame.
    destruct name; simpl; repeat (rewrite slice_skip by (rewrite ?repeat_length; lia)).
    5: rewrite <- (app_nil_r (repeat _ _)) at 1.
    all: apply slice_front; rewrite ?repeat_length; lia.
  Qed.

  (** How many flips of block [i] come before a chunk, and how many by its end. *)
  Definition flips_before (i : nat) (name : Chunk) : nat :=
    match name with
    | S1 => 0 | C1 => L | S2 => L + step i | C2 => 2 * L + step i | S3 => 2 * L + 2 * step i
    end.

  Definition flips_through (i : nat) (name : Chunk) : nat :=
    flips_before i name + if is_marker name then L else step i.

  Section Block.
    Context {i : nat} (block : i < blocks code).

    Lemma ends_length : length (w i) = length (w (i + 1)).
    Proof. rewrite !milestone_length; auto; lia. Qed.

    Lemma changes_weight : weight (changes i) = 3 * L + 2 * step i.
    Proof. now apply milestone_distance. Qed.

    Lemma flips_length : length (flips code i) = 3 * L + 2 * step i - 1.
    Proof. unfold flips. now rewrite removelast_length, support_length, changes_weight. Qed.

    Lemma flips_nth t : t + 1 < 3 * L + 2 * step i ->
      nth t (flips code i) 0 = nth t (support (changes i)) 0.
    Proof. intros. apply nth_removelast. now rewrite support_length, changes_weight. Qed.

    (** Every bit of a marker flips, and [step i] bits of a codeword do. *)
    Lemma rank_changes m :
      (m <= L -> rank (changes i) m = m) /\
      (L + n <= m <= 2 * L + n -> rank (changes i) m = m - n + step i) /\
      (2 * L + 2 * n <= m <= d -> rank (changes i) m = m - 2 * n + 2 * step i).
    Proof.
      rewrite milestone_difference by auto. unfold frame, row_flips, distance, word_length.
      assert (He : length (add (c i) (c (i + 1))) = n)
        by (rewrite add_length, !codeword_length; auto; lia).
      set (e := add _ _) in *. rewrite !rank_app, !rank_ones, !repeat_length, He.
      assert (Empty : forall q, q = 0 -> rank e q = 0) by now intros q ->.
      repeat split; intros.
      - rewrite !Empty; lia.
      - rewrite (rank_all e (m - L)), Empty; lia.
      - rewrite !rank_all; lia.
    Qed.

    Lemma rank_start name : rank (changes i) (chunk_start code name) = flips_before i name.
    Proof.
      pose proof (rank_changes (chunk_start code name)). unfold word_length in *.
      destruct name; simpl in *; lia.
    Qed.

    Lemma rank_end name :
      rank (changes i) (chunk_start code name + chunk_length code name) = flips_through i name.
    Proof.
      pose proof (rank_changes (chunk_start code name + chunk_length code name)).
      unfold word_length, chunk_length, flips_through in *. destruct name; simpl in *; lia.
    Qed.

    Lemma flip_in_first t : t < L -> nth t (support (changes i)) 0 = t.
    Proof.
      intros. pose proof changes_weight.
      pose proof (support_before (changes i) t t). pose proof (proj1 (rank_changes t)).
      pose proof (support_before (changes i) t (S t)). pose proof (proj1 (rank_changes (S t))). lia.
    Qed.

    Lemma flip_in_last t : t < L ->
      nth (2 * L + 2 * step i + t) (support (changes i)) 0 = 2 * L + 2 * n + t.
    Proof.
      intros. pose proof changes_weight. set (m := 2 * L + 2 * n + t).
      pose proof (support_before (changes i) (2 * L + 2 * step i + t)) as Before.
      pose proof (Before m). pose proof (Before (S m)).
      destruct (rank_changes m) as (_ & _ & ?). destruct (rank_changes (S m)) as (_ & _ & ?).
      unfold word_length in *. lia.
    Qed.

    Section Value.
      Context {u : nat} (inside : u < 3 * L + 2 * step i).
      Notation j := (r i + u).

      Lemma value_in_range : j < size code.
      Proof.
        pose proof (block_start_mono code (i + 1) (blocks code)).
        pose proof (block_next valid i block). unfold size. lia.
      Qed.

      Lemma block_of_value : block_of code j = i.
      Proof. apply block_of_unique; auto. rewrite block_next by auto. lia. Qed.

      Lemma offset_value : offset code j = u.
      Proof. unfold offset. rewrite block_of_value. lia. Qed.

      Lemma crossover_before m : 1 <= m -> (crossover code j < m <-> u <= rank (changes i) m).
      Proof.
        intros. unfold crossover. rewrite offset_value, block_of_value. compare_all; [lia|].
        rewrite flips_nth, support_before by (rewrite ?changes_weight; lia). lia.
      Qed.

      Lemma encode_walk : encode code j = walk (w i) (w (i + 1)) u.
      Proof.
        unfold encode, crossover. rewrite offset_value, block_of_value.
        compare_all; [subst; now rewrite walk_zero|].
        rewrite <- walk_splice, flips_nth by (apply ends_length || lia). f_equal.
        destruct (support_nth (changes i) (u - 1)) as (_ & One & Rank);
          [rewrite changes_weight; lia|].
        rewrite (Nat.add_1_r (nth _ _ _)), rank_succ, One, Rank. simpl. lia.
      Qed.

      Lemma value_length : length (encode code j) = d.
      Proof. rewrite encode_walk, walk_length. apply milestone_length; auto; lia. Qed.

      Lemma chunk_new name : flips_through i name <= u ->
        chunk code name (encode code j) = chunk code name (w (i + 1)).
      Proof.
        intros H. rewrite <- rank_end in H.
        apply slice_ext; rewrite ?value_length, ?milestone_length; auto using chunk_fits; try lia.
        intros q Hq. rewrite encode_walk. eapply (walk_new _ _ ends_length); [apply Hq | exact H].
      Qed.

      Lemma chunk_old name : u <= flips_before i name ->
        chunk code name (encode code j) = chunk code name (w i).
      Proof.
        intros H. rewrite <- rank_start in H.
        apply slice_ext; rewrite ?value_length, ?milestone_length; auto using chunk_fits; try lia.
        intros q Hq. rewrite encode_walk. eapply (walk_old _ _ ends_length); [apply Hq | exact H].
      Qed.

      Lemma full_outside name : u <= flips_before i name \/ flips_through i name <= u ->
        is_full code j name.
      Proof. unfold is_full. rewrite block_of_value. intuition auto using chunk_new, chunk_old. Qed.

      (** Where the crossover lies, in terms of the offset. *)
      Lemma crossover_offset : let h := crossover code j in
        (h < L <-> u <= L) /\ (h < L + n <-> u <= L + step i) /\
        (h < 2 * L + n <-> u <= 2 * L + step i) /\
        (h < 2 * L + 2 * n <-> u <= 2 * L + 2 * step i) /\ h < d.
      Proof.
        pose proof (some_marker _ valid). cbv zeta.
        rewrite !crossover_before by (unfold word_length; lia).
        rewrite (rank_start C1 : rank _ L = _), (rank_start S2 : rank _ (L + n) = _),
          (rank_start C2 : rank _ (2 * L + n) = _), (rank_start S3 : rank _ (2 * L + 2 * n) = _).
        repeat split; auto. destruct (rank_changes d) as (_ & _ & ->); unfold word_length; lia.
      Qed.
    End Value.
  End Block.

  Lemma locate j : j < size code ->
    exists i u, i < blocks code /\ u < 3 * L + 2 * step i /\ j = r i + u.
  Proof.
    intros (_ & Hi & H)%(greedy_correct valid). rewrite block_next in H by auto.
    exists (block_of code j), (offset code j). unfold offset. lia.
  Qed.

  Lemma encode_length j : j < size code -> length (encode code j) = d.
  Proof. intros (i & u & Hi & Hu & ->)%locate. now apply value_length. Qed.

  Lemma encode_start i : i < blocks code -> encode code (r i) = w i.
  Proof.
    intros Hi. pose proof (some_marker _ valid).
    rewrite <- (Nat.add_0_r (r i)), encode_walk by (auto; lia). apply walk_zero.
  Qed.

  Lemma encode_offset j : j < size code ->
    distance (encode code j) (w (block_of code j)) = offset code j /\
    offset code j <= length (flips code (block_of code j)).
  Proof.
    intros (i & u & Hi & Hu & ->)%locate.
    rewrite block_of_value, offset_value, encode_walk, flips_length by auto.
    rewrite <- (walk_zero (w i) (w (i + 1))) at 2.
    rewrite walk_distance by (rewrite milestone_distance; auto; lia). unfold gap. lia.
  Qed.

  Lemma milestone_injective i i' : i <= blocks code -> i' <= blocks code -> w i = w i' -> i = i'.
  Proof.
    intros Hi Hi' E%(f_equal (chunk code C1)). rewrite !chunk_milestone in E by auto.
    now apply (codeword_injective valid).
  Qed.

  Lemma block_geodesic i u v : i < blocks code -> u < 3 * L + 2 * step i ->
    v < 3 * L + 2 * step i ->
    distance (encode code (r i + u)) (encode code (r i + v)) = gap (r i + u) (r i + v).
  Proof.
    intros. rewrite !encode_walk, walk_distance by (rewrite ?milestone_distance; auto; lia).
    unfold gap. lia.
  Qed.

  Lemma gray j : j + 1 < size code -> distance (encode code j) (encode code (j + 1)) = 1.
  Proof.
    intros H. destruct (locate j) as (i & u & Hi & Hu & ->); [lia|].
    pose proof (milestone_distance valid i Hi) as Span.
    replace (encode code (r i + u + 1)) with (walk (w i) (w (i + 1)) (u + 1)).
    - rewrite encode_walk, walk_distance by (auto; lia). unfold gap. lia.
    - rewrite <- Nat.add_assoc in *.
      destruct (Nat.eq_dec (u + 1) (distance (w i) (w (i + 1)))) as [E|].
      + rewrite E, <- block_start_succ in *. rewrite walk_all, encode_start; auto using ends_length.
        pose proof (block_start_mono code (blocks code) (i + 1)). unfold size in H. lia.
      + rewrite encode_walk; auto. lia.
  Qed.

  Lemma block_is_unary j : j < size code -> let i := block_of code j in
    restrict (add (encode code j) (w i)) (flips code i)
    = unary_encode (offset code j) (length (flips code i)).
  Proof.
    intros (i & u & Hi & Hu & ->)%locate. cbv zeta.
    rewrite block_of_value, offset_value, encode_walk by auto. pose proof (flips_length Hi).
    apply bits_ext; rewrite restrict_length; [rewrite unary_length; lia|]. intros t Ht.
    rewrite bit_restrict, bit_unary, flips_nth by (auto; lia).
    destruct (support_nth (changes i) t) as (_ & One & Rank); [rewrite changes_weight; auto; lia|].
    rewrite bit_add, bit_walk, Rank by auto using ends_length, walk_length.
    rewrite bit_add, xorb_comm in One by auto using ends_length.
    compare_all; auto using xorb_nilpotent.
  Qed.

  Lemma full_decidable j name : {is_full code j name} + {~ is_full code j name}.
  Proof.
    unfold is_full. cbv zeta. set (g := chunk code name (encode code j)).
    destruct (same_spec g (chunk code name (w (block_of code j)))); [tauto|].
    destruct (same_spec g (chunk code name (w (block_of code j + 1)))); tauto.
  Defined.

  Lemma one_broken_chunk j a b : j < size code -> a <> b -> is_full code j a \/ is_full code j b.
  Proof.
    intros (i & u & Hi & Hu & ->)%locate Differ.
    enough ((u <= flips_before i a \/ flips_through i a <= u) \/
            (u <= flips_before i b \/ flips_through i b <= u)) as [|] by auto using full_outside.
    unfold flips_through. destruct a, b; try congruence; simpl; lia.
  Qed.

  Lemma markers_differ j : j < size code -> let g := encode code j in
    (lies_in code C1 (crossover code j) -> chunk code S1 g <> chunk code S2 g) /\
    (lies_in code C2 (crossover code j) -> chunk code S2 g <> chunk code S3 g).
  Proof.
    intros (i & u & Hi & Hu & ->)%locate. pose proof (crossover_offset Hi Hu) as Where.
    unfold lies_in, chunk_length. simpl in *.
    split; intros H; rewrite (chunk_new Hi Hu), (chunk_old Hi Hu), !chunk_milestone
      by (unfold flips_through; simpl; lia); simpl; rewrite odd_next;
      intros E%(repeat_injective _ _ _ (some_marker _ valid)); now destruct Nat.odd.
  Qed.

  (** ** Around a milestone *)

  Definition near (i j : nat) : Prop := i <= blocks code /\ j < size code /\ gap j (r i) <= L.

  Lemma near_cases i j : near i j ->
    (exists u, i < blocks code /\ u <= L /\ j = r i + u) \/
    (exists p u, i = p + 1 /\ p < blocks code /\ 2 * L + 2 * step p <= u < 3 * L + 2 * step p /\
                 j = r p + u).
  Proof.
    unfold near, gap, size. intros (Hi & Hj & H). destruct (le_lt_dec (r i) j).
    - left. exists (j - r i). assert (i <> blocks code) by (intros ->; lia). lia.
    - right. destruct i as [|p]; [easy|]. exists p, (j - r p).
      rewrite <- (Nat.add_1_r p), block_next in * by (auto; lia). lia.
  Qed.

  Lemma near_middle i j q : near i j -> L <= q < d - L -> bit (encode code j) q = bit (w i) q.
  Proof.
    pose proof (some_marker _ valid). unfold word_length.
    intros [(u & Hi & Hu & ->) | (p & u & -> & Hp & Hu & ->)]%near_cases Hq;
      rewrite encode_walk by (auto; lia).
    - apply walk_old with (chunk_start code C1); rewrite ?rank_start; auto using ends_length.
      simpl. lia.
    - apply walk_new with (chunk_start code S3); rewrite ?rank_start; auto using ends_length;
        simpl; lia.
  Qed.

  (** The last marker's flips and the next first marker's flips touch different positions. *)
  Lemma across_geodesic p u v : p + 1 < blocks code ->
    2 * L + 2 * step p <= u < 3 * L + 2 * step p -> v <= L ->
    distance (encode code (r p + u)) (encode code (r (p + 1) + v)) = gap (r p + u) (r (p + 1) + v).
  Proof.
    intros Next Hu Hv. assert (Hp : p < blocks code) by lia. pose proof (some_marker _ valid).
    rewrite !encode_walk, block_next by (auto; lia). unfold gap. induction v.
    - rewrite walk_zero. rewrite <- (walk_all _ _ (ends_length Hp)) at 2.
      rewrite walk_distance; rewrite ?milestone_distance; auto; unfold gap; lia.
    - pose proof (walk_step _ _ (ends_length Next) (walk (w p) (w (p + 1)) u) v) as Step.
      rewrite flip_in_first, milestone_distance, bit_add, walk_length in Step
        by (rewrite ?walk_length; auto using ends_length).
      rewrite (walk_new _ _ (ends_length Hp) u L), xorb_nilpotent in Step
        by (rewrite ?(proj1 (rank_changes Hp L)); lia).
      specialize (Step (ends_length Hp)). simpl in Step. lia.
  Qed.

  Lemma near_geodesic i j j' : near i j -> near i j' ->
    distance (encode code j) (encode code j') = gap j j'.
  Proof.
    pose proof (some_marker _ valid).
    intros [(u & Hi & Hu & ->) | (p & u & -> & Hp & Hu & ->)]%near_cases
           [(v & Hi' & Hv & ->) | (p' & v & E & Hp' & Hv & ->)]%near_cases.
    - apply block_geodesic; lia.
    - subst. rewrite distance_comm, across_geodesic by lia. apply Nat.add_comm.
    - now apply across_geodesic.
    - assert (p' = p) as -> by lia. apply block_geodesic; lia.
  Qed.
End Blocks.
