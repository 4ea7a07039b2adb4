(* The rank bound, and with it the converse: if the memory ends above 1, the test is not enough. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Equivalence Replacement Multiplicities.
From CausalSpec Require Import Combs Memory Characterization Majorization.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* The extreme spectrum needs b m_n values to reach the trace D_O, and so does what it majorizes. *)
Lemma rank_covers_memory : rank_bound_statement.
Proof.
move=> C L order W total orderable_W.
have [[herm_W _] trace_W] := orderable_normalised orderable_W.
have [Q [proj_Q covers small]] := support_projector herm_W; apply: leq_trans small.
have := orderable_majorized total orderable_W proj_Q; rewrite covers trace_W ler_nat -pending_rev.
rewrite (D_O_along (total_order_rev total)); apply: contraTT; rewrite -!ltnNge => /extreme_gt0.
have := extreme_total (rev order) (\rank Q).+1; rewrite revK /partial_sum big_ord_recr /=.
by move=> at_most next_gt0; apply: leq_trans at_most; rewrite -addn1 leq_add2l.
Qed.

(* A pure state on all wires but the last output, and the identity on that. *)
Lemma flat_spectrum_exists (C : numClosedFieldType) L (order : seq (agent L)) :
  exists W : operator C (H_tot L),
  [/\ normalised W, passes_multiplicity_test order W & \rank W = last_output_dim order].
Proof.
have [X size_X] : exists X : {set wire L}, #|H_ X| = last_output_dim order.
  case/lastP: order => [|earlier k]; first by exists set0; rewrite card_H big_set0.
  by exists [set output k]; rewrite card_H big_set1 last_output_dim_rcons.
have /card_gt0P[u0 _] := card_H_gt0 (~: X).
pose height : C := (D_O L)%:R / #|H_ X|%:R; pose f u := (u == u0)%:R * height.
have height_gt0 : 0 < height by rewrite divr_gt0 // ltr0n ?D_O_gt0 ?card_H_gt0.
have f_ge0 u : 0 <= f u by rewrite mulr_ge0 ?ler0n ?ltW.
have flat := equivalent_relabel (pad (H_ X) (diagonal f)) (cut_bijective X).
exists (relabel (cut X) (pad (H_ X) (diagonal f))); split; first split.
- by apply: (equivalent_positive flat); rewrite pad_diagonal; apply: positive_diagonal.
- rewrite (equivalent_trace flat) -trace_trace_first trace_first_pad mxtraceZ trace_diagonal.
  by rewrite sum_delta mulrC divfK // pnatr_eq0 -lt0n card_H_gt0.
- move=> x; rewrite (equivalent_multiplicity _ flat) multiplicity_pad ?size_X ?dvdn_mulr //.
  by case: (positive_diagonal f_ge0).
rewrite (equivalent_rank flat) pad_diagonal rank_diagonal -size_X -sum1_card.
rewrite -(pair_big xpredT xpredT (fun _ u => nat_of_bool (f u != 0))); apply: eq_bigr => j _ /=.
rewrite (bigD1 u0) //= big1 /f => [|u /negbTE->]; last by rewrite mul0r eqxx.
by rewrite eqxx mul1r gt_eqF.
Qed.

Lemma chain_condition_is_sharp : sharp_chain_statement.
Proof.
move=> C L order total; split; last exact: no_memory_if_outputs_fit.
split=> [no_memory W|sufficient]; first exact: multiplicity_test_suffices.
have [W [norm_W passes rank_W]] := flat_spectrum_exists C order.
have := rank_covers_memory total (sufficient W norm_W passes).
rewrite rank_W -[leqRHS]muln1 leq_pmul2l ?last_output_dim_gt0 // => at_most.
by apply/eqP; rewrite eqn_leq at_most final_memory_gt0.
Qed.
