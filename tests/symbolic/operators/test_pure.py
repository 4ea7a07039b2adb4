import numpy as np
import pytest

from causalspec import InputError
from causalspec.core.layout import Layout
from causalspec.symbolic import Dense, Matrix, spectrum, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.operators import pure as module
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


def test_a_channel_is_answered_without_its_matrix(monkeypatch):
    """A state on a qutrit, and a complex unitary from wire 1 to wire 4."""
    vector = Matrix.column([1, I, 0]).kron(Matrix.column([1, I, I, 1]))
    w, wanted = Pure(Layout((3, 2, 1, 1, 2, 1)), vector), set(map(frozenset, [(), (0,), (1, 4), (0, 1, 4)]))
    monkeypatch.setattr(module, "_MOST_WIRES", 3)
    assert w.patterns() == wanted and w.is_hermitian() and (w * 3).on(Layout((6, 2))).dagger().trace() == 24
    assert spectrum(w).multiplicities == [1, 11] and "matrix" not in vars(w) and isinstance(w * 3, Pure)
    monkeypatch.setattr(module, "_MOST_WIRES", 2)
    assert (w * 2).patterns() == wanted and not w * 0 and (w * 0).patterns() == set()


def test_what_is_no_projector():
    for vector, weight, message in [(Matrix.zeros(1, 2), 1, "column of 2"), (Matrix.ket(0, 2), I, "real")]:
        with pytest.raises(InputError, match=message):
            Pure(Layout((2, 1)), vector, weight)
