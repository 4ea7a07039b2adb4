"""The output operator space, from a singular value decomposition across the input–output cut."""

import numpy as np

from ...core.errors import InputError
from ...core.layout import Layout
from ..accuracy import tolerance as policy
from ..linear_algebra.maps import permute


def _as_real(matrices: np.ndarray) -> np.ndarray:
    """Re + Im is an isometry from Hermitian matrices to real vectors."""
    return (np.real(matrices) + np.imag(matrices)).reshape(len(matrices), matrices.shape[-1] ** 2)


def _as_hermitian(vectors: np.ndarray, size: int) -> np.ndarray:
    real = vectors.reshape(-1, size, size)
    return (real + real.mT) / 2 + 0.5j * (real - real.mT)


def _split(rows: np.ndarray, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    """Orthonormal bases of the row space and of its complement."""
    _, singular, basis = np.linalg.svd(rows)
    rank = int((singular > tolerance).sum())
    return basis[:rank], basis[rank:]


def output_space(matrix: np.ndarray, layout: Layout, tolerance: float | None = None) -> np.ndarray:
    """A stack of Hermitian matrices: an orthonormal basis of S_out(W)."""
    d_in, d_out = layout.input_dimension, layout.output_dimension
    cut = permute(matrix, layout.dims, [*layout.inputs, *layout.outputs]).reshape(d_in, d_out, d_in, d_out)
    blocks = cut.transpose(0, 2, 1, 3) - np.multiply.outer(np.eye(d_in), np.einsum("iaib->ab", cut) / d_in)
    blocks = blocks.reshape(-1, d_out, d_out)
    hermitian = (blocks * (1 + 1j) + blocks.conj().mT * (1 - 1j)) / 2
    return _as_hermitian(_split(_as_real(hermitian), policy.resolve(tolerance, matrix))[0], d_out)


def span_projector(basis: np.ndarray) -> np.ndarray:
    rows = _as_real(basis)
    return rows.T @ rows


def same_time_obstruction(matrix: np.ndarray, layout: Layout, tolerance: float | None = None) -> np.ndarray | None:
    """Enough commuting traceless observables for Proposition 2. The search is greedy: ``None`` proves nothing."""
    if layout.agents != 2:
        raise InputError(f"The same-time obstruction is for two agents; this operator has {layout.agents}.")
    space = output_space(matrix, layout, tolerance)
    if not len(space):
        return None
    relative = policy.resolve(tolerance, matrix) / float(np.linalg.norm(matrix))
    traces = np.einsum("kaa->k", space).real[None]
    for start in _split(traces, relative)[1]:
        chosen, conditions = [start], [traces]
        while len(chosen) < max(layout.dims[1::2]):
            last = np.tensordot(chosen[-1], space, 1)
            conditions += [_as_real(1j * (last @ space - space @ last)).T, chosen[-1][None]]
            free = _split(np.vstack(conditions), relative)[1]
            if not len(free):
                break
            chosen.append(free[0])
        else:
            return np.tensordot(np.array(chosen), space, 1)
    return None
