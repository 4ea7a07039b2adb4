"""A spectrum as a certificate states it: monic polynomials, with an interval around each root."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, pairwise
from math import ceil, floor
from typing import Any

from flint import arb

from ... import symbolic
from ...core import limits
from ...symbolic import Operator, Spectrum
from ...symbolic.linear_algebra.characteristic_polynomial import Polynomial
from ...symbolic.linear_algebra.spectra import have_closed_forms, polynomial_gcd
from ...symbolic.numbers.algebraic import ONE, ZERO
from ...symbolic.numbers.roots import endpoints, precisions

Interval = tuple[Fraction, Fraction]
_POLYNOMIAL_OF_ZERO = (0, 1)


def dyadic_interval(ball: arb, bits: int) -> Interval:
    """Multiples of 2^−bits, strictly around the ball."""
    low, high = endpoints(ball)
    return Fraction(floor(low * 2**bits) - 1, 2**bits), Fraction(ceil(high * 2**bits) + 1, 2**bits)


def isolating_intervals(spectrum: Spectrum, least_bits: int = 32) -> list[Interval]:
    """One for each level, the largest first."""
    for bits in precisions(least_bits):
        found = [dyadic_interval(level.root.ball(2 * bits), bits) for level in spectrum.levels]
        if all(above[0] > below[1] for above, below in pairwise(found)):
            return found
    raise AssertionError("unreachable")


def _product(first: Polynomial, second: Polynomial) -> Polynomial:
    product = [ZERO] * (len(first) + len(second) - 1)
    for j, a in enumerate(first):
        for k, b in enumerate(second):
            product[j + k] += a * b
    return product


def _quotient(polynomial: Polynomial, monic: Polynomial) -> Polynomial:
    rest, quotient = list(polynomial), []
    while len(rest) >= len(monic):
        quotient.append(rest.pop())
        for k, c in enumerate(monic[:-1], len(rest) - len(monic) + 1):
            rest[k] -= quotient[-1] * c
    return quotient[::-1]


def _polynomial_of_non_zero_eigenvalues(spectrum: Spectrum) -> Polynomial:
    whole = [ONE]
    for polynomial, repeats in spectrum.polynomials:
        zeros = next(k for k, c in enumerate(polynomial) if c)
        for _ in range(repeats):
            whole = _product(whole, polynomial[zeros:])
    return whole


def _square_free_factors(polynomial: Polynomial) -> Iterator[tuple[int, Polynomial]]:
    """Each multiplicity up to the greatest, with the polynomial of the roots that have it."""
    derivative = [c * k for k, c in enumerate(polynomial)][1:]
    rest = polynomial_gcd(polynomial, derivative)
    at_least_so_often = _quotient(polynomial, rest)
    for multiplicity in count(1):
        if len(at_least_so_often) == 1:
            return
        more_often = polynomial_gcd(rest, at_least_so_often)
        yield multiplicity, _quotient(at_least_so_often, more_often)
        rest, at_least_so_often = _quotient(rest, more_often), more_often


def _group(polynomial: Polynomial, multiplicity: int, intervals: list[Interval]) -> dict[str, Any]:
    return {"polynomial": polynomial, "multiplicity": multiplicity, "intervals": intervals}


def eigenvalues(w: Operator, bits: int = 32) -> list[dict[str, Any]]:
    """One linear factor per closed form, or else the square-free decomposition, with zero apart."""
    spectrum = symbolic.spectrum(w)
    are_closed = have_closed_forms(spectrum.levels)
    groups: list[dict[str, Any]] = []
    by_multiplicity: dict[int, list[Interval]] = {}
    for level, interval in zip(spectrum.levels, isolating_intervals(spectrum, bits), strict=True):
        if are_closed or level.root.coefficients == _POLYNOMIAL_OF_ZERO:
            groups.append(_group([-level.value, ONE], level.multiplicity, [interval]))
        else:
            by_multiplicity.setdefault(level.multiplicity, []).append(interval)
    if are_closed:
        return groups
    limits.CERTIFIED_EIGENVALUES.check(len(spectrum.levels))
    for multiplicity, factor in _square_free_factors(_polynomial_of_non_zero_eigenvalues(spectrum)):
        if multiplicity in by_multiplicity:
            groups.append(_group(factor, multiplicity, by_multiplicity[multiplicity]))
    return groups
