from itertools import combinations

import numpy as np
import pytest
from exact_samples import close, generic, permuted, replaced, traced

from causalspec.symbolic import Matrix, sqrt
from causalspec.symbolic.linear_algebra import tensors
from causalspec.symbolic.linear_algebra.matrices import kron
from causalspec.symbolic.numbers.algebraic import I

DIMS = (2, 3, 1, 2)
EXACT, ARRAY = generic(12, 12)


@pytest.mark.parametrize("factors", [(), (1,), (3, 0), (0, 1, 2, 3)])
def test_traces_and_replacements(factors):
    assert close(tensors.partial_trace(EXACT, DIMS, factors), traced(ARRAY, DIMS, factors))
    assert close(tensors.replace(EXACT, DIMS, factors), replaced(ARRAY, DIMS, factors))


def test_a_cyclic_permutation():
    assert close(tensors.permute(EXACT, DIMS, (1, 3, 2, 0)), permuted(ARRAY, DIMS, (1, 3, 2, 0)))
    rows = ARRAY[:, :5].reshape(*DIMS, 5).transpose(1, 3, 2, 0, 4).reshape(12, 5)
    assert close(tensors.permute_rows(EXACT.columns(range(5)), DIMS, (1, 3, 2, 0)), rows)


def test_pairing_makes_a_tensor_product_an_outer_product():
    a, b = np.arange(4).reshape(2, 2), np.arange(9).reshape(3, 3) + 5
    assert np.array_equal(tensors.paired(np.kron(a, b), (2, 3)), np.outer(a, b))
    assert np.array_equal(tensors.unpaired(np.outer(a, b), (2, 3)), np.kron(a, b))


@pytest.mark.parametrize(
    "traceless",
    [
        lambda d: Matrix.diagonal([1] + [0] * (d - 2) + [-1]),
        lambda d: Matrix.diagonal([0] * (d - 2) + [I, -I]),
        lambda d: Matrix.sparse({(0, 1): sqrt(2)}, (d, d)),
        lambda d: Matrix.sparse({(d - 1, 0): 1}, (d, d)),
    ],
)
def test_patterns_are_those_of_the_terms_put_in(traceless):
    def term(wires):
        return kron(traceless(d) if k in wires else Matrix.identity(d) for k, d in enumerate(DIMS))

    for chosen in combinations(map(frozenset, [(), (1,), (0, 3), (0, 1, 3)]), 2):
        assert tensors.patterns(term(chosen[0]) * 3 + term(chosen[1]), DIMS) == set(chosen)


def test_patterns_of_numbers_and_of_zero():
    assert tensors.patterns(Matrix.identity(1), (1, 1)) == {frozenset()}
    assert tensors.patterns(Matrix.zeros(1, 1), (1, 1)) == tensors.patterns(Matrix.zeros(12, 12), DIMS) == set()
