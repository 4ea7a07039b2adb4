(* Unitary equivalence, and what it preserves. The two operators may act on different spaces of
   the same dimension, so that renaming a basis is one more equivalence. *)

From mathcomp Require Import all_ssreflect perm all_algebra.
From CausalSpec Require Import Statements Spectral Operators.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Equivalence.
Variable C : numClosedFieldType.
Implicit Types S T : finType.

Definition equivalent m n (A : 'M[C]_m) (B : 'M[C]_n) : Prop :=
  exists U, [/\ U *m dagger U = 1%:M, dagger U *m U = 1%:M & A = U *m B *m dagger U].

Lemma equivalent_conjugate n (U A : 'M[C]_n) : unitary U -> equivalent (U *m A *m dagger U) A.
Proof. by move=> unitary_U; exists U; split=> //; apply: mulmx1C. Qed.

Lemma equivalent_sym m n (A : 'M_m) (B : 'M_n) : equivalent A B -> equivalent B A.
Proof.
case=> U [right left ->]; exists (dagger U); rewrite daggerK; split=> //.
by rewrite !mulmxA left mul1mx -mulmxA left mulmx1.
Qed.

Lemma equivalent_trans m n p (A : 'M_m) (B : 'M_n) (D : 'M_p) :
  equivalent A B -> equivalent B D -> equivalent A D.
Proof.
case=> U [rightU leftU ->] [V [rightV leftV ->]]; exists (U *m V); rewrite daggerM !mulmxA.
by rewrite -(mulmxA U V) rightV -(mulmxA (dagger V)) leftU !mulmx1.
Qed.

Lemma equivalent_relabel S T (g : S -> T) (A : operator C T) :
  bijective g -> equivalent (relabel g A) A.
Proof.
move=> bij_g; exists (selection C g); split; last exact: relabelE.
  by rewrite -(relabel1 C (bij_inj bij_g)) relabelE mulmx1.
apply: entryP => x y; rewrite entryM entry1 -(sum_delta x (fun z => (z == y)%:R)).
rewrite -(sum_bijection _ bij_g); apply: eq_bigr => z _.
by rewrite entry_dagger !entryE conjC_nat !(eq_sym (g z)).
Qed.

Lemma equivalent_pad S T (T' : finType) (A : operator C T) (B : operator C T') :
  equivalent A B -> equivalent (pad S A) (pad S B).
Proof.
case=> U [right left ->]; exists (kron (1%:M : operator C S) U).
by rewrite kron_dagger dagger1 !kronM !mulmx1 right left !kron1.
Qed.

(* The spectral theorem. *)
Lemma diagonal_form T (A : operator C T) : hermitian A ->
  exists2 f : T -> C, (forall x, f x \is Num.real) & equivalent A (diagonal f).
Proof.
case/spectral_theorem=> U [l [unitary_U real_l ->]]; exists (l \o enum_rank) => [x|].
  exact: real_l.
have -> : diagonal (l \o enum_rank) = diag_mx (\row_k l k).
  by congr diag_mx; apply/rowP=> k; rewrite !mxE /= enum_valK.
exact: equivalent_conjugate.
Qed.

(** * Invariants *)

Section Invariants.
Variables (m n : nat) (A : 'M[C]_m) (B : 'M[C]_n).
Hypothesis AB : equivalent A B.

Lemma equivalent_trace : \tr A = \tr B.
Proof. by case: AB => U [_ left ->]; rewrite mxtrace_mulC mulmxA left mul1mx. Qed.

Lemma equivalent_positive : positive B -> positive A.
Proof. by case: AB => U [_ _ ->]; apply: positive_conjugate. Qed.

Lemma equivalent_shift x : equivalent (A - x%:M) (B - x%:M).
Proof.
case: AB => U [right left ->]; exists U; split=> //.
by rewrite mulmxBr mulmxBl mul_mx_scalar -scalemxAl right scalemx1.
Qed.

Lemma equivalent_rank_le : (\rank A <= \rank B)%N.
Proof. by case: AB => U [_ _ ->]; apply: leq_trans (mxrankM_maxl _ _) (mxrankM_maxr _ _). Qed.

Lemma equivalent_size : m = n.
Proof.
case: AB => U [right left _]; apply/eqP.
by rewrite -(eqr_nat C) -!mxtrace1 -right -left mxtrace_mulC.
Qed.
End Invariants.

Lemma equivalent_rank m n (A : 'M_m) (B : 'M_n) : equivalent A B -> \rank A = \rank B.
Proof. by move=> AB; apply/eqP; rewrite eqn_leq !equivalent_rank_le //; apply: equivalent_sym. Qed.

Lemma equivalent_multiplicity m n (A : 'M_m) (B : 'M_n) x :
  equivalent A B -> multiplicity A x = multiplicity B x.
Proof.
move=> AB; rewrite /multiplicity !mxrank_ker (equivalent_rank (equivalent_shift AB x)).
by congr (_ - _)%N; apply: equivalent_size AB.
Qed.

(** * The rank and the multiplicities of a diagonal operator *)

Lemma rank_diag_mx n (d : 'rV[C]_n) : \rank (diag_mx d) = (\sum_i (d 0%R i != 0%R))%N.
Proof.
elim: n d => [|n IH] d; first by rewrite big_ord0 flatmx0 mxrank0.
rewrite big_ord_recl; rewrite -[n.+1]/(1 + n)%N in d *.
rewrite -[d in LHS]hsubmxK diag_mx_row rank_diag_block_mx IH; congr (_ + _)%N.
  have -> : diag_mx (lsubmx d) = (d 0 ord0)%:M.
    by rewrite [LHS]mx11_scalar !mxE lshift0.
  by rewrite rank_rV -scalemx1 scaler_eq0 oner_eq0 orbF.
by apply: eq_bigr => i _; rewrite mxE rshift1.
Qed.

Lemma rank_diagonal T (f : T -> C) : \rank (diagonal f) = (\sum_x (f x != 0%R))%N.
Proof.
rewrite rank_diag_mx [RHS](reindex (@enum_val T T)); last exact/onW_bij/enum_val_bij.
by apply: eq_bigr => i _; rewrite mxE.
Qed.

Lemma multiplicity_diagonal T (f : T -> C) a : multiplicity (diagonal f) a = (\sum_x (f x == a))%N.
Proof.
rewrite /multiplicity mxrank_ker.
have -> : diagonal f - a%:M = diagonal (fun x => f x - a).
  by apply: entryP => x y; rewrite entryB entry_scalar !entry_diagonal mulrBr.
rewrite rank_diagonal; apply/(canLR (addnK _)); rewrite -big_split -sum1_card /=.
by apply: eq_bigr => x _; rewrite subr_eq0; case: eqP.
Qed.

Lemma multiplicity_count T (f : T -> C) a : multiplicity (diagonal f) a = count_mem a (codom f).
Proof.
rewrite multiplicity_diagonal count_map -sum1_count big_enum_cond [RHS]big_mkcond /=.
by apply: eq_bigr => x _; case: eqP.
Qed.

Lemma multiplicity_pad S T (A : operator C T) a :
  hermitian A -> multiplicity (pad S A) a = (#|S| * multiplicity A a)%N.
Proof.
case/diagonal_form=> f _ Af.
rewrite (equivalent_multiplicity _ (equivalent_pad S Af)) (equivalent_multiplicity _ Af).
rewrite pad_diagonal !multiplicity_diagonal -sum_nat_const.
by rewrite pair_big.
Qed.

(* Diagonal operators with the same multiplicities differ by a renaming of the basis. *)
Lemma equivalent_diagonals S T (f : S -> C) (g : T -> C) :
  multiplicity (diagonal f) =1 multiplicity (diagonal g) -> equivalent (diagonal f) (diagonal g).
Proof.
move=> same.
have permuted : perm_eq (codom f) (codom g).
  by apply/allP=> a _; apply/eqP; rewrite -!multiplicity_count.
have same_size : #|S| = #|T| by rewrite -(size_codom f) -(size_codom g) (perm_size permuted).
have /tuple_permP[p f_from_g] : perm_eq (codom f) (codom_tuple g) by [].
pose h x := enum_val (p (cast_ord same_size (enum_rank x))).
have inj_h : injective h.
  by move=> x y /enum_val_inj/perm_inj/cast_ord_inj/enum_rank_inj.
have fh x : f x = g (h x).
  have := congr1 (fun s => s`_(cast_ord same_size (enum_rank x))) f_from_g.
  by rewrite nth_mktuple (tnth_nth 0) /= !nth_codom enum_rankK.
have -> : diagonal f = relabel h (diagonal g).
  by apply: entryP => x y; rewrite entryE !entry_diagonal (inj_eq inj_h) fh.
by apply/equivalent_relabel/(inj_card_bij inj_h); rewrite same_size.
Qed.

(* Hermitian operators with the same multiplicities are unitarily equivalent. *)
Lemma same_multiplicities S T (A : operator C S) (B : operator C T) :
  hermitian A -> hermitian B -> multiplicity A =1 multiplicity B -> equivalent A B.
Proof.
case/diagonal_form=> f _ Af /diagonal_form[g _ Bg] same.
apply: (equivalent_trans Af); apply: equivalent_trans (equivalent_sym Bg).
apply: equivalent_diagonals => a.
by rewrite -(equivalent_multiplicity _ Af) -(equivalent_multiplicity _ Bg).
Qed.

(* If |S| divides every multiplicity, the operator is 1_S ⊗ (a diagonal one) in some basis. *)
Lemma divisible_multiplicities S T (R : finType) (A : operator C R) :
  hermitian A -> (0 < #|S|)%N -> #|R| = (#|S| * #|T|)%N ->
  (forall a, #|S| %| multiplicity A a)%N ->
  exists f : T -> C, equivalent A (pad S (diagonal f)).
Proof.
case/diagonal_form=> g _ Ag S_gt0 size_R divides.
have counts a : multiplicity A a = count_mem a (codom g).
  by rewrite (equivalent_multiplicity _ Ag) multiplicity_count.
pose part := flatten [seq nseq (multiplicity A a %/ #|S|) a | a <- undup (codom g)].
have count_part a : (count_mem a part * #|S| = multiplicity A a)%N.
  rewrite count_flatten sumnE !big_map; under eq_bigr do rewrite count_nseq /=.
  have [occurs|absent] := boolP (a \in codom g).
    rewrite (bigD1_seq a) ?undup_uniq ?mem_undup //= big1 => [|c /negbTE-> //].
    by rewrite eqxx mul1n addn0 divnK.
  rewrite big1_seq => [|c]; first by rewrite counts (count_memPn absent).
  by rewrite mem_undup /=; case: eqP absent => // -> /negbTE->.
have /perm_size : perm_eq (flatten (nseq #|S| part)) (codom g).
  by apply/allP=> a _; apply/eqP; rewrite count_flatten map_nseq sumn_nseq count_part.
rewrite size_flatten /shape map_nseq sumn_nseq size_codom [in RHS]size_R mulnC => /eqP.
rewrite eqn_pmul2l // => /eqP size_part; pose f (x : T) := part`_(enum_rank x).
have values : codom f = part.
  apply: (@eq_from_nth _ 0) => [|i]; rewrite size_codom // => lt_i.
  by rewrite (nth_codom _ _ (Ordinal lt_i)) /f enum_valK.
exists f; apply: (equivalent_trans Ag); rewrite pad_diagonal; apply: equivalent_diagonals => a.
rewrite -(equivalent_multiplicity _ Ag) -count_part -values -multiplicity_count.
by rewrite !multiplicity_diagonal mulnC -sum_nat_const pair_big.
Qed.
End Equivalence.
