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
    rewrite Z.shiftl_1_l. unfold blocks, dimension. lia.
  Qed.

  Context {python : Library.two_copies_Code} (made : stands_for python).

  (** [lia] uses the first two, and [run] the third. *)
  Let long := some_marker _ valid.
  Let all_blocks := blocks_succ code.
  Let start_ok := start_of_ok starts_numbered (its_starts _ made).

  Hint Rewrite (milestone_length valid) (added_length valid) (@changes_weight _ valid)
    (compute_r_correct valid) (block_next valid) using lia : measures.

  Lemma milestone_ok i : i <= blocks code ->
    Library.two_copies_milestone python #i = Ok (int_of (w i)).
  Proof.
    intros Hi. unfold Library.two_copies_milestone. via (reflect_ok i k).
    step by (apply codeword_ok; auto; apply made).
    now rewrite (its_frame _ made), odd_nat, join_ok by now apply codeword_length.
  Qed.

  Lemma flips_ok i : i < blocks code ->
    Library.two_copies_flips python #i = Ok (int_of (changes i)).
  Proof.
    intros Hi. unfold Library.two_copies_flips. via (step_after_ok i k).
    pose proof (flipped_row_range i Hi : _ < length (generator code)) as Range.
    rewrite (its_rows _ made), (its_frame _ made). unfold int_rows. rewrite <- map_rev.
    step by (apply (index_map []); [reflexivity | rewrite rev_length; unfold dimension in *; lia]).
    rewrite rev_nth; fold k in Range |- *; [|lia].
    replace (k - S _) with (flipped_row (i + 1) k) by lia.
    rewrite milestone_difference, codeword_next, add_cancel_l by measure.
    now rewrite (join_ok code true) by now apply added_length.
  Qed.

  Lemma word_at i u : i < blocks code -> u < 3 * L + 2 * e i ->
    Z.lxor (int_of (w i)) (run_of i 0 u) = int_of (g (r i + u)).
  Proof.
intros. now rewrite compute_r_correct, encode_walk, walk_ones_from, lxor_words by measure.
  Qed.

  Lemma encode_ok j : j < size code -> Library.two_copies_encode python #j = Ok (int_of (g j)).
  Proof.
    intros (i & u & Hi & Hu & ->)%(locate valid). rewrite <- compute_r_correct by measure.
    unfold Library.two_copies_encode.
    step by (apply (block_of_ok starts_numbered (its_starts _ made)); measure).
    via milestone_ok. via flips_ok. step by (apply unary_encode_ok; measure). now rewrite word_at.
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
  Lemma window_ok i u v data : i < blocks code -> u <= v < 3 * L + 2 * e i -> length data = d ->
    returns (Library.bits_unary_decode (int_of data) (run_of i u v)) (fun flipped =>
      forall first origin window j, first = #(r i + u) ->
        origin = Z.lxor (int_of (w i)) (run_of i 0 u) ->
        j = r i + (u + least_unary (slice (restrict data (support (changes i))) u (v - u))) ->
        offers g x (first, origin, window, flipped) j).
  Proof.
    intros Hi Range Length. pose proof (count_seen_range data (ones_from u v (changes i))) as Count.
    rewrite unary_decode_ok by measure. unfold count_seen, slice, restrict in *.
    rewrite support_ones_from, skipn_firstn_comm, skipn_map, firstn_map, ones_from_weight in *.
    apply returns_ok. intros ? ? ? ? -> -> ->. cbn. rewrite ones_from_ones_from, count_word by lia.
    split; [measure|]. split; [rewrite (lxor_runs _ u), <- word_at by lia; xor_algebra|].
    rewrite compute_r_correct, value_length; auto; lia.
  Qed.

  Lemma block_runs i : i < blocks code -> has_runs code (changes i) (e i) (3 * L + 2 * e i).
  Proof. intros. apply frame_runs; try apply changes_weight; measure. Qed.

  Lemma all_changes i : i < blocks code -> int_of (changes i) = run_of i 0 (3 * L + 2 * e i).
  Proof. intros. rewrite ones_from_all; measure. Qed.

  (** A block's last flip leads to the next block, so a window leaves it out. *)
  Lemma without_last i u : i < blocks code -> u < 3 * L + 2 * e i ->
    Z.lxor (run_of i u (3 * L + 2 * e i)) 1 = run_of i u (3 * L + 2 * e i - 1).
  Proof.
    intros [_ _ _ _ ->]%block_runs ?. rewrite !(lxor_runs _ u), (lxor_runs _ (_ - 1)) by lia.
    xor_algebra.
  Qed.

  Lemma case_1_ok : returns (Library.two_copies_case_1 python (int_of x) #(index C1))
    (fun guess => offers g x guess (case_1 code choices x)).
  Proof.
    pose proof (index_in_range valid allowed received). pose proof (some_block valid).
    unfold Library.two_copies_case_1. rewrite (case_1_guess valid received). set (i := Nat.min _ _).
    assert (Hi : i < blocks code) by lia. replace (Z.max _ 0) with (#i) by lia. clearbody i.
    via flips_ok. via milestone_ok.
    rewrite (its_frame _ made), (last_three_run _ _ _ _ (block_runs i Hi)), without_last by lia.
    replace (Z.lxor (int_of (changes i)) _) with (run_of i 0 (L + e i))
      by (rewrite all_changes, (lxor_runs _ (L + e i)) by lia; xor_algebra).
    rewrite lxor_words, count_word by measure. call window_ok as flipped Offers; [measure..|].
    apply returns_ok, Offers; measure.
  Qed.

  Lemma case_2_ok : returns (Library.two_copies_case_2 python (int_of x) #(index C2))
    (fun guess => offers g x guess (case_2 code choices x)).
  Proof.
    pose proof (some_block valid). unfold Library.two_copies_case_2.
    rewrite (case_2_guess valid received), (its_last _ made), (its_frame _ made).
    set (i := Nat.min _ _). assert (Hi : i < blocks code) by lia.
    replace (Z.min _ _) with (#i) by lia. clearbody i. via flips_ok. via milestone_ok.
    rewrite (first_three_run _ _ _ _ (block_runs i Hi)), lxor_words by measure.
    call window_ok as flipped Offers; [measure..|].
    apply returns_ok, Offers; rewrite ?no_run, ?Z.lxor_0_r; measure.
  Qed.

  (** The word, with its markers inverted if [b]. *)
  Notation against b := (add x (picks code b false b false b)).
  Notation s1 := (Library.core_Frame's1 (frame_of code)).
  Notation s3 := (Library.core_Frame's3 (frame_of code)).

  Lemma against_inverted b :
    Z.lxor (int_of (against b)) (Library.core_Frame'markers (frame_of code))
    = int_of (against (negb b)).
  Proof.
    cbn [frame_of Library.core_Frame'markers]. rewrite lxor_words, add_assoc, picks_add by measure.
    now destruct b.
  Qed.

  Lemma against_false : against false = x.
  Proof. unfold picks. rewrite <- !repeat_app. apply add_zero. unfold word_length in *. lia. Qed.

  Lemma against_marker b i name count : i < blocks code -> name = S1 \/ name = S3 -> count <= L ->
    slice (restrict (against b) (support (changes i))) (flips_before (code := code) i name) count
    = add (slice x (chunk_start code name) count) (repeat b count).
  Proof.
    intros Hi Name Short. assert (is_marker name = true /\ chunk_start code name + L <= d /\
      flips_before (code := code) i name + L <= 3 * L + 2 * e i) as (? & ? & ?)
      by (unfold word_length; destruct Name as [-> | ->]; simpl; lia).
    apply bits_ext; rewrite ?add_length, !slice_length by measure; [measure|]. intros t Ht.
    rewrite bit_slice, bit_restrict, flip_in_marker, !bit_add, bit_repeat, bit_slice
      by (rewrite ?slice_length; measure).
    f_equal. unfold picks, bit. destruct Name as [-> | ->]; cbn [chunk_start];
      [rewrite app_nth1 by measure | rewrite 4 app_nth2 by measure]; apply bit_repeat; measure.
  Qed.

  Lemma forward_ok : let i := index C1 in i < blocks code ->
    returns (Library.bits_unary_decode (int_of (against b1)) s1) (fun flipped => forall window,
      offers g x (#(r i), int_of (w i), window, flipped) (case_3_forward code choices x)).
  Proof.
    intros i Hi. rewrite (s1_run _ _ _ _ (block_runs i Hi)).
    eapply returns_weaken; [apply window_ok; measure|]. intros flipped Offers window.
    apply Offers; [lia | now rewrite no_run, Z.lxor_0_r|].
    now rewrite Nat.sub_0_r, (against_marker _ i S1 L : _ -> _ -> _ -> slice _ 0 _ = _) by auto.
  Qed.

  Lemma backward_ok : let i := index C1 in 1 <= i ->
    returns (Library.bits_unary_decode (int_of (against (negb b1))) (Z.lxor s3 1))
      (fun flipped => forall window,
        offers g x (#(r i) - #L, Z.lxor (int_of (w i)) s3, window, flipped)%Z
          (case_3_backward code choices x)).
  Proof.
    pose proof (index_in_range valid allowed received) as Range. cbv zeta. intros Later.
    destruct (backward_form valid allowed received Later) as [_ ->].
    destruct (index C1) as [|i]; [easy|]. rewrite <- (Nat.add_1_r i).
    rewrite (s3_run _ _ _ _ (block_runs i Range)), without_last by lia.
    eapply returns_weaken; [apply window_ok; measure|]. intros flipped Offers window.
    apply Offers; [measure | |].
    - rewrite (lxor_runs _ (_ - L)), <- all_changes, <- (lxor_words (w i)) by measure. xor_algebra.
    - rewrite <- (against_marker _ i S3) by (auto; lia). cbn [flips_before].
      replace (3 * L + 2 * e i - L) with (2 * L + 2 * e i) by lia.
      replace (_ - (2 * L + _)) with (L - 1) by lia. cbn [format_1 unary_decode]. measure.
  Qed.

  Lemma case_3_ok : returns (Library.two_copies_case_3 python (int_of x) (Z.b2z b1) #(index C1))
    (fun guesses => decides g x guesses (case_3 code choices x)).
  Proof.
    pose proof (index_in_range valid allowed received). pose proof (some_block valid).
    unfold Library.two_copies_case_3, case_3. rewrite (its_frame _ made), (its_last _ made).
    run. via milestone_ok.
    apply returns_step with (int_of (against b1)).
    { destruct (vote _ _ _ _); [rewrite <- (against_inverted false : _ = int_of (against true))|];
        now rewrite against_false. }
    tidy. rewrite against_inverted. branch.
    - call backward_ok as behind Behind; [lia|]. replace (index C1 =? 0) with false by lia. branch.
      + call forward_ok as ahead Ahead; [lia|]. replace (index C1 =? _) with false by lia.
        pose proof (proj2 (forward_near valid allowed received ltac:(lia))) as After.
        pose proof (proj2 (backward_near valid allowed received ltac:(lia))) as Before.
        apply returns_ok. cbn [tie_to_larger format_1 app]. split.
        * unfold matched, before. destruct Nat.compare; simpl; eauto 9.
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
    step by exact (closest_ok _ _ _ _ Decides). now apply returns_ok.
  Qed.
End TwoCopies.
