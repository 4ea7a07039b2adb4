import numpy as np
import pytest

from causalspec.core import limits
from causalspec.verify import InputError, LimitError
from causalspec.verify.reading.arrays.contents import Array, check_shape, from_columns, rectangular


def test_only_a_vector_may_be_longer_than_a_matrix_is_wide():
    most = limits.NUMERIC_DIMENSION.most
    assert check_shape((most + 1, 1)) is check_shape((most, 2)) is None
    with pytest.raises(LimitError):
        check_shape((2, most + 1))


def test_the_place_of_a_row():
    assert [Array.of(np.eye(2), lines=lines).place(1) for lines in ((), (4, 7))] == ["Row 2", "Line 7"]
    assert rectangular([[1, 2], (3, 4)], (2, 2)) == [1, 2, 3, 4]
    with pytest.raises(InputError, match=r"^Row 2 has 1 entries, where others have 2"):
        rectangular([[1, 2], 3], (2, 2))


def test_sparse_columns_with_room_to_spare():
    values, starts = np.array([5, 6, 9]), np.array([0, 1, 1, 2])
    assert from_columns(values, np.array([1, 0, 7]), starts, (2, 3)).tolist() == [[0, 0, 6], [5, 0, 0]]
    with pytest.raises(ValueError, match="must be <"):
        from_columns(values, np.array([1, 7, 0]), starts, (2, 3))
