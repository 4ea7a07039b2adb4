"""What can be asked of an operator without knowing whether it is exact."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

import numpy as np

from ...core.layout import Layout, Order
from ...core.verdicts import Answer
from ...numeric.accuracy.measured import Measured
from ...numeric.accuracy.tolerance import Figure
from ...symbolic import Family, Operator, sympy_types
from ..writing.latex.displays import Display

if TYPE_CHECKING:
    from ..writing.forms.choice import Printer
    from ..writing.latex.spectra import SpelledSpectrum

Method = Literal["closed-form", "nearby"]


class Rationalized(NamedTuple):
    """How floating-point data was made exact."""

    method: Method
    distance: float


class Positivity(NamedTuple):
    answer: Answer
    smallest_eigenvalue: float | None
    """``None`` if the operator is not Hermitian."""


class Part(NamedTuple):
    """The terms of an operator that a class of processes forbids."""

    vanishes: Answer
    negated: "Backend"
    """Minus those terms. Members of the class have none, so this is a witness unless it vanishes."""
    norm: Figure | None
    """``None`` for exact input."""


class Backend(ABC):
    """An operator on a layout. It never changes, so each costly answer is computed once."""

    layout: Layout

    # What it holds.

    @property
    @abstractmethod
    def operator(self) -> Operator:
        """Raises ``InputError`` unless it is exact and has no parameters."""

    @cached_property
    @abstractmethod
    def array(self) -> np.ndarray:
        """In doubles. It is shared, so do not write to it."""

    @cached_property
    @abstractmethod
    def measured(self) -> Measured:
        """The array with its accuracy. An exact operator has that of its rounding to doubles."""

    @property
    @abstractmethod
    def family(self) -> Family[Operator]:
        """As a polynomial in its parameters, if any. Floating-point data is rounded, as it is printed."""

    @property
    def parameters(self) -> list[str]:
        return []

    @property
    def tolerance(self) -> float | None:
        return None

    @property
    def rationalized(self) -> Rationalized | None:
        return None

    @property
    def is_sum_of_strings(self) -> bool:
        """Whether it is held as a few Pauli or Weyl strings, and not as a matrix."""
        return False

    @abstractmethod
    def to_sympy(self) -> "sympy_types.Matrix": ...

    # Questions. An exact operator never answers "unknown".

    @property
    @abstractmethod
    def hermitian(self) -> Answer: ...

    @cached_property
    @abstractmethod
    def positivity(self) -> Positivity: ...

    @cached_property
    @abstractmethod
    def valid(self) -> Answer:
        """Whether it is a process."""

    @abstractmethod
    def faults(self) -> list[str]:
        """Why it is not a process, or may not be one. Empty if it is one."""

    @abstractmethod
    def first_orders(self) -> tuple[list[Order], list[Order]]:
        """For a valid process: some orders that it has, if there are any, and some that are undecided."""

    @abstractmethod
    def part_outside(self, order: Order) -> Part:
        """The terms that do not fit this order."""

    @abstractmethod
    def part_touching(self, some: Sequence[int], none: Sequence[int]) -> Part:
        """The terms that touch at least one wire of ``some``, and no wire of ``none``."""

    # Changes. Each returns a new operator of the same kind.

    @abstractmethod
    def on(self, layout: Layout) -> Self:
        """The same matrix, with other wires."""

    @abstractmethod
    def permuted(self, stored: Layout, order: Sequence[int], layout: Layout) -> Self:
        """Read as a matrix on the wires of ``stored``, with those put in this order, and then placed on ``layout``."""

    @abstractmethod
    def grouped(self, groups: Sequence[Any]) -> Self:
        """With each group of agents merged into one."""

    @abstractmethod
    def transposed(self, wires: Sequence[int]) -> Self: ...

    @abstractmethod
    def scaled(self, factor: Any) -> Self:
        """By a ``Number`` if it is exact, and by a float if not."""

    # Printing.

    @property
    @abstractmethod
    def kind(self) -> str:
        """As in "Exact input"."""

    @cached_property
    @abstractmethod
    def printer(self) -> "Printer": ...

    @abstractmethod
    def spelled_spectrum(self) -> "SpelledSpectrum": ...

    def short_text(self) -> str | None:
        """For an echo of what was read."""
        return None

    def display(self, style: str = "auto", name: str = "W", ket: str = "w") -> Display:
        return self.printer.display(style, name, ket)
