"""Whether an exact matrix is positive, fast where it is so by a margin."""

import numpy as np

from ...core.errors import LimitError
from ..numbers.fields import Field
from ..numbers.roots import endpoints
from .block_reduction import connected_blocks
from .matrices import Integers, Matrix, nearest_integers
from .spectra import spectrum

_BITS = 52
"""After the point, in a Cholesky factor."""


def _fixed_point_power(field: Field, power: int, bits: int) -> int:
    """θ^power times 2^bits, within 2."""
    if not power:
        return 2**bits
    precision = bits
    while True:
        precision *= 2
        low, high = sorted(end**power for end in endpoints(field.generator.ball(precision)))
        if (high - low) * 2**bits <= 1:
            return int(low * 2**bits)


def _fixed_point(matrix: Matrix, bits: int) -> tuple[Integers, Integers]:
    """The real and imaginary parts times 2^bits, each within 2."""
    largest = max((int(np.abs(part).max()) for part in matrix.parts.values()), default=0)
    # With this many more bits the errors in the powers of θ add up to less than 1. The division adds another 1.
    guard = largest.bit_length() + matrix.field.degree.bit_length() + 1
    sums = [np.zeros(matrix.shape, dtype=object), np.zeros(matrix.shape, dtype=object)]
    for (imaginary, power), part in matrix.parts.items():
        sums[imaginary] += part * _fixed_point_power(matrix.field, power, bits + guard)
    real, imag = (part // (matrix.denominator << guard) for part in sums)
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
        # Half of the smallest eigenvalue is held back, to be the dominant diagonal.
        margin = max(0.0, np.linalg.eigvalsh(hint)[0] / 2)
        factor = np.linalg.cholesky(hint - np.eye(size) * margin)
    except np.linalg.LinAlgError:
        return False
    lower = nearest_integers(factor * 2.0**_BITS)
    square = (lower @ lower.dagger()).parts
    real, imag = _fixed_point(matrix, 2 * _BITS)
    real, imag = real - square.get((0, 0), 0), imag - square.get((1, 0), 0)
    row_sums = (np.abs(real) + np.abs(imag)).sum(axis=1)
    rounding = 4 * size  # Each entry of a row is off by at most 2 in each of its two parts.
    return bool((2 * real.diagonal() - row_sums >= rounding).all())


def is_positive(matrix: Matrix) -> bool:
    if not matrix.is_hermitian():
        return False
    occupied = matrix.occupied()
    is_linked = occupied.sum(axis=1) > occupied.diagonal()
    # A diagonal entry that is alone in its row is an eigenvalue.
    alone = np.flatnonzero(occupied.diagonal() & ~is_linked).tolist()
    if any(matrix[k, k].sign() < 0 for k in alone):
        return False
    linked = np.flatnonzero(is_linked).tolist()
    blocks = connected_blocks(matrix.submatrix(linked, linked)) if linked else []
    return all(_exceeds_a_square(block) or spectrum(block).is_positive() for block in blocks)
