(** * A large error is as likely with the spec's Python functions as with the model

    So the model's error bounds carry over to the Python. *)

From RobustGray Require Export SpecOneCopyDecoder.

Lemma same_tail encode decode (model : bits -> nat) sent d j p t :
  encode #j = Ok (ints sent) -> length sent = d ->
  (forall x, length x = d -> decode (ints x) = Ok #(model x)) ->
  python_tail encode decode d j p t
  = chance p d (fun noise => t <=? gap j (model (add sent noise))).
Proof.
  intros Encode ? Decode. unfold python_tail, chance. do 2 f_equal. apply filter_ext_in.
  intros noise ?%all_words_In. rewrite Encode. cbn [bind]. rewrite add_ok by lia. cbn [bind].
  rewrite Decode by auto with python. unfold gap. lia.
Qed.

Lemma paper_same_tail code given decoder p j t : valid_code code ->
  stands_for code given decoder -> j < size code ->
  python_tail (Spec.encode (python_code code))
    (fun word => Spec.decode (python_code code) word given) (word_length code) j p t
  = error_tail code (format_1 decoder) j p t.
Proof. intros. apply same_tail; auto using encode_ok, encode_length, decode_ok. Qed.

Lemma one_copy_same_tail {order : Py.SetOrder} code given decoders p j t : valid_one_copy code ->
  stand_for code given decoders -> j < one_copy_size code ->
  python_tail (Spec.one_copy_encode (python_one_copy code))
    (fun word => Spec.one_copy_decode (python_one_copy code) word given)
    (one_copy_length code) j p (t + 1)
  = one_copy_tail code decoders j p t.
Proof.
  intros. rewrite Nat.add_1_r. apply (same_tail _ _ (one_copy_decode code decoders));
    auto using one_copy_encode_ok, one_copy_encode_length, one_copy_decode_ok.
Qed.
