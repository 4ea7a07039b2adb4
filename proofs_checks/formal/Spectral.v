(* The spectral theorem for Hermitian matrices, which MathComp 1.15 lacks. *)

From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Spectral.
Variable C : numClosedFieldType.

(** * The adjoint *)

Definition adjoint_mx m n (A : 'M[C]_(m, n)) := (map_mx conjC A)^T.

Lemma adjoint_mxE m n (A : 'M_(m, n)) i j : adjoint_mx A i j = (A j i)^*.
Proof. by rewrite !mxE. Qed.

Lemma adjoint_mxK m n (A : 'M_(m, n)) : adjoint_mx (adjoint_mx A) = A.
Proof. by apply/matrixP=> i j; rewrite !mxE conjCK. Qed.

Lemma adjoint_mxM m n p (A : 'M_(m, n)) (B : 'M_(n, p)) :
  adjoint_mx (A *m B) = adjoint_mx B *m adjoint_mx A.
Proof. by rewrite /adjoint_mx map_mxM trmx_mul. Qed.

Lemma adjoint_mxB m n (A B : 'M_(m, n)) : adjoint_mx (A - B) = adjoint_mx A - adjoint_mx B.
Proof. by apply/matrixP=> i j; rewrite !mxE rmorphB. Qed.

Lemma adjoint_mx0 m n : adjoint_mx (0 : 'M_(m, n)) = 0.
Proof. by rewrite /adjoint_mx map_mx0 trmx0. Qed.

Lemma adjoint_mx1 n : adjoint_mx (1%:M : 'M_n) = 1%:M.
Proof. by rewrite /adjoint_mx map_mx1 trmx1. Qed.

(** * Hermitian and unitary matrices *)

Definition hermitian_mx n (A : 'M[C]_n) := adjoint_mx A = A.
Definition unitary_mx n (U : 'M[C]_n) := U *m adjoint_mx U = 1%:M.

Lemma unitary_mx_left n (U : 'M_n) : unitary_mx U -> adjoint_mx U *m U = 1%:M.
Proof. exact: mulmx1C. Qed.

Lemma unitary_mx1 n : unitary_mx (1%:M : 'M_n).
Proof. by rewrite /unitary_mx adjoint_mx1 mulmx1. Qed.

Lemma unitary_mx_adjoint n (U : 'M_n) : unitary_mx U -> unitary_mx (adjoint_mx U).
Proof. by move/unitary_mx_left; rewrite /unitary_mx adjoint_mxK. Qed.

Lemma unitary_mxM n (U V : 'M_n) : unitary_mx U -> unitary_mx V -> unitary_mx (U *m V).
Proof. by move=> uU uV; rewrite /unitary_mx adjoint_mxM mulmxA -(mulmxA U) uV mulmx1. Qed.

Lemma unitary_mx_row_norm n (U : 'M_n) i : unitary_mx U -> \sum_j U i j * (U i j)^* = 1.
Proof.
move=> /matrixP/(_ i i); rewrite !mxE eqxx mulr1n => <-.
by apply: eq_bigr => j _; rewrite adjoint_mxE.
Qed.

Lemma unitary_mx_col_norm n (U : 'M_n) j : unitary_mx U -> \sum_i U i j * (U i j)^* = 1.
Proof.
move=> /unitary_mx_left/matrixP/(_ j j); rewrite !mxE eqxx mulr1n => <-.
by apply: eq_bigr => i _; rewrite adjoint_mxE mulrC.
Qed.

Lemma char_poly_unitary_invariant n (U A : 'M_n) :
  unitary_mx U -> char_poly (U *m A *m adjoint_mx U) = char_poly A.
Proof.
move=> uU; pose lift := @map_mx _ _ (@polyC C) n n.
have inverse : lift U *m lift (adjoint_mx U) = 1%:M by rewrite -map_mxM uU map_mx1.
rewrite /char_poly.
have -> : char_poly_mx (U *m A *m adjoint_mx U)
          = lift U *m char_poly_mx A *m lift (adjoint_mx U).
  by rewrite mulmxBr mulmxBl scalar_mxC -(mulmxA _ (lift U)) inverse mulmx1 -!map_mxM.
by rewrite !det_mulmx mulrAC -det_mulmx inverse det1 mul1r.
Qed.

(* The roots of a polynomial, with their multiplicities, are unique. *)
Lemma roots_unique (s t : seq C) :
  \prod_(x <- s) ('X - x%:P) = \prod_(x <- t) ('X - x%:P) -> perm_eq s t.
Proof.
elim: s t => [|x s IH] t same.
  by have := size_prod_XsubC t id; rewrite -same size_prod_XsubC; case: (t).
have /perm_to_rem t_split : x \in t by rewrite -root_prod_XsubC -same root_prod_XsubC mem_head.
rewrite (permPr t_split) perm_cons; apply: IH.
apply: (mulfI (negbT (polyXsubC_eq0 x))).
by move: same; rewrite (perm_big _ t_split) !big_cons.
Qed.

(** * The matrix with given eigenvectors and eigenvalues *)

(* U diag(l) U†, whose eigenvectors are the columns of U. *)
Definition spectral_mx n (U : 'M[C]_n) (l : 'I_n -> C) :=
  U *m diag_mx (\row_k l k) *m adjoint_mx U.

Section SpectralForm.
Variable n : nat.
Implicit Types (U V : 'M[C]_n) (l m : 'I_n -> C).

Lemma spectral_mxE U l i j : spectral_mx U l i j = \sum_k l k * (U i k * (U j k)^*).
Proof.
rewrite /spectral_mx mul_mx_diag mxE.
by apply: eq_bigr => k _; rewrite !mxE mulrCA mulrA.
Qed.

Lemma eq_spectral_mx U l m : l =1 m -> spectral_mx U l = spectral_mx U m.
Proof.
by move=> lm; apply/matrixP=> i j; rewrite !spectral_mxE; apply: eq_bigr => k _; rewrite lm.
Qed.

Lemma spectral_mx_conjugate V U l : V *m spectral_mx U l *m adjoint_mx V = spectral_mx (V *m U) l.
Proof. by rewrite /spectral_mx adjoint_mxM !mulmxA. Qed.

Lemma spectral_mxB U l m : spectral_mx U l - spectral_mx U m = spectral_mx U (fun k => l k - m k).
Proof.
apply/matrixP=> i j; rewrite [LHS]mxE [X in _ + X]mxE !spectral_mxE -sumrB.
by apply: eq_bigr => k _; rewrite mulrBl.
Qed.

Lemma spectral_mxM U l m : unitary_mx U ->
  spectral_mx U l *m spectral_mx U m = spectral_mx U (fun k => l k * m k).
Proof.
move=> uU; rewrite /spectral_mx !mulmxA -(mulmxA _ _ U) unitary_mx_left // mulmx1.
rewrite -(mulmxA U) mulmx_diag; congr (_ *m diag_mx _ *m _).
by apply/rowP=> k; rewrite !mxE.
Qed.

Lemma spectral_mx_hermitian U l : (forall k, l k \is Num.real) -> hermitian_mx (spectral_mx U l).
Proof.
move=> real_l; apply/matrixP=> i j; rewrite adjoint_mxE !spectral_mxE rmorph_sum.
by apply: eq_bigr => k _; rewrite !rmorphM conjCK (conj_Creal (real_l k)) [_^* * _]mulrC.
Qed.

Lemma trace_spectral_mx U l : unitary_mx U -> \tr (spectral_mx U l) = \sum_k l k.
Proof.
move=> uU; rewrite mxtrace_mulC mulmxA unitary_mx_left // mul1mx mxtrace_diag.
by apply: eq_bigr => k _; rewrite mxE.
Qed.

Lemma char_poly_spectral_mx U l :
  unitary_mx U -> char_poly (spectral_mx U l) = \prod_k ('X - (l k)%:P).
Proof.
move=> uU; rewrite char_poly_unitary_invariant // char_poly_trig ?diag_mx_is_trig //.
by apply: eq_bigr => k _; rewrite !mxE eqxx.
Qed.

(* The eigenvalues may be listed in any order. *)
Lemma spectral_mx_reorder U l (p : 'I_n -> 'I_n) : unitary_mx U -> injective p ->
  exists2 V, unitary_mx V & spectral_mx U l = spectral_mx V (l \o p).
Proof.
move=> uU inj_p; exists (\matrix_(i, k) U i (p k)); apply/matrixP=> i j.
  by rewrite -uU !mxE [RHS](reindex_inj inj_p); apply: eq_bigr => k _; rewrite !mxE.
by rewrite !spectral_mxE (reindex_inj inj_p); apply: eq_bigr => k _; rewrite !mxE.
Qed.

(* The list of eigenvalues is unique, up to its order. *)
Lemma spectrum_unique U V l m : unitary_mx U -> unitary_mx V ->
  spectral_mx U l = spectral_mx V m -> perm_eq (codom l) (codom m).
Proof.
move=> uU uV same; apply: roots_unique.
by rewrite !big_image /= -(char_poly_spectral_mx l uU) same char_poly_spectral_mx.
Qed.

End SpectralForm.

(** * The spectral theorem *)

Lemma normalise_row n (u : 'rV[C]_n) : u != 0 -> exists c, (c *: u) *m adjoint_mx (c *: u) = 1%:M.
Proof.
move=> u_neq0; pose norm2 := \sum_j u 0 j * (u 0 j)^*.
have norm2_ge0 : 0 <= norm2 by apply: sumr_ge0 => j _; apply: mul_conjC_ge0.
have norm2_neq0 : norm2 != 0.
  apply: contra u_neq0 => /eqP/psumr_eq0P vanish; apply/eqP/rowP=> j; rewrite mxE; apply/eqP.
  by rewrite -mul_conjC_eq0 vanish // => i _; apply: mul_conjC_ge0.
exists (sqrtC norm2^-1); apply/matrixP=> i j; rewrite !ord1 !mxE /=.
under eq_bigr do rewrite !mxE rmorphM mulrACA.
by rewrite -mulr_sumr geC0_conj ?sqrtC_ge0 ?invr_ge0 // -expr2 sqrtCK mulVf.
Qed.

(* A nonzero invariant subspace holds an eigenvector, since the field is algebraically closed. *)
Lemma invariant_subspace_eigenvector n (A S : 'M[C]_n) : S != 0 -> (S *m A <= S)%MS ->
  exists (u : 'rV_n) a, [/\ (u <= S)%MS, u *m adjoint_mx u = 1%:M & u *m A = a *: u].
Proof.
move=> S_neq0 invariant.
have /submxP[A' restricts] : (row_base S *m A <= row_base S)%MS.
  by rewrite (eqmxMr _ (eq_row_base S)) eq_row_base.
have /closed_rootP[a] : size (char_poly A') != 1%N by rewrite size_char_poly eqSS mxrank_eq0.
rewrite -eigenvalue_root_char => /eigenvalueP[v eigen_v v_neq0].
have /normalise_row[c unit_u] : v *m row_base S != 0 by rewrite mulmx_free_eq0 ?row_base_free.
exists (c *: (v *m row_base S)), a; split=> //.
  by rewrite scalemx_sub // mulmx_sub // eq_row_base.
by rewrite -scalemxAl -mulmxA restricts mulmxA eigen_v -scalemxAl !scalerA mulrC.
Qed.

(* Induction on k: the orthogonal complement of k eigenvectors is invariant. *)
Lemma orthonormal_eigenvectors n (A : 'M[C]_n) k : hermitian_mx A -> (k <= n)%N ->
  exists (Q : 'M_(k, n)) d, Q *m adjoint_mx Q = 1%:M /\ Q *m A = diag_mx d *m Q.
Proof.
move=> hA; elim: k => [_|k IH k_lt_n]; first by exists 0, 0; split; apply/matrixP=> -[].
have [Q [d [orthonormal_Q eigen_Q]]] := IH (ltnW k_lt_n).
have [||u [a [/sub_kermxP uQ unit_u eigen_u]]] :=
    @invariant_subspace_eigenvector n A (kermx (adjoint_mx Q)).
- by rewrite -mxrank_eq0 mxrank_ker -lt0n subn_gt0 (leq_ltn_trans (rank_leq_col _)).
- apply/sub_kermxP; rewrite -mulmxA -hA -adjoint_mxM eigen_Q adjoint_mxM.
  by rewrite mulmxA mulmx_ker mul0mx.
have Qu : Q *m adjoint_mx u = 0 by rewrite -[Q]adjoint_mxK -adjoint_mxM uQ adjoint_mx0.
rewrite -[k.+1]/(1 + k)%N; exists (col_mx u Q), (row_mx (const_mx a) d); split.
  rewrite /adjoint_mx map_col_mx tr_col_mx mul_col_row unit_u uQ Qu orthonormal_Q.
  by rewrite -scalar_mx_block.
rewrite diag_mx_row mul_block_col !mul0mx addr0 add0r mul_col_mx eigen_u eigen_Q.
by rewrite diag_const_mx mul_scalar_mx.
Qed.

Theorem spectral_theorem n (A : 'M[C]_n) : hermitian_mx A ->
  exists U l, [/\ unitary_mx U, forall k, l k \is Num.real & A = spectral_mx U l].
Proof.
move=> hA; have [Q [d [uQ eigen_Q]]] := orthonormal_eigenvectors hA (leqnn n).
exists (adjoint_mx Q), (d 0); split; first exact: unitary_mx_adjoint.
  have dE : diag_mx d = Q *m A *m adjoint_mx Q by rewrite eigen_Q -mulmxA uQ mulmx1.
  have : hermitian_mx (diag_mx d) by rewrite /hermitian_mx dE !adjoint_mxM adjoint_mxK hA mulmxA.
  by move=> /matrixP self k; apply/CrealP; have := self k k; rewrite !mxE eqxx.
rewrite /spectral_mx; have -> : \row_k d 0 k = d by apply/rowP=> k; rewrite mxE.
by rewrite adjoint_mxK -mulmxA -eigen_Q mulmxA unitary_mx_left // mul1mx.
Qed.

(** * Eigenvalues in decreasing order *)

Definition decreasing n (l : 'I_n -> C) := forall i j : 'I_n, (i <= j)%N -> l j <= l i.

Lemma sort_decreasing n (l : 'I_n -> C) : (forall k, l k \is Num.real) ->
  exists2 p : 'I_n -> 'I_n, injective p & decreasing (l \o p).
Proof.
move=> real_l; pose above i j := l j <= l i; pose s := sort above (enum 'I_n).
have size_s : size s = n by rewrite size_sort size_enum_ord.
have nthE (i j : 'I_n) : nth j s j = nth i s j by apply: set_nth_default; rewrite size_s.
exists (fun i => nth i s i) => i j.
  by rewrite (nthE i j) => /eqP; rewrite nth_uniq ?size_s ?sort_uniq ?enum_uniq // => /eqP/val_inj.
rewrite /= (nthE i j); apply: (@sorted_leq_nth _ above); rewrite ?inE ?size_s //.
- by move=> y x z xy yz; apply: le_trans yz xy.
- by move=> x; apply: lexx.
- by apply: sort_sorted => x y; apply: real_leVge.
Qed.

Theorem spectral_theorem_sorted n (A : 'M[C]_n) : hermitian_mx A ->
  exists U l, [/\ unitary_mx U, forall k, l k \is Num.real, decreasing l & A = spectral_mx U l].
Proof.
move=> /spectral_theorem[U [l [uU real_l ->]]]; have [p inj_p sorted_l] := sort_decreasing real_l.
have [V uV ->] := spectral_mx_reorder l uU inj_p.
by exists V, (l \o p); split=> // k; apply: real_l.
Qed.

Lemma decreasing_sorted n (l : 'I_n -> C) : decreasing l -> sorted >=%R (codom l).
Proof.
move=> sorted_l; rewrite codomE sorted_map.
have : sorted leq (map val (enum 'I_n)) by rewrite val_enum_ord iota_sorted.
by rewrite sorted_map; apply: sub_sorted => i j /sorted_l.
Qed.

Lemma decreasing_unique n (l m : 'I_n -> C) :
  decreasing l -> decreasing m -> perm_eq (codom l) (codom m) -> l =1 m.
Proof.
move=> /decreasing_sorted sorted_l /decreasing_sorted sorted_m same.
have /eq_in_map equal : codom l = codom m.
  by apply: sorted_eq sorted_l sorted_m same; [apply: ge_trans | apply: ge_anti].
by move=> k; apply: equal; rewrite mem_enum.
Qed.

(* Any decreasing list of the roots of the characteristic polynomial has an eigenbasis. *)
Lemma eigenbasis_of_roots n (A : 'M[C]_n) l :
  hermitian_mx A -> decreasing l -> char_poly A = \prod_k ('X - (l k)%:P) ->
  exists2 U, unitary_mx U & A = spectral_mx U l.
Proof.
move=> /spectral_theorem_sorted[U [m [uU _ sorted_m ->]]] sorted_l roots.
exists U => //; apply/eq_spectral_mx/decreasing_unique => //; apply: roots_unique.
by rewrite !big_image /= -roots char_poly_spectral_mx.
Qed.

End Spectral.
