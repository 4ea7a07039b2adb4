import io

import numpy as np
import pytest
import scipy.io
from sample_operators import noted, random_channel, reads, refused

from causalspec.numeric.linear_algebra import maps
from causalspec.verify import InputError, load
from causalspec.verify.reading.arrays.choosing.factors import stored_dims, with_stated
from causalspec.verify.reading.arrays.contents import Words
from causalspec.verify.reading.arrays.objects import object_content
from causalspec.verify.reading.options import Options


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


@pytest.mark.parametrize(
    ("stored", "size", "dims"),
    [
        ("(2×3)", 6, (2, 3)),
        ([[2], [3]], 6, (2, 3)),
        ([[2, 3], [2, 3]], 6, (2, 3)),
        ([[2, 3], [2, 3]], 36, (2, 3, 2, 3)),
        ([[2, 3], [1, 1]], 6, (2, 3, 1, 1)),
        ([[2, 3], [2, 3], [1, 1]], 6, (2, 3, 2, 3, 1, 1)),
        ([np.array([[2, 3]]), np.array([[4, 1]])], 24, (2, 3, 4, 1)),
        (np.array([1.0, 2.0]), 2, (1, 2)),
        ([0, 2], 2, None),
        (np.ones((2, 2, 2)), 1, None),
        ([[1, 2, 3], [1, 1, 1]], 6, None),
    ],
)
def test_stored_dims(stored, size, dims):
    content = Words(stored) if isinstance(stored, str) else object_content(stored)
    if dims:
        assert stored_dims(content, size) == dims
    else:
        with pytest.raises(InputError, match="stored dims"):
            stored_dims(content, size)


DATA_ORDER = "A_I,B_I,A_O,B_O"


@pytest.mark.parametrize(
    ("stored", "reading", "expected", "note"),
    [
        ({"dim": [2, 3, 4, 1]}, {}, [(2, 3, 4, 1)], ""),
        ({"dim": [2, 3, 4]}, {}, [(2, 3, 4, 1)], "Of the factors 2,3,4 the last"),
        ({"dim": [4, 6]}, {}, [None], "The stored dims 4,6 are not those of the wires"),
        ({"dim": [2, 2, 2]}, {}, [None], "The stored dims 2,2,2 are not those of the wires"),
        ({"dimensions": "many"}, {}, [None], "The stored dims cannot be read"),
        ({"DIMS": [4, 6]}, {}, [(4, 6)], ""),
        ({"dims": [24]}, {}, [None], ""),
        ({"dims": [4, 6]}, {"dims": "4,6"}, [(4, 6)], ""),
        ({"dims": [4, 6]}, {"dims": "6,4"}, [(6, 4)], "--dims replaces the stored dims 4,6."),
        ({"dims": [2, 3, 4, 1]}, {"wires": DATA_ORDER}, [(2, 4, 3, 1), (2, 3, 4, 1)], "wires; --dims 2,3,4,1 is"),
        ({"dims": [2, 3, 4, 1], "wires": DATA_ORDER}, {}, [(2, 3, 4, 1), (2, 4, 3, 1)], "agents; --dims 2,4,3,1 is"),
        ({"dims": [3, 2, 2, 2]}, {"wires": DATA_ORDER}, [(3, 2, 2, 2)], ""),
        ({"dims": [2, 3, 4]}, {"wires": "B_I,A_O,A_I"}, [(4, 3, 2, 1)], ""),
        ({"dims": [2, 1, 1, 3, 4]}, {"wires": "B_I,A_O,A_I"}, [(4, 3, 2, 1)], ""),
        ({"dims": [2, 3, 2, 2]}, {"wires": "B_I,A_O,A_I"}, [(2, 3, 2, 2)], ""),
        ({"wires": "A_O,A_I"}, {"wires": "A_O,A_I"}, [None], ""),
        ({"wires": "A_O,A_I"}, {"wires": "A_I,A_O"}, [None], "--wires replaces the stored wires."),
        ({"wires": []}, {}, [None], ""),
    ],
)
def test_the_dims_that_count(stored, reading, expected, note):
    choices = with_stated([object_content(stored)], 24, Options.of(reading))
    assert [choice.options.dims for choice in choices] == expected
    assert note in choices[0].note and bool(note) == bool(choices[0].note)


@pytest.mark.parametrize(
    ("stored", "reading", "names", "note"),
    [
        ({"names": "B,A"}, {}, ("B", "A"), ""),
        ({"names": ["X", "Y"]}, {}, None, "The stored names X,Y are not used. See --names."),
        ({"names": ["X", "Y"], "dims": [2, 2, 4]}, {}, ("X", "Y"), "Of the factors"),
        ({"names": "X,Y", "dims": [4, 4]}, {}, None, "The stored names X,Y are not used."),
        ({"names": "C,A,B"}, {"dims": "2,2,2,2,1,1"}, ("C", "A", "B"), ""),
        ({"names": "X,Y"}, {"names": "X,Y"}, ("X", "Y"), ""),
        ({"names": "X,Y"}, {"names": "Y,X"}, ("Y", "X"), "--names replaces the stored names."),
        ({"names": [1, 2]}, {}, None, "The stored names (2) cannot be read"),
    ],
)
def test_the_names_that_count(stored, reading, names, note):
    (choice,) = with_stated([object_content(stored)], 16, Options.of(reading))
    assert choice.options.names == names and choice.note.startswith(note) and bool(note) == bool(choice.note)
