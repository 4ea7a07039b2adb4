"""``latex``, and what notebooks show."""

from contextlib import suppress
from typing import Any, Unpack

import numpy as np

from .. import numeric, symbolic
from ..core import limits
from ..core.errors import InputError, LimitError
from ..core.layout import OrderLike
from ..core.options import one_of
from ..core.verdicts import Answer
from ..symbolic import Family, WeylSum
from ..symbolic.cliffords import Circuit
from ..symbolic.unitaries import BasisChange
from . import ordering, typesetting
from .analysis import floating
from .analysis.result import Analysis
from .process import Process
from .readers.options import Reading
from .readers.sources import load
from .typesetting import Display, Latex, broken, ket_pieces, operator_display, order_latex, wire_latex
from .unitaries import Unitary

SHOWN = ("operator", "spectrum", "twin", "unitary")


def _decimal(value: float | None) -> str:
    mantissa, _, exponent = f"{value or 0:.6g}".partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def spectrum_display(process: Process) -> Display:
    if process.exact:
        levels = symbolic.spectrum(process.operator).levels
        spelled = [(typesetting.level_latex(x), x.root, x.multiplicity) for x in levels]
        values = [
            (f"= {text}" + rf" \approx {_decimal(float(root))}" * (root.degree > 2), m) for text, root, m in spelled
        ]
    else:
        found = floating.eigenvalues(numeric.eigenvalues(process._array, process.tolerance), process.tolerance)
        values = [(rf"\approx {_decimal(level.approx)}", level.multiplicity) for level in found]
    return Display([rf"\lambda_{{{k}}} &{text} && (\times {count})" for k, (text, count) in enumerate(values, 1)])


def unitary_display(unitary: Unitary, style: str) -> Display:
    content, layout = unitary._content, unitary._layout
    if isinstance(content, WeylSum):
        return operator_display(Process(layout, content), style, "U")
    if isinstance(content, Circuit):
        own = len(set(layout.site_wires)) == len(layout.sites)
        names = [wire_latex(layout, wire) if own else f"({site})" for site, wire in enumerate(layout.site_wires)]
        gates = [rf"\mathrm{{{name}}}^{{{' '.join(names[k] for k in sites)}}}\," for name, sites in content.gates]
        return broken("U", gates[::-1] or [typesetting.IDENTITY])
    if isinstance(content, np.ndarray):
        raise InputError("The unitary is known in floating point only. `order --save FILE` writes it.")
    if style == "matrix" and unitary._matrix is not None:
        return broken("U", [typesetting.matrix_latex(Family.constant(unitary._matrix), layout.dimension)])
    return _bases_display(content, layout.dims)


def _bases_display(change: BasisChange, dims: tuple[int, ...]) -> Display:
    limits.PRINTED_TERMS.check(int(change.source.occupied().sum() + change.target.occupied().sum()))
    display = broken("U", [r"\sum_k \frac{|t_k\rangle\langle s_k|}{\|t_k\|\,\|s_k\|}"])
    for k in range(change.source.shape[1]):
        for letter, columns in (("s", change.source), ("t", change.target)):
            display += broken(rf"|{letter}_{{{k + 1}}}\rangle", ket_pieces(columns.columns([k]), dims))
    return display


def twin_display(found: ordering.Ordering, style: str) -> Display:
    if found.twin is None:
        raise InputError(f"There is no ordered twin to print. {found.reason}")
    return operator_display(found.twin, style, r"W'" if found.twin_error else r"U W U^\dagger")


def latex(
    source: Any,
    *,
    show: str = "operator",
    style: str = "labelled",
    standalone: bool = False,
    order: OrderLike = None,
    unitary: str = "global",
    **reading: Unpack[Reading],
) -> Latex:
    r"""The operator, its spectrum, its ordered twin or the unitary that gives the twin.

    >>> print(latex("(IIII + IZZI)/4"))
    \begin{align*}
      W^{A_I A_O B_I B_O} &= \frac{1}{4}\,\Bigl[\mathbb{I} + Z^{A_O} Z^{B_I}\Bigr]
    \end{align*}
    """
    one_of("style", style, typesetting.STYLES)
    process = load(source, **reading)
    if one_of("thing to show", show, SHOWN) in ("operator", "spectrum"):
        return Latex(operator_display(process, style) if show == "operator" else spectrum_display(process), standalone)
    found = ordering.order(process, order, unitary=unitary)
    if show == "unitary" and found.unitary is not None:
        return Latex(unitary_display(found.unitary, style), standalone)
    return Latex(twin_display(found, style), standalone)


def bridge_latex(sent: int, received: int, *, standalone: bool = False) -> Latex:
    """The bridge states |B_{r,a,b}⟩ between an output and the next input of these dimensions."""
    return Latex(typesetting.bridge_display(sent, received), standalone)


def _said(heading: str, words: str) -> Display:
    return Display([rf"\text{{{heading}:}} &\ {words}"])


def analysis_for_notebook(found: Analysis) -> str | None:
    """Only where that loses nothing: the plain text explains violations, tolerances and conditions."""
    if found.valid is not Answer.YES or not found.exact or found.conditions is not None or len(found.spectrum) > 16:
        return None
    with suppress(LimitError):
        display = operator_display(found.process) + _said("valid", r"\text{yes}")
        display += _said("orders", r",\ ".join(map(order_latex, found.orders[:6])) or r"\text{none}")
        display += _said("orderable", rf"\text{{{found.orderable}}}") + spectrum_display(found.process)
        return display.inline if len(display.rows) <= 40 and len(found.orders) <= 6 else None
    return None


def ordering_for_notebook(found: ordering.Ordering) -> str | None:
    with suppress(InputError):
        if found.exact and found.unitary is not None:
            display = _said("order", order_latex(found.order)) + twin_display(found, "labelled")
            display += unitary_display(found.unitary, "matrix" if found.unitary._matrix else "labelled")
            return display.inline if len(display.rows) <= 40 else None
    return None
