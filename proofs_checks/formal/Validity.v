(* The constraints of an order, agent by agent from the last, and that they imply validity. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Replacement.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Validity.
Variables (C : numClosedFieldType) (L : layout).
Implicit Types (k : agent L) (order earlier later : seq (agent L)) (W : operator C (H_tot L)).

Lemma order_constraints_nil W : order_constraints [::] W.
Proof. by case. Qed.

(* The last output is open, and without the last agent the others are in order. *)
Lemma order_constraints_rcons earlier k W :
  order_constraints (rcons earlier k) W <->
  replace [set output k] W = W /\ order_constraints earlier (replace (wires_of [:: k]) W).
Proof.
split=> [holds|[open holds] before l later].
  split=> [|before l later split_at].
    by apply/one_minus_outputP; rewrite -[W]replace_nothing -wires_of_nil (holds earlier) ?cats1.
  by rewrite replace_union -wires_of_cat (holds before) // split_at -cats1 -catA.
case/lastP: later => [|later m].
  by rewrite cats1 wires_of_nil replace_nothing => /rcons_inj[_ <-]; apply/one_minus_outputP.
rewrite -rcons_cons -rcons_cat => /rcons_inj[/holds + <-].
by rewrite replace_union -wires_of_cat cats1.
Qed.

Lemma total_order_mem order k : total_order order -> k \in order.
Proof. by move/perm_mem->; rewrite mem_enum. Qed.

Lemma total_order_uniq order : total_order order -> uniq order.
Proof. by move/perm_uniq->; apply: enum_uniq. Qed.

Lemma last_member (S : pred (agent L)) order : has S order ->
  exists earlier k later, [/\ order = earlier ++ k :: later, S k & ~~ has S later].
Proof.
elim: order => //= k rest IH; have [/IH[earlier [l [later [-> ? ?]]]] _|none] := boolP (has S rest).
  by exists (k :: earlier), l, later.
by rewrite orbF; exists [::], k, rest.
Qed.

(* A product of the maps [1 - O] vanishes if one factor does, as they commute. *)
Lemma product_vanishes k (ks : seq (agent L)) W :
  one_minus_output k W = 0 -> k \in ks -> foldr (@one_minus_output C L) W ks = 0.
Proof.
move=> vanishes; elim: ks => [|l ks IH]; first by [].
rewrite [foldr _ _ _]/= => /predU1P[<-|/IH->]; last exact: one_minus_output0.
elim: ks {IH} => [|m ks IH]; first exact: vanishes.
by rewrite [foldr _ _ _]/= one_minus_output_commute IH one_minus_output0.
Qed.

(* The constraint for a set of agents follows from that of its latest member. *)
Lemma valid_of_order_constraints order W :
  total_order order -> normalised W -> order_constraints order W -> valid W.
Proof.
move=> total norm_W holds; split=> // S /set0Pn[first in_S].
have /last_member[earlier [k [later [/holds vanishes k_in_S /hasPn outside]]]] : has (mem S) order.
  by apply/hasP; exists first; rewrite ?total_order_mem.
apply: (@product_vanishes k); last by rewrite mem_enum.
have /setUidPl<- : wires_of later \subset wires_of (enum (~: S)).
  by apply/subsetP=> -[] l; rewrite !inE mem_enum inE => /outside.
by rewrite -replace_union one_minus_output_replace vanishes replace0.
Qed.
End Validity.

Lemma order_implies_validity : ordered_is_valid_statement.
Proof. exact: valid_of_order_constraints. Qed.
