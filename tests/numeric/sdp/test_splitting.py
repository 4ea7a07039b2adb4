from itertools import islice

import numpy as np
import pytest
from planted_programs import assert_optimal, planted

from causalspec.numeric.sdp import splitting


@pytest.mark.parametrize("is_real", [True, False])
def test_the_first_digits_of_a_planted_solution(is_real, monkeypatch):
    period = splitting._STEPS_BETWEEN_POINTS
    monkeypatch.setattr(splitting, "_MOST_STEPS", 6 * period)
    data, cone, value = planted(is_real, slack_size=splitting._PENALTY)
    points, steps = zip(*splitting.points(data, cone), strict=True)
    assert_optimal(points[-1], data, cone, value, 1e-3)
    assert steps == tuple(period * k for k in range(1, 7))


def test_it_gives_up_when_it_diverges(monkeypatch):
    monkeypatch.setattr(splitting, "_DIVERGED", 1e-3)
    assert list(islice(splitting.points(*planted(True)[:2]), 1)) == []


def test_the_positive_part():
    y = np.array([[0, -1j], [1j, 0]])
    assert np.allclose(splitting._positive_part(y / 2 + np.eye(2) / 4), 0.75 * (np.eye(2) + y) / 2)


def test_acceleration_finds_the_fixed_point_of_a_slow_linear_map():
    """Plain steps would close 11% of the distance along the slowest axis."""
    rates, fixed = np.array([0.01, 0.1, 0.5]), np.array([1.0, -2, 3])
    acceleration, starts = splitting._Anderson(3), [np.zeros(3)]
    for _ in range(12):
        residual = rates * (fixed - starts[-1])
        starts.append(acceleration.next_start(starts[-1] + residual, residual))
    assert np.array_equal(starts[1], rates * fixed) and np.allclose(starts[-1], fixed, atol=0.01)
