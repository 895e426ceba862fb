(** * The functions of [_one_copy/_one_word.py] that decode

    The model compares the received word with every word of its windows.  The library splits a
    window into runs, in each of which the positions flip from left to right, and finds the nearest
    word of a run by unary decoding.  This file shows that both ways give the same value. *)

From RobustGray Require Export LibraryOneCopyWords.

Section Decoder.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Context {decoders : Decoders} {python : Library.one_copy_Code}.
  Hypothesis made : stands_for (code := code) decoders python.
  Notation C := (base code).
  Notation B := (header code).
  Notation k := (dimension C).
  Notation n := (base_length C).
  Notation L := (marker B).
  Notation m := (base_length B).
  Notation T := (period code).
  Notation count := (length (steps C)).
  Notation e := (label_flips code).
  Notation g := (one_copy_encode code).
  Notation G j := (int_of (g j)).
  Notation changes := (changes (code := code)).
  Notation own_flip := (own_flip (code := code)).
  Notation run_of s u v := (int_of (ones_from u v (changes s))).

  Let base_valid := valid_base _ valid.

  (** ** Runs of words *)

  (** The [flips] words after that of [first] flip the ones of [window << shift], left to right. *)
  Definition runs (shift first flips : nat) (window : Z) : Prop :=
    exists mask, window = int_of mask /\ length mask + shift = one_copy_length code /\
      weight mask = flips /\
      forall t, t <= flips ->
        G (first + t) = Z.lxor (G first) (Z.shiftl (int_of (ones_from 0 t mask)) #shift).

  Lemma empty_run first : runs n first 0 0.
  Proof.
    exists (zeros (word_length B)). rewrite int_of_repeat, repeat_length, weight_repeat.
    repeat split. intros t ->%Nat.le_0_r.
    now rewrite ones_from_none, int_of_repeat, Z.shiftl_0_l, Z.lxor_0_r, Nat.add_0_r by auto.
  Qed.

  Lemma header_run s u v first flips : u <= v < T -> first = s * T + 1 + u -> flips = v - u ->
    runs n first flips (run_of s u v).
  Proof.
    intros Range -> ->. exists (ones_from u v (changes s)).
    rewrite ones_from_length, changes_length, ones_from_weight by auto.
    repeat split; [rewrite (header_distance valid s : weight (changes s) = _); lia|]. intros t Ht.
    rewrite <- (Nat.add_assoc _ u), !(word_at valid), ones_from_ones_from by lia.
    rewrite <- (proj1 (lxor_runs _ 0 u (u + t) ltac:(lia))), Z.shiftl_lxor. xor_algebra.
  Qed.

  Lemma whole_run first flips window : runs n first flips window -> let wide :=
    Z.shiftl window #n in
    runs 0 first flips wide /\ Py.bit_count wide = #flips /\
      Z.lxor (G (first + flips)) wide = G first.
  Proof.
    intros (mask & -> & Length & <- & Run) wide. repeat split.
    - exists (mask ++ zeros n). rewrite app_length, weight_app, weight_repeat, repeat_length.
      repeat split; [apply shiftl_word | lia | lia |]. intros t Ht.
      rewrite Z.shiftl_0_r, ones_from_app, (ones_from_none (zeros n)), repeat_length, <- shiftl_word
        by lia.
      auto.
    - unfold wide. rewrite shiftl_word, count_word, weight_app, weight_repeat. lia.
    - unfold wide. rewrite Run, ones_from_all by auto. xor_algebra.
  Qed.

  Lemma run_and_own_flip first flips window s : runs n first flips window ->
    first + flips = s * T ->
    runs 0 first (flips + 1) (Z.lxor (Z.shiftl window #n) (int_of (own_flip s))).
  Proof.
    intros (mask & -> & Length & <- & Run) Reaches.
    assert (Size : length (own_flip s) = n)
      by (unfold LibraryOneCopyWords.own_flip; rewrite add_length, !base_chunk_length; auto; lia).
    pose proof (base_chunk_step base_valid s : weight (own_flip s) = 1) as One.
    exists (mask ++ own_flip s). rewrite app_length, weight_app.
    repeat split; [now apply join_words | lia | lia |]. intros t Ht.
    rewrite Z.shiftl_0_r, ones_from_app, <- (join_words _ _ n) by now rewrite ones_from_length.
    destruct (le_lt_dec t (weight mask)).
    - rewrite (ones_from_none (own_flip s)), int_of_repeat, Z.lxor_0_r by lia. auto.
    - replace (first + t) with (s * T + 1) by lia.
      rewrite <- (after_own_flip valid), <- Reaches, Run, !ones_from_all by lia. xor_algebra.
  Qed.

  Lemma masks s : let frame := frame_of B in
    Library.core_Frame's1 frame = run_of s 0 L /\
    Library.core_Frame's3 frame = run_of s (2 * L + m) (T - 1) /\
    Z.land (int_of (changes s)) (Library.core_Frame'first_three frame) = run_of s 0 (2 * L + e s) /\
    Z.land (int_of (changes s)) (Library.core_Frame'last_three frame) = run_of s (L + e s) (T - 1).
  Proof.
    pose proof (label_word_length valid) as Label. pose proof (second_length valid) as Second.
    destruct (second_distance valid s) as [Rest Short]. unfold distance in Rest.
    cbv zeta. unfold LibraryOneCopyWords.changes, header_word. rewrite !add_app, add_repeat
      by now rewrite ?Label, ?Second, ?repeat_length.
    replace (xorb _ _) with true by (rewrite odd_next; now destruct Nat.odd).
    unfold label_flips, distance, period in *. set (first := add (label_word code s) _) in *.
    set (second := add (add _ _) _) in *. fold (framed B true first second).
    assert (A : length first = m) by (unfold first; rewrite add_length, !Label; lia).
    assert (A' : length second = m) by (unfold second; rewrite add_length, !Second; lia).
    rewrite (first_marker_flips B A A'), (last_marker_flips B A A'), first_three_flips,
      last_three_flips by auto.
    repeat split; do 2 f_equal; lia.
  Qed.

  Lemma flips_behind_ok case s : case <> Case2 -> s < count ->
    let first := fst (window_ends code case s) in
    returns (Library.one_copy_flips_behind python (case_number case) #s (G (s * T)))
      (fun window => first <= s * T /\ runs n first (s * T - first) window).
  Proof.
    intros Case Hs. unfold Library.one_copy_flips_behind. rewrite (its_frame _ _ made). tidy.
    destruct s as [|s]; [destruct case; try easy; apply returns_ok; split; auto; apply empty_run|].
    branch. destruct (masks s) as (_ & Last & _ & Three). pose proof (sizes valid).
    pose proof (proj2 (second_distance valid s)). unfold window_ends. cbn [Nat.eqb].
    replace (S s - 1) with s by lia. destruct case; try easy; cbn [case_number Z.eqb Pos.eqb fst].
    - replace (#(S s) - 1)%Z with (#s) by lia. via (header_changes_ok valid decoders made).
      rewrite add_comm, <- (Nat.add_1_r s). fold (changes s). rewrite Three.
      apply returns_ok. split; [|apply header_run]; lia.
    - rewrite Last. apply returns_ok. split; [|apply header_run]; lia.
  Qed.

  Lemma flips_ahead_ok case s : case <> Case1 -> s < count ->
    let last := snd (window_ends code case s) in
    returns (Library.one_copy_flips_ahead python (case_number case) #s (G (s * T)))
      (fun window => s * T + 1 <= last /\ runs n (s * T + 1) (last - (s * T + 1)) window).
  Proof.
    intros Case Hs. unfold Library.one_copy_flips_ahead, window_ends.
    rewrite (its_frame _ _ made), (its_last _ _ made). pose proof (sizes valid).
    pose proof (proj2 (second_distance valid s)). destruct (masks s) as (First & _ & Three & _).
    branch.
    - assert (count = s + 1) as E by lia. rewrite E in *. apply returns_ok.
      destruct case; try easy; cbn [snd]; (split; [lia|]);
        replace (_ - (s * T + 1)) with 0 by lia; apply empty_run.
    - assert ((s + 2) * T <= count * T) by (apply Nat.mul_le_mono_r; lia).
      destruct case; try easy; cbn [case_number Z.eqb Pos.eqb snd].
      + replace (#s + 1)%Z with (#(s + 1)) by lia. via (header_changes_ok valid decoders made).
        fold (changes s). rewrite Three. apply returns_ok. split; [|apply header_run]; lia.
      + rewrite First. apply returns_ok. split; [|apply header_run]; lia.
  Qed.

  (** ** Guesses *)

  Context {word : bits} (received : length word = one_copy_length code).
  Notation cost := (fun j => distance word (g j)).

  (** Each guess stands for one of the values, and each value is no better than some guess. *)
  Definition serve (values : nat -> Prop) (guesses : list (Z * Z * Z * Z)) : Prop :=
    (forall guess, In guess guesses -> exists j, offers g word guess j /\ values j) /\
    forall other, values other ->
      exists guess j, In guess guesses /\ offers g word guess j /\ values j /\ before cost j other.

  Lemma serve_app (values some others : nat -> Prop) first second :
    serve some first -> serve others second -> (forall j, values j <-> some j \/ others j) ->
    serve values (first ++ second).
  Proof.
    intros [Sound Full] [Sound' Full'] Union. split.
    - intros guess [(j & ? & ?)%Sound | (j & ? & ?)%Sound']%in_app_or; exists j; rewrite Union;
        auto.
    - intros other [(guess & j & ?)%Full | (guess & j & ?)%Full']%Union; exists guess, j;
        rewrite Union, in_app_iff; tauto.
  Qed.

  Lemma serve_nothing (values : nat -> Prop) : (forall j, ~ values j) -> serve values [].
  Proof. intros None. split; [easy|]. now intros j ?%None. Qed.

  Lemma guess_ok first flips window : runs 0 first flips window ->
    returns (Library.one_copy_guess (int_of word) #first (G first) window)
      (fun guess => serve (fun j => first <= j <= first + flips) [guess]).
  Proof.
    intros (mask & -> & Length & <- & Run). pose proof (one_copy_encode_length valid) as Sent.
    change (forall t, t <= weight mask ->
      G (first + t) = Z.lxor (G first) (int_of (ones_from 0 t mask))) in Run.
    set (data := add word (g first)).
    assert (Same : length data = length mask) by (unfold data; rewrite add_length, Sent; lia).
    assert (Cost : forall t, t <= weight mask ->
      distance data (ones_from 0 t mask) = distance word (g (first + t))).
    { intros t Ht. apply Nat2Z.inj. unfold distance. rewrite <- !count_word, <- !lxor_words, Run
        by now rewrite ?ones_from_length, ?Sent.
      unfold data. now rewrite <- lxor_words, Z.lxor_assoc by now rewrite Sent. }
    unfold Library.one_copy_guess. rewrite lxor_words by now rewrite Sent. fold data.
    via unary_decode_ok. apply returns_ok. pose proof (count_seen_range data mask) as Range.
    set (guess := (_, _)). assert (Offers : offers g word guess (first + count_seen data mask)).
    { cbn. rewrite count_word, ones_from_weight, Run, Sent by auto. lia. }
    split; [intros ? [<- | []]; eexists; split; [eauto | lia]|].
    intros other Inside. eexists guess, _. split; [now left|]. split; [eauto|]. split; [lia|].
    pose proof (count_seen_first data mask (other - first) Same) as First. unfold before in *.
    rewrite !Cost in First by lia. replace (first + (other - first)) with other in First; lia.
  Qed.

  Lemma guesses_ok case s : s < count ->
    returns (Library.one_copy_guesses python (int_of word) (case_number case) #s)
      (serve (fun j => In j (window code case s))).
  Proof.
    intros Hs. unfold Library.one_copy_guesses. rewrite (its_n _ _ made), (its_period _ _ made).
    via (step_word_ok valid decoders made). rewrite (after_own_flip valid).
    replace (#s * #T + 1)%Z with (#(s * T + 1)) by lia.
    pose proof (fun Case => flips_behind_ok case s Case Hs) as Behind.
    pose proof (fun Case => flips_ahead_ok case s Case Hs) as Ahead.
    assert (Ends : (case = Case1 -> snd (window_ends code case s) = s * T) /\
                   (case = Case2 -> fst (window_ends code case s) = s * T + 1))
      by (split; intros ->; auto; now destruct s).
    unfold window. destruct window_ends as [first last]. cbn [fst snd] in *.
    destruct Ends as [End1 End2].
    destruct case; cbn [case_number Z.eqb Pos.eqb negb] in *.
    1,3: call Behind as behind [Early Run]; [easy|];
      destruct (whole_run _ _ _ Run) as (Whole & -> & Origin);
      replace (first + _) with (s * T) in Origin by lia; rewrite Origin;
      replace (#s * #T - _)%Z with (#first) by lia.
    - call (guess_ok _ _ _ Whole) as guess Serves. apply returns_ok.
      eapply serve_app; [apply (serve_nothing (fun _ => False)); auto | exact Serves |].
      intros j. rewrite in_seq, End1 by auto. lia.
    - apply (run_and_own_flip _ _ _ s) in Run; [|lia]. call (guess_ok _ _ _ Run) as guess Serves.
      call Ahead as ahead [Late [Whole' _]%whole_run]; [easy|].
      call (guess_ok _ _ _ Whole') as guess' Serves'. apply returns_ok.
      apply (serve_app _ _ _ _ _ Serves Serves'). intros j. rewrite in_seq. lia.
    - call Ahead as ahead [Late [Whole _]%whole_run]; [easy|].
      call (guess_ok _ _ _ Whole) as guess Serves. apply returns_ok.
      eapply serve_app; [apply (serve_nothing (fun _ => False)); auto | exact Serves |].
      intros j. rewrite in_seq, End2 by auto. lia.
  Qed.

  (** ** From the header to the steps *)

  Notation case := (read_case code word).
  Notation label := (read_label code decoders word).
  Notation rest := (skipn (word_length B) word).
  Notation attempts := (tries code decoders word).

  Lemma label_copy_ok : Library.one_copy_label_copy python (Z.shiftr (int_of word) #n)
    (case_number case) (Z.b2z (read_marker code word S3)) = Ok (int_of (read_copy code word)).
  Proof.
    unfold Library.one_copy_label_copy, read_copy. rewrite (its_frame _ _ made).
    step by now apply full_copy_ok. destruct case; auto.
    rewrite <- lxor_words, (Z.lxor_comm (int_of (repeat _ _)))
      by now rewrite repeat_length, header_chunk_size.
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
    { rewrite (its_labels _ _ made). unfold first_labels. set (f := fun z => #(place _ z 0)).
      apply (bisect_ok (f 0)); rewrite map_length, seq_length; [lia|]. intros i Hi.
      rewrite map_nth, seq_nth by auto.
      change (negb (#label <? #(place (row C) i 0))%Z = (i <? S z)).
      pose proof (place_mono (row C) i z). pose proof (place_mono (row C) (S z) i) as Later.
      rewrite place_next in Later. lia. }
    replace (#(S z) - 1)%Z with (#z) by lia. via (first_label_ok decoders made).
    apply returns_ok. exists z, q. split; auto. f_equal. lia.
  Qed.

  Lemma rest_length z : z < k -> length rest = length (row C z).
  Proof. intros. rewrite skipn_length, row_length by auto. unfold one_copy_length in *. lia. Qed.

  Lemma tries_ok z q : z < k -> bit (row C z) q = true -> nth label (labels C) (0, 0) = (z, q) ->
    Library.one_copy_tries python (int_of word) (case_number case) #z #(rank (row C z) q)
    = Ok (map int_of attempts).
  Proof.
    intros Hz One Label. unfold Library.one_copy_tries, tries.
    rewrite Label, (its_n _ _ made), (row_ok decoders made) by auto. run.
    unfold one_copy_length in received.
    rewrite all_ones, low_word by lia. replace (length word - n) with (word_length B) by lia.
    replace (#(rank _ q) + 1)%Z with (#(rank (row C z) (S q)))
      by (rewrite rank_succ, One; cbn; lia).
    cbn [bind]. rewrite !unary_encode_ok by apply rank_le.
    destruct case; cbn [map]; now rewrite !(invert_word _ _ _ (rest_length z Hz)).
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

  Lemma estimate_decided guesses : serve (fun j => In j (candidates code decoders word)) guesses ->
    decides g word guesses (one_copy_decode code decoders word).
  Proof.
    intros [Sound Full]. destruct (proj1 (estimate_spec valid decoders word)) as
      (i & Tried & Member).
    assert (Candidate : In (one_copy_decode code decoders word) (candidates code decoders word))
      by (apply in_flat_map; eauto).
    assert (First : forall j, In j (candidates code decoders word) ->
      before cost (one_copy_decode code decoders word) j).
    { clear - Candidate. unfold one_copy_decode in *.
      destruct candidates as [|first others]; [easy|].
      apply (nearer_least cost first others). }
    split; [|intros guess (j & ? & ?)%Sound; eauto].
    destruct (Full _ Candidate) as (guess & j & ? & ? & After%First & Before). exists guess.
    replace (one_copy_decode _ _ _) with j; auto. clear - After Before. unfold before in *. lia.
  Qed.

  Lemma serve_gathered (values : Z -> nat -> Prop) body items :
    (forall item, In item items -> returns (body item) (serve (values item))) ->
    returns (Py.gather items body) (serve (fun j => exists item, In item items /\ values item j)).
  Proof.
    induction items as [|item items IH]; intros Each.
    - apply returns_ok, serve_nothing. now intros j (? & [] & _).
    - destruct (Each item) as (first & E & First); [now left|].
      destruct IH as (others & E' & Others); [auto with datatypes|]. unfold Py.gather in *.
      cbn [Py.each]. rewrite E. destruct Py.each; [|easy]. injection E' as <-. apply returns_ok.
      eapply serve_app; eauto. clear. firstorder congruence.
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
      destruct case; rewrite ?add_length, ?repeat_length, header_chunk_size; auto.
      apply Nat.min_id. }
    call place_ok as found (z & q & -> & Hz & One & Label). step by now apply tries_ok.
    pose proof (tries_length code decoders word received) as Length.
    pose (message attempt := int_of (base_decoder decoders attempt)).
    pose (step attempt := step_of code label (reflected_index (base_decoder decoders attempt))).
    apply returns_step with (map message attempts).
    { apply each_map. intros attempt Long%Length.
      now rewrite (proj2 (its_base_decoder _ _ made _ Long)). }
    set (messages := Py.arrange _).
    assert (Messages : forall item, In item messages <-> In item (map message attempts)).
    { intros item. rewrite <- (distinct_In Z.eqb Z.eqb_eq (map _ _)).
      split; apply Permutation_in; [symmetry|]; apply Py.rearranges. }
    pose (named item := match Library.one_copy_step_of python item #(rank (row C z) q) with
      Ok s => s | Error => 0%Z end).
    assert (Named : forall attempt, In attempt attempts ->
      Library.one_copy_step_of python (message attempt) #(rank (row C z) q) = Ok #(step attempt)).
    { intros attempt Long%Length. now apply step_of_ok, made. }
    apply returns_step with (map named messages).
    { apply each_ok. intros ? (attempt & <- & E%Named)%Messages%in_map_iff. unfold named.
      now rewrite E. }
    assert (Steps : forall s, In s (map named messages) <->
      exists attempt, In attempt attempts /\ s = #(step attempt)).
    { intros s. rewrite in_map_iff. unfold named. split.
      - intros (? & <- & (attempt & <- & Tried)%Messages%in_map_iff). rewrite Named; eauto.
      - intros (attempt & Tried & ->). exists (message attempt).
        rewrite Named, Messages; auto using in_map. }
    eapply returns_bind; [apply (serve_gathered (fun s j => In j (window code case
      (Z.to_nat s))))|].
    { intros ? (attempt & _ & ->)%Steps.
      call guesses_ok as guesses Serves; [now apply step_of_range|].
      step by (apply (gather_ok (fun guess => [guess])); auto). apply returns_ok.
      rewrite Nat2Z.id. replace (flat_map _ guesses) with guesses; auto.
      clear. induction guesses; cbn; congruence. }
    intros guesses Serves. rewrite (closest_ok g word guesses (one_copy_decode code decoders word));
      [now apply returns_ok|].
    apply estimate_decided.
    eapply (serve_app _ _ _ []); [apply (serve_nothing (fun _ => False)); auto | exact Serves |].
    intros j. cbv beta. unfold candidates. rewrite in_flat_map, blocks_of_tries. split.
    - intros (? & (attempt & <- & ?)%in_map_iff & ?). right. exists (#(step attempt)).
      rewrite Steps, Nat2Z.id. eauto.
    - intros [[] | (? & (attempt & ? & ->)%Steps & Member)]. rewrite Nat2Z.id in Member.
      eexists. split; [apply in_map|]; eauto.
  Qed.
End Decoder.
