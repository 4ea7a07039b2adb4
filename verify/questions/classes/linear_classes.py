"""The classes that need no solver: a source is in one if it is valid and lacks certain terms."""

from dataclasses import replace

from ....core.cones import Roles
from ....core.layout import Order, input_of, output_of
from ....core.verdicts import Answer
from ....numeric.accuracy.tolerance import all_of
from ...backends import Part
from ...process import Process, backend_of
from ...reading.arrays.assembly.stacks import from_elements
from ...superinstrument import Superinstrument, element_faults, elements_of
from .membership import Membership, without_solver


def general(process: Process) -> Membership:
    backend = backend_of(process)
    kind, answer, faults = "process", backend.valid, backend.faults()
    if isinstance(process, Superinstrument):
        kind, answer = "superinstrument", all_of([backend.valid, process.positive])
        if answer is not backend.valid:
            faults = element_faults(process)
    if answer is Answer.YES:
        return without_solver(process, answer, f"It is a valid {kind}.")
    verdict = "is not" if answer is Answer.NO else "may not be"
    return without_solver(process, answer, f"It {verdict} a {kind}. {faults[0]}")


def _lacking(process: Process, part: Part, what: str, label: str) -> Membership:
    """It has ``what`` if the part vanishes."""
    size = "" if part.norm is None else f" The terms against it have the norm {part.norm}."
    if part.vanishes is Answer.YES:
        return replace(without_solver(process, Answer.YES, f"It has {what}.{size}"), decomposition={label: process})
    if part.vanishes is Answer.UNKNOWN:
        return without_solver(process, Answer.UNKNOWN, f"It may have {what}.{size}")
    witness = from_elements([Process(part.negated)] * len(elements_of(process)))
    return replace(without_solver(process, Answer.NO, f"It does not have {what}.{size}"), witness=witness)


def parallel(process: Process, roles: Roles) -> Membership:
    """Only the global future may hear the output of a slot."""
    outputs, future = list(map(output_of, roles.slots)), list(map(input_of, roles.future))
    return _lacking(process, backend_of(process).part_touching(outputs, future), "the parallel form", "parallel")


def fixed_order(process: Process, order: Order | None) -> Membership:
    """With this order, or with any."""
    backend = backend_of(process)
    if order is None:
        sure, undecided = backend.first_orders()
        if not sure and not undecided:
            return without_solver(process, Answer.NO, "It has no order.")
        order = (sure or undecided)[0]
    spelled = process.layout.spell(order)
    return _lacking(process, backend.part_outside(order), f"the order {spelled}", spelled)
