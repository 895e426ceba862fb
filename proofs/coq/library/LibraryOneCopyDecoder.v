(** * The functions of [_one_copy/_one_word.py] that decode

    The model compares the received word with every word of its windows.  The library splits a
    window into runs, in each of which the positions flip from left to right, and finds the nearest
    word of a run by unary decoding.  This file shows that both ways give the same value. *)

From RobustGray Require Export LibraryOneCopyWords.

Lemma walk_walk a : forall b u v t, length a = length b -> u + t <= v ->
  walk (walk a b u) (walk a b v) t = walk a b (u + t).
Proof.
  induction a as [|x a IH]; intros [|y b] u v t [=] Fits; auto. cbn [walk].
  destruct u, v, t; cbn [Nat.eqb Nat.add]; rewrite ?xorb_nilpotent, IH by lia.
  all: do 2 f_equal; destruct xorb; simpl; lia.
Qed.

Section Decoder.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Context {decoders : Decoders} {python : Library.one_copy_Code}.
  Hypothesis made : stands_for (code := code) decoders python.
  Notation C := (base code).
  Notation B := (header code).
  Notation k := (dimension C).
  Notation n := (base_length C).
  Notation T := (period code).
  Notation count := (length (steps C)).
  Notation e := (label_flips code).
  Notation g := (one_copy_encode code).
  Notation G j := (int_of (g j)).
  Notation H := (header_word code).
  Notation x := (base_chunk C).

  Let base_valid := valid_base _ valid.

  (** ** Runs of words *)

  (** The header's way to step [s] and the step's own flip make one walk, and so does any part. *)
  Lemma left_to_right s first last : first <= last -> last <= s * T + 1 <= first + T ->
    distance (g first) (g last) = last - first /\
    forall t, t <= last - first -> g (first + t) = walk (g first) (g last) t.
  Proof.
    intros Order Range. pose proof (base_chunk_step base_valid s) as One.
    pose proof (sizes valid) as Sizes. pose (start := s * T + 1 - T).
    assert (Far : distance (H (s - 1)) (H s) + start = s * T).
    { destruct s as [|s]; [rewrite distance_self; lia|].
      rewrite <- (Nat.add_1_r s), Nat.add_sub, header_distance by auto. lia. }
    assert (Walk : forall j, start <= j <= s * T + 1 ->
      g j = walk (H (s - 1) ++ x s) (H s ++ x (s + 1)) (j - start)).
    { intros j Hj. rewrite walk_app by measure. destruct (le_lt_dec (s * T) j).
      - rewrite (encode_at valid s), walk_none, (walk_done (H _)) by measure. f_equal.
        destruct (Nat.eq_dec j (s * T)); [rewrite walk_none | rewrite walk_done]; try measure;
          f_equal; lia.
      - destruct s as [|s]; [lia|]. rewrite <- (Nat.add_1_r s), Nat.add_sub in *.
        rewrite (encode_at valid s), (walk_none (x _)) by lia. do 2 f_equal; lia. }
    rewrite !Walk, walk_distance by (rewrite ?distance_app; measure). split; [unfold gap; lia|].
    intros. rewrite Walk, walk_walk by measure. f_equal. lia.
  Qed.

  Lemma header_runs s : has_runs B (add (H s) (H (s + 1))) (e s) (T - 1).
  Proof. apply frame_runs; [apply valid | measure.. | now apply header_distance]. Qed.

  Lemma flips_behind_ok case s : case <> Case2 -> s < count ->
    let first := fst (window_ends code case s) in
    returns (Library.one_copy_flips_behind python (case_number case) #s (G (s * T))) (fun window =>
      first <= s * T < first + T /\ Z.shiftl window #n = Z.lxor (G first) (G (s * T))).
  Proof.
    intros Case Hs. unfold Library.one_copy_flips_behind. rewrite (its_frame _ _ made).
    pose proof (sizes valid) as Sizes. destruct s as [|s].
    { apply returns_ok. rewrite Z.shiftl_0_l. replace (fst _) with 0 by now destruct case.
      now rewrite Z.lxor_nilpotent; split; [lia|]. }
    branch. destruct (header_runs s) as [_ Last _ Three _].
    pose proof (proj2 (second_distance valid s)). unfold window_ends. cbn [Nat.eqb].
    replace (S s - 1) with s by lia. destruct case; try easy; cbn [case_number Z.eqb Pos.eqb fst].
    - replace (#(S s) - 1)%Z with (#s) by lia. via (header_changes_ok valid decoders made).
      rewrite add_comm, <- (Nat.add_1_r s), Three. apply returns_ok.
      split; [|apply header_run]; measure.
    - rewrite Last. apply returns_ok. split; [|apply header_run]; measure.
  Qed.

  Lemma flips_ahead_ok case s : case <> Case1 -> s < count ->
    let last := snd (window_ends code case s) in
    returns (Library.one_copy_flips_ahead python (case_number case) #s (G (s * T))) (fun window =>
      s * T < last <= s * T + T /\ Z.shiftl window #n = Z.lxor (G (s * T + 1)) (G last)).
  Proof.
    intros Case Hs. unfold Library.one_copy_flips_ahead, window_ends.
    rewrite (its_frame _ _ made), (its_last _ _ made). pose proof (sizes valid) as Sizes.
    pose proof (proj2 (second_distance valid s)) as Short.
    destruct (header_runs s) as [First _ Three _ _]. branch.
    - assert (count = s + 1) as E by lia. apply returns_ok.
      rewrite <- (no_run (add (H s) (H (s + 1))) 0).
      destruct case; try easy; cbn [snd]; (split; [|apply header_run]); measure.
    - assert ((s + 2) * T <= count * T) by (apply Nat.mul_le_mono_r; lia).
      destruct case; try easy; cbn [case_number Z.eqb Pos.eqb snd].
      + replace (#s + 1)%Z with (#(s + 1)) by lia. via (header_changes_ok valid decoders made).
        rewrite Three. apply returns_ok. split; [|apply header_run]; measure.
      + rewrite First. apply returns_ok. split; [|apply header_run]; measure.
  Qed.

  (** ** Guesses *)

  Context {word : bits} (received : length word = one_copy_length code).
  Notation cost := (fun j => distance word (g j)).

  (** Each guess stands for one of the values, and each value is no better than some guess. *)
  Definition serve (values : list nat) (guesses : list (Z * Z * Z * Z)) : Prop :=
    (forall guess, In guess guesses -> exists j, offers g word guess j /\ In j values) /\
    forall j, In j values -> matched g word guesses j.

  Lemma serve_app some others first second :
    serve some first -> serve others second -> serve (some ++ others) (first ++ second).
  Proof.
    intros [Sound Full] [Sound' Full']. unfold serve, matched. split.
    - intros guess [(j & ? & ?)%Sound | (j & ? & ?)%Sound']%in_app_or; eauto with datatypes.
    - intros j [(? & ? & ? & ?)%Full | (? & ? & ? & ?)%Full']%in_app_or; eauto 6 with datatypes.
  Qed.

  Lemma serve_same values others guesses : serve values guesses ->
    (forall j, In j others <-> In j values) -> serve others guesses.
  Proof. unfold serve. intros Serves Same. now setoid_rewrite Same. Qed.

  Lemma guess_ok s first last origin window : first <= last -> last <= s * T + 1 <= first + T ->
    origin = G first -> window = Z.lxor (G first) (G last) ->
    returns (Library.one_copy_guess (int_of word) #first origin window)
      (fun guess => serve (seq first (last + 1 - first)) [guess]).
  Proof.
    intros Order [Weight Walk]%(left_to_right s _ _ Order) -> ->. unfold Library.one_copy_guess.
    rewrite !lxor_words, unary_decode_ok by measure. apply returns_ok. unfold distance in Weight.
    pose proof (count_seen_first (add word (g first)) (add (g first) (g last))) as Best.
    pose proof (count_seen_range (add word (g first)) (add (g first) (g last))) as Range.
    set (t := count_seen _ _) in *. set (guess := (_, _)).
    assert (Offers : offers g word guess (first + t)).
    { cbn. rewrite count_word, lxor_words, <- walk_ones_from, <- Walk; measure. }
    assert (In (first + t) (seq first (last + 1 - first))) by (apply in_seq; lia).
    split; [intros ? [<- | []]; eauto|]. intros other ?%in_seq. exists guess, (first + t).
    do 2 (split; [simpl; auto|]). specialize (Best (other - first) ltac:(measure)).
    unfold before, distance in *.
    rewrite !add_assoc, <- !walk_ones_from, <- !Walk in Best by measure.
    replace (first + (other - first)) with other in Best; lia.
  Qed.

  Lemma guesses_ok case s : s < count ->
    returns (Library.one_copy_guesses python (int_of word) (case_number case) #s)
      (serve (window code case s)).
  Proof.
    intros Hs. unfold Library.one_copy_guesses. rewrite (its_n _ _ made), (its_period _ _ made).
    via (step_word_ok valid decoders made). replace (#s * #T + 1)%Z with (#(s * T + 1)) by lia.
    pose proof (fun Case => flips_behind_ok case s Case Hs) as Behind.
    pose proof (fun Case => flips_ahead_ok case s Case Hs) as Ahead.
    assert (Ends : (case = Case1 -> snd (window_ends code case s) = s * T) /\
                   (case = Case2 -> fst (window_ends code case s) = s * T + 1))
      by (split; intros ->; auto; now destruct s).
    unfold window. destruct window_ends as [first last], Ends as [End1 End2]. cbn [fst snd] in *.
    destruct case; cbn [case_number Z.eqb Pos.eqb negb] in *.
    1, 3: call Behind as behind [Early Mask]; [easy|]; rewrite Mask.
    1, 2: destruct (left_to_right s first (s * T)) as [Far _]; [lia..|]; unfold distance in Far.
    1, 2: replace (#s * #T - _)%Z with (#first) by (rewrite lxor_words, count_word; measure).
    - rewrite End1 by auto.
      call (guess_ok s first (s * T)) as guess Serves; [lia || xor_algebra..|].
      now apply returns_ok.
    - call (guess_ok s first (s * T + 1)) as guess Serves; [lia || xor_algebra..|].
      call Ahead as ahead [Late Mask']; [easy|].
      call (guess_ok (s + 1) _ last) as guess' Serves'; [lia || xor_algebra..|].
      apply returns_ok. eapply serve_same; [apply (serve_app _ _ _ _ Serves Serves')|].
      intros j. rewrite in_app_iff, !in_seq. lia.
    - rewrite End2 by auto. call Ahead as ahead [Late Mask']; [easy|].
      call (guess_ok (s + 1) _ last) as guess Serves; [lia || xor_algebra..|]. now apply returns_ok.
  Qed.

  (** ** From the header to the steps *)

  Notation case := (read_case code word).
  Notation label := (read_label code decoders word).
  Notation attempts := (tries code decoders word).

  Lemma label_copy_ok : Library.one_copy_label_copy python (Z.shiftr (int_of word) #n)
    (case_number case) (Z.b2z (read_marker code word S3)) = Ok (int_of (read_copy code word)).
  Proof.
    unfold Library.one_copy_label_copy, read_copy. rewrite (its_frame _ _ made).
    step by now apply full_copy_ok. destruct case; auto.
    rewrite <- lxor_words, (Z.lxor_comm (int_of (repeat _ _)))
      by (rewrite header_chunk_size; measure).
    destruct read_marker; auto. now rewrite int_of_repeat, Z.lxor_0_r.
  Qed.

  Lemma place_ok :
    returns (Library.one_copy_place python (int_of (header_decoder decoders (read_copy code word))))
      (fun found => exists z q, found = (#z, #(rank (row C z) q)) /\ z < k /\
        bit (row C z) q = true /\ nth label (labels C) (0, 0) = (z, q)).
  Proof.
    pose proof (some_label base_valid).
    destruct (ones_cover (row C) k label) as (z & q & Hz & One & E);
      [unfold read_label; fold (labels C); lia|].
    destruct (ones_place (row C) k z q Hz One) as [_ Found]. rewrite <- E in Found.
    rewrite place_rank in E. pose proof (proj1 (support_rank _ _ One)) as Rank.
    unfold Library.one_copy_place. apply returns_step with (#(length (labels C))).
    { rewrite (its_labels _ _ made). unfold first_labels, labels.
      rewrite seq_S, map_app, ones_length. apply index_last. }
    tidy. replace (Z.min _ _) with (#label) by (rewrite int_of_binary; unfold read_label; lia).
    apply returns_step with (#(S z)).
    { rewrite (its_labels _ _ made). unfold first_labels.
      apply (bisect_ok 0%Z); rewrite map_length, seq_length; [lia|]. intros i Hi.
      rewrite (nth_map_inside _ 0), seq_nth by measure. change (Py.less _) with Z.ltb.
      generalize (place_mono (row C) (0 + i) z), (place_mono (row C) (S z) (0 + i)).
      rewrite place_next. lia. }
    replace (#(S z) - 1)%Z with (#z) by lia. via (first_label_ok decoders made).
    apply returns_ok. exists z, q. split; auto. f_equal. lia.
  Qed.

  Lemma tries_ok z q : z < k -> bit (row C z) q = true -> nth label (labels C) (0, 0) = (z, q) ->
    Library.one_copy_tries python (int_of word) (case_number case) #z #(rank (row C z) q)
    = Ok (map int_of attempts).
  Proof.
    intros Hz One Label. unfold Library.one_copy_tries, tries.
    rewrite Label, (its_n _ _ made), (row_ok decoders made) by auto. run.
    unfold one_copy_length in received.
    rewrite all_ones, low_word. replace (length word - n) with (word_length B) by lia.
    replace (#(rank _ q) + 1)%Z with (#(rank (row C z) (S q))) by (rewrite rank_succ; lia).
    cbn [bind]. rewrite !unary_encode_ok by apply rank_le.
    destruct case; cbn [map]; now rewrite !invert_word by (rewrite row_length; measure).
  Qed.

  Lemma step_of_ok z q message : nth label (labels C) (0, 0) = (z, q) -> length message = k ->
    Library.one_copy_step_of python (int_of message) #(rank (row C z) q)
    = Ok #(step_of code label (reflected_index message)).
  Proof.
    intros Label Length. unfold Library.one_copy_step_of, step_of.
    rewrite Label, (its_last _ _ made).
    pose proof (reflected_index_bound message) as Bound. rewrite Length in Bound. via unreflect_ok.
    via (start_of_ok (steps_numbered valid) (its_starts _ _ made)). f_equal. unfold rank. lia.
  Qed.

  Lemma estimate_decided guesses : serve (candidates code decoders word) guesses ->
    decides g word guesses (one_copy_decode code decoders word).
  Proof.
    intros [Sound Full]. pose proof (estimate_spec valid decoders word) as [Some%in_flat_map _].
    split; [now apply Full|]. intros guess (j & Offers & Member)%Sound. exists j. split; auto.
    clear - Member. unfold one_copy_decode. destruct candidates; [easy|].
    now apply (nearer_least cost).
  Qed.

  Lemma serve_gathered {A} (view : A -> Z) values body items :
    (forall item, returns (body (view item)) (serve (values item))) ->
    returns (Py.gather (map view items) body) (serve (flat_map values items)).
  Proof.
    intros Each. induction items as [|item items (others & E' & Others)]; [now apply returns_ok|].
    destruct (Each item) as (first & E & First). unfold Py.gather in *. cbn [map Py.each].
    rewrite E. destruct Py.each; [|easy]. injection E' as <-. now apply returns_ok, serve_app.
  Qed.

  Context {order : Py.SetOrder}.

  Lemma decode_ok :
    Library.one_copy_decode python (int_of word) = Ok #(one_copy_decode code decoders word).
  Proof.
    apply returns_eq. unfold Library.one_copy_decode.
    rewrite (its_n _ _ made), (its_frame _ _ made).
    run. step by (apply votes_ok; auto; apply valid). via case_of_ok. step by apply label_copy_ok.
    apply returns_step with (int_of (header_decoder decoders (read_copy code word))).
    { apply made. unfold read_copy.
      destruct case; rewrite ?add_length, header_chunk_size by auto; cbn; measure. }
    call place_ok as found (z & q & -> & Hz & One & Label). step by now apply tries_ok.
    pose (message attempt := int_of (base_decoder decoders attempt)).
    pose (step item := step_of code label (reflected_index (bits_of k item))).
    assert (Decodes := fun attempt Tried =>
      its_base_decoder _ _ made attempt (tries_length code decoders word received attempt Tried)).
    step by (apply (each_map _ message); intros attempt [_ ->]%Decodes; reflexivity).
    set (messages := Py.arrange _).
    assert (Messages : forall item, In item messages <-> In item (map message attempts)).
    { intros item. rewrite <- (distinct_In Z.eqb Z.eqb_eq (map _ _)).
      split; apply Permutation_in; [symmetry|]; apply Py.rearranges. }
    apply returns_step with (map (fun item => #(step item)) messages).
    { apply each_ok. intros ? (attempt & <- & [Long _]%Decodes)%Messages%in_map_iff.
      unfold step, message. rewrite (step_of_ok z q), <- Long, bits_of_int; auto. }
    call (serve_gathered _ (fun item => window code case (step item))) as guesses Serves.
    { intros item. call guesses_ok as guesses Serves; [now apply step_of_range|].
      step by (apply (gather_ok (fun guess => [guess])); auto). apply returns_ok.
      replace (flat_map _ guesses) with guesses; auto. clear. induction guesses; cbn; congruence. }
    rewrite (closest_ok g word guesses (one_copy_decode code decoders word));
      [now apply returns_ok|].
    apply estimate_decided, (serve_same _ _ _ Serves). intros j. unfold candidates.
    replace (flat_map _ (read_blocks _ _ _))
      with (flat_map (fun item => window code case (step item)) (map message attempts)).
    - rewrite !in_flat_map. now setoid_rewrite Messages.
    - rewrite blocks_of_tries, !flat_map_concat_map, !map_map. f_equal. apply map_ext_in.
      intros attempt [Long _]%Decodes. unfold step, message. now rewrite <- Long, bits_of_int.
  Qed.
End Decoder.
