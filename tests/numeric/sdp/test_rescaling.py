import numpy as np
import pytest

from causalspec.core.cones import Network, Roles
from causalspec.core.layout import Layout
from causalspec.numeric.random.sampling import ginibre, random_hermitian
from causalspec.numeric.sdp.classes import ArrayFlows, score
from causalspec.numeric.sdp.rescaling import rescaled


@pytest.mark.parametrize("outcomes", [1, 2, 3])
@pytest.mark.parametrize(("name", "dims"), [("fixed-order", (2, 2, 3, 1)), ("qc-cc", (2,) * 4), ("qc-qc", (2,) * 4)])
def test_any_positive_blocks_become_a_member_which_then_stays(name, dims, outcomes):
    rng, network = np.random.default_rng(0), Network(name, Roles.of(Layout(dims)), outcomes)
    flows, roots = ArrayFlows(network), [ginibre(rng, network.size(block.wires), 20) for block in network.blocks]
    objective = [random_hermitian(rng, network.layout.dimension) for _ in range(outcomes)]
    member = rescaled(flows, [root @ root.conj().T for root in roots], objective)
    assert all(np.allclose(flows.inflow(member, k), flows.outflow(member, k)) for k in range(network.sinks[0]))
    assert min(np.linalg.eigvalsh(block)[0] for block in member) > -1e-12
    unbound_lost = [block * binds for block, binds in zip(member, network.binding, strict=True)]
    again = rescaled(flows, unbound_lost, objective)
    assert all(np.allclose(new, old, atol=1e-4) for new, old in zip(again, member, strict=True))


def test_two_outcomes_get_helstroms_measurement_and_share_a_tie():
    flows = ArrayFlows(Network("fixed-order", Roles.of(Layout((1, 3))), 2))
    y = np.array([[0, -1j, 0], [1j, 0, 0], [0, 0, 0]])
    objective = [np.eye(3) + y / 4, np.eye(3) - y / 4]
    found = flows.outcomes(rescaled(flows, [np.eye(3) / 2] * 2, objective))
    assert np.allclose(found, [(np.eye(3) + y) / 2, (np.eye(3) - y) / 2], atol=1e-3)
    assert score(objective, found) == pytest.approx(3.5)
