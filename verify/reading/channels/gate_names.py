"""Gates by the names that circuits give them."""

import re

_PHASE = "(|0><0| + exp(i*({}))*|1><1|)"
_GATES = {
    "h": "H",
    "s": "S",
    "t": "T",
    "sdg": "S†",
    "tdg": "T†",
    "sx": "((1 + i)*I + (1 - i)*X)/2",
    "cnot": "CNOT",
    "cx": "CNOT",
    "cy": "(II + ZI + IY - ZY)/2",
    "cz": "CZ",
    "swap": "SWAP",
    "iswap": "(II + ZZ + i*XX + i*YY)/2",
}
_GATES["hadamard"] = _GATES["h"]
_ROTATION = re.compile(r"(?i)r_?\{?(xx|yy|zz|[xyz])\}?\((.*)\)")
_PHASE_GATE = re.compile(r"(?:P|(?i:phase))\((.*)\)")


def as_expression(text: str) -> str:
    """The gate that the whole text names; any other text as it is.

    >>> as_expression("Rz(pi/4)"), as_expression("cx"), as_expression("X + Z")
    ('exp(-i*(pi/4)*Z/2)', 'CNOT', 'X + Z')
    """
    name = text.strip()
    if rotation := _ROTATION.fullmatch(name):
        return f"exp(-i*({rotation[2]})*{rotation[1].upper()}/2)"
    if phase := _PHASE_GATE.fullmatch(name):
        return _PHASE.format(phase[1])
    return _GATES.get(name.lower(), text)


def in_qiskit_basis(source: object) -> str | None:
    """A controlled gate with its control on qubit 0, the least significant. ``None`` for any other source."""
    target = {"cx": "X", "cnot": "X", "cy": "Y"}.get(source.strip().lower()) if isinstance(source, str) else None
    return target and f"(II + IZ + {target}I - {target}Z)/2"
