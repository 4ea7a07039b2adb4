"""Unitaries with a short description, and their products. Each is unitary by construction or checks that it is."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import reduce
from typing import TypeAlias

import numpy as np

from ...core.layout import Layout, Order, inverse_permutation, wires_of
from ..linear_algebra.matrices import Matrix, kron
from ..numbers.algebraic import I, Number
from ..operators.representations import Dense, Operator, WeylSum
from .cliffords import Circuit


@dataclass(frozen=True, eq=False)
class Rotation:
    """exp(iθG) = cos θ + i sin θ G, for a Hermitian G with G² = 1 and |θ| < π/2.

    It is held by the double angle, which is all that U W U† needs, and which needs one radical less.
    """

    generator: WeylSum
    cos_double: Number
    sin_double: Number

    def __post_init__(self) -> None:
        g = self.generator
        is_involution = g.is_hermitian() and g @ g == WeylSum.identity(g.layout)
        if not is_involution or self.cos_double**2 + self.sin_double**2 != 1 or self.cos_double == -1:
            raise ArithmeticError("This is not a rotation.")

    @property
    def tangent(self) -> Number:
        return self.sin_double / (1 + self.cos_double)

    @property
    def cosine(self) -> Number:
        return ((1 + self.cos_double) / 2).sqrt()

    def apply(self, w: Operator) -> WeylSum:
        g, terms = self.generator, w.to_sum()
        left = g @ terms
        even = terms * (1 + self.cos_double) + left @ g * (1 - self.cos_double)
        return (even + (left - terms @ g) * (I * self.sin_double)) / 2

    def operator(self, layout: Layout) -> WeylSum:
        return (WeylSum.identity(layout) + self.generator * (I * self.tangent)) * self.cosine


def basis_digits(layout: Layout) -> np.ndarray:
    """A row for each wire, and a column for each basis state."""
    return np.indices(layout.dims).reshape(len(layout.dims), -1)


class Permutation(ABC):
    """A permutation of the computational basis."""

    @abstractmethod
    def _moved(self, digits: np.ndarray, layout: Layout) -> np.ndarray:
        """The digits of the images of these ``basis_digits``."""

    def _origins(self, layout: Layout) -> list[int]:
        """For each basis state, the one that is moved onto it."""
        images = np.ravel_multi_index(tuple(self._moved(basis_digits(layout), layout)), layout.dims)
        if len(np.unique(images)) != layout.dimension:
            raise ArithmeticError("This is not a permutation.")
        return np.argsort(images).tolist()

    def apply(self, w: Operator) -> Dense:
        origins = self._origins(w.layout)
        return Dense(w.layout, w.to_dense().matrix.submatrix(origins, origins))

    def operator(self, layout: Layout) -> Dense:
        size = layout.dimension
        return Dense(layout, Matrix.identity(size).submatrix(self._origins(layout), range(size)))


@dataclass(frozen=True, eq=False)
class Shift(Permutation):
    """Σ |i − f(o), o⟩⟨i, o|, which takes the process function f to |0…0⟩⟨0…0| ⊗ 1."""

    rule: np.ndarray
    """``rule[k][o_A, o_B, …]`` is the input of agent k."""

    def _moved(self, digits: np.ndarray, layout: Layout) -> np.ndarray:
        moved = digits.copy()
        for table, wire in zip(self.rule, layout.inputs, strict=True):
            moved[wire] = (digits[wire] - table[tuple(digits[1::2])]) % layout.dims[wire]
        return moved


@dataclass(frozen=True)
class Control:
    """The digit (value // stride) % size of a wire: all of it, or one of its two parts."""

    wire: int
    size: int
    stride: int = 1

    def of(self, digits: np.ndarray) -> np.ndarray:
        return digits[self.wire] // self.stride % self.size


@dataclass(frozen=True)
class Exchange(Permutation):
    """Agents change places, in a way that depends on a control that stays where it is."""

    control: Control
    arrangements: tuple[Order, ...]
    """For each value of the control: place k is taken by the agent ``arrangement[k]``."""

    def _moved(self, digits: np.ndarray, layout: Layout) -> np.ndarray:
        moved = digits.copy()
        for value, arrangement in enumerate(self.arrangements):
            chosen = self.control.of(digits) == value
            moved[:, chosen] = digits[list(wires_of(arrangement))][:, chosen]
        return moved


def transpositions(arrangement: Order) -> list[tuple[int, int]]:
    """Swaps of two places, first swap first, that give the arrangement."""
    held, swaps = list(range(len(arrangement))), []
    for place, agent in enumerate(arrangement):
        other = inverse_permutation(held)[agent]
        if other != place:
            held[place], held[other] = held[other], held[place]
            swaps.append((place, other))
    return swaps


@dataclass(frozen=True, eq=False)
class Local:
    """A tensor product of one matrix on each wire. Wires that are left out carry the identity."""

    matrices: dict[int, Matrix]

    def __post_init__(self) -> None:
        if not all(matrix.is_unitary() for matrix in self.matrices.values()):
            raise ArithmeticError("A local matrix is not unitary.")

    def apply(self, w: Operator) -> Operator:
        return w.to_dense().conjugated_by(self.operator(w.layout))

    def operator(self, layout: Layout) -> Dense:
        factors = (self.matrices.get(wire) or Matrix.identity(size) for wire, size in enumerate(layout.dims))
        return Dense(layout, kron(factors))


Step: TypeAlias = Rotation | Shift | Exchange | Local | Circuit


@dataclass(frozen=True)
class Product:
    """First step first."""

    steps: tuple[Step, ...]

    def apply(self, w: Operator) -> Operator:
        """U W U†."""
        for step in self.steps:
            w = step.apply(w)
        return w

    def operator(self, layout: Layout) -> Operator:
        factors: list[Operator] = [step.operator(layout) for step in self.steps]
        return reduce(lambda earlier, later: later @ earlier, factors or [WeylSum.identity(layout)])
