from contextlib import nullcontext
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from causalspec.core.errors import InputError
from causalspec.core.layout import Layout
from causalspec.numeric.causality.spans import OrderedSpan, PauliSpan
from causalspec.numeric.linear_algebra.pauli import from_terms
from causalspec.numeric.optimize import search
from causalspec.numeric.optimize.search import Run, follow, minimise
from causalspec.numeric.random.sampling import haar_unitary


@pytest.mark.parametrize(
    ("costs", "options", "best", "taken", "stopped"),
    [
        ([20, 9, 1], {}, 1, 2, "target"),
        ([20, 10, 15, 10], {}, 1, 4, "stationary"),
        ([20, 15, 12, 10], {"iterations": 2}, 2, 3, "iterations"),
        ([20, 15], {"deadline": 0}, 0, 1, "time"),
    ],
)
def test_following_steps_to_a_tolerance_of_three(costs, options, best, taken, stopped):
    seen, options = [], {"iterations": 9} | options
    run = follow(enumerate(costs), 3, progress=lambda *pair: seen.append(pair), **options)
    assert run == Run(best, costs[:taken], stopped) and run.cost == costs[best]
    assert seen == [(k, options["iterations"]) for k in range(taken)]


@pytest.mark.parametrize(
    ("count", "final", "kept", "reported"),
    [(1, [], 1, []), (4, [0], 1, []), (4, [], 4, [2, 3, 4]), (4, [2, 3], 3, [2, 3, 4]), (4, [1], 2, [2, 3, 4])],
)
def test_restarts_that_finish_backwards_are_kept_up_to_the_first_final_one(monkeypatch, count, final, kept, reported):
    def run(start, progress=None):
        if progress:
            progress(1, 5)
        return start

    seen, starts = [], SimpleNamespace(run=run, is_final=final.__contains__)
    monkeypatch.setattr(search.parallel, "local_workers", lambda *_: nullcontext())
    monkeypatch.setattr(search.parallel, "run_tasks", lambda task, tasks, _: ((k, task(k)) for k in tasks[::-1]))
    assert search._restarts(starts, count, None, None, lambda *pair: seen.append(pair)) == list(range(kept))
    assert seen == [(1, 5 * count), *((done, count) for done in reported)]


@pytest.mark.parametrize("reduce", [True, False])
def test_a_search_that_meets_the_distance_formula_needs_no_second_start(reduce):
    turn = haar_unitary(np.random.default_rng(0), 6)
    w = (turn * [1, 9, 0, 5, 2, 4]) @ turn.conj().T
    fit = minimise(w, OrderedSpan(Layout((1, 1, 2, 3))), reduce=reduce, workers=1)
    assert (fit.starts, fit.method, fit.seed, fit.converged, fit.positive) == (1, "spectral", 0, False, True)
    assert (fit.cost, fit.forbidden_norm, fit.smallest_eigenvalue) == pytest.approx((16, 4, 1))
    assert (
        np.allclose(fit.unitary @ w, fit.image @ fit.unitary) and fit.group_defect == 0 < fit.unitarity_defect < 1e-12
    )
    assert [replace(fit, smallest_eigenvalue=-k * fit.tolerance).positive for k in (1, 2)] == [True, False]


def test_an_operator_within_the_tolerance_is_left_alone():
    fit = minimise(from_terms({"ZZ": 1, "XX": 0.25}), PauliSpan("ZZ"), ["YI"], tolerance=0.5)
    assert (fit.history, fit.converged, fit.stopped, fit.starts, fit.method) == ([0.25], True, "target", 1, "newton")
    assert np.array_equal(fit.unitary, np.eye(4))
    with pytest.raises(InputError, match="needs agents"):
        minimise(np.eye(2), PauliSpan("Z"), "tied")


@pytest.mark.parametrize(("last", "stopped"), [("time", "time"), ("iterations", "stationary")])
def test_the_best_run_is_reported_but_a_lack_of_time_is_not_hidden(monkeypatch, last, stopped):
    runs = [Run(np.eye(2), [cost], end) for cost, end in ((3, "iterations"), (1, "stationary"), (2, last))]
    monkeypatch.setattr(search, "_restarts", lambda *_: runs)
    fit = minimise(np.ones((2, 2)), PauliSpan("Z"), ["Y"])
    assert (fit.cost, fit.starts, fit.stopped) == (1, 3, stopped)


@pytest.mark.parametrize("found", [np.eye(2) * (1 + 1e-6), np.diag([1, np.exp(1e-5j)])], ids=["not unitary", "outside"])
def test_a_result_outside_the_group_is_never_returned(monkeypatch, found):
    monkeypatch.setattr(search, "_restarts", lambda *_: [Run(found, [0], "target")])
    with pytest.raises(ArithmeticError, match="left its group"):
        minimise(np.ones((2, 2)), PauliSpan("Z"), "global" if found[0, 0] != 1 else ["Y"], method="newton")
