import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.text import rows


@pytest.mark.parametrize(
    ("text", "separator"),
    [
        ("1,5;2,5", ";"),
        ("1,5\t2", "\t"),
        ("1|2", "|"),
        ("1,2;", ","),
        ("1 2", " "),
        ("1", " "),
        ("1,5 2,5", " "),
        ("1, 5, 2", ","),
        ("1.5,2 3", ","),
        ("1 + 2i,3", ","),
        ('1,"a;b"', ","),
        ("|0>,1", ","),
        ("1;2\nsome, words\nmore, words", ";"),
        ("ZZ;a\nsome, words\nmore, words", ";"),
        ("1;2\n3;4\n5,6", ";"),
        ("a;b", ";"),
        ("1;2\n" * 100 + "\n".join(["1,2"] * 50), ","),  # Only the last lines have a vote.
    ],
)
def test_the_separator(text, separator):
    assert rows.separator_of(text.split("\n")) == separator


@pytest.mark.parametrize(
    ("line", "separator", "cells"),
    [
        ("1 + 2i  −3 (4 5)", " ", ["1+2i", "-3", "(4 5)"]),
        ('"a" 1', " ", ["a", "1"]),
        ('1, "2,5",`3` ', ",", ["1", "2,5", "3"]),
        ("1;;2", ";", ["1", "", "2"]),
    ],
)
def test_the_cells_of_a_line(line, separator, cells):
    assert rows.split_cells(line, separator) == cells


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("a\n\n% b\n# c\n// d\nsep=;\n--+--\n e ", [(1, "a"), (8, "e")]),
        ("#,a\n#N/A,1", [(1, "#,a"), (2, "#N/A,1")]),
        ('1 # one\n"2 # two"', [(1, "1"), (2, '"2 # two"')]),
        ('0\n0\n1,"a\nb\nc"\n2', [(1, "0"), (2, "0"), (3, '1,"a b c"'), (6, "2")]),
        ('5" wide\n2', [(1, '5" wide'), (2, "2")]),
        ('1,"a,"\n2', [(1, '1,"a,"'), (2, "2")]),
    ],
)
def test_the_lines_that_count(text, lines):
    assert rows.content_lines(text) == lines


def test_empty_cells_go_only_at_the_end():
    assert rows.trimmed([(1, ["", "1", "", ""]), (2, ["", ""]), (3, ["2"])]) == [(1, ["", "1"]), (3, ["2"])]


def test_decimal_commas():
    assert rows.with_decimal_points([(1, ["1,250", "0,5", "a, b"])]) == [(1, ["1.250", "0.5", "a, b"])]
    for second in ("2,500", "0.5"):
        with pytest.raises(InputError, match="Line 3: the comma in '1,250'"):
            rows.with_decimal_points([(3, ["1,250"]), (4, [second]), (5, ["1"])])


def test_the_line_of_an_omission():
    with pytest.raises(InputError, match=r"^Line 3: '…'"):
        rows.refuse_truncated("\n1\n…\n")


def test_a_factor_above_a_matrix_is_quoted_whole():
    with pytest.raises(InputError, match=r"^'1/4 \*' above"):
        rows.refuse_prefactor("Title\n1/4 *")
