"""A number as a sum of square roots, a cosine or a polar form. Floats propose one, and exact arithmetic confirms it."""

from cmath import phase
from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from math import cos, gcd, isfinite, pi

from flint import arb

from ...core.errors import LimitError
from .algebraic import Number, cos_pi, root_of_unity, sqrt, total
from .fields import split_square
from .precision import working_precision
from .roots import real_roots

_LONGEST = 200
"""Bits. A number with a longer polynomial has no form that is pleasant to read."""
_FINEST_ANGLE = 32
_SIMPLE_FRACTION = 4096


def square_roots(value: Number) -> dict[int, Fraction] | None:
    """The number as Σ q_n √n over square-free n, if it has degree 4 or 8 and that is possible.

    Each √n keeps its sign in half of the conjugates, so their sum minus that of the other half isolates its term.

    >>> square_roots(sqrt(5 + 2 * sqrt(6))) == {2: 1, 3: 1}
    True
    """
    root = value.as_root()
    degree, lead = root.degree, root.coefficients[-1]
    if degree not in (4, 8) or root.bits > _LONGEST:
        return None
    conjugates = [other for other, _ in real_roots(root.polynomial) if other != root]
    if len(conjugates) != degree - 1:
        return None
    terms, bits = {1: root.mean_of_conjugates}, 8 * _LONGEST
    with working_precision(bits):
        own, others = root.ball(bits), [other.ball(bits) for other in conjugates]
        everything = sum(others, own)
        for half in combinations(others, degree // 2 - 1):
            isolated: arb = (2 * sum(half, own) - everything) * lead
            square = (isolated * isolated).unique_fmpz()
            if square:
                outside, radicand = split_square(square)
                weight = Fraction(outside if isolated > 0 else -outside, degree * lead)
                # Where some square roots are absent, other halves isolate a part of the same term.
                terms[radicand] = max(weight, terms.get(radicand, weight), key=abs)
    with suppress(LimitError):
        if total(sqrt(radicand) * weight for radicand, weight in terms.items()) == value:
            return {radicand: weight for radicand, weight in sorted(terms.items()) if weight}
    return None


def _simple_fraction(value: float) -> Fraction | None:
    if not isfinite(value):
        return None
    guess = Fraction(value).limit_denominator(_SIMPLE_FRACTION)
    return guess if 0 < abs(guess.numerator) <= _SIMPLE_FRACTION and abs(guess / value - 1) < 1e-12 else None


def cosine_multiple(value: Number) -> tuple[Fraction, Fraction, Fraction] | None:
    """(a, b, t), if the number is a + b cos(πt) with 0 < t < 1/2 and a is 0 or the mean of its conjugates."""
    root, approximation = value.as_root(), float(value)
    if root.bits > _LONGEST:
        return None
    angles = [Fraction(k, n) for n in range(5, _FINEST_ANGLE + 1) for k in range(1, (n + 1) // 2) if gcd(k, n) == 1]
    for offset in dict.fromkeys([Fraction(0), root.mean_of_conjugates]):
        for angle in angles:
            factor = _simple_fraction((approximation - offset) / cos(pi * angle))
            if factor and ((value - offset) / factor).as_root() == cos_pi(angle).as_root():
                return offset, factor, angle
    return None


def polar(value: Number) -> tuple[Number, Fraction] | None:
    """(r, t), if the number is r exp(iπt) with r > 0 and t a simple fraction."""
    turn = phase(complex(value)) / pi
    angle = Fraction(turn).limit_denominator(_FINEST_ANGLE)
    if abs(angle - turn) < 1e-12:
        with suppress(LimitError):
            size = value * root_of_unity(-angle.numerator, 2 * angle.denominator)
            return (size, angle) if size.is_real else None
    return None
