from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest

from causalspec.core.budget import Budget
from causalspec.core.cones import Network, Roles
from causalspec.core.layout import Layout
from causalspec.numeric.linear_algebra.pauli import from_terms
from causalspec.numeric.random.sampling import ginibre
from causalspec.numeric.sdp import classes
from causalspec.numeric.sdp.classes import ArrayFlows, Solution

TWO = Layout.qubits(2)
MIXTURES = Network("qc-cc", Roles.of(TWO))


def between(lower, gap, effort=0.0):
    return Solution(lower, lower + gap, [], [], effort)


def test_moves_are_identities_and_partial_traces():
    flows = ArrayFlows(Network("general", Roles.of(Layout((2, 3, 4, 1)))))
    matrix = ginibre(np.random.default_rng(0), 8, 8)
    wide = np.einsum("acdf,be->abcdef", matrix.reshape(2, 4, 2, 4), np.eye(3)).reshape(24, 24)
    assert np.allclose(flows.move(matrix, (0, 2), (0, 1, 2)), wide)
    assert np.allclose(flows.move(wide, (0, 1, 2), (2,)), 3 * np.einsum("acaf->cf", matrix.reshape(2, 4, 2, 4)))
    assert flows.shortfall(np.diag([1.0, -3, 2]), Fraction(1, 4)) == 12


@pytest.mark.parametrize(
    ("found", "small", "large"),
    [
        (between(1, classes._FINE / 2), True, True),
        (between(1, classes._FINE * 1.5), False, False),
        (between(1000, classes._FINE * 10), True, True),
        (between(-1000, classes._FINE * 10), True, True),
        (between(1, 1e-8, 100), True, True),
        (between(1, 1e-5, 100), False, True),
        (between(1e4, 1e-5, 100), True, True),
        (between(1, 0.1, 100), False, False),
        (between(0, 1e30, 100), False, False),
    ],
)
def test_a_gap_is_enough_if_it_is_fine_or_if_patience_has_ended(found, small, large):
    assert [classes.usual_gap(Layout.qubits(agents))(found) for agents in (3, 4)] == [small, large]


@pytest.mark.parametrize(
    ("found", "clear", "enough"),
    [
        (between(-0.5, 0.1), True, True),
        (between(0.1, 0.1), True, False),
        (between(0.1, 1e-11), True, True),
        (between(-0.1, 0.2, 100), False, False),
        (between(0, 1e-11), False, False),
        (between(0, 1e-11, 100), True, True),
        (between(0, 1e-13), True, True),
        (Solution(-1, -classes._CLEAR, [], []), False, False),
        (between(classes._CLEAR, 1), False, False),
    ],
)
def test_when_the_side_of_a_robustness_is_known(found, clear, enough):
    assert (classes.side_is_clear(found), classes.usual_robustness(TWO)(found)) == (clear, enough)


@pytest.mark.parametrize(("size", "unit"), [(0, 1), (0.1, 1), (10, 1), (100, 64), (0.01, Fraction(1, 128))])
def test_an_objective_far_from_size_one_has_a_power_of_two_as_its_unit(size, unit):
    """On 12 dimensions with D_O = 3, the identity over 3 has the score 1."""
    assert classes.unit_of([np.eye(12) * size / 3], Layout((4, 3))) == unit


@pytest.mark.parametrize(("noise", "scale"), [("random", 3 - 1.5), ("generalized", 3)])
def test_a_witness_is_the_ceiling_less_the_objective(noise, scale):
    """White noise is 1/4 for each of the two outcomes, and scores 6/4."""
    network = Network("qc-cc", Roles.of(Layout((2, 3))), 2)
    objective = [np.diag([1.0, 2, 0, 0, 0, 0]), np.eye(6) / 2]
    multipliers = [np.array([[3.0]]), *[None] * (network.sinks[0] - 1), *objective]
    assert np.allclose(classes.witness(network, multipliers, noise), (np.eye(6) - objective) / scale)
    assert not np.any(classes.witness(network, [np.zeros((1, 1)), *multipliers[1:]], noise))


def test_forbidden_terms_are_taken_from_all_elements_alike():
    first, second = from_terms({"IIII": 1, "IZYI": 2, "IZIZ": 6}), from_terms({"IIII": 3, "IYII": 4})
    share = from_terms({"IZIZ": 3, "IYII": 2})
    assert np.allclose(classes._valid_part([first, second], TWO), [first - share, second - share])


@pytest.mark.parametrize(
    ("noise", "x", "y", "value"),
    [("random", 0.6, 0.8, 0.4), ("random", 0.25, 0.5, -0.25), ("generalized", 0.5**0.5, 0.5**0.5, 3 - 8**0.5)],
)
def test_a_robustness_with_its_witness_its_blocks_and_its_progress(noise, x, y, value):
    """White noise must bring |x| + |y| down to 1."""
    w, seen = from_terms({"IIII": 1, "IZYI": x, "ZIXZ": y}) / 4, []
    budget = Budget(progress=lambda *line: seen.append(line))
    found = classes.robustness(MIXTURES, [w], noise, lambda found: found.gap < 1e-7, budget)
    assert (found.lower, found.upper) == pytest.approx((value, value), abs=1e-7) and budget.stopped is None
    assert np.vdot(classes.witness(MIXTURES, found.multipliers, noise)[0], w) == pytest.approx(-found.lower)
    assert seen[-1] == (f"{noise} robustness against qc-cc", max(0, found.lower), max(0, found.upper))
    assert noise != "random" or np.allclose(ArrayFlows(MIXTURES).outcomes(classes.without_noise(MIXTURES, found)), [w])
    crude = classes.robustness(MIXTURES, [w], noise, lambda _: True, Budget())
    assert -1 <= crude.lower < value < crude.upper + 1e-9 and crude.effort == 0


@pytest.mark.parametrize(
    ("unit", "wanted", "gap"), [(1, 0.15, 0.1), (8, 0.15, 0.01), (Fraction(1, 8), 0.15, 0.1), (1, -1, 1e-13)]
)
def test_an_optimum_keeps_its_best_bounds_until_the_gap_is_met_in_both_units(monkeypatch, unit, wanted, gap):
    """The best state for Z has the score 1. The points come ever nearer to it, with a poor one between."""
    network, seen = Network("fixed-order", Roles.of(Layout((2, 1)))), []

    def points(_):
        for turn, miss in enumerate([0.4, 0.9, 0.1, 0.01, 1e-13, 0], 1):
            yield [np.diag([1 - miss / 4, miss / 4])], [np.array([[1 + miss / 2]]), None], turn

    program = SimpleNamespace(points=points, conic=SimpleNamespace(rebalance=lambda _: None))
    monkeypatch.setattr(classes, "Program", lambda *_: program)
    monkeypatch.setattr(classes, "_imbalance", lambda *_: 1)
    budget = Budget(progress=lambda *line: seen.append(line[1:]))
    found = classes.optimum(network, [np.diag([1.0, -1])], lambda found: found.gap < wanted, budget, unit)
    lowers = [lower for lower, _ in seen]
    assert lowers == sorted(lowers) and seen[-1] == (found.lower * unit, found.upper * unit)
    assert (found.lower, found.upper) == pytest.approx((1 - gap / 2, 1), abs=1e-15)


@pytest.mark.parametrize(("ceiling", "negative", "ratio"), [(0.5, 0.25, 2), (0.7, 0.1, 3), (2, 0.25, 1), (0.5, 0, 1)])
def test_the_imbalance_is_twice_the_lift_over_the_noise(ceiling, negative, ratio):
    """Z needs the ceiling 1, and a negative eigenvalue of a qubit twice its size in noise."""
    flows = ArrayFlows(Network("fixed-order", Roles.of(Layout((2, 1)))))
    multipliers = [np.array([[ceiling]]), np.diag([1.0, -1])]
    assert classes._imbalance(flows, [np.diag([1 + negative, -negative])], multipliers) == pytest.approx(ratio)


def test_the_weight_of_blocks_is_that_of_the_global_past():
    flows = ArrayFlows(Network("qc-cc", Roles.of(Layout((1, 3, 2, 2)))))
    nothing = [flows.identity(block.wires, 0) for block in flows.network.blocks]
    assert classes._weight(flows, flows.with_noise(nothing, 5)) == pytest.approx(5)
