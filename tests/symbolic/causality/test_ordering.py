from fractions import Fraction

import pytest

from causalspec import symbolic
from causalspec.symbolic import Spectrum, WeylSum, spectrum
from causalspec.symbolic.causality.ordering import spectral_test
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
