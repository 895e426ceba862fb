(** * Noise rarely flips half of the positions along a long path

    A decoder that picks the nearest word mistakes g_j for a word [s] flips away only if the noise
    hits half of those [s] positions.  Ville's inequality bounds the chance of that for all large
    [s] at once.  The error bounds of both codes rest on this, and so does Lemma 13.

    A path is called straight if no position flips twice on it. *)

From Coq Require Import Permutation.
From RobustGray Require Export Expectation Walk.

(** Lists the position that each step of a path flips. *)
Lemma path_positions d m : forall path : nat -> bits, (forall s, s <= m -> length (path s) = d) ->
  (forall s, s < m -> distance (path s) (path (S s)) = 1) ->
  exists positions, length positions = m /\
    forall s q, s <= m -> bit (path 0) q <> bit (path s) q -> In q (firstn s positions).
Proof.
  induction m as [|m IH]; intros path Length Step; [exists []; split; auto; now intros [|s]|].
  destruct (IH (fun s => path (S s))) as (later & <- & Covers); auto with arith.
  destruct (one_flip (path 0) (path 1)) as [first Same]; rewrite ?Length; auto with arith.
  exists (first :: later). split; auto. intros [|s] q Hs Differ; [easy|].
  destruct (Nat.eq_dec q first); [now left | right]. apply Covers; [lia | now rewrite <- Same].
Qed.

(** If the path is straight, then these are just the positions where its ends differ, each once.  So
    the noise on them alone decides which end is nearer. *)
Lemma straight_positions a b positions : length a = length b -> distance a b = length positions ->
  (forall q, bit a q <> bit b q -> In q positions) ->
  NoDup positions /\ (forall q, In q positions -> q < length a) /\ forall y, length y = length a ->
    distance (add a y) b + 2 * weight (restrict y positions) = weight y + length positions.
Proof.
  unfold distance. intros Same Count Covers.
  assert (All : Permutation (support (add a b)) positions).
  { apply NoDup_Permutation_bis; [apply support_NoDup | measure |].
    intros q [_ One]%support_In. rewrite bit_add in One by auto. apply Covers. lia. }
  repeat split; [rewrite <- All; apply support_NoDup | intros q | intros y Hy].
  - rewrite <- All, support_In, add_length. lia.
  - rewrite (add_comm a), add_assoc, add_comm, <- Count, <- weight_add by measure.
    do 2 f_equal. clear - All. unfold restrict. induction All; simpl; lia.
Qed.

Local Open Scope R_scope.

Section RandomWalk.
  Context {p : R} (noisy : is_noise_rate p).

  Lemma beta_facts : beta p * beta p = 4 * p * (1 - p) /\ 2 * p <= beta p <= 1.
  Proof.
    destruct noisy. assert (Square : beta p * beta p = 4 * p * (1 - p)).
    { unfold beta. pose proof (sqrt_sqrt (p * (1 - p))). nra. }
    assert (0 <= beta p) by (pose proof (sqrt_pos (p * (1 - p))); unfold beta; lra).
    repeat split; nra.
  Qed.

  (** This is sqrt((1 - p) / p).  Think of a gambler whose stake is multiplied by it at each flipped
      bit, and divided by it at each other bit.  The mean stake shrinks by the factor beta at each
      step. *)
  Let odds := beta p / (2 * p).

  Lemma odds_facts : 1 <= odds /\ (1 - p) / odds + p * odds = beta p.
  Proof.
    destruct noisy, beta_facts as (Square & ? & ?). unfold odds. split.
    - apply Rmult_le_reg_r with (2 * p); [lra|]. field_simplify; lra.
    - field_simplify_eq; lra.
  Qed.

  Lemma stopped_stake m : forall t stake, 0 < stake ->
    unlikely p m (beta p ^ t * stake)
      (fun y => exists s, (t <= s <= m)%nat /\ odds ^ s <= stake * (odds * odds) ^ rank y s).
  Proof.
    destruct noisy, beta_facts as (_ & ? & ?), odds_facts as [Odds Mean].
    induction m; intros t stake Positive.
    all: assert (t = O /\ 1 <= stake \/ (t = O -> stake < 1)) as [[-> Won] | Playing]
      by (destruct t, (Rle_lt_dec 1 stake); auto; now right).
    1, 3: exists (fun _ => 1); rewrite expect_constant; simpl; repeat split; intros; lra.
    - exists (fun _ => 0). pose proof (pow_le (beta p) t). simpl.
      repeat split; [intros; lra | nra |].
      intros y _ (s & Hs & Won). replace s with O in Won by lia. simpl in Won.
      assert (stake < 1) by (apply Playing; lia). lra.
    - destruct (IHm (t - 1)%nat (stake / odds)) as (f & F0 & FMean & F1);
        [apply Rdiv_lt_0_compat; lra|].
      destruct (IHm (t - 1)%nat (stake * odds)) as (g & G0 & GMean & G1); [nra|].
      exists (fun y => if hd false y then g (tl y) else f (tl y)). repeat split.
      + intros y. now destruct (hd false y).
      + simpl. change (fun y => f y) with f. change (fun y => g y) with g.
        apply Rle_trans with (beta p ^ (t - 1) * stake * ((1 - p) / odds + p * odds)); [nra|].
        rewrite Mean. destruct t; simpl; rewrite ?Nat.sub_0_r; nra.
      + intros [|x y] [= Hy] ([|s] & Hs & Won); simpl in Won.
        { assert (stake < 1) by (apply Playing; lia). lra. }
        unfold rank in *. destruct x; simpl in *; [apply G1 | apply F1]; auto;
          exists s; (split; [lia|]); apply Rmult_le_reg_l with odds; try lra.
        eapply Rle_trans; [exact Won|]. right. field. lra.
  Qed.

  (** It is unlikely that half of the bits are flipped in some prefix of length [t] or more. *)
  Lemma ville m t :
    unlikely p m (beta p ^ t) (fun y => exists s, (t <= s <= m /\ s <= 2 * rank y s)%nat).
  Proof.
    eapply unlikely_weaken; [apply (stopped_stake m t 1); lra | lra |].
    intros y _ (s & Hs & Half). exists s. split; auto.
    rewrite Rmult_1_l, Rpow_mult_distr, <- pow_add. apply Rle_pow; [apply odds_facts | lia].
  Qed.

  (** It is unlikely that a word which lies [t] or more straight steps along the path is as near to
      the received word as the word sent, [path 0]. *)
  Lemma far_along (path : nat -> bits) d t m : (forall s, s <= m -> length (path s) = d)%nat ->
    (forall s, s < m -> distance (path s) (path (S s)) = 1)%nat ->
    unlikely p d (beta p ^ t) (fun y => exists s, t <= s <= m /\
      distance (path 0) (path s) = s /\ distance (add (path 0) y) (path s) <= weight y)%nat.
  Proof.
    induction m as [m IH] using lt_wf_ind. intros Length Step.
    destruct (Nat.eq_dec (distance (path O) (path m)) m) as [Straight | Bent].
    - destruct (path_positions d m path) as (positions & <- & Covers); auto.
      destruct (straight_positions (path O) (path (length positions)) positions)
        as (Distinct & Inside & _); rewrite ?Length in * by lia; auto.
      { intros q ?%Covers; auto. now rewrite firstn_all in *. }
      apply (unlikely_restrict p positions _ _ _ _ (ville _ t) Distinct Inside).
      intros y Hy (s & [? Hs] & ? & Near). exists s. unfold rank, restrict. rewrite firstn_map.
      destruct (straight_positions (path O) (path s) (firstn s positions)) as (_ & _ & Cost);
        rewrite ?firstn_length_le, ?Length in * by lia; auto.
      specialize (Cost y Hy). unfold restrict in Cost. lia.
    - destruct m; [now rewrite distance_self in Bent|].
      eapply unlikely_weaken; [apply (IH m); auto | lra |].
      intros y _ (s & Hs & Straight & Near). exists s. assert (s <> S m) by congruence. lia.
  Qed.

  (** The error bound for any Gray code [g].  Outside the event [bad], a straight path must join the
      estimate to [j], and the estimate's word must be as near to the received word as g_j. *)
  Lemma far_from (g : nat -> bits) count d j t (estimate : bits -> nat) bad bound :
    (j < count)%nat -> (forall v, v < count -> length (g v) = d)%nat ->
    (forall v, v + 1 < count -> distance (g v) (g (v + 1)) = 1)%nat -> unlikely p d bound bad ->
    (forall y, length y = d -> ~ bad y ->
      estimate y < count /\ distance (g j) (g (estimate y)) = gap j (estimate y) /\
      distance (add (g j) y) (g (estimate y)) <= distance (add (g j) y) (g j))%nat ->
    chance p d (fun y => t <=? gap j (estimate y))%nat <= bound + (beta p ^ t + beta p ^ t).
  Proof.
    intros Value Length Gray Bad Good. eapply (unlikely_chance p noisy).
    - eapply (unlikely_union _ _ _ _ _ _ Bad), unlikely_union;
        [apply (far_along (fun s => g (j + s)%nat) d t (count - 1 - j))
        | apply (far_along (fun s => g (j - s)%nat) d t j)]; intros s ?; try (apply Length; lia).
      + rewrite <- (Gray (j + s)%nat) by lia. do 2 f_equal. lia.
      + rewrite distance_comm, <- (Gray (j - S s)%nat) by lia. do 2 f_equal. lia.
    - intros y Hy Far. destruct (Classical_Prop.classic (bad y)) as [|Fine]; [now left | right].
      destruct (Good y Hy Fine) as (? & ? & Nearer). rewrite Nat.add_0_r, Nat.sub_0_r.
      rewrite distance_noise in Nearer by (rewrite Length; auto). unfold gap in *.
      destruct (le_lt_dec j (estimate y)).
      + left. exists (estimate y - j)%nat. replace (j + _)%nat with (estimate y); lia.
      + right. exists (j - estimate y)%nat. replace (j - (j - _))%nat with (estimate y); lia.
  Qed.

  Lemma alpha_positive : 0 < alpha p.
  Proof. destruct noisy. apply Rdiv_lt_0_compat; nra. Qed.

  Lemma beta_decay t : beta p ^ t <= exp (- alpha p * INR t).
  Proof.
    destruct beta_facts as (Square & ? & ?), noisy. pose proof alpha_positive.
    replace (exp _) with (exp (- alpha p) ^ t).
    - assert (alpha p * (4 * p + 2) = (1 - 2 * p) ^ 2) by (unfold alpha; field; lra).
      assert (2 * beta p <= 1 + beta p * beta p) by nra.
      pose proof (exp_ineq1_le (- alpha p)). apply pow_incr. nra.
    - rewrite <- Rpower_pow by apply exp_pos. unfold Rpower. now rewrite ln_exp, Rmult_comm.
  Qed.

  Lemma confusion sent other : length sent = length other ->
    chance p (length sent)
      (fun noise => distance other (add sent noise) <=? distance sent (add sent noise))%nat
    <= exp (- alpha p * INR (distance sent other)).
  Proof.
    intros Same. eapply Rle_trans; [|apply beta_decay]. set (m := distance sent other).
    eapply (unlikely_chance p noisy); [apply (far_along (walk sent other) _ m m)|].
    - intros. apply walk_length.
    - intros. rewrite walk_distance; unfold gap; lia.
    - intros y Hy Near. exists m. unfold m. rewrite walk_zero, walk_all by auto.
      rewrite !(distance_comm _ (add _ _)), distance_noise in Near; lia.
  Qed.
End RandomWalk.
