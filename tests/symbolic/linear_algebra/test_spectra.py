from fractions import Fraction

import pytest
from exact_samples import mirror

from causalspec import InputError
from causalspec.symbolic import (
    Matrix,
    Spectrum,
    number,
    spectrum,
    sqrt,
)
from causalspec.symbolic.linear_algebra.spectra import have_closed_forms, in_radicals
from causalspec.symbolic.numbers.algebraic import I, cos_pi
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


def hidden(values):
    """A full complex matrix with these eigenvalues."""
    u = mirror(*(k + 1 + I * k**2 for k in range(len(values))))
    return u @ Matrix.diagonal(values) @ u


@pytest.mark.parametrize("copies", [1, 3])
@pytest.mark.parametrize(
    "levels",
    [
        {3: 1, 1: 1, 0: 1},
        {2: 3, 0: 2, Fraction(-1, 10**20): 1},
        {sqrt(2): 2, -sqrt(2): 1},
        {1 + sqrt(2): 1, sqrt(2) - 1: 2, 0: 1},
        {0: 2, -1: 2},
    ],
    ids=str,
)
def test_all_that_a_spectrum_says(levels, copies):
    found = spectrum(Matrix.identity(copies).kron(hidden([x for x, count in levels.items() for _ in range(count)])))
    counts = {value: count * copies for value, count in levels.items()}
    assert [(level.value, level.multiplicity) for level in found.levels] == list(counts.items())
    assert found.multiplicities == sorted(counts.values()) and found.dimension == sum(counts.values())
    assert found.rank == found.dimension - counts.get(0, 0) and found.trace == sum(x * n for x, n in counts.items())
    assert found.is_positive() == (min(levels) >= 0) and found == Spectrum.of_values(counts) != "a spectrum"
    assert repr(found) == ", ".join(f"{number(value)} ×{count}" for value, count in counts.items())


def test_blocks_share_their_levels():
    matrix = Matrix.of([[1, 1, 0], [1, 1, 0], [0, 0, 2]])
    assert spectrum(matrix).multiplicities == [1, 2] and spectrum(matrix) != Spectrum.of_values([2, 0, 0])
    assert spectrum(Matrix.of([[1, 1], [1, 0]]).kron(Matrix.identity(4))).depth(2) == 2


def test_eigenvalues_are_radicals_over_the_operators_field():
    """√2 ± √3, and the two roots of x² − √2 x − 1, which are (√2 ± √6)/2."""
    assert (
        repr(spectrum(Matrix.of([[sqrt(2) + 1, sqrt(2)], [sqrt(2), sqrt(2) - 1]])))
        == "sqrt(2) + sqrt(3) ×1, -sqrt(3) + sqrt(2) ×1"
    )
    assert [level.value * 2 for level in spectrum(Matrix.of([[sqrt(2), 1], [1, 0]])).levels] == [
        sqrt(2) + sqrt(6),
        sqrt(2) - sqrt(6),
    ]


def test_a_cubic_eigenvalue_is_named_by_its_polynomial():
    found = spectrum(Matrix.of([[1, 1, 0], [1, 0, 1], [0, 1, 0]]))
    assert repr(found) == ", ".join(f"root(x^3 - x^2 - 2*x + 1, {k}) ×1" for k in (2, 1, 0))
    assert have_closed_forms(found.levels)


@pytest.mark.parametrize(
    ("values", "closed"),
    [
        (lambda: [sqrt(2), sqrt(3), sqrt(5), sqrt(30)], True),
        (lambda: [sqrt(2), sqrt(3), sqrt(5), sqrt(7)], False),
        (lambda: [number(2).root(8)], True),
        (lambda: [number(2).root(9)], False),
        (lambda: [sqrt(2) * 10**200], True),
        (lambda: [number(2).root(3) * 10**200], False),
    ],
)
def test_closed_forms_lie_in_one_small_field(values, closed):
    levels = Spectrum.of_values(values()).levels
    assert have_closed_forms(levels) == closed
    assert len(levels) > 1 or in_radicals(levels[0]) == (repr(values()[0]) if closed else None)


def test_a_notebook_gets_latex_for_a_short_spectrum():
    assert Spectrum.of_values({sqrt(2): 3, 0: 1})._repr_latex_() == r"$\sqrt{2}\ (\times 3),\ 0\ (\times 1)$"
    assert Spectrum.of_values(range(16))._repr_latex_() and Spectrum.of_values(range(17))._repr_latex_() is None
    assert Spectrum.of_values([number(2).root(9)])._repr_latex_() is None


@pytest.mark.parametrize("values", [[], {1: 2, 2: 0}, [1, I], {1: 0.5}])
def test_what_is_no_spectrum(values):
    with pytest.raises(InputError, match="multiplicity"):
        Spectrum.of_values(values)


def test_a_depth_needs_a_base():
    with pytest.raises(InputError, match="d ≥ 2"):
        Spectrum.of_values([1]).depth(1)
