import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from causalspec.numeric import PauliSpan
from causalspec.numeric.linear_algebra import pauli
from causalspec.numeric.optimize import few_strings
from causalspec.numeric.optimize.few_strings import StringBasis, descend
from causalspec.numeric.random import sampling
from causalspec.verify import fit

STRINGS = st.integers(1, 6).flatmap(lambda n: st.sets(st.text("IXYZ", min_size=n, max_size=n), min_size=1, max_size=9))


@given(STRINGS)
def test_the_basis_agrees_with_kronecker_products(strings):
    basis = StringBasis(PauliSpan(strings))
    matrices = np.array([pauli.string_matrix(letters) for letters in sorted(strings, key=pauli.masks)])
    rng = np.random.default_rng(len(strings))
    coefficients = rng.standard_normal(len(strings))
    built = basis.matrix(coefficients)
    assert np.allclose(built, np.tensordot(coefficients, matrices, 1))
    assert np.iscomplexobj(built) == any(letters.count("Y") % 2 for letters in strings)
    vectors = np.linalg.eigh(built).eigenvectors
    assert np.allclose(basis.expectations(vectors), np.einsum("in,kij,jn->kn", vectors.conj(), matrices, vectors))


def test_the_jacobian_is_whole_when_it_takes_several_strips():
    strings = ["IIIIIIIZ", "XIIIIIIZ", "YIIIIIYI"]
    vectors = np.linalg.qr(np.random.default_rng(0).standard_normal((256, 256))).Q
    expected = [((pauli.string_matrix(letters) @ vectors) * vectors).sum(axis=0) for letters in strings]
    assert np.allclose(StringBasis(PauliSpan(strings)).expectations(vectors), expected)


def test_the_best_fit_of_two_commuting_strings():
    """a·ZI + b·IZ has the spectrum ±a ± b, and the nearest such one to (−3, 0, 1, 2) is (−2.5, −0.5, 0.5, 2.5)."""
    values = np.array([-3.0, 0, 1, 2])
    costs = [cost for _, cost in descend(values, PauliSpan(["ZI", "IZ"]), np.random.default_rng(0))]
    assert costs == sorted(costs, reverse=True) and costs[-1] == pytest.approx(1.0)


@pytest.mark.parametrize("scale", [1e-8, 1, 1e8])
@pytest.mark.parametrize("target", ["real-2-local", "2-local"])
def test_a_rotated_member_is_fitted_at_any_scale_and_offset(target, scale):
    rng = np.random.default_rng(1)
    member = pauli.from_terms({"IIII": 30, "XZII": 1, "IYYI": 0.7, "IIZX": -0.4, "ZIIZ": 0.3, "IXII": 0.9})
    rotation = np.linalg.qr(rng.standard_normal((16, 16))).Q
    found = fit(scale * rotation @ member @ rotation.T, target=target, tolerance=1e-9 * scale, workers=1)
    assert found.converged and found.forbidden_norm <= found.tolerance
    assert np.iscomplexobj(found.unitary) == (target == "2-local")
    terms = pauli.to_terms(found.image, 1e-8 * scale)
    assert max(4 - letters.count("I") for letters in terms) <= 2


def test_many_real_strings_fit_a_complex_operator():
    w = sampling.random_hermitian(np.random.default_rng(2), 16)
    found = fit(w, target="real-3-local", workers=1)
    assert found.converged and np.abs(found.image.imag).max() <= found.tolerance


def test_a_goe_matrix_takes_few_steps():
    draw = np.random.default_rng(3).standard_normal((256, 256))
    goe = draw + draw.T
    found = fit(goe, target="real-2-local", tolerance=0.003 * np.linalg.norm(goe), restarts=1, iterations=30)
    assert found.converged


@pytest.mark.parametrize("shape", [(2, 5), (5, 2)])
def test_the_damped_step_is_ridge_regression(shape):
    rng = np.random.default_rng(0)
    jacobian, misses = rng.standard_normal(shape), rng.standard_normal(shape[1])
    stacked = np.vstack([jacobian.T, 3 * np.eye(shape[0])]), np.r_[-misses, np.zeros(shape[0])]
    assert np.allclose(few_strings._damped_step(jacobian, misses, 9), np.linalg.lstsq(*stacked)[0])


@pytest.mark.parametrize("seed", range(4))
def test_a_fit_that_overshoots_still_gains_at_every_step_and_ends(seed):
    rng, span = np.random.default_rng(seed), PauliSpan(["ZII", "XXI", "IZZ", "IYX", "IIZ", "XIX"])
    values = np.sort(rng.standard_normal(8))
    run = list(descend(values, span, rng))
    costs, (vectors, cost) = [cost for _, cost in run], run[-1]
    assert (np.diff(costs) < 0).all() and len(run) < 100
    nearest = span.project((vectors * values) @ vectors.conj().T)
    assert np.linalg.norm(np.linalg.eigvalsh(nearest) - values) ** 2 == pytest.approx(cost, rel=1e-2)


def test_local_strings_are_few_only_on_many_qubits():
    assert [few_strings.are_few(PauliSpan.local(qubits, 2)) for qubits in (3, 6)] == [False, True]
