"""Against QuTiP and Qiskit themselves."""

import numpy as np
import pytest
from sample_operators import TERMS, W, noted, random_channel, reads, refused

from causalspec.numeric.linear_algebra import maps
from causalspec.verify import analyze, load
from causalspec.verify.reading.arrays.contents import Array
from causalspec.verify.reading.arrays.qutip_qiskit import qiskit_array, qiskit_channel, qutip_array


@pytest.fixture(scope="module")
def qutip():
    return pytest.importorskip("qutip")


@pytest.fixture(scope="module")
def info():
    return pytest.importorskip("qiskit.quantum_info")


def is_channel(source, inputs, outputs, choi, within=1e-14):
    process = reads(source, choi, within)
    return process.layout.dims == (1, inputs, outputs, 1) and bool(analyze(process).valid)


@pytest.mark.parametrize(("inputs", "outputs"), [(2, 2), (2, 4), (3, 2)])
def test_qutips_channels(qutip, inputs, outputs):
    kraus, choi = random_channel(inputs, outputs)
    operators = [qutip.Qobj(k) for k in kraus]
    superoperator = sum(qutip.sprepost(k, k.dag()) for k in operators)
    forms = [
        superoperator,
        qutip.to_choi(superoperator),
        qutip.kraus_to_choi(operators),
        qutip.kraus_to_super(operators),
    ]
    for form in forms:
        assert is_channel(form, inputs, outputs, choi) and is_channel(str(form), inputs, outputs, choi, 1e-8)
    if inputs == outputs:
        assert is_channel(qutip.to_chi(superoperator), 2, 2, choi)


@pytest.mark.parametrize(("inputs", "outputs"), [(2, 2), (2, 4), (3, 2)])
def test_qiskits_channels(info, inputs, outputs):
    kraus, choi = random_channel(inputs, outputs)
    for kind in ["Kraus", "Choi", "SuperOp", "Stinespring"] + ["PTM", "Chi"] * (inputs == outputs):
        form = getattr(info, kind)(info.Kraus(kraus))
        assert is_channel(form, inputs, outputs, choi)
        if kind in ("Choi", "SuperOp"):
            assert is_channel(repr(form), inputs, outputs, choi, 1e-8)
        else:
            refused(repr(form), f"Qiskit's {kind}")


def test_qutip_keeps_its_factors(qutip):
    stored = qutip.Qobj(maps.permute(W, (2, 2, 4, 1), (2, 3, 0, 1)), dims=[[4, 1, 2, 2]] * 2)
    for source in (stored, str(stored)):
        assert reads(source, W, 1e-8, wires="B_I,B_O,A_I,A_O").layout.dims == (2, 2, 4, 1)
    odd = reads(qutip.Qobj(W, dims=[[2, 2, 4]] * 2), W)
    assert odd.layout.dims == (2, 2, 4, 1) and noted(odd, "--dims")
    refused(qutip.Qobj(W, dims=[[2, 2, 4]] * 2), "not as many", wires="B_I,B_O,A_I,A_O")
    refused(qutip.Qobj(np.eye(8), dims=[[2, 4], [4, 2]]), r"\[2, 4\] on its rows")
    assert "--dims 2,2,2,2" in analyze(qutip.Qobj(W, dims=[[4, 4]] * 2)).hints[0]
    refused(qutip.QobjEvo(qutip.sigmax()), "QobjEvo")


def test_qutips_vectors(qutip):
    ket = qutip.basis([3, 2], [1, 0]) + 1j * qutip.basis([3, 2], [2, 1])
    for source in (ket, ket.dag(), str(ket), qutip.operator_to_vector(ket.proj())):
        assert reads(source, ket.proj().full()).layout.dims == (3, 2)


def test_qiskit_counts_qubits_from_the_right(info):
    terms = info.SparsePauliOp.from_sparse_list([(s, range(4), c) for s, c in TERMS.items()], 4)
    for source in (terms, info.Operator(terms), info.DensityMatrix(terms.to_matrix())):
        assert noted(reads(source, W), "qubit 0") and noted(reads(repr(source), W, 1e-8), "qubit 0")
    # Subsystem 0 is a qutrit in |1⟩, and subsystem 1 a qubit in |0⟩.
    state = info.Statevector.from_int(1, 3).expand(info.Statevector.from_int(0, 2))
    for source in (state, repr(state), info.DensityMatrix(state)):
        assert reads(source, np.diag([0, 0, 1, 0, 0, 0])).layout.dims == (3, 2)


def test_qiskit_objects_that_are_refused(info):
    circuit = pytest.importorskip("qiskit.circuit")
    refused(info.SparsePauliOp(["II"], np.array([circuit.Parameter("t")])), "Parameter t")
    refused(circuit.QuantumCircuit(2), r"QuantumCircuit.*Choi\(it\)")
    refused(info.Operator(np.ones((4, 2))), "isometry")


def test_an_instrument_is_a_list_of_maps(info):
    kraus, choi = random_channel(2, 2)
    found = load([info.Kraus([k]) for k in kraus], sum=True)
    assert np.allclose(found.to_numpy(), choi) and found.positive


def test_which_objects_leave_their_dims_or_their_basis_open():
    choi = Array.of(np.eye(6))
    assert qutip_array(choi, [[[2], [3]]] * 2, "super", "choi").factors == ((1, 2, 3, 1), (1, 3, 2, 1))
    assert qutip_array(Array.of(np.eye(4)), [[[2], [2]]] * 2, "super", None).factors == ((1, 2, 2, 1),)
    sides = [((2,), (3,)), ((2, 3), (1,)), ((1,), (2, 3))]
    assert [qiskit_channel(choi, *side).in_qiskit_basis for side in sides] == [False, True, True]
    assert np.array_equal(qiskit_channel(choi, (2,), (3,)).values(), np.eye(6))
    assert [qiskit_array(choi, rows, rows).as_gate.in_qiskit_basis for rows in ((6,), (2, 3))] == [False, True]
