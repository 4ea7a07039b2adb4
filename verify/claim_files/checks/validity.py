"""Checks of validity, orders and signalling."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import islice, product
from typing import Any

from ....core import limits
from ....core.errors import InputError
from ....core.layout import Order
from ....core.options import one_of
from ....core.verdicts import Answer
from ....proofs_checks.certificates import class_steps, steps
from ....proofs_checks.claim import Inconclusive, require
from ....symbolic.causality import validity
from ....symbolic.causality.projectors import ordered_part
from ....symbolic.causality.validity_region import Condition, valid_intervals, validity_conditions
from ...process import Process, backend_of
from ...questions.classes.linear_classes import general
from ...questions.hints import hints
from ...superinstrument import Superinstrument
from ..conditions import read_conditions
from ..keys import Table
from .settling import Test, analysis_of, named, settle, settle_figure, with_order

_SUPPORT = "the characterisation of processes by their allowed terms"
_GRID = [Fraction(k, 4) for k in (0, 4, -4, 2, -2, 3, -3, 1, -1, 8, -8, 5, -5, 400)]


def _require_valid(w: Process) -> str | None:
    if w.exact:
        violations = validity.violations(w.operator)
        faults = [violation.message for violation in violations[:4]]
        require(not violations, " ".join([*faults, *(hints(w) if violations else [])]))
        return None
    found = analysis_of(w)
    if found.valid is not Answer.YES:
        faults = [violation.message for violation in found.violations[:4]] or found.doubts
        settle(found.valid, " ".join([*faults, *found.hints]))
    return "; ".join(f"{kind}: {figure}" for kind, figure in backend_of(w).measured.conditions.items()) + "."


def _require_same_region(w: Process, stated: list[Condition]) -> None:
    """Equal conditions or intervals prove it; a rational point at which they differ refutes it."""
    found = validity_conditions(backend_of(w).family, w.layout)
    if all(condition in stated for condition in found) and all(condition in found for condition in stated):
        return
    if len(w.parameters) == 1:
        first, second = (valid_intervals(conditions, w.parameters[0]) for conditions in (found, stated))
        if first is not None and first == second:
            return
    for point in islice(product(_GRID, repeat=len(w.parameters)), 3000):
        values = dict(zip(w.parameters, point, strict=True))
        actual, claimed = (all(each.holds(values) for each in conditions) for conditions in (found, stated))
        where = ", ".join(f"{name} = {value}" for name, value in values.items())
        require(actual == claimed, f"At {where} it is {'a' if actual else 'not a'} valid process.")
    raise Inconclusive(f"The conditions are not matched to those found: valid {analysis_of(w).valid_when}.")


def _superinstrument(name: str, w: Superinstrument) -> Test:
    def run() -> str:
        return settle(general(w).answer, general(w).reason)

    def certified() -> list[steps.Step]:
        elements = [element.operator for element in w.elements]
        return class_steps.membership(elements, None, {"general": bool(general(w))}, {}, "random")

    statement = f"{name} is a superinstrument: its elements are positive, and their sum is a valid process."
    return Test(statement, run, certified, _SUPPORT)


def valid(table: Table) -> Test:
    w = table.operator(family=True)
    if w.parameters:
        statement = f"{named(table)} is a valid process for all real parameters."
        return Test(statement, partial(_require_same_region, w, []), relies_on=_SUPPORT)
    if isinstance(w, Superinstrument):
        return _superinstrument(named(table), w)
    statement = f"{named(table)} is a valid process."
    return Test(statement, partial(_require_valid, w), lambda: [steps.validity(w.operator)], _SUPPORT)


def valid_when(table: Table) -> Test:
    w, texts = table.operator(family=True), list(map(str, table.take("conditions", list)))
    if not w.parameters:
        raise InputError("valid_when needs a family: an operator with a parameter that has no value.")
    run = partial(_require_same_region, w, read_conditions(texts, w.parameters))
    return Test(f"{named(table)} is valid exactly when {' and '.join(texts)}.", run, relies_on=_SUPPORT)


def ordered(table: Table) -> Test:
    w, order = with_order(table)

    def run() -> str | None:
        _require_valid(w)
        if not w.exact:
            return settle_figure("The norm of the part that does not fit the order", backend_of(w).measured.fits(order))
        outside = (w.operator - ordered_part(w.operator, order)).to_sum().spelled()
        require(not outside, f"These terms do not fit the order: {', '.join(islice(outside, 8))}.")
        return None

    statement = f"{named(table)} is a process with the order {w.layout.spell(order)}."
    return Test(statement, run, lambda: [steps.ordered(w.operator, order)], _SUPPORT)


def orders(table: Table) -> Test:
    w, given = table.operator(), table.take("orders", list)
    stated = sorted({w.layout.order(order if isinstance(order, list | str) else [order]) for order in given})

    def spelled(listed: Sequence[Order]) -> str:
        return ", ".join(map(w.layout.spell, listed)) or "none"

    def run() -> None:
        _require_valid(w)
        found = sorted(map(w.layout.order, analysis_of(w).orders))
        if analysis_of(w).undecided_orders or len(found) == limits.LISTED_ORDERS <= len(stated):
            raise Inconclusive("Some orders are undecided.")
        require(found == stated, f"Its orders are: {spelled(found)}.")

    proof = (lambda: steps.all_orders(w.operator)) if w.layout.agents <= 4 else None
    return Test(f"{named(table)} is a process whose orders are: {spelled(stated)}.", run, proof, _SUPPORT)


def signals(table: Table) -> Test:
    w, sender, given = table.operator(), table.take("from", str), table.take("to", str | list)
    receivers = [given] if isinstance(given, str) else given
    agents = [one_of("agent", name, w.layout.names) for name in [sender, *receivers]]
    if not receivers or len(set(agents)) < len(agents):
        raise InputError("`to` lists other agents than the sender, each once.")

    def among(listed: list[dict[str, Any]]) -> bool:
        return any(signal["from"] == sender and set(signal["to"]) <= set(receivers) for signal in listed)

    def run() -> None:
        _require_valid(w)
        found = analysis_of(w)
        if not among(found.signalling) and among(found.undecided_signalling):
            raise Inconclusive("The signal is too near the tolerance to decide.")
        require(among(found.signalling), f"No term carries the output of {sender} to them alone.")

    together = ", taken together" if len(receivers) > 1 else ""
    statement = f"In {named(table)}, {sender} can signal to {' and '.join(receivers)}{together}."
    return Test(statement, run, relies_on=_SUPPORT)
