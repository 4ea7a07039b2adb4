"""Short unitaries as plain text."""

from ...core.layout import Layout
from ...symbolic import WeylSum
from ...symbolic.numbers.algebraic import I
from ...symbolic.unitaries.cliffords import Circuit
from ...symbolic.unitaries.gates import Exchange, Local, Product, Rotation, Shift, Step, transpositions
from .latex.wires import live_wires
from .operator_text import operator_text
from .renderer import as_text
from .steps import rotation_angle, shift_rules


def _rotation(rotation: Rotation) -> str:
    turn, generator = rotation_angle(rotation), rotation.generator
    if turn is None or len(generator.terms) > 1:
        inner = WeylSum.identity(generator.layout) + generator * (I * rotation.tangent)
        return f"({operator_text(inner)})/sqrt({1 + rotation.tangent**2})"
    ((string, sign),) = generator.terms.items()
    angle = f"{abs(turn.numerator)}*pi/{turn.denominator}".removeprefix("1*")
    identity = operator_text(WeylSum.identity(generator.layout))
    axis = operator_text(WeylSum(generator.layout, {string: 1}))
    direction = "+" if turn * sign.sign() > 0 else "-"
    return f"cos({angle})*{identity} {direction} i*sin({angle})*{axis}"


def expression_text(product: Product, layout: Layout) -> str | None:
    """Text that reads back, if all steps are rotations."""
    factors = [_rotation(step) for step in reversed(product.steps) if isinstance(step, Rotation)]
    if len(factors) < len(product.steps):
        return None
    if not factors:
        return operator_text(WeylSum.identity(layout))
    return factors[0] if len(factors) == 1 else " * ".join(f"({factor})" for factor in factors)


def _shift(shift: Shift, layout: Layout) -> str:
    text = ", ".join(f"{wire.variable} ↦ {as_text(rule)}" for wire, rule in shift_rules(shift, layout).items())
    meanings = ", ".join(f"{wire.variable} = {layout.wire_name(wire.index)}" for wire in live_wires(layout))
    return f"the permutation {text}\nof the digits {meanings}"


def _exchange(exchange: Exchange, layout: Layout) -> str:
    control, cases = exchange.control, []
    digit = layout.wire_name(control.wire)
    if control.stride > 1:
        digit += f" div {control.stride}"
    if control.size * control.stride < layout.dims[control.wire]:
        digit += f" mod {control.size}"
    for value, arrangement in enumerate(exchange.arrangements):
        swaps = ", then ".join(f"{layout.names[a]} with {layout.names[b]}" for a, b in transpositions(arrangement))
        if swaps:
            cases.append(f"if {digit} is {value}, swap {swaps}" if control.size > 1 else f"swap {swaps}")
    return "\n".join(cases)


def _step(step: Step, layout: Layout) -> str:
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
    return expression_text(product, layout) or "\nthen ".join(_step(step, layout) for step in product.steps)
