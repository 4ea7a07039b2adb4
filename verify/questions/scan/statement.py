"""One thing that a manuscript says, and what became of it."""

from dataclasses import dataclass
from typing import Literal

Verdict = Literal["true", "false", "doubtful", "unchecked"]


@dataclass(frozen=True)
class Checked:
    """docs/scan.md describes each field."""

    line: int
    file: str | None
    text: str
    verdict: Verdict
    reason: str = ""
    found: str | None = None
    """The true value, where the statement fails."""
    _is_listed: bool = False
    """The report shows it although it is unchecked, since a reader would take it for checked."""
