(* Operators whose basis is a finite set: entries, tensor products, partial traces, positivity. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Operators.
Variable C : numClosedFieldType.
Implicit Types R S T : finType.
Local Notation linear_map S T := 'M[C]_(#|S|, #|T|).

(** * Finite sums *)

Lemma sum_enum T (f : T -> C) : \sum_x f x = \sum_(i < #|T|) f (enum_val i).
Proof. by rewrite (reindex (@enum_val T T)) //; apply/onW_bij/enum_val_bij. Qed.

Lemma sum_pair S T (f : S * T -> C) : \sum_p f p = \sum_s \sum_t f (s, t).
Proof. by rewrite pair_big; apply: eq_bigr => -[]. Qed.

Lemma sum_bijection S T (g : S -> T) (f : T -> C) : bijective g -> \sum_x f (g x) = \sum_y f y.
Proof. by move=> bij_g; rewrite (reindex g) //; apply: onW_bij. Qed.

Lemma sum_delta T (a : T) (f : T -> C) : \sum_x (x == a)%:R * f x = f a.
Proof.
by rewrite (bigD1 a) //= eqxx mul1r big1 ?addr0 // => x /negbTE->; rewrite mul0r.
Qed.

Lemma sum_constant T (c : C) : \sum_(x : T) c = #|T|%:R * c.
Proof. by rewrite sumr_const mulr_natl. Qed.

Lemma delta_and (a b : bool) : (a && b)%:R = a%:R * b%:R :> C.
Proof. by rewrite -natrM mulnb. Qed.

(** * The adjoint *)

Lemma daggerK m n (A : 'M[C]_(m, n)) : dagger (dagger A) = A.
Proof. exact: adjoint_mxK. Qed.

Lemma daggerM m n p (A : 'M[C]_(m, n)) (B : 'M_(n, p)) : dagger (A *m B) = dagger B *m dagger A.
Proof. exact: adjoint_mxM. Qed.

Lemma daggerB m n (A B : 'M[C]_(m, n)) : dagger (A - B) = dagger A - dagger B.
Proof. exact: adjoint_mxB. Qed.

Lemma daggerZ m n c (A : 'M[C]_(m, n)) : dagger (c *: A) = c^* *: dagger A.
Proof. by apply/matrixP=> i j; rewrite !mxE rmorphM. Qed.

Lemma dagger1 n : dagger (1%:M : 'M[C]_n) = 1%:M.
Proof. exact: adjoint_mx1. Qed.

(** * Entries *)

Lemma entryE S T (f : S -> T -> C) x y : entry (of_entries f) x y = f x y.
Proof. by rewrite /entry mxE !enum_rankK. Qed.

Lemma entryP S T (A B : linear_map S T) : (forall x y, entry A x y = entry B x y) -> A = B.
Proof.
move=> same; apply/matrixP=> i j.
by have := same (enum_val i) (enum_val j); rewrite /entry !enum_valK.
Qed.

Lemma entry0 S T x y : entry (0 : linear_map S T) x y = 0.
Proof. exact: mxE. Qed.

Lemma entryD S T (A B : linear_map S T) x y : entry (A + B) x y = entry A x y + entry B x y.
Proof. exact: mxE. Qed.

Lemma entryB S T (A B : linear_map S T) x y : entry (A - B) x y = entry A x y - entry B x y.
Proof. by rewrite /entry !mxE. Qed.

Lemma entryZ S T c (A : linear_map S T) x y : entry (c *: A) x y = c * entry A x y.
Proof. exact: mxE. Qed.

Lemma entry_sum S T R (A : R -> linear_map S T) x y :
  entry (\sum_j A j) x y = \sum_j entry (A j) x y.
Proof. exact: summxE. Qed.

Lemma entry_scalar T c x y : entry (c%:M : operator C T) x y = (x == y)%:R * c.
Proof. by rewrite /entry mxE (inj_eq enum_rank_inj) mulr_natl. Qed.

Lemma entry1 T x y : entry (1%:M : operator C T) x y = (x == y)%:R.
Proof. by rewrite entry_scalar mulr1. Qed.

Lemma entryM R S T (A : linear_map R S) (B : linear_map S T) x y :
  entry (A *m B) x y = \sum_z entry A x z * entry B z y.
Proof. by rewrite sum_enum /entry mxE; apply: eq_bigr => k _; rewrite enum_valK. Qed.

Lemma entry_dagger S T (A : linear_map S T) x y : entry (dagger A) x y = (entry A y x)^*.
Proof. by rewrite /entry !mxE. Qed.

Lemma trace_entries T (A : operator C T) : \tr A = \sum_x entry A x x.
Proof. by rewrite sum_enum; apply: eq_bigr => i _; rewrite /entry enum_valK. Qed.

(** * Diagonal operators *)

Definition diagonal T (f : T -> C) : operator C T := diag_mx (\row_i f (enum_val i)).

Lemma entry_diagonal T (f : T -> C) x y : entry (diagonal f) x y = (x == y)%:R * f x.
Proof. by rewrite /entry !mxE enum_rankK (inj_eq enum_rank_inj) mulr_natl. Qed.

Lemma trace_diagonal T (f : T -> C) : \tr (diagonal f) = \sum_x f x.
Proof. by rewrite trace_entries; apply: eq_bigr => x _; rewrite entry_diagonal eqxx mul1r. Qed.

Lemma entry_conjugate_diagonal S T (U : linear_map S T) f x y :
  entry (U *m diagonal f *m dagger U) x y = \sum_j f j * (entry U x j * (entry U y j)^*).
Proof.
rewrite entryM; apply: eq_bigr => j _.
by rewrite entry_dagger mul_mx_diag {1}/entry !mxE enum_rankK mulrCA mulrA.
Qed.

(** * The tensor product of two operators, and the trace over the first factor *)

Definition kron S T S' T' (A : linear_map S S') (B : linear_map T T') :=
  of_entries (fun (x : S * T) (y : S' * T') => entry A x.1 y.1 * entry B x.2 y.2).

Definition trace_first S T (A : operator C {: S * T}) : operator C T :=
  of_entries (fun x y => \sum_j entry A (j, x) (j, y)).

(* 1 ⊗ A, with the identity on S. *)
Definition pad S T (A : operator C T) := kron (1%:M : operator C S) A.

Lemma entry_pad S T (A : operator C T) x y :
  entry (pad S A) x y = (x.1 == y.1)%:R * entry A x.2 y.2.
Proof. by rewrite entryE entry1. Qed.

Lemma kronM S T S' T' (S'' T'' : finType) (A : linear_map S S') (B : linear_map T T')
    (A' : linear_map S' S'') (B' : linear_map T' T'') :
  kron A B *m kron A' B' = kron (A *m A') (B *m B').
Proof.
apply: entryP => x y; rewrite entryE !entryM sum_pair big_distrlr /=.
by do 2![apply: eq_bigr => ? _]; rewrite !entryE mulrACA.
Qed.

Lemma kron_dagger S T S' T' (A : linear_map S S') (B : linear_map T T') :
  dagger (kron A B) = kron (dagger A) (dagger B).
Proof. by apply: entryP => x y; rewrite !(entry_dagger, entryE) rmorphM. Qed.

Lemma kron1 S T : kron (1%:M : operator C S) (1%:M : operator C T) = 1%:M.
Proof. by apply: entryP => x y; rewrite entryE !entry1 -delta_and. Qed.

Lemma kron_scalar S T c (A : operator C T) : kron (c%:M : operator C S) A = pad S (c *: A).
Proof. by apply: entryP => x y; rewrite entry_pad entryE entry_scalar entryZ mulrA. Qed.

Lemma padM S T (A B : operator C T) : pad S A *m pad S B = pad S (A *m B).
Proof. by rewrite kronM mulmx1. Qed.

Lemma padB S T (A B : operator C T) : pad S (A - B) = pad S A - pad S B.
Proof. by apply: entryP => x y; rewrite !(entryB, entry_pad) mulrBr. Qed.

Lemma padZ S T c (A : operator C T) : pad S (c *: A) = c *: pad S A.
Proof. by apply: entryP => x y; rewrite !(entryZ, entry_pad) mulrCA. Qed.

Lemma pad_dagger S T (A : operator C T) : dagger (pad S A) = pad S (dagger A).
Proof. by rewrite kron_dagger dagger1. Qed.

Lemma pad_diagonal S T (f : T -> C) : pad S (diagonal f) = diagonal (fun x : S * T => f x.2).
Proof. by apply: entryP => x y; rewrite entry_pad !entry_diagonal mulrA -delta_and. Qed.

Lemma trace_first_pad S T (A : operator C T) : trace_first (pad S A) = #|S|%:R *: A.
Proof.
apply: entryP => x y; rewrite entryE entryZ -sum_constant.
by apply: eq_bigr => j _; rewrite entry_pad eqxx mul1r.
Qed.

Lemma trace_firstZ S T c (A : operator C {: S * T}) : trace_first (c *: A) = c *: trace_first A.
Proof.
by apply: entryP => x y; rewrite entryZ !entryE mulr_sumr; apply: eq_bigr => j _; rewrite entryZ.
Qed.

Lemma trace_trace_first S T (A : operator C {: S * T}) : \tr (trace_first A) = \tr A.
Proof.
by rewrite !trace_entries sum_pair exchange_big; apply: eq_bigr => x _; rewrite entryE.
Qed.

(* The property that defines the partial trace: tr[(1 ⊗ B) A] = tr[B tr_1 A]. *)
Lemma trace_pad_mul S T (B : operator C T) (A : operator C {: S * T}) :
  \tr (pad S B *m A) = \tr (B *m trace_first A).
Proof.
rewrite -trace_trace_first; congr (\tr _); apply: entryP => x y; rewrite entryE entryM.
under [RHS]eq_bigr do rewrite entryE mulr_sumr.
rewrite exchange_big; apply: eq_bigr => j _; rewrite entryM sum_pair exchange_big.
apply: eq_bigr => z _; under eq_bigr do rewrite entry_pad /= eq_sym -mulrA.
exact: sum_delta.
Qed.

(** * Renaming the basis *)

Definition relabel S T (g : S -> T) (A : operator C T) : operator C S :=
  of_entries (fun x y => entry A (g x) (g y)).

(* Σ_x |x><g(x)|. *)
Definition selection S T (g : S -> T) : linear_map S T := of_entries (fun x y => (y == g x)%:R).

Lemma relabelE S T (g : S -> T) A : relabel g A = selection g *m A *m dagger (selection g).
Proof.
apply: entryP => x y; rewrite entryE entryM.
under eq_bigr do rewrite entry_dagger entryE conjC_nat mulrC.
by rewrite sum_delta entryM; under eq_bigr do rewrite entryE; rewrite sum_delta.
Qed.

Lemma relabelM S T (g : S -> T) A B :
  bijective g -> relabel g A *m relabel g B = relabel g (A *m B).
Proof.
move=> bij_g; apply: entryP => x y; rewrite entryE !entryM -(sum_bijection _ bij_g).
by apply: eq_bigr => z _; rewrite !entryE.
Qed.

Lemma relabel1 S T (g : S -> T) : injective g -> relabel g 1%:M = 1%:M.
Proof. by move=> inj_g; apply: entryP => x y; rewrite entryE !entry1 (inj_eq inj_g). Qed.

Lemma relabelK S T (g : S -> T) h : cancel g h -> cancel (relabel h) (relabel g).
Proof. by move=> gK A; apply: entryP => x y; rewrite !entryE !gK. Qed.

Lemma trace_first_blocks S T (A : operator C {: S * T}) :
  trace_first A = \sum_j relabel (pair j) A.
Proof.
by apply: entryP => x y; rewrite entry_sum entryE; apply: eq_bigr => j _; rewrite entryE.
Qed.

(** * Positive operators *)

Lemma positive_conjugate m n (U : 'M[C]_(m, n)) A : positive A -> positive (U *m A *m dagger U).
Proof.
case=> herm_A pos_A; split=> [|v]; first by rewrite /hermitian !daggerM daggerK herm_A mulmxA.
by have := pos_A (dagger U *m v); rewrite daggerM daggerK !mulmxA.
Qed.

Lemma positive_diag_mx n (d : 'rV[C]_n) : (forall i, 0 <= d 0 i) -> positive (diag_mx d).
Proof.
move=> d_ge0; split=> [|v].
  apply/matrixP=> i j; rewrite !mxE eq_sym rmorphMn geC0_conj //.
  by case: eqP => [->|].
rewrite mul_mx_diag mxE; apply: sumr_ge0 => i _.
by rewrite !mxE mulrAC [_^* * _]mulrC mulr_ge0 ?mul_conjC_ge0.
Qed.

Lemma positive_diagonal T (f : T -> C) : (forall x, 0 <= f x) -> positive (diagonal f).
Proof. by move=> f_ge0; apply: positive_diag_mx => i; rewrite mxE. Qed.

Lemma positive_scalar n (c : C) : 0 <= c -> positive (c%:M : 'M_n).
Proof. by move=> c_ge0; rewrite -diag_const_mx; apply: positive_diag_mx => i; rewrite mxE. Qed.

Lemma positiveD n (A B : 'M[C]_n) : positive A -> positive B -> positive (A + B).
Proof.
case=> herm_A pos_A [herm_B pos_B]; split=> [|v].
  by rewrite /hermitian -{2}herm_A -{2}herm_B /dagger map_mxD linearD.
by rewrite mulmxDr mulmxDl mxE addr_ge0.
Qed.

Lemma positiveZ n c (A : 'M[C]_n) : 0 <= c -> positive A -> positive (c *: A).
Proof.
move=> c_ge0 [herm_A pos_A]; split=> [|v]; first by rewrite /hermitian daggerZ geC0_conj ?herm_A.
by rewrite -scalemxAr -scalemxAl mxE mulr_ge0.
Qed.

Lemma positive_relabel S T (g : S -> T) A : positive A -> positive (relabel g A).
Proof. by rewrite relabelE; apply: positive_conjugate. Qed.

Lemma positive_trace_first S T (A : operator C {: S * T}) : positive A -> positive (trace_first A).
Proof.
move=> pos_A; rewrite trace_first_blocks; apply: big_ind => [||j _].
- by rewrite -(raddf0 (scalar_mx_additive _ _)); apply: positive_scalar.
- exact: positiveD.
- exact: positive_relabel.
Qed.

Lemma positive_diagonal_entry n (A : 'M[C]_n) i : positive A -> 0 <= A i i.
Proof.
case=> _ /(_ (delta_mx i 0)).
by rewrite /dagger map_delta_mx trmx_delta -rowE -colE !mxE.
Qed.

Lemma positive_trace n (A : 'M[C]_n) : positive A -> 0 <= \tr A.
Proof. by move=> pos_A; apply: sumr_ge0 => i _; apply: positive_diagonal_entry. Qed.
End Operators.
