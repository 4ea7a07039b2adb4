(* The spectrum of an ordered process is majorized by the extreme spectrum.

   The bound is carried along the chain in Ky Fan's form: tr(P A) is at most the sum of the first
   rank(P) values of the list, for every projector P. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Spectral KyFan Operators Equivalence.
From CausalSpec Require Import Multiplicities Combs Memory.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.

(** * Decreasing lists and their partial sums *)

Definition partial_sum (s : nat -> nat) (r : nat) : nat := \sum_(j < r) s j.
Definition descending (s : nat -> nat) := forall i j, i <= j -> s j <= s i.

Lemma partial_sumD s m n : partial_sum s (m + n) = partial_sum s m + \sum_(j < n) s (m + j).
Proof. exact: big_split_ord. Qed.

Lemma partial_sum_monotone s m n : m <= n -> partial_sum s m <= partial_sum s n.
Proof. by move/subnKC<-; rewrite partial_sumD leq_addr. Qed.

Lemma partial_sum_add_runs d s r : partial_sum (add_runs d s) r = partial_sum s (r * d).
Proof.
elim: r => [|r IH]; first by rewrite /partial_sum !big_ord0.
by rewrite mulSnr partial_sumD -IH; apply: big_ord_recr.
Qed.

Lemma partial_sum_repeat_each d s r : partial_sum (repeat_each d s) (r * d) = d * partial_sum s r.
Proof.
rewrite -partial_sum_add_runs big_distrr; apply: eq_bigr => j _ /=.
rewrite -[d in RHS]card_ord -sum_nat_const; apply: eq_bigr => i _.
by rewrite /repeat_each divnMDl ?divn_small ?addn0 // (leq_ltn_trans _ (ltn_ord i)).
Qed.

Lemma descending_add_runs d s : descending s -> descending (add_runs d s).
Proof. by move=> desc i j ij; apply: leq_sum => k _; rewrite desc // leq_add2r leq_mul. Qed.

Lemma descending_repeat_each d s : descending s -> descending (repeat_each d s).
Proof. by move=> desc i j ij; apply/desc/leq_div2r. Qed.

(* Merging the wires on both sides of a trivial one leaves the extreme spectrum as it is. *)
Lemma merge_outputs d d' s :
  repeat_each d' (add_runs 1 (repeat_each d s)) =1 repeat_each (d' * d) s.
Proof. by move=> j; rewrite /repeat_each /add_runs big_ord1 muln1 addn0 divnMA. Qed.

Lemma merge_inputs d d' s : add_runs d' (repeat_each 1 (add_runs d s)) =1 add_runs (d' * d) s.
Proof.
move=> j; rewrite -[RHS]/(partial_sum (fun i => s (j * (d' * d) + i)) _) -partial_sum_add_runs.
apply: eq_bigr => i _; apply: eq_bigr => i' _.
by rewrite divn1 mulnDl mulnA addnA.
Qed.

(* The partial sums are concave: they lie under their tangent at r. *)
Lemma partial_sum_tangent s r n : descending s ->
  partial_sum s n + r * s r <= partial_sum s r + n * s r.
Proof.
move=> desc; case/orP: (leq_total r n) => /subnKC; move: (_ - _) => k split_at.
  rewrite -split_at partial_sumD mulnDl addnAC addnA leq_add2l -[k in k * _]card_ord.
  by rewrite -sum_nat_const leq_sum // => j _; rewrite desc ?leq_addr.
rewrite -{1 3}split_at partial_sumD mulnDl [leqRHS]addnAC addnA leq_add2l -[k in k * _]card_ord.
by rewrite -sum_nat_const leq_sum // => j _; rewrite desc // -split_at leq_add2l ltnW.
Qed.

(** * The extreme spectrum *)

Section Extreme.
Variable L : layout.
Implicit Types (k : agent L) (past : seq (agent L)).

Lemma extreme_step k past : extreme_spectrum (rev (k :: past))
  = repeat_each (d_out k) (add_runs (d_in k) (extreme_spectrum (rev past))).
Proof. by rewrite /extreme_spectrum !foldl_rev. Qed.

Lemma extreme_descending past : descending (extreme_spectrum (rev past)).
Proof.
elim: past => [[|i] [|j] //|k past IH].
by rewrite extreme_step; apply/descending_repeat_each/descending_add_runs.
Qed.

Lemma extreme_gt0 past j : j < pending past -> 0 < extreme_spectrum (rev past) j.
Proof.
elim: past j => [[]|k past IH j] //.
rewrite extreme_step /= -ltn_divLR ?d_out_gt0 // ltn_ceil_div ?d_in_gt0 // => /IH first_gt0.
by rewrite /repeat_each /add_runs (bigD1 (Ordinal (d_in_gt0 k))) //= addn0 ltn_addr.
Qed.

Lemma extreme_total past r :
  partial_sum (extreme_spectrum (rev past)) r <= \prod_(k <- past) d_out k.
Proof.
elim: past r => [[|r]|k past IH r].
- by rewrite /partial_sum big_ord0.
- by rewrite /partial_sum big_ord_recl big1 ?big_nil.
apply: leq_trans (partial_sum_monotone _ (leq_pmulr r (d_out_gt0 k))) _.
by rewrite extreme_step partial_sum_repeat_each partial_sum_add_runs big_cons leq_mul.
Qed.
End Extreme.

Local Open Scope ring_scope.

Section Majorization.
Variable C : numClosedFieldType.
Implicit Types (S T : finType) (s : nat -> nat).

(** * Projectors *)

Definition projector n (P : 'M[C]_n) := hermitian P /\ P *m P = P.

Lemma projector_conjugate m n (U : 'M[C]_(m, n)) P :
  dagger U *m U = 1%:M -> projector P -> projector (U *m P *m dagger U).
Proof.
move=> isometry [herm_P idem_P]; split; first by rewrite /hermitian !daggerM daggerK herm_P mulmxA.
by rewrite !mulmxA -(mulmxA _ _ U) isometry mulmx1 -(mulmxA U) idem_P.
Qed.

Lemma projector_pad S T (P : operator C T) : projector P -> projector (pad S P).
Proof. by case=> herm_P idem_P; rewrite /projector /hermitian pad_dagger padM herm_P idem_P. Qed.

Lemma diagonalM T (f g : T -> C) : diagonal f *m diagonal g = diagonal (fun x => f x * g x).
Proof. by rewrite mulmx_diag; congr diag_mx; apply/rowP=> i; rewrite !mxE. Qed.

Lemma eq_diagonal T (f g : T -> C) : f =1 g -> diagonal f = diagonal g.
Proof. by move=> same; apply: entryP => x y; rewrite !entry_diagonal same. Qed.

Lemma projector_diagonal T (chosen : pred T) : projector (diagonal (fun x => (chosen x)%:R)).
Proof.
split; first by apply: proj1; apply: positive_diagonal => x; apply: ler0n.
by rewrite diagonalM; apply: eq_diagonal => x; rewrite -delta_and andbb.
Qed.

Lemma projector_weight_ge0 n (P A : 'M[C]_n) : projector P -> positive A -> 0 <= \tr (P *m A).
Proof.
case=> herm_P idem_P /(positive_conjugate P)/positive_trace.
by rewrite herm_P mxtrace_mulC mulmxA idem_P.
Qed.

Lemma orthogonal_projectors n (P Q : 'M[C]_n) :
  projector P -> projector Q -> \tr (Q *m P) = 0 -> Q *m P = 0.
Proof.
case=> herm_P idem_P [herm_Q idem_Q] no_overlap.
have : \sum_i \sum_j (Q *m P) i j * ((Q *m P) i j)^* = 0.
  transitivity (\tr (Q *m P *m dagger (Q *m P))).
    by apply: eq_bigr => i _; rewrite [RHS]mxE; apply: eq_bigr => j _; rewrite adjoint_mxE.
  by rewrite daggerM herm_P herm_Q mulmxA -(mulmxA Q) idem_P mxtrace_mulC mulmxA idem_Q.
rewrite pair_big => /psumr_eq0P vanish; apply/matrixP=> i j; rewrite [RHS]mxE; apply/eqP.
by rewrite -mul_conjC_eq0 (vanish _ (i, j)) // => p _; apply: mul_conjC_ge0.
Qed.

Lemma support_projector T (A : operator C T) : hermitian A ->
  exists Q, [/\ projector Q, Q *m A = A & (\rank Q <= \rank A)%N].
Proof.
case/diagonal_form=> f _ Af; rewrite (equivalent_rank Af); case: Af => U [_ isometry ->].
exists (U *m diagonal (fun x => (f x != 0)%:R) *m dagger U); split.
- exact/projector_conjugate/projector_diagonal.
- rewrite !mulmxA -(mulmxA _ _ U) isometry mulmx1 -(mulmxA U) diagonalM; congr (_ *m _ *m _).
  by apply: eq_diagonal => x; case: eqP => [->|]; rewrite ?mulr0 ?mul1r.
apply: leq_trans (mxrankM_maxl _ _) (leq_trans (mxrankM_maxr _ _) _).
by rewrite !rank_diagonal leq_sum // => x _; rewrite pnatr_eq0; case: (f x == 0).
Qed.

Lemma rank_trace_first S T (A : operator C {: S * T}) : (\rank (trace_first A) <= \rank A * #|S|)%N.
Proof.
rewrite trace_first_blocks mulnC -sum_nat_const.
apply: (big_ind2 (fun B n => \rank B <= n)%N) => [|B m B' n ? ?|j _]; first by rewrite mxrank0.
  by apply: leq_trans (mxrank_add _ _) (leq_add _ _).
by rewrite relabelE; apply: leq_trans (mxrankM_maxl _ _) (mxrankM_maxr _ _).
Qed.

(* A projector of rank r lies under 1 ⊗ Q, for a projector Q of rank at most r |S|. *)
Lemma covering_projector S T (P : operator C {: S * T}) : projector P ->
  exists Q, [/\ projector Q, (\rank Q <= \rank P * #|S|)%N & projector (pad S Q - P)].
Proof.
move=> proj_P; have [herm_P idem_P] := proj_P.
have /positive_trace_first[/support_projector[Q [proj_Q covers small]] _] : positive P.
  by have := positive_conjugate P (positive_scalar _ ler01); rewrite mulmx1 herm_P idem_P.
exists Q; split=> //; first exact: leq_trans small (rank_trace_first _).
have [herm_Q idem_Q] := projector_pad S proj_Q.
have /subr0_eq/esym QP : P - pad S Q *m P = 0.
  rewrite -{1}[P]mul1mx -mulmxBl -kron1 -padB; apply: orthogonal_projectors => //.
    exact/projector_pad/projector_mx_complement.
  by rewrite trace_pad_mul mulmxBl mul1mx covers subrr mxtrace0.
have PQ : P *m pad S Q = P by rewrite -herm_P -herm_Q -daggerM QP.
split; first by rewrite /hermitian daggerB herm_P herm_Q.
by rewrite mulmxBl !mulmxBr idem_Q idem_P QP PQ subrr subr0.
Qed.

(** * Majorization, and how it passes through an input and an output *)

Definition majorized n (A : 'M[C]_n) s :=
  forall P, projector P -> \tr (P *m A) <= (partial_sum s (\rank P))%:R.

Lemma equivalent_majorized m n (A : 'M_m) (B : 'M_n) s :
  equivalent A B -> majorized B s -> majorized A s.
Proof.
case=> U [right left ->] bound P proj_P.
have <- : \rank (dagger U *m P *m dagger (dagger U)) = \rank P.
  by apply: equivalent_rank; exists (dagger U); rewrite daggerK.
apply: le_trans (bound _ _); last by apply: projector_conjugate; rewrite ?daggerK.
by rewrite daggerK mulmxA mxtrace_mulC !mulmxA.
Qed.

Lemma majorized_diagonal T (f : T -> C) s (chosen : pred T) :
  majorized (diagonal f) s -> \sum_(x | chosen x) f x <= (partial_sum s #|chosen|)%:R.
Proof.
move/(_ _ (projector_diagonal chosen)); rewrite diagonalM trace_diagonal rank_diagonal.
congr (_ <= (partial_sum s _)%:R); rewrite -?sum1_card [RHS]big_mkcond; apply: eq_bigr => x _.
  by case: (chosen x); rewrite ?mul1r ?mul0r.
by rewrite pnatr_eq0 unfold_in; case: (chosen x).
Qed.

Lemma majorized_input S T (K : operator C {: S * T}) s :
  positive K -> majorized (trace_first K) s -> majorized K (add_runs #|S| s).
Proof.
move=> pos_K bound P /covering_projector[Q [/bound bound_Q small /projector_weight_ge0 covers]].
move: (covers K pos_K); rewrite mulmxBl linearB /= subr_ge0 trace_pad_mul => /le_trans; apply.
by rewrite (le_trans bound_Q) // ler_nat partial_sum_add_runs partial_sum_monotone.
Qed.

(* Measure all eigenvalues from a level t. A projector gains most by taking those above t, and
   these come in whole groups of |S|. The tangent at r = rank P gives the best level. *)
Lemma majorized_output S T (K : operator C T) s : descending s ->
  hermitian K -> majorized K s -> majorized (pad S K) (repeat_each #|S| s).
Proof.
move=> desc /diagonal_form[f real_f Kf] /(equivalent_majorized (equivalent_sym Kf)) bound.
apply: (equivalent_majorized (equivalent_pad S Kf)) => P proj_P.
set r := \rank P; set s' := repeat_each _ s; pose t : C := (s' r)%:R; pose above u := t < f u.
have weights x : 0 <= entry P x x <= 1 by apply: projector_mx_diagonal.
have -> : \tr (P *m pad S (diagonal f)) = \sum_x entry P x x * (f x.2 - t) + r%:R * t.
  rewrite -(trace_idempotent_mx proj_P.2) !trace_entries mulr_suml -big_split pad_diagonal.
  apply: eq_bigr => x _; rewrite /= -mulrDr subrK.
  by rewrite mul_mx_diag /entry !mxE enum_rankK.
have gain : \sum_x entry P x x * (f x.2 - t) <= #|S|%:R * \sum_(u | above u) (f u - t).
  rewrite sum_pair -sum_constant; apply: ler_sum => j _; rewrite [leRHS]big_mkcond.
  apply: ler_sum => u _; have /andP[weight_ge0 weight_le1] := weights (j, u).
  rewrite /above /=; case: (real_ltP (realn _ _) (real_f u)) => compared.
    by rewrite ler_pimull // subr_ge0 ltW.
  by rewrite mulr_ge0_le0 // subr_le0.
rewrite -ler_subr_addr (le_trans gain) // sumrB sumr_const mulrBr.
rewrite ler_subr_addr addrAC ler_subl_addr.
apply: le_trans (ler_add (ler_wpmul2l (ler0n _ _) (majorized_diagonal above bound)) (lexx _)) _.
rewrite /t -mulrnA -!natrM -!natrD ler_nat -partial_sum_repeat_each (mulnC (s' r)) mulnCA mulnA.
exact/partial_sum_tangent/descending_repeat_each.
Qed.

(** * Along the chain *)

Variable L : layout.

Lemma comb_majorized (past : seq (agent L)) V :
  comb past V -> positive V -> \tr V = (\prod_(k <- past) d_out k)%N%:R ->
  majorized V (extreme_spectrum (rev past)).
Proof.
elim: past V => [V _ pos_V|k past IH _ [K -> comb_K] /positive_trace_first].
  rewrite big_nil => trace_V P proj_P; case rank_P: (\rank P) => [|r].
    by move/eqP: rank_P; rewrite mxrank_eq0 => /eqP->; rewrite mul0mx mxtrace0 ler0n.
  rewrite /partial_sum big_ord_recl big1 // -trace_V -subr_ge0 -linearB -{1}[V]mul1mx -mulmxBl.
  exact: projector_weight_ge0 (projector_mx_complement proj_P) pos_V.
have nonzero : (d_out k)%:R != 0 :> C by rewrite pnatr_eq0 -lt0n d_out_gt0.
rewrite -trace_trace_first trace_first_pad card_ord mxtraceZ big_cons natrM.
move=> /(positiveZ (c:=(d_out k)%:R^-1)); rewrite scalerK // invr_ge0 ler0n => /(_ isT) pos_K.
move/(mulfI nonzero); rewrite -trace_trace_first => /(IH _ comb_K (positive_trace_first pos_K)).
move/(majorized_input pos_K); rewrite card_ord extreme_step -[X in repeat_each X]card_ord.
by apply: majorized_output pos_K.1; apply/descending_add_runs/extreme_descending.
Qed.

Lemma D_O_along (order : seq (agent L)) :
  total_order order -> D_O L = (\prod_(k <- order) d_out k)%N.
Proof. by move=> total; rewrite (perm_big _ total) big_enum. Qed.

Theorem orderable_majorized order (W : operator C (H_tot L)) :
  total_order order -> orderable order W -> majorized W (extreme_spectrum order).
Proof.
move=> total /(orderable_comb _ total)[[pos_W trace_W] [V comb_V WV]].
apply: (equivalent_majorized WV); rewrite -[order in extreme_spectrum order]revK.
apply: comb_majorized comb_V (equivalent_positive (equivalent_sym WV) pos_W) _.
by rewrite -(equivalent_trace WV) -D_O_along //; apply: total_order_rev.
Qed.

(* Any list of the eigenvalues is the diagonal in some basis. *)
Lemma diagonal_of_roots T (A : operator C T) nu :
  hermitian A -> char_poly A = \prod_(x <- nu) ('X - x%:P) ->
  equivalent A (diagonal (fun j : 'I_(size nu) => nu`_j)).
Proof.
case/diagonal_form=> f _ Af roots; apply/(equivalent_trans Af)/equivalent_diagonals => x.
rewrite !multiplicity_count; apply/permP/roots_unique; rewrite !big_image /=.
move: roots; rewrite (big_nth 0) big_mkord => <-.
case: Af => U [unitary_U _ ->]; rewrite (char_poly_spectral_mx _ unitary_U).
by rewrite (reindex (@enum_val T T)) //; apply/onW_bij/enum_val_bij.
Qed.
End Majorization.

Lemma spectrum_is_majorized : majorization_bound_statement.
Proof.
move=> C L order W nu total orderable_W [roots _] r.
have [[/diagonal_of_roots/(_ roots)/equivalent_sym nuW _] _] := orderable_normalised orderable_W.
have /(equivalent_majorized nuW) bound := orderable_majorized total orderable_W.
have -> : \sum_(j < r) nu`_j = \sum_(j < size nu | (j < r)%N) nu`_j.
  rewrite (big_ord_widen (size nu + r) (nth 0 nu)) ?leq_addl // big_split_ord /=.
  by rewrite [X in _ + X]big1 ?addr0 // => j _; rewrite nth_default ?leq_addr.
apply: le_trans (majorized_diagonal _ bound) _; rewrite ler_nat partial_sum_monotone //.
rewrite cardE -(size_map val) -[r in (_ <= r)%N](size_iota 0) uniq_leq_size //.
  by rewrite (map_inj_uniq val_inj) enum_uniq.
by move=> _ /mapP[j + ->]; rewrite mem_enum mem_iota.
Qed.
