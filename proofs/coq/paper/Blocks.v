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

  Lemma bit_milestone i name t : i <= blocks code -> is_marker name = true -> t < L ->
    bit (w i) (chunk_start code name + t) = Nat.odd i.
  Proof.
    intros E%(chunk_milestone i name) Marker Ht. unfold chunk, chunk_length in E.
    rewrite Marker in E. now rewrite <- (bit_slice _ _ L), E, bit_repeat.
  Qed.

  (** How many flips of block [i] come before a chunk. *)
  Definition flips_before (i : nat) (name : Chunk) : nat :=
    match name with
    | S1 => 0 | C1 => L | S2 => L + step i | C2 => 2 * L + step i | S3 => 2 * L + 2 * step i
    end.

  (** After [u] flips of block [i], a chunk is that of w_m if it has made none of its flips, or
      all of them. *)
  Definition settled (i u : nat) (name : Chunk) (m : nat) : Prop :=
    m = i /\ u <= flips_before i name \/
    m = i + 1 /\ flips_before i name + (if is_marker name then L else step i) <= u.
  #[global] Arguments settled _ _ _ _ /.

  Section Block.
    Context {i : nat} (block : i < blocks code).

    Lemma ends_length : length (w i) = length (w (i + 1)).
    Proof. rewrite !milestone_length; auto; lia. Qed.

    Lemma changes_weight : weight (changes i) = 3 * L + 2 * step i.
    Proof. now apply milestone_distance. Qed.

    Lemma flips_firstn : flips code i = firstn (3 * L + 2 * step i - 1) (support (changes i)).
    Proof.
      now rewrite <- changes_weight, <- support_length, Nat.sub_1_r, <- removelast_firstn_len.
    Qed.

    Lemma flips_length : length (flips code i) = 3 * L + 2 * step i - 1.
    Proof. unfold flips. now rewrite removelast_length, support_length, changes_weight. Qed.

    (** Every bit of a marker flips, and [step i] bits of a codeword do. *)
    Lemma rank_marker name t : is_marker name = true -> t <= L ->
      rank (changes i) (chunk_start code name + t) = flips_before i name + t.
    Proof.
      intros Marker Ht. rewrite milestone_difference by auto. unfold frame. set (e := add _ _).
      assert (He : length e = n) by (unfold e; rewrite add_length, !codeword_length; auto; lia).
      assert (Empty : forall q, q = 0 -> rank e q = 0) by now intros q ->.
      rewrite !rank_app, !rank_ones, !repeat_length, He.
      destruct name; try easy; simpl; change (step i) with (weight e);
        [rewrite !Empty | rewrite (rank_all e), Empty | rewrite !rank_all]; lia.
    Qed.

    Lemma rank_start name : rank (changes i) (chunk_start code name) = flips_before i name.
    Proof.
      generalize (rank_marker name 0), (rank_marker S1 L), (rank_marker S2 L).
      rewrite Nat.add_0_r. destruct name; simpl; try replace (L + n + L) with (2 * L + n); lia.
    Qed.

    Lemma flip_in_marker name t : is_marker name = true -> t < L ->
      nth (flips_before i name + t) (support (changes i)) 0 = chunk_start code name + t.
    Proof.
      intros. pose proof (support_before (changes i) (flips_before i name + t)) as Before.
      generalize (Before (chunk_start code name + t)), (Before (chunk_start code name + S t)).
      rewrite !rank_marker, changes_weight by (auto; lia). destruct name; simpl; lia.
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
        rewrite flips_firstn, nth_firstn, support_before by (rewrite ?changes_weight; lia). lia.
      Qed.

      Lemma encode_walk : encode code j = walk (w i) (w (i + 1)) u.
      Proof.
        unfold encode. rewrite offset_value, block_of_value.
        compare_all; [subst; now rewrite walk_zero|].
        rewrite <- walk_splice by apply ends_length. f_equal.
        unfold crossover. rewrite offset_value, block_of_value. compare_all; [lia|].
        pose proof (support_nth (changes i) (u - 1)) as Last. rewrite changes_weight in Last.
        rewrite flips_firstn, nth_firstn, (Nat.add_1_r (nth _ _ _)), rank_succ; simpl in Last; lia.
      Qed.

      Lemma value_length : length (encode code j) = d.
      Proof. rewrite encode_walk, walk_length. apply milestone_length; auto; lia. Qed.

      Lemma value_distance : distance (encode code j) (w i) = u /\
        distance (encode code j) (w (i + 1)) + j = r (i + 1).
      Proof.
        pose proof (walk_distance (w i) (w (i + 1)) u) as Gap.
        pose proof (milestone_distance valid i block).
        generalize (Gap 0), (Gap (distance (w i) (w (i + 1)))). unfold gap.
        rewrite walk_zero, walk_all, <- encode_walk, block_start_succ by apply ends_length. lia.
      Qed.

      (** Once the walk has reached a chunk, the bits before it are those of w_(i+1). *)
      Lemma bit_new name q : flips_before i name <= u -> q < chunk_start code name ->
        bit (encode code j) q = bit (w (i + 1)) q.
      Proof.
        rewrite <- rank_start, encode_walk, bit_walk by apply ends_length.
        intros ? Less%(rank_mono (changes i)).
        rewrite rank_succ, bit_add in Less by apply ends_length. compare_all; lia.
      Qed.

      Lemma bit_old name q : u <= flips_before i name -> chunk_start code name <= q ->
        bit (encode code j) q = bit (w i) q.
      Proof.
        rewrite <- rank_start, encode_walk, bit_walk by apply ends_length.
        intros ? ?%(rank_mono (changes i)). compare_all; auto; lia.
      Qed.

      Lemma chunk_settled name m : settled i u name m -> is_full code j name /\
        chunk code name (encode code j) = if is_marker name then repeat (Nat.odd m) L else c m.
      Proof.
        simpl. intros H. unfold is_full. rewrite block_of_value, <- chunk_milestone by lia.
        enough (chunk code name (encode code j) = chunk code name (w m)) by intuition congruence.
        apply slice_ext; rewrite ?value_length, ?milestone_length; auto using chunk_fits; try lia.
        intros q Hq. destruct H as [[-> H] | [-> H]]; [now apply (bit_old name)|].
        apply (bit_new match name with S1 => C1 | C1 => S2 | S2 => C2 | _ => S3 end);
          destruct name; cbn in *; lia.
      Qed.

      (** Where the crossover lies, in terms of the offset. *)
      Lemma crossover_offset : let h := crossover code j in
        (h < L <-> u <= L) /\ (h < L + n <-> u <= L + step i) /\
        (h < 2 * L + n <-> u <= 2 * L + step i) /\
        (h < 2 * L + 2 * n <-> u <= 2 * L + 2 * step i) /\ h < d.
      Proof.
        pose proof (some_marker _ valid). cbv zeta.
        rewrite !crossover_before by (unfold word_length; lia).
        rewrite (rank_all _ d), changes_weight by (rewrite add_length, milestone_length; auto; lia).
        generalize (rank_start C1), (rank_start S2), (rank_start C2), (rank_start S3). simpl. lia.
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
    intros (i & u & Hi & Hu & ->)%locate. pose proof (value_distance Hi Hu).
    rewrite block_of_value, offset_value, flips_length by auto. lia.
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
    pose proof (block_next valid i Hi). pose proof (value_distance Hi Hu).
    destruct (Nat.eq_dec (r i + u + 1) (r (i + 1))) as [E|].
    - pose proof (block_start_mono code (blocks code) (i + 1)). unfold size in H.
      rewrite E, encode_start; lia.
    - rewrite <- Nat.add_assoc, block_geodesic; unfold gap; lia.
  Qed.

  Lemma block_is_unary j : j < size code -> let i := block_of code j in
    restrict (add (encode code j) (w i)) (flips code i)
    = unary_encode (offset code j) (length (flips code i)).
  Proof.
    intros (i & u & Hi & Hu & ->)%locate. cbv zeta.
    rewrite block_of_value, offset_value, encode_walk by auto. pose proof (flips_length Hi).
    apply bits_ext; rewrite restrict_length; [rewrite unary_length; lia|]. intros t Ht.
    rewrite bit_restrict, bit_unary, flips_firstn, nth_firstn by (auto; lia).
    destruct (support_nth (changes i) t) as (_ & One & Rank); [rewrite changes_weight; auto; lia|].
    rewrite bit_add, ?bit_walk, ?Rank in * by auto using ends_length, walk_length. compare_all; lia.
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
    enough (settled i u a i \/ settled i u a (i + 1) \/ settled i u b i \/ settled i u b (i + 1))
      as [H | [H | [H | H]]] by (apply chunk_settled in H; tauto).
    destruct a, b; try congruence; simpl; lia.
  Qed.

  Lemma markers_differ j : j < size code -> let g := encode code j in
    (lies_in code C1 (crossover code j) -> chunk code S1 g <> chunk code S2 g) /\
    (lies_in code C2 (crossover code j) -> chunk code S2 g <> chunk code S3 g).
  Proof.
    intros (i & u & Hi & Hu & ->)%locate. pose proof (crossover_offset Hi Hu).
    pose proof (fun m name H => proj2 (chunk_settled Hi Hu name m H)) as Settled.
    unfold lies_in, chunk_length. simpl in *.
    split; intros ?; rewrite (Settled (i + 1)), (Settled i), odd_next by (simpl; lia);
      intros ?%(repeat_injective _ _ _ (some_marker _ valid)); now destruct Nat.odd.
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
    unfold word_length. intros [(u & Hi & Hu & ->) | (p & u & -> & Hp & Hu & ->)]%near_cases Hq.
    - pose proof (some_marker _ valid). apply bit_old with C1; simpl; lia.
    - apply bit_new with S3; simpl; lia.
  Qed.

  (** The last marker's flips and the next first marker's flips touch different positions. *)
  Lemma across_geodesic p u v : p + 1 < blocks code ->
    2 * L + 2 * step p <= u < 3 * L + 2 * step p -> v <= L ->
    distance (encode code (r p + u)) (encode code (r (p + 1) + v)) = gap (r p + u) (r (p + 1) + v).
  Proof.
    intros Next [Late Hu] Early. assert (Hp : p < blocks code) by lia.
    assert (Hv : v < 3 * L + 2 * step (p + 1)) by lia.
    pose proof (value_distance Hp Hu). pose proof (value_distance Next Hv). unfold gap.
    rewrite (distance_via _ (w (p + 1))); rewrite ?value_length, ?milestone_length; auto; try lia.
    intros q. destruct (le_lt_dec L q).
    - right. apply bit_old with C1; simpl; lia.
    - left. apply bit_new with C1; simpl; lia.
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
