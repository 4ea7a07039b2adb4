from fractions import Fraction

import pytest

from causalspec.numeric.linear_algebra import precise
from causalspec.verify import InputError


def test_multiple_precision_refuses_nan():
    with pytest.raises(InputError, match="finite"):
        precise.eigenvalues([[1.0, 0.0], [0.0, float("nan")]], 30)


def test_thirty_digits_of_a_complex_spectrum():
    """The eigenvalues are 1/3 ± 5, and the norm is 5√2 without the diagonal."""
    rows = [[Fraction(1, 3), (3, 4)], [(3, -4), Fraction(1, 3)]]
    high, low = precise.eigenvalues(rows, 30)
    assert max(abs(3 * high - 16), abs(3 * low + 14)) < 1e-30
    assert float(precise.tolerance(precise.as_precise([[0, 5j], [5, 0]], 30), 30)) * 1e30 == pytest.approx(50**0.5)
    for bad in ([[1, 2]], []):
        with pytest.raises(InputError, match="square"):
            precise.eigenvalues(bad, 30)
