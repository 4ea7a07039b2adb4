"""Chains that end with memory: the majorization bound, and processes built by carrying weight from row to row.

A layout here has no trivial wire inside, and the order is that as written. docs/proofs.md has the arguments.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import prod
from typing import TypeAlias

from ...core.errors import LimitError
from ...core.layout import Layout
from ...core.sequences import LONGEST, Link, find_sequence
from ..linear_algebra.matrices import Matrix
from ..linear_algebra.spectra import Spectrum, have_closed_forms
from ..numbers.algebraic import ZERO, Number, common_field, number, total
from ..numbers.roots import endpoints
from .bridges import final_memory, links, memory_vectors, ordered_eigenbasis

Form: TypeAlias = Counter[int]
"""A sum of distinct eigenvalues with whole coefficients. Equal terms cancel before any interval is taken."""

BITS = 64
"""Eigenvalues without a closed form are known here to within 2^−BITS. A certificate needs finer intervals."""
_MOST_DEGREE = 8


def largest_sum(layout: Layout, count: int) -> int:
    """The most that ``count`` eigenvalues of K add up to, in an ordered process K ⊗ 1."""
    weights = Counter({count: 1})  # The bound so far is Σ weight · (the sum of the ``taken`` largest eigenvalues).
    for sent, received in reversed(links(layout)):
        earlier: Counter[int] = Counter()
        for taken, weight in weights.items():
            whole, rest = divmod(taken * received, sent)
            earlier += Counter({whole: weight * (sent - rest), whole + 1: weight * rest})
        weights = earlier
    return sum(weight for taken, weight in weights.items() if taken)


def _combined(*terms: tuple[int, Form]) -> Form:
    """Σ factor · form."""
    form: Form = Counter()
    for factor, term in terms:
        form.update({level: factor * count for level, count in term.items()})
    return form


def _groups(values: Sequence[Form], size: int) -> list[Sequence[Form]]:
    return [values[start : start + size] for start in range(0, len(values), size)]


def _sum(values: Sequence[Form]) -> Form:
    return _combined(*((1, value) for value in values))


@dataclass(frozen=True)
class _Rotation:
    """Leaves ``carry`` on the next row, out of the values ``first`` and ``second``."""

    places: tuple[int | None, int]
    """Among the row's fresh values. ``None`` is the carry that came in."""
    first: Form
    second: Form
    carry: Form


@dataclass(frozen=True)
class Chain:
    """A spectrum whose multiplicities the last output dimension divides, on a layout whose chain has memory."""

    eigenvalues: Spectrum
    layout: Layout

    @cached_property
    def _bounds(self) -> list[tuple[Number, Number]]:
        """Below and above each distinct eigenvalue. They are equal where it is known exactly."""
        levels = self.eigenvalues.levels
        if have_closed_forms(levels):
            return [(level.value, level.value) for level in levels]
        bounds = []
        for level in levels:
            low, high = endpoints(level.root.ball(4 * BITS))
            is_zero = level.root.coefficients == (0, 1)
            margin = 0 if is_zero else Fraction(1, 2**BITS)
            bounds.append((number(low - margin), number(high + margin)))
        return bounds

    def _least(self, form: Form) -> Number:
        """A lower bound on its value."""
        least = ZERO
        for level, count in form.items():
            low, high = self._bounds[level]
            if count:
                least += (low if count > 0 else high) * count
        return least

    def _descends(self, *forms: Form) -> bool:
        """Whether each is surely at least the next."""
        return all(self._least(_combined((1, a), (-1, b))).sign() >= 0 for a, b in pairwise(forms))

    def excess(self) -> tuple[int, int] | None:
        """How many of the largest eigenvalues surely add up to more than is allowed, and what is allowed."""
        b, count, reached = self.layout.last_output(), 0, ZERO
        for level, (low, _) in zip(self.eigenvalues.levels, self._bounds, strict=True):
            count, reached = count + level.multiplicity, reached + low * level.multiplicity
            allowed = b * largest_sum(self.layout, count // b)
            if (reached - allowed).sign() > 0:
                return count, allowed
        return None

    @cached_property
    def _start(self) -> Layout:
        """The most agents, from the first on, that end without memory."""
        starts = (Layout((*self.layout.dims[:end], 1)) for end in range(len(self.layout.dims) - 1, 0, -2))
        return next(start for start in starts if final_memory(start) == 1)

    @property
    def _links(self) -> list[Link]:
        """Those that follow the start."""
        return links(self.layout)[self._start.agents - 1 :]

    def _rotations(self, group: Sequence[Form], sent: int, received: int) -> Iterator[_Rotation]:
        """One for each row but the last; they end early if a carry is out of range. All values are times ``sent``.

        Every row must add up to the same share. It gets the carry and its fresh values, and passes the surplus on.
        A rotation of two values can leave any carry that lies between them.
        """
        share, scaled = _sum(group), [_combined((sent, value)) for value in group]
        carry = scaled[0]
        entangled = 1  # How many rows the carry's eigenvector spans. Each needs a column of its own.
        for fresh in _groups(scaled[1:], received)[: sent - 1]:
            before, carry = carry, _combined((1, carry), (1, _sum(fresh)), (-1, share))
            least = [self._least(value) for value in fresh]
            low, *_, high = sorted(range(received), key=least.__getitem__)
            if self._descends(fresh[high], carry, fresh[low]):
                entangled = 2
                yield _Rotation((high, low), fresh[high], fresh[low], carry)
                continue
            # No two fresh values enclose the new carry, so one of them is rotated with the old carry.
            entangled += 1
            if entangled > received:
                return
            if self._descends(before, carry, fresh[low]):
                yield _Rotation((None, low), before, fresh[low], carry)
            elif self._descends(fresh[high], carry, before):
                yield _Rotation((None, high), before, fresh[high], carry)
            else:
                return

    def _stages(self, sequence: Sequence[int]) -> Iterator[tuple[Link, list[Sequence[Form]]]]:
        """From the last link back: the groups of values, whose sums are the values of the link before."""
        values = [Counter([level]) for level in sequence]
        for link in reversed(self._links):
            groups = _groups(values, prod(link))
            yield link, groups
            values = list(map(_sum, groups))

    def carries(self, sequence: Sequence[int]) -> bool:
        """Whether every group of this sequence of eigenvalues has all the rotations that it needs."""
        return all(
            sent <= received or len(list(self._rotations(group, sent, received))) == sent - 1
            for (sent, received), groups in self._stages(sequence)
            for group in groups
        )

    @cached_property
    def sequence(self) -> list[int] | None:
        """The eigenvalues of K, by their place among the distinct ones, in a sequence that the chain carries."""
        b, levels = self.layout.last_output(), self.eigenvalues.levels
        if self.layout.dimension > b * LONGEST:
            return None
        owners = [k for k, level in enumerate(levels) for _ in range(level.multiplicity // b)]
        rough = [float(level.root) for level in levels]
        hint = find_sequence(tuple(rough[k] for k in owners), tuple(self._links))
        if hint is None or sorted(hint) != list(range(len(owners))):
            return None
        found = [owners[place] for place in hint]
        return found if self.carries(found) else None

    def _value(self, form: Form) -> Number:
        return total(self.eigenvalues.levels[level].value * count for level, count in form.items() if count)

    def _sine_and_cosine(self, rotation: _Rotation) -> tuple[Number, Number]:
        """Of the angle for which carry = sin² · first + cos² · second."""
        second = self._value(rotation.second)
        spread = self._value(rotation.first) - second
        squared_sine = (self._value(rotation.carry) - second) / spread if spread else ZERO
        return squared_sine.sqrt(), (1 - squared_sine).sqrt()

    def _group_basis(self, group: Sequence[Form], sent: int, received: int, roots: list[Number]) -> Matrix:
        """Column k is the eigenvector of the group's value k. ``roots`` gathers the radicals of all groups."""
        size = sent * received
        if sent <= received:
            return memory_vectors([(sent, received)]) / number(sent).sqrt()
        cells = {0: 0}  # For each value placed so far, its basis state: row · received + column.
        column, turns = 0, Matrix.identity(size)
        for row, rotation in enumerate(self._rotations(group, sent, received)):
            first, second = rotation.places
            start = 1 + row * received  # Of the row's fresh values, in the group.
            if first is not None:
                column = (column - 1) % received
                cells[start + first] = row * received + column
            here = row * received + column
            column = (column + 1) % received
            there = cells[start + second] = (row + 1) * received + column
            sine, cosine = self._sine_and_cosine(rotation)
            roots += [sine, cosine]
            if common_field(roots).degree > _MOST_DEGREE:
                raise LimitError("The exact twin needs too many square roots.")
            turn = {(here, here): cosine, (there, there): cosine, (there, here): sine, (here, there): -sine}
            turns = Matrix.sparse({(k, k): 1 for k in range(size)} | turn, (size, size)) @ turns
        # The values that no rotation touches fill the free cells, row by row.
        free = iter(sorted(set(range(size)) - set(cells.values())))
        return turns.columns([cells[k] if k in cells else next(free) for k in range(size)])

    def eigenbasis(self, sequence: Sequence[int]) -> tuple[Matrix, int]:
        """Orthogonal eigenvectors of K for this sequence of its eigenvalues, and their common squared norm."""
        basis, norm = ordered_eigenbasis(self._start)
        roots = [level.value for level in self.eigenvalues.levels]
        for link, groups in reversed(list(self._stages(sequence))):
            blocks = [self._group_basis(group, *link, roots) for group in groups]
            basis = Matrix.side_by_side([basis.columns([k]).kron(block) for k, block in enumerate(blocks)])
        return basis, norm
