"""Short unitaries as plain text."""

import re

from ...core.layout import Layout
from ...symbolic import WeylSum
from ...symbolic.numbers.algebraic import I
from ...symbolic.unitaries.cliffords import Circuit
from ...symbolic.unitaries.gates import Exchange, Local, Product, Rotation, Shift, Step, transpositions
from .latex.lines import flat
from .latex.unitaries import rotation_angle, shift_rules
from .latex.wires import live_wires
from .operator_text import operator_text

_SIGNS = {r"\land": "∧", r"\lor": "∨", r"\oplus": "⊕", r"\bmod": "mod", r" \cdot ": "·"}


def _rotation(rotation: Rotation) -> str:
    turn, generator = rotation_angle(rotation), rotation.generator
    if turn is None or len(generator.terms) > 1:
        inner = WeylSum.identity(generator.layout) + generator * (I * rotation.tangent)
        return f"({operator_text(inner)})/sqrt({1 + rotation.tangent**2})"
    ((string, sign),) = generator.terms.items()
    angle = f"{abs(turn.numerator)}*pi/{turn.denominator}".removeprefix("1*")
    identity, axis = (operator_text(WeylSum(generator.layout, {s: 1})) for s in ((0,) * len(string), string))
    return f"cos({angle})*{identity} {'+' if turn * sign.sign() > 0 else '-'} i*sin({angle})*{axis}"


def expression_text(product: Product, layout: Layout) -> str | None:
    """Text that reads back, if all steps are rotations."""
    factors = [_rotation(step) for step in reversed(product.steps) if isinstance(step, Rotation)]
    if len(factors) < len(product.steps):
        return None
    if not factors:
        return operator_text(WeylSum.identity(layout))
    return factors[0] if len(factors) == 1 else " * ".join(f"({factor})" for factor in factors)


def _shift(shift: Shift, layout: Layout) -> str:
    rules, wires = shift_rules(shift, layout), live_wires(layout)
    text = ", ".join(f"{wire.variable} ↦ {flat(rules[wire.index])}" for wire in wires if wire.index in rules)
    for latex, sign in _SIGNS.items():
        text = text.replace(latex, sign)
    text = re.sub(r"\\delta_\{(\w),(\d+)\}", r"[\1 = \2]", re.sub(r"\\bar\{(\w)\}", r"¬\1", text))
    meanings = ", ".join(f"{wire.variable} = {layout.wire_name(wire.index)}" for wire in wires)
    return f"the permutation {text}\nof the digits {meanings}"


def _exchange(exchange: Exchange, layout: Layout) -> str:
    control, cases = exchange.control, []
    digit = layout.wire_name(control.wire) + f" div {control.stride}" * (control.stride > 1)
    digit += f" mod {control.size}" * (control.size * control.stride < layout.dims[control.wire])
    for value, arrangement in enumerate(exchange.arrangements):
        swaps = ", then ".join(f"{layout.names[a]} with {layout.names[b]}" for a, b in transpositions(arrangement))
        if swaps:
            cases.append(f"if {digit} is {value}, " * (control.size > 1) + f"swap {swaps}")
    return "\n".join(cases)


def step_text(step: Step, layout: Layout) -> str:
    match step:
        case Rotation():
            return _rotation(step)
        case Shift():
            return _shift(step, layout)
        case Exchange():
            return _exchange(step, layout)
        case Local():
            return " ⊗ ".join(f"{m.rows()} on {layout.wire_name(wire)}" for wire, m in step.matrices.items())
        case Circuit():
            qubits = ", ".join(f"{k} = {layout.wire_name(wire)}" for k, wire in enumerate(layout.site_wires))
            return f"a Clifford circuit, first gate first, on the qubits {qubits}\n" + str(step).replace("\n", "; ")


def product_text(product: Product, layout: Layout) -> str:
    return expression_text(product, layout) or "\nthen ".join(step_text(step, layout) for step in product.steps)
