"""The optimum of one task over several classes: what ``optimize`` and ``discriminate`` share."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from ....core.budget import Budget
from ....core.cones import CLASSES, Network, Roles, chosen_classes
from ....core.errors import InputError, LimitError
from ....core.files import PathLike
from ....core.layout import Layout
from ....core.options import one_of, positive
from ....core.verdicts import Answer
from ....numeric.accuracy.tolerance import Allowance, Figure
from ....numeric.sdp import classes as numeric
from ....numeric.sdp.programs import check_size
from ....proofs_checks import certificates
from ....proofs_checks.certificates.steps import Step
from ....proofs_checks.classes import enclosures as proved
from ....symbolic.linear_algebra.positivity import approximately
from ...process import Process
from ...writing.array_files import save_arrays
from ...writing.class_tables import Table, decimal
from ...writing.columns import plain_table
from ...writing.latex.notebooks import Typeset
from .bounds import Bounds
from .membership import as_stack

_ONLY_IN_ORDER = (
    "The steps of a channel with memory come in their own order, so only the classes parallel and fixed-order apply."
)


@dataclass(frozen=True)
class Task:
    header: Process
    """It has the task's layout, accuracy and notes."""
    title: str
    roles: Roles
    objective: list[Any]
    allowance: Allowance | None = None
    """For floating-point input: how far its error can move any score."""
    step: Callable[..., Step] | None = None
    """For exact input: what a certificate says, given the bounds and their proofs."""
    slots_are_alike: bool = False
    """Then renaming the slots turns a bound for one order into a bound for qc-cc."""
    has_memory: bool = False
    """A slot's input may depend on an earlier slot's output, so the slots can only be used at once or in order."""

    def network(self, name: str) -> Network:
        """The smallest one that is known to have the same optimum."""
        if name == "separable-sum" and len(self.objective) == 1:
            name = "qc-cc"
        return Network(
            "fixed-order" if name == "qc-cc" and self.slots_are_alike else name, self.roles, len(self.objective)
        )

    @cached_property
    def arrays(self) -> list[np.ndarray]:
        return self.objective if self.allowance else [approximately(matrix) for matrix in self.objective]


@dataclass(frozen=True)
class _Solved:
    lower: Any
    upper: Any
    elements: list[Any]
    enclosure: proved.Enclosure | None
    failure: str


@dataclass(frozen=True, kw_only=True)
class Optimum(Bounds):
    """docs/classes.md describes each field."""

    proved: bool
    _ends: tuple[Any, Any] = field(repr=False)
    _layout: Layout = field(repr=False)
    _elements: list[Any] = field(repr=False)

    @cached_property
    def strategy(self) -> Process:
        """A member of the class that reaches the lower bound. With several outcomes it has ``elements``."""
        return as_stack(self._layout, self._elements)


@dataclass(frozen=True)
class Optima(Typeset):
    """docs/classes.md describes each field."""

    bounds: dict[str, Optimum]
    stopped: str | None
    notes: tuple[str, ...]
    _task: Task
    _proofs: dict[str, proved.Enclosure]

    @property
    def exact(self) -> bool:
        return self._task.allowance is None

    def __getitem__(self, name: str) -> Optimum:
        return self.bounds[one_of("class", name, self.bounds)]

    def _beats(self, larger: str, smaller: str) -> bool:
        margin, allowance = self[larger]._ends[0] - self[smaller]._ends[1], self._task.allowance
        return margin > 0 if allowance is None else Figure(margin, allowance * 2).answer is Answer.NO

    @property
    def gaps(self) -> list[tuple[str, str]]:
        """Each pair of classes whose optima differ, the smaller first. For exact input that is proved."""
        return [pair for pair in combinations(self.bounds, 2) if self._beats(pair[1], pair[0])]

    def _steps(self) -> list[Step]:
        if self._task.step is None:
            raise InputError("A certificate needs exact input, and this is floating point. See --rationalize.")
        return [self._task.step({name: found._ends for name, found in self.bounds.items()}, self._proofs)]

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        return certificates.certificate(self._steps())

    def _largest_beaten(self, name: str) -> str | None:
        return next((smaller for smaller, larger in reversed(self.gaps) if larger == name), None)

    def latex(self, *, standalone: bool = False) -> Table:
        """The bounds for each class, rounded outward, and the largest class that it beats."""
        rows = {
            name: [*map(decimal, found._decimals(8)), Table.title(self._largest_beaten(name))]
            for name, found in self.bounds.items()
        }
        beats = "proved to beat" if self.exact else "beats numerically"
        return Table(["lower bound", "upper bound", beats], rows, standalone)

    def save(self, path: PathLike) -> None:
        """Each class's strategy in doubles: the outcome is the first axis in .npz, and the last in .mat."""
        stacks = {}
        for name, found in self.bounds.items():
            stacks[name.replace("-", "_")] = np.array([approximately(m) if self.exact else m for m in found._elements])
        save_arrays(stacks, self._task.roles.layout, path)

    def to_json(self) -> dict[str, Any]:
        keys = [*asdict(Bounds()), "proved"]
        bounds = {name: {key: getattr(found, key) for key in keys} for name, found in self.bounds.items()}
        gaps = [{"smaller": smaller, "larger": larger, "proved": self.exact} for smaller, larger in self.gaps]
        about = self._task.header._json() | self._task.roles.named() | {"notes": list(self.notes)}
        return about | {"outcomes": len(self._task.objective), "bounds": bounds, "gaps": gaps, "stopped": self.stopped}

    def __str__(self) -> str:
        label = "proved" if self.exact else "numerically, not proved"
        rows = [["Class", f"Optimum ({label})", "Beats"]]
        rows += [[name, str(found), self._largest_beaten(name) or ""] for name, found in self.bounds.items()]
        heading = [self._task.header._heading()[0], *self.notes, *self._task.roles.notes(), self._task.title]
        return "\n".join([*heading, "", plain_table(rows)])

    __repr__ = __str__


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


def solve(task: Task, classes: str | Iterable[str] | None, until: numeric.Enough, budget: Budget) -> Optima:
    """A strategy counts for every larger class too, and a bound for every smaller one."""
    names = _meaningful(task, classes)
    networks, notes = _affordable(task, names, classes is None and not task.has_memory)
    notes += [_ONLY_IN_ORDER] * (task.has_memory and classes is None)
    shapes = {network.shape for network in networks.values()}
    by_shape: dict[Any, _Solved] = {}
    for name, network in networks.items():
        # After Ctrl-C the two ends still give every class true bounds.
        if network.shape not in by_shape and (not budget.interrupted or name in (names[0], names[-1])):
            budget.begin(len(shapes) - len(by_shape))
            by_shape[network.shape] = _solve_one(task, network, until, budget)
    solved = {name: by_shape[network.shape] for name, network in networks.items() if network.shape in by_shape}
    bounds = {}
    for name in names:
        place = CLASSES.index(name)
        best = max((solved[other] for other in CLASSES[: place + 1] if other in solved), key=lambda each: each.lower)
        ends = best.lower, min(solved[other].upper for other in CLASSES[place:] if other in solved)
        plain = Bounds.of_floats(*ends) if task.allowance else Bounds.of_exact(*ends)
        about = {"_ends": ends, "_layout": task.roles.layout, "_elements": best.elements}
        bounds[name] = Optimum(**asdict(plain), proved=task.allowance is None, **about)
    notes += dict.fromkeys(filter(None, [budget.reason, *(found.failure for found in solved.values())]))
    proofs = {networks[name].name: found.enclosure for name, found in solved.items() if found.enclosure}
    return Optima(bounds, budget.stopped, (*task.header.notes, *notes), task, proofs)
