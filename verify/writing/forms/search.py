"""What the searches for kets and for operators share: the noise, the budget, and the splitting into factors."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from math import copysign
from typing import NamedTuple

import numpy as np

from ....core.errors import LimitError
from ....core.layout import Layout
from ....symbolic import Number, number
from ....symbolic.numbers.algebraic import I, root_of_unity
from ....symbolic.numbers.recognition import closed_form
from .tree import Form, Sum, Weight

_SAMPLES = 48
_ROUNDED_PENALTY = 4
"""A form with rounded weights counts as so many times longer, so that a closed one is preferred."""
_PHASES = 48
_PLAIN_DENOMINATOR = 720
_MOST_ENTRIES = 1_000_000
_MOST_BRANCHES = 240
_MOST_RADICALS = 40


class Fit(NamedTuple):
    """An array is this multiple of the form's value."""

    scale: complex
    form: Form
    ratios: tuple[complex, ...] = ()
    """The weights of a sum, before they were rounded."""

    def times(self, factor: complex) -> "Fit":
        return self._replace(scale=self.scale * factor)

    @property
    def summands(self) -> list["Fit"]:
        terms = zip(self.ratios, self.form.children, strict=False)
        return [Fit(self.scale * ratio, term) for ratio, term in terms] or [self]


@dataclass
class Budget:
    """Counted work. Unlike a clock, it gives the same form on every machine."""

    left: int

    def spend(self, cost: int = 1) -> bool:
        """Whether there was any left."""
        self.left -= cost
        return self.left + cost > 0


@dataclass
class Search:
    layout: Layout
    noise: float
    """Entries that differ by less are equal."""
    splits_wires: bool = True
    matrices: Budget = field(default_factory=lambda: Budget(_MOST_ENTRIES))
    branches: Budget = field(default_factory=lambda: Budget(_MOST_BRANCHES))
    radicals: Budget = field(default_factory=lambda: Budget(_MOST_RADICALS))
    _weights: dict[complex, Weight] = field(default_factory=dict)

    def affords(self, matrix: np.ndarray) -> bool:
        """A small matrix takes longer than its size says, and a large one may still be looked at a few times."""
        return self.matrices.spend(min(max(matrix.size, _MOST_ENTRIES // 200), _MOST_ENTRIES // 16))

    def support(self, array: np.ndarray) -> np.ndarray:
        return np.abs(array) > self.noise

    def agree(self, first: np.ndarray, second: np.ndarray | complex) -> bool:
        return bool(np.abs(first - second).max() <= 4 * self.noise)

    def weight(self, value: complex, unit: complex = 1) -> Weight:
        """Of value/unit, both of which are known to within the noise."""
        ratio = complex(value / unit)
        key = complex(np.round(ratio, 12))
        if key not in self._weights:
            self._weights[key] = self._recognised(ratio, self.noise * (1 + abs(ratio)) / abs(unit))
        return self._weights[key]

    def _recognised(self, value: complex, error: float) -> Weight:
        is_plain = abs(value - np.round(value * _PLAIN_DENOMINATOR) / _PLAIN_DENOMINATOR) <= error
        closed = _closed(value, error) if is_plain or self.radicals.spend() else None
        if closed is not None:
            return Weight(closed)
        real, imaginary = (Fraction(f"{part:.6g}") if abs(part) > error else 0 for part in (value.real, value.imag))
        return Weight(number(real) + I * imaginary, is_decimal=True)

    def added(self, terms: Sequence[Fit]) -> Fit:
        if len(terms) == 1:
            return terms[0]
        unit = terms[0].scale
        form = Sum(tuple((self.weight(term.scale, unit), term.form) for term in terms))
        return Fit(unit, form, tuple(term.scale / unit for term in terms))

    def factors(self, tensor: np.ndarray) -> list[tuple[list[int], np.ndarray]]:
        """The finest split into a tensor product: groups of axes, each with its slice through the largest entry."""
        pivot = np.unravel_index(np.abs(tensor).argmax(), tensor.shape)
        for group in self._likely_groups(tensor, np.array(pivot)):
            others = [axis for axis in range(tensor.ndim) if axis not in group]
            first, rest = (
                tensor[tuple(slice(None) if axis in kept else pivot[axis] for axis in range(tensor.ndim))]
                for kept in (group, others)
            )
            if self.agree(tensor.transpose(group + others), np.multiply.outer(first / tensor[pivot], rest)):
                return [(group, first), *(([others[k] for k in axes], part) for axes, part in self.factors(rest))]
        return [(list(range(tensor.ndim)), tensor)]

    def _likely_groups(self, tensor: np.ndarray, pivot: np.ndarray) -> list[list[int]]:
        """Those that hold axis 0 and split off on a sample of the entries, smallest first."""
        entries, occupied = tensor.ravel(), np.flatnonzero(self.support(tensor))
        sample = np.random.default_rng(0).choice(occupied, _SAMPLES) if len(occupied) > _SAMPLES else occupied
        strides = np.cumprod((1, *tensor.shape[:0:-1]))[::-1]
        steps = (np.transpose(np.unravel_index(sample, tensor.shape)) - pivot) * strides
        masks = (np.arange(1, 2**tensor.ndim - 1, 2)[:, None] >> np.arange(tensor.ndim)) & 1
        centre, moves = pivot @ strides, masks @ steps.T
        predicted = entries[centre + moves] * entries[sample - moves] / entries[centre]
        passed = masks[np.abs(predicted - entries[sample]).max(axis=1, initial=0) <= 4 * self.noise]
        return sorted((np.flatnonzero(mask).tolist() for mask in passed), key=len)


def product_scale(tensor: np.ndarray, factors: Sequence[Fit]) -> complex:
    """Each factor is a slice through the largest entry, so all but one count that entry once too often."""
    pivot = tensor.flat[np.abs(tensor).argmax()]
    return complex(pivot * np.prod([factor.scale / pivot for factor in factors]))


def shortest(fits: Iterable[Fit | None]) -> Fit | None:
    def cost(fit: Fit) -> int:
        return fit.form.length * (_ROUNDED_PENALTY if fit.form.is_decimal else 1)

    return min(filter(None, fits), key=cost, default=None)


def _closed_real(value: float, error: float) -> Number | None:
    found = closed_form(value, error)
    if found is None and error < 1e-9:
        square = closed_form(value * value, 2 * abs(value) * error)
        if square and square.bits < 12:
            return square.sqrt() * int(copysign(1, value))
    return found


def _closed(value: complex, error: float) -> Number | None:
    with suppress(LimitError):
        real, imaginary = _closed_real(value.real, error), _closed_real(value.imag, error)
        if real is not None and imaginary is not None and real.field.degree * imaginary.field.degree <= 4:
            return real + I * imaginary
        steps = round(float(np.angle(value)) / (2 * np.pi) * _PHASES)
        if error < 1e-6 and abs(abs(value) * np.exp(2j * np.pi * steps / _PHASES) - value) <= error:
            size = closed_form(abs(value), error)
            return size and size * root_of_unity(steps, _PHASES)
    return None
