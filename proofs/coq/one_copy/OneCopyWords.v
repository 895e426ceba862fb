(** * The words of the one-copy code, and its windows

    A word is a header on its walk from H_s to H_(s+1), followed by a base chunk.  A window is the
    range of values that the decoder considers.  Within a window no position flips twice, and the
    copy of the label that the decoder reads does not change. *)

From RobustGray Require Export OneCopySteps.

Lemma distance_app a b c d : length a = length b ->
  distance (a ++ c) (b ++ d) = distance a b + distance c d.
Proof. intros. unfold distance. now rewrite add_app, weight_app. Qed.

Lemma walk_app a : forall b c d u, length a = length b ->
  walk (a ++ c) (b ++ d) u = walk a b u ++ walk c d (u - distance a b).
Proof.
  induction a as [|x a IH]; intros [|y b] c d u H; try easy; [cbn; now rewrite Nat.sub_0_r|].
  rewrite distance_cons. simpl in *. now rewrite IH, Nat.sub_add_distr by lia.
Qed.

Lemma walk_none a b u : u = 0 -> walk a b u = a.
Proof. intros ->. apply walk_zero. Qed.

Lemma walk_ends a : forall b u,
  distance a (walk a b u) = Nat.min u (distance a b) /\ distance (walk a b u) b = distance a b - u.
Proof.
  induction a as [|x a IH]; intros [|y b] u; try (rewrite distance_self; cbn; lia). cbn [walk].
  rewrite !distance_cons. destruct (IH b (u - Nat.b2n (xorb x y))) as [-> ->]. compare_all; lia.
Qed.

Lemma walk_done a b u : length a = length b -> distance a b <= u -> walk a b u = b.
Proof. intros. pose proof (walk_ends a b u). apply distance_zero; measure. Qed.

Section Words.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation L := (marker (header code)).
  Notation m := (base_length (header code)).
  Notation T := (period code).
  Notation N := (one_copy_size code).
  Notation count := (length (steps (base code))).
  Notation b := (label_word code).
  Notation e := (label_flips code).
  Notation H := (header_word code).
  Notation x := (base_chunk (base code)).
  Notation g := (one_copy_encode code).
  Notation mark s := (repeat (Nat.odd s) L).
  Notation second s := (add (repeat (Nat.odd s) m) (b s)).
  Notation part := (chunk (header code)).
  Notation rest := (skipn (word_length (header code))).

  Let base_valid := valid_base _ valid.

  Lemma sizes : 1 <= L /\ T = 3 * L + m + 1 /\ 1 <= count /\ N + T = count * T + 2.
  Proof.
    pose proof (some_step base_valid). repeat split; [apply valid | easy |].
    unfold one_copy_size. destruct count; lia.
  Qed.

  Lemma label_word_length s : length (b s) = m.
  Proof. apply base_encode_length, valid. Qed.

  Hint Rewrite label_word_length : measures.

  Lemma mark_distance s : distance (mark s) (mark (s + 1)) = L.
  Proof. unfold distance. rewrite odd_next, add_repeat, weight_repeat. now destruct Nat.odd. Qed.

  Lemma second_distance s : distance (second s) (second (s + 1)) = m - e s /\ e s <= m.
  Proof.
    pose proof (weight_complement (add (b (s + 1)) (b s))) as Sum. unfold label_flips, distance.
    rewrite <- add_ones, add_length, !label_word_length, Nat.min_id in Sum.
    rewrite add_assoc, !(add_comm (b s)), add_assoc, <- add_assoc, add_repeat, odd_next.
    destruct Nat.odd; simpl; lia.
  Qed.

  Lemma header_length s : length (H s) = word_length (header code).
  Proof. unfold header_word, word_length. measure. Qed.

  Lemma header_distance s : distance (H s) (H (s + 1)) = T - 1.
  Proof.
    unfold header_word, period. rewrite !distance_app, !mark_distance by measure.
    pose proof (second_distance s). fold (e s). lia.
  Qed.

  Hint Rewrite header_length header_distance mark_distance
    (fun s => proj1 (second_distance s)) : measures.

  (** Each chunk of the header, [u] flips after H_s. *)
  Definition piece (s u : nat) (name : Chunk) : bits :=
    match name with
    | S1 => walk (mark s) (mark (s + 1)) u
    | C1 => walk (b s) (b (s + 1)) (u - L)
    | S2 => walk (mark s) (mark (s + 1)) (u - (L + e s))
    | C2 => walk (second s) (second (s + 1)) (u - (2 * L + e s))
    | S3 => walk (mark s) (mark (s + 1)) (u - (2 * L + m))
    end.

  Lemma header_pieces s u : walk (H s) (H (s + 1)) u
    = piece s u S1 ++ piece s u C1 ++ piece s u S2 ++ piece s u C2 ++ piece s u S3.
  Proof.
    unfold header_word, piece. destruct (second_distance s) as [Rest ?].
    rewrite !walk_app, !mark_distance, Rest by measure. fold (e s).
    do 2 f_equal. f_equal; [|f_equal]; f_equal; lia.
  Qed.

  Lemma encode_before s r : r < T ->
    g (s * T + r) = walk (H s) (H (s + 1)) (r - 1) ++ x (s + Nat.min r 1).
  Proof.
    intros Hr. unfold one_copy_encode.
    rewrite <- (Nat.div_unique _ T s r), <- (Nat.mod_unique _ T s r), <- walk_splice by measure.
    do 2 f_equal; [apply support_nth | compare_all; lia].
    rewrite (header_distance s : weight _ = _). pose proof sizes. lia.
  Qed.

  Lemma encode_at s j : s * T <= j <= s * T + T ->
    g j = walk (H s) (H (s + 1)) (j - s * T - 1) ++ x (s + Nat.min (j - s * T) 1).
  Proof.
    pose proof sizes. intros [? [? | ->]%Nat.lt_eq_cases].
    - rewrite <- encode_before by lia. f_equal. lia.
    - replace (s * T + T) with ((s + 1) * T + 0) by lia.
      rewrite encode_before, walk_none, walk_done by measure. do 2 f_equal. lia.
  Qed.

  Lemma coordinates j : exists s r, j = s * T + r /\ r < T.
  Proof.
    exists (j / T), (j mod T). pose proof sizes. pose proof (Nat.div_mod j T).
    pose proof (Nat.mod_upper_bound j T). lia.
  Qed.

  Lemma step_at s j : s * T <= j < s * T + T -> j / T = s.
  Proof. symmetry. apply Nat.div_unique with (j - s * T); lia. Qed.

  Lemma one_copy_encode_length j : length (g j) = one_copy_length code.
  Proof. destruct (coordinates j) as (s & r & -> & ?). rewrite encode_before; measure. Qed.

  Lemma parts_at s j : s * T <= j <= s * T + T ->
    (forall name, part name (g j) = piece s (j - s * T - 1) name) /\
    rest (g j) = x (s + Nat.min (j - s * T) 1).
  Proof.
    intros ->%encode_at. split.
    - rewrite header_pieces, <- !app_assoc. unfold chunk, chunk_length.
      intros []; simpl; repeat (rewrite slice_skip by measure); apply slice_front; measure.
    - rewrite skipn_app, skipn_all2, walk_length, header_length, Nat.sub_diag; measure.
  Qed.

  Lemma chunk_gap s r r' : distance (x (s + Nat.min r 1)) (x (s + Nat.min r' 1))
    = gap (Nat.min r 1) (Nat.min r' 1).
  Proof.
    pose proof (base_chunk_step base_valid s).
    destruct r, r'; simpl; rewrite ?Nat.min_0_r, ?distance_self, ?Nat.add_0_r; auto.
    now rewrite distance_comm.
  Qed.

  Lemma straight_within s j j' : s * T <= j <= s * T + T -> s * T <= j' <= s * T + T ->
    distance (g j) (g j') = gap j j'.
  Proof.
    intros. rewrite !(encode_at s), distance_app, walk_distance, chunk_gap by measure.
    unfold gap. lia.
  Qed.

  Lemma one_copy_gray j : distance (g j) (g (j + 1)) = 1.
  Proof. destruct (coordinates j) as (s & r & ?). rewrite (straight_within s); unfold gap; lia. Qed.

  Lemma neighbours j : length (g j) = one_copy_length code /\
    length (g (j + 1)) = one_copy_length code /\ distance (g j) (g (j + 1)) = 1.
  Proof. auto using one_copy_encode_length, one_copy_gray. Qed.

  (** Simplifies the walk of each chunk that has made none of its flips, or all of them. *)
  Ltac settle s :=
    pose proof (proj2 (second_distance s)); cbn [piece];
    repeat match goal with |- context [walk ?one ?other ?u] =>
      first [ rewrite (walk_none one other u) by lia
            | rewrite (walk_done one other u) by (fold (e s); measure) ] end.

  (** The last marker flips, then the base chunk, then the first marker. *)
  Lemma straight_across s j j' : j <= (s + 1) * T <= j + L ->
    (s + 1) * T <= j' <= (s + 1) * T + 1 + L -> distance (g j) (g j') = gap j j'.
  Proof.
    intros. destruct sizes as (? & ? & _).
    assert (exists r r', j = r + s * T /\ j' = r' + (s + 1) * T) as (r & r' & -> & ->)
      by (exists (j - s * T), (j' - (s + 1) * T); lia).
    rewrite (encode_at s), (encode_at (s + 1)), !Nat.add_sub, !header_pieces by lia. settle s.
    replace (s + Nat.min r 1) with (s + 1 + Nat.min 0 1) by lia.
    rewrite !distance_app, !distance_self, chunk_gap by measure.
    rewrite (proj1 (walk_ends _ _ _)), (proj2 (walk_ends _ _ _)), !mark_distance.
    unfold gap. destruct r'; cbn [Nat.min]; lia.
  Qed.

  (** ** Windows *)

  (** The window's two ends, before the last value cuts it short. *)
  Definition within (case : Case) (s j : nat) : Prop :=
    match case with
    | Case1 => j <= s * T /\ s * T + L + e (s - 1) < j + T
    | Case2 => s * T < j <= s * T + 1 + 2 * L + e s
    | Case3 => s * T <= j + L /\ j <= s * T + 1 + L
    end.

  Lemma window_In case s j : s < count -> In j (window code case s) <-> j < N /\ within case s j.
  Proof.
    intros Hs. pose proof sizes. pose proof (proj2 (second_distance (s - 1))).
    assert (s * T + 2 <= N) by nia. unfold window, window_ends, within.
    destruct case, s; cbn [Nat.eqb]; rewrite in_seq, ?Nat.sub_1_r in *; cbn [pred] in *; lia.
  Qed.

  Lemma window_inhabited case s : s < count -> exists j, In j (window code case s).
  Proof.
    intros Hs. pose proof sizes. pose proof (second_distance (s - 1)).
    exists (s * T + match case with Case2 => 1 | _ => 0 end). apply window_In; auto.
    destruct case; simpl; nia.
  Qed.

  Lemma window_straight case s j j' : within case s j -> within case s j' ->
    distance (g j) (g j') = gap j j'.
  Proof.
    destruct sizes as (? & ? & _). pose proof (proj2 (second_distance s)). unfold within. intros.
    destruct (le_lt_dec (s * T) (Nat.min j j')); [apply (straight_within s); destruct case; lia|].
    destruct s as [|s]; [lia|].
    destruct (le_lt_dec (Nat.max j j') (S s * T)); [apply (straight_within s); destruct case; lia|].
    destruct case; try lia. destruct (le_lt_dec j j'); [|rewrite distance_comm].
    all: rewrite (straight_across s); unfold gap; lia.
  Qed.

  Lemma window_content case s j : within case s j ->
    match case with
    | Case1 => part C1 (g j) = b s /\ rest (g j) = x s
    | Case2 => part C2 (g j) = second s /\ rest (g j) = x (s + 1)
    | Case3 => part C1 (g j) = b s /\ part S2 (g j) = mark s /\
               (rest (g j) = x s \/ rest (g j) = x (s + 1))
    end.
  Proof.
    intros Within. destruct sizes as (? & ? & _). pose proof (proj2 (second_distance s)).
    destruct (le_lt_dec (s * T) j).
    - destruct (parts_at s j) as [Part ->]; [destruct case; simpl in Within; lia|].
      destruct case; simpl in Within; rewrite !Part; settle s; repeat split; try (f_equal; lia).
      destruct (j - s * T); [left | right]; f_equal; lia.
    - destruct s as [|s]; [lia|]. rewrite <- (Nat.add_1_r s) in *.
      destruct case; simpl in Within; rewrite ?Nat.add_sub in Within; [|lia|].
      all: destruct (parts_at s j) as [Part ->]; [lia|]; rewrite !Part; settle s.
      all: replace (Nat.min _ 1) with 1 by lia; auto.
  Qed.

  (** With the full markers read right, the value lies in the window of the due step. *)
  Lemma markers_locate word j : j < N -> markers_read_right code word j ->
    let case := read_case code word in let s := due_step code case j in
    s < count /\ within case s j /\ (case = Case2 -> read_marker code word S3 = Nat.odd s).
  Proof.
    intros Hj Right. destruct (coordinates j) as (s & r & J & Hr), sizes as (? & Period & _ & Size).
    assert (Inside : s < count /\ (1 < r -> s + 1 < count)) by nia. clear Hj Size.
    assert (Read : forall name u, is_marker name = true ->
      piece s (r - 1) name = walk (mark s) (mark (s + 1)) u ->
      if eqb (read_marker code word name) (Nat.odd s) then u < L else 0 < u).
    { intros name u Marker%Right E. rewrite (proj1 (parts_at s j ltac:(lia))) in Marker.
      replace (j - s * T) with r in Marker by lia. rewrite E in Marker.
      destruct (eqb_spec (read_marker code word name) (Nat.odd s)) as [Same | Other];
        apply Nat.nle_gt; contradict Marker.
      - now rewrite walk_done, Same, odd_next by measure.
      - rewrite walk_none by lia. f_equal. lia. }
    generalize (Read S1 _ eq_refl eq_refl) (Read S2 _ eq_refl eq_refl) (Read S3 _ eq_refl eq_refl).
    pose proof (proj2 (second_distance s)). unfold read_case, due_step, within.
    destruct (read_marker code word S1), (read_marker code word S2), (read_marker code word S3),
      (Nat.odd s) eqn:Parity; cbn [eqb]; intros First Second Third; try lia.
    all: first [rewrite (step_at s) by lia | rewrite (step_at (s + 1)), ?Nat.add_sub by lia].
    all: split; [lia | split; [lia | easy]].
  Qed.
End Words.

#[export] Hint Rewrite @label_word_length @header_length @one_copy_encode_length
  using assumption : measures.
