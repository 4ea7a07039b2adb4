import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.contents import Cells
from causalspec.verify.reading.arrays.text.tables import read_table


def rows_of(array):
    return " ".join(map(",".join, array.values()))


@pytest.mark.parametrize(
    ("text", "rows", "lines", "notes"),
    [
        ("1,2\n3,4", "1,2 3,4", [1, 2], []),
        (",,1,2,\n,,3,4,", "1,2 3,4", [1, 2], []),
        ("0,1\n5,6\n7,8", "5,6 7,8", [2, 3], []),
        ("V1 V2\n1 5 6\n2 7 8", "5,6 7,8", [2, 3], []),
        ("row,1,2\n1,5,6\n2,7,8", "5,6 7,8", [2, 3], []),
        ("1,2\n1,5,6\n2,7,8", "5,6 7,8", [2, 3], []),
        (",c1,c2\nr2,7,8\nr1,5,6", "7,8 5,6", [2, 3], ["'r2 r1'"]),
        (",c2,c1\nr2,8,7\nr1,6,5", "5,6 7,8", [3, 2], ["order of their labels"]),
        ("c1,c2,notes\n1,2,fine\n3,4", "1,2 3,4", [2, 3], ["'c1 c2 notes'"]),
        ("Title\n\nc1,c2\n1,2\n3,4", "1,2 3,4", [4, 5], ["starts at line 4.", ": 'Title'."]),
        ("one,two\n7,2\n3,4\n5,6", "7,2 3,4 5,6", [2, 3, 4], []),
        ("1,2\n3,4\n\n,Total,4\nThe end", "1,2 3,4", [1, 2], ["at line 2; what follows is left out, from 'Total 4'"]),
        ("2×2 Matrix{Int64}:\n1 ⋅\n⋅ 4", "1,0 0,4", [2, 3], []),
        ("1,2,3,4", "1,2,3,4", [1], []),
        ("1\n2\n3\n4", "1 2 3 4", [1, 2, 3, 4], []),
        ("And so on...\n1 2\n3 4", "1,2 3,4", [2, 3], ["'And so on...'"]),
        ("Columns 1 and 2\n1 2\n4 5\nColumn 3\n3\n6", "1,2,3 4,5,6", [2, 3], []),
        ("Title\n1.0e+02 *\n1.5 2\n3 4", "1.5e+2,2e+2 3e+2,4e+2", [3, 4], []),
        ("Common scale factor is 1e-01\n1 2\n3 4", "1e-1,2e-1 3e-1,4e-1", [2, 3], []),
        ("1e-01\n2\n3\n4", "1e-01 2 3 4", [1, 2, 3, 4], []),
        ("Columns 1 and 2\n1 2\nNaN NaN\nThanks", "1,2 NaN,NaN", [2, 3], []),
    ],
)
def test_the_numbers_of_a_table_and_all_its_notes(text, rows, lines, notes):
    found = read_table(text)
    assert (rows_of(found), found.lines, len(found.notes)) == (rows, lines, len(notes))
    assert all(map(str.__contains__, found.notes, notes))
    assert found.column_major == any(word in text for word in ("Matrix", "Column", "*", "Common"))


@pytest.mark.parametrize(
    "text",
    [
        "",
        "0,25",
        "1,2,3",
        "1,2,3,p",
        "1\n2\n3",
        "Only words\nand more",
        "0.5 II\n+ 0.5 ZZ",
        "0.5 II +\n0.5 ZZ",
        "0.5 II\n0.5 ZZ = W",
        "1 2\n3 X",
        "1|0>⊗|2\n1|1>⊗|3",
    ],
)
def test_what_is_no_table(text):
    assert read_table(text) is None


def test_what_just_is_a_table():
    assert read_table("1,2", is_named=True).shape == (1, 2) and read_table("1", is_named=True) is None
    assert rows_of(read_table("X,1,2\nY,3,4")) == "1,2 3,4"
    for text in ("0.5 II\n0.5 ZZ\n-0.5 XX", "0.5,II\n-0.5,ZZ", "II,1"):
        assert read_table(text).kind == "table of terms"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("9,2\n3,4,5\n6,7,8", "Line 1 has 2 entries, where others have 3. Is it cut"),
        ("1,2,3\n,4\n6,7,8", "Line 2 has 2 entries, .* blank"),
        ("1 2 3\n4 ... 5\n6 7 8", "Line 2: '...' shows"),
        ("1 2\n⋮ ⋮\n6 7", "Line 2: '⋮' shows"),
        ("Times 2 *\n1,2\n3,4", "looks like a factor"),
        ("Column 1\n1\n2\nColumn 3\n3\n4", "Line 4: column 2 should come next"),
        ("Column 1\n1\n2\nColumn 2\n3", "different numbers of rows"),
        ("Column 1", "different numbers of rows"),
    ],
)
def test_a_damaged_table(text, message):
    with pytest.raises(InputError, match=message):
        read_table(text)


@pytest.mark.parametrize("titles", [("", ""), ("First", "Second"), ("Real", "Real"), ("Real", "Imag", "Imag")])
def test_blocks_are_a_stack_unless_they_are_two_parts(titles):
    found = read_table("".join(f"{title}\n{k},2\n3,4\n" for k, title in enumerate(titles, 5)))
    assert isinstance(found, Cells) and not found.listed[0].column_major
    assert list(map(rows_of, found.listed)) == [f"{5 + k},2 3,4" for k in range(len(titles))]
