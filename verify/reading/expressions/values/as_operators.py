"""A value on the wires of a layout, in the exact layer's terms: a vector, a matrix or a sum of strings."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import prod

from .....core.layout import Layout
from .....symbolic import Dense, Family, Matrix, Number, Operator, WeylSum
from .....symbolic.numbers.algebraic import ONE, ZERO, I
from .....symbolic.operators.families import Monomial
from .....symbolic.operators.pure import Pure
from ..wires.dimension_inference import Wiring
from ..wires.layouts import Arrangement
from .algebra import Algebra
from .words import IDENTITY, KET, Letter, Site, Value, entries, phase

Terms = list[tuple[list[Letter], Number]]
"""Each with one letter for every site."""
Entries = dict[tuple[int, int], Number]

_LARGEST_VECTOR = 1 << 16


def _sites(arrangement: Arrangement, wiring: Wiring) -> list[tuple[Site | None, int]]:
    """With their dimensions. A wire that was not named has no site of the value's."""
    layout, found = arrangement.layout, []
    for wire, members in enumerate(arrangement.members):
        found += wiring.sites(members) if members else [(None, layout.sites[k]) for k in layout.sites_of([wire])]
    return found


def as_operator(algebra: Algebra, value: Value, arrangement: Arrangement, wiring: Wiring) -> Family[Operator]:
    """A ket stands for its projector."""
    layout, sites = arrangement.layout, _sites(arrangement, wiring)
    sizes = [size for _, size in sites]
    is_ket = value.shape == KET
    is_whole = all(site is not None for site, _ in sites) and layout.dimension <= _LARGEST_VECTOR
    has_parameters = any(word.monomial for word in value.terms)
    if is_ket and (has_parameters or not is_whole):
        value, is_ket = algebra.multiply(value, algebra.adjoint(value)), False
    by_monomial: dict[Monomial, Terms] = {}
    for word, coefficient in value.terms.items():
        if coefficient:
            placed = dict(word.placed)
            letters = [IDENTITY if site is None else placed.get(site, IDENTITY) for site, _ in sites]
            by_monomial.setdefault(word.monomial, []).append((letters, coefficient))
    if is_ket:
        column = {(_index([x.a for x in letters], sizes), 0): a for letters, a in by_monomial.get((), [])}
        return Family.constant(Pure(layout, Matrix.sparse(column, (layout.dimension, 1))))
    # A term is as many strings as the dimension that its matrix units cover, and has D over that many entries.
    covered = [prod(letter.size for _, letter in word.placed if letter.unit) for word in value.terms]
    is_matrix = min(covered, default=1) == layout.dimension <= _LARGEST_VECTOR
    if is_matrix and list(by_monomial) == [()] and (pure := _pure(_entries(by_monomial[()], sizes), layout)):
        return Family.constant(pure)
    is_dense = tuple(sizes) != layout.sites or _is_cheaper_as_a_matrix(covered, layout.dimension)
    algebra.spend(sum(layout.dimension // count if is_dense else count for count in covered) // 4)
    build = _dense if is_dense else _sparse
    return Family({monomial: build(terms, sizes, layout) for monomial, terms in by_monomial.items()})


def _is_cheaper_as_a_matrix(strings_per_term: list[int], dimension: int) -> bool:
    has_matrix_units = max(strings_per_term, default=1) > 1
    largest_matrix = 1024 if sum(strings_per_term) > 20_000 else 256
    return has_matrix_units and dimension <= largest_matrix


def _index(digits: Sequence[int], sizes: Sequence[int]) -> int:
    index = 0
    for digit, size in zip(digits, sizes, strict=True):
        index = index * size + digit
    return index


def _expanded(
    choices: Iterable[list[tuple[Number, int, int]]], value: Number
) -> Iterator[tuple[Number, list[int], list[int]]]:
    for choice in product(*choices):
        weight = prod((turn for turn, _, _ in choice if turn is not ONE), start=value)
        yield weight, [first for _, first, _ in choice], [second for _, _, second in choice]


def _sparse(terms: Terms, sizes: Sequence[int], layout: Layout) -> Operator:
    def weyl_letters(x: Letter, d: int) -> list[tuple[Number, int, int]]:
        """The letter as a sum of XᵇZᵃ, each coded as b·d + a. On a qubit that code means Y = iXZ."""
        found = [(phase(-a * x.b, d) / d, a, (x.a - x.b) % d) for a in range(d)] if x.unit else [(ONE, x.a, x.b)]
        return [(turn * -I if (d, a, b) == (2, 1, 1) else turn, b * d + a, 0) for turn, a, b in found]

    found: dict[tuple[int, ...], Number] = {}
    for letters, coefficient in terms:
        for value, string, _ in _expanded(map(weyl_letters, letters, sizes), coefficient):
            found[tuple(string)] = found.get(tuple(string), ZERO) + value
    return WeylSum(layout, found)


def _entries(terms: Terms, sizes: Sequence[int]) -> Entries:
    found: Entries = {}
    for letters, coefficient in terms:
        for value, rows, columns in _expanded(map(entries, letters, sizes), coefficient):
            place = _index(rows, sizes), _index(columns, sizes)
            found[place] = found[place] + value if place in found else value
    return found


def _dense(terms: Terms, sizes: Sequence[int], layout: Layout) -> Operator:
    return Dense(layout, Matrix.sparse(_entries(terms, sizes), (layout.dimension, layout.dimension)))


def _pure(matrix: Entries, layout: Layout) -> Pure | None:
    """The vector, if the matrix is a real multiple of a projector of rank one."""
    first = min(matrix)[0]
    pivot = matrix.get((first, first), ZERO)
    column = {row: value for (row, place), value in matrix.items() if place == first}
    if not (pivot and pivot.is_real and len(column) ** 2 == len(matrix)):
        return None
    if any(a * pivot != column.get(i, ZERO) * column.get(j, ZERO).conjugate() for (i, j), a in matrix.items()):
        return None
    vector = Matrix.sparse({(row, 0): value for row, value in column.items()}, (layout.dimension, 1))
    return Pure(layout, vector, pivot.inverse())
