"""Entries that are SymPy's. Their symbols become parameters."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from .....core.errors import InputError
from .....symbolic import Family, Number
from .....symbolic.numbers.algebraic import I, is_sympy
from ...decoding import located
from ...expressions.scalars import parameter_name, real_number
from ...expressions.values import sympy_values
from ...expressions.values.literals import complex_parts, typed, written
from ...options import Options
from . import Cell, exact_entry

_DECIMAL = re.compile(r"[0-9]\.|\.[0-9]|[0-9][eE][-+]?[0-9]")


def _is_decimal(part: Any) -> bool:
    return sympy_values.has_floats(part) if is_sympy(part) else bool(_DECIMAL.search(written(part)))


def _usual_name(symbol: Any) -> str:
    """As an expression would name it: θ for theta, and x_1 for x1."""
    with suppress(InputError):
        return parameter_name(symbol.name)
    if not symbol.name.isidentifier():
        raise InputError(f"The symbol {symbol.name[:40]!r} needs a plain name, such as x, x_1 or theta.")
    return symbol.name


def _names(symbols: Sequence[Any]) -> dict[Any, str]:
    """Different symbols stay different parameters."""
    for name, count in Counter(symbol.name for symbol in symbols).items():
        if count > 1:
            raise InputError(f"{count} different SymPy symbols are called {name[:40]}. Use one, or rename them.")
    usual = {symbol: _usual_name(symbol) for symbol in symbols}
    uses = Counter(usual.values())
    return {symbol: name if uses[name] == 1 else symbol.name for symbol, name in usual.items()}


def _check_assumptions(names: Mapping[Any, str], options: Options) -> None:
    given = {parameter_name(key, list(names.values())): value for key, value in (options.values or {}).items()}
    for symbol, name in names.items():
        value = real_number(f"The value of {name}", given[name]) if name in given else None
        unmet = ", ".join(sympy_values.unmet_assumptions(symbol, value))
        if unmet and value is not None:
            raise InputError(f"The symbol {symbol.name} assumes {unmet}, which its value {value} is not known to meet.")
        if unmet:
            raise InputError(
                f"The symbol {symbol.name} assumes {unmet}, but a parameter ranges over all real numbers. "
                "Declare it with real=True alone, or give it a value."
            )


def _polynomial(entry: Any, place: str, names: Mapping[Any, str]) -> Family[Number]:
    if parts := complex_parts(entry):
        real, imaginary = (_polynomial(part, place, names) for part in parts)
        return real + imaginary * I
    if not is_sympy(entry):
        return exact_entry(Cell(typed(entry), place))
    with located(place):
        return sympy_values.polynomial(entry, lambda symbol: names.get(symbol) or sympy_values.no_parameter(symbol))


@dataclass(frozen=True)
class SympyEntries:
    """Entries that are read as the objects they are, and not from their text."""

    entries: Sequence[Any]
    symbols: list[Any]
    has_decimals: bool

    @classmethod
    def of(cls, entries: Sequence[Any]) -> "SympyEntries | None":
        """``None`` if none is SymPy's, or if they are constants and one is a decimal, whose digits count."""
        parts = [part for entry in entries for part in complex_parts(entry) or [entry]]
        expressions = list(filter(is_sympy, parts))
        if not expressions:
            return None
        symbols = {symbol for expression in expressions for symbol in expression.free_symbols if symbol.is_Symbol}
        has_decimals = any(map(_is_decimal, parts))
        if has_decimals and not symbols:
            return None
        return cls(entries, sorted(symbols, key=lambda symbol: symbol.name), has_decimals)

    def polynomials(self, place: Callable[[int], str], options: Options) -> Iterator[Family[Number]]:
        names = _names(self.symbols)
        if names:
            _check_assumptions(names, options)
        for k, entry in enumerate(self.entries):
            is_zero = is_sympy(entry) and entry == 0  # Most are, and converting them would take most of the time.
            yield Family({}) if is_zero else _polynomial(entry, place(k), names)


def _reads_back(name: str) -> bool:
    with suppress(InputError):
        return parameter_name(name) == name
    return False


def notes_on_symbols(parameters: Sequence[str]) -> list[str]:
    return [
        f"The parameter {name} is a SymPy symbol. In a typed expression, {name} would not mean it."
        for name in parameters
        if not _reads_back(name)
    ]
