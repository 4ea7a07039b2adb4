"""Whether an exact matrix is positive, fast where it is so by a margin."""

import numpy as np

from ...core.errors import LimitError
from ..numbers.roots import endpoints
from .block_reduction import connected_blocks
from .matrices import Integers, Matrix
from .spectra import spectrum

_BITS = 52
"""After the point, in a Cholesky factor."""


def _fixed_point(matrix: Matrix, bits: int) -> tuple[Integers, Integers]:
    """The real and imaginary parts times 2^bits, each within 2."""
    largest = max((int(np.abs(part).max()) for part in matrix.parts.values()), default=0)
    guard = bits + largest.bit_length() + matrix.field.degree.bit_length() + 1
    sums = [np.zeros(matrix.shape, dtype=object), np.zeros(matrix.shape, dtype=object)]
    for (imaginary, power), part in matrix.parts.items():
        precision, low, high = guard, 0, 1
        while power and (high - low) * 2**guard > 1:
            precision *= 2
            low, high = sorted(end**power for end in endpoints(matrix.field.generator.ball(precision)))
        sums[imaginary] = sums[imaginary] + part * (int(low * 2**guard) if power else 2**guard)
    real, imag = (part // (matrix.denominator << (guard - bits)) for part in sums)
    return real, imag


def approximately(matrix: Matrix) -> np.ndarray:
    """In doubles, and real if it can be. For hints, never for a verdict."""
    bits = 100 + matrix.denominator.bit_length()
    parts = _fixed_point(matrix, bits)
    if max(int(np.abs(part).max()) for part in parts) >> (bits + 300):
        raise LimitError("The matrix has entries above 1e90, whose products overflow. Rescale it.")
    real, imag = ((part / 2**bits).astype(float) for part in parts)
    return real if matrix.is_real else real + 1j * imag


def _exceeds_a_square(matrix: Matrix) -> bool:
    """Floats suggest L. If M − L L† is diagonally dominant, M is positive by Gershgorin's theorem."""
    size, hint = matrix.shape[0], approximately(matrix)
    try:
        factor = np.linalg.cholesky(hint - np.eye(size) * max(0.0, np.linalg.eigvalsh(hint)[0] / 2)) * 2.0**_BITS
    except np.linalg.LinAlgError:
        return False
    whole = np.frompyfunc(round, 1, 1)
    lower = Matrix.of_integers(whole(np.real(factor)), whole(np.imag(factor)))
    square = (lower @ lower.dagger()).parts
    real, imag = (part - square.get((e, 0), 0) for e, part in enumerate(_fixed_point(matrix, 2 * _BITS)))
    rows = (np.abs(real) + np.abs(imag)).sum(axis=1)
    return bool((2 * real.diagonal() - rows >= 4 * size).all())


def is_positive(matrix: Matrix) -> bool:
    if not matrix.is_hermitian():
        return False
    occupied = matrix.occupied()
    is_linked = occupied.sum(axis=1) > occupied.diagonal()
    if any(matrix[k, k].sign() < 0 for k in np.flatnonzero(occupied.diagonal() & ~is_linked).tolist()):
        return False
    linked = np.flatnonzero(is_linked).tolist()
    blocks = connected_blocks(matrix.submatrix(linked, linked)) if linked else []
    return all(_exceeds_a_square(block) or spectrum(block).is_positive() for block in blocks)
