import numpy as np
import pytest

from causalspec.verify import InputError, analyze, load

QUBIT = {"dims": (2, 1)}


@pytest.mark.parametrize("corner", ["1", "0.5000"])
def test_a_bad_entry_is_named_by_its_first_place(corner):
    with pytest.raises(InputError, match=r"^Row 2, entry 1: (?!Line)"):
        load([[corner, "0"], ["1+)", "1+)"]], **QUBIT)


def test_numeric_computes_a_cosine_in_a_vector_as_in_a_matrix():
    ket = np.array([np.cos(1), np.sin(1)])
    assert np.allclose(load(["cos(1)", "sin(1)"], numeric=True, **QUBIT), np.outer(ket, ket))
    assert np.allclose(load([["cos(1)", "0"], ["0", "sin(1)"]], numeric=True, **QUBIT), np.diag(ket))


def test_a_rounded_vector_can_be_analyzed_beyond_double_precision():
    assert analyze(["cos(1)", "0.84147"], digits=30, **QUBIT).valid
