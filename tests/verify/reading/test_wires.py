import pytest

from causalspec.verify import InputError, Layout
from causalspec.verify.reading.wires import implied_layout, parse_labels, stored_order


@pytest.mark.parametrize(
    "text",
    [
        "A_I,A_O,B_I,B_O",
        "I_A,O_A,I_B,O_B",
        "A_{IO},B_{IO}",
        "A_IO,B_IO",
        "I_1,O_1,I_2,O_2",
        "A_1A_2B_1B_2",
        "A^{in} A^{out} BI BO",
    ],
)
def test_an_option_takes_the_labels_of_an_equation(text):
    assert parse_labels(text) == [("A", 0), ("A", 1), ("B", 0), ("B", 1)]


def test_the_ends():
    assert parse_labels("P,P_2,F_t,F_1,F_2") == [("P", None), ("P", 1), ("Ft", 0), ("F", 0), ("F", 1)]


@pytest.mark.parametrize("text", ["A_I^s", "A_O*", "1,2", "x", "A_K"])
def test_what_is_no_whole_wire(text):
    with pytest.raises(InputError):
        parse_labels(text)


def labels(text):
    return parse_labels(text) if text else []


def test_an_agent_called_i_has_two_sides():
    assert parse_labels("I_1,I_2", ["I"]) == [("I", 0), ("I", 1)]


@pytest.mark.parametrize(
    ("text", "dims", "names", "expected"),
    [
        ("B_I", None, None, "A:2,2 B:2,2"),
        ("C_I,A_O", None, None, "A:2,2 B:2,2 C:2,2"),
        ("A_I", (2, 3, 4, 5), None, "A:2,3 B:4,5"),
        ("", (2, 3), None, "A:2,3"),
        ("", None, ("P", "X", "F"), "P:1,2 X:2,2 F:2,1"),
        ("", None, ("F", "P"), "F:2,2 P:2,2"),
        ("", None, ("E", "F"), "E:2,2 F:2,2"),
        ("F_I,B_I,A_I,P_O", None, None, "P:1,2 A:2,2 B:2,2 F:2,1"),
        ("F_I,Z_I", None, None, "Z:2,2 F:2,1"),
        ("P_O,A_I", None, None, "P:1,2 A:2,2"),
        ("P_I,P_O,F_I,F_O", None, None, "P:2,2 F:2,2"),
        ("F_t,F_c,G_I,P_t,P_c", None, None, "Pc:1,2 Pt:1,2 G:2,2 Fc:2,1 Ft:2,1"),
        ("P_c,A_I", None, None, "Pc:1,2 A:2,2"),
        ("F_c,Z_I", None, None, "Z:2,2 Fc:2,1"),
        ("F_I,E_I", None, None, "A:2,2 B:2,2 C:2,2 D:2,2 E:2,2 F:2,2"),
        ("F_I,E_I,G_I", (2,) * 6, None, "E:2,2 F:2,2 G:2,2"),
        ("F_I,A_I", (2,) * 12, None, "A:2,2 B:2,2 C:2,2 D:2,2 E:2,2 F:2,2"),
        ("F_I,P_O", (1, 2, 3, 1), None, "P:1,2 F:3,1"),
        ("Y_I,X_I", (2, 3, 4, 5), None, "X:2,3 Y:4,5"),
    ],
)
def test_the_layout_that_labels_imply(text, dims, names, expected):
    layout = implied_layout(labels(text), dims, names)
    agents = zip(layout.names, layout.dims[0::2], layout.dims[1::2], strict=True)
    assert " ".join("{}:{},{}".format(*agent) for agent in agents) == expected


def test_labels_that_imply_no_layout():
    assert implied_layout([], None, None) is None
    with pytest.raises(InputError, match="would be agents"):
        implied_layout([("I", 0), ("O", 1)], None, None)
    with pytest.raises(InputError, match="The labels name X, Y, Z"):
        implied_layout(labels("X_I,Y_I,Z_I"), (2, 2, 2, 2), None)


def test_the_stored_order_names_each_wire_once():
    layout = Layout((1, 2, 3, 2))
    assert stored_order([("B", None), ("A", None)], layout) == [2, 3, 1, 0]
    assert stored_order(labels("B_O,A_I,A_O,B_I"), layout) == [3, 0, 1, 2]
    for text, message in (("A_O,B_I", "leaves out B_O."), ("A_O,B_I,B_O,A_O", "twice")):
        with pytest.raises(InputError, match=message):
            stored_order(labels(text), layout)
