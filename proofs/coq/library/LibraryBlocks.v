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
Proof. unfold constants. measure. Qed.

#[export] Hint Rewrite constants_length : measures.

Lemma constants_succ r count : constants r (S count) = constants r count ++ [#(r (2 ^ count))].
Proof. unfold constants. now rewrite seq_S, map_app. Qed.

Lemma travelled_double rows : forall b, length rows <= b ->
  travelled rows (2 * 2 ^ b) = 2 * travelled rows (2 ^ b).
Proof.
  induction rows as [|r rows IH]; intros b H; auto. cbn [travelled length] in *. rewrite IH by lia.
  rewrite (pow_split (length rows) b H).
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
  { cbn [Py.for_each travelled]. do 2 f_equal. lia. }
  rewrite for_each_app, IH, constants_succ. cbn [Py.for_each bind travelled]. clear IH.
  rewrite pow_succ, travelled_double, !(flip_count_unique _ (length rows) 1) by lia.
  do 2 f_equal; [f_equal; [|f_equal]|]; try lia. apply map_ext_in. intros b ?%in_seq.
  now rewrite flip_count_small by (apply Nat.pow_lt_mono_r; lia).
Qed.

(** ** Sums of chosen constants, a bit at a time *)

Section Sums.
  Local Open Scope Z_scope.

  (** The sum of the constants at the ones of [block].  Here the highest constant comes first. *)
  Fixpoint chosen (cs : list Z) (block : bits) : Z :=
    match cs, block with c :: cs, x :: block => Z.b2z x * c + chosen cs block | _, _ => 0 end.

  Definition slice_of (cs : list Z) (bit : Z) : Z := int_of (map (fun c => Z.testbit c bit) cs).

  Lemma bit_slice_ok cs bit : 0 <= bit -> Library.bits_bit_slice cs bit
    = Ok (slice_of (rev cs) bit).
  Proof.
    intros H. unfold Library.bits_bit_slice. tidy. apply bind_ok with (slice_of (rev cs) bit); auto.
    induction cs as [|c cs IH]; auto. cbn [rev]. rewrite for_each_app, IH. cbn [Py.for_each]. run.
    unfold slice_of. rewrite map_last, int_of_snoc.
    now rewrite (Z.land_ones _ 1), Z.shiftr_div_pow2, <- Z.testbit_spec'.
  Qed.

  Notation shifted cs bit := (map (fun c => Z.shiftr c #bit) cs).

  Lemma slice_count cs block bit : length block = length cs ->
    Py.bit_count (Z.land (int_of block) (slice_of cs #bit))
    = chosen (shifted cs bit) block - 2 * chosen (shifted cs (S bit)) block.
  Proof.
    intros Same. unfold slice_of. rewrite land_words, count_word by measure. clear Same.
    revert block. induction cs as [|c cs IH]; intros [|x block]; auto. cbn [map both weight chosen].
    rewrite Nat2Z.inj_add, IH, (Z.div2_odd (Z.shiftr c #bit)), <- Z.testbit_odd, Z.div2_spec.
    rewrite Z.shiftr_shiftr, Z.add_1_r, <- Nat2Z.inj_succ by easy. lia.
  Qed.
End Sums.

(** ** The shortcut, for 2^k blocks whose starts [r] are sums over the bits of the block's number *)

Record numbering (k : nat) (r : nat -> nat) : Prop := {
  from_zero : r 0 = 0;
  adds_up : forall b i, b < k -> i < 2 ^ b -> r (2 ^ b + i) = r (2 ^ b) + r i;
  increasing : forall i i', i <= i' < 2 ^ k -> r i <= r i'
}.

Section Numbering.
  Context {k : nat} {r : nat -> nat} (numbers : numbering k r).
  Notation total := (Py.sum (constants r k)).

  Let zero := from_zero _ _ numbers.
  Let additive := adds_up _ _ numbers.
  Let monotone := increasing _ _ numbers.

  (** Induction on a number [i] of [b] bits, by putting a 0 or a 1 in front. *)
  Lemma by_top_bit (P : nat -> nat -> Prop) : P 0 0 ->
    (forall b i, b < k -> i < 2 ^ b -> P b i -> P (S b) i /\ P (S b) (2 ^ b + i)) ->
    forall b i, b <= k -> i < 2 ^ b -> P b i.
  Proof.
    intros Base Step. induction b as [|b IH]; intros i Hb; [now intros ->%Nat.lt_1_r|].
    rewrite pow_succ. intros Hi.
    destruct (le_lt_dec (2 ^ b) i); [replace i with (2 ^ b + (i - 2 ^ b)) by lia|];
      apply Step; try apply IH; lia.
  Qed.

  Lemma chosen_constants : forall b i, b <= k -> i < 2 ^ b -> exists block,
    length block = b /\ int_of block = #i /\ chosen (rev (constants r b)) block = #(r i).
  Proof.
    refine (by_top_bit _ _ _); [exists []; now rewrite zero|]. intros b i ? ? (block & <- & ? & ?).
    rewrite constants_succ, rev_unit, additive by auto.
    split; [exists (false :: block) | exists (true :: block)]; rewrite int_of_cons;
      cbn [length chosen]; lia.
  Qed.

  Lemma sum_constants b : b <= k -> Py.sum (constants r b) = #(r (2 ^ b - 1)).
  Proof.
    induction b as [|b IH]; intros Hb; [exact (f_equal Z.of_nat (eq_sym zero))|].
    replace (2 ^ S b - 1) with (2 ^ b + (2 ^ b - 1)) by (rewrite pow_succ; lia).
    rewrite additive, Nat2Z.inj_add, <- IH, constants_succ by lia. unfold Py.sum. clear.
    induction (constants r b); cbn [app fold_right]; lia.
  Qed.

  (** How far the first [count] constants lie from the line, with 1 more for each rounding. *)
  Fixpoint slack (count : nat) : Z :=
    match count with
    | 0 => 0
    | S b => slack b + (Z.abs (#(r (2 ^ b)) - Z.shiftr (Z.shiftl total #b) #k) + 1)
    end.

  Lemma slack_nonnegative count : (0 <= slack count)%Z.
  Proof. clear. induction count; cbn [slack]; lia. Qed.

  Lemma near_line : forall b i, b <= k -> i < 2 ^ b ->
    (Z.abs (#(r i) * 2 ^ #k - #i * total) <= slack b * 2 ^ #k)%Z.
  Proof.
    refine (by_top_bit _ _ _); [now rewrite zero|]. intros b i ? ? IH. cbn [slack].
    rewrite additive, Z.shiftr_div_pow2, Z.shiftl_mul_pow2, !Nat2Z.inj_add by lia.
    pose proof (Z.div_mod (total * 2 ^ #b) (2 ^ #k)).
    pose proof (Z.mod_pos_bound (total * 2 ^ #b) (2 ^ #k)).
    pose proof (Z.abs_mul (#(r (2 ^ b)) - total * 2 ^ #b / 2 ^ #k) (2 ^ #k)) as Scaled.
    rewrite (Z.abs_eq (2 ^ #k)) in Scaled by lia. lia.
  Qed.

  (** What [make_starts] builds.  The proofs hold if it keeps any number [low] of the constants. *)
  Definition starts_of (low : nat) : Library.bits_Starts :=
    let width := (Py.bit_length (slack k) + 1)%Z in
    Library.bits_Starts'make #k total (slack k) (Z.shiftl 1 width - 1)
      (map (slice_of (rev (constants r k))) (rev (Py.range 0 width))) (constants r low).

  Definition starts_for (starts : Library.bits_Starts) : Prop :=
    exists low, low <= k /\ starts = starts_of low.

  Lemma small_constants limit count : count <= k -> exists low, low <= count /\
    filter (fun c => c <=? limit)%Z (constants r count) = constants r low /\
    (low = count \/ (limit < #(r (2 ^ low)))%Z).
  Proof.
    induction count as [|b IH]; intros Hb; [exists 0; auto|].
    destruct IH as (low & Low & E & Next); [lia|]. rewrite constants_succ, filter_app, E.
    pose proof (Nat.pow_le_mono_r 2 low b). pose proof (Nat.pow_lt_mono_r 2 b k).
    pose proof (monotone (2 ^ low) (2 ^ b)). cbn [filter]. destruct (Z.leb_spec #(r (2 ^ b)) limit).
    - replace low with b by lia. exists (S b). rewrite constants_succ. auto.
    - exists low. rewrite app_nil_r. destruct Next as [-> | ?]; auto.
  Qed.

  Lemma make_starts_ok : returns (Library.bits_make_starts (constants r k)) starts_for.
  Proof.
    unfold Library.bits_make_starts, Py.len. rewrite constants_length. unfold constants at 1.
    rewrite enumerate_table. step by (apply (for_each_seq _ slack _ _ 0); intros; now run).
    destruct (bit_length_spec _ (slack_nonnegative k)) as [? _]. cbn [Nat.add]. run.
    step by (apply each_ok; intros bit ?%in_rev%range_In; via bit_slice_ok; easy).
    match goal with |- context [(_ <=? ?most)%Z] => set (limit := most) end.
    destruct (small_constants limit k (le_n k)) as (low & Low & E & _).
    apply returns_step with (constants r low); [|apply returns_ok; now exists low].
    rewrite <- E, <- (map_id (filter _ _)), <- (map_id (constants r k)) at 1. apply gather_filter.
    intros c _. now destruct (c <=? limit)%Z.
  Qed.

  Lemma find_block_ok count i u : count <= k -> i < 2 ^ count ->
    (i + 1 < 2 ^ count -> r i + u < r (i + 1)) ->
    Library.bits_find_block (constants r count) #(r i + u) = Ok (#i, #u).
  Proof.
    intros Count Hi Next. unfold Library.bits_find_block. tidy.
    apply bind_ok with (0 * #(2 ^ count) + #i, #u)%Z; [|reflexivity].
    generalize 0%Z. revert count i Count Hi Next. refine (by_top_bit _ _ _).
    { intros. rewrite zero. cbn [constants seq map rev Py.for_each]. do 2 f_equal. lia. }
    intros b i Hb Hi IH. pose proof (Nat.pow_lt_mono_r 2 b k).
    pose proof (monotone (i + 1) (2 ^ b)).
    rewrite constants_succ, rev_unit, pow_succ, <- Nat.add_assoc, (additive b i) by lia.
    split; intros Next high; cbn [Py.for_each]; branch.
    - rewrite IH by lia. do 2 f_equal. lia.
    - replace (_ - _)%Z with (#(r i + u)) by lia. rewrite IH; [do 2 f_equal; lia|].
      intros. rewrite additive in Next; lia.
  Qed.

  Lemma high_and_low width high low : width <= k -> high * 2 ^ width < 2 ^ k -> low < 2 ^ width ->
    r (high * 2 ^ width + low) = r (high * 2 ^ width) + r low.
  Proof.
    intros Width High Low. assert (Fits : k - width + width <= k) by lia.
    rewrite <- (Nat.sub_add width k), Nat.pow_add_r in High by auto.
    assert (Small : high < 2 ^ (k - width)) by nia. clear High. revert Fits.
    generalize (k - width), high, (Nat.le_sub_l k width), Small. refine (by_top_bit _ _ _).
    { now rewrite Nat.mul_0_l, zero. }
    intros b i _ Hi IH. split; intros Fits; [apply IH; lia|].
    rewrite Nat.mul_add_distr_r, <- Nat.pow_add_r, <- Nat.add_assoc, !additive, IH;
      rewrite ?Nat.pow_add_r; try lia; nia.
  Qed.

  Context {starts : Library.bits_Starts} (made : starts_for starts).

  (** The slices give the start's low bits, and the line is near enough to settle the others. *)
  Lemma start_of_ok i : i < 2 ^ k -> Library.bits_start_of starts #i = Ok #(r i).
  Proof.
    intros Hi. destruct made as (low & _ & ->). pose proof (near_line k i (le_n k) Hi) as Near.
    destruct (chosen_constants k i (le_n k) Hi) as (block & Length & Block & Sum).
    destruct (bit_length_spec _ (slack_nonnegative k)) as (? & Fits & _).
    destruct (Z_of_nat_complete (Py.bit_length (slack k) + 1)) as [width E]; [lia|].
    assert (Wide : (2 * slack k < 2 ^ #width)%Z) by (rewrite <- E, Z.pow_add_r; lia).
    unfold Library.bits_start_of. cbn - [Z.add Z.mul Z.sub Z.shiftl Py.sum].
    rewrite E, range_nat. run. clear E Fits.
    pose (above bit := chosen (map (fun c => Z.shiftr c #bit) (rev (constants r k))) block).
    apply bind_ok with (above O - 2 ^ #width * above (0 + width)%nat)%Z.
    - generalize O. clear Wide. induction width as [|width IH]; intros bit.
      + rewrite Nat.add_0_r. cbn [seq map rev Py.for_each]. f_equal. lia.
      + cbn [seq map rev]. rewrite map_app, for_each_app, IH. cbn [map Py.for_each bind]. f_equal.
        rewrite <- Block, slice_count, Nat.add_succ_comm, pow_next by measure. unfold above. ring.
    - f_equal. unfold above at 1.
      rewrite (map_ext _ _ Z.shiftr_0_r), map_id, Sum, low_mask, Z.shiftr_div_pow2 by lia.
      set (line := (_ / _)%Z).
      assert (#(r i) - slack k <= line)%Z by (apply Z.div_le_lower_bound; lia).
      assert (line <= #(r i) + slack k)%Z by (apply Z.div_le_upper_bound; lia).
      rewrite <- (Z.mod_unique _ _ (- above (0 + width)%nat) (#(r i) - line + slack k)); lia.
  Qed.

  (** The loop counts [high] down, and never passes the high bits of the right block. *)
  Lemma block_of_ok i u : i + 1 < 2 ^ k -> r i + u < r (i + 1) ->
    Library.bits_block_of starts #(r i + u) = Ok (#i, #u).
  Proof.
    intros Hi Next. pose proof start_of_ok as Start. destruct made as (width & Width & ->).
    pose proof (near_line k i (le_n k) ltac:(lia)) as Near.
    assert (End : (0 < total)%Z).
    { pose proof (monotone (i + 1) (2 ^ k - 1)). rewrite sum_constants; lia. }
    apply returns_eq. unfold Library.bits_block_of, Py.len.
    cbn [starts_of Library.bits_Starts'k Library.bits_Starts'end Library.bits_Starts'slack
      Library.bits_Starts'low_constants].
    rewrite constants_length. run. set (first := Z.shiftr _ _).
    assert (First : exists high, first = #high /\
      i < (high + 1) * 2 ^ width /\ high * 2 ^ width < 2 ^ k).
    { unfold first. rewrite Z.shiftr_div_pow2, !Z.shiftl_mul_pow2 by lia. set (latest := Z.min _ _).
      assert (#i <= latest < 2 ^ #k)%Z
        by (split; [apply Z.min_glb; [apply Z.div_le_lower_bound|]|]; lia).
      clearbody latest. clear - H. exists (Z.to_nat (latest / 2 ^ #width)).
      pose proof (Z.div_pos latest (2 ^ #width)). Z.div_mod_to_equations. lia. }
    destruct First as (guess & -> & First). clear Near End.
    assert (Shift : forall high, Z.shiftl #high #width = #(high * 2 ^ width))
      by (intros; rewrite Z.shiftl_mul_pow2; lia).
    rewrite Shift. step by apply Start, First.
    apply (while_returns (fun state => exists high, state = (#high, #(r (high * 2 ^ width))) /\
      i < (high + 1) * 2 ^ width /\ high * 2 ^ width < 2 ^ k) fst); [eauto | enough_fuel |].
    intros again state (high & -> & Above & Inside) Again. clear First.
    pose proof (monotone (high * 2 ^ width) i). pose proof (monotone (i + 1) (high * 2 ^ width)).
    branch.
    - destruct high as [|high]; [lia|]. replace (#(S high) - 1)%Z with (#high) by lia.
      rewrite Shift. step by (apply Start; lia).
      apply Again; [exists high; split | cbn [fst]]; auto; lia.
    - assert (exists low, i = high * 2 ^ width + low) as [low ->]
        by (exists (i - high * 2 ^ width); lia).
      rewrite high_and_low, <- (Nat.add_assoc _ low) in * by lia.
      replace (_ - _)%Z with (#(r low + u)) by lia.
      step by (apply find_block_ok; try lia; intros; rewrite high_and_low in Next; lia).
      apply returns_ok. rewrite Shift. f_equal. lia.
  Qed.
End Numbering.

Arguments starts_for : clear implicits.
