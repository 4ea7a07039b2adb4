"""A member of a class from a rough point of the solver, at a far smaller loss than white noise would cost.

The best strategies have low rank. White noise must lift their most negative eigenvalue in every direction, whereas
B ↦ A B A† keeps a block positive and moves it only as far as its node is out of balance.
"""

import numpy as np

from ...core.flows import Flows
from ..linear_algebra.arrays import hermitian_part
from .programs import Arrays

_FLOOR = 1e-6
"""The weight of white noise that makes every block invertible."""


def _power(matrix: np.ndarray, exponent: float) -> np.ndarray:
    """Of a matrix that is positive definite but for rounding."""
    values, vectors = np.linalg.eigh(matrix)
    return (vectors * np.maximum(values, 1e-16 * values[-1]) ** exponent) @ vectors.conj().T


def _from_the_outcomes(flows: Flows, blocks: Arrays) -> Arrays:
    """The solver keeps only the binding blocks positive. The others follow from what leaves their targets."""
    network, blocks = flows.network, list(blocks)
    for k, block in reversed(list(enumerate(network.blocks))):
        if not network.binding[k]:
            wires = network.nodes[block.target]
            traced = flows.move(flows.outflow(blocks, block.target), wires, block.wires)
            blocks[k] = traced * network.size(block.wires) / network.size(wires)
    return blocks


def _best_of_two(root: np.ndarray, objective: Arrays) -> Arrays:
    """Helstrom's measurement: the best split of root² between two outcomes."""
    values, vectors = np.linalg.eigh(root @ (objective[0] - objective[1]) @ root)
    shares = (1 + np.tanh(values * 1e12)) / 2  # Where it makes no difference, half each, which keeps symmetries.
    columns = root @ vectors
    return [(columns * share) @ columns.conj().T for share in (shares, 1 - shares)]


def rescaled(flows: Flows, blocks: Arrays, objective: Arrays) -> Arrays:
    """Node by node, so that what leaves is what enters. All blocks of the class must be positive ones."""
    network = flows.network
    blocks = flows.with_noise(_from_the_outcomes(flows, blocks), _FLOOR)
    for node in range(network.sinks[0]):
        leaving, root = network.leaving[node], _power(flows.inflow(blocks, node), 1 / 2)
        only_splits = network.nodes[node] == network.everything and len(leaving) == len(objective)
        if only_splits and len(objective) == 2:
            blocks[leaving[0]], blocks[leaving[1]] = _best_of_two(root, objective)
            continue
        change = root @ _power(flows.outflow(blocks, node), -1 / 2)
        for k in leaving:
            factor = flows.move(change, network.nodes[node], network.blocks[k].wires)
            blocks[k] = hermitian_part(factor @ blocks[k] @ factor.conj().T)
    return blocks
