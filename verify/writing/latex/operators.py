"""Operators as sums of strings and as matrices, and kets in the computational basis."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from math import lcm

import numpy as np

from ....core import limits
from ....core.errors import InputError
from ....core.layout import Layout
from ....symbolic import Family, Matrix, Number, Operator, sqrt
from ....symbolic.causality import bridges
from ....symbolic.numbers.algebraic import ONE, ZERO
from ....symbolic.operators.strings import PAULI_LETTERS, String
from ..terms import factored
from .displays import Display, equation
from .labels import IDENTITY, layout_comment, on, wire_latex
from .lines import TENSOR, Piece, bracketed, flat, run, signed_sum, wrapped
from .numbers import number_latex, scaled, signed_polynomial

PLAIN_STYLES = ("labelled", "compact", "matrix")
STYLES = ("auto", *PLAIN_STYLES, "product", "ket", "rule", "mixture")


def order_latex(names: Iterable[str]) -> str:
    return r" \prec ".join(rf"\mathrm{{{name}}}" for name in names)


def _letters(letters: Iterable[tuple[int, int]]) -> str:
    pairs = list(letters)
    spelled = [IDENTITY if not x else PAULI_LETTERS[x] if d == 2 else f"U_{{{x % d},{x // d}}}" for x, d in pairs]
    return ("" if all(d == 2 for _, d in pairs) else r" \otimes ").join(spelled) or IDENTITY


def string_piece(string: String, layout: Layout, style: str = "labelled") -> Piece:
    if style == "compact":
        first, *rest = _letters(zip(string, layout.sites, strict=True)).split(r" \otimes ")
        return run([first, *(TENSOR + letter for letter in rest)])
    factors = []
    for wire, group in groupby(zip(layout.site_wires, string, layout.sites, strict=True), lambda site: site[0]):
        letters = [(letter, d) for _, letter, d in group]
        if any(letter for letter, _ in letters):
            text = _letters(letters)
            factors.append((text if len(letters) == 1 else f"({text})") + on([wire_latex(layout, wire)]))
    return run(factors or [IDENTITY], TENSOR)


def strings_piece(family: Family[Operator], layout: Layout, style: str = "labelled", decimal: bool = False) -> Piece:
    """Strings whose coefficients agree up to sign share a bracket."""
    common, groups = factored(family)
    terms: list[tuple[int, Piece]] = []
    for group in groups:
        members = [(sign, string_piece(string, layout, style)) for sign, string in group.members]
        size = group.size * common if decimal else group.size
        if size == 1 and not group.monomial:
            terms += members
            continue
        lead = members[0][0]
        inner = signed_sum((sign * lead, string) for sign, string in members)
        weight = Family({group.monomial: size * lead})
        terms.append(scaled(weight, bracketed(inner) if len(members) > 1 else inner, decimal))
    if common == 1 or decimal:
        return signed_sum(terms or [(1, r"0\," + IDENTITY)])
    return scaled(common, wrapped(r"\Bigl[", signed_sum(terms), r"\Bigr]"))[1]


def _cell(family: Family[Matrix], place: tuple[int, int], decimal: bool) -> str:
    entry = family.map(lambda matrix: matrix[place])
    if not entry.parameters:
        return number_latex(entry.terms.get((), ZERO), decimal)
    sign, size = signed_polynomial(entry)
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
    return factor / denominator if denominator < 10**4 else factor


def matrix_piece(family: Family[Matrix], size: int, decimal: bool = False, label: str = "") -> Piece:
    factor = ONE if decimal else common_factor(family)
    return scaled(factor, bare_matrix(family * factor.inverse(), size, decimal) + label)[1]


def operator_display(family: Family[Operator], layout: Layout, style: str, name: str, decimal: bool = False) -> Display:
    """In one of the plain styles."""
    live = [wire_latex(layout, wire) for wire in layout.wires if layout.dims[wire] > 1]
    left = name + on(live) if name == "W" and 1 < len(live) <= 6 else name
    if style == "matrix":
        limits.PRINTED_MATRIX.check(layout.dimension)
        right = matrix_piece(family.map(lambda w: w.to_dense().matrix), layout.dimension, decimal)
    else:
        right = strings_piece(family, layout, style, decimal)
    display = equation(left, right, r"\approx" if decimal else "=")
    is_plain = layout == Layout.qubits(layout.agents) and left != name
    return display if is_plain else display.noted(layout_comment(layout))


def ket_piece(column: Matrix, dims: Sequence[int], factor: Number = ONE) -> Piece:
    live, terms = [d for d in dims if d > 1] or [1], []
    for (row, _), value in column.items():
        digits = ("," if max(live) > 10 else "").join(map(str, np.unravel_index(row, live)))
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
