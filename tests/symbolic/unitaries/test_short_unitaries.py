"""Each kind of short unitary is found where it should be, and NumPy agrees with its exact image."""

import numpy as np
import pytest
import zoo

from causalspec import Layout, latex, load, numeric, order
from causalspec.symbolic import Matrix, WeylSum, number, processes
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
