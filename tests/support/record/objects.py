"""The cases whose sources only Python can give, by library. Their ids are as ``objects/numpy-matrix``."""

import functools
from decimal import Decimal
from fractions import Fraction
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np

STATE = np.array([[2 / 3, (1 - 2j) / 7], [(1 + 2j) / 7, 1 / 3]])
PROCESS = np.kron(STATE, np.eye(2))
LOPSIDED = np.array([[4, 1, 0, 2], [0, 3, 5, 0], [7, 0, 2, 1], [0, 6, 0, 1]])
UNITARY = np.array([[1 + 2j, 2 + 4j], [-2 + 4j, 1 - 2j]]) / 5
PROBE = np.array([[2 + 4j, 5 + 6j], [-5 + 6j, 2 - 4j]]) / 9
ISOMETRY = np.array([[1, 2j], [2, 1j], [2, -2j]]) / 3
KRAUS = [UNITARY @ np.diag([1, 0.6]), UNITARY @ np.array([[0, 0.8], [0, 0]])]
GAME = [[0, 0, 0, 1, Fraction(1, 2)], [0, 1, 1, 0, "1/3"], [1, 0, 0, 1, 2], [1, 1, 0, 0, 0.25]]


class Call(NamedTuple):
    function: str
    arguments: tuple
    options: dict[str, Any]


def call(function, *arguments, **options):
    return Call(function, arguments, options)


analyze = functools.partial(call, "analyze")
discriminate = functools.partial(call, "discriminate", uses=1, classes="general")


def python_cases():
    from causalspec.verify import Layout

    return {
        "lists": analyze(LOPSIDED.tolist()),
        "complex-lists": analyze(PROCESS.tolist()),
        "fractions": analyze(((Fraction(1, 4), "i/8"), ("-i/8", Fraction(3, 4))), dims=(2, 1)),
        "decimals": analyze([[Decimal("0.25"), 0], [0, Decimal("0.75")]], dims=[2, 1]),
        "terms": analyze({"IIII": Fraction(1, 4), "IZYI": "sqrt(2)/8"}),
        "terms-floats": analyze({"IIII": 0.25, "IZYI": 1 / 7}),
        "terms-pairs": analyze([("II", 0.5), ("YI", 0.25j)]),
        "bytes": analyze(b"(II + YI/2)/2"),
        "layout": analyze("(II + XY/2)/2", dims=Layout((1, 2, 2, 1), ("P", "F"))),
        "option-lists": analyze("(IIII + IYZI/2)/4", wires=["A_I", "B_I", "A_O", "B_O"], transpose=["B_I"]),
        "values": analyze("(II + x YI + y XI)/2", values={"x": Fraction(1, 3), "y": 0.5}),
        "values-unknown": analyze({"II": "1/2", "YI": "q"}, values={"r": 1}),
        "unknown-option": analyze("ocb", dimensions=(2, 2, 2, 2)),
        "names-of-numbers": analyze("ocb", names=[1, 2]),
        "number": analyze(3),
        "none": analyze(None),
        "set": analyze({1, 2}),
        "order-as-list": call("order", "ocb", ["B", "A"]),
        "classes-as-list": call("classify", "ocb", classes=["parallel", "general"]),
        "game-rows": call("game", GAME),
        "game-mapping": call("game", {((0, 0), (0, 1)): 1, ((1, 1), (1, 0)): Fraction(1, 3)}),
        "objectives-in-a-list": call("optimize", ["II + YI", "II + XI/2"], classes="general"),
        "channels-in-a-list": discriminate(["X", "H"], priors=[Fraction(1, 3), Fraction(2, 3)]),
    }


def causalspec_cases():
    from causalspec.symbolic import Dense, Family, Matrix, WeylSum
    from causalspec.verify import Layout, load

    terms = WeylSum.paulis({"IIII": 2, "IZYI": 1}) / 8
    matrix = Matrix.of(LOPSIDED.tolist())
    family = Family.constant(terms) + Family.linear({"q": WeylSum.paulis({"XIII": 1})})
    loaded = load("(II + q YI)/2")
    return {
        "terms": analyze(terms),
        "terms-wires": analyze(terms, wires="B_I,B_O,A_I,A_O"),
        "terms-dims": analyze(terms, dims="1,2,2,2,2,1"),
        "matrix": analyze(matrix),
        "dense": analyze(Dense(Layout((1, 2, 2, 1)), matrix)),
        "family": analyze(family),
        "family-of-numbers": analyze(Family.linear({"q": 1})),
        "loaded": analyze(loaded, values={"q": "1/3"}),
        "loaded-with-dims": analyze(loaded, dims=(4, 1)),
        "loaded-in-a-stack": analyze([load("II/4 + YI/8"), load("II/4 + XI/8")], sum=True),
        "loaded-channel-unequal": discriminate(load("(I⊗I_3)/3", dims="2,3"), ISOMETRY),
        "loaded-channel": discriminate(load("(II + XY/2 + IZ/4)/2", dims="1,2,2,1"), PROBE),
    }


def numpy_cases():
    masked = np.ma.masked_equal(LOPSIDED, 0)
    return {
        "matrix": analyze(PROCESS),
        "integers": analyze(LOPSIDED),
        "view": analyze((LOPSIDED / 8).T[::-1]),
        "rows": analyze(list(PROCESS)),
        "fractions": analyze(LOPSIDED * Fraction(1, 8)),
        "masked": analyze(masked),
        "vector": analyze(ISOMETRY.T.ravel(), dims=(1, 2, 3, 1)),
        "list-of-matrices": analyze([PROCESS / 3, 2 * PROCESS.T / 3], sum=True),
        "dictionary": analyze({"W": np.kron(STATE, np.eye(3)), "dims": (2, 3), "value": np.float64(0.3)}),
        "empty": analyze(np.zeros((0, 0))),
        "kraus": discriminate(KRAUS, PROBE),
        "kraus-array": discriminate(np.array(KRAUS), PROBE),
        "game": call("game", np.arange(16).reshape(2, 2, 2, 2) ** 2 % 7),
        "generators": call("fit", "XI", target="ZI", unitary=[np.kron([[0, -1j], [1j, 0]], np.eye(2))], workers=1),
    }


def scipy_cases():
    from scipy import sparse

    return {
        "csr": analyze(sparse.csr_array(PROCESS)),
        "coo-integers": analyze(sparse.coo_matrix(LOPSIDED)),
        "repeated-entries": analyze(sparse.coo_array(([0.25, 0.25, 0.5], ([0, 0, 1], [0, 0, 1]))), dims=(2, 1)),
        "kraus": discriminate([sparse.csr_array(each) for each in KRAUS], PROBE),
    }


def sympy_cases():
    import mpmath
    import sympy
    from sympy import I, Matrix, Rational, sqrt

    p, z = sympy.Symbol("p", real=True), sympy.Symbol("z")
    half = Rational(1, 2)

    def state(corner, first=half):
        return Matrix([[first, corner], [sympy.conjugate(corner), 1 - first]])

    qubit = functools.partial(analyze, dims=(2, 1))
    return {
        "radicals": qubit(state((1 - sqrt(2) * I) / 7)),
        "phase": qubit(state(sympy.exp(I * sympy.pi / 5) / 3)),
        "cosine": qubit(state(I * sympy.cos(sympy.pi / 7) / 3)),
        "cube-root": qubit(state(I * sympy.cbrt(2) / 4)),
        "root-of-polynomial": qubit(state(I * sympy.CRootOf(z**3 - z - 1, 0) / 4)),
        "floats": qubit(state(0.125 + I / 7.0)),
        "transcendental": qubit(state(I / sympy.pi)),
        "family": qubit(state(I * p**2 / 4, p)),
        "family-set": qubit(state(I * p / 4, p), values={"p": Rational(1, 3)}),
        "family-with-floats": qubit(state(0.25 * I * p)),
        "family-not-polynomial": qubit(state(I * sympy.cos(p) / 2)),
        "family-angle-set": qubit(state(I * sympy.cos(p) / 2), values={"p": "pi/3"}),
        "complex-symbol": qubit(state(z)),
        "two-symbols-of-one-name": qubit(state(I * p / 4, sympy.Symbol("p", positive=True))),
        "value-against-assumption": qubit(state(0, sympy.Symbol("p", positive=True)), values={"p": -1}),
        "latex-name": qubit(state(I * sympy.Symbol(r"\lambda", real=True))),
        "beside-text": qubit([[p, "i/4"], ["-i/4", 1 - p]]),
        "infinite": qubit(state(sympy.oo)),
        "sparse": analyze(sympy.SparseMatrix(LOPSIDED.tolist())),
        "in-lists": qubit([[half, I / 4], [-I / 4, half]]),
        "in-terms": analyze({"II": half, "YI": p / sqrt(2)}),
        "vector": analyze(Matrix([3, 4, 4 * I, -3 * I]) / 5, dims=(1, 2, 2, 1)),
        "parts": qubit({"re": sympy.eye(2) / 2, "im": Matrix([[0, 1], [-1, 0]]) / sqrt(8)}),
        "expression": analyze(p + 1),
        "unitary": discriminate(Matrix([[3, 4 * I], [4, -3 * I]]) / 5, PROBE),
        "mpmath": analyze(mpmath.matrix(PROCESS.tolist())),
    }


def qutip_cases():
    import qutip

    kraus = [qutip.Qobj(each) for each in KRAUS]
    channel, isometry = qutip.kraus_to_super(kraus), qutip.Qobj(ISOMETRY)
    ket = qutip.Qobj(ISOMETRY.T.ravel(), dims=[[2, 3], [1, 1]])
    operator = qutip.tensor(qutip.Qobj(STATE), qutip.qeye(3))
    return {
        "operator": analyze(operator),
        "operator-wires": analyze(operator.permute([1, 0]), wires="A_O,A_I"),
        "operator-too-few-wires": analyze(operator, wires="A_I,A_O,B_I"),
        "three-factors": analyze(qutip.tensor(operator, qutip.Qobj(STATE.T))),
        "vectorised": analyze(qutip.operator_to_vector(operator)),
        "ket": analyze(ket, wires="A_O,B_I"),
        "bra": analyze(ket.dag(), wires="A_O,B_I"),
        "super": analyze(channel),
        "choi": analyze(qutip.to_choi(channel)),
        "chi": analyze(qutip.to_chi(channel)),
        "choi-unequal": analyze(qutip.to_choi(isometry)),
        "choi-unequal-from-kraus": analyze(qutip.kraus_to_choi([isometry])),
        "isometry": analyze(isometry),
        "time-dependent": analyze(qutip.QobjEvo(operator)),
        "stack": analyze([operator / 3, 2 * operator.trans() / 3], sum=True),
        "channel-super": discriminate(channel, PROBE),
        "channel-kraus": discriminate(kraus, qutip.Qobj(PROBE)),
        "channel-unequal": discriminate(qutip.to_choi(isometry), ISOMETRY[::-1] * [1, 1j]),
    }


def qiskit_cases():
    from qiskit import QuantumCircuit
    from qiskit import quantum_info as info
    from qiskit.circuit import Parameter
    from qiskit.circuit.library import CXGate, RXGate

    channel, circuit = info.Kraus(KRAUS), QuantumCircuit(1)
    circuit.h(0)
    circuit.s(0)
    free = info.SparsePauliOp(["II"], np.array([Parameter("t")], dtype=object))
    forms = (info.Choi, info.SuperOp, info.Kraus, info.Stinespring, info.PTM, info.Chi)
    return {form.__name__.lower(): analyze(form(channel)) for form in forms} | {
        "operator": analyze(info.Operator(np.kron(np.eye(2), STATE))),
        "density-matrix": analyze(info.DensityMatrix(np.kron(np.eye(3), STATE), dims=(2, 3))),
        "statevector": analyze(info.Statevector(ISOMETRY.ravel(), dims=(2, 3)), wires="A_O,B_I"),
        "pauli-sum": analyze(info.SparsePauliOp(["IIII", "IYZI", "IIIX"], [1 / 4, 1 / 8, 1 / 16])),
        "pauli-sum-with-parameter": analyze(free),
        "isometry": analyze(info.Operator(ISOMETRY)),
        "choi-unequal": analyze(info.Choi(info.Kraus([ISOMETRY]))),
        "circuit": analyze(circuit),
        "channel-ptm": discriminate(info.PTM(channel), PROBE),
        "channel-circuit": discriminate(circuit, PROBE),
        "channel-gate": discriminate(RXGate(0.5), info.Operator(PROBE)),
        "channel-two-qubits": discriminate(info.Operator(CXGate()), np.eye(4)[[0, 3, 2, 1]]),
    }


_BY_LIBRARY = {
    "python": python_cases,
    "causalspec": causalspec_cases,
    "numpy": numpy_cases,
    "scipy": scipy_cases,
    "sympy": sympy_cases,
    "qutip": qutip_cases,
    "qiskit": qiskit_cases,
}
ABSENT = tuple(f"objects/{library}-" for library in ("qutip", "qiskit") if find_spec(library) is None)
"""How the ids begin of the cases that cannot even be listed here."""


def object_calls():
    """By id."""
    prefixes = {f"objects/{library}-": cases for library, cases in _BY_LIBRARY.items()}
    return {
        prefix + name: each
        for prefix, cases in prefixes.items()
        if prefix not in ABSENT
        for name, each in cases().items()
    }
