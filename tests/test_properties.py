"""The theorems, held against both layers on random layouts, operators and spectra."""

import ast
from itertools import permutations

import numpy as np
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.vendor.pretty import pretty

from causalspec import numeric, symbolic
from causalspec.core.layout import inverse_permutation
from causalspec.numeric.causality import bridges as numeric_bridges
from causalspec.numeric.causality import ordering as numeric_ordering
from causalspec.numeric.causality import output_space as numeric_space
from causalspec.numeric.causality.sectors import Sectors
from causalspec.numeric.causality.validity import at_tolerance
from causalspec.numeric.linear_algebra import maps
from causalspec.numeric.linear_algebra.spectra import cluster
from causalspec.symbolic import spectrum, sqrt
from causalspec.symbolic.causality import allowed_terms, bridges, output_space
from causalspec.symbolic.causality.ordering import spectral_test
from causalspec.symbolic.causality.validity import support_orders
from causalspec.symbolic.linear_algebra import characteristic_polynomial
from causalspec.verify import Answer, Layout, load
from causalspec.verify.strategies import (
    hermitian_operators,
    layouts,
    local_unitaries,
    ordered_processes,
    orders,
    spectra,
    valid_processes,
)

MEMORYLESS = (
    layouts()
    .flatmap(lambda layout: st.tuples(st.just(layout), orders(layout)))
    .filter(lambda case: bridges.final_memory(*case) == 1)
)
OPERATORS = layouts().flatmap(hermitian_operators)
PROCESSES = layouts().flatmap(valid_processes)


def array(w):
    return w.to_dense().matrix.to_numpy()


def floats(eigenvalues):
    return np.array([float(level.root) for level in eigenvalues.levels for _ in range(level.multiplicity)])


def same(exact, rough):
    return np.allclose(array(exact), rough, atol=1e-11, rtol=0)


@given(OPERATORS, st.data())
def test_tensor_maps_agree(w, data):
    dims, other = w.layout.dims, data.draw(hermitian_operators(w.layout))
    shuffled = data.draw(st.permutations(w.layout.wires))
    some = shuffled[: data.draw(st.integers(0, len(dims)))]
    assert w.to_dense().to_sum().terms == w.terms
    for form in (w, w.to_dense()):
        assert same(form.partial_trace(some), maps.partial_trace(array(w), dims, some))
        assert same(form.replace(some), maps.replace(array(w), dims, some))
        assert same(form.permute(shuffled), maps.permute(array(w), dims, shuffled))
        assert same((form @ other).dagger(), (array(w) @ array(other)).conj().T)
        assert complex(form.trace()) == pytest.approx(np.trace(array(w)))


@given(layouts(min_agents=2).flatmap(hermitian_operators), st.data())
def test_grouping_agrees(w, data):
    agents = data.draw(orders(w.layout))
    groups = [agents[:2], *([agent] for agent in agents[2:])]
    assert same(w.group_agents(groups), maps.group_agents(array(w), w.layout, groups))


@given(OPERATORS, st.data())
def test_projections_agree(w, data):
    layout, order = w.layout, data.draw(orders(w.layout))
    valid, ordered = (
        w.select(allowed_terms.is_allowed),
        w.select(lambda pattern: allowed_terms.fits_order(pattern, order)),
    )
    for form in (w, w.to_dense()):
        assert symbolic.valid_part(form, layout.agents) == valid
        assert symbolic.ordered_part(form, order) == ordered
    assert same(valid, numeric.ValidSpan(layout).project(array(w)))
    assert same(ordered, numeric.OrderedSpan(layout, order).project(array(w)))


@given(st.one_of(OPERATORS, PROCESSES))
def test_validity_and_orders_agree(w):
    layout, sectors = w.layout, Sectors(array(w), w.layout)
    assert symbolic.is_valid(w) == symbolic.is_valid(w.to_dense()) == numeric.is_valid(array(w), layout)
    assert w.to_dense().patterns() == w.to_sum().patterns()
    fitting = [order for order in permutations(range(layout.agents)) if symbolic.ordered_part(w, order) == w]
    assert support_orders(w, 720) == sectors.orders(1e-10, 720) == fitting
    assert allowed_terms.signalling(w.patterns()) == at_tolerance(array(w), w.layout, 1e-10).signalling[0]
    forbidden = array(w - symbolic.valid_part(w, layout.agents))
    assert sectors.norm(sectors.forbidden) == pytest.approx(np.linalg.norm(forbidden), abs=1e-11)


@given(st.one_of(OPERATORS, PROCESSES))
def test_spectra_agree(w):
    eigenvalues, rough = spectrum(w), numeric.eigenvalues(array(w))
    assert np.allclose(floats(eigenvalues), rough, atol=1e-11, rtol=0)
    assert eigenvalues == spectrum(w.to_dense())
    assert spectrum(w).multiplicities == sorted(level.multiplicity for level in eigenvalues.levels)
    assert eigenvalues.multiplicities == sorted(cluster(rough, 1e-11).multiplicities)
    assert eigenvalues.is_positive() == (rough[-1] > -1e-11)
    assert eigenvalues.rank == (abs(rough) > 1e-11).sum() and eigenvalues.trace == w.trace()


@given(
    layouts(max_dimension=8), st.sampled_from([1, sqrt(2), (2 + sqrt(2)).sqrt(), symbolic.number(2).root(3)]), st.data()
)
def test_modular_characteristic_polynomial_is_the_plain_one(layout, radical, data):
    first, second = (data.draw(hermitian_operators(layout)) for _ in range(2))
    matrix = (first / 7 + second * radical * data.draw(st.sampled_from([1, 10**30]))).to_dense().matrix
    assert characteristic_polynomial.charpoly(matrix) == characteristic_polynomial.plain_charpoly(matrix)


@given(layouts(), st.data())
def test_distances_and_orderability_agree(layout, data):
    order = data.draw(orders(layout))
    eigenvalues = data.draw(spectra(layout, data.draw(st.sampled_from([1, layout.last_output(order)]))))
    distance, rough = symbolic.distance_squared(eigenvalues, layout, order), floats(eigenvalues)
    assert float(distance.value) == pytest.approx(numeric.distance_squared(rough, layout, order), abs=1e-14)
    assert (distance.value == 0) == (eigenvalues.multiplicity_gcd % layout.last_output(order) == 0)
    exact, approximate = spectral_test(eigenvalues, layout, order), numeric_ordering.spectral_test(rough, layout, order)
    assert (exact.answer, exact.ground) == (approximate.answer, approximate.ground)
    assert bridges.final_memory(layout, order) == numeric_bridges.final_memory(layout, order)
    assert bridges.is_chain_divisible(layout, order) == numeric_bridges.is_chain_divisible(layout, order)


@given(PROCESSES)
def test_distance_of_a_process_is_enclosed(w):
    distance = symbolic.distance_squared(spectrum(w), w.layout)
    rough = numeric.distance_squared(numeric.eigenvalues(array(w)), w.layout)
    assert distance.lower <= distance.upper and float(distance.lower) == pytest.approx(rough, abs=1e-13)


@given(MEMORYLESS, st.data())
def test_a_twin_is_valid_ordered_and_isospectral(case, data):
    layout, order = case
    eigenvalues = data.draw(spectra(layout, layout.last_output(order)))
    twin = symbolic.ordered_twin(eigenvalues, layout, order)
    assert symbolic.is_ordered(twin, order) and spectrum(twin) == eigenvalues
    for rough in (array(twin), numeric.ordered_twin(floats(eigenvalues), layout, order)):
        assert numeric.is_ordered(rough, layout, order)
        assert np.allclose(numeric.eigenvalues(rough), floats(eigenvalues), atol=1e-11)


@given(layouts(max_dimension=12), st.data())
def test_explicit_unitaries(layout, data):
    values = [level.value for level in data.draw(spectra(layout)).levels for _ in range(level.multiplicity)]
    diagonal = symbolic.Dense(layout, symbolic.Matrix.diagonal(values))
    w = diagonal.conjugated_by(data.draw(local_unitaries(layout)))
    assert symbolic.unitary_between(w, diagonal).takes(w, diagonal)
    u = numeric.unitary_between(array(w), array(diagonal))
    assert same(diagonal, u @ array(w) @ u.conj().T)


@given(layouts(), st.data())
def test_ordered_processes_have_divisible_multiplicities(layout, data):
    order = data.draw(orders(layout))
    w, b = data.draw(ordered_processes(layout, order)), layout.last_output(order)
    assert symbolic.is_ordered(w, order) and numeric.is_ordered(array(w), layout, order)
    assert spectrum(w).multiplicity_gcd % b == 0 and spectrum(w).rank >= b * bridges.final_memory(layout, order)
    assert all(m % b == 0 for m in cluster(numeric.eigenvalues(array(w)), 1e-11).multiplicities)
    assert symbolic.orderability(w, order).answer is Answer.YES


@given(st.one_of(OPERATORS, PROCESSES), st.data())
def test_verdicts_survive_relabelling_and_local_unitaries(w, data):
    listing, order = data.draw(orders(w.layout)), data.draw(orders(w.layout))
    moved = w.conjugated_by(data.draw(local_unitaries(w.layout))).reorder_agents(listing)
    renamed = [inverse_permutation(listing)[agent] for agent in order]
    assert moved.layout.spell(renamed) == w.layout.spell(order)
    assert symbolic.is_valid(moved) == symbolic.is_valid(w) == numeric.is_valid(array(moved), moved.layout)
    assert symbolic.is_ordered(moved, renamed) == symbolic.is_ordered(w, order)
    assert numeric.is_ordered(array(moved), moved.layout, renamed) == symbolic.is_ordered(w, order)
    assert symbolic.orderability(moved, renamed).answer is symbolic.orderability(w, order).answer


@given(layouts(2, 2, 16), st.data())
def test_output_spaces_agree_and_ordered_processes_are_not_obstructed(layout, data):
    w = data.draw(hermitian_operators(layout))
    exact, rough = output_space.output_space(w), numeric_space.output_space(array(w), layout, 1e-10)
    assert len(exact) == len(rough)
    for member in (matrix.to_numpy() for matrix in exact):
        assert np.allclose(np.tensordot(np.tensordot(rough.conj(), member), rough, 1), member)
    ordered = data.draw(ordered_processes(layout, data.draw(orders(layout))))
    assert symbolic.same_time_obstruction(ordered) is None
    assert numeric_space.same_time_obstruction(array(ordered), layout) is None


@pytest.mark.parametrize(
    ("strategy", "reached"),
    [
        (layouts(), lambda layout: {1, 2, 3} <= set(layout.dims)),
        (spectra(Layout.qubits(2)), lambda s: s.multiplicity_gcd == 1 and s.rank < 16 and max(s.multiplicities) > 2),
    ],
    ids=["unequal and trivial wires", "degenerate spectra"],
)
def test_generators_reach_the_hard_cases(strategy, reached):
    assert reached(find(strategy, reached, settings=settings(max_examples=500, phases=[Phase.generate])))


def largest_eigenvalue(w):
    return np.linalg.eigvalsh(w.to_numpy())[-1]


def has_an_order(w):
    return any(numeric.is_ordered(w.to_numpy(), w.layout, order) for order in permutations(range(w.layout.agents)))


QUBIT_PROCESSES = valid_processes(Layout.qubits(2))
FALSE_CONJECTURES = {
    "no eigenvalue exceeds 1": (PROCESSES, lambda w: largest_eigenvalue(w) < 1.001),
    "nor of an ordered process": (layouts().flatmap(ordered_processes), lambda w: largest_eigenvalue(w) < 1.001),
    "no process is a unitary channel": (QUBIT_PROCESSES, lambda w: np.linalg.matrix_rank(w.to_numpy()) > 2),
    "every process has an order": (layouts(min_agents=2).flatmap(valid_processes), has_an_order),
    "multiplicities are even": (QUBIT_PROCESSES, lambda w: spectrum(w).multiplicity_gcd % 2 == 0),
    "no same-time obstruction": (QUBIT_PROCESSES, lambda w: symbolic.same_time_obstruction(w) is None),
}


@pytest.mark.parametrize("name", FALSE_CONJECTURES)
def test_a_false_conjecture_is_refuted(name):
    strategy, conjecture = FALSE_CONJECTURES[name]
    unshrunk = settings(max_examples=500, phases=[Phase.generate], derandomize=True)
    counterexample = find(strategy, lambda w: not conjecture(w), settings=unshrunk)
    assert numeric.is_valid(counterexample.to_numpy(), counterexample.layout)


@given(layouts(max_dimension=12), st.booleans(), st.data())
def test_a_drawn_operator_prints_as_a_call_that_reads_back(layout, is_named, data):
    layout = Layout(layout.dims, "PQR"[: layout.agents]) if is_named else layout
    drawn = data.draw(valid_processes(layout) | hermitian_operators(layout) | local_unitaries(layout))
    match ast.parse(pretty(drawn), mode="eval").body:
        case ast.Attribute(ast.Call(ast.Name("load"), [text], keywords), "operator"):
            read = load(ast.literal_eval(text), **{str(each.arg): ast.literal_eval(each.value) for each in keywords})
            assert (read.operator, read.layout) == (drawn, layout)
        case _:
            pytest.fail(pretty(drawn))
