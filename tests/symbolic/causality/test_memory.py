"""Chains that end with memory: the bound holds for real processes, and every "yes" has its process."""

from collections import Counter
from contextlib import nullcontext, suppress
from fractions import Fraction
from random import Random

import numpy as np
import pytest
from exact_samples import chain_of, traced

from causalspec import numeric, symbolic
from causalspec.core.errors import LimitError
from causalspec.core.layout import Layout
from causalspec.core.sequences import without_trivial_wires
from causalspec.numeric.causality import ordering as numeric_ordering
from causalspec.numeric.causality.memory import extreme_spectrum
from causalspec.numeric.random import sampling
from causalspec.symbolic import Dense, Matrix, Spectrum, number
from causalspec.symbolic.causality import memory
from causalspec.symbolic.causality.ordering import spectral_test
from causalspec.verify import Answer, analyze

CHAINS = [(2, 4, 2, 2), (2, 3, 2, 2), (1, 5, 3, 1), (1, 3, 2, 2, 2, 1), (1, 3, 2, 3, 2, 1)]


@pytest.mark.parametrize(
    ("dims", "order", "merged"),
    [((2, 2, 1, 3), None, (2, 6)), ((2, 1, 3, 2), None, (6, 2)), ((3, 1, 1, 2), "B,A", (1, 2, 3, 1))],
)
def test_wires_beside_a_trivial_one_merge(dims, order, merged):
    assert without_trivial_wires(Layout(dims), order).dims == merged


def test_the_bound_of_two_links():
    """(1) → (1, 1, 1) → (2, 1) → (2, 2, 2, 1, 1, 1) → (4, 3, 2)."""
    layout = Layout((1, 3, 2, 3, 2, 1))
    assert [memory.largest_sum(layout, count) for count in range(5)] == [0, 4, 7, 9, 9]
    assert list(extreme_spectrum(layout)[:4]) == [4, 3, 2, 0]


@pytest.mark.parametrize("dims", CHAINS)
def test_no_circuit_passes_the_bound(dims):
    layout, rng = Layout(dims), np.random.default_rng(0)
    extreme = extreme_spectrum(layout)
    for _ in range(10):
        values = numeric.eigenvalues(sampling.random_circuit(rng, layout))
        assert (np.cumsum(values - extreme) < 1e-10).all()
        assert numeric_ordering.spectral_test(values, layout).answer is not Answer.NO


@pytest.mark.parametrize("dims", CHAINS[:4])
def test_the_extreme_spectrum_has_an_exact_twin(dims):
    layout = Layout(dims)
    eigenvalues = Spectrum.of_values(map(int, extreme_spectrum(layout)))
    twin = symbolic.ordered_twin(eigenvalues, layout)
    assert symbolic.is_ordered(twin) and symbolic.spectrum(twin) == eigenvalues


@pytest.mark.parametrize(("dims", "order"), [*((dims, None) for dims in CHAINS), ((2, 2, 1, 3), "B,A")])
def test_each_yes_has_a_process_and_the_layers_agree(dims, order):
    layout, random, built = Layout(dims), Random(0), 0
    b = layout.last_output(order)
    for _ in range(6):
        weights = [random.randint(1, 9) for _ in range(random.randint(1, layout.dimension // b))]
        values = [Fraction(weight * layout.output_dimension, b * sum(weights)) for weight in weights] * b
        values += [Fraction(0)] * (layout.dimension - len(values))
        rough = np.sort(np.array(values, dtype=float))[::-1]
        answer = spectral_test(Spectrum.of_values(values), layout, order).answer
        assert numeric_ordering.spectral_test(rough, layout, order).answer is answer
        if answer is Answer.YES:
            twin, built = numeric.ordered_twin(rough, layout, order), built + 1
            assert numeric.is_ordered(twin, layout, order) and np.allclose(numeric.eigenvalues(twin), rough)
    assert built


def classical_spectrum(random, dims):
    """Of a process in which each input is drawn at random, given all the wires before it."""
    values = [Fraction(1)]
    for received, sent in zip(dims[0::2], dims[1::2], strict=True):
        draws = ([random.choice([0, 1, 2]) for _ in range(received - 1)] + [1] for _ in values)
        values = [x * Fraction(p, sum(draw)) for x, draw in zip(values, draws, strict=True) for p in draw] * sent
    return values


@pytest.mark.parametrize(
    ("dims", "order"),
    [((2, 1, 1, 3), "B,A"), ((1, 2, 1, 2, 3, 1), None), ((2, 3, 2, 1, 1, 2), None), *((c, None) for c in CHAINS)],
)
def test_the_spectrum_of_a_classical_ordered_process_is_recognised(dims, order):
    layout, random = Layout(dims), Random(1)
    for _ in range(3):
        values = classical_spectrum(random, layout.reordered(order).dims)
        rough = np.sort(np.array(values, dtype=float))[::-1]
        assert spectral_test(Spectrum.of_values(values), layout, order).answer is Answer.YES
        twin = numeric.ordered_twin(rough, layout, order)
        assert numeric.is_ordered(twin, layout, order) and np.allclose(numeric.eigenvalues(twin), rough)


@pytest.mark.parametrize("tolerance", [1e-3, 0.05, 0.3])
def test_small_eigenvalues_are_no_low_rank(tolerance):
    """White noise has every order, however its eigenvalues 1/32 compare with the tolerance."""
    layout = Layout((16, 4, 2, 2))
    assert numeric_ordering.spectral_test(np.full(256, 1 / 32), layout, tolerance=tolerance).answer is Answer.YES
    pure = numeric_ordering.spectral_test([4.0] * 2 + [0] * 254, layout, tolerance=tolerance / 2)
    assert (pure.answer, pure.ground) == (Answer.NO, "rank")


def test_a_wrong_hint_is_no_evidence(monkeypatch):
    """Five outputs cannot go through a qubit at rank 3 with a flat spectrum, whatever the search says."""
    layout, flat = Layout((1, 5, 2, 1)), {Fraction(5, 3): 3, 0: 7}
    for module in ("symbolic", "numeric"):
        monkeypatch.setattr(
            f"causalspec.{module}.causality.memory.find_sequence", lambda values, *_: range(len(values))
        )
    assert spectral_test(Spectrum.of_values(flat), layout).answer is Answer.UNKNOWN
    assert numeric_ordering.spectral_test([5 / 3] * 3 + [0] * 7, layout).answer is Answer.UNKNOWN


def tridiagonal(diagonal, coupling):
    entries = {(k, k): value for k, value in enumerate(diagonal)}
    entries |= {place: coupling for k in range(len(diagonal) - 1) for place in ((k, k + 1), (k + 1, k))}
    return Dense(Layout((1, 3, 2, 1)), Matrix.sparse(entries, (6, 6)) * Fraction(3, sum(diagonal)))


@pytest.mark.parametrize(("diagonal", "answer"), [((9, 8, 6, 5, 4, 2), "yes"), ((90, 8, 6, 5, 4, 2), "no")])
def test_eigenvalues_without_a_closed_form_get_a_certificate(diagonal, answer):
    found = analyze(tridiagonal(diagonal, 1))
    assert found.orderable == answer
    assert f'"{"not_" * (answer == "no")}orderable"' in found.certificate()


def test_unknown_is_said_once():
    layout = Layout((1, 5, 2, 1, 1, 1))
    found = analyze(Dense(layout, Matrix.diagonal([Fraction(5, 3)] * 3 + [0] * 7)))
    assert sum(item.orderable is Answer.UNKNOWN for item in found.arrangements) > 1
    assert str(found).count("unknown") == 1


@pytest.mark.parametrize("link", [(3, 2), (4, 2), (4, 3), (5, 3)])
def test_every_sequence_that_is_carried_has_its_eigenvectors(link):
    """Some need more square roots than a twin may have; three that do not are enough."""
    random, built = Random(0), 0
    for _ in range(1000):
        values = [random.choice([0, 1, 1, 2, 4]) for _ in range(link[0] * link[1])]
        chain, sequence = chain_of(values, (1, *link, 1))
        if chain.carries(sequence):
            with suppress(LimitError):
                exact, norm = chain.eigenbasis(sequence)
                basis, built = exact.to_numpy() / norm**0.5, built + 1
                assert np.allclose(basis.T @ basis, np.eye(len(values)))
                assert np.allclose(traced(basis * values @ basis.T, link, [1]), np.eye(link[0]) * sum(values) / link[0])
        if built == 3:
            break
    assert built == 3


@pytest.mark.parametrize(
    ("dims", "order"),
    [
        ((2, 3, 2, 2), None),
        ((1, 4, 2, 2, 2, 1), None),
        ((2, 1, 1, 3, 2, 2), "B,C,A"),
        ((1, 2, 2, 3, 2, 1), None),
        ((1, 6, 2, 1, 1, 1), None),
    ],
)
def test_exact_twins_through_several_links(dims, order):
    layout = Layout(dims)
    eigenvalues = Spectrum.of_values(map(int, extreme_spectrum(layout.reordered(order))))
    twin = symbolic.ordered_twin(eigenvalues, layout, order)
    assert symbolic.is_ordered(twin, order) and symbolic.spectrum(twin) == eigenvalues


@pytest.mark.parametrize(
    ("values", "excess"),
    [
        ({4: 2, 1: 2, 0: 14}, (2, 6)),
        ({3: 4, 0: 14}, (4, 10)),
        ({3: 2, 2: 2, 0: 14}, None),
        ({3 + Fraction(1, 10**30): 2, 2 - Fraction(1, 10**30): 2, 0: 14}, (2, 6)),
    ],
)
def test_the_first_sum_past_the_bound_is_reported(values, excess):
    """Five outputs go through three inputs, so K has at most the spectrum (3, 2)."""
    assert memory.Chain(Spectrum.of_values(values), Layout((1, 5, 3, 2))).excess() == excess


def test_eigenvalues_without_a_closed_form_are_enclosed_and_zero_is_exact():
    values = [number(2).root(9), Fraction(1, 3), 0]
    bounds = memory.Chain(Spectrum.of_values(values), Layout((1, 3, 2, 1)))._bounds
    margin = Fraction(1, 2**memory.BITS)
    for value, (low, high) in zip(values[:2], bounds, strict=False):
        assert margin <= value - low < margin * 3 / 2
        assert margin <= high - value < margin * 3 / 2
    assert bounds[2] == (0, 0)


def test_what_the_intervals_cannot_tell_is_not_taken_for_true():
    larger = number(2).root(9)
    chain = memory.Chain(Spectrum.of_values([larger, larger - Fraction(1, 10**30), 0]), Layout((1, 3, 2, 1)))
    first, second, zero = (Counter([k]) for k in range(3))
    assert chain._descends(first, first, zero, zero) and not chain._descends(first, second)
    assert not chain._descends(second, first) and not chain._descends(first, zero, first)


def test_a_hint_must_use_each_eigenvalue_once(monkeypatch):
    monkeypatch.setattr(memory, "find_sequence", lambda *_: (0,) * 6)
    assert chain_of([2, 1, 0, 0, 0, 0], (1, 3, 2, 1))[0].sequence is None


@pytest.mark.parametrize(("longest", "is_found"), [(6, True), (5, False)])
def test_the_length_of_a_sequence_is_limited(monkeypatch, longest, is_found):
    monkeypatch.setattr(memory, "LONGEST", longest)
    assert (chain_of([2, 1, 0, 0, 0, 0] * 2, (1, 3, 2, 2))[0].sequence is not None) == is_found


@pytest.mark.parametrize(("degree", "is_written"), [(2, True), (1, False)])
def test_the_radicals_of_a_twin_are_limited(monkeypatch, degree, is_written):
    """Its one rotation is by 45 degrees."""
    monkeypatch.setattr(memory, "_MOST_DEGREE", degree)
    with nullcontext() if is_written else pytest.raises(LimitError, match="square roots"):
        assert symbolic.is_ordered(symbolic.ordered_twin(Spectrum.of_values({2: 1, 1: 1, 0: 4}), Layout((1, 3, 2, 1))))
