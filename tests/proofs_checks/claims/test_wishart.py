import numpy as np
import pytest
import sympy
from claim_checks import watch as watch

from causalspec.core.layout import Layout
from causalspec.proofs_checks.claims import wishart
from causalspec.proofs_checks.failures import attempt


def test_spectra_are_the_normalised_squares_of_singular_values(watch):
    factors = np.random.default_rng(0).normal(size=(4, 2, 3, 2)) @ [1, 1j]
    shapes = watch("numeric.random.sampling:ginibre", factors.reshape(8, 3))
    squares = np.linalg.svd(factors, compute_uv=False)[:, ::-1] ** 2
    assert np.allclose(wishart._many_spectra(None, 2, 3, 4), [row / sum(row) for row in squares])
    assert shapes == [(None, 8, 3)]


def test_what_is_surely_positive():
    field, x, y = sympy.field("x, y", sympy.QQ)
    assert all(map(wishart._is_surely_positive, [x, (x + y) / (x * y + 1), field(1) / 2]))
    assert not any(map(wishart._is_surely_positive, [field(0), -x, x - y, x / (y - 1), -1 / x]))


@pytest.mark.parametrize(
    ("mean", "bound", "outcome"),
    [(0.375, 0.25, "holds"), (0.38, 0.25, "refuted"), (0, 0.37, "holds"), (0, 0.375, "undecided")],
)
def test_a_mean_may_pass_its_bound_by_the_margin_if_it_could_pass_it_by_more(mean, bound, outcome, watch):
    margins = watch("claims.wishart:mean_margin", 0.125)
    assert attempt(lambda: wishart._require_mean_below(np.full(2, mean), bound, 0.5, "It"))[0] == outcome
    assert {spread for _, spread in margins} == {1}


@pytest.mark.parametrize(
    ("excess", "outcome"), [(-2e-6, "refuted"), (-5e-7, "holds"), (5e-7, "holds"), (2e-6, "undecided")]
)
def test_a_cost_below_the_formula_refutes_it_and_one_above_is_a_failed_search(excess, outcome, watch):
    watch("numeric.random.ensembles:bidiagonal_wishart", np.array([0.75, 0.25]))
    watch("claims.wishart:optimized_cost", (1 + excess) / 8)
    assert attempt(lambda: str(wishart._least_cost(None, Layout((1, 2)), True)))[0] == outcome
