import pytest
import sympy

from causalspec import InputError, symbolic
from causalspec.symbolic import Matrix, processes, sympy_types

WIDE, SQUARE = Matrix.zeros(2, 4), Matrix.identity(4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: symbolic.valid_part("ocb", 2), "exact operator"),
        (lambda: symbolic.valid_part(3, 2), "exact operator"),
        (lambda: symbolic.spectrum(WIDE), "must be square"),
        (lambda: symbolic.probability(processes.ocb(), [SQUARE, WIDE]), r"operations\[1\]` must be square"),
        (lambda: symbolic.choi(WIDE, SQUARE), "same shape"),
        (lambda: symbolic.choi(), "empty"),
        (lambda: symbolic.ordered_part(processes.ocb(), (0, 0)), "each agent once"),
    ],
)
def test_each_fault_alone_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_quoted_annotations_resolve_to_sympy():
    assert (sympy_types.Expr, sympy_types.Matrix) == (sympy.Expr, sympy.Matrix) and not hasattr(sympy_types, "Symbol")
