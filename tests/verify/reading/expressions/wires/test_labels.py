import pytest

from causalspec.verify.reading.expressions.wires.dimension_inference import in_order
from causalspec.verify.reading.expressions.wires.labels import Wire, as_label, is_partial_transpose, parse_label

A_I, A_O, B_I, B_O, P, F = Wire("A", 0), Wire("A", 1), Wire("B", 0), Wire("B", 1), Wire("P", 1), Wire("F", 0)


@pytest.mark.parametrize(
    ("text", "wires", "cut", "remark"),
    [
        ("A_1B_2", [A_I, B_O], 0, ""),
        ("AO, (BI ⊗ B^{out})", [A_O, B_I, B_O], 1, ""),
        ("A_I A_O → B_I", [A_I, A_O, B_I], 2, ""),
        ("A_I, A_O, O_B", [A_I, A_O, B_O], 0, ""),
        ("A_{IO}", [A_I, A_O], 0, ""),
        ("ℋ_{A_O^*}", [A_O], 0, "dual space"),
        ("O_0 2_I", [P, B_I], 0, "Numbered agents"),
        ("I_{27}", [Wire("Aa", 0)], 0, "Numbered agents"),
        ("in out", [P, F], 0, "channel"),
        ("A_1^O A^I_{(2)}", [Wire("A1", 1), Wire("A2", 0)], 0, ""),
        (
            "P_c F' B_I^s A_{O,1} A'_I",
            [("P", 1, "c"), ("F", 0, "'"), ("B", 0, "s"), ("A", 1, "1"), ("A", 0, "'")],
            0,
            "",
        ),
        ("aux C 12", [("aux",), ("C",), ("1",), ("2",)], 0, ""),
    ],
)
def test_spellings(text, wires, cut, remark):
    label = parse_label(text)
    assert (label.wires, label.cut) == (tuple(Wire(*wire) for wire in wires), cut)
    assert bool(label.remarks) == bool(remark) and all(remark in each for each in label.remarks)


def test_the_longest_given_name_comes_first():
    assert parse_label("AliceAl_O", ("Al", "Alice")).wires == (Wire("Alice"), Wire("Al", 1))
    assert parse_label("AI", ("A", "B")).wires == (A_I,)


@pytest.mark.parametrize("text", ["", "()", "A+", "I_{100}", "A_{k+1}"])
def test_what_names_no_wire(text):
    assert as_label(text) is None


def test_what_a_wire_is_called():
    wires = [
        A_O,
        P,
        Wire("F", 0, "t"),
        Wire("F", 1),
        Wire("C"),
        Wire("B", 0, "s"),
        Wire("B", 0, "'"),
        Wire("A", 0, "", "R"),
    ]
    assert list(map(str, wires)) == ["A_O", "P", "F_t", "F_O", "C", "B_I^s", "B_I'", "R"]
    assert [wire.is_of_an_agent for wire in wires[:5]] == [True, False, False, True, False]
    assert [parse_label(text).has_sides for text in ("A_I P F", "A_I C")] == [True, False]
    assert list(map(is_partial_transpose, ["T_{B}", "T_{I_A}", "T_I", "T"])) == [True, True, False, False]


@pytest.mark.parametrize(
    ("named", "ordered"),
    [
        ("10 2 1", "1 2 10"),
        ("c a b", "a b c"),
        ("t c", "t c"),
        ("b c", "b c"),
        ("c b", "c b"),
        ("'' ' 2 1", "1 2 ' ''"),
    ],
)
def test_the_order_of_parts(named, ordered):
    assert [wire.part for wire in in_order(Wire("A", 0, part) for part in named.split())] == ordered.split()
