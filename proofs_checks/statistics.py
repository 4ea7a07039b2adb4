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
