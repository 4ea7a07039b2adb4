"""An operator with its layout, as it was read."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import sympy

from ..core import limits
from ..core.errors import InputError, LimitError
from ..core.layout import Layout
from ..numeric.accuracy.error_bounds import Accuracy
from ..numeric.accuracy.measured import Measured
from ..numeric.linear_algebra import pauli
from ..numeric.linear_algebra.arrays import as_hermitian
from ..symbolic import Family, Operator, WeylSum, spectrum
from ..symbolic.operators.conversions import qutip_operator
from .writing.forms.choice import Printer
from .writing.latex.displays import Display
from .writing.latex.notebooks import typeset
from .writing.latex.spectra import SpelledSpectrum, decimal_spectrum, exact_spectrum
from .writing.operator_text import family_text, short_text
from .writing.terms import as_family


@dataclass(frozen=True, eq=False)
class Process:
    """What ``load`` returns: exact, an exact family, or floating point. It need not be a valid process."""

    layout: Layout
    _content: Operator | Family[Operator] | np.ndarray = field(repr=False)
    notes: tuple[str, ...] = ()
    """How the source was read, where that was not plain."""
    _accuracy: Accuracy | None = None
    """``None`` for exact input."""
    _face_value: Callable[[], Operator] | None = None
    """The written digits as exact numbers, for work beyond double precision."""
    _rationalized: dict[str, Any] | None = None

    def _noted(self, *notes: str) -> Self:
        return replace(self, notes=(*self.notes, *notes)) if notes else self

    @property
    def exact(self) -> bool:
        return not isinstance(self._content, np.ndarray)

    @property
    def tolerance(self) -> float | None:
        """A bound on the error of floating-point input, in Frobenius norm."""
        return self._accuracy and self._accuracy.frobenius.explained

    @cached_property
    def _measured(self) -> Measured:
        return Measured(self._array, self.layout, self._accuracy or Accuracy.of_exact(self._array))

    @property
    def parameters(self) -> list[str]:
        return self._content.parameters if isinstance(self._content, Family) else []

    @property
    def operator(self) -> Operator:
        """The exact operator, for the functions of ``causalspec.symbolic``."""
        if isinstance(self._content, np.ndarray):
            raise InputError("This needs exact input, and the source is floating point. --rationalize makes it exact.")
        if isinstance(self._content, Family):
            names = self.parameters
            raise InputError(f"This needs values for {', '.join(names)}. Give them as in --set {names[0]}=1/2.")
        return self._content

    def to_numpy(self) -> np.ndarray:
        return self._array.copy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return np.array(self._array, dtype=dtype)

    def to_sympy(self) -> sympy.Matrix:
        """Exact for exact input, with a real symbol for each parameter."""
        limits.EXACT_DIMENSION.check(self.layout.dimension)
        if not self.exact:
            return sympy.Matrix(self._array)
        total = sympy.zeros(self.layout.dimension)
        for monomial, operator in self._family.terms.items():
            total += operator.to_dense().matrix.to_sympy() * sympy.Mul(*(sympy.Symbol(n, real=True) for n in monomial))
        return total

    def to_qutip(self) -> Any:
        """A ``Qobj`` with one factor for each wire of dimension above 1."""
        return qutip_operator(self.to_numpy(), self.layout.dims)

    @cached_property
    def _array(self) -> np.ndarray:
        return self._content if isinstance(self._content, np.ndarray) else to_array(self.operator)

    @property
    def _family(self) -> Family[Operator]:
        """What is printed: floating-point data is rounded."""
        return as_family(self._content, self.layout)

    def _short_text(self) -> str | None:
        """For an echo of what was read."""
        return short_text(self._family, self.layout) if self.exact else None

    @cached_property
    def _printer(self) -> Printer:
        if self._accuracy is None:
            return Printer(self.layout, self._content)
        spread = 0.0 if self._accuracy.printed else (self.tolerance or 0.0) / self.layout.dimension
        return Printer(self.layout, self._content, max(1.5 * self._accuracy.entry_error, spread))

    def _display(self, style: str = "auto", name: str = "W", ket: str = "w") -> Display:
        return self._printer.display(style, name, ket)

    def _spectrum_display(self) -> Display:
        return self._spelled_spectrum().rows()

    def _spelled_spectrum(self) -> SpelledSpectrum:
        if self.exact:
            return exact_spectrum(spectrum(self.operator).levels)
        as_hermitian(self._array, tolerance=self.tolerance)
        levels = self._measured.spectrum.levels
        return decimal_spectrum(levels.values, levels.multiplicities)

    def _heading(self) -> list[str]:
        layout = self.layout
        names = ", ".join(layout.names if layout.agents <= 8 else (*layout.names[:2], "…", layout.names[-1]))
        if self._accuracy is None:
            kind = "Exact input"
        elif self._accuracy.printed:
            kind = f"Floating-point input, rounded by up to {self._accuracy.entry_error:.2g}"
        else:
            kind = f"Floating-point input, tolerance {self.tolerance:.2g}"
        return [f"{kind}; agents {names}; dims {','.join(map(str, layout.dims))}.", *self.notes]

    def _json(self) -> dict[str, Any]:
        layout = self.layout
        described = {"exact": self.exact, "dims": list(layout.dims), "agents": list(layout.names)}
        return described | {"tolerance": self.tolerance, "notes": list(self.notes), "rationalized": self._rationalized}

    def __str__(self) -> str:
        return family_text(self._family, self.layout) if self.exact else repr(self)

    def __repr__(self) -> str:
        return f"<Process: {self._heading()[0]}>"

    def _repr_latex_(self) -> str | None:
        with suppress(LimitError):
            if self.exact or self.layout.dimension <= 256:
                display = self._display()
                has_notes = self.notes and display.for_notebook
                return typeset("\n".join(self.notes), display) if has_notes else display.for_notebook
        return None


def to_array(operator: Operator) -> np.ndarray:
    layout = operator.layout
    limits.NUMERIC_DIMENSION.check(layout.dimension)
    if isinstance(operator, WeylSum) and layout.all_qubits and operator and layout.dimension > 1:
        array = pauli.from_terms({name: complex(value) for name, value in operator.spelled().items()})
    else:
        array = operator.to_dense().matrix.to_numpy()
    return array if np.imag(array).any() else np.ascontiguousarray(np.real(array))
