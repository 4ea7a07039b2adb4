"""The smallest forms, each recognised in one look at an array."""

from collections.abc import Sequence
from math import prod

import numpy as np

from ....symbolic import Family, Matrix, WeylSum, sqrt
from ....symbolic.linear_algebra import tensors
from ....symbolic.numbers.algebraic import I
from ....symbolic.operators import strings
from ..latex.displays import LINE_WIDTHS
from ..latex.kets import dyads, ket, summed_over
from ..latex.labels import IDENTITY, on
from ..latex.lines import TENSOR, Piece, joined, run
from ..latex.operators import bare_matrix, common_factor
from ..latex.renderer import as_latex
from ..latex.widths import width
from ..latex.wires import Wire, Wires, dimension, labels, sizes
from ..rules import has_only_bits, shortest_rule
from ..terms import sum_of_strings
from .form import DoubleKet, Identity, Leaf, RuleSum
from .search import Block, Fit, Search

_STATES = {"+": [1, 1], "-": [1, -1], "{+i}": [1, I], "{-i}": [1, -I]}
_GATES = {"X": [[0, 1], [1, 0]], "Y": [[0, -I], [I, 0]], "Z": [[1, 0], [0, -1]], "H": [[1, 1], [1, -1]]}
_MOST_STRINGS = 32
_MOST_ENTRIES = 40
_LARGEST_MATRIX = 8
_WIDEST_MATRIX = LINE_WIDTHS[2] - 9


def _multiple(search: Search, array: np.ndarray, pattern: np.ndarray) -> complex | None:
    scale = np.vdot(pattern, array) / np.vdot(pattern, pattern)
    return complex(scale) if search.agree(array, scale * pattern) else None


def basis_ket(wires: Wires, digits: Sequence[int]) -> Leaf:
    index, spelled = int(np.ravel_multi_index(tuple(digits), sizes(wires))), list(map(str, digits))
    projector = dyads(spelled, spelled, labels(wires))
    return Leaf(wires, ket(spelled, labels(wires)), lambda: Matrix.ket(index, dimension(wires)), projector)


def qubit_state(wire: Wire, name: str) -> Leaf:
    latex, projector = ket([name], [wire.label]), dyads([name], [name], [wire.label])
    return Leaf((wire,), latex, lambda: Matrix.column(_STATES[name]) / sqrt(2), projector)


def named_state(search: Search, vector: np.ndarray, wire: Wire) -> Fit | None:
    if wire.size != 2:
        return None
    for name, amplitudes in _STATES.items():
        if scale := _multiple(search, vector, np.array(list(map(complex, amplitudes))) / 2**0.5):
            return Fit(scale, qubit_state(wire, name))
    return None


def double_ket(search: Search, tensor: np.ndarray, wires: Wires) -> Fit | None:
    """|M⟩⟩ = Σ_j |j⟩ ⊗ M|j⟩, with the wire that sends first."""
    first, second = wires
    if first.size != second.size:
        return None
    is_backward = second.is_output and not first.is_output
    gates = {IDENTITY: Matrix.identity(first.size)}
    if first.size == 2:
        gates |= {name: Matrix.of(rows) / (sqrt(2) if name == "H" else 1) for name, rows in _GATES.items()}
    for name, gate in gates.items():
        amplitudes = gate if is_backward else gate.transpose()
        if scale := _multiple(search, tensor, amplitudes.to_numpy()):
            label = on(labels(wires[::-1] if is_backward else wires))
            column = amplitudes.rearranged(lambda part: part.reshape(-1, 1))
            latex, bra = rf"|{name}\rangle\!\rangle", rf"\langle\!\langle {name}|".replace(" \\", "\\")
            return Fit(scale, DoubleKet(wires, latex + label, lambda column=column: column, latex + bra + label))
    return None


def _free_wires(states: np.ndarray, wires: Wires) -> list[int] | None:
    """Axes, outputs first, that run over all their values once each and so fix the other digits."""
    free: list[int] = []
    for axis in sorted(range(len(wires)), key=lambda axis: not wires[axis].is_output):
        shape = [wires[k].size for k in (*free, axis)]
        values_taken = np.unique(np.ravel_multi_index(states.T[[*free, axis]], shape))
        if wires[axis].variable and len(values_taken) == prod(shape):
            free.append(axis)
    return sorted(free) if free and dimension(wires[axis] for axis in free) == len(states) else None


def rule_sum(search: Search, tensor: np.ndarray, wires: Wires, is_ket: bool) -> Fit | None:
    """Equal amplitudes of a ket, or equal entries of a diagonal, on the graph of a function."""
    support = search.support(tensor)
    states, scale = np.argwhere(support), _multiple(search, tensor, support.astype(int))
    free = _free_wires(states, wires) if scale else None
    if not scale or free is None or len(free) == len(wires):
        return None
    running = [wires[axis] for axis in free]
    fixed = [wire for wire in wires if wire not in running]
    variables, rules = [wire.variable for wire in running], []
    for wire in fixed:
        table = np.zeros(sizes(running), dtype=int)
        table[tuple(states.T[free])] = states[:, wires.index(wire)]
        rules.append(as_latex(shortest_rule(table, variables, wire.size, has_only_bits(search.layout))))
    if is_ket:
        kets = [ket([rule], [wire.label]) for rule, wire in zip(rules, fixed, strict=True)]
        body = run([ket(variables, labels(running)), *kets], TENSOR)
    else:
        body = joined(TENSOR, [dyads(rules, rules, labels(fixed)), dyads(variables, variables, labels(running))])
    latex, ones = summed_over(running, body), support.ravel().astype(int)
    return Fit(scale, RuleSum(wires, latex, lambda: Matrix.of_integers(ones[:, None] if is_ket else np.diag(ones))))


def identity(block: Block) -> Fit | None:
    scale = block.matrix[0, 0]
    is_multiple = block.search.agree(block.matrix, scale * np.eye(len(block.matrix)))
    return Fit(scale, Identity(block.wires)) if is_multiple else None


def diagonal_rule(block: Block) -> Fit | None:
    return rule_sum(block.search, block.matrix.diagonal().reshape(sizes(block.wires)), block.wires, is_ket=False)


def _basis_dyad(wires: Wires, row: int, column: int) -> Leaf:
    images, origins = (list(map(str, np.unravel_index(index, sizes(wires)))) for index in (row, column))
    shape = (dimension(wires), dimension(wires))
    return Leaf(wires, dyads(images, origins, labels(wires)), lambda: Matrix.sparse({(row, column): 1}, shape))


def listed_entries(block: Block) -> Fit | None:
    support = block.search.support(block.matrix)
    if support.sum() > _MOST_ENTRIES:
        return None
    places = np.argwhere(support).tolist()
    return block.search.added([Fit(block.matrix[i, j], _basis_dyad(block.wires, i, j)) for i, j in places])


def string_coefficients(matrix: np.ndarray, sites: Sequence[int]) -> np.ndarray:
    """tr(P† M)/D, with an axis for each site's letter."""
    tensor = tensors.paired(matrix, sites)
    for size in sites:
        # The letter XˣZᶻ has the entries ω^(zj) at (j + x, j), so its coefficient is a Fourier sum on that diagonal.
        digits = np.arange(size)
        diagonals = tensor[(digits[:, None] + digits) % size * size + digits]
        letters = np.fft.fft(diagonals, axis=1).reshape(tensor.shape) / size
        if size == 2:
            letters[3] *= -1j
        tensor = np.moveaxis(letters, 0, -1)
    return tensor


def string_sum(block: Block) -> Fit | None:
    search, matrix, wires = block.search, block.matrix, block.wires
    kept = [wire.index for wire in wires]
    layout = search.layout.without(wire for wire in search.layout.wires if wire not in kept)
    coefficients = string_coefficients(matrix, layout.sites)
    letters = np.argwhere(np.abs(coefficients) > search.noise / 2)
    if not 0 < len(letters) <= _MOST_STRINGS:
        return None
    present: list[strings.String] = list(map(tuple, letters.tolist()))
    unit = complex(coefficients[present[0]])
    weights = [search.weight(coefficients[string], unit) for string in present]
    terms = WeylSum(layout, {string: weight.value for string, weight in zip(present, weights, strict=True)})
    is_rounded = any(weight.is_decimal for weight in weights)
    latex = as_latex(sum_of_strings(Family.constant(terms), layout, decimal=is_rounded))
    leaf = Leaf(wires, latex, lambda: terms.to_dense().matrix, has_terms=len(present) > 1, is_rounded=is_rounded)
    return Fit(unit, leaf)


def small_matrix(block: Block) -> Fit | None:
    search, matrix, wires = block.search, block.matrix, block.wires
    if len(matrix) > _LARGEST_MATRIX:
        return None
    places = [(int(row), int(column)) for row, column in np.argwhere(search.support(matrix))]
    unit = complex(matrix[places[0]])
    weights = {place: search.weight(matrix[place], unit) for place in places}
    is_rounded = any(weight.is_decimal for weight in weights.values())
    entries = Matrix.sparse({place: weight.value for place, weight in weights.items()}, matrix.shape)
    if not is_rounded:
        factor = common_factor(Family.constant(entries))
        entries, unit = entries / factor, unit * complex(factor)
    latex: Piece = bare_matrix(Family.constant(entries), len(matrix), is_rounded) + on(labels(wires))
    fits = width(latex) <= _WIDEST_MATRIX
    return Fit(unit, Leaf(wires, latex, lambda: entries, is_rounded=is_rounded)) if fits else None
