(** * From the arguments that Python may pass to the terms of the model

    A contract speaks of any integers, tuples and functions, but the model's lemmas speak of natural
    numbers, words and [Choices].  Once the precondition holds, the arguments are of that kind.  The
    tactic [assume] shows it for numbers and words, and the [_in_model] lemmas for the rest. *)

From RobustGray Require Export ContractModel SpecCodes SpecDecoder.

(** ** Running a precondition *)

Section Holds.
  Context {R : Type} (call : Outcome R).

  Lemma holds_keep pre : (pre = Ok true -> holds pre call) -> holds pre call.
  Proof. unfold holds. auto. Qed.

  Lemma holds_ok b : (b = true -> exists result, call = Ok result) -> holds (Ok b) call.
  Proof. intros ? [=]. auto. Qed.

  Lemma holds_step {A} first (a : A) next :
    first = Ok a -> holds (next a) call -> holds (bind first next) call.
  Proof. now intros ->. Qed.

  Lemma holds_word word count next : holds (next false) call ->
    (forall w, word = ints w -> count = #(length w) -> holds (next true) call) ->
    holds (bind (Spec.is_word word count) next) call.
  Proof.
    intros No Yes. destruct Spec.is_word as [[]|] eqn:Word; [|easy ..].
    apply only_words in Word as (w & ? & ?). now apply (Yes w).
  Qed.
End Holds.

Lemma no_claim {R} (call : Outcome R) : holds (Ok false) call.
Proof. discriminate. Qed.

Ltac head term := lazymatch term with ?f _ => head f | _ => term end.

(** Each integer that is known not to be negative becomes [#n], under the same name. *)
Ltac to_naturals :=
  repeat match goal with z : Z |- _ =>
    let n := fresh in destruct (Z_of_nat_complete z ltac:(lia)) as [n ?]; subst z; rename n into z
  end.

Ltac assuming :=
  let split b := let Test := fresh "Test" in destruct b eqn:Test; to_naturals in
  repeat (cbv beta iota zeta; lazymatch goal with
  | |- holds (Ok false) _ => apply no_claim
  | |- holds (Ok _) _ => apply holds_ok; let Test := fresh "Test" in intros Test; to_naturals
  | |- holds (if ?b then _ else _) _ => split b
  | |- holds (bind (if ?b then _ else _) _) _ => split b
  | |- holds (bind (Ok ?a) ?next) ?call => change (holds (next a) call)
  | |- holds (bind (bind _ _) _) _ => rewrite bind_assoc
  | |- holds (bind (Spec.is_word ?word _) _) _ =>
      let w := fresh in let Length := fresh "Length" in
      apply holds_word; [|intros w -> Length; rename w into word; rewrite ?len_map in Length]
  | |- holds (bind _ _) _ => eapply holds_step; [operation|]
  end).

(** Leaves [exists result, call = Ok result], with what the precondition says as hypotheses. *)
Ltac assume :=
  intros; apply holds_keep; intros Requires;
  lazymatch goal with |- holds ?pre _ => let f := head pre in unfold f end; assuming.

(** Claims that the function returns [value], and leaves what it cannot prove of the body and the
    postcondition. *)
Ltac gives value :=
  exists value; unfold_call; apply contract_ok; [assumption | unfold_call; finish ..].

(** Finishes the proof if an [_ok] lemma already says what the function returns. *)
Ltac known := eexists; operation.

(** ** Codes *)

Lemma code_in_model python : is_code python ->
  exists code, valid_code code /\ python = python_code code.
Proof. intros (rows & L & Made). now apply (only_valid_codes rows L). Qed.

(** ** Decoders and ties *)

Definition as_bits (outcome : Outcome (list Z)) : bits :=
  match outcome with Ok word => map (Z.eqb 1) word | Error => [] end.

Lemma as_bits_ints word : as_bits (Ok (ints word)) = word.
Proof. cbn. induction word as [|[] word IH]; cbn; congruence. Qed.

Lemma has_bits_iff word count n : count = Ok #n ->
  has_bits word count <-> exists w, word = ints w /\ length w = n.
Proof.
  intros ->. unfold has_bits. cbn [bind]. split.
  - intros (w & ? & ?%Nat2Z.inj)%only_words. eauto.
  - intros (w & -> & ?). now apply is_word_ok.
Qed.

(** A function that requires a word of [n] bits, and returned, was given one. *)
Lemma word_passed {A} word count n rest (result : A) : count = Ok #n ->
  bind (Py.check (n <- count ;; b <- Spec.is_word word n ;; Ok b)) rest = Ok result ->
  exists w, word = ints w /\ length w = n.
Proof.
  intros ->. rewrite <- (has_bits_iff _ _ n eq_refl). unfold has_bits. cbn [bind].
  now destruct Spec.is_word as [[]|].
Qed.

Lemma decoder_in_model code python : valid_code code -> is_decoder (python_code code) python ->
  decodes_as code python (fun word => as_bits (python (ints word))).
Proof.
  intros valid Decoder word Length. destruct (Decoder (ints word)) as (? & -> & Message).
  - apply (has_bits_iff _ _ _ (n_ok code valid)). eauto.
  - apply (has_bits_iff _ _ _ (k_ok code)) in Message as (m & -> & ?). now rewrite as_bits_ints.
Qed.

Definition picked (tie : list Z -> Outcome Z) (values : list nat) : nat :=
  match tie (map Z.of_nat values) with Ok z => Z.to_nat z | Error => 0 end.

Lemma tie_picks tie values value : is_tie tie -> In value values ->
  In (picked tie values) values /\ tie (map Z.of_nat values) = Ok #(picked tie values).
Proof.
  intros Tie Some. unfold picked.
  destruct (Tie (map Z.of_nat values)) as (? & -> & (v & <- & ?)%in_map_iff).
  - now destruct values.
  - now rewrite Nat2Z.id.
Qed.

Lemma unary_tie_picks tie word : is_tie tie -> let value := picked tie (nearest_values word) in
  In value (nearest_values word) /\ tie (map Z.of_nat (nearest_values word)) = Ok #value.
Proof.
  intros Tie. apply (tie_picks _ _ (least_unary word) Tie), filter_In.
  destruct (least_unary_spec word) as [? _]. rewrite in_seq. lia.
Qed.

Lemma unary_decode_picks tie word : is_tie tie ->
  Spec.unary_decode (ints word) tie = Ok #(picked tie (nearest_values word)).
Proof. intros. now apply unary_decode_any_tie; apply unary_tie_picks. Qed.

Definition majority_by (tie : list Z -> Outcome Z) (word : bits) : bool :=
  if 2 * weight word =? length word
  then match tie (ints word) with Ok 1%Z => true | _ => false end
  else length word <? 2 * weight word.

Lemma majority_by_tie tie word : is_majority_tie tie -> 1 <= length word ->
  Spec.majority (ints word) tie = Ok (Z.b2z (majority_by tie word)).
Proof.
  intros Tie Some. apply majority_any_tie; auto. intros Tied.
  destruct (Tie (ints word)) as [-> | ->]; auto; [now destruct word|].
  apply (has_bits_iff _ _ (length word)); [|eauto].
  injection (weight_ok word) as ->. f_equal. lia.
Qed.

Lemma choices_in_model code python x : valid_code code -> length x = word_length code ->
  are_choices (python_code code) python ->
  exists choices, valid_choices code choices /\ chooses code python choices x.
Proof.
  destruct python as [decoder ties unary last].
  intros valid Length (Decoder%decoder_in_model & Three & Ties & Unary & Last); auto.
  destruct ties as [|t1 [|t2 [|t3 [|]]]]; try easy. rewrite !Forall_cons_iff in Ties.
  pose (choices larger := {|
    base_decode word := as_bits (decoder (ints word));
    majority name := majority_by match name with S1 => t1 | S2 => t2 | _ => t3 end;
    unary_decode word := picked unary (nearest_values word);
    tie_to_larger _ := larger |}).
  pose (a := case_3_forward code (choices true) x).
  pose (b := case_3_backward code (choices true) x).
  exists (choices (picked last [a; b] =? a)). split; split.
  - intros. now apply Decoder.
  - intros. cbn [choices majority]. unfold majority_by. compare_all; lia.
  - intros. cbn [choices majority]. unfold majority_by. compare_all; lia.
  - intros word. destruct (unary_tie_picks unary word Unary) as [[?%in_seq _]%filter_In _].
    cbn [choices unary_decode]. lia.
  - intros word value Fits. cbn [choices unary_decode].
    destruct (unary_tie_picks unary word Unary) as [[_ Least%Nat.eqb_eq]%filter_In _].
    unfold unary_costs in Least. rewrite Least. now apply least_unary_spec.
  - exact Decoder.
  - repeat apply Forall2_cons; [.. | apply Forall2_nil];
      (apply majority_by_tie; [apply Ties | rewrite chunk_size by auto; apply valid]).
  - intros. now apply unary_decode_picks.
  - intros j. destruct (tie_picks last [j] j Last) as [[Same | []] Picks]; [now left|].
    now rewrite <- Same in Picks.
  - intros ? ? _.
    change (last (map Z.of_nat [a; b]) = Ok #(if picked last [a; b] =? a then a else b)).
    destruct (tie_picks last [a; b] a Last) as [Either ->]; [now left|].
    clearbody a b. cbn [In] in Either. do 2 f_equal. compare_all; lia.
Qed.
