"""Replay a causalspec certificate:  python -I -S checker.py CERTIFICATE.json ...

This file needs the standard library only and shares no code with the program that writes certificates.
It searches for nothing. Exit code 0: accepted; 1: the proof does not prove the statement; 2: the file
is malformed or too large.

A certificate has a number field, some operators, and assertions about them, each with its proof. For each kind of
assertion one function of that name, marked @assertion, checks the proof and returns the statement in words.
To trust a certificate, read parts 1 to 3, and then the parts for the kinds that it holds.

    part                       needs   kinds of assertion
    1. The file
    2. Numbers
    3. Matrices                        trace, transforms
    4. Spectra                         spectrum, equivalent
    5. Processes                       valid, ordered
    6. Games                   5       game
    7. Orders by a unitary     4, 5    orderable, not_orderable, distance
    8. Classes as networks     5
    9. Membership of a class   8       separable, classes, robustness
    10. Optima over a class    8       optimum, discrimination
    11. Older proofs           9

A test that returns True or False has established that answer, unless it says otherwise. If it can establish neither,
it rejects the proof.
"""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, pairwise, permutations, product
from math import ceil, isqrt, prod
from typing import Any, NamedTuple

# ---- 1. The file ----

FORMAT = "causalspec-certificate/1"
MOST_BYTES = 32 << 20
MOST_DIMENSION = 256
MOST_DEGREE = 32
MOST_DIGITS = 4000
MOST_WORK = 25_000_000

ASSERTIONS: dict[str, Callable[..., str]] = {}


def assertion(replay: Callable[..., str]) -> Callable[..., str]:
    """Mark the function for a kind of assertion. It takes the operators, and as keywords the assertion's other keys
    and the proof. Its words follow the name of the first operator, and in them {k} stands for that of operator k."""
    ASSERTIONS[replay.__name__] = replay
    return replay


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


def main(paths: list[str]) -> int:
    if not paths:
        print(__doc__)
        return 2
    worst = 0
    for path in paths:
        try:
            with open(path, "rb") as file:
                code, lines = 0, [f"{path}: accepted.", *check(file.read(MOST_BYTES + 1))]
        except Rejected as error:
            code, lines = 1, [f"{path}: REJECTED. {error}"]
        except (Malformed, OSError) as error:
            code, lines = 2, [f"{path}: REFUSED. {error}"]
        sys.stdout.buffer.write("\n  ".join(lines).encode(errors="replace") + b"\n")
        worst = max(worst, code)
    return worst


def check(content: bytes) -> list[str]:
    """The accepted statement, in words. Raises ``Rejected`` or ``Malformed``."""
    expect(len(content) <= MOST_BYTES, f"The file is larger than {MOST_BYTES:,} bytes.")
    try:
        return check_data(json.loads(content, object_pairs_hook=without_repeated_keys))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        cause = f"{type(error).__name__}: {str(error)[:200]!a}"
        raise Malformed(f"This is not a well-formed certificate ({cause}).") from None


def check_data(data: Any) -> list[str]:
    version, statement, proofs = fields(data, "format", "statement", "proof")
    expect(version == FORMAT, f"The format is not {FORMAT}.")
    given_field, given_operators, assertions = fields(statement, "field", "operators", "assertions")
    field, operators = Field(given_field), {}
    words = [field.words] if field.degree > 1 else []
    for name, given in given_operators.items():
        operators[name], definition = read_operator(field, name, given)
        words.append(definition)
    require(0 < len(items(assertions)) == len(items(proofs)), "Each assertion needs its proof.")
    for given, proof in zip(assertions, proofs, strict=True):
        other_keys = {**given}
        replay = ASSERTIONS[other_keys.pop("kind")]
        names = items(other_keys.pop("operators"))
        expect(isinstance(proof, dict), "A proof is an object.")
        predicate = replay(*(operators[name] for name in names), **other_keys, proof=proof)
        words.append(("{0} " + predicate + ".").format(*map(spell_name, names)))
    return words


def read_operator(field: Field, name: str, data: Any) -> tuple[Matrix, str]:
    """The operator, and its definition in words."""
    dims, matrix = fields(data, "dims", "matrix")
    expect(bool(re.fullmatch("[A-Za-z][A-Za-z0-9]{0,19}", name)), "An operator's name is made of letters and digits.")
    expect(len(items(dims)) in range(2, 21, 2), "dims lists an input and an output for 1 to 10 agents.")
    integer(prod(integer(d, 1, MOST_DIMENSION) for d in dims), 1, MOST_DIMENSION)
    w = Matrix.read(field, dims, matrix)
    if isinstance(matrix, dict):
        terms = [f"{field.read(x)}·{string}" for string, x in matrix.items()]
    else:
        terms = [f"{x}·|{i}⟩⟨{j}|" for (i, j), x in w.entries.items()]
    wires = ", ".join(f"{spell_agent(k)}_I, {spell_agent(k)}_O" for k in agents(w))
    sizes = ", ".join(map(str, dims))
    return w, f"{spell_name(name)} = {' + '.join(terms) or 0}, on wires {wires} of dimensions {sizes}."


def spell_name(name: str) -> str:
    """In quotes, so that it cannot pass for a word, an agent or a Pauli string. W, W2, … cannot anyway."""
    return name if re.fullmatch("W[0-9]*", name) else f'"{name}"'


def later_operators(count: int) -> list[str]:
    """What stands for their names in an assertion's words: {1}, {2}, …"""
    return ["{" + str(k) + "}" for k in range(1, count)]


def without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    expect(len(dict(pairs)) == len(pairs), "A key occurs twice.")
    return dict(pairs)


def fields(data: Any, *keys: str) -> list[Any]:
    """Exactly these keys, so that nothing in a statement goes unread. With no keys, the object must be empty."""
    expect(isinstance(data, dict) and set(data) == set(keys), f"Expected an object with the keys {', '.join(keys)}.")
    return [data[key] for key in keys]


def items(data: Any, length: int | None = None) -> list[Any]:
    expect(isinstance(data, list) and length in (None, len(data)), f"Expected a list of {length or 'some'} entries.")
    return data


def truth(data: Any) -> bool:
    expect(isinstance(data, bool), "Expected true or false.")
    return data


def integer(data: Any, least: int, most: int) -> int:
    expect(type(data) is int and least <= data <= most, f"Expected a whole number from {least} to {most}.")
    return data


def rational(text: Any) -> Fraction:
    is_short_string = isinstance(text, str) and len(text) <= MOST_DIGITS
    expect(is_short_string, f"A rational is a string of up to {MOST_DIGITS} characters.")
    expect(bool(re.fullmatch(r"-?[0-9]+(/[1-9][0-9]*)?", text)), f"{text[:40]!r} is not a rational such as -3/4.")
    return Fraction(text)


# ---- 2. Numbers ----
#
# A number is a polynomial in i and θ, where θ is the one root of the stated polynomial in the stated interval. That
# polynomial need not be irreducible: a sign is 0 only if all coordinates vanish, and otherwise only what interval
# arithmetic shows. Calls of `spend` bound the running time, and never make a proof pass.


class Field:
    """ℚ(i, θ), and the budget of work."""

    def __init__(self, data: Any) -> None:
        coefficients, interval = fields(data, "polynomial", "interval")
        expect(2 <= len(items(coefficients)) <= MOST_DEGREE + 1, f"The field's degree must be 1 to {MOST_DEGREE}.")
        self.polynomial = [rational(c) for c in coefficients]
        self.degree = len(self.polynomial) - 1
        self.low, self.high = map(rational, items(interval, 2))
        self.work = 0
        is_monic = self.polynomial[-1] == 1
        require(is_monic and self.low < self.high, "The field needs a monic polynomial and an interval.")
        require(self.at(self.low) * self.at(self.high) < 0, "The field's polynomial does not change sign.")
        least_slope, greatest_slope = self.bounds({k - 1: k * c for k, c in enumerate(self.polynomial) if k})
        is_monotonic = least_slope > 0 or greatest_slope < 0
        require(is_monotonic, "The field's polynomial is not shown to have just one root in the interval.")
        self.words = f"θ is the root of {spell_polynomial(self.polynomial)} between {self.low} and {self.high}."

    def spend(self, work: int) -> None:
        self.work += work
        expect(self.work <= MOST_WORK, f"The replay needs more than {MOST_WORK:,} steps of arithmetic.")

    def at(self, point: Fraction) -> Fraction:
        """The value of the field's polynomial."""
        self.spend(self.degree * (1 + (self.degree * point.denominator.bit_length() // 300) ** 2))
        return sum((c * point**k for k, c in enumerate(self.polynomial)), Fraction(0))

    def bounds(self, coefficients: dict[int, Fraction]) -> tuple[Fraction, Fraction]:
        """Of the polynomial {power: coefficient} over the whole interval, by Horner's rule."""
        low = high = Fraction(0)
        for k in range(max(coefficients, default=0), -1, -1):
            self.spend(4 + (low.denominator.bit_length() // 150) ** 2)
            ends = [a * b for a in (low, high) for b in (self.low, self.high)]
            low, high = min(ends) + coefficients.get(k, 0), max(ends) + coefficients.get(k, 0)
        return low, high

    def narrow(self) -> None:
        """Halve the interval around θ, 16 times."""
        require(self.high - self.low > Fraction(1, 2**4000), "The sign of a number cannot be established.")
        for _ in range(16):
            middle = (self.low + self.high) / 2
            if self.at(middle) * self.at(self.low) > 0:
                self.low = middle
            else:
                self.high = middle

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

    def sum(self, numbers: Iterable[Number]) -> Number:
        return sum(numbers, self.of(0))

    def read(self, data: Any) -> Number:
        """A rational, a list of coordinates in 1, θ, θ², …, or an object with re and im."""
        parts = fields(data, "re", "im") if isinstance(data, dict) else [data]
        terms = {}
        for e, part in enumerate(parts):
            coordinates = part if isinstance(part, list) else [part]
            expect(len(coordinates) <= self.degree, "A number has more coordinates than the field's degree.")
            terms |= {(e, k): rational(c) for k, c in enumerate(coordinates)}
        return Number(self, terms)


class Number:
    """Σ c · iᵉ θᵏ, held as {(e, k): c}, with e below 2, k below the field's degree, and no c that is 0."""

    def __init__(self, field: Field, terms: dict[tuple[int, int], Fraction]) -> None:
        self.field = field
        self.terms = {key: c for key, c in terms.items() if c}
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
            key = (e ^ f, j + k)  # Where both have i, it is gone and the sign changes.
            terms[key] = terms.get(key, 0) + (-a * b if e and f else a * b)
        # The field's polynomial turns each power from θ^degree up into lower ones, the highest first.
        for power, e in product(range(2 * degree - 2, degree - 1, -1), (0, 1)):
            if top := terms.pop((e, power), 0):
                for k, c in enumerate(self.field.polynomial[:-1], power - degree):
                    terms[e, k] = terms.get((e, k), 0) - top * c
        return Number(self.field, terms)

    def conjugate(self) -> Number:
        return Number(self.field, {(e, k): -c if e else c for (e, k), c in self.terms.items()})

    def inverse(self) -> Number:
        """Of a real number. Faddeev and LeVerrier's recursion finds a cofactor, and the last lines check it."""
        field, cofactor = self.field, self.field.of(1)
        basis = [Number(field, {(0, k): Fraction(1)}) for k in range(field.degree)]
        for step in range(1, field.degree):
            multiple = self * cofactor
            trace = sum((multiple * b).terms.get((0, k), Fraction(0)) for k, b in enumerate(basis))
            cofactor = multiple - field.of(Fraction(trace, step))
        norm = (self * cofactor).terms
        require(list(norm) == [(0, 0)], "A number that must be inverted has no inverse.")
        return cofactor * field.of(1 / norm[0, 0])

    def sign(self) -> int:
        require(not any(e for e, _ in self.terms), "A number that must be real is not.")
        coefficients = {k: c for (_, k), c in self.terms.items()}
        if not coefficients:
            return 0
        if list(coefficients) == [0]:
            return 1 if coefficients[0] > 0 else -1
        while True:
            low, high = self.field.bounds(coefficients)
            if low > 0 or high < 0:
                return 1 if low > 0 else -1
            self.field.narrow()

    def is_zero(self) -> bool:
        return not self.terms or (self * self.conjugate()).sign() == 0

    def equals(self, other: Number) -> bool:
        return (self - other).is_zero()

    def __le__(self, other: Number) -> bool:
        return (other - self).sign() >= 0

    def __str__(self) -> str:
        parts = []
        for (e, k), c in sorted(self.terms.items()):
            power = {0: "", 1: "·θ"}.get(k, f"·θ^{k}")
            parts.append(f"{c}{'·i' if e else ''}{power}")
        text = " + ".join(parts) or "0"
        return f"({text})" if len(parts) > 1 else text


def spell_polynomial(coefficients: Sequence[Fraction | Number]) -> str:
    return " + ".join(f"({c})·x^{k}" for k, c in enumerate(coefficients) if str(c) != "0")


# ---- 3. Matrices ----

Entries = Iterable[tuple[tuple[int, int], Number]]
"""Pairs of (row, column) and a value. Values at the same place add up."""


class Matrix:
    """A sparse matrix on wires of these dimensions, the leftmost most significant. A wire that the matrix does not
    have is given the dimension 1, so that a wire's number is the same in all matrices."""

    def __init__(self, field: Field, dims: Sequence[int], entries: Entries) -> None:
        self.field, self.dims, self.size = field, tuple(dims), prod(dims)
        summed: dict[tuple[int, int], Number] = {}
        for place, value in entries:
            summed[place] = summed[place] + value if place in summed else value
        self.entries = {place: value for place, value in summed.items() if value.terms}
        field.spend(len(summed) + self.size)

    @classmethod
    def read(cls, field: Field, dims: Sequence[int], data: Any) -> Matrix:
        """A list of [row, column, number], or for qubits an object from Pauli strings to numbers."""
        read_entries = pauli_entries if isinstance(data, dict) else listed_entries
        return cls(field, dims, read_entries(field, prod(dims), data))

    def like(self, entries: Entries) -> Matrix:
        return Matrix(self.field, self.dims, entries)

    def identity(self, scale: Fraction | int = 1) -> Matrix:
        return self.like(((k, k), self.field.of(scale)) for k in range(self.size))

    def __add__(self, other: Matrix) -> Matrix:
        require(self.size == other.size, "Two matrices have different sizes.")
        return self.like([*self.entries.items(), *other.entries.items()])

    def __sub__(self, other: Matrix) -> Matrix:
        return self + other.like((place, -value) for place, value in other.entries.items())

    def __mul__(self, scale: Number) -> Matrix:
        return self.like((place, value * scale) for place, value in self.entries.items())

    def __matmul__(self, other: Matrix) -> Matrix:
        require(self.size == other.size, "Two matrices have different sizes.")
        rows: list[list[tuple[int, Number]]] = [[] for _ in range(self.size)]
        for (k, j), b in other.entries.items():
            rows[k].append((j, b))
        return self.like(((i, j), a * b) for (i, k), a in self.entries.items() for j, b in rows[k])

    def dagger(self) -> Matrix:
        return self.like(((j, i), value.conjugate()) for (i, j), value in self.entries.items())

    def trace(self) -> Number:
        return self.field.sum(value for (i, j), value in self.entries.items() if i == j)

    def trace_with(self, other: Matrix) -> Number:
        """The trace of the product."""
        require(self.size == other.size, "Two matrices have different sizes.")
        return self.field.sum(a * other.entries[j, i] for (i, j), a in self.entries.items() if (j, i) in other.entries)

    def on(self, dims: Sequence[int]) -> Matrix:
        """Trace out the wires that these dims lack, and put the identity on those that only they have."""
        if self.dims == tuple(dims):
            return self
        kept = [wire for wire, d in enumerate(dims) if d == self.dims[wire]]
        changed = [wire for wire, d in enumerate(dims) if d != self.dims[wire]]
        traced, added = offsets(self.dims, changed), offsets(dims, changed)
        # Each old index stands for a state of the kept wires, which has a new index, and one of the traced wires.
        new_index, traced_state = {}, {}
        for old, new in zip(offsets(self.dims, kept), offsets(dims, kept), strict=True):
            for k in traced:
                new_index[old + k], traced_state[old + k] = new, k
        surviving = ((i, j, x) for (i, j), x in self.entries.items() if traced_state[i] == traced_state[j])
        entries = (((new_index[i] + k, new_index[j] + k), x) for i, j, x in surviving for k in added)
        return Matrix(self.field, dims, entries)

    def replace(self, wires: Iterable[int]) -> Matrix:
        """Trace these wires out and put the maximally mixed state in their place."""
        reduced = self.on(self.dims_of(set(range(len(self.dims))) - set(wires)))
        return (reduced * self.field.of(Fraction(reduced.size, self.size))).on(self.dims)

    def embed(self, data: Any, wires: Iterable[int]) -> Matrix:
        """Read a matrix on these wires, and tensor it with the identity on the others."""
        return Matrix.read(self.field, self.dims_of(set(wires)), data).on(self.dims)

    def dims_of(self, wires: set[int]) -> list[int]:
        """The dims of a matrix that has only these wires."""
        return [d if wire in wires else 1 for wire, d in enumerate(self.dims)]

    def is_zero(self) -> bool:
        return all(value.is_zero() for value in self.entries.values())

    def equals(self, other: Matrix) -> bool:
        return (self - other).is_zero()

    def is_hermitian(self) -> bool:
        """Comparing coordinates is quick, and nearly always enough."""
        mirrored = {(j, i): value.conjugate().terms for (i, j), value in self.entries.items()}
        return mirrored == {place: value.terms for place, value in self.entries.items()} or self.equals(self.dagger())

    def is_positive(self) -> bool:
        if not self.is_hermitian():
            return False
        is_dense = len(self.entries) > 2 * self.size
        return (is_dense and self.exceeds_a_square()) or self.has_no_negative_pivot()

    def has_no_negative_pivot(self) -> bool:
        """A Hermitian matrix is positive exactly if elimination meets no negative pivot, and each zero pivot has a
        zero row. Only the upper triangle is kept."""
        rows: list[dict[int, Number]] = [{} for _ in range(self.size)]
        for (i, j), value in self.entries.items():
            if i <= j:
                rows[i][j] = value
        for k, row in enumerate(rows):
            pivot = row.pop(k, self.field.of(0))
            rest = [(j, value) for j, value in row.items() if value.terms]
            sign = pivot.sign()
            if sign < 0 or (sign == 0 and not all(value.is_zero() for _, value in rest)):
                return False
            if sign == 0 or not rest:
                continue
            scale = -pivot.inverse()
            for i, a in rest:
                factor = a.conjugate() * scale
                for j, b in rest:
                    if i <= j:
                        rows[i][j] = rows[i][j] + factor * b if j in rows[i] else factor * b
        return True

    def exceeds_a_square(self) -> bool:
        """A quick proof that a Hermitian matrix is positive, for those on which exact elimination is too slow.
        False establishes nothing.

        It is Cholesky's method in integers, on 2¹²⁸·M − margin, and leaves 2¹²⁸·M = L†L + margin + E. Off the diagonal,
        each entry of E is below 2√(largest entry) from the divisions, plus 4·degree from the rounding. So margin + E is
        diagonally dominant.
        """
        # The upper triangle of 2¹²⁸·M, rounded, without the rows that are zero. An entry is [real, imaginary].
        rows: dict[int, dict[int, list[int]]] = {i: {i: [0, 0]} for i in sorted({i for i, _ in self.entries})}
        for (i, j), value in self.entries.items():
            if i > j:
                continue
            for (e, k), c in value.terms.items():
                if abs(c.numerator) > c.denominator << 127:  # It would magnify the error in θᵏ.
                    return False
                rows[i].setdefault(j, [0, 0])[e] += c.numerator * self.field.powers[k] // (c.denominator << 128)
        largest = max(abs(row[i][0]) for i, row in rows.items())
        margin = len(rows) * (2 * isqrt(largest) + 4 * self.field.degree + 2)
        for k, row in rows.items():
            pivot = row.pop(k)[0] - margin
            if pivot <= 0:
                return False
            root = isqrt(pivot)
            row_of_l = sorted((j, real // root, imag // root) for j, (real, imag) in row.items())
            self.field.spend(len(row_of_l) ** 2 // 16)
            for place, (i, a, b) in enumerate(row_of_l):
                for j, c, d in row_of_l[place:]:
                    # Subtract the conjugate of a + bi, times c + di.
                    entry = rows[i].setdefault(j, [0, 0])
                    entry[0] -= a * c + b * d
                    entry[1] -= a * d - b * c
        return True


def listed_entries(field: Field, size: int, data: Any) -> Entries:
    for entry in items(data):
        row, column, value = items(entry, 3)
        yield (integer(row, 0, size - 1), integer(column, 0, size - 1)), field.read(value)


def pauli_entries(field: Field, size: int, data: dict[str, Any]) -> Entries:
    """As Y = iXZ, a string takes |j⟩ to a phase times |j with the bits under X and Y flipped⟩."""
    i = Number(field, {(1, 0): Fraction(1)})
    for string, given in data.items():
        expect(bool(re.fullmatch("[IXYZ]{1,8}", string)) and 2 ** len(string) == size, "A Pauli string does not fit.")
        value = prod([i] * string.count("Y"), start=field.read(given))
        flips = sum(2**bit for bit, letter in enumerate(reversed(string)) if letter in "XY")
        signs = sum(2**bit for bit, letter in enumerate(reversed(string)) if letter in "YZ")
        field.spend(size)
        for j in range(size):
            yield (j ^ flips, j), -value if (j & signs).bit_count() % 2 else value


def offsets(dims: Sequence[int], wires: Iterable[int]) -> list[int]:
    """The index of each basis state of these wires, with the others at 0."""
    steps_of_each_wire = [range(0, prod(dims[wire:]), prod(dims[wire + 1 :])) for wire in wires]
    return [sum(steps) for steps in product(*steps_of_each_wire)]


def total(matrices: Iterable[Matrix]) -> Matrix:
    """The sum of one or more matrices, which must have the same dims."""
    first, *others = matrices
    require(all(m.dims == first.dims for m in others), "The operators have different dims.")
    return first.like(entry for m in (first, *others) for entry in m.entries.items()) if others else first


def conjugated(w: Matrix, u: Matrix) -> Matrix:
    """U W U†, on the wires of W, for U given up to a factor."""
    gram = u.dagger() @ u
    scale = gram.entries.get((0, 0), w.field.of(0))
    require(scale.sign() > 0 and gram.equals(u.identity() * scale), "The matrix is no multiple of a unitary.")
    image = (u @ w @ u.dagger()) * scale.inverse()
    return w.like(image.entries.items())


@assertion
def trace(w: Matrix, *factors: Matrix, value: Any, proof: Any) -> str:
    fields(proof)
    for factor in factors:
        w = w @ factor
    value = w.field.read(value)
    require(w.trace().equals(value), "The trace has another value.")
    return "".join(f"times {name} " for name in later_operators(1 + len(factors))) + f"has the trace {value}"


@assertion
def transforms(w: Matrix, unitary: Matrix, image: Matrix, *, proof: Any) -> str:
    fields(proof)
    require(conjugated(w, unitary).equals(image), "The unitary does not give the image.")
    scale = unitary.dagger().trace_with(unitary) * w.field.of(Fraction(1, unitary.size))
    return "is taken to {2} by the unitary proportional to {1}: {1}·{0}·{1}† = " + str(scale) + "·{2}"


# ---- 4. Spectra ----
#
# Eigenvalues are stated in groups: a monic polynomial, constant first, an interval for each of its roots, and the
# multiplicity that they share.


class Level(NamedTuple):
    """An eigenvalue. Its bounds are equal if it is known exactly."""

    low: Number
    high: Number
    multiplicity: int
    name: str


def read_spectrum(w: Matrix, data: Any) -> list[Level]:
    """Check that these are all the eigenvalues of W, and return them in ascending order."""
    field, groups, located = w.field, [], []
    for number, group in enumerate(items(data), 1):
        coefficients, multiplicity, intervals = fields(group, "polynomial", "multiplicity", "intervals")
        degree = len(items(intervals))
        polynomial = [field.read(c) for c in items(coefficients, degree + 1)]
        groups.append((polynomial, integer(multiplicity, 1, w.size)))
        require(polynomial[-1].equals(field.of(1)) and 0 < degree <= w.size, "A polynomial is not monic.")
        for interval in intervals:
            low, high = map(rational, items(interval, 2))
            changes_sign = low < high and value_at(polynomial, low).sign() * value_at(polynomial, high).sign() < 0
            require(changes_sign, "An interval is not shown to hold a root.")
            if degree == 1:
                root = -polynomial[0]
                level = Level(root, root, multiplicity, str(root))
            else:
                name = f"the root in [{low}, {high}] of polynomial {number}"
                level = Level(field.of(low), field.of(high), multiplicity, name)
            located.append((low, high, level))
    located.sort(key=lambda entry: entry[0])
    are_apart = all(high < next_low for (_, high, _), (next_low, _, _) in pairwise(located))
    require(are_apart, "The intervals of the eigenvalues overlap.")
    require(w.is_hermitian() and len(located) <= w.size, "The operator is not Hermitian, or has fewer eigenvalues.")
    require_eigenvalues(w, groups)
    return [level for _, _, level in located]


def require_eigenvalues(w: Matrix, groups: Sequence[tuple[list[Number], int]]) -> None:
    """The polynomials have n distinct roots in all. If their product annihilates W, it has no other eigenvalue.
    The traces of W⁰ … Wⁿ⁻¹ then fix how often each root occurs, as a Vandermonde matrix is invertible."""
    field, annihilator = w.field, [w.field.of(1)]
    for polynomial, _ in groups:
        annihilator = polynomial_product(annihilator, polynomial)
    n = len(annihilator) - 1
    sums = [(power_sums(polynomial, n), field.of(multiplicity)) for polynomial, multiplicity in groups]
    powers = [w.identity()]
    for k in range(n):
        stated_trace = field.sum(own[k] * multiplicity for own, multiplicity in sums)
        require(powers[k].trace().equals(stated_trace), "The multiplicities do not give the traces of W's powers.")
        powers.append(powers[k] @ w)
    remainder = total(power * c for power, c in zip(powers, annihilator, strict=True))
    require(remainder.is_zero(), "The operator has an eigenvalue that is not listed.")


def value_at(polynomial: Sequence[Number], x: Fraction) -> Number:
    field = polynomial[0].field
    return field.sum(c * field.of(x**k) for k, c in enumerate(polynomial))


def polynomial_product(first: Sequence[Number], second: Sequence[Number]) -> list[Number]:
    result = [first[0].field.of(0)] * (len(first) + len(second) - 1)
    for (j, a), (k, b) in product(enumerate(first), enumerate(second)):
        result[j + k] += a * b
    return result


def power_sums(polynomial: Sequence[Number], count: int) -> list[Number]:
    """Σ rootᵏ for each k below the count, by Newton's identities."""
    field, degree = polynomial[0].field, len(polynomial) - 1
    sums = [field.of(degree)]
    for k in range(1, count):
        terms = [polynomial[degree - j] * sums[k - j] for j in range(1, min(k, degree + 1))]
        if k <= degree:
            terms.append(polynomial[degree - k] * field.of(k))
        sums.append(-field.sum(terms))
    return sums


@assertion
def spectrum(w: Matrix, *, eigenvalues: Any, proof: Any) -> str:
    fields(proof)
    listed = "; ".join(f"{level.name} ×{level.multiplicity}" for level in read_spectrum(w, eigenvalues))
    polynomials = " and ".join(
        f"polynomial {number} is {spell_polynomial([w.field.read(c) for c in group['polynomial']])}"
        for number, group in enumerate(eigenvalues, 1)
        if len(group["intervals"]) > 1
    )
    return f"has the eigenvalues {listed}" + (f", where {polynomials}" if polynomials else "")


@assertion
def equivalent(w: Matrix, image: Matrix, *, proof: Any) -> str:
    for operator in (w, image):
        read_spectrum(operator, *fields(proof, "eigenvalues"))
    return "is unitarily equivalent to {1}"


# ---- 5. Processes ----


def agents(w: Matrix) -> range:
    return range(len(w.dims) // 2)


def input_of(agent: int) -> int:
    return 2 * agent


def output_of(agent: int) -> int:
    return 2 * agent + 1


def wires_of(some_agents: Iterable[int]) -> list[int]:
    return [wire for k in some_agents for wire in (input_of(k), output_of(k))]


def input_dimension(dims: Sequence[int]) -> int:
    return prod(dims[0::2])


def output_dimension(dims: Sequence[int]) -> int:
    """D_O."""
    return prod(dims[1::2])


def read_order(w: Matrix, data: Any) -> list[int]:
    order = [integer(k, 0, 99) for k in items(data)]
    expect(sorted(order) == list(agents(w)), "An order lists each agent once.")
    return order


def spell_agent(agent: int) -> str:
    return chr(ord("A") + agent)


def spell_order(order: Sequence[int]) -> str:
    return " ≺ ".join(map(spell_agent, order))


def is_state(w: Matrix) -> bool:
    """Positive, with the trace D_O."""
    return w.trace().equals(w.field.of(output_dimension(w.dims))) and w.is_positive()


def forbidden_part(w: Matrix) -> Matrix:
    """The terms, other than the identity, that touch the output of every agent that they touch."""
    part = w
    for k in agents(w):
        off_the_output = part.replace([output_of(k)])
        off_the_agent = off_the_output.replace([input_of(k)])
        part = part - off_the_output + off_the_agent
    return part - w.replace(wires_of(agents(w)))


def is_valid(w: Matrix) -> bool:
    return forbidden_part(w).is_zero() and is_state(w)


def signal(w: Matrix, prefix: Sequence[int]) -> Matrix:
    """What depends on the output of the last of these agents, once all the others are discarded."""
    earlier = w.replace(wires_of(k for k in agents(w) if k not in prefix))
    return earlier - earlier.replace([output_of(prefix[-1])])


def prefixes(order: Sequence[int]) -> list[tuple[int, ...]]:
    return [tuple(order[: k + 1]) for k in range(len(order))]


def is_ordered(w: Matrix, order: Sequence[int]) -> bool:
    return all(signal(w, prefix).is_zero() for prefix in prefixes(order)) and is_state(w)


@assertion
def valid(w: Matrix, *, holds: Any, proof: Any) -> str:
    fields(proof)
    found = is_valid(w)
    words = "is a valid process" if found else "is not a valid process"
    require(found == truth(holds), f"The operator {words}.")
    return words


@assertion
def ordered(w: Matrix, *, order: Any, holds: Any, proof: Any) -> str:
    fields(proof)
    found = is_ordered(w, read_order(w, order))
    require(found == truth(holds), f"The operator {'has' if found else 'lacks'} the order.")
    return f"{'is' if found else 'is not'} a process with the order {spell_order(order)}"


# ---- 6. Games ----

Moves = tuple[tuple[int, int] | None, ...]
"""For each agent its setting and its outcome, or None if it has not yet played."""


def read_instrument(w: Matrix, agent: int, data: Any) -> list[Matrix]:
    """Positive elements on the agent's wires, whose sum, traced over the output, is the identity."""
    elements = [w.embed(element, wires_of([agent])) for element in items(data)]
    marginal = sum(elements, w.like([])).replace([output_of(agent)])
    is_channel = marginal.equals(w.identity(Fraction(1, w.dims[output_of(agent)])))
    require(is_channel and all(element.is_positive() for element in elements), "An instrument is not one.")
    return elements


def best_causal_score(
    field: Field, weights: dict[Moves, Fraction], settings: Sequence[int], outcomes: Sequence[int]
) -> Fraction:
    """Some agent plays next. For each of its settings it picks the best outcome, knowing all the moves so far."""

    @cache
    def best(moves: Moves) -> Fraction:
        field.spend(10 * sum(x * a for x, a in zip(settings, outcomes, strict=True)))
        waiting = [k for k, move in enumerate(moves) if move is None]
        if not waiting:
            return weights.get(moves, Fraction(0))
        return max(sum((best_reply(moves, k, x) for x in range(settings[k])), Fraction(0)) for k in waiting)

    def best_reply(moves: Moves, agent: int, setting: int) -> Fraction:
        return max(best((*moves[:agent], (setting, a), *moves[agent + 1 :])) for a in range(outcomes[agent]))

    return best((None,) * len(settings))


@assertion
def game(w: Matrix, *, table: Any, outcomes: Any, causal_bound: Any, value: Any, proof: Any) -> str:
    """The table lists [settings, outcomes, coefficient]; the proof has an instrument per agent and setting."""
    field, players, instruments = w.field, len(agents(w)), []
    for k, given in enumerate(items(*fields(proof, "instruments"), length=players)):
        instruments.append([read_instrument(w, k, data) for data in items(given)])
        count = integer(items(outcomes, players)[k], 1, 10**6)
        require(set(map(len, instruments[k])) == {count}, "An instrument has another number of outcomes.")
    settings = [len(own) for own in instruments]

    weights: dict[Moves, Fraction] = {}
    scored = field.of(0)
    for row in items(table):
        asked, answered, coefficient = items(row, 3)
        moves = tuple(zip(items(asked, players), items(answered), strict=True))
        joint = w.identity()
        for k, (x, a) in enumerate(moves):
            joint = joint @ instruments[k][integer(x, 0, settings[k] - 1)][integer(a, 0, outcomes[k] - 1)]
        weights[moves] = weights.get(moves, 0) + rational(coefficient)
        scored += w.trace_with(joint) * field.of(rational(coefficient))

    bound = best_causal_score(field, weights, settings, outcomes)
    require(bound == rational(causal_bound), "The causal bound has another value.")
    require(is_valid(w) and scored.equals(field.read(value)), "The strategy has another score.")
    rules = f"the game {table} (rows of settings, outcomes and coefficient)"
    return f"can score {scored} in {rules}, whose causal bound, for {outcomes} outcomes, is {causal_bound}"


# ---- 7. Orders by a unitary ----
#
# A chain is the list of dimensions along an order: the first input, the first output, the second input, and so on.
# Its last entry is called b. Where the words cite a result, its hypotheses are checked and the result is taken as
# known. Those about chains are explained in docs/proofs.md.

GROUPS = ("global", "same-party", "tied", "same-time")


def factor_wires(w: Matrix, group: str) -> list[list[int]]:
    """The wires of each tensor factor of a unitary in the group."""
    if group == "global":
        return [wires_of(agents(w))]
    if group == "same-time":
        return [[input_of(k) for k in agents(w)], [output_of(k) for k in agents(w)]]
    return [wires_of([k]) for k in agents(w)]


def chain_along(w: Matrix, order: Sequence[int]) -> list[int]:
    return [w.dims[wire] for wire in wires_of(order)]


def merged(chain: Sequence[int]) -> list[int]:
    """The chain in which the wires on both sides of a trivial one act as one."""
    result = [1]
    for place, dimension in enumerate(chain):
        is_on_the_same_side = place % 2 == (len(result) - 1) % 2
        if is_on_the_same_side:
            result[-1] *= dimension
        elif dimension > 1:
            result.append(dimension)
    ends_in_an_input = len(result) % 2 == 1
    return [*result, 1] if ends_in_an_input else result


def links(chain: Sequence[int]) -> list[tuple[int, int]]:
    """The dimension of each output but the last, with that of the next input."""
    return list(zip(chain[1:-1:2], chain[2::2], strict=True))


def final_memory(chain: Sequence[int]) -> int:
    """The least memory with which a circuit passes all outputs on."""
    memory = 1
    for sent, received in links(chain):
        memory = ceil(Fraction(memory * sent, received))
    return memory


def divides_multiplicities(b: int, levels: Sequence[Level]) -> bool:
    return all(level.multiplicity % b == 0 for level in levels)


def runs(values: list[Any], length: int) -> list[list[Any]]:
    return [values[start : start + length] for start in range(0, len(values), length)]


def repeated(levels: Iterable[Level]) -> list[Level]:
    """Each as often as its multiplicity."""
    return [level for level in levels for _ in range(level.multiplicity)]


@assertion
def orderable(w: Matrix, *, order: Any, group: Any, proof: Any) -> str:
    chain = chain_along(w, read_order(w, order))
    expect(group in GROUPS, f"The groups are {', '.join(GROUPS)}.")
    words = f"can be given the order {spell_order(order)} by a {group} unitary"
    if "factors" in proof:
        unitary = read_factors(w, group, *fields(proof, "factors"))
        require(is_ordered(conjugated(w, unitary), order), "The image is not a process with this order.")
        return words
    if "twin" in proof:
        given, eigenvalues = fields(proof, "twin", "eigenvalues")
        twin = Matrix.read(w.field, w.dims, given)
        equivalent(w, twin, proof={"eigenvalues": eigenvalues})
        require(group == "global" and is_ordered(twin, order), "The twin does not show it.")
        return words
    if "sequence" in proof:
        eigenvalues, sequence = fields(proof, "eigenvalues", "sequence")
        require(group == "global" and is_state(w), "The criterion fails.")
        Carries(w.field, read_spectrum(w, eigenvalues)).require_sequence(merged(chain), sequence)
        return f"{words} (by the construction by carries)"
    levels = read_spectrum(w, *fields(proof, "eigenvalues"))
    applies = group == "global" and final_memory(chain) == 1
    require(applies and divides_multiplicities(chain[-1], levels) and is_state(w), "The criterion fails.")
    return f"{words} (by the sharp form of Theorem 1)"


def read_factors(w: Matrix, group: str, data: Any) -> Matrix:
    """Their tensor product."""
    all_wires = factor_wires(w, group)
    factors = items(data, len(all_wires))
    if group == "tied":
        are_alike = all(factors[k] == factors[0] and chain_along(w, [k]) == chain_along(w, [0]) for k in agents(w))
        require(are_alike, "The factors of a tied unitary differ.")
    unitary = w.identity()
    for factor, wires in zip(factors, all_wires, strict=True):
        unitary = unitary @ w.embed(factor, wires)
    return unitary


Combination = dict[int, int]
"""A sum of eigenvalues, as {place: whole coefficient}. The largest eigenvalue has the place 0."""


class Carries:
    """The hypotheses of the construction by carries. Values stay combinations of eigenvalues, so that equal ones
    cancel even where only an interval is known for each."""

    def __init__(self, field: Field, levels: Sequence[Level]) -> None:
        self.field, self.descending = field, levels[::-1]

    def require_sequence(self, chain: list[int], sequence: Any) -> None:
        """The sequence lists the eigenvalues of K, for the process K ⊗ 1. At the last link it is cut into groups,
        whose sums are the sequence for the link before, until no memory is left."""
        places = [integer(k, 0, len(self.descending) - 1) for k in items(sequence)]
        counts = [places.count(k) * chain[-1] for k in range(len(self.descending))]
        is_complete = counts == [level.multiplicity for level in self.descending]
        require(is_complete, "The sequence does not list the eigenvalues.")
        values = [{k: 1} for k in places]
        while final_memory(chain) > 1:
            sent, received = links(chain)[-1]
            groups = runs(values, sent * received)
            values = [self.combined((1, value) for value in group) for group in groups]
            if sent > received:  # Otherwise bridge states serve any group.
                for group, whole in zip(groups, values, strict=True):
                    self.require_rows(group, whole, sent, received)
            chain = chain[:-2]

    def require_rows(self, group: list[Combination], whole: Combination, sent: int, received: int) -> None:
        """Each row but the last takes the carry and `received` fresh values, keeps 1/sent of the whole, and carries
        the rest. All is multiplied by `sent`, to keep the coefficients whole."""
        carry, entangled = self.combined([(sent, group[0])]), 1
        for row in runs(group[1:], received)[: sent - 1]:
            before, fresh = carry, [self.combined([(sent, value)]) for value in row]
            carry = self.combined([(1, before), (-1, whole), *((1, value) for value in fresh)])
            # A rotation of two fresh cells entangles those two. One that needs the old carry entangles one more.
            entangled = 2 if self.lies_among(carry, fresh) else entangled + 1
            require(entangled <= received and self.lies_among(carry, [before, *fresh]), "A carry is out of range.")

    def combined(self, terms: Iterable[tuple[int, Combination]]) -> Combination:
        """Σ factor · value."""
        result: Combination = {}
        for factor, value in terms:
            self.field.spend(len(value))
            result |= {k: result.get(k, 0) + factor * c for k, c in value.items()}
        return result

    def lies_among(self, value: Combination, pool: list[Combination]) -> bool:
        """False establishes nothing."""
        has_one_above = any(self.is_surely_at_most(value, other) for other in pool)
        return has_one_above and any(self.is_surely_at_most(other, value) for other in pool)

    def is_surely_at_most(self, small: Combination, large: Combination) -> bool:
        least_difference = self.field.of(0)
        for k, c in self.combined([(1, large), (-1, small)]).items():
            if c:
                worst = self.descending[k].low if c > 0 else self.descending[k].high
                least_difference += worst * self.field.of(c)
        return least_difference.sign() >= 0


@assertion
def not_orderable(w: Matrix, *, order: Any, group: Any, proof: Any) -> str:
    chain = chain_along(w, read_order(w, order))
    expect(group in GROUPS, f"The groups are {', '.join(GROUPS)}.")
    if "probes" in proof:
        require(group == "same-time", "This obstruction is for same-time unitaries only.")
        require_same_time_obstruction(w, *fields(proof, "probes"))
        reason = "by Proposition 2"
    elif "eigenvalues" in proof:
        reason = spectral_obstruction(read_spectrum(w, *fields(proof, "eigenvalues")), chain)
    else:
        fields(proof)
        require(not is_state(w), "The operator is positive and has the trace D_O.")
        reason = "it is not positive, or lacks the trace D_O"
    return f"cannot be given the order {spell_order(order)} by any {group} unitary ({reason})"


def require_same_time_obstruction(w: Matrix, probes: Any) -> None:
    """Traceless input operators that yield enough independent, commuting, traceless output observables."""
    require(len(agents(w)) == 2 and len(items(probes)) == max(w.dims[1::2]), "The number of agents or probes is wrong.")
    input_wires = [input_of(0), input_of(1)]
    inputs = [w.embed(probe, input_wires) for probe in probes]
    outputs = [(probe @ w).replace(input_wires) for probe in inputs]
    require(all(m.is_hermitian() and m.trace().is_zero() for m in inputs + outputs), "An operator is not traceless.")
    require(all((a @ b).equals(b @ a) for a, b in combinations(outputs, 2)), "The observables do not commute.")
    while outputs:  # Gram–Schmidt.
        a, *others = outputs
        require(not a.is_zero(), "The observables are not independent.")
        outputs = [b - a * (a.trace_with(b) * a.trace_with(a).inverse()) for b in others]


def spectral_obstruction(levels: Sequence[Level], chain: Sequence[int]) -> str:
    """The result by which no process with this chain has these eigenvalues."""
    if not divides_multiplicities(chain[-1], levels):
        return "by Proposition 1"
    greatest_rank = sum(level.multiplicity for level in levels if level.low.terms or level.high.terms)
    if greatest_rank < chain[-1] * final_memory(chain):
        return "by the bound on the rank"
    if not divides_multiplicities(merged(chain)[-1], levels):
        return "by Proposition 1, for all the outputs that no input follows"
    require(exceeds_extreme(levels, merged(chain)), "Neither the multiplicities nor the eigenvalues' sums obstruct.")
    return "by the majorization bound"


def extreme_spectrum(chain: Sequence[int]) -> list[int]:
    """The non-zero eigenvalues, descending, of an ordered process that majorizes all others."""
    values = [1]
    for sent, received in links(chain):
        spread = [value for value in values for _ in range(sent)]
        values = [sum(run) for run in runs(spread, received)]
    return [value for value in values for _ in range(chain[-1])]


def exceeds_extreme(levels: Sequence[Level], chain: Sequence[int]) -> bool:
    """Some of the largest eigenvalues add up to more than those of the extreme process. False establishes nothing."""
    field = levels[0].low.field
    excess = field.of(0)
    for level, extreme in zip(repeated(reversed(levels)), extreme_spectrum(chain), strict=False):
        excess += level.low - field.of(extreme)
        if excess.sign() > 0:
            return True
    return False


@assertion
def distance(w: Matrix, *, order: Any, lower: Any, upper: Any, proof: Any) -> str:
    """The formula is the variance of the sorted spectrum of W/D_O within blocks of b. For one block that is
    Σ (x − y)²/b over its pairs."""
    field, chain = w.field, chain_along(w, read_order(w, order))
    levels, b = read_spectrum(w, *fields(proof, "eigenvalues")), chain[-1]
    least = most = field.of(0)
    for block in runs(repeated(levels), b):
        for below, above in combinations(block, 2):
            if below is not above:
                near, far = above.low - below.high, above.high - below.low
                least, most = least + near * near, most + far * far
    scale = field.of(Fraction(1, b * output_dimension(w.dims) ** 2))
    lower, upper = field.read(lower), field.read(upper)
    require(is_state(w) and lower <= least * scale and most * scale <= upper, "The bounds do not enclose the formula.")
    if final_memory(chain) > 1:
        ends = f"of at least {lower}"
        reason = f"by Proposition 1 and the Hoffman–Wielandt inequality; the variance within blocks is at most {upper}"
    elif all(received % sent == 0 for sent, received in links(chain)):
        ends, reason = f"from {lower} to {upper}", "by Theorem 2"
    else:
        ends, reason = f"from {lower} to {upper}", "by the sharp form of Theorem 1 and the Hoffman–Wielandt inequality"
    return f"divided by D_O has a squared distance {ends} from the orbit of the order {spell_order(order)} ({reason})"


# ---- 8. Classes as networks ----

CLASSES = ("parallel", "fixed-order", "qc-cc", "separable-sum", "qc-qc", "general")
"""Each holds the ones before it."""
MOST_SLOTS = 4
"""For whatever goes through all their orders."""


def place_of(name: Any, outcomes: int) -> int:
    """The place of a class among the others. For one outcome, separable-sum is qc-cc."""
    return CLASSES.index("qc-cc" if (name, outcomes) == ("separable-sum", 1) else name)


class Roles(NamedTuple):
    """The agents of the global past, those that a circuit calls, and those of the global future."""

    past: list[int]
    slots: list[int]
    future: list[int]


def roles_in(w: Matrix, order: Any) -> Roles:
    """The past is those at the start who receive nothing, and the future those at the end who send nothing. Without an
    order, all such agents are put there. An agent with no wire above dimension 1 has no role."""
    receivers = {k for k in agents(w) if w.dims[input_of(k)] > 1}
    senders = {k for k in agents(w) if w.dims[output_of(k)] > 1}
    if order is None:
        order = [*sorted(senders - receivers), *sorted(senders & receivers), *sorted(receivers - senders)]
    else:
        order = read_order(w, order)
    past, slots, future = [], [k for k in order if k in senders | receivers], []
    while slots and slots[0] not in receivers:
        past.append(slots.pop(0))
    while slots and slots[-1] not in senders:
        future.insert(0, slots.pop())
    return Roles(past, slots, future)


def spell_roles(operators: Sequence[Matrix], order: Any, noun: str) -> str:
    """The other operators of a statement, and the roles that its classes give the agents."""
    clauses = []
    if len(operators) > 1:
        clauses.append(f"further {noun}s {', '.join(later_operators(len(operators)))}")
    for role, members in zip(("past", "slots", "future"), roles_in(operators[0], order), strict=True):
        if members:
            clauses.append(f"{role} {', '.join(map(spell_agent, members))}")
    return f"({'; '.join(clauses)})"


class Node(NamedTuple):
    dims: Sequence[int]
    called: tuple[int, ...]


class Block(NamedTuple):
    source: int
    target: int
    dims: Sequence[int]
    must_be_positive: bool
    called: tuple[int, ...]


class Network:
    """A class, as blocks between nodes (arXiv:2101.08796). A node is the slots called so far: their sequence, or
    for qc-qc their set. A block adds the inputs of those called next, and the node after it their outputs. The last
    nodes, one for each outcome, have all wires; the others are the inner ones.

    The one rule: the blocks are positive, and at each node those that leave, traced down to its wires, add up to
    those that enter, tensored with the identity. The identity enters the first node, and W_r the r-th of the last
    ones. With only the outcomes' own blocks positive, the equations of qc-qc say that Σ W_r is valid: that is general.
    """

    def __init__(self, name: Any, elements: Sequence[Matrix], roles: Roles) -> None:
        expect(name in CLASSES, f"The classes are {', '.join(CLASSES)}.")
        self.name, self.roles, self.w = name, roles, total(elements)
        has_one_order = name in ("parallel", "fixed-order")
        expect(len(roles.slots) <= MOST_SLOTS or has_one_order, "The class has too many orders.")
        self.field, outcomes = self.w.field, len(elements)
        self.nodes = [Node(self.dims_after(()), ())]
        self.blocks: list[Block] = []

        # Here only the sum of the outcomes must come from the circuit. With no future, the last calls leave that sum.
        only_the_sum_counts = outcomes == 1 or name == "separable-sum"
        calls_leave_the_sum = only_the_sum_counts and bool(roles.slots) and not roles.future
        ends = self.add_calls(join_at_the_end=calls_leave_the_sum)
        if only_the_sum_counts and not calls_leave_the_sum:
            ends = self.add_nodes_with_all_wires(ends, 1)
        # A single outcome is the sum itself, but for the class general no block has yet shown that to be positive.
        if outcomes > 1 or (name == "general" and calls_leave_the_sum):
            self.add_nodes_with_all_wires(ends, outcomes)
        self.inner = len(self.nodes) - outcomes

    def dims_after(self, called: Sequence[int], calling: Sequence[int] = ()) -> list[int]:
        return self.w.dims_of({*wires_of(self.roles.past), *wires_of(called), *map(input_of, calling)})

    def next_calls(self, called: Sequence[int]) -> list[list[int]]:
        """Each choice of the slots to call next."""
        waiting = [k for k in self.roles.slots if k not in called]
        if self.name == "parallel":
            return [waiting]
        if self.name == "fixed-order":
            return [waiting[:1]]
        return [[k] for k in sorted(waiting)]

    def add_calls(self, join_at_the_end: bool) -> list[int]:
        """Call the slots, one layer of nodes after another. Returns the last layer."""
        count, layer = len(self.roles.slots), [0]
        while len(self.nodes[layer[0]].called) < count:
            targets: dict[tuple[int, ...], int] = {}
            for source in layer:
                called = self.nodes[source].called
                for calling in self.next_calls(called):
                    reached = (*called, *calling)
                    forgets_the_order = self.name in ("qc-qc", "general") or (join_at_the_end and len(reached) == count)
                    key = tuple(sorted(reached)) if forgets_the_order else reached
                    if key not in targets:
                        targets[key] = len(self.nodes)
                        self.nodes.append(Node(self.dims_after(key), key))
                    dims = self.dims_after(called, calling)
                    self.blocks.append(Block(source, targets[key], dims, self.name != "general", reached))
            layer = list(targets.values())
        return layer

    def add_nodes_with_all_wires(self, sources: Sequence[int], count: int) -> list[int]:
        """With a positive block from each source to each of them. Returns the new nodes."""
        targets = list(range(len(self.nodes), len(self.nodes) + count))
        self.nodes += [Node(self.w.dims, ())] * count
        for source, target in product(sources, targets):
            self.blocks.append(Block(source, target, self.w.dims, True, self.nodes[source].called))
        return targets

    def read(self, data: Any, owners: Sequence[Node | Block]) -> list[Matrix]:
        """A matrix on the wires of each. A strategy has one for each block, and a bound one for each node.
        For null, there are none."""
        if data is None:
            return []
        pairs = zip(owners, items(data, len(owners)), strict=True)
        return [Matrix.read(self.field, owner.dims, given) for owner, given in pairs]

    def member(self, strategy: Sequence[Matrix]) -> tuple[Number, list[Matrix]]:
        """The one rule. Returns a weight, and outcomes that are this multiple of a member of the class."""
        entering: list[list[Matrix]] = [[] for _ in self.nodes]
        leaving: list[list[Matrix]] = [[] for _ in self.nodes]
        for block, matrix in zip(self.blocks, strategy, strict=True):
            require(not block.must_be_positive or matrix.is_positive(), "A block of the strategy is not positive.")
            leaving[block.source].append(matrix.on(self.nodes[block.source].dims))
            entering[block.target].append(matrix.on(self.nodes[block.target].dims))
        start = total(leaving[0])
        weight = start.trace() * self.field.of(Fraction(1, start.size))
        entering[0].append(start.identity() * weight)
        for node in range(self.inner):
            require(total(entering[node]).equals(total(leaving[node])), "The blocks break an equation.")
        return weight, [total(parts) for parts in entering[self.inner :]]

    def ceiling(self, multipliers: Sequence[Matrix]) -> Number:
        """The dual of the rule. Take the multipliers of the last nodes as an objective. For any member, the sum of
        tr(slack · block) is not negative, and it telescopes to the ceiling minus the member's score."""
        require(all(y.is_hermitian() for y in multipliers), "A multiplier or an objective is not Hermitian.")
        for block in self.blocks:
            slack = multipliers[block.source].on(block.dims) - multipliers[block.target].on(block.dims)
            holds = slack.is_positive() if block.must_be_positive else slack.is_zero()
            require(holds, "The multipliers break an inequality.")
        return multipliers[0].trace()

    def require_excess(self, multipliers: Sequence[Matrix], elements: Sequence[Matrix]) -> Number:
        """The elements score more than any member. Returns by how much."""
        excess = score(multipliers[self.inner :], elements) - self.ceiling(multipliers)
        require(excess.sign() > 0, "The witness does not tell the operator from the class: tr(S W) is not negative.")
        return excess


def score(objective: Sequence[Matrix], elements: Sequence[Matrix]) -> Number:
    return objective[0].field.sum(a.trace_with(b) for a, b in zip(objective, elements, strict=True))


# ---- 9. Membership of a class ----


def is_superinstrument(elements: Sequence[Matrix]) -> bool:
    return is_valid(total(elements)) and (len(elements) == 1 or all(w.is_positive() for w in elements))


def read_proof(
    name: Any, elements: Sequence[Matrix], order: Any, proof: Any
) -> tuple[Network, list[Matrix], list[Matrix]]:
    """The class, with the proof's strategy and multipliers. Either may be empty."""
    if len(elements) == 1 and name == "qc-cc" and ("blocks" in proof or "witness" in proof):
        return read_older_proof(elements[0], proof)
    network = Network(name, elements, roles_in(elements[0], order))
    strategy, bound = fields(proof, "strategy", "bound")
    return network, network.read(strategy, network.blocks), network.read(bound, network.nodes)


def is_member(name: Any, elements: Sequence[Matrix], order: Any, proof: Any) -> bool:
    """The elements must be a superinstrument, so that the strategy's weight is 1."""
    network, strategy, multipliers = read_proof(name, elements, order, proof)
    expect(not (strategy and multipliers), "A proof about membership has a strategy or a bound, not both.")
    if multipliers:
        network.require_excess(multipliers, elements)
        return False
    require(bool(strategy), "The proof has neither a strategy nor a bound.")
    _, outcomes = network.member(strategy)
    adds_up = all(outcome.equals(w) for outcome, w in zip(outcomes, elements, strict=True))
    require(adds_up, "The blocks do not add up to the operator.")
    return True


def why_separable_is_qc_cc(w: Matrix) -> str:
    past, slots, future = roles_in(w, None)
    if len(past + slots + future[1:]) <= 3:
        return "by the characterisation in arXiv:1807.10557"
    return "if separable means qc-cc, as arXiv:2609.20774 and arXiv:2609.18559 are reported to show"


@assertion
def separable(w: Matrix, *, holds: Any, proof: Any) -> str:
    require(is_valid(w), "The operator is not a valid process.")
    if truth(holds) and "order" in proof:
        order = read_order(w, *fields(proof, "order"))
        require(is_ordered(w, order), "The operator lacks the order.")
        return f"is causally separable (it has the order {spell_order(order)})"
    require(is_member("qc-cc", [w], None, proof) == holds, "The proof shows the opposite.")
    if holds:
        return "is causally separable (by the characterisation in arXiv:1807.10557)"
    return f"is not causally separable ({why_separable_is_qc_cc(w)})"


def is_parallel(w: Matrix, roles: Roles) -> bool:
    """Of a valid process: only the future sees the outputs of the slots."""
    before_the_future = w.replace(map(input_of, roles.future))
    return before_the_future.equals(before_the_future.replace(map(output_of, roles.slots)))


def has_fixed_order(w: Matrix, roles: Roles, in_any_order: bool) -> bool:
    """Of a valid process."""
    expect(len(roles.slots) <= MOST_SLOTS, "The classes have too many orders.")
    middles = permutations(roles.slots) if in_any_order else [roles.slots]
    is_silent = cache(lambda prefix: signal(w, prefix).is_zero())
    return any(all(map(is_silent, prefixes([*roles.past, *middle, *roles.future]))) for middle in middles)


@assertion
def classes(*elements: Matrix, order: Any, holds: Any, proof: Any) -> str:
    """Without an order, fixed-order means some order."""
    w, count = total(elements), len(elements)
    known = {"general": is_superinstrument(elements)}
    roles = roles_in(w, order)
    provable = ("qc-cc", "separable-sum", "qc-qc") if known["general"] else ()
    expect(set(proof) <= set(provable), f"The classes that take a proof here are: {', '.join(provable) or 'none'}.")
    if known["general"]:
        known["parallel"] = is_parallel(w, roles)
        known["fixed-order"] = has_fixed_order(w, roles, in_any_order=order is None)
        known |= {name: is_member(name, elements, order, given) for name, given in proof.items()}
    inside = [place_of(name, count) for name, answer in known.items() if answer]
    outside = [place_of(name, count) for name, answer in known.items() if not answer]
    clauses = []
    for name, answer in holds.items():
        place = place_of(name, count)
        # Membership passes up to the larger classes, and the lack of it down.
        if truth(answer):
            is_shown, clause, which = any(k <= place for k in inside), f"is in {name}", "some order"
        else:
            is_shown, clause, which = any(k >= place for k in outside), f"is not in {name}", "any order"
        require(is_shown, f"Nothing shows the answer for {name}.")
        if name == "fixed-order":
            clause += f" for {which if order is None else spell_order(order)}"
        clauses.append(clause)
    require(bool(clauses), "No class is named.")
    return f"{spell_roles(elements, order, 'outcome')} {'; '.join(clauses)}"


@assertion
def robustness(
    *elements: Matrix, noise: Any, lower: Any, upper: Any, proof: Any, against: Any = None, order: Any = None
) -> str:
    """The least weight t of noise whose sum with the elements is 1 + t times a member of the class. Random noise is
    white, and generalized noise any superinstrument. With no class named, of a process against the separable ones."""
    expect(noise in ("random", "generalized"), "The noise is random or generalized.")
    is_about_separability = against is None and len(elements) == 1
    expect(against in CLASSES[2:] or is_about_separability, "Robustness needs a class of all orders.")
    network, strategy, multipliers = read_proof(against or "qc-cc", elements, order, proof)
    w, field = elements[0], elements[0].field
    lower, upper = field.read(lower), field.read(upper)
    white = Fraction(1, input_dimension(w.dims) * len(elements))  # Each outcome of white noise is this times 1.
    require(is_superinstrument(elements) and bool(strategy), "The operator is not valid, or the strategy is missing.")

    # The upper bound: what the strategy has beyond the elements is noise.
    weight, outcomes = network.member(strategy)
    t = weight - field.of(1)
    added = [outcome - element for outcome, element in zip(outcomes, elements, strict=True)]
    is_of_its_kind = noise == "generalized" or all(part.equals(w.identity(white) * t) for part in added)
    require(is_of_its_kind and all(part.is_positive() for part in added), "The added noise is not allowed.")
    require(t <= upper, "The upper bound is below the weight of the added noise.")

    # The lower bound: noise of any weight t scores at least t·floor, and the sum with it at most (1 + t)·ceiling.
    # So t·(ceiling − floor) is at least the excess.
    require(bool(multipliers) or lower.sign() <= 0, "A positive lower bound needs a witness.")
    if multipliers:
        objective, ceiling = multipliers[network.inner :], multipliers[0].trace()
        excess = network.require_excess(multipliers, elements)
        if noise == "random":
            floor, is_floor = total(objective).trace() * field.of(white), True
        else:
            floor, is_floor = field.of(0), all(part.is_positive() for part in objective)
        require(is_floor and lower * (ceiling - floor) <= excess, "The witness does not give the lower bound.")

    words = f"has a {noise} robustness from {lower} to {upper}"
    if is_about_separability:
        return f"{words} ({why_separable_is_qc_cc(w)})"
    return f"{spell_roles(elements, order, 'outcome')} {words} against {against}"


# ---- 10. Optima over a class ----


def checked_bounds(objective: Sequence[Matrix], order: Any, bounds: Any, proof: Any, slots_are_alike: bool) -> str:
    """The bounds on each class's best score, in words. A strategy counts for every larger class too, and a bound for
    every smaller one. If all slots are alike, renaming them turns the multipliers of one order into those of every
    order, which bound qc-cc."""
    field, count = objective[0].field, len(objective)
    require(all(part.is_hermitian() for part in objective), "An objective is not Hermitian.")
    scores, ceilings = [], []
    for name, given in proof.items():
        network = Network(name, objective, roles_in(objective[0], order))
        given_strategy, given_bound = fields(given, "strategy", "bound")
        if strategy := network.read(given_strategy, network.blocks):
            weight, outcomes = network.member(strategy)
            require(weight.equals(field.of(1)), "The strategy is not normalised.")
            scores.append((place_of(name, count), score(objective, outcomes)))
        if multipliers := network.read(given_bound, network.nodes[: network.inner]):
            bounded = "qc-cc" if slots_are_alike and name == "fixed-order" else name
            ceilings.append((place_of(bounded, count), network.ceiling([*multipliers, *objective])))

    lowers, uppers = {}, {}
    for name, pair in bounds.items():
        lower, upper = map(field.read, items(pair, 2))
        place = place_of(name, count)
        require(any(k <= place and lower <= x for k, x in scores), f"No strategy reaches the lower bound for {name}.")
        require(any(k >= place and x <= upper for k, x in ceilings), f"Nothing gives the upper bound for {name}.")
        lowers[name], uppers[name] = lower, upper
    require(bool(bounds), "No class is named.")

    words = "; ".join(f"from {lowers[name]} to {uppers[name]} in {name}" for name in bounds)
    gaps = []
    for name in bounds:
        beaten = [other for other in CLASSES if other in bounds and not lowers[name] <= uppers[other]]
        if beaten:
            gaps.append(f"{name} beats {beaten[-1]}")
    return f"{words}. So {', '.join(gaps)}" if gaps else words


@assertion
def optimum(*objective: Matrix, order: Any, bounds: Any, proof: Any) -> str:
    """The class fixed-order calls the slots in the order given."""
    found = checked_bounds(objective, read_order(objective[0], order), bounds, proof, slots_are_alike=False)
    return f"{spell_roles(objective, order, 'objective')} as Ω, has a greatest Σ tr(Ω_r W_r) {found}"


@assertion
def discrimination(*channels: Matrix, uses: Any, priors: Any, bounds: Any, proof: Any) -> str:
    """Each channel is its Choi matrix C on input ⊗ output, and its objective is p·(C ⊗ … ⊗ C)ᵀ."""
    field, slot_dims = channels[0].field, total(channels).dims
    priors = [field.read(p) for p in items(priors, len(channels))]
    dims = slot_dims * integer(uses, 1, 8)
    fits = len(slot_dims) == 2 and prod(dims) <= MOST_DIMENSION
    expect(fits, "A channel has one input and one output, and few uses.")
    is_normalised = field.sum(priors).equals(field.of(1))
    require(is_normalised and all(p.sign() >= 0 for p in priors), "The priors are not probabilities.")
    objective = []
    for choi, prior in zip(channels, priors, strict=True):
        marginal = choi.on(choi.dims_of({input_of(0)}))
        require(choi.is_positive() and marginal.equals(marginal.identity()), "An operator is not a channel.")
        transposed = [((j, i), x) for (i, j), x in choi.entries.items()]
        joint = Matrix(field, dims, []).identity() * prior
        for slot in range(uses):
            joint = joint @ Matrix(field, joint.dims_of(set(wires_of([slot]))), transposed).on(dims)
        objective.append(joint)
    found = checked_bounds(objective, list(range(uses)), bounds, proof, slots_are_alike=True)
    others = ", ".join(later_operators(len(channels))) or "nothing"
    task = f"as the Choi matrix of a channel, is told from {others} in {uses} use{'s' * (uses > 1)}"
    return f"{task}, with the priors {', '.join(map(str, priors))}, with a best chance {found}"


# ---- 11. Older proofs ----
#
# Older certificates prove separability with a block for each order, or a witness. These are rewritten as a strategy
# and multipliers, which part 9 then checks. So only the choice of the network, here, needs to be trusted.


def read_older_proof(w: Matrix, proof: Any) -> tuple[Network, list[Matrix], list[Matrix]]:
    """In these proofs the past has at most one agent. The others who receive nothing are slots, which gives the same
    class, since a circuit may call them first."""
    past, slots, future = roles_in(w, None)
    network = Network("qc-cc", [w], Roles(past[:1], sorted(past[1:] + slots), future))
    if "witness" in proof:
        witness, signals = fields(proof, "witness", "multipliers")
        return network, [], older_multipliers(network, witness, signals, [])
    blocks, dual = fields({"dual": None} | proof, "blocks", "dual")
    strategy = [] if blocks is None else older_strategy(network, blocks)
    if dual is None:
        return network, strategy, []
    return network, strategy, older_multipliers(network, *fields(dual, "witness", "multipliers", "forbidden"))


def older_strategy(network: Network, blocks: Any) -> list[Matrix]:
    """A block of the network is the sum of the given ones whose orders start with its calls, traced down."""
    w, orders = network.w, list(permutations(network.roles.slots))
    given = [Matrix.read(w.field, w.dims, data) for data in items(blocks, len(orders))]
    strategy = []
    for block in network.blocks:
        branch = total(m for order, m in zip(orders, given, strict=True) if order[: len(block.called)] == block.called)
        scale = Fraction(output_dimension(block.dims), output_dimension(w.dims))
        strategy.append(branch.on(block.dims) * w.field.of(scale))
    return strategy


def older_multipliers(network: Network, witness: Any, signals: Any, forbidden: Any) -> list[Matrix]:
    """From a witness S, a multiplier for the signal of each prefix of an order, and one for the forbidden part."""
    w, (past, slots, future) = network.w, network.roles
    starts = sorted({prefix for middle in permutations(slots) for prefix in prefixes([*past, *middle, *future])})
    given = [Matrix.read(w.field, w.dims, data) for data in items(signals, len(starts))]
    terms = {prefix: signal(y, prefix) for prefix, y in zip(starts, given, strict=True)}
    loops = forbidden_part(Matrix.read(w.field, w.dims, forbidden))
    constant = w.identity(Fraction(1, output_dimension(w.dims))) + loops  # Every valid process scores 1 on it.
    multipliers = []
    for node in network.nodes[:-1]:
        whole = total([constant, *(terms[prefix] for prefix in prefixes([*past, *node.called]))])
        scale = Fraction(input_dimension(node.dims), input_dimension(w.dims))
        multipliers.append(whole.on(node.dims) * w.field.of(scale))
    return [*multipliers, constant - Matrix.read(w.field, w.dims, witness)]


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
