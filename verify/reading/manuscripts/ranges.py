"""The ranges that a text gives its parameters. Each lasts until its section ends."""

import re
from collections.abc import Callable, Iterator, Sequence

from ..expressions.syntax.statements import compact
from ..expressions.tex.commands import GAP, PROSE
from .declarations import Kind, Range
from .formulas import Formula, section_ends

_MAY_HOLD_ONE = re.compile(r"[<>≤≥∈]|\\(?:[lg]eq?|[lg]eqslant|[lg]t|in)(?![a-z])")
_NAME = r"[a-zα-ω](?:_(?:\w|\{\w+\}))?"
_NAMES = rf"(?P<names>{_NAME}(?:,{_NAME})*)"
_END = r"(?:[-+\d./√π∞(){}^·*]|sqrt)+"
_LESS, _MORE = "[≤⩽⟨<]", "[≥⩾⟩>]"
_STRICT = "⟨<⟩>()"
_FORMS = [
    re.compile(form)
    for form in (
        rf"(?:(?P<low>{_END})(?P<above>{_LESS}))?{_NAMES}(?:(?P<below>{_LESS})(?P<high>{_END}))?",  # 0 ≤ t < 1
        rf"(?:(?P<high>{_END})(?P<below>{_MORE}))?{_NAMES}(?:(?P<above>{_MORE})(?P<low>{_END}))?",  # t ≥ 0
        rf"{_NAMES}∈(?P<above>[\[(])(?P<low>{_END}),(?P<high>{_END})(?P<below>[\])])",  # t ∈ [0, 1)
        rf"\|{_NAMES}\|(?P<below>{_LESS})(?P<size>{_END})",  # |t| ≤ 1
    )
]


def _bounds(piece: str) -> dict[str, str] | None:
    piece = re.sub(r"\s|\{\}", "", piece).strip(".,;").removeprefix("∀")
    if piece.startswith("(") and piece.endswith(")"):
        piece = piece[1:-1]
    for form in _FORMS:
        found = match.groupdict("") if (match := form.fullmatch(piece)) else {}
        if size := found.get("size"):
            return found | {"low": f"-({size})", "high": size, "above": found["below"]}
        if found.get("low") or found.get("high"):
            return found
    return None


def ranges(
    formulas: Sequence[Formula], plain_text: Callable[[int], str], first_explained: Callable[[int], int]
) -> Iterator[Range]:
    ends = section_ends(formulas)
    for number, formula in enumerate(formulas):
        if not _MAY_HOLD_ONE.search(formula.text):
            continue
        pieces = re.split(rf"[{GAP}{PROSE};]|(?<=[\d\])]),(?![^\[(]*[\])])", plain_text(number))
        for found in filter(None, map(_bounds, pieces)):
            low, high = (None if "∞" in found[end] else found[end] or None for end in ("low", "high"))
            closed = [found[sign] not in _STRICT for sign in ("above", "below")]
            place = formula.source.line(formula.first), formula.source.name or None
            reach = range(first_explained(number), ends[formula.section])
            for name in map(compact, found["names"].split(",")):
                shown = f"{name} ∈ {'(['[closed[0]]}{low or '-∞'}, {high or '∞'}{')]'[closed[1]]}"
                yield Range(Kind.RANGE, shown, *place, reach, number, name, low, high, *closed)
