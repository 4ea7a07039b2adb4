import numpy as np
import pytest
from sample_operators import SAMPLED, W, noted, refused

from causalspec.symbolic import is_valid
from causalspec.verify import Answer, Superinstrument, analyze, load
from causalspec.verify.process import backend_of

SHIFT = np.diag([0.5] + [0] * 15)


def test_a_stack_keeps_its_elements():
    stack = load([W / 4, 3 * W / 4], sum=True)
    assert isinstance(stack, Superinstrument) and stack.positive is Answer.YES and analyze(stack).valid
    assert np.allclose(stack.elements[1].to_numpy(), 3 * W / 4) and np.allclose(stack.to_numpy(), W)
    assert not analyze([W, W], sum=True).valid
    assert analyze(stack.elements, sum=True).valid
    refused(stack.elements, "already loaded", sum=True, dims="4,4")


@pytest.mark.parametrize("options", [{}, {"tolerance": 1e-3}, {"rationalize": True}, {"normalize": True}])
def test_the_sum_never_hides_a_negative_element(options):
    noise = np.eye(16) / 8
    found = analyze([noise + SHIFT, noise - SHIFT], sum=True, **options)
    data = found.to_json()
    assert (data["valid"], data["sum_valid"]) == (False, True)
    assert data["elements"][1] == {"positive": "no", "smallest_eigenvalue": pytest.approx(-0.375)}
    assert noted(found.process, "Element 2 has the negative eigenvalue -0.375")


def test_exact_elements():
    found = analyze([{"II": "1/4", "ZI": "1/3"}, {"II": "1/4", "ZI": "-1/3"}], sum=True)
    assert found.exact and found.valid is Answer.NO and found.to_json()["sum_valid"]
    assert analyze([{"II": "1/4", "ZI": "x"}, {"II": "1/4", "ZI": "-x"}], sum=True, values={"x": "1/4"}).valid
    refused([{"II": "1/4", "ZI": "x"}, {"II": "1/4", "ZI": "-x"}], "needs values for x", sum=True)


def test_elements_that_are_not_hermitian_or_only_nearly_positive():
    skew = np.triu(np.ones((16, 16)), 1) / 100
    assert "not Hermitian" in analyze([W / 2 + skew, W / 2 - skew], sum=True).violations[0].message
    for size, answer in ((1e-9, Answer.YES), (1e-6, Answer.UNKNOWN), (1e-4, Answer.NO)):
        assert analyze([W + size * SHIFT, -size * SHIFT], sum=True).valid is answer


def test_the_intervals_of_rounded_elements_add_up():
    stack = load(str(np.round([SAMPLED / 3] * 3, 4)), sum=True)
    assert backend_of(stack).accuracy.entry_error == pytest.approx(
        3 * backend_of(stack.elements[0]).accuracy.entry_error
    )
    assert analyze(stack).valid


def test_rationalize_gives_an_exact_superinstrument():
    vector = np.linalg.eigh(W)[1][:, -1] * np.exp(0.3j)
    first = 0.3456789123 * np.outer(vector, vector.conj())
    stack = load([first, W - first], sum=True, rationalize=True)
    assert stack.exact and stack.positive and is_valid(stack.operator)
    assert stack.elements[0].operator + stack.elements[1].operator == stack.operator
    assert np.allclose(stack.elements[0].to_numpy(), first, atol=1e-6)
