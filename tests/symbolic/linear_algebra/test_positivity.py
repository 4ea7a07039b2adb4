from fractions import Fraction

import numpy as np
import pytest
from exact_samples import generic
from hypothesis import given
from hypothesis import strategies as st

from causalspec.core.errors import LimitError
from causalspec.symbolic import Matrix, number, sqrt
from causalspec.symbolic.linear_algebra import positivity
from causalspec.symbolic.numbers.algebraic import I


@given(st.integers(0, 10**6), st.sampled_from([-40, -17, -13, -6]), st.sampled_from([-1, 0, 1]))
def test_a_least_eigenvalue_of_any_size_gets_its_sign(seed, exponent, sign):
    """A Gram matrix of rank 3 in size 4 has the least eigenvalue 0, which is then moved."""
    real, imag, radical = np.random.default_rng(seed).integers(-9, 9, (3, 4, 3))
    factor = Matrix.of_integers(real, imag, 7) + Matrix.of_integers(radical) * sqrt(2)
    matrix = factor @ factor.dagger() + Matrix.identity(4) * (sign * Fraction(10) ** exponent)
    assert positivity.is_positive(matrix) == (sign >= 0)
    assert positivity._exceeds_a_square(matrix) == (sign > 0) or (sign > 0 and exponent < -6)
    assert np.allclose(positivity.approximately(matrix), matrix.to_numpy(), rtol=1e-14)


def test_a_wrong_hint_proves_nothing(monkeypatch):
    monkeypatch.setattr(positivity, "approximately", lambda _: np.eye(2))
    assert not positivity.is_positive(Matrix.of([[1, 2], [2, 1]]))
    assert not positivity.is_positive(Matrix.of([[2, 1], [0, 2]])) and not positivity.is_positive(Matrix.of([[-1]]))


@pytest.mark.parametrize(
    ("rows", "positive"),
    [
        ([[0, 0], [0, 0]], True),
        ([[1, 0], [0, 1 - sqrt(2)]], False),
        ([[0, 1], [1, 5]], False),
        ([[0, 1], [1, 0]], False),
        ([[1, I], [-I, 1]], True),
        ([[2, 0, 1], [0, 0, 0], [1, 0, 2]], True),
        ([[2, 0, 1], [0, -1, 0], [1, 0, 2]], False),
        ([[2, 1, 0, 0], [1, 2, 0, 0], [0, 0, 1, 2], [0, 0, 2, 1]], False),
    ],
)
def test_lone_entries_and_every_block_count(rows, positive):
    assert positivity.is_positive(Matrix.of(rows)) == positive


@pytest.mark.parametrize(("scale", "bits"), [(1, 0), (1, 104), (10**30, 10), (Fraction(1, 10**9), 104)])
def test_fixed_point_entries_are_within_two(scale, bits):
    matrix = (generic(2, 2)[0] + generic(2, 2, 1)[0] * number(5).root(3) ** 2) * scale
    real, imag = positivity._fixed_point(matrix, bits)
    for place, value in matrix.items():
        assert abs(value.real * 2**bits - real[place]) <= 2 and abs(value.imag * 2**bits - imag[place]) <= 2


@pytest.mark.parametrize("coupling", [1, I, -1, (3 - 4 * I) / 5], ids=repr)
def test_a_square_that_leaves_an_indefinite_rest_proves_nothing(monkeypatch, coupling):
    """With the factor 0 the rest is the matrix. One sound row is not enough, nor is a lead below the rounding."""
    monkeypatch.setattr(np.linalg, "cholesky", np.zeros_like)
    tiny = Fraction(1, 2 ** (2 * positivity._BITS))
    for first, second, shown in [(2, 2, True), (9, Fraction(1, 10), False), (1 + 3 * tiny, 1 + 3 * tiny, False)]:
        matrix = Matrix.of([[first, coupling], [number(coupling).conjugate(), second]])
        assert positivity._exceeds_a_square(matrix) == shown


def test_doubles_keep_tiny_entries_and_refuse_huge_ones():
    for scale in (Fraction(1, 10**80), 10**89):
        assert positivity.approximately(Matrix.of([[sqrt(2) * scale]]))[0, 0] / float(scale) == pytest.approx(2**0.5)
    assert positivity.approximately(Matrix.identity(2)).dtype == float
    for huge in (10**91, -I * 10**91):
        with pytest.raises(LimitError, match="1e90"):
            positivity.approximately(Matrix.of([[1, huge]]))


def test_doubles_have_both_parts_and_a_clear_case_needs_no_spectrum(monkeypatch):
    exact, array = generic(3, 2, 0, 2)
    monkeypatch.setattr(positivity, "spectrum", lambda _: pytest.fail("The slow route was taken."))
    assert np.allclose(positivity.approximately(exact), array)
    assert positivity.is_positive(exact @ exact.dagger() + Matrix.identity(3) / 10**6)
