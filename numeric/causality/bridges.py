"""Weyl operators, bridge states and orthonormal bases of pure ordered processes."""

from math import prod

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout, OrderLike
from ..linear_algebra.maps import kron, rows_as_written


def weyl(dimension: int, clock: int, shift: int) -> np.ndarray:
    phases = np.exp(2j * np.pi * clock * np.arange(dimension) / dimension)
    return np.roll(np.diag(phases), shift, axis=0)


def _fourier(dimension: int) -> np.ndarray:
    return np.fft.ifft(np.eye(dimension), norm="ortho")


def bridge_states(sent: int, received: int) -> np.ndarray:
    """Indexed [r, a, b] and then by the basis of O_k ⊗ I_{k+1}."""
    if received % sent:
        raise InputError(f"Bridge states need the output dimension {sent} to divide the input dimension {received}.")
    states = np.zeros((received // sent, sent, sent, sent, received), dtype=complex)
    r, a, b, j = np.indices(states.shape[:4])
    states[r, a, b, j, r * sent + (j + b) % sent] = _fourier(sent)[a, j]
    return states.reshape(*states.shape[:3], -1)


def _chain(layout: Layout, order: OrderLike) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The dimensions of each output but the last, and of the input that follows it."""
    dims = layout.reordered(order).dims
    return dims[1:-1:2], dims[2::2]


def is_chain_divisible(layout: Layout, order: OrderLike = None) -> bool:
    return all(d_in % d_out == 0 for d_out, d_in in zip(*_chain(layout, order), strict=True))


def final_memory(layout: Layout, order: OrderLike = None) -> int:
    """How many states must still be remembered once the last agent has its input."""
    states = 1
    for d_out, d_in in zip(*_chain(layout, order), strict=True):
        states = (states * d_out + d_in - 1) // d_in
    return states


def _memory_states(sent: tuple[int, ...], received: tuple[int, ...]) -> np.ndarray:
    """The causal relabelling |o⟩|s⟩ ↦ |o⟩|f(o) + s⟩, after a Fourier transform of each output."""
    dims = [d for pair in zip(sent, received, strict=True) for d in pair]
    digits = np.indices(dims).reshape(len(dims), -1)
    memory = np.zeros(prod(dims), dtype=int)
    for k, (d_out, d_in) in enumerate(zip(sent, received, strict=True)):
        memory, passed = np.divmod(memory * d_out + digits[2 * k], d_in)
        digits[2 * k + 1] = (digits[2 * k + 1] + passed) % d_in
    states = np.zeros((prod(dims), prod(dims)), dtype=complex)
    spread = kron(_fourier(d) if k % 2 == 0 else np.eye(d) for k, d in enumerate(dims))
    states[np.ravel_multi_index(tuple(digits), dims)] = spread
    return states


def ordered_eigenbasis(layout: Layout, order: OrderLike = None) -> np.ndarray:
    """A unitary in which each run of b columns spans an ordered process."""
    limits.NUMERIC_DIMENSION.check(layout.dimension)
    if final_memory(layout, order) > 1:
        raise InputError(f"dims {layout.dims} admit no basis of pure processes with this order.")
    dims = layout.reordered(order).dims
    sent, received = _chain(layout, order)
    if is_chain_divisible(layout, order):
        middle = kron(bridge_states(o, i).reshape(o * i, o * i).T for o, i in zip(sent, received, strict=True))
    else:
        middle = _memory_states(sent, received)
    basis = kron([np.eye(dims[0]), middle, np.eye(dims[-1])])
    return rows_as_written(basis, layout, order)
