"""Operators as plain text that the reader takes back, with common factors pulled out."""

import re
from collections.abc import Iterable

from ...core.layout import Layout
from ...symbolic import Family, Number, Operator, WeylSum
from ...symbolic.operators import strings
from ...symbolic.operators.families import Monomial
from .terms import as_divisor, factored


def _scaled(text: str, size: Number, monomial: Monomial = ()) -> str:
    text = "*".join([*monomial, text])
    if (divisor := as_divisor(size)) is not None:
        return f"{text}/({divisor})" if "*" in repr(divisor) else f"{text}/{divisor}"
    return text if size == 1 else f"({size})*{text}" if re.search("[-+/]", repr(size)) else f"{size}*{text}"


def _signed(parts: Iterable[tuple[int, str]]) -> str:
    text = " ".join(f"{'+' if sign > 0 else '-'} {part}" for sign, part in parts)
    return text[2:] if text[0] == "+" else "-" + text[2:]


def family_text(family: Family[Operator], layout: Layout) -> str:
    common, groups = factored(family)
    parts = []
    for group in groups:
        spelled = [(sign, strings.spell(string, layout.sites) or "I") for sign, string in group.members]
        lead = spelled[0][0]
        if group.size == 1 and not group.monomial:
            parts += spelled
        else:
            inner = _signed((sign * lead, text) for sign, text in spelled)
            parts.append((lead, _scaled(f"({inner})" if len(spelled) > 1 else inner, group.size, group.monomial)))
    if not parts:
        return "0*" + (strings.spell((0,) * len(layout.sites), layout.sites) or "I")
    return _signed(parts) if common == 1 else _scaled(f"({_signed(parts)})", common)


def operator_text(operator: Operator) -> str:
    return family_text(Family.constant(operator), operator.layout)


def short_text(family: Family[Operator], layout: Layout) -> str | None:
    """``None`` if the text would not fit a few lines."""
    members = family.terms.values()
    if any(len(w.terms) > 40 if isinstance(w, WeylSum) else w.layout.dimension > 32 for w in members):
        return None
    if sum(len(w.to_sum().terms) for w in members) > 40:
        return None
    text = family_text(family, layout)
    return text if len(text) <= 400 else None
