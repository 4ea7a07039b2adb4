"""Each strategy draws what it promises, by NumPy's account."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from causalspec import Layout
from causalspec.verify import strategies

LAYOUT = Layout([2, 3, 1, 2])
few = settings(max_examples=8)


@given(strategies.layouts(min_agents=2, max_agents=3, max_dimension=12))
def test_layouts(layout):
    assert layout.agents in (2, 3) and layout.dimension <= 12 and set(layout.dims) <= {1, 2, 3, 4}


@pytest.mark.parametrize("block", [1, 3])
@few
@given(data=st.data())
def test_spectra(block, data):
    levels = data.draw(strategies.spectra(LAYOUT, block)).levels
    assert all(level.value >= 0 and level.multiplicity % block == 0 for level in levels)
    assert sum(level.multiplicity for level in levels) == 12
    assert sum(level.value * level.multiplicity for level in levels) == 6


@few
@given(strategies.hermitian_operators(LAYOUT, max_terms=2), strategies.local_unitaries(LAYOUT))
def test_hermitian_operators_and_local_unitaries(operator, unitary):
    h, u = (each.to_dense().matrix.to_numpy() for each in (operator, unitary))
    assert np.allclose(h, h.conj().T) and len(operator.terms) <= 4 and np.allclose(u @ u.conj().T, np.eye(12))
    for left, right in [(2, 6), (6, 2)]:
        assert (
            np.linalg.matrix_rank(u.reshape(left, right, left, right).transpose(0, 2, 1, 3).reshape(left**2, -1)) == 1
        )
