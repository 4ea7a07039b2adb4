from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from causalspec.core.budget import Budget
from causalspec.core.cones import CLASSES, Network, Roles
from causalspec.numeric.random import sampling
from causalspec.numeric.sdp.classes import usual_gap
from causalspec.proofs_checks.classes.enclosures import robustness
from causalspec.symbolic import Dense, Matrix, is_ordered, is_valid, processes, sqrt
from causalspec.symbolic.classes import candidates
from causalspec.symbolic.classes.candidates import Bound, Strategy
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify import Layout

TWO = Layout.qubits(2)
OCB = [processes.ocb().to_dense().matrix]


def noise_on(network, all_wires, seed=0):
    rng = np.random.default_rng(seed)
    return [sampling.random_hermitian(rng, network.size(wires)) for wires in all_wires]


@pytest.mark.parametrize("name", CLASSES)
@pytest.mark.parametrize(("dims", "outcomes"), [((2, 2, 2, 2), 1), ((1, 2, 2, 2, 2, 2), 2), ((2, 3, 1, 2, 2, 1), 1)])
def test_any_hints_are_mended_to_a_member_and_a_bound(name, dims, outcomes):
    layout = Layout(dims)
    network = Network(name, Roles(layout, layout.order()), outcomes)
    strategy = candidates.rounded_strategy(network, noise_on(network, [block.wires for block in network.blocks]))
    bound = candidates.rounded_bound(network, noise_on(network, network.nodes))
    whole = Dense(layout, sum(strategy.outcomes[1:], strategy.outcomes[0]))
    assert is_valid(whole) and is_ordered(whole) == (name in CLASSES[:2])
    assert strategy.score(bound.objective) <= bound.ceiling


@pytest.mark.parametrize("name", ["qc-cc", "separable-sum", "qc-qc"])
def test_any_hints_are_mended_to_a_cover(name):
    network, elements = Network(name, Roles.of(TWO), 2), [OCB[0] / 3, OCB[0] * 2 / 3]
    hints = noise_on(network, [block.wires for block in network.blocks])
    for noise in ("random", "generalized"):
        assert candidates.rounded_cover(network, hints, elements, noise).noise_added(elements, noise) > 3 - 2 * sqrt(2)


def test_each_condition_of_a_proof_is_checked():
    network = Network("qc-cc", Roles.of(TWO))
    random, generalized = (
        robustness(network, OCB, noise, usual_gap(TWO), Budget()) for noise in ("random", "generalized")
    )
    assert generalized.strategy.noise_added(OCB, "generalized") == 3 - 2 * sqrt(2)
    assert generalized.strategy.noise_added(OCB, "random") is None and random.strategy.score(OCB) is None
    assert random.bound.noise_needed(OCB, "generalized") is None
    blocks, multipliers = random.strategy.blocks, random.bound.multipliers
    assert Strategy(network, [block / 2 for block in blocks]).noise_added(OCB, "generalized") is None
    assert Strategy(network, [blocks[0] * 2, *blocks[1:]]).weight is None
    assert Strategy(network, [-block for block in blocks]).weight is None
    assert Bound(network, [multipliers[0] - Matrix.identity(1), *multipliers[1:]]).ceiling is None
    assert Bound(network, [-matrix for matrix in multipliers]).ceiling is None
    general = Network("general", Roles.of(TWO))
    loose = [Matrix.identity(general.size(wires)) * (99 if k == 0 else 0) for k, wires in enumerate(general.nodes)]
    assert replace(random.bound, network=general, multipliers=loose).ceiling is None


def test_a_strategy_cannot_select_the_state_of_the_past():
    network = Network("fixed-order", Roles.of(Layout((1, 2, 2, 2))))
    assert Strategy(network, [Matrix.diagonal([1, 0, 0, 1])]).weight == 1
    assert Strategy(network, [Matrix.diagonal([1, 1, 0, 0])]).weight is None


SLOT = Network("fixed-order", Roles.of(Layout((2, 3))), 2)
"""One agent receives a qubit and sends a qutrit. The blocks are that qubit's state and the two outcomes."""


def on_input(*diagonal):
    return Matrix.diagonal(diagonal).kron(Matrix.identity(3))


@pytest.mark.parametrize(
    ("parts", "weight", "random", "generalized"),
    [
        (((1, 0), (0, 0)), 1, 0, 0),
        (((2, 1), (1, 1)), 5, 4, 4),
        (((2, 1), (1, 0)), 4, None, 3),
        (((2, 1), (2, 0)), 5, None, 4),
        (((0, 1), (1, 0)), 2, None, None),
        (((2, 0), (0, -1)), None, None, None),
    ],
)
def test_what_a_strategy_shows(parts, weight, random, generalized):
    elements, outcomes = [on_input(1, 0), on_input(0, 0)], [on_input(*part) for part in parts]
    strategy = Strategy(SLOT, [Matrix.diagonal(parts[0]) + Matrix.diagonal(parts[1]), *outcomes])
    assert [strategy.weight, *(strategy.noise_added(elements, noise) for noise in ("random", "generalized"))] == [
        weight,
        random,
        generalized,
    ]
    assert strategy.score([on_input(5, 7), on_input(1, 1)]) == (15 if weight == 1 else None)


def test_what_a_bound_shows():
    """Members score 6 at most, and white noise 3 · (2 + 1 + 1)/4. The elements are no member, and score 12."""
    multipliers, elements = (
        [Matrix.of([[6]]), on_input(2, 2), on_input(2, 0), on_input(1, 1)],
        [on_input(2, 0), on_input(0, 0)],
    )
    bound = Bound(SLOT, multipliers)
    assert (bound.ceiling, bound.noise_needed(elements, "random"), bound.noise_needed(elements, "generalized")) == (
        6,
        2,
        1,
    )
    assert bound.witness("random") == [on_input(0, 2) / 3, on_input(1, 1) / 3]
    assert Bound(SLOT, [*multipliers[:3], on_input(1, -1)]).noise_needed(elements, "generalized") is None
    assert Bound(SLOT, [multipliers[0], *[on_input(2, 2)] * 3]).noise_needed(elements, "random") is None
    for place, wrong in [(0, Matrix.of([[5]])), (3, on_input(1, 3)), (3, on_input(1, I))]:
        spoilt = Bound(SLOT, [*multipliers[:place], wrong, *multipliers[place + 1 :]])
        assert spoilt.ceiling is None and spoilt.noise_needed(elements, "random") is None


def test_closed_forms_are_offered_once_for_each_error_that_allows_them():
    blocks = [Matrix.diagonal([1, 2]) / 3, on_input(1, 0) / 3, on_input(0, 2) / 3]
    multipliers = [Matrix.of([[3 * sqrt(2)]]), on_input(sqrt(2), sqrt(2)), *blocks[1:]]
    exact, rough = ([m.to_numpy() for m in matrices] for matrices in (blocks, multipliers))
    assert [s.blocks for s in candidates.closed_strategies(SLOT, exact)] == [blocks] * len(candidates.ERRORS)
    assert next(candidates.closed_bounds(SLOT, rough)).multipliers == multipliers
    assert next(candidates.closed_bounds(SLOT, rough, blocks[:0:-1])).multipliers == multipliers[:2] + blocks[:0:-1]
    assert not list(candidates.closed_strategies(SLOT, [*exact[:2], np.random.default_rng(0).random((6, 6))]))


@pytest.mark.parametrize("noise", ["random", "generalized"])
def test_a_member_is_covered_with_no_noise(noise):
    elements = [on_input(1, 2) / 8, on_input(4, 1) / 8]
    hints = [np.diag([5, 3]) / 8 + np.eye(2), *(element.to_numpy() + np.eye(6) / 2 for element in elements)]
    added = candidates.rounded_cover(SLOT, hints, elements, noise).noise_added(elements, noise)
    assert added == 0 if noise == "random" else 0 < added < Fraction(1, 10**9)


@pytest.mark.parametrize(("noise", "lift"), [("random", 0), ("generalized", 1)])
def test_a_bound_keeps_its_objective_unless_that_must_be_positive(noise, lift):
    objective = [on_input(2, 0), on_input(1, -1)]
    bound = candidates.rounded_bound(SLOT, [np.zeros((1, 1)), *[np.zeros((6, 6))] * 3], objective, noise)
    assert np.allclose(
        [part.to_numpy() for part in bound.objective], [part.to_numpy() + lift * np.eye(6) for part in objective]
    )
    assert float(bound.ceiling) == pytest.approx(3 * (2 + lift))


def test_multipliers_with_no_slack_must_still_be_hermitian():
    skew = on_input(2, 2) + Matrix.identity(2).kron(Matrix.diagonal([I, -I, 0]))
    assert Bound(SLOT, [Matrix.of([[6]]), skew, skew, skew]).ceiling is None
