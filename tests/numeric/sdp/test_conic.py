from itertools import islice
from types import SimpleNamespace

import numpy as np
import pytest
import scipy.sparse as sparse

from causalspec.numeric.sdp import conic
from causalspec.numeric.sdp.conic import ConeProgram, Constraint
from causalspec.numeric.sdp.solvers import SolverFailure

ROOT = 2**0.5
SOLUTION = {
    "x": np.array([2, 0.5]),
    "y": np.array([-0.75, 0, 0.25, -ROOT / 2, 1]),
    "s": np.array([0, 2.5, 2, ROOT, 0.5]),
}


def program():
    """The least u + v with [[u, 1], [1, v]] ≥ 0, v ≤ 3 and u = 2, in the opposite of SCS's order."""
    rows = [([[1.0, 0], [0, 0], [0, 1]], [2]), ([[0, -1.0]], [1]), ([[-1.0, 0]], [])]
    found = ConeProgram(np.ones(2), [Constraint(sparse.csr_array(each), sizes) for each, sizes in rows], True)
    found.set_constants(np.array([0, ROOT, 0, 3, 2]))
    return found


def blocks(*sizes, is_real=True):
    rows = sum(size * (size + 1) // 2 if is_real else size**2 for size in sizes)
    return ConeProgram(np.ones(1), [Constraint(sparse.eye_array(rows, 1), sizes)], is_real)


@pytest.mark.parametrize("largest_for_clarabel", [0, 2])
def test_rows_are_sorted_for_the_solver_and_the_duals_sorted_back(monkeypatch, largest_for_clarabel):
    monkeypatch.setattr(conic, "_LARGEST_FOR_CLARABEL", largest_for_clarabel)
    posed = program()
    point = posed.solution()
    assert posed.cone == {"z": 1, "l": 1, "s": [2]} and point["x"] == pytest.approx([2, 0.5], abs=1e-7)
    for found, dual in zip(posed.duals(point), ([0.25, -ROOT / 2, 1], [0], [-0.75]), strict=True):
        assert found == pytest.approx(dual, abs=1e-4)


@pytest.mark.parametrize(
    ("key", "change", "miss"),
    [("s", [0] * 5, 0), ("s", [0, -0.1, 0, 0, 0], 0.1), ("y", [0, 0, -0.2, 0, 0], 0.2), ("y", [0, 0, 0, 1, 0], ROOT)],
    ids=["none", "primal", "dual", "gap"],
)
def test_the_error_of_a_point_is_relative_to_its_value(key, change, miss):
    assert program()._error(SOLUTION | {key: SOLUTION[key] + change}) == pytest.approx(miss / 3.5)


@pytest.mark.parametrize(("misses", "kept"), [([0.3, 0.1, 0.2], 1), ([0.3, 1e-11, 0], 1), ([], None)])
def test_the_solution_is_the_best_point_or_the_first_good_one(monkeypatch, misses, kept):
    points = [SOLUTION | {"s": SOLUTION["s"] + miss} for miss in misses]
    monkeypatch.setattr(conic, "_LARGEST_FOR_CLARABEL", 0)
    monkeypatch.setattr(ConeProgram, "points", lambda *_: ((point, 0) for point in points))
    if kept is None:
        with pytest.raises(SolverFailure, match="no point"):
            program().solution()
    else:
        assert program().solution() is points[kept]


@pytest.mark.parametrize(
    ("sizes", "is_real", "solver"),
    [([4, 2], True, "clarabel"), ([5, 2], True, "scs"), ([2], False, "clarabel"), ([3], False, "scs")],
)
def test_the_largest_real_block_chooses_the_solver(monkeypatch, sizes, is_real, solver):
    monkeypatch.setattr(conic, "_LARGEST_FOR_CLARABEL", 4)
    monkeypatch.setattr(conic.small_blocks, "solution", lambda *_: "clarabel")
    monkeypatch.setattr(ConeProgram, "points", lambda *_: [("scs", 0)])
    monkeypatch.setattr(ConeProgram, "_error", lambda *_: 0)
    assert blocks(*sizes, is_real=is_real).solution() == solver


def test_larger_programs_have_dearer_steps_and_shorter_runs():
    costs = [
        each.step_seconds for each in (blocks(1), blocks(8), blocks(8, is_real=False), blocks(8, 8, 8), blocks(99))
    ]
    assert 0 < costs[0] < costs[1] < costs[2] < costs[3] < costs[4] < 0.1
    small, large = blocks(2), blocks(256)
    assert 1 < small._next_run_length(0) < small._next_run_length(10**4) < 10**4
    assert 4 < large._next_run_length(10**6) * large.step_seconds <= 5


def test_the_scale_follows_the_imbalance_within_bounds():
    def scale(*ratios):
        posed = program()
        for ratio in ratios:
            posed.rebalance(ratio)
        return posed._scale

    assert scale(0.5) < scale(1) == scale() == pytest.approx(scale(2, 0.5)) != scale(2)
    assert 0 < scale(*[0] * 30) < scale(0) < scale(1e30) < scale(*[1e30] * 30) < 1e6


@pytest.fixture
def turns(monkeypatch):
    """Solvers that sign their points. A step of SCS takes a second, and a method as many as it is given."""

    def run(statuses, seconds=(np.inf, np.inf), left=1e9, coarsely=False, stop_after=None):
        reports, budget, seen = iter(statuses), SimpleNamespace(seconds_left=left), []

        def run_scs(data, cone, **settings):
            status = next(reports)
            point = {"x": np.array([np.nan if status in ("lost", "failed") else data.get("x", [0])[0] + 1])}
            return point, {"status": status, "iter": settings["max_iters"] if status == "lost" else 10}

        monkeypatch.setattr(conic.solvers, "run_scs", run_scs)
        monkeypatch.setattr(ConeProgram, "step_seconds", 1.0)
        monkeypatch.setattr(conic.splitting, "points", lambda *_: [({"x": [300]}, 3), ({"x": [400]}, 4)])
        for method, cost, mark in zip((conic.small_blocks, conic.interior_point), seconds, (100, 200), strict=True):
            monkeypatch.setattr(method, "nominal_seconds", lambda *_, cost=cost: cost)
            monkeypatch.setattr(method, "points", lambda *_, mark=mark: [{"x": [mark - 1]}, {"x": [mark]}])
        for point, spent in islice(program().points(budget, *[True] * coarsely), 9):
            seen.append((point["x"][0], spent))
            budget.seconds_left = 0 if len(seen) == stop_after else left
        return seen

    return run


@pytest.mark.parametrize(
    ("statuses", "options", "seen"),
    [
        (["", "solved"], {}, [(1, 10), (2, 20)]),
        (["lost", "solved"], {}, [(1, 35)]),
        (["solved"], {"left": 0.5}, [(1, 10)]),
        ([], {"left": 0}, []),
        ([""], {"stop_after": 1}, [(1, 10)]),
        (["", "", "solved"], {"seconds": (25, 90)}, [(1, 10), (2, 20), (99, 20), (100, 20), (101, 30)]),
        (["", "solved"], {"seconds": (90, 15)}, [(1, 10), (199, 10), (200, 10), (201, 20)]),
        (["", "solved"], {"seconds": (90, 15), "left": 15}, [(1, 10), (2, 20)]),
        ([""], {"seconds": (90, 15), "stop_after": 2}, [(1, 10), (199, 10)]),
        (["solved"], {"coarsely": True}, [(300, 3), (400, 4), (401, 14)]),
        ([], {"coarsely": True, "stop_after": 1}, [(300, 3)]),
    ],
)
def test_the_solvers_take_turns_and_each_starts_where_the_last_ended(turns, monkeypatch, statuses, options, seen):
    monkeypatch.setattr(conic, "SMALL", 1)
    assert turns(statuses, **options) == seen


def test_the_ends_of_scs(turns, monkeypatch):
    monkeypatch.setattr(conic, "SMALL", 2)
    monkeypatch.setattr(conic, "_MOST_STEPS", 20)
    assert turns([""] * 3, coarsely=True) == [(1, 10), (2, 20)]
    with pytest.raises(SolverFailure, match="status failed"):
        turns(["failed"], left=0.5)
