(* Proposition 2. A same-time unitary conjugates the output space, and the output space of an
   ordered process acts on the earlier agent's output alone. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Spectral CommutingFamilies Operators Equivalence.
From CausalSpec Require Import Replacement Validity Multiplicities.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * The output space under a same-time unitary *)

Lemma same_traces (C : numClosedFieldType) n (A B : 'M[C]_n) :
  (forall Y, \tr (Y *m A) = \tr (Y *m B)) -> A = B.
Proof.
have probe (M : 'M[C]_n) i j : \tr (delta_mx j i *m M) = M i j.
  rewrite -(mul_delta_mx (0 : 'I_1)) -mulmxA mxtrace_mulC -rowE -colE.
  by rewrite /mxtrace big_ord1 !mxE.
by move=> same; apply/matrixP=> i j; rewrite -!probe.
Qed.

Lemma trace_conjugate (C : numClosedFieldType) n (Y U A : 'M[C]_n) :
  \tr (Y *m (U *m A *m dagger U)) = \tr (dagger U *m Y *m U *m A).
Proof. by rewrite mulmxA mxtrace_mulC !mulmxA. Qed.

Section Covariance.
Variables (C : numClosedFieldType) (L : layout).
Implicit Types (X : {set wire L}) (W : operator C (H_tot L)).

Lemma tensorM X (A A' : operator C (H_ X)) B B' :
  tensor X A B *m tensor X A' B' = tensor X (A *m A') (B *m B').
Proof. by rewrite !tensorE relabelM ?kronM //; apply: cut_bijective. Qed.

Lemma tensor_dagger X (A : operator C (H_ X)) B :
  dagger (tensor X A B) = tensor X (dagger A) (dagger B).
Proof. by apply: entryP => x y; rewrite !(entry_dagger, entryE) rmorphM. Qed.

Lemma relabel_join_tensor X (A : operator C (H_ X)) B :
  relabel (@join L X) (tensor X A B) = kron A B.
Proof. by rewrite tensorE (relabelK (@joinK L X)). Qed.

(* tr[B tr_X((A ⊗ 1) W)] = tr[(A ⊗ B) W]. *)
Lemma trace_against_probe X A B W :
  \tr (B *m partial_trace X (tensor X A 1%:M *m W)) = \tr (tensor X A B *m W).
Proof.
rewrite partial_traceE -trace_pad_mul /pad -relabel_join_tensor (relabelM _ _ (join_bijective X)).
rewrite (equivalent_trace (equivalent_relabel _ (join_bijective X))).
by rewrite mulmxA tensorM mul1mx mulmx1.
Qed.

Lemma output_space_covariant W B U_I U_O : unitary U_I -> in_output_space W B ->
  let U := tensor (inputs L) U_I U_O in
  in_output_space (U *m W *m dagger U) (U_O *m B *m dagger U_O).
Proof.
move=> /mulmx1C isometry [A traceless ->] /=; exists (U_I *m A *m dagger U_I).
  by rewrite mxtrace_mulC mulmxA isometry mul1mx.
apply: same_traces => Y; rewrite trace_conjugate [LHS]trace_against_probe.
rewrite [RHS]trace_against_probe trace_conjugate tensor_dagger 2!tensorM.
by congr (\tr (tensor _ _ _ *m _)); rewrite !mulmxA isometry mul1mx -mulmxA isometry mulmx1.
Qed.

Lemma entry_probed X A W u v :
  entry (partial_trace X (tensor X A 1%:M *m W)) u v
  = \sum_i \sum_j entry A i j * entry W (join (j, u)) (join (i, v)).
Proof.
rewrite partial_traceE -(relabelM _ _ (join_bijective X)) relabel_join_tensor entryE.
apply: eq_bigr => i _; rewrite entryM sum_pair; apply: eq_bigr => j _.
by under eq_bigr do rewrite !entryE entry1 /= eq_sym mulrAC mulrC; rewrite sum_delta.
Qed.
End Covariance.

(** * The output space of a process with the order A ≺ B *)

Lemma two_wires_bijective (L : layout) (X : {set wire L}) v w (in_v : v \in X) (in_w : w \in X) :
  v != w -> X \subset [set v; w] ->
  bijective (fun u : H_ X => (u (exist _ v in_v) : 'I_(dim v), u (exist _ w in_w) : 'I_(dim w))).
Proof.
move=> distinct only; apply: inj_card_bij.
  move=> u u' [same_v same_w]; apply/ffunP=> -[x member].
  have /set2P[is_v|is_w] := subsetP only x member; subst x.
    by rewrite (bool_irrelevance member in_v).
  by rewrite (bool_irrelevance member in_w).
have -> : X = [set v; w] by apply/eqP; rewrite eqEsubset only subUset !sub1set in_v.
by rewrite card_H card_prod !card_ord big_setU1 ?big_set1 ?inE.
Qed.

Section TwoAgents.
Variables (C : numClosedFieldType) (L : layout) (A B : agent L).
Hypothesis total : total_order [:: A; B].
Local Notation outputs := (~: inputs L).

Fact output_in_outputs (k : agent L) : output k \in outputs.
Proof. by rewrite !inE. Qed.

Definition value_at k (u : H_ outputs) : 'I_(d_out k) :=
  u (exist _ (output k) (output_in_outputs k)).

Lemma join_output i (u : H_ outputs) k : join (i, u) (output k) = value_at k u.
Proof. by have [_ {2}<-] := joinK (i, u); rewrite /value_at [RHS]ffunE. Qed.

Lemma join_input i (u v : H_ outputs) k : join (i, u) (input k) = join (i, v) (input k).
Proof.
have member : input k \in inputs L by rewrite inE.
have [/ffunP/(_ (exist _ (input k) member)) + _] := joinK (i, u); rewrite ffunE => ->.
by have [/ffunP/(_ (exist _ (input k) member)) + _] := joinK (i, v); rewrite ffunE => ->.
Qed.

Lemma output_values_bijective : bijective (fun u => (value_at A u, value_at B u)).
Proof.
apply: (@two_wires_bijective L outputs (output A) (output B)).
  by have := total_order_uniq total; rewrite /= inE andbT.
by apply/subsetP=> -[] k; rewrite !inE // => _; have := total_order_mem k total; rewrite !inE.
Qed.

Lemma ordered_output_space (W : operator C (H_tot L)) M (label : _ -> H_ outputs) :
  (forall p, (value_at A (label p), value_at B (label p)) = p) ->
  ordered [:: A; B] W -> in_output_space W M ->
  exists N : 'M_(d_out A), forall a a' b b',
    entry M (label (a, b)) (label (a', b')) = N a a' * (b == b')%:R.
Proof.
move=> values /(@last_output_is_open _ _ [:: A])[K _ ->] [probe _ ->].
pose b0 := Ordinal (d_out_gt0 B).
pose rest i a b := restrict (~: [set output B]) (join (i, label (a, b))).
have ignores_B i a b : rest i a b = rest i a b0.
  apply/ffunP=> -[[k|k] member]; rewrite [LHS]ffunE [RHS]ffunE /=; first exact: join_input.
  rewrite !join_output; have := total_order_mem k total; rewrite !inE => /orP[]/eqP is_k.
    by subst k; have [-> _] := values (a, b); have [-> _] := values (a, b0).
  by exfalso; rewrite is_k !inE eqxx in member.
exists (\matrix_(a, a') \sum_i \sum_j
          entry probe i j * ((d_out B)%:R^-1 * entry K (rest j a b0) (rest i a' b0))).
move=> a a' b b'; rewrite entry_probed mxE mulr_suml; apply: eq_bigr => i _.
rewrite mulr_suml; apply: eq_bigr => j _.
rewrite entryE entry_scalar agree_restrict agree1 !join_output -!/(rest _ _ _).
have [_ ->] := values (a, b); have [_ ->] := values (a', b').
rewrite (ignores_B _ _ b) (ignores_B _ _ b').
by rewrite -!mulrA [_ * (b == b')%:R]mulrC [_^-1 * (_%:R * _)]mulrCA.
Qed.

Lemma same_time_order_bounds_family (W : operator C (H_tot L)) q M U_I U_O :
  unitary U_I -> unitary U_O -> (forall j : 'I_q, in_output_space W (M j)) -> commuting_family M ->
  let U := tensor (inputs L) U_I U_O in
  ordered [:: A; B] (U *m W *m dagger U) -> (q < d_out A)%N.
Proof.
move=> unitary_I unitary_O inside /(commuting_family_conjugate unitary_O) family /= ordered_W.
have [label labelK values] := output_values_bijective.
apply: (commuting_family_factor_bound (place := enum_rank \o label) _ _ _ family).
- exact: d_out_gt0.
- exact: d_out_gt0.
- exact: bij_comp (enum_rank_bij _) (Bijective values labelK).
- by move=> j; apply: ordered_output_space values ordered_W _; apply: output_space_covariant.
Qed.
End TwoAgents.

Theorem same_time_obstruction : prop2_same_time_statement.
Proof.
move=> C L A B W q M total large members commutes independent U_I U_O unitary_I unitary_O.
have inside j : in_output_space W (M j) by case: (members j).
have family : commuting_family M by split=> // j; case: (members j).
have reversed : total_order [:: B; A] by apply: perm_trans total; rewrite (perm_catC [:: B]).
move: large; rewrite subn1 prednK ?leq_max ?d_out_gt0 // geq_max => /andP[reaches_A reaches_B].
have bound := same_time_order_bounds_family _ unitary_I unitary_O inside family.
by split=> [/(bound _ _ total)|/(bound _ _ reversed)]; apply/negP; rewrite -leqNgt.
Qed.
