(** * The model's probabilities as fractions, to compare with the spec's

    Coq cannot compute with real numbers, so each probability is defined here again as a pair of
    whole numbers, and the two forms are proved equal.  At p = a / (a + b), the chance of an event
    on [count] bits is [odds count event] / (a + b)^count. *)

From Coq Require Export NArith.
From RobustGray Require Export Expectation.

Section Fractions.
  Variables a b : N.
  Local Open Scope N_scope.

  Definition add_all : list N -> N := fold_right N.add 0.

  Fixpoint odds (count : nat) (event : bits -> bool) : N :=
    match count with
    | O => N.b2n (event [])
    | S count => b * odds count (fun y => event (false :: y))
                 + a * odds count (fun y => event (true :: y))
    end.

  Definition whole (count : nat) : N := odds count (fun _ => true).

  Definition exact_failure (code : Code) (decoder : bits -> bits) : N * N :=
    let failure message := odds (base_length code)
      (fun noise => negb (same (decoder (add (base_encode code message) noise)) message)) in
    (fold_right N.max 0 (map failure (all_words (dimension code))), whole (base_length code)).

  Definition exact_majority (count : nat) : N * N :=
    (2 * odds count (fun noise => count <? 2 * weight noise)%nat
     + odds count (fun noise => 2 * weight noise =? count)%nat, 2 * whole count).

  Definition exact_tail (code : Code) (choices : Choices) (j t : nat) : N * N :=
    let sent := encode code j in
    (odds (word_length code) (fun noise => t <=? gap j (decode code choices (add sent noise)))%nat,
     whole (word_length code)).

  Definition exact_coin_tail (code : Code) (choices : Choices) (j t : nat) : N * N :=
    (add_all (map (fun coins => fst (exact_tail code (with_coins choices coins) j t))
      (all_words 3)),
     8 * whole (word_length code)).
End Fractions.

(** In lowest terms. *)
Definition reduced (fraction : N * N) : list N :=
  let (above, below) := fraction in [above / N.gcd above below; below / N.gcd above below]%N.

Local Open Scope R_scope.

Definition real (n : N) : R := IZR (Z.of_N n).
Definition quotient (fraction : N * N) : R := real (fst fraction) / real (snd fraction).

Lemma real_add x y : real (x + y) = real x + real y.
Proof. unfold real. now rewrite N2Z.inj_add, plus_IZR. Qed.

Lemma real_mul x y : real (x * y) = real x * real y.
Proof. unfold real. now rewrite N2Z.inj_mul, mult_IZR. Qed.

Section Sound.
  Variables a b : N.
  Hypothesis some : (0 < a + b)%N.
  Notation p := (quotient (a, a + b)%N).

  Let positive : 0 < real a + real b.
  Proof. rewrite <- real_add. apply IZR_lt. lia. Qed.

  Lemma odds_expect count : forall event,
    real (odds a b count event)
    = (real a + real b) ^ count * expect p count (fun y => indicator (event y)).
  Proof.
    induction count; intros event; cbn [odds integral pow].
    - destruct (event []); unfold real; simpl; lra.
    - rewrite real_add, !real_mul, !IHcount.
      set (x := expect p count _). set (y := expect p count _).
      unfold quotient. cbn [fst snd]. rewrite real_add. field. lra.
  Qed.

  Lemma whole_positive count : 0 < real (whole a b count).
  Proof. unfold whole. rewrite odds_expect, (expect_constant _ 1), Rmult_1_r. now apply pow_lt. Qed.

  Lemma chance_exact count event :
    chance p count event = real (odds a b count event) / real (whole a b count).
  Proof.
    unfold whole. rewrite chance_expect, !odds_expect. cbn [indicator]. rewrite expect_constant.
    field. apply pow_nonzero. lra.
  Qed.

  Lemma largest_exact {A} (f : A -> R) (above : A -> N) count items :
    (forall item, f item = real (above item) / real (whole a b count)) ->
    fold_right Rmax 0 (map f items)
    = quotient (fold_right N.max 0%N (map above items), whole a b count).
  Proof.
    intros Each. unfold quotient. cbn [fst snd].
    pose proof (Rinv_0_lt_compat _ (whole_positive count)).
    induction items as [|item others IH]; cbn [map fold_right]; [unfold real; simpl; lra|].
    rewrite IH, Each. set (y := fold_right N.max _ _). destruct (N.le_ge_cases (above item) y);
      [rewrite N.max_r, Rmax_right | rewrite N.max_l, Rmax_left]; auto;
      apply Rmult_le_compat_r, IZR_le; lra || lia.
  Qed.

  Lemma probabilities code choices j t count :
    failure_probability code (base_decode choices) p
      = quotient (exact_failure a b code (base_decode choices)) /\
    majority_failure count p = quotient (exact_majority a b count) /\
    error_tail code choices j p t = quotient (exact_tail a b code choices j t) /\
    over_coins (fun coins => error_tail code (with_coins choices coins) j p t)
      = quotient (exact_coin_tail a b code choices j t).
  Proof.
    pose proof (whole_positive count). pose proof (whole_positive (word_length code)).
    repeat split; [apply largest_exact; intros; apply chance_exact | | apply chance_exact |].
    all: unfold majority_failure, over_coins, error_tail, exact_coin_tail, add_all.
    all: cbn [all_words map app fold_right]; rewrite !chance_exact; unfold quotient.
    all: cbn [exact_majority exact_tail fst snd]; rewrite !real_add, !real_mul.
    all: change (real 0) with 0; change (real 2) with 2; change (real 8) with 8; field; lra.
  Qed.
End Sound.
