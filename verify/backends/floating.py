"""An operator in floating point. Each answer weighs a deviation against the data's accuracy."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ...core.errors import InputError
from ...core.layout import Layout, Order
from ...core.verdicts import Answer
from ...numeric.accuracy.error_bounds import Accuracy
from ...numeric.accuracy.measured import Measured
from ...numeric.accuracy.tolerance import all_of
from ...numeric.linear_algebra import maps
from ...numeric.linear_algebra.arrays import as_hermitian
from ...symbolic import Family, Operator, sympy_types
from ..writing.terms import as_family
from .exact import Exact
from .interface import Backend, Part, Positivity

if TYPE_CHECKING:
    from ..writing.forms.choice import Printer
    from ..writing.latex.spectra import SpelledSpectrum

_ORDERS_TRIED = 24


@dataclass(frozen=True, eq=False)
class Floating(Backend):
    layout: Layout
    matrix: np.ndarray = field(repr=False)
    accuracy: Accuracy
    face_value: Callable[[], Operator] | None = None
    """The written digits as exact numbers, for work beyond double precision."""

    @classmethod
    def of_doubles(cls, layout: Layout, matrix: np.ndarray) -> Self:
        return cls(layout, matrix, Accuracy.of_doubles(matrix))

    @property
    def operator(self) -> Operator:
        raise InputError("This needs exact input, and the source is floating point. --rationalize makes it exact.")

    @cached_property
    def array(self) -> np.ndarray:
        return self.matrix

    @cached_property
    def measured(self) -> Measured:
        return Measured(self.matrix, self.layout, self.accuracy)

    @property
    def family(self) -> Family[Operator]:
        return as_family(self.matrix, self.layout)

    @property
    def tolerance(self) -> float:
        return self.accuracy.frobenius.explained

    def to_sympy(self) -> "sympy_types.Matrix":
        import sympy

        return sympy.Matrix(self.matrix)

    @property
    def hermitian(self) -> Answer:
        return self.measured.hermiticity.answer

    @cached_property
    def positivity(self) -> Positivity:
        answer = self.measured.positivity.answer
        if self.hermitian is not Answer.YES:
            return Positivity(all_of([self.hermitian, answer]), None)
        return Positivity(answer, float(self.measured.eigenvalues[-1]))

    @cached_property
    def valid(self) -> Answer:
        return self.measured.valid

    def faults(self) -> list[str]:
        if self.valid is Answer.YES:
            return []
        figures = self.measured.conditions.items()
        return [f"The {kind} check is off by {figure}." for kind, figure in figures if figure.answer is self.valid]

    def first_orders(self) -> tuple[list[Order], list[Order]]:
        return self.measured.orders(_ORDERS_TRIED)

    def _part(self, sectors: np.ndarray) -> Part:
        measured = self.measured
        terms, norm = measured.sectors.project(measured.hermitian, sectors), measured._absent(sectors)
        return Part(norm.answer, Floating.of_doubles(self.layout, -terms), norm)

    def part_outside(self, order: Order) -> Part:
        return self._part(self.measured.sectors.outside(order))

    def part_touching(self, some: Sequence[int], none: Sequence[int]) -> Part:
        touches = self.measured.sectors.touches
        return self._part(np.asarray(touches[list(some)].any(axis=0) & ~touches[list(none)].any(axis=0)))

    def on(self, layout: Layout) -> Self:
        return replace(self, layout=layout)

    def permuted(self, stored: Layout, order: Sequence[int], layout: Layout) -> Self:
        matrix = maps.permute(self.matrix, stored.dims, order)
        return type(self)(layout, matrix, self.accuracy.permuted(stored.dims, order))

    def grouped(self, groups: Sequence[Any]) -> Self:
        layout = self.layout
        matrix = maps.group_agents(self.matrix, layout, groups)
        accuracy = self.accuracy.permuted(layout.dims, layout.grouped_wires(groups))
        return type(self)(layout.grouped(groups), matrix, accuracy)

    def transposed(self, wires: Sequence[int]) -> Self:
        layout, written = self.layout, self.face_value
        matrix = maps.partial_transpose(self.matrix, layout.dims, wires)
        face_value = written and (lambda: Exact(layout, written()).transposed(wires).operator)
        return type(self)(layout, matrix, self.accuracy.transposed(layout.dims, wires), face_value)

    def scaled(self, factor: Any) -> Self:
        return type(self)(self.layout, self.matrix * factor, self.accuracy.scaled(factor))

    @property
    def kind(self) -> str:
        if self.accuracy.printed:
            return f"Floating-point input, rounded by up to {self.accuracy.entry_error:.2g}"
        return f"Floating-point input, tolerance {self.tolerance:.2g}"

    @cached_property
    def printer(self) -> "Printer":
        # Data that was not rounded to printed digits has its tolerance spread evenly over the entries.
        from ..writing.forms.choice import Printer

        spread = 0.0 if self.accuracy.printed else self.tolerance / self.layout.dimension
        return Printer(self.layout, self.matrix, max(1.5 * self.accuracy.entry_error, spread))

    def spelled_spectrum(self) -> "SpelledSpectrum":
        from ..writing.latex.spectra import decimal_spectrum

        as_hermitian(self.matrix, tolerance=self.tolerance)  # It refuses any other matrix.
        levels = self.measured.spectrum.levels
        return decimal_spectrum(levels.values, levels.multiplicities)
