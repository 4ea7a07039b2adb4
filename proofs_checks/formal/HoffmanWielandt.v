(* The Hoffman-Wielandt inequality: two Hermitian matrices are at least as far apart as their
   sorted spectra. The proof sums by parts, and needs no theorem of Birkhoff. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Spectral KyFan.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section HoffmanWielandt.
Variables (C : numClosedFieldType) (n : nat).
Implicit Types (a b x : 'I_n -> C) (U V : 'M[C]_n).

Lemma sum_below_succ x (r : 'I_n) :
  \sum_(k < n | (k < r.+1)%N) x k = \sum_(k < n | (k < r)%N) x k + x r.
Proof.
rewrite (bigD1 r) //= addrC; congr (_ + _); apply: eq_bigl => k.
by rewrite ltnS andbC -ltn_neqAle.
Qed.

Lemma sum_below_all x : \sum_(k < n | (k < n)%N) x k = \sum_k x k.
Proof. by apply: eq_bigl => k; rewrite ltn_ord. Qed.

(* Abel's summation by parts, as an inequality. *)
Lemma summation_by_parts a x : decreasing a ->
  (forall r, (r <= n)%N -> 0 <= \sum_(k < n | (k < r)%N) x k) -> \sum_k x k = 0 ->
  0 <= \sum_k a k * x k.
Proof.
move=> sorted_a partial_ge0 total.
have partial r (lt_rn : (r < n)%N) :
    a (Ordinal lt_rn) * (\sum_(k < n | (k < r.+1)%N) x k) <= \sum_(k < n | (k < r.+1)%N) a k * x k.
  elim: r lt_rn => [|r IH] lt_rn; rewrite !(sum_below_succ _ (Ordinal lt_rn)) mulrDr ler_add2r /=.
    by rewrite !big_pred0 ?mulr0.
  apply: le_trans (IH (ltnW lt_rn)); apply: ler_wpmul2r; first exact/partial_ge0/ltnW.
  exact/sorted_a/leqnSn.
have [n_eq0|n_gt0] := posnP n.
  by rewrite big1 // => -[k lt_kn]; exfalso; rewrite n_eq0 in lt_kn.
have last_lt_n : (n.-1 < n)%N by rewrite prednK.
by have := partial _ last_lt_n; move: (a _) => t; rewrite prednK // !sum_below_all total mulr0.
Qed.

(* Mixing b by a doubly stochastic matrix cannot increase its overlap with a. *)
Lemma doubly_stochastic_rearrangement a b (S : 'I_n -> 'I_n -> C) :
  decreasing a -> decreasing b ->
  (forall i j, 0 <= S i j) -> (forall i, \sum_j S i j = 1) -> (forall j, \sum_i S i j = 1) ->
  \sum_i a i * (\sum_j S i j * b j) <= \sum_i a i * b i.
Proof.
move=> sorted_a sorted_b S_ge0 rows columns.
rewrite -subr_ge0 -sumrB; under eq_bigr do rewrite -mulrBr.
apply: summation_by_parts => // [r r_le_n|]; rewrite sumrB exchange_big /=; last first.
  by under [X in _ - X]eq_bigr do rewrite -mulr_suml columns mul1r; rewrite subrr.
rewrite subr_ge0; under eq_bigr do rewrite -mulr_suml.
apply: weighted_sum_le_largest => // [j|].
  rewrite sumr_ge0 //= -(columns j) [X in _ <= X](bigID (fun i : 'I_n => (i < r)%N)) /=.
  by rewrite ler_addl sumr_ge0.
rewrite exchange_big sum_below -(sum_indicator_below C r_le_n) /=.
by apply: eq_bigr => i _; rewrite rows mulr1.
Qed.

(* The squared moduli of the entries of U†V are doubly stochastic. *)
Lemma trace_product_le U V a b : unitary_mx U -> unitary_mx V -> decreasing a -> decreasing b ->
  \tr (spectral_mx U a *m spectral_mx V b) <= \sum_k a k * b k.
Proof.
move=> uU uV sorted_a sorted_b; pose R := adjoint_mx U *m V.
have uR : unitary_mx R by apply: unitary_mxM uV; apply: unitary_mx_adjoint.
have -> : \tr (spectral_mx U a *m spectral_mx V b)
          = \sum_i a i * \sum_j R i j * (R i j)^* * b j.
  transitivity (\tr (diag_mx (\row_k a k) *m spectral_mx R b)).
    rewrite -spectral_mx_conjugate adjoint_mxK {1}/spectral_mx.
    by move: (spectral_mx V b) => B; rewrite -!mulmxA mxtrace_mulC !mulmxA.
  apply: eq_bigr => i _; rewrite mul_diag_mx mxE spectral_mxE mxE; congr (_ * _).
  by apply: eq_bigr => j _; rewrite mulrC.
apply: doubly_stochastic_rearrangement => // [i j|i|j].
- exact: mul_conjC_ge0.
- exact: unitary_mx_row_norm.
- exact: unitary_mx_col_norm.
Qed.

Theorem hoffman_wielandt U V a b : unitary_mx U -> unitary_mx V -> decreasing a -> decreasing b ->
  let difference := spectral_mx U a - spectral_mx V b in
  \sum_k (a k - b k) ^+ 2 <= \tr (difference *m difference).
Proof.
move=> uU uV sorted_a sorted_b /=.
under eq_bigr do rewrite expr2 mulrBl !mulrBr.
rewrite !sumrB mulmxBl !mulmxBr !raddfB /= !spectral_mxM // !trace_spectral_mx //.
by rewrite !ler_add // ler_opp2 trace_product_le.
Qed.

End HoffmanWielandt.
