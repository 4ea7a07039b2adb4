"""Choi operators and the probability rule, in floating point."""

from collections.abc import Sequence

import numpy as np

from ...core.errors import InputError
from ...core.layout import Layout
from ..accuracy.tolerance import COMPUTED
from ..linear_algebra.arrays import hermiticity_defect

Strategy = Sequence[np.ndarray]
"""For each agent, an array of Choi operators indexed [setting, outcome]."""


def choi(*kraus: np.ndarray) -> np.ndarray:
    """[Σ |j⟩⟨k| ⊗ Λ(|j⟩⟨k|)]ᵀ on input ⊗ output."""
    operators = np.array(kraus)
    size = operators[0].size
    return np.einsum("nak,nbj->jbka", operators, operators.conj()).reshape(size, size)


def is_instrument(elements: np.ndarray, d_in: int, d_out: int, tolerance: float = COMPUTED) -> bool:
    if elements.shape[1:] != (d_in * d_out,) * 2 or max(map(hermiticity_defect, elements)) > tolerance:
        return False
    marginal = np.einsum("niaja->ij", elements.reshape(-1, d_in, d_out, d_in, d_out))
    return bool(
        np.linalg.eigvalsh(elements).min() >= -tolerance and np.linalg.norm(marginal - np.eye(d_in)) <= tolerance
    )


def contract(matrix: np.ndarray, operations: Sequence[np.ndarray]) -> np.ndarray:
    """tr W (M_A ⊗ M_B ⊗ …) for stacks of operators; the stacks' axes come out in turn."""
    table = matrix[None]
    for stack in operations:
        size, rest = stack.shape[-1], table.shape[-1] // stack.shape[-1]
        split = table.reshape(-1, size, rest, size, rest)
        table = np.tensordot(split, stack.reshape(-1, size, size), ([1, 3], [2, 1])).transpose(0, 3, 1, 2)
    return table.reshape([count for stack in operations for count in stack.shape[:-2]])


def probability(matrix: np.ndarray, operations: Sequence[np.ndarray]) -> float:
    if np.prod([len(operation) for operation in operations]) != len(matrix):
        raise InputError("The sizes of the Choi operators do not multiply to the size of the process.")
    return float(np.real(contract(matrix, operations)))


def correlations(matrix: np.ndarray, layout: Layout, strategy: Strategy) -> np.ndarray:
    """p(a | x), indexed [x_A, a_A, x_B, a_B, …]."""
    if len(strategy) != layout.agents:
        raise InputError(f"The process has {layout.agents} agents, but the strategy has {len(strategy)}.")
    for agent, instruments in enumerate(strategy):
        for setting, elements in enumerate(instruments):
            if not is_instrument(elements, layout.dims[2 * agent], layout.dims[2 * agent + 1]):
                raise InputError(f"Setting {setting} of {layout.names[agent]} is not an instrument.")
    return np.real(contract(matrix, strategy))
