"""Pauli and Weyl strings: one letter for each site of prime dimension.

A letter is x·d + z and stands for XˣZᶻ, except that on a qubit x = z = 1 is the Hermitian Y = iXZ.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import lcm
from typing import TypeAlias

from ...core.errors import InputError
from ..linear_algebra.matrices import Matrix, kron
from ..numbers.algebraic import I, Number, root_of_unity

String: TypeAlias = tuple[int, ...]

PAULI_LETTERS = "IZXY"
_QUARTER_TURNS = ((0, 0, 0, 0), (0, 0, 1, 3), (0, 3, 0, 1), (0, 1, 3, 0))
"""The power of i in the product of two qubit letters: ZX = iY, and so on."""


@lru_cache(maxsize=1024)
def weyl(dimension: int, clock: int, shift: int) -> Matrix:
    """The Weyl operator U_{a,b} = XᵇZᵃ with a = clock and b = shift, in any dimension."""
    entries = {((j + shift) % dimension, j): root_of_unity(clock * j % dimension, dimension) for j in range(dimension)}
    return Matrix.sparse(entries, (dimension, dimension))


def letter_matrix(letter: int, dimension: int) -> Matrix:
    shift, clock = divmod(letter, dimension)
    matrix = weyl(dimension, clock, shift)
    return matrix * I if dimension == 2 and letter == 3 else matrix


def string_matrix(string: String, sites: Sequence[int]) -> Matrix:
    return kron(letter_matrix(letter, dimension) for letter, dimension in zip(string, sites, strict=True))


def pauli(letters: str) -> String:
    """The string spelled by letters such as ``IZZI``."""
    if set(letters) - set(PAULI_LETTERS):
        raise InputError(f"A Pauli string is made of I, X, Y and Z; got {letters!r}.")
    return tuple(map(PAULI_LETTERS.index, letters))


def spell_letter(letter: int, dimension: int) -> str:
    shift, clock = divmod(letter, dimension)
    return PAULI_LETTERS[letter] if dimension == 2 or not letter else f"U({clock},{shift})"


def spell(string: String, sites: Sequence[int]) -> str:
    joiner = "" if all(dimension == 2 for dimension in sites) else "⊗"
    return joiner.join(map(spell_letter, string, sites))


def all_strings(sites: Sequence[int]) -> Iterator[String]:
    return product(*(range(dimension**2) for dimension in sites))


def multiply(left: String, right: String, sites: Sequence[int]) -> tuple[Number, String]:
    """The product, as a phase and a string."""
    circle = lcm(4, *set(sites))
    turn, letters = 0, []
    for a, b, d in zip(left, right, sites, strict=True):
        if d == 2:
            turn += _QUARTER_TURNS[a][b] * (circle // 4)
            letters.append(a ^ b)
        else:
            turn += (a % d) * (b // d) * (circle // d)
            letters.append((a // d + b // d) % d * d + (a + b) % d)
    return root_of_unity(turn % circle, circle), tuple(letters)


def adjoint(string: String, sites: Sequence[int]) -> tuple[Number, String]:
    inverse = tuple(-(a // d) % d * d + -a % d for a, d in zip(string, sites, strict=True))
    return multiply(string, inverse, sites)[0].conjugate(), inverse


def to_bits(string: String) -> int:
    """A qubit string as a vector over GF(2): two bits a site, first site highest."""
    bits = 0
    for letter in string:
        bits = bits << 2 | letter
    return bits


def from_bits(bits: int, qubits: int) -> String:
    return tuple(bits >> 2 * (qubits - 1 - site) & 3 for site in range(qubits))


def anticommute(left: int, right: int) -> bool:
    """For two qubit strings, given as bits."""
    low = ((1 << (left.bit_length() + 2 & ~1)) - 1) // 3
    return bool((((left >> 1 & right) ^ (right >> 1 & left)) & low).bit_count() & 1)
