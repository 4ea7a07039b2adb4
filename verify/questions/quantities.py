"""Numbers and spectra as results hold them."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from math import isfinite
from typing import Any

from ...core.layout import Layout
from ...core.verdicts import Answer
from ...numeric.linear_algebra.spectra import Levels
from ...symbolic import Number, Spectrum, distance_squared
from ...symbolic.linear_algebra.spectra import Level, describe_level, spell_polynomial
from ...symbolic.numbers.algebraic import to_float
from ...symbolic.numbers.roots import endpoints
from ..writing.columns import plain_table
from ..writing.latex.notebooks import Typeset

_LONGEST_SHOWN = 70
_LONG_POLYNOMIAL = 2000
"""A polynomial longer than this is written once, under a name."""


@dataclass(frozen=True)
class Quantity(Typeset):
    """``value`` is exact for exact input, and a decimal for floating-point input."""

    value: str
    approx: float | None
    """``None`` if it is too large for a double."""
    digits: str | None = None

    def __str__(self) -> str:
        decimal = self.digits or (self.value if self.approx is None else f"{self.approx:.6g}")
        if len(self.value) > _LONGEST_SHOWN:
            underflows = self.approx == 0 and not self.digits
            return "≈ 0 (not 0, but within 1e-100 of it)" if underflows else f"≈ {decimal}"
        if _is_short_fraction(self.value) and not self.digits:
            return self.value
        return decimal if _is_decimal(self.value) else f"{self.value} ≈ {decimal}"


def _is_short_fraction(text: str) -> bool:
    return text.replace("/", "").lstrip("-").isdigit() and len(text) < 12


def _is_decimal(text: str) -> bool:
    return not text.strip("0123456789.e+-")


def labelled(answer: Answer, is_proved: bool) -> str:
    """An answer, with what it rests on."""
    if answer is Answer.UNKNOWN:
        return str(answer)
    return f"{answer} ({'proved' if is_proved else 'numerically, not proved'})"


def finite(value: float) -> float | None:
    return value if isfinite(value) else None


@dataclass(frozen=True, kw_only=True)
class Eigenvalue(Quantity):
    multiplicity: int


def spectrum_lines(levels: list[Eigenvalue]) -> list[str]:
    shown = levels if len(levels) <= 16 else levels[:8] + levels[-4:]
    lines = plain_table([[str(level), f"×{level.multiplicity}"] for level in shown]).splitlines() if shown else []
    return lines if len(levels) <= 16 else [*lines[:8], f"… {len(levels) - 12} more …", *lines[8:]]


def _digits(enclosure: Callable[[int], tuple[Fraction, Fraction]], digits: int | None) -> str | None:
    if digits is None:
        return None
    low, _ = enclosure(4 * digits + 64)
    return f"{Context(digits).divide(low.numerator, low.denominator):g}"


def exact_quantity(value: Number, digits: int | None = None) -> Quantity:
    return Quantity(repr(value), finite(float(value)), _digits(value.enclosure, digits))


def exact_eigenvalues(levels: list[Level], digits: int | None = None) -> tuple[list[Eigenvalue], dict[str, str]]:
    names: dict[str, str] = {}
    found = []
    for level in levels:
        root, polynomial = level.root, spell_polynomial(level.root.coefficients)
        if len(polynomial) > _LONG_POLYNOMIAL and root.degree > 2:
            value = f"root({names.setdefault(polynomial, f'p{len(names) + 1}')}, {root.index})"
        else:
            value = describe_level(level)
        precise = _digits(lambda bits, root=root: endpoints(root.ball(bits)), digits)
        found.append(Eigenvalue(value, finite(float(root)), precise, multiplicity=level.multiplicity))
    return found, {name: polynomial for polynomial, name in names.items()}


def exact_distance(levels: Spectrum, layout: Layout, digits: int | None = None) -> Quantity | None:
    """For the order as written. Where no closed form is short, the value is in the eigenvalues λ1 > λ2 > …."""
    if levels.trace != layout.output_dimension or not levels.is_positive():
        return None
    found = distance_squared(levels, layout, bits=64 + 4 * (digits or 0))
    if found.value is not None:
        return exact_quantity(found.value, digits)
    return Quantity(found.formula, to_float(found.lower), _digits(lambda _: (found.lower, found.upper), digits))


def float_quantity(value: Any, digits: int | None = None) -> Quantity:
    if digits is None:
        return Quantity(repr(float(value)), float(value))
    from ...numeric.linear_algebra.precise import context

    text = context(digits).nstr(value, digits)
    return Quantity(text, float(value), text)


def float_eigenvalues(levels: Levels, digits: int | None = None) -> list[Eigenvalue]:
    pairs = zip(levels.values, levels.multiplicities, strict=True)
    return [Eigenvalue(**vars(float_quantity(value, digits)), multiplicity=count) for value, count in pairs]
