(** * From the arguments that Python may pass to the terms of the model

    A contract speaks of any integers, tuples and functions, but the model's lemmas speak of natural
    numbers, words and [Choices].  Once the precondition holds, the arguments are of that kind.  The
    tactic [assume] shows it for numbers and words, and the [_in_model] lemmas for the rest. *)

From RobustGray Require Export ContractModel SpecCodes SpecDecoder.

(** ** Running a precondition *)

Lemma assume_ok {A} (a b : A) (goal : Prop) : (a = b -> goal) -> Ok a = Ok b -> goal.
Proof. intros ? [=]. auto. Qed.

Lemma assume_step {A} first (a : A) next (goal : Prop) :
  first = Ok a -> (next a = Ok true -> goal) -> bind first next = Ok true -> goal.
Proof. now intros ->. Qed.

(** A function that returned has passed its precondition. *)
Lemma checked {A pre rest} {result : A} : bind (Py.check pre) rest = Ok result -> pre = Ok true.
Proof. now destruct pre as [[]|]. Qed.

(** Each integer that is known not to be negative becomes [#n], under the same name. *)
Ltac to_naturals :=
  repeat match goal with z : Z |- _ =>
    let n := fresh in destruct (Z_of_nat_complete z ltac:(lia)) as [n ?]; subst z; rename n into z
  end.

(** The goal is [precondition = Ok true -> _].  This runs the precondition as far as it can, and
    keeps what each test says as a hypothesis. *)
Ltac assuming :=
  let split b := let Test := fresh "Test" in destruct b eqn:Test; to_naturals in
  repeat (cbv beta iota zeta; views; lazymatch goal with
  | |- Ok false = _ -> _ => discriminate
  | |- Ok _ = _ -> _ => apply assume_ok; let Test := fresh "Test" in intros Test; to_naturals
  | |- (if ?b then _ else _) = _ -> _ => split b
  | |- bind (if ?b then _ else _) _ = _ -> _ => split b
  | |- bind (Ok ?a) ?next = ?r -> ?goal => change (next a = r -> goal)
  | |- bind (bind _ _) _ = _ -> _ => rewrite bind_assoc
  | |- bind (Spec.is_word ?word _) _ = _ -> _ =>
      let w := fresh in let Word := fresh in
      destruct (Spec.is_word word _) as [[]|] eqn:Word; [| discriminate ..];
      apply only_words in Word as (w & -> & ?); rename w into word
  | |- bind _ _ = _ -> _ => eapply assume_step; [operation|]
  end); rewrite ?len_map in *.

(** Goes past a call in a precondition, and keeps as [Call] that it gave True. *)
Ltac passed Call :=
  lazymatch goal with |- bind ?test _ = _ -> _ => destruct test as [[]|] eqn:Call end;
  [| discriminate ..].

Ltac assume_from Requires :=
  generalize Requires; lazymatch goal with |- ?pre = _ -> _ => let f := head pre in unfold f end;
  assuming.

(** Leaves [exists result, call = Ok result], with what the precondition says as hypotheses. *)
Ltac assume := intros; add_sizes; intros Requires; assume_from Requires.

Lemma contract_met {A} pre body (post : A -> Outcome bool) :
  pre = Ok true -> bind body post = Ok true -> exists value,
  (_ <- Py.check pre ;; result <- body ;; _ <- Py.check (post result) ;; Ok result) = Ok value.
Proof. intros ->. destruct body; [cbn; intros -> | easy]. now eexists. Qed.

(** Runs the body and then the postcondition, and leaves what it cannot prove. *)
Ltac check :=
  lazymatch goal with |- exists _, ?call = _ => let f := head call in unfold f end;
  apply contract_met; [assumption|];
  lazymatch goal with |- bind ?body ?post = _ =>
    let f := head body in let g := head post in unfold f, g
  end; finish.

(** The contract follows from this fact about the model. *)
Ltac follows fact :=
  let Fact := fresh in pose proof fact as Fact; cbv zeta in Fact;
  unfold gap, in_middle, near_edge in Fact; check; rewrite Fact by auto with python; finish.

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

Lemma decoder_in_model code python : valid_code code -> is_decoder (python_code code) python ->
  decodes_as code python (fun word => as_bits (python (ints word))).
Proof.
  intros valid Decoder word Length. destruct (Decoder (ints word)) as (? & -> & Message).
  - apply (has_bits_iff _ _ _ (Code'n_ok code valid)). eauto.
  - apply (has_bits_iff _ _ _ (Code'k_ok _)) in Message as (m & -> & ?). now rewrite as_bits_ints.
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
Proof. intros Tie. apply (tie_picks _ _ _ Tie (least_is_nearest word)). Qed.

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

#[global] Hint Resolve unary_decode_picks majority_by_tie : python.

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
    destruct (unary_tie_picks unary word Unary) as [[_ ->%Nat.eqb_eq]%filter_In _].
    now apply least_unary_spec.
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

Lemma run_in_model {code} (valid : valid_code code) run : is_run (python_code code) run ->
  exists choices x, valid_choices code choices /\ length x = word_length code /\
    run = python_run code choices x.
Proof.
  intros (x & ties & Choices & Run). assume_from (checked Run).
  assert (received : length x = word_length code) by lia.
  destruct (choices_in_model code ties x valid received Choices) as (choices & allowed & Same).
  rewrite (run_decoder_ok valid allowed received Same) in Run. injection Run as <-. eauto.
Qed.
