"""Real roots by Descartes' rule of signs, with Newton steps into clusters.

FLINT's root finder iterates on all complex roots at once. Where roots nearly coincide it gains one bit a step, and it
cannot be given a limit on its work.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from flint import arb, fmpq, fmpz_poly

from ...core import limits
from .precision import working_precision


@dataclass(frozen=True)
class _Interval:
    low: fmpq
    high: fmpq
    polynomial: fmpz_poly
    """With the interval mapped to (0, 1)."""
    roots: int
    """Descartes' upper bound on their number. It is exact when it is 0 or 1, or when all roots are real."""
    zoom: int = 2
    """A Newton step may shrink the interval by this many bits."""

    @classmethod
    def of(cls, low: fmpq, high: fmpq, polynomial: fmpz_poly, zoom: int = 2) -> "_Interval":
        on_half_line = fmpz_poly(polynomial.coeffs()[::-1])(fmpz_poly([1, 1]))
        signs = [coefficient > 0 for coefficient in on_half_line.coeffs() if coefficient]
        return cls(low, high, polynomial, sum(a != b for a, b in pairwise(signs)), zoom)

    def part(self, start: int, bits: int, length: int = 1, zoom: int = 2) -> "_Interval":
        """From start/2^bits to (start + length)/2^bits of the way through."""
        degree, cell = self.polynomial.degree(), (self.high - self.low) / 2**bits
        scaled = fmpz_poly([c << bits * (degree - k) for k, c in enumerate(self.polynomial.coeffs())])
        moved = scaled if (start, length) == (0, 1) else scaled(fmpz_poly([start, length]))
        return _Interval.of(self.low + start * cell, self.low + (start + length) * cell, moved, zoom)

    def split(self) -> list["_Interval"]:
        """Smaller intervals with the same roots, in ascending order."""
        value, slope = self.polynomial[0], self.polynomial[1]
        if slope and self.zoom > 2:
            # Seen from outside, a cluster is one multiple root: take Newton's step for that multiplicity.
            centre = int((-self.roots * value << self.zoom) // slope)
            start = min(max(centre - 1, 0), 2**self.zoom - 3)
            inner = self.part(start, self.zoom, 3, 2 * self.zoom)
            # The counts of disjoint parts add up to no more than the whole's, so nothing lies outside.
            if inner.roots == self.roots:
                return [inner]
        halves = [half for half in (self.part(0, 1), self.part(1, 1)) if half.roots]
        if len(halves) > 1:
            return halves
        # The roots stayed together, so they may be a cluster: allow a Newton step next.
        return [replace(half, zoom=max(3, self.zoom // 2)) for half in halves]

    def is_narrow(self, bits: int) -> bool:
        return (self.high - self.low) * 2**bits <= abs(self.low + self.high)


def _whole(coefficients: tuple[int, ...]) -> _Interval:
    """An interval around 0 that holds all real roots."""
    top, degree = coefficients[-1].bit_length(), len(coefficients) - 1
    # Fujiwara's bound on the roots, rounded up to a power of 2.
    exponent = 2 + max((c.bit_length() - top + 1) // (degree - k) for k, c in enumerate(coefficients[:-1]) if c)
    # p(2^exponent · x), times a power of 2 that keeps its coefficients whole.
    shifts = [exponent * k - min(0, exponent * degree) for k in range(degree + 1)]
    scaled = fmpz_poly([c << shift for c, shift in zip(coefficients, shifts, strict=True)])
    return _Interval.of(-(fmpq(2) ** exponent), fmpq(2) ** exponent, scaled(fmpz_poly([-1, 2])))


@lru_cache(maxsize=64)
def _intervals(coefficients: tuple[int, ...], cluster_bits: int | None) -> list[_Interval]:
    """Each holds one root, or several that agree to this many bits."""
    if cluster_bits and cluster_bits > 64:
        waiting = _intervals(coefficients, max(64, cluster_bits // 2))[::-1]
    else:
        waiting = [_whole(coefficients)]
    found, work = [], 0
    while waiting:
        interval = waiting.pop()
        if interval.roots == 1:
            found.append(replace(interval, polynomial=fmpz_poly()))  # It is never split again, and it is large.
        elif interval.roots and cluster_bits and interval.is_narrow(cluster_bits):
            found.append(interval)
        elif interval.roots:
            work += len(coefficients) ** 2 * interval.polynomial.height_bits()
            limits.ROOT_WORK.check(work)
            waiting += interval.split()[::-1]
    return found


def _refined(polynomial: fmpz_poly, low: fmpq, high: fmpq, bits: int) -> tuple[fmpq, fmpq]:
    """Secant steps on a grid that gets finer as they succeed, around the interval's one root."""
    at_low, at_high, zoom = _value(polynomial, low), _value(polynomial, high), 2
    while (high - low) * 2**bits > abs(low + high):
        with working_precision(zoom + 16):
            guess = (at_low / (at_low - at_high) * 2**zoom + 0.5).mid().floor().unique_fmpz()
        cell, rises = (high - low) / 2**zoom, at_high > 0
        point = low + min(max(int(guess), 1), 2**zoom - 1) * cell
        # Try the grid point nearest to the secant's zero, then its neighbour on the side of the root.
        for _ in range(2):
            if low < point < high:
                value = _value(polynomial, point, zoom)
                if (value > 0) == rises:
                    high, at_high, point = point, value, point - cell
                else:
                    low, at_low, point = point, value, point + cell
        is_caught = high - low == cell
        zoom = 2 * zoom if is_caught else max(1, zoom // 2)
    return low, high


def _value(polynomial: fmpz_poly, point: fmpq, zoom: int = 2) -> arb:
    """With its sign certain, and enough correct bits for the next secant step."""
    bits = 64 + 2 * (polynomial.degree() + point.height_bits() + zoom)
    while True:
        with working_precision(bits):
            value = polynomial(arb(point))
        if value.rel_accuracy_bits() > 2 * zoom + 8:
            return value
        bits *= 2


def real_balls(coefficients: tuple[int, ...], bits: int, all_real: bool = False) -> list[arb]:
    """In ascending order. The polynomial is irreducible and not linear, so no interval ends at a root.

    If all its roots are known to be real, those that agree to this precision share a ball, and need no separating.
    """
    polynomial, balls = fmpz_poly(list(coefficients)), []
    for interval in _intervals(coefficients, max(64, bits) if all_real else None):
        low, high = interval.low, interval.high
        if interval.roots == 1:
            low, high = _refined(polynomial, low, high, bits)
        with working_precision(bits + 8):
            balls += [arb(low).union(arb(high))] * interval.roots
    return balls
