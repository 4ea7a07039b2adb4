(* Theorem 2: the distance from a state to the operators that can be given a total order. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Spectral HoffmanWielandt Operators SortedSpectrum Blocks.
From CausalSpec Require Import Replacement Multiplicities Characterization.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma block_length_divides (L : layout) (order : seq (agent L)) :
  (last_output_dim order %| #|H_tot L|)%N.
Proof.
case/lastP: order => [|earlier k]; first exact: dvd1n.
by rewrite last_output_dim_rcons (card_cut [set output k]) card_H big_set1 dvdn_mulr.
Qed.

Lemma squared_norm_spectral_difference (C : numClosedFieldType) n (U V : 'M[C]_n) l m :
  (forall k, l k \is Num.real) -> (forall k, m k \is Num.real) ->
  let difference := spectral_mx U l - spectral_mx V m in
  squared_norm difference = \tr (difference *m difference).
Proof.
move=> /(spectral_mx_hermitian U) hU /(spectral_mx_hermitian V) hV.
by rewrite /= /squared_norm [dagger _]adjoint_mxB hU hV.
Qed.

Section Distance.
Variables (C : numClosedFieldType) (L : layout) (order : seq (agent L)).
Variables (rho U : operator C (H_tot L)) (nu : seq C).
Hypotheses (positive_rho : positive rho).
Hypotheses (spectrum : sorted_spectrum rho nu) (unitary_U : unitary_mx U).
Hypothesis eigenbasis : rho = spectral_mx U (fun k => nu`_k).

Let b := last_output_dim order.
Let blocks := (#|H_tot L| %/ b)%N.
Let D : C := (D_O L)%:R.
Let variance := block_variance blocks b (nth 0 nu).
Let mean := block_mean b (nth 0 nu).

Let b_gt0 : (0 < b)%N := last_output_dim_gt0 order.
Let size_in_blocks : (blocks * b)%N = #|H_tot L| := divnK (block_length_divides order).
Let nu_ge0 k : 0 <= nu`_k := sorted_spectrum_ge0 k positive_rho spectrum.
Let D_gt0 : 0 < D.
Proof. by rewrite ltr0n D_O_gt0. Qed.

(* No orderable operator is nearer: by Proposition 1 its sorted spectrum is constant on blocks,
   and by Hoffman-Wielandt it is at least as far as that spectrum. *)
Lemma distance_least W : orderable order W -> variance <= squared_norm (rho - D^-1 *: W).
Proof.
case=> V [X [unitary_V ordered_X ->]]; have positive_X := ordered_positive ordered_X.
have [mu spectrum_X] := sorted_spectrum_exists positive_X.1.
have constant (k : 'I_#|H_tot L|) : mu`_k = mu`_(k %/ b * b).
  apply: sorted_constant_on_blocks spectrum_X.2 _ _ _ => // [x|].
    by rewrite -(multiplicity_sorted_spectrum _ positive_X.1) //; apply: ordered_passes_test.
  by rewrite (sorted_spectrum_size spectrum_X).
have real_mu k : D^-1 * mu`_k \is Num.real.
  by rewrite ger0_real // mulr_ge0 ?invr_ge0 ?ler0n // (sorted_spectrum_ge0 _ positive_X).
have [V' unitary_V' XE] := sorted_spectrum_eigenbasis positive_X.1 spectrum_X.
rewrite XE [V *m _ *m _]spectral_mx_conjugate spectral_mxZ eigenbasis.
rewrite squared_norm_spectral_difference // => [|k]; last exact: ger0_real.
apply: le_trans (hoffman_wielandt unitary_U (unitary_mxM unitary_V unitary_V') _ _).
- under eq_bigr do rewrite constant.
  have := block_variance_least blocks b_gt0 nu_ge0 (fun a => real_mu (a * b)%N).
  by rewrite /block_cost size_in_blocks.
- exact: sorted_spectrum_decreasing spectrum.
- by move=> i j /(sorted_spectrum_decreasing spectrum_X); rewrite ler_pmul2l ?invr_gt0.
Qed.

(* The nearest one has the eigenvectors of rho, and its block means as eigenvalues. *)
Definition nearest_orderable := spectral_mx U (fun k => D * mean (k %/ b)).

Lemma nearest_is_orderable :
  total_order order -> chain_divisible order -> \tr rho = 1 -> orderable order nearest_orderable.
Proof.
move=> total divisible trace_rho; apply/spectral_characterization => // [|x].
  split; first by apply: positive_spectral_mx => k; rewrite mulr_ge0 ?ler0n ?block_mean_ge0.
  have := sum_block_means blocks (nth 0 nu) b_gt0; rewrite size_in_blocks => same_sum.
  rewrite trace_spectral_mx // -mulr_sumr same_sum.
  by rewrite -(trace_spectral_mx _ unitary_U) -eigenbasis trace_rho mulr1.
rewrite multiplicity_spectral_mx //.
by have := count_constant_on_blocks blocks b (fun a => D * mean a) x; rewrite size_in_blocks.
Qed.

Lemma distance_attained : squared_norm (rho - D^-1 *: nearest_orderable) = variance.
Proof.
rewrite spectral_mxZ (eq_spectral_mx _ (fun k => mulKf (lt0r_neq0 D_gt0) _)) eigenbasis.
rewrite squared_norm_spectral_difference => [|k|k]; rewrite ?ger0_real ?block_mean_ge0 //.
rewrite spectral_mxB spectral_mxM // trace_spectral_mx //.
by rewrite /variance -block_cost_means // /block_cost size_in_blocks.
Qed.

Lemma variance_from_purity : variance = \tr (rho *m rho) - b%:R * \sum_(a < blocks) mean a ^+ 2.
Proof.
rewrite /variance block_variance_from_squares // size_in_blocks.
by rewrite eigenbasis spectral_mxM // trace_spectral_mx.
Qed.

Lemma means_sorted a : mean a.+1 <= mean a.
Proof.
rewrite ler_wpmul2r ?invr_ge0 ?ler0n //; apply: ler_sum => j _.
have [in_range|beyond] := ltnP (a.+1 * b + j) (size nu); last by rewrite nth_default.
have earlier : (a * b + j <= a.+1 * b + j)%N by rewrite leq_add2r mulSn leq_addl.
apply: (sorted_leq_nth (@ge_trans _ C) (@lexx _ C) 0 spectrum.2) => //.
exact: leq_ltn_trans in_range.
Qed.

Lemma means_normalised : b%:R * (\sum_(a < blocks) mean a) = \tr rho.
Proof.
rewrite eigenbasis trace_spectral_mx // -[in RHS]size_in_blocks big_blocks mulr_sumr.
by apply: eq_bigr => a _; rewrite block_sum // sumr_const card_ord mulr_natl.
Qed.
End Distance.

Theorem distance_is_block_variance : thm2_distance_statement.
Proof.
move=> C L order rho nu total divisible positive_rho trace_rho spectrum.
have [U unitary_U eigenbasis] := sorted_spectrum_eigenbasis positive_rho.1 spectrum.
split.
- split; last exact: distance_least unitary_U eigenbasis.
  exists (nearest_orderable order U nu); last exact: distance_attained.
  exact: nearest_is_orderable trace_rho.
- exact: variance_from_purity unitary_U eigenbasis.
- exact: means_sorted spectrum.
- by rewrite -[RHS]trace_rho; apply: means_normalised unitary_U eigenbasis.
Qed.

Theorem distance_le_purity : thm2_purity_bound_statement.
Proof.
move=> C L order rho total divisible positive_rho trace_rho.
have [nu spectrum] := sorted_spectrum_exists positive_rho.1.
have [distance from_purity _ _] :=
  distance_is_block_variance total divisible positive_rho trace_rho spectrum.
eexists; first exact: distance.
rewrite from_purity ger_addl oppr_le0 mulr_ge0 ?ler0n ?sumr_ge0 // => a _.
by apply/exprn_ge0/block_mean_ge0 => k; apply: sorted_spectrum_ge0 spectrum.
Qed.
