"""The values that the indices of ∑, ∏, ⨂ and ⨁ run through."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, product
from math import factorial, prod

from lark import Token, Tree

from .....core.errors import InputError
from ..evaluate.context import Bound, Context
from ..syntax.lexer import script_text
from ..syntax.statements import compact
from ..wires.labels import as_label

_INDEX = r"[A-Za-zα-ω](?:_\w)?'*"
_NAMES = rf"(?:{_INDEX},?)+"
_RANGE = re.compile(rf"\(?(?P<names>{_NAMES})\)?(?:(?P<relation>[=∈])(?P<values>.+?))?(?:[,;:](?={_NAMES}[=∈≠⟨⟩≤])|$)")
_COMPARISON = re.compile(rf"(?P<left>{_INDEX})(?P<relation>[≠⟨⟩≤])(?P<right>{_INDEX}|\d+)(?:[,;:]|$)")
_RELATIONS: dict[str, Callable[[int, int], bool]] = {"≠": int.__ne__, "⟨": int.__lt__, "⟩": int.__gt__, "≤": int.__le__}
_UNCLEAR = "The range of this sum is not understood. Write it as in \\sum_{j=0}^{1} or \\sum_{x \\in \\{0,1\\}}."


def _between(context: Context, first: str, last: str) -> range:
    found = range(context.integer(first, "A limit of a sum"), context.integer(last, "A limit of a sum") + 1)
    context.algebra.spend(max(0, found.stop - found.start) / 8)
    return found


def _listed(context: Context, text: str, names: int) -> Sequence[Bound]:
    """{0,1}, {0,1}^3, {0,…,d-1}, Z_3 or x,y,z."""
    if power := re.fullmatch(r"(\(.*\)|Z_\w)\^(\w+)", text):
        digits, length = _listed(context, power[1], 1), context.integer(power[2], "The length of a string")
        if length == names > 1:
            return digits
        context.algebra.spend(len(digits) ** min(length, 64))
        if length < 1 or not all(isinstance(digit, int) for digit in digits):
            raise InputError(_UNCLEAR)
        return list(product([digit for digit in digits if isinstance(digit, int)], repeat=length))
    if cyclic := re.fullmatch(r"[ZF]_(\w+)", text):
        return _between(context, "0", cyclic[1] + "-1")
    if text == "±":
        return ["+", "-"]
    items = (text[1:-1] if text[0] == "(" else text).split(",")
    if "…" in items:
        found = _between(context, items[0], items[-1])
        if items.index("…") > 1 and context.integer(items[1], "An index") != found.start + 1:
            raise InputError(_UNCLEAR)
        return found
    if (len(items) < 2 and text[0] != "(") or not all(
        re.fullmatch(r"[-+]?\d{1,9}|[-+]|σ_\w|[^\W\d]", item) for item in items
    ):
        raise InputError(_UNCLEAR)
    return [int(item) if item[-1].isdecimal() and item[0] != "σ" else item for item in items]


def _of_its_wire(context: Context, name: str, body: Tree) -> range:
    """An index without a range runs over the basis of the first wire on which it stands."""
    letter = re.compile(rf"(?<![_^]){re.escape(name)}(?![_'])")
    for node in body.iter_subtrees_topdown():
        head, *scripts = node.children
        if node.data != "scripted" or not isinstance(head, Tree) or not isinstance(token := head.children[0], Token):
            continue
        if token == "σ" and any(compact(script_text(str(script))) == name for script in scripts):
            raise InputError(f"The axis {name} may run from 0 or from 1. Give its range, as in \\sum_{{{name}=1}}^3.")
        label = script_text(str(scripts[0])) if scripts else ""
        if head.data == "dirac" and letter.search(compact(token)) and as_label(context.substituted(label)):
            wires = context.label(label).wires
            first = compact(token).strip("|⟨").partition("⟩")[0].partition("|")[0]
            slots = first.split(",") if "," in first else re.findall(_INDEX + r"|\d", first)
            if name in slots and len(slots) == len(wires):
                return range(context.wiring.needed(wires[slots.index(name)]))
    if not any(name[0] in token for token in body.scan_values(lambda _: True)):
        raise InputError(_UNCLEAR)
    target = context.frame.target
    if len(target) == 2:
        context.wiring.evidence.ties.add((target[0], target[1]))
    if target:
        return range(min(map(context.wiring.needed, target)))
    size = context.wiring.facts.usual
    context.note(f"The index {name} has no range, and is taken from 0 to {size - 1}. Write its range to change that.")
    return range(size)


def assignments(context: Context, scripts: Sequence[str], body: Tree) -> tuple[list[dict[str, Bound]], int]:
    """Each choice of values, and the modulus of ⊕: the size of the ranges, if they agree."""
    lower = next((compact(script_text(script)) for script in scripts if script[0] == "_"), "")
    upper = next((script_text(script) for script in scripts if script[0] == "^"), "")
    if not lower:
        raise InputError(_UNCLEAR)
    if ordered := re.fullmatch(rf"\(({_NAMES})\)(?:∈[S𝒮]_\d)?", lower):
        return list(_orders(context, re.findall(_INDEX, ordered[1]))), 2
    if between := re.fullmatch(rf"(\d+)≤({_NAMES})≤([^≤⟨]+)", lower):
        lower, upper = f"{between[2]}={between[1]}", between[3]
    ranges: dict[str, Sequence[Bound]] = {}
    comparisons, at, has_lower_limit = [], 0, False
    while at < len(lower):
        if match := _COMPARISON.match(lower, at):
            comparisons.append(match)
        elif match := _RANGE.match(lower, at):
            names = re.findall(_INDEX, match["names"])
            for name in names:
                if match["relation"] == "=" and upper:
                    ranges[name], has_lower_limit = _between(context, match["values"], upper), True
                elif match["relation"]:
                    ranges[name] = _listed(context, match["values"], len(names))
                elif upper:
                    raise InputError(_UNCLEAR)
                else:
                    ranges[name] = _of_its_wire(context, name, body)
        else:
            raise InputError(_UNCLEAR)
        at = match.end()
    for name in (name for match in comparisons for name in (match["left"], match["right"])):
        if not (name in ranges or name in context.frame.bound or name.isdecimal()):
            ranges[name] = _of_its_wire(context, name, body)
    if upper and not has_lower_limit:  # As in ∑_{j≠k}^1, it must be where the indices end anyway.
        last = context.integer(upper, "An index")
        if any(list(values[-1:]) != [last] for values in ranges.values()):
            raise InputError(_UNCLEAR)
    context.algebra.spend(prod(map(len, ranges.values())))
    choices = [dict(zip(ranges, values, strict=True)) for values in product(*ranges.values())]
    sizes = {len(values) for values in ranges.values() if isinstance(values, range)}
    kept = [choice for choice in choices if all(_holds(context, match, choice) for match in comparisons)]
    return kept, min(sizes) if len(sizes) == 1 and min(sizes) > 2 else context.frame.modulus


def _holds(context: Context, comparison: re.Match[str], choice: dict[str, Bound]) -> bool:
    with context.inside(bound={**context.frame.bound, **choice}):
        left, right = (context.integer(comparison[side], "An index") for side in ("left", "right"))
    return _RELATIONS[comparison["relation"]](left, right)


def _orders(context: Context, names: list[str]) -> Iterator[dict[str, Bound]]:
    context.algebra.spend(factorial(min(len(names), 20)))
    context.note(
        f"({', '.join(names)}) runs through the orders of 1 to {len(names)}. Write a range for each index otherwise."
    )
    for order in permutations(range(1, len(names) + 1)):
        yield dict(zip(names, order, strict=True))
