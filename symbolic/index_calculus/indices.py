"""An index calculus: sums over indices in ℤ_d, with each d a symbol.

A term is coefficient · Σ Π ω^phase · Π δ(form) · Π entry. Every rule keeps a term's value in every dimension, so
equal normal forms prove an identity for all dimensions. Unequal ones prove nothing.

>>> d = dimension("d")
>>> a = Index("a", d)
>>> total([d], lambda j: omega(d, a * j)).reduced()
d·δ(a)
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import count, groupby, islice, permutations, product
from typing import Any, Literal, NamedTuple

import sympy


def dimension(name: str) -> sympy.Symbol:
    return sympy.Symbol(name, positive=True, integer=True)


class Index(sympy.Dummy):
    """Runs over ℤ_size. Two indices are the same only if they are one object."""

    __slots__ = ("size",)
    size: sympy.Symbol

    def __new__(cls, name: str, size: sympy.Symbol) -> Any:
        index: Any = super().__new__(cls, name)
        index.size = size
        return index


class Form(NamedTuple):
    """A polynomial with whole coefficients in indices of one size, read modulo that size."""

    size: sympy.Symbol
    value: Any

    @classmethod
    def checked(cls, size: sympy.Symbol, value: Any, degree: int) -> "Form":
        form = cls(size, value if isinstance(value, Index) else sympy.expand(value))
        if not all(isinstance(index, Index) and index.size == size for index in form.value.free_symbols):
            raise ValueError(f"{value} is not made of indices modulo {size}.")
        if not form.value.is_Symbol and not form.value.is_Integer:
            polynomial = sympy.Poly(form.value, *form.value.free_symbols or [size])
            if not polynomial.domain.is_ZZ or polynomial.total_degree() > degree:
                raise ValueError(f"{value} must have whole coefficients, and a degree of at most {degree}.")
        return form

    def substituted(self, values: Mapping[Index, Any]) -> "Form":
        changed = self.value.xreplace(values)
        return Form(self.size, changed if changed is self.value or changed.is_Atom else changed.expand())


@dataclass(frozen=True, eq=False)
class Unknown:
    """Any array of this shape that has this property. ``rows`` counts the axes that are a matrix's rows."""

    name: str
    sizes: tuple[sympy.Symbol, ...]
    kind: Literal["complex", "real", "hermitian", "unitary"] = "complex"
    rows: int = 0

    def __post_init__(self) -> None:
        if self.kind in ("hermitian", "unitary") and self.sizes[: self.rows] != self.sizes[self.rows :]:
            raise ValueError(f"A {self.kind} matrix has rows and columns of the same sizes.")

    def __call__(self, *indices: Any) -> "Sum":
        place = tuple(Form.checked(size, index, 1) for size, index in zip(self.sizes, indices, strict=True))
        return Sum([Term(entries=(Entry(self, place),))])


class Entry(NamedTuple):
    array: Unknown
    place: tuple[Form, ...]
    conjugated: bool = False

    def conjugate(self) -> "Entry":
        if self.array.kind == "hermitian":
            return Entry(self.array, self.place[self.array.rows :] + self.place[: self.array.rows])
        return self._replace(conjugated=not self.conjugated and self.array.kind != "real")


def _indices(forms: Iterable[Form]) -> set[Index]:
    return {index for form in forms for index in form.value.free_symbols}


@dataclass(frozen=True)
class Term:
    """The coefficient is a real function of the dimensions. The deltas and places are linear forms."""

    coefficient: Any = sympy.S.One
    summed: tuple[Index, ...] = ()
    phases: tuple[Form, ...] = ()
    deltas: tuple[Form, ...] = ()
    entries: tuple[Entry, ...] = ()

    @property
    def places(self) -> list[Form]:
        return [form for entry in self.entries for form in entry.place]

    @property
    def indices(self) -> set[Index]:
        return _indices([*self.phases, *self.deltas, *self.places])

    @property
    def free(self) -> set[Index]:
        return self.indices - set(self.summed)

    def substituted(self, values: Mapping[Index, Any]) -> "Term":
        def each(forms: Iterable[Form]) -> tuple[Form, ...]:
            return tuple(form.substituted(values) for form in forms)

        entries = tuple(entry._replace(place=each(entry.place)) for entry in self.entries)
        return replace(self, phases=each(self.phases), deltas=each(self.deltas), entries=entries)

    def renamed(self, names: Mapping[Index, Index]) -> "Term":
        return replace(self.substituted(names), summed=tuple(names.get(index, index) for index in self.summed))

    def without(self, *indices: Index) -> "Term":
        return replace(self, summed=tuple(index for index in self.summed if index not in indices))

    def apart_from(self, other: "Term") -> "Term":
        """With a new name for each summed index that the other term uses too, summed or free."""
        taken = other.indices.union(other.summed) if self.summed else ()
        names = {index: Index("k", index.size) for index in self.summed if index in taken}
        return self.renamed(names) if names else self

    def __mul__(self, other: "Term") -> "Term":
        first = self.apart_from(other)
        return first.times_inside(other.apart_from(first))

    def times_inside(self, other: "Term") -> "Term":
        """The other term goes under this one's sums, so it may use their indices."""
        return Term(
            self.coefficient * other.coefficient,
            self.summed + other.summed,
            self.phases + other.phases,
            self.deltas + other.deltas,
            self.entries + other.entries,
        )

    def __str__(self) -> str:
        def spelled(value: Any) -> str:
            plain = value.xreplace({index: sympy.Symbol(index.name) for index in value.free_symbols})
            return str(plain).replace("**", "^").replace("*", "·")

        factors = [f"ω^({spelled(form.value)})" for form in self.phases]
        factors += [f"δ({spelled(form.value)})" for form in self.deltas]
        for array, place, conjugated in self.entries:
            star = "*" if conjugated else ""
            factors.append(f"{array.name}{star}({', '.join(spelled(form.value) for form in place)})")
        if not factors:
            return spelled(self.coefficient)
        text = "·".join(factors)
        if self.summed:
            text = f"Σ_({', '.join(index.name for index in self.summed)}) {text}"
        return text if self.coefficient == 1 else f"{spelled(self.coefficient)}·{text}"


def _solution(form: Form, index: Index) -> Any:
    """The value of the index at which the form vanishes, if its coefficient is ±1 and so a unit modulo every d."""
    sign = form.value.coeff(index)
    return index - sign * form.value if sign in (1, -1) else None


def use_delta(term: Term) -> Term | None:
    """Σ_j δ(j − L) f(j) = f(L). Indices outside the entries go first, which keeps the places simple."""
    in_entries = _indices(term.places)
    for index in sorted(term.summed, key=in_entries.__contains__):
        for form in term.deltas:
            solution = _solution(form, index) if index in form.value.free_symbols else None
            if solution is not None:
                return term.substituted({index: solution}).without(index)
    return None


def sum_phase(term: Term) -> Term | None:
    """Σ_j ω^(jL) = d·δ(L), if j occurs nowhere else."""
    only_in_phases = _indices(term.phases) - _indices([*term.deltas, *term.places])
    for index in (index for index in term.summed if index in only_in_phases):
        slope = sympy.Add(*(form.value.diff(index) for form in term.phases))
        if index not in slope.free_symbols:
            rest = term.substituted({index: sympy.S.Zero}).without(index)
            return rest.times_inside(Term(index.size, deltas=(Form.checked(index.size, slope, 1),)))
    return None


def sum_absent(term: Term) -> Term | None:
    """Σ_j 1 = d."""
    absent = set(term.summed) - term.indices
    return term.without(*absent) * Term(sympy.Mul(*(index.size for index in absent))) if absent else None


def use_unitarity(term: Term) -> Term | None:
    """Σ_k U(i, k) U*(j, k) = δ(i − j), and so for the rows, if k occurs nowhere else."""
    for (j, first), (k, second) in permutations(enumerate(term.entries), 2):
        array = first.array
        if array.kind != "unitary" or second.array is not array or first.conjugated or not second.conjugated:
            continue
        rows, columns = slice(array.rows), slice(array.rows, None)
        for inner, outer in ((rows, columns), (columns, rows)):
            shared = [form.value for form in first.place[inner]]
            are_distinct_and_summed = len(set(shared) & set(term.summed)) == len(shared)
            if first.place[inner] != second.place[inner] or not are_distinct_and_summed:
                continue
            pairs = zip(first.place[outer], second.place[outer], strict=True)
            rest = replace(term, entries=tuple(e for place, e in enumerate(term.entries) if place not in (j, k)))
            elsewhere = rest.indices | _indices(first.place[outer] + second.place[outer])
            if elsewhere.isdisjoint(shared):
                deltas = tuple(Form(a.size, a.value - b.value) for a, b in pairs)
                return rest.without(*shared).times_inside(Term(deltas=deltas))
    return None


def solve_deltas(term: Term) -> Term:
    """δ(i − L) f(i) = δ(i − L) f(L), for the oldest index first: an echelon form. Phases of one size add up."""
    solved: list[Form] = []
    for index in sorted(_indices(term.deltas), key=lambda index: index.dummy_index):
        solutions = (_solution(form, index) for form in term.deltas)
        solution = next((found for found in solutions if found is not None), None)
        if solution is not None:
            term = term.substituted({index: solution})
            solved = [*(form.substituted({index: solution}) for form in solved), Form(index.size, index - solution)]
    sizes = sorted({form.size for form in term.phases}, key=str)
    phases = (Form(size, sympy.Add(*(form.value for form in term.phases if form.size == size))) for size in sizes)
    deltas = (form for form in (*solved, *term.deltas) if form.value != 0)
    return replace(term, phases=tuple(form for form in phases if form.value != 0), deltas=tuple(deltas))


@cache
def _standard_index(size: sympy.Symbol, number: int) -> Index:
    return Index(f"k{number}", size)


def rename_summed(term: Term) -> Term:
    """Number the summed indices as they occur, with like entries in the order that gives the least result."""
    # A numbered index from another normal form can be free here, and a sum of that name would capture it.
    free, sizes = term.free, {index.size for index in term.summed}
    unused = (k for k in count() if not any(_standard_index(size, k) in free for size in sizes))
    numbers = list(islice(unused, len(term.summed)))

    def numbered(entries: tuple[Entry, ...]) -> Term:
        ordered = replace(term, entries=entries)
        met = [index for form in ordered.places for index in term.summed if index in form.value.free_symbols]
        places = zip(dict.fromkeys([*met, *term.summed]), numbers, strict=True)
        names = {index: _standard_index(index.size, k) for index, k in places}
        return replace(ordered.renamed(names), summed=tuple(names.values()))

    def family(entry: Entry) -> tuple[str, bool]:
        return entry.array.name, entry.conjugated

    orders = product(*(permutations(alike) for _, alike in groupby(sorted(term.entries, key=family), family)))
    candidates = (numbered(sum(order, ())) for order in orders)
    return min(candidates, key=lambda found: [form.value.sort_key() for form in found.places])


RULES = (use_delta, use_unitarity, sum_absent, sum_phase)
"""Each removes a summed index, so reduction ends."""


def normal_form(term: Term) -> Term:
    for rule in RULES:
        shorter = rule(term)
        if shorter is not None:
            return normal_form(shorter)
    return rename_summed(solve_deltas(term))


class Sum:
    """A sum of terms. Numbers and functions of the dimensions mix with it."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self.terms = tuple(terms)

    @classmethod
    def of(cls, value: Any) -> "Sum":
        if isinstance(value, Sum):
            return value
        coefficient = sympy.S.One * value
        if not coefficient.is_real or coefficient.has(sympy.Float, Index):
            raise ValueError(f"{value} is not an exact, real function of the dimensions.")
        return cls([Term(coefficient)])

    def __add__(self, other: Any) -> "Sum":
        return Sum(self.terms + Sum.of(other).terms)

    def __mul__(self, other: Any) -> "Sum":
        return Sum(a * b for a, b in product(self.terms, Sum.of(other).terms))

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> "Sum":
        return self + Sum.of(other) * -1

    def __truediv__(self, divisor: Any) -> "Sum":
        return self * (sympy.S.One / divisor)

    def conjugate(self) -> "Sum":
        def of(term: Term) -> Term:
            phases = tuple(Form(form.size, -form.value) for form in term.phases)
            return replace(term, phases=phases, entries=tuple(entry.conjugate() for entry in term.entries))

        return Sum(map(of, self.terms))

    def reduced(self) -> "Sum":
        """The normal form. It has no terms if the rules show that the sum vanishes in every dimension."""
        collected: dict[Term, Any] = {}
        for term in map(normal_form, self.terms):
            shape = replace(term, coefficient=sympy.S.One)
            collected[shape] = collected.get(shape, 0) + term.coefficient
        expanded = ((shape, coefficient.expand()) for shape, coefficient in collected.items())
        return Sum(replace(shape, coefficient=coefficient) for shape, coefficient in expanded if coefficient != 0)

    def __repr__(self) -> str:
        return " + ".join(map(str, self.terms)).replace("+ -", "- ") or "0"


def delta(size: sympy.Symbol, form: Any) -> Sum:
    """1 where the linear form vanishes modulo the size, and else 0."""
    return Sum([Term(deltas=(Form.checked(size, form, 1),))])


def omega(size: sympy.Symbol, power: Any) -> Sum:
    """exp(2πi · power / size)."""
    return Sum([Term(phases=(Form.checked(size, power, 2),))])


def total(sizes: Sequence[sympy.Symbol], summand: Callable[..., Sum]) -> Sum:
    """The sum over new indices of these sizes."""
    indices = tuple(Index("k", size) for size in sizes)
    return Sum(replace(term, summed=indices + term.summed) for term in summand(*indices).terms)
