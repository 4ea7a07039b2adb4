from fractions import Fraction

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from causalspec.symbolic import Matrix, sqrt
from causalspec.symbolic.linear_algebra import positivity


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
