import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.symbolic import Dense, Matrix, spectrum, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.operators.pure import Pure


@pytest.mark.parametrize("dims", [(1, 1), (2, 1), (2, 3, 2, 1), (1, 2, 2, 2, 2, 1)])
@pytest.mark.parametrize("seed", range(4))
def test_a_vector_answers_as_its_projector_does(dims, seed):
    layout, rng = Layout(dims), np.random.default_rng(seed)
    entries = [0] * (4 * seed) + [1, -1, I, sqrt(2)]
    vector = Matrix.column(entries[k] for k in rng.integers(len(entries), size=layout.dimension))
    pure, dense = Pure(layout, vector, 3), Dense(layout, vector @ vector.dagger() * 3)
    assert pure.patterns() == dense.patterns() and pure.trace() == dense.trace()
    assert spectrum(pure) == spectrum(dense)
    backwards = layout.wires[::-1]
    assert pure.permute(backwards) == dense.permute(backwards) and pure * I == dense * I and -pure == -dense
