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
  rewrite (Nat.add_1_r v). destruct x; compare_all; cbn [firstn weight]; repeat split; try lia;
    intros [|u] ?; cbn [firstn weight]; try specialize (Best u); lia.
Qed.

Lemma lead_is_least word : fst (lead word) = least_unary word.
Proof.
  pose proof (lead_spec word) as Lead.
  destruct (lead word) as [v ahead], Lead as (Hv & _ & ? & Best).
  destruct (least_unary_first word) as [Hu Least]. unfold before in Least.
  pose proof (unary_cost word _ Hu). pose proof (unary_cost word _ Hv).
  generalize (Best _ Hu), (Least _ Hv). cbn [fst]. lia.
Qed.

Lemma lead_bounds word : fst (lead word) <= length word /\ snd (lead word) <= length word.
Proof. pose proof (lead_spec word). destruct (lead word). simpl. lia. Qed.

(** ** The table *)

Fixpoint entries (code : Code) (width : nat) : list (nat * nat) :=
  match width with 0 => [] | S b => (2 ^ b, compute_r code (2 ^ b)) :: entries code b end.

(** No bit below number [b] flips in the step to 2^b. *)
Lemma travelled_power rows b : length rows <= b ->
  travelled rows (2 ^ b) = travelled rows (2 ^ b - 1).
Proof.
  induction rows as [|r rows IH]; simpl; intros H; auto.
  pose proof (pow_split _ _ H). pose proof (pow_positive (length rows)).
  rewrite IH, !(flip_count_unique _ _ (2 ^ (b - 1 - length rows))); lia.
Qed.

Lemma compute_r_power code front r below : generator code = front ++ r :: below ->
  let power := 2 ^ length below in
  compute_r code power = compute_r code (power - 1) + 3 * marker code + 2 * weight r.
Proof.
  intros E. pose proof (pow_positive (length below)). simpl. rewrite !compute_r_travelled, E.
  clear E. induction front as [|first front IH]; simpl.
  - rewrite travelled_power, (flip_count_unique _ _ 1), flip_count_small; nia.
  - assert (2 ^ length below < 2 ^ length (front ++ r :: below))
      by (apply Nat.pow_lt_mono_r; rewrite ?app_length; simpl; lia).
    rewrite !flip_count_small; lia.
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
    unfold word_pass, index_pass. repeat split; auto; try apply monotone; nia.
  Qed.

  Lemma start_bound i : i <= blocks code -> compute_r code i + d <= 2 ^ k * d.
  Proof.
    intros H. rewrite compute_r_correct, blocks_succ by auto.
    pose proof (block_start_range code i valid H). nia.
  Qed.

  Lemma in_passes {a} (e : Term _ a) v m most step each once : m <= most -> 1 <= most ->
    runs M e v ((each * m + once) * step) -> runs M e v ((each + once) * (most * step)).
  Proof.
    intros ? ? R. apply (runs_weaken _ _ _ _ _ _ _ R); auto.
    rewrite Nat.mul_assoc. apply Nat.mul_le_mono_r. nia.
  Qed.

  (** Bounds a loop over so many [items] by [each] steps for an item, and [once] steps besides. *)
  Ltac over items each once :=
    apply (in_passes _ _ items _ _ each once); [lia | pose proof scale; lia |].

  (** Runs one turn of a loop and bounds its cost.  It leaves the result's equation if that is
      hard. *)
  Ltac turn := pose proof scale; eapply runs_weaken; [run | tidy; auto | tidy; lia].

  Lemma count_runs a : length a <= d -> runs M (count (word a)) (length a) (2 * word_pass).
  Proof.
    intros H. over (length a) 2 0. unfold count. induction a; turn. lia.
  Qed.

  Lemma ones_runs a : length a <= d -> runs M (ones (word a)) (weight a) (3 * word_pass).
  Proof.
    intros H. over (length a) 3 0. unfold ones.
    induction a as [|x a]; [|pose proof (weight_le a)]; turn. destruct x; simpl; lia.
  Qed.

  Lemma append_runs a b : length a <= d ->
    runs M (append (word a) (word b)) (a ++ b) (2 * word_pass).
  Proof. intros H. over (length a) 2 0. unfold append. induction a; turn. Qed.

  Lemma flip_runs (y : bool) a : length a <= d ->
    runs M (flip_by (Var (a := Bit) y) (word a)) (add a (repeat y (length a))) (3 * word_pass).
  Proof. intros H. over (length a) 3 0. unfold flip_by. induction a; turn. Qed.

  Lemma xor_runs a b : length a <= d -> length a = length b ->
    runs M (xor (word a) (word b)) (add a b) (5 * word_pass).
  Proof.
    intros H Same. over (length a) 5 0. unfold xor. revert b Same.
    induction a; intros [|y b] ?; try easy; turn.
  Qed.

  Lemma select_runs mask a : length mask <= d -> length mask = length a ->
    runs M (select (word mask) (word a)) (restrict a (support mask)) (5 * word_pass).
  Proof.
    intros H Same. over (length mask) 5 0. unfold select. revert a Same.
    induction mask as [|x mask]; intros [|y a] ?; try easy; turn.
    rewrite restrict_cons. now destruct x.
  Qed.

  Lemma take_runs m a : length a <= d -> m <= d ->
    runs M (take (number m) (word a)) (firstn m a) (5 * word_pass).
  Proof.
    intros H Hm. over (length a) 5 0. unfold take. revert m Hm.
    induction a; intros; turn; destruct m; simpl; now rewrite ?Nat.sub_0_r.
  Qed.

  Lemma drop_runs m a : length a <= d -> m <= d ->
    runs M (drop (number m) (word a)) (skipn m a) (5 * word_pass).
  Proof.
    intros H Hm. over (length a) 5 0. unfold drop. revert m Hm.
    induction a; intros; turn; destruct m; simpl; now rewrite ?Nat.sub_0_r.
  Qed.

  Lemma walk_runs a b u : length a <= d -> length a = length b -> u <= d ->
    runs M (walk_towards (word a) (Var (a := Pair Word Number) (b, u)))
      (walk a b u) (16 * word_pass).
  Proof.
    intros H Same Hu. over (length a) 16 0. unfold walk_towards. revert b u Same Hu.
    induction a as [|x a]; intros [|y b] u ? ?; try easy; turn.
    destruct x, y, u; simpl; now rewrite ?Nat.sub_0_r.
  Qed.

  Lemma best_prefix_runs a : length a <= d ->
    runs M (best_prefix (word a)) (least_unary a, snd (lead a)) (10 * word_pass).
  Proof.
    intros H. rewrite <- lead_is_least. over (length a) 9 1. unfold best_prefix.
    induction a as [|x a]; [|pose proof (lead_bounds a)]; turn.
  Qed.

  Lemma power_bound b : b <= k -> 1 <= 2 ^ b <= 2 ^ k.
  Proof. split; [apply pow_positive | now apply Nat.pow_le_mono_r]. Qed.

  (** What is known of the top entry of a table. *)
  Ltac top b H :=
    pose proof (power_bound _ H); pose proof (blocks_succ code); rewrite ?pow_succ in *;
    pose proof (start_bound (2 ^ b) ltac:(lia)); cbn [entries].

  Lemma tabulate_runs :
    runs M (tabulate (number L) (Var (a := Many Number) (map weight (generator code))))
      (2 ^ k, compute_r code (2 ^ k - 1), entries code k) (21 * index_pass).
  Proof.
    over (dimension code) 19 2.
    enough (All : forall below front, generator code = front ++ below -> let b := length below in
      runs M (tabulate (number L) (Var (a := Many Number) (map weight below)))
        (2 ^ b, compute_r code (2 ^ b - 1), entries code b) ((19 * b + 2) * large M))
      by now apply (All _ []).
    unfold tabulate. induction below as [|r below IH]; intros front E; cbn [map]; cbv zeta.
    { turn. now rewrite compute_r_zero. }
    specialize (IH (front ++ [r]) ltac:(now rewrite <- app_assoc)). cbv zeta in IH.
    assert (Hb : S (length below) <= k) by (unfold dimension; rewrite E, app_length; simpl; lia).
    pose proof (weight_le r) as Light.
    rewrite (rectangular _ valid r) in Light by (rewrite E; apply in_elt).
    pose proof (compute_r_power _ _ _ _ E) as Next. cbv zeta in Next. top (length below) Hb. turn.
    cbn [entries]. rewrite pow_succ.
    replace (2 * 2 ^ length below - 1) with (2 ^ length below + (2 ^ length below - 1)) by lia.
    rewrite compute_r_add, Next by lia. f_equal; [|f_equal]; f_equal; lia.
  Qed.

  Lemma search_runs j : j < size code ->
    runs M (search (table k) (two (0, j))) (block_of code j, offset code j) (12 * index_pass).
  Proof.
    intros Hj. over (dimension code) 12 0. pose proof (size_bounds code valid).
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
    intros Hi. over (dimension code) 12 1.
    pose proof (start_bound i Hi). pose proof (blocks_succ code).
    enough (All : forall b s, b <= k -> snd s < 2 ^ b ->
      fst s + compute_r code (snd s) = compute_r code i ->
      runs M (add_up (table b) (two s)) (compute_r code i) ((12 * b + 1) * large M))
      by (apply All; simpl; lia).
    unfold add_up. induction b; intros [total rest] Hb Hr E.
    - cbn [entries]. turn. replace rest with 0 in E by (rewrite Nat.pow_0_r in Hr; lia).
      rewrite compute_r_zero in E. lia.
    - top b Hb. assert (2 ^ b <= rest ->
        compute_r code rest = compute_r code (2 ^ b) + compute_r code (rest - 2 ^ b))
        by (tidy; intros; rewrite <- compute_r_add by lia; f_equal; lia).
      turn.
  Qed.

  Lemma to_reflected_runs i : i <= blocks code ->
    runs M (to_reflected (table k) (number i)) (reflected_code i k) (12 * index_pass).
  Proof.
    intros Hi. over (dimension code) 12 0. pose proof (blocks_succ code).
    enough (All : forall b i, b <= k -> i < 2 ^ b ->
      runs M (to_reflected (table b) (number i)) (reflected_code i b) ((12 * b + 0) * large M))
      by (apply All; lia).
    clear i Hi. unfold to_reflected. induction b; intros i Hb ?; [cbn [entries] | top b Hb]; turn.
    cbn [reflected_code]. rewrite pow_succ. compare_all; try lia; auto. do 2 f_equal. lia.
  Qed.

  Lemma from_reflected_runs m : length m <= k ->
    runs M (from_reflected (word m)) (2 ^ length m, reflected_index m) (10 * index_pass).
  Proof.
    intros H. over (length m) 9 1. unfold from_reflected. induction m as [|x m]; [turn|].
    pose proof (power_bound _ H) as Power. cbn [length] in Power. rewrite pow_succ in Power.
    pose proof (reflected_index_bound m). turn.
    destruct x; cbn [reflected_index length]; rewrite pow_succ; f_equal; lia.
  Qed.

  Lemma weights_runs rows : of_length (base_length code) rows ->
    runs M (weights_of (Var (a := Many Word) rows)) (map weight rows) (5 * length rows * word_pass).
  Proof. pose proof ones_runs. unfold weights_of. induction 1; turn. Qed.
End Routines.
