(* The total space as a product across any set of wires, and the algebra of replacement maps. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Equivalence.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Labels.
Variable L : layout.
Implicit Types (X Y : {set wire L}) (w : wire L) (x y z : H_tot L).

(** * Dimensions *)

Lemma dim_gt0 w : (0 < dim w)%N.
Proof. by case: w => k; [apply: d_in_gt0 | apply: d_out_gt0]. Qed.

Lemma D_O_gt0 : (0 < D_O L)%N.
Proof. by apply: prodn_gt0 => k; apply: d_out_gt0. Qed.

Lemma card_H_tot : #|H_tot L| = (\prod_(w : wire L) dim w)%N.
Proof.
by rewrite card_dep_ffun foldrE big_image; apply: eq_bigr => w _; rewrite card_ord.
Qed.

Lemma card_H X : #|H_ X| = (\prod_(w in X) dim w)%N.
Proof.
rewrite card_dep_ffun foldrE big_image.
rewrite (reindex_omap (val : {w | w \in X} -> _) insub) => [|w member]; last by rewrite insubT.
by apply: eq_big => w; rewrite ?card_ord // (valP w) valK eqxx.
Qed.

Lemma card_H_gt0 X : (0 < #|H_ X|)%N.
Proof. by rewrite card_H; apply: prodn_gt0 => w; apply: dim_gt0. Qed.

Lemma card_H_tot_gt0 : (0 < #|H_tot L|)%N.
Proof. by rewrite card_H_tot; apply: prodn_gt0 => w; apply: dim_gt0. Qed.

(** * Cutting a basis label in two, and joining the parts *)

Definition cut X x : H_ X * H_ (~: X) := (restrict X x, restrict (~: X) x).

Fact in_complement X w : ~ w \in X -> w \in ~: X.
Proof. by rewrite inE => /negP. Qed.

Definition join X (parts : H_ X * H_ (~: X)) : H_tot L :=
  [ffun w => match @idP (w \in X) return 'I_(dim w) with
             | ReflectT inside => parts.1 (exist _ w inside)
             | ReflectF outside => parts.2 (exist _ w (in_complement outside))
             end].

Lemma cutK X : cancel (cut X) (@join X).
Proof. by move=> x; apply/ffunP=> w; rewrite ffunE; destruct idP; rewrite /= ffunE. Qed.

Lemma joinK X : cancel (@join X) (cut X).
Proof.
case=> u v; congr pair; apply/ffunP=> -[w member]; rewrite !ffunE /=; destruct idP as [i|n].
- by rewrite (bool_irrelevance i member).
- by [].
- by exfalso; move: member; rewrite inE i.
- by rewrite (bool_irrelevance (in_complement n) member).
Qed.

Lemma cut_bijective X : bijective (cut X).
Proof. exact: Bijective (cutK X) (@joinK X). Qed.

Lemma join_bijective X : bijective (@join X).
Proof. exact: Bijective (@joinK X) (cutK X). Qed.

Lemma card_cut X : #|H_tot L| = (#|H_ X| * #|H_ (~: X)|)%N.
Proof. by rewrite -card_prod (bij_eq_card (cut_bijective X)). Qed.

(* x and y have the same values on X;  x with the values of z on X. *)
Definition agree X x y := [forall w in X, x w == y w].
Definition splice X z x : H_tot L := [ffun w => if w \in X then z w else x w].

Lemma agreeP X x y : reflect (forall w, w \in X -> x w = y w) (agree X x y).
Proof. by apply: (iffP forall_inP) => same w /same/eqP. Qed.

Lemma agree_restrict X x y : (restrict X x == restrict X y) = agree X x y.
Proof.
apply/eqP/agreeP=> [/ffunP same w member|same].
  by have := same (exist _ w member); rewrite !ffunE.
by apply/ffunP=> -[w member]; rewrite !ffunE same.
Qed.

Lemma agree0 x y : agree set0 x y.
Proof. by apply/agreeP=> w; rewrite inE. Qed.

Lemma agree1 w x y : agree [set w] x y = (x w == y w).
Proof. by apply/agreeP/eqP=> [->|same v /set1P->]; rewrite ?set11. Qed.

Lemma agreeU X Y x y : agree (X :|: Y) x y = agree X x y && agree Y x y.
Proof.
apply/agreeP/andP=> [same|[/agreeP onX /agreeP onY] w /setUP[/onX|/onY] //].
by split; apply/agreeP=> w member; rewrite same // inE member ?orbT.
Qed.

Lemma agree_splice X Y z x y :
  agree X x y && agree Y (splice X z x) (splice X z y) = agree (X :|: Y) x y.
Proof.
rewrite agreeU; apply: andb_id2l => /agreeP onX; apply: eq_forallb => w; rewrite !ffunE.
by case: ifP => // /onX->; rewrite !eqxx.
Qed.

Lemma splice_join X z x : splice X z x = join (restrict X z, restrict (~: X) x).
Proof.
apply: (canRL (cutK X)); congr pair; apply/ffunP=> -[w member]; rewrite !ffunE /=.
  by rewrite member.
by move: member; rewrite inE => /negbTE->.
Qed.

Lemma wires_of_nil : wires_of [::] = set0 :> {set wire L}.
Proof. by apply/setP=> -[] k; rewrite !inE. Qed.

Lemma wires_of_cat (r s : seq (agent L)) : wires_of (r ++ s) = wires_of r :|: wires_of s.
Proof. by apply/setP=> -[] k; rewrite !inE mem_cat. Qed.

Lemma wires_of_one (k : agent L) : wires_of [:: k] = [set input k] :|: [set output k].
Proof. by apply/setP=> -[] l; rewrite !inE //= orbF. Qed.
End Labels.

Section Replacement.
Variables (C : numClosedFieldType) (L : layout).
Implicit Types (X Y : {set wire L}) (w : wire L) (x y z : H_tot L) (W V : operator C (H_tot L)).

(** * The definitions, as a tensor product and a trace over the first of two factors *)

Lemma tensorE X A B : tensor X A B = relabel (cut X) (kron A B) :> operator C _.
Proof. by apply: entryP => x y; rewrite !entryE. Qed.

Lemma partial_traceE X W : partial_trace X W = trace_first (relabel (@join L X) W).
Proof.
have preimage p x : (cut X x == p) = (x == join p) by rewrite (can2_eq (cutK X) (@joinK L X)).
apply: entryP => u v; rewrite !entryE; apply: eq_bigr => j _.
by rewrite entryE (big_pred1 _ (preimage _)) (big_pred1 _ (preimage _)).
Qed.

Lemma positive_partial_trace X W : positive W -> positive (partial_trace X W).
Proof. by move=> pos_W; rewrite partial_traceE; apply/positive_trace_first/positive_relabel. Qed.

Lemma partial_trace_tensor X A B : partial_trace X (tensor X A B) = \tr A *: B :> operator C _.
Proof.
rewrite partial_traceE tensorE (relabelK (@joinK L X)); apply: entryP => u v.
by rewrite entryE entryZ trace_entries mulr_suml; apply: eq_bigr => j _; rewrite entryE.
Qed.

Lemma trace_partial_trace X W : \tr (partial_trace X W) = \tr W.
Proof.
rewrite partial_traceE trace_trace_first.
exact/equivalent_trace/equivalent_relabel/join_bijective.
Qed.

Lemma trace_replace X W : \tr (replace X W) = \tr W.
Proof.
rewrite -[LHS](trace_partial_trace X) partial_trace_tensor mxtrace_scalar -card_H mxtraceZ.
by rewrite trace_partial_trace -(mulr_natr _^-1) mulVf ?mul1r // pnatr_eq0 -lt0n card_H_gt0.
Qed.

(** * Replacement as a mean over all basis labels *)

Definition mean (f : H_tot L -> C) : C := #|H_tot L|%:R^-1 * \sum_z f z.

Lemma eq_mean f g : f =1 g -> mean f = mean g.
Proof. by move=> same; congr (_ * _); apply: eq_bigr. Qed.

Lemma meanZ c f : mean (fun z => c * f z) = c * mean f.
Proof. by rewrite /mean -mulr_sumr mulrCA. Qed.

Lemma mean_constant c : mean (fun _ => c) = c.
Proof. by rewrite /mean sum_constant mulKf // pnatr_eq0 -lt0n card_H_tot_gt0. Qed.

Lemma mean_restrict X f : mean (fun z => f (restrict X z)) = #|H_ X|%:R^-1 * \sum_j f j.
Proof.
rewrite /mean (sum_bijection (fun p => f p.1) (cut_bijective X)) sum_pair /=.
under eq_bigr do rewrite sum_constant.
by rewrite -mulr_sumr (card_cut X) natrM invfM -mulrA mulKf // pnatr_eq0 -lt0n card_H_gt0.
Qed.

Lemma mean_wire w f : mean (fun z => f (z w)) = (dim w)%:R^-1 * \sum_j f j.
Proof.
pose value (u : H_ [set w]) : 'I_(dim w) := u (exist _ w (set11 w)).
have size_wire : #|H_ [set w]| = dim w by rewrite card_H big_set1.
have bij_value : bijective value.
  apply: inj_card_bij; last by rewrite size_wire card_ord.
  move=> u v same; apply/ffunP=> -[w' member]; have /set1P is_w := member; subst w'.
  by rewrite (bool_irrelevance member (set11 w)).
rewrite -(sum_bijection f bij_value) -[in _%:R]size_wire -mean_restrict.
by apply: eq_mean => z; rewrite /value ffunE.
Qed.

(* Splicing two independent uniform labels gives a uniform label. *)
Lemma mean_splice X f : mean (fun z => mean (fun z' => f (splice X z' z))) = mean f.
Proof.
pose swap (p : H_tot L * H_tot L) := (splice X p.2 p.1, splice X p.1 p.2).
have swapK : involutive swap.
  by case=> x y; congr pair; apply/ffunP=> w; rewrite !ffunE; case: (w \in X).
rewrite -[RHS]mean_constant !meanZ; congr (_ * (_ * _)).
by rewrite exchange_big [RHS]exchange_big exchange_big !pair_big [RHS](reindex_inj (inv_inj swapK)).
Qed.

Lemma entry_replace X W x y :
  entry (replace X W) x y
  = (agree X x y)%:R * mean (fun z => entry W (splice X z x) (splice X z y)).
Proof.
rewrite entryE entry_scalar agree_restrict -mulrA -card_H partial_traceE entryE -mean_restrict.
by congr (_ * _); apply: eq_mean => z; rewrite entryE !splice_join.
Qed.

(** * Replacement maps are linear, commuting idempotents *)

Lemma replaceB X W V : replace X (W - V) = replace X W - replace X V.
Proof.
apply: entryP => x y; rewrite entryB !entry_replace -!mulrBr -sumrB.
by under eq_mean do rewrite entryB.
Qed.

Lemma replaceD X W V : replace X (W + V) = replace X W + replace X V.
Proof. by rewrite -[in RHS](addrK V W) replaceB subrK. Qed.

Lemma replaceZ X c W : replace X (c *: W) = c *: replace X W.
Proof.
apply: entryP => x y; rewrite entryZ !entry_replace [RHS]mulrCA -(meanZ c).
by under eq_mean do rewrite entryZ.
Qed.

Lemma replace0 X : replace X (0 : operator C (H_tot L)) = 0.
Proof. by rewrite -[in LHS](subrr 0) replaceB subrr. Qed.

Lemma replace_nothing W : replace set0 W = W.
Proof.
have same z x : splice set0 z x = x by apply/ffunP=> w; rewrite ffunE inE.
apply: entryP => x y; rewrite entry_replace agree0 mul1r -[RHS]mean_constant.
by apply: eq_mean => z; rewrite !same.
Qed.

Lemma replace_union X Y W : replace X (replace Y W) = replace (X :|: Y) W.
Proof.
have nested z z' x : splice Y z' (splice X z x) = splice (X :|: Y) (splice Y z' z) x.
  by apply/ffunP=> w; rewrite !ffunE inE; case: (w \in X); case: (w \in Y).
apply: entryP => x y; rewrite !entry_replace -[in RHS](mean_splice Y) -meanZ -[RHS]meanZ.
apply: eq_mean => z; rewrite entry_replace mulrA -delta_and agree_splice; congr (_ * _).
by apply: eq_mean => z'; rewrite !nested.
Qed.

Lemma replace_commute X Y W : replace X (replace Y W) = replace Y (replace X W).
Proof. by rewrite !replace_union setUC. Qed.

Lemma replace_trivial_wire w W : dim w = 1%N -> replace [set w] W = W.
Proof.
move=> trivial; have same (i j : 'I_(dim w)) : i = j.
  by move: i j; rewrite trivial => i j; rewrite !ord1.
have unchanged z x : splice [set w] z x = x.
  by apply/ffunP=> v; rewrite ffunE; case: set1P => // ->.
apply: entryP => x y; rewrite entry_replace agree1 (same (x w) (y w)) eqxx mul1r.
by rewrite -[RHS]mean_constant; apply: eq_mean => z; rewrite !unchanged.
Qed.

Lemma one_minus_outputP k W : one_minus_output k W = 0 <-> replace [set output k] W = W.
Proof. by rewrite /one_minus_output; split=> [/subr0_eq/esym|->] //; rewrite subrr. Qed.

Lemma one_minus_output_replace k X W :
  one_minus_output k (replace X W) = replace X (one_minus_output k W).
Proof. by rewrite /one_minus_output replaceB replace_commute. Qed.

Lemma one_minus_output0 k : one_minus_output k (0 : operator C (H_tot L)) = 0.
Proof. exact/one_minus_outputP/replace0. Qed.

Lemma one_minus_output_commute k l W :
  one_minus_output k (one_minus_output l W) = one_minus_output l (one_minus_output k W).
Proof.
rewrite [RHS]/(one_minus_output l _) -one_minus_output_replace /one_minus_output replaceB.
have exchange (G : zmodType) (p q r s : G) : p - q - (r - s) = p - r - (q - s).
  by rewrite !opprB addrACA [RHS]addrACA [- q - r]addrC.
exact: exchange.
Qed.
End Replacement.
