import numpy as np
import pytest
from sample_operators import SAMPLED, SAMPLES, W, noted, reads, refused

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.choosing.variables import choose, describe, is_stack
from causalspec.verify.reading.arrays.contents import Array, Cells, Group, Words, foreign_object
from causalspec.verify.reading.arrays.objects import object_content
from causalspec.verify.reading.options import Options

WORKSPACE = SAMPLES / "octave-v7.mat"


def test_round_brackets_count_from_one_and_square_ones_from_zero():
    stack = np.array([W, W.T, W / 2])
    reads(stack, W.T, variable="[1]")
    reads(stack, W, variable="(1,:,:)")
    reads({"runs": [{"W": W.T}, {"W": W}]}, W, variable="runs[1]['W']")
    reads(np.moveaxis(stack, 0, -1), W / 2, variable="[...,2]")
    reads(stack, W.T + W / 2, variable="(2:end,:,:)", sum=True)
    reads(WORKSPACE, SAMPLED * 2 / 3, variable="T{1,2}")


@pytest.mark.parametrize(
    ("variable", "message"),
    [
        ("w", "Did you mean 'W'"),
        ("result.V", "Unknown variable 'V'"),
        ("T{3}", "outside 1 to 2"),
        ("T{0}", "outside 1 to 2"),
        ("S(:,1)", "one index for each axis"),
        ("S[:,:,1]", r"Write \(:,:,1\)"),
        ("S(:,:,k)", "not an index"),
        ("W.x", "does not apply"),
        ("T", r'--sum.*--variable "T\{1\}"'),
        ("S", r'--sum.*--variable "S\(:,:,1\)"'),
        ("nothing", "empty"),
        ("flag", "single number"),
    ],
)
def test_wrong_choices(variable, message):
    refused(WORKSPACE, message, variable=variable)


def test_an_array_is_taken_unasked_only_if_no_other_can_be_meant():
    assert noted(reads({"W": W, "rho": np.eye(2), "values": np.ones(16), "d": 2}, W), "variable W")
    refused({"W": np.eye(18), "rho": np.eye(4)}, r"--variable W  \(18×18\)")
    reads({"W": np.eye(18), "rho": np.eye(4)}, np.eye(18), dims="2,3,3,1")
    refused({"W": W, "scale": 0.25}, "'scale' would be ignored")


CUBE = np.arange(24).reshape(2, 3, 4)
BLOCK, NUMBER = Array.of(CUBE), Array.of(np.array(1))
GRID = Cells.of([Array.of(CUBE + k) for k in range(6)], (2, 3), column_major=True)


def picked(root, variable=None):
    def rank(found):
        return len(found.content.shape) if isinstance(found.content, Array) else 0

    return choose(root, Options(variable=variable), rank)


@pytest.mark.parametrize(
    ("variable", "expected"),
    [
        ("W[1]", CUBE[1]),
        ("W[:,1:]", CUBE[:, 1:]),
        ("W[1,...,:3]", CUBE[1, :, :3]),
        ("W[0,1,...,2]", CUBE[0, 1, 2]),
        ("W[1][2]", CUBE[1, 2]),
        ("W(2,2:3,end)", CUBE[1, 1:3, 3]),
        ("W(:,:2,1,1,:)", CUBE[:, :2, 0]),
        ("T{3}", CUBE + 2),
        ("T{2,3}", CUBE + 5),
        ("T{:,2}{2}", CUBE + 3),
        ("s(1).W", CUBE),
        ("s.W(1,1,:)", CUBE[0, 0]),
        ("s.2", -CUBE),
        ("['s']['W']", CUBE),
    ],
)
def test_a_path_picks_what_its_language_would(variable, expected):
    root = Group({"W": BLOCK, "T": GRID, "s": Group({"W": BLOCK}), "s.2": Array.of(-CUBE)})
    assert np.array_equal(picked(root, variable).content.values(), expected)


@pytest.mark.parametrize(
    ("variable", "message"),
    [
        ("[2]", "outside 0 to 1"),
        ("[1:1]", "outside 0 to 1"),
        ("(1,1,2:5)", "outside 1 to 4"),
        ("(1,1,1,2)", "outside 1 to 1"),
        ("[end]", "not an index"),
        ("[0:1:1]", "not an index"),
        ("[0,]", "not an index"),
        ("[0,0,0,0]", "one index for each axis"),
        ("W", "a source without names"),
    ],
)
def test_a_bad_slice(variable, message):
    with pytest.raises(InputError, match=message):
        picked(BLOCK, variable)


def test_the_only_variable_needs_no_name():
    assert np.array_equal(picked(Group({"W": BLOCK}), "(2,:,:)").content.values(), CUBE[1])
    with pytest.raises(InputError, match="Unknown variable"):
        picked(Group({"W": BLOCK, "V": BLOCK}), "(2,:,:)")


@pytest.mark.parametrize(
    ("content", "described", "stacked"),
    [
        (NUMBER, "1×1", False),
        (GRID, "6 cells of 2×3×4", True),
        (Cells.of([]), "0 cells", False),
        (Cells.of([Array.of(np.ones(3))]), "1 cells of 3", True),
        (Cells.of([Array.of(np.ones(2))] * 2), "2 cells", False),
        (Cells.of([BLOCK, Array.of(CUBE[0])]), "2 cells", False),
        (Cells.of([BLOCK, Words("a")]), "2 cells", False),
        (Cells.of([Words("a")] * 2), "text", False),
        (Cells.of([object_content({"ZZ": 1})] * 2), "2 cells of table of terms", True),
        (Cells.of([object_content({"ZZ": 1}), BLOCK]), "2 cells", False),
        (object_content(CUBE[:, :2, :2].tolist()), "2×2×2", False),
        (object_content(np.ones((2,) * 4).tolist()), "2×2×2×2", False),
        (Group({}), "struct", False),
    ],
)
def test_how_a_variable_is_described(content, described, stacked):
    assert (describe(content), is_stack(content)) == (described, stacked)


@pytest.mark.parametrize(
    ("root", "path", "rest"),
    [
        (Cells.of([NUMBER, BLOCK]), "[1]", ""),
        (Cells.of([NUMBER, BLOCK], column_major=True), "{2}", ""),
        (Cells.of([NUMBER, Group({"W": BLOCK})], column_major=True), "(2).W", ""),
        (Group({"W": BLOCK, "v": Array.of(np.ones(3))}), "W", " --variable chooses among the others: v (3)."),
        (Group({"W": BLOCK, "n": NUMBER, "Wires": BLOCK, "names": NUMBER}), "W", " Not read: n."),
        (Group({"W": BLOCK, "dim": NUMBER}), "W", " Not read: dim."),
        (Group({"W": BLOCK, "dim": Cells.of([NUMBER] * 3)}), "W", ""),
        (Group({"W": BLOCK, "dim": Cells.of([NUMBER] * 3), "dims": NUMBER}), "W", " Not read: dim."),
        (Group({"W": BLOCK, "list": Cells.of([NUMBER] * 3)}), "W", " Not read: list."),
        (Group({"s": Group({"W": BLOCK, "dims": NUMBER}), "dims": NUMBER}), "s.W", " Not read: the outer dims."),
        (Group({"s": Group({"W": BLOCK}), "n": NUMBER}), "s.W", " Not read: n."),
    ],
)
def test_the_note_names_all_that_a_source_holds(root, path, rest):
    assert picked(root).notes == (f"This is the variable {path} (2×3×4).{rest}",)
    assert picked(root, path).content is BLOCK


def test_long_lists_are_cut_and_say_so():
    with pytest.raises(InputError) as error:
        picked(Group({f"v{k}": BLOCK for k in range(50)}))
    listed = str(error.value).count("--variable")
    assert str(error.value).endswith(f"and {50 - listed} more")
    assert picked(Group({"W": BLOCK} | {f"v{k}": NUMBER for k in range(50)})).notes[0].endswith(", ….")


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({}, "holds no array"),
        ({"a": Words("a")}, "^a: It is text"),
        ({"n": NUMBER, "s": foreign_object("sym")}, "^s: It is an object"),
        ({"n": NUMBER, "m": NUMBER}, r"--variable n  \(1×1\)\n  --variable m  \(1×1\)$"),
        ({"a": BLOCK, "n": NUMBER, "b c": BLOCK}, r'--variable a  \(2×3×4\)\n  --variable "b c"  \(2×3×4\)$'),
    ],
)
def test_no_variable_can_be_taken(members, message):
    with pytest.raises(InputError, match=message):
        picked(Group(members))
