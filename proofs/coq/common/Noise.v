(** * The model, continued: probabilities on the binary symmetric channel, and the rate

    A probability is a finite sum over noise vectors. *)

From Coq Require Export Reals.
From RobustGray Require Export Model.
Local Open Scope R_scope.

Definition is_noise_rate (p : R) : Prop := 0 < p < 1 / 2.

Definition mass (p : R) (noise : bits) : R :=
  p ^ weight noise * (1 - p) ^ (length noise - weight noise).

(** The chance that noise drawn from Ber(p)^count passes the test [event]. *)
Definition chance (p : R) (count : nat) (event : bits -> bool) : R :=
  fold_right Rplus 0 (map (mass p) (filter event (all_words count))).

(** Definition 3: P_fail, the chance of a wrong decoding for the worst message. *)
Definition failure_probability (code : Code) (decoder : bits -> bits) (p : R) : R :=
  let failure message :=
    chance p (base_length code)
      (fun noise => negb (same (decoder (add (base_encode code message) noise)) message)) in
  fold_right Rmax 0 (map failure (all_words (dimension code))).

(** P_majority: the chance that noise flips most of [count] bits.  A tie counts half. *)
Definition majority_failure (count : nat) (p : R) : R :=
  chance p count (fun noise => count <? 2 * weight noise)%nat
  + chance p count (fun noise => 2 * weight noise =? count)%nat / 2.

(** Pr[|j - estimate| >= t] *)
Definition error_tail (code : Code) (choices : Choices) (j : nat) (p : R) (t : nat) : R :=
  chance p (word_length code)
    (fun noise => t <=? gap j (decode code choices (add (encode code j) noise)))%nat.

(** The paper tosses a coin for a tied marker. *)
Definition coin_of (name : Chunk) (coins : bits) : bool :=
  bit coins (match name with S1 => 0 | S2 => 1 | _ => 2 end)%nat.

(** The same choices, but each tied marker is read as its own one of three coins. *)
Definition with_coins (choices : Choices) (coins : bits) : Choices := {|
  base_decode := base_decode choices;
  majority := fun name word =>
    (if 2 * weight word =? length word then coin_of name coins
     else length word <? 2 * weight word)%nat;
  unary_decode := unary_decode choices;
  tie_to_larger := tie_to_larger choices
|}.

(** The mean over three fair coins, tossed independently of each other and of the noise. *)
Definition over_coins (outcome : bits -> R) : R :=
  fold_right Rplus 0 (map outcome (all_words 3)) / 8.

(** log2(N) / d *)
Definition rate (code : Code) : R := ln (INR (size code)) / ln 2 / INR (word_length code).

Definition alpha (p : R) : R := (1 - 2 * p) ^ 2 / (4 * p + 2).
Definition gamma (p : R) : R := 2 / (1 - exp (- alpha p)).
Definition beta (p : R) : R := 2 * sqrt (p * (1 - p)).
