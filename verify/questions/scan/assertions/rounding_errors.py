"""The independent ways in which the rounding of its decimals can have moved a written matrix."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from .....core.errors import InputError, LimitError
from .....symbolic import Operator, WeylSum
from ....reading.expressions.equation.agreement import WrittenSide
from ....reading.expressions.rounded_sides import Nudges

Columns = Any
"""A sparse array. Each column is a matrix, flattened row by row."""

_PRINTOUT = 24
"""A table of more decimals than this is taken for a printout, which has no roots or squares."""
_ENTRIES_READ_AGAIN = 5000
_FEWEST_READINGS = 6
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


def _largest(columns: Columns) -> float:
    return float(np.abs(columns.data).max(initial=0))


def _is_plain(decimal: str) -> bool:
    """As 0.01 and the 0.7 of 0.7·10^{-6} are, and 0.10 and 0.03 are not."""
    shape = Decimal(decimal).as_tuple()
    return shape.digits == (1,) or (len(shape.digits) <= 2 and shape.exponent == -1)


class Source(NamedTuple):
    """Some decimals, and what one unit in their last place does to the matrix."""

    decimals: tuple[str, ...]
    columns: Columns
    """One for each error that may vary on its own."""
    is_a_table: bool


class RoundingErrors:
    """Decimals are moved and the formula is read again, so that prefactors and brackets weigh them as they should."""

    def __init__(self, operator: Operator, side: WrittenSide, decimals: Sequence[str]) -> None:
        self._operator, self._side, self._times_written = operator, side, Counter(decimals)
        self._size = operator.layout.dimension**2
        self._moves: dict[frozenset[tuple[str, Fraction]], Operator | None] = {}

    def certain(self, units: Nudges) -> list[Columns]:
        """The errors that decimals with these last places do have. Outside a table, a plain one is meant exactly."""
        sources = [each for each in self._sources(units) if each.is_a_table or not _is_plain(each.decimals[0])]
        return self._errors(sources, units)

    def possible(self, units: Nudges, unit_of_the_rest: Fraction) -> list[Columns]:
        """Those, and the ones that it would be rash to rule out."""
        sources = self._sources(units)
        errors = self._errors(sources, units)
        everywhere = np.full(self._size, 1 + 1j)
        # Equal digits in two places may stand for two numbers, which cannot be moved apart.
        repeated = [each for each in sources if not each.is_a_table and self._times_written[each.decimals[0]] > 1]
        spread = sum(_largest(each.columns) for each in repeated)
        # An entry without a decimal, such as a 0 or a 1, may have been rounded like its neighbours.
        moved = np.zeros(self._size, complex)
        for columns in errors:
            moved += abs(columns.real).sum(axis=1) + 1j * abs(columns.imag).sum(axis=1)
        unmoved = (np.real(moved) == 0) + 1j * (np.imag(moved) == 0)
        unit = float(min(unit_of_the_rest, max(map(_largest, errors), default=0)))
        return [*errors, one_for_each_entry(spread * everywhere + unit * unmoved)]

    def _errors(self, sources: Sequence[Source], units: Nudges) -> list[Columns]:
        errors = [source.columns for source in sources]
        if all(source.is_a_table for source in sources) and self._times_written.total() > _PRINTOUT:
            return errors
        return [*errors, *self._curvature(sources, units)]

    def _sources(self, units: Nudges) -> list[Source]:
        alike: dict[Fraction, list[str]] = {}
        for decimal, unit in units.items():
            alike.setdefault(unit, []).append(decimal)
        return [source for unit, decimals in alike.items() for source in self._of_group(tuple(decimals), unit)]

    def _of_group(self, decimals: tuple[str, ...], unit: Fraction) -> Iterator[Source]:
        """A table is moved all at once. Any other group is halved, down to single decimals."""
        move = self._move(dict.fromkeys(decimals, unit))
        if move and self._is_a_table(decimals, move):
            columns = _one_for_each_term(move) if self._side.is_in_terms else one_for_each_entry(flattened(move))
            yield Source(decimals, columns, is_a_table=True)
        elif len(decimals) > 1:
            yield from self._of_group(decimals[::2], unit)
            yield from self._of_group(decimals[1::2], unit)
        elif move:
            yield Source(decimals, sparse.csc_array(flattened(move)[:, None]), is_a_table=False)

    def _is_a_table(self, decimals: tuple[str, ...], move: Operator) -> bool:
        """Each decimal is a coefficient of its own, as in 0.35 XX − 0.35 YY and unlike in 0.35 (XX − YY)."""
        if self._side.is_in_terms:
            sizes = np.abs([complex(value) for value in move.to_sum().terms.values()])
        else:
            sizes = np.abs(one_for_each_entry(flattened(move)).data)
        if len(sizes) != sum(self._times_written[decimal] for decimal in decimals) or not sizes.all():
            return False
        # All must weigh alike, but for powers of ten, as in 1.25 × 10⁻³. A decimal prefactor would not.
        decades = np.log10(sizes / sizes[0])
        return bool(np.allclose(decades, decades.round()))

    def _curvature(self, sources: Sequence[Source], units: Nudges) -> Iterator[Columns]:
        """In a product or under a root, half a unit does not make half the move. This allows for the difference."""
        nudges = {decimal: units[decimal] for source in sources for decimal in source.decimals}
        whole, half = self._move(nudges), self._move({decimal: unit / 2 for decimal, unit in nudges.items()})
        if whole is not None and half is not None:
            yield one_for_each_entry(4 * flattened(whole - half * 2))

    def _move(self, nudges: Nudges) -> Operator | None:
        """``None`` if the formula cannot be read then. So the 0.25 of cos(0.25 π) counts as exact."""
        key = frozenset(nudges.items())
        if key not in self._moves:
            if len(self._moves) >= max(_FEWEST_READINGS, _ENTRIES_READ_AGAIN // self._size):
                raise LimitError("It is none exactly, and has too many decimals to follow their rounding.")
            try:
                self._moves[key] = self._side.nudged(nudges).terms.get((), self._operator * 0) - self._operator
            except InputError:
                self._moves[key] = None
        return self._moves[key]
