(* Commuting Hermitian matrices of size d are diagonal together, so at most d - 1 traceless ones
   are independent. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section CommutingFamilies.
Variables (C : numClosedFieldType) (q : nat).

(* q commuting traceless Hermitian matrices, independent over the reals. *)
Record commuting_family n (M : 'I_q -> 'M[C]_n) : Prop := CommutingFamily {
  family_hermitian : forall j, hermitian_mx (M j);
  family_traceless : forall j, \tr (M j) = 0;
  family_commutes : forall i j, M i *m M j = M j *m M i;
  family_independent : forall c,
    (forall j, c j \is Num.real) -> \sum_j c j *: M j = 0 -> forall j, c j = 0 }.

Lemma hermitian_diagonalizable n (A : 'M[C]_n) : hermitian_mx A -> diagonalizable A.
Proof.
case/spectral_theorem=> U [l [uU _ ->]]; have [_ invertible] := mulmx1_unit uU.
exists (adjoint_mx U) => //; apply/diagonalizable_forPex; exists (\row_k l k).
by apply/(simmxP invertible); rewrite /spectral_mx !mulmxA unitary_mx_left // mul1mx.
Qed.

Theorem simultaneous_diagonalisation n (M : 'I_q -> 'M[C]_n) :
  (forall j, hermitian_mx (M j)) -> (forall i j, M i *m M j = M j *m M i) ->
  exists2 P, P \in unitmx & exists D : 'M_(q, n),
    forall j, M j = invmx P *m diag_mx (row j D) *m P.
Proof.
move=> hM commutes; have [P invertible /allP diagonal] : codiagonalizable (codom M).
  apply/codiagonalizableP; split=> [_ _ /codomP[i ->] /codomP[j ->]|_ /codomP[j ->]].
    exact: commutes.
  exact: hermitian_diagonalizable.
exists P => //; exists (\matrix_(j, k) conjmx P (M j) k k) => j.
have /diag_mxP[d dE] := diagonal _ (codom_f M j).
have -> : row j (\matrix_(j, k) conjmx P (M j) k k) = d.
  by apply/rowP=> k; rewrite 2!mxE dE mxE eqxx.
by rewrite -dE conjumx // !mulmxA mulmxKV // mulVmx // mul1mx.
Qed.

(* The real and the imaginary part of a relation between Hermitian matrices are relations. *)
Lemma family_independent_complex n (M : 'I_q -> 'M[C]_n) c :
  commuting_family M -> \sum_j c j *: M j = 0 -> forall j, c j = 0.
Proof.
case=> hM _ _ independent relation.
have conjugate : \sum_j (c j)^* *: M j = 0.
  rewrite -[RHS](adjoint_mx0 C) -[X in adjoint_mx X]relation; apply/matrixP=> x y.
  rewrite adjoint_mxE !summxE rmorph_sum; apply: eq_bigr => j _.
  by rewrite -{1}hM !mxE rmorphM.
have part z j : z * c j + (z * c j)^* = 0.
  apply: (independent (fun j => z * c j + (z * c j)^*)) => [i|].
    by apply/CrealP; rewrite rmorphD conjCK addrC.
  under eq_bigr do rewrite rmorphM scalerDl -!scalerA.
  by rewrite big_split -!scaler_sumr /= relation conjugate !scaler0 addr0.
move=> j; have /eqP := part (c j)^* j; rewrite -normCKC geC0_conj ?exprn_ge0 //.
by rewrite -mulr2n mulrn_eq0 sqrf_eq0 normr_eq0 => /eqP.
Qed.

(* The diagonals are q independent rows, all orthogonal to (1, ..., 1). *)
Theorem commuting_family_bound d (M : 'I_q -> 'M[C]_d) :
  (0 < d)%N -> commuting_family M -> (q < d)%N.
Proof.
move=> d_gt0 family; have [hM traceless commutes _] := family.
have [P invertible [D diagonal]] := simultaneous_diagonalisation hM commutes.
have /eqP rank_D : row_free D.
  apply: inj_row_free => c relation; apply/rowP=> j; rewrite mxE.
  apply: (family_independent_complex (c := c 0) family).
  transitivity (invmx P *m diag_mx (c *m D) *m P); last by rewrite relation linear0 mulmx0 mul0mx.
  rewrite [c *m D]mulmx_sum_row linear_sum mulmx_sumr mulmx_suml; apply: eq_bigr => i _.
  by rewrite diagonal linearZ /= -scalemxAr -scalemxAl.
pose ones : 'cV[C]_d := const_mx 1.
have /mulmx0_rank_max : D *m ones = 0.
  apply/colP=> j; rewrite !mxE -[RHS](traceless j) diagonal mxtrace_mulC mulmxA mulmxV //.
  by rewrite mul1mx mxtrace_diag; apply: eq_bigr => k _; rewrite !mxE mulr1.
apply: leq_trans; rewrite rank_D -addn1 leq_add2l lt0n mxrank_eq0.
by apply/eqP=> /colP/(_ (Ordinal d_gt0))/eqP; rewrite !mxE oner_eq0.
Qed.

Lemma commuting_family_conjugate n (U : 'M[C]_n) (M : 'I_q -> 'M_n) :
  unitary_mx U -> commuting_family M -> commuting_family (fun j => U *m M j *m adjoint_mx U).
Proof.
move=> /unitary_mx_left uU [hM traceless commutes independent]; split=> [j|j|i j|c real_c].
- by rewrite /hermitian_mx !adjoint_mxM adjoint_mxK hM mulmxA.
- by rewrite mxtrace_mulC mulmxA uU mul1mx.
- by rewrite !mulmxA -!(mulmxA _ _ U) uU !mulmx1 -!(mulmxA U (M _) (M _)) commutes.
move=> /(congr1 (fun A => adjoint_mx U *m A *m U)); rewrite mulmx0 mul0mx => relation.
apply: independent => //; rewrite -[RHS]relation mulmx_sumr mulmx_suml; apply: eq_bigr => j _.
by rewrite -scalemxAr -scalemxAl !mulmxA uU mul1mx -mulmxA uU mulmx1.
Qed.

(* The same bound for matrices N ⊗ 1, where place (a, b) is the index of |a> ⊗ |b>. *)
Theorem commuting_family_factor_bound n d e (place : 'I_d * 'I_e -> 'I_n) (M : 'I_q -> 'M[C]_n) :
  (0 < d)%N -> (0 < e)%N -> bijective place -> commuting_family M ->
  (forall j, exists N : 'M_d, forall a a' b b',
     M j (place (a, b)) (place (a', b')) = N a a' * (b == b')%:R) ->
  (q < d)%N.
Proof.
move=> d_gt0 e_gt0 bij_place [hM traceless commutes independent] /fin_all_exists[N factor].
pose b0 := Ordinal e_gt0.
have corner j a a' : N j a a' = M j (place (a, b0)) (place (a', b0)) by rewrite factor eqxx mulr1.
have sum_places (f : 'I_n -> C) : \sum_x f x = \sum_a \sum_b f (place (a, b)).
  by rewrite pair_big (reindex place) /=; [apply: eq_bigr => -[] | apply: onW_bij].
have product i j a a' : (N i *m N j) a a' = (M i *m M j) (place (a, b0)) (place (a', b0)).
  rewrite !mxE sum_places; apply: eq_bigr => x _; rewrite (bigD1 b0) //= -!corner big1 ?addr0 //.
  by move=> b /negbTE other; rewrite (factor j) other !mulr0.
apply: (commuting_family_bound (M := N)) => //; split=> [j|j|i j|c real_c relation].
- by apply/matrixP=> a a'; rewrite adjoint_mxE !corner -adjoint_mxE hM.
- have /eqP : \tr (N j) *+ e = 0.
    rewrite -(traceless j) [RHS]sum_places -sumrMnl; apply: eq_bigr => a _.
    by under eq_bigr do rewrite factor eqxx mulr1; rewrite sumr_const card_ord.
  by rewrite mulrn_eq0 gtn_eqF // => /eqP.
- by apply/matrixP=> a a'; rewrite !product commutes.
apply: independent => //; apply/matrixP=> x y; have [split_place _ placeK] := bij_place.
rewrite -(placeK x) -(placeK y); case: (split_place x) (split_place y) => [a b] [a' b'].
transitivity ((\sum_j c j *: N j) a a' * (b == b')%:R); last by rewrite relation !mxE mul0r.
by rewrite !summxE mulr_suml; apply: eq_bigr => j _; rewrite !mxE factor mulrA.
Qed.

End CommutingFamilies.
