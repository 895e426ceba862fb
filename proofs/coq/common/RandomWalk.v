(** * Noise rarely flips half of the positions along a long path

    A decoder that picks the nearest word mistakes g_j for a word [s] flips away only if the noise
    hits half of those [s] positions.  Ville's inequality bounds the chance of that for all large
    [s] at once.  The error bounds of both codes rest on this, and so does Lemma 13.

    A path is called straight if no position flips twice on it. *)

From RobustGray Require Export Expectation Walk.

Lemma weight_add e : forall y, length e = length y ->
  weight (add e y) + 2 * weight (restrict y (support e)) = weight y + weight e.
Proof.
  induction e as [|x e IH]; intros [|z y] H; try easy. specialize (IH y).
  rewrite support_cons. unfold restrict in *. rewrite map_app, map_map, weight_app.
  change (fun q => bit (z :: y) (S q)) with (bit y). destruct x, z; simpl in *; lia.
Qed.

(** A straight path flips distinct [positions], and the noise on these alone decides which of its
    words is nearest. *)
Lemma path_positions (path : nat -> bits) d m : (forall s, s <= m -> length (path s) = d) ->
  (forall s, s < m -> distance (path s) (path (S s)) = 1) -> distance (path 0) (path m) = m ->
  exists positions, length positions = m /\ NoDup positions /\
    (forall q, In q positions -> q < d /\ bit (path 0) q <> bit (path m) q) /\
    forall y s, length y = d -> s <= m ->
      distance (add (path 0) y) (path s) + 2 * rank (restrict y positions) s = weight y + s.
Proof.
  intros Length Step Straight. pose proof (Length 0 (Nat.le_0_l _)) as Start.
  assert (Reach : forall s, s <= m -> distance (path 0) (path s) <= s).
  { induction s; intros; [now rewrite distance_self|].
    rewrite (distance_triangle _ (path s)), Step by (rewrite ?Length; lia). lia. }
  induction m.
  - exists []. repeat split; try easy; [constructor|]. intros y s Hy Hs.
    replace s with 0 by lia. now rewrite distance_noise by lia.
  - destruct (one_flip (path m) (path (S m))) as [q Flip]; rewrite ?Length; auto.
    pose proof (flip_cost q _ _ (path 0) Flip) as Away. rewrite !Length in Away by lia.
    pose proof (Reach m) as Near.
    assert (Fresh : bit (path 0) q = bit (path m) q)
      by (apply xorb_eq; destruct xorb; simpl in Away; lia).
    rewrite Fresh, xorb_nilpotent in Away. simpl in Away.
    destruct IHm as (earlier & Count & Distinct & Changed & Cost); auto; [lia|].
    assert (New : ~ In q earlier) by (intros [_ ?]%Changed; auto).
    exists (earlier ++ [q]). split; [rewrite app_length; simpl; lia|]. split; [|split].
    + apply (NoDup_Add (Add_app q earlier [])). now rewrite app_nil_r.
    + destruct Flip as (_ & Inside & Flip). rewrite Length in Inside by lia.
      intros other [Old | [<- | []]]%in_app_iff; rewrite Flip; compare_all; try congruence.
      * rewrite xorb_false_l. auto.
      * rewrite Fresh. now destruct (bit (path m) q).
    + intros y s Hy Hs. unfold restrict in *. rewrite map_app, rank_app, map_length, Count.
      destruct (Nat.eq_dec s (S m)) as [->|].
      * pose proof (flip_cost q _ _ (add (path 0) y) Flip) as Last.
        rewrite add_length, bit_add, Fresh, !Length in Last by lia. specialize (Cost y m).
        rewrite !rank_all in * by (rewrite map_length; cbn [length]; lia). simpl.
        destruct (bit (path m) q), (bit y q); simpl in *; lia.
      * replace (s - m) with 0 by lia. specialize (Cost y s). unfold rank at 2. simpl. lia.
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
    - destruct (path_positions path d m) as (positions & Count & Distinct & Inside & Cost); auto.
      eapply unlikely_weaken;
        [eapply (unlikely_restrict p d _ positions _ Distinct); [apply Inside | apply (ville _ t)]
        | lra |].
      intros y Hy (s & Hs & _ & Near). exists s. specialize (Cost y s). lia.
    - destruct m; [now rewrite distance_self in Bent|].
      eapply unlikely_weaken; [apply (IH m); auto | lra |].
      intros y _ (s & Hs & Straight & Near). exists s.
      assert (s <> S m) by congruence. lia.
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
    intros Value Length Gray Bad Good.
    assert (Up := far_along (fun s => g (j + s)%nat) d t (count - 1 - j)).
    assert (Down := far_along (fun s => g (j - s)%nat) d t j). cbv beta in Up, Down.
    rewrite Nat.add_0_r in Up. rewrite Nat.sub_0_r in Down.
    apply (unlikely_chance p noisy _ _ (fun y => t <= gap j (estimate y))%nat);
      [apply (unlikely_unless _ _ _ _ _ _ Bad) | now intros y _ ?%Nat.leb_le].
    eapply unlikely_weaken; [eapply unlikely_union; [apply Up | apply Down] | apply Rle_refl |].
    1, 3: intros; apply Length; lia.
    - intros s ?. replace (j + S s)%nat with (j + s + 1)%nat by lia. apply Gray. lia.
    - intros s ?. replace (j - s)%nat with (j - S s + 1)%nat by lia. rewrite distance_comm.
      apply Gray. lia.
    - clear Up Down. intros y Hy [Fine Far]. destruct (Good y Hy Fine) as (? & ? & Nearer).
      rewrite distance_noise in Nearer by (rewrite Length; auto). unfold gap in *.
      destruct (le_lt_dec j (estimate y)).
      + left. exists (estimate y - j)%nat. replace (j + _)%nat with (estimate y); lia.
      + right. exists (j - estimate y)%nat. replace (j - (j - _))%nat with (estimate y); lia.
  Qed.

  Lemma alpha_positive : 0 < alpha p.
  Proof. destruct noisy. apply Rdiv_lt_0_compat; nra. Qed.

  Lemma beta_decay t : beta p ^ t <= exp (- alpha p * INR t).
  Proof.
    destruct beta_facts as (Square & ? & ?). pose proof alpha_positive. destruct noisy.
    assert (Once : beta p <= exp (- alpha p)).
    { assert (alpha p * (4 * p + 2) = (1 - 2 * p) ^ 2) by (unfold alpha; field; lra).
      pose proof (exp_ineq1_le (- alpha p)). assert (2 * beta p <= 1 + beta p * beta p) by nra. nra.
      }
    induction t; [simpl; rewrite Rmult_0_r, exp_0; lra|].
    rewrite S_INR, Rmult_plus_distr_l, Rmult_1_r, exp_plus, Rmult_comm.
    apply Rmult_le_compat; auto; [|apply pow_le]; lra.
  Qed.

  Lemma confusion sent other : length sent = length other ->
    chance p (length sent)
      (fun noise => distance other (add sent noise) <=? distance sent (add sent noise))%nat
    <= exp (- alpha p * INR (distance sent other)).
  Proof.
    intros Same. eapply Rle_trans; [|apply beta_decay]. set (e := add sent other).
    assert (He : length e = length sent) by (unfold e; rewrite add_length; lia).
    eapply (unlikely_chance p noisy).
    - eapply (unlikely_restrict p _ _ (support e) _ (support_NoDup e)); [|apply ville].
      intros q [? _]%support_In. lia.
    - intros y Hy Near%Nat.leb_le. exists (weight e).
      rewrite rank_all, support_length by now rewrite restrict_length, support_length.
      unfold distance in *. rewrite add_cancel_l, <- add_assoc, (add_comm other) in Near by auto.
      pose proof (weight_add e y). fold e in Near |- *. lia.
  Qed.
End RandomWalk.
