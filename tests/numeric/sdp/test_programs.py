from itertools import product

import numpy as np
import pytest

from causalspec.core import limits
from causalspec.core.budget import Budget
from causalspec.core.cones import Network, Roles
from causalspec.core.errors import LimitError
from causalspec.core.layout import Layout
from causalspec.numeric.linear_algebra.pauli import from_terms
from causalspec.numeric.sdp import programs
from causalspec.numeric.sdp.classes import ArrayFlows
from causalspec.numeric.sdp.programs import Program


def test_positions():
    found = programs.positions((2, 5, 3, 4), (2,), (0, 2, 3))
    assert found.tolist() == [[12 * a + 4 * i + c for a, c in product(range(2), range(4))] for i in range(3)]


@pytest.mark.parametrize(("data", "unknowns"), [(np.eye(3), 3), (np.ones((3, 3)), 6), (np.full((3, 3), 1j), 9)])
def test_the_unknowns_are_counted_after_the_symmetry(monkeypatch, data, unknowns):
    monkeypatch.setattr(limits, "SDP_UNKNOWNS", limits.Limit("The count", 0))
    with pytest.raises(LimitError, match=f"qc-cc is too large here. The count is {unknowns};"):
        programs.check_size(Network("qc-cc", Roles.of(Layout((3, 1)))), [data])


@pytest.mark.parametrize(("noise", "weight"), [("random", 2**0.5), ("generalized", 4 - 8**0.5)])
def test_the_solution_for_a_robustness_is_a_member_of_the_class_with_that_noise(noise, weight):
    """OCB, turned to be complex, has the robustness √2 − 1 or 3 − 2√2."""
    w = from_terms({"IIII": 1, "IZYI": 0.5**0.5, "ZIXZ": 0.5**0.5}) / 4
    network = Network("separable-sum", Roles.of(Layout.qubits(2)), 1)
    program, flows = Program(network, [w], noise), ArrayFlows(network)
    *_, (blocks, multipliers, _) = program.points(Budget())
    (outcome,) = flows.outcomes(blocks)
    assert np.trace(outcome) == pytest.approx(4 * weight) and np.linalg.eigvalsh(outcome - w)[0] > -1e-7
    assert np.vdot(multipliers[-1], w) - multipliers[0].item() == pytest.approx(weight - 1)


@pytest.mark.parametrize(
    ("name", "outcomes", "noise", "coarsely"),
    [("qc-cc", 2, None, True), ("qc-cc", 1, None, False), ("general", 2, None, False), ("qc-cc", 2, "random", False)],
)
def test_only_telling_outcomes_apart_starts_coarsely(name, outcomes, noise, coarsely):
    program, asked = Program(Network(name, Roles.of(Layout((2, 1))), outcomes), [np.eye(2)] * outcomes, noise), []
    program.conic.points = lambda _, may_start_coarsely: asked.append(may_start_coarsely) or []
    assert list(program.points(Budget())) == [] and asked == [coarsely]


@pytest.mark.parametrize(("small", "weight", "copies"), [(15, 1, 2), (16, 1, 1), (15, 2, 1)])
def test_slots_are_exchanged_if_blocks_are_large_and_the_data_allows_it(monkeypatch, small, weight, copies):
    monkeypatch.setattr(programs, "SMALL", small)
    network, data = (
        Network("qc-cc", Roles.of(Layout.qubits(2))),
        [np.ones((16, 16)) + from_terms({"ZIII": weight, "IIZI": 1})],
    )
    _, blocks = programs._places(network, data, programs.check_size(network, data))
    assert {place.copies for place in blocks} == {copies}
