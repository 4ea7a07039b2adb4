"""Small routines that a search or a later check would cover for, tested on their own."""

from fractions import Fraction
from itertools import islice

import numpy as np
import pytest
from threadpoolctl import threadpool_info

from causalspec import numeric
from causalspec.core import limits
from causalspec.core.errors import nearest
from causalspec.core.games import OCB
from causalspec.numeric import games, instruments, parallel, precise, sampling, see_saw
from causalspec.numeric.arrays import hermiticity_defect
from causalspec.numeric.optimize import groups, orbit
from causalspec.numeric.ordering import trace_norm_error
from causalspec.numeric.typicality import Plan
from causalspec.symbolic import Dense, Matrix, is_ordered, processes, separability, spectrum, sqrt
from causalspec.symbolic.numbers import cos_pi
from causalspec.symbolic.recognition import rounded
from causalspec.symbolic.validity import has_ordered_support
from causalspec.verify import InputError, Layout, LimitError, analyze, load

TWO = Layout.qubits(2)


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_a_lone_choice_is_offered():
    assert nearest("xyz", ["W"]) == "Choose from: W."


def test_rounded_blocks_are_moved_onto_the_constraints(rng):
    w, blocks = processes.ocb().to_dense(), [Dense(TWO, rounded(sampling.random_hermitian(rng, 16), 9)) for _ in "AB"]
    first, second = separability._onto_constraints(blocks, lambda _: w)
    assert first + second == w and has_ordered_support(first, "A,B") and has_ordered_support(second, "B,A")


def test_free_coefficients_stay_near_their_hints():
    parts = [load(text) for text in ("(IIII + IZZI/2 + ZIII/3)/8", "(IIII + ZIXZ/2 - ZIII/5)/8")]
    w = (parts[0].operator + parts[1].operator).to_dense()
    first, second = separability._on_face(w, [part.to_numpy() for part in parts], [None, None]).blocks
    assert first + second == w and is_ordered(first * 4 / first.trace()) and spectrum(second).is_positive()


def test_radicals_are_shown_as_radicals():
    assert analyze("sqrt(2) ZI + sqrt(3) IZ").spectrum[0].value == "sqrt(2) + sqrt(3)"
    assert [repr(cos_pi(Fraction(1, n))) for n in (4, 7)] == ["sqrt(2)/2", "cos(pi/7)"]


def test_a_limit_admits_its_own_size(monkeypatch):
    monkeypatch.setattr(limits, "EIGENVALUE_DEGREE", limits.Limit("It", 4))
    assert len(spectrum(Matrix.of([[sqrt(2), 1], [1, 0]])).levels) == 2
    with pytest.raises(LimitError):
        repr(spectrum(Matrix.of([[sqrt(2), 1, 0], [1, 0, 1], [0, 1, 0]])))


@pytest.mark.parametrize("options", [{"ensemble": "valid"}, {"sampler": "dense"}])
def test_a_dense_sweep_is_refused_before_it_starts(options):
    with pytest.raises(LimitError):
        Plan(((16, 16, 16, 16),), **options)


def test_the_game_operator_gives_the_score():
    operator = see_saw._game_operator(games.payoffs(OCB), [np.array(own) for own in games.standard_strategy("ocb")])
    assert np.trace(operator @ numeric.processes.ocb()) == pytest.approx((2 + 2**0.5) / 4)


def test_units_are_an_orthonormal_hermitian_basis():
    units = groups._hermitian_units(3)
    assert np.allclose(units, units.conj().mT) and np.allclose(np.einsum("aij,bji->ab", units, units), np.eye(9))


def test_dependent_generators_count_once(rng):
    a = sampling.random_hermitian(rng, 3)
    assert len(groups.GeneratedGroup([a, 0.3 * a, a @ a]).generators) == 2


def test_conjugate_gradients_beat_a_poor_condition_number():
    scales = np.array([[1.0, 1e2], [1e2, 1e4]])
    assert np.allclose(orbit._conjugate_gradients(lambda x: scales * x, np.ones((2, 2))), 1 / scales, rtol=1e-4, atol=0)


def test_projected_descent_goes_on_while_it_gains_and_stops_when_it_does_not(rng):
    w, target = np.array([[0.0, 1.0], [1.0, 0.0]]), numeric.PauliSpan(["Z"])
    assert len(list(islice(orbit.projected(w, target, groups.GeneratedGroup(["Z"]), np.eye(2), rng), 100))) == 31


def test_the_hermiticity_defect_sees_every_entry(rng):
    matrix = sampling.ginibre(rng, 130, 130)
    assert hermiticity_defect(matrix) == pytest.approx(np.linalg.norm(matrix - matrix.conj().T) / 2, rel=1e-12)


@pytest.mark.parametrize("shape", [(2, 1, 1), (5, 1, 2), (3, 2, 1), (2, 3, 2)])
def test_random_instruments_preserve_the_trace(rng, shape):
    assert instruments.is_instrument(sampling.random_instrument(rng, *shape), *shape[:2])


def test_multiple_precision_refuses_nan():
    with pytest.raises(InputError, match="finite"):
        precise.eigenvalues([[1.0, 0.0], [0.0, float("nan")]], 30)


def test_trace_norm_errors_of_a_stack():
    assert trace_norm_error([[4, 2, 1, 0], [1, 1, 0, 0]], 2).tolist() == [3, 0]


def test_a_foreign_worker_gets_one_thread():
    assert {pool["num_threads"] for pool in parallel.single_threaded(lambda _: threadpool_info(), None)} <= {1}
