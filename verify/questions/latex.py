"""``latex``: an operator, its spectrum, its twin, its unitary or all four, ready to paste."""

from dataclasses import replace
from typing import Any, Unpack

from ... import numeric
from ...core.errors import InputError
from ...core.layout import OrderLike
from ...core.options import one_of, without_effect
from ...numeric.linear_algebra.arrays import conjugate_by
from ...symbolic import Operator
from ...symbolic.unitaries.gates import Product, Rotation
from ...symbolic.unitaries.short_unitaries import short_unitary
from ..backends import Exact
from ..process import Process, backend_of
from ..reading.options import Reading
from ..reading.sources import load
from ..writing.latex.displays import LINE_WIDTHS, Display, Latex
from ..writing.latex.operators import PLAIN_STYLES, STYLES, bridge_display
from ..writing.latex.unitaries import product_display
from .hints import CHEAP_HINTS, hinting, hints_if_invalid, load_or_advise
from .order import ordered
from .order.result import Ordering
from .order.unitary import Unitary

SHOWN = ("operator", "spectrum", "twin", "unitary", "example")


def latex(
    source: Any,
    *,
    show: str = "operator",
    style: str = "auto",
    standalone: bool = False,
    order: OrderLike = None,
    unitary: str = "global",
    columns: int = 2,
    **reading: Unpack[Reading],
) -> Latex:
    r"""The operator, its spectrum, its ordered twin, the unitary that gives the twin, or all four as an example.

    The lines fit one column of a page that has so many.

    >>> print(latex("(IIII + IZZI)/4"))
    \begin{align*}
      W^{A_I A_O B_I B_O} &= \frac{1}{4}\,\Bigl[\mathbb{I} + Z^{A_O} Z^{B_I}\Bigr]
    \end{align*}
    """
    one_of("style", style, STYLES)
    one_of("thing to show", show, SHOWN)
    if columns not in tuple(LINE_WIDTHS):
        raise InputError(f"A page has 1 or 2 columns; got {columns!r}.")
    process = load_or_advise(source, reading)
    with hinting(process, source, reading):
        display = replace(_shown(process, show, style, order, unitary), columns=columns)
    if display.overflow and not standalone:
        display = display.noted(f"About {display.overflow:.0f} em wider than a column, and it cannot be broken.")
    needs_no_order = show in ("operator", "spectrum")
    idle = without_effect(
        f"on the {show}",
        order=needs_no_order and order is not None,
        unitary=needs_no_order and unitary != "global",
        style=show == "spectrum" and style != "auto",
    )
    hints = hints_if_invalid(process, source, reading) if process.layout.dimension <= CHEAP_HINTS else []
    return Latex(display, standalone, (*process.notes, *idle), tuple(hints))


def _shown(process: Process, show: str, style: str, order: OrderLike, group: str) -> Display:
    if show == "operator":
        return backend_of(process).display(style)
    if show == "spectrum":
        return backend_of(process).spelled_spectrum().rows()
    wants_closed_forms = show != "twin" or style == "auto"
    found = _ordering(process, order, group, recognise=wants_closed_forms and not process.exact)
    shown = {"twin": Ordering._twin_display, "unitary": Ordering._unitary_display, "example": _example}[show]
    display = shown(found, style)
    if found.process is process:
        return display
    return display.noted(f"For W in closed form. {backend_of(process).printer.match()}")


def _ordering(process: Process, order: OrderLike, group: str, recognise: bool) -> Ordering:
    """An exact unitary needs an exact operator, so floating-point data stands for the closed form that it prints as."""
    closed = backend_of(process).printer.recognised(closed=True) if recognise else None
    if closed is not None:
        found = ordered(Process(Exact(process.layout, closed)), order, group)
        if found.unitary is not None:
            return found
    found = ordered(process, order, group)
    return _with_exact_permutation(found) if recognise and group == "global" and found.unitary else found


def _with_exact_permutation(found: Ordering) -> Ordering:
    """A rule or a circuit does not depend on the weights, so it may order data that has no closed form."""
    process, layout = found.process, found.process.layout
    rounded, order = backend_of(process).printer.recognised(closed=False), layout.order(found.order)
    short = short_unitary(rounded, order) if rounded is not None and rounded.is_hermitian() else None
    if short is None or any(isinstance(step, Rotation) for step in getattr(short[0], "steps", ())):
        return found
    unitary = Unitary(layout, short[0])
    image = conjugate_by(unitary.to_numpy(), backend_of(process).array)
    if not numeric.is_ordered(image, layout, order, process.tolerance):
        return found
    twin = load(image, dims=layout, tolerance=process.tolerance)
    return replace(found, unitary=unitary, twin=twin, twin_error=0.0)


def _in_one_block(process: Process, name: str, style: str, unitary: Display, image: Display) -> Display:
    operator = backend_of(process).display(style, name)
    *kets, last = operator.equations
    # The wires on the left would take a third of each line.
    whole = replace(operator, equations=[*kets, replace(last, left=name)])
    whole += backend_of(process).spelled_spectrum().as_set(name)
    return (whole + unitary + image).punctuated(".")


def _example(found: Ordering, style: str) -> Display:
    """The style is that of W. The unitary and the image take their shortest forms, unless it suits any operator."""
    others = style if style in PLAIN_STYLES else "auto"
    display = _in_one_block(found.process, "W", style, found._unitary_display(others), found._twin_display(others))
    return display.noted(f"The image has the order {' < '.join(found.order)}.")


def worked_example(w: Operator, unitary: Product, name: str = "W") -> Display:
    """For a unitary that is given. The image is computed, not supplied."""
    image = Exact(w.layout, unitary.apply(w)).display(name=rf"U {name} U^\dagger", ket="v")
    whole = _in_one_block(Process(Exact(w.layout, w)), name, "auto", product_display(unitary, w.layout), image)
    return replace(whole, comments=())


def bridge_latex(sent: int, received: int, *, standalone: bool = False) -> Latex:
    """The bridge states |B_{r,a,b}⟩ between an output and the next input of these dimensions."""
    return Latex(bridge_display(sent, received), standalone)
