import pytest

from causalspec.numeric.linear_algebra import precise
from causalspec.verify import InputError


def test_multiple_precision_refuses_nan():
    with pytest.raises(InputError, match="finite"):
        precise.eigenvalues([[1.0, 0.0], [0.0, float("nan")]], 30)
