"""Guessing exact numbers from floats. A guess is a hint, and proves nothing until it is checked."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import copysign

import numpy as np

from ..linear_algebra.matrices import Matrix
from .algebraic import ZERO, I, Number, number, sqrt

_RADICANDS = (2, 3, 5, 6, 7, 10)


def _rational(value: float, error: float, budget: float) -> Fraction | None:
    """Few enough fractions have so small a denominator that a chance match is rare."""
    for most in (int(2**k) for k in np.arange(1, np.log2(max(2, budget / error**0.5)) + 0.5, 0.5)):
        if abs((guess := Fraction(value).limit_denominator(most)) - value) <= error:
            return guess
    return None


@lru_cache(maxsize=4096)
def closed_form(value: float, error: float) -> Number | None:
    """A short p/q, √(p/q) or (p + q√r)/s within the error.

    >>> closed_form(0.17677669, 1e-8), closed_form(0.5772156649, 1e-10)
    (sqrt(2)/8, None)
    """
    if abs(value) <= error:
        return ZERO
    if abs(value) > 1e6:
        return None
    if (fraction := _rational(value, error, 0.1)) is not None:
        return number(fraction)
    square = _rational(value * value, 2 * abs(value) * error, 0.3)
    if square and square.numerator * square.denominator < 10**6 and (root := sqrt(square)).field.modulus[0] > -40:
        return root * int(copysign(1, value))
    most = min(256, int(0.1 * error ** (-1 / 3)))
    below, factors = np.arange(1, most + 1)[:, None], np.arange(-most, most + 1)
    for radicand in _RADICANDS:
        rest = below * value - factors * radicand**0.5
        if len(hits := np.argwhere(np.abs(rest - np.round(rest)) <= below * error)):
            s, q = hits[0]
            return (round(float(rest[s, q])) + int(factors[q]) * sqrt(radicand)) / int(s + 1)
    return None


def closed_forms(values: Sequence[complex], error: float) -> list[Number] | None:
    """All of them, with few distinct radicals, or ``None``."""
    found, fields = [], set()
    for value in values:
        # Rounding first lets equal entries share one search.
        parts = [closed_form(round(part / error * 8) * error / 8, error * 9 / 8) for part in (value.real, value.imag)]
        if parts[0] is None or parts[1] is None or len(fields := fields | {parts[0].field, parts[1].field}) > 4:
            return None
        found.append(parts[0] + I * parts[1])
    return found


def closed_matrix(array: np.ndarray, error: float) -> Matrix | None:
    places = [(int(i), int(j)) for i, j in np.argwhere(np.abs(array) > error)]
    values = closed_forms([complex(array[place]) for place in places], error)
    return None if values is None else Matrix.sparse(dict(zip(places, values, strict=True)), array.shape)


def rounded(array: np.ndarray, denominator: int) -> Matrix:
    """The Hermitian part, with each entry rounded to a multiple of 1/denominator."""
    scaled, whole = (array + array.conj().T) * (denominator / 2), np.frompyfunc(round, 1, 1)
    return Matrix.of_integers(whole(np.real(scaled)), whole(np.imag(scaled)), denominator)
