import numpy as np
import pytest

from causalspec.core.errors import InputError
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


@pytest.mark.parametrize(
    ("deviation", "doubt", "text"),
    [
        (2, "", "2, where the data's accuracy explains 2"),
        (2, "why", "2, where the data's accuracy explains 2; but why"),
        (3, "why", "3, where the data's accuracy explains 2, and only more than 20 is surely real"),
        (21, "why", "21, where the data's accuracy explains 2"),
    ],
)
def test_an_undecided_figure_says_why(deviation, doubt, text):
    assert str(Figure(deviation, Allowance.of(2), doubt)) == text


@pytest.mark.parametrize(("size", "room"), [(0.0, 1), (0.5, 1), (1000.0, 1000)])
def test_closeness_is_absolute_below_one_and_relative_above(size, room):
    assert [tolerance.close(size, size + k * room * tolerance.COMPUTED) for k in (0.9, 1.1)] == [True, False]


def test_tolerances_scale_with_the_norm_and_must_be_positive():
    assert (
        tolerance.resolve(None, np.ones((3, 3))) == 3 * tolerance.COMPUTED and tolerance.resolve(0.5, np.eye(2)) == 0.5
    )
    assert tolerance.finest(np.ones((9, 9))) / tolerance.finest(np.eye(1)) == pytest.approx(27)
    for bad in (0, -1, np.inf, np.nan):
        with pytest.raises(InputError, match="positive"):
            tolerance.resolve(bad, np.eye(2))
