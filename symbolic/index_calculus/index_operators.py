"""Matrices on tensor factors of symbolic dimension, each given by a formula for its entries."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, Literal, TypeAlias

import sympy

from .indices import Index, Sum, Unknown, delta, total

Sizes: TypeAlias = tuple[sympy.Symbol, ...]
Place: TypeAlias = tuple[Any, ...]
"""A linear form for each factor."""


def same(sizes: Sequence[sympy.Symbol], first: Sequence[Any], second: Sequence[Any]) -> Sum:
    """The Kronecker delta of two places."""
    return prod((delta(size, a - b) for size, a, b in zip(sizes, first, second, strict=True)), start=Sum.of(1))


@dataclass(frozen=True)
class Array:
    """A ket has no column factors, and a number has no factors at all."""

    rows: Sizes
    columns: Sizes
    entry: Callable[[Place, Place], Sum]

    @classmethod
    def diagonal(cls, sizes: Sizes, value: Callable[..., Any]) -> "Array":
        return cls(sizes, sizes, lambda i, j: same(sizes, i, j) * value(*i))

    @classmethod
    def identity(cls, *sizes: sympy.Symbol) -> "Array":
        return cls.diagonal(sizes, lambda *_: 1)

    @classmethod
    def ket(cls, sizes: Sizes, place: Place) -> "Array":
        return cls(sizes, (), lambda i, _: same(sizes, i, place))

    @classmethod
    def scalar(cls, value: Any) -> "Array":
        return cls((), (), lambda *_: Sum.of(value))

    @classmethod
    def of(cls, unknown: Unknown) -> "Array":
        return cls(unknown.sizes[: unknown.rows], unknown.sizes[unknown.rows :], lambda i, j: unknown(*i, *j))

    @classmethod
    def any(
        cls, name: str, *sizes: sympy.Symbol, kind: Literal["complex", "hermitian", "unitary"] = "complex"
    ) -> "Array":
        """Any square matrix of this kind."""
        return cls.of(Unknown(name, sizes * 2, kind, len(sizes)))

    @classmethod
    def total(cls, sizes: Sizes, summand: Callable[..., "Array"]) -> "Array":
        shape = summand(*(Index("k", size) for size in sizes))
        return cls(shape.rows, shape.columns, lambda i, j: total(sizes, lambda *k: summand(*k).entry(i, j)))

    def __add__(self, other: "Array") -> "Array":
        if (self.rows, self.columns) != (other.rows, other.columns):
            raise ValueError(f"The shapes {self.rows} × {self.columns} and {other.rows} × {other.columns} differ.")
        return Array(self.rows, self.columns, lambda i, j: self.entry(i, j) + other.entry(i, j))

    def __sub__(self, other: "Array") -> "Array":
        return self + other * -1

    def __mul__(self, factor: Any) -> "Array":
        return Array(self.rows, self.columns, lambda i, j: self.entry(i, j) * factor)

    def __truediv__(self, divisor: Any) -> "Array":
        return self * (sympy.S.One / divisor)

    def __matmul__(self, other: "Array") -> "Array":
        if self.columns != other.rows:
            raise ValueError(f"Columns of sizes {self.columns} meet rows of sizes {other.rows}.")

        def entry(i: Place, j: Place) -> Sum:
            return total(self.columns, lambda *k: self.entry(i, k) * other.entry(k, j))

        return Array(self.rows, other.columns, entry)

    def kron(self, other: "Array") -> "Array":
        m, n = len(self.rows), len(self.columns)

        def entry(i: Place, j: Place) -> Sum:
            return self.entry(i[:m], j[:n]) * other.entry(i[m:], j[n:])

        return Array(self.rows + other.rows, self.columns + other.columns, entry)

    def dagger(self) -> "Array":
        return Array(self.columns, self.rows, lambda i, j: self.entry(j, i).conjugate())

    def conjugated_by(self, other: "Array") -> "Array":
        return other @ self @ other.dagger()

    def partial_trace(self, *factors: int) -> "Array":
        if self.rows != self.columns:
            raise ValueError("Only a square matrix has a trace.")
        kept = [factor for factor in range(len(self.rows)) if factor not in factors]
        if len(kept) + len(factors) != len(self.rows):
            raise ValueError(f"{factors} are not distinct places among {len(self.rows)} factors.")

        def merged(outer: Place, inner: Place) -> Place:
            found = dict(zip([*kept, *factors], outer + inner, strict=True))
            return tuple(found[factor] for factor in range(len(self.rows)))

        def entry(i: Place, j: Place) -> Sum:
            return total([self.rows[f] for f in factors], lambda *k: self.entry(merged(i, k), merged(j, k)))

        sizes = tuple(self.rows[factor] for factor in kept)
        return Array(sizes, sizes, entry)

    def trace(self) -> Sum:
        return self.partial_trace(*range(len(self.rows))).entry((), ())

    def generic_entry(self) -> tuple[Sum, list[Index]]:
        """The entry at free indices, and those indices, rows first."""
        rows, columns = (
            tuple(Index(f"{letter}{k + 1}", size) for k, size in enumerate(sizes))
            for letter, sizes in (("i", self.rows), ("j", self.columns))
        )
        return self.entry(rows, columns), [*rows, *columns]
