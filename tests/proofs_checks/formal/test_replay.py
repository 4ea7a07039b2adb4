import pytest
from coq_files import small, spoil

from causalspec.proofs_checks.formal.replay import replay

pytestmark = pytest.mark.usefixtures("coq")
THEOREMS = ["first", "second"]
LEMMA = "Lemma double_one : double 1 = 2. Proof. reflexivity. Qed."
FIRST = "Theorem first : first_statement. Proof. exact double_one. Qed."


def test_sound_proofs_are_accepted_and_leave_nothing_behind(tmp_path):
    development, steps = small(tmp_path), []
    found = replay(development, THEOREMS, lambda done, total: steps.append((done, total)))
    assert found.ok and found.faults == {"first": "", "second": ""} and found.version[0].isdigit()
    assert steps == [(done, 5) for done in range(1, 6)]
    assert {path.suffix for path in tmp_path.iterdir()} == {".v"}


ASSUMPTIONS = {
    "admitted": ("Lemma double_one : double 1 = 2. Admitted.", "double_one"),
    "axiom": ("Axiom wish : forall P : Prop, P. Definition double_one := wish (double 1 = 2).", "wish"),
    "guard": (
        "Unset Guard Checking. Fixpoint loop (n : nat) : double 1 = 2 := loop n. Set Guard Checking."
        " Definition double_one := loop 0.",
        "loop",
    ),
    "positivity": (
        "Unset Positivity Checking. Inductive knot := Tie (f : knot -> False) | Loose. Set Positivity Checking."
        " Definition double_one : double 1 = 2 := let _ := Loose in eq_refl.",
        "knot",
    ),
    "universes": (
        "Unset Universe Checking. Definition big := Type. Definition inside : big := big. Set Universe Checking."
        " Definition double_one : double 1 = 2 := let _ := inside in eq_refl.",
        "inside",
    ),
}


@pytest.mark.parametrize("kind", ASSUMPTIONS)
def test_an_assumption_withdraws_the_theorem_that_rests_on_it(kind, tmp_path):
    development, (lemma, culprit) = small(tmp_path), ASSUMPTIONS[kind]
    spoil(development, "Arithmetic", LEMMA, lemma)
    found = replay(development, THEOREMS)
    assert culprit in found.faults["first"] and "assumption" in found.faults["first"]
    assert not (found.ok or found.faults["second"] or found.examples_fault)


@pytest.mark.parametrize(
    "instead",
    [
        "",
        "Theorem first : True. Proof. exact I. Qed.",
        "Theorem first : False -> first_statement. Proof. intros []. Qed.",
        "Definition first_statement := True. Theorem first : first_statement. Proof. exact I. Qed.",
    ],
)
def test_a_theorem_must_prove_its_own_statement(instead, tmp_path):
    spoil(development := small(tmp_path), "Theorems", FIRST, instead)
    found = replay(development, THEOREMS)
    assert "no proof of the statement" in found.faults["first"] and not found.faults["second"]


def test_a_falsified_statement_withdraws_every_theorem(tmp_path):
    spoil(development := small(tmp_path), "Statements", "double 1 = 2", "double 1 = 3")
    found = replay(development, THEOREMS)
    assert not found.ok and all("Theorems.v" in found.faults[name] for name in THEOREMS)


def test_an_admitted_example_fails_the_replay(tmp_path):
    spoil(development := small(tmp_path), "Examples", "Proof. reflexivity. Qed.", "Admitted.")
    found = replay(development, THEOREMS)
    assert not found.ok and "double_two" in found.examples_fault and not any(found.faults.values())


TRUE, FALSE = (f"Definition first_statement : Prop := double 1 = {value}" for value in (2, 3))
DISGUISES = {
    "comment": (f"Notation first_statement := (double 1 = 2).\n(*\n\n{FALSE}.\n\n*)", FIRST),
    "module": (f"{TRUE}.\n\nModule Old.\n\n{FALSE}.\n\nEnd Old.", FIRST),
    "blank line": (f"{FALSE}\n\n  \\/ True.", FIRST.replace("exact double_one", "right; exact I")),
    "section": (
        "Section S. Context {n : nat}.\n\nDefinition first_statement : Prop := double n = 2.\n\nEnd S.",
        FIRST.replace("first_statement", "@first_statement 1"),
    ),
    "required notation": (f"From CausalSpec Require Import Equals.\n\n{FALSE}.", FIRST.replace("double_one", "I")),
    "loaded notation": (f"Load Equals.\n\n{FALSE}.", FIRST.replace("double_one", "I")),
}


@pytest.mark.parametrize("kind", DISGUISES)
def test_the_statement_that_is_shown_is_the_one_that_is_checked(kind, tmp_path):
    development, (statement, theorem) = small(tmp_path), DISGUISES[kind]
    development.path("Equals").write_text('Notation "a = b" := True : type_scope.')
    spoil(development, "Statements", f"{TRUE}.", statement)
    spoil(development, "Theorems", FIRST, theorem)
    assert replay(development, THEOREMS).faults["first"]
