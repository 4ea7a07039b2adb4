from fractions import Fraction

import mpmath
import numpy as np
import pytest

from causalspec.symbolic import Spectrum, number, spectrum
from causalspec.verify import Layout, load
from causalspec.verify.questions import quantities
from causalspec.verify.questions.quantities import Eigenvalue, Quantity

LONG = "x" * (quantities._LONGEST_SHOWN + 1)
CUBIC = "[[0, 1, 0], [1, 0, 1], [0, 1, 1]]"
"""Its eigenvalues are 2 cos(kπ/7) for k = 1, 3, 5."""


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        (("-1/3", -1 / 3), "-1/3"),
        (("1/3", 1 / 3, "0.33"), "1/3 ≈ 0.33"),
        (("1/300000000", 1 / 3e8), "1/300000000"),
        (("1/3000000000", 1 / 3e9), "1/3000000000 ≈ 3.33333e-10"),
        (("1.23456789e-05", 1.23456789e-05), "1.23457e-05"),
        ((LONG[1:], 0.5), f"{LONG[1:]} ≈ 0.5"),
        ((LONG, 1.0), "≈ 1"),
        ((LONG, 0.0), "≈ 0 (not 0, but within 1e-100 of it)"),
        ((LONG, 0.0, "1e-400"), "≈ 1e-400"),
        (("1e400", None), "1e400"),
    ],
)
def test_how_a_quantity_is_printed(fields, text):
    assert str(Quantity(*fields)) == text


@pytest.mark.parametrize(
    ("count", "shown"), [(0, []), (16, range(16)), (17, [*range(8), "… 5 more …", *range(13, 17)])]
)
def test_a_long_spectrum_shows_its_ends(count, shown):
    lines = quantities.spectrum_lines([Eigenvalue(str(k), k, multiplicity=3) for k in range(count)])
    assert [" ".join(line.split()) for line in lines] == [f"{k} ×3" if isinstance(k, int) else k for k in shown]


def test_digits_are_all_right():
    assert quantities.exact_quantity(number(Fraction(2, 3)), 60).digits == "0." + "6" * 59 + "7"
    assert quantities.float_quantity(mpmath.mpf(2) / 3, 5) == Quantity("0.66667", 2 / 3, "0.66667")
    assert quantities.exact_quantity(number(10**400)).approx is None


def test_a_long_polynomial_is_named_once(monkeypatch):
    monkeypatch.setattr(quantities, "_LONG_POLYNOMIAL", 0)
    found, polynomials = quantities.exact_eigenvalues(spectrum(load(CUBIC, dims=(3, 1)).operator).levels, 10)
    assert [each.value for each in found] == ["root(p1, 2)", "root(p1, 1)", "root(p1, 0)"] and list(polynomials) == [
        "p1"
    ]
    assert [float(each.digits) for each in found] == pytest.approx(
        2 * np.cos(np.array([1, 3, 5]) * np.pi / 7), rel=1e-9
    )
    assert quantities.exact_eigenvalues(spectrum(load("XI + ZI").operator).levels)[1] == {}


@pytest.mark.parametrize(("values", "distance"), [([2, 0], "1/2"), ([3, 0], None), ([3, -1], None)])
def test_only_a_state_has_a_distance(values, distance):
    found = quantities.exact_distance(Spectrum.of_values(values), Layout((1, 2)))
    assert (found and found.value) == distance
