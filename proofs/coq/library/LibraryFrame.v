(** * The functions of [_core/_frame.py] and [_core/_guesses.py], which both constructions use

    A frame is the layout of five chunks: marker, copy, marker, copy, marker.  The paper's word has
    it, and so does the one-copy code's header.  A guess is a candidate value together with its
    word. *)

From RobustGray Require Export LibraryBlocks.

(** ** The base code *)

Definition int_rows (code : Code) : list Z := map int_of (generator code).

Lemma row_weights_ok code :
  Py.each (int_rows code) (fun row => Ok (Py.bit_count row))
  = Ok (map (fun row => #(weight row)) (generator code)).
Proof. apply each_map. intros. now rewrite count_word. Qed.

Lemma codeword_ok code python i : valid_code code -> encodes code python -> i <= blocks code ->
  python (int_of (reflected_code i (dimension code))) = Ok (int_of (ordered_codeword code i)).
Proof. intros ? Encodes ?. now rewrite Encodes, codeword_closed by measure. Qed.

(** ** Markers and copies *)

Definition case_number (case : Case) : Z :=
  match case with Case1 => 1 | Case2 => 2 | Case3 => 3 end.

Lemma case_of_ok b1 b2 b3 : Library.core_case_of (Z.b2z b1) (Z.b2z b2) (Z.b2z b3)
  = Ok (case_number (if eqb b1 b3 then Case3 else if eqb b1 b2 then Case1 else Case2)).
Proof. now destruct b1, b2, b3. Qed.

Section Frame.
  Variable code : Code.
  Notation n := (base_length code).
  Notation L := (marker code).
  Notation d := (word_length code).

  Definition framed (odd : bool) (first second : bits) : bits :=
    repeat odd L ++ first ++ repeat odd L ++ second ++ repeat odd L.

  (** The mask of those chunks whose argument is [true]. *)
  Definition picks (s1 c1 s2 c2 s3 : bool) : bits :=
    repeat s1 L ++ repeat c1 n ++ repeat s2 L ++ repeat c2 n ++ repeat s3 L.

  Definition frame_of : Library.core_Frame := {|
    Library.core_Frame'marker := #L;
    Library.core_Frame'half := #(n + L);
    Library.core_Frame'copy_ones := int_of (ones n);
    Library.core_Frame's1 := int_of (picks true false false false false);
    Library.core_Frame's3 := int_of (ones L);
    Library.core_Frame'markers := int_of (picks true false true false true);
    Library.core_Frame'first_three := int_of (picks true true true false false);
    Library.core_Frame'last_three := int_of (picks false false true true true)
  |}.

  Lemma picks_length s1 c1 s2 c2 s3 : length (picks s1 c1 s2 c2 s3) = d.
  Proof. unfold picks, word_length. measure. Qed.

  Lemma picks_add s1 c1 s2 c2 s3 s1' c1' s2' c2' s3' :
    add (picks s1 c1 s2 c2 s3) (picks s1' c1' s2' c2' s3')
    = picks (xorb s1 s1') (xorb c1 c1') (xorb s2 s2') (xorb c2 c2') (xorb s3 s3').
  Proof. unfold picks. now rewrite !add_app, !add_repeat by measure. Qed.

  Ltac as_powers :=
    unfold picks; rewrite ?int_of_app, ?app_length, ?repeat_length, ?int_of_repeat;
    rewrite ?Nat2Z.inj_add, ?Z.shiftl_mul_pow2, ?Z.pow_add_r by lia; ring.

  Lemma make_frame_ok : Library.core_make_frame #n #L = Ok frame_of.
  Proof.
    unfold Library.core_make_frame. run. unfold Library.core_Frame'new, frame_of. tidy.
    do 2 f_equal; try as_powers.
    change (picks true false true false true) with (picks (xorb (xorb true false) false)
      (xorb (xorb false false) false) (xorb (xorb false true) false)
      (xorb (xorb false false) false) (xorb (xorb false false) true)).
    rewrite <- !picks_add, <- !lxor_words by (rewrite ?add_length, !picks_length; lia).
    f_equal; [f_equal|]; as_powers.
  Qed.

  Lemma join_ok odd first second : length first = n -> length second = n ->
    Library.core_join frame_of (Z.b2z odd) (int_of first) (int_of second)
    = Ok (int_of (framed odd first second)).
  Proof.
    intros First Second. unfold Library.core_join, frame_of. cbn - [int_of Z.lxor Z.of_nat]. run.
    rewrite <- (int_of_padded L second), join_words, shiftl_word, <- (int_of_padded L) by measure.
    rewrite <- !app_assoc. destruct odd; cbn [Z.b2z Z.eqb negb bind]; auto. unfold picks, framed.
    now rewrite lxor_words, !add_app, !add_repeat, !add_zero by measure.
  Qed.

  (** In the one-copy code, [after] more bits follow the five chunks. *)
  Section Reading.
    Variables (x : bits) (after : nat).
    Hypothesis received : length x = d + after.
    Notation word := (Z.shiftr (int_of x) #after).

    Lemma chunk_word name shift : chunk_start code name + chunk_length code name + shift = d ->
      Z.land (Z.shiftr word #shift) (int_of (ones (chunk_length code name)))
      = int_of (chunk code name x).
    Proof. intros. rewrite Z.shiftr_shiftr, <- Nat2Z.inj_add by lia. apply slice_word. lia. Qed.

    Lemma votes_ok : 1 <= L ->
      let vote name := Z.b2z (majority_or_first (chunk code name x)) in
      Library.core_votes frame_of word = Ok (vote S1, vote S2, vote S3).
    Proof.
      intros Long. unfold Library.core_votes, frame_of. cbn - [int_of Z.of_nat Z.shiftr chunk]. run.
      rewrite (chunk_word S2 (n + L) : _ -> Z.land _ (int_of (ones L)) = _),
        (chunk_word S3 0 : _ -> Z.land word (int_of (ones L)) = _)
          by (unfold word_length; cbn; lia).
      rewrite !Z.shiftr_shiftr, <- !Nat2Z.inj_add, shiftr_word by lia. unfold word_length in *.
      replace (length x - _) with L by lia. change (firstn L x) with (chunk code S1 x).
      now rewrite !majority_ok by (auto; apply slice_length; cbn; lia).
    Qed.

    Lemma full_copy_ok case : Library.core_full_copy frame_of word (case_number case)
      = Ok (int_of (chunk code (consulted case) x)).
    Proof.
      unfold Library.core_full_copy, frame_of.
      destruct case; cbn - [int_of Z.of_nat Z.shiftr chunk]; run; rewrite <- ?Nat2Z.inj_add.
      all: f_equal; apply (chunk_word C1) || apply (chunk_word C2); unfold word_length; cbn; lia.
    Qed.
  End Reading.

  (** ** The masks, as runs of the flips from one frame to the next *)

  (** [flips] has [count] ones, [e] of them in the first copy. *)
  Record has_runs (flips : bits) (e count : nat) : Prop := {
    s1_run : Library.core_Frame's1 frame_of = int_of (ones_from 0 L flips);
    s3_run : Library.core_Frame's3 frame_of = int_of (ones_from (count - L) count flips);
    first_three_run : Z.land (int_of flips) (Library.core_Frame'first_three frame_of)
      = int_of (ones_from 0 (2 * L + e) flips);
    last_three_run : Z.land (int_of flips) (Library.core_Frame'last_three frame_of)
      = int_of (ones_from (L + e) count flips);
    last_run : 1%Z = int_of (ones_from (count - 1) count flips)
  }.

  (** Compares two masks chunk by chunk, where each chunk lies wholly inside or outside the run. *)
  Ltac by_chunks :=
    rewrite !ones_from_app, ?weight_repeat;
    repeat match goal with |- context [ones_from ?u ?v ?m] =>
      first [ rewrite (ones_from_all m u v) by (rewrite ?weight_repeat; lia)
            | rewrite (ones_from_none m u v) by (rewrite ?weight_repeat; lia) ] end;
    rewrite ?int_of_padded, ?repeat_length; congruence.

  Lemma frame_runs i a b a' b' count : 1 <= L ->
    length a = n -> length b = n -> length a' = n -> length b' = n ->
    let flips := add (framed (Nat.odd i) a b) (framed (Nat.odd (i + 1)) a' b') in
    weight flips = count -> has_runs flips (distance a a') count.
  Proof.
    intros Long ? ? ? ?. unfold framed, distance. rewrite !add_app, add_repeat by measure.
    replace (xorb _ _) with true by (rewrite odd_next; now destruct Nat.odd). cbv zeta.
    assert (length (add a a') = n /\ length (add b b') = n) as [First Second] by measure.
    rewrite !weight_app, weight_repeat. intros Count. split; cbn - [int_of ones_from]; unfold picks.
    1-4: rewrite ?land_words, ?both_app, ?both_repeat by measure; by_chunks.
    replace (ones L) with (ones (L - 1) ++ [true]) at 3
      by (rewrite <- (repeat_app true _ 1 : _ = _ ++ [true]); f_equal; lia).
    rewrite !app_assoc, ones_from_app, ones_from_none, int_of_padded, ones_from_all; cbn [weight];
      measure.
  Qed.
End Frame.

Lemma lxor_runs mask u v : u <= v -> int_of (ones_from u v mask)
  = Z.lxor (int_of (ones_from 0 u mask)) (int_of (ones_from 0 v mask)).
Proof. intros. rewrite <- (ones_from_add mask 0 u v), <- lxor_words by measure. xor_algebra. Qed.

Lemma no_run mask u : int_of (ones_from u u mask) = 0%Z.
Proof. now rewrite ones_from_none, int_of_repeat by auto. Qed.

#[export] Hint Rewrite picks_length : measures.

(** ** Guesses, for the code [g] and the received word [x] *)

Section Guesses.
  Variables (g : nat -> bits) (x : bits).
  Notation cost := (fun j => distance x (g j)).

  (** The guess stands for the value [j]. *)
  Definition offers (guess : Z * Z * Z * Z) (j : nat) : Prop :=
    let '(first, origin, _, flipped) := guess in
    (first + Py.bit_count flipped = #j)%Z /\ Z.lxor origin flipped = int_of (g j) /\
    length (g j) = length x.

  (** Some guess is as good as [j]. *)
  Definition matched (guesses : list (Z * Z * Z * Z)) (j : nat) : Prop :=
    exists guess other, In guess guesses /\ offers guess other /\ before cost other j.

  Definition decides (guesses : list (Z * Z * Z * Z)) (j : nat) : Prop := matched guesses j /\
    forall guess, In guess guesses -> exists other, offers guess other /\ before cost j other.

  Lemma decides_one guess j : offers guess j -> decides [guess] j.
  Proof. split; [exists guess, j | intros ? [<- | []]; exists j]; unfold before; simpl; auto. Qed.

  Lemma closest_ok guesses j : decides guesses j -> Library.core_closest (int_of x) guesses = Ok #j.
  Proof.
    intros [(chosen & ? & Member & Offered & Good) Least].
    pose (ranking (guess : Z * Z * Z * Z) := let '(first, origin, _, flipped) := guess in
      (Py.bit_count (Z.lxor (Z.lxor (int_of x) origin) flipped), first + Py.bit_count flipped)%Z).
    assert (Ranked : forall guess j, offers guess j -> ranking guess = (#(distance x (g j)), #j)).
    { intros [[[first origin] window] flipped] j' (Value & Word & Length). cbn.
      now rewrite Z.lxor_assoc, Word, Value, lxor_words, count_word. }
    apply returns_eq. unfold Library.core_closest. tidy.
    eapply returns_bind; [apply (for_each_returns (fun done ranked => ranked = map ranking done))|];
      [easy | intros done [[[? ?] ?] ?] _ ? _ ->; apply returns_ok; now rewrite map_app |].
    intros ? ->. eapply returns_bind.
    - apply (best_returns (fun a b => fst a < fst b \/ fst a = fst b /\ snd a <= snd b)%Z).
      + now destruct guesses.
      + lia.
      + intros a b. unfold Py.less, Py.order_pair.
        destruct (Z.compare_spec (fst a) (fst b)), (Z.compare_spec (snd a) (snd b)); lia.
    - intros found [(guess & <- & (other & E%Ranked & Before)%Least)%in_map_iff First].
      specialize (First _ (in_map _ _ _ Member)). rewrite (Ranked _ _ Offered), E in *.
      apply returns_ok. unfold before in *. cbn [fst snd] in First. lia.
  Qed.
End Guesses.
