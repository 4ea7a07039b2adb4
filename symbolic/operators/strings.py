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
Z, X, Y = 1, 2, 3
"""The letters of a qubit."""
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
    return matrix * I if dimension == 2 and letter == Y else matrix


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
    circle = lcm(4, *set(sites))  # The phase is exp(2πi · turn / circle).
    turn, letters = 0, []
    for a, b, d in zip(left, right, sites, strict=True):
        if d == 2:
            turn += _QUARTER_TURNS[a][b] * (circle // 4)
            letters.append(a ^ b)
        else:
            # With x = letter // d and z = letter % d, the powers add, and Zᶻ passes Xˣ at the cost of ω^(zx).
            turn += (a % d) * (b // d) * (circle // d)
            letters.append((a // d + b // d) % d * d + (a + b) % d)
    return root_of_unity(turn % circle, circle), tuple(letters)


def adjoint(string: String, sites: Sequence[int]) -> tuple[Number, String]:
    """As a phase and a string, which has the powers of X and Z negated."""
    inverse = tuple(-(a // d) % d * d + -a % d for a, d in zip(string, sites, strict=True))
    return multiply(string, inverse, sites)[0].conjugate(), inverse
