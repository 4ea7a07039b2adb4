"""The three conditions on the Choi matrix of a channel, tested exactly.

A transpose changes none of them, so only the place of the input and the trace are matters of convention.
"""

from collections.abc import Sequence
from math import prod
from typing import Literal, NamedTuple

from .....symbolic import Matrix, Operator, spectrum
from .....symbolic.linear_algebra import tensors
from .....symbolic.linear_algebra.positivity import is_positive
from .....symbolic.linear_algebra.spectra import in_radicals

Condition = Literal["hermitian", "positive", "trace preserving"]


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


def broken_exactly(matrix: Matrix, conventions: Sequence[Marginal]) -> Condition | None:
    """The first condition that fails, if one does."""

    def has(marginal: Marginal) -> bool:
        traced = tensors.partial_trace(matrix, marginal.dims, marginal.outputs)
        return traced == Matrix.identity(marginal.size) / marginal.divisor

    if matrix != matrix.dagger():
        return "hermitian"
    if not is_positive(matrix):
        return "positive"
    return None if any(map(has, conventions)) else "trace preserving"


def why_not(condition: Condition, operator: Operator, place: str | None) -> str:
    if condition == "hermitian":
        return "It is not Hermitian."
    if condition == "positive":
        level = spectrum((operator + operator.dagger()) / 2).levels[-1]
        lowest = in_radicals(level) or f"≈ {float(level.root):.6g}"
        return f"It has the eigenvalue {lowest}, so the map is not completely positive."
    trace = operator.to_dense().matrix.trace()
    fault = f"Its trace is {trace}, and tracing out the output does not leave the identity that the text needs."
    return f"{fault} The text puts the input {place}." if place else fault
