"""Whether the rounding of its decimals can explain why a written Choi matrix is not exactly that of a channel."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import isqrt

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from .....symbolic import Operator
from ....reading.expressions.equation.agreement import WrittenSide
from ....reading.expressions.rounded_sides import ERROR_RANGE, last_unit, nudges_for
from .choi_conditions import Condition, Marginal
from .rounding_errors import Columns, RoundingErrors, flattened

_NOISE = Fraction(1, 10**13)
"""Of computing in floats, here or in the program that printed the entries."""
_LOWEST, _HIGHEST = map(float, ERROR_RANGE)


class RoundedChoi:
    """The matrices J + Σ t_k E_k, for a written J, its errors of rounding E_k, and each t_k in ``ERROR_RANGE``.

    Each condition becomes inequalities that are linear in t, one in each row of an array [constant, coefficients].
    A row must be at least zero. For positivity the rows are ⟨v|J + Σ t_k E_k|v⟩, for the eigenvectors v of J alone.
    That is necessary, and not quite sufficient: it may pass a matrix that needs errors somewhat beyond the range.
    """

    def __init__(self, written: np.ndarray, errors: Sequence[Columns]) -> None:
        """``written`` is flattened."""
        self._written, self._size = written, isqrt(len(written))
        self._columns: Columns = sparse.hstack([sparse.csc_array(written[:, None]), *errors], format="csr")

    def may_be_a_channel(self, conventions: Sequence[Marginal]) -> bool:
        """One choice of the errors meets all three conditions."""
        return any(self._can_meet(self._marginal(each), self._hermiticity, self._positivity) for each in conventions)

    def broken(self, conventions: Sequence[Marginal]) -> Condition | None:
        """The first condition that the errors cannot mend, even if it is taken alone."""
        if not self._can_meet(self._hermiticity):
            return "hermitian"
        if not self._can_meet(self._positivity):
            return "positive"
        return None if any(self._can_meet(self._marginal(each)) for each in conventions) else "trace preserving"

    @cached_property
    def _hermiticity(self) -> Columns:
        rows, columns = np.triu_indices(self._size)
        return _vanishing(self._entries(rows, columns) - self._entries(columns, rows).conj())

    @cached_property
    def _positivity(self) -> Columns:
        matrix = self._written.reshape(self._size, self._size)
        _, vectors = np.linalg.eigh((matrix + matrix.conj().T) / 2)
        weights = np.array([np.outer(vector.conj(), vector).ravel() for vector in vectors.T])
        return sparse.csr_array(np.real(weights @ self._columns))

    def _marginal(self, marginal: Marginal) -> Columns:
        indices = np.arange(self._size).reshape(marginal.dims).transpose(*marginal.inputs, *marginal.outputs)
        by_output = indices.reshape(marginal.size, -1).T
        rows, columns = np.triu_indices(marginal.size)
        traced: Columns = sum(self._entries(each[rows], each[columns]) for each in by_output)
        wanted = sparse.csr_array((rows == columns)[:, None] / marginal.divisor)
        wanted.resize(traced.shape)
        return _vanishing(traced - wanted)

    def _entries(self, rows: np.ndarray, columns: np.ndarray) -> Columns:
        return self._columns[rows * self._size + columns]

    def _can_meet(self, *conditions: Columns) -> bool:
        if not all(map(self._can_meet_each_row, conditions)):  # This quick test decides most cases.
            return False
        sizes = np.abs(self._columns[:, 1:].data)
        if not len(sizes):
            return True
        rows: Columns = sparse.vstack(conditions, format="csc")
        constants, coefficients = rows[:, :1].toarray().ravel() + float(_NOISE), rows[:, 1:]
        scale = np.median(sizes)  # The solver's tolerances are absolute, so the rows are measured in typical errors.
        no_cost = np.zeros(coefficients.shape[1])
        return linprog(no_cost, -coefficients / scale, constants / scale, bounds=(_LOWEST, _HIGHEST)).success

    def _can_meet_each_row(self, rows: Columns) -> bool:
        coefficients = rows[:, 1:]
        lift = (coefficients * _LOWEST).maximum(coefficients * _HIGHEST).sum(axis=1)
        return bool(np.all(rows[:, :1].toarray().ravel() + lift >= -float(_NOISE)))


def _vanishing(rows: Columns) -> Columns:
    """The inequalities that make these complex rows zero."""
    return sparse.vstack([rows.real, -rows.real, rows.imag, -rows.imag], format="csr")


def roundings(
    operator: Operator, side: WrittenSide, decimals: Sequence[str], printed: Sequence[str]
) -> Iterator[RoundedChoi]:
    """A strict one, and then a lenient one. ``printed`` are those of the decimals that stand in the equation itself.

    The strict one takes a 0.25 beside 0.354 for 0.250, and the lenient one lets it stand for 0.254.
    """
    written, errors = flattened(operator), RoundingErrors(operator, side, decimals)
    presumed = {each: max(unit, _NOISE) for nudges in nudges_for(" ".join(decimals)) for each, unit in nudges.items()}
    yield RoundedChoi(written, errors.certain(presumed))
    units = {each: max(last_unit(each), _NOISE) for each in decimals}
    yield RoundedChoi(written, errors.possible(units, max(map(last_unit, printed), default=Fraction(0))))
