import numpy as np
import pytest

from causalspec.numeric.sdp import conic
from causalspec.numeric.sdp.centre import centre

UNKNOWNS = [(0, 0, 0), (0, 0, 1), (0, 1, 0), (0, 1, 1), (1, 0, 0)]


@pytest.fixture(autouse=True, params=["clarabel", "scs"])
def each_solver(request, monkeypatch):
    if request.param == "scs":
        monkeypatch.setattr(conic, "_LARGEST_FOR_CLARABEL", 0)


def test_real_equations_and_the_cap_on_the_least_eigenvalue():
    assert np.allclose(centre(UNKNOWNS, [{0: 1, 3: 1, 4: 1, 5: -1}]), [1 / 3, 0, 0, 1 / 3, 1 / 3], atol=1e-6)
    assert centre([(0, 0, 0)], [])[0] > 1 - 1e-6


def test_the_least_eigenvalue_is_as_large_as_it_can_be():
    """With the trace 1 and the entry i/10 the eigenvalues are a ± 1/10 and 1 − 2a, so a = 11/30."""
    found = centre(UNKNOWNS, [{0: 1, 3: 1, 4: 1, 5: -1}, {1: 1, 5: -0.1j}])
    assert np.allclose(found, [11 / 30, 0.1j, -0.1j, 11 / 30, 8 / 30], atol=1e-6)


def test_equations_with_no_solution():
    assert centre(UNKNOWNS, [{0: 1, 5: -1}, {0: 1, 5: -2}]) is None
