(* Each statement of Statements.v, with the lemma that proves it. *)

From CausalSpec Require Import Statements Validity Multiplicities Bridges Characterization.
From CausalSpec Require Import Memory Distance SameTime Majorization SharpChain.

Theorem ordered_is_valid : ordered_is_valid_statement.
Proof. exact order_implies_validity. Qed.

Theorem last_output : last_output_statement.
Proof. exact last_output_is_open. Qed.

Theorem bridge_basis : bridge_basis_statement.
Proof. exact bridge_states_are_a_basis. Qed.

Theorem bridge_marginal : bridge_marginal_statement.
Proof. exact bridge_marginal_is_maximally_mixed. Qed.

Theorem prop1_multiplicities : prop1_multiplicities_statement.
Proof. exact last_output_divides_multiplicities. Qed.

Theorem prop1_simple_spectrum : prop1_simple_spectrum_statement.
Proof. exact simple_spectrum_not_orderable. Qed.

Theorem thm1_characterization : thm1_characterization_statement.
Proof. exact spectral_characterization. Qed.

Theorem thm1_automatic : thm1_automatic_statement.
Proof. exact equal_dimensions_are_chain_divisible. Qed.

Theorem thm2_distance : thm2_distance_statement.
Proof. exact distance_is_block_variance. Qed.

Theorem thm2_purity_bound : thm2_purity_bound_statement.
Proof. exact distance_le_purity. Qed.

Theorem prop2_same_time : prop2_same_time_statement.
Proof. exact same_time_obstruction. Qed.

Theorem sharp_chain : sharp_chain_statement.
Proof. exact chain_condition_is_sharp. Qed.

Theorem idle_outputs : idle_outputs_statement.
Proof. exact idle_outputs_divide_multiplicities. Qed.

Theorem rank_bound : rank_bound_statement.
Proof. exact rank_covers_memory. Qed.

Theorem majorization_bound : majorization_bound_statement.
Proof. exact spectrum_is_majorized. Qed.
