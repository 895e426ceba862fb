(** * Remark 1: the weights of a Reed-Muller generator's rows *)

From RobustGray Require Export Machine Ordering.

Lemma monomial_weight monomial :
  weight (map (monomial_at monomial) (all_words (length monomial)))
  = 2 ^ (length monomial - weight monomial).
Proof.
  induction monomial as [|used monomial IH]; auto. cbn [length all_words].
  rewrite map_app, weight_app, !map_map. destruct used; cbn [monomial_at implb andb weight Nat.b2n].
  - replace (weight (map (fun _ => false) _)) with 0; [exact IH|].
    clear. now induction (all_words (length monomial)).
  - rewrite Nat.add_0_l, Nat.sub_succ_l, pow_succ, <- IH by apply weight_le.
    now rewrite <- Nat.double_twice.
Qed.

Lemma row_weights order variables :
  map weight (reed_muller_generator order variables)
  = map (fun monomial => 2 ^ (variables - weight monomial)) (monomials order variables).
Proof.
  unfold reed_muller_generator. rewrite map_map. apply map_ext_in.
  intros monomial [<-%all_words_In _]%filter_In. apply monomial_weight.
Qed.
