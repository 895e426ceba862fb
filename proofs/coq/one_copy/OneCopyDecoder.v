(** * The decoder of the one-copy code, when the chunks are read right *)

From RobustGray Require Export OneCopyWords Reference.

Section Decoder.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation C := (base code).
  Notation B := (header code).
  Notation N := (one_copy_size code).
  Notation count := (length (steps C)).
  Notation g := (one_copy_encode code).
  Notation codeword s := (base_encode C (reflected_code (step_block C s) (dimension C))).
  Notation label_bits s := (to_binary (step_label C s) (dimension B)).

  Let base_valid := valid_base _ valid.

  Lemma label_recovered s : s < count -> from_binary (label_bits s) = step_label C s.
  Proof.
    intros Hs. apply from_to_binary. pose proof (enough_messages _ valid).
    pose proof (step_facts base_valid s Hs) as Facts. cbv zeta in Facts. lia.
  Qed.

  Lemma clean_markers j : markers_read_right code (g j) j.
  Proof.
    intros name Marker. unfold read_marker. set (part := chunk _ _ _).
    destruct (sizes valid) as [? _]. destruct (majority_or_first part) eqn:Read; intros E;
      rewrite E in Read; unfold majority_or_first in Read; revert Read;
      rewrite weight_repeat, repeat_length; cbn [negb]; compare_all; (discriminate || lia).
  Qed.

  (** The label and the parity of a step are in the word, and x_s has the parity of s. *)
  Lemma one_copy_injective j j' : j < N -> j' < N -> g j = g j' -> j = j'.
  Proof.
    intros Hj Hj' Same. destruct (markers_locate valid _ j Hj (clean_markers j)) as (Hs & In & Odd).
    destruct (markers_locate valid _ j' Hj' (clean_markers j')) as (Hs' & In' & Odd').
    rewrite <- Same in *. set (case := read_case _ _) in *.
    set (s := due_step code case j) in *. set (s' := due_step code case j') in *.
    enough (s = s') as E.
    { rewrite <- E in In'. pose proof (window_straight valid _ _ _ _ In In') as Gap.
      rewrite Same, distance_self in Gap. unfold gap in Gap. lia. }
    apply (window_content valid) in In, In'. rewrite <- Same in In'. clearbody s s'.
    assert (Label : label_word code s = label_word code s' -> step_label C s = step_label C s').
    { intros E%(base_encode_injective (valid_header _ valid)); try apply to_binary_length.
      now rewrite <- (label_recovered s), E, label_recovered. }
    destruct case.
    - destruct In, In'. apply (step_unique base_valid); auto; [apply Label | left]; congruence.
    - destruct In as [Copy ?], In' as [Copy' ?]. rewrite Copy, <- Odd, <- Odd' in Copy' by auto.
      apply (f_equal (add (repeat (read_marker code (g j) S3) (base_length B)))) in Copy'.
      rewrite !add_cancel_l in Copy' by now rewrite repeat_length, label_word_length.
      apply (step_unique base_valid); auto. right. congruence.
    - destruct In as (? & Mark & Chunk), In' as (? & Mark' & Chunk'). rewrite Mark in Mark'.
      apply repeat_injective in Mark'; [|apply valid].
      assert (Parity : forall t t', base_chunk C t = base_chunk C t' -> Nat.odd t = Nat.odd t')
        by (intros t t' E; now rewrite <- (base_chunk_parity base_valid t), E, base_chunk_parity).
      apply (step_unique base_valid); auto; [apply Label; congruence|].
      destruct Chunk as [E | E], Chunk' as [E' | E']; rewrite E in E'; auto;
        apply Parity in E'; rewrite odd_next, Mark' in E'; now destruct (Nat.odd s').
  Qed.

  Variable decoders : Decoders.

  Section Run.
    Variable word : bits.
    Notation case := (read_case code word).
    Notation found := (read_blocks code decoders word).
    Notation estimate := (one_copy_decode code decoders word).
    Notation window_of i := (window code case (step_of code (read_label code decoders word) i)).

    Lemma step_of_range label i : step_of code label i < count.
    Proof. unfold step_of. destruct nth. pose proof (some_step base_valid). lia. Qed.

    Lemma some_try : exists i, In i found.
    Proof. unfold read_blocks. destruct nth, read_case; simpl; eauto. Qed.

    Lemma estimate_spec : (exists i, In i found /\ In estimate (window_of i)) /\
      forall i j, In i found -> In j (window_of i) ->
        distance word (g estimate) <= distance word (g j).
    Proof.
      destruct some_try as [i Hi].
      destruct (window_inhabited valid case _ (step_of_range (read_label code decoders word) i))
        as [j Hj].
      assert (All : forall j, In j (candidates code decoders word)
                              <-> exists i, In i found /\ In j (window_of i)) by apply in_flat_map.
      unfold one_copy_decode. destruct candidates as [|first others]; [destruct (proj2 (All j));
        eauto|].
      cbn [hd tl]. set (beats := fun a b : nat => _).
      destruct (best_spec beats (fun j => distance word (g j)) (fun _ => True))
        with (others := others) (first := first) as [Member Least]; auto.
      - intros a b _ _. unfold beats.
        destruct (Nat.compare_spec (distance word (g a)) (distance word (g b))); compare_all; lia.
      - split; [now apply All|]. intros. apply Least, All. eauto.
    Qed.

    Lemma one_copy_total : estimate < N.
    Proof.
      destruct estimate_spec as [(i & _ & In) _].
      now apply window_In in In; auto using step_of_range.
    Qed.

    Lemma step_of_due s : s < count -> step_of code (step_label C s) (step_block C s) = s.
    Proof.
      intros Hs. destruct (step_facts base_valid s Hs) as (_ & _ & _ & E & _ & Label & _).
      unfold step_of. rewrite Label. rewrite place_rank in E. unfold steps_before.
      unfold rank in E. fold (block_row C (step_block C s)). lia.
    Qed.

    Variable j : nat.
    Hypotheses (value : j < N) (right : header_read_right code decoders word j).

    Lemma one_copy_no_farther : In (due_block code word j) found ->
      distance word (g estimate) <= distance word (g j).
    Proof.
      intros Found. destruct right as [Markers Label].
      destruct (markers_locate valid _ j value Markers) as (Hs & Within & _).
      apply (proj2 estimate_spec _ _ Found). unfold due_block. rewrite Label, step_of_due by auto.
      now apply window_In.
    Qed.

    Lemma one_copy_straight : Forall (eq (due_block code word j)) found ->
      distance (g j) (g estimate) = gap j estimate.
    Proof.
      intros All. destruct right as [Markers Label].
      destruct (markers_locate valid _ j value Markers) as (Hs & Within & _).
      destruct estimate_spec as [(i & Found & In) _]. rewrite Forall_forall in All.
      apply All in Found as <-. unfold due_block in In. rewrite Label, step_of_due in In by auto.
      apply window_In in In as [_ In]; auto. now apply (window_straight valid _ _ _ _ Within).
    Qed.
  End Run.

  (** ** What the two decoders are given, when g_j meets the noise [y] *)

  Definition copy_of (case : Case) : Chunk := match case with Case2 => C2 | _ => C1 end.

  Lemma skipn_add q : forall a b, skipn q (add a b) = add (skipn q a) (skipn q b).
  Proof. induction q; intros [|u a] [|v b]; simpl; auto. now destruct (skipn q a). Qed.

  Lemma part_add name a b : chunk B name (add a b) = add (chunk B name a) (chunk B name b).
  Proof.
    unfold chunk, slice. rewrite skipn_add. generalize (skipn (chunk_start B name) a).
    generalize (skipn (chunk_start B name) b).
    induction (chunk_length B name); intros [|? u] [|? v]; simpl; congruence.
  Qed.

  Section Noise.
    Variables (j : nat) (y : bits).
    Notation word := (add (g j) y).
    Notation case := (read_case code word).
    Notation s := (due_step code case j).
    Notation noise := (skipn (word_length B) y).
    Notation block_in z := (reflected_index (base_decoder decoders (add (codeword s) z))).
    Hypotheses (value : j < N) (markers : markers_read_right code word j).

    Lemma label_read :
      header_decoder decoders (add (label_word code s) (chunk B (copy_of case) y)) = label_bits s ->
      header_read_right code decoders word j.
    Proof.
      destruct (markers_locate valid _ j value markers)
        as (Hs & Content%(window_content valid) & Odd).
      intros Right. split; auto. unfold read_label.
      replace (read_copy code word) with (add (label_word code s) (chunk B (copy_of case) y)).
      - rewrite Right, label_recovered by auto.
        pose proof (step_facts base_valid _ Hs) as Facts. cbv zeta in Facts. lia.
      - unfold read_copy. destruct case; destruct Content as [Copy _]; rewrite part_add, Copy; auto.
        rewrite Odd, <- add_assoc, add_cancel_l; auto. now rewrite repeat_length, label_word_length.
    Qed.

    (** One try is the codeword with the noise on it.  Any other has one more bit flipped. *)
    Lemma blocks_read : header_read_right code decoders word j ->
      In (block_in noise) (read_blocks code decoders word) /\
      Forall (fun i => i = block_in noise \/ i = block_in (toggle (step_column C s) noise))
        (read_blocks code decoders word).
    Proof.
      destruct (markers_locate valid _ j value markers)
        as (Hs & Content%(window_content valid) & _).
      intros [_ Right]. destruct (step_facts base_valid _ Hs)
        as (Hi & _ & One & _ & _ & Label & Old & New).
      unfold read_blocks. rewrite Right, Label, skipn_add. rewrite Old, New in Content.
      rewrite <- codeword_closed by (auto; lia). clear Old New Label Right Hs Hi.
      unfold block_row in *.
      set (r := row _ _) in *. set (q := step_column _ _) in *.
      set (c := ordered_codeword _ _) in *.
      assert (Same : forall stop, invert r stop (add (invert r stop c) noise) = add c noise)
        by (intros; now rewrite invert_add, invert_twice).
      assert (Late : invert r (S q) (add (invert r q c) noise) = add c (toggle q noise))
        by now rewrite invert_succ, One, Same, toggle_add.
      assert (Early : invert r q (add (invert r (S q) c) noise) = add c (toggle q noise)).
      { rewrite invert_succ, One, add_comm, <- toggle_add, add_comm, toggle_add.
        now rewrite invert_add, invert_twice. }
      clearbody r q c.
      destruct case; (destruct Content as (_ & _ & [-> | ->]) || destruct Content as [_ ->]);
        rewrite Same, ?Late, ?Early; simpl; auto 6.
    Qed.
  End Noise.

  Lemma one_copy_noise_free j : corrects C (base_decoder decoders) 0 ->
    corrects B (header_decoder decoders) 0 -> j < N -> one_copy_decode code decoders (g j) = j.
  Proof.
    intros Base Header Hj. set (y := repeat false (one_copy_length code)).
    assert (Clean : add (g j) y = g j) by now apply add_zero, one_copy_encode_length.
    assert (Quiet : forall q c, firstn c (skipn q y)
      = repeat false (Nat.min c (one_copy_length code - q))).
    { intros q c. rewrite <- firstn_repeat. f_equal. unfold y. generalize (one_copy_length code).
      induction q; intros [|d]; simpl; auto. }
    pose proof (clean_markers j) as Markers. rewrite <- Clean in Markers.
    assert (Right : header_read_right code decoders (add (g j) y) j).
    { apply label_read; auto. unfold chunk, slice. rewrite Quiet.
      apply Header; rewrite ?to_binary_length, ?weight_repeat, ?repeat_length; auto.
      unfold one_copy_length, word_length, chunk_length. destruct read_case; simpl; lia. }
    destruct (blocks_read j y Hj Markers Right) as [Found _].
    destruct (markers_locate valid _ j Hj Markers) as [(Hi & _)%(step_facts base_valid) _].
    rewrite <- (firstn_all (skipn _ y)), Quiet, Base, reflected_index_code in Found;
      rewrite ?reflected_length, ?weight_repeat, ?blocks_succ; auto; try lia.
    - pose proof (one_copy_no_farther _ j Hj Right Found) as Near.
      rewrite Clean, distance_self in Near.
      symmetry. apply one_copy_injective, distance_zero; auto using one_copy_total; [|lia].
      now rewrite !one_copy_encode_length.
    - unfold y. rewrite skipn_length, !repeat_length. unfold one_copy_length. lia.
  Qed.
End Decoder.
