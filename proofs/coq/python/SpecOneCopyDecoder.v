(** * The spec's one-copy decoder returns what the model does *)

From RobustGray Require Export SpecOneCopyWords.
From RobustGray Require OneCopyExact.

Lemma chunk_of_front code name x :
  chunk code name (firstn (word_length code) x) = chunk code name x.
Proof.
  pose proof (@chunk_fits code name). unfold chunk, slice.
  rewrite skipn_firstn_comm, firstn_firstn. f_equal. lia.
Qed.

(** sum(bit << place for place, bit in enumerate(reversed(word))) *)
Lemma binary_value word :
  Py.sum (map (fun i => Z.shiftl (Z.b2z (nth i (rev word) false)) #i) (seq 0 (length word)))
  = #(from_binary word).
Proof.
  rewrite (map_ext _ (fun i => #(Nat.b2n (nth i (rev word) false) * 2 ^ i))), Execution.sum_nat.
  - f_equal. fold (sum (fun i => Nat.b2n (nth i (rev word) false) * 2 ^ i) (length word)).
    induction word as [|b word IH]; auto. cbn [length rev from_binary]. rewrite sum_succ, <- IH.
    rewrite app_nth2, rev_length, Nat.sub_diag, Nat.add_comm by (rewrite rev_length; lia). f_equal.
    apply sum_ext. intros. now rewrite app_nth1 by now rewrite rev_length.
  - intros i. rewrite Z.shiftl_mul_pow2, Nat2Z.inj_mul, Nat2Z.inj_pow by lia. now destruct nth.
Qed.

Lemma one_copy_reference_ok code : valid_one_copy code ->
  returns (Spec.one_copy_reference (python_one_copy code))
    (fun python => stand_for code (Some python) (nearest_decoders code)).
Proof. intros valid. apply returns_ok. split; apply nearest_decodes, valid. Qed.

Section Decoder.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation python := (python_one_copy code).
  Notation count := (length (steps (base code))).
  Notation N := (one_copy_size code).

  Let base_valid := valid_base _ valid.
  Let header_valid := valid_header _ valid.
  Let labelled := some_label base_valid.

  Lemma one_copy_step_of_ok i label : i <= blocks (base code) ->
    label < length (labels (base code)) ->
    Spec.one_copy_step_of python #i #label = Ok #(step_of code label i).
  Proof.
    intros ? Label. pose proof (label_inside _ _ base_valid Label) as Inside.
    pose proof (sizes valid).
    enter_one_copy. unfold step_of. destruct nth. cbn [python_label fst snd]. finish.
  Qed.

  Lemma one_copy_label_flips_ok s : s + 1 < count ->
    Spec.one_copy_label_flips python #s = Ok #(label_flips code s).
  Proof. enter. now rewrite distance_ok by now rewrite !(label_word_length valid). Qed.

  Hint Resolve one_copy_step_of_ok one_copy_label_flips_ok : python.

  Lemma one_copy_window_ok case s : s < count -> Spec.one_copy_window python (case_number case) #s
    = Ok (#(fst (window_ends code case s)), #(snd (window_ends code case s) + 1)).
  Proof.
    intros. pose proof (sizes valid) as (? & Period & ? & Size).
    pose proof (proj2 (second_distance valid s)).
    assert (s + 1 = count \/ s + 1 < count /\ (s + 2) * period code <= count * period code) by nia.
    enter. destruct case; cbn [case_number Z.eqb Pos.eqb window_ends]; execute.
    - compare_all; execute; cbn [fst snd]; do 2 f_equal; nia.
    - branch; cbn [fst snd]; [|assert (s + 1 < count) by nia; execute]; do 2 f_equal; nia.
    - cbn [fst snd]. do 2 f_equal; lia.
  Qed.

  Variables (x : bits) (decoders : Decoders) (given : Spec.Decoders).
  Hypothesis received : length x = one_copy_length code.
  Hypothesis both : stand_for code (Some given) decoders.
  Notation votes := (ints [read_marker code x S1; read_marker code x S2; read_marker code x S3]).
  Notation case := (read_case code x).
  Notation label := (read_label code decoders x).
  Notation tries := (tries code decoders x).
  Notation cost j := (distance x (one_copy_encode code j)).

  Let length_of_x : length x = word_length (header code) + base_length (base code) := received.

  Lemma one_copy_read_header_ok :
    Spec.one_copy_read_header python (ints x) (Spec.Decoders'header given) = Ok (votes, #label).
  Proof.
    pose proof (header_chunk_size code x received) as Length.
    enter_one_copy. step by (apply chunks_ok; auto; rewrite firstn_length; lia).
    cbn [map]. rewrite !chunk_of_front by auto. tidy.
    do 3 step by (apply majority_ok; rewrite Length; apply header_valid).
    step by apply (case_of_ok (read_marker code x S1) (read_marker code x S2)
      (read_marker code x S3)).
    fold (read_case code x). next; [instantiate (1 := ints (read_copy code x))|].
    { unfold read_copy. destruct case; cbn [case_number Z.eqb Pos.eqb]; finish.
      now rewrite complemented, Length. }
    step by (apply both; unfold read_copy; destruct case;
      rewrite ?add_length, ?repeat_length, Length; cbn; lia).
    rewrite <- map_rev, (enumerate_map false), rev_length.
    step by (eapply each_map; intros; tidy; rewrite shiftl_ok by lia; reflexivity).
    rewrite binary_value. views. unfold read_label. do 2 f_equal. lia.
  Qed.

  Let label_in_range : label < length (labels (base code)).
  Proof. unfold read_label. lia. Qed.

  Lemma one_copy_tries_ok :
    Spec.one_copy_tries python (ints x) (case_number case) #label = Ok (map ints tries).
  Proof.
    pose proof (label_inside _ _ base_valid label_in_range) as Inside.
    pose proof (skipn_length (word_length (header code)) x).
    enter_one_copy. unfold OneCopyDecoder.tries. destruct nth as [z q]. cbn [python_label fst snd].
    rewrite <- (Nat.add_1_r q).
    destruct case; cbn -[Z.of_nat Z.add Spec.one_copy_invert Spec.Code'd Py.from]; finish.
  Qed.

  Lemma one_copy_closest_ok values :
    (forall z, In z values <-> In z (map Z.of_nat (candidates code decoders x))) ->
    Spec.one_copy_closest python (ints x) values = Ok #(one_copy_decode code decoders x).
  Proof.
    intros Same. assert (Inside : forall j, In j (candidates code decoders x) -> j < N).
    { intros j (i & _ & Window)%in_flat_map.
      now apply (window_In valid) in Window; [|apply step_of_range]. }
    assert (Some : In (one_copy_decode code decoders x) (candidates code decoders x))
      by apply in_flat_map, (estimate_spec valid).
    assert (exists js, values = map Z.of_nat js) as [js ->].
    { exists (map Z.to_nat values). rewrite map_map, <- (map_id values) at 1. apply map_ext_in.
      intros z (j & <- & _)%Same%in_map_iff. lia. }
    assert (Members : forall j, In j (candidates code decoders x) <-> In j js).
    { intros j. specialize (Same #j). rewrite !in_map_iff in Same.
      split; intros; [destruct (proj2 Same) as (? & ->%Nat2Z.inj & ?) | destruct (proj1 Same)
        as (? & ->%Nat2Z.inj & ?)]; eauto. }
    destruct js as [|a rest]; [now apply Members in Some|]. unfold Spec.one_copy_closest. next.
    - apply (best_by_ok Z.of_nat (fun j => (#(cost j), #j)) (nearer (fun j => cost j))).
      + intros j ?%Members%Inside. pose proof (one_copy_encode_length valid j). finish.
      + intros i j. unfold nearer, Py.less, Py.order_pair. cbn [fst snd].
        rewrite !Nat2Z.inj_compare.
        destruct (cost i ?= cost j); auto. now rewrite Nat.ltb_compare.
    - cbn [bind]. do 2 f_equal. unfold one_copy_decode. clear Same.
      destruct (candidates code decoders x) as [|first others]; [easy|].
      change (best (nearer (fun j => cost j)) a rest
        = best (nearer (fun j => cost j)) first others).
      destruct (nearer_least (fun j => cost j) a rest) as [One%Members Least].
      destruct (nearer_least (fun j => cost j) first others) as [Other%Members%Least Least'].
      apply Least' in One. clear - One Other. unfold before in *. lia.
  Qed.

  Context {order : Py.SetOrder}.

  Definition python_one_copy_run : Spec.OneCopyRun :=
    Spec.OneCopyRun'make (ints x) votes #label (map Z.of_nat (read_blocks code decoders x))
      #(one_copy_decode code decoders x).

  Hint Resolve one_copy_read_header_ok one_copy_tries_ok : python.

  Lemma one_copy_run_ok : Spec.one_copy_run python (ints x) given = Ok python_one_copy_run.
  Proof.
    pose proof (one_copy_total valid decoders x).
    enter; [|cbn [python_one_copy_run Spec.OneCopyRun'estimate]; finish].
    fold (read_case code x). execute.
    assert (Message : forall chunk, In chunk tries ->
      Spec.Decoders'base given (ints chunk) = Ok (ints (base_decoder decoders chunk)) /\
      length (base_decoder decoders chunk) = dimension (base code))
      by (intros; now apply both, (tries_length code decoders x)).
    next; [instantiate (1 := map Z.of_nat (read_blocks code decoders x))|].
    { rewrite blocks_of_tries, map_map. apply each_map. intros chunk [-> ?]%Message.
      pose proof (some_row _ base_valid). finish. }
    tidy. next.
    { eapply each_map. intros i Block. assert (i <= blocks (base code)).
      { rewrite blocks_of_tries in Block.
        apply in_map_iff in Block as (chunk & <- & [_ Length]%Message).
        now apply message_index. }
      execute. step by apply one_copy_window_ok, (step_of_range valid). reflexivity. }
    execute. next; [apply one_copy_closest_ok | reflexivity]. intros z.
    transitivity (In z (Py.distinct Z.eqb (map Z.of_nat (candidates code decoders x))));
      [|apply distinct_In, Z.eqb_eq].
    lazymatch goal with |- In z (Py.arrange (Py.distinct _ ?values)) <-> _ =>
      replace values with (map Z.of_nat (candidates code decoders x))
    end.
    - split; apply Permutation_in; [symmetry|]; apply Py.rearranges.
    - unfold candidates, window. rewrite flat_map_concat_map, concat_map, map_map. cbn [app].
      f_equal.
      apply map_ext. intros i. destruct window_ends as [first last]. cbn [fst snd].
      unfold Py.range at 1.
      replace (Z.to_nat _) with (Z.to_nat (#(first + (last + 1 - first)) - #first)) by lia.
      symmetry. now apply range_seq.
  Qed.

  Lemma one_copy_due_step_ok j c :
    Spec.one_copy_due_step python #j (case_number c) = Ok #(due_step code c j).
  Proof.
    pose proof (sizes valid). enter. unfold due_step. rewrite Nat2Z.inj_div.
    destruct c; cbn -[Z.of_nat Z.add Z.sub Py.div Spec.OneCopy'period period]; execute;
      rewrite div_ok by lia; cbn [bind]; do 2 f_equal; lia.
  Qed.

  Lemma one_copy_right_tries_ok j : j < N -> Spec.one_copy_right_tries python #j python_one_copy_run
    = Ok #(OneCopyExact.right_tries code decoders x j).
  Proof.
    intros Value. pose proof (one_copy_encode_length valid j) as Length.
    unfold one_copy_length in Length.
    enter_one_copy. step by (apply chunks_ok; auto; rewrite firstn_length; lia).
    cbn [map python_one_copy_run Spec.OneCopyRun'markers Spec.OneCopyRun'label
      Spec.OneCopyRun'blocks].
    rewrite !chunk_of_front. pose (sent name := chunk (header code) name (one_copy_encode code j)).
    pose (misread name :=
      same (sent name) (repeat (negb (read_marker code x name)) (marker (header code)))).
    next; [instantiate (1 :=
      map (fun name => (ints (sent name), Z.b2z (read_marker code x name))) [S1; S2; S3]);
      reflexivity|].
    tidy. next.
    { apply (any_map _ misread). intros name _. execute. unfold misread.
      rewrite <- same_word, <- times_bit.
      now destruct (read_marker code x name). }
    unfold OneCopyExact.right_tries, OneCopyExact.header_test.
    change (forallb _ _) with (forallb (fun name => negb (misread name)) [S1; S2; S3]).
    cbn [existsb forallb].
    destruct (misread S1) eqn:First, (misread S2) eqn:Second, (misread S3) eqn:Third;
      try reflexivity.
    destruct (markers_locate valid x j Value) as [? _].
    { intros name Marker Misread. assert (misread name = true)
        by (unfold misread, sent; rewrite Misread, <- same_word; apply same_again).
      destruct name; easy || congruence. }
    cbn [orb negb andb]. step
      by apply (case_of_ok (read_marker code x S1) (read_marker code x S2) (read_marker code x S3)).
    fold (read_case code x). step by apply one_copy_due_step_ok.
    cbn [python_step Spec.Step'label Spec.Step'block]. fold (due_block code x j).
    compare_all; finish.
    unfold Py.count, Py.len. do 2 f_equal. generalize (due_block code x j). clear. intros due.
    induction (read_blocks code decoders x) as [|i rest IH]; auto. cbn -[Z.of_nat].
    destruct (Nat.eq_dec i due), (Z.eqb_spec #due #i); cbn [length]; lia.
  Qed.
End Decoder.

Lemma one_copy_decode_ok {order : Py.SetOrder} code given decoders x : valid_one_copy code ->
  stand_for code given decoders -> length x = one_copy_length code ->
  Spec.one_copy_decode (python_one_copy code) (ints x) given
    = Ok #(one_copy_decode code decoders x).
Proof.
  intros valid Given Length. unfold Spec.one_copy_decode. destruct given as [python|].
  - cbn [bind]. now rewrite (one_copy_run_ok valid x decoders).
  - destruct (one_copy_reference_ok code valid) as (python & -> & ?). rewrite Given. cbn [bind].
    now rewrite (one_copy_run_ok valid x (nearest_decoders code)).
Qed.
