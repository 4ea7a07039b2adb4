"""The change of basis between a matrix's entries and its coefficients on Pauli or Weyl strings."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from math import prod

import numpy as np

from ...core import limits
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import Number, root_of_unity
from . import strings
from .strings import String


@lru_cache(maxsize=64)
def _letter_table(dimension: int) -> Matrix:
    """Column k holds the entries of letter k."""
    letters = (strings.letter_matrix(letter, dimension) for letter in range(dimension**2))
    return Matrix.side_by_side([letter.rearranged(lambda part: part.reshape(-1, 1)) for letter in letters])


def _site_by_site(flat: Matrix, sites: Sequence[int], table: Callable[[int], Matrix]) -> Matrix:
    """Multiply a row vector by the tensor product of one table per site."""
    # Each round moves the first site's axis to the end and multiplies there, so the axes end as they began.
    for dimension in sites:
        flat = flat.rearranged(lambda part, rows=dimension**2: part.reshape(rows, -1).T) @ table(dimension)
    return flat.rearranged(lambda part: part.reshape(1, -1))


def matrix_terms(matrix: Matrix, sites: Sequence[int]) -> dict[String, Number]:
    """The coefficient tr(P† M)/D of each string P, where it is not zero."""
    flat = matrix.rearranged(lambda part: tensors.paired(part, sites).reshape(1, -1))
    coefficients = _site_by_site(flat, sites, lambda dimension: _letter_table(dimension).conjugate()) / prod(sites)
    shape = [d * d for d in sites]
    return {tuple(map(int, np.unravel_index(k, shape))): value for (_, k), value in coefficients.items()}


def sum_matrix(terms: Mapping[String, Number], sites: Sequence[int]) -> Matrix:
    """The matrix of a sum of strings on these sites."""
    size = prod(sites)
    limits.EXACT_DIMENSION.check(size)
    if all(dimension == 2 for dimension in sites) and len(terms) <= 4 * size:
        return _pauli_matrix(terms, len(sites))
    shape = [d * d for d in sites]
    flat = Matrix.sparse({(0, int(np.ravel_multi_index(s, shape))): v for s, v in terms.items()}, (1, size**2))
    entries = _site_by_site(flat, sites, lambda dimension: _letter_table(dimension).transpose())
    return entries.rearranged(lambda part: tensors.unpaired(part, sites))


def _pauli_matrix(terms: Mapping[String, Number], qubits: int) -> Matrix:
    """Each Pauli string is a permutation with signs, so it is added in time proportional to D."""
    size = 1 << qubits
    # Y = iXZ, so a string is a power of i, times X on the bits of ``flip``, times Z on those of ``mask``.
    phased = {(0, k): value * root_of_unity(s.count(strings.Y) % 4, 4) for k, (s, value) in enumerate(terms.items())}
    columns = np.arange(size)
    flips = [sum((letter >> 1) << k for k, letter in enumerate(s[::-1])) for s in terms]
    masks = [sum((letter & 1) << k for k, letter in enumerate(s[::-1])) for s in terms]

    def spread(coefficients: np.ndarray) -> np.ndarray:
        part = np.zeros((size, size), dtype=object)
        for coefficient, flip, mask in zip(coefficients[0], flips, masks, strict=True):
            if coefficient:
                signed = np.array([coefficient, -coefficient], dtype=object)
                part[columns ^ flip, columns] += signed[np.bitwise_count(columns & mask) & 1]
        return part

    return Matrix.sparse(phased, (1, len(terms))).rearranged(spread)
