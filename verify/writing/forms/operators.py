"""A matrix as a tensor product of blocks, each a projector, a rule, a few strings, a small matrix or a mixture."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from ....symbolic.linear_algebra import tensors
from ..latex.wires import Wires, sizes, traced_wire
from . import leaves, mixtures
from .kets import in_causal_order, ket_form, linked_wires
from .search import Fit, Search, product_scale, shortest
from .tree import Form, Identity, Projector, Tensor

_MOST_SUMMANDS = 6
_HIGHEST_RANK = 8
_MOST_ENTRIES = 40
_SHORT = 30
"""Symbols. No mixture improves on a block that is so short."""


@dataclass(frozen=True)
class Allowed:
    """What a block may be."""

    kets: bool = True
    rules: bool = True
    tables: bool = True
    """Strings, a small matrix or a list of entries."""
    mixing_depth: int = 4


def _projector(search: Search, columns: np.ndarray, wires: Wires) -> Fit | None:
    """Of V V†, with a traced wire that tells the columns apart."""
    rank = columns.shape[1]
    traced = traced_wire(search.layout, rank) if rank > 1 else None
    # Scaled to the size of the matrix's entries, for which the noise is known.
    size = np.abs(columns).max()
    ket = ket_form(search, columns * size, (*wires, traced) if traced else wires)
    # Only a double ket can tell a reader that the traced wire is more than a qubit.
    if ket is None or (rank > 2 and not any(traced in pair for pair in linked_wires(ket.form))):
        return None
    return Fit(abs(ket.scale / size) ** 2, Projector(wires, ket.form, traced))


def _purified(search: Search, columns: np.ndarray, wires: Wires) -> Iterator[Fit | None]:
    rank = columns.shape[1]
    for order in permutations(range(rank)) if rank == 2 else [range(rank)]:
        yield _projector(search, columns[:, list(order)], wires)


def _entries(search: Search, matrix: np.ndarray, wires: Wires) -> Fit | None:
    if search.support(matrix).sum() > _MOST_ENTRIES:
        return None
    places = np.argwhere(search.support(matrix)).tolist()
    return search.added([Fit(matrix[row, column], leaves.basis_dyad(wires, row, column)) for row, column in places])


def _is_diagonal(search: Search, matrix: np.ndarray) -> bool:
    return search.support(matrix).sum() == search.support(matrix.diagonal()).sum()


def _splits(search: Search, matrix: np.ndarray, wires: Wires) -> Iterator[list[np.ndarray]]:
    if _is_diagonal(search, matrix):
        yield from mixtures.white_noise(search, matrix, np.sort(np.real(matrix.diagonal())))
        yield from mixtures.process_functions(search, matrix, wires)
    else:
        eigenvalues, eigenvectors = np.linalg.eigh(matrix)
        yield from mixtures.white_noise(search, matrix, eigenvalues)
        yield from mixtures.last_agent(search, matrix, wires, eigenvalues, eigenvectors)
    yield from mixtures.classical_control(search, matrix, wires)
    if (columns := mixtures.pure_components(search, matrix, _MOST_SUMMANDS)) is not None:
        yield [np.outer(column, column.conj()) for column in columns.T]


def _mixed(search: Search, parts: list[np.ndarray], wires: Wires, allowed: Allowed) -> Fit | None:
    terms: list[Fit] = []
    for part in parts:
        fit = operator_form(search, part, wires, allowed)
        if fit is None:
            return None
        terms += fit.summands
    return search.added(terms) if len(terms) <= _MOST_SUMMANDS else None


def mixture_form(search: Search, matrix: np.ndarray, wires: Wires, allowed: Allowed) -> Fit | None:
    """The first split that works, of those that are tried from the most natural on."""
    if not allowed.mixing_depth or not search.agree(matrix, matrix.conj().T):
        return None
    inner = replace(allowed, mixing_depth=allowed.mixing_depth - 1)
    for split in _splits(search, matrix, wires):
        parts = [part for part in split if not search.agree(part, 0)]
        if search.matrices.left <= 0:
            return None
        if 1 < len(parts) <= _MOST_SUMMANDS and (fit := _mixed(search, parts, wires, inner)):
            return fit
    return None


def _tables(search: Search, matrix: np.ndarray, wires: Wires, allowed: Allowed) -> list[Fit | None]:
    finders = (leaves.string_sum, leaves.small_matrix, _entries) if allowed.tables else ()
    return [find(search, matrix, wires) for find in finders]


def _block(search: Search, matrix: np.ndarray, wires: Wires, allowed: Allowed) -> Fit | None:
    """For a matrix that is no tensor product, and whose largest diagonal entry is positive."""
    if search.agree(matrix, matrix[0, 0] * np.eye(len(matrix))):
        return Fit(matrix[0, 0], Identity(wires))
    is_classical = allowed.rules and _is_diagonal(search, matrix)
    if is_classical and (rule := leaves.rule_sum(search, matrix.diagonal().reshape(sizes(wires)), wires, False)):
        return shortest([rule, *_tables(search, matrix, wires, allowed)])
    most = 1 if is_classical else min(_HIGHEST_RANK, max(sizes(wires))) if allowed.kets else 0
    columns = mixtures.pure_components(search, matrix, most)
    ket = None if columns is None else shortest(_purified(search, columns, wires))
    if ket and isinstance(ket.form, Projector) and ket.form.inline:
        return ket
    best = shortest([ket, *_tables(search, matrix, wires, allowed)])
    if (best and best.form.length <= _SHORT) or (columns is not None and columns.shape[1] == 1):
        return best
    return shortest([mixture_form(search, matrix, wires, allowed), best])


def _product(factors: list[Form]) -> Form:
    """Basis states share one projector, and the identities come last as one."""
    idle = tuple(sorted(wire for factor in factors if isinstance(factor, Identity) for wire in factor.wires))
    digits = {factor.wires[0]: digit for factor in factors if (digit := _basis_digit(factor)) is not None}
    rest = [factor for factor in factors if not isinstance(factor, Identity) and factor.wires[0] not in digits]
    if len(digits) > 1 and not rest:
        wires = tuple(sorted(digits))
        rest = [Projector(wires, leaves.basis_ket(wires, [digits[wire] for wire in wires]))]
    else:
        rest = [factor for factor in factors if not isinstance(factor, Identity)]
    merged = (*in_causal_order(rest), *[Identity(idle)] * bool(idle))
    return merged[0] if len(merged) == 1 else Tensor(merged)


def _basis_digit(factor: Form) -> int | None:
    if not isinstance(factor, Projector) or not factor.inline or len(factor.wires) > 1:
        return None
    occupied = np.flatnonzero(factor.ket.value.occupied())
    return int(occupied[0]) if len(occupied) == 1 else None


def operator_form(search: Search, matrix: np.ndarray, wires: Wires, allowed: Allowed) -> Fit | None:
    if not search.affords(matrix):
        return None
    tensor, factors = tensors.paired(matrix, sizes(wires)), []
    for axes, factor in search.factors(tensor):
        own = tuple(wires[axis] for axis in axes)
        block = tensors.unpaired(factor, sizes(own))
        # A factor is known up to a phase, which its largest diagonal entry shows.
        largest = block.diagonal()[np.abs(block.diagonal()).argmax()]
        phase = np.sign(largest) if abs(largest) > search.noise else 1
        fit = _block(search, block / phase, own, allowed)
        if fit is None:
            return None
        factors.append(fit.times(phase))
    if len(factors) == 1:
        return factors[0]
    return Fit(product_scale(tensor, factors), _product([fit.form for fit in factors]))
