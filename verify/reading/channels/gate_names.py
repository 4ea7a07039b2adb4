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
_WITH_AN_ANGLE = re.compile(
    r"(?<![\w\\])(?:(?i:r_?\{?(?P<axis>xx|yy|zz|[xyz])\}?|phase)|P)\((?P<angle>(?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)"
)
NAMES = ("H", "S", "T", "Sdg", "Tdg", "SX", "CNOT", "CY", "CZ", "SWAP", "iSWAP", "P(θ)", "Rx(θ)", "Ry(θ)", "Rz(θ)")


def _written_out(gate: re.Match[str]) -> str:
    if gate["axis"]:
        return f"exp(-i*({gate['angle']})*{gate['axis'].upper()}/2)"
    return _PHASE.format(gate["angle"])


def as_expression(text: str) -> str:
    """With the gates that it names written out.

    >>> as_expression("Rz(pi/4)"), as_expression("cx"), as_expression("X + Z")
    ('exp(-i*(pi/4)*Z/2)', 'CNOT', 'X + Z')
    """
    if "=" in text:  # It may define these names itself.
        return text
    return _GATES.get(text.strip().lower()) or _WITH_AN_ANGLE.sub(_written_out, text)


def in_qiskit_basis(source: object) -> str | None:
    """A controlled gate with its control on qubit 0, the least significant. ``None`` for any other source."""
    target = {"cx": "X", "cnot": "X", "cy": "Y"}.get(source.strip().lower()) if isinstance(source, str) else None
    return target and f"(II + IZ + {target}I - {target}Z)/2"
