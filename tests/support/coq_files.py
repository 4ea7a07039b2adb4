"""Coq developments for tests: a small one that compiles in a moment, and spoiled copies of the real one."""

import shutil

from causalspec.proofs_checks.formal.sources import INSTALLED, Development

SMALL = {
    "Statements": """Definition double (n : nat) := n + n.

(* Twice one is two. *)
Definition first_statement : Prop := double 1 = 2.

(* Twice zero is zero. *)
Definition second_statement : Prop :=
  double 0 = 0.
""",
    "Arithmetic": """From CausalSpec Require Import Statements.
Lemma double_one : double 1 = 2. Proof. reflexivity. Qed.
""",
    "Examples": """From CausalSpec Require Import Statements.
Example double_two : double 2 = 4. Proof. reflexivity. Qed.
""",
    "Theorems": """From CausalSpec Require Import Statements
  Arithmetic.
Theorem first : first_statement. Proof. exact double_one. Qed.
Theorem second : second_statement. Proof. reflexivity. Qed.
""",
}


def spoil(development, module, old, new):
    text = development.text(module)
    assert text.count(old) == 1
    development.path(module).write_text(text.replace(old, new), "utf-8")


def small(folder):
    development = Development(folder)
    for module, text in SMALL.items():
        development.path(module).write_text(text, "utf-8")
    return development


def copy_of_installed(folder):
    for module in INSTALLED.modules:
        shutil.copy(INSTALLED.path(module), folder)
    return Development(folder)
