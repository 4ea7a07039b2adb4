"""Unitaries in LaTeX: rules, rotations, swaps, circuits, local matrices and changes of basis."""

from collections.abc import Sequence

import numpy as np

from ....core import limits
from ....core.layout import Layout, wires_of
from ....symbolic import Family, Matrix
from ....symbolic.numbers.algebraic import I, number
from ....symbolic.unitaries.cliffords import Circuit, Gate
from ....symbolic.unitaries.gates import Control, Exchange, Local, Product, Rotation, Shift, Step, transpositions
from ....symbolic.unitaries.isospectral import BasisChange
from ..steps import rotation_angle, shift_rules
from ..terms import sum_of_strings
from ..tree import Letters
from .displays import Display, equation
from .kets import dyads, summed_over
from .labels import IDENTITY, on, part_latex, site_latex, wire_latex
from .lines import TENSOR, TIMES, Piece, bracketed, flat, joined, run, signed_sum, wrapped
from .numbers import angle_latex, scaled
from .operators import ket_piece, matrix_piece
from .renderer import as_latex
from .wires import labels, live_wires


def _rotation(rotation: Rotation, layout: Layout) -> Piece:
    generator, turn = rotation.generator, rotation_angle(rotation)
    if turn is not None and len(generator.terms) == 1:
        ((string, sign),) = generator.terms.items()
        angle = angle_latex(turn * sign.sign(), r"i\pi")
        return wrapped(r"\exp", bracketed(wrapped(rf"{angle}\,", as_latex(Letters(string, layout)))))
    # cos θ (1 + i tan θ G), with the denominator of tan θ taken out of the bracket.
    whole = rotation.tangent.fraction().denominator if rotation.tangent.is_rational else 1
    turning = as_latex(sum_of_strings(Family.constant(generator * (I * rotation.tangent * whole)), layout))
    signed = turning if flat(turning).startswith("-") else wrapped("+ ", turning)
    inner = run([scaled(number(whole), IDENTITY)[1], signed])
    # A break before the bracket reads better than a line that ends in its lone 𝟙.
    return scaled(rotation.cosine / whole, bracketed(inner), may_break=True)[1]


def _shift(shift: Shift, layout: Layout) -> Piece:
    rules = shift_rules(shift, layout)
    if not rules:
        return IDENTITY
    factors = [dyads([as_latex(rule)], [wire.variable], [wire.label]) for wire, rule in rules.items()]
    read = [wire for wire in live_wires(layout) if wire.is_output and np.diff(shift.rule, axis=1 + wire.agent).any()]
    if read:
        variables = [wire.variable for wire in read]
        factors.append(dyads(variables, variables, labels(read)))
    return summed_over([*read, *rules], joined(TENSOR, factors))


def _side_by_side(factors: Sequence[Piece]) -> Piece:
    """A matrix product, whose last factor acts first."""
    spaced = [wrapped("", factor, r"\," * (k < len(factors))) for k, factor in enumerate(factors, 1)]
    return run(spaced or [IDENTITY], TIMES)


def _swaps(arrangement: tuple[int, ...], layout: Layout) -> list[str]:
    gates = []
    for first, second in reversed(transpositions(arrangement)):
        for pair in zip(wires_of([first]), wires_of([second]), strict=True):
            if layout.dims[pair[0]] > 1:
                gates.append(r"\mathrm{SWAP}" + on(wire_latex(layout, wire) for wire in pair))
    return gates


def _with_idle_parts(piece: Piece, parts: Sequence[str]) -> Piece:
    """A part of a wire means nothing until the wire's other parts are named."""
    return joined(TENSOR, [piece, IDENTITY + on(parts)]) if parts else piece


def _control_projector(control: Control, value: int, layout: Layout) -> Piece:
    label, size = wire_latex(layout, control.wire), layout.dims[control.wire]
    if control.size**2 == size:
        part = 1 if control.stride == 1 else 0
        own, other = part_latex(label, part), part_latex(label, 1 - part)
        return _with_idle_parts(dyads([str(value)], [str(value)], [own]), [other])
    # Unequal parts would leave their sizes open, so the values of the whole wire are listed.
    digits = [str(k) for k in range(size) if k // control.stride % control.size == value]
    projector = signed_sum((1, dyads([digit], [digit], [label])) for digit in digits)
    return bracketed(projector) if digits[1:] else projector


def _exchange(exchange: Exchange, layout: Layout) -> Piece:
    branches = [_swaps(arrangement, layout) for arrangement in exchange.arrangements]
    if len(branches) == 1:
        return _side_by_side(branches[0])
    projectors = (_control_projector(exchange.control, value, layout) for value in range(len(branches)))
    return signed_sum(
        (1, _side_by_side([projector, *swaps])) for projector, swaps in zip(projectors, branches, strict=True)
    )


def _with_cz(gates: Sequence[Gate]) -> list[Gate]:
    """H CX H on the target is written CZ."""
    shorter: list[Gate] = []
    for name, sites in gates:
        before = [k for k, (_, touched) in enumerate(shorter) if sites[0] in touched][-2:]
        match name, [shorter[k] for k in before]:
            case "H", [("H", _), ("CX", (control, target))] if target == sites[0]:
                shorter[before[1]] = ("CZ", (control, target))
                del shorter[before[0]]
            case _:
                shorter.append((name, sites))
    return shorter


def _circuit(circuit: Circuit, layout: Layout) -> Piece:
    gates = reversed(_with_cz(circuit.gates))
    spelled = [rf"\mathrm{{{name}}}" + on(site_latex(layout, site) for site in sites) for name, sites in gates]
    touched = {site for _, sites in circuit.gates for site in sites}
    beside = layout.sites_of(sorted({layout.site_wires[site] for site in touched}))
    idle = [site_latex(layout, site) for site in beside if site not in touched]
    return _with_idle_parts(_side_by_side(spelled), idle)


def local_piece(matrices: dict[tuple[int, ...], Matrix], layout: Layout) -> Piece:
    """A tensor product of one matrix on each group of wires."""
    hadamard, factors = Circuit((("H", (0,)),)).matrix([0]), []
    for wires, matrix in matrices.items():
        label, size = on(wire_latex(layout, wire) for wire in wires if layout.dims[wire] > 1), matrix.shape[0]
        if matrix == hadamard:
            factors.append(r"\mathrm{H}" + label)
        elif matrix != Matrix.identity(size):
            factors.append(matrix_piece(Family.constant(matrix), size, label=label))
    return joined(TENSOR, factors or [IDENTITY])


def _step(step: Step, layout: Layout) -> Piece:
    match step:
        case Rotation():
            return _rotation(step, layout)
        case Shift():
            return _shift(step, layout)
        case Exchange():
            return _exchange(step, layout)
        case Local():
            return local_piece({(wire,): matrix for wire, matrix in step.matrices.items()}, layout)
        case Circuit():
            return _circuit(step, layout)


def product_display(product: Product, layout: Layout) -> Display:
    """A sum among several steps would need brackets over many lines, so then each step is named."""
    pieces = [_step(step, layout) for step in product.steps]
    if len(pieces) <= 1 or all(isinstance(step, Rotation) for step in product.steps):
        return equation("U", _side_by_side(pieces[::-1]))
    names = [f"U_{{{k}}}" for k in range(1, len(pieces) + 1)]
    steps = sum((equation(name, piece) for name, piece in zip(names, pieces, strict=True)), Display([]))
    return (steps + equation("U", " ".join(names[::-1]))).punctuated()


def bases_display(change: BasisChange, dims: tuple[int, ...]) -> Display:
    limits.PRINTED_TERMS.check(int(change.source.occupied().sum() + change.target.occupied().sum()))
    equations = equation("U", r"\sum_k \frac{|t_k\rangle\langle s_k|}{\|t_k\|\,\|s_k\|}").equations
    for k in range(change.source.shape[1]):
        for letter, columns in (("s", change.source), ("t", change.target)):
            equations += equation(rf"|{letter}_{{{k + 1}}}\rangle", ket_piece(columns.columns([k]), dims)).equations
    return Display(equations)
