from fractions import Fraction

import numpy as np
import pytest
import sympy
from exact_samples import close, generic, hermitian

from causalspec import InputError
from causalspec.symbolic import Matrix, sqrt
from causalspec.symbolic.linear_algebra.matrices import kron, nearest_integers, projector
from causalspec.symbolic.numbers.algebraic import I


@pytest.mark.parametrize("entry", [2**29, -(2**29) - 1, 2**30, 2**32, -(2**63), 2**70])
def test_a_product_does_not_overflow_a_machine_word(entry):
    matrix = Matrix.of_integers(np.full((16, 16), entry, dtype=object))
    assert (matrix @ matrix)[3, 5] == 16 * entry**2


@pytest.mark.parametrize("entries", [(-(2**40), 1), (2**40, -1), (2**30, 2**30 - 1)])
def test_one_large_entry_of_either_sign_does_not_overflow(entries):
    left, right = np.resize(np.array(entries, dtype=object), (2, 50)), np.full((50, 7), 2**29, dtype=object)
    assert Matrix.of_integers(left) @ Matrix.of_integers(right) == Matrix.of([[25 * sum(entries) * 2**29] * 7] * 2)


@pytest.mark.parametrize("radicands", [(0, 0), (2, 0), (2, 2), (2, 3)])
def test_every_operation_agrees_with_numpy(radicands):
    (a, x), (b, y) = generic(2, 3, 1, radicands[0]), generic(3, 2, 2, radicands[1])
    for exact, array in [
        (a @ b, x @ y),
        (a - b.transpose() / 5, x - y.T / 5),
        (-a + (I * sqrt(3)) * b.dagger(), -x + 1j * 3**0.5 * y.conj().T),
        (a.conjugate().submatrix([1, 0], [2, 0]), x.conj()[::-1, ::-2]),
        (kron([a.columns([1]), b]), np.kron(x[:, [1]], y)),
        (Matrix.side_by_side([a / 7, b.transpose(), a.columns([2])]), np.hstack([x / 7, y.T, x[:, [2]]])),
        (Matrix.column([a.trace_with(b), (b @ a).trace()]), [[np.trace(x @ y)]] * 2),
        (projector(b.columns([0])), np.outer(y[:, 0], y[:, 0].conj()) / np.linalg.norm(y[:, 0]) ** 2),
    ]:
        assert close(exact, array)
    assert Matrix.of(a.rows()) == a == Matrix.sparse(dict(a.items()), (2, 3))


def test_products_across_nested_radicals_are_sums_of_numbers():
    a, b, c, d = (2 + sqrt(2)).sqrt(), I * sqrt(3), (2 - sqrt(2)).sqrt() / 3, sqrt(6) + I
    assert (Matrix.of([[a], [b]]) @ Matrix.of([[c, d]])).rows() == [[a * c, a * d], [b * c, b * d]]


def test_constructors():
    assert Matrix.ket(1, 3).rows() == [[0], [1], [0]] and Matrix.diagonal([2, I]).rows() == [[2, 0], [0, I]]
    assert Matrix.of([[1, Fraction(1, 2), sympy.sqrt(2)]]).rows() == [[1, Fraction(1, 2), sqrt(2)]]
    assert nearest_integers(np.array([[1.4 - 2.6j, 7]])) == Matrix.of([[1 - 3 * I, 7]])
    assert (
        Matrix.zeros(2, 3).transpose().rows() == [[0, 0]] * 3
        and not Matrix.zeros(2, 3)
        and kron([]) == Matrix.of([[1]])
    )


def test_a_matrix_is_stored_in_lowest_terms_and_its_own_field():
    for matrix, denominator in [
        (Matrix.of([[2, 4 * I]]) / 12, 6),
        (Matrix.of([[2, 4]]) / 2, 1),
        (Matrix.zeros(1, 1) / 3, 1),
        (Matrix.zeros(1, 1), 1),
    ]:
        assert matrix.denominator == denominator
    assert (Matrix.of([[sqrt(2)]]) * sqrt(2)).field.degree == 1


@pytest.mark.parametrize(
    ("matrix", "real", "is_hermitian", "unitary"),
    [
        (Matrix.of([[0, -I], [I, 0]]), False, True, True),
        (Matrix.of([[0, I], [I, 0]]), False, False, True),
        (Matrix.of([[1, -1], [1, 1]]) / sqrt(2), True, False, True),
        (Matrix.of([[1, 1 + sqrt(2)], [1 - sqrt(2), 1]]), True, False, False),
        (hermitian(3, 0, 2)[0], False, True, False),
        (Matrix.ket(0, 2), True, False, False),
        (Matrix.zeros(1, 2), True, False, False),
    ],
)
def test_predicates(matrix, real, is_hermitian, unitary):
    assert (matrix.is_real, matrix.is_hermitian(), matrix.is_unitary()) == (real, is_hermitian, unitary)


def test_equality_needs_the_shape_and_every_entry():
    assert Matrix.zeros(2, 3) != Matrix.zeros(3, 2) and Matrix.of([[1, I]]) != Matrix.of([[1, -I]]) != "a matrix"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Matrix.of([]), "at least one entry"),
        (lambda: Matrix.of([[]]), "at least one entry"),
        (lambda: Matrix.of([[1, 0.5]]), "not an exact number"),
        (lambda: Matrix.of_integers(np.eye(2)), "must hold integers"),
        (lambda: Matrix.zeros(2, 3) + Matrix.zeros(3, 2), "Cannot add"),
        (lambda: Matrix.zeros(2, 3) @ Matrix.zeros(2, 3), "Cannot multiply"),
        (lambda: Matrix.zeros(2, 3).trace_with(Matrix.zeros(2, 3)), "Cannot multiply"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_sympy_and_notebooks_get_the_same_matrix():
    matrix = Matrix.of([[sqrt(2), 0, I], [sqrt(3), sqrt(2), 1]])
    wanted = sympy.Matrix([[sympy.sqrt(2), 0, sympy.I], [sympy.sqrt(3), sympy.sqrt(2), 1]])
    assert matrix.to_sympy() == wanted and matrix._repr_latex_() == f"${sympy.latex(wanted)}$"
    assert Matrix.zeros(1, 16)._repr_latex_() and Matrix.zeros(1, 17)._repr_latex_() is None
