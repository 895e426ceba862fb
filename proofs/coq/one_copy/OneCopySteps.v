(** * The steps of the one-copy code's base chunk

    The main fact is [step_facts]: before the step at column [q] of block [i], the base chunk is c_i
    with the block's row added to the left of [q]. *)

From RobustGray Require Export OneCopyModel Ordering Walk.

#[export] Hint Rewrite walk_length reflected_length @base_encode_length @codeword_length
  using (auto; lia) : measures.

(** ** Flipping bits *)

Lemma toggle_length x : forall q, length (toggle q x) = length x.
Proof. induction x; intros [|q]; simpl; auto. Qed.

Lemma toggle_add x : forall y q, toggle q (add x y) = add x (toggle q y).
Proof. induction x as [|[] x IH]; intros [|[] y] [|q]; simpl; now rewrite ?IH. Qed.

Notation adjacent a b := (b%nat = a + 1 \/ a%nat = b + 1).

Lemma toggle_moves x : forall y q, length y = length x -> q < length x ->
  adjacent (distance y x) (distance y (toggle q x)).
Proof.
  unfold distance. induction x as [|a x IH]; intros [|b y] [|q] Same H; try easy.
  all: try specialize (IH y q); cbn [toggle add weight length] in *; lia.
Qed.

Lemma invert_zero r x : invert r 0 x = x.
Proof. now destruct r. Qed.

Lemma invert_succ r : forall q x,
  invert r (S q) x = if bit r q then toggle q (invert r q x) else invert r q x.
Proof.
  unfold bit. induction r as [|[] r IH]; intros [|q] [|[] x]; simpl; auto.
  all: rewrite ?invert_zero, ?IH; auto; now destruct nth.
Qed.

Lemma invert_all r : forall x, length x = length r -> invert r (length r) x = add x r.
Proof. induction r; intros [|b x] H; try easy. simpl in *. now rewrite IHr, xorb_comm by lia. Qed.

Lemma invert_twice r : forall q x, invert r q (invert r q x) = x.
Proof. induction r as [|[] r IH]; intros [|q] [|[] x]; simpl; now rewrite ?IH. Qed.

Lemma invert_add r : forall q x y, invert r q (add x y) = add (invert r q x) y.
Proof. induction r; intros [|q] [|b x] [|c y]; simpl; now rewrite ?IHr, ?xorb_assoc. Qed.

(** ** Numbering the ones of a list of words *)

Lemma bit_inside x q : bit x q = true -> q < length x.
Proof. unfold bit. destruct (le_lt_dec (length x) q); auto. now rewrite nth_overflow. Qed.

Lemma support_rank x q : bit x q = true -> rank x q < weight x /\ nth (rank x q) (support x) 0 = q.
Proof.
  intros One. pose proof (rank_succ x q). pose proof (rank_le x (S q)).
  pose proof (support_before x (rank x q) q). pose proof (support_before x (rank x q) (S q)). lia.
Qed.

Section Ones.
  Variable words : nat -> bits.

  Lemma place_rank i q : place words i q = place words i 0 + rank (words i) q.
  Proof. unfold place, rank. simpl. lia. Qed.

  Lemma place_next i : place words (S i) 0 = place words i 0 + weight (words i).
  Proof. unfold place. rewrite sum_succ. simpl. lia. Qed.

  Lemma place_mono i z : i <= z -> place words i 0 <= place words z 0.
  Proof. induction 1; rewrite ?place_next; lia. Qed.

  Lemma ones_succ c : ones_of words (S c) = ones_of words c ++ map (pair c) (support (words c)).
  Proof. unfold ones_of. rewrite seq_S, flat_map_app. simpl. now rewrite app_nil_r. Qed.

  Lemma ones_length c : length (ones_of words c) = place words c 0.
  Proof. induction c; auto. rewrite ones_succ, place_next. measure. Qed.

  Lemma ones_place c i q : i < c -> bit (words i) q = true ->
    place words i q < length (ones_of words c) /\
    nth (place words i q) (ones_of words c) (0, 0) = (i, q).
  Proof.
    intros Hi One. induction Hi as [|c _ [Inside IH]]; rewrite ones_succ.
    - destruct (support_rank _ _ One) as [Less Found]. rewrite place_rank, <- ones_length.
      rewrite app_nth2_plus, (nth_map_inside _ 0), Found by measure. split; measure.
    - rewrite app_nth1 by auto. split; measure.
  Qed.

  Lemma ones_cover c s : s < length (ones_of words c) ->
    exists i q, i < c /\ bit (words i) q = true /\ s = place words i q.
  Proof.
    induction c; [simpl; lia|]. rewrite ones_length in *. rewrite place_next. intros Hs.
    destruct (le_lt_dec (place words c 0) s) as [|(i & q & ? & ?)%IHc]; [|exists i, q; auto].
    destruct (support_nth (words c) (s - place words c 0)) as (_ & One & Rank); [lia|].
    eexists c, _. repeat split; eauto. rewrite place_rank. lia.
  Qed.

  Lemma ones_range low high c : (forall i, i < c -> low <= weight (words i) <= high) ->
    c * low <= length (ones_of words c) <= c * high.
  Proof.
    induction c; intros H; auto. specialize (IHc ltac:(auto)). specialize (H c).
    rewrite ones_succ. measure.
  Qed.
End Ones.

(** ** Labels in binary *)

Lemma to_binary_length w : forall v, length (to_binary v w) = w.
Proof. induction w; intros; simpl; auto. compare_all; simpl; auto. Qed.

Lemma from_to_binary w : forall v, v < 2 ^ w -> from_binary (to_binary v w) = v.
Proof.
  induction w; intros v H; [change (2 ^ 0) with 1 in H; simpl; lia|]. rewrite pow_succ in H.
  simpl. compare_all; simpl; rewrite ?to_binary_length, IHw; lia.
Qed.

Section Steps.
  Context {code : Code} (valid : valid_code code).
  Notation k := (dimension code).
  Notation n := (base_length code).
  Notation c := (ordered_codeword code).
  Notation x := (base_chunk code).
  Notation added := (block_row code).
  Notation count := (length (steps code)).

  Lemma row_length z : z < k -> length (row code z) = n.
  Proof. intros. now apply valid, nth_In. Qed.

  Lemma flipped_row_range i : i < blocks code -> flipped_row (i + 1) k < k.
  Proof.
    intros Hi. unfold flipped_row. rewrite Nat.add_sub. pose proof (reflected_step k i) as One.
    rewrite blocks_succ in One. unfold distance in One. set (change := add _ _) in *.
    destruct (support_nth change 0) as [Inside _]; [lia|].
    unfold change at 2 in Inside. rewrite add_length, !reflected_length, Nat.min_id in Inside.
    now destruct (support change).
  Qed.

  Lemma added_length i : i < blocks code -> length (added i) = n.
  Proof. intros. now apply row_length, flipped_row_range. Qed.

  Lemma codeword_next i : c (i + 1) = add (c i) (added i).
  Proof. unfold block_row. now rewrite Nat.add_1_r. Qed.

  Lemma added_weight i : i < blocks code ->
    weight (added i) = row_flips code i /\ 1 <= weight (added i) <= n.
  Proof.
    intros Hi. pose proof (row_flips_range valid i Hi) as Range. unfold row_flips, distance in *.
    now rewrite codeword_next, add_cancel_l in * by (rewrite added_length; measure).
  Qed.

  Lemma steps_range : blocks code * 1 <= count <= blocks code * n.
  Proof. apply ones_range, added_weight. Qed.

  Lemma labels_range : length (labels code) <= k * n.
  Proof. apply (ones_range _ 0). intros z <-%row_length. auto using weight_le with arith. Qed.

  Lemma some_step : 1 <= count /\ 1 <= n.
  Proof. pose proof steps_range. pose proof (some_block valid). nia. Qed.

  Lemma within_block i : i < blocks code -> x (place added i 0) = c i ->
    forall q, x (place added i q) = invert (added i) q (c i).
  Proof.
    intros Hi Start. induction q; [now rewrite invert_zero|].
    rewrite place_rank, rank_succ, Nat.add_assoc, <- place_rank, invert_succ, <- IHq.
    destruct (bit (added i) q) eqn:One; simpl; [|now rewrite Nat.add_0_r].
    rewrite Nat.add_1_r. simpl. unfold step_column, steps.
    now destruct (ones_place added _ i q Hi One) as [_ ->].
  Qed.

  Lemma block_begins i : i <= blocks code -> x (steps_before code i) = c i.
  Proof.
    unfold steps_before. induction i; intros Hi; auto.
    rewrite place_next, <- (rank_all _ (length (added i))), <- place_rank by auto.
    rewrite within_block, invert_all, <- codeword_next, Nat.add_1_r; auto with arith.
    rewrite added_length; measure.
  Qed.

  (** All that is known of a step. *)
  Lemma step_facts s : s < count ->
    let i := step_block code s in let q := step_column code s in
    i < blocks code /\ q < n /\ bit (added i) q = true /\ s = place added i q /\
    step_label code s < length (labels code) /\
    nth (step_label code s) (labels code) (0, 0) = (flipped_row (i + 1) k, q) /\
    x s = invert (added i) q (c i) /\ x (s + 1) = invert (added i) (S q) (c i).
  Proof.
    intros (i & q & Hi & One & E)%ones_cover.
    destruct (ones_place added _ i q Hi One) as [_ Found]. rewrite <- E in Found.
    assert (Before : x s = invert (added i) q (c i))
      by (rewrite E; apply within_block, block_begins; lia).
    rewrite (Nat.add_1_r s). cbn [base_chunk]. unfold step_label, step_block, step_column, steps.
    rewrite Found. cbn [fst snd]. rewrite invert_succ, One, <- Before.
    destruct (ones_place (row code) k _ q (flipped_row_range i Hi) One).
    pose proof (bit_inside _ _ One) as Inside. rewrite added_length in Inside by auto. auto 9.
  Qed.

  Lemma some_label : 1 <= length (labels code).
  Proof. destruct (step_facts 0) as (_ & _ & _ & _ & ? & _); [apply some_step | lia]. Qed.

  Lemma column_range s : step_column code s < n.
  Proof.
    destruct (le_lt_dec count s); [|now apply step_facts].
    unfold step_column. rewrite nth_overflow by auto. apply some_step.
  Qed.

  Lemma base_chunk_length s : length (x s) = n.
  Proof. induction s; simpl; now rewrite ?repeat_length, ?toggle_length. Qed.

  Lemma base_chunk_moves t s : adjacent (distance (x t) (x s)) (distance (x t) (x (s + 1))).
  Proof.
    rewrite (Nat.add_1_r s).
    apply toggle_moves; rewrite !base_chunk_length; auto using column_range.
  Qed.

  Lemma base_chunk_step s : distance (x s) (x (s + 1)) = 1.
  Proof. generalize (base_chunk_moves s s). rewrite distance_self. lia. Qed.

  (** Each step changes the parity of a distance. *)
  Lemma base_chunk_parity s t :
    xorb (Nat.odd (distance (x s) (x t))) (Nat.odd t) = Nat.odd (distance (x s) (x 0)).
  Proof.
    induction t as [|t <-]; [apply xorb_false_r|]. rewrite <- Nat.add_1_r.
    pose proof (base_chunk_moves s t) as [-> | ->]; rewrite !odd_next; lia.
  Qed.

  (** ** The closed form *)

  Lemma steps_before_start i : i <= blocks code ->
    compute_r code i = 3 * marker code * i + 2 * steps_before code i.
  Proof.
    intros Hi. rewrite compute_r_correct by auto. unfold steps_before. induction i; [cbn; lia|].
    rewrite place_next, (proj1 (added_weight i Hi)), <- Nat.add_1_r, block_next by auto. lia.
  Qed.

  Lemma blocks_counted i : i < 2 ^ k -> x (steps_before code i) = c i /\
    steps_before code i = sum (fun z => flip_count i z * weight (row code (k - 1 - z))) k.
  Proof.
    rewrite blocks_succ. split; [apply block_begins; lia|].
    pose proof (steps_before_start i) as E. unfold compute_r in E. lia.
  Qed.

  Lemma steps_before_add b i : b < k -> i < 2 ^ b ->
    steps_before code (2 ^ b + i) = steps_before code (2 ^ b) + steps_before code i.
  Proof.
    intros Hb Hi. pose proof (Nat.pow_le_mono_r 2 (S b) k) as Fits.
    rewrite pow_succ, blocks_succ in Fits. pose proof (compute_r_add code b i Hi) as Sum.
    rewrite !steps_before_start in Sum; lia.
  Qed.

  Lemma search_spec b : b <= k -> forall s i rest, step_search code b s = (i, rest) ->
    i < 2 ^ b /\ steps_before code i + rest = s /\ (i + 1 < 2 ^ b -> s < steps_before code (i + 1)).
  Proof.
    induction b; intros Hb s i rest; cbn [step_search].
    { intros [= <- <-]. change (2 ^ 0) with 1. cbn. lia. }
    rewrite pow_succ. compare_all.
    - destruct step_search as [low left] eqn:E. apply IHb in E; [|lia]. intros [= <- <-].
      pose proof (steps_before_add b low). pose proof (steps_before_add b (low + 1)).
      rewrite <- Nat.add_assoc. lia.
    - intros ?%IHb; [|lia]. destruct (Nat.eq_dec (i + 1) (2 ^ b)) as [E | ]; rewrite ?E in *; lia.
  Qed.

  Lemma search_finds_step s : s < count -> let (i, rest) := step_search code k s in
    step_block code s = i /\ step_column code s = nth rest (support (added i)) 0 /\
    x s = invert (added i) (step_column code s) (c i).
  Proof.
    intros Hs. destruct step_search as [i rest] eqn:E.
    apply search_spec in E as (Low & Sum & Next); auto. rewrite blocks_succ in *.
    destruct (step_facts s Hs) as (Hi & _ & [Rank Column]%support_rank & Place & _ & _ & Old & _).
    unfold steps_before in *. rewrite place_rank in Place. set (b := step_block code s) in *.
    pose proof (place_mono added (i + 1) b). pose proof (place_mono added (S b) i).
    pose proof (place_next added b). assert (b = i) as <- by lia.
    now replace rest with (rank (added b) (step_column code s)) by lia.
  Qed.
End Steps.

#[export] Hint Rewrite to_binary_length @base_chunk_length : measures.
