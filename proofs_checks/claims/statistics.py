"""Tests with a guaranteed false-alarm rate, for claims about random spectra."""

from math import log, sqrt

import numpy as np

FALSE_ALARM = 1e-9
"""The chance, at most, that one test rejects a true statement, whatever the seed."""


def mean_margin(samples: np.ndarray, spread: float) -> float:
    """How far the mean of samples that lie in an interval of this length may be from the true mean.

    This is the empirical Bernstein bound of Maurer and Pontil, two-sided. It assumes no distribution.
    """
    count, confidence = len(samples), log(4 / FALSE_ALARM)
    return sqrt(2 * float(samples.var(ddof=1)) * confidence / count) + 7 * spread * confidence / (3 * (count - 1))


def distribution_gap(first: np.ndarray, second: np.ndarray) -> float:
    """The largest difference between the two empirical distribution functions."""
    points = np.concatenate([first, second])
    below = [np.searchsorted(np.sort(samples), points, side="right") / len(samples) for samples in (first, second)]
    return float(np.abs(below[0] - below[1]).max())


def distribution_margin(count: int) -> float:
    """The gap between two samples of this size from one law: the Dvoretzky–Kiefer–Wolfowitz bound for each."""
    return 2 * sqrt(log(4 / FALSE_ALARM) / (2 * count))
