import numpy as np
import pytest

from causalspec.numeric.random import sampling
from causalspec.verify import InputError, Layout, analyze, load
from causalspec.verify.process import backend_of
from causalspec.verify.reading.rationalize import decimals_for

TWO = Layout.qubits(2)


def test_rationalize():
    rng = np.random.default_rng(0)
    noisy = sampling.random_circuit(rng, TWO) + 1e-9 * sampling.random_hermitian(rng, 16)
    found = analyze(noisy, rationalize=True).to_json()
    assert (found["exact"], found["valid"], found["orders"]) == (True, True, [["A", "B"]])
    assert found["rationalized"]["method"] == "nearby" and 0 < found["rationalized"]["distance"] < 1e-6
    assert str(load({"IIII": 0.25, "IZII": 0.17677669529663687}, rationalize=True)) == "(IIII + IZII/sqrt(2))/4"
    with pytest.raises(InputError, match="misses being a process"):
        load(sampling.random_hermitian(rng, 16), rationalize=True)


@pytest.mark.parametrize(
    ("text", "dims"),
    [("(II + 2 XI/7 - YI/sqrt(5))/2", "2,2"), ("[[1/7,i/9,0],[-i/9,2/7,0],[0,0,4/7]]", "3,1"), ("II/3 + ZZ/7", "2,2")],
)
@pytest.mark.parametrize("noise", [0, 1e-10])
def test_closed_forms_come_back_whether_valid_or_not(text, dims, noise):
    exact = load(text, dims=dims)
    size = exact.layout.dimension
    found = load(exact.to_numpy() + noise * np.eye(size), dims=dims, rationalize=True)
    origin = backend_of(found).rationalized
    assert found.operator == exact.operator and origin.method == "closed-form"
    assert origin.distance == pytest.approx(noise * size**0.5, abs=1e-14) and "closed forms" in found.notes[-1]


def test_only_data_near_a_process_is_moved_to_one():
    state = np.diag(np.random.default_rng(0).dirichlet([1] * 12))
    found = load(state * 1.0001, dims="12,1", rationalize=True)
    assert analyze(found).valid and np.allclose(found.to_numpy(), state, atol=1e-4) and "nearby" in found.notes[-1]
    with pytest.raises(InputError, match=r"misses being a process by 0\.5\."):
        load(state * 1.5, dims="12,1", rationalize=True)


@pytest.mark.parametrize("tolerance", [1e-6, 3e-5, 1e-3])
def test_rounding_all_entries_stays_well_within_the_tolerance(tolerance):
    """One unit of the last place in each of 16 × 16 entries has the Frobenius norm of 16 units."""
    assert tolerance / 100 < 16 * 10.0 ** -decimals_for(tolerance, TWO) <= tolerance / 10


def test_at_least_two_decimals_and_no_more_than_a_double_has():
    assert [decimals_for(tolerance, TWO) for tolerance in (100, 1e-30)] == [2, np.finfo(float).precision]


@pytest.mark.parametrize(
    ("weights", "is_positive", "method"),
    [
        ([[1 / 3, 0], [1 / 6, 1 / 2]], True, "closed-form"),
        ([[2 / 3, -1 / 7], [-1 / 6, 9 / 14]], False, "closed-form"),
        ([[np.e / 10, 0.1], [np.pi / 20, 0.1], [0.5 - np.e / 10 - np.pi / 20, 0.3]], True, "closed-form"),
        ([[np.e / 10, -np.pi / 10], [0.5 - np.e / 10, 0.5 + np.pi / 10]], False, "closed-form"),
        ([[np.e / 10, -1e-9], [0.5 - np.e / 10, 0.5 + 1e-9]], True, "closed-form"),
        ([[np.e / 10, 0.1], [0, 0.9 - np.e / 10]], True, "nearby"),
    ],
)
def test_a_stack_keeps_its_elements_and_its_sum(weights, is_positive, method):
    stack = [np.diag(row) for row in weights]
    found = load(stack, dims="2,1", sum=True, rationalize=True)
    first, *others = (element.operator for element in found.elements)
    assert sum(others, first) == found.operator and found.operator.trace() == 1 and bool(found.positive) == is_positive
    moved = np.linalg.norm(np.array(found.elements) - stack, axis=(1, 2)).max()
    assert moved < 1e-7 and f"No element was moved by more than {moved:.2g}." in found.notes
    assert backend_of(found).rationalized.method == method
