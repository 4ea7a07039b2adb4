"""The order that the labels of a matrix's rows and columns give them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from math import prod

import numpy as np

from .contents import Array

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
    numbers = [int(match["number"]) for match in found]
    return _sorting(numbers) if len(set(numbers)) == len(numbers) else None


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


def _own_order(labels: Sequence[str]) -> Order | None:
    levels = product_levels(labels)
    return _in_basis(labels, levels) if levels else _by_number(labels)


def _is_shuffled(order: Order | None) -> bool:
    return order is not None and order != sorted(order)


def _names_states(labels: Sequence[str]) -> bool:
    """They are a basis. V1, V2, … and 0, 1, … only number the side that they stand on."""
    levels = product_levels(labels)
    is_a_count = len(levels) == 1 and labels[0].isdecimal()
    return bool(levels) and len(levels[0]) > 1 and not is_a_count


def labelled_orders(rows: Sequence[str], columns: Sequence[str], is_square: bool) -> tuple[Order | None, Order | None]:
    """Of the rows and of the columns; ``None`` where no labels give one.

    A basis that labels only one side of a square holds for both.
    """
    of_rows, of_columns = _own_order(rows), _own_order(columns)
    if not is_square:
        return of_rows, of_columns
    if sorted(map(bare, rows)) == sorted(map(bare, columns)):
        levels = product_levels(columns)
        return _in_basis(rows, levels) if levels else of_rows, of_columns
    if _names_states(rows) and _names_states(columns):
        return of_rows, of_columns
    if _names_states(rows) and not _is_shuffled(of_columns):
        return of_rows, of_rows if _is_shuffled(of_rows) else of_columns
    if _names_states(columns) and not _is_shuffled(of_rows):
        return of_columns if _is_shuffled(of_columns) else of_rows, of_columns
    # Rows called n3, n2, n1, n0 may name a basis. They move alone only if they were sorted as text.
    are_rows_numbered = _is_shuffled(of_columns) or list(rows) == sorted(rows) or not _is_shuffled(of_rows)
    return of_rows if are_rows_numbered else None, of_columns


def reordered(array: Array, rows: Order | None, columns: Order | None) -> Array:
    """Of an array with two axes."""
    if not (_is_shuffled(rows) or _is_shuffled(columns)):
        return array
    height, width = array.shape
    rows, columns = rows or list(range(height)), columns or list(range(width))
    return replace(
        array,
        read=lambda: array.values()[np.ix_(rows, columns)],
        notes=(*array.notes, "The rows and columns are put in the order of their labels."),
        heading=tuple(array.heading[k] for k in columns) if array.heading else (),
        lines=[array.lines[k] for k in rows] if array.lines else (),
    )


def note_on_titles(titles: list[str]) -> tuple[str, ...]:
    """A title may state a convention, such as an order or a unit."""
    shown = "; ".join(repr(title.strip()[:60]) for title in titles[:3] if title.strip())
    return (f"Not read, beside the numbers: {shown}.",) if shown else ()
