(** * The private histogram: the chance that a release publishes a given table

    This follows [robust_gray_spec.beyond.private_histogram], and holds no proofs.  Keys and cells
    are numbered from 0. *)

From RobustGray Require Export Noise.

Record Histogram := {
  max_count : nat;
  scale : nat;
  key_count : nat;
  table_size : nat;
  (** [cell key i] holds bit [i] of that key's word.  Cells may collide in any way. *)
  cell : nat -> nat -> nat
}.

Definition Table := nat -> bool.

(** Set the cell of each 1 in the word. *)
Definition write (cell_of : nat -> nat) (word : bits) (table : Table) : Table :=
  fun place => table place || existsb (fun i => cell_of i =? place) (support word).

(** How much two sets of counts differ, summed over all keys. *)
Definition total_change (h : Histogram) (counts others : nat -> nat) : nat :=
  sum (fun key => gap (counts key) (others key)) (key_count h).

Local Open Scope R_scope.

(** The chance that flips turn the first [places] cells of [table] into those of [output]. *)
Fixpoint flip_chance (p : R) (places : nat) (output table : Table) : R :=
  match places with
  | O => 1
  | S place =>
      (if eqb (table place) (output place) then 1 - p else p) * flip_chance p place output table
  end.

(** The mean of [outcome v], where v is count / scale, rounded up or down at random. *)
Definition over_rounding (scale count : nat) (outcome : nat -> R) : R :=
  let up := INR (count mod scale) / INR scale in
  (1 - up) * outcome (count / scale)%nat + up * outcome (count / scale + 1)%nat.

Section Release.
  Variables (code : Code) (h : Histogram) (p : R) (output : Table) (counts : nat -> nat).

  (** The chance of [output], if the first [keys] keys have yet to be written into [table]. *)
  Fixpoint chance_from (keys : nat) (table : Table) : R :=
    match keys with
    | O => flip_chance p (table_size h) output table
    | S key =>
        over_rounding (scale h) (Nat.min (counts key) (max_count h))
          (fun value => chance_from key (write (cell h key) (encode code value) table))
    end.

  Definition release_chance : R := chance_from (key_count h) (fun _ => false).
End Release.
