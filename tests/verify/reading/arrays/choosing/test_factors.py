import io

import numpy as np
import pytest
import scipy.io
from sample_operators import noted, random_channel, reads, refused

from causalspec.numeric.linear_algebra import maps
from causalspec.verify import load


def with_dims(dims, matrix=None):
    scipy.io.savemat(file := io.BytesIO(), {"W": np.eye(16) if matrix is None else matrix, "dims": dims})
    return file.getvalue()


@pytest.mark.parametrize(
    "dims", [[[2, 2], [4, 1]], "2,2,4,1", np.array([2, 2, 4, 1], dtype=object), [2, 2, 4], [[2, 2, 4, 1]] * 2]
)
def test_stored_dims_in_every_form(dims):
    assert load(with_dims(dims)).layout.dims == (2, 2, 4, 1)


@pytest.mark.parametrize("dims", ["qubits", [2, 2.5, 2, 2], [[1, 2, 2], [2, 2, 1]], [3, 3], {"a": 1}])
def test_stored_dims_are_never_dropped(dims):
    refused(with_dims(dims), "dims")


def test_stored_dims_in_the_order_of_the_data_or_of_the_agents():
    dims, stored = (2, 2, 3, 3), (0, 2, 1, 3)
    process = maps.kron([np.diag([0.25, 0.75]), random_channel(2, 3)[1], np.eye(3)])
    data = maps.permute(process, dims, stored)
    for stated, words in (((2, 3, 2, 3), "the data's wires"), (dims, "the agents")):
        found = reads(with_dims(stated, data), process, wires="A_I,B_I,A_O,B_O")
        assert found.layout.dims == dims and noted(found, words)
