"""Matrices and tables of terms whose entries are Python objects, SymPy's among them."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

from .....core import limits
from .....core.errors import InputError
from .....symbolic import Family, Matrix, Number, WeylSum
from .....symbolic.numbers.algebraic import ZERO, I
from ....process import Process
from ...decoding import located
from ...expressions.scalars import parameter_name, real_number
from ...expressions.values import sympy_values
from ...expressions.values.literals import complex_parts, typed, written
from ...expressions.values.sympy_values import is_sympy
from ...options import Options
from ..assembly import from_cells, from_family, from_matrices, from_operator, from_terms, pauli_letters
from . import Cell, exact_entry

K = TypeVar("K")
_DECIMAL = re.compile(r"[0-9]\.|\.[0-9]|[0-9][eE][-+]?[0-9]")


def _parts(entries: Sequence[Any]) -> list[Any]:
    return [part for entry in entries for part in complex_parts(entry) or [entry]]


def _is_decimal(part: Any) -> bool:
    return sympy_values.has_floats(part) if is_sympy(part) else bool(_DECIMAL.search(written(part)))


def _symbols(parts: Sequence[Any]) -> list[Any]:
    found = {symbol for part in parts if is_sympy(part) for symbol in part.free_symbols if symbol.is_Symbol}
    return sorted(found, key=lambda symbol: symbol.name)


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


def _collected(entries: Sequence[tuple[K, Any, str]], options: Options) -> Family[dict[K, Number]]:
    """From each entry's key, value and place. The values of a repeated key add up."""
    names = _names(_symbols(_parts([entry for _, entry, _ in entries])))
    if names:
        _check_assumptions(names, options)
    terms: dict[tuple[str, ...], dict[K, Number]] = {}
    for key, entry, place in entries:
        for monomial, value in _polynomial(entry, place, names).terms.items():
            coefficients = terms.setdefault(monomial, {})
            coefficients[key] = coefficients.get(key, ZERO) + value
    return Family(terms)


def _reads_back(name: str) -> bool:
    with suppress(InputError):
        return parameter_name(name) == name
    return False


def _with_notes(process: Process) -> Process:
    notes = [
        f"The parameter {name} is a SymPy symbol. In a typed expression, {name} would not mean it."
        for name in process.parameters
        if not _reads_back(name)
    ]
    return replace(process, notes=(*process.notes, *notes))


def _is_exact_sympy(parts: Sequence[Any]) -> bool:
    return any(map(is_sympy, parts)) and not any(map(_is_decimal, parts))


def from_entries(rows: Sequence[Sequence[Any]], options: Options) -> Process:
    """A matrix: exact unless an entry is a decimal."""
    size, parts = len(rows), _parts([entry for row in rows for entry in row])
    if any(len(row) != size for row in rows):
        return from_cells([["0"] * len(row) for row in rows], options)  # It names the row that does not fit.
    has_symbols = bool(_symbols(parts))
    if has_symbols and not _is_exact_sympy(parts):
        raise InputError("The matrix has both symbols and floats. With parameters, write fractions.")
    if not _is_exact_sympy(parts) or (size > limits.EXACT_DIMENSION.most and not has_symbols):
        return from_cells([[written(entry) for entry in row] for row in rows], options)
    limits.EXACT_DIMENSION.check(size)
    entries = [
        ((i, j), entry, f"Row {i + 1}, entry {j + 1}")
        for i, row in enumerate(rows)
        for j, entry in enumerate(row)
        if not (is_sympy(entry) and entry == 0)
    ]
    matrices = _collected(entries, options).map(lambda found: Matrix.sparse(found, (size, size)))
    return _with_notes(from_matrices(matrices, size, options))


def from_coefficients(terms: Sequence[tuple[str, Any, str]], options: Options) -> Process:
    """From each term's Pauli string, coefficient and place."""
    parts = _parts([coefficient for _, coefficient, _ in terms])
    if not (_symbols(parts) or _is_exact_sympy(parts)):
        return from_terms([(string, Cell(written(value), place)) for string, value, place in terms], options)
    # The strings alone settle the layout and the notes.
    strings = from_terms([(string, Cell("0", place)) for string, _, place in terms], options)
    layout = strings.layout
    stored = layout.permuted(options.stored_order(layout))
    settled = replace(options, dims=layout.dims, names=layout.names)
    collected = _collected([(pauli_letters(string) or "", value, place) for string, value, place in terms], options)
    family = collected.map(lambda found: from_operator(WeylSum.paulis(found, stored), settled).operator)
    return _with_notes(from_family(layout, family, strings.notes))
