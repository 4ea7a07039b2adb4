(* Proposition 2 is not empty: its hypotheses hold for the process of Oreshkov, Costa and
   Brukner, W = (IIII + (IZZI + ZIXZ)/√2)/4, so no same-time unitary orders that process. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Equivalence Replacement SameTime.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * Pauli strings on two qubits *)

Section Paulis.
Variable C : numClosedFieldType.
Local Notation qubit := (operator C 'I_2).

Definition pauli_Z : qubit := of_entries (fun i j : 'I_2 => (i == j)%:R * (-1) ^+ i).
Definition pauli_X : qubit := of_entries (fun i j : 'I_2 => (i != j)%:R).

Lemma pauli_Z_hermitian : hermitian pauli_Z.
Proof.
apply: entryP => i j; rewrite entry_dagger !entryE rmorphM rmorph_nat rmorph_sign eq_sym.
by case: eqP => [->|]; rewrite ?mul0r.
Qed.

Lemma trace_qubit1 : \tr (1%:M : qubit) = 2%:R.
Proof. by rewrite mxtrace1 card_ord. Qed.

Lemma trace_Z : \tr pauli_Z = 0.
Proof. by rewrite trace_entries !big_ord_recl big_ord0 !entryE /= !mul1r addr0 subrr. Qed.

Lemma trace_ZZ : \tr (pauli_Z *m pauli_Z) = 2%:R.
Proof.
rewrite trace_entries !big_ord_recl big_ord0 !entryM !big_ord_recl !big_ord0 !entryE /=.
by rewrite !(mul1r, mul0r, addr0, add0r) mulrNN mulr1.
Qed.

Lemma trace_XX : \tr (pauli_X *m pauli_X) = 2%:R.
Proof.
rewrite trace_entries !big_ord_recl big_ord0 !entryM !big_ord_recl !big_ord0 !entryE /=.
by rewrite !(mul1r, mul0r, addr0, add0r).
Qed.

Lemma trace_kron (S T : finType) (P : operator C S) (Q : operator C T) :
  \tr (kron P Q) = \tr P * \tr Q.
Proof.
by rewrite !trace_entries sum_pair big_distrlr; do 2![apply: eq_bigr => ? _]; rewrite entryE.
Qed.

Variables (T : finType) (bits : T -> 'I_2 * 'I_2).
Hypothesis bij_bits : bijective bits.

Definition string (P Q : qubit) : operator C T := relabel bits (kron P Q).

Lemma stringM P Q P' Q' : string P Q *m string P' Q' = string (P *m P') (Q *m Q').
Proof. by rewrite /string relabelM // kronM. Qed.

Lemma trace_string P Q : \tr (string P Q) = \tr P * \tr Q.
Proof. by rewrite (equivalent_trace (equivalent_relabel _ bij_bits)) trace_kron. Qed.

Lemma string_hermitian P Q : hermitian P -> hermitian Q -> hermitian (string P Q).
Proof.
move=> hP hQ; apply: entryP => x y.
by rewrite entry_dagger !entryE rmorphM -!entry_dagger hP hQ.
Qed.
End Paulis.

(** * The process, across the cut between inputs and outputs *)

Definition two_labs := @Layout [finType of bool] (fun=> 2%N) (fun=> 2%N) (fun=> isT) (fun=> isT).
Definition alice : agent two_labs := true.
Definition bob : agent two_labs := false.
Local Notation ins := (inputs two_labs).
Local Notation outs := (~: inputs two_labs).

Lemma alice_then_bob : total_order [:: alice; bob].
Proof. by rewrite /total_order enumT unlock. Qed.

Fact input_in_inputs k : input k \in ins.
Proof. by rewrite inE. Qed.

Definition input_bits (u : H_ ins) : 'I_2 * 'I_2 :=
  (u (exist _ (input alice) (input_in_inputs _)), u (exist _ (input bob) (input_in_inputs _))).
Definition output_bits (u : H_ outs) : 'I_2 * 'I_2 := (value_at alice u, value_at bob u).

Lemma input_bits_bijective : bijective input_bits.
Proof.
apply: (@two_wires_bijective _ ins (input alice) (input bob)) => //.
by apply/subsetP=> -[] []; rewrite !inE.
Qed.

Lemma output_bits_bijective : bijective output_bits.
Proof. exact: output_values_bijective alice_then_bob. Qed.

Section OCB.
Variable C : numClosedFieldType.
Local Notation Z := (pauli_Z C).

(* Term 0 is Z on B_I times Z on A_O. Term 1 is Z X on A_I B_I times Z on B_O. *)
Definition on_inputs (j : 'I_2) :=
  if j == ord0 then string input_bits 1%:M Z else string input_bits Z (pauli_X C).
Definition on_outputs (j : 'I_2) :=
  if j == ord0 then string output_bits Z 1%:M else string output_bits 1%:M Z.

Definition ocb : operator C (H_tot two_labs) :=
  4%:R^-1 *: (tensor ins 1%:M 1%:M
              + (sqrtC 2%:R)^-1 *: \sum_j tensor ins (on_inputs j) (on_outputs j)).

Let traces := (trace_Z C, trace_ZZ C, trace_XX C, trace_qubit1 C).

Lemma on_inputs_traceless j : \tr (on_inputs j) = 0.
Proof.
by rewrite /on_inputs; case: ifP; rewrite (trace_string input_bits_bijective) trace_Z ?mulr0 ?mul0r.
Qed.

Lemma on_inputs_orthogonal i j : \tr (on_inputs i *m on_inputs j) = (j == i)%:R * 4%:R.
Proof.
rewrite /on_inputs; case: i j => [[|[|//]] ?] [[|[|//]] ?] /=;
  rewrite (stringM input_bits_bijective) (trace_string input_bits_bijective) ?mul1mx ?mulmx1;
  by rewrite !traces ?mul0r -?natrM.
Qed.

Lemma on_outputs_orthogonal i j : \tr (on_outputs i *m on_outputs j) = (j == i)%:R * 4%:R.
Proof.
rewrite /on_outputs; case: i j => [[|[|//]] ?] [[|[|//]] ?] /=;
  rewrite (stringM output_bits_bijective) (trace_string output_bits_bijective) ?mul1mx ?mulmx1;
  by rewrite !traces ?mul0r -?natrM.
Qed.

Lemma trace_tensor (A : operator C (H_ ins)) B : \tr (tensor ins A B) = \tr A * \tr B.
Proof.
by rewrite tensorE (equivalent_trace (equivalent_relabel _ (cut_bijective _))) trace_kron.
Qed.

Lemma ocb_probed A Y : \tr A = 0 ->
  \tr (tensor ins A Y *m ocb)
  = 4%:R^-1 * ((sqrtC 2%:R)^-1 * \sum_j \tr (A *m on_inputs j) * \tr (Y *m on_outputs j)).
Proof.
move=> traceless; rewrite -scalemxAr mxtraceZ mulmxDr mxtraceD tensorM trace_tensor mulmx1.
rewrite traceless mul0r add0r -scalemxAr mxtraceZ mulmx_sumr raddf_sum; congr (_ * (_ * _)).
by apply: eq_bigr => j _; rewrite -trace_tensor -tensorM.
Qed.

Example Z_on_each_output_is_in_the_output_space j : in_output_space ocb (on_outputs j).
Proof.
have traceless : \tr (sqrtC 2%:R *: on_inputs j) = 0 by rewrite mxtraceZ on_inputs_traceless mulr0.
exists (sqrtC 2%:R *: on_inputs j) => //; apply: same_traces => Y.
rewrite [RHS]trace_against_probe (ocb_probed _ traceless).
under eq_bigr do rewrite -scalemxAl mxtraceZ on_inputs_orthogonal -!mulrA.
by rewrite -mulr_sumr sum_delta !mulKf ?sqrtC_eq0 ?pnatr_eq0.
Qed.

Lemma on_outputs_traceless j : \tr (on_outputs j) = 0.
Proof.
rewrite /on_outputs.
by case: ifP; rewrite (trace_string output_bits_bijective) trace_Z ?mulr0 ?mul0r.
Qed.

Example identity_is_not_in_the_output_space : ~ in_output_space ocb 1%:M.
Proof.
case=> A traceless /(congr1 (fun M => \tr (1%:M *m M))).
rewrite trace_against_probe (ocb_probed _ traceless) big1 => [|j _]; last first.
  by rewrite mul1mx on_outputs_traceless mulr0.
by rewrite !mulr0 mul1mx mxtrace1 => /eqP; rewrite pnatr_eq0 gtn_eqF // card_H_gt0.
Qed.

Example no_same_time_unitary_orders_ocb U_I U_O : unitary U_I -> unitary U_O ->
  let U := tensor ins U_I U_O in
  ~ ordered [:: alice; bob] (U *m ocb *m dagger U) /\
  ~ ordered [:: bob; alice] (U *m ocb *m dagger U).
Proof.
apply: (same_time_obstruction (M := on_outputs) alice_then_bob isT) => [j|i j|c _ relation j].
- split; [exact: Z_on_each_output_is_in_the_output_space | | exact: on_outputs_traceless].
  rewrite /on_outputs.
  by case: ifP => _; apply: string_hermitian; do [apply: pauli_Z_hermitian | apply: dagger1].
- rewrite /on_outputs; case: ifP => _; case: ifP => _ //;
    by rewrite 2!(stringM output_bits_bijective) !mul1mx !mulmx1.
have := congr1 (fun M => \tr (on_outputs j *m M)) relation.
rewrite mulmx0 mxtrace0 mulmx_sumr raddf_sum /=.
rewrite (eq_bigr (fun i => (i == j)%:R * (c i * 4%:R))) => [|i _]; last first.
  by rewrite -scalemxAr mxtraceZ on_outputs_orthogonal mulrCA.
by rewrite sum_delta => /eqP; rewrite mulf_eq0 pnatr_eq0 orbF => /eqP.
Qed.
End OCB.
