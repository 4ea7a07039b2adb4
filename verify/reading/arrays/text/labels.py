"""The order that the labels of a matrix's rows and columns give them."""

import re
from collections.abc import Sequence
from math import prod

_LEVELS = ("0123456789", "HV", "hv", "ge", "↑↓", "ud")
"""The letters that name the levels of one wire."""
_NUMBERED = re.compile(r"(?P<stem>\D*)(?P<number>\d{1,6})")

Order = list[int]
"""For each place, the row or column that belongs there."""


def bare(label: str) -> str:
    """Without the brackets of a ket or a bra."""
    return re.sub(r"[|<>⟨⟩⊗,\s]", "", label)


def _sorting(keys: Sequence[int] | Sequence[list[int]]) -> Order:
    return sorted(range(len(keys)), key=keys.__getitem__)


def _by_number(labels: Sequence[str]) -> Order | None:
    """As col1, col10, col2, which have been sorted as text."""
    found = [match for label in labels if (match := _NUMBERED.fullmatch(bare(label)))]
    if len(found) < len(labels) or len({match["stem"] for match in found}) != 1:
        return None
    return _sorting([int(match["number"]) for match in found])


def product_levels(labels: Sequence[str]) -> list[str]:
    """Each wire's levels, if the labels are a whole product basis. Letters are ranked as they first occur."""
    words = list(map(bare, labels))
    if len(set(map(len, words))) != 1 or len(set(words)) < len(words):
        return []
    levels = ["".join(dict.fromkeys(letters)) for letters in zip(*words, strict=True)]
    are_known = all(any(set(own) <= set(known) for known in _LEVELS) for own in levels)
    if not are_known or prod(map(len, levels)) != len(words):
        return []
    return ["".join(sorted(own)) if own.isdecimal() else own for own in levels]


def _in_basis(labels: Sequence[str], levels: list[str]) -> Order:
    return _sorting([list(map(str.index, levels, bare(label))) for label in labels])


def labelled_orders(rows: Sequence[str], columns: Sequence[str], is_square: bool) -> tuple[Order | None, Order | None]:
    """Of the rows and of the columns; ``None`` where no labels give one.

    A basis that labels only one side of a square holds for both.
    """
    if not is_square:
        return None, _by_number(columns)
    for labels, others in ((columns, rows), (rows, columns)):
        levels = product_levels(labels)
        are_alike = sorted(map(bare, labels)) == sorted(map(bare, others))
        if levels and are_alike:
            return _in_basis(rows, levels), _in_basis(columns, levels)
        has_a_stem = bool(levels) and len(levels[0]) == 1  # As V1, V2, …, which number one side.
        if levels and not (others or has_a_stem):
            return _in_basis(labels, levels), _in_basis(labels, levels)
    return _by_number(rows), _by_number(columns)
