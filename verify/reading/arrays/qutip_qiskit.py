"""The conventions of QuTiP and Qiskit, for their objects and their printouts alike."""

from collections.abc import Sequence
from dataclasses import replace
from math import prod
from typing import Any

import numpy as np

from ....core.errors import InputError
from ....numeric.linear_algebra import maps
from .contents import Array

QUBIT_ORDER = "Qiskit's qubit 0, the rightmost in its labels, is the first wire."
_CHANNEL = "This is the channel's Choi matrix Σ |i⟩⟨j| ⊗ Λ(|i⟩⟨j|): its input, then its output, each as one wire."


def channel(matrix: Array, inputs: int, outputs: int, is_superoperator: bool = False) -> Array:
    """From its Choi matrix, or from the matrix that acts on stacked columns."""
    size = inputs * outputs
    if matrix.shape != ((outputs**2, inputs**2) if is_superoperator else (size, size)):
        raise InputError(f"A matrix of shape {matrix.shape} is no channel from {inputs} to {outputs} dimensions.")

    def reshuffled() -> np.ndarray:
        return matrix.values().reshape(outputs, outputs, inputs, inputs).transpose(3, 1, 2, 0)

    read = reshuffled if is_superoperator else matrix.values
    return Array((size, size), read, factors=((1, inputs, outputs, 1),), notes=(_CHANNEL,))


def qiskit_channel(
    matrix: Array, inputs: Sequence[int], outputs: Sequence[int], is_superoperator: bool = False
) -> Array:
    found = channel(matrix, prod(inputs), prod(outputs), is_superoperator)
    return replace(found, in_qiskit_basis=max(len(inputs), len(outputs)) > 1)


def _as_one_map(matrix: Array, dims: Any) -> tuple[Array, Any]:
    """``qutip.tensor`` of maps keeps each map's two indices together, where one map has all first indices first."""
    if len(dims[0]) == len(dims[1]) == 2:
        return matrix, dims
    sizes = [prod(part) for side in dims for part in side]
    rows, columns = range(len(dims[0])), range(len(dims[0]), len(sizes))
    groups = [rows[0::2], rows[1::2], columns[0::2], columns[1::2]]
    axes = [axis for group in groups for axis in group]
    merged = [[prod(sizes[axis] for axis in group)] for group in groups]
    return Array(matrix.shape, lambda: matrix.values().reshape(sizes).transpose(axes)), [merged[:2], merged[2:]]


def _qutip_channel(matrix: Array, dims: Any, representation: str) -> Array:
    matrix, dims = _as_one_map(matrix, dims)
    (first, second), (third, _) = ([prod(part) for part in side] for side in dims)
    if representation == "choi":
        found = channel(matrix, first, second)
    elif representation == "super":
        found = channel(matrix, third, first, is_superoperator=True)
    else:
        # to_choi does not take the Pauli form, so the advice is about the channel that it came from.
        raise InputError(
            f"This is QuTiP's {representation[:20]} representation. Give qutip.to_choi of the channel as it was before."
        )
    # In QuTiP 5, kraus_to_choi and kraus_to_super label the input as the output, and to_choi does not.
    (_, inputs, outputs, _), *_ = found.factors
    return found if inputs == outputs else replace(found, factors=(*found.factors, (1, outputs, inputs, 1)))


def qutip_array(matrix: Array, dims: Any, kind: str, representation: str | None) -> Array:
    """``dims``, ``kind`` and ``representation`` are a ``Qobj``'s ``dims``, ``type`` and ``superrep``."""
    rows, columns = dims
    if kind == "super":
        return _qutip_channel(matrix, dims, representation or "super")
    if kind == "ket":
        return replace(matrix, factors=(tuple(rows),))
    if kind not in ("oper", "scalar"):
        raise InputError(f"The QuTiP object is of type {kind[:20]}. Give an operator, a ket or a channel.")
    if rows != columns:
        raise InputError(
            f"The QuTiP operator has the factors {rows} on its rows and {columns} on its columns. A process has the "
            "same on both; for the channel of an isometry, give qutip.to_choi(V)."
        )
    return replace(matrix, factors=(tuple(rows),))


def qiskit_array(array: Array, rows: Sequence[int], columns: Sequence[int] | None) -> Array:
    """An operator, or with no columns a state vector. Qiskit lists its factors from the least significant."""
    if columns is not None and tuple(rows) != tuple(columns):
        raise InputError(
            f"The Qiskit operator has the inputs {tuple(columns)} and the outputs {tuple(rows)}. A process has the "
            "same on both; for the channel of an isometry, give Choi(V)."
        )
    if array.shape != (prod(rows),) * (1 if columns is None else 2):
        raise InputError(f"An array of shape {array.shape} does not have the factors {tuple(rows)}. Is it cut short?")
    permute, backwards = maps.permute_rows if columns is None else maps.permute, range(len(rows))[::-1]
    return Array(
        array.shape,
        lambda: permute(array.values(), rows[::-1], backwards),
        factors=(tuple(rows),),
        notes=(QUBIT_ORDER,),
        as_gate=replace(array, in_qiskit_basis=len(rows) > 1),
    )
