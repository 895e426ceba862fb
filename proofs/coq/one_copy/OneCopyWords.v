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

Lemma walk_done a : forall b u, length a = length b -> distance a b <= u -> walk a b u = b.
Proof.
  induction a as [|x a IH]; intros [|y b] u H; try easy. rewrite distance_cons. simpl in *.
  intros Far. rewrite IH by lia. destruct x, y; simpl in *; compare_all; auto; lia.
Qed.

Lemma distance_opposite a c : distance (repeat a c) (repeat (negb a) c) = c.
Proof. unfold distance. rewrite add_repeat, weight_repeat. now destruct a. Qed.

Lemma distance_complemented a x : forall y, length x = length y ->
  distance (add (repeat a (length x)) x) (add (repeat (negb a) (length x)) y) + distance x y
  = length x.
Proof.
  induction x as [|b x IH]; intros [|c y] H; try easy. cbn [length repeat add] in *.
  rewrite !distance_cons. specialize (IH y). destruct a, b, c; simpl in *; lia.
Qed.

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

  Lemma second_length s : length (second s) = m.
  Proof. now rewrite add_length, repeat_length, label_word_length, Nat.min_id. Qed.

  Lemma mark_distance s : distance (mark s) (mark (s + 1)) = L.
  Proof. rewrite odd_next. apply distance_opposite. Qed.

  Lemma second_distance s : distance (second s) (second (s + 1)) = m - e s /\ e s <= m.
  Proof.
    pose proof (distance_complemented (Nat.odd s) (b s) (b (s + 1))) as Sum.
    rewrite !label_word_length, <- odd_next in Sum. unfold label_flips. lia.
  Qed.

  Ltac lengths :=
    rewrite ?app_length, ?walk_length, ?second_length, ?repeat_length, ?label_word_length.

  Lemma header_length s : length (H s) = word_length (header code).
  Proof. unfold header_word, word_length. lengths. lia. Qed.

  Lemma header_distance s : distance (H s) (H (s + 1)) = T - 1.
  Proof.
    unfold header_word, period. rewrite !distance_app, !mark_distance by now lengths.
    pose proof (second_distance s). fold (e s). lia.
  Qed.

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
    rewrite !walk_app, !mark_distance, Rest by now lengths. fold (e s).
    do 2 f_equal. f_equal; [|f_equal]; f_equal; lia.
  Qed.

  Lemma encode_before s r : r < T ->
    g (s * T + r) = walk (H s) (H (s + 1)) (r - 1) ++ x (s + Nat.min r 1).
  Proof.
    intros Hr. unfold one_copy_encode.
    rewrite <- (Nat.div_unique _ T s r), <- (Nat.mod_unique _ T s r) by lia. f_equal.
    - rewrite <- walk_splice by now rewrite !header_length. f_equal. apply support_nth.
      fold (distance (H s) (H (s + 1))). rewrite header_distance. pose proof sizes. lia.
    - f_equal. compare_all; lia.
  Qed.

  Lemma encode_at s r : r <= T ->
    g (s * T + r) = walk (H s) (H (s + 1)) (r - 1) ++ x (s + Nat.min r 1).
  Proof.
    intros [Hr | ->]%Nat.lt_eq_cases; [now apply encode_before|]. pose proof sizes.
    replace (s * T + T) with ((s + 1) * T + 0) by lia.
    rewrite encode_before, walk_none, walk_done by (rewrite ?header_length, ?header_distance; lia).
    do 2 f_equal. lia.
  Qed.

  Lemma coordinates j : exists s r, j = s * T + r /\ r < T.
  Proof.
    exists (j / T), (j mod T). pose proof sizes. pose proof (Nat.div_mod j T).
    pose proof (Nat.mod_upper_bound j T). lia.
  Qed.

  Lemma one_copy_encode_length j : length (g j) = one_copy_length code.
  Proof.
    destruct (coordinates j) as (s & r & -> & ?).
    now rewrite encode_before, app_length, walk_length, header_length, base_chunk_length.
  Qed.

  Lemma part_at s r name : r <= T -> part name (g (s * T + r)) = piece s (r - 1) name.
  Proof.
    intros Hr. rewrite encode_at, header_pieces, <- !app_assoc by auto. unfold chunk, chunk_length.
    destruct name; simpl; repeat (rewrite slice_skip by (lengths; lia)).
    all: apply slice_front; lengths; lia.
  Qed.

  Lemma rest_at s r : r <= T -> rest (g (s * T + r)) = x (s + Nat.min r 1).
  Proof.
    intros Hr. rewrite encode_at, skipn_app, skipn_all2, walk_length, header_length, Nat.sub_diag;
      rewrite ?walk_length, ?header_length; auto.
  Qed.

  Lemma chunk_gap s r r' : distance (x (s + Nat.min r 1)) (x (s + Nat.min r' 1))
    = gap (Nat.min r 1) (Nat.min r' 1).
  Proof.
    pose proof (base_chunk_step base_valid s).
    destruct r, r'; simpl; rewrite ?Nat.min_0_r, ?distance_self, ?Nat.add_0_r; auto.
    now rewrite distance_comm.
  Qed.

  Lemma straight_within s r r' : r <= T -> r' <= T ->
    distance (g (s * T + r)) (g (s * T + r')) = gap r r'.
  Proof.
    intros. rewrite !encode_at, distance_app, walk_distance, chunk_gap
      by (rewrite ?header_distance, ?walk_length; lia).
    unfold gap. lia.
  Qed.

  Lemma one_copy_gray j : distance (g j) (g (j + 1)) = 1.
  Proof.
    destruct (coordinates j) as (s & r & -> & ?).
    rewrite <- Nat.add_assoc, straight_within; unfold gap; lia.
  Qed.

  Lemma neighbours j : length (g j) = one_copy_length code /\
    length (g (j + 1)) = one_copy_length code /\ distance (g j) (g (j + 1)) = 1.
  Proof. auto using one_copy_encode_length, one_copy_gray. Qed.

  (** Simplifies the walk of each chunk that has made none of its flips, or all of them. *)
  Ltac settle s :=
    pose proof (proj2 (second_distance s)); cbn [piece];
    repeat match goal with |- context [walk ?one ?other ?u] =>
      first [ rewrite (walk_none one other u) by lia
            | rewrite (walk_done one other u)
                by (lengths; rewrite ?mark_distance, ?(proj1 (second_distance s)); fold (e s);
                  lia) ] end.

  (** The last marker flips, then the base chunk, then the first marker. *)
  Lemma straight_across s r r' : T <= r + L -> r <= T -> r' <= L + 1 ->
    distance (g (s * T + r)) (g ((s + 1) * T + r')) + r = T + r'.
  Proof.
    intros Late Hr Hr'. destruct sizes as (? & ? & _). rewrite !encode_at, !header_pieces by lia.
    settle s. rewrite !distance_app, !distance_self by now lengths.
    replace (s + Nat.min r 1) with (s + 1 + Nat.min 0 1) by lia. rewrite chunk_gap.
    rewrite <- (walk_zero (mark (s + 1)) (mark (s + 1 + 1))) at 1.
    rewrite walk_distance by (rewrite mark_distance; lia).
    pose proof (walk_distance (mark s) (mark (s + 1)) (r - 1 - (2 * L + m)) L) as Last.
    rewrite (walk_done _ _ L), mark_distance in Last by (rewrite ?mark_distance; now lengths).
    rewrite Last by lia. clear Last. unfold gap. cbn [Nat.min Nat.sub]. rewrite !Nat.sub_0_r. lia.
  Qed.

  (** ** Windows, in the coordinates j = sT + r *)

  Inductive within : Case -> nat -> nat -> Prop :=
  | first_value : within Case1 0 (0 * T + 0)
  | arriving s r : 1 + L + e s <= r <= T -> within Case1 (s + 1) (s * T + r)
  | leaving s r : 1 <= r <= 1 + 2 * L + e s -> within Case2 s (s * T + r)
  | just_before s r : T <= r + L -> r <= T -> within Case3 (s + 1) (s * T + r)
  | just_after s r : r <= L + 1 -> within Case3 s (s * T + r).

  Lemma window_In case s j : s < count -> In j (window code case s) <-> j < N /\ within case s j.
  Proof.
    intros Hs. pose proof sizes. assert (s * T + 2 <= N) by nia. unfold window, window_ends. split.
    - destruct case; [destruct s as [|s]; cbn [Nat.eqb] | |]; intros In%in_seq; (split; [lia|]).
      + replace j with (0 * T + 0) by lia. constructor.
      + replace (S s - 1) with s in In by lia. replace j with (s * T + (j - s * T)) by lia.
        rewrite <- Nat.add_1_r. constructor. lia.
      + replace j with (s * T + (j - s * T)) by lia. constructor. lia.
      + destruct (le_lt_dec (s * T) j); [|destruct s as [|s]; [lia|]];
          replace j with (s * T + (j - s * T)) by lia.
        * apply just_after. lia.
        * rewrite <- Nat.add_1_r. apply just_before; lia.
    - intros [Hj Within]. destruct Within; compare_all; rewrite ?Nat.add_sub; apply in_seq; lia.
  Qed.

  Lemma window_inhabited case s : s < count -> exists j, In j (window code case s).
  Proof.
    intros Hs. pose proof sizes. assert (s * T + 2 <= N) by nia.
    exists (s * T + match case with Case2 => 1 | _ => 0 end). unfold window, window_ends.
    destruct case; compare_all; apply in_seq; try lia.
    pose proof (second_distance (s - 1)). destruct s; [lia|]. replace (S s - 1) with s in * by lia.
    lia.
  Qed.

  Lemma window_straight case s j j' : within case s j -> within case s j' ->
    distance (g j) (g j') = gap j j'.
  Proof.
    destruct sizes as (? & ? & _). pose proof (proj2 (second_distance s)).
    intros One Other. destruct One as [|s r|s r|s r|s r];
      inversion Other as [|s' r' ? E|s' r'|s' r' ? E|s' r']; subst; try lia;
      try (assert (s' = s) as -> by lia);
      try (rewrite straight_within by lia; unfold gap; lia).
    - pose proof (straight_across s r r'). unfold gap. lia.
    - pose proof (straight_across s' r' r). rewrite distance_comm. unfold gap. lia.
  Qed.

  Lemma window_content case s j : within case s j ->
    match case with
    | Case1 => part C1 (g j) = b s /\ rest (g j) = x s
    | Case2 => part C2 (g j) = second s /\ rest (g j) = x (s + 1)
    | Case3 => part C1 (g j) = b s /\ part S2 (g j) = mark s /\
               (rest (g j) = x s \/ rest (g j) = x (s + 1))
    end.
  Proof.
    destruct sizes as (? & ? & _). pose proof (proj2 (second_distance s)).
    intros [|t r|t r|t r|t r]; try pose proof (proj2 (second_distance t));
      rewrite !part_at, rest_at by lia; try settle t; settle 0; repeat split; try (f_equal; lia).
    - left. f_equal. lia.
    - destruct r; [left | right]; f_equal; lia.
  Qed.

  (** With the full markers read right, the value lies in the window of the due step. *)
  Lemma markers_locate word j : j < N -> markers_read_right code word j ->
    let case := read_case code word in let s := due_step code case j in
    s < count /\ within case s j /\ (case = Case2 -> read_marker code word S3 = Nat.odd s).
  Proof.
    intros Hj Right. pose proof sizes. destruct (coordinates j) as (s & r & -> & Hr).
    assert (Inside : s < count /\ (1 < r -> s + 1 < count)) by nia.
    pose proof (second_distance s) as [_ Short].
    assert (Read : forall name u, is_marker name = true ->
      piece s (r - 1) name = walk (mark s) (mark (s + 1)) u ->
      if eqb (read_marker code word name) (Nat.odd s) then u < L else 0 < u).
    { intros name u Marker E. specialize (Right name Marker). rewrite part_at, E in Right by lia.
      destruct (eqb_spec (read_marker code word name) (Nat.odd s)) as [Same | Other];
        apply Nat.nle_gt; contradict Right.
      - now rewrite walk_done, Same, odd_next by (rewrite ?mark_distance; now lengths).
      - rewrite walk_none by lia. now destruct (read_marker _ _ _), (Nat.odd s). }
    pose proof (Read S1 _ eq_refl eq_refl) as First.
    pose proof (Read S2 _ eq_refl eq_refl) as Second.
    pose proof (Read S3 _ eq_refl eq_refl) as Third. clear Read Right.
    assert (Here : forall u, u < T -> (s * T + u) / T = s)
      by (intros u ?; symmetry; apply Nat.div_unique with u; lia).
    assert (Next : forall u, T <= u < 2 * T -> (s * T + u) / T = s + 1)
      by (intros u ?; symmetry; apply Nat.div_unique with (u - T); lia).
    unfold read_case, due_step. cbv zeta. rewrite <- Nat.add_assoc.
    destruct (read_marker code word S1), (read_marker code word S2), (read_marker code word S3),
      (Nat.odd s) eqn:Parity; cbn [eqb] in *; try lia;
      first [rewrite Here by lia | rewrite Next by lia];
      (split; [lia | split; [constructor; lia | easy]]).
  Qed.
End Words.
