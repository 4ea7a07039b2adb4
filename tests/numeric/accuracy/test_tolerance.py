import numpy as np

from causalspec.numeric.accuracy import tolerance
from causalspec.numeric.accuracy.tolerance import Allowance, Figure


def test_close_rejects_nan_and_other_shapes():
    assert not tolerance.close(np.nan, np.nan) and not tolerance.close(np.zeros(2), 0)


def test_the_ends_of_the_grey_zone():
    assert [str(Figure(deviation, Allowance.of(1.0)).answer) for deviation in (1.0, 1.01, 10.0, 10.01)] == [
        "yes",
        "unknown",
        "unknown",
        "no",
    ]
