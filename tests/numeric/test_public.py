import numpy as np
import pytest

from causalspec import numeric
from causalspec.core.errors import InputError


@pytest.mark.parametrize(
    "kraus", [[np.eye(2), np.eye(3)], [np.ones(2)], [np.ones((0, 2))], [1.0], [[[np.nan, 1]]], [[["1"]]]]
)
def test_kraus_operators_are_finite_matrices_of_one_shape(kraus):
    with pytest.raises(InputError, match=r"one shape|finite numbers"):
        numeric.choi(*kraus)
