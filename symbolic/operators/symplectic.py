"""Pauli strings up to a phase, as vectors over GF(2): their spans, and which of them anticommute."""

from collections.abc import Iterable
from dataclasses import dataclass

from .strings import String


def to_bits(string: String) -> int:
    """A qubit string as a vector over GF(2): two bits a site, first site highest."""
    bits = 0
    for letter in string:
        bits = bits << 2 | letter
    return bits


def from_bits(bits: int, qubits: int) -> String:
    return tuple(bits >> 2 * (qubits - 1 - site) & 3 for site in range(qubits))


def anticommute(left: int, right: int) -> bool:
    """For two strings, given as bits: whether x·z' + z·x' is odd."""
    sites = left.bit_length() // 2 + 1
    z_bits = (1 << 2 * sites) // 3  # 0101…01
    clashes = ((left >> 1 & right) ^ (right >> 1 & left)) & z_bits
    return bool(clashes.bit_count() & 1)


class BinarySpan:
    """A subspace over GF(2) that knows how each member is made from the vectors added."""

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self.vectors: list[int] = []
        self._pivots: dict[int, tuple[int, int]] = {}
        """By its highest bit: a member, and its recipe, whose bit k is set if it holds ``vectors[k]``."""
        for vector in vectors:
            self.add(vector)

    def _reduce(self, vector: int) -> tuple[int, int]:
        """What is left of the vector outside the span, and the recipe of what was taken away."""
        recipe = 0
        while vector and (row := self._pivots.get(vector.bit_length())):
            vector, recipe = vector ^ row[0], recipe ^ row[1]
        return vector, recipe

    def add(self, vector: int) -> None:
        rest, recipe = self._reduce(vector)
        if rest:
            self._pivots[rest.bit_length()] = rest, recipe ^ (1 << len(self.vectors))
            self.vectors.append(vector)

    def __contains__(self, vector: int) -> bool:
        return not self._reduce(vector)[0]

    def recipe(self, vector: int) -> list[int]:
        """The indices of the added vectors whose sum is this member."""
        rest, recipe = self._reduce(vector)
        if rest:
            raise ValueError("The vector is outside the span.")
        return [k for k in range(len(self.vectors)) if recipe >> k & 1]


@dataclass(frozen=True)
class SymplecticBasis:
    """Generators of a set of Pauli strings: anticommuting pairs, and strings that commute with all."""

    pairs: list[tuple[int, int]]
    central: list[int]

    @classmethod
    def of(cls, terms: Iterable[String]) -> "SymplecticBasis":
        """By symplectic Gram–Schmidt."""
        rest = BinarySpan(map(to_bits, terms)).vectors
        pairs, central = [], []
        while rest:
            first = rest.pop(0)
            second = next((vector for vector in rest if anticommute(first, vector)), None)
            if second is None:
                central.append(first)
                continue
            rest.remove(second)
            # Each of the others is multiplied by members of the pair, until it commutes with both.
            rest = [v ^ (first * anticommute(v, second)) ^ (second * anticommute(v, first)) for v in rest]
            pairs.append((first, second))
        return cls(pairs, central)

    @property
    def generators(self) -> list[int]:
        return [vector for pair in self.pairs for vector in pair] + self.central
