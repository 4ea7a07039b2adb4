"""A vector as products of basis states and double kets, added up over the values of a control."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

import numpy as np

from ..latex.wires import Wire, Wires, sizes
from . import leaves
from .form import DoubleKet, Form, Leaf, Tensor
from .search import Fit, Search, product_scale, shortest

_MOST_AMPLITUDES = 64
_NESTED_CONTROLS = 2
_MOST_SPLITTINGS = 9


def in_causal_order(factors: Sequence[Form]) -> tuple[Form, ...]:
    """A factor that takes an agent's output comes after the one that gives its input, where that is possible."""
    waiting, placed = sorted(factors, key=lambda factor: factor.wires[0]), []
    while waiting:
        unfed = {wire.agent for factor in waiting for wire in factor.wires if not wire.is_output}
        ready = (f for f in waiting if not any(wire.is_output and wire.agent in unfed for wire in f.wires))
        placed.append(next(ready, waiting[0]))
        waiting.remove(placed[-1])
    return tuple(placed)


def _product(factors: Sequence[Form]) -> Form:
    if len(factors) == 1:
        return factors[0]
    flattened = [inner for factor in factors for inner in (factor.factors if isinstance(factor, Tensor) else [factor])]
    return Tensor(in_causal_order(flattened), are_kets=True)


def _written_out(search: Search, tensor: np.ndarray, wires: Wires) -> Fit | None:
    states = np.argwhere(search.support(tensor)).tolist()
    if len(states) > _MOST_AMPLITUDES:
        return None
    return search.added([Fit(tensor[tuple(digits)], leaves.basis_ket(wires, digits)) for digits in states])


def _branches(tensor: np.ndarray, axis: int, wire: Wire) -> Iterator[list[tuple[Leaf, np.ndarray]]]:
    """For each basis of the control: its states, with what each one multiplies."""
    slices = np.moveaxis(tensor, axis, 0)
    yield [(leaves.basis_ket((wire,), [digit]), branch) for digit, branch in enumerate(slices)]
    if wire.size == 2:
        signs = {"+": 1, "-": -1}.items()
        yield [(leaves.qubit_state(wire, name), (slices[0] + sign * slices[1]) / 2**0.5) for name, sign in signs]


def _branch_terms(search: Search, branches: list[tuple[Leaf, np.ndarray]], others: Wires, depth: int) -> list[Fit]:
    """A product for each branch that is not zero. There are none unless every such branch has a form."""
    terms = []
    for state, branch in branches:
        if search.support(branch).any():
            fit = _factorised(search, branch, others, depth) if search.budget.spend("branches") else None
            if fit is None:
                return []
            terms.append(Fit(fit.scale, _product([fit.form, state])))
    return terms


def _controlled(search: Search, tensor: np.ndarray, wires: Wires, depth: int) -> Iterator[Fit]:
    """With each wire as the control in turn. ``depth`` is how many controls may be nested."""
    for axis in reversed(range(len(wires))):
        others = (*wires[:axis], *wires[axis + 1 :])
        for branches in _branches(tensor, axis, wires[axis]):
            if terms := _branch_terms(search, branches, others, depth - 1):
                yield search.added(terms)


def _is_like_a_switch(ket: Form) -> bool:
    """One control, with plain products in its branches."""
    return all(isinstance(factor, Leaf) for term in ket.children for factor in term.children)


def _entangled(search: Search, tensor: np.ndarray, wires: Wires, depth: int) -> Fit | None:
    """For a vector that is no tensor product."""
    if len(wires) == 1:
        return leaves.named_state(search, tensor, wires[0]) or _written_out(search, tensor, wires)
    if len(wires) == 2:
        found = leaves.double_ket(search, tensor, wires) or leaves.rule_sum(search, tensor, wires, is_ket=True)
        return found or _written_out(search, tensor, wires)
    if not depth:
        return None
    plain = [leaves.rule_sum(search, tensor, wires, is_ket=True), _written_out(search, tensor, wires)]
    simple = shortest(_controlled(search, tensor, wires, 1))
    if simple is None:
        nested = _controlled(search, tensor, wires, depth) if depth > 1 else ()
        return shortest([*plain, *nested])
    # This is how a switch is written, however short a rule may be.
    if len(wires) > 3 and _is_like_a_switch(simple.form):
        return simple
    return shortest([simple, *plain])


def _factorised(search: Search, tensor: np.ndarray, wires: Wires, depth: int) -> Fit | None:
    factors = []
    for axes, factor in sorted(search.factors(tensor), key=lambda group: -len(group[0])):
        fit = _entangled(search, factor, tuple(wires[axis] for axis in axes), depth)
        if fit is None:
            return None
        factors.append(fit)
    return Fit(product_scale(tensor, factors), _product([fit.form for fit in factors]))


def _splittings(wires: Wires) -> Iterator[list[Wires]]:
    """A wire may hold a control beside a target that is as large as some other wire. Most parts first."""
    options = []
    for wire in wires:
        targets = [size for size in sorted(set(sizes(wires))) if size < wire.size and wire.size % size == 0]
        firsts = sorted({first for size in targets for first in (size, wire.size // size)})
        options.append([*map(wire.split, firsts if wire.variable else ()), (wire,)])
    return map(list, islice(product(*options), _MOST_SPLITTINGS))


def linked_wires(ket: Form) -> list[set[Wire]]:
    return [set(form.wires) for form in ket.walk() if isinstance(form, DoubleKet)]


def _shows_sizes(ket: Form, splitting: list[Wires]) -> bool:
    """A reader learns the size of a part from a double ket that joins it to a whole wire."""
    whole, pairs = {parts[0] for parts in splitting if len(parts) == 1}, linked_wires(ket)
    return all(any(pair & whole and pair & set(parts) for pair in pairs) for parts in splitting if len(parts) > 1)


def ket_form(search: Search, vector: np.ndarray, wires: Wires) -> Fit | None:
    for splitting in _splittings(wires) if search.splits_wires else ():
        parts = tuple(part for group in splitting for part in group)
        fit = _factorised(search, vector.reshape(sizes(parts)), parts, 1) if parts != wires else None
        if fit and _shows_sizes(fit.form, splitting):
            return fit
    with search.budget.half_the_branches():
        return _factorised(search, vector.reshape(sizes(wires)), wires, _NESTED_CONTROLS)
