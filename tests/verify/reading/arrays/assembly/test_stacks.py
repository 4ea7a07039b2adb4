import numpy as np
import pytest
from sample_operators import reads, refused

from causalspec.verify import Answer, load
from causalspec.verify.process import backend_of


@pytest.mark.parametrize(
    ("least", "positive", "words"),
    [
        (0, Answer.YES, "2 elements, each of them positive"),
        (-3e-3, Answer.UNKNOWN, "2 that may be no superinstrument"),
        (-0.1, Answer.NO, "2 that is no superinstrument"),
    ],
)
def test_the_note_gives_the_verdict_on_the_elements(least, positive, words):
    found = load([np.diag([0.5, least]), np.diag([0, 0.5 - least])], dims="2,1", sum=True, tolerance=1e-3)
    assert found.positive is positive and [words in note for note in load(found).notes] == [True]


def test_exact_and_rounded_elements_add_up():
    found = reads([{"II": "1/4"}, {"II": "0.2500", "ZI": "0.1111"}], np.diag([0.6111] * 2 + [0.3889] * 2), sum=True)
    assert not found.exact and backend_of(found).face_value() == load("II/2 + 0.1111 ZI").operator
    assert backend_of(load([np.eye(4, dtype=int), np.eye(4) / 4], sum=True)).face_value is None


def test_an_element_that_is_almost_zero_has_the_error_of_the_whole():
    assert load([np.eye(4) / 2, -1e-9 * np.eye(4)], sum=True).positive is Answer.YES


def test_what_is_no_stack():
    refused([{"II": 1}, {"IIII": 1}], "different dims", sum=True)
    refused([{"II": "q"}, {"II": "r"}], "needs values for q, r. .* --set q=", sum=True)
    assert not hasattr(reads([{"II": 1, "ZZ": 0, "XX": 0}], np.eye(4)), "elements")
