"""Checks on options that several functions share."""

import operator
from collections.abc import Iterable
from numbers import Real

from .errors import InputError, unknown


def whole(what: str, value: int, least: int = 1) -> int:
    try:
        if operator.index(value) >= least:
            return operator.index(value)
    except TypeError:
        pass
    raise InputError(f"{what} must be a whole number, at least {least}; got {value!r}.")


def positive(what: str, value: float) -> float:
    if not (isinstance(value, Real) and 0 < value < float("inf")):
        raise InputError(f"{what} must be a positive number; got {value!r}.")
    return value if type(value) is int else float(value)


def one_of(kind: str, word: str, known: Iterable[str]) -> str:
    choices = list(known)
    if word not in choices:
        raise unknown(kind, str(word), choices)
    return word


def without_effect(reason: str, **is_given: object) -> tuple[str, ...]:
    """A note that names those of these options that were given, if any was.

    >>> without_effect("on a built-in process", encoding="utf-8", macros=None)
    ('--encoding has no effect on a built-in process.',)
    """
    flags = [flag(name) for name, given in is_given.items() if given]
    return (f"{' and '.join(flags)} {'have' if flags[1:] else 'has'} no effect {reason}.",) if flags else ()


def flag(option: str) -> str:
    """How the command line spells a keyword argument."""
    return "--set" if option == "values" else "--" + option.replace("_", "-")
