"""Reading an expression or an equation, in plain text, Unicode or LaTeX."""

import re
from contextlib import suppress
from functools import lru_cache
from math import prod

from lark import Token

from ...core.errors import InputError
from ...core.layout import Layout, default_names
from ...symbolic import Family, Number, Operator
from . import grammar, manuscript
from .evaluation import PI, Evaluator, label_text, labels_in
from .notation import Notation, plain
from .options import Options
from .text import decode, read_bytes, tidy
from .wires import Label, implied_layout, parse_labels, stored_order
from .words import IDENTITY, Sum

_STATED_LAYOUT = re.compile(r"^[%#] *dims ([0-9]{1,60}(?:,[0-9]{1,60})*)(?:; names ([A-Za-z0-9,]+))? *$", re.M)


def _refuse_pi(family: Family[Number] | Family[Operator]) -> None:
    if PI in family.parameters:
        raise InputError("π is not algebraic, so it can stand only inside cos, sin and exp.")


@lru_cache(maxsize=4096)
def read_number(text: str) -> Family[Number]:
    """One coefficient or matrix entry, which may hold parameters."""
    notation = plain(text, 0, text, {})
    tree = grammar.parse(notation, grammar.tokens(notation, 0, len(notation.text)), len(notation.text))
    value = Evaluator(notation, None, in_cell=True).evaluate(tree).scalar("An entry")
    _refuse_pi(value)
    return value


def _sides(notation: Notation) -> tuple[str, list[tuple[int, int]]]:
    """The left-hand side, and where each right-hand side is. A middle one that is only a name is left out."""
    end = len(notation.text.rstrip(" \t\n.,;"))
    marks = [match.span() for match in re.finditer("=+", notation.text)]
    if not marks:
        return "", [(0, end)]
    sides = list(zip([after for _, after in marks], [*(before for before, _ in marks[1:]), end], strict=True))
    named = re.compile(r"\s*[UVW][^,;+\-(]*")
    return notation.text[: marks[0][0]], [s for s in sides[:-1] if not named.fullmatch(notation.text, *s)] + sides[-1:]


def _declared_wires(left: str, options: Options) -> list[Label] | None:
    """As in W^{A_I B_I A_O B_O}. Other scripts, as in W_{OCB} or W^{A≺B}, are no list of wires."""
    for label in re.findall(grammar.LABEL, left):
        with suppress(InputError):
            labels = parse_labels(label_text(label), options.names or ())
            if len(labels) > 1 and all(side is not None or name in "PF" for name, side in labels):
                return labels
    return None


def _labels(notation: Notation, tokens: list[Token], options: Options) -> list[Label]:
    found = []
    for token in tokens:
        try:
            found += [x for label in labels_in(token) for x in parse_labels(label_text(label), options.names or ())]
        except InputError as error:
            raise notation.error(token.start_pos or 0, str(error)) from None
    return found


def _sized_by_factors(value: Sum, layout: Layout | None, options: Options) -> Layout:
    """Where no dims are given, unlabelled factors tell how many qubits there are."""
    widths = [prod(x.size or 2 for x in word.bare) for word in value.terms if word.bare not in ((), (IDENTITY,))]
    if layout is None and not widths:
        raise InputError("The expression does not show its size. Give --dims, as in --dims 2,2,2,2.")
    if layout is None:
        return options.layout(widths[0])
    extensible = options.dims is None and options.names is None and layout.names == default_names(layout.agents)
    return options.layout(widths[0]) if extensible and widths and widths[0] > layout.dimension else layout


def read_expression(source: str, options: Options) -> tuple[Layout, Family[Operator], list[str]]:
    """The layout, the operator as a polynomial in its parameters, and notes on how it was read."""
    preamble = "" if options.macros is None else tidy(decode(read_bytes(options.macros), options.encoding))
    start, text, macros = manuscript.select(source, options.label, options.line, preamble)
    stated = list(_STATED_LAYOUT.finditer(source, max(0, start - 9000), source.find("\n", start) % (len(source) + 1)))
    if stated and source.count("\n", stated[-1].end(), start) <= 1:
        options = options.with_defaults(stated[-1][1], stated[-1][2])
    notation = plain(source, start, text, macros)
    if not notation.text.strip():
        raise InputError("The input is empty.")
    left, spans = _sides(notation)
    sides = [grammar.tokens(notation, *span) for span in spans]
    stored = options.stored_labels or _declared_wires(left, options)
    labels = [label for side in sides for label in _labels(notation, side, options)]
    layout = implied_layout(labels + (stored or []), options.dims, options.names)
    evaluator, notes, results = Evaluator(notation, layout), [], []
    for side, (_, end) in zip(sides, spans, strict=True):
        value = evaluator.evaluate(grammar.parse(notation, side, end))
        layout = _sized_by_factors(value, layout, options)
        if any(word.bare not in ((), (IDENTITY,)) for word in value.terms):
            value = evaluator.algebra.place(value, stored_order(stored, layout), layout)
        else:
            value = evaluator.algebra.place(value, layout.wires, layout)
        if (
            len(
                {
                    tuple((site, min(x.a, 0), min(x.b, 0)) for site, x in w.placed if min(x.a, x.b) < 0)
                    for w in value.terms
                }
            )
            > 1
        ):
            raise InputError("The terms have their kets and bras on different wires.")
        if value.kind == "ket":
            value, notes = evaluator.algebra.multiply(value, evaluator.algebra.adjoint(value)), ["Read |w⟩ as |w⟩⟨w|."]
        if value.kind != "operator":
            raise InputError("The expression has a bra without its ket.")
        results.append(evaluator.algebra.operators(value, layout))
        _refuse_pi(results[-1])
        if results[0] != results[-1]:
            raise notation.error(side[0].start_pos or 0, "This side of the equation differs from the one before it.")
    assert layout is not None
    return layout, results[-1], notes
