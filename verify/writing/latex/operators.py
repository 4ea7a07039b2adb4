"""Operators as sums of strings and as matrices, and kets in the computational basis."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm

import numpy as np

from ....core import limits
from ....core.errors import InputError
from ....core.layout import Layout
from ....symbolic import Family, Matrix, Number, Operator, sqrt
from ....symbolic.causality import bridges
from ....symbolic.numbers.algebraic import ONE, ZERO
from ..terms import sum_of_strings
from .displays import Display, equation
from .labels import layout_comment, on, wire_latex
from .lines import Piece, bracketed, flat, signed_sum
from .numbers import number_latex, scaled, signed_weight
from .renderer import as_latex

PLAIN_STYLES = ("labelled", "compact", "matrix")
STYLES = ("auto", *PLAIN_STYLES, "product", "ket", "rule", "mixture")
_MOST_WIRES_ON_THE_LEFT = 6
_LARGEST_COMMON_DENOMINATOR = 9999


def order_latex(names: Iterable[str]) -> str:
    return r" \prec ".join(rf"\mathrm{{{name}}}" for name in names)


def _cell(family: Family[Matrix], place: tuple[int, int], decimal: bool) -> str:
    entry = family.map(lambda matrix: matrix[place])
    if not entry.parameters:
        return number_latex(entry.terms.get((), ZERO), decimal)
    sign, size = signed_weight(entry)
    return flat(size) if sign > 0 else "-" + flat(size if isinstance(size, str) else bracketed(size))


def bare_matrix(family: Family[Matrix], size: int, decimal: bool = False) -> str:
    limits.PRINTED_MATRIX.check(size)
    rows = (" & ".join(_cell(family, (i, j), decimal) for j in range(size)) for i in range(size))
    body = " \\\\\n    ".join(rows)
    return f"\\left(\\begin{{smallmatrix}}\n    {body}\n  \\end{{smallmatrix}}\\right)"


def common_factor(family: Family[Matrix]) -> Number:
    """What leaves whole entries: a denominator, with the radical that all entries share."""
    matrices, factor = list(family.terms.values()), ONE
    if len(matrices) == 1 and matrices[0].field.degree > 1:
        first = next(matrices[0].items())[1]
        size = abs(first.real or first.imag)
        if (matrices[0] / size).field.degree == 1:
            matrices, factor = [matrices[0] / size], size
    denominator = lcm(*(matrix.denominator for matrix in matrices))
    return factor / denominator if denominator <= _LARGEST_COMMON_DENOMINATOR else factor


def matrix_piece(family: Family[Matrix], size: int, decimal: bool = False, label: str = "") -> Piece:
    factor = ONE if decimal else common_factor(family)
    return scaled(factor, bare_matrix(family * factor.inverse(), size, decimal) + label)[1]


def operator_display(family: Family[Operator], layout: Layout, style: str, name: str, decimal: bool = False) -> Display:
    """In one of the plain styles."""
    live = [wire_latex(layout, wire) for wire in layout.wires if layout.dims[wire] > 1]
    lists_wires = name == "W" and 1 < len(live) <= _MOST_WIRES_ON_THE_LEFT
    if style == "matrix":
        limits.PRINTED_MATRIX.check(layout.dimension)
        right = matrix_piece(family.map(lambda w: w.to_dense().matrix), layout.dimension, decimal)
    else:
        right = as_latex(sum_of_strings(family, layout, style != "compact", decimal))
    display = equation(name + on(live) if lists_wires else name, right, r"\approx" if decimal else "=")
    shows_layout = lists_wires and layout == Layout.qubits(layout.agents)
    return display if shows_layout else display.noted(layout_comment(layout))


def ket_piece(column: Matrix, dims: Sequence[int], factor: Number = ONE) -> Piece:
    live, terms = [d for d in dims if d > 1] or [1], []
    separator = "," if max(live) > 10 else ""
    for (row, _), value in column.items():
        digits = separator.join(map(str, np.unravel_index(row, live)))
        terms.append(scaled(value, rf"|{digits}\rangle"))
    return signed_sum(terms) if factor == 1 else scaled(factor, bracketed(signed_sum(terms)))[1]


def bridge_display(sent: int, received: int) -> Display:
    if min(sent, received) < 1 or received % sent:
        raise InputError(f"Bridge states need an output dimension that divides the input's; got {sent}, {received}.")
    limits.EXACT_BLOCK.check(sent * received)
    display = Display([])
    for label in bridges.bridge_labels(sent, received):
        ket = ket_piece(bridges.bridge_vector(sent, received, *label), (sent, received), sqrt(Fraction(1, sent)))
        display += equation(rf"|B_{{{','.join(map(str, label))}}}\rangle", ket)
    return display
