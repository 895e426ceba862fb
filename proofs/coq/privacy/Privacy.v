(** * From the Gray property to differential privacy

    The words of neighbouring values differ in one bit, so their tables differ in at most one cell,
    and the chance of any output differs by a factor of at most (1 - p) / p.  Rounding the counts at
    random makes that factor smaller.  A larger change of the counts is a series of changes by 1. *)

From Coq Require Import Lra.
From RobustGray Require Import Words PrivacyModel.
From RobustGray Require Blocks.

(** ** One bit of a word is at most one cell of the table *)

Definition nearly_equal (a b : nat -> bool) : Prop :=
  exists odd_one, forall place, place <> odd_one -> a place = b place.

Lemma nearly_equal_sym a b : nearly_equal a b -> nearly_equal b a.
Proof. intros [q Same]. exists q. intros. symmetry. auto. Qed.

Lemma write_words cell_of a b table : length a = length b -> nearly_equal (bit a) (bit b) ->
  nearly_equal (write cell_of a table) (write cell_of b table).
Proof.
  intros Length [q Same]. exists (cell_of q). intros place Other. unfold write. f_equal.
  apply eq_true_iff_eq. rewrite !existsb_exists. setoid_rewrite support_In.
  split; intros (i & One & Cell%Nat.eqb_eq); exists i; specialize (Same i ltac:(congruence)); lia.
Qed.

Lemma write_tables cell_of word a b : nearly_equal a b ->
  nearly_equal (write cell_of word a) (write cell_of word b).
Proof. intros [q Same]. exists q. intros place Other. unfold write. now rewrite Same. Qed.

Local Open Scope R_scope.

(** ** Rounding at random *)

Section Rounding.
  Variable s : nat.
  Hypothesis positive : (0 < s)%nat.

  Let scale_positive : 0 < INR s := lt_0_INR _ positive.

  Lemma share_range count : 0 <= INR (count mod s) / INR s <= 1 - / INR s /\ 0 < / INR s.
  Proof.
    pose proof (Rinv_0_lt_compat _ scale_positive). assert (INR s * / INR s = 1) by (field; lra).
    assert (INR (count mod s) + 1 <= INR s)
      by (rewrite <- S_INR; apply le_INR, Nat.mod_upper_bound; lia).
    pose proof (pos_INR (count mod s)). nra.
  Qed.

  Lemma rounding_nonnegative count f : (forall v, 0 <= f v) -> 0 <= over_rounding s count f.
  Proof.
    intros. pose proof (share_range count).
    apply Rplus_le_le_0_compat; apply Rmult_le_pos; auto; lra.
  Qed.

  Lemma rounding_le count factor f g : (forall v, f v <= factor * g v) ->
    over_rounding s count f <= factor * over_rounding s count g.
  Proof.
    intros Bound. unfold over_rounding. pose proof (share_range count).
    pose proof (Bound (count / s)%nat). pose proof (Bound (count / s + 1)%nat). nra.
  Qed.

  (** Adding 1 to a count moves a probability of 1 / s from one value to the next. *)
  Lemma rounding_succ count f : over_rounding s (S count) f
    = over_rounding s count f + (f (count / s + 1)%nat - f (count / s)%nat) * / INR s.
  Proof.
    pose proof (Nat.div_mod_eq count s). pose proof (Nat.mod_upper_bound count s).
    unfold over_rounding. destruct (Nat.eq_dec (S (count mod s)) s) as [Carry|Room].
    - rewrite <- (Nat.div_unique _ s (count / s + 1) 0), <- (Nat.mod_unique _ s (count / s + 1) 0)
        by lia.
      replace (INR (count mod s)) with (INR s - 1) by (rewrite <- Carry at 1; rewrite S_INR; lra).
      simpl. field. lra.
    - rewrite <- (Nat.div_unique (S count) s (count / s) (S (count mod s))) by lia.
      rewrite <- (Nat.mod_unique (S count) s (count / s) (S (count mod s))), S_INR by lia. lra.
  Qed.

  Definition within (factor a b : R) : Prop := a <= factor * b /\ b <= factor * a.

  (** The mean changes by at most [growth] times the lesser outcome, which is at most the mean. *)
  Lemma rounding_step count growth f : 0 <= growth -> (forall v, 0 <= f v) ->
    within (1 + INR s * growth) (f (count / s)%nat) (f (count / s + 1)%nat) ->
    within (1 + growth) (over_rounding s count f) (over_rounding s (S count) f).
  Proof.
    intros Growth Chance [Down Up]. unfold within. rewrite rounding_succ. unfold over_rounding.
    assert (Moved : forall a b, a <= (1 + INR s * growth) * b -> (a - b) * / INR s <= growth * b).
    { intros. apply Rmult_le_reg_r with (INR s); auto. field_simplify; lra. }
    apply Moved in Down, Up. pose proof (share_range count).
    pose proof (Chance (count / s)%nat). pose proof (Chance (count / s + 1)%nat).
    set (low := f (count / s)%nat) in *. set (high := f (count / s + 1)%nat) in *.
    set (before := _ + _ * high). set (moved := (high - low) * / INR s) in *.
    assert (low <= before /\ 0 <= moved \/ high <= before + moved /\ moved <= 0)
      by (unfold before, moved; destruct (Rle_dec low high); [left | right]; nra).
    assert (moved = - ((low - high) * / INR s)) by (unfold moved; ring). nra.
  Qed.
End Rounding.

(** If each step of 1 changes [f] by at most [factor], then n steps do by at most [factor]^n. *)
Lemma many_steps factor (f : nat -> R) : 0 <= factor ->
  (forall count, within factor (f count) (f (S count))) ->
  forall a b, f a <= factor ^ gap a b * f b.
Proof.
  intros Factor Step.
  assert (Far : forall n a, within (factor ^ n) (f a) (f (n + a)%nat)).
  { induction n as [|n IH]; intros a; unfold within in *; simpl; [lra|].
    pose proof (IH a). pose proof (Step (n + a)%nat). pose proof (pow_le factor n Factor). nra. }
  intros a b. destruct (le_ge_dec a b).
  - replace b with (gap a b + a)%nat at 2 by (unfold gap; lia). apply Far.
  - replace a with (gap a b + b)%nat at 1 by (unfold gap; lia). apply Far.
Qed.

(** ** The whole release *)

Section Release.
  Variables (code : Code) (h : Histogram) (p growth : R) (output : Table).
  Notation odds := (1 + INR (scale h) * growth).
  Hypothesis valid : valid_code code.
  Hypothesis positive : (0 < scale h)%nat.
  Hypothesis fits : (max_count h <= (size code - 1) * scale h)%nat.
  Hypothesis rate : 0 < p <= 1 / 2.
  Hypothesis enough_noise : 1 - p <= odds * p.
  Notation flipped n := (flip_chance p n output).
  Notation from := (chance_from code h p output).

  Lemma odds_range : 1 <= odds /\ 0 <= growth.
  Proof. pose proof (lt_0_INR _ positive). assert (1 <= odds) by nra. nra. Qed.

  Lemma flip_nonnegative n table : 0 <= flipped n table.
  Proof. induction n; simpl; [lra|]. destruct eqb; nra. Qed.

  Lemma flip_same n a b : (forall place, (place < n)%nat -> a place = b place) ->
    flipped n a = flipped n b.
  Proof. induction n as [|n IH]; intros Same; simpl; [easy|]. rewrite Same, IH; auto. Qed.

  Lemma flip_ratio n a b : nearly_equal a b -> flipped n a <= odds * flipped n b.
  Proof.
    intros [q Same]. destruct odds_range as [Odds _]. induction n as [|n IH]; simpl; [lra|].
    destruct (Nat.eq_dec n q) as [->|Other].
    - rewrite (flip_same q a b), <- Rmult_assoc by (intros; apply Same; lia).
      apply Rmult_le_compat_r; [apply flip_nonnegative|]. do 2 destruct eqb; nra.
    - rewrite (Same n Other). destruct eqb; nra.
  Qed.

  Lemma from_nonnegative counts keys : forall table, 0 <= from counts keys table.
  Proof. induction keys; simpl; auto using flip_nonnegative, rounding_nonnegative. Qed.

  (** Writing the other keys keeps two tables within one cell of each other. *)
  Lemma from_ratio counts keys : forall a b, nearly_equal a b ->
    from counts keys a <= odds * from counts keys b.
  Proof.
    induction keys as [|key IH]; intros a b Near; simpl; [now apply flip_ratio|].
    apply rounding_le; [easy|]. intros value. now apply IH, write_tables.
  Qed.

  (** This is the only use of the Gray property. *)
  Lemma neighbours cell_of table value : (value + 1 < size code)%nat ->
    nearly_equal (write cell_of (encode code value) table)
                 (write cell_of (encode code (value + 1)) table).
  Proof.
    intros Inside.
    assert (length (encode code value) = length (encode code (value + 1)))
      by (rewrite !(Blocks.encode_length valid); lia).
    apply write_words, one_flip, (Blocks.gray valid); easy.
  Qed.

  Lemma one_key counts key table a b :
    let with_count count := over_rounding (scale h) (Nat.min count (max_count h))
      (fun value => from counts key (write (cell h key) (encode code value) table)) in
    with_count a <= (1 + growth) ^ gap a b * with_count b.
  Proof.
    destruct odds_range as [_ Growth]. intros with_count. apply many_steps; [lra|].
    intros count. unfold with_count. destruct (le_lt_dec (max_count h) count) as [Clamped|Below].
    - rewrite !Nat.min_r by lia. set (mean := over_rounding _ _ _).
      assert (0 <= mean) by (apply rounding_nonnegative; auto using from_nonnegative). split; nra.
    - rewrite !Nat.min_l by lia.
      assert (count / scale h < size code - 1)%nat by (apply Nat.div_lt_upper_bound; lia).
      apply rounding_step; auto using from_nonnegative.
      split; apply from_ratio; [|apply nearly_equal_sym]; apply neighbours; lia.
  Qed.

  Lemma every_key counts others keys : forall table, from counts keys table
    <= (1 + growth) ^ sum (fun key => gap (counts key) (others key)) keys * from others keys table.
  Proof.
    destruct odds_range as [_ Growth]. induction keys as [|key IH]; intros table; [simpl; lra|].
    rewrite sum_succ, pow_add, Rmult_assoc. simpl chance_from.
    eapply Rle_trans; [apply rounding_le; [easy|]; intros value; apply IH|].
    apply Rmult_le_compat_l; [apply pow_le; lra|]. apply one_key.
  Qed.
End Release.

Lemma private code h p epsilon contribution counts others output :
  valid_code code -> (0 < scale h)%nat -> (max_count h <= (size code - 1) * scale h)%nat ->
  0 < p <= 1 / 2 -> (0 < contribution)%nat ->
  (1 - p) / p <= 1 + INR (scale h) * (exp (epsilon / INR contribution) - 1) ->
  (total_change h counts others <= contribution)%nat ->
  release_chance code h p output counts <= exp epsilon * release_chance code h p output others.
Proof.
  intros Valid Scale Fits Rate Contribution Odds Change.
  set (growth := exp (epsilon / INR contribution) - 1) in *.
  assert (Noise : 1 - p <= (1 + INR (scale h) * growth) * p).
  { replace (1 - p) with ((1 - p) / p * p) at 1 by (field; lra). nra. }
  eapply Rle_trans; [now apply (every_key code h p growth) with (others := others)|].
  apply Rmult_le_compat_r; [now apply from_nonnegative|].
  replace (exp epsilon) with ((1 + growth) ^ contribution).
  - apply Rle_pow; [|exact Change]. pose proof (odds_range h p growth Scale Rate Noise). lra.
  - replace (1 + growth) with (exp (epsilon / INR contribution)) by (unfold growth; ring).
    rewrite <- Rpower_pow by apply exp_pos. unfold Rpower. rewrite ln_exp. f_equal.
    field. apply not_0_INR. lia.
Qed.
