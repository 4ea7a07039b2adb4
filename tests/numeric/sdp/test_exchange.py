"""The exchange of slots, against the same programs without it."""

from functools import reduce
from itertools import permutations, product

import numpy as np
import pytest

from causalspec.core.budget import Budget
from causalspec.core.cones import Network, Roles
from causalspec.core.layout import Layout
from causalspec.numeric.sdp import classes, conic, exchange, programs


def several_uses(uses, is_real=False):
    """Of two positive matrices with no symmetry."""
    draws = np.random.default_rng(uses).standard_normal((2, 2, 4, 4))
    roots = draws[0] if is_real else draws[0] + 1j * draws[1]
    return [reduce(np.kron, [root @ root.conj().T / np.linalg.norm(root) ** 2 * 2] * uses) / 2 for root in roots]


def network(name, uses):
    return Network(name, Roles.of(Layout.qubits(uses)), 2)


def optimum(name, objective, uses, gap=1e-5):
    return classes.optimum(network(name, uses), objective, lambda found: found.gap < gap, Budget(), 1)


def test_the_blocks_have_the_sizes_of_the_representations_of_u4():
    """By Schur and Weyl, for the partitions of 4."""
    nodes, _ = exchange.places(network("general", 4), is_real=False)
    assert sorted(nodes[-1].coordinates.sizes) == [1, 15, 20, 35, 45]
    matrix = several_uses(4)[0]
    assert np.allclose(nodes[-1].coordinates.matrix(nodes[-1].coordinates.of(matrix)), matrix)


def test_only_equal_slots_of_a_class_without_an_order_are_exchanged():
    objective = several_uses(3)
    assert exchange.keeps(network("qc-qc", 3), objective)
    assert not exchange.keeps(network("fixed-order", 3), objective)
    assert not exchange.keeps(network("qc-qc", 3), [objective[0], np.kron(several_uses(2)[0], np.eye(4))])


@pytest.mark.parametrize("name", ["parallel", "qc-cc", "separable-sum", "qc-qc", "general"])
@pytest.mark.parametrize(("uses", "is_real"), [(2, False), (3, True)])
def test_the_optimum_is_the_same_with_the_symmetry(monkeypatch, name, uses, is_real):
    """Both pairs of bounds come from feasible points, so a wrong symmetry would leave a gap."""
    objective = several_uses(uses, is_real)
    monkeypatch.setattr(programs, "SMALL", 4)
    found = optimum(name, objective, uses, 1e-3 if uses > 2 else 1e-6)
    assert -1e-9 < found.gap < (1e-3 if uses > 2 else 1e-6)
    if uses == 2:
        monkeypatch.undo()
        assert optimum(name, objective, uses, 1e-6).lower == pytest.approx(found.lower, abs=2e-6)


@pytest.mark.parametrize("name", ["fixed-order", "qc-qc"])
def test_the_coarse_start_and_rescaling_close_the_gap_without_scs(monkeypatch, name):
    objective = several_uses(2)
    fine = optimum(name, objective, 2, 1e-7)
    monkeypatch.setattr(conic, "SMALL", 4)
    monkeypatch.setattr(classes, "SMALL", 4)
    monkeypatch.delattr(conic.solvers, "run_scs")
    rough = optimum(name, objective, 2, 1e-3)
    assert rough.gap < 1e-3 and rough.lower <= fine.upper and fine.lower <= rough.upper


def test_the_representations_of_three_slots():
    group = [dict(enumerate(order)) for order in permutations(range(3))]
    found = exchange._irreducible_representations(group)
    assert sorted(each.shape[1] for each in found) == [1, 1, 2]
    for matrices, (j, a), (k, b) in product(found, enumerate(group), enumerate(group)):
        assert np.allclose(matrices[j] @ matrices[k], matrices[group.index({slot: a[b[slot]] for slot in b})])


def test_a_cycle_moves_each_slots_digits_to_the_next():
    moved = exchange._new_states(Network("qc-qc", Roles.of(Layout((2, 3) * 3))), (0, 1, 4), {0: 1, 1: 2, 2: 0})
    assert moved.tolist() == [6 * c + 3 * a + b for a, b, c in product(range(2), range(3), range(2))]


@pytest.mark.parametrize(
    ("dims", "diagonal", "kept"),
    [
        ((2, 2, 2, 2), 1e20 * np.ones(16) + 1e5 * np.arange(16), True),
        ((2, 2, 2, 2), 1e-20 * np.arange(16), False),
        ((2, 2, 2, 3), np.ones(24), False),
        ((2, 2, 3, 2), np.ones(24), False),
        ((1, 3, 2, 2, 2, 2), np.ones(48), True),
        ((1, 3, 2, 2), np.ones(12), False),
    ],
)
def test_which_data_an_exchange_keeps(dims, diagonal, kept):
    assert exchange.keeps(Network("qc-qc", Roles.of(Layout(dims))), [np.diag(diagonal)]) == kept


def test_copies_share_orthonormal_coordinates():
    """Of three slots, qc-qc calls one of three first, then one of six, then one of three."""
    _, blocks = exchange.places(Network("qc-qc", Roles.of(Layout.qubits(3))), is_real=False)
    assert [place.copies for place in blocks] == [3] * 3 + [6] * 6 + [3] * 3
    assert [place.original for place in blocks] == [0] * 3 + [3] * 6 + [9] * 3
    for coordinates, _, copies in blocks:
        gram = coordinates.entries.conj().T @ coordinates.entries * copies
        assert np.allclose(gram.diagonal(), 1) and abs(gram).sum() == pytest.approx(coordinates.count)
