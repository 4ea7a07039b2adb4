"""Each kind of short unitary is found where it should be, and NumPy agrees with its exact image."""

import numpy as np
import pytest
import zoo

from causalspec import Layout, latex, load, numeric, order
from causalspec.symbolic import Matrix, WeylSum, number, processes
from causalspec.symbolic.causality.validity import has_ordered_support
from causalspec.symbolic.unitaries import short_unitaries
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.symbolic.unitaries.gates import Control, Exchange, Local, Rotation, Shift
from causalspec.symbolic.unitaries.short_unitaries import short_unitary


def turned(w, *rotations):
    for text in rotations:
        w = w.conjugated_by(load(text).operator)
    return w


HIDDEN = "(IIII + (ZIII + IZZI + XIII + IIXI + ZIZI + IXXI + XIYI)/8)/4"
CASES = {
    "ocb": (processes.ocb, [Rotation]),
    "three strings": (lambda: load("(IIII + (IZZI - ZIXZ + ZIYZ)/2)/4").operator, [Rotation]),
    "negative axis": (lambda: load("(IIII + (4 ZIXZ - 3 IZZI)/5)/4").operator, [Rotation]),
    "hidden rotation": (lambda: turned(load(HIDDEN).operator, "(3 IIII + 4 i IIXZ)/5"), [Rotation]),
    "lugano": (processes.lugano, [Shift]),
    "bit and trit": (lambda: zoo.exact(zoo.classical(lambda a, b: (b == 1, 1), (2, 2, 2, 3))), [Shift]),
    "backward trits": (lambda: zoo.exact(zoo.classical(lambda a, b: ((2 * b + 1) % 3, 2), (3,) * 4)), [Shift]),
    "noisy lugano": (lambda: zoo.exact(zoo.mixed(3 / 4, zoo.lugano())), [Shift]),
    "another basis": (lambda: zoo.exact(zoo.in_hadamard_basis(zoo.lugano())), [Local, Shift]),
    "switch": (processes.switch, [Exchange]),
    "switch with target": (lambda: zoo.exact(zoo.switch(keep_target=True)), [Exchange]),
    "backward channel": (lambda: zoo.exact(zoo.reordered(zoo.channel(3), (1, 0))), [Exchange]),
    "two functions": (lambda: zoo.exact(zoo.KINDS["two functions"]()), [Circuit]),
    "wires in parts": (lambda: load("(IIIIII + XIIIIZ/2 + IZIIXI/3)/16", dims=[4, 2, 4, 2]).operator, [Circuit]),
}


@pytest.mark.parametrize("case", CASES)
def test_it_orders_and_prints(case):
    build, kinds = CASES[case]
    w = build()
    unitary, image = short_unitary(w, w.layout.order())
    assert [type(step) for step in getattr(unitary, "steps", [unitary])] == kinds
    printed = str(latex(w, show="unitary"))
    u = load(printed).to_numpy()
    assert len(printed) <= 500
    assert np.allclose(u @ u.conj().T, np.eye(len(u))) and np.allclose(u, order(w).unitary.to_numpy())
    assert np.allclose(u @ w.to_numpy() @ u.conj().T, image.to_numpy())
    assert numeric.is_ordered(image.to_numpy(), w.layout)


def test_a_process_function_goes_to_the_state_zero():
    w = zoo.exact(zoo.four_party_function())
    assert short_unitary(w, (3, 1, 0, 2))[1] == processes.classical(lambda *outputs: [0] * 4, w.layout)


def test_none_is_claimed_where_the_spectrum_forbids_it():
    assert short_unitary(load("IIII/4 + (ZIII + 2 IIZI + 4 IZZI + 8 ZIZZ)/64").operator, (0, 1)) is None


def test_what_is_not_unitary_is_refused():
    with pytest.raises(ArithmeticError):
        Rotation(WeylSum.paulis({"XI": 1, "ZI": 1}), number(0), number(1))
    with pytest.raises(ArithmeticError):
        Rotation(WeylSum.paulis({"XI": 1}), number(1), number(1))
    with pytest.raises(ArithmeticError):
        Local({0: Matrix.of([[1, 1], [1, -1]])})
    with pytest.raises(ArithmeticError):
        Exchange(Control(0, 2), ((0, 1), (1, 0))).operator(Layout.qubits(2))


def test_a_process_function_is_read_from_the_diagonal():
    w = processes.classical(lambda a, b: (b == 1, 2 * a), Layout((2, 2, 3, 3)))
    assert short_unitaries.process_function(w).rule.tolist() == [[[0, 1, 0]] * 2, [[0] * 3, [2] * 3]]
    shifted = WeylSum.paulis({"ZI": 1, "IX": 1})
    assert short_unitaries.process_function(shifted) is short_unitaries.process_function(shifted.to_dense()) is None


@pytest.mark.parametrize(
    ("terms", "image"),
    [
        ({"II": 1, "ZI": 2, "XX": 3, "YX": -6}, {"II": 1, "ZI": 7}),
        ({"ZI": -3, "XZ": 4}, {"ZI": 5}),
        ({"ZI": 1}, None),
        ({"ZZ": 1, "XZ": 1}, None),
        ({"ZI": 1, "XZ": 1, "IZ": 1}, None),
    ],
)
def test_one_rotation_needs_an_axis_and_strings_that_all_anticommute(terms, image):
    found = short_unitaries._one_rotation(w := WeylSum.paulis(terms), (0,))
    assert (found and found.apply(w)) == (image and WeylSum.paulis(image))


@pytest.mark.parametrize(("name", "needed"), [("_MOST_ROTATIONS", 2), ("_FEW_TERMS", 4)])
def test_two_rotations_undo_two_and_their_work_is_limited(monkeypatch, name, needed):
    w = WeylSum.paulis({"ZIII": 3, "XZII": 4, "IIZI": 5, "IIXZ": 12})
    monkeypatch.setattr(short_unitaries, name, needed)
    assert short_unitaries._few_rotations(w, (0, 1)).apply(w) == WeylSum.paulis({"ZIII": 5, "IIZI": 13})
    monkeypatch.setattr(short_unitaries, name, needed - 1)
    assert short_unitaries._few_rotations(w, (0, 1)) is None


def test_controls_are_tried_from_the_last_input_back():
    wanted = [(0, 1, 1), (4, 2, 3), (4, 2, 1), (4, 3, 2), (4, 3, 1), (4, 6, 1), (0, 2, 1)]
    assert list(short_unitaries._controls(Layout((2, 4, 1, 4, 6, 1)))) == [Control(*fields) for fields in wanted]


def test_agents_in_a_cycle_are_relabelled_and_those_in_order_are_left():
    chain = WeylSum.paulis({"IZZIII": 1, "IIIZZI": 1}).to_dense()
    assert list(short_unitaries._exchanges(WeylSum.paulis({"IZZI": 1}).to_dense(), (0, 1))) == []
    (exchange,) = next(short_unitaries._exchanges(chain, (1, 2, 0))).steps
    assert exchange.arrangements == ((2, 0, 1),) and has_ordered_support(exchange.apply(chain), (1, 2, 0))


def test_a_direction_is_reflected_onto_z():
    w = WeylSum.paulis({"ZIZI": 9, "IXYI": 2, "IYYI": -6, "IZYI": 3})
    mirror, direction = short_unitaries._axis_to_z(w, 1), WeylSum(Layout((2, 1)), {(2,): 2, (3,): -6, (1,): 3})
    assert mirror @ direction.to_dense().matrix @ mirror == Matrix.diagonal([7, -7])
    assert short_unitaries._axis_to_z(w, 0) is None


def test_a_function_in_another_basis_is_found_on_single_qubits_only():
    w = WeylSum.paulis({"IIII": 1, "XIIY": 1, "IIZI": 1, "XIZY": 1}) / 4
    found = short_unitaries._in_a_local_basis(w)
    assert list(found.steps[0].matrices) == [0, 3]
    assert found.apply(w) == processes.classical(lambda *_: (0, 0), w.layout)
    for other in (w.on(Layout((2, 4, 2, 1))), WeylSum.paulis({"ZI": 1}), WeylSum.paulis({"XI": 1, "ZZ": 1})):
        assert short_unitaries._in_a_local_basis(other) is None


@pytest.mark.parametrize(("largest", "is_found"), [(16, True), (15, False)])
def test_only_small_matrices_are_expanded_in_strings(monkeypatch, largest, is_found):
    monkeypatch.setattr(short_unitaries, "_LARGEST_EXPANDED", largest)
    assert (short_unitary(processes.ocb().to_dense(), (0, 1)) is not None) == is_found
    assert short_unitary(processes.ocb(), (0, 1)) is not None


@pytest.mark.parametrize(("most", "is_found"), [(2, True), (1, False)])
def test_only_few_agents_are_exchanged(monkeypatch, most, is_found):
    monkeypatch.setattr(short_unitaries, "_MOST_EXCHANGED", most)
    backward = WeylSum(Layout((3, 2, 3, 2)), {(3, 0, 0, 2): 1, (6, 0, 0, 2): 1})
    assert (short_unitary(backward, (0, 1)) is not None) == is_found
