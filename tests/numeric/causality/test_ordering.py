import numpy as np
import pytest

from causalspec import numeric
from causalspec.core.errors import InputError
from causalspec.numeric.accuracy.tolerance import Allowance, Figure
from causalspec.numeric.causality import ordering
from causalspec.numeric.causality.ordering import spectral_test, trace_norm_error
from causalspec.numeric.random import sampling
from causalspec.verify import Answer, Layout

TWO = Layout.qubits(2)


@pytest.mark.parametrize(("split", "answer"), [(1e-7, Answer.YES), (4e-6, Answer.UNKNOWN), (1e-4, Answer.NO)])
def test_a_split_in_the_grey_zone_decides_nothing(split, answer):
    assert spectral_test([2 + split, 2 - split] + [0] * 14, TWO, tolerance=1e-6).answer is answer


def test_distance_survives_near_degeneracy():
    values = np.full(16, 0.25) + np.repeat([2.0**-40, 0, -(2.0**-40)], [1, 14, 1])
    assert numeric.distance_squared(values, TWO) == pytest.approx(2.0**-80 / 16, rel=1e-12, abs=0)


def test_trace_norm_errors_of_a_stack():
    assert trace_norm_error([[4, 2, 1, 0], [1, 1, 0, 0]], 2).tolist() == [3, 0]


CHAINED = list(0.5 + 0.9e-6 * np.array([1.5, 0.5, -0.5, -1.5]))
"""Neighbours agree within the tolerance of 1e-6, but the ends do not."""


@pytest.mark.parametrize(
    ("dims", "values", "answer", "ground", "words"),
    [
        ((2, 2), [0.7, 0.7, 0.3, 0.3], "yes", "multiplicity", "blocks of 2"),
        ((2, 3), [0.7, 0.7, 0.5, 0.5, 0.3, 0.3], "no", "multiplicity", "blocks of 3 differ by 0.2,"),
        ((3, 1), [0.5, 0.3, 0.2], "yes", "multiplicity", "blocks of 1"),
        ((4, 1), [value / 2 for value in CHAINED], "yes", "multiplicity", "blocks of 1"),
        ((2, 2), [1.25, 1.25, -0.25, -0.25], "no", "positivity", "by 0.25,"),
        ((2, 2), [1, 1, 0, -4e-6], "unknown", "positivity", "by 4e-06,"),
        ((2, 2), [0.5, 0.5, 0, -4e-6], "no", "trace", "D_O = 2 by 1,"),
        ((2, 2), CHAINED, "unknown", "multiplicity", "too close"),
        ((1, 3, 2, 1), [2, 1], "yes", "exhibited", "Rotations"),
        ((1, 3, 2, 1), [2 + 1e-7, 1 - 1e-7], "yes", "exhibited", "Rotations"),
        ((1, 3, 2, 1), [2 + 4e-6, 1 - 4e-6], "unknown", "memory", "no explicit process"),
        ((1, 3, 2, 1), [2.5, 0.5], "no", "majorization", "by 0.5,"),
        ((1, 3, 2, 1), [3], "no", "rank", "at least 2;"),
        ((1, 3, 2, 1), [0.75] * 3 + [0.25] * 3, "yes", "exhibited", "as large as the outputs"),
        ((1, 3, 2, 1), [0.75 + 8e-7, 0.75, 0.75 - 8e-7] + [0.25] * 3, "yes", "exhibited", "Rotations"),
        ((1, 3, 2, 1), list(0.5 + 4.5e-7 * np.arange(-2.5, 3)), "yes", "exhibited", "Rotations"),
        ((1, 3, 2, 2), [2, 2, 1, 1], "yes", "exhibited", "Rotations"),
        ((1, 3, 2, 3), [3, 3, 3], "no", "rank", "at least 6;"),
        ((1, 5, 2, 1), [2.2, 2.2, 0.6], "no", "majorization", "by 0.2,"),
        ((1, 5, 2, 1), [2.5, 2.5], "no", "rank", "at least 3;"),
        ((1, 5, 2, 1), [2.5, 2.5 - 4e-6, 4e-6], "no", "majorization", "by 0.5,"),
        ((1, 2, 1, 2), [1.5, 1.5, 0.5, 0.5], "no", "multiplicity", "outputs of dimension 4"),
        ((2, 2, 1, 1), [0.7, 0.7, 0.3, 0.3], "yes", "exhibited", "as large as the outputs"),
        ((2, 2, 1, 1), [1 + 2e-6, 1 - 2e-6], "unknown", "multiplicity", "differ by 4e-06"),
        ((2, 2, 1, 1), CHAINED, "unknown", "multiplicity", "too close"),
        ((1, 2, 2, 2, 1, 1), [2, 2], "yes", "exhibited", "as large as the outputs"),
    ],
)
def test_each_ground_of_orderability(dims, values, answer, ground, words):
    layout = Layout(dims)
    found = spectral_test([0] * (layout.dimension - len(values)) + values, layout, tolerance=1e-6)
    assert (found.answer, found.ground) == (answer, ground) and words in found.reason


@pytest.mark.parametrize(("defect", "answer"), [(1e-7, "yes"), (4e-6, "unknown")])
def test_a_construction_counts_only_if_it_meets_the_constraints(monkeypatch, defect, answer):
    layout, values = Layout((1, 3, 2, 1)), np.array([2.0, 1, 0, 0, 0, 0])
    built = ordering.Construction.find(values, layout, 1e-6)
    built.defect = defect
    monkeypatch.setattr(ordering.Construction, "find", lambda *_: built)
    assert spectral_test(values, layout, tolerance=1e-6).answer == answer
    assert (ordering.twin_with_memory(values, layout, None, 1e-6) is None) == (answer == "unknown")


@pytest.mark.parametrize(
    ("values", "doubt", "g"), [([1, 1], "", 2), ([1, 1], "few digits", None), ([2, 0], "few digits", 1)]
)
def test_a_doubt_withdraws_only_a_degeneracy(values, doubt, g):
    fine = Figure(0, Allowance.of(1e-6))
    levels = ordering.MeasuredSpectrum(np.array(values), fine, fine, fine.allowance, doubt).levels
    assert (levels.multiplicity_gcd, levels.ambiguous) == (g, g is None)


def test_blocks_of_three():
    values = [1, 9, 0, 5, 2, 4]
    assert ordering.block_means(values, 3).tolist() == [6, 6, 6, 1, 1, 1]
    assert ordering.block_deviations(values, 3).tolist() == [[3, -1, -2], [1, 0, -1]]
    assert ordering.block_variance([values, [1] * 6], 3).tolist() == [16, 0]
    assert ordering.distance_squared(values, Layout((1, 3, 1, 2)), "B,A") == pytest.approx(16 / 36)


@pytest.mark.parametrize(
    ("values", "words"), [([1j, 1], "real"), ([], "multiple"), ([1, 2, 3], "multiple of 2"), ([1, np.inf], "NaN")]
)
def test_bad_spectra(values, words):
    with pytest.raises(InputError, match=words):
        ordering.block_means(values, 2)


def test_a_twin_with_memory_in_another_order():
    layout, values = Layout((2, 2, 1, 3)), np.array([2.0, 2, 1, 1] + [0] * 8)
    twin = ordering.ordered_twin(values, layout, "B,A")
    assert numeric.is_ordered(twin, layout, "B,A") and numeric.eigenvalues(twin) == pytest.approx(values)
    assert ordering.twin_with_memory(values / 100, layout, "B,A", 1e-9) is not None
    for other in (0 * values, values + 0.1 * np.eye(12)[3] - 0.1 * np.eye(12)[2], np.array([3.0, 3] + [0] * 10)):
        assert ordering.twin_with_memory(other, layout, "B,A", 1e-9) is None
    with pytest.raises(InputError, match="no basis"):
        ordering.ordered_twin([3, 3] + [0] * 10, layout, "B,A")


def test_the_unitary_between_isospectral_matrices():
    rng = np.random.default_rng(0)
    matrix, turn = sampling.random_hermitian(rng, 3), sampling.haar_unitary(rng, 3)
    found = ordering.unitary_between(matrix, turn @ matrix @ turn.conj().T)
    assert np.allclose(found @ matrix @ found.conj().T, turn @ matrix @ turn.conj().T)
    with pytest.raises(InputError, match="3 and 2"):
        ordering.unitary_between(matrix, np.eye(2))
