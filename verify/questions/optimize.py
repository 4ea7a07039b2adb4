"""``optimize``: the greatest Σ_r tr(Ω_r W_r) over each class."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import Any, Unpack

from ...core import limits
from ...core.budget import Budget, Watcher
from ...core.cones import Roles, chosen_classes
from ...core.errors import InputError
from ...core.layout import OrderLike
from ...core.options import without_effect
from ...numeric.accuracy.tolerance import Allowance
from ...numeric.linear_algebra.arrays import hermitian_part
from ...proofs_checks.certificates import class_steps
from ..process import Process, backend_of, noted
from ..reading.arrays.assembly.stacks import from_elements
from ..reading.options import Reading
from ..reading.several_sources import read_each
from ..reading.sources import load_with
from ..superinstrument import SumNote, elements_of
from .classes.optima import Optima, Task
from .classes.solving import enough, solve


def _is_hermitian(element: Process) -> bool:
    """Coarse digits are no objection here: they widen the allowance of the score."""
    if element.exact:
        return element.operator.is_hermitian()
    figure = backend_of(element).measured.hermiticity
    return figure.deviation <= figure.allowance.explained


def objective_task(sources: Sequence[Process], order: OrderLike) -> Task:
    """Each source is an objective, or a stack of them."""
    given = [element for source in sources for element in elements_of(source)]
    if not given:
        raise InputError("Give an objective for each outcome.")
    origins = [backend_of(each).rationalized for each in [*sources, *given]]
    if any(origin and origin.method == "nearby" for origin in origins):
        raise InputError("rationalize found no closed form for the objective. Drop it.")
    layout = given[0].layout
    if any(element.layout != layout for element in given):
        raise InputError("The objectives need the same dims and names. Give --dims.")
    limits.SDP_DIMENSION.check(layout.dimension)
    for number, element in enumerate(given, 1):
        if not _is_hermitian(element):
            raise InputError(f"Objective {number} is not Hermitian, so its score is not a real number.")
    # What is said of a stack as a superinstrument does not concern objectives.
    notes = dict.fromkeys(note for source in sources for note in source.notes if not isinstance(note, SumNote))
    whole = from_elements(given)
    header = replace(elements_of(whole)[0], notes=tuple(notes))
    roles = Roles(layout, layout.order(order))
    title = f"The greatest Σ tr(Ω_r W_r), with {len(given)} outcome{'s' * (len(given) > 1)}."
    if whole.exact:
        operators = [element.operator for element in given]
        step = partial(class_steps.optimum, "optimum", operators, {"order": roles.order})
        return Task(header, title, roles, [w.to_dense().matrix for w in operators], step=step)
    errors = [backend_of(element).measured.accuracy.eigenvalue for element in elements_of(whole)]
    worst = Allowance(max(error.explained for error in errors), max(error.ceiling for error in errors))
    arrays = [hermitian_part(backend_of(element).array) for element in elements_of(whole)]
    return Task(header, title, roles, arrays, worst * layout.output_dimension)


def optimize(
    *objectives: Any,
    classes: str | Iterable[str] | None = None,
    order: OrderLike = None,
    gap: float | None = None,
    time_limit: float | None = None,
    progress: Watcher | None = None,
    **reading: Unpack[Reading],
) -> Optima:
    """Enclose the greatest Σ_r tr(Ω_r W_r) over each class, for one objective per outcome.

    >>> print(optimize("(IZZI + ZIXZ)/4", classes="qc-cc,general").gaps)
    [('qc-cc', 'general')]
    """
    budget, classes = Budget(time_limit, progress), None if classes is None else chosen_classes(classes)
    if len(objectives) == 1 and isinstance(objectives[0], list | tuple) and all(map(_is_source, objectives[0])):
        objectives = tuple(objectives[0])
    sources, notes = read_each(objectives, reading | {"sum": True}, load_with, "Objective")
    task = objective_task(sources, order)
    if order is not None and "fixed-order" not in chosen_classes(classes) and not task.roles.notes():
        notes += without_effect("without the class fixed-order", order=True)
    task = replace(task, header=noted(task.header, *notes))
    return solve(task, classes, enough(task, gap), budget)


def _is_source(item: Any) -> bool:
    """A whole operator, and not a row or a term of one."""
    is_matrix = len(getattr(item, "shape", ())) == 2
    return is_matrix or isinstance(item, str | PathLike | Process) or hasattr(item, "layout") or hasattr(item, "dim")
