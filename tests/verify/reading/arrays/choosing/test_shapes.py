import numpy as np
import pytest
import scipy.io
from sample_operators import SAMPLED, W, noted, random_channel, reads, refused

from causalspec.verify import Answer, analyze, load
from causalspec.verify.reading.arrays.choosing import shapes
from causalspec.verify.reading.arrays.contents import Array
from causalspec.verify.reading.options import Options

CHOI = random_channel(2, 3)[1]


def test_a_process_vector():
    vector = np.array([1, 1j, 1j, 1]) / 2**0.5
    for source in (vector, vector[:, None], vector[None], list(vector), str(vector), "\n".join(map(str, vector))):
        assert noted(reads(source, np.outer(vector, vector.conj()), 1e-8, dims="1,2,2,1"), "--axes diagonal")
    assert reads("[1, 0, 0, 1]", np.outer(*[[1, 0, 0, 1]] * 2), dims="1,2,2,1").exact
    reads([1, 0, 0, 2], np.diag([1, 0, 0, 2]), axes="diagonal")
    reads([0, 1, 0, 0], np.diag([0, 0, 1, 0]), wires="A_O,A_I")


def test_a_rounded_vector_keeps_its_intervals():
    assert analyze("[0.7071, 0.7071, 0.7071, -0.7071]", dims="1,2,2,1").valid is Answer.YES
    assert analyze("[0.7071, 0.7071, 0.7071, -0.7081]", dims="1,2,2,1").valid is Answer.NO


def test_an_axis_for_each_wire(tmp_path):
    assert reads(W.reshape([2] * 8), W).layout.dims == (2, 2, 2, 2)
    tensor = CHOI.reshape(2, 3, 2, 3)
    assert reads(tensor, CHOI).layout.dims == (2, 3)
    reads(tensor.transpose(0, 2, 1, 3), CHOI, dims="1,2,3,1")
    reads(W.reshape([2] * 8).transpose(0, 4, 1, 5, 2, 6, 3, 7), W)
    for stored in (W.reshape([2] * 8), W.reshape([2] * 8, order="F")):
        scipy.io.savemat(tmp_path / "w.mat", {"W": stored})
        # The mirror image of W has forbidden terms, which tells the two apart.
        assert noted(reads(tmp_path / "w.mat", W), "--axes")


def test_a_flattened_matrix_and_one_in_parts():
    reads(W.ravel(), W, dims="2,2,2,2")
    reads(W.ravel("F"), W, axes="column,row")
    reads(np.stack([W.real, W.imag], -1), W, axes="row,column,part")


def test_the_outcome_axis_of_a_cube():
    stack = np.array([SAMPLED * share for share in (0.1, 0.2, 0.3, 0.4)])
    for cube in (stack, np.moveaxis(stack, 0, -1)):
        reads(cube, SAMPLED, sum=True)
    both = np.zeros((4, 4, 4))
    both[0, 0, 0] = 1
    assert noted(load(both, sum=True), "--axes row,column,outcome")
    reads(stack, stack.sum(axis=2), sum=True, axes="row,column,outcome")
    reads(stack.reshape(2, 2, 4, 4), SAMPLED, sum=True)


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (np.ones((4, 3)), {}, "shape 4×3"),
        (W, {"axes": "paired"}, "does not fit"),
        (W, {"axes": "x"}, "Choose from"),
        (np.ones(5), {"dims": "2,2"}, "size 4; this one has 5"),
        ("IIII", {"axes": "vector"}, "does not apply"),
    ],
)
def test_shapes_that_fit_no_reading(source, options, message):
    refused(source, message, **options)


def readings(shape, column_major=False, **reading):
    return shapes.readings(Array.of(np.zeros(shape), column_major=column_major), Options.of(reading))


@pytest.mark.parametrize(
    ("shape", "reading", "expected"),
    [
        ((4, 1, 4), {}, "row,column:4"),
        ((16,), {}, "vector:16"),
        ((16,), {"dims": "2,2"}, "row,column:4"),
        ((16,), {"dims": "2,2", "column_major": True}, "column,row:4"),
        ((4, 4), {"column_major": True}, "row,column:4"),
        ((2, 8), {}, ""),
        ((4, 4), {"dims": "4,4"}, "outputs,inputs:16 inputs,outputs:16"),
        ((4, 4), {"dims": "3,3"}, "row,column:4"),
        ((6, 2), {"dims": "2,3"}, "entry,part:6"),
        ((6, 3), {"dims": "3,3"}, ""),
        ((5, 3, 3), {}, "outcome,row,column:3"),
        ((3, 3, 2), {}, "row,column,outcome:3"),
        ((3, 3, 3), {}, "outcome,row,column:3 row,column,outcome:3"),
        ((3, 3, 3), {"column_major": True}, "row,column,outcome:3 outcome,row,column:3"),
        ((2, 3, 4), {"dims": "2,3,4,1"}, "vector:24"),
        ((2, 3, 2, 3), {}, "rows,columns:6"),
        ((2, 3, 2, 3), {"column_major": True}, "reversed:6 rows,columns:6"),
        ((2, 3, 2, 3), {"column_major": True, "dims": "2,3"}, "rows,columns:6"),
        ((2, 3, 2, 3), {"column_major": True, "dims": "3,2"}, "reversed:6"),
        ((2, 3, 2, 3), {"column_major": True, "dims": "6,1"}, "reversed:6 rows,columns:6"),
        ((2, 3, 2, 3), {"column_major": True, "dims": "2,3", "wires": "A_O,A_I"}, "reversed:6 rows,columns:6"),
        ((2, 2, 3, 3), {}, "paired:6 outcome,row,column:3 row,column,outcome:2"),
        ((2, 2, 3, 3), {"sum": True}, "outcome,row,column:3 row,column,outcome:2 paired:6"),
        ((4, 9), {"axes": "Liouville"}, "liouville:6"),
        ((4, 8), {"axes": "liouville"}, ""),
        ((4, 9), {"dims": "2,3"}, ""),
        ((3, 3, 3), {"axes": "row,column,part"}, ""),
        ((0, 0), {"axes": "diagonal"}, ""),
    ],
)
def test_the_readings_of_a_shape(shape, reading, expected):
    assert " ".join(f"{each.axes}:{each.size}" for each in readings(shape, **reading)) == expected


GENERIC = np.arange(36).reshape(6, 6)
BY_WIRES = GENERIC.reshape(2, 3, 2, 3)


@pytest.mark.parametrize(
    ("axes", "array"),
    [
        ("rows,columns", BY_WIRES),
        ("reversed", np.einsum("abcd->badc", BY_WIRES)),
        ("paired", np.einsum("abcd->acbd", BY_WIRES)),
        ("liouville", np.einsum("abcd->acbd", BY_WIRES).reshape(4, 9)),
        ("liouville-columns", np.einsum("abcd->cadb", BY_WIRES).reshape(4, 9)),
    ],
)
def test_each_order_of_indices(axes, array):
    assert reads(array, GENERIC, axes=axes).layout.dims == (2, 3)
    assert axes in shapes.other_axes(Array.of(array), 6) and not shapes.other_axes(Array.of(array), 3)


@pytest.mark.parametrize(("column_major", "second"), [(False, (0, 1)), (True, (1, 0))])
def test_outcomes_on_two_axes_are_counted_as_their_program_does(column_major, second):
    array = np.arange(96).reshape(4, 4, 2, 3)
    (reading,) = readings(array.shape, column_major, axes="row,column,outcome")
    assert np.array_equal(reading.matrices(array)[1], array[:, :, *second])


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_the_hermitian_reading_stands_at_any_scale_and_in_any_spelling(scale):
    cube = np.stack([[[1, 2j], [-2j, 3]], [[4, 5 + 1j], [5 - 1j, 0]]], -1) * scale
    for values in (cube, cube.astype(str).astype(object)):
        assert [each.axes for each in shapes.plausible(readings((2, 2, 2)), values)] == ["row,column,outcome"]
    assert len(shapes.plausible(readings((2, 2, 2)), cube * 1j)) == 2


def test_the_note_on_a_shape():
    assert not load(np.eye(4)[None]).notes
    (note,) = load(np.ones((2, 3, 2, 3))).notes
    assert note == f"The array of shape 2×3×2×3 is read as {shapes.AXES['rows,columns']}."
    (note,) = load(np.eye(2), dims="2,2").notes
    assert note.endswith("a row for each value of the outputs. If it is not, give --axes inputs,outputs.")
    assert noted(load(np.ones(16), dims="2,2"), "row by row")
    assert noted(load(np.ones((4, 9)), axes="liouville"), "Liouville")
