import numpy as np
import pytest
from exact_samples import close

from causalspec import Layout
from causalspec.core.cones import Network, Roles
from causalspec.symbolic import Matrix, processes
from causalspec.symbolic.classes.boundary_decomposition import Face, suggested_kernels, unknowns_at_least
from causalspec.symbolic.classes.candidates import Strategy
from causalspec.symbolic.linear_algebra.matrices import projector
from causalspec.symbolic.linear_algebra.tensors import permute
from causalspec.symbolic.numbers.algebraic import I

STATE, CHANNEL = projector(Matrix.column([1, I])), projector(Matrix.column([1, I, I, 1])) * 2
MIXED, ONE = Matrix.of([[4, 1 + I], [1 - I, 3]]) / 7, Matrix.identity(2)


def member(name, dims, outcomes, blocks):
    return Strategy(Network(name, Roles.of(Layout(dims)), outcomes), blocks)


def either_order():
    backward = permute(STATE.kron(CHANNEL), (2, 2, 2), (2, 0, 1))
    return member("qc-cc", (2,) * 4, 1, [STATE / 3, STATE * 2 / 3, STATE.kron(CHANNEL) / 3, backward * 2 / 3])


MEMBERS = {
    "either order": either_order,
    "a past and two outcomes": lambda: member(
        "fixed-order", (1, 2, 2, 2), 2, [CHANNEL, CHANNEL.kron(STATE), CHANNEL.kron(ONE - STATE)]
    ),
    "free signs": lambda: member("general", (2, 2), 1, [MIXED, MIXED.kron(ONE)]),
    "an order never used": lambda: member(
        "qc-qc", (2,) * 4, 1, [MIXED, ONE * 0, MIXED.kron(CHANNEL), Matrix.zeros(8, 8)]
    ),
}


def hints_for(strategy):
    """With errors that keep zeros, as a solver's do."""
    return [block.to_numpy() * (1 + 1e-9 * (k + 1)) for k, block in enumerate(strategy.blocks)]


@pytest.mark.parametrize("name", MEMBERS)
@pytest.mark.parametrize("is_given", [True, False], ids=["outcomes given", "outcomes free"])
def test_a_member_on_the_boundary_is_recovered_from_rough_blocks(name, is_given):
    wanted = MEMBERS[name]()
    network, hints = wanted.network, hints_for(wanted)
    face = Face(
        network, *((wanted.outcomes, hints, {}) if is_given else ([], hints, suggested_kernels(network, hints))), 99
    )
    found = face.solution_near(face.read(hints))
    assert wanted.weight == found.weight == 1 and (not is_given or found.outcomes == wanted.outcomes)
    assert all(close(block, hint, 1e-7) for block, hint in zip(found.blocks, hints, strict=True))


def test_pure_blocks_have_one_unknown_each_and_their_number_is_limited():
    wanted = either_order()
    hints = hints_for(wanted)
    enough, short = (Face(wanted.network, wanted.outcomes, hints, {}, most) for most in (4, 3))
    assert enough.unknowns == [(k, 0, 0) for k in range(4)] and enough.equations and unknowns_at_least(hints) == 4
    assert short.equations is None and short.solution_near(short.read(hints)) is None


def test_entries_that_the_hints_leave_zero_are_no_unknowns_off_the_diagonal():
    network, hint = Network("fixed-order", Roles.of(Layout((3, 2)))), np.array([[1, 0, 1j], [0, 0, 0], [-1j, 0, 2]])
    assert Face(network, [], [hint], {}, 99).unknowns == [(0, 0, 0), (0, 0, 2), (0, 1, 1), (0, 2, 0), (0, 2, 2)]
    assert unknowns_at_least([hint, np.eye(3), np.ones((3, 3)) + np.eye(3), np.eye(2) * 1e-9]) == 4 + 3 + 9


def test_kernels_are_suggested_for_the_blocks_that_bind():
    wanted = either_order()
    kernels = {k: Matrix.identity(8) - wanted.blocks[k] / wanted.blocks[k].trace() for k in (2, 3)}
    assert suggested_kernels(wanted.network, hints_for(wanted)) == kernels


@pytest.mark.parametrize(
    ("dims", "element"),
    [((2,) * 4, processes.ocb().to_dense().matrix), ((1, 2, 2, 2), Matrix.diagonal([1, 0, 0, 0]).kron(ONE))],
    ids=["no order", "one state of the past"],
)
def test_what_is_no_member_has_no_solution(dims, element):
    network = Network("qc-cc", Roles.of(Layout(dims)))
    hints = [np.ones((network.size(block.wires),) * 2) for block in network.blocks]
    face = Face(network, [element], hints, {}, 99)
    assert face.equations and face.solution_near(face.read(hints)) is None
