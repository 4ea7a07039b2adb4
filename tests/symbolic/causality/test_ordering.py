from fractions import Fraction

import pytest

from causalspec import InputError, LimitError, symbolic
from causalspec.symbolic import Dense, Matrix, Spectrum, WeylSum, spectrum
from causalspec.symbolic.causality import memory
from causalspec.symbolic.causality.ordering import spectral_test, symbolic_twin, twin_projectors
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify import Answer, Layout


@pytest.mark.parametrize(
    ("dims", "values", "answer", "ground"),
    [
        ((2, 2, 2, 2), {2: 2, 0: 14}, "yes", "multiplicity"),
        ((2, 2, 2, 2), {2: 1, 1: 2, 0: 13}, "no", "multiplicity"),
        ((2, 2, 2, 2), {1: 2, 0: 14}, "no", "trace"),
        ((2, 2, 2, 2), {3: 2, -1: 2, 0: 12}, "no", "positivity"),
        ((2, 2, 3, 2), {2: 2, 0: 22}, "yes", "multiplicity"),
        ((3, 3, 2, 2), {3: 2, 0: 34}, "no", "rank"),
        ((3, 3, 2, 2), {Fraction(3, 2): 4, 0: 32}, "yes", "exhibited"),
        ((3, 3, 2, 2), {Fraction(5, 2): 2, Fraction(1, 2): 2, 0: 32}, "no", "majorization"),
        ((2, 2, 1, 2), {Fraction(3, 2): 2, Fraction(1, 2): 2, 0: 4}, "no", "multiplicity"),
        ((2, 2, 1, 2), {Fraction(3, 4): 4, Fraction(1, 4): 4}, "yes", "exhibited"),
        ((1, 5, 2, 1), {Fraction(5, 3): 3, 0: 7}, "unknown", "memory"),
        ((3, 3, 2, 2), {Fraction(1, 6): 36}, "yes", "exhibited"),
    ],
)
def test_spectral_test_in_both_layers(dims, values, answer, ground):
    from causalspec.numeric.causality.ordering import spectral_test as numeric_test

    floats = [float(value) for value, count in values.items() for _ in range(count)]
    for finding in (spectral_test(Spectrum.of_values(values), Layout(dims)), numeric_test(floats, Layout(dims))):
        assert (finding.answer, finding.ground) == (answer, ground)


def test_an_ordered_process_is_its_own_exhibit():
    layout = Layout((2, 4, 2, 2))
    w = WeylSum.paulis({"IIIII": 1, "IZIZI": 1}, layout) / 4
    assert symbolic.orderability(w).answer is Answer.YES
    assert symbolic.orderability(WeylSum.paulis({"IIIII": 1, "IIIIZ": 1}, layout) / 4).answer is Answer.YES
    assert symbolic.orderability(w * I).ground == "hermiticity"
    assert not symbolic.distance_squared(spectrum(w), layout).attained


@pytest.mark.parametrize(
    ("dims", "values", "words"),
    [
        ((1, 2, 2, 1), {2: 1, 0: 3}, "1 divides g(W) = 1, and the dimensions are chain divisible"),
        ((1, 2, 3, 1), {2: 1, 0: 5}, "meet the sharp chain condition"),
        ((1, 5, 2, 2), {Fraction(5, 2): 4, 0: 16}, "rank at least 6, but the rank is 4"),
        ((2, 2, 1, 3), {1: 3, Fraction(1, 3): 9}, "dimension 6 together, which does not divide g(W) = 3"),
        ((2, 2, 1, 3), {1: 6, 0: 6}, "which divides g(W) = 6, and the others can be passed on"),
        ((1, 3, 2, 1), {1: 3, 0: 3}, "A state on the inputs"),
        ((1, 3, 2, 1), {2: 1, 1: 1, 0: 4}, "Rotations of a classical process"),
        ((1, 3, 2, 1), {Fraction(5, 2): 1, Fraction(1, 2): 1, 0: 4}, "largest 1 of the eigenvalues"),
    ],
)
def test_the_reason_is_the_first_that_applies(dims, values, words):
    assert words in spectral_test(Spectrum.of_values(values), Layout(dims)).reason


def test_where_the_spectrum_leaves_it_open_only_the_operator_itself_can_settle_it(monkeypatch):
    monkeypatch.setattr(memory, "LONGEST", 0)
    layout, eigenvalues = Layout((1, 3, 2, 1)), Spectrum.of_values({1: 2, Fraction(1, 2): 2, 0: 2})
    ordered, other = (Dense(layout, Matrix.diagonal(d) / 2) for d in ([2, 0, 1, 1, 0, 2], [2, 2, 1, 1, 0, 0]))
    assert symbolic.orderability(ordered).reason == "The operator already has this order."
    assert symbolic.orderability(other, known=eigenvalues).answer is Answer.UNKNOWN
    assert symbolic.orderability(ordered * 2).answer is Answer.NO
    assert symbolic.ordered_twin(Spectrum.of_values({Fraction(1, 2): 6}), layout).matrix == Matrix.identity(6) / 2
    with pytest.raises(LimitError, match="too large"):
        symbolic.ordered_twin(Spectrum.of_values({1: 3, 0: 3}), layout)


@pytest.mark.parametrize("dims", [(3, 2, 1, 2), (2, 2, 1, 2)])
def test_twins_and_their_projectors_in_the_backward_order(dims):
    layout = Layout(dims)
    ranks = [4, 2, layout.dimension - 6]
    eigenvalues = Spectrum.of_values(dict(zip([Fraction(3, 4), Fraction(1, 2), 0], ranks, strict=True)))
    twin, projectors = symbolic.ordered_twin(eigenvalues, layout, "B,A"), twin_projectors(ranks, layout, "B,A")
    assert symbolic.is_ordered(twin, "B,A") and spectrum(twin) == eigenvalues
    assert [p.trace() for p in projectors] == ranks and all(p @ p == p for p in projectors)
    assert twin == projectors[0] * Fraction(3, 4) + projectors[1] / 2
    values = {f"λ{k}": Fraction(n, 4) for k, n in enumerate([3, 3, 2, 0, 0, 0])}
    assert symbolic_twin(layout, "B,A").at(values, twin * 0) == twin


@pytest.mark.parametrize("ranks", [[2, 4], [3, 5], [8, 0], [10, -2]])
def test_ranks_that_no_twin_has(ranks):
    with pytest.raises(InputError, match="multiples of 2 that add up to 8"):
        twin_projectors(ranks, Layout((1, 2, 2, 2)))
    assert len(twin_projectors([1, 3], Layout((1, 2, 2, 1)))) == 2


def test_a_spectrum_of_another_size_is_refused():
    with pytest.raises(InputError, match="need 4 eigenvalues; got 2"):
        spectral_test(Spectrum.of_values([1, 1]), Layout((2, 2)))
