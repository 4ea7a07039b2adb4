"""A table of values as a short rule: Boolean for bits, and modular or by cases for larger digits."""

from collections.abc import Iterator, Sequence
from itertools import combinations, compress, product
from typing import TypeAlias

import numpy as np
from flint import nmod_mat

from ...core.layout import Layout, prime_factors
from .latex.lines import flat
from .latex.renderer import as_latex
from .tree import Chain, Delta, Multiple, Node, Not, Sign, as_operand, chain

_MOST_BITS = 6
"""Beyond this, the algebraic normal form is tried without negated variables only."""

Cube: TypeAlias = dict[int, int]
"""The entries of a table at which these axes have these values."""


def has_only_bits(layout: Layout) -> bool:
    """Only then is ⊕ written. Beside a digit that is no bit, it would leave its modulus open."""
    return max(layout.dims) == 2


def modulo(node: Node, size: int) -> Node:
    return Chain("mod", [as_operand(node), str(size)])


def _normal_form(outer: Sign, inner: Sign, groups: Sequence[Sequence[Node]]) -> Node:
    members = [chain(inner, group) for group in groups]
    return members[0] if len(members) == 1 else Chain(outer, [as_operand(member) for member in members])


def _exclusive_sum(table: np.ndarray, names: Sequence[str], negations: Sequence[int]) -> Node:
    """The algebraic normal form, in variables of which these are negated."""
    coefficients = np.flip(table, tuple(np.flatnonzero(negations).tolist())).copy()
    for axis in range(table.ndim):
        halves = np.moveaxis(coefficients, axis, 0)
        halves[1] ^= halves[0]
    literals = [Not(name) if negated else name for name, negated in zip(names, negations, strict=True)]
    monomials = [list(compress(literals, powers)) for powers in np.argwhere(coefficients)[::-1].tolist()]
    # By degree, with the constant last.
    monomials.sort(key=lambda factors: (not factors, len(factors)))
    return _normal_form("⊕", "∧", [factors or ["1"] for factors in monomials])


def _clear(region: np.ndarray, cube: Cube) -> None:
    region[tuple(cube.get(axis, slice(None)) for axis in range(region.ndim))] = False


def _cover(region: np.ndarray) -> list[Cube]:
    """Few cubes whose union is the region. Greedy, largest first."""
    cubes, missing = [], region.copy()
    for count in range(region.ndim + 1):
        for fixed in combinations(range(region.ndim), count):
            free = tuple(axis for axis in range(region.ndim) if axis not in fixed)
            for values in np.argwhere(region.all(axis=free) & missing.any(axis=free)).tolist():
                cubes.append(dict(zip(fixed, values, strict=True)))
                _clear(missing, cubes[-1])
    return cubes


def _boolean(table: np.ndarray, names: Sequence[str], has_xor: bool) -> Iterator[Node]:
    def literals(cube: Cube, plain: int) -> list[Node]:
        return [names[axis] if value == plain else Not(names[axis]) for axis, value in cube.items()]

    yield _normal_form("∨", "∧", [literals(cube, 1) for cube in _cover(table == 1)])
    yield _normal_form("∧", "∨", [literals(cube, 0) for cube in _cover(table == 0)])
    if not has_xor:
        yield _polynomial(table, names, 2)
        return
    for negations in product((0, 1) if len(names) <= _MOST_BITS else (0,), repeat=len(names)):
        yield _exclusive_sum(table, names, negations)


def _by_cases(table: np.ndarray, names: Sequence[str]) -> Node:
    """With Kronecker deltas. The cases do not overlap, since their values are added."""
    terms = []
    for value in range(1, table.max() + 1):
        region = table == value
        while region.any():
            cube = _cover(region)[0]
            _clear(region, cube)
            deltas = [Delta(names[axis], digit) for axis, digit in cube.items()]
            terms.append(chain("", deltas if value == 1 else [str(value), *deltas]))
    return chain("+", terms)


def _modular(terms: list[tuple[int, list[str]]], size: int) -> Node:
    """From coefficients with their variables."""
    multiples = [Multiple(coefficient, names) if names else str(coefficient) for coefficient, names in terms]
    return modulo(chain("+", multiples), size)


def _affine(table: np.ndarray, names: Sequence[str], size: int) -> Iterator[Node]:
    constant = int(table.flat[0])
    slopes = [(int(table[tuple(step)]) - constant) % size for step in np.eye(table.ndim, dtype=int)]
    if np.array_equal((np.tensordot(slopes, np.indices(table.shape), 1) + constant) % size, table):
        terms = [(slope, [name]) for slope, name in zip(slopes, names, strict=True)]
        yield _modular([*terms, (constant, [])] if constant else terms, size)


def _polynomial(table: np.ndarray, names: Sequence[str], prime: int) -> Node:
    """By interpolation along each axis in turn, with the inverse of a Vandermonde matrix."""
    coefficients = table
    for size in table.shape:
        inverse = nmod_mat([[pow(x, k, prime) for k in range(size)] for x in range(size)], prime).inv()
        coefficients = np.tensordot(coefficients, np.array(inverse.tolist()).astype(int), (0, 1)) % prime
    terms = []
    for powers in np.argwhere(coefficients)[::-1].tolist():
        factors = [name for name, power in zip(names, powers, strict=True) for _ in range(power)]
        terms.append((int(coefficients[tuple(powers)]), factors))
    return _modular(terms, prime)


def shortest_rule(table: np.ndarray, names: Sequence[str], size: int, has_xor: bool = True) -> Node:
    r"""A digit below ``size``, as a function of one named variable for each axis of the table.

    >>> from causalspec.verify.writing.renderer import as_text
    >>> rule = shortest_rule(np.array([[0, 1], [0, 0]]), "bc", 2)
    >>> print(as_text(rule), flat(as_latex(rule)), sep=", or ")
    ¬b ∧ c, or \bar{b} \land c
    """
    idle = [axis for axis in range(table.ndim) if not np.diff(table, axis=axis).any()]
    table = table[tuple(0 if axis in idle else slice(None) for axis in range(table.ndim))]
    names = [name for axis, name in enumerate(names) if axis not in idle]
    if not names:
        return str(table)
    if table.ndim == 1 and np.array_equal(table, np.arange(len(table))):
        return names[0]
    if max(table.shape) == 2 and table.max() == 1:
        options = list(_boolean(table, names, has_xor))
    else:
        options = [*_affine(table, names, size), _by_cases(table, names)]
        if prime_factors(size) == (size,) and max(table.shape) <= size:
            options.append(_polynomial(table, names, size))
    return min(options, key=lambda rule: len(flat(as_latex(rule))))
