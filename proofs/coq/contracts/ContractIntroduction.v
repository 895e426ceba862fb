(** * The contracts of introduction.py, except those on probabilities

    The first says that the decoder works only if the base encoder maps each message v to vA.  The
    second says that any half of the Reed-Muller rows includes a row of low weight. *)

From RobustGray Require Export ContractShortcuts.

(** ** The base encoder must be v -> vA *)

Lemma sorted_permutation {A} order (xs : list A) : Permutation xs (Py.sorted order xs).
Proof.
  induction xs as [|x xs IH]; auto. cbn. fold (Py.sorted order xs). rewrite IH at 1. clear IH.
  induction (Py.sorted order xs) as [|y ys IH]; auto. cbn. destruct Py.less; auto.
  rewrite perm_swap. auto.
Qed.

Lemma same_image {A B} (f : A -> B) xs a b : NoDup (map f xs) ->
  In a xs -> In b xs -> f a = f b -> a = b.
Proof.
  induction xs as [|x xs IH]; [easy|]. intros [New ?]%NoDup_cons_iff [-> | ?] [-> | ?] Same; auto;
    destruct New; [rewrite Same | rewrite <- Same]; now apply in_map.
Qed.

Section Renamed.
  Context {code : Code} (valid : valid_code code).
  Notation k := (dimension code).
  Notation messages := (map ints (all_words k)).

  Variable names : list (list Z * list Z).
  Hypothesis keys : Permutation (map fst names) messages.
  Hypothesis values : Permutation (map snd names) messages.

  Notation name_of m := (Py.lookup (Py.same_list Z.eqb) names (ints m)).
  Definition renaming (word : bits) : bits := as_bits (name_of (nearest_message code word)).
  Notation choices := (format_1 renaming).

  Lemma is_message word : In word messages <-> exists m, word = ints m /\ length m = k.
  Proof. rewrite in_map_iff. setoid_rewrite all_words_In. firstorder. Qed.

  Lemma has_name m : length m = k ->
    exists name, name_of m = Ok (ints name) /\ length name = k /\ In (ints m, ints name) names.
  Proof.
    intros Length. unfold Py.lookup. destruct find as [[key value]|] eqn:Found.
    - apply find_some in Found as [Item Same%same_ints]. cbn [fst] in Same. subst key.
      destruct (proj1 (is_message value)) as (name & -> & ?); [|now exists name].
      rewrite <- values. apply (in_map snd _ _ Item).
    - assert (Key : In (ints m) messages) by (apply is_message; eauto).
      rewrite <- keys in Key. apply in_map_iff in Key as (item & Key & Item).
      apply (find_none _ _ Found) in Item. now rewrite Key, same_again in Item.
  Qed.

  Lemma renaming_given : stands_for code (Some (fun word =>
    m <- Spec.nearest_message (python_code code) word ;;
    name <- Py.lookup (Py.same_list Z.eqb) names m ;; Ok name)) renaming.
  Proof.
    intros word Length. rewrite nearest_message_ok by auto. unfold renaming. cbn [bind].
    destruct (has_name _ (proj1 (nearest_spec valid word))) as (name & -> & ? & _).
    now rewrite as_bits_ints.
  Qed.

  Let allowed : valid_choices code choices := stands_for_valid _ _ _ valid renaming_given.

  Lemma renamed_codeword m : length m = k ->
    length (renaming (base_encode code m)) = k /\
    In (ints m, ints (renaming (base_encode code m))) names.
  Proof.
    intros Length. unfold renaming.
    rewrite (reference_exact valid m Length : nearest_message _ _ = _).
    destruct (has_name m Length) as (name & -> & ?). now rewrite as_bits_ints.
  Qed.

  (** A milestone is decoded to within L of the milestone that its base chunk is taken for. *)
  Lemma milestone_decoded i : i < blocks code ->
    decode code choices (milestone code i) = block_start code i ->
    reflected_index (renaming (ordered_codeword code i)) = i.
  Proof.
    intros Block. pose proof (milestone_length valid i ltac:(lia)) as received.
    destruct (case_3_choice valid allowed received) as [(Index & _ & Near) _].
    unfold decode, case_of, vote. rewrite !(chunk_milestone valid) by lia.
    cbn [is_marker majority format_1]. rewrite eqb_reflx. intros Decoded. revert Index Near.
    rewrite Decoded. unfold index_in, gap. rewrite (chunk_milestone valid) by lia.
    cbn [is_marker base_decode format_1].
    generalize (reflected_index (renaming (ordered_codeword code i))).
    intros found ? ?. pose proof (some_marker _ valid).
    pose proof (block_next valid i Block). pose proof (block_start_mono code (i + 1) found).
    pose proof (block_next valid found). pose proof (block_start_mono code (found + 1) i). lia.
  Qed.

  (** No value has the last milestone as its word.  Its message keeps its name because all the
      others do. *)
  Lemma only_the_identity :
    (forall j, j < size code -> decode code choices (encode code j) = j) ->
    forall item, In item names -> snd item = fst item.
  Proof.
    intros Decodes [key value] Item.
    assert (Kept : forall m, length m = k -> reflected_index m < blocks code ->
      In (ints m, ints m) names).
    { intros m Length Block. destruct (renamed_codeword m Length) as [Same Named].
      enough (Index : reflected_index (renaming (base_encode code m)) = reflected_index m).
      { now rewrite <- (reflected_code_index (renaming _)), Index, Same, <- Length,
          reflected_code_index in Named. }
      rewrite <- (proj2 (message_index valid m Length)). apply milestone_decoded; auto.
      rewrite <- (encode_start valid) by auto. apply Decodes. pose proof (some_marker _ valid).
      rewrite <- (Nat.add_0_r (block_start _ _)). apply (value_in_range valid Block). lia. }
    assert (Distinct : NoDup messages)
      by apply (FinFun.Injective_map_NoDup ints_injective), all_words_NoDup.
    destruct (proj1 (is_message key)) as (a & -> & A); [rewrite <- keys;
      apply (in_map fst _ _ Item)|].
    destruct (proj1 (is_message value)) as (b & -> & B);
      [rewrite <- values; apply (in_map snd _ _ Item)|].
    destruct (message_index valid a A) as [[Early%(Kept a A) | Last]%Nat.le_lteq _].
    { rewrite <- keys in Distinct. now rewrite (same_image fst _ _ _ Distinct Item Early eq_refl). }
    destruct (message_index valid b B) as [[Early%(Kept b B) | Also]%Nat.le_lteq _].
    { rewrite <- values in Distinct.
      now rewrite (same_image snd _ _ _ Distinct Item Early eq_refl). }
    cbn [fst snd]. rewrite <- (reflected_code_index a), <- (reflected_code_index b). congruence.
  Qed.

  Lemma decodes_if_identity :
    forallb (fun j => #(decode code choices (encode code j)) =? #j)%Z (seq 0 (size code))
    = forallb (fun item => Py.same_list Z.eqb (snd item) (fst item)) names.
  Proof.
    apply eq_true_iff_eq. rewrite !forallb_forall. split; intros All.
    - intros item Item. apply same_ints, only_the_identity; auto.
      intros j ?. specialize (All j). rewrite in_seq in All. lia.
    - intros j ?%in_seq. rewrite (noise_free valid); [lia | exact allowed | | lia].
      intros m [_ ?%All%same_ints%ints_injective]%renamed_codeword. auto.
  Qed.
End Renamed.

Lemma base_encoder_holds code names : valid_code code ->
  holds (Spec.base_encoder'requires (python_code code) names)
    (Spec.base_encoder (python_code code) names).
Proof.
  intros valid. assume. rewrite (same_list_spec _ same_ints) in *.
  assert (keys : Permutation (map fst names) (map ints (all_words (dimension code))))
    by (rewrite <- Test0, <- Test; apply sorted_permutation).
  assert (values : Permutation (map snd names) (map ints (all_words (dimension code))))
    by (rewrite <- Test0; apply sorted_permutation).
  pose proof (renaming_given valid names keys values). check.
  step by (eapply all_map; item; run; reflexivity). rewrite <- (map_id names) at 1.
  step by (apply (all_map _ (fun item => Py.same_list Z.eqb (snd item) (fst item))); now intros []).
  now rewrite (decodes_if_identity valid names keys values), eqb_reflx.
Qed.

(** ** Half of the Reed-Muller rows include a light one *)

(** How many words of [m] bits have fewer than [a] ones. *)
Definition fewer (m : nat) (a : Z) : nat :=
  length (filter (fun word => #(weight word) <? a)%Z (all_words m)).

Lemma fewer_succ m a : fewer (S m) a = fewer m a + fewer m (a - 1).
Proof.
  unfold fewer. cbn [all_words]. rewrite filter_app, app_length.
  induction (all_words m) as [|word rest IH]; auto. cbn [map filter weight Nat.b2n].
  change (0 + ?w) with w. replace (#(1 + _) <? a)%Z with (#(weight word) <? a - 1)%Z by lia.
  destruct (_ <? a)%Z, (_ <? a - 1)%Z; cbn [length]; lia.
Qed.

Lemma fewer_than_all m : forall a b, (a + b <= #m)%Z ->
  fewer m a + fewer m b + Nat.b2n ((0 <=? a) && (0 <=? b))%Z <= 2 ^ m.
Proof.
  induction m as [|m IH]; intros a b ?; [now destruct a, b; cbv; auto|].
  rewrite !fewer_succ, pow_succ. pose proof (IH a (b - 1)%Z). pose proof (IH (a - 1)%Z b).
  pose proof (IH a b). pose proof (IH (a - 1) (b - 1))%Z. lia.
Qed.

Lemma all_monomials m : monomials #m m = all_words m.
Proof.
  unfold monomials. rewrite (filter_ext_in _ (fun _ => true)).
  - induction (all_words m); cbn; congruence.
  - intros word <-%all_words_In. pose proof (weight_le word). lia.
Qed.

Lemma some_high_degree m rows : NoDup rows -> (forall z, In z rows -> 0 <= z < #(2 ^ m))%Z ->
  2 ^ m <= 2 * length rows ->
  Exists (fun z => m <= 2 * weight (nth (Z.to_nat z) (all_words m) []) + 1) rows.
Proof.
  intros Distinct Inside Half. set (P := fun z => _ <= _).
  destruct (Exists_dec P rows) as [| Light]; auto; [intros; apply le_dec|]. exfalso.
  rewrite <- Forall_Exists_neg, Forall_forall in Light.
  pose proof (Z.div2_odd #m). set (h := Z.div2 #m) in *.
  pose proof (fewer_than_all m h h). pose proof (all_words_length m) as All.
  enough (length rows <= fewer m h) by lia.
  rewrite <- (map_length (fun z => nth (Z.to_nat z) (all_words m) []) rows).
  apply NoDup_incl_length.
  - clear - Distinct Inside All. apply NoDup_image; auto. intros y z ?%Inside ?%Inside Same.
    apply NoDup_nth in Same; [lia | apply all_words_NoDup | lia ..].
  - intros ? (z & <- & Row)%in_map_iff. specialize (Inside z Row). specialize (Light z Row).
    unfold P in Light. apply filter_In. split; [apply nth_In|]; unfold bits in *; lia.
Qed.

Lemma distinct_has_no_repeats xs : NoDup (Py.distinct Z.eqb xs).
Proof.
  induction xs as [|x xs IH]; [constructor|]. cbn. destruct Py.contains eqn:Again; auto.
  constructor; auto. rewrite (distinct_In _ Z.eqb_eq), <- (contains_spec _ Z.eqb_eq). congruence.
Qed.

Lemma sublinear_distance_holds (order : Py.SetOrder) m chosen :
  holds (Spec.sublinear_distance'requires m chosen) (Spec.sublinear_distance m chosen).
Proof.
  assume. pose proof (Py.rearranges _ (Py.distinct Z.eqb chosen)) as Listed.
  pose proof (Permutation_NoDup Listed (distinct_has_no_repeats chosen)) as Distinct.
  apply Permutation_length in Listed. set (rows := Py.arrange _) in *. unfold Py.len in *.
  pose proof (pow_positive m).
  assert (Some : rows <> []) by (intros ?%length_zero_iff_nil; lia).
  destruct (greatest_returns rows Some) as (high & -> & _ & High).
  destruct (least_returns rows Some) as (low & -> & _ & Low). assuming.
  assert (Inside : forall z, In z rows -> (0 <= z < #(2 ^ m))%Z).
  { intros z Row. specialize (High z Row). specialize (Low z Row). lia. }
  pose (row_weight_at z := #(2 ^ (m - weight (nth (Z.to_nat z) (all_words m) [])))).
  destruct (least_returns (map row_weight_at rows)) as (least & Found & Among & Least);
    [now intros ?%map_eq_nil|].
  check. fold rows. rewrite (each_ok row_weight_at); [tidy; rewrite Found; run|].
  - destruct (proj1 (Exists_exists _ _) (some_high_degree m rows Distinct Inside ltac:(lia)))
      as (z & Row%(in_map row_weight_at)%Least & Degree).
    apply in_map_iff in Among as (? & Positive & _). unfold row_weight_at in Row, Positive.
    assert (0 <= least)%Z by lia. revert Row Degree.
    generalize (weight (nth (Z.to_nat z) (all_words m) [])). intros t ? ?.
    assert (2 ^ (m - t) * 2 ^ (m - t) <= 2 * 2 ^ m)
      by (rewrite <- pow_succ, <- Nat.pow_add_r; apply Nat.pow_le_mono_r; lia).
    f_equal. apply Z.leb_le. rewrite Z.pow_2_r.
    transitivity (#(2 ^ (m - t)) * #(2 ^ (m - t)))%Z; [now apply Z.mul_le_mono_nonneg | lia].
  - intros z ?%Inside. pose proof (row_weight #m m (Z.to_nat z)) as Weight.
    rewrite all_monomials, all_words_length in *. destruct Weight as [_ Weight]; [lia|].
    step by (apply (@index_map bits _ [] _ _ (Z.to_nat z)); rewrite ?all_words_length; lia).
    unfold row_weight_at. now rewrite <- Weight.
Qed.
