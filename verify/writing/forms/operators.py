"""A matrix as a tensor product of blocks, each a projector, a rule, a few strings, a small matrix or a mixture."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....symbolic.linear_algebra import tensors
from ..latex.wires import sizes, traced_wire
from . import leaves, mixtures
from .form import Form, Identity, Projector, RuleSum, Tensor
from .kets import in_causal_order, ket_form, linked_wires
from .search import Block, Fit, product_scale, shortest

_HIGHEST_RANK = 8
_SHORT = 30
"""Symbols. No mixture improves on a block that is so short."""


def _is_classical(block: Block) -> bool:
    return block.search.allows_rules and block.is_diagonal


def _columns(block: Block) -> np.ndarray | None:
    """V with V V† the block, if it has few columns. A classical block is a projector only on one basis state."""
    if _is_classical(block):
        highest_rank = 1
    elif block.search.allows_kets:
        highest_rank = min(_HIGHEST_RANK, max(sizes(block.wires)))
    else:
        return None
    return mixtures.pure_components(block.search, block.matrix, highest_rank)


def _purified(block: Block, columns: np.ndarray) -> Fit | None:
    """V V† as a projector, with a traced wire that tells the columns apart."""
    search, wires, rank = block.search, block.wires, columns.shape[1]
    traced = traced_wire(search.layout, rank) if rank > 1 else None
    # Scaled to the size of the matrix's entries, for which the noise is known.
    size = np.abs(columns).max()
    ket = ket_form(search, columns * size, (*wires, traced) if traced else wires)
    # Only a double ket can tell a reader that the traced wire is more than a qubit.
    if ket is None or (rank > 2 and not any(traced in pair for pair in linked_wires(ket.form))):
        return None
    return Fit(abs(ket.scale / size) ** 2, Projector(wires, ket.form, traced))


def _projector(block: Block) -> Fit | None:
    columns = _columns(block)
    if columns is None:
        return None
    arrangements = [columns, columns[:, ::-1]] if columns.shape[1] == 2 else [columns]
    return shortest(_purified(block, arranged) for arranged in arrangements)


def _mixed(block: Block, parts: list[np.ndarray]) -> Fit | None:
    terms: list[Fit] = []
    for part in parts:
        fit = operator_form(replace(block, matrix=part, mixing_depth=block.mixing_depth - 1))
        if fit is None:
            return None
        terms += fit.summands
    return block.search.added(terms) if len(terms) <= mixtures.MOST_SUMMANDS else None


def mixture_form(block: Block) -> Fit | None:
    """The first split whose summands all have a form."""
    search = block.search
    if not block.mixing_depth or not search.agree(block.matrix, block.matrix.conj().T):
        return None
    for split in mixtures.splits(block):
        if search.budget.entries <= 0:
            return None
        parts = [part for part in split if not search.agree(part, 0)]
        if 1 < len(parts) <= mixtures.MOST_SUMMANDS and (fit := _mixed(block, parts)):
            return fit
    return None


def _has_no_rule(block: Block, found: list[Fit]) -> bool:
    return not any(isinstance(fit.form, RuleSum) for fit in found)


def _allows_tables(block: Block, found: list[Fit]) -> bool:
    return block.search.allows_tables


def _may_gain_by_mixing(block: Block, found: list[Fit]) -> bool:
    """Not if it has a rule or a short form, or is pure."""
    best = shortest(found)
    if not _has_no_rule(block, found) or (best and best.form.length <= _SHORT):
        return False
    columns = _columns(block)
    return columns is None or columns.shape[1] > 1


class _Recogniser(NamedTuple):
    find: Callable[[Block], Fit | None]
    is_tried: Callable[[Block, list[Fit]], bool]
    """From the block, and what the earlier recognisers found."""
    wins_ties: bool = False
    """Otherwise the earlier of two equally long forms is taken."""


_RECOGNISERS = (
    _Recogniser(leaves.identity, lambda block, found: True),
    _Recogniser(leaves.diagonal_rule, lambda block, found: _is_classical(block)),
    _Recogniser(_projector, _has_no_rule),
    _Recogniser(leaves.string_sum, _allows_tables),
    _Recogniser(leaves.small_matrix, _allows_tables),
    _Recogniser(leaves.listed_entries, _allows_tables),
    _Recogniser(mixture_form, _may_gain_by_mixing, wins_ties=True),
)


def _ends_the_search(form: Form) -> bool:
    return isinstance(form, Identity) or (isinstance(form, Projector) and bool(form.inline))


def _recognised(block: Block) -> Fit | None:
    """For a matrix that is no tensor product, and whose largest diagonal entry is positive."""
    found: list[Fit] = []
    for recogniser in _RECOGNISERS:
        if recogniser.is_tried(block, found) and (fit := recogniser.find(block)):
            if _ends_the_search(fit.form):
                return fit
            found = [fit, *found] if recogniser.wins_ties else [*found, fit]
    return shortest(found)


def _basis_digit(factor: Form) -> int | None:
    """k, if the factor is |k⟩⟨k| on one wire."""
    if not isinstance(factor, Projector) or not factor.inline or len(factor.wires) > 1:
        return None
    occupied = np.flatnonzero(factor.ket.value.occupied())
    return int(occupied[0]) if len(occupied) == 1 else None


def _product(factors: list[Form]) -> Form:
    """The identities come last, as one. If all other factors are basis states, they share one projector."""
    idle = tuple(sorted(wire for factor in factors if isinstance(factor, Identity) for wire in factor.wires))
    active = [factor for factor in factors if not isinstance(factor, Identity)]
    digits = {factor.wires[0]: digit for factor in active if (digit := _basis_digit(factor)) is not None}
    if len(digits) == len(active) > 1:
        wires = tuple(sorted(digits))
        active = [Projector(wires, leaves.basis_ket(wires, [digits[wire] for wire in wires]))]
    merged = in_causal_order(active) + ((Identity(idle),) if idle else ())
    return merged[0] if len(merged) == 1 else Tensor(merged)


def operator_form(block: Block) -> Fit | None:
    search = block.search
    if not search.budget.spend_on(block.matrix):
        return None
    tensor, factors = tensors.paired(block.matrix, sizes(block.wires)), []
    for axes, factor in search.factors(tensor):
        wires = tuple(block.wires[axis] for axis in axes)
        matrix = tensors.unpaired(factor, sizes(wires))
        # A factor is known up to a phase, which its largest diagonal entry shows.
        largest = matrix.diagonal()[np.abs(matrix.diagonal()).argmax()]
        phase = np.sign(largest) if abs(largest) > search.noise else 1
        fit = _recognised(replace(block, matrix=matrix / phase, wires=wires))
        if fit is None:
            return None
        factors.append(fit.times(phase))
    if len(factors) == 1:
        return factors[0]
    return Fit(product_scale(tensor, factors), _product([fit.form for fit in factors]))
