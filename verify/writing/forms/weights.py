"""A weight that is known to within an error, as an exact number."""

from contextlib import suppress
from fractions import Fraction

import numpy as np

from ....core.errors import LimitError
from ....symbolic import Number, number
from ....symbolic.numbers.algebraic import I, root_of_unity
from ....symbolic.numbers.recognition import closed_form

_PLAIN_DENOMINATOR = 720
_PHASES = 48
_COARSEST_FOR_ROOTS, _COARSEST_FOR_PHASES = 1e-9, 1e-6
"""With a larger error, these would fit by chance."""
_MOST_RADICAND_BITS = 11
_HIGHEST_DEGREE = 4


def is_plain_fraction(value: complex, error: float) -> bool:
    return abs(value - np.round(value * _PLAIN_DENOMINATOR) / _PLAIN_DENOMINATOR) <= error


def _closed_real(value: float, error: float) -> Number | None:
    """A closed form, or the square root of a short one."""
    found = closed_form(value, error)
    if found is None and error < _COARSEST_FOR_ROOTS:
        square = closed_form(value * value, 2 * abs(value) * error)
        if square and square.bits <= _MOST_RADICAND_BITS:
            return square.sqrt() if value > 0 else -square.sqrt()
    return found


def closed_weight(value: complex, error: float) -> Number | None:
    """By its real and imaginary parts, or else by its size and a root of unity."""
    with suppress(LimitError):
        real, imag = _closed_real(value.real, error), _closed_real(value.imag, error)
        if real is not None and imag is not None and real.field.degree * imag.field.degree <= _HIGHEST_DEGREE:
            return real + I * imag
        steps = round(float(np.angle(value)) / (2 * np.pi) * _PHASES)
        nearest = abs(value) * np.exp(2j * np.pi * steps / _PHASES)
        if error < _COARSEST_FOR_PHASES and abs(nearest - value) <= error:
            size = closed_form(abs(value), error)
            return size and size * root_of_unity(steps, _PHASES)
    return None


def rounded_weight(value: complex, error: float) -> Number:
    """To six digits."""
    real, imag = (Fraction(f"{part:.6g}") if abs(part) > error else 0 for part in (value.real, value.imag))
    return number(real) + I * imag
