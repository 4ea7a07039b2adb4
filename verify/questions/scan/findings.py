"""What ``scan`` found in one manuscript, as data."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ....core.errors import InputError
from ....core.verdicts import Violation
from ...reading.options import Options
from .statement import Checked

Claim = dict[str, Any]
STATUSES = ("process", "invalid", "family", "operator", "skipped")


@dataclass(frozen=True)
class Entry:
    """One equation. docs/scan.md describes each field."""

    line: int
    label: str | None
    name: str | None
    status: str
    reason: str
    file: str | None = None
    dims: list[int] | None = None
    agents: list[str] | None = None
    notes: list[str] = field(default_factory=list)
    violations: list[Violation] = field(default_factory=list)
    hints: list[str] = field(default_factory=list)
    _poses: bool = False
    _may_be_a_part: bool = False
    _has_neighbours: bool = False
    """Other equations share its line or its label."""
    _on_agents: bool = False
    """Its wires are the inputs and outputs of agents, so the report says why it got no verdict."""
    _is_a_relation: bool = False
    """Its left-hand side is more than a name, as in U†U = 𝟙."""
    _cause: str | None = None
    """``reason`` without its place, if it could not be read."""
    _values: frozenset[str] = frozenset()
    _claims: tuple[Claim, ...] = ()

    def unread(self, error: InputError) -> "Entry":
        return replace(self, reason=str(error), _cause=error.without_position)


def path_within(main: Path, included: str | None) -> Path:
    """The main file or one that it includes, as seen from the working folder."""
    if not included:
        return main
    return (main.resolve() if main.is_symlink() else main).parent / included


@dataclass(frozen=True)
class Findings:
    file: Path
    equations: list[Entry]
    notes: list[str]
    _options: Options
    statements: list[Checked] = field(default_factory=list)
    _values: frozenset[str] = frozenset()
    """The parameters, of those that were given a value, that the manuscript uses."""

    def path_of(self, item: Entry | Checked) -> Path:
        return path_within(self.file, item.file)
