(* The list of eigenvalues in decreasing order: it exists, is unique, and has an eigenbasis. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Spectral Operators Equivalence.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section SortedSpectrum.
Variables (C : numClosedFieldType) (n : nat).
Implicit Types (A U : 'M[C]_n) (nu : seq C) (l : 'I_n -> C).

Lemma sorted_spectrum_size A nu : sorted_spectrum A nu -> size nu = n.
Proof. by case=> roots _; have := size_char_poly A; rewrite roots size_prod_XsubC => -[]. Qed.

Lemma sorted_spectrum_decreasing A nu : sorted_spectrum A nu -> decreasing (fun k : 'I_n => nu`_k).
Proof.
move=> spectrum i j; have [_ sorted_nu] := spectrum.
apply: (sorted_leq_nth (@ge_trans _ C)) => //; rewrite ?inE ?(sorted_spectrum_size spectrum) //.
by move=> x; apply: lexx.
Qed.

Lemma sorted_spectrum_exists A : hermitian A -> exists nu, sorted_spectrum A nu.
Proof.
case/spectral_theorem_sorted=> U [l [uU _ sorted_l ->]]; exists (codom l).
by split; [rewrite big_image char_poly_spectral_mx | apply: decreasing_sorted].
Qed.

Lemma sorted_spectrum_unique A nu mu : sorted_spectrum A nu -> sorted_spectrum A mu -> nu = mu.
Proof.
case=> roots_nu sorted_nu [roots_mu sorted_mu].
apply: (sorted_eq (@ge_trans _ C) (@ge_anti _ C)) => //.
by apply: roots_unique; rewrite -roots_nu.
Qed.

Lemma sorted_spectrum_eigenbasis A nu : hermitian A -> sorted_spectrum A nu ->
  exists2 U, unitary_mx U & A = spectral_mx U (fun k => nu`_k).
Proof.
move=> hA spectrum; apply: eigenbasis_of_roots => //.
  exact: sorted_spectrum_decreasing spectrum.
by rewrite spectrum.1 (big_nth 0) (sorted_spectrum_size spectrum) big_mkord.
Qed.

Lemma positive_spectral_mx U l : (forall k, 0 <= l k) -> positive (spectral_mx U l).
Proof. by move=> l_ge0; apply/positive_conjugate/positive_diag_mx => k; rewrite mxE. Qed.

Lemma sorted_spectrum_ge0 A nu k : positive A -> sorted_spectrum A nu -> 0 <= nu`_k.
Proof.
move=> pos_A spectrum; have [k_lt_n|] := ltnP k n; last first.
  by rewrite -(sorted_spectrum_size spectrum) => /(nth_default 0)->.
have [U uU AE] := sorted_spectrum_eigenbasis pos_A.1 spectrum.
have : positive (diag_mx (\row_(k < n) nu`_k)).
  by apply: equivalent_positive pos_A; rewrite AE; apply/equivalent_sym/equivalent_conjugate.
by move/(positive_diagonal_entry (Ordinal k_lt_n)); rewrite !mxE eqxx.
Qed.

Lemma multiplicity_spectral_mx U l x :
  unitary_mx U -> multiplicity (spectral_mx U l) x = (\sum_k (l k == x))%N.
Proof.
move=> uU; rewrite (equivalent_multiplicity _ (equivalent_conjugate _ uU)) /multiplicity mxrank_ker.
rewrite -diag_const_mx -linearB rank_diag_mx; apply/(canLR (addnK _)).
rewrite -big_split -[n in LHS]card_ord -sum1_card /=.
by apply: eq_bigr => k _; rewrite !mxE subr_eq0; case: eqP.
Qed.

(* For a Hermitian operator, the dimension of an eigenspace is the multiplicity of the root. *)
Lemma multiplicity_sorted_spectrum A nu x :
  hermitian A -> sorted_spectrum A nu -> multiplicity A x = count_mem x nu.
Proof.
move=> hA spectrum; have [U uU AE] := sorted_spectrum_eigenbasis hA spectrum.
rewrite AE multiplicity_spectral_mx // -sum1_count (big_nth 0) (sorted_spectrum_size spectrum).
by rewrite big_mkord [RHS]big_mkcond /=; apply: eq_bigr => k _; case: eqP.
Qed.

Lemma spectral_mxZ U l c : c *: spectral_mx U l = spectral_mx U (fun k => c * l k).
Proof.
apply/matrixP=> i j; rewrite mxE !spectral_mxE mulr_sumr.
by apply: eq_bigr => k _; rewrite mulrA.
Qed.

End SortedSpectrum.
