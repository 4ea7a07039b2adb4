"""The operators and states that need no definition."""

from collections.abc import Sequence
from math import log2

from .....core import limits
from .....symbolic import Number
from .....symbolic.numbers.algebraic import ONE, I, Scalar, number, root_of_unity, sqrt
from .words import IDENTITY, OPEN, Letter, Value, Word

_PAULIS = {"I": IDENTITY, "X": Letter(False, 0, 1, 2), "Y": Letter(False, 1, 1, 2), "Z": Letter(False, 1, 0, 2)}
QUBIT_STATES: dict[str, tuple[Scalar, ...]] = {"+": (1, 1), "-": (1, -1), "+i": (1, I), "-i": (1, -I)}
QUBIT_STATES |= {
    spelling: QUBIT_STATES[sign + phase]
    for sign in "+-"
    for axis, phase in (("x", ""), ("y", "i"))
    for spelling in (sign + axis, axis + sign)
}
STATE_NAMES = {"H": "0", "V": "1", "↑": "0", "↓": "1"} | {
    name: state
    for axis, states in {"x": ("+", "-"), "y": ("+i", "-i"), "z": ("0", "1")}.items()
    for sign, state in zip("+-", states, strict=True)
    for name in (axis + sign, sign + axis)
}
"""Polarisations, spins, and the eigenstates of the Pauli operators."""
BELL_STATES = {"φ+": (1, 0, 0, 1), "φ-": (1, 0, 0, -1), "ψ+": (0, 1, 1, 0), "ψ-": (0, 1, -1, 0)}
ONE_LETTER_GATES = {"H": "the Hadamard gate", "S": "the phase gate diag(1, i)", "T": "the gate diag(1, e^{iπ/4})"}


def paulis(letters: str) -> Value:
    limits.SITES.check(len(letters))
    return Value.string((_PAULIS[letter] for letter in letters), I ** (letters.count("Y") % 4))


def identity(size: int) -> Value:
    qubits = round(log2(size or 1))
    limits.SITES.check(qubits)
    is_qubits = 1 < size == 2**qubits
    return Value.string([IDENTITY._replace(size=2)] * qubits if is_qubits else [IDENTITY._replace(size=size)])


def qubit_state(amplitudes: Sequence[Scalar]) -> Value:
    """Two amplitudes of modulus 1, normalised."""
    qubits = len(amplitudes).bit_length() - 1
    digits = (format(k, f"0{qubits}b") for k in range(len(amplitudes)))
    words = (Word((), tuple(Letter(True, int(bit), OPEN, 2) for bit in bits)) for bits in digits)
    return Value({word: a / sqrt(2) for word, a in zip(words, amplitudes, strict=True) if a}, is_string=True)


def _of_entries(entries: dict[tuple[tuple[int, int], ...], Scalar], size: int) -> Value:
    words = {Word((), tuple(Letter(True, *each, size) for each in key)): number(a) for key, a in entries.items()}
    return Value(words, is_named=True)


def gate(name: str, size: int = 2) -> Value:
    """The control comes first. Only SWAP has other sizes than 2."""
    limits.EXACT_BLOCK.check(size)
    pairs = [(j, k) for j in range(size) for k in range(size)]
    if name == "SWAP":
        return _of_entries({((k, j), (j, k)): 1 for j, k in pairs}, 0)
    if name in ("CNOT", "CX"):
        return _of_entries({((j, j), (j ^ k, k)): 1 for j, k in pairs}, 2)
    if name == "CZ":
        return _of_entries({((j, j), (k, k)): (-1) ** (j * k) for j, k in pairs}, 2)
    if name == "H":
        return _of_entries({((j, k),): (-1) ** (j * k) / sqrt(2) for j, k in pairs}, 2)
    corner: Number = I if name == "S" else root_of_unity(1, 8)
    return _of_entries({((0, 0),): ONE, ((1, 1),): corner}, 2)
