"""The index calculus at concrete dimensions. Sums are done in full, so they test the rules without using them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from math import prod
from random import Random
from typing import Any, TypeAlias

import sympy

from ..linear_algebra.matrices import Matrix, projector
from ..numbers.algebraic import ZERO, I, Number, number, root_of_unity
from .index_operators import Array
from .indices import Form, Index, Sum, Term, Unknown

Table: TypeAlias = Mapping[tuple[int, ...], Number]
_MOST_SUMMANDS = 20_000
_MOST_MODELS = 40


class Model:
    """A value for each dimension, and for each unknown array a fixed example of its kind."""

    def __init__(self, dimensions: Mapping[sympy.Symbol, int], examples: Mapping[Unknown, Table] | None = None) -> None:
        self.dimensions = dict(dimensions)
        self._examples = dict(examples or {})

    def places(self, sizes: Sequence[sympy.Symbol]) -> Iterator[tuple[int, ...]]:
        return product(*(range(self.dimensions[size]) for size in sizes))

    def _count(self, sizes: Sequence[sympy.Symbol]) -> int:
        return prod(self.dimensions[size] for size in sizes)

    def example(self, array: Unknown) -> Table:
        if array not in self._examples:
            shape = self._count(array.sizes[: array.rows]), self._count(array.sizes[array.rows :])
            rows = _example(Random(array.name), array.kind, *shape).rows()
            self._examples[array] = dict(zip(self.places(array.sizes), (x for row in rows for x in row), strict=True))
        return self._examples[array]

    def _compiled(self, form: Form) -> Callable[[Mapping[Index, int]], int]:
        """The form as a function of the indices' values. SymPy's substitution is too slow for every summand."""
        size, monomials = self.dimensions[form.size], []
        for monomial, coefficient in form.value.as_coefficients_dict().items():
            powers = monomial.as_powers_dict().items()
            monomials.append((int(coefficient), [index for index, n in powers if index != 1 for _ in range(n)]))
        return lambda at: sum(c * prod(at[index] for index in indices) for c, indices in monomials) % size

    def _values(self, term: Term, points: Sequence[Mapping[Index, int]]) -> Iterator[Number]:
        coefficient = number(term.coefficient.subs(self.dimensions))
        deltas = list(map(self._compiled, term.deltas))
        phases = [(self._compiled(form), self.dimensions[form.size]) for form in term.phases]
        entries = [(self.example(e.array), list(map(self._compiled, e.place)), e.conjugated) for e in term.entries]
        for point in points:
            found = ZERO
            for summed in self.places([index.size for index in term.summed]):
                at = {**point, **dict(zip(term.summed, summed, strict=True))}
                if any(form(at) for form in deltas):
                    continue
                factors = [root_of_unity(power(at), size) for power, size in phases]
                for table, place, conjugated in entries:
                    value = table[tuple(form(at) for form in place)]
                    factors.append(value.conjugate() if conjugated else value)
                found += prod(factors, start=coefficient)
            yield found

    def values(self, expression: Sum, free: Sequence[Index] = ()) -> list[Number]:
        """At each value of the free indices, the last running fastest."""
        points = [dict(zip(free, place, strict=True)) for place in self.places([index.size for index in free])]
        found = [ZERO] * len(points)
        for term in expression.terms:
            found = [a + b for a, b in zip(found, self._values(term, points), strict=True)]
        return found

    def matrix(self, array: Array) -> Matrix:
        entry, free = array.generic_entry()
        values, width = self.values(entry, free), self._count(array.columns)
        return Matrix.of([values[start : start + width] for start in range(0, len(values), width)])


def _example(random: Random, kind: str, rows: int, columns: int) -> Matrix:
    def draw() -> Any:
        return random.randint(1, 9) + (0 if kind == "real" else I * random.randint(-4, 4))

    if kind == "unitary":
        normal = Matrix.column([draw() for _ in range(rows)])
        reflection = Matrix.identity(rows) - projector(normal) * 2
        return reflection @ Matrix.diagonal([I ** (k + 1) for k in range(columns)])
    drawn = Matrix.of([[draw() for _ in range(columns)] for _ in range(rows)])
    return drawn + drawn.dagger() if kind == "hermitian" else drawn


def counterexample(difference: Sum) -> str | None:
    """Small dimensions at which the sum does not vanish."""
    terms = difference.terms
    free = sorted({i for term in terms for i in term.free}, key=lambda i: i.dummy_index)
    forms = [form for term in terms for form in (*term.phases, *term.deltas, *term.places)]
    sizes = {form.size for form in forms} | {index.size for term in terms for index in term.summed}
    symbols = sorted(sizes.union(*(term.coefficient.free_symbols for term in terms)), key=str)
    smallest_first = sorted(product((1, 2, 3), repeat=len(symbols)), key=prod)
    for values in smallest_first[:_MOST_MODELS]:
        model = Model(dict(zip(symbols, values, strict=True)))
        work = sum(prod(model.dimensions[index.size] for index in (*free, *term.summed)) for term in terms)
        if work <= _MOST_SUMMANDS and any(model.values(difference, free)):
            return ", ".join(f"{symbol} = {value}" for symbol, value in model.dimensions.items()) or "any dimension"
    return None
