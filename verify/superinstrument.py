"""A superinstrument or tester: positive operators, one for each outcome, that add up to a process."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..core.verdicts import Answer
from ..numeric.accuracy.tolerance import all_of
from .backends import Positivity
from .process import Process, backend_of, heading

_LISTED = 4


class SumNote(str):
    """The note that an operator is the sum of a stack, with the verdict on its elements."""


@dataclass(frozen=True, eq=False, repr=False)
class Superinstrument(Process):
    """What ``load`` returns for a stack. As a ``Process`` it is the sum of its elements. It need not be valid."""

    elements: tuple[Process, ...] = field(default=(), kw_only=True)
    """One for each outcome, on the layout of the sum. They are all exact, or all floating point."""

    @property
    def parameters(self) -> list[str]:
        return sorted({name for element in self.elements for name in element.parameters})

    @property
    def positive(self) -> Answer:
        """Whether every element is positive. It is a superinstrument if, besides, the sum is a process."""
        return all_of(found.answer for found in _positivities(self))

    def _json(self) -> dict[str, Any]:
        elements = [{"positive": answer, "smallest_eigenvalue": value} for answer, value in _positivities(self)]
        return super()._json() | {"elements": elements}

    def __repr__(self) -> str:
        return f"<Superinstrument of {len(self.elements)} elements: {heading(self)[0]}>"


def stack_of(total: Process, elements: Sequence[Process]) -> Superinstrument:
    return Superinstrument(backend_of(total), total.notes, elements=tuple(elements))


def sum_of(process: Process) -> Process:
    """Without its elements, if it has any."""
    return Process(backend_of(process), process.notes)


def elements_of(process: Process) -> Sequence[Process]:
    """A process is a stack of one."""
    return process.elements if isinstance(process, Superinstrument) else [process]


def changed(process: Process, change: Callable[[Process], Process]) -> Process:
    """A change to an operator, made to each element too if it has any."""
    if not isinstance(process, Superinstrument):
        return change(process)
    return stack_of(change(sum_of(process)), [change(element) for element in process.elements])


def _positivities(stack: Superinstrument) -> list[Positivity]:
    return [backend_of(element).positivity for element in stack.elements]


def _fault(number: int, found: Positivity) -> str:
    value = found.smallest_eigenvalue
    if found.answer is Answer.NO:
        what = "is not Hermitian" if value is None else f"has the negative eigenvalue {value:.6g}"
    else:
        what = "may not be positive" + ("" if value is None else f": its smallest eigenvalue is {value:.3g}")
    return f"Element {number} {what}."


def element_faults(stack: Superinstrument) -> list[str]:
    """A sentence for each element that is not surely positive, the sure failures first."""
    failing = [(k, found) for k, found in enumerate(_positivities(stack), 1) if found.answer is not Answer.YES]
    failing.sort(key=lambda item: item[1].answer is not Answer.NO)
    listed = [_fault(*item) for item in failing[:_LISTED]]
    if len(failing) > _LISTED:
        listed.append(f"So it is for {len(failing) - _LISTED} more.")
    return listed
