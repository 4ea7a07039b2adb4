(* The statements are not empty: each definition accepts one object and rejects another, and
   Theorem 1 is false without its hypothesis. DistanceExamples.v and SameTimeExamples.v do the
   same for the definitions of Theorem 2 and Proposition 2. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Equivalence Replacement Validity.
From CausalSpec Require Import Multiplicities Bridges Characterization Majorization SharpChain.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * Dimensions *)

Notation Alice := true.
Notation Bob := false.

(* Both of Alice's wires have the dimension d + 1, and Bob's are qubits. *)
Definition two_agents (d : nat) : layout.
Proof.
by pose size k := if k is Alice then d.+1 else 2%N; exists [finType of bool] size size; case.
Defined.

Definition qubits := two_agents 1.
Definition unequal := two_agents 2.
Definition A_then_B d : seq (agent (two_agents d)) := [:: Alice; Bob].
Definition B_then_A d : seq (agent (two_agents d)) := [:: Bob; Alice].

Lemma both_agents d : enum (agent (two_agents d)) = [:: Alice; Bob].
Proof. by rewrite enumT unlock. Qed.

Example total_orders d : total_order (A_then_B d) /\ total_order (B_then_A d).
Proof. by rewrite /total_order both_agents. Qed.

Example no_total_order : ~ @total_order qubits [:: Alice].
Proof. by rewrite /total_order both_agents. Qed.

Example qubits_are_chain_divisible :
  chain_divisible (A_then_B 1) /\ final_memory (A_then_B 1) = 1%N.
Proof. by []. Qed.

Example unequal_needs_memory : ~ chain_divisible (A_then_B 2) /\ final_memory (A_then_B 2) = 2%N.
Proof. by []. Qed.

Example sharp_chain_is_weaker : ~ chain_divisible (B_then_A 2) /\ final_memory (B_then_A 2) = 1%N.
Proof. by []. Qed.

Example extreme_spectrum_of_unequal :
  mkseq (extreme_spectrum (A_then_B 2)) 6 = [:: 2; 2; 1; 1; 0; 0]%N.
Proof. by rewrite /mkseq /extreme_spectrum /= /repeat_each /add_runs !big_ord_recl !big_ord0. Qed.

Lemma D_O_qubits : D_O qubits = 4%N.
Proof. by rewrite /D_O big_bool. Qed.

Example dimension_of_qubits : #|H_tot qubits| = 16%N.
Proof. by rewrite card_H_tot big_sumType !big_bool. Qed.

Section Examples.
Variable C : numClosedFieldType.

(** * The hypothesis of Theorem 1 cannot be dropped *)

(* On dims (3,3,2,2), a flat spectrum of rank 2 passes the test, but an order needs rank 4. *)
Example theorem1_needs_its_hypothesis : exists W : operator C (H_tot unequal),
  [/\ normalised W, passes_multiplicity_test (A_then_B 2) W & ~ orderable (A_then_B 2) W].
Proof.
have [W [norm_W passes rank_W]] := flat_spectrum_exists C (A_then_B 2); exists W; split=> //.
by move/(rank_covers_memory (total_orders 2).1); rewrite rank_W.
Qed.

(** * Operators *)

Example roots_of_unity_exist d : (0 < d)%N -> exists omega : C, d.-primitive_root omega.
Proof. exact: primitive_root_exists. Qed.

Example identity_is_unitary_and_positive n : unitary (1%:M : 'M[C]_n) /\ positive (1%:M : 'M[C]_n).
Proof. by split; [rewrite /unitary dagger1 mulmx1 | apply: positive_scalar ler01]. Qed.

Example zero_is_not_unitary : ~ unitary (0 : 'M[C]_2).
Proof. by rewrite /unitary mul0mx => /esym/eqP; rewrite oner_eq0. Qed.

Example minus_one_is_not_positive : ~ positive ((-1)%:M : 'M[C]_2).
Proof. by move/(positive_diagonal_entry 0); rewrite mxE ler0N1. Qed.

Example raising_is_not_hermitian : ~ hermitian (delta_mx 0 1 : 'M[C]_2).
Proof. by move/matrixP/(_ 0 1); rewrite !mxE conjC0 => /esym/eqP; rewrite oner_eq0. Qed.

Example multiplicities_of_identity n x :
  multiplicity (1%:M : 'M[C]_n) x = if x == 1 then n else 0%N.
Proof.
rewrite /multiplicity mxrank_ker -raddfB /= -scalemx1 eq_sym -subr_eq0.
have [->|nonzero] := eqVneq; first by rewrite scale0r mxrank0 subn0.
by rewrite mxrank_scale_nz // mxrank1 subnn.
Qed.

Example identity_is_not_simple : ~ simple_spectrum (1%:M : 'M[C]_2).
Proof. by move/(_ 1); rewrite multiplicities_of_identity eqxx. Qed.

Example partial_trace_of_a_product L (X : {set wire L}) (A : operator C (H_ X)) B :
  partial_trace X (tensor X A B) = \tr A *: B.
Proof. exact: partial_trace_tensor. Qed.

(* diag(0, 1, ..., 15) has a simple spectrum, fails the test and is not orderable. *)
Definition ladder : operator C (H_tot qubits) := diagonal (fun x => (enum_rank x)%:R).

Example ladder_is_simple : simple_spectrum ladder.
Proof.
move=> a; rewrite multiplicity_count count_uniq_mem ?leq_b1 // map_inj_uniq ?enum_uniq //.
by move=> x y /eqP; rewrite eqr_nat => /eqP/val_inj/enum_rank_inj.
Qed.

Example ladder_fails_the_test : ~ passes_multiplicity_test (A_then_B 1) ladder.
Proof.
have [/eigenvalue_exists[x occurs] _] : positive ladder.
  by apply: positive_diagonal => x; apply: ler0n.
by move/(_ x)/(dvdn_leq occurs)/leq_trans/(_ (ladder_is_simple x)).
Qed.

Example ladder_is_not_orderable : ~ orderable (A_then_B 1) ladder.
Proof. by move/orderable_passes_test/ladder_fails_the_test. Qed.

(** * Strings of Pauli Z on four qubits *)

Local Notation A_I := (@input qubits Alice).
Local Notation A_O := (@output qubits Alice).
Local Notation B_I := (@input qubits Bob).
Local Notation B_O := (@output qubits Bob).
Implicit Types (s : seq (wire qubits)) (X : {set wire qubits}) (x z : H_tot qubits) (u a b c : C).

Definition parity s x : C := \prod_(w <- s) (-1) ^+ x w.
Definition Z s : operator C (H_tot qubits) := diagonal (parity s).

Lemma parity_splice s X z x : ~~ has (mem X) s -> parity s (splice X z x) = parity s x.
Proof.
by move/hasPn=> outside; apply: eq_big_seq => w /outside/negbTE /= out; rewrite ffunE out.
Qed.

Lemma replace_diagonal X (f : H_tot qubits -> C) :
  replace X (diagonal f) = diagonal (fun x => mean (fun z => f (splice X z x))).
Proof.
apply: entryP => x y; rewrite entry_replace entry_diagonal -meanZ -[RHS]meanZ; apply: eq_mean => z.
rewrite entry_diagonal mulrA -delta_and; congr ((nat_of_bool _)%:R * _).
apply/andP/eqP=> [[/agreeP inside /eqP/ffunP outside]|->]; last by split=> //; apply/agreeP.
by apply/ffunP=> w; have := outside w; rewrite !ffunE; case: ifP => // /inside.
Qed.

Lemma mean_sign (w : wire qubits) : mean (fun z => (-1) ^+ z w) = 0 :> C.
Proof.
rewrite (@mean_wire _ _ w (fun j => (-1) ^+ j)).
by case: w => -[]; rewrite !big_ord_recl big_ord0 addr0 subrr mulr0.
Qed.

(* The replacement map keeps the strings that are the identity on X, and removes the others. *)
Example replace_Z X s : uniq s -> replace X (Z s) = (~~ has (mem X) s)%:R *: Z s.
Proof.
move=> distinct; have [/hasP[w in_s in_X]|outside] := boolP (has _ s); last first.
  rewrite scale1r replace_diagonal; apply: eq_diagonal => x.
  by rewrite -[RHS](mean_constant qubits); apply: eq_mean => z; apply: parity_splice.
have /setUidPl<- : [set w] \subset X by rewrite sub1set.
rewrite scale0r -replace_union -(replace0 _ X); congr replace; rewrite replace_diagonal.
apply: entryP => x y; rewrite entry_diagonal entry0.
rewrite (@eq_mean _ _ _ (fun z => parity (rem w s) x * (-1) ^+ z w)) => [|z].
  by rewrite meanZ mean_sign !mulr0.
rewrite {1}/parity (big_rem w) //= ffunE set11 mulrC; congr (_ * _); apply: parity_splice.
by apply/hasPn=> v; rewrite mem_rem_uniq // !inE => /andP[].
Qed.

Lemma trace_Z s : uniq s -> \tr (Z s) = if s is [::] then 16%:R else 0.
Proof.
case: s => [_|w s distinct].
  rewrite trace_diagonal -dimension_of_qubits -sumr_const.
  by apply: eq_bigr => x _; apply: big_nil.
by rewrite -(trace_replace setT) replace_Z //= inE scale0r mxtrace0.
Qed.

Definition all_zero : H_tot qubits := [ffun w => Ordinal (dim_gt0 w)].

Lemma corner_Z s : entry (Z s) all_zero all_zero = 1.
Proof. by rewrite entry_diagonal eqxx mul1r /parity big1 // => w _; rewrite ffunE. Qed.

(** * The operators u IIII + a IZZI + b ZIIZ + c IZII, in the order A_I A_O B_I B_O *)

Definition family u a b c :=
  u *: Z [::] + a *: Z [:: A_O; B_I] + b *: Z [:: A_I; B_O] + c *: Z [:: A_O].

Lemma family0 : family 0 0 0 0 = 0.
Proof. by rewrite /family !scale0r !addr0. Qed.

Lemma entry_family u a b c x y : entry (family u a b c) x y
  = u * entry (Z [::]) x y + a * entry (Z [:: A_O; B_I]) x y
    + b * entry (Z [:: A_I; B_O]) x y + c * entry (Z [:: A_O]) x y.
Proof. by rewrite !entryD !entryZ. Qed.

Lemma family_eq0 u a b c : family u a b c = 0 -> u + a + b + c = 0.
Proof.
move/(congr1 (fun W => entry W all_zero all_zero)).
by rewrite entry_family entry0 !corner_Z !mulr1.
Qed.

Lemma replace_family X u a b c : replace X (family u a b c)
  = family u (if (A_O \in X) || (B_I \in X) then 0 else a)
             (if (A_I \in X) || (B_O \in X) then 0 else b) (if A_O \in X then 0 else c).
Proof.
have kept (hit : bool) (t : C) : t * (~~ hit)%:R = if hit then 0 else t.
  by case: hit; rewrite ?mulr0 ?mulr1.
by rewrite /family !replaceD !replaceZ !replace_Z // !scalerA !kept /= !orbF.
Qed.

Lemma one_minus_output_family (k : agent qubits) u a b c :
  one_minus_output k (family u a b c) = if k is Alice then family 0 a 0 c else family 0 0 b 0.
Proof.
have difference u' a' b' c' :
    family u a b c - family u' a' b' c' = family (u - u') (a - a') (b - b') (c - c').
  by rewrite /family !scalerBl; do 3![rewrite opprD addrACA; congr (_ + _)].
by rewrite /one_minus_output replace_family difference !inE; case: k; rewrite /= !subrr !subr0.
Qed.

Lemma normalised_family a b c : 0 <= a -> 0 <= b -> 0 <= c -> a + b + c <= 4%:R^-1 ->
  normalised (family 4%:R^-1 a b c).
Proof.
move=> a_ge0 b_ge0 c_ge0 small; split; last first.
  rewrite !mxtraceD !mxtraceZ !trace_Z // !mulr0 !addr0 D_O_qubits.
  by rewrite (natrM _ 4 4) mulKf ?pnatr_eq0.
have term t s : 0 <= t -> positive (t *: Z s + t *: Z [::]).
  move=> t_ge0; rewrite -scalerDr; apply: positiveZ => //.
  have -> : Z s + Z [::] = diagonal (fun x => parity s x + 1).
    by apply: entryP => x y; rewrite entryD !entry_diagonal [parity [::] x]big_nil mulrDr.
  apply: positive_diagonal => x; rewrite /parity prodrXr -signr_odd.
  by case: odd; rewrite ?addNr ?addr_ge0 ?ler01.
rewrite /family -(subrK (a + b + c) 4%:R^-1); move: small; rewrite -subr_ge0.
move: (_ - _) => rest rest_ge0.
rewrite !scalerDl !addrA (ACl (1 * (5 * 2) * (6 * 3) * (7 * 4)))%AC /=.
do 3![apply: positiveD; last exact: term].
by apply/positiveZ/positive_diagonal => // x; rewrite /parity big_nil ler01.
Qed.

Lemma constraints_A_then_B u a b c :
  order_constraints (A_then_B 1) (family u a b c) <-> family 0 0 b 0 = 0 /\ family 0 0 0 c = 0.
Proof.
rewrite (order_constraints_rcons [:: Alice : agent qubits]) (order_constraints_rcons [::]).
rewrite -!one_minus_outputP replace_family !one_minus_output_family !inE /=.
by split=> [[? []]|[]] //; do !split=> //; apply: order_constraints_nil.
Qed.

Lemma constraints_B_then_A u a b c :
  order_constraints (B_then_A 1) (family u a b c) <-> family 0 a 0 c = 0.
Proof.
rewrite (order_constraints_rcons [:: Bob : agent qubits]) (order_constraints_rcons [::]).
rewrite -!one_minus_outputP replace_family !one_minus_output_family !inE /= family0.
by split=> [[]|] //; do !split=> //; apply: order_constraints_nil.
Qed.

Lemma valid_family a b : 0 <= a -> 0 <= b -> a + b <= 4%:R^-1 -> valid (family 4%:R^-1 a b 0).
Proof.
move=> a_ge0 b_ge0 small; split=> [|S /set0Pn[k member]].
  by apply: normalised_family; rewrite ?addr0.
rewrite replace_family !in_set /= !mem_enum !inE /enum_mem -enumT (both_agents 1) /=.
have : (Alice \in S) || (Bob \in S) by case: k member => member; apply/orP; [left | right].
by case: (_ \in S); case: (_ \in S) => //= _; rewrite !one_minus_output_family family0.
Qed.

Let quarter_gt0 : 0 < 4%:R^-1 :> C. Proof. by rewrite invr_gt0 ltr0n. Qed.
Let eighth_gt0 : 0 < 8%:R^-1 :> C. Proof. by rewrite invr_gt0 ltr0n. Qed.

(** * Processes *)

(* (IIII + IZZI)/4: Bob receives Alice's bit. *)
Definition channel := family 4%:R^-1 4%:R^-1 0 0.

Example channel_is_ordered : ordered (A_then_B 1) channel.
Proof.
split; first by apply: valid_family; rewrite ?addr0 // ltW.
by apply/constraints_A_then_B; rewrite family0.
Qed.

Example channel_has_one_order : ~ ordered (B_then_A 1) channel.
Proof. by case=> _ /constraints_B_then_A/family_eq0/eqP; rewrite !addr0 add0r gt_eqF. Qed.

Example channel_passes_the_test : passes_multiplicity_test (B_then_A 1) channel.
Proof. exact: ordered_passes_test channel_is_ordered. Qed.

Example channel_can_be_reversed : orderable (B_then_A 1) channel.
Proof.
apply: multiplicity_test_suffices channel_passes_the_test => //; first exact: (total_orders 1).2.
exact: channel_is_ordered.1.1.
Qed.

(* (IIII + IZII)/4 post-selects Alice's output. *)
Definition post_selection := family 4%:R^-1 0 0 4%:R^-1.

Example post_selection_is_normalised : normalised post_selection.
Proof. by apply: normalised_family; rewrite ?add0r // ltW. Qed.

Example post_selection_is_not_valid : ~ valid post_selection.
Proof.
case=> _ /(_ [set Alice]); rewrite -card_gt0 cards1 enum_set1 => /(_ isT) /=.
rewrite replace_family one_minus_output_family !in_set /= !mem_enum !inE /=.
by move/family_eq0/eqP; rewrite !add0r gt_eqF.
Qed.

Example zero_is_not_normalised : ~ normalised (0 : operator C (H_tot qubits)).
Proof. by case=> _ /esym/eqP; rewrite mxtrace0 D_O_qubits pnatr_eq0. Qed.

(* (2 IIII + IZZI + ZIIZ)/8: a coin decides who receives the other's bit. *)
Definition mixture := family 4%:R^-1 8%:R^-1 8%:R^-1 0.

Example mixture_is_valid : valid mixture.
Proof.
apply: valid_family; rewrite ?(ltW eighth_gt0) // (natrM _ 4 2) invfM.
by rewrite -mulr2n -(mulr_natr (_ / _)) divfK ?pnatr_eq0.
Qed.

Example mixture_has_no_order : ~ ordered (A_then_B 1) mixture /\ ~ ordered (B_then_A 1) mixture.
Proof.
split=> [[_ /constraints_A_then_B[+ _]]|[_ /constraints_B_then_A]];
  by move/family_eq0/eqP; rewrite !addr0 add0r gt_eqF.
Qed.

(** * Distance *)

Example channel_is_at_distance_zero delta2 :
  squared_distance (B_then_A 1) (4%:R^-1 *: channel) delta2 <-> delta2 = 0.
Proof.
have norm_ge0 (A : operator C (H_tot qubits)) : 0 <= squared_norm A.
  have /positive_trace := positive_conjugate (dagger A) (positive_scalar _ ler01).
  by rewrite mulmx1 daggerK.
have no_cost : squared_norm (4%:R^-1 *: channel - 4%:R^-1 *: channel) = 0.
  by rewrite subrr /squared_norm mulmx0 mxtrace0.
rewrite /squared_distance D_O_qubits; split=> [[[W _ <-] /(_ _ channel_can_be_reversed)]|->].
  by rewrite no_cost => le0; apply/eqP; rewrite eq_le le0 norm_ge0.
by split=> //; exists channel => //; apply: channel_can_be_reversed.
Qed.
End Examples.
