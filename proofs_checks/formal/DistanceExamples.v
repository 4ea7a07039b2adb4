(* Theorem 2 is not empty: every state has one sorted spectrum, and a pure state lies at the
   squared distance 1 - 1/b, and at no other. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Spectral Operators SortedSpectrum Replacement.
From CausalSpec Require Import Multiplicities Blocks Distance.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Spectra.
Variable C : numClosedFieldType.

Example every_hermitian_operator_has_a_sorted_spectrum n (A : 'M[C]_n) :
  hermitian A -> exists nu, sorted_spectrum A nu.
Proof. exact: sorted_spectrum_exists. Qed.

(* |0><0|, and the list 1, 0, 0, ... *)
Definition pure_state n : 'M[C]_n := spectral_mx 1%:M (fun k => (k == 0%N :> nat)%:R).
Definition pure_spectrum n : seq C := codom (fun k : 'I_n => (k == 0%N :> nat)%:R).

Example spectrum_of_a_pure_state n : sorted_spectrum (pure_state n) (pure_spectrum n).
Proof.
split; first by rewrite big_image char_poly_spectral_mx //; apply: unitary_mx1.
by apply: decreasing_sorted => -[[|i] ?] [[|j] ?] //= _; rewrite ler_nat.
Qed.

Example an_increasing_list_is_no_sorted_spectrum : ~ sorted_spectrum (pure_state 2) [:: 0; 1].
Proof. by case=> _; rewrite /= ler10. Qed.

Example wrong_values_are_no_sorted_spectrum : ~ sorted_spectrum (pure_state 2) [:: 1; 1].
Proof.
move/(sorted_spectrum_unique (spectrum_of_a_pure_state 2))/(congr1 (nth 0 ^~ 1%N))/eqP.
by rewrite /pure_spectrum codomE !enum_ordS /= eq_sym oner_eq0.
Qed.

Example squared_norm_of_the_identity n : squared_norm (1%:M : 'M[C]_n) = n%:R.
Proof. by rewrite /squared_norm dagger1 mulmx1 mxtrace1. Qed.

Lemma nth_pure_spectrum n k : (0 < n)%N -> (pure_spectrum n)`_k = (k == 0%N)%:R.
Proof.
move=> n_gt0; have [k_lt_n|n_le_k] := ltnP k n.
  by rewrite (nth_map (Ordinal n_gt0)) ?size_enum_ord // nth_enum_ord.
by rewrite nth_default ?size_codom ?card_ord // gtn_eqF // (leq_trans n_gt0).
Qed.

Lemma sum_at_zero n (f : nat -> C) :
  (0 < n)%N -> (forall k, f k.+1 = 0) -> \sum_(k < n) f k = f 0%N.
Proof. by case: n => // n _ vanish; rewrite big_ord_recl big1 ?addr0 // => k _; apply: vanish. Qed.

Lemma trace_pure_state n : (0 < n)%N -> \tr (pure_state n) = 1.
Proof.
move=> n_gt0; rewrite trace_spectral_mx; last exact: unitary_mx1.
exact: (sum_at_zero (f := fun k => (k == 0%N)%:R)).
Qed.

Lemma pure_state_idempotent n : pure_state n *m pure_state n = pure_state n.
Proof.
rewrite spectral_mxM; last exact: unitary_mx1.
by apply: eq_spectral_mx => k; rewrite -natrM mulnb andbb.
Qed.
End Spectra.

Section Distances.
Variables (C : numClosedFieldType) (L : layout) (order : seq (agent L)).
Hypotheses (total : total_order order) (divisible : chain_divisible order).
Local Notation b := (last_output_dim order).
Local Notation pure := (pure_state C #|H_tot L|).

Lemma squared_distance_unique (rho : operator C (H_tot L)) x y :
  squared_distance order rho x -> squared_distance order rho y -> x = y.
Proof.
case=> -[V orderable_V <-] least_x [[W orderable_W <-] least_y].
by apply/le_anti; rewrite least_x // least_y.
Qed.

Example distance_of_a_pure_state : squared_distance order pure (1 - b%:R^-1).
Proof.
have size_gt0 := card_H_tot_gt0 L; have b_gt0 := last_output_dim_gt0 order.
have positive_pure : positive pure by apply: positive_spectral_mx => k; apply: ler0n.
have [distance from_purity _ _] := distance_is_block_variance total divisible positive_pure
  (trace_pure_state C size_gt0) (spectrum_of_a_pure_state C _).
move: distance; rewrite from_purity pure_state_idempotent trace_pure_state //.
pose mean := block_mean b (nth 0 (pure_spectrum C #|H_tot L|)).
have later_means a : mean a.+1 = 0.
  rewrite /mean /block_mean big1 ?mul0r // => j _.
  by rewrite nth_pure_spectrum // addn_eq0 muln_eq0 (gtn_eqF b_gt0).
have first_mean : mean 0%N = b%:R^-1.
  rewrite /mean /block_mean; under eq_bigr do rewrite nth_pure_spectrum //.
  by rewrite (sum_at_zero (f := fun k => (k == 0%N)%:R)) // mul1r.
rewrite (sum_at_zero (f := fun a => mean a ^+ 2)) => [||a]; last by rewrite later_means expr0n.
  by rewrite first_mean expr2 mulVKf // pnatr_eq0 -lt0n.
by rewrite divn_gt0 // dvdn_leq // block_length_divides.
Qed.

Example a_pure_state_is_not_at_distance_zero : (1 < b)%N -> ~ squared_distance order pure 0.
Proof.
move=> b_gt1 /(squared_distance_unique distance_of_a_pure_state)/eqP.
by rewrite subr_eq0 eq_sym invr_eq1 pnatr_eq1 gtn_eqF.
Qed.
End Distances.
