"""How wide a formula is, in em of Computer Modern, without running TeX."""

import re
from collections.abc import Iterator
from functools import lru_cache

_TOKEN = re.compile(r"\\begin\{smallmatrix\}.*?\\end\{smallmatrix\}|\\[a-zA-Z]+|\\.|\S", re.DOTALL)
_SCRIPT_SIZES = (1.0, 0.8, 0.7)
"""Small fonts are wider than their size says."""
_GLYPHS = {
    **dict.fromkeys(["|", "[", "]", ".", ",", ";", ":", "'"], 0.28),
    **dict.fromkeys(["(", ")", r"\langle", r"\rangle", "i"], 0.39),
    **dict.fromkeys([r"\bigl", r"\bigr", r"\Bigl", r"\Bigr"], 0.13),
    **dict.fromkeys([r"\left", r"\right"], 0.55),
    **dict.fromkeys(["+", "-", "=", r"\otimes", r"\oplus", r"\times", r"\approx", r"\prec", r"\le", r"\ge"], 0.78),
    **dict.fromkeys([r"\land", r"\lor", "w"], 0.72),
    **dict.fromkeys([r"\cos", r"\sin", r"\exp"], 1.75),
    **dict.fromkeys(["W", "M", r"\quad"], 1.08),
    **dict.fromkeys(["X", "H", "N", "K", "m"], 0.91),
    **dict.fromkeys([r"\bar", r"\mathrm", r"\mathit", r"\mathbb", r"\text", "&"], 0.0),
    **{"I": 0.52, r"\,": 0.17, r"\!": -0.17, "\\ ": 0.33, r"\bmod": 2.5, r"\cdot": 0.28, r"\sqrt": 0.84},
    **{r"\operatorname": 0.17, r"\sum": 1.45},
}
_SPACES = {
    **dict.fromkeys(["+", "-", r"\otimes", r"\oplus", r"\times", r"\land", r"\lor", r"\cdot"], 0.45),
    **dict.fromkeys(["=", r"\approx", r"\prec", r"\le", r"\ge"], 0.56),
    **{",": 0.17, r"\sum": 0.33},
}
"""What TeX adds round a sign, except in a script."""


def _glyph(token: str) -> float:
    if token.isdigit():
        return 0.5
    return _GLYPHS.get(token, 0.8 if token.isupper() else 0.56)


def _matrix(token: str) -> float:
    body = token.removeprefix(r"\begin{smallmatrix}").removesuffix(r"\end{smallmatrix}")
    columns = zip(*(row.split("&") for row in body.split("\\\\")), strict=False)
    return sum(max(width(cell, 1) for cell in column) + 0.3 for column in columns)


def _atom(token: str, rest: Iterator[str], level: int) -> float:
    if token == "{":
        return _row(rest, level)
    if token == r"\frac":
        return max(_atom(next(rest), rest, level), _atom(next(rest), rest, level)) + 0.24
    if token.startswith(r"\begin"):
        return _matrix(token)
    return _glyph(token) * _SCRIPT_SIZES[min(level, 2)] + (0 if level else _SPACES.get(token, 0))


def _row(tokens: Iterator[str], level: int) -> float:
    """Up to the closing brace."""
    used, covered = 0.0, 0.0
    for token in tokens:
        if token == "}":
            break
        if token in "_^":
            # Scripts lie over each other, and the limits of a sum over the sum too.
            script = _atom(next(tokens), tokens, level + 1) + 0.05
            used, covered = used + max(0, script - covered), max(covered, script)
        else:
            used += _atom(token, tokens, level)
            covered = _GLYPHS[token] if token == r"\sum" else 0.0
    return used


@lru_cache(maxsize=4096)
def width(latex: str, level: int = 0) -> float:
    """``level`` is 1 in a script or a small matrix."""
    return _row(iter(_TOKEN.findall(latex)), level)
