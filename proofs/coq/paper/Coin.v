(** * The paper's coin: Lemma 12 and the error bounds with random ties

    The paper breaks a marker's tie with a coin.  Once the coin is tossed, the rule reads every tied
    marker as the same bit, so it is not fair in the sense of [is_fair].  But the rule that adds the
    coin to the marker's first bit is fair, and for any fixed noise those sums are again three
    independent fair coins.  So the bounds for fair rules carry over. *)

From RobustGray Require Export ErrorBound.

Definition shifted (choices : Choices) (coins : bits) : Choices := {|
  base_decode := base_decode choices;
  majority := fun name word =>
    if 2 * weight word =? length word then xorb (bit word 0) (coin_of name coins)
    else length word <? 2 * weight word;
  unary_decode := unary_decode choices;
  tie_to_larger := tie_to_larger choices
|}.

Lemma shifted_valid code choices coins : valid_choices code choices ->
  valid_choices code (shifted choices coins).
Proof. intros H. split; try apply H; intros; simpl; compare_all; auto; lia. Qed.

Lemma shifted_fair choices coins count : 1 <= count -> is_fair (shifted choices coins) count.
Proof.
  intros Positive name Marker.
  pose proof (format_1_fair (fun x => x) count Positive name Marker) as Half.
  set (ties := filter _ (all_words count)) in *.
  assert (Tied : forall word, In word ties -> (2 * weight word =? length word) = true)
    by now intros word [->%all_words_In ?]%filter_In.
  set (first := filter _ ties) in Half. set (ours := filter _ ties).
  enough (if coin_of name coins then length ours + length first = length ties
          else length ours = length first) by (destruct coin_of; lia).
  subst first ours. clear Half. clearbody ties. cbn [majority shifted format_1].
  unfold majority_or_first. induction ties as [|word ties IH]; [now destruct coin_of|].
  cbn [filter]. rewrite Tied by now left. lapply IH; auto with datatypes.
  destruct (coin_of name coins), (bit word 0); simpl; lia.
Qed.

Local Open Scope R_scope.

Lemma integral_swap a b a' b' m n : forall f : bits -> bits -> R,
  integral a b m (fun x => integral a' b' n (f x))
  = integral a' b' n (fun y => integral a b m (fun x => f x y)).
Proof. induction m; intros; simpl; auto. now rewrite integral_plus, !integral_scale, !IHm. Qed.

(** A bound for each shifted rule is a bound for random coins, provided that the event depends on
    the rule only through how the three markers are read. *)
Lemma coins_bound p count choices (event : Choices -> bits -> bool) (part : Chunk -> bits -> bits)
    bound :
  (forall a b y,
     (forall name, majority (with_coins choices a) name (part name y)
                   = majority (shifted choices b) name (part name y) \/ is_marker name = false) ->
     event (with_coins choices a) y = event (shifted choices b) y) ->
  (forall coins, chance p count (event (shifted choices coins)) <= bound) ->
  over_coins (fun coins => chance p count (event (with_coins choices coins))) <= bound.
Proof.
  intros Same Each. unfold over_coins. rewrite <- total_list.
  replace (total 3 _) with (total 3 (fun coins => chance p count (event (shifted choices coins)))).
  - pose proof (integral_le 1 1 3 Rle_0_1 Rle_0_1 _ _ (fun coins _ => Each coins)).
    cbn [integral] in *. lra.
  - rewrite !(integral_ext 1 1 3 (fun _ => chance _ _ _) _ (fun _ _ => chance_expect _ _ _)).
    rewrite !(integral_swap 1 1). apply integral_ext. intros y _. symmetry.
    rewrite <- (total_shift (map (fun name => bit (part name y) 0) [S1; S2; S3])) by easy.
    apply integral_ext. intros [|c1 [|c2 [|c3 []]]] ?; try easy. f_equal. apply Same.
    intros []; auto.
Qed.

Section Coins.
  Context {code : Code} (valid : valid_code code).
  Context {choices : Choices} (allowed : valid_choices code choices).
  Context {p : R} (noisy : is_noise_rate p).
  Notation p_fail := (failure_probability code (base_decode choices) p).

  Lemma coin_floor name x : let D := minimum_distance code in is_marker name = true ->
    over_coins (fun coins => chance p D (fun noise =>
      negb (eqb (majority (with_coins choices coins) name (add (repeat x D) noise)) x))) <= p_fail.
  Proof.
    intros D Marker. apply (coins_bound p D choices
      (fun rule noise => negb (eqb (majority rule name (add (repeat x D) noise)) x))
      (fun _ => add (repeat x D))).
    - intros a b y Same. destruct (Same name) as [-> | ?]; congruence.
    - intros coins. apply (marker_floor noisy code (shifted choices coins));
        auto using shifted_valid, shifted_fair, minimum_distance_positive.
  Qed.

  Lemma coin_tail j t bound :
    (forall coins, error_tail code (shifted choices coins) j p t <= bound) ->
    over_coins (fun coins => error_tail code (with_coins choices coins) j p t) <= bound.
  Proof.
    apply (coins_bound p _ choices
      (fun rule noise => t <=? gap j (decode code rule (add (encode code j) noise)))%nat
      (fun name noise => chunk code name (add (encode code j) noise))).
    intros a b y Same. do 2 f_equal.
    destruct (Same S1) as [E1|], (Same S2) as [E2|], (Same S3) as [E3|]; try easy.
    unfold decode, case_of, case_3, case_3_forward, case_3_backward, vote. now rewrite E1, E2, E3.
  Qed.

  Context {j : nat} (value : (j < size code)%nat).
  Let fair coins := shifted_fair choices coins _ (some_marker _ valid).

  Lemma coin_paper_bound t : marker code = minimum_distance code ->
    over_coins (fun coins => error_tail code (with_coins choices coins) j p t)
    <= gamma p * exp (- alpha p * INR t) + 5 * p_fail.
  Proof.
    intros Paper. apply coin_tail. intros coins.
    exact (paper_bound valid (shifted_valid _ _ coins allowed) (fair coins) noisy value t Paper).
  Qed.

  Lemma coin_sharper_bound t :
    over_coins (fun coins => error_tail code (with_coins choices coins) j p t)
    <= 2 * beta p ^ t + p_fail + 3 * majority_failure (marker code) p.
  Proof.
    apply coin_tail. intros coins.
    exact (tail_bound valid (shifted_valid _ _ coins allowed) (fair coins) noisy value t).
  Qed.
End Coins.
