(* The theorems speak of every numClosedFieldType, so they would be empty if there were none. *)

From mathcomp Require Import all_ssreflect all_algebra algC.

Example the_algebraic_numbers_are_such_a_field : numClosedFieldType.
Proof. exact: [numClosedFieldType of algC]. Qed.
