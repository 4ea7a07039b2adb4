import numpy as np
import pytest
import sympy
from exact_samples import close, permuted, replaced, traced

from causalspec import InputError
from causalspec.symbolic import Dense, Matrix, WeylSum
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.numbers.printing import LONGEST_LATEX
from causalspec.symbolic.operators import conversions
from causalspec.verify import Layout


def test_pauli_conventions():
    x, y, z = (WeylSum.paulis({letter + "I": 1}) for letter in "XYZ")
    assert x @ y == z * I and y @ z == x * I and z @ x == y * I
    assert y.partial_trace([1]).to_dense().matrix == Matrix.of([[0, -2 * I], [2 * I, 0]])
    assert z.to_dense().matrix == Matrix.diagonal([1, 1, -1, -1])


def test_strings_on_mixed_sites_are_spelled_apart():
    assert list(WeylSum(Layout((2, 3)), {(1, 5): 1}).spelled()) == ["Z⊗U(2,1)"]


LAYOUT = Layout((3, 2, 1, 2), ["P", "Q"])
FIRST = WeylSum(LAYOUT, {(0, 0, 0): 2, (4, 3, 0): 1 + I, (0, 2, 1): -3, (0, 0, 3): I})
SECOND = WeylSum(LAYOUT, {(1, 1, 0): 5, (0, 2, 1): 3})


@pytest.mark.parametrize("form", [WeylSum.to_sum, WeylSum.to_dense])
def test_every_operation_agrees_with_numpy(form):
    a, x, y, dims = form(FIRST), FIRST.to_numpy(), SECOND.to_numpy(), LAYOUT.dims
    for found, wanted, wanted_dims in [
        (2 * a - SECOND / 3, 2 * x - y / 3, dims),
        (a @ SECOND.to_dense(), x @ y, dims),
        (form(SECOND).conjugated_by(a), x @ y @ x.conj().T, dims),
        (a.replace([0]), replaced(x, dims, [0]), dims),
        (a.partial_trace([1, 0]), traced(x, dims, [0, 1]), (1, 1, 1, 2)),
        (a.permute([1, 3, 0, 2]), permuted(x, dims, [1, 3, 0, 2]), (2, 2, 3, 1)),
        (a.reorder_agents("Q,P"), permuted(x, dims, [2, 3, 0, 1]), (1, 2, 3, 2)),
        (a.group_agents([["Q", "P"]]), permuted(x, dims, [2, 0, 3, 1]), (3, 4)),
        (a.on(Layout((2, 6))), x, (2, 6)),
    ]:
        assert close(found, wanted) and found.layout.dims == wanted_dims and type(found) is type(a)
    assert a.trace() == 24 and a.patterns() == set(map(frozenset, [(), (0, 1), (1, 3), (3,)]))
    assert (a + a.dagger()).is_hermitian() and not a.is_hermitian() and a and not a - FIRST
    assert a.reorder_agents("Q,P").layout.names == ("Q", "P")


def test_grouping_that_changes_the_sites_gives_a_matrix():
    w = WeylSum(Layout((3, 1, 2, 1)), {(1, 2): 1})
    grouped = w.group_agents([[0, 1]])
    assert isinstance(grouped, Dense) and grouped.matrix == w.to_dense().matrix


def test_equality_needs_the_dims_but_not_the_names():
    assert FIRST.on(Layout(LAYOUT.dims)) == FIRST != FIRST.on(Layout((3, 2, 2, 1))) and FIRST != SECOND != 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: FIRST + FIRST.on(Layout((3, 2, 2, 1))), "different dims"),
        (lambda: FIRST.to_dense() @ FIRST.on(Layout((3, 2, 2, 1))), "different dims"),
        (lambda: Dense(LAYOUT, Matrix.zeros(12, 1)), "square matrix of size 12"),
        (lambda: WeylSum.paulis({"XI": 1, "XII": 1}), "XII does not fit"),
        (lambda: WeylSum.paulis({"XI": 1, 3: 1}), "must map Pauli strings"),
        (lambda: WeylSum.paulis({"XI": 1}, Layout((2, 3))), "does not fit"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_terms_are_shown_sorted_and_without_zeros():
    w = WeylSum.paulis({"ZI": 2, "XY": I, "II": 1, "YY": 0})
    assert repr(w) == "WeylSum({'II': 1, 'XY': i, 'ZI': 2})"
    assert w.to_sympy() == sympy.Matrix(np.array([[3, 0, 0, 1], [0, 3, -1, 0], [0, 1, -1, 0], [-1, 0, 0, -1]]))


def test_a_notebook_gets_latex_for_what_is_short():
    assert WeylSum(Layout((2, 3)), {(1, 5): 2})._repr_latex_() == r"$2 \mathrm{Z \otimes U(2,1)}$"
    assert Dense(Layout((1, 1)), Matrix.of([[3]]))._repr_latex_() == r"$3 \mathrm{I}$"
    small, large = (WeylSum.identity(Layout((size, 2))) for size in (32, 64))
    assert small.to_dense()._repr_latex_() and large._repr_latex_() and large.to_dense()._repr_latex_() is None
    assert [WeylSum.paulis({"XI": 1, "ZI": 2 ** (LONGEST_LATEX - k)})._repr_latex_() is None for k in (1, 0)] == [
        False,
        True,
    ]


def test_a_notebook_gets_no_latex_for_many_terms(monkeypatch):
    monkeypatch.setattr(conversions, "_MOST_TERMS", 2)
    assert SECOND._repr_latex_() and (SECOND + WeylSum.identity(LAYOUT))._repr_latex_() is None
