import numpy as np
import pytest
from sample_operators import refused

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.contents import Array, Cells, Group, Words
from causalspec.verify.reading.arrays.objects import object_content
from causalspec.verify.reading.arrays.operators import chosen, from_content
from causalspec.verify.reading.options import Options


def ones(*shape, **known):
    return Array.of(np.ones(shape, int), **known)


@pytest.mark.parametrize(
    ("likelier", "other", "reading"),
    [
        (ones(2), ones(1, 1), {}),
        (ones(2, 3), Words("text"), {}),
        (ones(4), ones(5), {}),
        (ones(4), ones(2, 3), {}),
        (ones(2, 2), ones(4), {}),
        (ones(4, 4), ones(3, 3), {}),
        (ones(5, 5), ones(3, 3), {}),
        (ones(3, 3), ones(4, 4), {"dims": "3,1"}),
        (ones(2, 2, factors=((2, 1),)), ones(2, 2), {}),
        (Cells.of([ones(4, 4)] * 2), ones(2, 2), {}),
        (object_content({"ZZ": 1}), ones(2, 2), {}),
        (ones(3, 2, heading=("A_I", "A_O")), ones(2, 2), {}),
    ],
)
def test_which_variable_is_likelier(likelier, other, reading):
    for members in ({"a": likelier, "b": other}, {"b": other, "a": likelier}):
        assert chosen(Group(members), Options.of(reading)).path == "a"


def test_stored_dims_choose_a_matrix():
    members = {"a": ones(6, 6), "b": ones(4, 4)}
    assert chosen(Group(members | {"dims": Words("2,3")}), Options()).path == "a"
    with pytest.raises(InputError, match="not plain which"):
        chosen(Group(members), Options())


@pytest.mark.parametrize(
    ("content", "index"),
    [
        (ones(3, 4, 4), "[0,:,:]"),
        (ones(4, 4, 3), "[:,:,0]"),
        (ones(3, 5, 4, 4), "[0,0,:,:]"),
        (ones(4, 4, 3, column_major=True), "(:,:,1)"),
        (Cells.of([ones(4, 4)] * 3), "[0]"),
        (Cells.of([ones(4, 4)] * 3, column_major=True), "{1}"),
    ],
)
def test_the_advice_for_a_stack_picks_its_first_matrix(content, index):
    with pytest.raises(InputError) as error:
        from_content(Group({"T": content}), Options())
    assert f'--variable "T{index}"' in str(error.value)
    assert np.array_equal(from_content(Group({"T": content}), Options(variable=f"T{index}")), np.ones((4, 4)))


@pytest.mark.parametrize(
    ("weight", "given", "dims", "notes"),
    [(2, None, (2, 3), 1), (3, None, (3, 2), 1), (5, None, (2, 3), 1), (3, (2, 3), (2, 3), 0)],
)
def test_of_two_orders_of_factors_the_normalised_one_stands(weight, given, dims, notes):
    """1/d_in has the trace d_out."""
    found = from_content(Array.of(np.eye(6) / weight, factors=((2, 3), (3, 2))), Options(dims=given))
    note = "The dims are read as {0},{1}; --dims {1},{0} would fit too.".format(*dims)
    assert found.layout.dims == dims and found.notes == (note,) * notes


def test_one_number_is_an_operator_only_with_dims():
    refused(np.ones((1, 1)), "single number")
    assert from_content(ones(1, 1), Options(dims=(1, 1))).to_numpy().tolist() == [[1]]


def test_if_both_orders_are_normalised_the_first_stands():
    array = Array.of(np.eye(4) / 2, factors=((2, 2, 1, 1), (1, 1, 2, 2)))
    assert from_content(array, Options()).layout.dims == (2, 2, 1, 1)
