"""Exact operators on the wires of a layout: sparse sums of strings, and dense matrices."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import prod
from typing import Any, Self

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout, OrderLike, wires_of
from ...core.options import instance_of
from .. import sympy_types
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import ZERO, Number, Scalar, number
from . import conversions, strings
from .expansion import matrix_terms, sum_matrix
from .strings import String


class Operator(ABC):
    """An operator on the wires of a layout, as a ``Dense`` or a ``WeylSum``.

    Wires are numbered A_I = 0, A_O = 1, B_I = 2 and so on.
    """

    layout: Layout

    @abstractmethod
    def to_dense(self) -> "Dense": ...
    @abstractmethod
    def to_sum(self) -> "WeylSum": ...
    @abstractmethod
    def __add__(self, other: "Operator") -> Self: ...
    @abstractmethod
    def __mul__(self, scalar: Scalar) -> Self: ...
    @abstractmethod
    def __matmul__(self, other: "Operator") -> Self: ...
    @abstractmethod
    def __bool__(self) -> bool: ...
    @abstractmethod
    def dagger(self) -> Self: ...
    @abstractmethod
    def trace(self) -> Number: ...

    @abstractmethod
    def partial_trace(self, wires: Iterable[int]) -> Self:
        """Trace out wires. They keep their place in the layout, with dimension 1."""

    @abstractmethod
    def replace(self, wires: Iterable[int]) -> Self:
        """The replacement map: M ↦ 1/d ⊗ tr M on these wires."""

    @abstractmethod
    def permute(self, wires: Iterable[int]) -> Self:
        """Wire k of the result is the old wire ``wires[k]``."""

    @abstractmethod
    def patterns(self) -> set[frozenset[int]]:
        """For each term, the set of wires that it touches."""

    @abstractmethod
    def on(self, layout: Layout) -> Self:
        """The same matrix, read with another layout of the same dimension."""

    def __rmul__(self, scalar: Scalar) -> Self:
        return self * scalar

    def __neg__(self) -> Self:
        return self * -1

    def __sub__(self, other: "Operator") -> Self:
        self._require_same_wires(other)
        return self + -other

    def __truediv__(self, scalar: Scalar) -> Self:
        return self * number(scalar).inverse()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Operator):
            return NotImplemented
        return self.layout.dims == other.layout.dims and not self - other

    def is_hermitian(self) -> bool:
        return self == self.dagger()

    def conjugated_by(self, unitary: "Operator") -> "Operator":
        """U W U†."""
        self._require_same_wires(unitary)
        return unitary @ self @ unitary.dagger()

    def to_numpy(self) -> np.ndarray:
        return self.to_dense().matrix.to_numpy()

    def to_sympy(self) -> "sympy_types.Matrix":
        return self.to_dense().matrix.to_sympy()

    def to_qutip(self) -> Any:
        return conversions.qutip_operator(self.to_numpy(), self.layout.dims)

    def _repr_latex_(self) -> str | None:
        is_cheap = isinstance(self, WeylSum) or self.layout.dimension <= 64
        return conversions.sum_latex(self.to_sum().terms, self.layout.sites) if is_cheap else None

    def reorder_agents(self, order: OrderLike) -> Self:
        """The same process, with its agents listed in this order."""
        return self.permute(wires_of(self.layout.order(order))).on(self.layout.reordered(order))

    def group_agents(self, groups: Sequence[Sequence[str | int]]) -> "Operator":
        """The same process, with each group merged into one agent."""
        moved = self.permute(self.layout.grouped_wires(groups))
        layout = self.layout.grouped(groups)
        return (moved if moved.layout.sites == layout.sites else moved.to_dense()).on(layout)

    def _require_same_wires(self, other: "Operator") -> None:
        instance_of(Operator, "an exact operator")("other", other)
        if self.layout.dims != other.layout.dims:
            raise InputError(f"The operators have different dims: {self.layout.dims} and {other.layout.dims}.")


class Dense(Operator):
    """An operator held as a matrix."""

    def __init__(self, layout: Layout, matrix: Matrix) -> None:
        instance_of(Layout, "a Layout")("layout", layout)
        instance_of(Matrix, "an exact matrix, such as Matrix.of(rows)")("matrix", matrix)
        if matrix.shape != (layout.dimension, layout.dimension):
            raise InputError(f"dims {layout.dims} need a square matrix of size {layout.dimension}; got {matrix.shape}.")
        self.layout = layout
        self.matrix = matrix

    def to_dense(self) -> "Dense":
        return self

    def to_sum(self) -> "WeylSum":
        return WeylSum(self.layout, matrix_terms(self.matrix, self.layout.sites))

    def __add__(self, other: Operator) -> "Dense":
        self._require_same_wires(other)
        return Dense(self.layout, self.matrix + other.to_dense().matrix)

    def __mul__(self, scalar: Scalar) -> "Dense":
        return Dense(self.layout, self.matrix * scalar)

    def __matmul__(self, other: Operator) -> "Dense":
        self._require_same_wires(other)
        return Dense(self.layout, self.matrix @ other.to_dense().matrix)

    def __bool__(self) -> bool:
        return bool(self.matrix)

    def dagger(self) -> "Dense":
        return Dense(self.layout, self.matrix.dagger())

    def is_hermitian(self) -> bool:
        return self.matrix.is_hermitian()

    def trace(self) -> Number:
        return self.matrix.trace()

    def partial_trace(self, wires: Iterable[int]) -> "Dense":
        chosen = self.layout.checked_wires(wires)
        return Dense(self.layout.without(chosen), tensors.partial_trace(self.matrix, self.layout.dims, chosen))

    def replace(self, wires: Iterable[int]) -> "Dense":
        return Dense(self.layout, tensors.replace(self.matrix, self.layout.dims, self.layout.checked_wires(wires)))

    def permute(self, wires: Iterable[int]) -> "Dense":
        chosen = tuple(wires)
        return Dense(self.layout.permuted(chosen), tensors.permute(self.matrix, self.layout.dims, chosen))

    def patterns(self) -> set[frozenset[int]]:
        return tensors.patterns(self.matrix, self.layout.dims)

    def on(self, layout: Layout) -> "Dense":
        return Dense(layout, self.matrix)

    def __repr__(self) -> str:
        return f"Dense({self.layout.dims}, {self.matrix})"


class WeylSum(Operator):
    """An operator held as a sum of Pauli or Weyl strings. Its size is its number of terms.

    >>> w = WeylSum.paulis({"IIII": 1, "IZZI": 1}) / 4
    >>> w.trace(), w.replace([2])
    (4, WeylSum({'IIII': 1/4}))
    """

    def __init__(self, layout: Layout, terms: Mapping[String, Scalar]) -> None:
        self.layout = layout
        self.terms = {string: value for string, scalar in terms.items() if (value := number(scalar))}

    @classmethod
    def paulis(cls, terms: Mapping[str, Scalar], layout: Layout | None = None) -> "WeylSum":
        """From spelled Pauli strings; by default each wire is a qubit."""
        if not isinstance(terms, Mapping) or not all(isinstance(letters, str) for letters in terms):
            raise InputError('The terms must map Pauli strings to exact numbers, as in {"IZZI": 1}.')
        instance_of(Layout | None, "a Layout")("layout", layout)
        layout = layout or Layout((2,) * len(next(iter(terms), "")))
        for letters in terms:
            if layout.sites != (2,) * len(letters):
                raise InputError(f"The string {letters} does not fit dims {layout.dims}.")
        return cls(layout, {strings.pauli(letters): value for letters, value in terms.items()})

    @classmethod
    def identity(cls, layout: Layout) -> "WeylSum":
        return cls(layout, {(0,) * len(layout.sites): 1})

    def to_sum(self) -> "WeylSum":
        return self

    def to_dense(self) -> Dense:
        limits.EXACT_DIMENSION.check(self.layout.dimension)
        return Dense(self.layout, sum_matrix(self.terms, self.layout.sites))

    def __add__(self, other: Operator) -> "WeylSum":
        self._require_same_wires(other)
        terms = dict(self.terms)
        for string, value in other.to_sum().terms.items():
            terms[string] = terms[string] + value if string in terms else value
        return WeylSum(self.layout, terms)

    def __mul__(self, scalar: Scalar) -> "WeylSum":
        factor = number(scalar)
        return WeylSum(self.layout, {string: value * factor for string, value in self.terms.items()})

    def __matmul__(self, other: Operator) -> "WeylSum":
        self._require_same_wires(other)
        right = other.to_sum().terms
        limits.TERM_PRODUCTS.check(len(self.terms) * len(right))
        terms: dict[String, Number] = {}
        for first, a in self.terms.items():
            for second, b in right.items():
                phase, string = strings.multiply(first, second, self.layout.sites)
                terms[string] = terms.get(string, ZERO) + phase * a * b
        return WeylSum(self.layout, terms)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def dagger(self) -> "WeylSum":
        if self.layout.all_qubits:
            return WeylSum(self.layout, {string: value.conjugate() for string, value in self.terms.items()})
        terms = {}
        for string, value in self.terms.items():
            phase, inverse = strings.adjoint(string, self.layout.sites)
            terms[inverse] = phase * value.conjugate()
        return WeylSum(self.layout, terms)

    def trace(self) -> Number:
        return self.terms.get((0,) * len(self.layout.sites), ZERO) * self.layout.dimension

    def pattern(self, string: String) -> frozenset[int]:
        """The wires that the string touches."""
        return frozenset(wire for wire, letter in zip(self.layout.site_wires, string, strict=True) if letter)

    def patterns(self) -> set[frozenset[int]]:
        return set(map(self.pattern, self.terms))

    def select(self, keep: Callable[[frozenset[int]], bool]) -> "WeylSum":
        """The terms whose set of touched wires passes the test."""
        return WeylSum(self.layout, {s: value for s, value in self.terms.items() if keep(self.pattern(s))})

    def replace(self, wires: Iterable[int]) -> "WeylSum":
        return self.select(frozenset(self.layout.checked_wires(wires)).isdisjoint)

    def partial_trace(self, wires: Iterable[int]) -> "WeylSum":
        chosen = self.layout.checked_wires(wires)
        kept = [wire for wire in self.layout.wires if wire not in chosen]
        reduced = self.replace(chosen)._with_letters_of(kept, self.layout.without(chosen))
        return reduced * prod(self.layout.dims[wire] for wire in chosen)

    def permute(self, wires: Iterable[int]) -> "WeylSum":
        chosen = tuple(wires)
        return self._with_letters_of(chosen, self.layout.permuted(chosen))

    def _with_letters_of(self, wires: Sequence[int], layout: Layout) -> "WeylSum":
        """Each string keeps its letters on these wires, in this order."""
        sites = self.layout.sites_of(wires)
        return WeylSum(layout, {tuple(s[site] for site in sites): value for s, value in self.terms.items()})

    def on(self, layout: Layout) -> "WeylSum":
        if layout.sites == self.layout.sites:
            return WeylSum(layout, self.terms)
        return self.to_dense().on(layout).to_sum()

    def spelled(self) -> dict[str, Number]:
        """The terms by name, identity first."""
        named = {strings.spell(string, self.layout.sites): value for string, value in self.terms.items()}
        return dict(sorted(named.items()))

    def __repr__(self) -> str:
        return f"WeylSum({self.spelled()})"
