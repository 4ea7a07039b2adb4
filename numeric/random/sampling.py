"""Random matrices, unitaries, channels and processes."""

import numpy as np

from ...core.layout import Layout, OrderLike
from ..causality.spans import Span
from ..games.instruments import choi
from ..linear_algebra.arrays import hermitian_part
from ..linear_algebra.maps import as_written
from ..workers import blas


def ginibre(rng: np.random.Generator, rows: int, columns: int) -> np.ndarray:
    """Independent complex Gaussian entries of variance 1."""
    blas.expect(min(rows, columns))
    return rng.standard_normal((rows, 2 * columns)).view(complex) / np.sqrt(2)


def random_hermitian(rng: np.random.Generator, size: int) -> np.ndarray:
    return hermitian_part(ginibre(rng, size, size))


def random_isometry(rng: np.random.Generator, rows: int, columns: int) -> np.ndarray:
    """Haar distributed: the phases that QR leaves arbitrary are fixed by R's diagonal."""
    q, r = np.linalg.qr(ginibre(rng, rows, columns))
    return q * np.sign(r.diagonal())


def haar_unitary(rng: np.random.Generator, size: int) -> np.ndarray:
    return random_isometry(rng, size, size)


def random_instrument(rng: np.random.Generator, d_in: int, d_out: int, outcomes: int, rank: int = 1) -> np.ndarray:
    """A stack of Choi operators, each of at least this Kraus rank."""
    rank = max(rank, -(-d_in // (d_out * outcomes)))
    kraus = random_isometry(rng, outcomes * rank * d_out, d_in).reshape(outcomes, rank, d_out, d_in)
    return np.array([choi(*operators) for operators in kraus])


def random_channel(rng: np.random.Generator, d_in: int, d_out: int) -> np.ndarray:
    return random_instrument(rng, d_in, d_out, 1, d_in * d_out)[0]


def random_circuit(rng: np.random.Generator, layout: Layout, order: OrderLike = None, spare: int = 1) -> np.ndarray:
    """An ordered process made of isometries with a memory: as small as possible, times ``spare``."""
    dims = layout.reordered(order).dims
    amplitudes = random_isometry(rng, dims[0] * spare, 1).reshape(dims[0], spare)
    for d_out, d_in in zip(dims[1:-1:2], dims[2::2], strict=True):
        memory = amplitudes.shape[1]
        kept = int(np.ceil(memory * d_out / d_in))
        step = random_isometry(rng, d_in * kept, memory * d_out).reshape(d_in, kept, memory, d_out)
        amplitudes = np.einsum("pm,ikmo->poik", amplitudes, step).reshape(-1, kept)
    process = np.kron(amplitudes @ amplitudes.conj().T, np.eye(dims[-1]))
    return as_written(process, layout, order)


def random_process(rng: np.random.Generator, layout: Layout, span: Span) -> np.ndarray:
    """White noise plus a Gaussian direction in the span, taken to the boundary of positivity."""
    identity = np.eye(layout.dimension)
    direction = span.project(random_hermitian(rng, layout.dimension))
    if layout.input_dimension == 1:
        return identity
    direction -= identity * (np.trace(direction).real / layout.dimension)
    return (identity - direction / np.linalg.eigvalsh(direction)[0]) / layout.input_dimension
