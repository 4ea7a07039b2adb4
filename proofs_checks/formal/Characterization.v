(* Theorem 1, from the weaker hypothesis that the memory ends at 1.

   We build an orthonormal basis in which every diagonal operator is ordered. Each output is put
   in a Fourier state and appended to a classical memory. Each input receives the memory's last
   digit, cyclically shifted. While the memory holds something, the marginal is dephased by it. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Equivalence Replacement Multiplicities.
From CausalSpec Require Import Combs Bridges Memory.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section OneWire.
Variable C : numClosedFieldType.

(* Σ_J f(J) |e_J><e_J|, less the coherences between labels that leave different memories. *)
Definition dephased (T : finType) (E : T -> T -> C) (memory : T -> nat) (f : T -> C) :=
  of_entries (fun x y => (memory x == memory y)%:R * \sum_J f J * (E x J * (E y J)^* )).

Variables (T : finType) (E : T -> T -> C) (memory : T -> nat) (d : nat).
Implicit Types x y J : 'I_d * T.

(** * An input of dimension d *)

Definition receive x J : C := E x.2 J.2 * (x.1 == shifted (memory x.2) J.1)%:R.
Definition memory_after_input x : nat := (memory x.2 %/ d)%N.

Lemma receive_complete : complete E -> complete receive.
Proof.
move=> complete_E [i u] [i' v]; rewrite sum_pair /receive /=.
under eq_bigr do under eq_bigr do rewrite rmorphM conjC_nat mulrACA.
under eq_bigr do rewrite -mulr_suml complete_E.
rewrite -mulr_sumr xpair_eqE andbC delta_and; case: eqP => [<-|]; rewrite ?mul0r // !mul1r.
rewrite eq_sym -(sum_delta i (fun j => (i' == j)%:R)).
rewrite -[RHS](sum_bijection _ (shifted_bijective d (memory u))).
by apply: eq_bigr => s _; rewrite eq_sym.
Qed.

(* The input and the new memory together determine the old memory. *)
Lemma receive_marginal f :
  trace_first (dephased receive memory_after_input f)
  = dephased E memory (fun j => \sum_s f (s, j)).
Proof.
apply: entryP => u v; rewrite !entryE; under eq_bigr do rewrite entryE /memory_after_input /=.
have -> : (memory u == memory v)
          = (memory u %/ d == memory v %/ d)%N && (memory u == memory v %[mod d]).
  apply/eqP/andP=> [->|[/eqP quotient /eqP remainder]] //.
  by rewrite (divn_eq (memory u) d) quotient remainder -divn_eq.
rewrite -mulr_sumr delta_and -mulrA; congr (_ * _).
rewrite exchange_big sum_pair exchange_big mulr_sumr; apply: eq_bigr => j _ /=.
rewrite mulrC !mulr_suml; apply: eq_bigr => s _.
by rewrite -mulr_sumr /receive /= overlap eq_shifted mulrA.
Qed.

(** * An output of dimension d *)

Variable omega : C.
Hypothesis primitive : d.-primitive_root omega.

Definition send x J : C := fourier omega x.1 J.1 * E x.2 J.2.
Definition memory_after_output x : nat := (memory x.2 * d + x.1)%N.

Lemma send_complete : complete E -> complete send.
Proof.
move=> complete_E [o u] [o' v]; rewrite sum_pair xpair_eqE delta_and.
rewrite -(fourier_complete primitive) -complete_E big_distrlr /=.
by do 2![apply: eq_bigr => ? _]; rewrite /send rmorphM mulrACA.
Qed.

(* The memory holds a copy of the output, which is therefore maximally mixed. *)
Lemma send_is_open f :
  dephased send memory_after_output f
  = pad _ (dephased E memory (fun j => \sum_a f (a, j) / d%:R)).
Proof.
apply: entryP => -[o u] [o' v]; rewrite entry_pad !entryE /memory_after_output /=.
have -> : (memory u * d + o == memory v * d + o')%N = (o == o') && (memory u == memory v).
  apply/eqP/andP=> [/(congr1 (edivn^~ d))|[/eqP-> /eqP->] //].
  by rewrite !edivn_eq // => -[-> /val_inj->].
rewrite delta_and -mulrA.
case: eqP => [<-|]; rewrite ?mul0r // !mul1r; congr (_ * _).
rewrite sum_pair exchange_big; apply: eq_bigr => j _; rewrite mulr_suml; apply: eq_bigr => a _.
by rewrite -[RHS]mulrA -(fourier_flat primitive o a) mulrACA -rmorphM.
Qed.
End OneWire.

Section Chain.
Variables (C : numClosedFieldType) (L : layout).
Implicit Types (order past : seq (agent L)) (W : operator C (H_tot L)).

Lemma basis_with_memory past : exists (E : space past -> space past -> C) memory,
  [/\ complete E, forall x, (memory x < pending past)%N
    & forall f, comb past (dephased E memory f)].
Proof.
elim: past => [|k past [E [memory [complete_E bounded comb_E]]]].
  exists (fun _ _ => 1), (fun _ => 0%N); split=> // -[] [].
  by rewrite sum_constant card_unit rmorph1 !mulr1.
have [omega primitive] := primitive_root_exists C (d_out_gt0 k).
exists (send (receive E memory (d:=d_in k)) omega).
exists (memory_after_output (memory_after_input memory (d:=d_in k)) (d:=d_out k)).
split=> [|[o [i x]]|f]; first exact/send_complete/receive_complete.
  rewrite /= -ltn_divLR ?divnMDl ?(divn_small (ltn_ord o)) ?addn0 ?d_out_gt0 //.
  by rewrite ltn_ceil_div ?d_in_gt0 // (leq_ltn_trans (leq_trunc_div _ _)) ?bounded.
by eexists; [apply: send_is_open | rewrite receive_marginal].
Qed.

(* If the last input empties the memory, nothing is dephased. *)
Lemma ordered_basis k past : (pending past <= d_in k)%N ->
  exists2 U : operator C {: 'I_(d_in k) * space past}, unitary U &
    forall f, comb (k :: past) (pad _ (U *m diagonal f *m dagger U)).
Proof.
move=> fits; have [E [memory [complete_E bounded comb_E]]] := basis_with_memory past.
pose E' := receive E memory (d:=d_in k).
exists (of_entries E') => [|f]; first exact/complete_unitary/receive_complete.
exists (dephased E' (memory_after_input memory (d:=d_in k)) f); last by rewrite receive_marginal.
congr pad; apply: entryP => x y; rewrite entry_conjugate_diagonal entryE /memory_after_input.
rewrite !divn_small ?(leq_trans (bounded _)) // mul1r.
by apply: eq_bigr => J _; rewrite !entryE.
Qed.

Theorem multiplicity_test_suffices order W :
  total_order order -> final_memory order = 1%N ->
  normalised W -> passes_multiplicity_test order W -> orderable order W.
Proof.
move=> total no_memory norm_W divides; apply/orderable_comb => //; split=> //.
have := pending_rev order; have := coordinates_bijective (total_order_rev total).
rewrite no_memory muln1; case/lastP: order divides {total no_memory} => [_|earlier k].
  case=> back forthK backK _; exists (relabel back W) => //.
  exact/equivalent_sym/equivalent_relabel/(Bijective backK forthK).
rewrite /passes_multiplicity_test last_output_dim_rcons rev_rcons => divides /bij_eq_card sizes.
rewrite /= -[RHS]mul1n => /eqP; rewrite eqn_pmul2r ?d_out_gt0 // => /eqP emptied.
have /ordered_basis[U unitary_U comb_U] : (pending (rev earlier) <= d_in k)%N.
  by rewrite leqNgt -[d_in k]mul1n -ltn_ceil_div ?d_in_gt0 // emptied.
have [|||f Wf] := divisible_multiplicities (A:=W) _ _ (etrans sizes (card_prod _ _));
  rewrite ?card_ord ?d_out_gt0 //; first by case: norm_W => -[].
eexists; first exact: (comb_U f).
exact/(equivalent_trans Wf)/equivalent_pad/equivalent_sym/equivalent_conjugate.
Qed.
End Chain.

Lemma spectral_characterization : thm1_characterization_statement.
Proof.
move=> C L order W total /no_memory_if_chain_divisible no_memory norm_W.
by split; [apply: orderable_passes_test | apply: multiplicity_test_suffices].
Qed.
