"""A superinstrument or tester: positive operators, one for each outcome, that add up to a process."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple

from ..core.verdicts import Answer
from ..numeric.accuracy.tolerance import all_of
from ..symbolic import spectrum
from .process import Process

_LISTED = 4


class Positivity(NamedTuple):
    """Of one element."""

    answer: Answer
    smallest_eigenvalue: float | None
    """``None`` if the element is not Hermitian."""


def _positivity(element: Process) -> Positivity:
    if element.exact:
        if not element.operator.is_hermitian():
            return Positivity(Answer.NO, None)
        found = spectrum(element.operator)
        return Positivity(Answer.of(found.is_positive()), float(found.levels[-1].root))
    measured = element._measured
    if measured.hermiticity.answer is not Answer.YES:
        return Positivity(all_of([measured.hermiticity.answer, measured.positivity.answer]), None)
    return Positivity(measured.positivity.answer, float(measured.eigenvalues[-1]))


def _fault(number: int, found: Positivity) -> str:
    value = found.smallest_eigenvalue
    if found.answer is Answer.NO:
        what = "is not Hermitian" if value is None else f"has the negative eigenvalue {value:.6g}"
    else:
        what = "may not be positive" + ("" if value is None else f": its smallest eigenvalue is {value:.3g}")
    return f"Element {number} {what}."


@dataclass(frozen=True, eq=False, repr=False)
class Superinstrument(Process):
    """What ``load`` returns for a stack. As a ``Process`` it is the sum of its elements. It need not be valid."""

    elements: tuple[Process, ...] = field(default=(), kw_only=True)
    """One for each outcome, on the layout of the sum. They are all exact, or all floating point."""

    @classmethod
    def _of(cls, total: Process, elements: tuple[Process, ...]) -> "Superinstrument":
        return cls(**{item.name: getattr(total, item.name) for item in fields(Process)}, elements=elements)

    @property
    def _sum(self) -> Process:
        return Process(**{item.name: getattr(self, item.name) for item in fields(Process)})

    @property
    def parameters(self) -> list[str]:
        return sorted({name for element in self.elements for name in element.parameters})

    @cached_property
    def _positivities(self) -> list[Positivity]:
        return [_positivity(element) for element in self.elements]

    @property
    def positive(self) -> Answer:
        """Whether every element is positive. It is a superinstrument if, besides, the sum is a process."""
        return all_of(found.answer for found in self._positivities)

    def _faults(self) -> list[str]:
        """A sentence for each element that is not surely positive, the sure failures first."""
        failing = [(k, found) for k, found in enumerate(self._positivities, 1) if found.answer is not Answer.YES]
        failing.sort(key=lambda item: item[1].answer is not Answer.NO)
        listed = [_fault(*item) for item in failing[:_LISTED]]
        return listed + [f"So it is for {len(failing) - _LISTED} more."] * (len(failing) > _LISTED)

    def _json(self) -> dict[str, Any]:
        elements = [
            {"positive": found.answer, "smallest_eigenvalue": found.smallest_eigenvalue} for found in self._positivities
        ]
        return super()._json() | {"elements": elements}

    def __repr__(self) -> str:
        return f"<Superinstrument of {len(self.elements)} elements: {self._heading()[0]}>"


def changed(process: Process, change: Callable[[Process], Process]) -> Process:
    """A change to an operator, made to each element too if it has any."""
    if not isinstance(process, Superinstrument):
        return change(process)
    return Superinstrument._of(change(process._sum), tuple(map(change, process.elements)))
