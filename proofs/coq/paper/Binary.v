(** * The same encoder and decoder on binary integers

    The model counts in unary and sums over all earlier blocks, so it cannot be run on a large
    code.  These closed forms can, and they are proved to return what the model does. *)

From Coq Require Export NArith.
From RobustGray Require Export Reference.

Section Definitions.
  Local Open Scope N_scope.
  Variable code : Code.
  Notation "# n" := (N.of_nat n) (at level 9).

  Definition power (z : nat) : N := N.shiftl 1 #z.

  Definition binary_flip_count (i : N) (z : nat) : N := N.shiftr (i + power z) #(z + 1).

  Fixpoint binary_travelled (rows : list bits) (i : N) : N :=
    match rows with
    | [] => 0
    | r :: rows => binary_flip_count i (length rows) * #(weight r) + binary_travelled rows i
    end.

  Definition binary_start (i : N) : N :=
    3 * #(marker code) * i + 2 * binary_travelled (generator code) i.

  Definition binary_blocks : N := power (dimension code) - 1.

  Definition binary_size : N := binary_start binary_blocks.

  Fixpoint binary_reflected (i : N) (width : nat) : bits :=
    match width with O => [] | S z => N.odd (binary_flip_count i z) :: binary_reflected i z end.

  Fixpoint binary_index (word : bits) : N :=
    match word with
    | [] => 0
    | false :: rest => binary_index rest
    | true :: rest => power (length word) - 1 - binary_index rest
    end.

  Definition binary_codeword (i : N) : bits :=
    base_encode code (binary_reflected i (dimension code)).

  Definition binary_milestone (i : N) : bits := frame code (N.odd i) (binary_codeword i).

  Fixpoint binary_search (width : nat) (j : N) : N * N :=
    match width with
    | O => (0, j)
    | S b =>
        let start := binary_start (power b) in
        if start <=? j then let (i, rest) := binary_search b (j - start) in (power b + i, rest)
        else binary_search b j
    end.

  Definition binary_encode (j : N) : bits :=
    let (i, rest) := binary_search (dimension code) j in
    walk (binary_milestone i) (binary_milestone (i + 1)) (N.to_nat rest).

  Variables (choices : Choices) (word : bits).
  Let L := marker code.
  Let n := base_length code.

  Definition binary_row_flips (i : N) : nat :=
    distance (binary_codeword i) (binary_codeword (i + 1)).

  Definition binary_progress (i : N) (zone : nat -> bool) : nat :=
    let start := binary_milestone i in
    let changes := removelast (support (add start (binary_milestone (i + 1)))) in
    unary_decode choices (restrict (add word start) (filter zone changes)).

  Definition binary_case_3 (index : N) : N :=
    let b := vote code choices word S1 in
    let forward := binary_start index
      + #(unary_decode choices (add (chunk code S1 word) (repeat b L))) in
    let backward :=
      binary_start (index - 1) + #(2 * L) + #(2 * binary_row_flips (index - 1))
      + #(unary_decode choices (add (removelast (chunk code S3 word)) (repeat (negb b) (L - 1)))) in
    if index =? 0 then forward
    else if index =? binary_blocks then backward
    else
      match Nat.compare (distance word (binary_encode forward)) (distance word
        (binary_encode backward))
      with
      | Lt => forward
      | Gt => backward
      | Eq => if tie_to_larger choices word then forward else backward
      end.

  (** Algorithm 2, given the message in the base chunk that it consults. *)
  Definition binary_locate (message : bits) : N :=
    let index := binary_index message in
    match case_of code choices word with
    | Case1 =>
        let i := N.min (index - 1) (binary_blocks - 1) in
        binary_start i + #L + #(binary_row_flips i) + #(binary_progress i (Nat.leb (n + L)))
    | Case2 =>
        let i := N.min index (binary_blocks - 1) in
        binary_start i + #(binary_progress i (fun q => Nat.ltb q (n + 2 * L)))
    | Case3 => binary_case_3 index
    end.
End Definitions.

Local Notation "# n" := (N.of_nat n) (at level 9).

Lemma power_eq z : power z = #(2 ^ z).
Proof. unfold power. now rewrite N.shiftl_1_l, Nat2N.inj_pow. Qed.

Lemma odd_eq i : N.odd #i = Nat.odd i.
Proof.
  induction i; auto.
  now rewrite Nat2N.inj_succ, N.odd_succ, Nat.odd_succ, <- N.negb_odd, IHi, Nat.negb_odd.
Qed.

Lemma flip_count_eq i z : binary_flip_count #i z = #(flip_count i z).
Proof.
  unfold binary_flip_count, flip_count.
  now rewrite N.shiftr_div_pow2, power_eq, Nat2N.inj_div, (Nat2N.inj_pow 2 (z + 1)), !Nat2N.inj_add.
Qed.

Lemma start_eq code i : binary_start code #i = #(compute_r code i).
Proof.
  unfold binary_start. rewrite compute_r_travelled.
  enough (forall rows, binary_travelled rows #i = #(travelled rows i)) as -> by lia.
  induction rows; auto. cbn [binary_travelled travelled]. rewrite flip_count_eq. lia.
Qed.

Lemma blocks_eq code : binary_blocks code = #(blocks code).
Proof. unfold binary_blocks, blocks. rewrite power_eq. generalize (2 ^ dimension code). lia. Qed.

Lemma index_eq word : binary_index word = #(reflected_index word).
Proof.
  induction word as [|[] word IH]; auto. cbn [binary_index reflected_index].
  now rewrite power_eq, IH, !Nat2N.inj_sub.
Qed.

Lemma reflected_eq i k : i < 2 ^ k -> binary_reflected #i k = reflected_code i k.
Proof.
  intros H. rewrite reflected_parities by auto. clear H.
  induction k; auto. cbn [binary_reflected parities]. now rewrite flip_count_eq, odd_eq, IHk.
Qed.

Lemma search_eq code b : forall j,
  binary_search code b #j = let (i, rest) := greedy_search code b j in (#i, #rest).
Proof.
  induction b; intros j; auto. cbn [binary_search greedy_search].
  rewrite power_eq, start_eq, <- Nat2N.inj_sub, !IHb.
  destruct (N.leb_spec #(compute_r code (2 ^ b)) #j); compare_all; auto; try lia.
  destruct greedy_search. now rewrite Nat2N.inj_add.
Qed.

Section Equal.
  Context {code : Code} (valid : valid_code code).

  Let next i : (#i + 1)%N = #(i + 1) := eq_sym (Nat2N.inj_add i 1).
  Let previous i : (#i - 1)%N = #(i - 1) := eq_sym (Nat2N.inj_sub i 1).

  Lemma size_eq : binary_size code = #(size code).
  Proof. unfold binary_size. now rewrite blocks_eq, start_eq, compute_r_correct. Qed.

  Lemma codeword_eq i : i <= blocks code -> binary_codeword code #i = ordered_codeword code i.
  Proof.
    intros. unfold binary_codeword. rewrite codeword_closed, reflected_eq; auto.
    rewrite blocks_succ. lia.
  Qed.

  Lemma milestone_eq i : i <= blocks code -> binary_milestone code #i = milestone code i.
  Proof. intros. unfold binary_milestone. now rewrite odd_eq, codeword_eq. Qed.

  Lemma encode_eq j : j < size code -> binary_encode code #j = encode code j.
  Proof.
    intros Hj. unfold binary_encode. rewrite search_eq.
    destruct (greedy_correct valid j Hj) as [-> _].
    destruct (locate valid j Hj) as (i & u & Hi & Hu & ->).
    now rewrite block_of_value, offset_value, encode_walk, next, !milestone_eq, Nat2N.id by (auto;
      lia).
  Qed.

  Lemma row_flips_eq i : i < blocks code -> binary_row_flips code #i = row_flips code i.
  Proof. intros. unfold binary_row_flips. now rewrite next, !codeword_eq by lia. Qed.

  Lemma progress_eq choices x i zone : i < blocks code ->
    binary_progress code choices x #i zone = progress code choices x i zone.
  Proof. intros. unfold binary_progress. now rewrite next, !milestone_eq by lia. Qed.

  Lemma locate_eq choices x : valid_choices code choices -> length x = word_length code ->
    binary_locate code choices x
      (base_decode choices (chunk code (consulted (case_of code choices x)) x))
    = #(decode code choices x).
  Proof.
    intros Allowed Hx. pose proof (some_block valid). unfold binary_locate, decode.
    rewrite index_eq, blocks_eq, !previous, <- !Nat2N.inj_min. destruct case_of; cbn [consulted].
    1-2: now rewrite start_eq, ?row_flips_eq, progress_eq, <- !Nat2N.inj_add by lia.
    fold (index_in code choices x C1). pose proof (index_in_range valid Allowed Hx).
    unfold binary_case_3, case_3.
    rewrite previous, blocks_eq, !start_eq, row_flips_eq, <- !Nat2N.inj_add by lia.
    fold (case_3_forward code choices x). fold (case_3_backward code choices x).
    destruct (N.eqb_spec #(index_in code choices x C1) 0),
      (N.eqb_spec #(index_in code choices x C1) #(blocks code)); compare_all; auto; try lia.
    rewrite !encode_eq by
      (apply (forward_near valid Allowed Hx) || apply (backward_near valid Allowed Hx); lia).
    destruct Nat.compare; auto. now destruct tie_to_larger.
  Qed.
End Equal.
