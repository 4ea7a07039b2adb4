"""Splitting an operator into small blocks with the same spectrum."""

from collections.abc import Iterable
from math import prod

import numpy as np

from ...core import limits
from ..numbers.algebraic import ONE, ZERO, Number
from ..operators import strings
from ..operators.expansion import sum_matrix
from ..operators.representations import Operator, WeylSum
from ..operators.strings import String
from ..operators.symplectic import BinarySpan, SymplecticBasis, from_bits, to_bits
from .matrices import Matrix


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
    # Pair k becomes Z and X on qubit k, and each central string becomes Z on a later qubit.
    places = [(k, letter) for k in range(pairs) for letter in (strings.Z, strings.X)]
    places += [(k, strings.Z) for k in range(pairs, small)]
    images = [tuple(letter if site == k else 0 for site in range(small)) for k, letter in places]
    generators = [from_bits(vector, qubits) for vector in basis.generators]
    span = BinarySpan(basis.generators)
    reduced = []
    for operator in operators:
        terms = {}
        for string, value in operator.terms.items():
            # The string is a product of generators, up to a phase. Its image is the same product of their images.
            recipe = span.recipe(to_bits(string))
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
        # Breadth first, from the first state not yet seen.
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
    # Otherwise only the sites that no string touches are split off.
    used = [site for site in range(len(layout.sites)) if any(string[site] for string in operator.terms)]
    sites = [layout.sites[site] for site in used]
    terms = {tuple(string[site] for site in used): value for string, value in operator.terms.items()}
    return connected_blocks(sum_matrix(terms, sites)), layout.dimension // prod(sites)
