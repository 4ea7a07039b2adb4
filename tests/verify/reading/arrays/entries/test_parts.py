import numpy as np
import pytest
import sympy
from sample_operators import reads

from causalspec.verify.reading.arrays.contents import Array, Words
from causalspec.verify.reading.arrays.entries.parts import with_parts_joined

ONE, TWO = Array.of(np.array([1, 3])), Array.of(np.array([2, 4]))


@pytest.mark.parametrize(("real", "imaginary"), [("re", "im"), ("Real(W)", "Imag(W)"), ("time_re", "time_imaginary")])
def test_partners_are_joined(real, imaginary):
    joined = with_parts_joined({imaginary: TWO, "other": ONE, real: ONE})
    assert list(joined) == ["other", f"{real}+{imaginary}"]
    assert joined[f"{real}+{imaginary}"].values().tolist() == [1 + 2j, 3 + 4j]


@pytest.mark.parametrize(
    "members",
    [
        {"V_re": ONE, "W_im": TWO},
        {"re_V": ONE, "im_W": TWO},
        {"re": Words("1"), "im": TWO},
        {"re": ONE, "im": Words("2")},
        {"re": ONE, "im": Array.of(np.ones(3))},
    ],
)
def test_others_stay_apart(members):
    assert with_parts_joined(members) == members


def test_the_parts_may_be_of_different_kinds():
    kinds = [np.eye(2, dtype=int), [["1", "0"], ["0", "1"]], sympy.eye(2)]
    for real in kinds:
        for imaginary in kinds:
            reads({"re": real, "im": imaginary}, (1 + 1j) * np.eye(2), dims="2,1")
