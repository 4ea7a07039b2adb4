import pytest

from causalspec.symbolic import Matrix
from causalspec.symbolic.index_calculus.index_operators import Array
from causalspec.symbolic.index_calculus.index_values import Model
from causalspec.symbolic.index_calculus.indices import Unknown, dimension
from causalspec.symbolic.linear_algebra import tensors

d, q = dimension("d"), dimension("q")
MODEL = Model({d: 2, q: 3})


def test_arrays_that_are_not_square():
    a, b = Array.of(Unknown("A", (d, q), rows=1)), Array.of(Unknown("B", (q, d), rows=1))
    x, y, ket = MODEL.matrix(a), MODEL.matrix(b), Array.ket((q, d), (2, 0))
    for array, matrix in [
        (a @ b, x @ y),
        (a * d - b.dagger() / q, x * 2 - y.dagger() / 3),
        (ket.kron(a), Matrix.ket(4, 6).kron(x)),
        (Array.scalar(d * q).kron(a), x * 6),
        (Array.total((q,), lambda k: Array.ket((q,), (k,)) * d), Matrix.column([2, 2, 2])),
    ]:
        assert MODEL.matrix(array) == matrix
    with pytest.raises(ValueError, match="square"):
        a.trace()


@pytest.mark.parametrize("factors", [(1,), (2, 0)])
def test_partial_traces(factors):
    array = Array.any("A", d, q, d)
    assert MODEL.matrix(array.partial_trace(*factors)) == tensors.partial_trace(MODEL.matrix(array), (2, 3, 2), factors)


def test_the_free_indices_are_numbered_from_one():
    entry, free = Array.of(Unknown("A", (d, q, d), rows=2)).generic_entry()
    assert repr(entry) == "A(i1, i2, j1)" and [index.size for index in free] == [d, q, d]
