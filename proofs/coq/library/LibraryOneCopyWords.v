(** * The functions of [_one_copy/_one_word.py] that build the constants and the words

    [make_code_ok] shows that the constants are right, which the record [stands_for] spells out, and
    [encode_ok] that the encoder returns what the model does.  [G j] is the word g_j as an
    integer. *)

From RobustGray Require Export LibraryFrame OneCopyDecoder.

Lemma int_of_binary word : int_of word = #(from_binary word).
Proof. induction word as [|x word IH]; auto. rewrite int_of_cons. cbn [from_binary]. lia. Qed.

Lemma invert_word row q word : length word = length row ->
  int_of (invert row q word) = Z.lxor (int_of word) (int_of (ones_from 0 (rank row q) row)).
Proof.
  intros Same. rewrite lxor_words, ones_from_rank by measure. f_equal. revert q word Same.
  induction row as [|one row IH]; intros [|q] [|y word] Same; try easy.
  - symmetry. now apply add_zero.
  - cbn [invert firstn app add length Nat.sub]. now rewrite IH, xorb_comm by auto.
Qed.

Section Words.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Variable decoders : Decoders.
  Notation C := (base code).
  Notation B := (header code).
  Notation k := (dimension C).
  Notation n := (base_length C).
  Notation L := (marker B).
  Notation m := (base_length B).
  Notation T := (period code).
  Notation count := (length (steps C)).
  Notation H := (header_word code).
  Notation x := (base_chunk C).
  Notation changes s := (add (H s) (H (s + 1))).
  Notation run_of s u v := (int_of (ones_from u v (changes s))).
  Notation G j := (int_of (one_copy_encode code j)).

  Let base_valid := valid_base _ valid.

  Lemma steps_numbered : numbering k (steps_before C).
  Proof. split; auto using steps_before_add. intros. now apply place_mono. Qed.

  Definition first_labels : list Z := map (fun z => #(place (row C) z 0)) (seq 0 (S k)).

  Record stands_for (python : Library.one_copy_Code) : Prop := {
    its_n : Library.one_copy_Code'n python = #n;
    its_frame : Library.one_copy_Code'frame python = frame_of B;
    its_period : Library.one_copy_Code'period python = #T;
    its_starts : starts_for k (steps_before C) (Library.one_copy_Code'starts python);
    its_last : Library.one_copy_Code'last python = #(count - 1);
    its_rows : Library.one_copy_Code'rows python = int_rows C;
    its_labels : Library.one_copy_Code'first_labels python = first_labels;
    its_base_encoder : encodes C (Library.one_copy_Code'base_encode python);
    its_base_decoder : decodes C (base_decoder decoders) (Library.one_copy_Code'base_decode python);
    its_header_encoder : encodes B (Library.one_copy_Code'header_encode python);
    its_header_decoder :
      decodes B (header_decoder decoders) (Library.one_copy_Code'header_decode python)
  }.

  Lemma make_code_ok of_base of_header : tables_of C (base_decoder decoders) of_base ->
    tables_of B (header_decoder decoders) of_header ->
    returns (Library.one_copy_make_code of_base of_header #L) stands_for.
  Proof.
    intros (Length & Rows & ? & ?) (Short & _ & ? & ?). unfold Library.one_copy_make_code.
    rewrite Length, Rows, Short. step by apply row_weights_ok.
    step by apply (block_constants_ok _ 0). apply returns_step with (constants (steps_before C) k).
    { apply each_map. intros b ?%in_seq. f_equal. pose proof (Nat.pow_lt_mono_r 2 b k) as Fits.
      rewrite blocks_succ in Fits. pose proof (steps_before_start base_valid (2 ^ b)) as Twice.
      rewrite compute_r_travelled in Twice. symmetry. apply Z.div_unique_exact; lia. }
    via make_frame_ok. call (make_starts_ok steps_numbered) as starts Starts.
    apply returns_ok. split; auto; cbn - [Z.add Z.mul Z.sub Py.sum].
    - unfold period. lia.
    - pose proof (some_step base_valid). rewrite (sum_constants steps_numbered) by auto.
      unfold steps in *. rewrite ones_length in *. unfold steps_before, blocks in *. lia.
    - rewrite (as_table [] (generator C)), map_map.
      change (Py.accumulate (map (fun z => #(weight (row C z))) (seq 0 k)) #(place (row C) 0 0)
        = first_labels).
      unfold first_labels. generalize 0 at 1 2 5. induction k as [|c IH] in |- *; intros z; auto.
      change (seq z (S (S c))) with (z :: seq (S z) (S c)). cbn [map]. rewrite <- IH, place_next.
      now rewrite Nat2Z.inj_add.
  Qed.

  Context {python : Library.one_copy_Code} (made : stands_for python).

  Lemma row_ok z : z < k -> Py.index (Library.one_copy_Code'rows python) #z = Ok (int_of (row C z)).
  Proof. intros. rewrite (its_rows _ made). now apply index_map. Qed.

  Lemma first_label_ok z : z < k ->
    Py.index (Library.one_copy_Code'first_labels python) #z = Ok #(place (row C) z 0).
  Proof.
    intros. rewrite (its_labels _ made). apply (index_table (fun z => #(place _ z 0))). lia.
  Qed.

  Notation step_row s := (flipped_row (step_block C s + 1) k).
  Notation step_rank s := (rank (block_row C (step_block C s)) (step_column C s)).

  Lemma locate_ok s : s < count ->
    Library.one_copy_locate python #s = Ok (#(step_block C s), #(step_row s), #(step_rank s)).
  Proof.
    intros (Hi & _ & [Rank _]%support_rank & E & _)%(step_facts base_valid).
    rewrite place_rank in E.
    set (i := step_block C s) in *. set (q := step_column C s) in *. clearbody i q.
    pose proof (flipped_row_range i Hi). pose proof (blocks_succ C).
    unfold Library.one_copy_locate. rewrite E.
    step by (apply (block_of_ok steps_numbered (its_starts _ made) i);
      unfold steps_before; rewrite ?(Nat.add_1_r i), ?place_next; lia).
    via (step_after_ok i k). rewrite (its_rows _ made). unfold int_rows. rewrite len_map. fold k.
    do 3 f_equal. lia.
  Qed.

  Lemma header_word_ok s : s < count ->
    Library.one_copy_header_word python #s #(step_row s) #(step_rank s) = Ok (int_of (H s)).
  Proof.
    intros Hs. unfold Library.one_copy_header_word.
    step by (apply first_label_ok, flipped_row_range, (step_facts base_valid s Hs)).
    unfold block_row. rewrite <- Nat2Z.inj_add, <- place_rank. fold (step_label C s).
    rewrite <- (label_recovered valid s Hs), <- int_of_binary, odd_nat, (its_frame _ made).
    step by (apply made, to_binary_length). fold (label_word code s).
    apply bind_ok with (int_of (add (repeat (Nat.odd s) m) (label_word code s))).
    - rewrite <- lxor_words, Z.lxor_comm by measure. destruct Nat.odd; auto.
      now rewrite int_of_repeat, Z.lxor_0_l.
    - now rewrite join_ok by measure.
  Qed.

  Lemma word_at s r : r <= T -> G (s * T + r) = Z.lxor (int_of (x (s + Nat.min r 1)))
    (Z.shiftl (Z.lxor (int_of (H s)) (run_of s 0 (r - 1))) #n).
  Proof.
    intros. rewrite (encode_at valid s), Z.lxor_comm, lxor_words, join_words, walk_ones_from
      by measure.
    now replace (s * T + r - s * T) with r by lia.
  Qed.

  Lemma step_start s : G (s * T) = Z.lxor (int_of (x s)) (Z.shiftl (int_of (H s)) #n).
  Proof.
    rewrite <- (Nat.add_0_r (s * T)), word_at, no_run, Z.lxor_0_r, Nat.add_0_r; auto with arith.
  Qed.

  Lemma header_run s u v first last : u <= v < T ->
    first = s * T + (1 + u) -> last = s * T + (1 + v) ->
    Z.shiftl (run_of s u v) #n = Z.lxor (G first) (G last).
  Proof.
    intros ? -> ->. rewrite !word_at, (lxor_runs _ u), !Z.shiftl_lxor by lia.
    cbn [Nat.add Nat.min Nat.sub]. rewrite !Nat.min_0_r, !Nat.sub_0_r. xor_algebra.
  Qed.

  Lemma step_word_ok s : s < count ->
    Library.one_copy_step_word python #s = Ok (G (s * T), Z.lxor (G (s * T)) (G (s * T + 1))).
  Proof.
    intros Hs. unfold Library.one_copy_step_word. via locate_ok. via header_word_ok.
    destruct (step_facts base_valid s Hs) as (Hi & _ & One & _ & _ & _ & Old & New).
    rewrite step_start, word_at, no_run, Z.lxor_0_r by (unfold period; lia). cbn [Nat.min].
    rewrite Old, New, !invert_word, rank_succ, One by (rewrite added_length; measure).
    set (i := step_block C s) in *. pose proof (flipped_row_range i Hi). pose proof (blocks_succ C).
    rewrite row_ok, (its_n _ made) by auto. fold (block_row C i).
    apply support_rank in One as [Rank _].
    set (added := block_row C i) in *. set (t := rank added _) in *. via unary_encode_ok.
    replace (Z.lxor (int_of added) _) with (int_of (ones_from t (weight added) added))
      by (rewrite lxor_runs, (ones_from_all _ 0 (weight _)) by lia; apply Z.lxor_comm).
    destruct (bit_length_word (ones_from t (weight added) added)) as (? & ? & Top); [measure|].
    run. via (reflect_ok i k). step by (apply codeword_ok; auto; apply made || lia).
    rewrite Z.shiftl_1_l, Top, ones_from_ones_from, (lxor_runs _ t) by lia.
    cbn [Nat.b2n]. do 2 f_equal; xor_algebra.
  Qed.

  Lemma header_changes_ok s other : other < count ->
    Library.one_copy_header_changes python (G (s * T)) #other = Ok (int_of (add (H s) (H other))).
  Proof.
    intros Inside. unfold Library.one_copy_header_changes. rewrite (its_n _ made).
    via locate_ok. via header_word_ok.
    rewrite step_start, (Z.lxor_comm (int_of (x s))), join_words, shiftr_word by measure.
    rewrite app_length, base_chunk_length, Nat.add_sub, firstn_app, Nat.sub_diag, firstn_all.
    now rewrite app_nil_r, lxor_words by measure.
  Qed.

  Lemma encode_ok j : j < one_copy_size code -> Library.one_copy_encode python #j = Ok (G j).
  Proof.
    intros Hj. destruct (coordinates valid j) as (s & u & -> & Hu).
    pose proof (sizes valid) as Sizes.
    assert (s < count /\ (1 < u -> s + 1 < count)) as [Hs Next] by nia.
    unfold Library.one_copy_encode. rewrite (its_period _ made), (its_n _ made). run.
    rewrite <- (Z.div_unique _ _ #s #u), <- (Z.mod_unique _ _ #s #u) by lia. via step_word_ok.
    branch; [do 3 f_equal; lia|]. branch; [replace u with 1 by lia; f_equal; xor_algebra|].
    replace (#s + 1)%Z with (#(s + 1)) by lia. replace (#u - 1)%Z with (#(u - 1)) by lia.
    via header_changes_ok.
    step by (apply unary_encode_ok; rewrite (header_distance valid s : weight _ = _); lia).
    rewrite (header_run s _ _ (s * T + 1) (s * T + u)) by lia. f_equal. xor_algebra.
  Qed.
End Words.
