"""The errors that a user is meant to read."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """The input cannot be used. The message gives the cause and, where there is one, the remedy."""

    without_position: str | None = None
    """If the message starts with a line and a column: the rest of it."""
    position: tuple[str, int] | None = None
    """And then the name of the included file, which is empty for the main one, with the line."""


class LimitError(InputError):
    """The input is past one of the stated limits."""


class UndecidedError(TypeError):
    """An undecided verdict was used as if it were true or false."""


def nearest(word: str, known: Iterable[str]) -> str:
    """A sentence that suggests what a mistyped word may have meant."""
    choices = list(known)
    matches = [choice for choice in choices if choice.lower() == word.lower()]
    matches = matches or get_close_matches(word, choices, n=3, cutoff=0.6)
    if matches:
        return "Did you mean " + " or ".join(repr(match).replace("\\\\", "\\") for match in matches) + "?"
    if 0 < len(choices) <= 16:
        return "Choose from: " + ", ".join(choices) + "."
    return ""


def unknown(kind: str, word: str, known: Iterable[str]) -> InputError:
    return InputError(f"Unknown {kind} {word[:80]!r}. {nearest(word[:80], known)}".strip())
