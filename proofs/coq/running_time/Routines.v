(** * The loops of [Programs.v]: each returns what the model does, in one pass *)

From RobustGray Require Export Runs Reference Rate.

(** ** Unary decoding in one pass *)

Fixpoint lead (word : bits) : nat * nat :=
  match word with
  | [] => (0, 0)
  | x :: word =>
      let ahead := if x then snd (lead word) + 1 else snd (lead word) - 1 in
      (if ahead <=? 0 then 0 else fst (lead word) + 1, ahead)
  end.

Lemma lead_spec word : let (v, ahead) := lead word in
  v <= length word /\ ahead <= v /\ 2 * rank word v = v + ahead /\
  forall u, u <= length word -> 2 * rank word u + Nat.b2n (u <? v) <= u + ahead.
Proof.
  unfold rank. induction word as [|x word IH]; [repeat split; auto; now intros [|u]|].
  cbn [lead]. destruct (lead word) as [v ahead], IH as (? & ? & ? & Best). cbn [fst snd length].
  rewrite (Nat.add_1_r v).
  destruct x; compare_all; cbn [firstn weight Nat.b2n]; repeat split; try lia;
    intros [|u] ?; cbn [firstn weight Nat.b2n]; try specialize (Best u); revert Best;
    compare_all; cbn [Nat.b2n]; lia.
Qed.

Lemma lead_is_least word : fst (lead word) = least_unary word.
Proof.
  pose proof (lead_spec word) as Lead.
  destruct (lead word) as [v ahead], Lead as (Hv & _ & ? & Best).
  destruct (least_unary_first word) as [Hu Least]. unfold before in Least.
  pose proof (unary_cost word _ Hu). pose proof (unary_cost word _ Hv).
  generalize (Best _ Hu), (Least _ Hv). compare_all; cbn [fst Nat.b2n]; lia.
Qed.

Lemma lead_bounds word : fst (lead word) <= length word /\ snd (lead word) <= length word.
Proof. pose proof (lead_spec word). destruct (lead word). simpl. lia. Qed.

(** ** The table *)

Fixpoint entries (code : Code) (width : nat) : list (nat * nat) :=
  match width with 0 => [] | S b => (2 ^ b, compute_r code (2 ^ b)) :: entries code b end.

Lemma flip_count_power b z : flip_count (2 ^ b) z = flip_count (2 ^ b - 1) z + Nat.b2n (z =? b).
Proof.
  pose proof (pow_positive z). pose proof (pow_positive b).
  destruct (lt_eq_lt_dec z b) as [[Less | ->] | More]; compare_all; try lia; cbn [Nat.b2n].
  - pose proof (pow_split z b Less). rewrite !(flip_count_unique _ z (2 ^ (b - 1 - z))); lia.
  - rewrite (flip_count_unique (2 ^ b) b 1), flip_count_small; lia.
  - apply (Nat.pow_lt_mono_r 2) in More; auto. rewrite !flip_count_small; lia.
Qed.

Lemma travelled_power rows b :
  travelled rows (2 ^ b) = travelled rows (2 ^ b - 1) + nth b (rev (map weight rows)) 0.
Proof.
  induction rows as [|r rows IH]; [now destruct b|]. cbn [travelled map rev].
  rewrite flip_count_power, IH. set (others := rev _).
  assert (length others = length rows) as <- by (unfold others; now rewrite rev_length, map_length).
  destruct (lt_eq_lt_dec b (length others)) as [[? | ->] | ?]; compare_all; try lia; cbn [Nat.b2n].
  - rewrite app_nth1; lia.
  - rewrite nth_middle, nth_overflow; lia.
  - rewrite !nth_overflow by (rewrite ?app_length; simpl; lia). lia.
Qed.

Lemma compute_r_power code front w below : map weight (generator code) = front ++ w :: below ->
  let power := 2 ^ length below in
  compute_r code power = compute_r code (power - 1) + 3 * marker code + 2 * w.
Proof.
  intros E power. pose proof (pow_positive (length below)). unfold power.
  rewrite !compute_r_travelled, travelled_power, E, rev_app_distr. cbn [rev].
  rewrite <- app_assoc, <- (rev_length below) at 1. cbn [app].
  replace (nth _ _ 0) with w by (now rewrite <- ?(rev_length below), nth_middle).
  rewrite ?rev_length. nia.
Qed.

Section Routines.
  Variable M : Machine.
  Notation code := (its_code M).
  Hypothesis valid : valid_code code.
  Notation k := (dimension code).
  Notation d := (word_length code).
  Notation L := (marker code).
  Notation word a := (Var (V := meaning) (a := Word) a).
  Notation number m := (Var (V := meaning) (a := Number) m).
  Notation two s := (Var (V := meaning) (a := Pair Number Number) s).
  Notation table b := (Var (V := meaning) (a := Table) (entries code b)).

  (** The cost of one step for each bit of a word, and of one step for each bit of an index. *)
  Definition word_pass : nat := d * small M.
  Definition index_pass : nat := k * large M.

  Lemma scale : 1 <= k /\ 1 <= L /\ d = 2 * base_length code + 3 * L /\
    2 * d <= 2 ^ k * d /\ 3 * 2 ^ k <= 2 ^ k * d /\ 2 ^ k = blocks code + 1 /\
    small M <= large M /\ small M <= word_pass /\ large M <= index_pass.
  Proof.
    pose proof (some_row _ valid). pose proof (some_marker _ valid). pose proof (some_block valid).
    pose proof (blocks_succ code). assert (d = 2 * base_length code + 3 * L) by easy.
    unfold word_pass, index_pass. repeat split; auto; try apply large_price; nia.
  Qed.

  Lemma start_bound i : i <= blocks code -> compute_r code i + d <= 2 ^ k * d.
  Proof.
    intros H. rewrite compute_r_correct, blocks_succ by auto.
    pose proof (block_start_range code i valid H). nia.
  Qed.

  Lemma over_word {a} (e : Term _ a) v m each once : m <= d ->
    runs M e v ((each * m + once) * small M) -> runs M e v ((each + once) * word_pass).
  Proof.
    intros ? R. apply (runs_weaken _ _ _ _ _ _ _ R); auto. unfold word_pass.
    rewrite Nat.mul_assoc. apply Nat.mul_le_mono_r. pose proof scale. nia.
  Qed.

  Lemma over_index {a} (e : Term _ a) v m each once : m <= k ->
    runs M e v ((each * m + once) * large M) -> runs M e v ((each + once) * index_pass).
  Proof.
    intros ? R. apply (runs_weaken _ _ _ _ _ _ _ R); auto. unfold index_pass.
    rewrite Nat.mul_assoc. apply Nat.mul_le_mono_r. pose proof (some_row _ valid). nia.
  Qed.

  (** Runs one turn of a loop and bounds its cost.  It leaves the result's equation if that is
      hard. *)
  Ltac turn := pose proof scale; eapply runs_weaken; [run | tidy; auto | tidy; lia].

  Lemma count_runs a : length a <= d -> runs M (count (word a)) (length a) (2 * word_pass).
  Proof.
    intros H. apply (over_word _ _ _ 2 0 H). unfold count. induction a; turn. lia.
  Qed.

  Lemma ones_runs a : length a <= d -> runs M (ones (word a)) (weight a) (3 * word_pass).
  Proof.
    intros H. apply (over_word _ _ _ 3 0 H). unfold ones.
    induction a as [|x a]; [|pose proof (weight_le a)]; turn. destruct x; simpl; lia.
  Qed.

  Lemma append_runs a b : length a <= d ->
    runs M (append (word a) (word b)) (a ++ b) (2 * word_pass).
  Proof. intros H. apply (over_word _ _ _ 2 0 H). unfold append. induction a; turn. Qed.

  Lemma flip_runs (y : bool) a : length a <= d ->
    runs M (flip_by (Var (a := Bit) y) (word a)) (add a (repeat y (length a))) (3 * word_pass).
  Proof. intros H. apply (over_word _ _ _ 3 0 H). unfold flip_by. induction a; turn. Qed.

  Lemma xor_runs a b : length a <= d -> length a = length b ->
    runs M (xor (word a) (word b)) (add a b) (5 * word_pass).
  Proof.
    intros H Same. apply (over_word _ _ _ 5 0 H). unfold xor. revert b Same.
    induction a; intros [|y b] ?; try easy; turn.
  Qed.

  Lemma select_runs mask a : length mask <= d -> length mask = length a ->
    runs M (select (word mask) (word a)) (restrict a (support mask)) (5 * word_pass).
  Proof.
    intros H Same. apply (over_word _ _ _ 5 0 H). unfold select. revert a Same.
    induction mask as [|x mask]; intros [|y a] ?; try easy; turn.
    rewrite restrict_cons. now destruct x.
  Qed.

  Lemma take_runs m a : length a <= d -> m <= d ->
    runs M (take (number m) (word a)) (firstn m a) (5 * word_pass).
  Proof.
    intros H Hm. apply (over_word _ _ _ 5 0 H). unfold take. revert m Hm.
    induction a; intros; turn; destruct m; simpl; now rewrite ?Nat.sub_0_r.
  Qed.

  Lemma drop_runs m a : length a <= d -> m <= d ->
    runs M (drop (number m) (word a)) (skipn m a) (5 * word_pass).
  Proof.
    intros H Hm. apply (over_word _ _ _ 5 0 H). unfold drop. revert m Hm.
    induction a; intros; turn; destruct m; simpl; now rewrite ?Nat.sub_0_r.
  Qed.

  Lemma walk_runs a b u : length a <= d -> length a = length b -> u <= d ->
    runs M (walk_towards (word a) (Var (a := Pair Word Number) (b, u)))
      (walk a b u) (16 * word_pass).
  Proof.
    intros H Same Hu. apply (over_word _ _ _ 16 0 H). unfold walk_towards. revert b u Same Hu.
    induction a as [|x a]; intros [|y b] u ? ?; try easy; turn.
    destruct x, y, u; simpl; now rewrite ?Nat.sub_0_r.
  Qed.

  Lemma best_prefix_runs a : length a <= d ->
    runs M (best_prefix (word a)) (least_unary a, snd (lead a)) (10 * word_pass).
  Proof.
    intros H. rewrite <- lead_is_least. apply (over_word _ _ _ 9 1 H). unfold best_prefix.
    induction a as [|x a]; [|pose proof (lead_bounds a)]; turn.
  Qed.

  Lemma row_weight w : In w (map weight (generator code)) -> w <= base_length code.
  Proof.
    intros (r & <- & H)%in_map_iff. rewrite <- (rectangular _ valid r H). apply weight_le.
  Qed.

  Lemma power_bound b : b <= k -> 1 <= 2 ^ b <= 2 ^ k.
  Proof. split; [apply pow_positive | now apply Nat.pow_le_mono_r]. Qed.

  Lemma tabulate_runs :
    runs M (tabulate (number L) (Var (a := Many Number) (map weight (generator code))))
      (2 ^ k, compute_r code (2 ^ k - 1), entries code k) (21 * index_pass).
  Proof.
    apply (over_index _ _ _ 19 2 (le_n k)).
    assert (Suffix : exists front,
      map weight (generator code) = front ++ map weight (generator code))
      by now exists [].
    unfold dimension. rewrite <- (map_length weight). revert Suffix.
    generalize (map weight (generator code)) at 2 3 4 5 6 7. intros weights. unfold tabulate.
    induction weights as [|w below IH]; intros [front E].
    { turn. now rewrite compute_r_zero. }
    assert (Hb : S (length below) <= k)
      by (unfold dimension; rewrite <- (map_length weight), E, app_length; simpl; lia).
    lapply IH; [clear IH; intros IH | exists (front ++ [w]); now rewrite <- app_assoc].
    pose proof (row_weight w ltac:(rewrite E; apply in_elt)).
    pose proof (compute_r_power _ _ _ _ E) as Next. cbv zeta in Next.
    pose proof (power_bound _ Hb) as Power. rewrite pow_succ in Power.
    pose proof (blocks_succ code).
    pose proof (start_bound (2 ^ length below) ltac:(tidy; lia)). turn.
    cbn [entries]. rewrite pow_succ.
    replace (2 * 2 ^ length below - 1) with (2 ^ length below + (2 ^ length below - 1)) by lia.
    rewrite compute_r_add, Next by lia. f_equal; [|f_equal]; f_equal; lia.
  Qed.

  (** What is known of the top entry of a table. *)
  Ltac top b H :=
    pose proof (power_bound _ H); pose proof (blocks_succ code); rewrite ?pow_succ in *;
    pose proof (start_bound (2 ^ b) ltac:(lia)); cbn [entries].

  Lemma search_runs j : j < size code ->
    runs M (search (table k) (two (0, j))) (block_of code j, offset code j) (12 * index_pass).
  Proof.
    intros Hj. apply (over_index _ _ _ 12 0 (le_n k)). pose proof (size_bounds code valid).
    enough (All : forall b s, b <= k -> fst s + 2 ^ b <= 2 ^ k -> snd s <= size code ->
      let found := greedy_search code b (snd s) in
      runs M (search (table b) (two s)) (fst s + fst found, snd found) ((12 * b + 0) * large M)).
    { specialize (All k (0, j)). cbn [fst snd] in All.
      rewrite (proj1 (greedy_correct valid j Hj)) in All. apply All; lia. }
    unfold search. cbv zeta. induction b; intros [i rest] Hb ? ?; [cbn [entries] | top b Hb]; turn.
    cbn [greedy_search]. compare_all; tidy; auto. destruct greedy_search. simpl. f_equal. lia.
  Qed.

  Lemma add_up_runs i : i <= blocks code ->
    runs M (add_up (table k) (two (0, i))) (compute_r code i) (13 * index_pass).
  Proof.
    intros Hi. apply (over_index _ _ _ 12 1 (le_n k)).
    pose proof (start_bound i Hi). pose proof (blocks_succ code).
    enough (All : forall b s, b <= k -> snd s < 2 ^ b ->
      fst s + compute_r code (snd s) = compute_r code i ->
      runs M (add_up (table b) (two s)) (compute_r code i) ((12 * b + 1) * large M))
      by (apply All; simpl; lia).
    unfold add_up. induction b; intros [total rest] Hb Hr E.
    - cbn [entries]. turn. replace rest with 0 in E by (rewrite Nat.pow_0_r in Hr; lia).
      rewrite compute_r_zero in E. lia.
    - top b Hb. pose proof (compute_r_add code b (rest - 2 ^ b)) as Split.
      assert (2 ^ b <= rest ->
              compute_r code rest = compute_r code (2 ^ b) + compute_r code (rest - 2 ^ b))
        by (tidy; intros; rewrite <- Split by lia; f_equal; lia).
      clear Split. turn.
  Qed.

  Lemma to_reflected_runs i : i <= blocks code ->
    runs M (to_reflected (table k) (number i)) (reflected_code i k) (12 * index_pass).
  Proof.
    intros Hi. apply (over_index _ _ _ 12 0 (le_n k)). pose proof (blocks_succ code).
    enough (All : forall b i, b <= k -> i < 2 ^ b ->
      runs M (to_reflected (table b) (number i)) (reflected_code i b) ((12 * b + 0) * large M))
      by (apply All; lia).
    clear i Hi. unfold to_reflected. induction b; intros i Hb ?; [cbn [entries] | top b Hb]; turn.
    cbn [reflected_code]. rewrite pow_succ. compare_all; try lia; auto. do 2 f_equal. lia.
  Qed.

  Lemma from_reflected_runs m : length m <= k ->
    runs M (from_reflected (word m)) (2 ^ length m, reflected_index m) (10 * index_pass).
  Proof.
    intros H. apply (over_index _ _ _ 9 1 H). unfold from_reflected. induction m as [|x m]; [turn|].
    pose proof (power_bound _ H) as Power. cbn [length] in Power. rewrite pow_succ in Power.
    pose proof (reflected_index_bound m). turn.
    destruct x; cbn [reflected_index length]; rewrite pow_succ; f_equal; lia.
  Qed.

  Lemma weights_runs rows : of_length (base_length code) rows ->
    runs M (weights_of (Var (a := Many Word) rows)) (map weight rows) (5 * length rows * word_pass).
  Proof. pose proof ones_runs. unfold weights_of. induction 1; turn. Qed.
End Routines.
