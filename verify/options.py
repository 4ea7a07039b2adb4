"""Checks on options that several commands share."""

import operator

from ..core.errors import InputError


def whole(what: str, value: int, least: int = 1) -> int:
    try:
        if operator.index(value) >= least:
            return operator.index(value)
    except TypeError:
        pass
    raise InputError(f"{what} must be a whole number, at least {least}; got {value!r}.")
