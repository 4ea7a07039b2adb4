"""Checks of membership of a class, and of optima over one."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

from ....core.budget import Budget
from ....core.cones import CLASSES, NOISES
from ....core.errors import InputError
from ....core.options import one_of
from ....core.verdicts import Answer
from ....numeric.sdp.classes import Solution, usual_gap
from ....proofs_checks.claim import Inconclusive, require
from ...questions.classes.optima import Optima, Task
from ...questions.classes.solving import enough, solve
from ...questions.classify import Classification, classified
from ...questions.discriminate import discrimination_task
from ...questions.hints import hints_if_invalid
from ...questions.optimize import objective_task
from ...reading.channels import read_channels
from ..keys import Table
from .settling import Test, compare, named, robustness_bounds, settle

_CLASSES = "the equations of the classes (arXiv:2101.08796, arXiv:2011.08300)"


def _class(table: Table, key: str = "class") -> str:
    return one_of("class", table.take(key, str), CLASSES)


def _classifying(table: Table, name: str, order: Any, noise: str, figure: bool) -> Callable[[], Classification]:
    w = table.operator()

    @cache
    def run() -> Classification:
        with Budget() as budget:
            return classified(w, [name], order, noise, budget, figure)

    return run


def in_class(table: Table) -> Test:
    name, order = _class(table), table.take("order", list | str, None)
    found = _classifying(table, name, order, "random", figure=False)
    layout = table.used[0].layout
    which = "" if order is None else f", with the order {layout.spell(layout.order(order))}"

    def run() -> str:
        own, w = found()[name], found().process
        hints = [] if own.answer is Answer.YES else hints_if_invalid(w, w, {})
        return settle(own.answer, " ".join([own.reason, *hints]))

    return Test(f"{named(table)} is in {name}{which}.", run, lambda: found()._steps(), _CLASSES)


def class_robustness(table: Table) -> Test:
    name, noise = _class(table), one_of("noise", table.take("noise", str, "random"), NOISES)
    if name not in ("qc-cc", "separable-sum", "qc-qc"):
        raise InputError("A robustness is against qc-cc, separable-sum or qc-qc.")
    found = _classifying(table, name, None, noise, figure=True)

    def bounds() -> tuple[Any, Any]:
        own = found()[name]
        return robustness_bounds(own, found().process, own.reason)

    test = compare(table, f"The {noise} robustness of {named(table)} against {name}", bounds)
    return replace(test, steps=lambda: found()._steps(), relies_on=_CLASSES)


def _value(table: Table, task: Task, name: str, what: str) -> Test:
    value, within, usual = float(table.number("value")), float(table.number("within", 0)), usual_gap(task.roles.layout)
    slack = task.allowance.explained if task.allowance else 0.0

    def is_settled(found: Solution) -> bool:
        low, high = found.lower - slack - 1e-9, found.upper + slack + 1e-9
        is_outside = high < value - within or low > value + within
        is_inside = value - within <= low and high <= value + within
        return is_outside or is_inside or (usual(found) and (not within or found.gap <= within / 100))

    @cache
    def solved() -> Optima:
        with Budget() as budget:
            return solve(task, [name], is_settled, budget)

    def bounds() -> tuple[Any, Any]:
        low, high = solved()[name]._ends
        return (low - slack, high + slack) if slack else (low, high)

    test = compare(table, f"Over {name}, {what}", bounds)
    return replace(test, steps=lambda: solved()._steps(), relies_on=_CLASSES)


def _beats(task: Task, name: str, other: str, what: str) -> Test:
    if CLASSES.index(other) >= CLASSES.index(name):
        raise InputError(f"{name} cannot beat {other}, which holds it.")

    @cache
    def solved() -> Optima:
        """Coarse bounds are cheap, and often enough."""
        with Budget() as budget:
            coarse = solve(task, [other, name], enough(task, 1e-3), budget)
            if coarse.gaps or budget.stopped:
                return coarse
            return solve(task, [other, name], enough(task, None), budget)

    def run() -> str:
        shapes = {task.network(each).shape for each in (name, other)}
        require(len(shapes) == 2, "For such a task the two classes always have the same optimum.")
        found = solved()
        finding = f"It is {found[other]} over {other}, and {found[name]} over {name}."
        require(not found.exact or found[name]._ends[1] > found[other]._ends[0], finding)
        if not found.gaps:
            raise Inconclusive(finding)
        return finding

    return Test(f"Over {name}, {what} is greater than over {other}.", run, lambda: solved()._steps(), _CLASSES)


def _about(table: Table, task: Task, what: str) -> Test:
    name = _class(table)
    if table.take("beats", str, None) is None:
        return _value(table, task, name, what)
    return _beats(task, name, _class(table, "beats"), what)


def optimum(table: Table) -> Test:
    task = objective_task(table.operators("objectives"), table.take("order", list | str, None))
    order = f", where the fixed order is {task.roles.layout.spell(task.roles.order)}," * ("order" in table.data)
    return _about(table, task, f"the greatest score on {', '.join(table.data['objectives'])}{order}")


def discrimination(table: Table) -> Test:
    channels = read_channels(table.operators("channels"), {}).chosen
    task = discrimination_task(channels, table.take("uses", int), table.take("priors", list, None))
    priors = "equal priors" if "priors" not in table.data else f"the priors {', '.join(map(str, table.data['priors']))}"
    uses = "1 use" if table.data["uses"] == 1 else f"{table.data['uses']} uses"
    what = f"the best chance of telling {', '.join(table.data['channels'])} apart in {uses}"
    test = _about(table, task, f"{what} with {priors}")
    notes = [note for channel in channels for note in channel.notes]
    return replace(test, statement=" ".join([test.statement, *notes]))
