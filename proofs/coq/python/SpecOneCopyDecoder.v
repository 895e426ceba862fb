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

Lemma one_copy_reference_returns code : valid_one_copy code ->
  returns (Spec.one_copy_reference (python_one_copy code))
    (fun python => stand_for code (Some python) (nearest_decoders code)).
Proof. intros valid. apply returns_ok. split; apply nearest_decodes, valid. Qed.

Section Decoder.
  Context {code : OneCopy} (valid : valid_one_copy code).
  Notation python := (python_one_copy code).
  Notation count := (length (steps (base code))).
  Notation N := (one_copy_size code).

  Let base_valid := valid_base _ valid.
  Let labelled := some_label base_valid.

  Lemma one_copy_step_of_ok i label : i <= blocks (base code) ->
    label < length (labels (base code)) ->
    Spec.one_copy_step_of python #i #label = Ok #(step_of code label i).
  Proof.
    intros ? Label. pose proof (label_inside _ _ base_valid Label). pose proof (sizes valid).
    enter. unfold step_of. destruct nth. finish.
  Qed.

  Lemma one_copy_label_flips_ok s : s + 1 < count ->
    Spec.one_copy_label_flips python #s = Ok #(label_flips code s).
  Proof. enter. Qed.

  Lemma one_copy_window_ok case s : s < count -> Spec.one_copy_window python (case_number case) #s
    = Ok (#(fst (window_ends code case s)), #(snd (window_ends code case s) + 1)).
  Proof.
    intros. pose proof (sizes valid). pose proof (proj2 (second_distance valid s)).
    assert (s + 1 = count \/ s + 1 < count /\ (s + 2) * period code <= count * period code) by nia.
    enter. destruct case; cbn [case_number Z.eqb Pos.eqb window_ends]; [| | finish].
    - compare_all; run; do 2 f_equal; nia.
    - branch; [|assert (s + 1 < count) by nia; run]; do 2 f_equal; nia.
  Qed.

  Variables (x : bits) (decoders : Decoders) (given : Spec.Decoders).
  Hypothesis received : length x = one_copy_length code.
  Hypothesis both : stand_for code (Some given) decoders.
  Notation votes := (ints [read_marker code x S1; read_marker code x S2; read_marker code x S3]).
  Notation case := (read_case code x).
  Notation label := (read_label code decoders x).
  Notation tries := (tries code decoders x).
  Notation result := (python_one_copy_run code decoders x).
  Notation cost j := (distance x (one_copy_encode code j)).

  Let length_of_x : length x = word_length (header code) + base_length (base code) := received.

  Lemma one_copy_read_header_ok :
    Spec.one_copy_read_header python (ints x) (Spec.Decoders'header given) = Ok (votes, #label).
  Proof.
    pose proof (header_chunk_size code x received) as Length.
    enter. cbn [map]. rewrite !chunk_of_front. tidy.
    do 3 step by (apply majority_ok; rewrite Length; apply valid).
    change (if eqb _ _ then Case3 else _) with case. apply bind_ok with (ints (read_copy code x)).
    { unfold read_copy. destruct case; cbn [case_number Z.eqb Pos.eqb]; finish.
      now rewrite complemented, Length. }
    step by (apply both; unfold read_copy; destruct case;
      rewrite ?add_length, ?repeat_length, Length; cbn; lia).
    rewrite rev_length, binary_value. unfold read_label. equal.
  Qed.

  Let label_in_range : label < length (labels (base code)).
  Proof. unfold read_label. lia. Qed.

  Lemma one_copy_tries_ok :
    Spec.one_copy_tries python (ints x) (case_number case) #label = Ok (map ints tries).
  Proof.
    pose proof (label_inside _ _ base_valid label_in_range). enter. unfold OneCopyDecoder.tries.
    destruct nth as [z q]. rewrite <- (Nat.add_1_r q). run. destruct case; finish.
  Qed.

  (** The values may come in any order, and with any repeats. *)
  Lemma one_copy_closest_ok values :
    (forall z, In z values <-> In z (map Z.of_nat (candidates code decoders x))) ->
    Spec.one_copy_closest python (ints x) values = Ok #(one_copy_decode code decoders x).
  Proof.
    intros Same.
    assert (exists js, values = map Z.of_nat js) as [js ->].
    { exists (map Z.to_nat values). rewrite map_map, <- (map_id values) at 1. apply map_ext_in.
      intros z (j & <- & _)%Same%in_map_iff. lia. }
    assert (Members : forall j, In j (candidates code decoders x) <-> In j js).
    { intros j. split; intros (? & ->%Nat2Z.inj & ?)%(in_map Z.of_nat)%Same%in_map_iff; auto. }
    pose proof (proj1 (estimate_spec valid decoders x)) as Some%in_flat_map.
    destruct js as [|a rest]; [now apply Members in Some|]. enter.
    rewrite (min_by_key Z.of_nat (fun j => (#(cost j), #j)) (nearer (fun j => cost j))).
    - do 2 f_equal. unfold one_copy_decode in *. fold (candidates code decoders x) in Some.
      destruct (candidates code decoders x) as [|first others]; [easy|].
      destruct (nearer_least (fun j => cost j) a rest) as [One%Members Least].
      destruct (nearer_least (fun j => cost j) first others) as [Other%Members%Least Least'].
      apply Least' in One. clear - One Other. unfold before, nearer in *. cbn [hd tl]. lia.
    - intros j (i & _ & [? _]%(window_In valid))%Members%in_flat_map; [finish|].
      now apply step_of_range.
    - intros i j. unfold nearer, Py.less, Py.order_pair. cbn [fst snd].
      rewrite !Nat2Z.inj_compare, Nat.ltb_compare. now destruct (cost i ?= cost j).
  Qed.

  Context {order : Py.SetOrder}.

  Lemma one_copy_run_ok : Spec.one_copy_run python (ints x) given = Ok result.
  Proof.
    pose proof (one_copy_total valid decoders x). enter.
    pose proof (fun chunk Try => proj1 both chunk (tries_length code decoders x received chunk Try))
      as Message.
    apply bind_ok with (map Z.of_nat (read_blocks code decoders x)).
    { rewrite blocks_of_tries, map_map. apply each_map. intros chunk [-> ?]%Message. finish. }
    tidy. next.
    { eapply each_map. intros i Block. assert (i <= blocks (base code)).
      { rewrite blocks_of_tries in Block.
        apply in_map_iff in Block as (? & <- & [_ ?]%Message). now apply message_index. }
      run. step by apply one_copy_window_ok, (step_of_range valid). reflexivity. }
    run. next; [apply one_copy_closest_ok | reflexivity]. intros z.
    rewrite <- Py.rearranges, (distinct_In _ Z.eqb_eq). unfold candidates, window.
    rewrite flat_map_concat_map, concat_map, map_map. cbn [app]. erewrite map_ext; [reflexivity|].
    intros i. cbv beta. fold (read_case code x). destruct window_ends as [first last].
    apply range_between.
  Qed.

  Lemma one_copy_due_step_ok j c :
    Spec.one_copy_due_step python #j (case_number c) = Ok #(due_step code c j).
  Proof. pose proof (sizes valid). unfold due_step. destruct c; enter. Qed.

  Lemma one_copy_right_tries_ok j : j < N -> Spec.one_copy_right_tries python #j result
    = Ok #(OneCopyExact.right_tries code decoders x j).
  Proof.
    intros Value. pose proof (one_copy_encode_length valid j : _ = _ + _). enter.
    cbn [map]. rewrite !chunk_of_front. unfold OneCopyExact.right_tries, OneCopyExact.header_test.
    set (right := forallb _ _).
    change (combine _ _) with (map (fun name => (ints (chunk (header code) name
      (one_copy_encode code j)), Z.b2z (read_marker code x name))) [S1; S2; S3]).
    apply bind_ok with (negb right).
    { apply any_map. intros name _. run. rewrite negb_involutive, <- same_word, <- times_bit.
      now destruct (read_marker code x name). }
    destruct right eqn:Right; [|reflexivity]. destruct (markers_locate valid x j Value) as [? _].
    { intros name Marker Misread. apply forallb_forall with (x := name) in Right.
      - now rewrite Misread, <- same_word, same_again in Right.
      - now destruct name; cbn; auto. }
    cbn [negb andb]. run. change (if eqb _ _ then Case3 else _) with case. run.
    fold (due_block code x j). compare_all; finish. unfold Py.count, Py.len. do 2 f_equal.
    generalize (due_block code x j). clear. intros due.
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
  - destruct (one_copy_reference_returns code valid) as (python & -> & ?). rewrite Given.
    cbn [bind]. now rewrite (one_copy_run_ok valid x (nearest_decoders code)).
Qed.
