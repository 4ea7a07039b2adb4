from itertools import product

import numpy as np
import pytest
from exact_samples import close, generic

from causalspec.numeric.linear_algebra import pauli
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.operators import strings
from causalspec.symbolic.operators.expansion import matrix_terms, sum_matrix


@pytest.mark.parametrize("sites", [(), (2,), (3,), (2, 3), (2, 2, 2)])
def test_coefficients_are_traces_and_give_the_matrix_back(sites):
    size = int(np.prod(sites))
    matrix = generic(size, size)[0]
    terms = matrix_terms(matrix, sites)
    assert sum_matrix(terms, sites) == matrix and not sum_matrix({}, sites)
    for string in list(strings.all_strings(sites))[::5]:
        assert terms.get(string, 0) * size == strings.string_matrix(string, sites).dagger().trace_with(matrix)


@pytest.mark.parametrize("count", [1, 7, 64])
def test_few_and_many_pauli_strings(count):
    names = ["".join(letters) for letters in product("YXZI", repeat=3)][:: 64 // count]
    found = sum_matrix({strings.pauli(name): k + 1 + I for k, name in enumerate(names)}, (2, 2, 2))
    assert close(found, sum((k + 1 + 1j) * pauli.from_terms({name: 1}) for k, name in enumerate(names)))
