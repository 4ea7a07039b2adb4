import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.text import read_data
from causalspec.verify.reading.arrays.text.listings import read_listing


@pytest.mark.parametrize(
    ("text", "rows", "first", "is_guessed"),
    [
        ("(1,2) 5", "0,5 0,0", 1, True),
        ("(2,1) 5 + 2i", "0,0 5+2i,0", 1, True),
        ("(1,1) 5\n(1,0) 6", "0,0 6,5", 0, True),
        ("(1, 1)\t5", "0,0 0,5", 0, True),
        ("(1,1)\t5", "5", 1, True),
        ("(1, 1) -> 5", "5", 1, True),
        ("(1,1) (5+2j)", "(5+2j)", 1, True),
        ("Sparse (rows = 2, cols = 3, nnz = 1)\n(1, 3) -> 5", "0,0,5 0,0,0", 1, False),
        ("Sparse with shape (1, 2)\n(0, 1)\t5\nCoords Values\n(0, 0)\t6", "6,5", 0, False),
        ("i,j,re,im\n1,2,5,-6\n1,1,7,0", "7+0i,5-6i 0,0", 1, True),
        ("sparse([1; 2], [3; 1], [5; 6], 2, 3)", "0,0,5 6,0,0", 1, False),
        ("{{1, 2} -> 5, {2, 2} -> 1 + 2 I, {_, _} -> 0}", "0,5 0,1_+_2_I", 1, True),
        ("SparseArray[{{1, 3} -> 5}, {1, 3}]", "0,0,5", 1, False),
    ],
)
def test_the_places_of_the_entries(text, rows, first, is_guessed):
    found = read_data(text)
    assert " ".join(",".join(row).replace(" ", "_") for row in found.values()) == rows
    assert found.column_major == (first == 1)
    note = f"counted from {first}, and of size {found.shape[0]}."
    assert [note in each for each in found.notes] == [True] * is_guessed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(1,1) 5\n(1,1) 6", r"Line 2: the entry \(1, 1\) is listed twice"),
        ("Size 2x3\n(3,1) 5", r"Line 2: the entry \(3, 1\) is outside the 2×3"),
        ("Size 2x3\n(1,4) 5", "is outside"),
        ("(1,1) 5\n7 8", "Line 2: '7 8' is no entry"),
        ("1.0e-03 *\n(1,1) 5", "common factor"),
        ("(1,1) 5\n...", "Line 2: .*truncated"),
        ("i,j,v\n1,1,5\n1,2,5,6", "Line 3: an entry is"),
        ("i,j,v\n1,1,5\n1,0.5,5", "Line 3: an entry is"),
        ("sparse([1, 2], [1, 2], [5], 2, 2)", "2 entries are announced, and 1 listed"),
        ("sparse([0], [1], [5], 2, 2)", r"Line 1: the entry \(0, 1\) is outside"),
        ("{{1, 1} -> 5, {1, 1} -> 6}", "Line 1: .*twice"),
        ("{{1, 1} -> 5, {2, 2} -> 6", "not closed"),
        ("{{1, 1} -> 5} / 2", "follows the rules"),
        ("SparseArray[Automatic, {2, 2}]", "inside of a Mathematica"),
        ("SparsePauliOp(['II', 'ZZ'], coeffs=[1.+0.j])", "not as many"),
    ],
)
def test_a_listing_that_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_data(text).values()


@pytest.mark.parametrize("text", ["(1,0) (0,1)\n(0,1) (1,0)", "(1,0) (0) (0)", "1 2\n3 4", "(1,1) 5\n(1,0) (0,1)"])
def test_pairs_are_no_listing(text):
    assert read_listing(text, 1) is None
