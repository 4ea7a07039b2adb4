"""For each condition of a doubt, a failure that it excuses, and one like it that it does not."""

import pytest
from scanned_texts import related

from causalspec.verify.questions.scan.relations.doubts import DOUBTS

NAMES = {doubt.reason: doubt.name for doubt in DOUBTS}
M, KET = r"Put $M = \mathrm{diag}(1, 2)$.", r"Put $|v\rangle = |0\rangle$."
PART = r"On qubits put $O = Z^{A_I} Z^{B_O}$."
"""It names only two of its agents' wires, and its square has the trace 4 on these."""

CASES = {
    "fragment": [
        ("$x$ $1 +$ $2 + 2 = 5$", "$1 +$ and $2 + 2 = 5$"),
        ("$1$ $- 2 + 2 = 5$", "$- 2 + 2 = 5$"),
    ],
    "free parameter": [
        (rf"{M} So $\tr(q M) = q$.", r"Put $M = \mathrm{diag}(q, 2)$. So $\tr M = q$."),
        (
            r"Put $M = \mathrm{diag}(p, q)$. So $\tr M = p + 2 q$.",
            r"Put $V = p IIII + q ZIII$. So $2 V = p IIII + q XIII$.",
        ),
        (
            r"Let $p + q = 1$. Put $V = p IIII + q ZIII$. So $2 V = p IIII + q XIII$.",
            r"Put $V = q ZIII$. So $\tr V = 1$.",
        ),
        (r"Put $V = q IIII$. So $\tr V = 1$.", r"Put $V = q IIII$. So $\tr V = q$."),
        (r"Put $M = \mathrm{diag}(q, 2)$. So $\det M = q$.", r"Put $V = q IIII$. So $\lambda_{\max}(V) = 2 q$."),
    ],
    "phase or normalisation": [
        (rf"{KET} So $i |v\rangle = |0\rangle$.", rf"{KET} So $2 |v\rangle = |0\rangle$."),
        (f"{M} So $i M = M$, a gate.", f"{M} So $i M = M$."),
        (f"{M} So $2 M = M$, up to a factor.", f"{M} So $2 M = M$ here and it goes up to two."),
        (rf"{M} So $2 M \equiv M$.", r"Put $V = IIII$. It is a gate, so $i V = V$."),
        (f"{M} Up to a factor, $2 M = M$.", rf"{M} Up to a factor, $\tr M = 1$."),
    ],
    "guessed meaning": [
        (rf"{PART} So $\tr[O^2] = 8$.", rf"{PART} So $\tr[O^2] = 2$."),
        (rf"{PART} So $\tr[O^2] = 4.5$.", rf"{PART} So $\tr[O^2] = 6$."),
        (rf"{PART} So $\tr[O^2] + 1 = 7$.", rf"{PART} So $\tr[O^2] = -8$."),
        (rf"{PART} So $\tr[O^2] > 6$.", rf"{PART} So $\tr[O^2] = 0$."),
        (rf"{PART} So $\tr[O^2] = \tr[O]$.", rf"{PART} So $\tr[O^2] = 4 \sqrt2$."),
    ],
    "built-in letter": [
        (r"So $\tr(CNOT) = 1$.", r"So $\tr(SWAP) = 1$."),
        (rf"{M} So $M \otimes M = Z Z$.", f"{M} So $2 M = Z$."),
        (r"So $\tr Z = 1$.", r"Put $Z = \mathrm{diag}(1, 2)$. So $\tr Z = 1$."),
    ],
    "order of qubits": [
        (
            r"So $\mathrm{diag}(0,1,0,0) |01\rangle = 2 |01\rangle$.",
            r"So $\mathrm{diag}(0,1) |1\rangle = 2 |1\rangle$.",
        ),
        (r"In Qiskit, $2 |01\rangle = 2 |10\rangle$.", r"So $2 |01\rangle = 2 |10\rangle$."),
        (r"In Qiskit, $2 ZIII = 2 IIIZ$.", r"In Qiskit, $2 Z^{A_I} X^{A_O} = 2 X^{A_I} Z^{A_O}$."),
    ],
    "assumed dimension": [
        (r"Take qubits or qutrits. So $\tr I^{A_I A_O} = 5$.", r"Take qubits. So $\tr I^{A_I A_O} = 5$."),
    ],
    "agent left out": [
        (r"Take $B_I$. So $\tr[(Z^{A_I} Z^{A_O})^2] = 64$.", r"Take $A_I$. So $\tr[(Z^{A_I} Z^{A_O})^2] = 64$."),
    ],
    "usual wires": [
        (r"Take $B_I$. So $\tr_{A_O} (II + IZ) = 5 I$.", r"Take $B_I$. So $\tr_{A_I} (II + IZ) = 5 I$."),
    ],
    "shorthand": [
        (r"So $\mathrm{diag}(1, 2) = 1$.", f"{M} So $2 M = 1$."),
        (r"So $\mathrm{diag}(1, 2) \equiv 1$.", r"So $\mathrm{diag}(1, 2) \le 1$."),
        ("So $-1 = 1$.", "So $2 - 3 = 1$."),
    ],
    "other arithmetic": [
        (rf"{M} So $\tr M = 1$ (mod two).", rf"{M} In binary, $\tr M = 1$."),
        (r"So $1 + 1 \equiv 0$.", rf"{M} So $\tr M \equiv 1$."),
        ("In binary, $1 + 1 = 10$.", "In binary, $1.5 + 1 = 10$."),
    ],
    "loose rounding": [(r"So $1/3 \approx 1/4$.", r"So $1/3 \approx 0.4$.")],
}


@pytest.mark.parametrize(("doubt", "example", "near_miss"), [(key, *row) for key in CASES for row in CASES[key]])
def test_a_doubt(doubt, example, near_miss):
    excused, false = related(example)[-1], related(near_miss)[-1]
    assert (NAMES.get(excused.reason, excused), NAMES.get(false.reason, false.verdict)) == (doubt, "false")
