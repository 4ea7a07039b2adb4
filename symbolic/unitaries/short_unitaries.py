"""The search for an ordering unitary that fits a line of a paper. A guess counts once its exact image has the order."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, permutations, product

import numpy as np

from ...core import limits
from ...core.errors import LimitError
from ...core.layout import Layout, Order, inverse_permutation, wires_of
from ..causality.allowed_terms import Pattern, fits_order
from ..causality.validity import has_ordered_support
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import ZERO, I, Number, total
from ..operators.representations import Dense, Operator, WeylSum
from ..operators.strings import String, X, Y, Z
from ..operators.symplectic import anticommute, to_bits
from .cliffords import Circuit
from .gates import Control, Exchange, Local, Product, Rotation, Shift, basis_digits
from .global_circuits import global_circuit

_FEW_TERMS = 24
_MOST_ROTATIONS = 4
_MOST_EXCHANGED = 6
_LARGEST_EXPANDED = 256


def _has_shifts(w: WeylSum) -> bool:
    """Whether some letter x·d + z has x > 0, so that the operator is not diagonal."""
    return any(letter >= d for string in w.terms for letter, d in zip(string, w.layout.sites, strict=True))


def process_function(w: Operator) -> Shift | None:
    """For a diagonal operator, the shift by the likeliest inputs: by f itself, for a process function f with noise."""
    layout = w.layout
    if isinstance(w, WeylSum) and _has_shifts(w):
        return None
    matrix = w.to_dense().matrix
    occupied = matrix.occupied()
    if occupied.sum() != occupied.diagonal().sum():
        return None
    diagonal = np.real(matrix.rearranged(lambda part: part.diagonal().reshape(1, -1)).to_numpy())
    by_inputs = diagonal.reshape(layout.dims).transpose([*layout.inputs, *layout.outputs])
    likeliest = by_inputs.reshape(layout.input_dimension, *layout.dims[1::2]).argmax(axis=0)
    return Shift(np.array(np.unravel_index(likeliest, layout.dims[0::2])))


def _length(vector: WeylSum) -> Number:
    return total(c * c for c in vector.terms.values()).sqrt()


def _turning(rest: WeylSum, axis: String, along: Number) -> Rotation:
    """The rotation of along · axis + rest onto the axis. All these strings anticommute."""
    across = _length(rest)
    length = (along * along + across * across).sqrt()
    generator = WeylSum(rest.layout, {axis: -I}) @ rest / across
    return Rotation(generator, along / length, across / length)


def _anticommute(first: String, second: String) -> bool:
    return anticommute(to_bits(first), to_bits(second))


def _one_rotation(w: WeylSum, order: Order) -> Product | None:
    """A sum of anticommuting strings is a vector, and one rotation turns it onto any of them."""
    vector = w.select(bool)  # All terms but the identity.
    axis = next((string for string in sorted(vector.terms) if fits_order(w.pattern(string), order)), None)
    if axis is None or len(vector.terms) < 2 or not all(_anticommute(*pair) for pair in combinations(vector.terms, 2)):
        return None
    rest = WeylSum(w.layout, {string: value for string, value in vector.terms.items() if string != axis})
    return Product((_turning(rest, axis, vector.terms[axis]),))


def _few_rotations(w: WeylSum, order: Order) -> Product | None:
    """Each turns a forbidden string onto one that fits, and leaves as few forbidden strings as it can."""

    def forbidden(terms: WeylSum) -> list[String]:
        return [string for string in sorted(terms.terms) if not fits_order(terms.pattern(string), order)]

    steps: list[Rotation] = []
    while forbidden(w):
        if len(steps) == _MOST_ROTATIONS or len(w.terms) > _FEW_TERMS:
            return None
        unfit, options = forbidden(w), []
        for string, axis in product(unfit, sorted(set(w.terms) - set(unfit))):
            if _anticommute(string, axis):
                rotation = _turning(WeylSum(w.layout, {string: w.terms[string]}), axis, w.terms[axis])
                options.append((rotation, rotation.apply(w)))
        if not options:
            return None
        rotation, w = min(options, key=lambda option: (len(forbidden(option[1])), len(option[1].terms)))
        steps.append(rotation)
    return Product(tuple(steps))


def _controls(layout: Layout) -> Iterator[Control]:
    """No control at all, and then the leading and the trailing part of each input, in each size that divides it."""
    yield Control(wire=0, size=1)
    for wire in reversed(layout.inputs):
        size = layout.dims[wire]
        for part in range(2, size):
            if size % part == 0:
                yield Control(wire, part, stride=size // part)
                yield Control(wire, part)
        if size > 1:
            yield Control(wire, size)


def _best_arrangement(patterns: set[Pattern], arrangements: list[Order], order: Order) -> Order:
    def misfits(arrangement: Order) -> int:
        places = inverse_permutation(wires_of(arrangement))
        return sum(not fits_order(frozenset(places[wire] for wire in pattern), order) for pattern in patterns)

    return min(arrangements, key=misfits)


def _exchanges(w: Dense, order: Order) -> Iterator[Product]:
    """A switch is undone by relabelling the agents in each branch of its control."""
    layout = w.layout
    digits = basis_digits(layout)
    alike = [p for p in permutations(range(layout.agents)) if layout.reordered(p).dims == layout.dims]
    for control in _controls(layout):
        owner = control.wire // 2
        arrangements = [p for p in alike if control.size == 1 or p[owner] == owner]
        if len(arrangements) == 1:
            continue
        rest = Layout(size // control.size if wire == control.wire else size for wire, size in enumerate(layout.dims))
        chosen = []
        for value in range(control.size):
            states = np.flatnonzero(control.of(digits) == value).tolist()
            branch = Dense(rest, w.matrix.submatrix(states, states))
            chosen.append(_best_arrangement(branch.patterns(), arrangements, order))
        if set(chosen) != {tuple(range(layout.agents))}:
            yield Product((Exchange(control, tuple(chosen)),))


def _axis_to_z(w: WeylSum, site: int) -> Matrix | None:
    """The reflection that takes the qubit's direction in one term to Z. It helps if all terms share that direction."""
    string = next((string for string in w.terms if string[site] in (X, Y)), None)
    if string is None:
        return None
    qubit = Layout((2, 1))
    before, after = string[:site], string[site + 1 :]
    axis = WeylSum(qubit, {(letter,): w.terms.get((*before, letter, *after), ZERO) for letter in (Z, X, Y)})
    mirror = axis / _length(axis) + WeylSum(qubit, {(Z,): 1})
    return (mirror / _length(mirror)).to_dense().matrix


def _in_a_local_basis(w: WeylSum) -> Product | None:
    """A process function that was written in another basis of each qubit."""
    layout = w.layout
    if max(layout.dims) > 2:
        return None
    mirrors = {wire: _axis_to_z(w, site) for site, wire in enumerate(layout.site_wires)}
    local = Local({wire: mirror for wire, mirror in mirrors.items() if mirror is not None})
    shift = process_function(local.apply(w)) if local.matrices else None
    return None if shift is None else Product((local, shift))


def _guesses(w: Operator, order: Order) -> Iterator[Product | Circuit | None]:
    """The easiest to read first.

    The exception is the circuit. It comes right after the single rotation, because programs read it from the result.
    """
    layout, paulis = w.layout, None
    has_matrix = layout.dimension <= limits.EXACT_DIMENSION.most
    if layout.all_qubits and (isinstance(w, WeylSum) or layout.dimension <= _LARGEST_EXPANDED):
        paulis = w.to_sum()
        with suppress(LimitError):
            yield _one_rotation(paulis, order)
        yield global_circuit(paulis, order)
    if has_matrix and (shift := process_function(w)):
        yield Product((shift,))
    # A switch has many strings. So a sum of few is not one, and its large matrix need not be built.
    is_sparse = paulis is not None and len(paulis.terms) <= _FEW_TERMS and layout.dimension > _LARGEST_EXPANDED
    if has_matrix and not is_sparse and layout.agents <= _MOST_EXCHANGED:
        yield from _exchanges(w.to_dense(), order)
    if paulis is not None:
        with suppress(LimitError):
            yield _few_rotations(paulis, order)
        with suppress(LimitError):
            yield _in_a_local_basis(paulis) if layout.dimension <= _LARGEST_EXPANDED else None


def short_unitary(w: Operator, order: Order) -> tuple[Product | Circuit, Operator] | None:
    """For a Hermitian W: a U for which U W U† has the support of this order, and that image. ``None`` proves nothing.

    >>> from causalspec.symbolic import processes
    >>> short_unitary(processes.ocb(), (0, 1))[1]
    WeylSum({'IIII': 1/4, 'IZZI': 1/4})
    """
    for unitary in filter(None, _guesses(w, order)):
        with suppress(LimitError):
            image = unitary.apply(w)
            if has_ordered_support(image, order):
                if isinstance(unitary, Product) and isinstance(unitary.steps[0], Rotation):
                    unitary.operator(w.layout)  # Raises ``LimitError`` if the half angles need too many radicals.
                return unitary, image
    return None
