"""The mending changes no more than it must. Exact matrices show that without tolerances."""

from fractions import Fraction

import pytest
from exact_samples import hermitian

from causalspec.core.cones import Network, Roles
from causalspec.core.flows import total
from causalspec.core.layout import Layout
from causalspec.symbolic import Dense, Matrix, processes, valid_part
from causalspec.symbolic.classes.candidates import Bound, MatrixFlows

NETWORKS = [("qc-cc", (2, 2, 2, 2), 1), ("fixed-order", (1, 2, 2, 3), 2), ("qc-qc", (2, 2, 3, 2), 3)]


@pytest.fixture(params=NETWORKS, ids=str)
def flows(request):
    name, dims, outcomes = request.param
    return MatrixFlows(Network(name, Roles.of(Layout(dims)), outcomes))


def white(flows, weight):
    network = flows.network
    return [flows.identity(b.wires, level * weight) for b, level in zip(network.blocks, network.white, strict=True)]


def anything(flows):
    return [hermitian(flows.network.size(block.wires), k)[0] for k, block in enumerate(flows.network.blocks)]


def is_balanced(flows, blocks, weight):
    return all(flows.outflow(blocks, n) == flows.inflow(blocks, n, weight) for n in range(flows.network.sinks[0]))


def test_white_noise_is_a_member_and_needs_no_mending(flows):
    network, member = flows.network, white(flows, 1)
    share = Matrix.identity(network.layout.dimension) / (network.layout.input_dimension * network.outcomes)
    assert flows.outcomes(member) == [share] * network.outcomes
    assert flows.inflow(member, 0) == flows.outflow(member, 0)
    assert flows.weight_of(flows.outcomes(white(flows, 3))) == 3
    assert flows.balanced(member) == flows.normalised(member) == member
    assert flows.with_noise(member, 2) == white(flows, 3) == flows.balanced(white(flows, 0), 3)
    assert [float(flows.noise_needed(white(flows, w))) for w in (-2, 3)] == pytest.approx([2, -3])


def test_any_blocks_are_matched_to_the_outcomes_wanted(flows):
    layout = flows.network.layout
    whole = valid_part(Dense(layout, hermitian(layout.dimension, 9)[0]), layout.agents).matrix
    wanted = [hermitian(layout.dimension, k)[0] for k in range(1, flows.network.outcomes)]
    wanted.append(whole - sum(wanted, whole * 0))
    weight = whole.trace() / layout.output_dimension
    blocks = flows.matched(anything(flows), weight, wanted)
    assert flows.outcomes(blocks) == wanted and is_balanced(flows, blocks, weight)


@pytest.mark.parametrize(("noise", "added"), [("random", -5), ("generalized", -3)])
def test_a_cover_keeps_only_the_noise_that_it_needs(flows, noise, added):
    """White noise of weight 5 for elements of weight 2. The blocks stay positive; so must generalized noise."""
    blocks, found = flows.covering(white(flows, 5), 5, flows.outcomes(white(flows, 2)), noise)
    assert float(found) == pytest.approx(added) and blocks == white(flows, 5 + found)


def test_the_blocks_of_an_ordered_operator_are_its_marginals():
    flows = MatrixFlows(Network("fixed-order", Roles.of(Layout((2, 3, 2, 2)))))
    state, later = Matrix.diagonal([1, 2]) / 3, Matrix.diagonal([1, 4]) / 5
    block = state.kron(Matrix.identity(3)).kron(later)
    assert flows.along((0, 1), block.kron(Matrix.identity(2))) == [state, block]


def test_an_objective_on_which_all_score_alike_has_no_slack(flows):
    network = flows.network
    multipliers = flows.marginals(Matrix.identity(network.layout.dimension) * 5)
    assert not any(flows.slack(multipliers, k) for k in range(len(network.blocks)))
    assert Bound(network, multipliers).ceiling == 5 * network.layout.output_dimension


@pytest.mark.parametrize(
    ("start", "level", "positive", "objective", "ceiling"),
    [(0, 3, False, 3, 3), (0, 3, True, 3, 3), (4, 3, False, 3, 4), (-3, -3, False, -3, -3), (-3, -3, True, 0, 0)],
)
def test_multipliers_are_raised_as_far_as_needed(flows, start, level, positive, objective, ceiling):
    """On the objective c·1 every member scores c·D_O."""
    network = flows.network
    one = Matrix.identity(network.layout.dimension)
    given = flows.marginals(one * start)[: network.sinks[0]] + [one * level] * network.outcomes
    bound = Bound(network, flows.bounding(given, True) if positive else flows.bounding(given))
    assert float(bound.objective[0][0, 0]) == pytest.approx(objective, abs=1e-9)
    assert float(bound.ceiling) == pytest.approx(ceiling * network.layout.output_dimension, abs=1e-8)


def test_the_outcomes_of_a_channel_add_up_to_it():
    flows = MatrixFlows(Network("fixed-order", Roles.of(Layout((1, 2, 2, 1))), 2))
    channel = processes.classical(lambda a, b: (0, a), flows.network.layout).matrix
    assert total(flows.outcomes([channel / 3, channel * Fraction(2, 3)])) == channel
