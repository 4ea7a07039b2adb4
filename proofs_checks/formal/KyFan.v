(* Ky Fan's maximum principle: over the projectors P of rank r, the largest value of tr (P H) is
   the sum of the r largest eigenvalues of H. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section KyFan.
Variable C : numClosedFieldType.

Lemma sum_indicator_below n r : (r <= n)%N -> \sum_(k < n) (k < r)%:R = r%:R :> C.
Proof.
move=> r_le_n; rewrite -[in RHS](card_ord r) -sumr_const (big_ord_widen n (fun=> 1)) //.
by rewrite [RHS]big_mkcond; apply: eq_bigr => k _; case: ifP.
Qed.

Lemma sum_below n r (l : 'I_n -> C) : \sum_(k < n | (k < r)%N) l k = \sum_(k < n) (k < r)%:R * l k.
Proof. by rewrite big_mkcond; apply: eq_bigr => k _; case: ifP; rewrite ?mul1r ?mul0r. Qed.

(* Weights between 0 and 1 that add up to r do best on the r largest values. *)
Lemma weighted_sum_le_largest n r (l w : 'I_n -> C) :
  decreasing l -> (forall k, 0 <= w k <= 1) -> \sum_k w k = r%:R ->
  \sum_k w k * l k <= \sum_(k < n | (k < r)%N) l k.
Proof.
move=> sorted_l bounded total.
have r_le_n : (r <= n)%N.
  rewrite -(ler_nat C) -total -[in n%:R](card_ord n) -sumr_const.
  by apply: ler_sum => k _; case/andP: (bounded k).
case: n => [|n] in l w sorted_l bounded total r_le_n *; first by rewrite !big_ord0.
pose threshold := l (Ordinal (geq_minr r n : minn r n < n.+1)%N).
have : 0 <= \sum_(k < n.+1) ((k < r)%:R - w k) * (l k - threshold).
  apply: sumr_ge0 => k _; have /andP[w_ge0 w_le1] := bounded k.
  case: (ltnP k r) => [k_lt_r|r_le_k].
    by rewrite mulr_ge0 // subr_ge0 // sorted_l //= leq_min (ltnW k_lt_r) leq_ord.
  by rewrite mulr_le0 // subr_le0 // sorted_l //= geq_min r_le_k.
rewrite (eq_bigr _ (fun k _ => mulrBr _ _ _)).
rewrite sumrB -mulr_suml sumrB total sum_indicator_below // subrr mul0r subr0.
by rewrite (eq_bigr _ (fun k _ => mulrBl _ _ _)) sumrB subr_ge0 sum_below.
Qed.

Definition projector_mx n (P : 'M[C]_n) := hermitian_mx P /\ P *m P = P.

Lemma trace_idempotent_mx n (P : 'M[C]_n) : P *m P = P -> \tr P = (\rank P)%:R.
Proof.
move=> idempotent; rewrite -[in LHS](mulmx_base P) mxtrace_mulC -mxtrace1; congr (\tr _).
apply: (row_free_inj (row_base_free P)); apply: (row_full_inj (col_base_full P)).
by rewrite mul1mx -[_ *m _ *m row_base P]mulmxA mulmxA !mulmx_base.
Qed.

Lemma projector_mx_complement n (P : 'M_n) : projector_mx P -> projector_mx (1%:M - P).
Proof.
case=> hP idempotent; split; first by rewrite /hermitian_mx adjoint_mxB adjoint_mx1 hP.
by rewrite mulmxBl mul1mx mulmxBr mulmx1 idempotent subrr subr0.
Qed.

Lemma projector_mx_conjugate n (U P : 'M_n) :
  unitary_mx U -> projector_mx P -> projector_mx (adjoint_mx U *m P *m U).
Proof.
move=> uU [hP idempotent]; split.
  by rewrite /hermitian_mx !adjoint_mxM adjoint_mxK hP mulmxA.
by rewrite !mulmxA -(mulmxA _ U) uU mulmx1 -(mulmxA _ P P) idempotent.
Qed.

Lemma projector_mx_diagonal n (P : 'M_n) k : projector_mx P -> 0 <= P k k <= 1.
Proof.
have diagonal_ge0 (Q : 'M_n) : projector_mx Q -> 0 <= Q k k.
  case=> hQ <-; rewrite -{2}hQ mxE.
  by apply: sumr_ge0 => j _; rewrite adjoint_mxE mul_conjC_ge0.
move=> pP; rewrite diagonal_ge0 //=.
by have /diagonal_ge0 := projector_mx_complement pP; rewrite !mxE eqxx subr_ge0.
Qed.

Theorem ky_fan_bound n r (U P : 'M[C]_n) l :
  unitary_mx U -> decreasing l -> projector_mx P -> \tr P = r%:R ->
  \tr (P *m spectral_mx U l) <= \sum_(k < n | (k < r)%N) l k.
Proof.
move=> uU sorted_l /(projector_mx_conjugate uU) pQ trace_P; set Q := _ *m U in pQ.
have -> : \tr (P *m spectral_mx U l) = \sum_k Q k k * l k.
  rewrite /spectral_mx mulmxA mxtrace_mulC !mulmxA -/Q mul_mx_diag.
  by apply: eq_bigr => k _; rewrite mxE [X in _ * X]mxE.
apply: weighted_sum_le_largest => // [k|]; first exact: projector_mx_diagonal.
by rewrite -/(\tr Q) mxtrace_mulC mulmxA uU mul1mx.
Qed.

Theorem ky_fan_attained n r (U : 'M[C]_n) l : unitary_mx U -> (r <= n)%N ->
  exists P, [/\ projector_mx P, \tr P = r%:R
              & \tr (P *m spectral_mx U l) = \sum_(k < n | (k < r)%N) l k].
Proof.
move=> uU r_le_n; exists (spectral_mx U (fun k => (k < r)%:R)); split.
- split; first by apply: spectral_mx_hermitian => k; apply: realn.
  by rewrite spectral_mxM //; apply: eq_spectral_mx => k; rewrite -natrM mulnb andbb.
- by rewrite trace_spectral_mx // sum_indicator_below.
- by rewrite spectral_mxM // trace_spectral_mx // sum_below.
Qed.

End KyFan.
