"""Exact decompositions and witnesses. Floats come in as hints; nothing is returned before it is checked."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import ceil
from operator import add

import numpy as np

from ..core.cones import Cone
from ..core.errors import LimitError
from ..core.layout import Layout, Order
from . import linear
from .matrices import Matrix, kron
from .numbers import ONE, ZERO, Number, number
from .operators import Dense, Operator
from .output_space import traceless_basis
from .projectors import ordered_part, valid_part
from .recognition import closed_matrix, rounded
from .spectra import spectrum
from .supports import Pattern

_SCALE = 10**11
_ERRORS = (1e-9, 1e-7, 1e-5)
_MOST_UNKNOWNS = 1100


def signal(w: Dense, prefix: Order) -> Dense:
    earlier = w.replace(wire for wire in w.layout.wires if wire // 2 not in prefix)
    return earlier - earlier.replace([2 * prefix[-1] + 1])


def _is_positive(w: Dense) -> bool:
    return w.is_hermitian() and spectrum(w).is_positive()


def _identity(layout: Layout) -> Dense:
    return Dense(layout, Matrix.identity(layout.dimension))


def _lift(operators: Sequence[Dense]) -> Fraction:
    """A multiple of the identity that should make them all positive. The caller checks that it does."""
    least = min(np.linalg.eigvalsh(w.matrix.to_numpy())[0] for w in operators)
    return Fraction(max(0, ceil(-least * _SCALE + 0.01)), _SCALE)


@dataclass(frozen=True)
class Decomposition:
    """Blocks of the cone that add up to W plus noise."""

    blocks: list[Dense]

    def weight(self, w: Operator, noise: str) -> Number | None:
        """Of the noise: an upper bound on the robustness. ``None`` if this is no such decomposition."""
        layout, cone = w.layout, Cone.of(w.layout)
        added = reduce(add, self.blocks) - w
        weight = added.trace() / layout.output_dimension
        if noise == "random" and added != _identity(layout) * (weight / layout.input_dimension):
            return None
        silent = not any(signal(reduce(add, (self.blocks[k] for k in cone.branch(p))), p) for p in cone.prefixes)
        return weight if silent and all(map(_is_positive, [added, *self.blocks])) else None


@dataclass(frozen=True)
class Witness:
    """S, with the multipliers that show tr(S X) ≥ 0 on the cone and bound S on the noise."""

    operator: Dense
    multipliers: list[Dense]
    forbidden: Dense

    def on_orders(self) -> list[Dense]:
        cone = Cone.of(self.operator.layout)
        terms = [(cone.branch(p), signal(y, p)) for p, y in zip(cone.prefixes, self.multipliers, strict=True)]
        return [reduce(add, (y for branch, y in terms if k in branch), self.operator) for k in range(len(cone.orders))]

    def slack(self) -> Dense:
        layout = self.operator.layout
        loops = self.forbidden - valid_part(self.forbidden, layout.agents)
        return _identity(layout) / layout.output_dimension - self.operator + loops

    def bound(self, w: Operator, noise: str) -> Number | None:
        """−tr(S W): a lower bound on the robustness. ``None`` if this is no witness."""
        s, layout = self.operator, w.layout
        if not (Cone.of(layout).complete and s.is_hermitian() and all(map(_is_positive, self.on_orders()))):
            return None
        bounded = s.trace() <= layout.input_dimension if noise == "random" else _is_positive(self.slack())
        return -s.matrix.trace_with(w.to_dense().matrix) if bounded else None


def _readings(hints: Sequence[np.ndarray], layout: Layout, scale: int) -> Iterator[list[Dense]]:
    for error in _ERRORS:
        found = []
        for hint in hints:
            if (matrix := closed_matrix(hint * scale, error)) is None:
                break
            found.append(Dense(layout, matrix / scale))
        else:
            yield found


def _onto_constraints(blocks: list[Dense], target: Callable[[Dense], Dense]) -> list[Dense]:
    """A term breaks at most one constraint of an order, and a valid term breaks none of some order."""
    layout, blocks = blocks[0].layout, list(blocks)
    cone = Cone.of(layout)
    for prefix in cone.prefixes:
        branch = cone.branch(prefix)
        blocks[branch[0]] -= signal(reduce(add, (blocks[k] for k in branch)), prefix)
    total = reduce(add, blocks)
    missing = target(total) - total
    for k, order in enumerate(cone.orders):
        share = ordered_part(missing, order)
        blocks[k], missing = blocks[k] + share, missing - share
    return blocks


def decompositions(w: Operator, hints: list[np.ndarray], noise: str) -> Iterator[Decomposition]:
    """Candidates: the solver's point in closed form, and last that point rounded and lifted."""
    layout, dense, identity = w.layout, w.to_dense(), _identity(w.layout)
    yield from map(Decomposition, _readings(hints, layout, layout.input_dimension))

    def with_white_noise(total: Dense) -> Dense:
        return dense + identity * ((total - dense).trace() / layout.dimension)

    blocks = [Dense(layout, rounded(hint, _SCALE)) for hint in hints]
    blocks = _onto_constraints(blocks, with_white_noise if noise == "random" else lambda total: total)
    lift = max(_lift(blocks), _lift([reduce(add, blocks) - dense]) / len(blocks))
    yield Decomposition([block + identity * lift for block in blocks])


def witnesses(layout: Layout, hints: list[np.ndarray], noise: str) -> Iterator[Witness]:
    """The same for the dual point: S, its multipliers, and the forbidden part."""
    for s, *multipliers, loops in _readings(hints, layout, layout.output_dimension):
        yield Witness(s, multipliers, loops)
    s, *multipliers, loops = (Dense(layout, rounded(hint, _SCALE)) for hint in hints)
    s += _identity(layout) * _lift(Witness(s, multipliers, loops).on_orders())
    if noise == "random":
        excess = s.trace().fraction() / layout.input_dimension - 1
    else:
        excess = _lift([Witness(s, multipliers, loops).slack()]) * layout.output_dimension
    shrink = 1 - Fraction(ceil(max(0, excess) * _SCALE), _SCALE)
    yield Witness(s * shrink, [y * shrink for y in multipliers], loops * shrink)


def _active_elements(layout: Layout, arrays: list[np.ndarray]) -> list[tuple[Matrix, Pattern, np.ndarray]]:
    """Each product of local Hermitian basis elements that occurs, with its wires and its coefficients."""
    local, table = [[Matrix.identity(d), *traceless_basis(d)] for d in layout.sites], np.array(arrays)
    for basis in local:
        duals = np.array([m.to_numpy() / float(m.trace_with(m)) for m in basis])
        d, rest = duals.shape[1], table.shape[-1] // duals.shape[1]
        table = np.einsum("niajb,kji->nkab", table.reshape(-1, d, rest, d, rest), duals).reshape(-1, rest, rest)
    coefficients = np.real(table).reshape(len(arrays), *map(len, local))
    labels = np.argwhere(np.abs(coefficients).max(axis=0) > 1e-9).tolist()
    return [
        (
            kron(basis[k] for basis, k in zip(local, label, strict=True)),
            frozenset(wire for wire, k in zip(layout.site_wires, label, strict=True) if k),
            coefficients[(slice(None), *label)],
        )
        for label in (labels if len(labels) * (len(arrays) - 1) <= _MOST_UNKNOWNS else [])
    ]


def _kernel(hint: np.ndarray) -> Matrix | None:
    """The projector onto the eigenvectors that the solver drove to zero, if it has a closed form."""
    values, vectors = np.linalg.eigh(hint)
    null = vectors[:, values < 1e-6]
    return next(filter(None, (closed_matrix(null @ null.conj().T, error) for error in _ERRORS)), None)


def _exact_kernel(w: Matrix) -> Matrix | None:
    rows: dict[int, linear.Row] = {}
    for (i, j), value in w.items():
        rows.setdefault(i, {})[j] = value
    null = linear.null_space(rows.values(), w.shape[0])
    entries = {(i, k): value for k, vector in enumerate(null) for i, value in vector.items()}
    return Matrix.sparse(entries, (w.shape[0], len(null))) if null else None


def _on_face(w: Dense, hints: list[np.ndarray], kernels: Sequence[Matrix | None]) -> Decomposition | None:
    """Solve the linear constraints exactly, with each block zero on its kernel, staying near the hints."""
    cone, elements = Cone.of(w.layout), _active_elements(w.layout, [*hints, w.matrix.to_numpy()])
    count, last = len(elements), len(elements) * len(hints)
    rows: list[linear.Row] = []
    for a, (element, pattern, _) in enumerate(elements):
        wanted = w.matrix.trace_with(element) / element.trace_with(element)
        rows.append({k * count + a: ONE for k in range(len(hints))} | {last: -wanted})
        signalling = (p for p in cone.prefixes if 2 * p[-1] + 1 in pattern and all(x // 2 in p for x in pattern))
        rows += [{k * count + a: ONE for k in cone.branch(prefix)} for prefix in signalling]
    for k, kernel in enumerate(kernels):
        if kernel is not None:
            images = linear.as_columns([linear.real_coordinates(element @ kernel) for element, _, _ in elements])
            rows += [{k * count + a: value for a, value in row.items()} for row in images]
    reduced = linear.row_reduce(rows)
    if not elements or last in reduced:
        return None
    values = {j: number(Fraction(round(elements[j % count][2][j // count] * _SCALE), _SCALE)) for j in range(last)}
    values[last] = ONE
    values |= {j: -sum((c * values[i] for i, c in row.items() if i != j), ZERO) for j, row in reduced.items()}
    matrices = [element for element, _, _ in elements]
    weights = ({a: values[k * count + a] for a in range(count)} for k in range(len(hints)))
    return Decomposition([Dense(w.layout, linear.combination(each, matrices)) for each in weights])


def separation(w: Operator, hints: list[np.ndarray]) -> Decomposition | None:
    """Blocks that add up to W itself, from hints that nearly do."""
    layout, dense = w.layout, w.to_dense()

    def candidates() -> Iterator[Decomposition | None]:
        yield from map(Decomposition, _readings(hints, layout, layout.input_dimension))
        yield Decomposition(_onto_constraints([Dense(layout, rounded(h, _SCALE)) for h in hints], lambda _: dense))
        shared = _exact_kernel(dense.matrix)
        yield _on_face(dense, hints, [shared] * len(hints))
        yield _on_face(dense, hints, [_kernel(hint) or shared for hint in hints])

    with suppress(LimitError):
        return next((found for found in candidates() if found and found.weight(w, "random") == 0), None)
    return None
