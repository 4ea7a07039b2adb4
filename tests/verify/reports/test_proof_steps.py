import pytest

from causalspec.core.verdicts import Outcome, ProofStep
from causalspec.verify.reports.proof_steps import plain, step_label


@pytest.mark.parametrize(
    ("kind", "outcome", "detail", "label"),
    [
        ("textbook", "not-checkable", "", "textbook: S"),
        ("lemma", "holds", "", "lemma S: holds"),
        ("lemma", "undecided", "why", "lemma S: undecided"),
        ("lemma", "undecided", "", "lemma S: not asked"),
        ("machine", "holds", "", "machine-checked: S"),
        ("machine", "undecided", "why", "FAILED: S"),
    ],
)
def test_who_vouches_for_a_step(kind, outcome, detail, label):
    assert step_label(ProofStep(kind, "S", "", "", Outcome(outcome), detail)) == label


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (r"\frac{\frac{a}{b}}{m_{k+1}}", "(a/b)/(m_(k+1))"),
        (r"\left\|\langle x'\rangle\right\|^2 \unknown", r"‖⟨x′⟩‖² \unknown"),
    ],
)
def test_formulas_in_plain_text(formula, text):
    assert plain(formula) == text
