"""Symmetry under exchanging equal slots, which several uses of one channel have.

It keeps every class but ``fixed-order``, so an optimum may be averaged over it. Nodes and blocks that it turns into
each other then need one matrix between them. That matrix commutes with the exchanges that keep its place, and so falls
into one small block for each irreducible representation: for four qubit slots, 256 becomes 45, 35, 20, 15 and 1.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise, permutations
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sparse

from ...core.cones import Network, Wires
from .phases import Coordinates, whole_block

Exchange = dict[int, int]
"""Where each slot goes."""

NEGLIGIBLE = 1e-12
"""Of the largest entry. Bounds are taken on the data as it is, so this can cost only accuracy."""


class Place(NamedTuple):
    """How the matrix of a node or of a block is held."""

    coordinates: Coordinates
    original: int
    """The first node or block of which it is a copy, or its own number."""
    copies: int = 1


def _new_states(network: Network, wires: Wires, exchange: Exchange) -> np.ndarray:
    """For each basis state of these wires, its number on the wires that they become."""
    moved = [2 * exchange.get(wire // 2, wire // 2) + wire % 2 for wire in wires]
    shape = [network.layout.dims[wire] for wire in sorted(moved)]
    return np.arange(network.size(wires)).reshape(shape).transpose([sorted(moved).index(w) for w in moved]).ravel()


def keeps(network: Network, data: Sequence[np.ndarray]) -> bool:
    """Whether every exchange of slots keeps the class and the data."""
    slots, dims = network.roles.slots, network.layout.dims
    if network.name == "fixed-order" or len(slots) < 2 or len({dims[2 * k : 2 * k + 2] for k in slots}) > 1:
        return False
    swaps = [_new_states(network, network.everything, {a: b, b: a}) for a, b in pairwise(slots)]
    changes = (np.abs(matrix[np.ix_(swap, swap)] - matrix).max() for matrix in data for swap in swaps)
    return bool(max(changes) <= NEGLIGIBLE * np.abs(data).max())


def _images(network: Network, exchange: Exchange) -> tuple[list[int], list[int]]:
    """What becomes of each node, and of each block."""
    nodes, blocks = list(range(len(network.nodes))), []
    for block in network.blocks:
        agents = sorted(exchange[agent] for agent in block.agents)
        alike = [k for k in network.leaving[nodes[block.source]] if sorted(network.blocks[k].agents) == agents]
        # Those that call nobody lead to the outcomes, which stay where they are.
        blocks.append(next(k for k in alike if agents or network.blocks[k].target == block.target))
        nodes[block.target] = network.blocks[blocks[-1]].target
    return nodes, blocks


def _irreducible_representations(group: Sequence[Exchange]) -> list[np.ndarray]:
    """Each as an orthogonal matrix for each member.

    Multiplying from the right commutes with multiplying from the left. So each eigenspace of a generic symmetric sum of
    the former holds one representation of the latter.
    """
    product = np.array([[group.index({k: a[b[k]] for k in b}) for b in group] for a in group])
    from_the_left, from_the_right = (np.eye(len(group))[table].transpose(0, 2, 1) for table in (product, product.T))
    generic = np.tensordot(np.random.default_rng(0).standard_normal(len(group)), from_the_right, 1)
    values, vectors = np.linalg.eigh(generic + generic.T)
    by_character = {}
    for space in np.split(vectors, np.flatnonzero(np.diff(values) > 1e-8) + 1, axis=1):
        matrices = space.T @ from_the_left @ space
        by_character[tuple(np.rint(np.trace(matrices, axis1=1, axis2=2)).astype(int))] = matrices
    return list(by_character.values())


def _bases(representation: np.ndarray, new_states: np.ndarray) -> list[Any]:
    """Orthonormal columns for each row of the representation. An invariant matrix is the same in all of them."""
    count, size = new_states.shape
    weights = representation[:, :, 0] * representation.shape[1] / count
    units = np.zeros((representation.shape[1], size, size))
    for states, weight in zip(new_states, weights, strict=True):
        units[:, states, np.arange(size)] += weight[:, None]
    # The first unit is a projector. Its range is found orbit by orbit, which keeps the columns sparse.
    orbit_of, columns = new_states.min(axis=0), []
    for orbit in (np.flatnonzero(orbit_of == first) for first in np.unique(orbit_of)):
        values, vectors = np.linalg.eigh(units[0][np.ix_(orbit, orbit)])
        columns.append(units[:, :, orbit] @ vectors[:, values > 0.5])
    return [pruned(sparse.csr_array(basis)) for basis in np.concatenate(columns, axis=2)]


def pruned(matrix: Any) -> Any:
    """Without the entries that rounding left in place of zeros."""
    matrix.data[np.abs(matrix.data) < NEGLIGIBLE] = 0
    matrix.eliminate_zeros()
    return matrix


def _invariant_coordinates(network: Network, wires: Wires, group: Sequence[Exchange], is_real: bool) -> Coordinates:
    new_states = np.array([_new_states(network, wires, exchange) for exchange in group])
    sizes, parts = [], []
    for representation in _irreducible_representations(group):
        bases = _bases(representation, new_states)
        if size := bases[0].shape[1]:
            repeated: Any = sum(sparse.kron(basis, basis, format="csr") for basis in bases) / np.sqrt(len(bases))
            sizes.append(size)
            parts.append(pruned(repeated) @ whole_block(size, is_real).entries)
    return Coordinates(sizes, sparse.csr_array(sparse.hstack(parts)))


def places(network: Network, is_real: bool) -> tuple[list[Place], list[Place]]:
    """Of the nodes and of the blocks. Coordinates are orthonormal over all the copies together."""
    slots = network.roles.slots
    group = [dict(zip(slots, order, strict=True)) for order in permutations(slots)]
    of_nodes, of_blocks = map(np.array, zip(*(_images(network, exchange) for exchange in group), strict=True))

    @cache
    def coordinates(wires: Wires, kept_by: tuple[int, ...]) -> Coordinates:
        return _invariant_coordinates(network, wires, [group[k] for k in kept_by], is_real)

    def placed(images: np.ndarray, wires: Sequence[Wires]) -> Iterator[Place]:
        for number, original in enumerate(images.min(axis=0).tolist()):
            kept_by = tuple(np.flatnonzero(images[:, original] == original).tolist())
            own, copies = coordinates(wires[original], kept_by), len(group) // len(kept_by)
            exchange = group[images[:, original].tolist().index(number)]
            old_states = np.argsort(_new_states(network, wires[original], exchange))
            rows = (old_states[:, None] * len(old_states) + old_states).ravel()
            yield Place(Coordinates(own.sizes, own.entries[rows] / np.sqrt(copies)), original, copies)

    return list(placed(of_nodes, network.nodes)), list(placed(of_blocks, [block.wires for block in network.blocks]))
