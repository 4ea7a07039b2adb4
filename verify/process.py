"""An operator with its layout, as it was read.

``Process`` has only the members that users are promised. The rest of the package reaches the operator through
``backend_of``, and uses the other functions here.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ..core import limits
from ..core.errors import LimitError
from ..core.layout import Layout
from ..symbolic import Operator, sympy_types
from ..symbolic.operators.conversions import qutip_operator
from .backends import Backend, Exact
from .writing.latex.notebooks import typeset
from .writing.operator_text import family_text

_LISTED_AGENTS = 8
_LARGEST_TYPESET_ARRAY = 256


@dataclass(frozen=True, eq=False)
class Process:
    """What ``load`` returns: exact, an exact family, or floating point. It need not be a valid process."""

    _backend: Backend
    notes: tuple[str, ...] = ()
    """How the source was read, where that was not plain."""

    @property
    def layout(self) -> Layout:
        return self._backend.layout

    @property
    def exact(self) -> bool:
        return isinstance(self._backend, Exact)

    @property
    def tolerance(self) -> float | None:
        """A bound on the error of floating-point input, in Frobenius norm."""
        return self._backend.tolerance

    @property
    def parameters(self) -> list[str]:
        return self._backend.parameters

    @property
    def operator(self) -> Operator:
        """The exact operator, for the functions of ``causalspec.symbolic``."""
        return self._backend.operator

    def to_numpy(self) -> np.ndarray:
        return self._backend.array.copy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return np.array(self._backend.array, dtype=dtype)

    def to_sympy(self) -> "sympy_types.Matrix":
        """Exact for exact input, with a real symbol for each parameter."""
        limits.EXACT_DIMENSION.check(self.layout.dimension)
        return self._backend.to_sympy()

    def to_qutip(self) -> Any:
        """A ``Qobj`` with one factor for each wire of dimension above 1."""
        return qutip_operator(self.to_numpy(), self.layout.dims)

    def _json(self) -> dict[str, Any]:
        rationalized = self._backend.rationalized
        return {
            "exact": self.exact,
            "dims": list(self.layout.dims),
            "agents": list(self.layout.names),
            "tolerance": self.tolerance,
            "notes": list(self.notes),
            "rationalized": rationalized and rationalized._asdict(),
        }

    def __str__(self) -> str:
        return as_text(self) if self.exact else repr(self)

    def __repr__(self) -> str:
        return f"<Process: {heading(self)[0]}>"

    def _repr_latex_(self) -> str | None:
        with suppress(LimitError):
            if self.exact or self.layout.dimension <= _LARGEST_TYPESET_ARRAY:
                display = self._backend.display()
                has_notes = self.notes and display.for_notebook
                return typeset("\n".join(self.notes), display) if has_notes else display.for_notebook
        return None


P = TypeVar("P", bound=Process)


def backend_of(process: Process) -> Backend:
    return process._backend


def with_backend(process: P, backend: Backend) -> P:
    """Another operator, with the same notes."""
    return replace(process, _backend=backend)


def noted(process: P, *notes: str) -> P:
    return replace(process, notes=(*process.notes, *notes)) if notes else process


def as_text(process: Process) -> str:
    """An expression that ``load`` reads back. Floating-point data is rounded."""
    return family_text(process._backend.family, process.layout)


def heading(process: Process) -> list[str]:
    """The first lines of a printed result: what was read, and then the notes."""
    names, dims = process.layout.names, ",".join(map(str, process.layout.dims))
    shown = names if len(names) <= _LISTED_AGENTS else (*names[:2], "…", names[-1])
    return [f"{process._backend.kind}; agents {', '.join(shown)}; dims {dims}.", *process.notes]


def input_json(process: Process) -> dict[str, Any]:
    """The keys about the input, which every result's JSON has."""
    return process._json()
