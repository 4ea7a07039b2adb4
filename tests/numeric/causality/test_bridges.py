import numpy as np
import pytest

from causalspec import numeric
from causalspec.verify import Layout


@pytest.mark.parametrize("dims", [(1, 4, 2, 2, 4, 2), (1, 3, 2, 2, 5, 1), (2, 4, 2, 1, 2, 2)])
def test_a_memory_that_a_later_input_absorbs_allows_any_spectrum(dims):
    layout = Layout(dims)
    weights = np.repeat(np.random.default_rng(0).random(layout.dimension // dims[-1]), dims[-1])
    values = np.sort(weights)[::-1] * layout.output_dimension / weights.sum()
    twin = numeric.ordered_twin(values, layout)
    assert numeric.is_ordered(twin, layout) and np.allclose(numeric.eigenvalues(twin), values)
