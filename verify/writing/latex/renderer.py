"""A tree as LaTeX, in pieces between which a line may be broken."""

from collections.abc import Iterable
from itertools import groupby

from ....core.layout import Layout
from ....symbolic import Family
from ....symbolic.operators.strings import PAULI_LETTERS, String
from ..tree import Bracket, Chain, Delta, Letters, Multiple, Node, Not, Sum, Term
from .labels import IDENTITY, on, wire_latex
from .lines import TENSOR, Piece, bracketed, joined, run, signed_sum, wrapped
from .numbers import scaled

_SIGNS = {"∧": r"\land ", "∨": r"\lor ", "⊕": r"\oplus ", "+": "+ ", "-": "- ", "mod": r"\bmod ", "": ""}
_BRACKETS = {"plain": ("(", ")"), "outer": (r"\Bigl[", r"\Bigr]")}


def _letter(letter: int, size: int) -> str:
    if not letter:
        return IDENTITY
    return PAULI_LETTERS[letter] if size == 2 else f"U_{{{letter % size},{letter // size}}}"


def _factors(letters: Iterable[tuple[int, int]]) -> list[str]:
    """From letters with their sizes. Pauli letters make one word, and otherwise each is a tensor factor."""
    pairs = list(letters)
    spelled = [_letter(letter, size) for letter, size in pairs]
    return ["".join(spelled) or IDENTITY] if all(size == 2 for _, size in pairs) else spelled


def _labelled(string: String, layout: Layout) -> Piece:
    factors = []
    for wire, group in groupby(zip(layout.site_wires, string, layout.sites, strict=True), lambda site: site[0]):
        letters = [(letter, size) for _, letter, size in group]
        if any(letter for letter, _ in letters):
            text = r" \otimes ".join(_factors(letters))
            factors.append((text if len(letters) == 1 else f"({text})") + on([wire_latex(layout, wire)]))
    return run(factors or [IDENTITY], TENSOR)


def _term(term: Term, in_decimals: bool) -> tuple[int, Piece]:
    weight = Family({term.parameters: term.coefficient}) if term.parameters else term.coefficient
    return scaled(weight, as_latex(term.factor), in_decimals)


def as_latex(node: Node) -> Piece:
    match node:
        case str():
            return node
        case Not(bit):
            return rf"\bar{{{bit}}}"
        case Delta(variable, value):
            return rf"\delta_{{{variable},{value}}}"
        case Multiple(coefficient, variables):
            return ("" if coefficient == 1 else f"{coefficient} ") + r" \cdot ".join(variables)
        case Chain(sign, operands):
            return joined(_SIGNS[sign], [as_latex(operand) for operand in operands])
        case Bracket(inner, "big"):
            return bracketed(as_latex(inner))
        case Bracket(inner, size):
            opening, closing = _BRACKETS[size]
            return wrapped(opening, as_latex(inner), closing)
        case Letters(string, layout, is_labelled):
            if is_labelled:
                return _labelled(string, layout)
            return joined(TENSOR, _factors(zip(string, layout.sites, strict=True)))
        case Sum(terms, in_decimals):
            return signed_sum(_term(term, in_decimals) for term in terms)
