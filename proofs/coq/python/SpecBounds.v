(** * A large error is as likely with the spec's Python functions as with the model

    So the model's error bounds carry over to the Python. *)

From RobustGray Require Export SpecOneCopyDecoder.

Lemma same_tail encode decode (model : bits -> nat) sent j p t :
  encode #j = Ok (ints sent) ->
  (forall x, length x = length sent -> decode (ints x) = Ok #(model x)) ->
  python_tail encode decode (length sent) j p t
  = chance p (length sent) (fun noise => t <=? gap j (model (add sent noise))).
Proof.
  intros Encode Decode. unfold python_tail, chance. do 2 f_equal. apply filter_ext_in.
  intros noise ?%all_words_In. rewrite Encode. cbn [bind]. rewrite add_ok by auto. cbn [bind].
  rewrite Decode by (rewrite add_length; lia). unfold gap. lia.
Qed.

Lemma paper_same_tail code given decoder p j t : valid_code code ->
  stands_for code given decoder -> j < size code ->
  python_tail (Spec.encode (python_code code))
    (fun word => Spec.decode (python_code code) word given) (word_length code) j p t
  = error_tail code (format_1 decoder) j p t.
Proof.
  intros valid ? value. unfold error_tail. rewrite <- (encode_length valid j value).
  apply same_tail; [now apply encode_ok|].
  rewrite encode_length by auto. intros. now apply decode_ok.
Qed.

Lemma one_copy_same_tail {order : Py.SetOrder} code given decoders p j t : valid_one_copy code ->
  stand_for code given decoders -> j < one_copy_size code ->
  python_tail (Spec.one_copy_encode (python_one_copy code))
    (fun word => Spec.one_copy_decode (python_one_copy code) word given)
    (one_copy_length code) j p (t + 1)
  = one_copy_tail code decoders j p t.
Proof.
  intros valid ? ?. unfold one_copy_tail. rewrite Nat.add_1_r, <- (one_copy_encode_length valid j).
  apply (same_tail _ _ (one_copy_decode code decoders)); [now apply one_copy_encode_ok|].
  rewrite one_copy_encode_length by auto. intros. now apply one_copy_decode_ok.
Qed.
