"""Exact matrices, stored as integer matrices over the basis iᵉθᵏ of a number field."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, reduce
from math import gcd, lcm, prod
from typing import Any, TypeAlias

import numpy as np
from flint import fmpq_poly, fmpz_mat

from ...core import limits
from ...core.errors import InputError
from ...core.options import instance_of, listed
from .. import sympy_types
from ..numbers.algebraic import Number, Scalar, common_field, number
from ..numbers.fields import GENERATOR, RATIONALS, Field, embedding, join

Integers: TypeAlias = np.ndarray
"""An array of Python integers, which cannot overflow. NumPy only does the indexing."""

Parts: TypeAlias = dict[tuple[int, int], Integers]
"""The key (e, k) has the matrix that multiplies iᵉθᵏ. Those that are zero are left out."""


def _zeros(shape: tuple[int, int]) -> Integers:
    limits.EXACT_DIMENSION.check(round((shape[0] * shape[1]) ** 0.5))
    return np.zeros(shape, dtype=object)


def _python_integers(array: np.ndarray) -> Integers:
    try:
        return np.asarray(array if array.dtype.kind in "iu" else np.frompyfunc(operator.index, 1, 1)(array), object)
    except TypeError:
        raise InputError("The array must hold integers. For floating-point data use load().") from None


def to_flint(integers: Integers) -> fmpz_mat:
    return fmpz_mat(integers.shape[0], integers.shape[1], integers.ravel().tolist())


def _integer_product(left: Integers, right: Integers) -> Integers:
    """By the fastest exact route: Python's integers for a tiny product, then machine words, then FLINT."""
    multiplications = left.size * right.shape[1]
    if multiplications <= 512:
        return left.dot(right)
    if multiplications <= 2**25:
        with suppress(OverflowError):
            words = left.astype(np.int64), right.astype(np.int64)
            largest = prod(max(int(each.max()), -int(each.min())) for each in words)
            if largest * left.shape[1] < 2**63:  # No partial sum can overflow.
                return (words[0] @ words[1]).astype(object)
    entries = (to_flint(left) * to_flint(right)).entries()
    return np.array(list(map(int, entries)), dtype=object).reshape(left.shape[0], right.shape[1])


@lru_cache(maxsize=4096)
def _power(field: Field, exponent: int) -> list[tuple[int, int]]:
    """θ to this power in the power basis; integers, because θ is an algebraic integer."""
    return [(k, int(c.p)) for k, c in enumerate((GENERATOR**exponent % field.modulus).coeffs()) if c]


def _accumulate(parts: Parts, key: tuple[int, int], part: Integers, factor: int) -> None:
    scaled = part if factor == 1 else part * factor
    parts[key] = parts[key] + scaled if key in parts else scaled


class Matrix:
    """An immutable matrix over a number field.

    >>> Matrix.of([[0, 1], [1, 0]]) @ Matrix.of([[1, 0], [0, -1]])
    Matrix([[0, -1], [1, 0]])
    """

    __slots__ = ("denominator", "field", "parts", "shape")

    def __init__(self, field: Field, parts: Parts, denominator: int, shape: tuple[int, int]) -> None:
        parts = {key: part for key, part in parts.items() if np.count_nonzero(part)}
        common = denominator  # The fraction is kept in lowest terms.
        for part in parts.values():
            common = gcd(common, *part.ravel().tolist()) if common > 1 else 1
        self.parts = parts if common == 1 else {key: part // common for key, part in parts.items()}
        self.denominator = denominator // common
        self.field = field if any(power for _, power in parts) else RATIONALS
        self.shape = shape

    @classmethod
    def of(cls, rows: Iterable[Iterable[Any]]) -> "Matrix":
        """From rows of integers, fractions, exact numbers or algebraic SymPy expressions."""
        table = [listed("rows[k]", row) for row in listed("rows", rows)]
        if not table or not table[0] or any(len(row) != len(table[0]) for row in table):
            raise InputError("A matrix needs at least one entry, and rows of equal length.")
        if all(type(entry) is int for row in table for entry in row):
            return cls.of_integers(np.array(table, dtype=object))
        entries = {(i, j): entry for i, row in enumerate(table) for j, entry in enumerate(row)}
        return cls.sparse(entries, (len(table), len(table[0])))

    @classmethod
    def of_integers(cls, real: np.ndarray, imag: np.ndarray | None = None, denominator: int = 1) -> "Matrix":
        parts = {(e, 0): _python_integers(part) for e, part in enumerate((real, imag)) if part is not None}
        return cls(RATIONALS, parts, denominator, (real.shape[0], real.shape[1]))

    @classmethod
    def sparse(cls, entries: Mapping[tuple[int, int], Any], shape: tuple[int, int]) -> "Matrix":
        values = {place: value for place, entry in entries.items() if (value := number(entry))}
        field = common_field(values.values())
        coordinates = {place: value.coordinates(field) for place, value in values.items()}
        denominator = lcm(*{int(part.denom()) for pair in coordinates.values() for part in pair})
        parts: Parts = {}
        for place, pair in coordinates.items():
            for imaginary, part in enumerate(pair):
                for power, coefficient in enumerate((part * denominator).numer().coeffs() if part else ()):
                    if (imaginary, power) not in parts:
                        parts[imaginary, power] = _zeros(shape)
                    parts[imaginary, power][place] = int(coefficient)
        return cls(field, parts, denominator, shape)

    @classmethod
    def zeros(cls, rows: int, columns: int) -> "Matrix":
        return cls(RATIONALS, {}, 1, (rows, columns))

    @classmethod
    def identity(cls, size: int) -> "Matrix":
        limits.EXACT_DIMENSION.check(size)
        return cls.of_integers(np.eye(size, dtype=int))

    @classmethod
    def diagonal(cls, values: Sequence[Scalar]) -> "Matrix":
        return cls.sparse({(k, k): value for k, value in enumerate(values)}, (len(values), len(values)))

    @classmethod
    def column(cls, values: Iterable[Scalar]) -> "Matrix":
        return cls.of([value] for value in values)

    @classmethod
    def ket(cls, index: int, size: int) -> "Matrix":
        return cls.sparse({(index, 0): 1}, (size, 1))

    @classmethod
    def side_by_side(cls, blocks: Sequence["Matrix"]) -> "Matrix":
        field = reduce(lambda a, b: join(a, b)[0], (block.field for block in blocks))
        blocks = [block.over(field) for block in blocks]
        denominator = lcm(*(block.denominator for block in blocks))
        shape = (blocks[0].shape[0], sum(block.shape[1] for block in blocks))
        parts: Parts = {}
        start = 0
        for block in blocks:
            for key, part in block.parts.items():
                if key not in parts:
                    parts[key] = _zeros(shape)
                parts[key][:, start : start + block.shape[1]] = part * (denominator // block.denominator)
            start += block.shape[1]
        return cls(field, parts, denominator, shape)

    def over(self, field: Field) -> "Matrix":
        """The same matrix, written in a field that holds its own."""
        if self.field is RATIONALS or self.field is field:
            return self
        image = embedding(self.field, field)
        powers = [field.substitute(GENERATOR**k, image) for k in range(self.field.degree)]
        scale = lcm(*(int(power.denom()) for power in powers))
        parts: Parts = {}
        for (imaginary, k), part in self.parts.items():
            for j, coefficient in enumerate((powers[k] * scale).numer().coeffs()):
                if coefficient:
                    _accumulate(parts, (imaginary, j), part, int(coefficient))
        return Matrix(field, parts, self.denominator * scale, self.shape)

    def _in_one_field(self, other: "Matrix") -> tuple[Field, "Matrix", "Matrix"]:
        field = join(self.field, other.field)[0]
        return field, self.over(field), other.over(field)

    def rearranged(self, move: Callable[[Integers], Integers]) -> "Matrix":
        """Apply a map that only moves and adds entries, such as a transpose or a partial trace."""
        given = self.parts or {(0, 0): _zeros(self.shape)}  # The zero matrix needs its new shape too.
        parts = {key: move(part) for key, part in given.items()}
        rows, columns = next(iter(parts.values())).shape
        return Matrix(self.field, parts, self.denominator, (rows, columns))

    def _bilinear(
        self, other: "Matrix", product: Callable[[Integers, Integers], Integers], shape: tuple[int, int]
    ) -> "Matrix":
        """Extend a product of integer matrices to the field, with i² = −1 and powers of θ reduced by the modulus."""
        field, left, right = self._in_one_field(other)
        unreduced: Parts = {}
        for (e, j), a in left.parts.items():
            for (f, k), b in right.parts.items():
                _accumulate(unreduced, (e ^ f, j + k), product(a, b), -1 if e and f else 1)
        parts: Parts = {}
        for (imaginary, exponent), part in unreduced.items():
            for k, coefficient in _power(field, exponent):
                _accumulate(parts, (imaginary, k), part, coefficient)
        return Matrix(field, parts, left.denominator * right.denominator, shape)

    def __add__(self, other: "Matrix") -> "Matrix":
        if self.shape != _operand(other).shape:
            raise InputError(f"Cannot add matrices of shapes {self.shape} and {other.shape}.")
        field, left, right = self._in_one_field(other)
        denominator = lcm(left.denominator, right.denominator)
        parts: Parts = {}
        for summand in (left, right):
            for key, part in summand.parts.items():
                _accumulate(parts, key, part, denominator // summand.denominator)
        return Matrix(field, parts, denominator, self.shape)

    def __neg__(self) -> "Matrix":
        return self.rearranged(np.negative)

    def __sub__(self, other: "Matrix") -> "Matrix":
        return self + -_operand(other)

    def __mul__(self, scalar: Scalar) -> "Matrix":
        factor = Matrix.sparse({(0, 0): scalar}, (1, 1))
        return self._bilinear(factor, lambda a, b: a * b[0, 0], self.shape)

    __rmul__ = __mul__

    def __truediv__(self, scalar: Scalar) -> "Matrix":
        return self * number(scalar).inverse()

    def __matmul__(self, other: "Matrix") -> "Matrix":
        if self.shape[1] != _operand(other).shape[0]:
            raise InputError(f"Cannot multiply matrices of shapes {self.shape} and {other.shape}.")
        return self._bilinear(other, _integer_product, (self.shape[0], other.shape[1]))

    def kron(self, other: "Matrix") -> "Matrix":
        shape = (self.shape[0] * _operand(other).shape[0], self.shape[1] * other.shape[1])
        limits.EXACT_DIMENSION.check(max(shape))
        return self._bilinear(other, np.kron, shape)

    def trace_with(self, other: "Matrix") -> Number:
        """tr(self · other), without forming the product."""
        if self.shape != other.shape[::-1]:
            raise InputError(f"Cannot multiply matrices of shapes {self.shape} and {other.shape}.")
        return self._bilinear(other, lambda a, b: a.reshape(1, -1).dot(b.T.reshape(-1, 1)), (1, 1))[0, 0]

    def transpose(self) -> "Matrix":
        return self.rearranged(np.transpose)

    def conjugate(self) -> "Matrix":
        parts = {(imaginary, k): -part if imaginary else part for (imaginary, k), part in self.parts.items()}
        return Matrix(self.field, parts, self.denominator, self.shape)

    def dagger(self) -> "Matrix":
        return self.conjugate().transpose()

    def trace(self) -> Number:
        return self.rearranged(lambda part: np.array([[sum(part.diagonal())]], dtype=object))[0, 0]

    def submatrix(self, rows: Iterable[int], columns: Iterable[int]) -> "Matrix":
        grid = np.ix_(list(rows), list(columns))
        return self.rearranged(lambda part: part[grid])

    def columns(self, indices: Iterable[int]) -> "Matrix":
        return self.submatrix(range(self.shape[0]), indices)

    def __getitem__(self, place: tuple[int, int]) -> Number:
        coordinates = [[0] * self.field.degree, [0] * self.field.degree]
        for (imaginary, power), part in self.parts.items():
            coordinates[imaginary][power] = part[place]
        re, im = (fmpq_poly(part, self.denominator) for part in coordinates)
        return Number(self.field, re, im)

    def occupied(self) -> np.ndarray:
        """Which entries are not zero."""
        mask = np.zeros(self.shape, dtype=bool)
        for part in self.parts.values():
            mask |= part.astype(bool)
        return mask

    def items(self) -> Iterator[tuple[tuple[int, int], Number]]:
        """The entries that are not zero, row by row."""
        for row, column in np.argwhere(self.occupied()).tolist():
            yield (row, column), self[row, column]

    def rows(self) -> list[list[Number]]:
        return [[self[i, j] for j in range(self.shape[1])] for i in range(self.shape[0])]

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return self.shape == other.shape and not self - other

    @property
    def is_real(self) -> bool:
        return not any(imaginary for imaginary, _ in self.parts)

    def is_hermitian(self) -> bool:
        return self.shape[0] == self.shape[1] and all(
            np.array_equal(part, -part.T if imaginary else part.T) for (imaginary, _), part in self.parts.items()
        )

    def is_unitary(self) -> bool:
        return self.shape[0] == self.shape[1] and self.dagger() @ self == Matrix.identity(self.shape[0])

    def to_numpy(self) -> np.ndarray:
        """Each entry rounded to the nearest double. For hints and pictures, never for a verdict."""
        array = np.zeros(self.shape, dtype=complex)
        rows, columns = np.nonzero(self.occupied())
        coordinates = zip(*(part[rows, columns].tolist() for part in self.parts.values()), strict=True)
        rounded: dict[tuple[int, ...], complex] = {}
        for row, column, entry in zip(rows.tolist(), columns.tolist(), coordinates, strict=True):
            if entry not in rounded:
                rounded[entry] = complex(self[row, column])
            array[row, column] = rounded[entry]
        return array

    def to_sympy(self) -> "sympy_types.Matrix":
        import sympy

        converted, matrix = {}, sympy.zeros(*self.shape)
        for place, value in self.items():
            if value.key not in converted:
                converted[value.key] = value.to_sympy()
            matrix[place] = converted[value.key]
        return matrix

    def _repr_latex_(self) -> str | None:
        import sympy

        return f"${sympy.latex(self.to_sympy())}$" if max(self.shape) <= 16 else None

    def __repr__(self) -> str:
        return f"Matrix({self.rows()})"


def _operand(other: Any) -> Matrix:
    return instance_of(Matrix, "an exact matrix, such as Matrix.of(rows)")("other", other)


def nearest_integers(array: np.ndarray, denominator: int = 1) -> Matrix:
    """Floats rounded to Gaussian integers, which are then divided by the denominator."""
    whole = np.frompyfunc(round, 1, 1)
    return Matrix.of_integers(whole(np.real(array)), whole(np.imag(array)), denominator)


def kron(factors: Iterable[Matrix]) -> Matrix:
    return reduce(Matrix.kron, factors, Matrix.identity(1))


def projector(vector: Matrix) -> Matrix:
    """The projector onto a column vector, which need not be normalised."""
    bra = vector.dagger()
    return vector @ bra / (bra @ vector)[0, 0]
