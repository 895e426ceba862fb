(** * What the one-copy decoder returns

    It gives every word a value in range.  If the header and the tries are read correctly, then the
    estimate's word is as near to the received word as the word sent, and no position flips twice
    between the two. *)

From RobustGray Require Export OneCopyWords Reference.

(** ** The decoder's stages, in the form in which the spec and the library compute them *)

Lemma header_chunk_size code word : length word = one_copy_length code ->
  forall name, length (chunk (header code) name word) = chunk_length (header code) name.
Proof.
  unfold one_copy_length. intros ? name. pose proof (@chunk_fits (header code) name).
  apply slice_length. lia.
Qed.

(** The words that the base decoder is given. *)
Definition tries (code : OneCopy) (decoders : Decoders) (word : bits) : list bits :=
  let (z, q) := nth (read_label code decoders word) (labels (base code)) (0, 0) in
  map (fun stop => invert (row (base code) z) stop (skipn (word_length (header code)) word))
    match read_case code word with Case1 => [q] | Case2 => [S q] | Case3 => [q; S q] end.

Lemma tries_length code decoders word : length word = one_copy_length code ->
  forall chunk, In chunk (tries code decoders word) -> length chunk = base_length (base code).
Proof.
  assert (Length : forall r stop w, length (invert r stop w) = length w)
    by (induction r; intros [|] [|]; cbn; auto).
  unfold tries, one_copy_length. destruct nth. intros ? ? (? & <- & _)%in_map_iff.
  rewrite Length, skipn_length. lia.
Qed.

Lemma blocks_of_tries code decoders word : read_blocks code decoders word
  = map (fun chunk => reflected_index (base_decoder decoders chunk)) (tries code decoders word).
Proof. unfold read_blocks, tries. destruct nth. now destruct read_case. Qed.

Definition nearer (cost : nat -> nat) (a b : nat) : bool :=
  match cost a ?= cost b with Lt => true | Eq => a <? b | Gt => false end.

Lemma nearer_least cost first others : let found := best (nearer cost) first others in
  In found (first :: others) /\ forall j, In j (first :: others) -> before cost found j.
Proof.
  apply best_least; unfold before, nearer; [lia|].
  intros a b. destruct (Nat.compare_spec (cost a) (cost b)); compare_all; lia.
Qed.

(** Undoing one flip too many or too few is like one more bit of noise. *)
Lemma one_off r q c y : bit r q = true ->
  invert r (S q) (add (invert r q c) y) = add c (toggle q y) /\
  invert r q (add (invert r (S q) c) y) = add c (toggle q y).
Proof.
  intros One. rewrite !invert_succ, One, (add_comm (toggle _ _)), <- (toggle_add y), (add_comm y).
  now rewrite !toggle_add, !invert_add, invert_twice, toggle_add.
Qed.

(** ** The estimate *)

Section Decoder.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation C := (base code).
  Notation B := (header code).
  Notation N := (one_copy_size code).
  Notation count := (length (steps C)).
  Notation g := (one_copy_encode code).
  Notation label_bits s := (to_binary (step_label C s) (dimension B)).

  Let base_valid := valid_base _ valid.

  Lemma label_recovered s : s < count -> from_binary (label_bits s) = step_label C s.
  Proof.
    intros Hs. apply from_to_binary. pose proof (enough_messages _ valid).
    pose proof (step_facts base_valid s Hs) as Facts. cbv zeta in Facts. lia.
  Qed.

  Variable decoders : Decoders.

  Section Run.
    Variable word : bits.
    Notation case := (read_case code word).
    Notation found := (read_blocks code decoders word).
    Notation estimate := (one_copy_decode code decoders word).
    Notation cost j := (distance word (g j)).
    Notation window_of i := (window code case (step_of code (read_label code decoders word) i)).

    Lemma step_of_range label i : step_of code label i < count.
    Proof. unfold step_of. destruct nth. pose proof (some_step base_valid). lia. Qed.

    Lemma estimate_spec : (exists i, In i found /\ In estimate (window_of i)) /\
      forall i j, In i found -> In j (window_of i) -> cost estimate <= cost j.
    Proof.
      assert (Some : exists j, In j (candidates code decoders word)).
      { unfold candidates, read_blocks. destruct nth, case; cbn [flat_map];
          edestruct (window_inhabited valid); eauto using step_of_range, in_or_app. }
      assert (All := in_flat_map (fun i => window_of i) found).
      fold (candidates code decoders word) in All.
      unfold one_copy_decode. destruct candidates as [|first others], Some; [easy|].
      cbn [hd tl]. set (beats := fun a b : nat => _).
      destruct (best_least (fun a b => cost a <= cost b) beats first others) as [Member%All Least].
      - lia.
      - intros a b. unfold beats. destruct (Nat.compare_spec (cost a) (cost b)); compare_all; lia.
      - split; auto. intros. apply Least, All. eauto.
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

    Lemma one_copy_no_farther : In (due_block code word j) found -> cost estimate <= cost j.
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

  (** ** What the two decoders are given, when g_j is sent and the noise is [y] *)

  Section Noise.
    Variables (j : nat) (y : bits).
    Notation word := (add (g j) y).
    Notation case := (read_case code word).
    Notation s := (due_step code case j).
    Notation noise := (skipn (word_length B) y).
    Notation message := (reflected_code (step_block C s) (dimension C)).
    Notation survives z := (base_decoder decoders (add (base_encode C message) z) = message).
    Notation found := (read_blocks code decoders word).
    Hypotheses (value : j < N) (markers : markers_read_right code word j).

    Lemma label_read :
      header_decoder decoders (add (label_word code s) (chunk B (consulted case) y))
      = label_bits s -> header_read_right code decoders word j.
    Proof.
      destruct (markers_locate valid _ j value markers)
        as (Hs & Content%(window_content valid) & Odd).
      intros Right. split; auto. unfold read_label.
      replace (read_copy code word) with (add (label_word code s) (chunk B (consulted case) y)).
      - rewrite Right, label_recovered by auto.
        pose proof (step_facts base_valid _ Hs) as Facts. cbv zeta in Facts. lia.
      - unfold read_copy. destruct case; destruct Content as [Copy _];
          rewrite chunk_add, Copy; auto.
        rewrite Odd, <- add_assoc, add_cancel_l; auto. now rewrite repeat_length, label_word_length.
    Qed.

    (** One try is the codeword with the noise on it.  Any other has one more bit flipped. *)
    Lemma blocks_read : header_read_right code decoders word j -> survives noise ->
      In (step_block C s) found /\
      (survives (toggle (step_column C s) noise) -> Forall (eq (step_block C s)) found).
    Proof.
      destruct (markers_locate valid _ j value markers)
        as (Hs & Content%(window_content valid) & _).
      intros [_ Right]. destruct (step_facts base_valid _ Hs)
        as (Hi & _ & One & _ & _ & Label & Old & New).
      unfold read_blocks. rewrite Right, Label, skipn_add. fold (block_row C (step_block C s)).
      rewrite Old, New, codeword_closed in Content by (auto; lia). clear Old New Label Right Hs.
      set (i := step_block C s) in *. set (q := step_column C s) in *. clearbody i q.
      assert (Index : reflected_index (reflected_code i (dimension C)) = i)
        by (apply reflected_index_code; rewrite blocks_succ; lia).
      set (c := base_encode C _) in *. destruct (one_off _ q c noise One) as [Late Early].
      destruct case; (destruct Content as (_ & _ & [-> | ->]) || destruct Content as [_ ->]);
        rewrite ?Late, ?Early, invert_add, invert_twice; intros ->; rewrite Index;
        (split; [simpl; auto | intros Other; rewrite ?Other, ?Index; auto]).
    Qed.
  End Noise.
End Decoder.
