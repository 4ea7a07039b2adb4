"""Pauli expansions through the Walsh–Hadamard transform.

A string is a pair of bit masks (flips, signs): X is (1, 0), Z is (0, 1), Y is (1, 1); qubit 0 is the top bit.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import combinations, product

import numpy as np

from ...core.errors import InputError
from .arrays import as_matrix, hermiticity_defect
from .maps import kron

LETTERS = {
    "I": np.eye(2),
    "X": np.array([[0.0, 1.0], [1.0, 0.0]]),
    "Y": np.array([[0, -1j], [1j, 0]]),
    "Z": np.array([[1.0, 0.0], [0.0, -1.0]]),
}
_POWERS_OF_I = np.array([1, 1j, -1, -1j])


def string_matrix(letters: str) -> np.ndarray:
    return kron(LETTERS[letter] for letter in letters)


def from_terms(terms: Mapping[str, complex]) -> np.ndarray:
    index = np.arange(2 ** len(next(iter(terms))))
    phased = {masks(letters): value * 1j ** (letters.count("Y") % 4) for letters, value in terms.items()}
    is_real = not any(complex(value).imag for value in phased.values())
    matrix = np.zeros((len(index), len(index)), dtype=float if is_real else complex)
    for (flips, signs), value in phased.items():
        entry = complex(value).real if is_real else complex(value)
        matrix[index ^ flips, index] += np.where(np.bitwise_count(index & signs) & 1, -entry, entry)
    return matrix


def entries(flips: int, signs: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """⟨i ⊕ flips|P|i⟩ at these columns i, with a row for each string."""
    turns = np.bitwise_count(signs & flips)[:, None] + 2 * np.bitwise_count(signs[:, None] & columns)
    return _POWERS_OF_I[turns & 3]


def masks(letters: str) -> tuple[int, int]:
    if not letters or set(letters) - set(LETTERS):
        raise InputError(f"A Pauli string is made of I, X, Y and Z; got {letters!r}.")
    flips, signs = (letters.translate(str.maketrans("IXYZ", bits)) for bits in ("0110", "0011"))
    return int(flips, 2), int(signs, 2)


def spell(flips: int, signs: int, qubits: int) -> str:
    return "".join("IZXY"[2 * (flips >> k & 1) + (signs >> k & 1)] for k in reversed(range(qubits)))


def local_strings(qubits: int, locality: int) -> Iterable[str]:
    """All strings that act on at most this many qubits."""
    for weight in range(min(locality, qubits) + 1):
        for places, letters in product(combinations(range(qubits), weight), product("XYZ", repeat=weight)):
            chosen = dict(zip(places, letters, strict=True))
            yield "".join(chosen.get(k, "I") for k in range(qubits))


def count_qubits(size: int) -> int:
    if size & (size - 1):
        raise InputError(f"Pauli strings need a dimension that is a power of 2; got {size}.")
    return size.bit_length() - 1


@lru_cache(maxsize=16)
def _hadamard(qubits: int) -> np.ndarray:
    return kron([np.array([[1.0, 1.0], [1.0, -1.0]])] * qubits)


def walsh_hadamard(rows: np.ndarray) -> np.ndarray:
    """The transform of each row, as two small matrix products."""
    qubits = count_qubits(rows.shape[1])
    high, low = _hadamard(qubits // 2), _hadamard(qubits - qubits // 2)
    return (high @ (rows.reshape(-1, len(low)) @ low).reshape(len(rows), len(high), len(low))).reshape(rows.shape)


def coefficients(matrix: np.ndarray) -> np.ndarray:
    """tr(P M)/D for every string P, indexed by [flips, signs]."""
    matrix = as_matrix(matrix)
    index = np.arange(len(matrix))
    transformed = walsh_hadamard(matrix[index, index ^ index[:, None]])
    return transformed * _POWERS_OF_I[np.bitwise_count(index & index[:, None]) & 3] / len(matrix)


def hermitian_coefficients(matrix: np.ndarray) -> np.ndarray:
    """The same for a matrix known to be Hermitian, in real arithmetic.

    Strings with an even number of Y see only the real part, and the others only the imaginary part.
    """
    size = len(matrix)
    index = np.arange(size)
    merged = np.real(matrix) + np.imag(matrix) if np.iscomplexobj(matrix) else matrix
    result = np.empty((size, size))
    signs = np.array([1.0, -1.0, -1.0, 1.0]) / size
    strip = min(size, 32)
    # The flat places of the entries [i, i ⊕ flips] in the first strip of flips. XOR moves them to any other strip.
    first = (index * size + (index ^ np.arange(strip)[:, None])).ravel()
    small = index.astype(np.uint16)
    for start in range(0, size, strip):
        rows = walsh_hadamard(merged.ravel().take(first ^ start).reshape(strip, size))
        turns = np.bitwise_count(small & small[start : start + strip, None]) & 3
        np.multiply(rows, signs.take(turns), out=result[start : start + strip])
    return result


def to_terms(matrix: np.ndarray, above: float, most: int | None = None) -> dict[str, complex]:
    """The terms whose Frobenius norm is above a threshold, largest first."""
    table = coefficients(matrix) if hermiticity_defect(matrix) else hermitian_coefficients(matrix)
    sizes = np.abs(table).ravel() * np.sqrt(len(table))
    kept = np.flatnonzero(sizes > above)
    kept = kept[np.argsort(-sizes[kept], kind="stable")][:most]
    qubits = count_qubits(len(table))
    return {spell(*divmod(int(k), len(table)), qubits): complex(table.flat[k]) for k in kept}
