"""Notes on how a formula was read. A note that a caller acts on has a type, and is still a ``str`` for users."""

from collections.abc import Iterable


class BellStateAssumed(str):
    """|Φ+⟩ or its kin had no definition, and was given the norm 1."""


class TraceNeedsAbsentWires(str):
    """Wires that the formula does not name were left out, since only then is the trace that of a process."""


class TraceOfNamedWires(str):
    """A full trace counted no identity on the wires that its operator does not name."""


class DimensionFromTheText(str):
    """No factor shows it, and the sentence that gives it may be about another operator."""


class TwoReadings(str):
    """The text supports another operator too, so a fault of this one is not held against it."""


def other_reading(notes: Iterable[str]) -> str:
    """The first note of that kind, if there is one."""
    return next((note for note in notes if isinstance(note, TwoReadings)), "")


class IdleTranspose(str):
    """A partial transpose is on a wire that its operator does not name, which may be meant to have it."""


def listed(items: Iterable[object]) -> str:
    """With commas, and cut short after a dozen."""
    names = list(map(str, items))
    return ", ".join(names if len(names) <= 12 else [*names[:12], "…"])


def one_line(text: str) -> str:
    return " ".join(text.split())


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[:length] + "…"


class Settled(str):
    """A note on a choice that the text itself settles. Any other note of an evaluation is on a guess."""
