(** * The functions of [_two_copies/_one_word.py]: the paper's code

    [make_code_ok] shows that the constants are right, which the record [stands_for] spells out.
    From that, [encode_ok] and [decode_ok] show that the encoder and the decoder return what the
    model does. *)

From RobustGray Require Export LibraryFrame OneCopySteps.

Section TwoCopies.
  Context {code : Code} (valid : valid_code code).
  Variable decoder : bits -> bits.
  Notation k := (dimension code).
  Notation L := (marker code).
  Notation d := (word_length code).
  Notation w := (milestone code).
  Notation r := (compute_r code).
  Notation g := (encode code).
  Notation e := (row_flips code).
  Notation changes i := (add (w i) (w (i + 1))).
  Notation run_of i u v := (int_of (ones_from u v (changes i))).

  Lemma starts_numbered : numbering k r.
  Proof.
    split; auto using compute_r_zero, compute_r_add. intros i i'. rewrite blocks_succ. intros H.
    rewrite !compute_r_correct by (auto; lia). apply block_start_mono, H.
  Qed.

  Record stands_for (python : Library.two_copies_Code) : Prop := {
    its_frame : Library.two_copies_Code'frame python = frame_of code;
    its_starts : starts_for k r (Library.two_copies_Code'starts python);
    its_last : Library.two_copies_Code'last python = #(blocks code);
    its_rows : Library.two_copies_Code'bit_rows python = rev (int_rows code);
    its_encoder : encodes code (Library.two_copies_Code'base_encode python);
    its_decoder : decodes code decoder (Library.two_copies_Code'base_decode python)
  }.

  Lemma make_code_ok tables : tables_of code decoder tables ->
    returns (Library.two_copies_make_code tables #L) stands_for.
  Proof.
    intros (Length & Rows & Encodes & Decodes). unfold Library.two_copies_make_code.
    rewrite Length, Rows. fold (int_rows code). step by apply row_weights_ok.
    via make_frame_ok. via block_constants_ok. unfold constants at 1.
    rewrite (map_ext _ (fun b => #(r (2 ^ b)))) by (intros; now rewrite compute_r_travelled).
    call (make_starts_ok starts_numbered) as starts Starts. unfold int_rows at 1. rewrite len_map.
    run. apply returns_ok. split; auto. cbn [Library.two_copies_Code'last].
    rewrite Z.shiftl_1_l, <- pow_nat. fold k. rewrite blocks_succ. lia.
  Qed.

  Context {python : Library.two_copies_Code} (made : stands_for python).

  Let long := some_marker _ valid.
  Let all_blocks := blocks_succ code.

  Lemma milestone_ok i : i <= blocks code ->
    Library.two_copies_milestone python #i = Ok (int_of (w i)).
  Proof.
    intros Hi. unfold Library.two_copies_milestone. via (reflect_ok i k).
    step by (apply codeword_ok; auto; apply made).
    now rewrite (its_frame _ made), odd_nat, join_ok by now apply codeword_length.
  Qed.

  Lemma changes_framed i : i < blocks code ->
    changes i = framed code true (block_row code i) (block_row code i).
  Proof.
    intros Hi. rewrite milestone_difference, codeword_next, add_cancel_l; auto.
    rewrite codeword_length, added_length; auto; lia.
  Qed.

  Lemma changes_length i : i < blocks code -> length (changes i) = d.
  Proof. intros. rewrite add_length, !milestone_length; auto; lia. Qed.

  Lemma flips_ok i : i < blocks code ->
    Library.two_copies_flips python #i = Ok (int_of (changes i)).
  Proof.
    intros Hi. unfold Library.two_copies_flips. via (step_after_ok i k).
    pose proof (flipped_row_range i Hi) as Range.
    rewrite (its_rows _ made), (its_frame _ made). unfold int_rows. rewrite <- map_rev.
    step by (apply (index_map []); [reflexivity | rewrite rev_length; fold k; lia]).
    rewrite rev_nth by (fold k; lia). fold k. replace (k - S _) with (flipped_row (i + 1) k) by lia.
    rewrite changes_framed by auto. now rewrite (join_ok code true) by now apply added_length.
  Qed.

  Lemma word_at i u : i < blocks code -> u < 3 * L + 2 * e i ->
    Z.lxor (int_of (w i)) (run_of i 0 u) = int_of (g (r i + u)).
  Proof.
    intros Hi Hu. rewrite compute_r_correct, encode_walk, walk_ones_from, lxor_words; auto; try lia.
    - rewrite ones_from_length, changes_length, milestone_length; auto; lia.
    - now apply ends_length.
  Qed.

  Lemma encode_ok j : j < size code -> Library.two_copies_encode python #j = Ok (int_of (g j)).
  Proof.
    intros (i & u & Hi & Hu & ->)%(locate valid). rewrite <- compute_r_correct by (auto; lia).
    unfold Library.two_copies_encode.
    step by (apply (block_of_ok starts_numbered (its_starts _ made)); [lia|];
      rewrite !compute_r_correct, block_next by (auto; lia); lia).
    via milestone_ok. via flips_ok.
    step by (apply unary_encode_ok; rewrite changes_weight; auto; lia).
    now rewrite word_at.
  Qed.

  (** ** The decoder *)

  Context {x : bits} (received : length x = d).
  Notation choices := (format_1 decoder).
  Notation index := (index_in code choices x).
  Notation b1 := (vote code choices x S1).

  Let allowed : valid_choices code choices :=
    format_1_valid code decoder (fun word H => proj1 (its_decoder _ made word H)).

  (** Unary decoding on flips [u] to [v - 1] of block [i] gives a guess that stands for the model's
      value. *)
  Lemma window_ok i u v data seen : i < blocks code -> u <= v < 3 * L + 2 * e i ->
    length data = d ->
    restrict data (skipn u (firstn v (support (changes i)))) = seen ->
    returns (Library.bits_unary_decode (int_of data) (run_of i u v)) (fun flipped =>
      forall first origin window j, first = #(r i + u) -> j = r i + u + least_unary seen ->
        origin = Z.lxor (int_of (w i)) (run_of i 0 u) ->
          offers g x (first, origin, window, flipped) j).
  Proof.
    intros Hi Range Length Seen. pose proof (changes_weight valid Hi) as Weight.
    pose proof (count_seen_range data (ones_from u v (changes i))) as Count.
    rewrite unary_decode_ok by now rewrite ones_from_length, changes_length.
    unfold count_seen in *. rewrite support_ones_from, Seen, ones_from_weight in *.
    rewrite ones_from_ones_from by lia. apply returns_ok. intros ? ? ? ? -> -> ->. cbn.
    rewrite count_word, ones_from_weight, Z.lxor_assoc,
      (proj1 (lxor_runs _ 0 u (u + least_unary seen) ltac:(lia))),
      word_at, <- Nat.add_assoc by lia.
    repeat split; [lia|]. rewrite compute_r_correct, value_length; auto; lia.
  Qed.

  Lemma noise_word i : i <= blocks code ->
    Z.lxor (int_of x) (int_of (w i)) = int_of (add x (w i)) /\ length (add x (w i)) = d.
  Proof. intros. rewrite lxor_words, add_length; rewrite ?milestone_length; auto. lia. Qed.

  Lemma masks i : i < blocks code -> let frame := frame_of code in let count := 3 * L + 2 * e i in
    Library.core_Frame's1 frame = run_of i 0 L /\
    Library.core_Frame's3 frame = run_of i (2 * L + 2 * e i) count /\
    Z.land (int_of (changes i)) (Library.core_Frame'first_three frame) = run_of i 0 (2 * L + e i) /\
    Z.land (int_of (changes i)) (Library.core_Frame'last_three frame) = run_of i (L + e i) count /\
    int_of (changes i) = run_of i 0 count /\
    forall u, u < count -> Z.lxor (run_of i u count) 1 = run_of i u (count - 1).
  Proof.
    intros Hi. cbv zeta. pose proof (added_length valid i Hi) as Length.
    rewrite (ones_from_all _ 0 (3 * L + _)), changes_framed, <- (proj1 (added_weight valid i Hi))
      by (rewrite ?changes_weight; auto).
    rewrite (first_marker_flips code Length Length), (last_marker_flips code Length Length),
      first_three_flips, last_three_flips by auto.
    pose proof (last_flip code Length Length long) as One. set (row := block_row code i) in *.
    replace (3 * L + weight row + weight row) with (3 * L + 2 * weight row) in * by lia.
    repeat split; [do 2 f_equal; lia|]. intros u Hu. rewrite One. apply lxor_runs. lia.
  Qed.

  Lemma flips_firstn i : i < blocks code ->
    flips code i = firstn (3 * L + 2 * e i - 1) (support (changes i)).
  Proof.
    intros Hi. unfold flips. rewrite removelast_firstn_len, support_length, changes_weight by auto.
    f_equal. lia.
  Qed.

  Lemma case_1_ok : returns (Library.two_copies_case_1 python (int_of x) #(index C1))
    (fun guess => offers g x guess (case_1 code choices x)).
  Proof.
    pose proof (index_in_range valid allowed received). pose proof (some_block valid).
    unfold Library.two_copies_case_1, case_1. set (i := Nat.min _ _).
    assert (Hi : i < blocks code) by lia. replace (Z.max _ 0) with (#i) by lia. clearbody i.
    via flips_ok. via (start_of_ok starts_numbered (its_starts _ made) i). via milestone_ok.
    destruct (masks i Hi) as (_ & _ & _ & Last & All & Without), (noise_word i) as [-> Length];
      [lia|].
    rewrite (its_frame _ made), Last, Without, All,
      (proj2 (lxor_runs _ 0 (L + e i) (3 * L + 2 * e i) ltac:(lia))) by lia.
    eapply returns_bind; [eapply window_ok; auto; lia|]. intros flipped Offers.
    apply returns_ok, Offers; auto.
    - rewrite count_word, ones_from_weight, changes_weight by auto. lia.
    - unfold progress. rewrite (filter_suffix 0 _ _ (L + e i)), flips_firstn; auto;
        [cbn [format_1 unary_decode]; lia|].
      intros t Ht. pose proof (flips_before_position valid received i t S2 Hi Ht) as E. simpl in E.
      clear - E. compare_all; auto; lia.
  Qed.

  Lemma case_2_ok : returns (Library.two_copies_case_2 python (int_of x) #(index C2))
    (fun guess => offers g x guess (case_2 code choices x)).
  Proof.
    pose proof (some_block valid). unfold Library.two_copies_case_2, case_2. set (i := Nat.min _ _).
    assert (Hi : i < blocks code) by lia. rewrite (its_last _ made).
    replace (Z.min _ _) with (#i) by lia. clearbody i.
    via flips_ok. via milestone_ok. via (start_of_ok starts_numbered (its_starts _ made) i).
    destruct (masks i Hi) as (_ & _ & First & _), (noise_word i) as [-> Length]; [lia|].
    rewrite (its_frame _ made), First.
    eapply returns_bind; [eapply window_ok; auto; lia|]. intros flipped Offers.
    apply returns_ok, Offers.
    - lia.
    - unfold progress. rewrite (filter_prefix 0 _ _ (2 * L + e i)), flips_firstn, firstn_firstn;
        auto.
      + rewrite Nat.min_l by lia. cbn [skipn format_1 unary_decode]. lia.
      + intros t Ht. pose proof (flips_before_position valid received i t C2 Hi Ht) as E.
        simpl in E.
        clear - E. compare_all; auto; lia.
    - now rewrite ones_from_none, int_of_repeat, Z.lxor_0_r by auto.
  Qed.

  (** The word, with its markers inverted if [b]. *)
  Notation against b := (add x (picks code b false b false b)).

  Lemma against_length b : length (against b) = d.
  Proof. rewrite add_length, picks_length. lia. Qed.

  Lemma against_inverted b :
    Z.lxor (int_of (against b)) (Library.core_Frame'markers (frame_of code))
    = int_of (against (negb b)).
  Proof.
    cbn [frame_of Library.core_Frame'markers].
    rewrite lxor_words, add_assoc, picks_add by now rewrite against_length, picks_length.
    now destruct b.
  Qed.

  Lemma against_false : against false = x.
  Proof. unfold picks. rewrite <- !repeat_app. apply add_zero. unfold word_length in *. lia. Qed.

  Lemma against_bit b name t : name = S1 \/ name = S3 -> t < L ->
    bit (against b) (chunk_start code name + t) = xorb (bit (chunk code name x) t) b.
  Proof.
    intros Name Ht. unfold chunk.
    rewrite bit_add, bit_slice by (rewrite ?picks_length; now destruct Name as [-> | ->]).
    f_equal. unfold picks, bit. destruct Name as [-> | ->]; cbn [chunk_start].
    - rewrite app_nth1 by now rewrite repeat_length. now apply bit_repeat.
    - rewrite 4 app_nth2; rewrite !repeat_length; try lia. apply bit_repeat. lia.
  Qed.

  Lemma forward_ok : index C1 < blocks code ->
    returns (Library.bits_unary_decode (int_of (against b1)) (Library.core_Frame's1
      (frame_of code)))
      (fun flipped => forall window, offers g x (#(r (index C1)),
        int_of (w (index C1)), window, flipped)
        (case_3_forward code choices x)).
  Proof.
    intros Hi. destruct (masks _ Hi) as [-> _]. pose proof (changes_weight valid Hi).
    pose proof (chunk_size S1 x received : _ = L).
    eapply returns_weaken; [eapply window_ok with (seen := add (chunk code S1 x) (repeat b1 L))|];
      auto using against_length; try lia.
    - cbn [skipn]. apply bits_ext; rewrite restrict_length, firstn_length, support_length.
      + rewrite add_length, repeat_length. lia.
      + intros t Ht. rewrite bit_restrict, nth_firstn, flip_in_first,
          (against_bit b1 S1 t : _ -> _ -> bit _ t = _),
          bit_add, bit_repeat; rewrite ?firstn_length, ?support_length, ?repeat_length; auto; lia.
    - intros flipped Offers window. apply Offers; rewrite ?Nat.add_0_r; auto.
      now rewrite ones_from_none, int_of_repeat, Z.lxor_0_r by auto.
  Qed.

  Lemma backward_ok : 1 <= index C1 -> let s3 := Library.core_Frame's3 (frame_of code) in
    returns (Library.bits_unary_decode (int_of (against (negb b1))) (Z.lxor s3 1))
      (fun flipped => forall window,
        offers g x ((#(r (index C1)) - #L)%Z, Z.lxor (int_of (w (index C1))) s3, window, flipped)
          (case_3_backward code choices x)).
  Proof.
    intros Later. pose proof (index_in_range valid allowed received) as Range.
    unfold case_3_backward.
    replace (index C1) with (index C1 - 1 + 1) in * by lia. rewrite Nat.add_sub.
    generalize dependent (index C1 - 1). intros i _ Range. assert (Hi : i < blocks code) by lia.
    cbv zeta. destruct (masks _ Hi) as (_ & -> & _ & _ & All & ->); [|lia].
    pose proof (changes_weight valid Hi). pose proof (chunk_size S3 x received : _ = L).
    eapply returns_weaken;
      [eapply window_ok with (seen := add (removelast (chunk code S3 x)) (repeat (negb b1)
        (L - 1)))|];
      auto using against_length; try lia.
    - apply bits_ext; rewrite restrict_length, skipn_length, firstn_length, support_length.
      + rewrite add_length, repeat_length, removelast_length. lia.
      + intros t Ht. rewrite bit_restrict, nth_skipn, nth_firstn, flip_in_last, (against_bit _ S3),
          bit_add, bit_repeat;
          rewrite ?skipn_length, ?firstn_length, ?support_length, ?repeat_length,
            ?removelast_length; auto; try lia.
        unfold bit. now rewrite nth_removelast by lia.
    - intros flipped Offers window. apply Offers; [|cbn [format_1 unary_decode]; lia|].
      + rewrite !compute_r_correct, block_next by (auto; lia). lia.
      + rewrite <- (proj2 (lxor_runs _ 0 (2 * L + 2 * e i) (3 * L + 2 * e i) ltac:(lia))), <- All,
          <- Z.lxor_assoc.
        rewrite (lxor_words (w i)), add_cancel_l; rewrite ?changes_length, ?milestone_length; auto;
          lia.
  Qed.

  Lemma case_3_ok : returns (Library.two_copies_case_3 python (int_of x) (Z.b2z b1) #(index C1))
    (fun guesses => decides g x guesses (case_3 code choices x)).
  Proof.
    pose proof (index_in_range valid allowed received). pose proof (some_block valid).
    unfold Library.two_copies_case_3, case_3. rewrite (its_frame _ made), (its_last _ made).
    via (start_of_ok starts_numbered (its_starts _ made) (index C1)). via milestone_ok.
    apply returns_step with (int_of (against b1)).
    { destruct (vote _ _ _ _); [rewrite <- (against_inverted false : _ = int_of (against true))|];
        now rewrite against_false. }
    tidy. rewrite against_inverted. branch.
    - call backward_ok as behind Behind; [lia|]. replace (index C1 =? 0) with false by lia. branch.
      + call forward_ok as ahead Ahead; [lia|]. replace (index C1 =? _) with false by lia.
        pose proof (proj2 (forward_near valid allowed received ltac:(lia))) as After.
        pose proof (proj2 (backward_near valid allowed received ltac:(lia))) as Before.
        apply returns_ok. cbn [tie_to_larger format_1 app]. split.
        * destruct Nat.compare; eexists; (split; [|apply Ahead || apply Behind]); simpl; auto.
        * intros guess [<- | [<- | []]]; eexists; (split; [apply Ahead || apply Behind|]);
            clear - After Before; unfold before;
            match goal with |- context [?a ?= ?b] => destruct (Nat.compare_spec a b); lia end.
      + replace (index C1 =? _) with true by lia. apply returns_ok, decides_one, Behind.
    - replace (index C1 =? 0) with true by lia. branch. call forward_ok as ahead Ahead; [lia|].
      apply returns_ok, decides_one, Ahead.
  Qed.

  Lemma guesses_ok : let case := case_of code choices x in
    returns (Library.two_copies_guesses python (int_of x) (case_number case) (Z.b2z b1)
      #(index (consulted case))) (fun guesses => decides g x guesses (decode code choices x)).
  Proof.
    unfold Library.two_copies_guesses, decode.
    destruct case_of; cbn [case_number consulted Z.eqb Pos.eqb].
    - call case_1_ok as guess Offers. now apply returns_ok, decides_one.
    - call case_2_ok as guess Offers. now apply returns_ok, decides_one.
    - call case_3_ok as guesses Decides. now apply returns_ok.
  Qed.

  Lemma decode_ok : Library.two_copies_decode python (int_of x) = Ok #(decode code choices x).
  Proof.
    apply returns_eq. unfold Library.two_copies_decode. rewrite (its_frame _ made).
    step by (apply (votes_ok code x 0); auto; lia). via case_of_ok.
    step by (apply (full_copy_ok code x 0); lia).
    step by (apply made; rewrite chunk_size by auto; now destruct (if eqb _ _ then Case3 else _)).
    via unreflect_ok. call guesses_ok as guesses Decides.
    step by exact (closest_ok _ _ _ _ Decides).
    now apply returns_ok.
  Qed.
End TwoCopies.
