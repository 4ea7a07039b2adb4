"""From the elements of a stack to a ``Superinstrument``."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import add

import numpy as np

from .....core.errors import InputError
from .....core.verdicts import Answer
from .....numeric.accuracy.error_bounds import Accuracy
from ....backends import Floating
from ....process import Process, backend_of
from ....superinstrument import SumNote, Superinstrument, element_faults, stack_of
from ...options import Options
from .processes import as_floats, from_family


def _exact_sum(elements: Sequence[Process]) -> Process:
    families = [backend_of(element).family for element in elements]
    return from_family(elements[0].layout, reduce(add, families))


def _in_floats(element: Process) -> Floating:
    backend = backend_of(element)
    return backend if isinstance(backend, Floating) else _in_floats(as_floats(element))


def _floating_stack(elements: Sequence[Process]) -> tuple[Process, list[Process]]:
    parts = [_in_floats(element) for element in elements]
    matrix = reduce(np.add, (part.array for part in parts))
    accuracy = Accuracy.of_sum(matrix, [part.accuracy for part in parts])
    faces = [part.face_value for part in parts if part.face_value is not None]
    face_value = (lambda: reduce(add, (face() for face in faces))) if len(faces) == len(parts) else None
    total = Floating(parts[0].layout, matrix, accuracy, face_value)
    # A solver's error is on the scale of the whole, also in an element that is almost zero.
    shared = {"floor": accuracy.floor, "least_scale": total.measured.typical_eigenvalue}
    widened = [replace(part, accuracy=replace(part.accuracy, **shared)) for part in parts]
    return Process(total), [Process(part, element.notes) for part, element in zip(widened, elements, strict=True)]


def require_sum(count: int, first: str, options: Options) -> None:
    """``first`` is the index that picks the first element."""
    if count > 1 and not options.sum:
        name = (options.variable or "")[:60]
        raise InputError(
            f"This is a stack of {count} operators. --sum reads it as a superinstrument or tester, and adds it up; "
            f'--variable "{name}{first}" picks the first alone.'
        )


def from_elements(elements: Sequence[Process]) -> Process:
    """Exact if every element is. A stack of one is that operator."""
    if len(elements) == 1:
        return elements[0]
    if len({element.layout for element in elements}) > 1:
        raise InputError("The elements of the stack have different dims.")
    if all(element.exact for element in elements):
        total = _exact_sum(elements)
    else:
        total, elements = _floating_stack(elements)
    notes = dict.fromkeys(note for element in elements for note in element.notes)
    return stack_of(replace(total, notes=tuple(notes)), tuple(elements))


def with_verdict_on_elements(stack: Superinstrument) -> Superinstrument:
    """Every command shows the notes, so none can speak of the sum and hide a negative element."""
    if names := stack.parameters:
        raise InputError(f"A stack needs values for {', '.join(names)}. Give them as in --set {names[0]}=1/2.")
    count = len(stack.elements)
    if stack.positive is Answer.YES:
        note = f"This is the sum of a stack of {count} elements, each of them positive."
    else:
        verdict = "is no" if stack.positive is Answer.NO else "may be no"
        opening = f"This is the sum of a stack of {count} that {verdict} superinstrument."
        note = " ".join([opening, *element_faults(stack)])
    others = [other for other in stack.notes if not isinstance(other, SumNote)]
    return replace(stack, notes=(*others, SumNote(note)))
