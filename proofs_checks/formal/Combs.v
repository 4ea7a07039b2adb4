(* The constraints of an order as a recursion: W = 1 ⊗ K, and tr_I K is ordered for the earlier
   agents. Here a list of agents runs backwards in time, so that the last agent is its head. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Statements Operators Equivalence Replacement Validity Multiplicities.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Combs.
Variables (C : numClosedFieldType) (L : layout).
Implicit Types (k : agent L) (past : seq (agent L)) (X : {set wire L}) (x y z : H_tot L).

(** * The space O_n ⊗ I_n ⊗ ... ⊗ O_1 ⊗ I_1 as nested pairs *)

Fixpoint space past : finType :=
  if past is k :: earlier then [finType of 'I_(d_out k) * ('I_(d_in k) * space earlier)]
  else [finType of unit].

Fixpoint coordinates past x : space past :=
  if past is k :: earlier return space past
  then (x (output k), (x (input k), coordinates earlier x)) else tt.

Fixpoint comb past : operator C (space past) -> Prop :=
  match past with
  | [::] => fun _ => True
  | k :: earlier => fun V => exists2 K, V = pad _ K & @comb earlier (trace_first K)
  end.
Arguments comb : clear implicits.

Lemma combZ past c V : comb past V -> comb past (c *: V).
Proof.
elim: past V => [|k past IH] V; first by [].
case=> K is_pad /IH comb_K; exists (c *: K); last by rewrite trace_firstZ.
by rewrite padZ -is_pad.
Qed.

Lemma coordinatesP past x y :
  coordinates past x = coordinates past y <-> forall w, w \in wires_of past -> x w = y w.
Proof.
rewrite (rwP (agreeP _ _ _)); elim: past => [|k past IH]; first by rewrite wires_of_nil agree0.
rewrite -[in wires_of _]cat1s wires_of_cat wires_of_one !agreeU !agree1 /=.
by split=> [[-> -> /IH->]|/andP[/andP[/eqP-> /eqP->] /IH->]]; rewrite ?eqxx.
Qed.

Lemma coordinates_bijective past : total_order past -> bijective (coordinates past).
Proof.
move=> total; apply: inj_card_bij => [x y /coordinatesP same|].
  by apply/ffunP=> w; apply: same; case: w => k; rewrite inE total_order_mem.
rewrite card_H_tot big_sumType -big_split -big_enum -(perm_big _ total) /=.
elim: past {total} => [|k past IH]; first by rewrite big_nil card_unit.
by rewrite big_cons /= !card_prod !card_ord mulnCA mulnA leq_mul.
Qed.

(** * An operator on some wires, with the identity on the wires X *)

Definition extend X (T : finType) (g : H_tot L -> T) (V : operator C T) : operator C (H_tot L) :=
  of_entries (fun x y => (agree X x y)%:R * entry V (g x) (g y)).

Definition ignores X (T : finType) (g : H_tot L -> T) := forall z x, g (splice X z x) = g x.

Lemma extend_injective X (T : finType) (g : H_tot L -> T) :
  ignores X g -> (forall t, exists x, g x = t) -> injective (extend X g).
Proof.
move=> blind onto V V' same; apply: entryP => s t; have [[x <-] [y <-]] := (onto s, onto t).
have agreeing : agree X x (splice X x y) by apply/agreeP=> w member; rewrite ffunE member.
have := congr1 (fun A => entry A x (splice X x y)) same.
by rewrite !entryE agreeing !mul1r blind.
Qed.

Lemma extend_pad X w (T : finType) (g : H_tot L -> T) V :
  extend X (fun x => (x w, g x)) (pad _ V) = extend (w |: X) g V.
Proof.
apply: entryP => x y; rewrite [LHS]entryE entry_pad entryE agreeU agree1 delta_and.
by rewrite mulrCA mulrA.
Qed.

Lemma replace_extend X w (T : finType) (g : H_tot L -> T) V : ignores [set w] g ->
  replace [set w] (extend X (fun x => (x w, g x)) V)
  = extend (w |: X) g ((dim w)%:R^-1 *: trace_first V).
Proof.
move=> blind; apply: entryP => x y.
rewrite entry_replace entryE entryZ entryE -mean_wire -meanZ -[RHS]meanZ; apply: eq_mean => z.
by rewrite entryE mulrA -delta_and agree_splice !blind !ffunE set11.
Qed.

Lemma coordinates_ignore X past : [disjoint wires_of past & X] -> ignores X (coordinates past).
Proof.
by move=> apart z x; apply/coordinatesP=> w member; rewrite ffunE (disjointFr apart member).
Qed.

(** * The two forms of the constraints agree *)

Section Step.
Variables (k : agent L) (past : seq (agent L)) (X : {set wire L}).
Hypothesis new : k \notin past.
Let lift := extend X (coordinates (k :: past)).

Lemma replace_output_extend V :
  replace [set output k] (lift V) = lift (pad _ ((d_out k)%:R^-1 *: trace_first V)).
Proof.
rewrite /lift (@extend_pad X (output k)) (@replace_extend X (output k)) // => z x.
by rewrite -/coordinates ffunE inE coordinates_ignore // disjoint_sym disjoints1 inE.
Qed.

Lemma replace_agent_extend K :
  replace (wires_of [:: k]) (lift (pad _ K))
  = extend (wires_of [:: k] :|: X) (coordinates past) ((d_in k)%:R^-1 *: trace_first K).
Proof.
rewrite wires_of_one -replace_union replace_output_extend trace_first_pad card_ord.
rewrite scalerK ?pnatr_eq0 -?lt0n ?d_out_gt0 // /lift (@extend_pad X (output k)) -setUA.
by apply/replace_extend/coordinates_ignore; rewrite disjoint_sym disjoints1 inE.
Qed.
End Step.

Lemma order_constraints_extend past later V :
  uniq (past ++ later) -> (forall t, exists x, coordinates past x = t) ->
  order_constraints (rev past) (extend (wires_of later) (coordinates past) V) <-> comb past V.
Proof.
elim: past later V => [|k past IH] later V distinct onto.
  by split=> // _; apply: order_constraints_nil.
have new : k \notin past by move: distinct; rewrite /= mem_cat negb_or => /andP[/andP[]].
have rest K : order_constraints (rev past) (replace (wires_of [:: k])
    (extend (wires_of later) (coordinates (k :: past)) (pad _ K))) <-> comb past (trace_first K).
  rewrite replace_agent_extend // -wires_of_cat IH.
  - split=> [/(combZ (d_in k)%:R)|]; last exact: combZ.
    by rewrite scalerKV // pnatr_eq0 -lt0n d_in_gt0.
  - by rewrite uniq_catCA.
  - move=> t; have [x [_ _ <-]] := onto (Ordinal (d_out_gt0 k), (Ordinal (d_in_gt0 k), t)).
    by exists x.
have blind : ignores (wires_of later) (coordinates (k :: past)).
  apply: coordinates_ignore; move: distinct; rewrite cat_uniq => /and3P[_ /hasPn apart _].
  by rewrite disjoint_sym disjoint_subset; apply/subsetP=> -[] l; rewrite !inE => /apart.
rewrite rev_cons order_constraints_rcons replace_output_extend //.
split=> [[/(extend_injective blind onto) <- /rest comb_K]|[K -> /rest holds]].
  by eexists; last exact: comb_K.
by rewrite trace_first_pad card_ord scalerK // pnatr_eq0 -lt0n d_out_gt0.
Qed.

Lemma order_constraints_comb past V : total_order past ->
  order_constraints (rev past) (relabel (coordinates past) V) <-> comb past V.
Proof.
move=> total; rewrite -(@order_constraints_extend past [::]).
- suff -> : extend (wires_of [::]) (coordinates past) V = relabel (coordinates past) V by [].
  by apply: entryP => x y; rewrite !entryE wires_of_nil agree0 mul1r.
- by rewrite cats0 total_order_uniq.
- by have [back _ backK] := coordinates_bijective total; move=> t; exists (back t).
Qed.

Lemma total_order_rev (order : seq (agent L)) : total_order order -> total_order (rev order).
Proof. by rewrite /total_order perm_rev. Qed.

Theorem orderable_comb order (W : operator C (H_tot L)) : total_order order ->
  orderable order W <-> normalised W /\ exists2 V, comb (rev order) V & equivalent W V.
Proof.
move=> total; have total_back := total_order_rev total.
have bij := coordinates_bijective total_back.
split=> [orderable_W|[[pos_W trace_W] [V /(order_constraints_comb _ total_back) holds WV]]].
  split; first exact: orderable_normalised orderable_W.
  have /orderableP[X [_ holds] WX] := orderable_W; have [back forthK backK] := bij.
  exists (relabel back X); first by apply/order_constraints_comb; rewrite ?revK ?relabelK.
  exact/(equivalent_trans WX)/equivalent_sym/equivalent_relabel/(Bijective backK forthK).
have XW := equivalent_trans (equivalent_relabel V bij) (equivalent_sym WV).
apply/orderableP; eexists; last exact: equivalent_sym XW.
rewrite revK in holds; split=> //; apply: valid_of_order_constraints total _ holds.
by split; [apply: equivalent_positive XW _ | rewrite (equivalent_trace XW)].
Qed.
End Combs.
Arguments comb {C L} past V.
