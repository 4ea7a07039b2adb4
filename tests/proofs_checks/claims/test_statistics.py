from math import exp, log, sqrt

import numpy as np
import pytest

from causalspec.proofs_checks.claims.statistics import distribution_gap, distribution_margin, mean_margin


def test_the_margin_is_maurer_and_pontils():
    """√(2V ln(2/δ)/n) + 7R ln(2/δ)/(3(n − 1)), with δ = 1e-9/2 on each side. Here V = 7, n = 3 and R = 11."""
    confidence = log(2 / 0.5e-9)
    assert mean_margin(np.array([0.0, 1, 5]), 11) == pytest.approx(sqrt(14 * confidence / 3) + 77 * confidence / 6)


def test_the_gap_is_the_largest_on_either_side():
    """At 2 the distribution functions are 1 and 1/4. Ties count for both."""
    first, second = np.array([2.0, 1]), np.array([5.0, 2, 3, 4])
    assert distribution_gap(first, second) == distribution_gap(second, first) == 3 / 4


def test_each_sample_gets_half_the_margin_and_half_the_false_alarms():
    assert 2 * exp(-2 * 300 * (distribution_margin(300) / 2) ** 2) / 0.5e-9 == pytest.approx(1)
