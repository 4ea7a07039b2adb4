import pytest
import sympy

from causalspec.symbolic.index_calculus.contraction import contract, gram_moment

n, m = sympy.symbols("n m")


@pytest.mark.parametrize(
    ("deltas", "factor", "classes"),
    [
        ([], n**2 * m, []),
        (["ij", "ji"], n * m, []),
        (["ai", "jb", "ij"], m, ["ab"]),
        (["ai", "kb", "cd"], n, ["cd"]),
    ],
)
def test_each_closed_loop_gives_its_range(deltas, factor, classes):
    assert contract(map(tuple, deltas), {"i": n, "j": n, "k": m}) == (factor, frozenset(map(frozenset, classes)))


@pytest.mark.parametrize(
    ("cycles", "moment"),
    [
        ([1], n * m),
        ([2], n * m * (n + m)),
        ([1, 1], n * m * (n * m + 1)),
        ([3], n * m * (n**2 + 3 * n * m + m**2 + 1)),
        ([1, 2], n * m * (n + m) * (n * m + 2)),
    ],
)
def test_the_moments_of_a_wishart_matrix(cycles, moment):
    assert gram_moment(cycles, n, m) == moment.expand()
