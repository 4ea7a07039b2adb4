(* Proposition 1: the last output is open, so its dimension divides every multiplicity. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Equivalence Replacement Validity.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Multiplicities.
Variables (C : numClosedFieldType) (L : layout).
Implicit Types (k : agent L) (order earlier later : seq (agent L)) (W : operator C (H_tot L)).

Lemma last_output_dim_rcons earlier k : last_output_dim (rcons earlier k) = d_out k.
Proof. by rewrite /last_output_dim map_rcons last_rcons. Qed.

Lemma last_output_dim_gt0 order : (0 < last_output_dim order)%N.
Proof. by case/lastP: order => // earlier k; rewrite last_output_dim_rcons d_out_gt0. Qed.

Lemma ordered_positive order W : ordered order W -> positive W.
Proof. by case=> -[[]]. Qed.

Lemma orderableP order W :
  orderable order W <-> exists2 X, ordered order X & equivalent W X.
Proof.
split=> [[U [X [unitary_U ordered_X ->]]]|[X ordered_X [U [unitary_U _ ->]]]]; last by exists U, X.
by exists X; last apply: equivalent_conjugate.
Qed.

Lemma orderable_normalised order W : orderable order W -> normalised W.
Proof.
case/orderableP=> X [[[pos_X trace_X] _] _] WX.
by split; [apply: equivalent_positive WX _ | rewrite (equivalent_trace WX)].
Qed.

(* An operator that is the identity on some wires has each eigenvalue once per state of them. *)
Lemma open_wires_divide (X : {set wire L}) W x :
  positive W -> replace X W = W -> (\prod_(w in X) dim w %| multiplicity W x)%N.
Proof.
move=> pos_W <-; rewrite /replace tensorE kron_scalar.
rewrite (equivalent_multiplicity _ (equivalent_relabel _ (cut_bijective X))).
rewrite multiplicity_pad; first by rewrite card_H dvdn_mulr.
apply: proj1; apply: positiveZ; first by rewrite invr_ge0 ler0n.
exact: positive_partial_trace.
Qed.

Lemma ordered_passes_test order W : ordered order W -> passes_multiplicity_test order W.
Proof.
case/lastP: order => [_ x|earlier k ordered_W x]; first exact: dvd1n.
have [_ /order_constraints_rcons[open _]] := ordered_W.
have := open_wires_divide x (ordered_positive ordered_W) open.
by rewrite big_set1 last_output_dim_rcons.
Qed.

Lemma orderable_passes_test order W : orderable order W -> passes_multiplicity_test order W.
Proof.
case/orderableP=> X /ordered_passes_test divides WX x.
by rewrite (equivalent_multiplicity _ WX).
Qed.

Lemma eigenvalue_exists W : hermitian W -> exists x, (0 < multiplicity W x)%N.
Proof.
case/diagonal_form=> f _ Wf; have /card_gt0P[x _] := card_H_tot_gt0 L; exists (f x).
by rewrite (equivalent_multiplicity _ Wf) multiplicity_diagonal (bigD1 x) //= eqxx.
Qed.

(** * Outputs that only trivial inputs follow *)

Definition outputs_of (ks : seq (agent L)) : {set wire L} := \bigcup_(k <- ks) [set output k].

Lemma dim_outputs_of ks : uniq ks -> (\prod_(w in outputs_of ks) dim w = \prod_(k <- ks) d_out k)%N.
Proof.
move=> distinct; rewrite /outputs_of !(big_uniq _ distinct) /=.
have -> : \bigcup_(k in ks) [set output k] = [set output k | k in ks].
  by apply/setP=> w; apply/bigcupP/imsetP=> -[k member /set1P is_k]; exists k.
by rewrite big_imset // => k l _ _ [].
Qed.

Lemma idle_outputs_are_open earlier k later W :
  all (fun l => d_in l == 1%N) later -> order_constraints (earlier ++ k :: later) W ->
  replace (outputs_of (k :: later)) W = W.
Proof.
rewrite /outputs_of; elim/last_ind: later => [_|later l IH].
  by rewrite cats1 big_seq1 => /order_constraints_rcons[].
rewrite all_rcons -rcons_cons -rcons_cat => /andP[/eqP trivial /IH rest].
case/order_constraints_rcons=> open; rewrite wires_of_one -replace_union open.
rewrite replace_trivial_wire // => /rest {}rest.
by rewrite -cats1 big_cat big_seq1 /= -replace_union open.
Qed.
End Multiplicities.

Lemma last_output_is_open : last_output_statement.
Proof.
move=> C L earlier k W ordered_W; exists (partial_trace [set output k] W).
  exact/positive_partial_trace/(ordered_positive ordered_W).
by case: ordered_W => _ /order_constraints_rcons[+ _]; rewrite {1}/replace big_set1.
Qed.

Lemma last_output_divides_multiplicities : prop1_multiplicities_statement.
Proof. by move=> C L order W _; apply: ordered_passes_test. Qed.

Lemma simple_spectrum_not_orderable : prop1_simple_spectrum_statement.
Proof.
move=> C L order W _ b_gt1 simple orderable_W.
have [[/eigenvalue_exists[x occurs] _] _] := orderable_normalised orderable_W.
have := dvdn_leq occurs (orderable_passes_test orderable_W x).
by move/leq_trans/(_ (simple x)); rewrite leqNgt b_gt1.
Qed.

Lemma idle_outputs_divide_multiplicities : idle_outputs_statement.
Proof.
move=> C L earlier k later W /total_order_uniq + trivial /orderableP[X ordered_X WX] x.
rewrite cat_uniq => /and3P[_ _ /dim_outputs_of<-]; rewrite (equivalent_multiplicity _ WX).
apply: open_wires_divide (ordered_positive ordered_X) _.
exact: idle_outputs_are_open trivial ordered_X.2.
Qed.
