"""The forms that a channel comes in, each as a way to its Choi matrix Σ |i⟩⟨j| ⊗ Λ(|i⟩⟨j|).

Nothing is checked here but the shape. Each formula serves exact matrices and NumPy's arrays alike.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from math import isqrt
from typing import Any

import numpy as np

from ....core import limits
from ....core.errors import InputError
from ....core.layout import Layout
from ....core.options import one_of
from ....numeric.accuracy.error_bounds import Accuracy, total
from ....numeric.linear_algebra.pauli import string_matrix
from ....symbolic import Dense, Matrix
from ...backends import Exact, Floating
from ...process import Process, backend_of
from .matrix_lists import Listed


class NotThisForm(InputError):
    """The message continues "As a unitary, …"."""


@dataclass(frozen=True)
class Given:
    """The matrices side by side in one, exact or in doubles."""

    wide: Any
    count: int
    rows: int
    columns: int

    def moved(self, move: Callable[[np.ndarray], np.ndarray]) -> Any:
        """``move`` rearranges an array with the axes matrix, row, column."""

        def from_wide(wide: np.ndarray) -> np.ndarray:
            return move(wide.reshape(self.rows, self.count, self.columns).transpose(1, 0, 2))

        return _rearranged(self.wide, from_wide)

    def constant(self, values: np.ndarray) -> Any:
        """Whole complex numbers, of the same kind as the matrices."""
        if isinstance(self.wide, np.ndarray):
            return values
        return Matrix.of_integers(np.real(values).astype(int), np.imag(values).astype(int))


Choi = tuple[Any, tuple[int, int]]
"""With d_in and d_out."""


def _rearranged(matrix: Any, move: Callable[[np.ndarray], np.ndarray]) -> Any:
    return matrix.rearranged(move) if isinstance(matrix, Matrix) else move(matrix)


def _dagger(matrix: Any) -> Any:
    return matrix.dagger() if isinstance(matrix, Matrix) else matrix.conj().T


def _require(fits: bool, shape: str) -> None:
    if not fits:
        raise NotThisForm(f"it would have to be {shape}")


def _from_kraus_operators(given: Given, operators: Callable[[np.ndarray], np.ndarray], dims: tuple[int, int]) -> Choi:
    """Σ |K⟩⟩⟨⟨K|, where |K⟩⟩ = Σ |i⟩ ⊗ K|i⟩."""
    limits.EXACT_DIMENSION.check(dims[0] * dims[1])
    vectors = given.moved(lambda stack: operators(stack).transpose(2, 1, 0).reshape(dims[0] * dims[1], -1))
    return vectors @ _dagger(vectors), dims


def _kraus(given: Given) -> Choi:
    return _from_kraus_operators(given, lambda stack: stack, (given.columns, given.rows))


def _unitary(given: Given) -> Choi:
    _require(given.count == 1, "one matrix")
    return _kraus(given)


def _stacked(given: Given) -> Choi:
    d = given.columns
    _require(given.count == 1 and given.rows % d == 0 and given.rows > d, "one matrix of square blocks in a column")
    return _from_kraus_operators(given, lambda stack: stack.reshape(-1, d, d), (d, d))


def _stinespring(given: Given) -> Choi:
    d = given.columns
    _require(given.count == 1 and given.rows % d == 0 and given.rows > d, "one matrix with d·r rows and d columns")
    return _from_kraus_operators(given, lambda stack: stack.reshape(d, -1, d).transpose(1, 0, 2), (d, d))


def _side_by_side(given: Given) -> Choi:
    d = given.rows
    _require(given.count == 1 and given.columns % d == 0 and given.columns > d, "one matrix of square blocks in a row")
    return _from_kraus_operators(given, lambda stack: stack.reshape(d, -1, d).transpose(1, 0, 2), (d, d))


def _povm(given: Given) -> Choi:
    """Λ(ρ) = Σ tr(E_a ρ) |a⟩⟨a|."""
    d, outcomes = given.rows, given.count
    _require(outcomes > 1 and given.columns == d, "a list of square matrices")
    limits.EXACT_DIMENSION.check(d * outcomes)

    def on_the_diagonal(effects: np.ndarray) -> np.ndarray:
        choi = np.zeros((d, outcomes, d, outcomes), effects.dtype)
        for outcome, effect in enumerate(effects):
            choi[:, outcome, :, outcome] = effect.T
        return choi.reshape(d * outcomes, -1)

    return given.moved(on_the_diagonal), (d, outcomes)


def _reshuffled(given: Given, matrix: Any, axes: tuple[int, ...]) -> Choi:
    d_out, d_in = isqrt(given.rows), isqrt(given.columns)
    _require(given.count == 1 and (d_out**2, d_in**2) == (given.rows, given.columns), "one matrix, d_out² × d_in²")
    choi = _rearranged(matrix, lambda a: a.reshape(d_out, d_out, d_in, d_in).transpose(axes).reshape(d_in * d_out, -1))
    return choi, (d_in, d_out)


def _on_stacked_columns(given: Given) -> Choi:
    return _reshuffled(given, given.wide, (3, 1, 2, 0))


def _on_stacked_rows(given: Given) -> Choi:
    return _reshuffled(given, given.wide, (2, 0, 3, 1))


def _pauli_strings(given: Given) -> np.ndarray:
    """In the order I, X, Y, Z, with the first qubit most significant."""
    qubits = given.rows.bit_length() // 2
    _require(given.count == 1 and given.rows == given.columns == 4**qubits > 1, "one matrix of size 4, 16, …")
    return np.array([string_matrix("".join(letters)) for letters in product("IXYZ", repeat=qubits)])


def _transfer(given: Given) -> Choi:
    """R_ab = tr(P_a Λ(P_b))/d."""
    strings = _pauli_strings(given)
    basis = given.constant(strings.reshape(given.rows, -1).T)
    return _reshuffled(given, basis @ given.wide @ _dagger(basis) / len(strings[0]), (2, 0, 3, 1))


def _chi(given: Given) -> Choi:
    """Λ(ρ) = Σ χ_ab P_a ρ P_b."""
    strings = _pauli_strings(given)
    basis, d = given.constant(strings.transpose(2, 1, 0).reshape(given.rows, -1)), len(strings[0])
    return basis @ given.wide @ _dagger(basis), (d, d)


@dataclass(frozen=True)
class Form:
    name: str
    """As ``--form`` takes it."""
    noun: str
    convert: Callable[[Given], Choi] | None
    """``None`` for the Choi matrix itself."""
    is_quadratic: bool = False
    """It is made of Kraus operators, so it is completely positive whatever they are."""


CHOI = Form("choi", "the Choi matrix Σ |i⟩⟨j| ⊗ Λ(|i⟩⟨j|)", None)
KRAUS = Form("kraus", "Kraus operators", _kraus, True)
POVM = Form("povm", "a POVM, whose outcome is seen", _povm)
TRANSFER = Form("transfer", "a Pauli transfer matrix", _transfer)
BY_COLUMNS = Form("superoperator", "a superoperator on stacked columns", _on_stacked_columns)
BY_ROWS = Form("superoperator-rows", "a superoperator on stacked rows", _on_stacked_rows)
UNITARY = Form("unitary", "a unitary", _unitary, True)
RARE = (
    Form("chi", "a χ matrix in the Pauli basis", _chi),
    Form("stinespring", "an isometry into output ⊗ environment", _stinespring, True),
    Form("kraus-column", "Kraus operators, one above the other", _stacked, True),
    Form("kraus-row", "Kraus operators, side by side", _side_by_side, True),
)
"""These are never taken unasked."""
FORMS = {form.name: form for form in (CHOI, UNITARY, KRAUS, POVM, TRANSFER, BY_COLUMNS, BY_ROWS, *RARE)}
_OTHER_NAMES = {"isometry": "unitary", "ptm": "transfer", "liouville": "superoperator", "measurement": "povm"}


def form_named(name: str) -> Form:
    return FORMS[one_of("form", _OTHER_NAMES.get(name.lower(), name.lower()), FORMS)]


def _accuracy(listed: Listed, form: Form) -> Accuracy:
    """A bound on the error of the Choi matrix, in Frobenius norm."""
    measured = [backend_of(matrix).measured for matrix in listed.matrices]
    if form.is_quadratic:
        return Accuracy(total(each.accuracy.frobenius * (3 * max(each.norm, 0.1)) for each in measured))
    # The Pauli basis of a χ matrix is not normalised. The other forms keep the norm.
    growth = isqrt(listed.shape[0]) if form.name == "chi" else 1
    return Accuracy(total(each.accuracy.frobenius * growth for each in measured))


def converted(listed: Listed, form: Form) -> Process:
    """The Choi matrix, on the wires of one agent: the channel's input, and its output."""
    assert form.convert is not None
    rows, columns = listed.shape
    if all(matrix.exact for matrix in listed.matrices):
        blocks = [m.operator.to_dense().matrix.submatrix(range(rows), range(columns)) for m in listed.matrices]
        choi, dims = form.convert(Given(Matrix.side_by_side(blocks), len(blocks), rows, columns))
        return Process(Exact(Layout(dims), Dense(Layout(dims), choi)))
    arrays = [backend_of(matrix).array[:rows, :columns] for matrix in listed.matrices]
    choi, dims = form.convert(Given(np.hstack(arrays), len(arrays), rows, columns))
    return Process(Floating(Layout(dims), choi if np.imag(choi).any() else np.real(choi), _accuracy(listed, form)))
