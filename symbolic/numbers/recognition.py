"""Guessing exact numbers from floats. A guess is a hint, and proves nothing until it is checked."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np

from ..linear_algebra.matrices import Matrix, nearest_integers
from .algebraic import ZERO, I, Number, number, sqrt

_RADICANDS = (2, 3, 5, 6, 7, 10)
"""Tried in (p + q√r)/s."""
_RADICANDS_BELOW = 40
"""In a lone square root."""
_MOST_FIELDS = 4


def _rational(value: float, error: float, budget: float) -> Fraction | None:
    """A fraction within the error, with a denominator up to about budget/√error, so that a chance match is rare."""
    largest = max(2, budget / error**0.5)
    for exponent in np.arange(1, np.log2(largest) + 0.5, 0.5):
        guess = Fraction(value).limit_denominator(int(2**exponent))
        if abs(guess - value) <= error:
            return guess
    return None


def _square_root(value: float, error: float) -> Number | None:
    """±√(p/q)."""
    square = _rational(value * value, 2 * abs(value) * error, 0.3)
    if square and square.numerator * square.denominator < 10**6:
        root = sqrt(square)
        radicand = -root.field.modulus[0]
        if radicand < _RADICANDS_BELOW:
            return root if value > 0 else -root
    return None


def _quadratic(value: float, error: float) -> Number | None:
    """(p + q√r)/s: the first s and q for which s · value − q√r is nearly whole."""
    most = min(256, int(0.1 * error ** (-1 / 3)))
    denominators, factors = np.arange(1, most + 1)[:, None], np.arange(-most, most + 1)
    for radicand in _RADICANDS:
        rests = denominators * value - factors * radicand**0.5
        hits = np.argwhere(np.abs(rests - np.round(rests)) <= denominators * error)
        if len(hits):
            row, column = hits[0]
            p, q, s = round(float(rests[row, column])), int(factors[column]), int(denominators[row, 0])
            return (p + q * sqrt(radicand)) / s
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
    return _square_root(value, error) or _quadratic(value, error)


def closed_forms(values: Sequence[complex], error: float) -> list[Number] | None:
    """All of them, with few distinct radicals, or ``None``."""

    def guess(part: float) -> Number | None:
        # Rounding to an eighth of the error lets nearly equal entries share one cached search.
        return closed_form(round(part / error * 8) * error / 8, error * 9 / 8)

    found, fields = [], set()
    for value in values:
        real, imag = guess(value.real), guess(value.imag)
        if real is None or imag is None:
            return None
        fields |= {real.field, imag.field}
        if len(fields) > _MOST_FIELDS:
            return None
        found.append(real + I * imag)
    return found


def closed_matrix(array: np.ndarray, error: float) -> Matrix | None:
    places = [(int(i), int(j)) for i, j in np.argwhere(np.abs(array) > error)]
    values = closed_forms([complex(array[place]) for place in places], error)
    return None if values is None else Matrix.sparse(dict(zip(places, values, strict=True)), array.shape)


def rounded(array: np.ndarray, denominator: int) -> Matrix:
    """The Hermitian part, with each entry rounded to a multiple of 1/denominator."""
    return nearest_integers((array + array.conj().T) * (denominator / 2), denominator)
