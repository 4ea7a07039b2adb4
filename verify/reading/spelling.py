"""How decimals and brackets are written, for every reader of text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...core import limits

# No pattern here captures a group, so each can stand inside a larger one.
MANTISSA = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
"""``12``, ``12.``, ``1.5`` or ``.5``."""
DECIMAL = rf"{MANTISSA}(?:[eE][-+]?[0-9]+)?"
"""Without a sign, and with any exponent. Whoever evaluates it must check its size."""
SHORT_EXPONENT = r"[eE][-+]?[0-9]{1,3}"
SHORT_DECIMAL = rf"{MANTISSA}(?:{SHORT_EXPONENT})?"
"""A decimal whose exponent is as short as a float's, so that it is cheap to evaluate exactly."""


@dataclass(frozen=True)
class Brackets:
    """Patterns for what opens and closes a group. Any closing bracket ends any group: only the depth is counted.

    >>> ANY_BRACKETS.split("f(a, b), c", ",")
    ['f(a, b)', ' c']
    >>> ANY_BRACKETS.end("(a[0])b", 0)
    6
    """

    opening: str
    closing: str
    ignored: str = "(?!)"
    """What only looks like a bracket, such as an escaped one."""
    is_recursed_into: bool = True
    """Then the depth of a group has a limit."""

    def _steps(self, text: str, start: int = 0, mark: str = "(?!)") -> Iterator[tuple[re.Match[str], int]]:
        """Each bracket and each match of ``mark``, with the depth after it."""
        kinds = f"(?P<opening>{self.opening})|(?P<closing>{self.closing})|(?P<mark>{mark})|{self.ignored}"
        depth = 0
        for match in re.compile(kinds).finditer(text, start):
            if match.lastgroup == "opening":
                depth += 1
            elif match.lastgroup == "closing":
                depth -= 1
            yield match, depth

    def end(self, text: str, start: int) -> int | None:
        """The index after the bracket that closes the one at ``start``, or None if none does."""
        for match, depth in self._steps(text, start):
            if self.is_recursed_into:
                limits.NESTING.check(depth)
            if depth == 0:
                return match.end()
        return None

    def balance(self, text: str) -> int:
        """How many more brackets open than close."""
        depths = [depth for _, depth in self._steps(text)]
        return depths[-1] if depths else 0

    def outside(self, text: str, mark: str) -> Iterator[re.Match[str]]:
        """The matches of the pattern ``mark`` that no brackets enclose."""
        return (match for match, depth in self._steps(text, 0, mark) if match.lastgroup == "mark" and depth <= 0)

    def split(self, text: str, separator: str) -> list[str]:
        """Like ``text.split(separator)``, but only outside brackets."""
        if not re.search(self.opening, text):
            return text.split(separator)
        parts, start = [], 0
        for match in self.outside(text, re.escape(separator)):
            parts.append(text[start : match.start()])
            start = match.end()
        return [*parts, text[start:]]


ANY_BRACKETS = Brackets(r"[(\[{]", r"[)\]}]")
ROUND_OR_SQUARE = Brackets(r"[(\[]", r"[)\]]")
SQUARE = Brackets(r"\[", r"\]")
BRACES = Brackets(r"\{", r"\}")
TEX_BRACES = Brackets(r"\{", r"\}", ignored=r"\\.", is_recursed_into=False)
