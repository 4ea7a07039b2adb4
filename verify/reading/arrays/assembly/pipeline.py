"""From a table of entries to a ``Process``: exact if it can be, and else in doubles, with the error of its digits.

The entries may be those of a matrix, of a vector or of a sum of Pauli strings. Each of these is an ``Arrangement``.
"""

import re
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from .....core import limits
from .....core.errors import InputError
from .....numeric.accuracy.rounding import RoundedEntries, RoundedTerms, Rounding
from .....numeric.linear_algebra import pauli
from .....numeric.linear_algebra.arrays import as_matrix
from .....symbolic import Family, Matrix, Operator, WeylSum
from .....symbolic.operators.pure import Pure
from ....backends import Exact, Floating, to_array
from ....process import Process, backend_of, noted, with_backend
from ...expressions.errors import NoClosedForm
from ...expressions.values.literals import written
from ...options import Options
from ..entries.symbols import notes_on_symbols
from ..entries.table import Table
from .processes import as_stored, from_digits, from_matrices, from_matrix, from_stored


class Arrangement(ABC):
    """How the entries of a table make an operator of this size."""

    keeps_face_value = True
    """Work beyond double precision starts from the written digits, and not from the doubles."""

    def __init__(self, table: Table, size: int, options: Options) -> None:
        self.table, self.size, self.options = table, size, options
        self.layout = options.layout(size)

    def stays_exact(self) -> bool:
        """Symbols have no doubles, so with them an operator that is too large is refused, and not rounded."""
        has_symbols = bool(self.table.sympy and self.table.sympy.symbols)
        return has_symbols or (self.table.printer is None and self.size <= limits.EXACT_DIMENSION.most)

    @abstractmethod
    def exact(self) -> Process:
        """With every entry at its face value."""

    @abstractmethod
    def doubles(self) -> np.ndarray:
        """The matrix, with its wires in the stored order."""

    @abstractmethod
    def rounding(self) -> Rounding:
        """What the rounding of the entries may have done to that matrix."""


def _assembled(arrangement: Arrangement) -> Process:
    table, options = arrangement.table, arrangement.options
    if arrangement.stays_exact():
        try:
            process = arrangement.exact()
            return noted(process, *notes_on_symbols(process.parameters)) if table.sympy else process
        except NoClosedForm:
            if not options.numeric:
                raise
    matrix = as_matrix(arrangement.doubles())
    if table.printer is None:
        return from_matrix(matrix, options)
    process = from_digits(matrix, table.printer, arrangement.rounding(), options)
    if arrangement.keeps_face_value and isinstance(backend := backend_of(process), Floating):
        return with_backend(process, replace(backend, face_value=lambda: arrangement.exact().operator))
    return process


def _exact_matrix(table: Table, shape: tuple[int, int], options: Options) -> Family[Matrix]:
    height, width = shape
    limits.EXACT_DIMENSION.check(height)
    entries = table.exact(lambda k: divmod(k, width), options)
    return entries.map(lambda found: Matrix.sparse(found, shape))


class _Square(Arrangement):
    """A matrix, row by row."""

    def exact(self) -> Process:
        matrix = _exact_matrix(self.table, (self.size, self.size), self.options)
        return from_matrices(matrix, self.size, self.options)

    def doubles(self) -> np.ndarray:
        return self.table.doubles().reshape(self.size, self.size)

    def rounding(self) -> Rounding:
        return RoundedEntries(self.table.radii().reshape(2, self.size, self.size))


def from_square(values: np.ndarray, options: Options, row_place: Callable[[int], str] | None = None) -> Process:
    """A square array, of numbers or of entries. ``row_place`` says where a row stands, for a message."""
    if values.dtype != object:
        return from_matrix(values, options)
    size = len(values)
    rows = [row_place(row) if row_place else f"Row {row + 1}" for row in range(size)]
    table = Table(values.ravel().tolist(), lambda k: f"{rows[k // size]}, entry {k % size + 1}")
    if table.sympy and table.sympy.has_decimals:
        raise InputError("The matrix has both symbols and floats. With parameters, write fractions.")
    return _assembled(_Square(table, size, options))


def _projector(vector: np.ndarray) -> np.ndarray:
    with np.errstate(all="ignore"):  # What overflows is refused as a matrix.
        return np.outer(vector, vector.conj())


class _Ket(Arrangement):
    """A process vector |w⟩, for the operator |w⟩⟨w|."""

    keeps_face_value = False

    def exact(self) -> Process:
        ket = _exact_matrix(self.table, (self.size, 1), self.options)
        if ket and not ket.degree and self.options.wires is None:
            return Process(Exact(self.layout, Pure(self.layout, ket.terms[()])))
        return from_matrices(ket @ ket.map(Matrix.dagger), self.size, self.options)

    def doubles(self) -> np.ndarray:
        return _projector(self.table.doubles())

    def rounding(self) -> Rounding:
        moduli = np.abs(self.table.doubles())
        # A product of two intervals: (|a| + r)(|b| + s) − |a||b|.
        products = [np.outer(moduli + radii, radii) + np.outer(radii, moduli) for radii in self.table.radii()]
        return RoundedEntries(np.array(products))


def from_vector(values: np.ndarray, options: Options) -> Process:
    if values.dtype.kind not in "biuO":
        return from_matrix(_projector(values), options)
    texts = [written(x) for x in values] if values.dtype == object else [str(int(x)) for x in values]
    return _assembled(_Ket(Table(texts, lambda k: f"Entry {k + 1}"), len(texts), options))


class _PauliSum(Arrangement):
    """A coefficient for each string."""

    def __init__(self, table: Table, strings: Sequence[str], options: Options) -> None:
        super().__init__(table, 2 ** len(strings[0]), options)
        self.strings, self.stored = strings, as_stored(self.layout, options)

    @cached_property
    def _sum(self) -> Family[Operator]:
        coefficients = self.table.exact(self.strings.__getitem__, self.options)
        return coefficients.map(lambda found: WeylSum.paulis(found, self.stored))

    def stays_exact(self) -> bool:
        """No matrix is built, so the size does not matter. Beside a parameter, a decimal is taken as it stands."""
        return self.table.printer is None or self._sum.degree > 0

    def exact(self) -> Process:
        return from_stored(self._sum, self.layout, self.options)

    def doubles(self) -> np.ndarray:
        return to_array(self._sum.terms.get((), WeylSum(self.stored, {})))

    def rounding(self) -> Rounding:
        radii: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(2))
        for string, own in zip(self.strings, self.table.radii().T, strict=True):
            radii[string] += own
        masks = np.transpose([pauli.masks(string) for string in radii])
        return RoundedTerms(np.transpose(list(radii.values())), masks, self.size)


def _pauli_letters(text: str) -> str:
    """Empty if the text is no Pauli string."""
    letters = re.sub(r"[\s⊗]", "", text).upper().replace("𝟙", "I")
    return letters if re.fullmatch("[IXYZ]+", letters) else ""


def is_pauli_string(value: Any) -> bool:
    return isinstance(value, str) and len(_pauli_letters(value)) > 1


def from_terms(terms: Sequence[tuple[str, tuple[Any, str]]], options: Options) -> Process:
    """Each Pauli string with its coefficient and place, as a ``Cell`` has them. Those of a repeated string add up."""
    if not terms:
        raise InputError("The table has no terms.")
    strings = [_pauli_letters(given) for given, _ in terms]
    for string, (given, (_, place)) in zip(strings, terms, strict=True):
        if not string or len(string) != len(strings[0]):
            raise InputError(f"{place}: {given[:40]!r} is not a Pauli string as long as the others.")
    limits.SITES.check(len(strings[0]))
    coefficients, places = zip(*(cell for _, cell in terms), strict=True)
    process = _assembled(_PauliSum(Table(coefficients, places.__getitem__), strings, options))
    if len(set(strings)) < len(strings):
        return noted(process, "The coefficients of repeated strings were added.")
    return process
