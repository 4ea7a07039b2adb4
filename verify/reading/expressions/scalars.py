"""Single numbers: a coefficient, an entry or a parameter's value."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import Any

from ....core.errors import InputError, LimitError, unknown
from ....symbolic import Family, Number, Operator
from ....symbolic.numbers.algebraic import ONE, ZERO, is_sympy
from ..options import Options
from .values import sympy_values
from .values.literals import typed
from .values.words import NO_PI, PI, Value, Word


def real_number(what: str, value: Any) -> Number:
    """A user's exact real number. A float stands for the decimal that Python shows."""
    found = _value(value)
    refuse_pi(found)
    if found.degree or not found.terms.get((), ZERO).is_real:
        raise InputError(f"{what} must be a real number; got {str(value)[:40]!r}.")
    return found.terms.get((), ZERO)


def refuse_pi(family: Family[Number] | Family[Operator]) -> None:
    if PI in family.parameters:
        raise InputError(NO_PI)


def _scalar(text: str, in_cell: bool = True, numeric: bool = False) -> Family[Number]:
    from .evaluate.evaluation import Evaluator
    from .names.scope import Scope
    from .syntax.statements import Statement
    from .tex.notation import plain
    from .tex.source_positions import Source
    from .wires.dimension_inference import Wiring

    notation = plain(Source(text), 0, text)
    evaluator = Evaluator(Options(numeric=numeric), Scope(), Wiring(), len(text))
    evaluator.in_cell = in_cell
    whole = (0, len(notation.text))
    try:
        return evaluator.side(Statement(notation, (whole,), (whole[1], whole[1])), whole).scalar("An entry")
    except RecursionError:
        raise LimitError("The formula is nested too deeply.") from None


@lru_cache(maxsize=4096)
def read_number(text: str, in_cell: bool = True, numeric: bool = False) -> Family[Number]:
    """One coefficient or matrix entry, which may hold parameters. Outside a table's cell, j is one of them."""
    value = _scalar(text, in_cell, numeric)
    refuse_pi(value)
    return value


def _value(value: Any) -> Family[Number]:
    if is_sympy(value):
        return sympy_values.polynomial(value, sympy_values.only_pi)
    return _scalar(typed(value))


def parameter_name(given: Any, known: Collection[str] = ()) -> str:
    """The parameter that a key of ``values`` names: θ for theta, and x_1 for x1. A key such as x^2 names none."""
    text = given.name if is_sympy(given) and given.is_Symbol else given
    if isinstance(text, str) and text in known:
        return text
    if isinstance(text, str) and re.fullmatch(r"[\w\\{} ]+", text):
        try:
            found = read_number(text, in_cell=False)
        except InputError:
            found = Family({})
        if found.degree == 1 and found == Family.linear({found.parameters[0]: ONE}):
            return found.parameters[0]
    raise unknown("parameter", str(given), known)


def parameter_names(options: Options, known: Collection[str] = ()) -> dict[str, Any]:
    """Each parameter that is given a value, with its key in ``values``."""
    keys = {}
    for key in options.values or {}:
        name = parameter_name(key, known)
        if name in keys:
            raise InputError(f"{keys[name]} and {key} are the same parameter. Give it one value.")
        keys[name] = key
    return keys


def parameter_values(options: Options) -> dict[str, Value | str]:
    """A state, such as |+>, stays text until its wires are known."""
    from .tex.notation import plain
    from .tex.source_positions import Source

    found: dict[str, Value | str] = {}
    values = options.values or {}
    for name, key in parameter_names(options).items():
        if isinstance(text := values[key], str) and re.search(r"\||\\ket|\\proj", text):
            found[name] = plain(Source(text), 0, text).text
            continue
        scalar = _value(values[key])
        if set(scalar.parameters) - {PI} or not all(c.is_real for c in scalar.terms.values()):
            raise InputError(f"The value of {key} must be a real number; got {str(values[key])[:40]!r}.")
        terms = {Word(monomial): c for monomial, c in scalar.terms.items()}
        found[name] = Value(terms or {Word(): ZERO})
    return found
