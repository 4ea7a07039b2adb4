"""From arrays, written entries and tables of terms to a ``Process``."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import Any

import numpy as np

from .....core import limits
from .....core.errors import InputError
from .....core.layout import Layout, inverse_permutation
from .....numeric.accuracy.error_bounds import Accuracy
from .....numeric.accuracy.rounding import RoundedEntries, RoundedTerms, Rounding
from .....numeric.linear_algebra import maps, pauli
from .....numeric.linear_algebra.arrays import as_matrix
from .....symbolic import Dense, Family, Matrix, Operator, WeylSum
from ....process import Process, to_array
from ...expressions.evaluate.functions import NoClosedForm
from ...options import Options
from ..entries import Cell, collected, float_entry
from ..entries.digits import Printer

_SINGLE = float(np.finfo(np.float32).eps)
_WRITTEN_WHOLE = 1e-300
"""As an epsilon: written digits bring their own error, which may be below a double's."""


def _restored(operator: Operator, layout: Layout, options: Options) -> Operator:
    stored = options.stored_order(layout)
    return operator if stored == sorted(stored) else operator.permute(inverse_permutation(stored)).on(layout)


def _as_stored(layout: Layout, options: Options) -> Layout:
    return layout.permuted(options.stored_order(layout))


def from_family(layout: Layout, family: Family[Operator], notes: Iterable[str] = ()) -> Process:
    return Process(layout, family if family.degree else family.terms.get((), WeylSum(layout, {})), tuple(notes))


def from_matrices(family: Family[Matrix], size: int, options: Options) -> Process:
    layout = options.layout(size)
    stored = _as_stored(layout, options)
    return from_family(layout, family.map(lambda matrix: _restored(Dense(stored, matrix), layout, options)))


def from_operator(operator: Operator, options: Options) -> Process:
    options = options.with_defaults(operator.layout.dims, operator.layout.names)
    layout = options.layout(operator.layout.dimension)
    return Process(layout, _restored(operator.on(_as_stored(layout, options)), layout, options))


def _in_wire_order(matrix: np.ndarray, accuracy: Accuracy, options: Options) -> Process:
    layout = options.layout(len(matrix))
    stored = options.stored_order(layout)
    dims, back = layout.permuted(stored).dims, inverse_permutation(stored)
    return Process(layout, maps.permute(matrix, dims, back), (), accuracy.permuted(dims, back))


def from_matrix(matrix: np.ndarray, options: Options) -> Process:
    """Integer arrays are exact, while they are small enough."""
    if matrix.dtype.kind not in "biufc":
        raise InputError(f"The array holds {matrix.dtype}, not numbers.")
    whole = matrix.dtype.kind in "biu"
    checked = as_matrix(matrix)
    if whole and len(matrix) <= limits.EXACT_DIMENSION.most and not options.numeric:
        integers = Matrix.of_integers(np.array([[int(x) for x in row] for row in matrix.tolist()], dtype=object))
        return from_matrices(Family.constant(integers), len(matrix), options)
    return _from_doubles(checked, 0.0 if whole else float(np.finfo(matrix.dtype).eps), options)


def _is_single(matrix: np.ndarray) -> bool:
    """Every entry is a single-precision number, and several need all its bits."""
    last_bits = set()
    for row in matrix:
        parts = np.concatenate([row.real, row.imag])
        with np.errstate(over="ignore"):
            singles = parts.astype(np.float32)
        if (singles != parts).any():
            return False
        if len(last_bits) < 2:
            last_bits.update(np.abs(singles[singles.view(np.uint32) & 0xF > 0]).tolist())
    return len(last_bits) >= 2


def _from_doubles(matrix: np.ndarray, epsilon: float, options: Options, entry_error: float = 0.0) -> Process:
    """``epsilon`` is the relative precision in which the entries were stored."""
    notes = ()
    if 0 < epsilon < _SINGLE and _is_single(matrix):
        epsilon, notes = _SINGLE, ("Every entry is a single-precision number, so that is taken as their accuracy.",)
    entry_error = max(entry_error, epsilon * float(np.abs(matrix.diagonal()).max()))
    return replace(_in_wire_order(matrix, Accuracy.of_doubles(matrix, entry_error), options), notes=notes)


def rectangular(nested: Any, shape: Sequence[int], place: Callable[[int], str] | None = None) -> list[Any]:
    """The entries of nested lists, row by row."""
    level = [nested]
    for length in shape:
        for k, row in enumerate(level):
            if not isinstance(row, list | tuple) or len(row) != length:
                count = len(row) if isinstance(row, list | tuple) else 1
                where = place(k) if place else f"Row {k + 1}"
                raise InputError(f"{where} has {count} entries, where others have {length}. Is it cut short?")
        level = list(chain.from_iterable(level))
    return level


def approximate(values: np.ndarray) -> np.ndarray:
    """As doubles, to tell the readings of an array apart. What is no number counts as 0."""

    @cache
    def value_of(text: str) -> complex:
        with suppress(InputError):
            return float_entry(Cell(text, ""))
        return 0

    if values.dtype != object:
        return values.astype(complex) if values.dtype.kind in "biufc" else np.zeros(values.shape)
    return np.array([value_of(x) if isinstance(x, str) else 0 for x in values.flat]).reshape(values.shape)


def from_digits(matrix: np.ndarray, printer: Printer, rounding: Rounding, options: Options) -> Process:
    matrix = as_matrix(matrix)
    accuracy, notes = Accuracy.of_digits(matrix, rounding), ()
    if printer.is_short:
        wide = max(accuracy.frobenius.explained, accuracy.trace.explained)
        notes = (f"The decimals are short, and taken as they stand. If they are rounded, give --tolerance {wide:.2g}.",)
        accuracy = Accuracy.of_doubles(matrix)
    elif printer.is_full:
        return _from_doubles(matrix, _WRITTEN_WHOLE, options, accuracy.entry_error)
    return replace(_in_wire_order(matrix, accuracy, options), notes=notes)


def _distinct(rows: Sequence[Sequence[str]], place: Callable[[int], str]) -> tuple[list[Cell], np.ndarray]:
    """Each text once, with a place where it stands; and for each entry, which of them it is."""
    numbered: dict[str, int] = {}
    cells, positions = [], np.empty((len(rows), len(rows)), dtype=np.int32)
    for i, row in enumerate(rows):
        where = place(i)
        for text, j in dict(zip(row, range(1, len(row) + 1), strict=True)).items():
            if text not in numbered:
                numbered[text] = len(cells)
                cells.append(Cell(text, f"{where}, entry {j}"))
        positions[i] = list(map(numbered.__getitem__, row))
    return cells, positions


def from_cells(rows: Sequence[Sequence[str]], options: Options, place: Callable[[int], str] | None = None) -> Process:
    """A matrix of written entries: exact unless one is a decimal."""
    size, place = len(rows), place or (lambda row: f"Row {row + 1}")
    if not rows:
        raise InputError("The matrix is empty.")
    for k, row in enumerate(rows):
        if len(row) != size:
            raise InputError(f"{place(k)} has {len(row)} entries, in a matrix of {size} rows. Is it cut short?")
    options.layout(size)

    def cells() -> Iterable[tuple[tuple[int, int], Cell]]:
        for i, row in enumerate(rows):
            yield from (((i, j), Cell(x, f"{place(i)}, entry {j + 1}")) for j, x in enumerate(row) if x != "0")

    def face_value() -> Process:
        limits.EXACT_DIMENSION.check(size)
        return from_matrices(collected(cells()).map(lambda found: Matrix.sparse(found, (size, size))), size, options)

    printer = Printer.of(set(chain.from_iterable(rows)))
    if printer is None and size <= limits.EXACT_DIMENSION.most:
        with suppress(*[NoClosedForm] * options.numeric):
            return face_value()
    distinct, positions = _distinct(rows, place)
    values = np.array([float_entry(cell) for cell in distinct])
    array = as_matrix((values if np.imag(values).any() else np.real(values))[positions])
    if printer is None:
        return from_matrix(array, options)
    radii = np.array([printer.radii(cell.text, abs(value)) for cell, value in zip(distinct, values, strict=True)])
    process = from_digits(array, printer, RoundedEntries(radii.T[:, positions]), options)
    return replace(process, _face_value=lambda: face_value().operator)


def pauli_letters(text: str) -> str | None:
    letters = re.sub(r"[\s⊗]", "", text).upper().replace("𝟙", "I")
    return letters if re.fullmatch("[IXYZ]+", letters) else None


def is_pauli_string(value: Any) -> bool:
    return isinstance(value, str) and len(pauli_letters(value) or "") > 1


def from_terms(terms: Sequence[tuple[str, Cell]], options: Options) -> Process:
    """Pauli strings with written coefficients. Those of a repeated string add up."""
    if not terms:
        raise InputError("The table has no terms.")
    named = [(pauli_letters(string) or "", cell) for string, cell in terms]
    for (letters, cell), (given, _) in zip(named, terms, strict=True):
        if not letters or len(letters) != len(named[0][0]):
            raise InputError(f"{cell.place}: {given[:40]!r} is not a Pauli string as long as the others.")
    limits.SITES.check(len(named[0][0]))
    layout = options.layout(2 ** len(named[0][0]))
    stored = _as_stored(layout, options)
    as_stored = collected(named).map(lambda found: WeylSum.paulis(found, stored))
    repeated = ("The coefficients of repeated strings were added.",) if len(dict(named)) < len(named) else ()
    exact = from_family(layout, as_stored.map(lambda operator: _restored(operator, layout, options)), repeated)
    printer = Printer.of(cell.text for _, cell in terms)
    if printer is None or exact.parameters:
        return exact
    matrix = as_matrix(to_array(as_stored.terms.get((), WeylSum(stored, {}))))
    process = from_digits(matrix, printer, _rounded_terms(named, printer), options)
    return replace(process, notes=process.notes + repeated, _face_value=lambda: exact.operator)


def _rounded_terms(terms: Sequence[tuple[str, Cell]], printer: Printer) -> RoundedTerms:
    radii: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(2))
    for letters, cell in terms:
        radii[letters] += printer.radii(cell.text, abs(float_entry(cell)))
    masks = np.transpose([pauli.masks(letters) for letters in radii])
    return RoundedTerms(np.transpose(list(radii.values())), masks, 2 ** len(terms[0][0]))


def as_floats(process: Process) -> Process:
    array = as_matrix(to_array(process.operator))
    return Process(process.layout, array, process.notes, Accuracy.of_doubles(array), lambda: process.operator)
