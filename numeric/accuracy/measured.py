"""The causal questions about a floating-point operator, each answered by a figure beside its allowance."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ...core.layout import Layout, Order
from ...core.verdicts import Answer
from ..causality.ordering import MeasuredSpectrum
from ..causality.sectors import Sectors
from ..linear_algebra.arrays import hermitian_part, hermiticity_defect
from ..workers import blas
from .error_bounds import Accuracy, vanishing
from .tolerance import Figure, all_of

Signal = tuple[int, tuple[int, ...]]
"""A sender, and the agents whose joint statistics it changes."""


def _antihermitian_part(matrix: np.ndarray) -> np.ndarray:
    return matrix - hermitian_part(matrix)


@dataclass(frozen=True)
class Measured:
    """Each figure is computed once, so that all commands give one answer."""

    matrix: np.ndarray
    layout: Layout
    accuracy: Accuracy

    def __post_init__(self) -> None:
        blas.expect(len(self.matrix))

    @cached_property
    def norm(self) -> float:
        return float(np.linalg.norm(self.matrix))

    @property
    def typical_eigenvalue(self) -> float:
        return self.norm / len(self.matrix) ** 0.5

    @cached_property
    def hermiticity(self) -> Figure:
        residual = partial(_antihermitian_part, self.matrix)
        return vanishing(hermiticity_defect(self.matrix), residual, _antihermitian_part, [self.accuracy], self.norm)

    @property
    def hermitian(self) -> np.ndarray:
        return hermitian_part(self.matrix) if self.hermiticity.deviation else self.matrix

    @cached_property
    def eigenvalues(self) -> np.ndarray:
        """Of the Hermitian part, largest first."""
        return np.linalg.eigvalsh(self.hermitian)[::-1]

    @cached_property
    def positivity(self) -> Figure:
        least, allowance = float(self.eigenvalues[-1]), self.accuracy.eigenvalue
        # What is positive by more than the allowance stays so, however coarse the digits.
        doubt = self.accuracy.doubt(allowance.explained - max(least, 0), self.typical_eigenvalue)
        rounding_decides = self.accuracy.floor.explained < -least <= allowance.ceiling
        if self.accuracy.rounding is None or not rounding_decides:
            return Figure(max(0.0, -least), allowance, doubt)
        # Rounding reaches an eigenvector only through the entries that it lives on.
        values, vectors = np.linalg.eigh(self.hermitian)
        negative = max(1, int((values < -self.accuracy.floor.explained).sum()))
        allowances = self.accuracy.expectations(vectors[:, :negative])
        figures = [Figure(-float(value), own, doubt) for value, own in zip(values, allowances, strict=False)]
        answer = all_of(figure.answer for figure in figures)
        return next(figure for figure in figures if figure.answer is answer)

    @cached_property
    def trace(self) -> Figure:
        wanted, allowance = self.layout.output_dimension, self.accuracy.trace
        deviation = float(abs(np.trace(self.matrix) - wanted))
        return Figure(deviation, allowance, self.accuracy.doubt(allowance.explained, wanted))

    @cached_property
    def sectors(self) -> Sectors:
        return Sectors(self.matrix, self.layout)

    def _absent(self, selected: np.ndarray) -> Figure:
        project = partial(self.sectors.project, selected=selected)
        residual = partial(project, self.matrix)
        return vanishing(self.sectors.norm(selected), residual, project, [self.accuracy], self.norm)

    @cached_property
    def forbidden(self) -> Figure:
        return self._absent(self.sectors.forbidden)

    @property
    def conditions(self) -> dict[str, Figure]:
        """Of being a process, by the kind of violation."""
        return {
            "hermiticity": self.hermiticity,
            "positivity": self.positivity,
            "trace": self.trace,
            "forbidden_term": self.forbidden,
        }

    @property
    def valid(self) -> Answer:
        return all_of(figure.answer for figure in self.conditions.values())

    def fits(self, order: Order) -> Figure:
        """The part that this order forbids."""
        return self._absent(self.sectors.outside(order))

    def has_order(self, order: Order) -> Answer:
        return all_of([self.valid, self.fits(order).answer])

    def orders(self, most: int) -> tuple[list[Order], list[Order]]:
        """The orders that it has as a process, and those that are undecided."""
        possible = [] if self.valid is Answer.NO else self.sectors.orders(self.accuracy.frobenius.ceiling, most)
        answers = {order: self.has_order(order) for order in possible}
        sure = [order for order in possible if answers[order] is Answer.YES]
        return sure, [order for order in possible if answers[order] is Answer.UNKNOWN]

    @cached_property
    def signalling(self) -> tuple[list[Signal], list[Signal]]:
        """The signals that are there, and those that are undecided; each with a smallest set of receivers."""
        silent = {(sender, group): self._absent(selected).answer for sender, group, selected in self.sectors.signals()}
        sure = [signal for signal, answer in silent.items() if answer is Answer.NO]
        unsure = [signal for signal, answer in silent.items() if answer is Answer.UNKNOWN]

        def smallest(signals: list[Signal], among: list[Signal]) -> list[Signal]:
            return sorted(
                (sender, group)
                for sender, group in signals
                if not any(other == sender and set(fewer) < set(group) for other, fewer in among)
            )

        return smallest(sure, sure), smallest(unsure, sure + unsure)

    @cached_property
    def spectrum(self) -> MeasuredSpectrum:
        gap = self.accuracy.gap
        doubt = self.accuracy.doubt(self.accuracy.eigenvalue.explained, self.typical_eigenvalue)
        return MeasuredSpectrum(self.eigenvalues, self.positivity, self.trace, gap, doubt)
