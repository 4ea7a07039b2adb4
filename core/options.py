"""Checks on the arguments and options of public functions, so that the kernels behind them can trust their callers."""

import inspect
import operator
from collections.abc import Callable, Iterable
from functools import wraps
from numbers import Real
from typing import Any, TypeAlias, TypeVar

from .errors import InputError, unknown

Check: TypeAlias = Callable[[str, Any], Any]
"""From an argument's name and value to the value that is passed on."""

F = TypeVar("F", bound=Callable[..., Any])


def wrong_kind(name: str, value: Any, wanted: str) -> InputError:
    return InputError(f"`{name}` must be {wanted}; got {type(value).__name__}.")


def instance_of(kinds: Any, wanted: str) -> Check:
    def check(name: str, value: Any) -> Any:
        if not isinstance(value, kinds):
            raise wrong_kind(name, value, wanted)
        return value

    return check


def listed(name: str, values: Any) -> list[Any]:
    try:
        if not isinstance(values, str | bytes):
            return list(values)
    except TypeError:
        pass
    raise wrong_kind(name, values, "a list")


def each(check: Check) -> Check:
    """For a list that is not empty."""

    def check_all(name: str, values: Iterable[Any]) -> tuple[Any, ...]:
        passed = tuple(check(f"{name}[{k}]", value) for k, value in enumerate(listed(name, values)))
        if not passed:
            raise InputError(f"`{name}` is empty.")
        return passed

    return check_all


def optional(check: Check) -> Check:
    return lambda name, value: None if value is None else check(name, value)


def whole(what: str, value: int, least: int = 1) -> int:
    try:
        if operator.index(value) >= least:
            return operator.index(value)
    except TypeError:
        pass
    raise InputError(f"{what} must be a whole number, at least {least}; got {value!r}.")


def natural(name: str, value: Any) -> int:
    return whole(f"`{name}`", value, least=0)


def positive(what: str, value: float) -> float:
    if not (isinstance(value, Real) and 0 < value < float("inf")):
        raise InputError(f"{what} must be a positive number; got {value!r}.")
    return value if type(value) is int else float(value)


def one_of(kind: str, word: str, known: Iterable[str]) -> str:
    choices = list(known)
    if word not in choices:
        raise unknown(kind, str(word), choices)
    return word


def checked(function: F, home: str, **checks: Check) -> F:
    """The function behind these checks. ``home`` is the module that exports it, where pickle will look for it."""
    signature = inspect.signature(function)

    @wraps(function)
    def front(*arguments: Any, **keywords: Any) -> Any:
        bound = signature.bind(*arguments, **keywords)
        bound.apply_defaults()
        for name, check in checks.items():
            bound.arguments[name] = check(name, bound.arguments[name])
        return function(*bound.args, **bound.kwargs)

    front.__module__ = home
    return front  # pyright: ignore[reportReturnType]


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
