"""What ``scan`` found, as data, as text and as a claim file."""

import json
import os
import re
import textwrap
from collections import Counter
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ....core.files import PathLike, write_atomically
from ....core.verdicts import Violation
from ...reading.expressions.scalars import parameter_names
from ...reading.expressions.values.literals import typed
from ...reading.options import Options
from ...writing.characters import printable
from ...writing.latex.notebooks import Typeset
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
    _values: frozenset[str] = frozenset()
    _claims: tuple[Claim, ...] = ()

    def _lines(self) -> list[str]:
        place = f"{self.file}, line {self.line}" if self.file else f"Line {self.line}"
        head = printable("  ".join(filter(None, [place, self.label, self.name])))
        wires = (
            f" on {', '.join(self.agents)}; dims {','.join(map(str, self.dims))}" if self.agents and self.dims else ""
        )
        status = self.status.upper() if self.status == "invalid" else self.status
        if self.status == "skipped" and self.dims:
            status = "no verdict"
        elif self.status == "skipped":
            return [
                f"{head}: not read. " + re.sub(r"^Line[^:]*: ", "", self.reason).partition(". ")[0].partition("\n")[0]
            ]
        details = [self.reason, *self.hints, *self.notes]
        lines = [line for text in details for line in (text.split("\n") if "\n" in text else textwrap.wrap(text, 110))]
        return [f"{head}: {status}{wires}", *("    " + line for line in lines)]


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_toml(key)} = {_toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, str) and "\\" in value and "'" not in value and value.isprintable():
        return f"'{value}'"
    return json.dumps(value, ensure_ascii=False)


@dataclass(frozen=True)
class Scan(Typeset):
    """True if no operator that poses as a process is invalid."""

    file: Path
    equations: list[Entry]
    notes: list[str]
    _options: Options
    statements: list[Checked] = field(default_factory=list)

    def __bool__(self) -> bool:
        is_invalid = any(entry.status == "invalid" for entry in self.equations)
        return not (is_invalid or any(each.verdict == "false" for each in self.statements))

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(entry.status for entry in self.equations)
        return {status: found[status] for status in STATUSES}

    def to_json(self) -> dict[str, Any]:
        equations = [{key: value for key, value in asdict(each).items() if key[0] != "_"} for each in self.equations]
        found = {"equations": equations, "statements": list(map(asdict, self.statements))}
        return {"file": str(self.file), **found, "counts": self.counts, "notes": self.notes}

    def __str__(self) -> str:
        judged = [entry for entry in self.equations if entry.status in STATUSES[:3]]
        unread = [entry for entry in self.equations if entry.status == "skipped" and entry._poses]
        lines = [line for entry in judged for line in entry._lines()]
        lines += [""] * bool(lines and unread) + [line for entry in unread for line in entry._lines()]
        total = ", ".join(f"{count} {status}" for status, count in self.counts.items() if count)
        hidden = " --json lists them all." * (len(judged) + len(unread) < len(self.equations))
        summary = f"{total}.{hidden}" if total else "No equation for an operator was found."
        return "\n".join([*self.notes, *lines, *[""] * bool(lines), summary])

    __repr__ = __str__

    def _operator_table(self, entry: Entry, folder: Path) -> dict[str, Any]:
        def relative(path: PathLike) -> str:
            return Path(os.path.relpath(Path(path).resolve(), folder)).as_posix()

        options, table = self._options, dict[str, Any](file=relative(self.file))
        is_unique = (
            entry.label
            and sum(other.label == entry.label and other.line != entry.line for other in self.equations) == 0
        )
        table |= {"label": entry.label} if is_unique else {"line": entry.line}
        if entry.name and (entry._has_neighbours or (entry.file and not is_unique)):
            table["variable"] = entry.name
        keys = parameter_names(options)
        values = {name: typed((options.values or {})[keys[name]]) for name in sorted(entry._values)}
        extra = {"macros": options.macros and relative(options.macros), "encoding": options.encoding, "values": values}
        return table | {key: value for key, value in extra.items() if value}

    def save_claims(self, path: PathLike) -> None:
        """Write a claim file that pins each verdict. An invalid operator is pinned as refuted."""
        folder, taken = Path(path).resolve().parent, Counter[str]()
        lines = [f"title = {_toml(self.file.name)}"]
        for entry in filter(lambda entry: entry._claims, self.equations):
            stem = re.sub(r"[^A-Za-z0-9]+", "-", entry.label or f"line-{entry.line}").strip("-") or "equation"
            taken[stem] += 1
            name = stem + f"_{taken[stem]}" * (taken[stem] > 1)
            lines += ["", f"[operators.{name}]"]
            lines += [f"{key} = {_toml(value)}" for key, value in self._operator_table(entry, folder).items()]
            for claim in entry._claims:
                table = {"id": f"{name}-{claim['check'].replace('_', '-')}", "operator": name} | claim
                lines += ["", "[[claims]]", *(f"{key} = {_toml(value)}" for key, value in table.items())]
                lines += ["# Remove the line above once the equation is mended."] * ("expect" in claim)
        write_atomically(path, "\n".join(lines) + "\n")
