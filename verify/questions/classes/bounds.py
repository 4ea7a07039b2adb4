"""A quantity between two bounds, as results report it."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from math import inf, nextafter

from ....symbolic import Number


def _outward(bound: Fraction, towards: float) -> float:
    near = float(bound)
    return near if Fraction(near) == bound or (near < bound) == (towards < 0) else nextafter(near, towards)


def _are_close(low: float, high: float) -> bool:
    return high - low < 1e-3 * max(1.0, abs(low))


@dataclass(frozen=True)
class Bounds:
    """They round outward. For exact input they are proved, and ``exact`` holds them unrounded."""

    lower: float = 0.0
    upper: float | None = None
    approx: float | None = None
    value: str | None = None
    """The closed form, where the two bounds meet."""
    exact: list[str | None] | None = None

    @classmethod
    def of_exact(cls, low: Number, high: Number | None) -> "Bounds":
        if high is None:
            return cls(_outward(low.enclosure()[0], -inf), exact=[repr(low), None])
        ends = _outward(low.enclosure()[0], -inf), _outward(high.enclosure()[1], inf)
        middle = float((low + high) / 2) if _are_close(*ends) else None
        return cls(*ends, middle, repr(low) if low == high else None, [repr(low), repr(high)])

    @classmethod
    def of_floats(cls, low: float, high: float) -> "Bounds":
        """Bounds that have met may cross in the last digit."""
        low, high = sorted((float(low), float(high)))
        return cls(low, high, (low + high) / 2 if _are_close(low, high) else None)

    def _decimals(self, digits: int = 9) -> tuple[Decimal, Decimal | None]:
        low = Context(digits, ROUND_FLOOR).create_decimal(self.lower)
        return low, None if self.upper is None else Context(digits, ROUND_CEILING).create_decimal(self.upper)

    def __str__(self) -> str:
        if self.value is not None:
            return self.value if self.value.isdigit() else f"{self.value} ≈ {self.approx:.9g}"
        if self.lower == self.upper == 0:
            return "0"
        low, high = self._decimals()
        return f"at least {low:g}" if high is None else f"from {low:g} to {high:g}"
