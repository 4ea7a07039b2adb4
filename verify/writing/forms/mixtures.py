"""Ways to split a Hermitian matrix into a few summands that may each have a short form."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from ..latex.wires import Wires, dimension, sizes
from .search import Block, Search

MOST_SUMMANDS = 6
_MOST_STEPS = 2000
_MOST_OUTPUTS = 256


def pure_components(search: Search, matrix: np.ndarray, most: int) -> np.ndarray | None:
    """Columns V with V V† the matrix, if so few are enough. The sparsest come off first, to keep kets apart."""
    rest, columns = matrix, []
    while not search.agree(rest, 0):
        diagonal = np.real(rest.diagonal())
        usable = np.flatnonzero(diagonal > max(4 * search.noise, diagonal.max() / 1000))
        if len(columns) == most or not len(usable):
            return None
        counts = search.support(rest[usable]).sum(axis=1)
        pivot = max(usable[counts == counts.min()], key=lambda k: round(diagonal[k] / diagonal.max(), 1))
        columns.append(rest[:, pivot] / diagonal[pivot] ** 0.5)
        rest = rest - np.outer(columns[-1], columns[-1].conj())
    # In the order of their first entries, and each with that entry positive.
    firsts = [int(np.argmax(np.abs(column) > np.abs(column).max() / 100)) for column in columns]
    turned = [column * abs(column[first]) / column[first] for column, first in zip(columns, firsts, strict=True)]
    return np.transpose([turned[k] for k in np.argsort(firsts, kind="stable")]) if columns else None


def _white_noise(block: Block) -> Iterator[list[np.ndarray]]:
    """Noise shifts a kernel to the most repeated eigenvalue."""
    matrix = block.matrix
    eigenvalues = np.sort(np.real(matrix.diagonal())) if block.is_diagonal else block.eigensystem[0]
    level = max(np.split(eigenvalues, np.flatnonzero(np.diff(eigenvalues) > block.gap) + 1), key=len)
    if len(level) > 1 and abs(level.mean()) > block.gap:
        noise = level.mean() * np.eye(len(matrix))
        yield [matrix - noise, noise]


def _classical_control(block: Block) -> Iterator[list[np.ndarray]]:
    """The parts of a matrix that has no coherence between the values of one wire."""
    search, matrix, wires = block.search, block.matrix, block.wires
    all_digits = np.indices(sizes(wires)).reshape(len(wires), -1)
    rows, columns = np.nonzero(search.support(matrix))
    for digits in all_digits[::-1]:
        if np.array_equal(digits[rows], digits[columns]):
            yield [matrix * np.outer(digits == value, digits == value) for value in np.unique(digits[rows])]


def _last_agent(block: Block) -> Iterator[list[np.ndarray]]:
    """The greatest X ⊗ 1 on one output that leaves the rest positive: the part in which that agent comes last."""
    if block.is_diagonal:
        return
    matrix, wires, gap = block.matrix, block.wires, block.gap
    eigenvalues, eigenvectors = block.eigensystem
    occupied = eigenvalues > gap
    if eigenvalues[0] < -gap or occupied.sum() > len(matrix) / 2:
        return
    basis, slack = eigenvectors[:, occupied], max(1e-9, 4 * gap / eigenvalues[occupied].min())
    for axis in reversed([axis for axis, wire in enumerate(wires) if wire.is_output]):
        size = wires[axis].size
        states = np.moveaxis(np.arange(len(matrix)).reshape(sizes(wires)), axis, 0).reshape(size, -1)
        slices = basis[states]
        # The vectors v for which v ⊗ |k⟩ is in the range, whatever k is.
        left, overlaps, _ = np.linalg.svd(np.hstack(list(slices)), full_matrices=False)
        kept = left[:, overlaps**2 > size * (1 - slack)]
        if not kept.size:
            continue
        # The greatest operator on their span that fits under the matrix. It must have the form X ⊗ 1.
        whitened = np.vstack([kept.conj().T @ each for each in slices]) / eigenvalues[occupied] ** 0.5
        greatest = np.linalg.pinv(whitened @ whitened.conj().T, hermitian=True)
        first = greatest[: kept.shape[1], : kept.shape[1]]
        if np.abs(greatest - np.kron(np.eye(size), first)).max() <= 4 * gap:
            part = np.zeros_like(matrix)
            for rows in states:
                part[np.ix_(rows, rows)] = kept @ first @ kept.conj().T
            yield [part, matrix - part]


def _process_function(weights: np.ndarray, wires: Wires) -> np.ndarray | None:
    """Inputs for all outputs, with weight on each pair, and with no input that depends on its own agent's output."""
    inputs, outputs = ([wire for wire in wires if wire.is_output == side] for side in (False, True))
    own = [(k, j) for k, sent in enumerate(outputs) for j, got in enumerate(inputs) if sent.agent == got.agent]
    received, points = list(np.ndindex(*sizes(inputs))), list(np.ndindex(*sizes(outputs)))
    chosen: dict[tuple[int, ...], int] = {}
    steps = count()

    def extend(position: int) -> bool:
        if position == len(points):
            return True
        point, column = points[position], weights[:, position]
        # With one agent's output set to 0, the point came earlier, and that agent's input must be as it was there.
        earlier = [(chosen[(*point[:k], 0, *point[k + 1 :])], j) for k, j in own if point[k]]
        for row in sorted(np.flatnonzero(column), key=lambda row: -column[row]):
            if next(steps) < _MOST_STEPS and all(received[row][j] == received[other][j] for other, j in earlier):
                chosen[point] = int(row)
                if extend(position + 1):
                    return True
        return False

    return np.array([chosen[point] for point in points]) if extend(0) else None


def _deterministic_part(block: Block) -> Iterator[list[np.ndarray]]:
    """The heaviest deterministic process within a diagonal one."""
    if not block.is_diagonal:
        return
    search, matrix, wires = block.search, block.matrix, block.wires
    axes = sorted(range(len(wires)), key=lambda axis: wires[axis].is_output)
    outputs = dimension(wire for wire in wires if wire.is_output)
    states = np.arange(len(matrix)).reshape(sizes(wires)).transpose(axes).reshape(-1, outputs)
    diagonal = np.real(matrix.diagonal())
    levels = np.round(diagonal / np.abs(diagonal).max(), 3) * (diagonal > search.noise)
    rows = _process_function(levels[states], wires) if 1 < outputs <= _MOST_OUTPUTS else None
    if rows is not None:
        graph, part = states[rows, np.arange(outputs)], np.zeros_like(matrix)
        part[graph, graph] = diagonal[graph].min()
        yield [part, matrix - part]


def _pure_parts(block: Block) -> Iterator[list[np.ndarray]]:
    if (columns := pure_components(block.search, block.matrix, MOST_SUMMANDS)) is not None:
        yield [np.outer(column, column.conj()) for column in columns.T]


def splits(block: Block) -> Iterator[list[np.ndarray]]:
    """Lists of summands, from the most natural on."""
    for split in (_white_noise, _deterministic_part, _last_agent, _classical_control, _pure_parts):
        yield from split(block)
