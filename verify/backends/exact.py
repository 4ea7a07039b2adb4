"""An exact operator, or a family of them. Its answers are proved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout, Order
from ...core.verdicts import Answer
from ...numeric.accuracy.error_bounds import Accuracy
from ...numeric.accuracy.measured import Measured
from ...numeric.linear_algebra import pauli
from ...numeric.linear_algebra.maps import partial_transpose
from ...symbolic import Dense, Family, Operator, Spectrum, WeylSum, ordered_part, spectrum, sympy_types
from ...symbolic.causality import validity
from ..writing.operator_text import short_text
from .interface import Backend, Part, Positivity, Rationalized

if TYPE_CHECKING:
    from ..writing.forms.choice import Printer
    from ..writing.latex.spectra import SpelledSpectrum


def to_array(operator: Operator) -> np.ndarray:
    """In doubles, and real if it can be."""
    layout = operator.layout
    limits.NUMERIC_DIMENSION.check(layout.dimension)
    if isinstance(operator, WeylSum) and layout.all_qubits and operator and layout.dimension > 1:
        array = pauli.from_terms({name: complex(value) for name, value in operator.spelled().items()})
    else:
        array = operator.to_dense().matrix.to_numpy()
    return array if np.imag(array).any() else np.ascontiguousarray(np.real(array))


@dataclass(frozen=True, eq=False)
class Exact(Backend):
    layout: Layout
    content: Operator | Family[Operator] = field(repr=False)
    origin: Rationalized | None = None
    """Set if it stands for floating-point data."""

    @property
    def operator(self) -> Operator:
        if isinstance(self.content, Family):
            names = self.parameters
            raise InputError(f"This needs values for {', '.join(names)}. Give them as in --set {names[0]}=1/2.")
        return self.content

    @cached_property
    def array(self) -> np.ndarray:
        return to_array(self.operator)

    @cached_property
    def measured(self) -> Measured:
        return Measured(self.array, self.layout, Accuracy.of_exact(self.array))

    @property
    def family(self) -> Family[Operator]:
        return self.content if isinstance(self.content, Family) else Family.constant(self.content)

    @property
    def parameters(self) -> list[str]:
        return self.content.parameters if isinstance(self.content, Family) else []

    @property
    def rationalized(self) -> Rationalized | None:
        return self.origin

    @property
    def is_sum_of_strings(self) -> bool:
        return isinstance(self.content, WeylSum)

    def to_sympy(self) -> "sympy_types.Matrix":
        import sympy

        total = sympy.zeros(self.layout.dimension)
        for monomial, operator in self.family.terms.items():
            symbols = (sympy.Symbol(name, real=True) for name in monomial)
            total += operator.to_dense().matrix.to_sympy() * sympy.Mul(*symbols)
        return total

    @cached_property
    def _spectrum(self) -> Spectrum:
        return spectrum(self.operator)

    @property
    def hermitian(self) -> Answer:
        return Answer.of(self.operator.is_hermitian())

    @cached_property
    def positivity(self) -> Positivity:
        if not self.hermitian:
            return Positivity(Answer.NO, None)
        return Positivity(Answer.of(self._spectrum.is_positive()), float(self._spectrum.levels[-1].root))

    @cached_property
    def valid(self) -> Answer:
        return Answer.of(validity.is_valid(self.operator))

    def faults(self) -> list[str]:
        return [] if self.valid else [violation.message for violation in validity.violations(self.operator)]

    def first_orders(self) -> tuple[list[Order], list[Order]]:
        return validity.support_orders(self.operator, 1), []

    def _part(self, terms: Operator) -> Part:
        return Part(Answer.of(not terms), Exact(self.layout, -terms), None)

    def part_outside(self, order: Order) -> Part:
        return self._part(self.operator - ordered_part(self.operator, order))

    def part_touching(self, some: Sequence[int], none: Sequence[int]) -> Part:
        candidates = self.operator.replace(none)
        return self._part(candidates - candidates.replace(some))

    def _mapped(self, change: Callable[[Operator], Operator]) -> Self:
        content = self.content
        return replace(self, content=content.map(change) if isinstance(content, Family) else change(content))

    def on(self, layout: Layout) -> Self:
        return replace(self, layout=layout, content=self.operator.on(layout))

    def permuted(self, stored: Layout, order: Sequence[int], layout: Layout) -> Self:
        return replace(self, layout=layout, content=self.operator.on(stored).permute(order).on(layout))

    def grouped(self, groups: Sequence[Any]) -> Self:
        return replace(self, layout=self.layout.grouped(groups), content=self.operator.group_agents(groups))

    def transposed(self, wires: Sequence[int]) -> Self:
        swap = partial(partial_transpose, dims=self.layout.dims, factors=wires)
        return self._mapped(lambda w: Dense(self.layout, w.to_dense().matrix.rearranged(swap)))

    def scaled(self, factor: Any) -> Self:
        return self._mapped(lambda w: w * factor)

    @property
    def kind(self) -> str:
        return "Exact input"

    @cached_property
    def printer(self) -> "Printer":
        from ..writing.forms.choice import Printer

        return Printer(self.layout, self.content)

    def spelled_spectrum(self) -> "SpelledSpectrum":
        from ..writing.latex.spectra import exact_spectrum

        return exact_spectrum(self._spectrum.levels)

    def short_text(self) -> str | None:
        return short_text(self.family, self.layout)
