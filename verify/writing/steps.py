"""What text and LaTeX both say about the steps of a unitary."""

from fractions import Fraction
from math import atan, pi

import numpy as np

from ...core.layout import Layout
from ...symbolic.numbers.algebraic import cos_pi, sin_pi
from ...symbolic.unitaries.gates import Rotation, Shift
from .latex.wires import Wire, live_wires, sizes
from .rules import has_only_bits, modulo, shortest_rule
from .tree import Chain, Node, as_operand

_FINEST_ANGLE = 48


def rotation_angle(rotation: Rotation) -> Fraction | None:
    """θ/π, if that is a simple fraction."""
    turn = atan(float(rotation.tangent)) / pi
    guess = Fraction(turn).limit_denominator(_FINEST_ANGLE)
    is_right = abs(guess - turn) < 1e-12 and cos_pi(2 * guess) == rotation.cos_double
    return guess if is_right and sin_pi(2 * guess) == rotation.sin_double else None


def shift_rules(shift: Shift, layout: Layout) -> dict[Wire, Node]:
    """For each input wire that is moved, what becomes of its variable."""
    wires = live_wires(layout)
    outputs = [wire for wire in wires if wire.is_output]
    variables, has_xor = [wire.variable for wire in outputs], has_only_bits(layout)
    rules: dict[Wire, Node] = {}
    for wire in wires:
        if not wire.is_output and shift.rule[wire.agent].any():
            table = np.reshape(shift.rule[wire.agent], sizes(outputs))
            operands = [wire.variable, as_operand(shortest_rule(table, variables, wire.size, has_xor))]
            rules[wire] = Chain("⊕", operands) if has_xor else modulo(Chain("-", operands), wire.size)
    return rules
