import pytest

from causalspec import Layout
from causalspec.verify.writing.latex.wires import Wire, live_wires, traced_wire


def test_live_wires():
    wires = live_wires(Layout([1, 3, 2, 1, 6, 2], ["P", "bob", "C"]), ["a", "y"])
    assert wires == (
        Wire(1, 0, 3, "P_O", "b"),
        Wire(2, 0, 2, r"\mathrm{bob}_I", "x"),
        Wire(4, 0, 6, "C_I", "z"),
        Wire(5, 0, 2, "C_O", "c"),
    )
    assert [(wire.agent, wire.is_output) for wire in wires] == [(0, True), (1, False), (2, False), (2, True)]
    assert wires[2].split(2) == (Wire(4, 0, 2, "C_I^{a}"), Wire(4, 1, 3, "C_I^{b}"))


@pytest.mark.parametrize(
    ("taken", "variables"),
    [("xyzuvrst", ["a", "b"]), ("abcdfghklmn", ["x", "y"]), ("xyzuvrstabcdfghklm", ["n", ""])],
)
def test_a_side_without_letters_borrows(taken, variables):
    assert [wire.variable for wire in live_wires(Layout([2, 2]), list(taken))] == variables


@pytest.mark.parametrize(("dims", "usual"), [([2, 3, 5, 4], 3), ([3, 1, 2, 1], 2), ([4, 1, 4, 2], 2)])
def test_a_traced_wire_has_a_letter_for_each_size_and_f_for_the_usual_one(dims, usual):
    wires = {size: traced_wire(Layout(dims), size) for size in range(2, 9)}
    assert wires[usual] == Wire(4, 0, usual, "F") and len({wire.label for wire in wires.values()}) == len(wires)
    assert traced_wire(Layout(dims, ["Fred", "B"]), usual).label == "E"
