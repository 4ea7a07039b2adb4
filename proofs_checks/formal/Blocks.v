(* A list cut into blocks of length b. Block means are its nearest list that is constant on
   blocks, and a sorted list is constant on blocks if b divides all its multiplicities. *)

From mathcomp Require Import all_ssreflect all_algebra.
From CausalSpec Require Import Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.Theory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma big_blocks (R : Type) (zero : R) (add : Monoid.law zero) blocks b (f : nat -> R) :
  \big[add/zero]_(k < blocks * b) f k
  = \big[add/zero]_(a < blocks) \big[add/zero]_(j < b) f (a * b + j)%N.
Proof.
elim: blocks => [|blocks IH]; first by rewrite !big_ord0.
by rewrite mulSnr big_split_ord big_ord_recr /= IH.
Qed.

Lemma block_of_place a b (j : 'I_b) : ((a * b + j) %/ b = a)%N.
Proof. by rewrite divnMDl ?divn_small ?addn0 //; apply: leq_ltn_trans (ltn_ord j). Qed.

(** * Multiplicities that b divides *)

Lemma dvdn_count (T : eqType) b (s : seq T) (P : pred T) :
  (forall x, b %| count_mem x s)%N -> (b %| count P s)%N.
Proof.
move=> divides; rewrite -(seq.permP (perm_count_undup s)) count_flatten sumnE !big_map.
by apply: dvdn_sum => x _; rewrite count_nseq dvdn_mull.
Qed.

(* In a decreasing list, the values that reach x come first. *)
Lemma sorted_reaches (C : numDomainType) (s : seq C) x k :
  sorted >=%R s -> (k < size s)%N -> (x <= s`_k) = (k < count (>= x) s)%N.
Proof.
elim: s k => // y s IH k; rewrite /= (path_sortedE (@ge_trans _ _)) => /andP[/allP below sorted_s].
have [reaches|misses] := boolP (x <= y); first by case: k => //= k; apply: IH.
have none z : z \in y :: s -> (x <= z) = false.
  by case/predU1P=> [->|/below z_le_y]; apply: contraNF misses => // /le_trans; apply.
move=> in_range; rewrite none ?mem_nth // (@eq_in_count _ _ pred0) ?count_pred0 // => z z_in_s.
by rewrite /= none // inE z_in_s orbT.
Qed.

Lemma sorted_constant_on_blocks (C : numDomainType) b (s : seq C) :
  (0 < b)%N -> sorted >=%R s -> (forall x, b %| count_mem x s)%N ->
  forall k, (k < size s)%N -> s`_k = s`_(k %/ b * b).
Proof.
move=> b_gt0 sorted_s divides k in_range.
have start_in_range : (k %/ b * b < size s)%N by apply: leq_ltn_trans (leq_trunc_div _ _) _.
have same x : (x <= s`_k) = (x <= s`_(k %/ b * b)).
  rewrite !sorted_reaches //; have /dvdnP[c ->] := dvdn_count (>= x) divides.
  by rewrite ltn_pmul2r // ltn_divLR.
by apply/le_anti; rewrite -same lexx same lexx.
Qed.

Lemma count_constant_on_blocks (T : eqType) blocks b (mu : nat -> T) x :
  (b %| \sum_(k < blocks * b) (mu (k %/ b) == x))%N.
Proof.
rewrite (big_blocks _ _ _ (fun k => nat_of_bool (mu (k %/ b)%N == x))); apply: dvdn_sum => a _.
by under eq_bigr do rewrite block_of_place; rewrite sum_nat_const card_ord dvdn_mulr.
Qed.

(** * Block means *)

Section BlockMeans.
Variables (C : numClosedFieldType) (blocks b : nat) (nu : nat -> C).
Hypothesis b_gt0 : (0 < b)%N.

Definition block_mean a := (\sum_(j < b) nu (a * b + j)%N) / b%:R.
Definition block_variance :=
  \sum_(a < blocks) \sum_(j < b) (nu (a * b + j)%N - block_mean a) ^+ 2.

(* The squared distance from nu to the list that has the value mu a throughout block a. *)
Definition block_cost (mu : nat -> C) := \sum_(k < blocks * b) (nu k - mu (k %/ b)%N) ^+ 2.

Lemma block_sum a : \sum_(j < b) nu (a * b + j)%N = \sum_(j < b) block_mean a.
Proof. by rewrite sumr_const card_ord -mulr_natr divfK // pnatr_eq0 -lt0n. Qed.

Lemma sum_block_means :
  \sum_(k < blocks * b) block_mean (k %/ b) = \sum_(k < blocks * b) nu k.
Proof.
rewrite (big_blocks _ _ _ (fun k => block_mean (k %/ b))) big_blocks; apply: eq_bigr => a _.
by rewrite block_sum; apply: eq_bigr => j _; rewrite block_of_place.
Qed.

(* Pythagoras: within a block, the deviations from the mean add up to zero. *)
Lemma block_costE mu :
  block_cost mu = block_variance + b%:R * \sum_(a < blocks) (block_mean a - mu a) ^+ 2.
Proof.
rewrite /block_cost (big_blocks _ _ _ (fun k => (nu k - mu (k %/ b)%N) ^+ 2)).
rewrite mulr_sumr -big_split; apply: eq_bigr => a _ /=.
have via_mean x : x - mu a = (x - block_mean a) + (block_mean a - mu a) by rewrite addrA subrK.
under eq_bigr do rewrite block_of_place via_mean sqrrD.
rewrite 3!big_split /= -mulr_suml sumrB block_sum subrr mul0r !addr0.
by rewrite sumr_const card_ord mulr_natl.
Qed.

Lemma block_cost_means : block_cost block_mean = block_variance.
Proof. by rewrite block_costE big1 ?mulr0 ?addr0 // => a _; rewrite subrr expr0n. Qed.

Lemma block_variance_from_squares :
  block_variance = \sum_(k < blocks * b) nu k ^+ 2 - b%:R * \sum_(a < blocks) block_mean a ^+ 2.
Proof.
apply: (canRL (addrK _)); have := block_costE (fun=> 0).
by rewrite /block_cost !(eq_bigr _ (fun k _ => congr1 (fun x => x ^+ 2) (subr0 _))).
Qed.

Hypothesis nu_ge0 : forall k, 0 <= nu k.

Lemma block_mean_ge0 a : 0 <= block_mean a.
Proof. by rewrite divr_ge0 ?ler0n ?sumr_ge0. Qed.

Lemma block_variance_least mu : (forall a, mu a \is Num.real) -> block_variance <= block_cost mu.
Proof.
move=> real_mu; rewrite block_costE ler_addl mulr_ge0 ?ler0n ?sumr_ge0 // => a _.
by rewrite -realEsqr rpredB // ger0_real // block_mean_ge0.
Qed.

End BlockMeans.
