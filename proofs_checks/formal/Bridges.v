(* The Fourier basis, and the paper's bridge states. *)

From mathcomp Require Import all_ssreflect all_algebra cyclic separable cyclotomic.
From CausalSpec Require Import Statements Operators.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * Cyclic shifts *)

Definition shifted d (m : nat) (s : 'I_d) : 'I_d :=
  Ordinal (ltn_pmod (m + s) (leq_ltn_trans (leq0n s) (ltn_ord s))).

Lemma shifted_bijective d m : bijective (@shifted d m).
Proof.
apply: injF_bij => s t /eqP; rewrite -val_eqE /= eqn_modDl !modn_small //.
by move/eqP/val_inj.
Qed.

Lemma eq_shifted d m m' (s : 'I_d) : (shifted m s == shifted m' s) = (m == m' %[mod d]).
Proof. by rewrite -val_eqE /= eqn_modDr. Qed.

Section Fourier.
Variable C : numClosedFieldType.

(* Σ_J |e_J><e_J| = 1 for the vectors with <x|e_J> = E x J: they are an orthonormal basis. *)
Definition complete (T : finType) (E : T -> T -> C) :=
  forall x y, \sum_J E x J * (E y J)^* = (x == y)%:R.

Lemma complete_unitary (T : finType) (E : T -> T -> C) : complete E -> unitary (of_entries E).
Proof.
move=> complete_E; apply: entryP => x y; rewrite entryM entry1 -complete_E.
by apply: eq_bigr => J _; rewrite entry_dagger !entryE.
Qed.

Lemma overlap (T : finType) (u v : T) (p q : C) :
  \sum_i p * (i == u)%:R * (q * (i == v)%:R)^* = p * q^* * (u == v)%:R.
Proof.
under eq_bigr do rewrite -mulrA mulrCA.
by rewrite sum_delta rmorphM conjC_nat mulrA.
Qed.

(* X^d - 1 has d distinct roots, and they form a cyclic group. *)
Lemma primitive_root_exists d : (0 < d)%N -> exists omega : C, d.-primitive_root omega.
Proof.
move=> d_gt0; have [roots factors] := closed_field_poly_normal ('X^d - 1 : {poly C}).
rewrite (monicP _) ?monic_Xn_sub_1 // scale1r in factors.
have unity : all d.-unity_root roots by apply/allP=> z; rewrite -root_prod_XsubC -factors.
have enough : (d < (size roots).+1)%N by rewrite -(size_prod_XsubC roots id) -factors size_Xn_sub_1.
have [|omega] := hasP (has_prim_root d_gt0 unity _ enough); last by exists omega.
by rewrite -separable_prod_XsubC -factors separable_Xn_sub_1 // pnatr_eq0 -lt0n.
Qed.

(** * The Fourier basis *)

Variables (d : nat) (omega : C).
Hypothesis primitive : d.-primitive_root omega.

Definition fourier (j a : 'I_d) : C := (sqrtC d%:R)^-1 * omega ^+ (a * j).

Lemma root_unimodular m : omega ^+ m * (omega ^+ m)^* = 1.
Proof.
suff norm1 : `|omega| = 1 by rewrite -normCK normrX norm1 !expr1n.
apply/eqP; rewrite -(pexpr_eq1 (prim_order_gt0 primitive)) // -normrX.
by rewrite (prim_expr_order primitive) normr1.
Qed.

Lemma fourier_product j j' a :
  fourier j a * (fourier j' a)^* = d%:R^-1 * (omega ^+ j * (omega ^+ j')^*) ^+ a.
Proof.
rewrite rmorphM mulrACA [_^-1^*]geC0_conj ?invr_ge0 ?sqrtC_ge0 ?ler0n // -expr2 exprVn sqrtCK.
by rewrite exprMn -rmorphX -!exprM ![(a * _)%N]mulnC.
Qed.

Lemma fourier_flat j a : fourier j a * (fourier j a)^* = d%:R^-1.
Proof. by rewrite fourier_product root_unimodular expr1n mulr1. Qed.

Lemma fourier_complete : complete fourier.
Proof.
move=> j j'; have [<-|different] := eqVneq j j'.
  under eq_bigr do rewrite fourier_flat.
  by rewrite sum_constant card_ord divff // pnatr_eq0 -lt0n (prim_order_gt0 primitive).
under eq_bigr do rewrite fourier_product.
rewrite -mulr_sumr; set ratio := omega ^+ j * _.
have ratio_root : ratio ^+ d = 1.
  rewrite exprMn -rmorphX ![omega ^+ _ ^+ d]exprAC (prim_expr_order primitive).
  by rewrite !expr1n rmorph1 mulr1.
have /esym/eqP := subrX1 ratio d; rewrite ratio_root subrr mulf_eq0 subr_eq0.
case/orP=> /eqP geometric; last by rewrite geometric mulr0.
have /eqP : omega ^+ j = omega ^+ j'.
  by rewrite -[RHS]mul1r -geometric /ratio mulrAC -mulrA root_unimodular mulr1.
by rewrite (eq_prim_root_expr primitive) !modn_small // => same; case/negP: different.
Qed.

(** * Bridge states *)

Lemma bridge_stateE q (r s : 'I_q) (a b j i : 'I_d) :
  bridge_state d omega r a b j s i = fourier j a * ((s, i) == (r, shifted j b))%:R.
Proof. by []. Qed.

Lemma weylE a b (i j : 'I_d) :
  weyl d omega a b i j = omega ^+ (a * j) * (i == (j + b) %% d :> nat)%N%:R.
Proof.
elim: b i => [|b IH] i.
  rewrite addn0 modn_small // /weyl /=; elim: a i => [|a IH] i; first by rewrite mxE mul1r.
  rewrite /= mxE; under eq_bigr do rewrite IH mulrA mulrC.
  by rewrite sum_delta mxE mulrAC -exprD.
rewrite [weyl _ _ _ _]/= mxE addnC.
under eq_bigr do rewrite IH addnC mulrA mulrC.
by rewrite (sum_delta (shifted b j)) mxE /= modnDml addn1 mulrC.
Qed.

Lemma bridge_states_complete q : complete (fun x label : 'I_d * 'I_q * 'I_d =>
  let: ((j, s, i), (a, r, b)) := (x, label) in bridge_state d omega r a b j s i).
Proof.
move=> [[j s] i] [[j' s'] i']; rewrite !sum_pair.
pose rest := \sum_(r < q) \sum_(b < d)
  ((s, i) == (r, shifted j b))%:R * ((s', i') == (r, shifted j' b))%:R : C.
transitivity ((j == j')%:R * rest).
  rewrite -fourier_complete mulr_suml; apply: eq_bigr => a _.
  do 2![rewrite mulr_sumr; apply: eq_bigr => ? _].
  by rewrite !bridge_stateE rmorphM conjC_nat mulrACA.
rewrite !xpair_eqE -andbA delta_and; case: eqP => [same|_]; rewrite ?mul0r // /rest -same.
congr (_ * _); rewrite andbC eq_sym (eq_sym s) andbC -xpair_eqE.
rewrite -(sum_delta (s, i) (fun p => ((s', i') == p)%:R)) sum_pair; apply: eq_bigr => r _.
by rewrite -[RHS](sum_bijection _ (shifted_bijective d j)); apply: eq_bigr => b _; rewrite eq_sym.
Qed.
End Fourier.

Lemma bridge_states_are_a_basis : bridge_basis_statement.
Proof.
move=> C d q omega primitive; split=> [r s a b j i||qubit].
- by rewrite weylE /bridge_state delta_and mulrACA.
- exact/complete_unitary/bridge_states_complete.
rewrite {}qubit in primitive *; have -> : omega = -1.
  have /eqP := prim_expr_order primitive; rewrite sqrf_eq1.
  by rewrite -[in omega == 1](expr1 omega) -(prim_order_dvd primitive) => /eqP.
rewrite /= /bridge_state /= !mulrA divff ?sqrtC_eq0 ?pnatr_eq0 //.
by rewrite !(mulr0, mulr1, mul1r, expr0, expr1).
Qed.

Lemma bridge_marginal_is_maximally_mixed : bridge_marginal_statement.
Proof.
move=> C d q omega primitive r a b j j'.
under eq_bigr do under eq_bigr do rewrite !bridge_stateE.
rewrite -(sum_pair (fun p => fourier omega j a * (p == (r, shifted j b))%:R
                          * (fourier omega j' a * (p == (r, shifted j' b))%:R)^* )).
rewrite overlap xpair_eqE eqxx eq_shifted !modn_small // val_eqE mulrC /=.
by case: eqP => [<-|]; rewrite ?mul0r ?fourier_flat.
Qed.
