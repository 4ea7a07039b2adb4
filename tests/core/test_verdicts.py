import operator

import pytest

from causalspec.core.errors import UndecidedError
from causalspec.core.verdicts import Answer, Evidence, Finding, Layer, Outcome, ProofStep, Strength


@pytest.mark.parametrize(
    ("verdict", "word", "truth"),
    [
        (Answer.YES, "yes", True),
        (Answer.NO, "no", False),
        (Outcome.HOLDS, "holds", True),
        (Outcome.REFUTED, "refuted", False),
    ],
)
def test_a_verdict_equals_its_word_and_its_truth(verdict, word, truth):
    assert bool(verdict) is truth and str(verdict) == word and verdict in {word}
    for other, equal in [(word, True), (truth, True), (not truth, False), ("unknown", False), (None, False)]:
        assert (verdict == other, other == verdict) == (equal, equal)
        assert (verdict != other, other != verdict) == (not equal, not equal)


@pytest.mark.parametrize("verdict", [Answer.UNKNOWN, Outcome.UNDECIDED, Outcome.NOT_CHECKABLE])
def test_an_undecided_verdict_is_neither_true_nor_false(verdict):
    for use in (bool, lambda v: operator.eq(v, False), lambda v: operator.ne(v, False)):
        with pytest.raises(UndecidedError):
            use(verdict)


def test_a_finding_has_the_truth_of_its_answer():
    assert [bool(Finding(Answer.of(truth), "", "")) for truth in (True, False)] == [True, False]


@pytest.mark.parametrize("strength", Strength)
def test_only_floats_sample_and_they_do_nothing_else(strength):
    right, wrong = (Layer.NUMERIC, Layer.EXACT) if strength == "sampled" else (Layer.EXACT, Layer.NUMERIC)
    assert Evidence(right, strength, "", Outcome.HOLDS).all_dimensions is False
    with pytest.raises(ValueError, match="strength"):
        Evidence(wrong, strength, "", Outcome.HOLDS)


def test_all_dimensions_need_steps_that_hold():
    steps = (ProofStep("machine", "", "", "", Outcome.HOLDS),)
    assert Evidence(Layer.EXACT, Strength.GENERAL, "", Outcome.HOLDS, all_dimensions=True, steps=steps).all_dimensions
    for outcome, given in [(Outcome.HOLDS, ()), (Outcome.REFUTED, steps)]:
        with pytest.raises(ValueError, match="finished proof"):
            Evidence(Layer.EXACT, Strength.GENERAL, "", outcome, all_dimensions=True, steps=given)
