import numpy as np
import pytest

from causalspec.verify import load
from causalspec.verify.reading.arrays.labels import product_levels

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


def labelled(rows, columns, width=4):
    lines = [[""] * bool(rows) + columns.split()] * bool(columns)
    lines += [rows.split()[k : k + 1] + list(map(str, MATRIX[k, :width])) for k in range(4)]
    return "\n".join(map(",".join, lines)).encode()


KEPT, MIDDLE, FIRST = [0, 1, 2, 3], [0, 2, 1, 3], [1, 0, 2, 3]


@pytest.mark.parametrize(
    ("rows", "columns", "of_rows", "of_columns", "quoted"),
    [
        ("00 10 01 11", "0 1 2 3", MIDDLE, MIDDLE, ""),
        ("HH VH HV VV", "V1 V2 V3 V4", MIDDLE, MIDDLE, ""),
        ("|00> |10> |01> |11>", "a b c d", MIDDLE, MIDDLE, ""),
        ("|1> |0> |2> |3>", "", FIRST, FIRST, ""),
        ("0 1 2 3", "00 10 01 11", MIDDLE, MIDDLE, ""),
        ("HH VH HV VV", "01 00 10 11", MIDDLE, FIRST, ""),
        ("HH VH HV VV", "00 01 10 11", MIDDLE, KEPT, ""),
        ("HH VH HV VV", "c2 c1 c3 c4", MIDDLE, FIRST, ""),
        ("r2 r1 r3 r4", "HH VH HV VV", FIRST, MIDDLE, ""),
        ("VH HH HV VV", "HH HV VH VV", [1, 2, 0, 3], KEPT, ""),
        ("r2 r1 r3 r4", "c1 c3 c2 c4", FIRST, MIDDLE, ""),
        ("r1 r10 r2 r30", "", MIDDLE, KEPT, ""),
        ("s9 s8 s10 s11", "s8 s9 s10 s11", FIRST, KEPT, ""),
        ("r8 r9 r10 r11", "", KEPT, KEPT, ""),
        ("n3 n2 n1 n0", "", KEPT, KEPT, "n3 n2 n1 n0"),
        ("k0 k1 k0 k1", "k0 k1 k0 k1", KEPT, KEPT, "k0 k1 k0 k1"),
        ("", "p2 q1 p3 p4", KEPT, KEPT, "p2 q1 p3 p4"),
        ("", "p2 p1 p3 rest", KEPT, KEPT, "p2 p1 p3 rest"),
        ("HH HV VH VV", "a b c d", KEPT, KEPT, "a b c d"),
        ("a b c d", "HH HV VH VV", KEPT, KEPT, "a b c d"),
    ],
)
def test_which_side_the_labels_move(rows, columns, of_rows, of_columns, quoted):
    found = load(labelled(rows, columns))
    assert np.array_equal(found.to_numpy(), MATRIX[np.ix_(of_rows, of_columns)])
    notes = [f"Not read, beside the numbers: {quoted!r}."] * bool(quoted)
    notes += ["The rows and columns are put in the order of their labels."] * (of_rows + of_columns != KEPT * 2)
    assert list(found.notes) == notes


def test_the_labels_of_a_vector_and_of_probabilities():
    ket = MATRIX[MIDDLE, 0]
    assert np.array_equal(load(labelled("00 10 01 11", "amplitude", 1)).to_numpy(), np.outer(ket, ket))
    found = load(labelled("HH VH HV VV", "i2 i1", 2), dims="1,4,2,1")
    assert np.array_equal(found.to_numpy(), np.diag(MATRIX[np.ix_(MIDDLE, [1, 0])].ravel()))
    assert "'a b c d'" in " ".join(load(labelled("a b c d", "amplitude", 1)).notes)


@pytest.mark.parametrize(
    ("labels", "levels"),
    [
        ("12 02 11 01 10 00", ["01", "012"]),
        ("Ve Vg He Hg", ["VH", "eg"]),
        ("00 01 10", []),
        ("00 01 10 10", []),
        ("00 01 10 111", []),
        ("Hx Hy Vx Vy", []),
        ("H0 H1 g0 g1", []),
    ],
)
def test_a_whole_product_basis(labels, levels):
    assert product_levels(labels.split()) == levels


def of_pandas(values, **labels):
    """A stand-in for a DataFrame or a Series."""
    return type("Frame", (), {"__module__": "pandas.core", "__array__": lambda *_, **__: values, **labels})()


@pytest.mark.parametrize(
    ("index", "columns", "of_rows", "of_columns", "note"),
    [
        (range(4), range(4), KEPT, KEPT, ""),
        (FIRST, range(4), FIRST, KEPT, "order of their labels"),
        ([(0, 0), (1, 0), (0, 1), (1, 1)], range(4), MIDDLE, MIDDLE, "order of their labels"),
        (range(4), ["HH", "VH", "HV", "VV"], MIDDLE, MIDDLE, "order of their labels"),
        ("abcd", "abcd", KEPT, KEPT, ": 'a b c d'."),
        (FIRST, "abcd", KEPT, KEPT, ": 'a b c d'; '1 0 2 3'."),
    ],
)
def test_a_data_frame(index, columns, of_rows, of_columns, note):
    found = load(of_pandas(MATRIX[:4, :4], index=index, columns=columns))
    assert np.array_equal(found.to_numpy(), MATRIX[np.ix_(of_rows, of_columns)])
    assert [note in each for each in found.notes] == [True] * bool(note)


def test_other_objects_of_pandas():
    ket = MATRIX[0, :4]
    found = load(of_pandas(ket, index=["00", "10", "01", "11"]))
    assert np.array_equal(found.to_numpy(), np.outer(ket[MIDDLE], ket[MIDDLE]))
    assert np.array_equal(load(of_pandas(ket)).to_numpy(), np.outer(ket, ket))
    terms = np.array([["II", 1], ["ZX", 2]], dtype=object)
    assert load(of_pandas(terms, index=[1, 0], columns="ab")).operator == load("II + 2 ZX").operator
