(** * The definitions, pinned

    A theorem stays true, but says less, if a definition in its hypothesis is narrowed or one in its
    bound is loosened.  The examples here, called pins, would then fail.  They apply each such
    definition to edge cases that it must accept, and to near misses that it must reject.  The
    encoder and the decoder need no pins, because they are proved equal to the spec's. *)

From Coq Require Import Lra.
From RobustGray Require Import Reference Machine Noise.

Definition digits : list nat -> bits := map (Nat.eqb 1).
Definition code_of (rows : list (list nat)) (L : nat) : Code := Build_Code (map digits rows) L.

(** The least code: k = n = L = 1. *)
Definition least : Code := code_of [[1]] 1.

(** Even L = D = 2, and n = 3.  Its blocks start at 0, 10, 20 and end at 30. *)
Definition parity : Code := code_of [[1;1;0]; [0;1;1]] 2.

(** [test] is true of the numbers listed, and of no other below [count]. *)
Definition just (test : nat -> Prop) (count : nat) (listed : list nat) : Prop :=
  Forall (fun m => if existsb (Nat.eqb m) listed then test m else ~ test m) (seq 0 count).

Ltac each := unfold just; cbn [seq]; repeat apply Forall_cons; try apply Forall_nil;
  vm_compute; first [lia | intuition congruence].

(** ** Codes *)

Example valid_code_asks_no_more code : valid_code code <->
  generator code <> [] /\ marker code <> 0 /\ of_length (base_length code) (generator code) /\
  forall m, length m = length (generator code) -> weight m <> 0 -> weight (base_encode code m) <> 0.
Proof.
  unfold of_length. rewrite Forall_forall, <- length_zero_iff_nil. fold (dimension code). split.
  - intros V. pose proof (some_row _ V). pose proof (some_marker _ V).
    repeat split; try lia; try apply V. intros m. pose proof (full_rank _ V m). lia.
  - intros (? & ? & ? & Rank). split; auto; try lia. intros m. specialize (Rank m). lia.
Qed.

Ltac every_message :=
  apply valid_code_asks_no_more; repeat split; try easy; [repeat constructor|];
  now intros [|[] [|[] [|]]].

Example least_valid : valid_code least.
Proof. every_message. Qed.

Example parity_valid : valid_code parity.
Proof. every_message. Qed.

Example near_misses_are_no_codes :
  ~ valid_code (code_of [] 1) /\ ~ valid_code (code_of [[1]] 0) /\
  ~ valid_code (code_of [[1;0]; [1]] 1) /\ ~ valid_code (code_of [[1;1]; [1;1]] 1).
Proof.
  repeat split; intros (? & ? & Rows & Rank)%valid_code_asks_no_more; try easy.
  - now apply Forall_inv_tail, Forall_inv in Rows.
  - now apply (Rank [true; true]).
Qed.

(** ** Choices *)

Example valid_choices_asks_no_more code choices : valid_choices code choices <->
  (forall x, length x = base_length code -> length (base_decode choices x) = dimension code) /\
  (forall name x, 2 * weight x <> length x ->
    majority choices name x = (length x <? 2 * weight x)) /\
  forall x, let far v := distance x (unary_encode v (length x)) in
    unary_decode choices x <= length x /\
    forall v, v <= length x -> far (unary_decode choices x) <= far v.
Proof.
  split.
  - intros V. repeat split; try apply V. intros. compare_all; apply V; lia.
  - intros (? & Votes & Unary). split; auto; try apply Unary;
      intros; rewrite Votes by lia; compare_all; auto; lia.
Qed.

Example decodes_codewords_asks_no_more code choices : decodes_codewords code choices <->
  Forall (fun m => base_decode choices (base_encode code m) = m) (all_words (dimension code)).
Proof. rewrite Forall_forall. split; intros H m ?%all_words_In; auto. Qed.

(** A rule that reads the listed markers as 1 and all others as 0.  It reads every base chunk as 0,
    which fairness must not depend on. *)
Definition reading_as_one (listed : list (list nat)) : Choices :=
  Build_Choices (fun x => x) (fun name x => is_marker name && existsb (same x) (map digits listed))
    least_unary (fun _ => false).

Ltac fair := intros [] ?; try discriminate; reflexivity.
Ltac unfair := intros Fair; discriminate (Fair S1 eq_refl).

(** An odd marker is never tied, so every rule is fair. *)
Example fair_at_odd_lengths : is_fair (reading_as_one []) 1 /\ is_fair (reading_as_one []) 3.
Proof. split; fair. Qed.

Example fair_at_even_lengths :
  is_fair (reading_as_one [[1;0]]) 2 /\ is_fair (reading_as_one [[0;1]]) 2 /\
  is_fair (reading_as_one [[1;1;0;0]; [0;0;1;1]; [0;1;0;1]]) 4.
Proof. repeat split; fair. Qed.

Example unfair_by_one_marker :
  ~ is_fair (reading_as_one []) 2 /\ ~ is_fair (reading_as_one [[1;0]; [0;1]]) 2 /\
  ~ is_fair (reading_as_one [[1;1;0;0]; [0;0;1;1]]) 4.
Proof. repeat split; unfair. Qed.

Example fairness_asks_no_more choices count :
  (forall name, In name [S1; S2; S3] ->
     let tied := filter (fun x => 2 * weight x =? count) (all_words count) in
     2 * length (filter (majority choices name) tied) = length tied) -> is_fair choices count.
Proof. intros H [] ?; try discriminate; apply H; simpl; auto. Qed.

(** Each marker has a coin of its own, which counts only at a tie. *)
Example coins_break_ties choices a b c :
  let read x :=
    map (fun name => majority (with_coins choices [a; b; c]) name (digits x)) [S1; S2; S3] in
  read [1;0] = [a; b; c] /\ read [0;1;1;0] = [a; b; c] /\
  read [1;1;0] = [true; true; true] /\ read [1;0;0;0] = [false; false; false].
Proof. easy. Qed.

(** ** Positions and values, in the code [parity] *)

Example chunks_lie_at :
  just (lies_in parity S1) 13 [0;1] /\ just (lies_in parity C1) 13 [2;3;4] /\
  just (lies_in parity S2) 13 [5;6] /\ just (lies_in parity C2) 13 [7;8;9] /\
  just (lies_in parity S3) 13 [10;11].
Proof. repeat split; each. Qed.

Example zones :
  just (crossover_zone parity Case1) 12 (seq 5 7) /\
  just (crossover_zone parity Case2) 12 (seq 0 7) /\
  just (crossover_zone parity Case3) 12 [0;1;10;11].
Proof. repeat split; each. Qed.

Example middles_and_edges :
  just (in_middle parity) 20 (seq 3 6 ++ seq 13 6) /\
  just (near_edge parity) 20 [0;1;2; 8;9;10;11;12; 18;19].
Proof. split; each. Qed.

(** A chunk is full before its first flip and after its last. *)
Example full_chunks :
  just (fun j => ~ is_full parity j S1) 12 [1;11] /\ just (fun j => ~ is_full parity j C1) 12 [3] /\
  just (fun j => ~ is_full parity j S2) 12 [5] /\ just (fun j => ~ is_full parity j C2) 12 [7] /\
  just (fun j => ~ is_full parity j S3) 12 [9].
Proof. repeat split; each. Qed.

Example correctness_asks_no_more code choices j x :
  (forall name, ~ is_full code j name \/
                reading code choices name x = chunk code name (encode code j)) ->
  full_chunks_correct code choices j x.
Proof. intros H name. specialize (H name). tauto. Qed.

(** In g_1 the first marker is not full, and may be misread.  In g_0 it is, and may not. *)
Example only_full_chunks_count :
  full_chunks_correct parity (reference parity) 1 (encode parity 1) /\
  ~ full_chunks_correct parity (reference parity) 0 (encode parity 1).
Proof.
  split; [intros []; vm_compute; intuition congruence|].
  intros H. discriminate (H S1 (or_introl eq_refl)).
Qed.

Example wrong_guess_asks_no_more code choices j x :
  case_of code choices x = Case3 -> index_in code choices x C1 = block_of code j ->
  block_of code j <> 0 -> decode code choices x = case_3_backward code choices x ->
  guessed_wrong code choices j x.
Proof. unfold guessed_wrong. intuition lia. Qed.

Example gaps : gap 3 10 = 7 /\ gap 10 3 = 7 /\ gap 4 4 = 0.
Proof. easy. Qed.

(** ** The machine: what each form costs

    Here a step on the number m costs 10 + m, and the base code's calls cost 100 and 1000. *)

Local Notation price term :=
  (cost parity (fun x => x) (Build_Prices (Nat.add 10) 100 1000) (term : Term meaning _))
  (only parsing).
Local Notation "# m" := (Fixed (Literal m)) (at level 9).

Example arithmetic_pays_for_its_larger_number :
  price (Apply2 Plus #2 #7) = 17 /\ price (Apply2 Minus #7 #2) = 17 /\
  price (Apply2 AtMost #2 #7) = 17 /\ price (Apply1 IsOdd #7) = 17.
Proof. easy. Qed.

Example every_other_operation_is_a_step :
  let x := Fixed (Truth true) in let s := Fixed BlankMarker in
  price (Apply2 Xor x x) = 10 /\ price (Apply2 Prepend x s) = 10 /\ price (Apply1 Head s) = 10 /\
  price (Apply1 Tail s) = 10 /\ price (Apply1 First (Apply2 Both x x)) = 20 /\
  price (Apply1 Second (Apply2 Both x x)) = 20 /\
  price (Apply1 BaseEncode s) = 100 /\ price (Apply1 BaseDecode s) = 1000.
Proof. easy. Qed.

Example parts_are_paid_for : let five := Apply2 Plus #2 #3 in
  price (Apply2 Plus five five) = 13 + 13 + 15 /\
  price (Bind five (fun x => Apply2 Plus (Var x) (Var x))) = 13 + 15 /\
  price (Branch (Apply1 IsOdd #1) five #0) = 11 + 10 + 13 /\
  price (Branch (Apply1 IsOdd #2) #0 five) = 12 + 10 + 13.
Proof. easy. Qed.

(** The state runs 1, 2, 3, and the result 4, 5, 6. *)
Example a_loop_pays_for_each_item : let next x := Apply2 Plus (Var x) #1 in
  price (Loop (Apply2 Prepend #0 (Apply2 Prepend #0 (Fixed Empty))) (next 0)
           (fun _ s => next s) next (fun _ _ r => next r))
  = 20 + 11 + 2 * 10 + (11 + 12) + 13 + (14 + 15).
Proof. easy. Qed.

Example price_lists m :
  in_steps 5 6 = Build_Prices (fun _ => 1) 5 6 /\
  step_price (in_bit_operations parity 5 6) m = binary_digits m + 4 /\
  encode_price (in_bit_operations parity 5 6) = 5 /\
  decode_price (in_bit_operations parity 5 6) = 6 /\
  map binary_digits [0; 1; 2; 3; 4; 255; 256] = [1; 1; 2; 2; 3; 8; 9].
Proof. easy. Qed.

(** ** Real numbers *)

Local Open Scope R_scope.

Example noise_rates p : is_noise_rate p <-> 0 < p /\ 2 * p < 1.
Proof. unfold is_noise_rate. lra. Qed.

Example noise_rates_at_the_edge :
  is_noise_rate (1 / 1000000) /\ is_noise_rate (499999 / 1000000) /\
  ~ is_noise_rate 0 /\ ~ is_noise_rate (1 / 2).
Proof. rewrite !noise_rates. lra. Qed.

Example alphas : alpha 0 = 1 / 2 /\ alpha (1 / 20) = 81 / 220 /\ alpha (1 / 4) = 1 / 12 /\
  alpha (49 / 100) = 1 / 9900 /\ alpha (1 / 2) = 0.
Proof. unfold alpha. repeat split; field. Qed.

(** gamma is twice the sum of exp(-alpha t) over all t. *)
Example gammas p : 0 < alpha p -> gamma p = 2 + exp (- alpha p) * gamma p.
Proof.
  intros. assert (exp (- alpha p) < 1) by (rewrite <- exp_0; apply exp_increasing; lra).
  unfold gamma. field. lra.
Qed.

Example betas : beta (1 / 50) = 7 / 25 /\ beta (1 / 10) = 3 / 5 /\ beta (9 / 25) = 24 / 25.
Proof.
  assert (Root : forall p b, 0 <= b -> p * (1 - p) = (b / 2) * (b / 2) -> beta p = b)
    by (intros p b ? E; unfold beta; rewrite E, sqrt_square; lra).
  repeat split; apply Root; lra.
Qed.

(** With k = 1, n = 1 and L = 2, there are 8 values in 8 bits. *)
Example rates : rate (code_of [[1%nat]] 2) = 3 / 8.
Proof.
  unfold rate. change (size _) with 8%nat. change (word_length _) with 8%nat.
  replace (INR 8) with (2 ^ 3) by (simpl; lra). rewrite ln_pow by lra. pose proof ln_lt_2.
  simpl. field. lra.
Qed.
