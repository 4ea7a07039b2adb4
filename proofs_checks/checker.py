"""Replay a causalspec certificate:  python -I -S checker.py CERTIFICATE.json ...

This file needs the standard library only and shares no code with the program that writes certificates.
It searches for nothing. Exit code 0: accepted; 1: the proof does not prove the statement; 2: the file
is malformed or too large.

Numbers are polynomials in i and θ, where θ is the one root of the stated polynomial in the stated interval.
The polynomial need not be irreducible: a number counts as zero only if all its coordinates vanish, and as
not zero only if interval arithmetic shows it.
"""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, pairwise, permutations, product
from math import isqrt, prod
from typing import Any

FORMAT = "causalspec-certificate/1"
MOST_BYTES, MOST_DIMENSION, MOST_DEGREE, MOST_DIGITS, MOST_WORK = 32 << 20, 256, 32, 4000, 25_000_000


class Rejected(Exception):
    """The proof does not prove the statement."""


class Malformed(Exception):
    """The file is not a certificate, or is past a limit."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def expect(condition: bool, reason: str) -> None:
    if not condition:
        raise Malformed(reason)


def fields(data: Any, *keys: str) -> list[Any]:
    """Exactly these keys, so that nothing in a statement goes unread."""
    expect(isinstance(data, dict) and set(data) == set(keys), f"Expected an object with the keys {', '.join(keys)}.")
    return [data[key] for key in keys]


def items(data: Any, length: int | None = None) -> list[Any]:
    expect(isinstance(data, list) and length in (None, len(data)), f"Expected a list of {length or 'some'} entries.")
    return data


def integer(data: Any, least: int, most: int) -> int:
    expect(type(data) is int and least <= data <= most, f"Expected a whole number from {least} to {most}.")
    return data


def rational(text: Any) -> Fraction:
    expect(
        isinstance(text, str) and len(text) <= MOST_DIGITS, f"A rational is a string of up to {MOST_DIGITS} characters."
    )
    expect(bool(re.fullmatch(r"-?[0-9]+(/[1-9][0-9]*)?", text)), f"{text[:40]!r} is not a rational such as -3/4.")
    return Fraction(text)


# ---- Numbers ----


class Field:
    """ℚ(θ), and the budget of work."""

    def __init__(self, data: Any) -> None:
        coefficients, interval = fields(data, "polynomial", "interval")
        expect(2 <= len(items(coefficients)) <= MOST_DEGREE + 1, f"The field's degree must be 1 to {MOST_DEGREE}.")
        self.polynomial, self.work = [rational(c) for c in coefficients], 0
        self.low, self.high = (rational(end) for end in items(interval, 2))
        self.degree = len(self.polynomial) - 1
        require(
            self.polynomial[-1] == 1 and self.low < self.high, "The field needs a monic polynomial and an interval."
        )
        require(self.at(self.low) * self.at(self.high) < 0, "The field's polynomial does not change sign.")
        low, high = self.bounds({k - 1: k * c for k, c in enumerate(self.polynomial) if k})
        require(low > 0 or high < 0, "The field's polynomial is not shown to have just one root in the interval.")
        terms = " + ".join(f"({c})·x^{k}" for k, c in enumerate(self.polynomial) if c)
        self.words = f"θ is the root of {terms} between {self.low} and {self.high}."

    def spend(self, work: int) -> None:
        self.work += work
        expect(self.work <= MOST_WORK, f"The replay needs more than {MOST_WORK:,} steps of arithmetic.")

    def at(self, point: Fraction) -> Fraction:
        self.spend(self.degree * (1 + (self.degree * point.denominator.bit_length() // 300) ** 2))
        return sum((c * point**k for k, c in enumerate(self.polynomial)), Fraction(0))

    def bounds(self, coefficients: dict[int, Fraction]) -> tuple[Fraction, Fraction]:
        """Of a polynomial over the whole interval."""
        low = high = Fraction(0)
        for k in range(max(coefficients, default=0), -1, -1):
            self.spend(4 + (low.denominator.bit_length() // 150) ** 2)
            ends = [a * b for a in (low, high) for b in (self.low, self.high)]
            low, high = min(ends) + coefficients.get(k, 0), max(ends) + coefficients.get(k, 0)
        return low, high

    def sign(self, coefficients: dict[int, Fraction]) -> int:
        while coefficients:
            if list(coefficients) == [0]:
                return 1 if coefficients[0] > 0 else -1
            low, high = self.bounds(coefficients)
            if low > 0 or high < 0:
                return 1 if low > 0 else -1
            self.narrow()
        return 0

    def narrow(self) -> None:
        require(self.high - self.low > Fraction(1, 2**4000), "The sign of a number cannot be established.")
        for _ in range(16):
            middle = (self.low + self.high) / 2
            same = self.at(middle) * self.at(self.low) > 0
            self.low, self.high = (middle, self.high) if same else (self.low, middle)

    @cached_property
    def powers(self) -> list[int]:
        """2²⁵⁶·θᵏ, each within 2."""
        while True:
            ends = [self.bounds({k: Fraction(2**256)}) for k in range(self.degree)]
            if all(high - low < 1 for low, high in ends):
                return [int(low) for low, _ in ends]
            self.narrow()

    def of(self, value: Fraction | int) -> Number:
        return Number(self, {(0, 0): Fraction(value)})

    def read(self, data: Any) -> Number:
        """A rational, a list of coordinates in 1, θ, θ², …, or an object with re and im."""
        terms = {}
        for e, part in enumerate(fields(data, "re", "im") if isinstance(data, dict) else [data]):
            coordinates = part if isinstance(part, list) else [part]
            expect(len(coordinates) <= self.degree, "A number has more coordinates than the field's degree.")
            terms |= {(e, k): rational(c) for k, c in enumerate(coordinates)}
        return Number(self, terms)


class Number:
    """Σ c · iᵉ θᵏ, held as {(e, k): c}."""

    def __init__(self, field: Field, terms: dict[tuple[int, int], Fraction]) -> None:
        self.field, self.terms = field, {key: c for key, c in terms.items() if c}
        size = sum(c.numerator.bit_length() + c.denominator.bit_length() for c in self.terms.values())
        field.spend(1 + len(terms) + size // 256 + (size // 1500) ** 2)

    def __add__(self, other: Number) -> Number:
        return Number(self.field, self.terms | {key: self.terms.get(key, 0) + c for key, c in other.terms.items()})

    def __neg__(self) -> Number:
        return Number(self.field, {key: -c for key, c in self.terms.items()})

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __mul__(self, other: Number) -> Number:
        terms: dict[tuple[int, int], Any] = {}
        degree = self.field.degree
        self.field.spend(len(self.terms) * len(other.terms) + degree**2 // 4)
        for ((e, j), a), ((f, k), b) in product(self.terms.items(), other.terms.items()):
            terms[e ^ f, j + k] = terms.get((e ^ f, j + k), 0) + (-a * b if e and f else a * b)
        for power, e in product(range(2 * degree - 2, degree - 1, -1), (0, 1)):
            if top := terms.pop((e, power), 0):
                for k, c in enumerate(self.field.polynomial[:-1], power - degree):
                    terms[e, k] = terms.get((e, k), 0) - top * c
        return Number(self.field, terms)

    def conjugate(self) -> Number:
        return Number(self.field, {(e, k): -c if e else c for (e, k), c in self.terms.items()})

    def sign(self) -> int:
        require(not any(e for e, _ in self.terms), "A number that must be real is not.")
        return self.field.sign({k: c for (_, k), c in self.terms.items()})

    def is_not_zero(self) -> bool:
        return (self * self.conjugate()).sign() > 0

    def __le__(self, other: Number) -> bool:
        return (other - self).sign() >= 0

    def inverse(self) -> Number:
        """By the Cayley–Hamilton theorem for multiplication by this real number."""
        field, cofactor = self.field, self.field.of(1)
        basis = [Number(field, {(0, k): Fraction(1)}) for k in range(field.degree)]
        for step in range(1, field.degree):
            multiple = self * cofactor
            trace = sum((multiple * b).terms.get((0, k), Fraction(0)) for k, b in enumerate(basis))
            cofactor = multiple - field.of(Fraction(trace, step))
        norm = (self * cofactor).terms
        require(list(norm) == [(0, 0)], "A number that must be inverted has no inverse.")
        return cofactor * field.of(1 / norm[0, 0])

    def __str__(self) -> str:
        parts = [f"{c}{'·i' * e}{'·θ' * (k > 0)}{f'^{k}' * (k > 1)}" for (e, k), c in sorted(self.terms.items())]
        return f"({' + '.join(parts)})" if len(parts) > 1 else "".join(parts) or "0"


# ---- Matrices ----


def offsets(dims: Sequence[int], wires: Iterable[int]) -> list[int]:
    """The index of each basis state of these wires, with the others at 0."""
    return [sum(o) for o in product(*(range(0, prod(dims[w:]), prod(dims[w + 1 :])) for w in wires))]


class Matrix:
    """A sparse matrix on tensor factors of these dimensions, the leftmost most significant."""

    def __init__(self, field: Field, dims: Sequence[int], entries: Iterable[tuple[tuple[int, int], Number]]) -> None:
        self.field, self.dims, self.size = field, tuple(dims), prod(dims)
        summed: dict[tuple[int, int], Number] = {}
        for place, value in entries:
            summed[place] = summed[place] + value if place in summed else value
        self.entries = {place: value for place, value in summed.items() if value.terms}
        field.spend(len(summed) + self.size)

    @classmethod
    def read(cls, field: Field, dims: Sequence[int], data: Any) -> Matrix:
        """A list of [row, column, number], or for qubits an object from Pauli strings to numbers."""
        size = prod(dims)
        if not isinstance(data, dict):
            triples = (items(entry, 3) for entry in items(data))
            return cls(
                field,
                dims,
                (((integer(i, 0, size - 1), integer(j, 0, size - 1)), field.read(x)) for i, j, x in triples),
            )
        entries, i = [], Number(field, {(1, 0): Fraction(1)})
        for string, given in data.items():
            expect(
                bool(re.fullmatch("[IXYZ]{1,8}", string)) and 2 ** len(string) == size, "A Pauli string does not fit."
            )
            value = prod([i] * string.count("Y"), start=field.read(given))
            flips, signs = (int("".join("01"[letter in kind] for letter in string), 2) for kind in ("XY", "YZ"))
            field.spend(size)
            entries += [((j ^ flips, j), -value if (j & signs).bit_count() % 2 else value) for j in range(size)]
        return cls(field, dims, entries)

    def like(self, entries: Iterable[tuple[tuple[int, int], Number]]) -> Matrix:
        return Matrix(self.field, self.dims, entries)

    def identity(self, scale: Fraction | int = 1) -> Matrix:
        return self.like(((k, k), self.field.of(scale)) for k in range(self.size))

    def __add__(self, other: Matrix) -> Matrix:
        require(self.size == other.size, "Two matrices have different sizes.")
        return self.like([*self.entries.items(), *other.entries.items()])

    def __mul__(self, scale: Number) -> Matrix:
        return self.like((place, value * scale) for place, value in self.entries.items())

    def __sub__(self, other: Matrix) -> Matrix:
        return self + other.like((place, -value) for place, value in other.entries.items())

    def __matmul__(self, other: Matrix) -> Matrix:
        require(self.size == other.size, "Two matrices have different sizes.")
        rows: list[list[tuple[int, Number]]] = [[] for _ in range(self.size)]
        for (k, j), b in other.entries.items():
            rows[k].append((j, b))
        return self.like(((i, j), a * b) for (i, k), a in self.entries.items() for j, b in rows[k])

    def dagger(self) -> Matrix:
        return self.like(((j, i), value.conjugate()) for (i, j), value in self.entries.items())

    def trace(self) -> Number:
        return sum((value for (i, j), value in self.entries.items() if i == j), self.field.of(0))

    def trace_with(self, other: Matrix) -> Number:
        require(self.size == other.size, "Two matrices have different sizes.")
        return sum(
            (a * other.entries[j, i] for (i, j), a in self.entries.items() if (j, i) in other.entries), self.field.of(0)
        )

    def is_zero(self) -> bool:
        """Either answer is established, or the proof is rejected."""
        return not any(value.is_not_zero() for value in self.entries.values())

    def is_hermitian(self) -> bool:
        entries = self.entries
        is_plain = all(
            (j, i) in entries and x.conjugate().terms == entries[j, i].terms for (i, j), x in entries.items()
        )
        return is_plain or (self - self.dagger()).is_zero()

    def exceeds_a_square(self) -> bool:
        """A quick proof that a Hermitian matrix is positive: Cholesky's method in integers, on 2¹²⁸·M − margin.

        It leaves 2¹²⁸·M = L†L + margin + E. Off the diagonal, each entry of E is below 2√(largest entry) from the
        divisions, plus 4·degree from the rounding. So margin + E is diagonally dominant.
        """
        rows: dict[int, dict[int, list[int]]] = {i: {i: [0, 0]} for i in sorted({i for i, _ in self.entries})}
        for (i, j), value in self.entries.items():
            for (e, k), c in value.terms.items() if i <= j else ():
                if abs(c.numerator) > c.denominator << 127:
                    return False
                rows[i].setdefault(j, [0, 0])[e] += c.numerator * self.field.powers[k] // (c.denominator << 128)
        largest = max(abs(row[i][0]) for i, row in rows.items())
        margin = len(rows) * (2 * isqrt(largest) + 4 * self.field.degree + 2)
        for k, row in rows.items():
            pivot = row.pop(k)[0] - margin
            if pivot <= 0:
                return False
            factor = sorted((j, real // isqrt(pivot), imag // isqrt(pivot)) for j, (real, imag) in row.items())
            self.field.spend(len(factor) ** 2 // 16)
            for place, (i, a, b) in enumerate(factor):
                for j, c, d in factor[place:]:
                    entry = rows[i].setdefault(j, [0, 0])
                    entry[0] -= a * c + b * d
                    entry[1] -= a * d - b * c
        return True

    def is_positive(self) -> bool:
        """Hermitian, and by exact elimination no pivot is negative and each zero pivot has a zero row."""
        if not self.is_hermitian():
            return False
        if len(self.entries) > 2 * self.size and self.exceeds_a_square():
            return True
        rows: list[dict[int, Number]] = [{} for _ in range(self.size)]
        for (i, j), value in self.entries.items():
            if i <= j:
                rows[i][j] = value
        for k, row in enumerate(rows):
            pivot = row.pop(k, self.field.of(0))
            if pivot.sign() <= 0:
                if pivot.sign() < 0 or any(value.is_not_zero() for value in row.values()):
                    return False
                continue
            rest = [(j, value) for j, value in row.items() if value.terms]
            scale = -pivot.inverse() if rest else pivot
            for i, a in rest:
                factor = a.conjugate() * scale
                for j, b in rest:
                    if i <= j:
                        rows[i][j] = rows[i][j] + factor * b if j in rows[i] else factor * b
        return True

    def on(self, dims: Sequence[int]) -> Matrix:
        """Trace out the wires that have dimension 1 there, and put the identity on those that have it here."""
        if self.dims == tuple(dims):
            return self
        kept = [wire for wire, d in enumerate(dims) if d == self.dims[wire]]
        changed = [wire for wire, d in enumerate(dims) if d != self.dims[wire]]
        traced, added = offsets(self.dims, changed), offsets(dims, changed)
        pairs = zip(offsets(self.dims, kept), offsets(dims, kept), strict=True)
        place = {old + k: (new, k) for old, new in pairs for k in traced}
        diagonal = ((place[i][0], place[j][0], x) for (i, j), x in self.entries.items() if place[i][1] == place[j][1])
        return Matrix(self.field, dims, (((i + k, j + k), x) for i, j, x in diagonal for k in added))

    def replace(self, wires: Iterable[int]) -> Matrix:
        """Trace these wires out and put the maximally mixed state in their place."""
        gone = set(wires)
        reduced = self.on([1 if wire in gone else d for wire, d in enumerate(self.dims)])
        return (reduced * self.field.of(Fraction(reduced.size, self.size))).on(self.dims)

    def embed(self, factor: Any, wires: Sequence[int]) -> Matrix:
        """Read a matrix on these wires, and tensor it with the identity on the others."""
        own, rest = offsets(self.dims, wires), offsets(self.dims, [w for w in range(len(self.dims)) if w not in wires])
        entries = Matrix.read(self.field, [self.dims[wire] for wire in wires], factor).entries
        return self.like(((own[i] + k, own[j] + k), x) for (i, j), x in entries.items() for k in rest)


# ---- Processes. Agent k has the input wire 2k and the output wire 2k + 1. ----


def agents(w: Matrix) -> range:
    return range(len(w.dims) // 2)


def read_order(w: Matrix, data: Any) -> list[int]:
    order = [integer(k, 0, 99) for k in items(data)]
    expect(sorted(order) == list(agents(w)), "An order lists each agent once.")
    return order


def spell(order: Sequence[int]) -> str:
    return " ≺ ".join(chr(ord("A") + k) for k in order)


def is_state(w: Matrix) -> bool:
    return not (w.trace() - w.field.of(prod(w.dims[1::2]))).is_not_zero() and w.is_positive()


def forbidden_part(w: Matrix) -> Matrix:
    """The terms that touch the output of every agent that they touch."""
    part = w
    for k in agents(w):
        discarded = part.replace([2 * k + 1])
        part = part - discarded + discarded.replace([2 * k])
    return part - w.replace(range(len(w.dims)))


def is_valid(w: Matrix) -> bool:
    return forbidden_part(w).is_zero() and is_state(w)


def signal(w: Matrix, prefix: Sequence[int]) -> Matrix:
    """What depends on the output of the last of these agents, once all the others are discarded."""
    earlier = w.replace(wire for wire in range(len(w.dims)) if wire // 2 not in prefix)
    return earlier - earlier.replace([2 * prefix[-1] + 1])


def is_ordered(w: Matrix, order: Sequence[int]) -> bool:
    return all(signal(w, order[: k + 1]).is_zero() for k in agents(w)) and is_state(w)


def final_memory(w: Matrix, order: Sequence[int]) -> int:
    memory = 1
    for sender, receiver in pairwise(order):
        memory = -(-memory * w.dims[2 * sender + 1] // w.dims[2 * receiver])
    return memory


def read_spectrum(w: Matrix, data: Any) -> list[tuple[Number, Number, int, str]]:
    """Check the stated eigenvalues; return each one's bounds, multiplicity and name, in ascending order.

    The product of the polynomials annihilates W and has distinct roots, so the first power traces fix how often
    each root occurs.
    """
    field, levels, groups = w.field, [], []
    for group in items(data):
        given, count, intervals = fields(group, "polynomial", "multiplicity", "intervals")
        polynomial, count = [field.read(c) for c in items(given, len(items(intervals)) + 1)], integer(count, 1, w.size)
        require(polynomial[-1].terms == {(0, 0): 1} and 0 < len(intervals) <= w.size, "A polynomial is not monic.")
        for low, high in ([rational(end) for end in items(interval, 2)] for interval in intervals):
            ends = [sum((c * field.of(x**k) for k, c in enumerate(polynomial)), field.of(0)) for x in (low, high)]
            require(low < high and ends[0].sign() * ends[1].sign() < 0, "An interval is not shown to hold a root.")
            bounds = (-polynomial[0], -polynomial[0]) if len(intervals) == 1 else (field.of(low), field.of(high))
            name = str(bounds[0])
            if len(intervals) > 1:
                name = f"the root in [{low}, {high}] of polynomial {len(groups) + 1}"
            levels.append((low, high, (*bounds, count, name)))
        groups.append((polynomial, count))
    levels.sort(key=lambda level: level[0])
    require(all(a[1] < b[0] for a, b in pairwise(levels)), "The intervals of the eigenvalues overlap.")
    require(w.is_hermitian() and len(levels) <= w.size, "The operator is not Hermitian, or has fewer eigenvalues.")
    powers, annihilator, sums = [w.identity()], [field.of(1)], [field.of(0)] * len(levels)
    for polynomial, count in groups:
        degree = len(polynomial) - 1
        newton = [field.of(degree)]
        for k in range(1, len(levels)):
            known = (
                polynomial[degree - j] * (newton[k - j] if j < k else field.of(k)) for j in range(1, min(k, degree) + 1)
            )
            newton.append(-sum(known, field.of(0)))
        sums = [total + power * field.of(count) for total, power in zip(sums, newton, strict=True)]
        annihilator = [
            sum((a * polynomial[k - j] for j, a in enumerate(annihilator) if 0 <= k - j <= degree), field.of(0))
            for k in range(len(annihilator) + degree)
        ]
    for total in sums:
        require(not (powers[-1].trace() - total).terms, "The multiplicities do not give the traces of W's powers.")
        powers.append(powers[-1] @ w)
    remainder = sum((power * c for power, c in zip(powers, annihilator, strict=True)), w.like([]))
    require(remainder.is_zero(), "The operator has an eigenvalue that is not listed.")
    return [level[2] for level in levels]


# ---- Classes of processes. Each holds the ones before it. ----

CLASSES = ("parallel", "fixed-order", "qc-cc", "separable-sum", "qc-qc", "general")
Roles = tuple[list[int], list[int], list[int]]


def total(matrices: Iterable[Matrix]) -> Matrix:
    first, *others = matrices
    require(all(m.dims == first.dims for m in others), "The operators have different dims.")
    return first.like(entry for m in (first, *others) for entry in m.entries.items()) if others else first


def score(objective: Sequence[Matrix], elements: Sequence[Matrix]) -> Number:
    return sum((a.trace_with(b) for a, b in zip(objective, elements, strict=True)), objective[0].field.of(0))


def roles_in(w: Matrix, order: Any) -> Roles:
    """The global past, the slots and the global future. Without an order, all who receive nothing come first, and
    all who send nothing last."""
    natural = sorted(agents(w), key=lambda k: 0 if w.dims[2 * k] == 1 else 2 if w.dims[2 * k + 1] == 1 else 1)
    slots = [k for k in (natural if order is None else read_order(w, order)) if w.dims[2 * k] * w.dims[2 * k + 1] > 1]
    past, future = [], []
    while slots and w.dims[2 * slots[0]] == 1:
        past.append(slots.pop(0))
    while slots and w.dims[2 * slots[-1] + 1] == 1:
        future.insert(0, slots.pop())
    return past, slots, future


class Network:
    """A class, as blocks between nodes (arXiv:2101.08796). A node is the agents called so far: their sequence, or
    for qc-qc their set. A block adds the inputs of those called next, and the node after it their outputs.

    The one rule: the blocks are positive, and at each node those that leave, traced down to its wires, add up to
    those that enter, tensored with the identity. The identity enters the first node, and W_r the r-th of the last
    ones. With only the outcomes' own blocks positive, the equations of qc-qc say that Σ W_r is valid.
    """

    def __init__(self, name: Any, elements: Sequence[Matrix], roles: Roles) -> None:
        expect(name in CLASSES, f"The classes are {', '.join(CLASSES)}.")
        (past, slots, future), w, count = roles, total(elements), len(elements)
        expect(len(slots) <= 4 or name in CLASSES[:2], "The class has too many orders.")

        def dims(called: Sequence[int], calling: Sequence[int] = ()) -> list[int]:
            held = [k // 2 in (*past, *called) or (k // 2 in calling and k % 2 == 0) for k in range(len(w.dims))]
            return [d if is_held else 1 for d, is_held in zip(w.dims, held, strict=True)]

        self.field, self.nodes = w.field, [dims(())]
        self.calls: list[tuple[int, ...]] = [()]
        self.blocks: list[tuple[int, int, Sequence[int], bool, tuple[int, ...]]] = []
        # With no future, the last calls leave the sum of the outcomes, unless each order is split on its own.
        splits_the_sum = name == "separable-sum" and count > 1
        leaves_the_sum = bool(slots) and not future and (count == 1 or splits_the_sum)
        level: dict[tuple[int, ...], int] = {(): 0}
        while len(next(iter(level))) < len(slots):
            earlier, level = level, {}
            for called, source in earlier.items():
                waiting = [k for k in slots if k not in called]
                choices = {"parallel": [waiting], "fixed-order": [waiting[:1]]}.get(
                    name, [[k] for k in sorted(waiting)]
                )
                for calling in choices:
                    reached = (*called, *calling)
                    forgets = name in ("qc-qc", "general") or (leaves_the_sum and len(reached) == len(slots))
                    key = tuple(sorted(reached)) if forgets else reached
                    if key not in level:
                        level[key] = len(self.nodes)
                        self.nodes.append(dims(key))
                        self.calls.append(key)
                    self.blocks.append((source, level[key], dims(called, calling), name != "general", reached))
        ends = list(level.values())
        is_done = leaves_the_sum and count == 1 and name != "general"
        for width in [] if is_done else [1, count] if splits_the_sum and not leaves_the_sum else [count]:
            sources, ends = ends, list(range(len(self.nodes), len(self.nodes) + width))
            self.blocks += [(source, end, w.dims, True, self.calls[source]) for source in sources for end in ends]
            self.nodes += [list(w.dims)] * width
            self.calls += [()] * width
        self.inner = len(self.nodes) - count

    def read(self, data: Any, all_dims: Sequence[Sequence[int]]) -> list[Matrix]:
        return [Matrix.read(self.field, d, m) for d, m in zip(all_dims, items(data, len(all_dims)), strict=True)]

    def read_strategy(self, data: Any) -> list[Matrix]:
        return self.read(data, [block[2] for block in self.blocks])

    def member(self, blocks: Sequence[Matrix]) -> tuple[Number, list[Matrix]]:
        """A weight, and outcomes that are this multiple of a member of the class."""
        entering: list[list[Matrix]] = [[] for _ in self.nodes]
        leaving: list[list[Matrix]] = [[] for _ in self.nodes]
        for block, (source, target, _, positive, _) in zip(blocks, self.blocks, strict=True):
            require(not positive or block.is_positive(), "A block of the strategy is not positive.")
            leaving[source].append(block.on(self.nodes[source]))
            entering[target].append(block.on(self.nodes[target]))
        start = total(leaving[0])
        weight = start.trace() * self.field.of(Fraction(1, start.size))
        entering[0].append(start.identity() * weight)
        for node in range(self.inner):
            require((total(entering[node]) - total(leaving[node])).is_zero(), "The blocks break an equation.")
        return weight, [total(parts) for parts in entering[self.inner :]]

    def ceiling(self, multipliers: Sequence[Matrix]) -> Number:
        """No member scores more on the objective that the last multipliers are: sum tr(slack · block) to see it."""
        require(all(y.is_hermitian() for y in multipliers), "A multiplier or an objective is not Hermitian.")
        for source, target, dims, positive, _ in self.blocks:
            slack = multipliers[source].on(dims) - multipliers[target].on(dims)
            require(slack.is_positive() if positive else slack.is_zero(), "The multipliers break an inequality.")
        return multipliers[0].trace()

    def excess(self, multipliers: Sequence[Matrix], elements: Sequence[Matrix]) -> Number:
        """By how much the elements score more than any member."""
        excess = score(multipliers[self.inner :], elements) - self.ceiling(multipliers)
        require(excess.sign() > 0, "The witness does not tell the operator from the class: tr(S W) is not negative.")
        return excess


def is_superinstrument(elements: Sequence[Matrix]) -> bool:
    return is_valid(total(elements)) and (len(elements) == 1 or all(w.is_positive() for w in elements))


def rank(name: Any, outcomes: int) -> int:
    """The place of a class among the others. For one outcome, separable-sum is qc-cc."""
    return CLASSES.index("qc-cc" if (name, outcomes) == ("separable-sum", 1) else name)


def as_a_network(w: Matrix, blocks: Any, dual: Any) -> tuple[Network, list[Matrix], list[Matrix]]:
    """A proof of separability in its first form, rewritten for the one rule: a block for each order; a witness S, a
    multiplier for each prefix of an order, and a forbidden part. Nothing here needs to be trusted."""
    past, slots, future = roles_in(w, None)
    past = past[:1]
    slots = sorted(k for k in agents(w) if w.dims[2 * k] * w.dims[2 * k + 1] > 1 and k not in past + future)
    network, strategy, multipliers = Network("qc-cc", [w], (past, slots, future)), [], []
    middles, field = list(permutations(slots)), w.field
    if blocks is not None:
        given = dict(zip(middles, network.read(blocks, [w.dims] * len(middles)), strict=True))
        for _, _, dims, _, reached in network.blocks:
            branch = total(block for middle, block in given.items() if middle[: len(reached)] == reached)
            strategy.append(branch.on(dims) * field.of(Fraction(prod(dims[1::2]), prod(w.dims[1::2]))))
    if dual is not None:
        witness, signals, loops = fields(dual, "witness", "multipliers", "forbidden")
        orders = [(*past, *middle, *future) for middle in middles]
        prefixes = sorted({order[: k + 1] for order in orders for k in range(len(order))})
        terms = {
            p: signal(y, p) for p, y in zip(prefixes, network.read(signals, [w.dims] * len(prefixes)), strict=True)
        }
        blind = w.identity(Fraction(1, prod(w.dims[1::2]))) + forbidden_part(Matrix.read(field, w.dims, loops))
        for dims, called in zip(network.nodes[:-1], network.calls, strict=False):
            whole = total([blind, *(term for p, term in terms.items() if (*past, *called)[: len(p)] == p)])
            multipliers.append(whole.on(dims) * field.of(Fraction(prod(dims[0::2]), prod(w.dims[0::2]))))
        multipliers.append(blind - Matrix.read(field, w.dims, witness))
    return network, strategy, multipliers


# ---- Assertions. Each takes its operators, the rest of its statement and its proof, and returns its words. ----

GROUPS: dict[str, Callable[[Matrix], list[Sequence[int]]]] = {
    "global": lambda w: [range(len(w.dims))],
    "same-party": lambda w: [(2 * k, 2 * k + 1) for k in agents(w)],
    "tied": lambda w: [(2 * k, 2 * k + 1) for k in agents(w)],
    "same-time": lambda w: [range(0, len(w.dims), 2), range(1, len(w.dims), 2)],
}


def truth(data: Any) -> bool:
    expect(isinstance(data, bool), "Expected true or false.")
    return data


def conjugated(w: Matrix, u: Matrix) -> Matrix:
    """U W U†, for U given up to a factor."""
    gram = u.dagger() @ u
    scale = gram.entries.get((0, 0), w.field.of(0))
    require(scale.sign() > 0 and (gram - u.identity() * scale).is_zero(), "The matrix is no multiple of a unitary.")
    return w.like((u @ w @ u.dagger() * scale.inverse()).entries.items())


def valid(w: Matrix, *, holds: Any, proof: Any) -> str:
    fields(proof)
    require(is_valid(w) == truth(holds), f"The operator is {'not ' * holds}a valid process.")
    return f"is {'not ' * (not holds)}a valid process"


def ordered(w: Matrix, *, order: Any, holds: Any, proof: Any) -> str:
    fields(proof)
    require(
        is_ordered(w, read_order(w, order)) == truth(holds), f"The operator {'lacks' if holds else 'has'} the order."
    )
    return f"is {'not ' * (not holds)}a process with the order {spell(order)}"


def spectrum(w: Matrix, *, eigenvalues: Any, proof: Any) -> str:
    fields(proof)
    levels = read_spectrum(w, eigenvalues)
    clauses = ["has the eigenvalues " + "; ".join(f"{name} ×{count}" for _, _, count, name in levels)]
    for number, group in enumerate(eigenvalues, 1):
        if len(group["intervals"]) > 1:
            coefficients = [w.field.read(c) for c in group["polynomial"]]
            terms = " + ".join(f"({c})·x^{k}" for k, c in enumerate(coefficients) if c.terms)
            clauses.append(f"polynomial {number} is {terms}")
    return ", where ".join([clauses[0], " and ".join(clauses[1:])]) if clauses[1:] else clauses[0]


def equivalent(w: Matrix, image: Matrix, *, proof: Any) -> str:
    for operator in (w, image):
        read_spectrum(operator, *fields(proof, "eigenvalues"))
    return "is unitarily equivalent to {1}"


def transforms(w: Matrix, unitary: Matrix, image: Matrix, *, proof: Any) -> str:
    fields(proof)
    require((conjugated(w, unitary) - image).is_zero(), "The unitary does not give the image.")
    scale = unitary.dagger().trace_with(unitary) * w.field.of(Fraction(1, unitary.size))
    return "is taken to {2} by the unitary proportional to {1}: {1}·{0}·{1}† = " + f"{scale}·" + "{2}"


def trace(w: Matrix, *factors: Matrix, value: Any, proof: Any) -> str:
    fields(proof)
    for factor in factors:
        w = w @ factor
    require(not (w.trace() - w.field.read(value)).terms, "The trace has another value.")
    return "".join(f"times {{{k + 1}}} " for k in range(len(factors))) + f"has the trace {w.field.read(value)}"


def merged_dims(w: Matrix, order: Sequence[int]) -> list[int]:
    """The dimensions along the order. Wires on both sides of a trivial one act as one."""
    dims = [1]
    for side, dimension in ((side, w.dims[2 * agent + side]) for agent in order for side in (0, 1)):
        if side != len(dims) % 2:
            dims[-1] *= dimension
        elif dimension > 1:
            dims.append(dimension)
    return dims + [1] * (len(dims) % 2)


def extreme_spectrum(dims: Sequence[int]) -> list[int]:
    """The non-zero eigenvalues of K, for an ordered process K ⊗ 1 that majorizes all others."""
    values = [1]
    for sent, received in zip(dims[1:-1:2], dims[2::2], strict=True):
        spread = [value for value in values for _ in range(sent)]
        values = [sum(spread[start : start + received]) for start in range(0, len(spread), received)]
    return values


def exceeds_extreme(w: Matrix, levels: Sequence[tuple[Number, Number, int, str]], dims: Sequence[int]) -> bool:
    """Some of the largest eigenvalues surely add up to more than those of the extreme process."""
    extreme, excess = [value for value in extreme_spectrum(dims) for _ in range(dims[-1])], w.field.of(0)
    for low, most in zip((low for low, _, count, _ in levels[::-1] for _ in range(count)), extreme, strict=False):
        excess += low - w.field.of(most)
        if excess.sign() > 0:
            return True
    return False


def carried(w: Matrix, levels: Sequence[tuple[Number, Number, int, str]], dims: list[int], sequence: Any) -> None:
    """The hypotheses of the construction by carries. A value is a sum of levels with whole coefficients."""

    def combined(*terms: tuple[int, dict[int, int]]) -> dict[int, int]:
        w.field.spend(sum(len(value) for _, value in terms))
        form: dict[int, int] = {}
        for factor, value in terms:
            form |= {k: form.get(k, 0) + factor * c for k, c in value.items()}
        return form

    def lies_among(carry: dict[int, int], pool: list[dict[int, int]]) -> bool:
        def is_positive(form: dict[int, int]) -> bool:
            ends = (levels[-1 - k][:2][1 if c < 0 else 0] * w.field.of(c) for k, c in form.items() if c)
            return sum(ends, w.field.of(0)).sign() >= 0

        return all(any(is_positive(combined((s, value), (-s, carry))) for value in pool) for s in (1, -1))

    places = [integer(k, 0, len(levels) - 1) for k in items(sequence)]
    counts = [places.count(k) * dims[-1] for k in range(len(levels))]
    require(counts == [count for _, _, count, _ in levels[::-1]], "The sequence does not list the eigenvalues.")
    values = [{k: 1} for k in places]
    while len(extreme_spectrum(dims)) > 1:
        sent, received = dims[-3:-1]
        groups = [values[start : start + sent * received] for start in range(0, len(values), sent * received)]
        values, dims = [combined(*((1, value) for value in group)) for group in groups], dims[:-2]
        for group, share in zip(groups, values, strict=True) if sent > received else ():
            carry, entangled = combined((sent, group[0])), 1
            for start in range(1, (sent - 1) * received, received):
                fresh, before = [combined((sent, value)) for value in group[start : start + received]], carry
                carry = combined((1, before), (-1, share), *((1, value) for value in fresh))
                entangled = 2 if lies_among(carry, fresh) else entangled + 1
                require(entangled <= received and lies_among(carry, [before, *fresh]), "A carry is out of range.")


def orderable(w: Matrix, *, order: Any, group: Any, proof: Any) -> str:
    order, blocks, rests = read_order(w, order), GROUPS[group](w), ""
    if "factors" in proof:
        factors, u = items(fields(proof, "factors")[0], len(blocks)), w.identity()
        alike = all(f == factors[0] and w.dims[2 * k : 2 * k + 2] == w.dims[:2] for k, f in enumerate(factors))
        require(group != "tied" or alike, "The factors of a tied unitary differ.")
        for factor, wires in zip(factors, blocks, strict=True):
            u = u @ w.embed(factor, wires)
        require(is_ordered(conjugated(w, u), order), "The image is not a process with this order.")
    elif "twin" in proof:
        twin, eigenvalues = fields(proof, "twin", "eigenvalues")
        equivalent(w, twin := Matrix.read(w.field, w.dims, twin), proof={"eigenvalues": eigenvalues})
        require(group == "global" and is_ordered(twin, order), "The twin does not show it.")
    elif "sequence" in proof:
        eigenvalues, sequence = fields(proof, "eigenvalues", "sequence")
        require(group == "global" and is_state(w), "The criterion fails.")
        carried(w, read_spectrum(w, eigenvalues), merged_dims(w, order), sequence)
        rests = " (by the construction by carries)"
    else:
        levels, rests = read_spectrum(w, *fields(proof, "eigenvalues")), " (by the sharp form of Theorem 1)"
        divisible = all(count % w.dims[2 * order[-1] + 1] == 0 for _, _, count, _ in levels)
        require(group == "global" and divisible and final_memory(w, order) == 1 and is_state(w), "The criterion fails.")
    return f"can be given the order {spell(order)} by a {group} unitary{rests}"


def same_time_obstruction(w: Matrix, probes: Any) -> None:
    """Traceless input operators that yield enough independent, commuting, traceless output observables."""
    require(len(w.dims) == 4 and len(items(probes)) == max(w.dims[1::2]), "The number of agents or probes is wrong.")
    inputs = [w.embed(probe, (0, 2)) for probe in probes]
    outputs = [(probe @ w).replace((0, 2)) for probe in inputs]
    require(all(m.is_hermitian() and not m.trace().terms for m in inputs + outputs), "An operator is not traceless.")
    require(all((a @ b - b @ a).is_zero() for a, b in combinations(outputs, 2)), "The observables do not commute.")
    for k, a in enumerate(outputs):
        require(not a.is_zero(), "The observables are not independent.")
        outputs[k + 1 :] = [b - a * (a.trace_with(b) * a.trace_with(a).inverse()) for b in outputs[k + 1 :]]


def not_orderable(w: Matrix, *, order: Any, group: Any, proof: Any) -> str:
    order, _ = read_order(w, order), GROUPS[group]
    if "probes" in proof:
        require(group == "same-time", "This obstruction is for same-time unitaries only.")
        same_time_obstruction(w, *fields(proof, "probes"))
        rests = "by Proposition 2"
    elif "eigenvalues" in proof:
        levels, dims = read_spectrum(w, *fields(proof, "eigenvalues")), merged_dims(w, order)
        rank = w.size - sum(count for low, high, count, _ in levels if not low.terms and not high.terms)
        if any(count % w.dims[2 * order[-1] + 1] for _, _, count, _ in levels):
            rests = "by Proposition 1"
        elif rank < w.dims[2 * order[-1] + 1] * final_memory(w, order):
            rests = "by the bound on the rank"
        elif any(count % dims[-1] for _, _, count, _ in levels):
            rests = "by Proposition 1, for all the outputs that no input follows"
        else:
            require(exceeds_extreme(w, levels, dims), "Neither the multiplicities nor the eigenvalues' sums obstruct.")
            rests = "by the majorization bound"
    else:
        fields(proof)
        require(not is_state(w), "The operator is positive and has the trace D_O.")
        rests = "it is not positive, or lacks the trace D_O"
    return f"cannot be given the order {spell(order)} by any {group} unitary ({rests})"


def distance(w: Matrix, *, order: Any, lower: Any, upper: Any, proof: Any) -> str:
    order, field = read_order(w, order), w.field
    levels, b = read_spectrum(w, *fields(proof, "eigenvalues")), w.dims[2 * order[-1] + 1]
    values, least, most = [k for k, level in enumerate(levels) for _ in range(level[2])], field.of(0), field.of(0)
    for j, k in (pair for start in range(0, w.size, b) for pair in combinations(values[start : start + b], 2)):
        if j != k:
            near, far = levels[k][0] - levels[j][1], levels[k][1] - levels[j][0]
            least, most = least + near * near, most + far * far
    scale, lower, upper = field.of(Fraction(1, b * prod(w.dims[1::2]) ** 2)), field.read(lower), field.read(upper)
    require(is_state(w) and lower <= least * scale and most * scale <= upper, "The bounds do not enclose the formula.")
    if final_memory(w, order) > 1:
        ends = f"of at least {lower}"
        rests = f"by Proposition 1 and the Hoffman–Wielandt inequality; the variance within blocks is at most {upper}"
    elif all(w.dims[2 * receiver] % w.dims[2 * sender + 1] == 0 for sender, receiver in pairwise(order)):
        ends, rests = f"from {lower} to {upper}", "by Theorem 2"
    else:
        ends, rests = f"from {lower} to {upper}", "by the sharp form of Theorem 1 and the Hoffman–Wielandt inequality"
    return f"divided by D_O has a squared distance {ends} from the orbit of the order {spell(order)} ({rests})"


def read_proof(name: Any, elements: Sequence[Matrix], order: Any, proof: Any) -> tuple[Network, Any, Any]:
    """The class, with the proof's strategy and multipliers. Either may be missing."""
    if len(elements) == 1 and name == "qc-cc" and {"blocks", "witness"} & set(proof):
        if "witness" in proof:
            witness, signals = fields(proof, "witness", "multipliers")
            return as_a_network(elements[0], None, {"witness": witness, "multipliers": signals, "forbidden": []})
        return as_a_network(elements[0], *fields({"dual": None} | proof, "blocks", "dual"))
    network, (blocks, given) = Network(name, elements, roles_in(elements[0], order)), fields(proof, "strategy", "bound")
    strategy = None if blocks is None else network.read_strategy(blocks)
    return network, strategy, None if given is None else network.read(given, network.nodes)


def is_member(name: Any, elements: Sequence[Matrix], order: Any, proof: Any) -> bool:
    """Of a superinstrument. Either answer is established, or the proof is rejected."""
    network, strategy, multipliers = read_proof(name, elements, order, proof)
    expect(not (strategy and multipliers), "A proof about membership has a strategy or a bound, not both.")
    if multipliers:
        return not network.excess(multipliers, elements).terms
    require(bool(strategy), "The proof has neither a strategy nor a bound.")
    found = zip(network.member(strategy)[1], elements, strict=True)
    require(all((outcome - w).is_zero() for outcome, w in found), "The blocks do not add up to the operator.")
    return True


def in_words(elements: Sequence[Matrix], order: Any, what: str) -> str:
    """The other operators of a statement, and the roles that its classes give the agents."""
    parts = zip(("past", "slots", "future"), roles_in(elements[0], order), strict=True)
    words = [f"{role} {', '.join(spell([k]) for k in part)}" for role, part in parts if part]
    others = ", ".join(f"{{{k}}}" for k in range(1, len(elements)))
    return f"({'; '.join([f'further {what}s {others}'] * bool(others) + words)})"


def separable_by(w: Matrix) -> str:
    past, slots, future = roles_in(w, None)
    if len(past + slots + future[1:]) <= 3:
        return "by the characterisation in arXiv:1807.10557"
    return "if separable means qc-cc, as arXiv:2609.20774 and arXiv:2609.18559 are reported to show"


def separable(w: Matrix, *, holds: Any, proof: Any) -> str:
    require(is_valid(w), "The operator is not a valid process.")
    if truth(holds) and "order" in proof:
        require(is_ordered(w, read_order(w, *fields(proof, "order"))), "The operator lacks the order.")
        return f"is causally separable (it has the order {spell(proof['order'])})"
    require(is_member("qc-cc", [w], None, proof) == holds, "The proof shows the opposite.")
    if holds:
        return "is causally separable (by the characterisation in arXiv:1807.10557)"
    return f"is not causally separable ({separable_by(w)})"


def classes(*elements: Matrix, order: Any, holds: Any, proof: Any) -> str:
    """Without an order, fixed-order means some order. Membership passes up to larger classes, and the lack down."""
    w, count, known = total(elements), len(elements), {"general": is_superinstrument(elements)}
    past, slots, future = roles_in(w, order)
    provable = CLASSES[2:-1] if known["general"] else ()
    expect(set(proof) <= set(provable), f"The classes that take a proof here are: {', '.join(provable) or 'none'}.")
    if known["general"]:
        seen = w.replace(2 * k for k in future)
        known["parallel"] = (seen - seen.replace(2 * k + 1 for k in slots)).is_zero()
        expect(len(slots) <= 4, "The classes have too many orders.")
        orders = [(*past, *middle, *future) for middle in (permutations(slots) if order is None else [slots])]
        is_silent = cache(lambda prefix: signal(w, prefix).is_zero())
        known["fixed-order"] = any(all(is_silent(own[: k + 1]) for k in range(len(own))) for own in orders)
        known |= {name: is_member(name, elements, order, given) for name, given in proof.items()}
    clauses = []
    for name, answer in holds.items():
        place = rank(name, count)
        beside = [other for other in known if (rank(other, count) <= place if answer else rank(other, count) >= place)]
        require(truth(answer) in [known[other] for other in beside], f"Nothing shows the answer for {name}.")
        which = "" if name != "fixed-order" else " for some order" if order is None else f" for {spell(order)}"
        clauses.append(f"is in {name}{which}" if answer else f"is not in {name}{which.replace('some', 'any')}")
    require(bool(clauses), "No class is named.")
    return f"{in_words(elements, order, 'outcome')} {'; '.join(clauses)}"


def robustness(
    *elements: Matrix, noise: Any, lower: Any, upper: Any, proof: Any, against: Any = None, order: Any = None
) -> str:
    """With no class named, of a process against the separable ones."""
    expect(noise in ("random", "generalized"), "The noise is random or generalized.")
    expect(
        against in CLASSES[2:] or (against is None and len(elements) == 1), "Robustness needs a class of all orders."
    )
    network, strategy, multipliers = read_proof(against or "qc-cc", elements, order, proof)
    w, field = elements[0], elements[0].field
    lower, upper, white = field.read(lower), field.read(upper), Fraction(1, prod(w.dims[0::2]) * len(elements))
    require(is_superinstrument(elements) and bool(strategy), "The operator is not valid, or the strategy is missing.")
    weight, outcomes = network.member(strategy)
    weight, added = weight - field.of(1), [outcome - own for outcome, own in zip(outcomes, elements, strict=True)]
    is_white = all((part - w.identity(white) * weight).is_zero() for part in added)
    require(all(m.is_positive() for m in added) and (is_white or noise != "random"), "The added noise is not allowed.")
    require(weight <= upper, "The upper bound is below the weight of the added noise.")
    require(bool(multipliers) or lower.sign() <= 0, "A positive lower bound needs a witness.")
    if multipliers:
        # Noise of weight t scores at least t·floor, and the sum with it at most (1 + t)·ceiling.
        objective, excess = multipliers[network.inner :], network.excess(multipliers, elements)
        floor = total(objective).trace() * field.of(white if noise == "random" else 0)
        is_floor = noise == "random" or all(part.is_positive() for part in objective)
        is_bound = lower * (multipliers[0].trace() - floor) <= excess
        require(is_floor and is_bound, "The witness does not give the lower bound.")
    words = f"has a {noise} robustness from {lower} to {upper}"
    return (
        f"{in_words(elements, order, 'outcome')} {words} against {against}"
        if against
        else f"{words} ({separable_by(w)})"
    )


def optima(objective: Sequence[Matrix], order: Any, bounds: Any, proof: Any, alike: bool = False) -> str:
    """A strategy counts for every larger class too, and a bound for every smaller one. If all slots are alike,
    renaming them turns the multipliers of one order into those of every order, which bound qc-cc."""
    field, count, scores, ceilings = objective[0].field, len(objective), [], []
    require(all(part.is_hermitian() for part in objective), "An objective is not Hermitian.")
    for name, given in proof.items():
        network = Network(name, objective, roles_in(objective[0], order))
        blocks, multipliers = fields(given, "strategy", "bound")
        if blocks is not None:
            weight, outcomes = network.member(network.read_strategy(blocks))
            require(not (weight - field.of(1)).terms, "The strategy is not normalised.")
            scores.append((rank(name, count), score(objective, outcomes)))
        if multipliers is not None:
            own = network.read(multipliers, network.nodes[: network.inner])
            reach = "qc-cc" if alike and name == "fixed-order" else name
            ceilings.append((rank(reach, count), network.ceiling([*own, *objective])))
    ends = {name: [field.read(end) for end in items(pair, 2)] for name, pair in bounds.items()}
    for name, (lower, upper) in ends.items():
        place = rank(name, count)
        require(any(k <= place and lower <= x for k, x in scores), f"No strategy reaches the lower bound for {name}.")
        require(any(k >= place and x <= upper for k, x in ceilings), f"Nothing gives the upper bound for {name}.")
    clauses = [f"from {lower} to {upper} in {name}" for name, (lower, upper) in ends.items()]
    beaten = {b: [a for a in CLASSES if a in ends and not ends[b][0] <= ends[a][1]] for b in ends}
    gaps = [f"{name} beats {others[-1]}" for name, others in beaten.items() if others]
    require(bool(clauses), "No class is named.")
    return "; ".join(clauses) + f". So {', '.join(gaps)}" * bool(gaps)


def optimum(*objective: Matrix, order: Any, bounds: Any, proof: Any) -> str:
    """The class fixed-order calls the slots in the order given."""
    found = optima(objective, read_order(objective[0], order), bounds, proof)
    return f"{in_words(objective, order, 'objective')} as Ω, has a greatest Σ tr(Ω_r W_r) {found}"


def discrimination(*channels: Matrix, uses: Any, priors: Any, bounds: Any, proof: Any) -> str:
    """Each channel is its Choi matrix C on input ⊗ output, and its objective is p·(C ⊗ … ⊗ C)ᵀ."""
    field, own, objective = channels[0].field, total(channels).dims, []
    priors, dims = [field.read(p) for p in items(priors, len(channels))], own * integer(uses, 1, 8)
    expect(len(own) == 2 and prod(dims) <= MOST_DIMENSION, "A channel has one input and one output, and few uses.")
    is_normalised = not sum(priors, field.of(-1)).terms
    require(is_normalised and all(p.sign() >= 0 for p in priors), "The priors are not probabilities.")
    for choi, prior in zip(channels, priors, strict=True):
        marginal = choi.on((own[0], 1))
        require(choi.is_positive() and (marginal - marginal.identity()).is_zero(), "An operator is not a channel.")
        joint = Matrix(field, dims, []).identity() * prior
        for use in range(uses):
            slot = (1, 1) * use + own + (1, 1) * (uses - use - 1)
            joint = joint @ Matrix(field, slot, (((j, i), x) for (i, j), x in choi.entries.items())).on(dims)
        objective.append(joint)
    others = ", ".join(f"{{{k}}}" for k in range(1, len(channels))) or "nothing"
    task = f"as the Choi matrix of a channel, is told from {others} in {uses} uses, with the priors"
    found = optima(objective, list(range(uses)), bounds, proof, alike=True)
    return f"{task} {', '.join(map(str, priors))}, with a best chance {found}"


def game(w: Matrix, *, table: Any, outcomes: Any, causal_bound: Any, value: Any, proof: Any) -> str:
    """The table lists [settings, outcomes, coefficient]; the proof has an instrument per agent and setting."""
    field, strategy = w.field, []
    for k, settings in enumerate(items(fields(proof, "instruments")[0], len(agents(w)))):
        strategy.append([[w.embed(m, (2 * k, 2 * k + 1)) for m in items(elements)] for elements in items(settings)])
        for elements in strategy[-1]:
            marginal = sum(elements, w.like([])).replace([2 * k + 1]) - w.identity(Fraction(1, w.dims[2 * k + 1]))
            require(marginal.is_zero() and all(m.is_positive() for m in elements), "An instrument is not one.")
        count = integer(items(outcomes, len(agents(w)))[k], 1, 10**6)
        require(set(map(len, strategy[-1])) == {count}, "An instrument has another number of outcomes.")
    weights, score = {}, field.of(0)
    for settings, answers, coefficient in (items(row, 3) for row in items(table)):
        moves, joint = tuple(zip(items(settings, len(strategy)), items(answers), strict=True)), w.identity()
        for own, (x, a) in zip(strategy, moves, strict=True):
            joint = joint @ own[integer(x, 0, len(own) - 1)][integer(a, 0, len(own[0]) - 1)]
        weights[moves] = weights.get(moves, 0) + rational(coefficient)
        score = score + w.trace_with(joint) * field.of(rational(coefficient))

    @cache
    def best(history: tuple[Any, ...]) -> Fraction:
        """Someone answers next, knowing all that has happened."""
        field.spend(10 * sum(len(own) * len(own[0]) for own in strategy))
        turns = [
            sum(
                max(best((*history[:k], (x, a), *history[k + 1 :])) for a in range(len(own[0])))
                for x in range(len(own))
            )
            for k, own in enumerate(strategy)
            if history[k] is None
        ]
        return Fraction(max(turns) if turns else weights.get(history, 0))

    require(best((None,) * len(strategy)) == rational(causal_bound), "The causal bound has another value.")
    require(is_valid(w) and not (score - field.read(value)).terms, "The strategy has another score.")
    rules = f"the game {table} (rows of settings, outcomes and coefficient)"
    return f"can score {score} in {rules}, whose causal bound, for {outcomes} outcomes, is {causal_bound}"


_CHECKS = (valid, ordered, spectrum, equivalent, transforms, trace, orderable, not_orderable, distance, separable)
ASSERTIONS: dict[str, Any] = {
    check.__name__: check for check in (*_CHECKS, robustness, classes, optimum, discrimination, game)
}


def set_off(name: str) -> str:
    """In quotes, so that it cannot pass for a word, an agent or a Pauli string. W, W2, … cannot anyway."""
    return name if re.fullmatch("W[0-9]*", name) else f'"{name}"'


def read_operator(field: Field, name: str, data: Any) -> tuple[Matrix, str]:
    dims, matrix = fields(data, "dims", "matrix")
    expect(bool(re.fullmatch("[A-Za-z][A-Za-z0-9]{0,19}", name)), "An operator's name is made of letters and digits.")
    expect(len(items(dims)) in range(2, 21, 2), "dims lists an input and an output for 1 to 10 agents.")
    integer(prod(integer(d, 1, MOST_DIMENSION) for d in dims), 1, MOST_DIMENSION)
    w = Matrix.read(field, dims, matrix)
    terms = [f"{field.read(x)}·{s}" for s, x in matrix.items()] if isinstance(matrix, dict) else []
    terms = terms or [f"{x}·|{i}⟩⟨{j}|" for (i, j), x in w.entries.items()]
    shown = " + ".join(terms)
    wires = ", ".join(f"{spell([k // 2])}_{'IO'[k % 2]}" for k in range(len(dims)))
    return w, f"{set_off(name)} = {shown or 0}, on wires {wires} of dimensions {', '.join(map(str, dims))}."


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    expect(len(dict(pairs)) == len(pairs), "A key occurs twice.")
    return dict(pairs)


def check(content: bytes) -> list[str]:
    """The accepted statement, in words. Raises ``Rejected`` or ``Malformed``."""
    expect(len(content) <= MOST_BYTES, f"The file is larger than {MOST_BYTES:,} bytes.")
    try:
        version, statement, proofs = fields(
            json.loads(content, object_pairs_hook=_unique), "format", "statement", "proof"
        )
        expect(version == FORMAT, f"The format is not {FORMAT}.")
        described, given, assertions = fields(statement, "field", "operators", "assertions")
        field = Field(described)
        operators = {name: read_operator(field, name, data) for name, data in given.items()}
        words = [field.words] * (field.degree > 1) + [text for _, text in operators.values()]
        require(0 < len(items(assertions)) == len(items(proofs)), "Each assertion needs its proof.")
        for assertion, proof in zip(assertions, proofs, strict=True):
            rest = {**assertion}
            replay, names = ASSERTIONS[rest.pop("kind")], items(rest.pop("operators"))
            expect(isinstance(proof, dict), "A proof is an object.")
            predicate = replay(*(operators[name][0] for name in names), **rest, proof=proof)
            words.append(("{0} " + predicate + ".").format(*map(set_off, names)))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        raise Malformed(
            f"This is not a well-formed certificate ({type(error).__name__}: {str(error)[:200]!a})."
        ) from None
    return words


def main(paths: list[str]) -> int:
    worst = 0 if paths else 2
    if not paths:
        print(__doc__)
    for path in paths:
        try:
            with open(path, "rb") as file:
                lines = [f"{path}: accepted.", *check(file.read(MOST_BYTES + 1))]
        except (Rejected, Malformed, OSError) as error:
            code = 1 if isinstance(error, Rejected) else 2
            lines, worst = [f"{path}: {'REJECTED' if code == 1 else 'REFUSED'}. {error}"], max(worst, code)
        sys.stdout.buffer.write("\n  ".join(lines).encode(errors="replace") + b"\n")
    return worst


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
