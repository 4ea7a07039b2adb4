"""Polynomials in one variable whose coefficients are exact numbers. FLINT has none over a number field."""

from typing import TypeAlias

from flint import arb, arb_poly, fmpq_poly

from ...core import limits
from .algebraic import Number, common_field
from .fields import RATIONALS
from .precision import working_precision
from .roots import RealRoot, precisions, real_roots

Polynomial: TypeAlias = list[Number]
"""Coefficients, constant first."""


def as_rational(polynomial: Polynomial) -> fmpq_poly:
    """For one whose coefficients are all rational."""
    return fmpq_poly([coefficient.re[0] for coefficient in polynomial])


def norm(polynomial: Polynomial) -> fmpq_poly:
    """A rational polynomial that has the roots of this real one, and those of its conjugates."""
    field = common_field(polynomial)
    return field.norm([coefficient.coordinates(field)[0] for coefficient in polynomial])


def polynomial_gcd(first: Polynomial, second: Polynomial) -> Polynomial:
    """The monic greatest common divisor."""
    while second:
        scale = second[-1].inverse()
        monic = [coefficient * scale for coefficient in second]
        first, second = monic, _remainder(first, monic)
    return first


def _remainder(dividend: Polynomial, monic: Polynomial) -> Polynomial:
    """Without leading zeros."""
    rest = list(dividend)
    while len(rest) >= len(monic):
        shift = len(rest) - len(monic)
        if top := rest.pop():
            for power, coefficient in enumerate(monic[:-1], shift):
                rest[power] -= top * coefficient
    while rest and not rest[-1]:
        rest.pop()
    return rest


def roots_by_formula(monic: Polynomial) -> list[Number]:
    """The roots of a linear or quadratic polynomial, and none of any other."""
    if len(monic) == 2:
        return [-monic[0]]
    if len(monic) == 3:
        centre = -monic[1] / 2
        radius = (centre * centre - monic[0]).sqrt()
        return [centre + radius, centre - radius]
    return []


def roots_with_multiplicities(monic: Polynomial) -> list[tuple[RealRoot, int]]:
    """For a polynomial that is known to have only real roots."""
    degree = len(monic) - 1
    if degree == 1:
        return [((-monic[0]).as_root(), 1)]
    field = common_field(monic)
    limits.EIGENVALUE_DEGREE.check(field.degree * degree)
    if field is RATIONALS:
        return real_roots(as_rational(monic), all_real=True)
    # The norm also has the conjugates' roots, so its multiplicities are only upper bounds on ours.
    # More precision lowers the bounds, and once they add up to the degree they are the multiplicities.
    bounds = real_roots(norm(monic))
    for bits in precisions():
        with working_precision(bits):
            enclosure = arb_poly([coefficient.ball(bits) for coefficient in monic])
            lowered = [(root, _multiplicity_bound(enclosure, root.ball(bits), most)) for root, most in bounds]
        bounds = [(root, most) for root, most in lowered if most]
        if sum(most for _, most in bounds) == degree:
            break
    return bounds


def _multiplicity_bound(polynomial: arb_poly, point: arb, most: int) -> int:
    """The order of the first derivative that is surely not zero at the point, or ``most``."""
    order = 0
    while order < most and polynomial(point).contains(0):
        polynomial, order = polynomial.derivative(), order + 1
    return order
