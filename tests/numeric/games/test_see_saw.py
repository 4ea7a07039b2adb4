import numpy as np
import pytest

from causalspec.core.errors import LimitError
from causalspec.core.games import GYNI, OCB
from causalspec.core.layout import Layout
from causalspec.numeric import ValidSpan, is_valid, processes
from causalspec.numeric.games import see_saw
from causalspec.numeric.games.instruments import is_instrument
from causalspec.numeric.random.sampling import random_hermitian
from causalspec.numeric.sdp import conic


def forces(count, size):
    rng = np.random.default_rng(size)
    return np.array([random_hermitian(rng, size) for _ in range(count)])


def cvxpy_maximum(objective, fixed_part, wanted):
    """Over positive matrices, on whose flattened sum a linear map has this value."""
    cp = pytest.importorskip("cvxpy")
    parts = [cp.Variable(force.shape, hermitian=True) for force in objective]
    constraints = [fixed_part @ cp.vec(sum(parts), order="C") == wanted.ravel(), *(part >> 0 for part in parts)]
    score = sum(cp.real(cp.trace(force @ part)) for force, part in zip(objective, parts, strict=True))
    return cp.Problem(cp.Maximize(score), constraints).solve("SCS", eps=1e-9)


def as_matrix(linear_map, size):
    return np.array([linear_map(unit).ravel() for unit in np.eye(size * size).reshape(-1, size, size)]).T


@pytest.mark.parametrize("solver", ["clarabel", "scs"])
@pytest.mark.parametrize(("d_in", "d_out", "outcomes"), [(2, 2, 2), (3, 2, 1), (1, 2, 2), (2, 1, 3)])
def test_the_best_instrument(monkeypatch, solver, d_in, d_out, outcomes):
    if solver == "scs":
        monkeypatch.setattr(conic, "_LARGEST_FOR_CLARABEL", 0)
    objective = forces(outcomes, d_in * d_out)
    found = see_saw._Step.for_instrument(d_in, d_out, outcomes).best(objective)
    assert is_instrument(found, d_in, d_out)
    marginal = as_matrix(lambda unit: np.einsum("iaja->ij", unit.reshape(d_in, d_out, d_in, d_out)), d_in * d_out)
    assert np.vdot(objective, found).real == pytest.approx(cvxpy_maximum(objective, marginal, np.eye(d_in)), abs=1e-6)


@pytest.mark.parametrize("dims", [(2, 2, 2, 2), (2, 1, 1, 3), (2, 2, 1, 2), (2, 1, 2, 2, 1, 1)])
def test_the_best_process(dims):
    layout = Layout(dims)
    size, noise = layout.dimension, processes.white_noise(layout)
    objective = forces(1, size)
    (found,) = see_saw._Step(layout, 1).best(objective)
    assert is_valid(found, layout)
    fixed = as_matrix(lambda unit: unit - ValidSpan(layout).project(unit) + np.eye(size) * unit.trace() / size, size)
    assert np.vdot(objective, found).real == pytest.approx(cvxpy_maximum(objective, fixed, noise), abs=1e-6)


def test_it_finds_the_known_value_of_the_ocb_game():
    play = see_saw.see_saw(OCB, Layout.qubits(2), processes.ocb(), seed=0, restarts=4)
    assert play.value == pytest.approx((2 + 2**0.5) / 4, abs=1e-7)


def test_agents_with_no_wires_reach_the_causal_bound():
    assert see_saw.see_saw(GYNI, Layout((1, 1, 1, 1)), None, seed=0, restarts=1).value == pytest.approx(0.5)


@pytest.mark.parametrize(("values", "reached"), [([1, 2, 2 + 1e-12, 9], 2 + 1e-12), ([1, 1.001, 3, 4, 5], 4)])
def test_a_climb_ends_when_it_stalls_or_runs_out_of_rounds(monkeypatch, values, reached):
    plays = (see_saw.Play(value, None, []) for value in values)
    monkeypatch.setattr(see_saw, "_ROUNDS", 4)
    monkeypatch.setattr(see_saw._SeeSaw, "_round", lambda *_: next(plays))
    assert see_saw._SeeSaw(GYNI, Layout((1,) * 4), np.eye(1)).climb([]).value == reached


def test_the_best_start_wins_and_each_is_reported(monkeypatch):
    plays, seen = (see_saw.Play(value, None, []) for value in (1, 3, 2)), []
    monkeypatch.setattr(see_saw._SeeSaw, "climb", lambda *_: next(plays))
    assert see_saw.see_saw(GYNI, Layout((1,) * 4), np.eye(1), 0, 3, lambda *pair: seen.append(pair)).value == 3
    assert seen == [(1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize(
    ("dims", "process", "size"), [((3,) * 4, None, 324), ((4, 4, 4, 5), 0, 320), ((2, 2, 3, 6), 0, 18)]
)
def test_the_sizes_that_are_refused(dims, process, size):
    with pytest.raises(LimitError, match=f"is {size};"):
        see_saw.see_saw(GYNI, Layout(dims), process, 0, 1)
