(** * Running the model on a conformance vector

    The caller supplies a right inverse of the generator, to show that it has full rank.  The
    inverse is checked, not trusted. *)

From RobustGray Require Export Binary.

Fixpoint identity (k : nat) : list bits :=
  match k with 0 => [] | S k => (true :: repeat false k) :: map (cons false) (identity k) end.

Lemma combine_identity m : combine_rows (length m) (identity (length m)) m = m.
Proof.
  assert (Pad : forall c rows m,
    combine_rows (S c) (map (cons false) rows) m = false :: combine_rows c rows m).
  { induction rows; intros [|[] ?]; simpl; rewrite ?IHrows; auto. }
  induction m as [|x m IH]; auto. cbn [length identity combine_rows]. rewrite Pad, IH.
  destruct x; simpl; auto. now rewrite add_comm, add_zero.
Qed.

Section Evaluate.
  Variables (code : Code) (inverse : list bits).
  Notation k := (dimension code).
  Notation n := (base_length code).
  Notation solve := (combine_rows k inverse).

  Definition certified : bool :=
    (1 <=? k) && (1 <=? marker code) && forallb (fun r => length r =? n) (generator code)
    && forallb (fun r => length r =? k) inverse
    && if list_eq_dec (list_eq_dec bool_dec) (map solve (generator code)) (identity k)
       then true else false.

  Definition run_encode (j : N) : option bits :=
    if certified && (j <? binary_size code)%N then Some (binary_encode code j) else None.

  (** [read] gives the message in a base chunk.  Only the consulted one is asked for. *)
  Definition run_locate (read : Chunk -> bits) (word : bits) : option N :=
    if certified && (length word =? word_length code) then
      let message := read (consulted (case_of code (reference code) word)) in
      Some (binary_locate code (reference code) word message)
    else None.

  Definition run_decode (word : bits) : option N :=
    run_locate (fun name => nearest_message code (chunk code name word)) word.

  Lemma certified_valid : certified = true -> valid_code code.
  Proof.
    unfold certified. rewrite !andb_true_iff, !forallb_forall, !Nat.leb_le.
    intros ((((? & ?) & Rows) & Columns) & ?). destruct list_eq_dec as [Inverse|]; [|easy].
    assert (Rectangular : of_length n (generator code))
      by (apply Forall_forall; intros; now apply Nat.eqb_eq, Rows).
    split; auto; [now apply Forall_forall|]. intros m Hm Zero.
    enough (solve (base_encode code m) = m) as <- by now rewrite combine_zero, weight_repeat.
    rewrite <- (combine_identity m) at 2. rewrite Hm, <- Inverse. unfold base_encode.
    clear Hm Inverse Zero Rows. revert m.
    assert (solve (repeat false n) = repeat false k) by apply combine_zero, weight_repeat.
    induction Rectangular as [|r rows Hr Rest IH]; intros [|[] m]; simpl; auto.
    rewrite <- IH. apply combine_add; [|now rewrite combination_length].
    apply Forall_forall. intros. now apply Nat.eqb_eq, Columns.
  Qed.

  Lemma run_encode_sound j word : run_encode j = Some word ->
    valid_code code /\ N.to_nat j < size code /\ word = encode code (N.to_nat j).
  Proof.
    unfold run_encode. destruct certified eqn:Checked; [|easy].
    pose proof (certified_valid Checked) as valid. rewrite size_eq by auto.
    destruct (N.ltb_spec j (N.of_nat (size code))); [|easy]. intros [= <-].
    rewrite <- encode_eq, N2Nat.id by (auto; lia). split; [auto | split; [lia | auto]].
  Qed.

  Lemma run_locate_sound decoder read word j :
    (forall part, length (decoder part) = k) ->
    read C1 = decoder (chunk code C1 word) -> read C2 = decoder (chunk code C2 word) ->
    run_locate read word = Some j -> N.to_nat j = decode code (format_1 decoder) word.
  Proof.
    intros Total First Second. unfold run_locate. destruct certified eqn:Checked; [|easy].
    compare_all; [|easy]. intros [= <-]. apply Nat2N.inj.
    rewrite N2Nat.id, <- locate_eq by auto using certified_valid, format_1_valid.
    change (case_of code (format_1 decoder) word) with (case_of code (reference code) word).
    destruct (case_of code (reference code) word); cbn [consulted]; now rewrite ?First, ?Second.
  Qed.

  Lemma run_decode_sound word j : run_decode word = Some j ->
    N.to_nat j = decode code (reference code) word.
  Proof.
    intros H. eapply run_locate_sound; [| | | exact H]; auto. intros.
    apply nearest_spec, certified_valid. unfold run_decode, run_locate in H. now destruct certified.
  Qed.
End Evaluate.

Lemma layers_sound code i : valid_code code -> i < 2 ^ dimension code ->
  binary_size code = N.of_nat (size code) /\
  binary_start code (N.of_nat i) = N.of_nat (block_start code i) /\
  binary_reflected (N.of_nat i) (dimension code) = reflected_code i (dimension code).
Proof.
  intros valid H. rewrite size_eq, start_eq, reflected_eq, compute_r_correct; auto.
  rewrite blocks_succ in H. lia.
Qed.

(** ** Words as numbers, to keep requests and replies short: a 1, then the bits *)

Fixpoint unpack_onto (packed : positive) (low : bits) : bits :=
  match packed with
  | xH => low
  | xO high => unpack_onto high (false :: low)
  | xI high => unpack_onto high (true :: low)
  end.

Definition unpack (packed : N) : bits :=
  match packed with N0 => [] | Npos packed => unpack_onto packed [] end.

Definition pack (word : bits) : N := fold_left (fun high x => 2 * high + N.b2n x)%N word 1%N.
