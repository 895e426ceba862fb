(** * The functions of [_bits/_blocks.py]: where blocks start, and the shortcut for wide values

    A block's start is a sum of constants, one for each bit of the block's number.  That sum stays
    near a straight line.  So the shortcut estimates a wide value's block from the line, and then
    corrects the estimate. *)

From RobustGray Require Export LibraryInts.

Lemma for_each_app {A S} (xs ys : list A) body : forall state : S,
  Py.for_each (xs ++ ys) state body = (s <- Py.for_each xs state body ;; Py.for_each ys s body).
Proof. induction xs; intros; cbn; auto. now destruct body; cbn. Qed.

(** Where the blocks 1, 2, 4, ... start, if block [i] starts at [r i]. *)
Definition constants (r : nat -> nat) (count : nat) : list Z :=
  map (fun b => #(r (2 ^ b))) (seq 0 count).

Lemma constants_length r count : length (constants r count) = count.
Proof. unfold constants. now rewrite map_length, seq_length. Qed.

Lemma constants_succ r count : constants r (S count) = constants r count ++ [#(r (2 ^ count))].
Proof. unfold constants. now rewrite seq_S, map_app. Qed.

Lemma travelled_double rows : forall b, length rows <= b ->
  travelled rows (2 * 2 ^ b) = 2 * travelled rows (2 ^ b).
Proof.
  induction rows as [|r rows IH]; intros b H; auto. cbn [travelled length] in *. rewrite IH by lia.
  rewrite (pow_split (length rows) b H). pose proof (pow_positive (length rows)).
  rewrite (flip_count_unique (2 * _) _ (2 * 2 ^ (b - 1 - length rows))),
    (flip_count_unique _ _ (2 ^ (b - 1 - length rows))); lia.
Qed.

Lemma block_constants_ok rows L :
  Library.bits_block_constants (map (fun row => #(weight row)) rows) #L
  = Ok (constants (fun i => 3 * L * i + 2 * travelled rows i) (length rows)).
Proof.
  unfold Library.bits_block_constants. tidy.
  apply bind_ok with (constants (fun i => 3 * L * i + 2 * travelled rows i) (length rows),
    #(3 * L * 2 ^ length rows + 2 * travelled rows (2 ^ length rows))); [|reflexivity].
  induction rows as [|row rows IH]; cbn [map rev length].
  { change (2 ^ 0) with 1. cbn [Py.for_each travelled]. do 2 f_equal. lia. }
  rewrite for_each_app, IH, constants_succ. cbn [Py.for_each bind travelled]. clear IH.
  pose proof (pow_positive (length rows)).
  rewrite pow_succ, travelled_double, !(flip_count_unique _ (length rows) 1) by lia.
  do 2 f_equal; [f_equal; [|f_equal]|]; try lia. apply map_ext_in. intros b ?%in_seq.
  now rewrite flip_count_small by (apply Nat.pow_lt_mono_r; lia).
Qed.

(** ** The shortcut, for any constants *)

Section Sums.
  Local Open Scope Z_scope.

  (** The sum of the constants at the set bits of [block]. *)
  Fixpoint chosen (constants : list Z) (block : Z) : Z :=
    match constants with
    | [] => 0
    | c :: rest => Z.b2z (Z.odd block) * c + chosen rest (block / 2)
    end.

  Lemma chosen_snoc cs c x : forall i, 0 <= i < 2 ^ #(length cs) ->
    chosen (cs ++ [c]) (i + Z.b2z x * 2 ^ #(length cs)) = chosen cs i + Z.b2z x * c.
  Proof.
    induction cs as [|first cs IH]; intros i; cbn [length app chosen].
    - change (2 ^ #0) with 1. intros. replace i with 0 by lia.
      destruct x; cbn [Z.b2z]; simpl Z.odd; cbn [Z.b2z]; lia.
    - rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. intros H.
      replace (Z.b2z x * (2 * _)) with (2 * (Z.b2z x * 2 ^ #(length cs))) by ring.
      rewrite Z.odd_add_mul_2, (Z.mul_comm 2), Z.div_add, IH by (Z.div_mod_to_equations; lia). ring.
  Qed.

  Lemma chosen_all cs : chosen cs (2 ^ #(length cs) - 1) = Py.sum cs.
  Proof.
    induction cs as [|c cs IH]; auto. cbn [length chosen].
    rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
    replace (2 * _ - 1) with (1 + 2 * (2 ^ #(length cs) - 1)) by ring.
    rewrite Z.odd_add_mul_2, (Z.mul_comm 2), Z.div_add by easy. change (1 / 2 + ?x) with x.
    rewrite IH. change (Py.sum (c :: cs)) with (c + Py.sum cs). cbn [Z.odd Z.b2z]. ring.
  Qed.

  Definition slice_of (cs : list Z) (bit : Z) : Z :=
    fold_right (fun c ones => push ones (Z.testbit c bit)) 0 cs.

  Lemma bit_slice_ok cs bit : 0 <= bit -> Library.bits_bit_slice cs bit = Ok (slice_of cs bit).
  Proof.
    intros H. unfold Library.bits_bit_slice. tidy. apply bind_ok with (slice_of cs bit); auto.
    induction cs as [|c cs IH]; auto. cbn [rev]. rewrite for_each_app, IH. cbn [Py.for_each]. run.
    now rewrite (Z.land_ones _ 1), Z.shiftr_div_pow2, <- Z.testbit_spec'.
  Qed.

  Notation shifted cs bit := (map (fun c => Z.shiftr c bit) cs).

  Lemma slice_count cs bit : 0 <= bit -> forall i, 0 <= i ->
    Py.bit_count (Z.land i (slice_of cs bit))
    = chosen (shifted cs bit) i - 2 * chosen (shifted cs (bit + 1)) i.
  Proof.
    intros H. induction cs as [|c cs IH]; intros i Hi; [cbn; now rewrite Z.land_0_r|].
    assert (0 <= i / 2) by now apply Z.div_pos. rewrite (halves i) at 1.
    cbn [slice_of fold_right map chosen]. fold (slice_of cs bit).
    rewrite (push_bitwise _ _ Z.land_spec), count_push, IH by (rewrite ?Z.land_nonneg; auto).
    rewrite (halves (Z.shiftr c bit)), <- Z.testbit_odd, <- (Z.shiftr_shiftr c bit 1),
      (Z.shiftr_div_pow2 _ 1) by easy.
    unfold push. change (2 ^ 1) with 2. destruct (Z.odd i); cbn [andb Z.b2z]; ring.
  Qed.

  (** How far the constants, from number [b] on, lie from the line. *)
  Fixpoint slack_of (total k : Z) (b : nat) (cs : list Z) : Z :=
    match cs with
    | [] => 0
    | c :: rest => Z.abs (c - total * 2 ^ #b / 2 ^ k) + 1 + slack_of total k (S b) rest
    end.

  Lemma near_line total k cs : 0 <= k -> forall b i, 0 <= i < 2 ^ #(length cs) ->
    Z.abs (chosen cs i * 2 ^ k - i * (total * 2 ^ #b)) <= slack_of total k b cs * 2 ^ k.
  Proof.
    intros Hk. induction cs as [|c cs IH]; intros b i; cbn [length chosen slack_of].
    - change (2 ^ #0) with 1. intros. replace i with 0 by lia. easy.
    - rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. intros H.
      specialize (IH (S b) (i / 2) ltac:(Z.div_mod_to_equations; lia)).
      rewrite Nat2Z.inj_succ, Z.pow_succ_r in IH by lia. rewrite (halves i) at 3. unfold push.
      assert (Positive : 0 < 2 ^ k) by lia. clear H.
      pose proof (Z.div_mod (total * 2 ^ #b) (2 ^ k) ltac:(lia)) as Division.
      pose proof (Z.mod_pos_bound (total * 2 ^ #b) (2 ^ k) Positive) as Rest.
      replace (total * (2 * 2 ^ #b)) with (2 * (total * 2 ^ #b)) in IH by ring.
      generalize dependent (total * 2 ^ #b). generalize dependent (2 ^ k). clear Hk.
      intros scale ? share. generalize (share / scale), (share mod scale), (i / 2).
      intros q rest half IH -> ?.
      assert (Z.abs ((c - q) * scale) = Z.abs (c - q) * scale) by (rewrite Z.abs_mul; f_equal; lia).
      destruct (Z.odd i); cbn [Z.b2z]; lia.
  Qed.

  (** What [make_starts] builds.  The proofs hold if [low] is any prefix of the constants. *)
  Definition starts_of (cs low : list Z) : Library.bits_Starts :=
    let slack := slack_of (Py.sum cs) (Py.len cs) 0 cs in
    let width := Py.bit_length slack + 1 in
    Library.bits_Starts'make (Py.len cs) (Py.sum cs) slack (Z.shiftl 1 width - 1)
      (map (slice_of cs) (rev (Py.range 0 width))) low.

  Lemma slack_nonnegative total k cs : forall b, 0 <= slack_of total k b cs.
  Proof. induction cs; intros; cbn [slack_of]; [|specialize (IHcs (S b))]; lia. Qed.

  Lemma start_of_any cs low i : 0 <= i < 2 ^ #(length cs) ->
    Library.bits_start_of (starts_of cs low) i = Ok (chosen cs i).
  Proof.
    intros Hi. unfold Library.bits_start_of, starts_of, Py.len. cbv zeta.
    cbn - [Z.add Z.mul Z.sub Z.shiftl Py.sum].
    pose proof (near_line (Py.sum cs) #(length cs) cs ltac:(lia) 0 i Hi) as Near.
    pose proof (slack_nonnegative (Py.sum cs) #(length cs) cs 0) as Slack.
    set (slack := slack_of _ _ _ _) in *. destruct (bit_length_spec slack Slack) as (? & Fits & _).
    destruct (Z_of_nat_complete (Py.bit_length slack + 1)) as [width E]; [lia|].
    assert (Wide : 2 * slack < 2 ^ #width) by (rewrite <- E, Z.pow_add_r; lia).
    rewrite E, range_nat. run. clear E Fits.
    apply bind_ok with (chosen (shifted cs #0) i - 2 ^ #width * chosen (shifted cs #(0 + width)) i).
    - generalize O. clear Wide. induction width as [|width IH]; intros bit.
      + rewrite Nat.add_0_r. cbn [seq map rev Py.for_each]. f_equal. lia.
      + cbn [seq map rev]. rewrite map_app, for_each_app, IH. cbn [map Py.for_each bind]. f_equal.
        rewrite slice_count, Nat.add_succ_comm, !Nat2Z.inj_succ, Z.pow_succ_r by lia.
        unfold Z.succ. ring.
    - f_equal. rewrite (map_ext _ _ Z.shiftr_0_r), map_id, low_mask, Z.shiftr_div_pow2 by lia.
      change (2 ^ #0) with 1 in Near. rewrite Z.mul_1_r in Near.
      set (line := _ / _). generalize (chosen (shifted cs #(0 + width)) i). intros above.
      assert (chosen cs i - slack <= line) by (apply Z.div_le_lower_bound; lia).
      assert (line <= chosen cs i + slack) by (apply Z.div_le_upper_bound; lia).
      rewrite <- (Z.mod_unique _ _ (- above) (chosen cs i - line + slack)); lia.
  Qed.
End Sums.

(** ** The shortcut, for 2^k blocks whose starts [r] are sums over the bits of the block's number *)

Record numbering (k : nat) (r : nat -> nat) : Prop := {
  from_zero : r 0 = 0;
  adds_up : forall b i, b < k -> i < 2 ^ b -> r (2 ^ b + i) = r (2 ^ b) + r i;
  increasing : forall i i', i <= i' < 2 ^ k -> r i <= r i'
}.

Definition starts_for (k : nat) (r : nat -> nat) (starts : Library.bits_Starts) : Prop :=
  exists low, low <= k /\ starts = starts_of (constants r k) (constants r low).

Section Numbering.
  Context {k : nat} {r : nat -> nat} (numbers : numbering k r).

  Lemma top_bit b i : i < 2 ^ S b -> i < 2 ^ b \/ exists low, low < 2 ^ b /\ i = 2 ^ b + low.
  Proof.
    rewrite pow_succ. destruct (le_lt_dec (2 ^ b) i); auto. right. exists (i - 2 ^ b). lia.
  Qed.

  Lemma chosen_constants count : count <= k -> forall i, i < 2 ^ count ->
    chosen (constants r count) #i = #(r i).
  Proof.
    induction count as [|b IH]; intros Hb i.
    - change (2 ^ 0) with 1. intros. replace i with 0 by lia. now rewrite (from_zero _ _ numbers).
    - pose proof (fun x low => chosen_snoc (constants r b) #(r (2 ^ b)) x #low) as Snoc.
      rewrite constants_length, <- constants_succ, <- pow_nat in Snoc.
      intros [Low | (low & Low & ->)]%top_bit.
      + specialize (Snoc false i). cbn [Z.b2z] in Snoc. rewrite !Z.add_0_r, IH in Snoc; lia.
      + specialize (Snoc true low). cbn [Z.b2z] in Snoc.
        rewrite (adds_up _ _ numbers), Nat2Z.inj_add, Z.add_comm by lia.
        rewrite !Z.mul_1_l, IH in Snoc; lia.
  Qed.

  Lemma sum_constants : Py.sum (constants r k) = #(r (2 ^ k - 1)).
  Proof.
    pose proof (pow_positive k).
    rewrite <- chosen_all, <- (chosen_constants k), constants_length, <- pow_nat by lia. f_equal.
    lia.
  Qed.

  Lemma small_constants limit count : count <= k -> exists low, low <= count /\
    filter (fun c => c <=? limit)%Z (constants r count) = constants r low /\
    (low = count \/ low < k /\ (limit < #(r (2 ^ low)))%Z).
  Proof.
    induction count as [|b IH]; intros Hb; [exists 0; auto|].
    destruct IH as (low & Low & E & Next); [lia|]. rewrite constants_succ, filter_app, E.
    cbn [filter].
    pose proof (increasing _ _ numbers (2 ^ low) (2 ^ b)).
    pose proof (Nat.pow_le_mono_r 2 low b). pose proof (Nat.pow_lt_mono_r 2 b k).
    destruct (Z.leb_spec #(r (2 ^ b)) limit).
    - replace low with b by lia. exists (S b). rewrite constants_succ. auto.
    - exists low. rewrite app_nil_r. split; auto. split; auto. destruct Next as [-> | ?]; auto.
  Qed.

  Lemma make_starts_ok : returns (Library.bits_make_starts (constants r k)) (starts_for k r).
  Proof.
    unfold Library.bits_make_starts. tidy. set (cs := constants r k).
    apply returns_step with (0 + slack_of (Py.sum cs) (Py.len cs) 0 cs)%Z.
    { unfold Py.enumerate. unfold Py.len at 1. rewrite range_nat.
      assert (0 <= Py.len cs)%Z by apply Nat2Z.is_nonneg.
      generalize dependent (Py.len cs). generalize (Py.sum cs), 0%Z at 2 3, 0.
      intros total slack b width ?.
      revert slack b. induction cs as [|c cs IH]; intros;
        cbn [length seq map combine Py.for_each slack_of].
      - f_equal. lia.
      - run. rewrite IH, Z.shiftr_div_pow2, Z.shiftl_mul_pow2 by lia. f_equal. ring. }
    rewrite Z.add_0_l. pose proof (slack_nonnegative (Py.sum cs) (Py.len cs) cs 0) as Slack.
    destruct (bit_length_spec _ Slack) as [? _]. run.
    step by (apply (each_ok (slice_of cs)); intros bit ?%in_rev%range_In; via bit_slice_ok; easy).
    match goal with |- context [(_ <=? ?most)%Z] => set (limit := most) end.
    destruct (small_constants limit k (le_n k)) as (low & Low & E & _).
    apply returns_step with (constants r low); [|apply returns_ok; now exists low].
    rewrite <- E, <- (map_id (filter _ _)), <- (map_id cs). apply gather_filter.
    intros c _. now destruct (c <=? limit)%Z.
  Qed.

  Lemma find_block_ok count i u : count <= k -> i < 2 ^ count ->
    (i + 1 < 2 ^ count -> r i + u < r (i + 1)) ->
    Library.bits_find_block (constants r count) #(r i + u) = Ok (#i, #u).
  Proof.
    intros Count Hi Next. unfold Library.bits_find_block. tidy.
    apply bind_ok with (0 * #(2 ^ count) + #i, #u)%Z; [|reflexivity].
    generalize 0%Z. revert i Hi Next. induction count as [|b IH]; intros i Hi Next high.
    - change (2 ^ 0) with 1 in *. replace i with 0 by lia. rewrite (from_zero _ _ numbers).
      cbn [constants seq map rev Py.for_each]. do 2 f_equal. lia.
    - rewrite constants_succ, rev_unit. cbn [Py.for_each].
      pose proof (Nat.pow_le_mono_r 2 (S b) k ltac:(easy) Count) as Fits.
      apply top_bit in Hi as [Low | (low & Low & ->)]; rewrite pow_succ in *.
      + pose proof (increasing _ _ numbers (i + 1) (2 ^ b)). branch.
        rewrite IH by lia. do 2 f_equal. lia.
      + rewrite <- Nat.add_assoc, (adds_up _ _ numbers b low) in * by lia. branch.
        replace (_ - _)%Z with (#(r low + u)) by lia. rewrite IH; [do 2 f_equal; lia | lia | lia |].
        intros. rewrite (adds_up _ _ numbers) in Next; lia.
  Qed.

  Lemma high_and_low width low : low < 2 ^ width -> forall more high, more + width <= k ->
    high < 2 ^ more -> r (high * 2 ^ width + low) = r (high * 2 ^ width) + r low.
  Proof.
    intros Low. induction more as [|b IH]; intros high Fits.
    - change (2 ^ 0) with 1. intros. replace high with 0 by lia.
      now rewrite Nat.mul_0_l, (from_zero _ _ numbers).
    - intros [? | (rest & ? & ->)]%top_bit; [apply IH; lia|].
      rewrite Nat.mul_add_distr_r, <- Nat.pow_add_r, <- Nat.add_assoc, !(adds_up _ _ numbers), IH;
        rewrite ?Nat.pow_add_r; try lia; nia.
  Qed.

  Context {starts : Library.bits_Starts} (made : starts_for k r starts).

  Lemma start_of_ok i : i < 2 ^ k -> Library.bits_start_of starts #i = Ok #(r i).
  Proof.
    destruct made as (low & _ & ->). intros.
    now rewrite start_of_any, chosen_constants by (rewrite ?constants_length, <- ?pow_nat; lia).
  Qed.

  (** The loop counts [high] down, and never passes the high bits of the right block. *)
  Lemma block_of_ok i u : i + 1 < 2 ^ k -> r i + u < r (i + 1) ->
    Library.bits_block_of starts #(r i + u) = Ok (#i, #u).
  Proof.
    intros Hi Next. pose proof start_of_ok as Start. destruct made as (width & Width & E).
    pose proof (near_line (Py.sum (constants r k)) #k (constants r k) ltac:(lia) 0 #i) as Near.
    rewrite constants_length, chosen_constants, <- !pow_nat in Near by lia.
    specialize (Near ltac:(lia)). change (2 ^ 0) with 1 in Near.
    assert (End : (0 < Py.sum (constants r k))%Z).
    { pose proof (increasing _ _ numbers (i + 1) (2 ^ k - 1)). rewrite sum_constants. lia. }
    apply returns_eq. unfold Library.bits_block_of.
    replace (Library.bits_Starts'k starts) with (#k)
      by (rewrite E; cbn; unfold Py.len; now rewrite constants_length).
    replace (Library.bits_Starts'end starts) with (Py.sum (constants r k)) by now rewrite E.
    replace (Library.bits_Starts'low_constants starts) with (constants r width) by now rewrite E.
    replace (Library.bits_Starts'slack starts)
      with (slack_of (Py.sum (constants r k)) #k 0 (constants r k))
      by (rewrite E; cbn; unfold Py.len; now rewrite constants_length).
    unfold Py.len. rewrite constants_length. clear E. run. set (latest := Z.min _ _).
    assert (Latest : (#i <= latest < #(2 ^ k))%Z).
    { unfold latest. rewrite !Z.shiftl_mul_pow2, <- pow_nat by lia. split; [|lia].
      apply Z.min_glb; [apply Z.div_le_lower_bound|]; lia. }
    clear Near End. destruct (Z_of_nat_complete latest) as [guess ->]; [lia|].
    assert (Shift : forall high, Z.shiftl #high #width = #(high * 2 ^ width))
      by (intros; rewrite Z.shiftl_mul_pow2, <- pow_nat; lia).
    pose proof (pow_positive width) as Positive.
    assert (Split : 2 ^ k = 2 ^ (k - width) * 2 ^ width)
      by (rewrite <- Nat.pow_add_r; f_equal; lia).
    pose proof (Nat.div_mod i (2 ^ width) ltac:(lia)) as Parts. rewrite Nat.mul_comm in Parts.
    pose proof (Nat.mod_upper_bound i (2 ^ width) ltac:(lia)) as Low.
    assert (First : i / 2 ^ width <= guess / 2 ^ width < 2 ^ (k - width))
      by (split; [apply Nat.div_le_mono | apply Nat.div_lt_upper_bound]; lia).
    rewrite Z.shiftr_div_pow2, <- pow_nat, <- Nat2Z.inj_div, Shift by lia.
    generalize dependent (i / 2 ^ width). generalize dependent (i mod 2 ^ width).
    generalize (guess / 2 ^ width). clear Latest. intros first low Low right -> First.
    assert (Inside : forall high, high < 2 ^ (k - width) -> high * 2 ^ width < 2 ^ k)
      by (clear - Split Positive; nia).
    step by apply Start, Inside, First.
    apply (while_returns (fun state => exists high, state = (#high, #(r (high * 2 ^ width))) /\
      right <= high < 2 ^ (k - width)) fst); [eauto | enough_fuel |].
    intros again state (high & -> & High) Again.
    pose proof (fun low Low => high_and_low width low Low
      (k - width) right ltac:(lia) ltac:(lia)) as Sum.
    rewrite (Sum low Low) in *. branch.
    - assert (high <> right) by (intros ->; lia). replace (#high - 1)%Z with (#(high - 1)) by lia.
      rewrite Shift. step by (apply Start, Inside; lia).
      apply Again; [exists (high - 1); split; auto | cbn [fst]]; lia.
    - assert (high = right) as ->.
      { apply Nat.le_antisymm; [apply Nat.nlt_ge; intros Later | apply High].
        pose proof (increasing _ _ numbers (right * 2 ^ width + low + 1)
          (high * 2 ^ width)) as Mono.
        pose proof (Inside high). clear - Mono Later Low Test Next H High. nia. }
      replace (_ - _)%Z with (#(r low + u)) by lia.
      step by (apply find_block_ok; auto; intros;
        rewrite <- (Nat.add_assoc _ low), Sum in Next; lia).
      apply returns_ok. rewrite Shift. f_equal. lia.
  Qed.
End Numbering.
