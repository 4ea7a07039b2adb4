"""The exchange of slots, against the same programs without it."""

from functools import reduce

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
