"""A range of parameters as a text writes it, read as comparisons of two sides."""

import re
from itertools import pairwise
from typing import NamedTuple

from .....symbolic.causality.validity_region import Condition
from ....reading.expressions.notes import one_line
from ....reading.expressions.scalars import read_number
from ....reading.expressions.tex.commands import GAP, PROSE
from ....reading.manuscripts.declarations import Range
from ....reading.spelling import Brackets

_BRACKETS = Brackets(r"[(\[{]", r"[)\]}]")
_SIGN = re.compile(r"([≤⩽⟨<≥⩾⟩>=])")
_INTERVAL = re.compile(r"(?P<names>[^∈]+)∈\s*(?P<open>[\[(\]])(?P<ends>.+)(?P<close>[\])\[])\s*(?:\^\{?\d\}?)?")
_ROOT = re.compile(r"\{\{((?:[^{}]|\{[^{}]*\})+)\}\^\{1/\{2\}\}\}")
_ABSOLUTE = re.compile(r"([^|]*)(?:\|([^|]+)\||\\abs\s*\{([^{}]+)\})(.*)")


class Bound(NamedTuple):
    """``less ≤ more``, in plain notation."""

    less: str
    more: str
    is_strict: bool = False

    def condition(self) -> Condition:
        difference = read_number(self.more, in_cell=False) - read_number(self.less, in_cell=False)
        return Condition.of(difference, is_equation=False)


def _listed(text: str) -> list[str]:
    """Its parts between commas that no bracket encloses."""
    return [piece.strip() for piece in _BRACKETS.split(text, ",")]


def _both_signs(side: str) -> list[str]:
    """|x| + |y| is the greatest of ±x ± y. That does not hold after a minus or in a divisor."""
    match = _ABSOLUTE.fullmatch(side)
    if not match or re.search(r"[-/][^+]*$", re.sub(r"\(-\(", "", match[1])):
        return [side]
    inside = match[2] or match[3]
    return [each for sign in "+-" for each in _both_signs(f"{match[1]}({sign}({inside})){match[4]}")]


def _compared(less: str, more: str, is_strict: bool) -> list[Bound]:
    if "∞" in less + more:
        return []
    plain = [Bound(a, b, is_strict) for each in _listed(less) for a in _both_signs(each) for b in _listed(more)]
    if root := _ROOT.fullmatch(less.strip()):
        sign = [Bound("0", more)] if re.search(r"[-a-zα-ω]", more) else []
        return [*sign, Bound(root[1], f"({more})^2", is_strict)] if re.search("[a-zα-ω]", root[1]) else plain
    if size := re.fullmatch(r"\s*\|\s*([^\W\d])\s*\|\s*", less):
        return [Bound(f"-({more.strip()})", size[1], is_strict), Bound(size[1], more.strip(), is_strict)]
    return plain


def _bounds_of_one(text: str) -> list[Bound] | None:
    if re.fullmatch(r"[^∈]+∈[\s{]*[Rℝ][\s}]*(?:\^\{?\d\}?)?", text):
        return []
    if (interval := _INTERVAL.fullmatch(text)) and len(ends := _listed(interval["ends"])) == 2:
        names = interval["names"].strip("() ")
        return _compared(ends[0], names, interval["open"] != "[") + _compared(names, ends[1], interval["close"] != "]")
    pieces = _SIGN.split(text)
    if len(pieces) == 1 or not all(map(str.strip, pieces)):
        return None
    found = []
    for (left, right), sign in zip(pairwise(pieces[::2]), pieces[1::2], strict=True):
        found += _compared(left, right, sign in "⟨<") if sign in "≤⩽⟨<=" else []
        found += _compared(right, left, sign in "⟩>") if sign in "≥⩾⟩>=" else []
    return found


def bounds_in(text: str) -> list[Bound] | None:
    """From 0 ≤ t < 1, x, y ∈ [0, 1], |x| ≤ 1 or x² + y² ≤ 1. ``None`` if the formula is no range."""
    if text.startswith("(") and _BRACKETS.end(text, 0) == len(text):
        text = text[1:-1]
    # A comma parts two ranges if a number or a bracket stands before it, and otherwise lists parameters.
    pieces = re.split(rf"[{GAP}{PROSE};∀]|(?<=[\d\])}}])(?<!_\d)(?<!_\{{\d\}})\s*,(?![^\[(∈]*[\])])", text)
    found = [_bounds_of_one(piece.strip(" ,")) for piece in pieces if piece.strip(" ,")]
    return None if None in found or not found else [bound for each in found for bound in each or ()]


def readable(text: str) -> str:
    """Plain notation, for a person."""
    text = _ROOT.sub(lambda root: f"√{root[1]}" if root[1].isalnum() else f"√({root[1]})", text)
    text = re.sub(r"\{\{([\w√]+)\}/\{([\w√]+)\}\}", r"\1/\2", text.translate(str.maketrans("⟨⟩", "<>", PROSE)))
    return one_line(re.sub(r"([<>≤≥∈])", r" \1 ", text))


def declared_bounds(declared: Range) -> list[Bound]:
    low = [Bound(declared.low, declared.parameter, not declared.includes_low)] if declared.low else []
    high = [Bound(declared.parameter, declared.high, not declared.includes_high)] if declared.high else []
    return low + high


def ends_of(parameter: str, bounds: list[Bound]) -> tuple[Bound, Bound] | None:
    """Its lower and its upper bound, if it has just one of each and stands in no other."""
    own = [bound for bound in bounds if parameter in re.sub(r"[{}]|sqrt", "", bound.less + " " + bound.more)]
    low = [bound for bound in own if re.sub(r"[{}]", "", bound.more) == parameter]
    high = [bound for bound in own if re.sub(r"[{}]", "", bound.less) == parameter]
    return (low[0], high[0]) if len(low) == len(high) == 1 and len(own) == 2 else None
