(* Arithmetic of the memory recursion m_(k+1) = ⌈m_k d_out(k) / d_in(k + 1)⌉. *)

From mathcomp Require Import all_ssreflect.
From CausalSpec Require Import Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.

Lemma ltn_ceil_div j m d : 0 < d -> (j < ceil_div m d) = (j * d < m).
Proof. by case: d => // d _; rewrite leq_divRL // mulSn addSn addnC -addSn leq_add2r. Qed.

Lemma ceil_div_small m d : 0 < m <= d -> ceil_div m d = 1.
Proof.
case/andP=> m_gt0 small; have d_gt0 := leq_trans m_gt0 small.
by apply/eqP; rewrite eqn_leq leqNgt !ltn_ceil_div // mul1n -leqNgt small.
Qed.

Section Memory.
Variable L : layout.
Implicit Types (k : agent L) (order past : seq (agent L)).

(* m_k d_out(k): how many values are still to be passed on after agent k, the head of [past]. *)
Fixpoint pending past : nat :=
  if past is k :: earlier then ceil_div (pending earlier) (d_in k) * d_out k else 1.

Lemma pending_gt0 past : 0 < pending past.
Proof. by elim: past => //= k past IH; rewrite muln_gt0 ltn_ceil_div ?IH ?d_out_gt0 ?d_in_gt0. Qed.

Lemma pending_rev order : pending (rev order) = last_output_dim order * final_memory order.
Proof.
case: order => // k later.
rewrite /final_memory /last_output_dim /links /= -[rev _]/(catrev _ [:: k]).
have : pending [:: k] = 1 * d_out k by rewrite /= ceil_div_small ?d_in_gt0.
elim: later k [:: k] 1 => [|l later IH] k past m invariant; first by rewrite mulnC.
by apply: IH; rewrite /= invariant.
Qed.

Lemma final_memory_gt0 order : 0 < final_memory order.
Proof. by have := pending_gt0 (rev order); rewrite pending_rev muln_gt0 => /andP[]. Qed.

Lemma no_memory_if_outputs_fit order :
  all (fun '(k, next) => d_out k <= d_in next) (links order) -> final_memory order = 1.
Proof.
rewrite /final_memory; elim: (links order) => //= -[k next] rest IH /andP[fits /IH].
by rewrite mul1n ceil_div_small // d_out_gt0.
Qed.

Lemma no_memory_if_chain_divisible order : chain_divisible order -> final_memory order = 1.
Proof.
move=> divisible; apply/no_memory_if_outputs_fit/(sub_all _ divisible) => -[k next].
exact/dvdn_leq/d_in_gt0.
Qed.
End Memory.

Lemma equal_dimensions_are_chain_divisible : thm1_automatic_statement.
Proof.
move=> L d order equal; apply/allP=> -[k next] _.
by rewrite [d_out k](equal (output k)) [d_in next](equal (input next)).
Qed.
