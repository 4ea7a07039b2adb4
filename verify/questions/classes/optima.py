"""A task, and its optimum over each class: the result of ``optimize`` and ``discriminate``."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from ....core.cones import Network, Roles
from ....core.errors import InputError
from ....core.files import PathLike
from ....core.layout import Layout
from ....core.options import one_of
from ....core.verdicts import Answer
from ....numeric.accuracy.tolerance import Allowance, Figure
from ....proofs_checks import certificates
from ....proofs_checks.certificates.steps import Step
from ....proofs_checks.classes import enclosures as proved
from ....symbolic.linear_algebra.positivity import approximately
from ...process import Process, heading, input_json
from ...writing.array_files import save_arrays
from ...writing.class_tables import Table, decimal
from ...writing.columns import plain_table
from ...writing.latex.notebooks import Typeset
from .bounds import Bounds
from .membership import as_stack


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
        if name == "qc-cc" and self.slots_are_alike:
            name = "fixed-order"
        return Network(name, self.roles, len(self.objective))

    @cached_property
    def arrays(self) -> list[np.ndarray]:
        return self.objective if self.allowance else [approximately(matrix) for matrix in self.objective]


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
        about = input_json(self._task.header) | self._task.roles.named() | {"notes": list(self.notes)}
        return about | {"outcomes": len(self._task.objective), "bounds": bounds, "gaps": gaps, "stopped": self.stopped}

    def __str__(self) -> str:
        label = "proved" if self.exact else "numerically, not proved"
        rows = [["Class", f"Optimum ({label})", "Beats"]]
        rows += [[name, str(found), self._largest_beaten(name) or ""] for name, found in self.bounds.items()]
        top = [heading(self._task.header)[0], *self.notes, *self._task.roles.notes(), self._task.title]
        return "\n".join([*top, "", plain_table(rows)])

    __repr__ = __str__
