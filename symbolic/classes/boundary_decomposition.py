"""Exact decompositions on the boundary of a class, where rounding would spoil positivity.

The kernels of the outcomes force kernels on the blocks. So each block is V X V† for a known V, and the class's
equations are linear in the small matrices X.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import numpy as np

from ...core.cones import Network
from ...core.flows import total
from ..linear_algebra import row_reduction, tensors
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import ONE, ZERO, I, Number, number
from ..numbers.recognition import closed_matrix
from .candidates import ERRORS, SCALE, Hints, MatrixFlows, Strategy, extra_factors

_MOST_PRODUCTS = 2_000_000
_NEGLIGIBLE = 1e-7
"""A hint's eigenvalue below this is taken for zero."""

Unknown = tuple[int, int, int]
"""A block, and a row and column of its X."""


@dataclass(frozen=True)
class _Subspace:
    """Basis vector k is 1 at ``coordinates[k]``, and 0 at the other listed coordinates."""

    size: int
    basis: list[row_reduction.Row]
    coordinates: list[int]

    @classmethod
    def kernel(cls, matrix: Matrix) -> "_Subspace":
        rows: dict[int, row_reduction.Row] = {}
        for (i, j), value in matrix.items():
            rows.setdefault(i, {})[j] = value
        basis = row_reduction.null_space(rows.values(), matrix.shape[1], _MOST_PRODUCTS)
        return cls(matrix.shape[1], basis, [max(vector) for vector in basis])

    def holding(self, inner: Matrix | None = None) -> Matrix:
        """V X V†; by default with X = 1, a positive matrix with this range."""
        if not self.basis:
            return Matrix.zeros(self.size, self.size)
        entries = {(i, k): value for k, vector in enumerate(self.basis) for i, value in vector.items()}
        columns = Matrix.sparse(entries, (self.size, len(self.basis)))
        return (columns if inner is None else columns @ inner) @ columns.dagger()


def suggested_kernels(network: Network, hints: Hints) -> dict[int, Matrix]:
    """For each block, the projector onto the eigenvectors that the solver drove to zero, if it has a closed form."""
    found = {}
    for k in np.flatnonzero(network.binding).tolist():
        values, vectors = np.linalg.eigh(hints[k])
        null = vectors[:, values < _NEGLIGIBLE]
        for error in ERRORS:
            if projector := closed_matrix(null @ null.conj().T, error):
                found[k] = projector
                break
    return found


def unknowns_at_least(hints: Hints) -> int:
    """A cheap estimate, before any exact work: for each block its rank squared, or its entries if they are fewer."""
    count = 0
    for hint in hints:
        rank = int((np.linalg.eigvalsh(hint) > _NEGLIGIBLE).sum())
        count += min(int(np.count_nonzero(hint)), rank**2)
    return count


class Face:
    """The linear equations of a class, for blocks that vanish where they must.

    ``equations`` are rows over ``unknowns``, with the constant last, or ``None`` if there would be too many.
    Each block vanishes on the range of its matrix in ``kernels``. With no elements given, the outcomes are free.
    """

    def __init__(
        self, network: Network, elements: Sequence[Matrix], hints: Hints, kernels: dict[int, Matrix], most: int
    ) -> None:
        self.network, self._flows = network, MatrixFlows(network)
        self.unknowns: list[Unknown] = []
        self.equations: list[row_reduction.Row] | None = None
        self._find_supports(elements, kernels)
        for k, support in enumerate(self._supports):
            # Entries that the data's symmetry forbids are exact zeros in the hints.
            inner = hints[k][np.ix_(support.coordinates, support.coordinates)]
            is_unknown = (inner != 0) | np.eye(len(inner), dtype=bool)
            self.unknowns += [(k, a, b) for a, b in np.argwhere(is_unknown).tolist()]
        lengths = (len(self._supports[k].basis[a]) * len(self._supports[k].basis[b]) for k, a, b in self.unknowns)
        if len(self.unknowns) <= most and sum(lengths) <= _MOST_PRODUCTS:
            nodes = range(network.sinks[0] + len(elements))
            self.equations = [row for node in nodes for row in self._balance(node, elements)]

    def _find_supports(self, elements: Sequence[Matrix], kernels: dict[int, Matrix]) -> None:
        """From the outcomes backwards: B ⊗ 1 must lie within the range of what leaves its target."""
        network, move = self.network, self._flows.move
        supports: dict[int, _Subspace] = {}
        self._compared: dict[int, set[int]] = {}
        """For each node, the rows and columns on which its balance is written down."""
        for node, wires in reversed(list(enumerate(network.nodes))):
            is_free = node in network.sinks and not elements
            if is_free or not all(network.blocks[k].positive for k in network.entering[node] + network.leaving[node]):
                leaving = Matrix.identity(network.size(wires))
            elif node in network.sinks:
                leaving = elements[node - network.sinks[0]]
            else:
                leaving = total(
                    move(supports[k].holding(), network.blocks[k].wires, wires) for k in network.leaving[node]
                )
            null = _Subspace.kernel(leaving)
            # A matrix within that range is determined by its entries off the kernel's coordinates, so only those
            # need equations. The identity that enters node 0 is not known to lie within the range.
            redundant = set(null.coordinates) if node else set()
            self._compared[node] = set(range(null.size)) - redundant
            outside = null.holding()
            for k in network.entering[node]:
                forbidden = move(outside, wires, network.blocks[k].wires)
                supports[k] = _Subspace.kernel(forbidden + kernels[k] if k in kernels else forbidden)
        self._supports = [supports[k] for k in range(len(network.blocks))]

    def _pieces(self, block: int, node: int) -> Iterator[list[row_reduction.Row]]:
        """Matrices A, by columns, such that the block brings Σ A X A† to the node."""
        own, wires = self.network.blocks[block].wires, self.network.nodes[node]
        basis, compared = self._supports[block].basis, self._compared[node]
        is_traced = node == self.network.blocks[block].source
        inner, outer = (wires, own) if is_traced else (own, wires)
        states, offsets = tensors.split_positions(*extra_factors(self.network, inner, outer))
        for offset in offsets:
            outer_states = (states + offset).tolist()
            if is_traced:
                place = {old: new for new, old in enumerate(outer_states) if new in compared}
            else:
                place = {old: new for old, new in enumerate(outer_states) if new in compared}
            yield [{place[i]: value for i, value in vector.items() if i in place} for vector in basis]

    def _balance(self, node: int, elements: Sequence[Matrix]) -> list[row_reduction.Row]:
        """What enters the node minus what leaves it is zero: one equation for each entry."""
        network, rows = self.network, {}
        for block in network.entering[node] + network.leaving[node]:
            sign = ONE if block in network.entering[node] else -ONE
            own = [(column, a, b) for column, (k, a, b) in enumerate(self.unknowns) if k == block]
            for piece, (column, a, b) in product(list(self._pieces(block, node)), own):
                for (p, left), (q, right) in product(piece[a].items(), piece[b].items()):
                    row = rows.setdefault((p, q), {})
                    row[column] = row.get(column, ZERO) + sign * left * right.conjugate()
        constant = Matrix.zeros(1, 1)
        if node == 0:
            constant = self._flows.identity(network.nodes[0], 1)
        elif node in network.sinks:
            constant = -elements[node - network.sinks[0]]
        for place, value in constant.items():
            if self._compared[node].issuperset(place):
                rows.setdefault(place, {})[len(self.unknowns)] = value
        return list(rows.values())

    def read(self, hints: Hints) -> np.ndarray:
        """The values that these blocks give to the unknowns."""
        places = [support.coordinates for support in self._supports]
        return np.array([hints[k][places[k][a], places[k][b]] for k, a, b in self.unknowns])

    def solution_near(self, hint: np.ndarray) -> Strategy | None:
        """The free unknowns are rounded, and the others follow. Positivity is left to be checked."""
        last = len(self.unknowns)
        if self.equations is None:
            return None
        reduced = row_reduction.row_reduce(self.equations, _MOST_PRODUCTS)
        if last in reduced:  # A row says 1 = 0.
            return None
        values = {j: _rounded(complex(value)) for j, value in enumerate(hint)} | {last: ONE}
        values |= {j: -sum((c * values[i] for i, c in row.items() if i != j), ZERO) for j, row in reduced.items()}
        inner: list[dict[tuple[int, int], Number]] = [{} for _ in self._supports]
        for j, (k, a, b) in enumerate(self.unknowns):
            inner[k][a, b] = values[j]
        blocks = []
        for support, entries in zip(self._supports, inner, strict=True):
            block = support.holding(Matrix.sparse(entries, (len(support.basis), len(support.basis))))
            blocks.append((block + block.dagger()) / 2)
        return Strategy(self.network, blocks)


def _rounded(value: complex) -> Number:
    real, imag = (number(Fraction(round(part * SCALE), SCALE)) for part in (value.real, value.imag))
    return real + I * imag
