"""Splitting an operator into small blocks with the same spectrum."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import prod

import numpy as np

from ...core import limits
from ..numbers.algebraic import ONE, ZERO, Number
from ..operators import strings
from ..operators.representations import Operator, WeylSum, sum_matrix
from ..operators.strings import String, anticommute
from .matrices import Matrix


class BinarySpan:
    """A subspace over GF(2) that knows how each member is made from the vectors added."""

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self.vectors: list[int] = []
        self._pivots: dict[int, tuple[int, int]] = {}
        for vector in vectors:
            self.add(vector)

    def _reduce(self, vector: int) -> tuple[int, int]:
        recipe = 0
        while vector and (row := self._pivots.get(vector.bit_length())):
            vector, recipe = vector ^ row[0], recipe ^ row[1]
        return vector, recipe

    def add(self, vector: int) -> None:
        rest, recipe = self._reduce(vector)
        if rest:
            self._pivots[rest.bit_length()] = rest, recipe ^ 1 << len(self.vectors)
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
        rest = BinarySpan(map(strings.to_bits, terms)).vectors
        pairs, central = [], []
        while rest:
            first = rest.pop(0)
            second = next((vector for vector in rest if anticommute(first, vector)), None)
            if second is None:
                central.append(first)
                continue
            rest.remove(second)
            rest = [v ^ first * anticommute(v, second) ^ second * anticommute(v, first) for v in rest]
            pairs.append((first, second))
        return cls(pairs, central)

    @property
    def generators(self) -> list[int]:
        return [vector for pair in self.pairs for vector in pair] + self.central


def _product(factors: Iterable[String], qubits: int) -> tuple[Number, String]:
    phase, string = ONE, (0,) * qubits
    for factor in factors:
        turn, string = strings.multiply(string, factor, (2,) * qubits)
        phase *= turn
    return phase, string


def reduced_terms(operators: list[WeylSum]) -> tuple[SymplecticBasis, list[dict[String, Number]]]:
    """The operators on as few qubits as their algebra needs: one per pair, then one, diagonal, per central string."""
    basis = SymplecticBasis.of(string for operator in operators for string in operator.terms)
    pairs, qubits = len(basis.pairs), len(operators[0].layout.sites)
    small = pairs + len(basis.central)
    limits.EXACT_BLOCK.check(2**pairs)
    limits.EXACT_EIGENVALUES.check(2**small)
    places = [(k, letter) for k in range(pairs) for letter in (1, 2)] + [(k, 1) for k in range(pairs, small)]
    images = [tuple(letter if site == k else 0 for site in range(small)) for k, letter in places]
    generators = [strings.from_bits(vector, qubits) for vector in basis.generators]
    span = BinarySpan(basis.generators)
    reduced = []
    for operator in operators:
        terms = {}
        for string, value in operator.terms.items():
            recipe = span.recipe(strings.to_bits(string))
            before, _ = _product((generators[k] for k in recipe), qubits)
            after, image = _product((images[k] for k in recipe), small)
            terms[image] = value * after * before.conjugate()
        reduced.append(terms)
    return basis, reduced


def sector_terms(terms: dict[String, Number], pairs: int, central: int) -> list[dict[String, Number]]:
    """One sum on the pairs' qubits for each choice of signs of the central strings."""
    sectors = [terms]
    for _ in range(central):
        split = []
        for sector in sectors:
            plus: dict[String, Number] = {}
            minus: dict[String, Number] = {}
            for string, value in sector.items():
                head = string[:-1]
                plus[head] = plus.get(head, ZERO) + value
                minus[head] = minus.get(head, ZERO) + (-value if string[-1] else value)
            split += [plus, minus]
        sectors = split
    return [{string[:pairs]: value for string, value in sector.items()} for sector in sectors]


def connected_blocks(matrix: Matrix) -> list[Matrix]:
    """The diagonal blocks that a permutation of the basis reveals."""
    linked = matrix.occupied()
    linked |= linked.T
    unseen = np.ones(len(linked), dtype=bool)
    groups = []
    while unseen.any():
        members = frontier = np.arange(len(linked)) == unseen.argmax()
        while frontier.any():
            frontier = linked[frontier].any(axis=0) & ~members
            members = members | frontier
        unseen &= ~members
        groups.append(np.flatnonzero(members).tolist())
    limits.EXACT_BLOCK.check(max(map(len, groups)))
    return [matrix] if len(groups) == 1 else [matrix.submatrix(group, group) for group in groups]


def blocks(operator: Operator) -> tuple[list[Matrix], int]:
    """Matrices whose direct sum, repeated so many times, is unitarily equivalent to the operator."""
    if not isinstance(operator, WeylSum):
        return connected_blocks(operator.to_dense().matrix), 1
    layout = operator.layout
    if layout.all_qubits and len(operator.terms) <= max(layout.dimension, 64):
        basis, (terms,) = reduced_terms([operator])
        pairs, central = len(basis.pairs), len(basis.central)
        sectors = [sum_matrix(sector, (2,) * pairs) for sector in sector_terms(terms, pairs, central)]
        return sectors, layout.dimension >> (pairs + central)
    used = [site for site in range(len(layout.sites)) if any(string[site] for string in operator.terms)]
    sites = [layout.sites[site] for site in used]
    terms = {tuple(string[site] for site in used): value for string, value in operator.terms.items()}
    return connected_blocks(sum_matrix(terms, sites)), layout.dimension // prod(sites)
