"""Checks on options that several functions share."""

import operator
from collections.abc import Iterable

from .errors import InputError, unknown


def whole(what: str, value: int, least: int = 1) -> int:
    try:
        if operator.index(value) >= least:
            return operator.index(value)
    except TypeError:
        pass
    raise InputError(f"{what} must be a whole number, at least {least}; got {value!r}.")


def positive(what: str, value: float) -> float:
    if not (isinstance(value, int | float) and 0 < value < float("inf")):
        raise InputError(f"{what} must be a positive number; got {value!r}.")
    return value


def one_of(kind: str, word: str, known: Iterable[str]) -> str:
    choices = list(known)
    if word not in choices:
        raise unknown(kind, str(word), choices)
    return word
