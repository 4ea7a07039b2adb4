import numpy as np
import pytest

from causalspec import numeric
from causalspec.numeric.causality.ordering import spectral_test, trace_norm_error
from causalspec.verify import Answer, Layout

TWO = Layout.qubits(2)


@pytest.mark.parametrize(("split", "answer"), [(1e-7, Answer.YES), (4e-6, Answer.UNKNOWN), (1e-4, Answer.NO)])
def test_a_split_in_the_grey_zone_decides_nothing(split, answer):
    assert spectral_test([2 + split, 2 - split] + [0] * 14, TWO, tolerance=1e-6).answer is answer


def test_distance_survives_near_degeneracy():
    values = np.full(16, 0.25) + np.repeat([2.0**-40, 0, -(2.0**-40)], [1, 14, 1])
    assert numeric.distance_squared(values, TWO) == pytest.approx(2.0**-80 / 16, rel=1e-12, abs=0)


def test_trace_norm_errors_of_a_stack():
    assert trace_norm_error([[4, 2, 1, 0], [1, 1, 0, 0]], 2).tolist() == [3, 0]
