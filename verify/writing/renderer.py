"""A tree as plain text."""

from ...symbolic.operators import strings
from .terms import as_divisor, split_sign
from .tree import Bracket, Chain, Delta, Letters, Multiple, Node, Not, Sum, Term


def _term(term: Term) -> tuple[int, str]:
    """A sign, and the term divided by it."""
    sign, size = split_sign(term.coefficient)
    text = "*".join([*term.parameters, as_text(term.factor)])
    if size == 1:
        return sign, text
    if (divisor := as_divisor(size)) is not None:
        is_product = "*" in repr(divisor)
        return sign, f"{text}/({divisor})" if is_product else f"{text}/{divisor}"
    needs_brackets = any(operation in repr(size) for operation in "+-/")
    return sign, f"({size})*{text}" if needs_brackets else f"{size}*{text}"


def as_text(node: Node) -> str:
    match node:
        case str():
            return node
        case Not(bit):
            return f"¬{bit}"
        case Delta(variable, value):
            return f"[{variable} = {value}]"
        case Multiple(coefficient, variables):
            return ("" if coefficient == 1 else f"{coefficient} ") + "·".join(variables)
        case Chain(sign, operands):
            return (f" {sign} " if sign else " ").join(map(as_text, operands))
        case Bracket(inner):
            return f"({as_text(inner)})"
        case Letters(string, layout):
            return strings.spell(string, layout.sites) or "I"
        case Sum(terms):
            (lead, first), *rest = map(_term, terms)
            later = "".join(f" {'-' if sign < 0 else '+'} {text}" for sign, text in rest)
            return ("-" if lead < 0 else "") + first + later
