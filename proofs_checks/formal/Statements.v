(** * Causality from the spectrum: what is proved

    This file holds the definitions and the statements, and no proof. Theorems.v proves each
    statement, so nothing else has to be read.

    C is any algebraically closed field with a conjugation and an order, such as the complex
    numbers. From MathComp:
      x^*        the conjugate                  0 <= x      x is real and not negative
      n%:R       the number n; true is 1        x%:M        x times the identity matrix
      A *m B     the product of matrices        x *: A      a multiple of a matrix
      'I_d       the numbers 0, ..., d - 1      #|T|        the size of the finite set T
      b %| m     b divides m                    %/ and %%   quotient and remainder
      s`_j       item j of a list, from 0       ~: X        the complement of the set X *)

From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Import Num.Theory.
Local Open Scope ring_scope.

(** ** Operators *)

(* The operators on the Hilbert space that has a basis vector |x> for each x in T. *)
Notation operator C T := 'M[C]_#|T|.

Section Operators.
Variable C : numClosedFieldType.

(* <x|A|y>, and the operator with <x|A|y> = f(x, y). *)
Definition entry (S T : finType) (A : 'M[C]_(#|S|, #|T|)) (x : S) (y : T) : C :=
  A (enum_rank x) (enum_rank y).
Definition of_entries (S T : finType) (f : S -> T -> C) : 'M[C]_(#|S|, #|T|) :=
  \matrix_(i, j) f (enum_val i) (enum_val j).

(* A†;  A† = A;  U U† = 1;  A >= 0, that is A† = A and <v|A|v> >= 0 for all v. *)
Definition dagger m n (A : 'M[C]_(m, n)) : 'M[C]_(n, m) := (map_mx conjC A)^T.
Definition hermitian n (A : 'M[C]_n) : Prop := dagger A = A.
Definition unitary n (U : 'M[C]_n) : Prop := U *m dagger U = 1%:M.
Definition positive n (A : 'M[C]_n) : Prop :=
  hermitian A /\ forall v : 'cV_n, 0 <= (dagger v *m A *m v) 0 0.

(* The dimension of the eigenspace of x. It is 0 if x is no eigenvalue. *)
Definition multiplicity n (A : 'M[C]_n) (x : C) : nat := \rank (eigenspace A x).
Definition simple_spectrum n (A : 'M[C]_n) : Prop := forall x, (multiplicity A x <= 1)%N.

(* det(X - A) = (X - ν_0)(X - ν_1)..., with ν_0 >= ν_1 >= ... *)
Definition sorted_spectrum n (A : 'M[C]_n) (nu : seq C) : Prop :=
  char_poly A = \prod_(x <- nu) ('X - x%:P) /\ sorted >=%R nu.

(* The Hilbert-Schmidt norm, squared: tr A†A. *)
Definition squared_norm n (A : 'M[C]_n) : C := \tr (dagger A *m A).
End Operators.

(** ** Agents, wires and orders *)

(* Finitely many agents k, each with an input and an output of dimension at least 1. *)
Record layout := Layout {
  agent : finType;
  d_in : agent -> nat;
  d_out : agent -> nat;
  d_in_gt0 : forall k, (0 < d_in k)%N;
  d_out_gt0 : forall k, (0 < d_out k)%N }.

Section Agents.
Variable L : layout.
Implicit Types (k : agent L) (order : seq (agent L)).

(* The wires I_k and O_k, and their dimensions. *)
Definition wire := [finType of agent L + agent L].
Definition input k : wire := inl k.
Definition output k : wire := inr k.
Definition dim (w : wire) : nat := match w with inl k => d_in k | inr k => d_out k end.
Definition D_O : nat := \prod_(k : agent L) d_out k.

(* All the inputs; and both wires of some agents. *)
Definition inputs : {set wire} := [set w : wire | if w is inl _ then true else false].
Definition wires_of (ks : seq (agent L)) : {set wire} :=
  [set w : wire | match w with inl k | inr k => k \in ks end].

(* A basis vector of the total space has a value on each wire; one of H_X, on each wire in X. *)
Definition H_tot := [finType of {dffun forall w : wire, 'I_(dim w)}].
Definition H_ (X : {set wire}) := [finType of {dffun forall w : {w | w \in X}, 'I_(dim (val w))}].
Definition restrict (X : {set wire}) (x : H_tot) : H_ X := [ffun w => x (val w)].

(* A total order lists each agent once, earliest first. b is the last output's dimension. *)
Definition total_order order : Prop := perm_eq order (enum (agent L)).
Definition last_output_dim order : nat := last 1%N [seq d_out k | k <- order].

(* The pairs (k, k + 1) along the order. Chain divisibility: d_out(k) divides d_in(k + 1). *)
Definition links order := zip order (behead order).
Definition chain_divisible order : Prop :=
  all (fun '(k, next) => d_out k %| d_in next)%N (links order).

(* m_n, where m_1 = 1 and m_(k+1) = ⌈m_k d_out(k) / d_in(k + 1)⌉. *)
Definition ceil_div (m d : nat) : nat := ((m + d.-1) %/ d)%N.
Definition final_memory order : nat :=
  foldl (fun m '(k, next) => ceil_div (m * d_out k) (d_in next)) 1%N (links order).

(* Start from the list 1, 0, 0, ... For each agent, add up runs of d_in values, then repeat
   each sum d_out times. A list is a function of the place j. *)
Definition add_runs (d : nat) (s : nat -> nat) (j : nat) : nat := (\sum_(i < d) s (j * d + i))%N.
Definition repeat_each (d : nat) (s : nat -> nat) (j : nat) : nat := s (j %/ d)%N.
Definition extreme_spectrum order : nat -> nat :=
  foldl (fun s k => repeat_each (d_out k) (add_runs (d_in k) s))
    (fun j => if j is 0%N then 1%N else 0%N) order.
End Agents.

(** ** Processes *)

Section Processes.
Variables (C : numClosedFieldType) (L : layout).
Implicit Types (X : {set wire L}) (W : operator C (H_tot L)) (order : seq (agent L)).

(* A ⊗ B, with A on the wires X and B on the others. *)
Definition tensor X (A : operator C (H_ X)) (B : operator C (H_ (~: X))) : operator C (H_tot L) :=
  of_entries (fun x y => entry A (restrict X x) (restrict X y)
                       * entry B (restrict (~: X) x) (restrict (~: X) y)).
Arguments tensor X A B : clear implicits.

(* <u|tr_X W|v> = Σ_j <j, u|W|j, v>. *)
Definition partial_trace X W : operator C (H_ (~: X)) :=
  of_entries (fun u v => \sum_(j : H_ X)
    \sum_(x | (restrict X x, restrict (~: X) x) == (j, u))
    \sum_(y | (restrict X y, restrict (~: X) y) == (j, v)) entry W x y).

(* The replacement map _X W = 1_X / d_X ⊗ tr_X W, and _[1 - O_k] W = W - _(O_k) W. *)
Definition replace X W : operator C (H_tot L) :=
  tensor X ((\prod_(w in X) dim w)%N%:R^-1)%:M (partial_trace X W).
Definition one_minus_output (k : agent L) W := W - replace [set output k] W.

(* W >= 0 and tr W = D_O. *)
Definition normalised W : Prop := positive W /\ \tr W = (D_O L)%:R.

(* A valid process: for every set S of agents that is not empty,
   Π_(k in S) _[1 - O_k]  Π_(k not in S) _(I_k O_k)  W = 0. *)
Definition valid W : Prop :=
  normalised W /\ forall S : {set agent L}, S != set0 ->
    foldr one_minus_output (replace (wires_of (enum (~: S))) W) (enum S) = 0.

(* For every agent k:  _[1 - O_k] _(I_(k+1) O_(k+1) ... I_n O_n) W = 0. *)
Definition order_constraints order W : Prop :=
  forall earlier k later, order = earlier ++ k :: later ->
    one_minus_output k (replace (wires_of later) W) = 0.

(* A valid process with this order; and U X U† for such a process X and a unitary U. *)
Definition ordered order W : Prop := valid W /\ order_constraints order W.
Definition orderable order W : Prop :=
  exists U (X : operator C (H_tot L)), [/\ unitary U, ordered order X & W = U *m X *m dagger U].

(* The multiplicity test: b divides every multiplicity. *)
Definition passes_multiplicity_test order W : Prop :=
  forall x, (last_output_dim order %| multiplicity W x)%N.

(* δ² is the least value of ||ρ - W / D_O||² over orderable W, and some W attains it. *)
Definition squared_distance order (rho : operator C (H_tot L)) (delta2 : C) : Prop :=
  let cost W := squared_norm (rho - (D_O L)%:R^-1 *: W) in
  (exists2 W, orderable order W & cost W = delta2) /\
  (forall W, orderable order W -> delta2 <= cost W).

(* B lies in S_out(W): B = tr_I[(A ⊗ 1) W] for a traceless A on the inputs. *)
Definition in_output_space W (B : operator C (H_ (~: inputs L))) : Prop :=
  exists2 A, \tr A = 0 & B = partial_trace (inputs L) (tensor (inputs L) A 1%:M *m W).
End Processes.
Arguments tensor {C L} X A B.

(** ** Bridge states, on an output of dimension d and an input of q blocks of dimension d *)

Section Bridges.
Variables (C : numClosedFieldType) (d : nat) (omega : C).

(* Z|j> = ω^j |j>,  X|j> = |j + 1 mod d>,  U_(a,b) = X^b Z^a. *)
Definition clock : 'M[C]_d := \matrix_(i, j) (omega ^+ j * (i == j)%:R).
Definition shift : 'M[C]_d := \matrix_(i, j) (i == (j + 1) %% d :> nat)%N%:R.
Definition weyl (a b : nat) : 'M[C]_d := iter b (mulmx shift) (iter a (mulmx clock) 1%:M).

(* |η_(r,a,b)> = 1/√d Σ_j ω^(aj) |j> ⊗ |r, j + b mod d>: its amplitude on |j> ⊗ |s, i>. *)
Definition bridge_state (r a b j s i : nat) : C :=
  (sqrtC d%:R)^-1 * omega ^+ (a * j) * ((s == r) && (i == (j + b) %% d))%N%:R.
End Bridges.

(** ** The theorems *)

(* Positivity, the trace and the constraints of one order imply validity. *)
Definition ordered_is_valid_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (W : operator C (H_tot L)),
  total_order order -> normalised W -> order_constraints order W -> valid W.

(* An ordered process is 1/b ⊗ K, with 1 on the last agent's output and K >= 0. *)
Definition last_output_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) earlier k (W : operator C (H_tot L)),
  ordered (rcons earlier k) W ->
  exists2 K, positive K & W = tensor [set output k] ((d_out k)%:R^-1)%:M K.

(* With ω a primitive d-th root of unity: the bridge states are |E_r U_(a,b)>> / √d; they are
   the columns of a unitary, so an orthonormal basis; for qubits they are Φ+, Φ-, Ψ+ and Ψ-. *)
Definition bridge_basis_statement : Prop :=
  forall (C : numClosedFieldType) (d q : nat) (omega : C), d.-primitive_root omega ->
  [/\ forall (r s : 'I_q) (a b j i : 'I_d),
        bridge_state d omega r a b j s i = (sqrtC d%:R)^-1 * (s == r)%:R * weyl d omega a b i j,
      unitary (of_entries (fun x label : 'I_d * 'I_q * 'I_d =>
        let: ((j, s, i), (a, r, b)) := (x, label) in bridge_state d omega r a b j s i))
    & d = 2%N ->
      [seq [seq sqrtC 2%:R * bridge_state d omega 0 a b j 0 i | j <- iota 0 2, i <- iota 0 2]
         | b <- iota 0 2, a <- iota 0 2]
      = [:: [:: 1; 0; 0; 1]; [:: 1; 0; 0; -1]; [:: 0; 1; 1; 0]; [:: 0; 1; -1; 0]]].

(* tr_I |η><η| = 1/d for every bridge state, entry by entry. *)
Definition bridge_marginal_statement : Prop :=
  forall (C : numClosedFieldType) (d q : nat) (omega : C), d.-primitive_root omega ->
  forall (r : 'I_q) (a b j j' : 'I_d),
  \sum_(s < q) \sum_(i < d) bridge_state d omega r a b j s i * (bridge_state d omega r a b j' s i)^*
  = (j == j')%:R / d%:R.

(* Proposition 1: b divides every multiplicity of an ordered process. *)
Definition prop1_multiplicities_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (W : operator C (H_tot L)),
  total_order order -> ordered order W -> passes_multiplicity_test order W.

(* Proposition 1: with b > 1, no operator with a simple spectrum is orderable. *)
Definition prop1_simple_spectrum_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (W : operator C (H_tot L)),
  total_order order -> (1 < last_output_dim order)%N -> simple_spectrum W -> ~ orderable order W.

(* Theorem 1: under chain divisibility, W >= 0 of trace D_O is orderable exactly when b divides
   all its multiplicities. *)
Definition thm1_characterization_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (W : operator C (H_tot L)),
  total_order order -> chain_divisible order -> normalised W ->
  (orderable order W <-> passes_multiplicity_test order W).

(* If all wires share one dimension, every order is chain divisible. *)
Definition thm1_automatic_statement : Prop :=
  forall (L : layout) (d : nat) (order : seq (agent L)),
  (forall w : wire L, dim w = d) -> chain_divisible order.

(* Theorem 2: cut the eigenvalues ν_0 >= ν_1 >= ... of a state ρ into blocks of b, with means
   μ_a. Under chain divisibility, δ² = Σ_a Σ_(j in block a) (ν_j - μ_a)² = tr ρ² - b Σ_a μ_a².
   The means are sorted, and b Σ_a μ_a = 1. *)
Definition thm2_distance_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (rho : operator C (H_tot L)) nu,
  total_order order -> chain_divisible order ->
  positive rho -> \tr rho = 1 -> sorted_spectrum rho nu ->
  let b := last_output_dim order in
  let blocks := (#|H_tot L| %/ b)%N in
  let mean a := (\sum_(j < b) nu`_(a * b + j)) / b%:R in
  let variance := \sum_(a < blocks) \sum_(j < b) (nu`_(a * b + j) - mean a) ^+ 2 in
  [/\ squared_distance order rho variance,
      variance = \tr (rho *m rho) - b%:R * \sum_(a < blocks) mean a ^+ 2,
      forall a, mean a.+1 <= mean a
    & b%:R * (\sum_(a < blocks) mean a) = 1].

(* Theorem 2: under chain divisibility, δ² <= tr ρ². *)
Definition thm2_purity_bound_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (rho : operator C (H_tot L)),
  total_order order -> chain_divisible order -> positive rho -> \tr rho = 1 ->
  exists2 delta2, squared_distance order rho delta2 & delta2 <= \tr (rho *m rho).

(* Proposition 2: for two agents A and B, let S_out(W) hold q commuting traceless Hermitian
   operators, independent over the reals, with q > max(d_out(A), d_out(B)) - 1. Then no
   U_I ⊗ U_O takes W to a process with either order. *)
Definition prop2_same_time_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) (A B : agent L) (W : operator C (H_tot L))
    (q : nat) (M : 'I_q -> operator C (H_ (~: inputs L))),
  total_order [:: A; B] -> (maxn (d_out A) (d_out B) - 1 < q)%N ->
  (forall j, [/\ in_output_space W (M j), hermitian (M j) & \tr (M j) = 0]) ->
  (forall i j, M i *m M j = M j *m M i) ->
  (forall c, (forall j, c j \is Num.real) -> \sum_j c j *: M j = 0 -> forall j, c j = 0) ->
  forall U_I U_O, unitary U_I -> unitary U_O ->
  let U := tensor (inputs L) U_I U_O in
  ~ ordered [:: A; B] (U *m W *m dagger U) /\ ~ ordered [:: B; A] (U *m W *m dagger U).

(* The multiplicity test is sufficient for every W >= 0 of trace D_O exactly when the memory
   ends at 1. It does so if d_out(k) <= d_in(k + 1) for all k. *)
Definition sharp_chain_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) (order : seq (agent L)), total_order order ->
  (final_memory order = 1%N <-> forall W : operator C (H_tot L),
     normalised W -> passes_multiplicity_test order W -> orderable order W) /\
  (all (fun '(k, next) => d_out k <= d_in next)%N (links order) -> final_memory order = 1%N).

(* If the inputs after agent k are all trivial, the product of the output dimensions from k on
   divides every multiplicity of an orderable W. *)
Definition idle_outputs_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) earlier k later (W : operator C (H_tot L)),
  total_order (earlier ++ k :: later) -> all (fun l => d_in l == 1%N) later ->
  orderable (earlier ++ k :: later) W ->
  forall x, (\prod_(l <- k :: later) d_out l %| multiplicity W x)%N.

(* An orderable W has rank at least b m_n. *)
Definition rank_bound_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (W : operator C (H_tot L)),
  total_order order -> orderable order W ->
  (last_output_dim order * final_memory order <= \rank W)%N.

(* The r largest eigenvalues of an orderable W add up to at most the first r values of the
   extreme spectrum. *)
Definition majorization_bound_statement : Prop :=
  forall (C : numClosedFieldType) (L : layout) order (W : operator C (H_tot L)) nu,
  total_order order -> orderable order W -> sorted_spectrum W nu ->
  forall r, \sum_(j < r) nu`_j <= (\sum_(j < r) extreme_spectrum order j)%N%:R.
