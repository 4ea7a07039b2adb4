"""One suite over all methods, groups and targets."""

from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from causalspec import numeric, symbolic
from causalspec.core.layout import GROUPS
from causalspec.numeric import OrderedSpan, PauliSpan, ValidSpan, processes
from causalspec.numeric.linear_algebra import pauli
from causalspec.numeric.linear_algebra.arrays import conjugate_by, squared_norm
from causalspec.numeric.optimize import groups, orbit
from causalspec.numeric.optimize.groups import GeneratedGroup, exponential, named_group
from causalspec.numeric.optimize.search import METHODS, minimise
from causalspec.numeric.optimize.spectral import SpectralProblem
from causalspec.numeric.random import sampling
from causalspec.numeric.random.sampling import haar_unitary
from causalspec.numeric.random.typicality import balanced_layout, optimized_cost
from causalspec.verify import InputError, Layout, strategies

TWO, MIXED = Layout.qubits(2), Layout((2, 3, 2, 3))
ORDERED = OrderedSpan(TWO)


@pytest.mark.parametrize("name", GROUPS)
@pytest.mark.parametrize("target", [OrderedSpan(MIXED, "B,A"), ValidSpan(MIXED)], ids=["ordered", "valid"])
def test_orbit_gradient_against_finite_differences(name, target):
    rng, group = np.random.default_rng(1), named_group(name, MIXED)
    h, direction = sampling.random_hermitian(rng, 36), group.project(sampling.random_hermitian(rng, 36))
    up, down = (
        squared_norm(orbit.forbidden(conjugate_by(exponential(e * direction), h), target)) for e in (1e-5, -1e-5)
    )
    slope = np.vdot(orbit.cost_gradient(h, target, group), direction).real
    assert slope == pytest.approx((up - down) / 2e-5, rel=1e-5)


@pytest.mark.parametrize("reduce", [True, False])
@pytest.mark.parametrize("target", [OrderedSpan(MIXED), ValidSpan(TWO), PauliSpan.local(4, 2)])
def test_spectral_gradient_against_finite_differences(target, reduce):
    rng = np.random.default_rng(2)
    problem = SpectralProblem.of(rng.random(target.dimension), target, reduce)
    point, direction = problem.start(rng), problem.start(rng)
    if not reduce and isinstance(target, OrderedSpan):
        assert len(point) == target.dimension
    up, down = (problem.evaluate(point + e * direction)[0] for e in (1e-6, -1e-6))
    assert np.vdot(problem.evaluate(point)[1], direction).real == pytest.approx((up - down) / 2e-6, rel=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_each_method_orders_ocb_and_is_seeded(method):
    first, again = (minimise(processes.ocb(), ORDERED, method=method, seed=3, workers=1) for _ in range(2))
    assert first.converged and first.positive and first.stopped == "target"
    assert np.allclose(conjugate_by(first.unitary, processes.ocb()), first.image)
    assert numeric.is_ordered(first.image, TWO, tolerance=1e-9)
    assert first.history == again.history


@pytest.mark.parametrize("group", ["same-party", "tied"])
def test_restricted_ocb_for_twenty_seeds(group):
    for seed in range(20):
        fit = minimise(processes.ocb(), ORDERED, group, seed=seed, workers=1)
        assert fit.forbidden_norm < 1e-9
    a, b = named_group("same-party", TWO).factors(fit.unitary)
    assert abs(np.vdot(np.kron(a, b), fit.unitary)) == pytest.approx(16)
    assert (abs(np.vdot(a, b)) == pytest.approx(4)) == (group == "tied")


def test_same_time_stops_at_one_half():
    fit = minimise(processes.ocb(), ORDERED, "same-time", workers=1)
    assert fit.cost == pytest.approx(0.5) and not fit.converged and fit.stopped == "stationary"


def test_a_group_knows_its_members():
    rng = np.random.default_rng(0)
    groups = [named_group(name, TWO) for name in GROUPS[1:]] + [GeneratedGroup(["XIII", "ZIII", "IZZI"])]
    for group in groups:
        assert group.defect(group.random(rng)) < 1e-9 < 0.01 < group.defect(sampling.haar_unitary(rng, 16))
    assert groups[1].defect(groups[0].random(rng)) > 0.01


def test_generators_and_a_local_target():
    fit = minimise(pauli.from_terms({"X": 1, "Z": 1}), PauliSpan(["Z"]), ["Y"])
    assert np.allclose(abs(fit.image), np.sqrt(2) * np.eye(2)) and not fit.positive
    stuck = minimise(pauli.from_terms({"X": 1, "Z": 1}), PauliSpan(["Z"]), ["Z"])
    assert stuck.cost == pytest.approx(2) and not stuck.converged
    assert minimise(sampling.random_hermitian(np.random.default_rng(0), 16), PauliSpan.local(4, 2)).converged


def test_qutrits_are_brought_back_to_their_order():
    rng, layout = np.random.default_rng(0), Layout((1, 3, 3, 2))
    hidden = conjugate_by(named_group("same-party", layout).random(rng), sampling.random_circuit(rng, layout, spare=2))
    for group in ("global", "same-party"):
        fit = minimise(hidden, OrderedSpan(layout), group, restarts=20, workers=1)
        assert numeric.is_ordered(fit.image, layout, tolerance=1e-8)


def test_budgets_and_progress():
    seen = []
    options = {"method": "flow", "restarts": 1, "progress": lambda *pair: seen.append(pair)}
    fit = minimise(processes.ocb(), ORDERED, iterations=2, **options)
    assert (fit.stopped, fit.iterations, fit.converged, seen[-1]) == ("iterations", 2, False, (2, 2))
    assert minimise(processes.ocb(), ORDERED, seconds=1e-9, **options).stopped == "time"


def test_restarts_do_not_depend_on_the_workers():
    alone = minimise(processes.ocb(), ORDERED, "same-time", restarts=3, workers=1)
    with ThreadPoolExecutor(3) as pool:
        shared = minimise(processes.ocb(), ORDERED, "same-time", restarts=3, executor=pool)
    assert alone.starts == shared.starts == 3
    assert alone.cost == pytest.approx(shared.cost)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: minimise(np.full((16, 16), np.nan), ORDERED), "NaN"),
        (lambda: minimise(np.triu(np.ones((16, 16))), ORDERED), "not Hermitian"),
        (lambda: minimise(np.eye(2), PauliSpan([])), "target is empty"),
        (lambda: minimise(np.eye(2), ORDERED), "size"),
        (lambda: minimise(np.eye(16), ORDERED, "tied", method="spectral"), "restricted group"),
        (lambda: minimise(np.eye(16), ORDERED, method="newtn"), "newton"),
        (lambda: minimise(np.eye(16), ORDERED, ["X"]), "generators have size"),
        (lambda: minimise(np.eye(12), OrderedSpan(Layout((2, 2, 3, 1))), "tied"), "equal dimensions"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(("qubits", "agents"), [(4, 2), (5, 2), (7, 2), (9, 2), (6, 3), (9, 3)])
def test_spectral_fit_meets_the_formula(qubits, agents):
    rng, layout = np.random.default_rng(qubits), balanced_layout(qubits, agents)
    values = np.sort(rng.random(layout.dimension))
    blocks = values.reshape(-1, layout.last_output())
    assert optimized_cost(values, layout, rng) == pytest.approx(blocks.var(axis=1).sum() * blocks.shape[1], rel=1e-6)


@given(st.data())
def test_cost_is_never_below_the_exact_distance_and_meets_it(data):
    layout = data.draw(strategies.layouts(max_dimension=24))
    order, spectrum = data.draw(strategies.orders(layout)), data.draw(strategies.spectra(layout))
    distance = symbolic.distance_squared(spectrum, layout, order)
    least = float(distance.value) * layout.output_dimension**2
    w = np.diag([float(level.root) for level in spectrum.levels for _ in range(level.multiplicity)])
    for steps in (1, 1000):
        fit = minimise(w, OrderedSpan(layout, order), iterations=steps, workers=1)
        assert fit.cost >= least * (1 - 1e-9) - 1e-15
        assert fit.forbidden_norm <= np.sqrt(fit.cost) + 1e-9
    if distance.attained:
        assert fit.cost == pytest.approx(least, rel=1e-5, abs=1e-9)


def test_a_unitary_outside_a_generated_group_is_noticed():
    """Spin 1 is irreducible, so only its Lie algebra tells. Two diagonal generators have invariants that do."""
    raising, rng = np.diag([1.0, 1.0], 1), np.random.default_rng(0)
    for generators in ([raising + raising.T, 1j * (raising - raising.T)], [np.diag(np.arange(16.0)), np.eye(16)]):
        group = GeneratedGroup(np.array(generators) / np.linalg.norm(generators, axis=(1, 2), keepdims=True))
        assert group.defect(group.random(rng)) < 1e-9 < 0.01 < group.defect(haar_unitary(rng, group.dimension)) < 8


@pytest.fixture
def rng():
    return np.random.default_rng(0)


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
