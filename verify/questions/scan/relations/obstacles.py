"""Why a side cannot be evaluated, as far as a glance at its text shows. Most sides of a paper end here."""

import re
from collections.abc import Callable, Container
from typing import NamedTuple

from ....reading.expressions.syntax.statements import without_scripts

_BUILT_IN = re.compile(r"CNOT|SWAP|C[XZ]|Tr|Id|[IXYZHST]|[DUE](?=\s*[ (])")
_LARGEST_POWER = 6


class Obstacle(NamedTuple):
    name: str
    finds: Callable[[str, Container[str]], str | None]
    """Given a side in the plain notation and the letters that the text defines, the offending piece."""
    reason: str
    example: str
    near_miss: str


def _pattern(pattern: str) -> Callable[[str, Container[str]], str | None]:
    return lambda side, _: match[0] if (match := re.search(pattern, side)) else None


def _undefined_capital(side: str, defined: Container[str]) -> str | None:
    outside = _BUILT_IN.sub(" ", re.sub(r"\|[^|⟩]*⟩|⟨[^|]*\||[_^]\s*\w", " ", without_scripts(side)))
    return next((letter for letter in outside if letter.isupper() and letter not in defined), None)


def _large_power(side: str, _: Container[str]) -> str | None:
    powers = re.finditer(r"(?:CNOT|SWAP|C[XZ]|H)[\s})]*\^[{\s]*⊗[{\s]*(\d{1,9})", side)
    return next((match[1] for match in powers if int(match[1]) > _LARGEST_POWER), None)


OBSTACLES = (
    Obstacle("empty side", _pattern(r"^[\s{}]*$"), "A side stands outside the formula.", "$= 4$", "$2 + 2 = 4$"),
    Obstacle(
        "dots", _pattern("…"), "The terms that the dots stand for are not guessed.", r"$1 + \dots = 2$", "$1 + 1 = 2$"
    ),
    Obstacle(
        "unknown command",
        _pattern(r"\\(?!m(?:in|ax)[\s}]*\})[A-Za-z]+"),
        "{} is not evaluated.",
        r"$\log 4 = 2$",
        r"$\sqrt 4 = 2$",
    ),
    Obstacle("undefined name", _undefined_capital, "{} is not defined in the text.", r"$2 Q = Q + Q$", "$2 Z = Z + Z$"),
    Obstacle(
        "large tensor power",
        _large_power,
        "A tensor power of {} gates takes more work than a scan spends on one relation.",
        r"$\mathrm{tr}(CNOT^{\otimes 7}) = 128$",
        r"$\mathrm{tr}(CNOT^{\otimes 2}) = 4$",
    ),
)


def obstacle_in(side: str, defined: Container[str]) -> str | None:
    for obstacle in OBSTACLES:
        if (piece := obstacle.finds(side, defined)) is not None:
            return obstacle.reason.format(piece)
    return None
