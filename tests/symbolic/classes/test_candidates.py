from dataclasses import replace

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
