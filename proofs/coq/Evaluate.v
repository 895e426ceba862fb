(** * Running the model on a conformance vector

    The caller supplies a right inverse of the generator.  It is checked, not trusted: it shows
    that the generator has full rank, and it lets a search of light error patterns stand in for
    the reference decoder's search of all messages. *)

From RobustGray Require Export Binary.

Fixpoint identity (k : nat) : list bits :=
  match k with 0 => [] | S k => (true :: repeat false k) :: map (cons false) (identity k) end.

(** The words of weight at most [radius]. *)
Fixpoint ball (n radius : nat) : list bits :=
  match n with
  | 0 => [[]]
  | S n => map (cons false) (ball n radius)
           ++ match radius with 0 => [] | S less => map (cons true) (ball n less) end
  end.

Inductive Reply (A : Type) := Answer (answer : A) | Refused | Uncertified | OutOfReach.
Arguments Answer {A}.
Arguments Refused {A}.
Arguments Uncertified {A}.
Arguments OutOfReach {A}.

Section Evaluate.
  Variables (code : Code) (inverse : list bits).
  Notation k := (dimension code).
  Notation n := (base_length code).

  Definition solve : bits -> bits := combine_rows k inverse.

  Definition certified : bool :=
    (1 <=? k) && (1 <=? marker code) && forallb (fun r => length r =? n) (generator code)
    && forallb (fun r => length r =? k) inverse
    && if list_eq_dec (list_eq_dec bool_dec) (map solve (generator code)) (identity k)
       then true else false.

  Fixpoint search (word : bits) (radii : list nat) : option bits :=
    match radii with
    | [] => None
    | radius :: wider =>
        let found := @likeliest code word (map (fun e => solve (add word e)) (ball n radius)) in
        if distance word (base_encode code found) <=? radius then Some found else search word wider
    end.

  (** [reach] is how many flips to search through where there are too many messages to list. *)
  Definition quick_nearest (reach : nat) (word : bits) : option bits :=
    if k <=? 12 then Some (nearest_message code word) else search word (seq 0 (S reach)).

  Definition run_encode (j : N) : Reply bits :=
    if certified then if (j <? binary_size code)%N then Answer (binary_encode code j) else Refused
    else Uncertified.

  Definition run_decode (reach : nat) (word : bits) : Reply N :=
    if certified then
      if length word =? word_length code then
        match quick_nearest reach (chunk code (consulted (case_of code
          (reference code) word)) word) with
        | Some message => Answer (binary_locate code (reference code) word message)
        | None => OutOfReach
        end
      else Refused
    else Uncertified.

  Lemma ball_complete e : forall radius, weight e <= radius -> In e (ball (length e) radius).
  Proof.
    induction e as [|[] e IH]; intros radius H; simpl in *; auto; apply in_or_app.
    - right. destruct radius; [lia|]. apply in_map, IH. lia.
    - left. now apply in_map, IH.
  Qed.

  Lemma combine_identity m : combine_rows (length m) (identity (length m)) m = m.
  Proof.
    assert (Pad : forall c rows m,
      combine_rows (S c) (map (cons false) rows) m = false :: combine_rows c rows m).
    { induction rows; intros [|[] ?]; simpl; rewrite ?IHrows; auto. }
    induction m as [|x m IH]; auto. cbn [length identity combine_rows]. rewrite Pad, IH.
    destruct x; simpl; auto. now rewrite add_comm, add_zero.
  Qed.

  Section Certified.
    Hypothesis checked : certified = true.

    Lemma certificate : 1 <= k /\ 1 <= marker code /\ of_length n (generator code) /\
      of_length k inverse /\ map solve (generator code) = identity k.
    Proof.
      unfold certified in checked. rewrite !andb_true_iff, !forallb_forall, !Nat.leb_le in checked.
      destruct checked as ((((? & ?) & Rows) & Columns) & ?). destruct list_eq_dec; [|easy].
      repeat split; auto; apply Forall_forall; intros; apply Nat.eqb_eq; auto.
    Qed.

    Lemma solve_encode m : length m = k -> solve (base_encode code m) = m.
    Proof.
      intros Hm. destruct certificate as (_ & _ & Rows & Columns & Inverse).
      rewrite <- (combine_identity m) at 2. rewrite Hm, <- Inverse. unfold base_encode.
      clear Hm Inverse.
      assert (Zero : solve (repeat false n) = repeat false k) by apply combine_zero, weight_repeat.
      revert m. induction Rows as [|r rows Hr Rest IH]; intros [|[] m]; simpl; auto.
      rewrite <- IH. apply combine_add; auto. now rewrite combination_length.
    Qed.

    Lemma certified_valid : valid_code code.
    Proof.
      destruct certificate as (? & ? & Rows & _). split; auto; [now apply Forall_forall|].
      intros m Hm Zero. rewrite <- (solve_encode m Hm). unfold solve.
      now rewrite combine_zero, weight_repeat.
    Qed.

    Lemma search_sound word radii m : length word = n -> search word radii = Some m ->
      m = nearest_message code word.
    Proof.
      intros Hw. pose proof certified_valid as valid.
      induction radii as [|radius wider IH]; [easy|].
      cbn [search]. set (tried := map _ _). compare_all; auto. intros [= <-].
      destruct (likeliest_spec valid word tried) as [Length Least].
      { intros m (e & <- & _)%in_map_iff. apply combination_length, certificate. }
      destruct (nearest_spec valid word) as [Length' Least'].
      pose proof (nearest_is_nearest valid word _ Length) as Near.
      set (found := likeliest word tried) in *. set (nearest := nearest_message code word) in *.
      assert (Cancel : forall m, add word (add word (base_encode code m)) = base_encode code m)
        by (intros; apply add_cancel_l; now rewrite base_encode_length).
      apply (base_encode_injective valid); auto. rewrite <- (Cancel found), <- (Cancel nearest).
      f_equal.
      apply unlikeliness_order, Nat.le_antisymm; auto using error_length. apply Least, in_map_iff.
      exists (add word (base_encode code nearest)). rewrite Cancel, solve_encode by auto.
      split; auto.
      replace n with (length (add word (base_encode code nearest)))
        by (rewrite add_length, base_encode_length; auto; lia).
      apply ball_complete. unfold distance in *. lia.
    Qed.
  End Certified.

  Lemma run_encode_sound j :
    match run_encode j with
    | Answer word => valid_code code /\ N.to_nat j < size code /\ word = encode code (N.to_nat j)
    | Refused => size code <= N.to_nat j
    | _ => True
    end.
  Proof.
    unfold run_encode. destruct certified eqn:Checked; auto.
    pose proof (certified_valid Checked) as valid.
    rewrite size_eq by auto. destruct (N.ltb_spec j (N.of_nat (size code))); [|lia].
    rewrite <- encode_eq, N2Nat.id by (auto; lia). split; [auto | split; [lia | auto]].
  Qed.

  Lemma run_decode_sound reach word :
    match run_decode reach word with
    | Answer j => valid_code code /\ N.to_nat j = decode code (reference code) word
    | Refused => length word <> word_length code
    | _ => True
    end.
  Proof.
    unfold run_decode. destruct certified eqn:Checked; auto.
    pose proof (certified_valid Checked) as valid.
    compare_all; auto. set (part := chunk _ _ _).
    destruct (quick_nearest reach part) as [m|] eqn:E; auto.
    replace m with (base_decode (reference code) part).
    - unfold part. rewrite locate_eq, Nat2N.id; auto using reference_valid.
    - unfold quick_nearest in E. destruct (k <=? 12); [now injection E|].
      symmetry. eapply search_sound; eauto. unfold part. rewrite chunk_size by auto.
      now destruct case_of.
  Qed.
End Evaluate.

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

Definition packed (reply : Reply bits) : Reply N :=
  match reply with
  | Answer word => Answer (pack word)
  | Refused => Refused
  | Uncertified => Uncertified
  | OutOfReach => OutOfReach
  end.
