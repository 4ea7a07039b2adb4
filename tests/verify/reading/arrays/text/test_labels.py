import numpy as np
import pytest

from causalspec.verify import load

MATRIX = np.arange(1, 37).reshape(6, 6)


def table(labels, rows, columns, separator=",", sides="rows columns"):
    """The labelled matrix, with its rows and columns in these orders."""
    labels = labels.split()
    lines = [["", *(labels[k] for k in columns)]] * ("columns" in sides)
    lines += [[labels[row], *(str(MATRIX[row, k]) for k in columns)] for row in rows]
    return "\n".join(separator.join(cells if "rows" in sides else cells[1:]) for cells in lines).encode()


@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
@pytest.mark.parametrize("sides", ["rows columns", "rows", "columns"])
@pytest.mark.parametrize("labels", ["HH HV VH VV", "00 01 10 11", "|00> |01> |10> |11>", "|g0⟩ |g1⟩ |e0⟩ |e1⟩"])
def test_a_basis_out_of_order(labels, sides, separator):
    found = load(table(labels, [0, 2, 1, 3], [0, 2, 1, 3], separator, sides))
    assert np.array_equal(found.to_numpy(), MATRIX[:4, :4]) and "order of their labels" in " ".join(found.notes)


@pytest.mark.parametrize("labels", ["00 01 02 10 11 12", "|0> |1> |2> |3> |4> |5>", "v1 v2 v3 v4 v5 v6"])
def test_rows_and_columns_in_different_orders(labels):
    source = table(labels, [5, 0, 3, 1, 4, 2], [1, 3, 5, 0, 2, 4])
    assert np.array_equal(load(source, dims=(2, 3)).to_numpy(), MATRIX)


def test_numbered_columns_leave_the_rows_alone():
    assert np.array_equal(
        load(table("V1 V2 V3 V4", range(4), [0, 2, 3, 1], sides="columns")).to_numpy(), MATRIX[:4, :4]
    )


def test_a_basis_in_order_needs_no_note():
    found = load(table("VV VH HV HH", range(4), range(4)))
    assert np.array_equal(found.to_numpy(), MATRIX[:4, :4]) and not found.notes


@pytest.mark.parametrize(
    ("source", "quoted"),
    [
        (table("Φ+ Φ- Ψ+ Ψ-", range(4), range(4)), "Φ+ Φ- Ψ+ Ψ-"),
        (table("up down left right", range(4), range(4), sides="rows"), "up down left right"),
        (b"Output first, in halves\n" + table("a b c d", range(4), range(4), sides=""), "Output first in halves"),
        (f"Transposed\n{MATRIX[:4, :4].tolist()}".encode(), "Transposed"),
    ],
)
def test_other_labels_and_titles_are_quoted(source, quoted):
    found = load(source)
    assert np.array_equal(found.to_numpy(), MATRIX[:4, :4]) and repr(quoted) in " ".join(found.notes)
