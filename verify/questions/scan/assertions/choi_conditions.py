"""The three conditions on the Choi matrix of a channel, tested exactly or within the rounding of its decimals."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import prod
from typing import Literal, NamedTuple

import numpy as np

from .....core.errors import InputError
from .....numeric.linear_algebra import maps
from .....symbolic import Family, Matrix, Operator
from .....symbolic.linear_algebra import tensors
from .....symbolic.linear_algebra.positivity import is_positive
from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.rounded_sides import finest_unit, nudges_for

Condition = Literal["hermitian", "positive", "trace preserving"]

_BELOW, _ABOVE = 0.5, 0.999
"""A decimal was rounded or cut off, so the true one lies from half a unit below it to under one above."""
_NOISE = 1e-13
"""Of computing in floats, here or in the program that printed the entries."""


class Marginal(NamedTuple):
    """One convention: tracing out all but the inputs leaves 𝟙 / divisor."""

    dims: tuple[int, ...]
    inputs: tuple[int, ...]
    divisor: int

    @property
    def outputs(self) -> list[int]:
        return [factor for factor in range(len(self.dims)) if factor not in self.inputs]

    @property
    def size(self) -> int:
        return prod(self.dims[factor] for factor in self.inputs)


@dataclass(frozen=True)
class ExactChoi:
    matrix: Matrix

    def is_hermitian(self) -> bool:
        return self.matrix == self.matrix.dagger()

    def is_positive(self) -> bool:
        return is_positive(self.matrix)

    def has(self, marginal: Marginal) -> bool:
        traced = tensors.partial_trace(self.matrix, marginal.dims, marginal.outputs)
        return traced == Matrix.identity(marginal.size) / marginal.divisor


@dataclass(frozen=True)
class RoundedChoi:
    """The matrices whose entries lie within ``radius`` of ``centre``. A test fails only if all of them fail it."""

    centre: np.ndarray
    radius: np.ndarray
    """Its real part bounds the errors of the real parts, and its imaginary part those of the imaginary parts."""

    def is_hermitian(self) -> bool:
        return _is_within(self.centre - self.centre.conj().T, self.radius + self.radius.T)

    def is_positive(self) -> bool:
        """For each eigenvector v of the centre, some errors must be able to lift ⟨v|J|v⟩ to zero."""
        values, vectors = np.linalg.eigh((self.centre + self.centre.conj().T) / 2)
        for value, vector in zip(values, vectors.T, strict=True):
            weights = _sizes(np.outer(vector.conj(), vector))
            lift = np.sum(np.real(weights) * np.real(self.radius) + np.imag(weights) * np.imag(self.radius))
            if value + lift < -_NOISE:
                return False
        return True

    def has(self, marginal: Marginal) -> bool:
        centre, radius = (
            maps.partial_trace(each, marginal.dims, marginal.outputs) for each in (self.centre, self.radius)
        )
        return _is_within(centre - np.eye(marginal.size) / marginal.divisor, radius)

    def with_every_entry_off_by(self, error: float) -> "RoundedChoi":
        return replace(
            self, radius=np.maximum(np.real(self.radius), error) + 1j * np.maximum(np.imag(self.radius), error)
        )


def _sizes(matrix: np.ndarray) -> np.ndarray:
    return np.abs(np.real(matrix)) + 1j * np.abs(np.imag(matrix))


def _is_within(miss: np.ndarray, radius: np.ndarray) -> bool:
    excess = _sizes(miss) - radius
    return bool(max(np.real(excess).max(), np.imag(excess).max()) <= _NOISE)


def _entries(family: Family[Operator], size: int) -> np.ndarray:
    constant = family.terms.get(())
    return np.zeros((size, size)) if constant is None else constant.to_dense().matrix.to_numpy()


def rounded(reading: WrittenOperator, decimals: Sequence[str]) -> tuple[RoundedChoi, RoundedChoi]:
    """What it stands for if these decimals were rounded, and if entries such as 0 and 1 were rounded too.

    Each decimal is moved and the formula read again, so that a prefactor or a sum weighs it as it should.
    """
    size, all_nudges = reading.layout.dimension, nudges_for(" ".join(decimals))
    centre, radius = _entries(reading.family, size), np.zeros((size, size), complex)
    for nudges in all_nudges:
        with suppress(InputError):  # As when the move lands on a pole.
            move = _entries(reading.nudged(nudges) - reading.family, size) if reading.nudged else 0 * radius
            centre = centre + move * (_ABOVE - _BELOW) / 2
            radius = radius + _sizes(move) * (_ABOVE + _BELOW) / 2
    as_written = RoundedChoi(centre, radius)
    return as_written, as_written.with_every_entry_off_by(finest_unit(all_nudges) / 2)


def broken_condition(choi: ExactChoi | RoundedChoi, conventions: Iterable[Marginal]) -> Condition | None:
    """The first. A transpose changes none of them."""
    if not choi.is_hermitian():
        return "hermitian"
    if not choi.is_positive():
        return "positive"
    return None if any(map(choi.has, conventions)) else "trace preserving"
