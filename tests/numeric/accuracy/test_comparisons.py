import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.numeric.accuracy import comparisons
from causalspec.numeric.accuracy.error_bounds import Accuracy
from causalspec.numeric.accuracy.measured import Measured
from causalspec.numeric.accuracy.tolerance import Allowance


def known(matrix, error):
    return Measured(np.array(matrix), Layout((2, 1)), Accuracy(Allowance.of(error)))


W, V, SWAP = np.diag([3.0, 4]), np.diag([10.0, 0]), np.array([[0, 1j], [1, 0]])


@pytest.mark.parametrize(
    ("figure", "deviation", "explained", "doubtful_from"),
    [
        (lambda e: comparisons.difference(known(W, e), known(V, 2 * e)), 65**0.5, lambda e: 3 * e, 1 / 3),
        (lambda e: comparisons.spectral_difference(known(W, e), known(V, 2 * e)), 6, lambda e: 3 * e, 50**0.5 / 30),
        (lambda e: comparisons.eigenvalue_difference(known(W, e), np.array([4.5, 1])), 2, lambda e: e, 12.5**0.5 / 10),
        (lambda e: comparisons.unitarity(known(SWAP * [0.7, 1.2], e)), 0.3, lambda e: e, 0.1),
        (
            lambda e: comparisons.transformation(known(W, e), known(SWAP, e), known(V, 2 * e)),
            45**0.5,
            lambda e: 3 * e + 5 * (2 * e + e**2),
            (189**0.5 - 13) / 10,
        ),
    ],
)
def test_each_comparison_and_the_error_at_which_it_could_hide_a_tenth(figure, deviation, explained, doubtful_from):
    for share in (0.99, 1.01):
        found, wanted = figure(share * doubtful_from), explained(share * doubtful_from)
        assert (found.deviation, found.allowance.explained) == pytest.approx((deviation, wanted))
        assert found.allowance.ceiling == pytest.approx(10 * wanted) and bool(found.doubt) == (share > 1)
