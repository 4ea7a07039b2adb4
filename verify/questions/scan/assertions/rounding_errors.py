"""The independent ways in which the rounding of its decimals can have moved a written matrix."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from scipy import sparse

from .....core.errors import LimitError
from .....symbolic import Operator, WeylSum
from ....reading.expressions.equation.agreement import WrittenSide
from ....reading.expressions.rounded_sides import Nudges

Columns = Any
"""A sparse array. Each column is a matrix, flattened row by row."""

_ENTRIES_READ_AGAIN = 5000
_FEWEST_READINGS = 8
"""A formula is read again until so many entries are computed, and at least so often."""


def flattened(operator: Operator) -> np.ndarray:
    return operator.to_dense().matrix.to_numpy().astype(complex).ravel()


def one_for_each_entry(matrix: np.ndarray) -> Columns:
    """Of a flattened matrix. The real and the imaginary part of an entry are written, and rounded, apart."""
    parts = np.concatenate([np.real(matrix), 1j * np.imag(matrix)])
    (used,) = np.nonzero(parts)
    return sparse.csc_array((parts[used], (used % len(matrix), np.arange(len(used)))), shape=(len(matrix), len(used)))


def _one_for_each_term(move: Operator) -> Columns:
    terms = [WeylSum(move.layout, {string: value}) for string, value in move.to_sum().terms.items()]
    return sparse.csc_array(np.column_stack([flattened(term) for term in terms]))


class RoundingErrors:
    """Decimals are moved and the formula is read again, so that prefactors and brackets weigh them as they should."""

    def __init__(self, operator: Operator, side: WrittenSide, decimals: Sequence[str]) -> None:
        self._operator, self._side, self._times_written = operator, side, Counter(decimals)
        self._readings_left = max(_FEWEST_READINGS, _ENTRIES_READ_AGAIN // operator.layout.dimension**2)

    def of(self, units: Nudges) -> list[Columns]:
        """A column for each error, of the size that one unit in the last place of its decimal gives it."""
        alike: dict[Fraction, list[str]] = {}
        for decimal, unit in units.items():
            alike.setdefault(unit, []).append(decimal)
        return [columns for unit, decimals in alike.items() for columns in self._of_group(decimals, unit)]

    def _of_group(self, decimals: list[str], unit: Fraction) -> Iterator[Columns]:
        """A table is moved all at once. Any other group is halved, down to single decimals."""
        move = self._move(decimals, unit)
        if not move:
            return
        if self._is_a_table(decimals, move):
            yield _one_for_each_term(move) if self._side.is_in_terms else one_for_each_entry(flattened(move))
        elif len(decimals) == 1:
            yield sparse.csc_array(flattened(move)[:, None])
        else:
            yield from self._of_group(decimals[::2], unit)
            yield from self._of_group(decimals[1::2], unit)

    def _move(self, decimals: list[str], unit: Fraction) -> Operator:
        self._readings_left -= 1
        if self._readings_left < 0:
            raise LimitError("It has too many decimals to follow their rounding.")
        nudged = self._side.nudged(dict.fromkeys(decimals, unit))
        return nudged.terms.get((), self._operator * 0) - self._operator

    def _is_a_table(self, decimals: list[str], move: Operator) -> bool:
        """Each decimal is a coefficient of its own, as in 0.35 XX − 0.35 YY and unlike in 0.35 (XX − YY)."""
        if self._side.is_in_terms:
            sizes = np.abs([complex(value) for value in move.to_sum().terms.values()])
        else:
            sizes = np.abs(one_for_each_entry(flattened(move)).data)
        times_written = sum(self._times_written[decimal] for decimal in decimals)
        # All must weigh alike, but for powers of ten, as in 1.25 × 10⁻³. A decimal prefactor would not.
        decades = np.log10(sizes / sizes[:1])
        return 0 < len(sizes) <= times_written and bool(np.allclose(decades, decades.round()))


def errors_of_the_rest(errors: Sequence[Columns], size: int, unit: float) -> Columns:
    """For the real and imaginary parts of entries that no decimal moves, such as a 0 or a 1."""
    moved = np.zeros(size, complex)
    for columns in errors:
        moved = moved + abs(columns.real).sum(axis=1) + 1j * abs(columns.imag).sum(axis=1)
    return one_for_each_entry(unit * ((np.real(moved) == 0) + 1j * (np.imag(moved) == 0)))
