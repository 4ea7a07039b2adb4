"""What ``order`` found, as data, text and LaTeX."""

import textwrap
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from ....core.errors import InputError, LimitError
from ....core.verdicts import Answer
from ...process import Process, backend_of, heading, input_json
from ...writing.columns import sections
from ...writing.latex.displays import Display, headed
from ...writing.latex.notebooks import typeset
from ...writing.latex.operators import order_latex
from ..quantities import Eigenvalue, Quantity, labelled, spectrum_lines
from .unitary import Unitary


@dataclass(frozen=True)
class Ordering:
    """docs/commands.md describes each field."""

    process: Process
    order: list[str]
    group: str
    orderable: Answer
    ground: str
    reason: str
    exact: bool
    """The answer is proved. Otherwise it rests on floating point."""
    twin: Process | None = None
    twin_error: float = 0.0
    """‖U W U† − twin‖, which is 0 unless the twin was rounded from floating point."""
    unitary: Unitary | None = None
    nearest_spectrum: list[Eigenvalue] | None = None
    distance_squared: Quantity | None = None
    observables: list[str] = field(default_factory=list)
    forbidden_norm: float | None = None
    hints: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.orderable)

    @cached_property
    def ordered_process(self) -> str | None:
        """An expression that ``analyze`` reads back."""
        with suppress(LimitError):
            return None if self.twin is None else str(self.twin)
        return None

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        from ....proofs_checks import certificates
        from ....proofs_checks.certificates import steps

        step = steps.orderability(self.process.operator, self.process.layout.order(self.order), self.group)
        return certificates.certificate([step])

    def to_json(self) -> dict[str, Any]:
        plain = ("order", "group", "orderable", "ground", "reason", "exact", "ordered_process", "twin_error")
        return (
            input_json(self.process)
            | {key: getattr(self, key) for key in (*plain, "observables", "forbidden_norm", "hints")}
            | {
                "unitary": self.unitary and self.unitary.to_json(),
                "nearest_spectrum": self.nearest_spectrum and list(map(asdict, self.nearest_spectrum)),
                "distance_squared": self.distance_squared and asdict(self.distance_squared),
            }
        )

    def __str__(self) -> str:
        text = self.ordered_process or ""
        twin = textwrap.wrap(text, 100, break_long_words=False, max_lines=12, placeholder=" … (whole with --json)")
        rounded = [f"Exactly ordered, and within {self.twin_error:.2g} of U W U†."] * bool(self.twin_error)
        unitary = [textwrap.wrap(line, 100, max_lines=12) for line in str(self.unitary or "").split("\n")]
        rows = {
            "Question": [f"Does a {self.group} unitary give the order {' ≺ '.join(self.order)}?"],
            "Answer": [labelled(self.orderable, self.exact), *textwrap.wrap(self.reason, 100)],
            "Hint": self.hints,
            "U W U†": twin + rounded,
            "U": [line for wrapped in unitary for line in wrapped],
            "Observables": self.observables,
            "Nearest spectrum": spectrum_lines(self.nearest_spectrum or []),
            "δ² to it": [str(self.distance_squared)] * bool(self.distance_squared),
        }
        return "\n".join([*heading(self.process), "", sections(rows)])

    __repr__ = __str__

    def _repr_latex_(self) -> str | None:
        """Formulas stand for the text only where they say as much."""
        with suppress(InputError):
            if self.exact and self.unitary is not None and not self.twin_error and not self.hints:
                display = headed("order", order_latex(self.order)) + self.unitary._display("auto")
                display += self._twin_display("auto")
                if display.for_notebook:
                    return typeset("\n".join(self.process.notes), display) if self.process.notes else display.inline
        return typeset(str(self))

    def _unitary_display(self, style: str) -> Display:
        if self.unitary is None:
            raise InputError(f"There is no ordering unitary to print. {self.reason}")
        return self.unitary._display(style)

    def _twin_display(self, style: str) -> Display:
        if self.twin is None:
            raise InputError(f"There is no ordered twin to print. {self.reason}")
        return backend_of(self.twin).display(style, r"W'" if self.twin_error else r"U W U^\dagger", "v")
