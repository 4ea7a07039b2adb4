"""Operators as plain text that the reader takes back, with common factors pulled out."""

from ...core.layout import Layout
from ...symbolic import Family, Operator, WeylSum
from .renderer import as_text
from .terms import sum_of_strings

_MOST_ECHOED_TERMS = 40
_LARGEST_ECHOED_MATRIX = 32
_LONGEST_ECHO = 400


def family_text(family: Family[Operator], layout: Layout) -> str:
    return as_text(sum_of_strings(family, layout))


def operator_text(operator: Operator) -> str:
    return family_text(Family.constant(operator), operator.layout)


def short_text(family: Family[Operator], layout: Layout) -> str | None:
    """``None`` if the text would not fit a few lines."""
    members = family.terms.values()
    if any(not isinstance(w, WeylSum) and w.layout.dimension > _LARGEST_ECHOED_MATRIX for w in members):
        return None
    if sum(len(w.to_sum().terms) for w in members) > _MOST_ECHOED_TERMS:
        return None
    text = family_text(family, layout)
    return text if len(text) <= _LONGEST_ECHO else None
