"""What the checks share: from an answer, a figure or two bounds to a claim's outcome."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ....core.errors import InputError
from ....core.layout import Order
from ....core.verdicts import Answer
from ....numeric.accuracy.tolerance import Figure
from ....proofs_checks.certificates.steps import Step
from ....proofs_checks.claim import Inconclusive, require
from ....symbolic import number
from ...process import Process, backend_of, with_backend
from ...questions.analyze import analyze
from ...questions.classes.membership import Membership, robustness_range
from ..keys import Table

analysis_of = lru_cache(maxsize=8)(analyze)


@dataclass(frozen=True)
class Test:
    statement: str
    run: Callable[[], str | None]
    steps: Callable[[], Sequence[Step | None]] | None = None
    relies_on: str = ""
    """The results that the check uses and does not prove."""


def named(table: Table, key: str = "operator") -> str:
    return str(table.data[key])


def all_exact(table: Table) -> bool:
    return all(process.exact for process in table.used)


def settle(answer: Answer, finding: str) -> str:
    if answer is Answer.UNKNOWN:
        raise Inconclusive(finding)
    require(answer is Answer.YES, finding)
    return finding


def settle_figure(what: str, figure: Figure) -> str:
    return settle(figure.answer, f"{what} is {figure}.")


def with_order(table: Table) -> tuple[Process, Order]:
    """The operator and the order asked for. ``groups`` merges agents, and lists the groups in their order."""
    w, groups = table.operator(), table.take("groups", list, None)
    if groups is None:
        return w, w.layout.order(table.take("order", list | str, None))
    if not all(isinstance(group, list) for group in groups):
        raise InputError('groups is a list of lists, as in [["A"], ["B", "C"]].')
    grouped = with_backend(w, backend_of(w).grouped(groups))
    return grouped, grouped.layout.order()


def robustness_bounds(found: Membership, w: Process, reason: str) -> tuple[Any, Any]:
    if (ends := robustness_range(found, w)) is None:
        raise Inconclusive(f"{reason} It is {found.robustness}." if found.robustness else reason)
    return ends


def compare(table: Table, what: str, bounds: Callable[[], tuple[Any, Any]]) -> Test:
    """``value``, give or take ``within``, against a quantity known to lie between two bounds."""
    value, within = table.number("value"), table.number("within", 0)
    if within < 0 or not (within or all_exact(table)):
        raise InputError("Give a positive `within`: a floating-point result equals no value exactly.")

    def run() -> str:
        low, high = (number(Fraction(end) if isinstance(end, float) else end) for end in bounds())
        if low == high and all_exact(table):
            found = f"It is {low} ≈ {float(low):.9g}."
        else:
            found = f"It lies in [{float(low):.10g}, {float(high):.10g}]."
        require(high >= value - within and low <= value + within, found)
        if low < value - within or high > value + within:
            raise Inconclusive(f"{found} That does not settle it; widen `within`.")
        return found

    margin = f" ± {table.data['within']}" if within else ""
    return Test(f"{what} is {table.data['value']}{margin}.", run)
