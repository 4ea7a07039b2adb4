"""The solver is replaced by a table of bounds, to see what is made of them."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from causalspec.core.budget import Budget
from causalspec.core.cones import CLASSES
from causalspec.core.errors import InputError, LimitError
from causalspec.numeric.accuracy.tolerance import Allowance
from causalspec.verify import load
from causalspec.verify.questions.classes import solving
from causalspec.verify.questions.optimize import objective_task

ENDS = {"parallel": (1, 2), "fixed-order": (0, 5), "qc-cc": (3, 4), "separable-sum": (3, 9), "general": (7, 8)}
"""For two slots, qc-qc is the same class as separable-sum."""


@pytest.fixture
def task():
    return replace(objective_task([load(np.eye(16))] * 2, None), allowance=Allowance.of(0.04))


@pytest.fixture
def solved(monkeypatch):
    names = []

    def solve_one(task, network, until, budget):
        names.append(network.name)
        return solving._Solved(*ENDS[network.name], [np.eye(16) * len(names)], None, "")

    monkeypatch.setattr(solving, "_solve_one", solve_one)
    return names


def ends(found):
    return [(each.lower, each.upper) for each in found.bounds.values()]


def test_classes_lend_each_other_strategies_and_bounds(task, solved):
    budget, shares = Budget(), []
    budget.begin = shares.append
    found = solving.solve(task, None, None, budget)
    assert ends(found) == [(1, 2), (1, 4), (3, 4), (3, 8), (3, 8), (7, 8)] and found.notes == task.header.notes
    assert (solved, shares) == (list(ENDS), [5, 4, 3, 2, 1])
    assert [each.strategy.to_numpy()[0, 0] for each in found.bounds.values()] == [1, 1, 3, 3, 3, 5]


def test_gaps_as_data_text_and_table(task, solved):
    found = solving.solve(task, "parallel,qc-cc,general", None, Budget())
    assert found.gaps == [("parallel", "qc-cc"), ("parallel", "general"), ("qc-cc", "general")]
    assert found.to_json()["gaps"][2] == {"smaller": "qc-cc", "larger": "general", "proved": False}
    assert " ".join(str(found).split()).endswith(
        "Class Optimum (numerically, not proved) Beats "
        "parallel from 1 to 2 qc-cc from 3 to 4 parallel general from 7 to 8 qc-cc"
    )
    table = str(found.latex())
    assert "general & $7$ & $8$ & QC-CC" in table and "beats numerically" in table and "document" not in table
    # Both optima can move by the ceiling, which is ten times the tolerance.
    assert replace(found, _task=replace(task, allowance=Allowance.of(0.051))).gaps == found.gaps[1:]
    touching = found.bounds | {
        "parallel": replace(found["parallel"], _ends=(1, 3)),
        "qc-cc": replace(found["qc-cc"], _ends=(3, 6.5)),
    }
    assert replace(found, bounds=touching, _task=replace(task, allowance=None)).gaps == found.gaps[1:]


def test_after_ctrl_c_only_the_two_ends_are_solved(task, solved):
    (budget := Budget()).interrupt()
    found = solving.solve(task, None, None, budget)
    assert solved == ["parallel", "general"] and ends(found) == [(1, 2), *[(1, 8)] * 4, (7, 8)]
    assert (found.stopped, found.notes[-1]) == ("interrupted", "It was interrupted.")


@pytest.mark.parametrize("name", CLASSES)
def test_only_a_class_between_two_others_may_be_too_large(task, solved, monkeypatch, name):
    def check_size(network, _):
        if network.name == name:
            raise LimitError("Too large.")

    monkeypatch.setattr(solving, "check_size", check_size)
    monkeypatch.setitem(ENDS, "qc-qc", (3, 9))
    if name in ("parallel", "general"):
        with pytest.raises(LimitError):
            solving.solve(task, None, None, Budget())
    else:
        assert f"bounds for {name} are" in solving.solve(task, None, None, Budget()).notes[-1] and name not in solved


def test_a_task_with_memory_has_two_classes(task, solved):
    task = replace(task, has_memory=True)
    default, chosen = (solving.solve(task, classes, None, Budget()) for classes in (None, "fixed-order,parallel"))
    assert ends(default) == ends(chosen) == [(1, 2), (1, 5)] and len(default.notes) == len(chosen.notes) + 1
    with pytest.raises(InputError, match="their own order"):
        solving.solve(task, "parallel,qc-cc", None, Budget())


@pytest.mark.parametrize(
    ("outcomes", "alike", "names"),
    [
        (2, False, ["qc-cc", "separable-sum"]),
        (1, False, ["qc-cc"] * 2),
        (2, True, ["fixed-order", "separable-sum"]),
        (1, True, ["fixed-order"] * 2),
    ],
)
def test_the_smallest_network_with_the_same_optimum(task, outcomes, alike, names):
    task = replace(task, objective=task.objective[:outcomes], slots_are_alike=alike)
    assert [task.network(name).name for name in CLASSES[2:]] == [*names, "qc-qc", "general"]


def test_a_given_gap_and_a_large_objective():
    task = objective_task([load(np.diag([1000.0, -3]), dims=(2, 1))], None)
    until = solving.enough(task, 0.01)
    assert until(SimpleNamespace(gap=0.005)) and not until(SimpleNamespace(gap=0.01))
    assert ends(solving.solve(task, "general", until, Budget())) == [pytest.approx((1000, 1000), abs=0.01)]
