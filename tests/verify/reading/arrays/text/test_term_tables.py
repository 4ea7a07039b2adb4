import pytest
from sample_operators import refused

from causalspec.verify import load


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("II,2\nZX,3", []),
        ("term,value\nII,2\nterm,value\nZX,3", []),
        ("Title\nterm,value\nII,2\nZX,3", ["The data starts at line 3."]),
        ("Run,2024\n\nII,2\nZX,3", ["The data starts at line 3."]),
        ("1,II,2\n2,ZX,3", []),
        ("II,,2\nZX,,3", []),
        ("im,term,re\n0,II,2\n0,ZX,3", []),
        ("term,error\nII,2\nZX,3", []),
        ("II,2,first\nZX,3,second", ["Left out: column 3."]),
        ("id,term,value,error\n7,II,2,0.1\n9,ZX,3,0.1", ["Left out: error."]),
        (
            "term,value,error\nname,in volts,some\nII,2,0.1\nZX,3,0.1",
            ["The data starts at line 3.", "Left out: error."],
        ),
        (
            "II,2\nMore terms\nZX,3\n,Sum,5",
            [f"Line {at} is no term, and is left out." for at in ("2 (More terms)", "4 (Sum 5)")],
        ),
    ],
)
def test_the_terms_and_all_the_notes(text, notes):
    found = load(text)
    assert found.operator == load("2 II + 3 ZX").operator and list(found.notes) == notes


def test_the_heading_says_which_part_is_which():
    assert load("term,imag,real\nII,2,3\nZX,-1,0").operator == load("(3 + 2i) II - i ZX").operator


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("term,im\nII,2\nZX,3", "no real ones"),
        ("term,re,other\nII,2,1\nZX,3,1", "Line 2 has 2 numbers"),
        ("term,re,im,other\nII,2,1,1\nZX,3,1,1", "Line 2 has 3 numbers"),
        ("II,2\nZX,3,5", "Line 2 has 2 numbers"),
        ("term,re,im\nII,2,0\nZX,3", "Line 3: the entry is empty"),
        ("noise,2\nZX,3\nXX,3", "Line 1: 'noise' is not"),
        ("term,value\nnoise,2\n\nZX,3\nXX,3", "Line 2: 'noise' is not"),
        ("IQ,2\n\nZX,3\nXX,3", "Line 1: 'IQ' is not"),
        ("2,II\n3\n4,ZX\n5,XX", "Line 2: '3' is not"),
    ],
)
def test_a_damaged_term_does_not_vanish(text, message):
    refused(text, message)
