"""Each type of Octave's, written as its formats are documented, with a variable behind it that must still be found."""

import io
import struct

import numpy as np
import pytest

from causalspec.core import limits
from causalspec.verify import InputError, LimitError
from causalspec.verify.reading.arrays.binary import read_binary
from causalspec.verify.reading.arrays.contents import Array, Cells, Group, Unreadable
from causalspec.verify.reading.arrays.text import read_data

MATRIX = [[1, 3, 5], [2, 4, 6]]


def plain(content):
    if isinstance(content, Array):
        assert content.column_major
        return content.values().astype(complex).tolist()
    if isinstance(content, Cells):
        assert content.column_major
        return content.items.shape, list(map(plain, content.listed))
    if isinstance(content, Group):
        return {name: plain(member) for name, member in content.members.items()}
    return content.kind if isinstance(content, Unreadable) else content.text


def packed(end, *fields):
    """Texts get their length in front, and a list is a format with its values."""
    parts = ([f"i{len(each)}s", len(each), each.encode()] if isinstance(each, str) else each for each in fields)
    return b"".join(struct.pack(end + layout, *values) for layout, *values in parts)


def record(name, kind, *body):
    return name, "", ["2B", 0, 255], kind, *body


def number(name, value):
    return record(name, "scalar", ["Bd", 7, value])


def binary(*fields, end="<"):
    return read_binary(io.BytesIO(b"Octave-1-" + (b"L\0" if end == "<" else b"B\1") + packed(end, *fields)), "")


TWO_BY_THREE, ONE_BY_TWO = ["3i", -2, 2, 3], ["3i", -2, 1, 2]
BINARY = [
    ("matrix", [TWO_BY_THREE, ["B6d", 7, *range(1, 7)]], MATRIX),
    ("matrix", [TWO_BY_THREE, ["B6h", 4, *range(1, 7)]], MATRIX),
    ("int16 matrix", [ONE_BY_TWO, ["2h", -1, 300]], [[-1, 300]]),
    ("uint8 matrix", [ONE_BY_TWO, ["2B", 1, 200]], [[1, 200]]),
    ("bool matrix", [ONE_BY_TWO, ["2B", 1, 0]], [[1, 0]]),
    ("float complex matrix", [ONE_BY_TWO, ["B4f", 6, 1, 2, 3, 4]], [[1 + 2j, 3 + 4j]]),
    ("complex scalar", [["B2d", 7, 0.1, 2]], [[0.1 + 2j]]),
    ("diagonal matrix", [["2iB2d", 2, 3, 7, 8, 9]], [[8, 0, 0], [0, 9, 0]]),
    ("sparse matrix", [["4i", -2, 2, 3, 1], ["5i", 0, 0, 0, 1, 1], ["Bd", 7, 9]], [[0, 0, 0], [0, 0, 9]]),
    ("string", [TWO_BY_THREE, ["6s", b"adbec "]], ((2,), ["abc", "de"])),
    ("null_string", [["3i", -2, 0, 0]], ""),
    ("cell", [ONE_BY_TWO, *number("", 1), *number("", 2)], ((1, 2), [[[1]], [[2]]])),
    ("scalar struct", [["i", 1], *number("a", 1)], {"a": [[1]]}),
    (
        "struct",
        [ONE_BY_TWO, ["i", 1], *record("a", "cell", ONE_BY_TWO, *number("", 1), *number("", 2))],
        ((1, 2), [{"a": [[1]]}, {"a": [[2]]}]),
    ),
    ("struct", [["3i", -2, 1, 1], ["i", 1], *record("a", "cell", ["3i", -2, 1, 1], *number("", 1))], {"a": [[1]]}),
    ("range", [["B3d", 7, 1, 5, 1]], "range"),
    ("class", ["poly", ["i", 1], *number("a", 1)], "poly"),
    ("function handle", ["sin"], "function handle"),
    ("function handle", ["@<anonymous>", "@(x) x"], "function handle"),
    ("function handle", ["@<anonymous> 1", "@(x) a", *number("a", 1)], "function handle"),
]


@pytest.mark.parametrize("end", "<>")
@pytest.mark.parametrize(("kind", "body", "expected"), BINARY)
def test_a_binary_variable(kind, body, expected, end):
    assert plain(binary(*record("v", kind, *body), *number("last", 7), end=end)) == {"v": expected, "last": [[7]]}


def test_a_type_of_unknown_length_hides_the_rest():
    found = binary(*number("first", 7), *record("v", "novel"), *number("last", 7))
    assert plain(found) == {"first": [[7]], "v": "novel, which hides the rest"}
    with pytest.raises(InputError, match="a length is negative"):
        binary(["i", -1])


def test_singles_stay_singles():
    found = binary(*record("v", "float scalar", ["Bf", 6, 1]), *number("w", 1)).members
    assert [each.values().dtype for each in found.values()] == [np.float32, np.float64]


def text(name, kind, body="", **keywords):
    return "".join(f"# {key}: {value}\n" for key, value in {"name": name, "type": kind, **keywords}.items()) + body


ONE = text("a", "scalar", "1\n")


@pytest.mark.parametrize(
    ("variable", "expected"),
    [
        (text("v", "global matrix", " 1 3 5\n 2 4 6\n", rows=2, columns=3), MATRIX),
        (text("v", "matrix", " 2 3\n1\n2\n3\n4\n5\n6\n", ndims=2), MATRIX),
        (text("v", "diagonal matrix", "8\n9\n", rows=2, columns=3), [[8, 0, 0], [0, 9, 0]]),
        (text("v", "sparse matrix", "1 2 9\n", nnz=1, rows=1, columns=2), [[0, 9]]),
        (text("v", "cell", ONE * 2, rows=2, columns=1), ((2, 1), [[[1]]] * 2)),
        (text("v", "lazy_index", ONE), [[1]]),
        (text("v", "class", ONE, classname="poly", length=1), "poly"),
        (text("v", "range", "1 5 1\n"), "range"),
        (text("v", "string", "ab\n"), "ab"),
    ],
)
def test_a_variable_in_text(variable, expected):
    assert plain(read_data(variable + text("last", "scalar", "7\n"))) == {"v": expected, "last": [[7]]}


@pytest.mark.parametrize(
    ("variable", "message"),
    [
        (text("v", "matrix", "1\n", rows=2, columns=3), "Line 7: 6 entries are announced, and 1 listed"),
        (text("v", "sparse matrix", "1 2\n", nnz=1, rows=1, columns=2), "Line 10: an entry is"),
        (text("v", "permutation matrix", "1\n", size=2, orient="c"), "Line 7: the permutation"),
    ],
)
def test_the_line_of_a_fault(variable, message):
    with pytest.raises(InputError, match=message):
        plain(read_data(f"\n{ONE}{variable}"))


@pytest.mark.parametrize(("limit", "most"), [("NESTING", 5), ("CONTAINER_ITEMS", 7)])
def test_each_container_counts_against_the_limits(limit, most, monkeypatch):
    """A class in a struct in a struct array, whose field is a cell, in a lazy index."""
    inner = record("s", "scalar struct", ["i", 1], *record("c", "class", "poly", ["i", 1], *number("a", 1)))
    cell = record("f", "cell", ["3i", -2, 1, 1], *inner)
    fields = *number("n", 1), *record("v", "lazy_index", *record("", "struct", ["3i", -2, 1, 1], ["i", 1], *cell))
    monkeypatch.setattr(limits, limit, limits.Limit("It", most))
    assert plain(binary(*fields)) == {"n": [[1]], "v": {"f": {"c": "poly"}}}
    monkeypatch.setattr(limits, limit, limits.Limit("It", most - 1))
    with pytest.raises(LimitError):
        binary(*fields)
