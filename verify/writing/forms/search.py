"""What the searches for kets and for operators share: the noise, the budget, and the splitting into factors."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ....core.layout import Layout
from ..latex.wires import Wires
from .form import Form, Sum, Weight
from .weights import closed_weight, is_plain_fraction, rounded_weight

_SAMPLES = 48
_ROUNDED_PENALTY = 4
"""A form with rounded weights counts as so many times longer, so that a closed one is preferred."""
_LEAST_MATRIX_COST, _MOST_MATRIX_COST = 5_000, 62_500
"""In entries. A small matrix takes longer than its size says, and a large one may still be looked at a few times."""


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
    """The work that is left. It is counted, since a clock would give another form on another machine."""

    entries: int = 1_000_000
    """Of the matrices that are looked at."""
    branches: int = 240
    """Of the controls that are tried in kets."""
    radicals: int = 40
    """Weights that are no plain fraction, for which a closed form is sought."""

    def spend(self, kind: Literal["entries", "branches", "radicals"], cost: int = 1) -> bool:
        """Whether there was any left."""
        left = getattr(self, kind)
        setattr(self, kind, left - cost)
        return left > 0

    def spend_on(self, matrix: np.ndarray) -> bool:
        return self.spend("entries", min(max(matrix.size, _LEAST_MATRIX_COST), _MOST_MATRIX_COST))

    @contextmanager
    def half_the_branches(self) -> Iterator[None]:
        """The other half is kept, so that later kets have their turn."""
        reserve = self.branches // 2
        self.branches -= reserve
        yield
        self.branches = max(self.branches, 0) + reserve


@dataclass
class Search:
    layout: Layout
    noise: float
    """Entries that differ by less are equal."""
    splits_wires: bool = True
    allows_kets: bool = True
    allows_rules: bool = True
    allows_tables: bool = True
    """Strings, a small matrix or a list of entries."""
    budget: Budget = field(default_factory=Budget)
    _weights: dict[complex, Weight] = field(default_factory=dict)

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
        is_affordable = is_plain_fraction(value, error) or self.budget.spend("radicals")
        closed = closed_weight(value, error) if is_affordable else None
        return Weight(rounded_weight(value, error), is_decimal=True) if closed is None else Weight(closed)

    def added(self, terms: Sequence[Fit]) -> Fit:
        if len(terms) == 1:
            return terms[0]
        unit = terms[0].scale
        form = Sum(tuple((self.weight(term.scale, unit), term.form) for term in terms))
        return Fit(unit, form, tuple(term.scale / unit for term in terms))

    def factors(self, tensor: np.ndarray) -> list[tuple[list[int], np.ndarray]]:
        """The finest split into a tensor product: groups of axes, each with its slice through the largest entry."""
        pivot = tuple(map(int, np.unravel_index(np.abs(tensor).argmax(), tensor.shape)))
        for group in self._likely_groups(tensor, np.array(pivot)):
            others = [axis for axis in range(tensor.ndim) if axis not in group]
            first, rest = _slice_through(tensor, pivot, group), _slice_through(tensor, pivot, others)
            if self.agree(tensor.transpose(group + others), np.multiply.outer(first / tensor[pivot], rest)):
                return [(group, first), *(([others[k] for k in axes], part) for axes, part in self.factors(rest))]
        return [(list(range(tensor.ndim)), tensor)]

    def _likely_groups(self, tensor: np.ndarray, pivot: np.ndarray) -> list[list[int]]:
        """Those that hold axis 0 and split off on a sample of the entries, smallest first.

        If T = A ⊗ B and the pivot is (p, q), then T[a, b] = T[a, q] T[p, b] / T[p, q].
        """
        entries, occupied = tensor.ravel(), np.flatnonzero(self.support(tensor))
        sample = np.random.default_rng(0).choice(occupied, _SAMPLES) if len(occupied) > _SAMPLES else occupied
        strides = np.cumprod((1, *tensor.shape[:0:-1]))[::-1]
        steps = (np.transpose(np.unravel_index(sample, tensor.shape)) - pivot) * strides
        # A row for each group, with a 1 for each of its axes.
        masks = (np.arange(1, 2**tensor.ndim - 1, 2)[:, None] >> np.arange(tensor.ndim)) & 1
        centre, moves = pivot @ strides, masks @ steps.T
        predicted = entries[centre + moves] * entries[sample - moves] / entries[centre]
        passed = masks[np.abs(predicted - entries[sample]).max(axis=1, initial=0) <= 4 * self.noise]
        return sorted((np.flatnonzero(mask).tolist() for mask in passed), key=len)


def _slice_through(tensor: np.ndarray, pivot: Sequence[int], axes: list[int]) -> np.ndarray:
    return tensor[tuple(slice(None) if axis in axes else pivot[axis] for axis in range(tensor.ndim))]


@dataclass
class Block:
    """A matrix on some wires, for which a form is sought."""

    search: Search
    matrix: np.ndarray
    wires: Wires
    mixing_depth: int = 4
    """How many more mixtures may be nested in it."""

    @cached_property
    def is_diagonal(self) -> bool:
        return self.search.support(self.matrix).sum() == self.search.support(self.matrix.diagonal()).sum()

    @cached_property
    def eigensystem(self) -> tuple[np.ndarray, np.ndarray]:
        return np.linalg.eigh(self.matrix)

    @property
    def gap(self) -> float:
        """Eigenvalues that differ by less are equal."""
        return self.search.noise * len(self.matrix) ** 0.5


def product_scale(tensor: np.ndarray, factors: Sequence[Fit]) -> complex:
    """Each factor is a slice through the largest entry, so all but one count that entry once too often."""
    pivot = tensor.flat[np.abs(tensor).argmax()]
    return complex(pivot * np.prod([factor.scale / pivot for factor in factors]))


def shortest(fits: Iterable[Fit | None]) -> Fit | None:
    def cost(fit: Fit) -> int:
        return fit.form.length * (_ROUNDED_PENALTY if fit.form.is_decimal else 1)

    return min(filter(None, fits), key=cost, default=None)
