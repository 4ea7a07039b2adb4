from fractions import Fraction

from causalspec.symbolic import (
    Matrix,
    Spectrum,
    spectrum,
    sqrt,
)
from causalspec.symbolic.numbers.algebraic import cos_pi
from causalspec.verify import analyze


def test_multiplicities_gcd_and_depth():
    eigenvalues = Spectrum.of_values({1: 12, sqrt(2): 24, 0: 36})
    assert (eigenvalues.multiplicity_gcd, eigenvalues.rank, eigenvalues.trace) == (12, 36, 12 + 24 * sqrt(2))
    assert [eigenvalues.depth(d) for d in (2, 3, 5)] == [2, 1, 0]
    assert [level.value for level in eigenvalues.levels] == [sqrt(2), 1, 0]


def test_conjugate_fields_have_other_spectra():
    for sign in (1, -1):
        eigenvalues = spectrum(Matrix.of([[sign * sqrt(2), 1], [1, sign * sqrt(2)]]))
        assert eigenvalues == Spectrum.of_values([sign * sqrt(2) + 1, sign * sqrt(2) - 1])
        assert eigenvalues.is_positive() == (sign == 1)


def test_radicals_are_shown_as_radicals():
    assert analyze("sqrt(2) ZI + sqrt(3) IZ").spectrum[0].value == "sqrt(2) + sqrt(3)"
    assert [repr(cos_pi(Fraction(1, n))) for n in (4, 7)] == ["sqrt(2)/2", "cos(pi/7)"]


def test_levels_that_doubles_cannot_tell_apart_are_sorted():
    values = [1 + Fraction(k, 10**30) for k in (1, 3, 2)]
    assert [level.value for level in Spectrum.of_values(values).levels] == sorted(values, reverse=True)
