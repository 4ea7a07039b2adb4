"""The classes that need no solver: a source is in one if it is valid and lacks certain terms."""

from dataclasses import replace

import numpy as np

from ....core.cones import Roles
from ....core.layout import Order, input_of, output_of
from ....core.verdicts import Answer
from ....numeric.accuracy.tolerance import Figure, all_of
from ....symbolic import Operator, ordered_part
from ....symbolic.causality import validity
from ...process import Process
from ...reading.arrays.assembly.stacks import from_elements
from ...superinstrument import Superinstrument
from .membership import ZERO_BOUNDS, Membership, as_process, elements_of


def _finding(process: Process, answer: Answer, reason: str) -> Membership:
    robustness = ZERO_BOUNDS[process.exact] if answer is Answer.YES else None
    return Membership(answer, process.exact and answer is not Answer.UNKNOWN, reason, robustness)


def general(process: Process) -> Membership:
    if process.exact:
        faults = [violation.message for violation in validity.violations(process.operator)]
        answer = Answer.of(not faults)
    else:
        answer, figures = process._measured.valid, process._measured.conditions.items()
        faults = [f"The {kind} check is off by {figure}." for kind, figure in figures if figure.answer is answer]
    kind = "process"
    if isinstance(process, Superinstrument):
        whole = all_of([answer, process.positive])
        kind, answer, faults = "superinstrument", whole, faults if answer is whole else process._faults()
    if answer is Answer.YES:
        return _finding(process, answer, f"It is a valid {kind}.")
    return _finding(process, answer, f"It {'is not' if answer is Answer.NO else 'may not be'} a {kind}. {faults[0]}")


def _lacking(process: Process, part: Operator | np.ndarray, figure: Figure | None, what: str, label: str) -> Membership:
    """Members have no such part, so minus the part is a witness."""
    answer = Answer.of(not part) if figure is None else figure.answer
    size = "" if figure is None else f" The terms against it have the norm {figure}."
    if answer is Answer.YES:
        return replace(_finding(process, answer, f"It has {what}.{size}"), decomposition={label: process})
    if answer is Answer.UNKNOWN:
        return _finding(process, answer, f"It may have {what}.{size}")
    own = as_process(process.layout, -part) if isinstance(part, np.ndarray) else Process(process.layout, -part)
    witness = from_elements([own] * len(elements_of(process)))
    return replace(_finding(process, answer, f"It does not have {what}.{size}"), witness=witness)


def _without_sectors(process: Process, selected: np.ndarray, what: str, label: str) -> Membership:
    measured = process._measured
    part = measured.sectors.project(measured.hermitian, selected)
    return _lacking(process, part, measured._absent(selected), what, label)


def parallel(process: Process, roles: Roles) -> Membership:
    future, outputs = list(map(input_of, roles.future)), list(map(output_of, roles.slots))
    what = "the parallel form"
    if process.exact:
        seen = process.operator.replace(future)
        return _lacking(process, seen - seen.replace(outputs), None, what, "parallel")
    touches = process._measured.sectors.touches
    heard = np.asarray(touches[outputs].any(axis=0) & ~touches[future].any(axis=0))
    return _without_sectors(process, heard, what, "parallel")


def _with_order(process: Process, order: Order) -> Membership:
    spelled = process.layout.spell(order)
    if process.exact:
        w = process.operator
        return _lacking(process, w - ordered_part(w, order), None, f"the order {spelled}", spelled)
    return _without_sectors(process, process._measured.sectors.outside(order), f"the order {spelled}", spelled)


def fixed_order(process: Process, order: Order | None) -> Membership:
    """With this order, or with any."""
    if order is not None:
        return _with_order(process, order)
    if process.exact:
        possible = validity.support_orders(process.operator, 1)
    else:
        sure, undecided = process._measured.orders(24)
        possible = sure + undecided
    return _with_order(process, possible[0]) if possible else _finding(process, Answer.NO, "It has no order.")
