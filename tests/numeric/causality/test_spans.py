import numpy as np
import pytest

from causalspec.core.errors import InputError, LimitError
from causalspec.numeric.causality.spans import PauliSpan, forbidden_norm
from causalspec.numeric.linear_algebra import pauli


def test_local_strings_are_counted():
    assert len(set(pauli.local_strings(5, 2))) == 1 + 5 * 3 + 10 * 9


@pytest.mark.parametrize(
    ("span", "count", "is_real", "outside"),
    [
        (PauliSpan("YY"), 1, True, 10),
        (PauliSpan(["XY", "ZI", "XY"]), 2, False, 4),
        (PauliSpan.local(2, 1), 7, False, 13),
        (PauliSpan.local(2, 5, real=True), 10, True, 9),
    ],
)
def test_a_span_of_strings(span, count, is_real, outside):
    matrix = pauli.from_terms({"ZI": 1, "YY": 2, "XY": 3})
    assert (span.dimension, span.count, span.is_real) == (4, count, is_real)
    assert forbidden_norm(matrix, span) ** 2 == pytest.approx(4 * outside)
    assert np.allclose(span.project(matrix.tolist()), span.project(matrix))


def test_refusals_of_a_span_of_strings():
    with pytest.raises(InputError, match="same length"):
        PauliSpan(["X", "XX"])
    with pytest.raises(InputError, match="size 2"):
        PauliSpan("X").project(np.eye(3))
    with pytest.raises(LimitError, match="is 32,768"):
        PauliSpan.local(15, 1)
