(** * The spec's decoder.py returns what the model does, with any base decoder and any ties *)

From RobustGray Require Export SpecConstruction.

(** ** five_chunks.py *)

Definition chunk_number (name : Chunk) : Z :=
  match name with S1 => 0 | C1 => 1 | S2 => 2 | C2 => 3 | S3 => 4 end%Z.

Definition case_number (case : Case) : Z :=
  match case with Case1 => 1 | Case2 => 2 | Case3 => 3 end%Z.

Lemma S1_ok : Spec.S1 = Ok (chunk_number S1). Proof. reflexivity. Qed.
Lemma C1_ok : Spec.C1 = Ok (chunk_number C1). Proof. reflexivity. Qed.
Lemma S2_ok : Spec.S2 = Ok (chunk_number S2). Proof. reflexivity. Qed.
Lemma C2_ok : Spec.C2 = Ok (chunk_number C2). Proof. reflexivity. Qed.
Lemma S3_ok : Spec.S3 = Ok (chunk_number S3). Proof. reflexivity. Qed.

Lemma span_ok code name : valid_code code -> Spec.span (python_code code) (chunk_number name)
  = Ok (#(chunk_start code name), #(chunk_start code name + chunk_length code name)).
Proof.
  enter. unfold chunk_start, chunk_length. generalize (marker code) (base_length code). intros L n.
  unfold Py.before, Py.sum. change (Py.len _) with 5%Z.
  destruct name; do 2 (set (count := Z.to_nat _); vm_compute in count; subst count);
    cbn [firstn fold_right is_marker]; do 2 f_equal; lia.
Qed.

Lemma case_of_ok b1 b2 b3 : Spec.case_of (ints [b1; b2; b3])
  = Ok (case_number (if eqb b1 b3 then Case3 else if eqb b1 b2 then Case1 else Case2)).
Proof. now destruct b1, b2, b3. Qed.

#[export] Hint Resolve S1_ok C1_ok S2_ok C2_ok S3_ok span_ok case_of_ok : python.

Lemma chunks_ok code x : valid_code code -> length x = word_length code ->
  Spec.chunks (python_code code) (ints x)
  = Ok (map (fun name => ints (chunk code name x)) [S1; C1; S2; C2; S3]).
Proof.
  enter. change (Py.range 0 5) with (map chunk_number [S1; C1; S2; C2; S3]). execute. f_equal.
  apply map_ext. intros name. rewrite between_nat, skipn_map, firstn_map. unfold chunk, slice.
  do 2 f_equal. lia.
Qed.

Definition zone_positions (code : Code) (case : Case) : list nat :=
  flat_map (fun name => seq (chunk_start code name) (chunk_length code name))
    match case with Case1 => [S2; C2; S3] | Case2 => [S1; C1; S2] | Case3 => [S1; S3] end.

Lemma zone_In code case q :
  In q (zone_positions code case) <-> crossover_zone code case q /\ q < word_length code.
Proof.
  destruct case; cbn -[Nat.mul]; rewrite !in_app_iff, !in_seq; unfold word_length; cbn [In]; lia.
Qed.

Lemma crossover_zone_ok code case : valid_code code ->
  Spec.crossover_zone (python_code code) (case_number case)
  = Ok (map Z.of_nat (zone_positions code case)).
Proof.
  enter. unfold zone_positions. set (names := match case with Case1 => [S2; C2; S3] | _ => _ end).
  next; [instantiate (1 := map chunk_number names); now destruct case|]. tidy. next.
  - apply (gather_map _
      (fun name => map Z.of_nat (seq (chunk_start code name) (chunk_length code name)))).
    intros name _. execute. rewrite (range_seq _ _ _ _ eq_refl eq_refl).
    filtered (fun _ : nat => true) Z.of_nat; [reflexivity|]. cbn [bind]. do 2 f_equal.
    induction (seq _ _); cbn; congruence.
  - cbn [bind]. now rewrite !flat_map_concat_map, concat_map, map_map.
Qed.

#[export] Hint Resolve chunks_ok crossover_zone_ok : python.

(** ** decoder.py *)

Lemma clamp_block_ok code z : valid_code code -> Spec.clamp_block (python_code code) z
  = Ok #(Nat.min (Z.to_nat z) (blocks code - 1)).
Proof. intros valid. pose proof (blocks_succ code). pose proof (some_block valid). enter. Qed.

Lemma has_block_ok code z :
  Spec.has_block (python_code code) z = Ok ((0 <=? z) && (z <? #(blocks code)))%Z.
Proof. enter. Qed.

Lemma row_flips_ok code i : valid_code code -> i < blocks code ->
  Spec.row_flips (python_code code) #i = Ok #(row_flips code i).
Proof. enter. Qed.

Lemma flips_inside code i q : valid_code code -> i < blocks code -> In q (flips code i) ->
  q < word_length code.
Proof.
  intros valid ? Flip. unfold flips in Flip. rewrite removelast_firstn_len in Flip.
  assert (Inside : In q (support (add (milestone code i) (milestone code (i + 1)))))
    by (erewrite <- firstn_skipn; apply in_or_app; eauto).
  apply support_In, proj1 in Inside. autorewrite with lengths in Inside. lia.
Qed.

Lemma window_ok code i case zone : valid_code code -> i < blocks code ->
  (forall q, zone q = true <-> crossover_zone code case q) ->
  Spec.window (python_code code) #i (case_number case)
  = Ok (map Z.of_nat (filter zone (flips code i))).
Proof.
  intros valid Block Zone. enter. filtered zone Z.of_nat; [|reflexivity].
  intros q ?%flips_inside; auto. replace (Py.contains _ _ _) with (zone q); [now destruct zone|].
  apply eq_true_iff_eq. rewrite (contains_spec _ Z.eqb_eq), Zone, in_map_iff.
  setoid_rewrite zone_In. split; [eauto | now intros (? & ->%Nat2Z.inj & ? & ?)].
Qed.

Lemma last_window_ok code : valid_code code -> Spec.last_window (python_code code)
  = Ok (#(chunk_start code S3), #(chunk_start code S3 + (marker code - 1))).
Proof.
  enter. unfold Py.range_before, Py.clip, Py.from_end, chunk_length.
  cbn [is_marker Z.ltb Z.compare]. do 2 f_equal. lia.
Qed.

#[export] Hint Resolve clamp_block_ok has_block_ok row_flips_ok last_window_ok : python.

Lemma restrict_add a b positions : length a = length b ->
  add (restrict a positions) (restrict b positions) = restrict (add a b) positions.
Proof. intros. induction positions; cbn; auto. rewrite bit_add by auto. now f_equal. Qed.

Lemma restrict_against x b start count : start + count <= length x ->
  restrict (add x (repeat b (length x))) (seq start count)
    = add (slice x start count) (repeat b count).
Proof.
  intros. rewrite <- slice_restrict, slice_add by (autorewrite with lengths; lia). f_equal.
  apply bits_ext; rewrite slice_length by (rewrite repeat_length; lia);
    [now rewrite repeat_length|].
  intros. rewrite bit_slice, !bit_repeat; auto; lia.
Qed.

(** On the received word [x], the spec's choices [python] act as the model's [choices] do. *)
Record chooses (code : Code) (python : Spec.Choices) (choices : Choices) (x : bits) : Prop := {
  same_decoder : decodes_as code (Spec.Choices'base_decoder python) (base_decode choices);
  same_votes : Forall2
    (fun name tie => Spec.majority (ints (chunk code name x)) tie
      = Ok (Z.b2z (vote code choices x name)))
    [S1; S2; S3] (Spec.Choices'majority_ties python);
  same_counts : forall word,
    Spec.unary_decode (ints word) (Spec.Choices'unary_tie python) = Ok #(unary_decode choices word);
  only_guess : forall j, Spec.Choices'estimate_tie python [#j] = Ok #j;
  same_guess : let a := case_3_forward code choices x in let b := case_3_backward code choices x in
    b < a -> Spec.Choices'estimate_tie python [#a; #b]
      = Ok #(if tie_to_larger choices x then a else b)
}.

Section Decoder.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).
  Context {x : bits} (received : length x = word_length code).
  Context {python : Spec.Choices} (same_choices : chooses code python choices x).
  Notation C := (python_code code).
  Notation tie := (Spec.Choices'unary_tie python).
  Notation message name := (base_decode choices (chunk code name x)).
  Notation index := (index_in code choices x).
  Notation b := (vote code choices x).
  Notation forward := (case_3_forward code choices x).
  Notation backward := (case_3_backward code choices x).

  Definition python_reading : Spec.Reading :=
    Spec.Reading'make (ints (message C1), ints (message C2)) (ints [b S1; b S2; b S3]).

  Let blocks_exist : 1 <= blocks code := some_block valid.
  Let in_range : index C1 <= blocks code := index_in_range valid allowed received.
  Let counts := same_counts _ _ _ _ same_choices.

  Let index_ok name : is_marker name = false ->
    Spec.reflected_index (ints (message name)) = Ok #(index name).
  Proof.
    intros. apply reflected_index_ok. rewrite (message_length allowed received) by auto.
    apply valid.
  Qed.

  Hint Extern 0 (Spec.reflected_index _ = _) => now apply index_ok : python.

  Lemma read_chunks_ok : Spec.read_chunks C (ints x) python = Ok python_reading.
  Proof.
    enter. cbn [map]. tidy.
    do 2 step by (apply (same_decoder _ _ _ _ same_choices); now rewrite chunk_size).
    pose proof (same_votes _ _ _ _ same_choices) as Votes.
    repeat match goal with H : Forall2 _ _ _ |- _ => inversion_clear H end.
    cbn [combine Py.each]. finish.
  Qed.

  Lemma flips_seen_ok start positions : length start = length x ->
    (forall q, In q positions -> q < length x) ->
    Spec.flips_seen (ints x) (ints start) (map Z.of_nat positions) tie
    = Ok #(unary_decode choices (restrict (add x start) positions)).
  Proof.
    intros Length Inside. enter. step by (apply restrict_ok; now rewrite Length).
    now rewrite restrict_add.
  Qed.

  Ltac open := enter; cbn [python_reading Spec.Reading'messages Spec.Reading'markers]; execute.

  Ltac within_block case zone :=
    step by (apply (window_ok code _ case zone); auto; [lia | intros; cbn [crossover_zone]; lia]);
    step by (apply flips_seen_ok; [auto with python |
      intros ? [?%flips_inside _]%filter_In; auto; lia]).

  Lemma case_1_ok : Spec.case_1 C (ints x) python_reading tie = Ok #(case_1 code choices x).
  Proof.
    open. within_block Case1 (fun q => base_length code + marker code <=? q).
    replace (Z.to_nat _) with (index C1 - 1) by lia. unfold case_1, progress. finish.
  Qed.

  Lemma case_2_ok : Spec.case_2 C (ints x) python_reading tie = Ok #(case_2 code choices x).
  Proof.
    open. within_block Case2 (fun q => q <? base_length code + 2 * marker code).
    rewrite Nat2Z.id. unfold case_2, progress. finish.
  Qed.

  Let against bit start count : start + count <= word_length code ->
    Spec.flips_seen (ints x) (ints (repeat bit (word_length code)))
      (Py.range #start #(start + count)) tie
    = Ok #(unary_decode choices (add (slice x start count) (repeat bit count))).
  Proof.
    rewrite <- received. intros. rewrite (range_seq start count), flips_seen_ok, restrict_against;
      auto using repeat_length. intros ? ?%in_seq. lia.
  Qed.

  Lemma case_3_forward_ok : Spec.case_3_forward C (ints x) python_reading tie
    = Ok (if index C1 =? blocks code then None else Some #forward).
  Proof.
    open. compare_all; finish. step by (apply (index_bit _ 0); cbn; lia). views.
    step by (apply against, chunk_fits). unfold case_3_forward. now rewrite Nat2Z.inj_add.
  Qed.

  Lemma case_3_backward_ok : Spec.case_3_backward C (ints x) python_reading tie
    = Ok (if index C1 =? 0 then None else Some #backward).
  Proof.
    open. compare_all; finish. step by (apply (index_bit _ 0); cbn; lia).
    replace (1 - _)%Z with (Z.b2z (negb (b S1))) by now cbn [bit nth]; destruct (b S1). views.
    pose proof (@chunk_fits code S3) as Fits. cbn [chunk_length is_marker] in Fits.
    step by (apply against; lia). unfold case_3_backward.
    rewrite removelast_firstn_len, chunk_size, <- Nat.sub_1_r by auto. unfold chunk, slice.
    rewrite firstn_firstn. cbn [chunk_length is_marker]. rewrite Nat.min_l by lia. do 2 f_equal.
    lia.
  Qed.

  Notation cost j := (distance x (encode code j)).

  Lemma closest_of_one j : j < size code ->
    Spec.closest C (ints x) [#j] (Spec.Choices'estimate_tie python) = Ok #j.
  Proof.
    enter. cbn [Py.each]. execute. cbn -[Z.of_nat]. unfold Py.gather. cbn [Py.each]. execute.
    cbn [concat app].
    now rewrite (only_guess _ _ _ _ same_choices).
  Qed.

  Lemma closest_of_two : backward < forward < size code ->
    Spec.closest C (ints x) [#forward; #backward] (Spec.Choices'estimate_tie python)
    = Ok #(match cost forward ?= cost backward with
           | Lt => forward
           | Gt => backward
           | Eq => if tie_to_larger choices x then forward else backward
           end).
  Proof.
    intros Order. pose proof (same_guess _ _ _ _ same_choices (proj1 Order)) as Tie.
    revert Order Tie.
    generalize forward backward. intros f a ? Tie. enter. cbn [Py.each]. execute.
    cbn [Py.dict fold_left Py.store fst]. replace (#a =? #f)%Z with false by lia.
    unfold Py.gather. cbn [Py.each map snd Py.best fold_left].
    change (Py.less Z.compare ?u ?v) with (u <? v)%Z.
    destruct (Nat.compare_spec (cost f) (cost a)), (Z.ltb_spec #(cost a) #(cost f)); try lia;
      execute; cbn [concat app]; now rewrite ?Tie, ?(only_guess _ _ _ _ same_choices).
  Qed.

  Hint Resolve read_chunks_ok case_1_ok case_2_ok case_3_forward_ok case_3_backward_ok : python.

  (** The [Run] that the decoder returns. *)
  Definition python_run : Spec.Run :=
    let guess missing j :=
      match case_of code choices x with
      | Case3 => if index C1 =? missing then None else Some #j
      | _ => None
      end in
    Spec.Run'make (ints x) python_reading #(decode code choices x)
      (guess (blocks code) forward) (guess 0 backward).

  Lemma locate_ok : Spec.locate C (ints x) python_reading python = Ok python_run.
  Proof.
    enter. step by apply case_of_ok. fold (case_of code choices x). unfold python_run, decode.
    destruct case_of; cbn [case_number Z.eqb Pos.eqb]; finish. unfold case_3.
    pose proof (forward_near valid allowed received) as Forward.
    pose proof (backward_near valid allowed received) as Backward. unfold near in *.
    compare_all; try lia; cbn -[Z.of_nat distance encode];
      now first [rewrite closest_of_one by lia | rewrite closest_of_two by lia].
  Qed.

  Hint Resolve locate_ok : python.

  Lemma run_decoder_ok : Spec.run_decoder C (ints x) python = Ok python_run.
  Proof.
    pose proof (decode_in_range valid allowed received). enter.
    cbn [python_run Spec.Run'estimate]. finish.
  Qed.
End Decoder.

(** ** The ties of format 1 *)

Definition normative (python : PythonDecoder) : Spec.Choices :=
  Spec.Choices'make python [Spec.first_bit; Spec.first_bit; Spec.first_bit] smallest smallest.

Lemma normative_chooses code python decoder x : valid_code code -> length x = word_length code ->
  decodes_as code python decoder -> chooses code (normative python) (format_1 decoder) x.
Proof.
  intros valid Length Decodes. split; auto.
  - repeat apply Forall2_cons; [.. | apply Forall2_nil];
      apply majority_ok; rewrite chunk_size by auto; apply valid.
  - exact unary_decode_ok.
  - intros a b Less. cbn -[Z.of_nat]. change (Py.less Z.compare ?u ?v) with (u <? v)%Z.
    now replace (#b <? #a)%Z with true by lia.
Qed.

Lemma nearest_decodes code : valid_code code -> decodes_as code
  (fun word => message <- Spec.nearest_message (python_code code) word ;; Ok message)
  (nearest_message code).
Proof. intros valid word Length. split; [finish | apply (nearest_spec valid)]. Qed.

Lemma stands_for_valid code given decoder : valid_code code -> stands_for code given decoder ->
  valid_choices code (format_1 decoder).
Proof.
  intros valid Given. destruct given; [|rewrite Given; now apply reference_valid].
  apply format_1_valid. intros. now apply Given.
Qed.

Lemma decode_ok code given decoder x : valid_code code -> stands_for code given decoder ->
  length x = word_length code ->
  Spec.decode (python_code code) (ints x) given = Ok #(decode code (format_1 decoder) x).
Proof.
  intros valid Given Length. pose proof (stands_for_valid _ _ _ valid Given) as allowed.
  unfold Spec.decode, Spec.Choices'new. destruct given; [|cbn in Given; subst decoder]; tidy;
    (next; [apply (run_decoder_ok valid allowed Length), normative_chooses | reflexivity]);
    auto using nearest_decodes.
Qed.
