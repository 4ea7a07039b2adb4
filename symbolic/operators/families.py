"""Symbolic coefficients: polynomials in real parameters over numbers, matrices or operators."""

import operator
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from math import prod
from typing import Any, Generic, TypeAlias, TypeVar

from ...core.errors import InputError
from ..numbers.algebraic import ONE, Scalar

Monomial: TypeAlias = tuple[str, ...]
"""Sorted parameter names, repeated by their power."""

T = TypeVar("T")
S = TypeVar("S")


class Family(Generic[T]):
    """Σ monomial · coefficient. An identity between families holds for all values of the parameters.

    >>> from causalspec.symbolic import WeylSum
    >>> w = Family.linear({"x": WeylSum.paulis({"XI": 1}), "y": WeylSum.paulis({"ZI": 1})})
    >>> w @ w
    Family({'x*x': WeylSum({'II': 1}), 'y*y': WeylSum({'II': 1})})
    """

    def __init__(self, terms: Mapping[Monomial, T]) -> None:
        self.terms = {monomial: value for monomial, value in terms.items() if value}

    @classmethod
    def constant(cls, value: T) -> "Family[T]":
        return cls({(): value})

    @classmethod
    def linear(cls, coefficients: Mapping[str, T]) -> "Family[T]":
        return cls({(name,): value for name, value in coefficients.items()})

    @property
    def parameters(self) -> list[str]:
        return sorted({name for monomial in self.terms for name in monomial})

    @property
    def degree(self) -> int:
        return max(map(len, self.terms), default=0)

    def map(self, linear: Callable[[T], S]) -> "Family[S]":
        """Apply a real-linear map, such as a partial trace, a projector or the adjoint."""
        return Family({monomial: linear(value) for monomial, value in self.terms.items()})

    def combine(self, other: "Family[Any]", bilinear: Callable[[Any, Any], S]) -> "Family[S]":
        """The product of two families, with this product of their coefficients."""
        return _collected(
            (tuple(sorted(m + n)), bilinear(a, b)) for m, a in self.terms.items() for n, b in other.terms.items()
        )

    def replace(self, wires: Iterable[int]) -> "Family[T]":
        return self.map(operator.methodcaller("replace", tuple(wires)))

    def at(self, values: Mapping[str, Scalar], zero: T) -> T:
        """The member at these values of the parameters."""
        if missing := [name for name in self.parameters if name not in values]:
            raise InputError(f"No value was given for {', '.join(missing)}.")
        weights = (prod((values[name] for name in monomial), start=ONE) for monomial in self.terms)
        return reduce(operator.add, map(_times, self.terms.values(), weights), zero)

    def __add__(self, other: "Family[T]") -> "Family[T]":
        return _collected([*self.terms.items(), *other.terms.items()])

    def __sub__(self, other: "Family[T]") -> "Family[T]":
        return self + other * -1

    def __mul__(self, other: "Family[Any] | Scalar") -> "Family[T]":
        if isinstance(other, Family):
            return self.combine(other, operator.mul)
        return self.map(lambda value: _times(value, other))

    def __matmul__(self, other: "Family[T]") -> "Family[T]":
        return self.combine(other, operator.matmul)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Family) else NotImplemented

    def __repr__(self) -> str:
        named = {"*".join(monomial) or "1": value for monomial, value in self.terms.items()}
        return f"Family({named})"


def _times(value: Any, scalar: Any) -> Any:
    return value * scalar


def _collected(summands: Iterable[tuple[Monomial, Any]]) -> Family[Any]:
    terms: dict[Monomial, Any] = {}
    for monomial, value in summands:
        terms[monomial] = terms[monomial] + value if monomial in terms else value
    return Family(terms)
