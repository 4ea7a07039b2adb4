from fractions import Fraction

import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.entries import Cell, complex_text, constant_entry, float_entry, is_index


@pytest.mark.parametrize(
    ("real", "imaginary", "value"),
    [
        ("1", "2", 1 + 2j),
        ("-.5", "-2e1", -0.5 - 20j),
        ("1", "+2", 1 + 2j),
        ("1", "1-3", 1 - 2j),
        ("1/2", "-1", 0.5 - 1j),
    ],
)
def test_two_parts_read_back(real, imaginary, value):
    cell = Cell(complex_text(real, imaginary), "")
    assert float_entry(cell) == complex(constant_entry(cell)) == value


def test_entries_that_are_no_pairs():
    assert [float_entry(Cell(text, "")) for text in ("2.5", "(1-2j)", "1+2im", "0/3")] == [2.5, 1 - 2j, 1 + 2j, 0]
    assert constant_entry(Cell("-2/6", "")) == Fraction(-1, 3)
    assert list(map(is_index, ["0", "2.0", "2.5", "-1"])) == [True, True, False, False]


@pytest.mark.parametrize("read", [float_entry, constant_entry])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("-Inf", "infinite"),
        ("(0.5)", "with its sign"),
        ("0.5-", "its sign first"),
        ("1/2/2024", "a date"),
        ("N/A", "missing value"),
        ("2 p", "not a number"),
    ],
)
def test_what_stands_in_the_place_of_a_number(read, text, message):
    with pytest.raises(InputError, match=f"^Here: .*{message}"):
        read(Cell(text, "Here"))
