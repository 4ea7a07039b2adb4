"""Each figure is the norm that can be worked out by hand, and each answer has cases on every side."""

import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.numeric.accuracy.error_bounds import Accuracy
from causalspec.numeric.accuracy.measured import Measured
from causalspec.numeric.accuracy.rounding import RoundedEntries
from causalspec.numeric.accuracy.tolerance import Allowance
from causalspec.numeric.linear_algebra.pauli import from_terms

SIZES = {"yes": 1e-8, "unknown": 1e-6, "no": 1e-3}
"""Of a term whose absence is in question. A Pauli string has the norm 4 or 8, and the tolerance is 1e-6."""
AB, BA = (0, 1), (1, 0)


def near_noise(terms):
    agents = len(next(iter(terms))) // 2
    matrix = np.eye(4**agents) / 2**agents + from_terms(terms)
    return Measured(matrix, Layout.qubits(agents), Accuracy(Allowance.of(1e-6), given=1e-6))


def rounded_diagonal(values, radii):
    rounding = RoundedEntries(np.array([np.diag(radii)] * 2))
    return Measured(np.diag(values), Layout((len(values), 1)), Accuracy(Allowance.of(1e-12), rounding))


def test_the_figures_of_an_operator_with_every_fault():
    w = near_noise({"IIII": 0.1, "IZIZ": 0.5, "XIII": 0.01j})
    assert w.norm == pytest.approx(4 * np.linalg.norm([0.35, 0.5, 0.01])) == 4 * w.typical_eigenvalue
    assert w.eigenvalues == pytest.approx([0.85] * 8 + [-0.15] * 8)
    figures = {kind: figure.deviation for kind, figure in w.conditions.items()}
    assert figures == pytest.approx({"hermiticity": 0.04, "positivity": 0.15, "trace": 1.6, "forbidden_term": 2})


@pytest.mark.parametrize("answer", SIZES)
@pytest.mark.parametrize(
    ("kind", "terms"),
    [
        ("hermiticity", lambda size: {"XIII": size * 1j}),
        ("positivity", lambda size: {"ZIII": 0.25 + 4 * size}),
        ("trace", lambda size: {"IIII": -size / 4}),
        ("forbidden_term", lambda size: {"IZIZ": size}),
    ],
)
def test_each_condition_alone_decides_validity(kind, terms, answer):
    w = near_noise(terms(SIZES[answer]))
    found = {name: figure.answer for name, figure in w.conditions.items()}
    assert found == dict.fromkeys(found, "yes") | {kind: answer} and w.valid == w.has_order(AB) == answer
    assert w.orders(9) == {"yes": ([AB, BA], []), "unknown": ([], [AB, BA]), "no": ([], [])}[answer]


@pytest.mark.parametrize("answer", SIZES)
def test_a_weak_signal_is_absent_undecided_or_there(answer):
    w, signal = near_noise({"IZZI": SIZES[answer]}), [(0, (1,))]
    assert (w.fits(AB).deviation, w.fits(BA).deviation) == pytest.approx((0, 4 * SIZES[answer]), abs=1e-12)
    assert w.orders(9) == {"yes": ([AB, BA], []), "unknown": ([AB], [BA]), "no": ([AB], [])}[answer]
    assert w.signalling == {"yes": ([], []), "unknown": ([], signal), "no": (signal, [])}[answer]


@pytest.mark.parametrize(
    ("terms", "sure", "unsure"),
    [
        ({"IZZIZI": 0.01}, [(0, (1, 2))], []),
        ({"IZZIZI": 0.01, "IZZIII": 0.01}, [(0, (1,))], []),
        ({"IZZIZI": 0.01, "IZZIII": 5e-7}, [(0, (1, 2))], [(0, (1,))]),
        ({"IZZIZI": 0.01, "IIIZZI": 0.01}, [(0, (1, 2)), (1, (2,))], []),
    ],
)
def test_a_signal_is_listed_with_its_fewest_receivers(terms, sure, unsure):
    assert near_noise(terms).signalling == (sure, unsure)


@pytest.mark.parametrize(
    ("values", "radii", "answer", "deviation"),
    [
        ([0.003, 0.5, 0.5], [0.005, 0, 0], "yes", 0),
        ([-0.004, 0.5, 0.5], [0.005, 0, 0], "yes", 0.004),
        ([-0.004, 0.5, 0.5], [0.003, 0.005, 0], "unknown", 0.004),
        ([-0.004, 0.5, 0.5], [0.001, 0.005, 0], "no", 0.004),
        ([-0.004, -0.002, 1], [0.005, 0.003, 0], "yes", 0.004),
        ([-0.004, -0.002, 1], [0.005, 0.0015, 0], "unknown", 0.002),
        ([-0.004, -0.002, 1], [0.003, 0.0005, 0], "no", 0.002),
        ([-0.004, 0.5, 0.5], [0.3, 0, 0], "unknown", 0.004),
        ([0.3, 0.3, 0.4], [0.3, 0, 0], "yes", 0),
    ],
)
def test_a_negative_eigenvalue_is_excused_only_by_its_own_entry(values, radii, answer, deviation):
    """Rounding explains one radius and may reach two. Radii as large as the eigenvalues excuse nothing."""
    figure = rounded_diagonal(values, radii).positivity
    assert (figure.answer, figure.deviation) == (answer, pytest.approx(deviation))


@pytest.mark.parametrize(("radius", "answer", "gcd"), [(0.001, "yes", 2), (0.2, "unknown", None)])
def test_digits_that_could_hide_much_settle_neither_the_trace_nor_the_multiplicities(radius, answer, gcd):
    w = rounded_diagonal([0.5, 0.5], [radius, radius])
    assert (w.trace.answer, w.spectrum.levels.multiplicity_gcd) == (answer, gcd)
