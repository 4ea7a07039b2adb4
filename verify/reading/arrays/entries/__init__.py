"""Written numbers. This module reads one of them, and ``table.py`` all those of an operator."""

import re
from fractions import Fraction
from typing import NamedTuple

from .....core.errors import InputError
from .....symbolic import Family, Number, number
from .....symbolic.numbers.algebraic import ZERO
from ...expressions.scalars import read_number
from ...spelling import SHORT_DECIMAL

_SIGNED = re.compile(rf"[-+]?{SHORT_DECIMAL}")
_FLOAT = re.compile(
    rf"""(?P<bracket>\()?
    (?P<real>[-+]?{SHORT_DECIMAL})
    (?:(?P<imaginary>[-+]{SHORT_DECIMAL})(?:[ij]|im))?
    (?(bracket)(?<![0-9.])\))  # Only a complex number may stand in brackets, as Python prints it.
    """,
    re.VERBOSE,
)
_DATE = re.compile(
    r"date .*|\d{4}-\d\d-\d\d.*|\d\d?([/.])\d\d?\1(?:19|20)\d\d|\d\d?[- ][A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d"
)


class Cell(NamedTuple):
    text: str
    place: str


def complex_text(real: str, imaginary: str) -> str:
    if _SIGNED.fullmatch(real) and _SIGNED.fullmatch(imaginary):
        return f"{real}{'' if imaginary[0] in '+-' else '+'}{imaginary}i"
    return f"({real})+({imaginary})*i"


def is_index(text: str) -> bool:
    """A small whole number from 0, which a program may have printed as 2.0."""
    return bool(re.fullmatch(r"[0-9]{1,5}(?:\.0*)?", text))


def refuse_missing(cell: Cell) -> None:
    """What programs and spreadsheets put in the place of a number."""
    if not cell.text:
        raise InputError(f"{cell.place}: the entry is empty.")
    if re.fullmatch(r"(?i)[-+(]*(?:nan|inf).*", cell.text):
        raise InputError(f"{cell.place}: the entry is NaN or infinite.")
    if re.fullmatch(rf"\({SHORT_DECIMAL}\)", cell.text):
        raise InputError(f"{cell.place}: in a spreadsheet {cell.text[:40]} is negative. Write it with its sign.")
    if _DATE.fullmatch(cell.text):
        raise InputError(f"{cell.place}: {cell.text[:40]!r} is a date. Did a spreadsheet make it from a fraction?")
    if re.fullmatch(r"(?i)n/a|na|null|none|missing|#[A-Z/0]+[!?]?", cell.text):
        raise InputError(f"{cell.place}: {cell.text[:40]!r} marks a missing value or an error. Give a number.")
    if re.fullmatch(rf"{SHORT_DECIMAL}-", cell.text):
        raise InputError(f"{cell.place}: in a spreadsheet {cell.text[:40]} is negative. Write its sign first.")


def exact_entry(cell: Cell, numeric: bool = False) -> Family[Number]:
    """``numeric`` if it is to become a double, so that cos(0.2) may be computed."""
    if re.fullmatch(r"[-+]?[0-9]{1,18}(?:/[1-9][0-9]{0,17})?", cell.text):
        return Family.constant(number(Fraction(cell.text)))
    refuse_missing(cell)
    try:
        return read_number(cell.text, numeric=numeric)
    except InputError as error:
        # The cell's place in the file is of more use than a position within the cell.
        raise type(error)(f"{cell.place}: {error.without_position or error}") from None


def constant_entry(cell: Cell) -> Number:
    value = exact_entry(cell)
    if value.degree:
        raise InputError(f"{cell.place}: {cell.text[:40]!r} is not a number.")
    return value.terms.get((), ZERO)


def float_entry(cell: Cell) -> complex:
    if match := _FLOAT.fullmatch(cell.text):
        return complex(float(match["real"]), float(match["imaginary"] or 0))
    value = exact_entry(cell, numeric=True)
    if value.degree:
        raise InputError(f"{cell.place}: {cell.text[:40]!r} is not a number. With parameters, write fractions.")
    return complex(value.terms.get((), ZERO))
