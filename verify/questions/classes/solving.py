"""Solving one task over several classes: what ``optimize`` and ``discriminate`` share."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from ....core.budget import Budget
from ....core.cones import CLASSES, Network, chosen_classes
from ....core.errors import InputError, LimitError
from ....core.options import positive
from ....numeric.sdp import classes as numeric
from ....numeric.sdp.programs import check_size
from ....proofs_checks.classes import enclosures as proved
from .bounds import Bounds
from .optima import Optima, Optimum, Task

_ONLY_IN_ORDER = (
    "The steps of a channel with memory come in their own order, so only the classes parallel and fixed-order apply."
)


@dataclass(frozen=True)
class _Solved:
    lower: Any
    upper: Any
    elements: list[Any]
    enclosure: proved.Enclosure | None
    failure: str


def enough(task: Task, gap: float | None) -> numeric.Enough:
    if gap is None:
        return numeric.usual_gap(task.roles.layout)
    # A little is left for the rounding.
    wanted = 0.9 * positive("The gap", gap)
    return lambda found: found.gap <= wanted


def _solve_one(task: Task, network: Network, until: numeric.Enough, budget: Budget) -> _Solved:
    if task.allowance is None:
        exact = proved.optimum(network, task.objective, until, budget)
        assert exact.strategy is not None
        return _Solved(exact.lower, exact.upper, exact.strategy.outcomes, exact, exact.failure)
    unit = numeric.unit_of(task.objective, network.layout)
    found = numeric.optimum(network, [part / float(unit) for part in task.objective], until, budget, unit)
    elements = numeric.ArrayFlows(network).outcomes(found.blocks)
    return _Solved(found.lower * unit, found.upper * unit, elements, None, found.failure)


def _affordable(task: Task, names: list[str], all_by_default: bool) -> tuple[dict[str, Network], list[str]]:
    """Of the default list, a class that is too large is left to its neighbours."""
    networks, notes = {}, []
    for name in names:
        try:
            network = task.network(name)
            check_size(network, task.arrays)
            networks[name] = network
        except LimitError as refusal:
            if not all_by_default or name in (CLASSES[0], CLASSES[-1]):
                raise
            notes.append(f"{refusal} The bounds for {name} are those of its neighbours.")
    return networks, notes


def _meaningful(task: Task, classes: str | Iterable[str] | None) -> list[str]:
    names = chosen_classes(classes)
    if not task.has_memory:
        return names
    if classes is not None and not set(names) <= set(CLASSES[:2]):
        raise InputError(_ONLY_IN_ORDER)
    return [name for name in names if name in CLASSES[:2]]


def _optimum(task: Task, name: str, solved: dict[str, _Solved]) -> Optimum:
    """A strategy counts for every larger class too, and a bound for every smaller one."""
    place = CLASSES.index(name)
    smaller = [solved[other] for other in CLASSES[: place + 1] if other in solved]
    larger = [solved[other] for other in CLASSES[place:] if other in solved]
    best = max(smaller, key=lambda each: each.lower)
    ends = best.lower, min(each.upper for each in larger)
    is_exact = task.allowance is None
    plain = Bounds.of_exact(*ends) if is_exact else Bounds.of_floats(*ends)
    return Optimum(**asdict(plain), proved=is_exact, _ends=ends, _layout=task.roles.layout, _elements=best.elements)


def solve(task: Task, classes: str | Iterable[str] | None, until: numeric.Enough, budget: Budget) -> Optima:
    """Classes whose networks have the same shape share one solve."""
    names = _meaningful(task, classes)
    networks, notes = _affordable(task, names, classes is None and not task.has_memory)
    if task.has_memory and classes is None:
        notes.append(_ONLY_IN_ORDER)
    shapes = {network.shape for network in networks.values()}
    by_shape: dict[Any, _Solved] = {}
    for name, network in networks.items():
        # After Ctrl-C the two ends still give every class true bounds.
        if network.shape not in by_shape and (not budget.interrupted or name in (names[0], names[-1])):
            budget.begin(len(shapes) - len(by_shape))
            by_shape[network.shape] = _solve_one(task, network, until, budget)
    solved = {name: by_shape[network.shape] for name, network in networks.items() if network.shape in by_shape}
    bounds = {name: _optimum(task, name, solved) for name in names}
    notes += dict.fromkeys(filter(None, [budget.reason, *(found.failure for found in solved.values())]))
    proofs = {networks[name].name: found.enclosure for name, found in solved.items() if found.enclosure}
    return Optima(bounds, budget.stopped, (*task.header.notes, *notes), task, proofs)
