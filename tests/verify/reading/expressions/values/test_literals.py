from fractions import Fraction

import numpy as np
import pytest
import sympy

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.values.literals import WrittenFloat, complex_parts, typed, written


@pytest.mark.parametrize(
    ("value", "parts"),
    [
        ([1, 2], (1, 2)),
        ({"im": 2, "re": 1}, (1, 2)),
        ({"real": 1, "imag": 2}, (1, 2)),
        *((value, None) for value in ([1, 2, 3], [1, [2]], "12", {"re": 1, "imag": 2}, {"re": 1, "im": 2, "x": 3})),
    ],
)
def test_real_and_imaginary_parts(value, parts):
    assert complex_parts(value) == parts


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (WrittenFloat("1_0.50"), "10.50"),
        (np.float32(0.25), "2.5000000000000000e-01"),
        (1 - 2j, "1.0000000000000000e+00-2.0000000000000000e+00j"),
        (" q ", "q"),
        ((3, "q"), "(3)+(q)*i"),
        (Fraction(2, 6), "1/3"),
        (sympy.Rational(1, 3), "1/3"),
        (sympy.Float(0.5), "5.0000000000000000e-01+0.0000000000000000e+00j"),
        (sympy.Float("0.5", 4) / 3, "+1.667e-1"),
        (sympy.Float("0.5", 4) - sympy.Float("0.25", 30) * sympy.I, "+5.000e-1-2.500e-1j"),
        (sympy.Float("0.5", 4) * sympy.I, "+0+5.000e-1j"),
    ],
)
def test_a_number_as_a_file_would_hold_it(value, text):
    assert written(value) == text


@pytest.mark.parametrize("value", [True, None, [1, 2, 3], {}])
def test_what_is_no_number(value):
    with pytest.raises(InputError, match="is not a number"):
        written(value)


def test_a_typed_float_is_its_short_decimal():
    assert [typed(value) for value in (0.1, np.float32(0.1), sympy.Float(0.1), 3)] == ["0.1", "0.1", "1/10", "3"]
