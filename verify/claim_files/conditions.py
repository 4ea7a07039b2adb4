"""The conditions of ``valid_when``: chains of polynomials joined by ≤, ≥ or =."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ...core.errors import InputError
from ...symbolic.causality.validity_region import Condition, Polynomial
from ..reading.decoding import located
from ..reading.expressions.scalars import read_number

_RELATIONS = {
    spelling: relation
    for relation, spellings in {
        "<=": r"<= ≤ ⩽ ≦ \le \leq \leqq \leqslant",
        ">=": r">= ≥ ⩾ ≧ \ge \geq \geqq \geqslant",
        "=": "= ==",
    }.items()
    for spelling in spellings.split()
}
_CLOSED = "The valid region is closed, so write it with <=, >= or =."
_REFUSED = {
    spelling: reason
    for reason, spellings in {
        f"means 'not equal'. {_CLOSED}": r"~= != /= ^= <> >< =/= =!= !== ~== ≠ \ne \neq",
        f"is a strict inequality. {_CLOSED}": r"< > \lt \gt",
        "is approximate, and conditions are exact.": r"~ ~~ =~ ≈ ≃ ≅ ∼ ≲ ≳ \approx \sim \simeq \lesssim \gtrsim",
        "is not a relation here. Write <= or >=.": "=< =>",
        "joins conditions. List them one by one: all of them must hold.": r"& && ; ∧ and \land \wedge",
        "offers alternatives, which are not read. Write one polynomial, as in 'x^2 = 1'.": r"|| ∨ or \lor \vee",
        "is not read. Square both sides, as in 'x^2 <= 1'.": "|",
    }.items()
    for spelling in spellings.split()
}
_FORM = "A condition is polynomials joined by <=, >= or =, as in '-1 <= x <= 1'."
# A run of signs is taken whole, so that the = of ~= is never read alone.
_SIGN = re.compile(
    r"\\[A-Za-z]+|\\[,;: ]|\\!(?![=<>])|[/^]?[<>=~!:&|](?:[<>=~!:&|]|/(?==))*|[≤⩽≦≥⩾≧≠≈≃≅∼≲≳∧∨;]|\b(?:and|or)\b"
)
_TYPESETTING = re.compile(r"(?<=[\w)}])~(?=[^\W\d]|[(\\])|~(<=|>=)~|(?<!&)&(?=[<>=≤≥])")
"""LaTeX's ties and alignment marks, where they can be nothing else."""
_WIDE_GAP = re.compile(r"[\w)}]\s*(?:\n|\\\\|\\q?quad)\s*[-\w(\\]")


def _split(text: str) -> tuple[list[str], list[str]]:
    """The sides, and the relations between them."""
    text = _TYPESETTING.sub(lambda match: f" {match[1] or ''} ", text)
    sides, relations, start = [], [], 0
    for match in _SIGN.finditer(text):
        sign = match[0]
        if sign in _RELATIONS:
            sides.append(text[start : match.start()])
            relations.append(_RELATIONS[sign])
            start = match.end()
        elif sign in _REFUSED:
            raise InputError(f"{sign} {_REFUSED[sign]}")
        elif not sign.startswith("\\"):
            raise InputError(f"{sign[:20]} is not understood. {_FORM}")
    sides.append(text[start:])
    if not relations or not all(side.strip() for side in sides):
        raise InputError(_FORM)
    if any(_WIDE_GAP.search(side.strip()) for side in sides[1:-1]):
        raise InputError("This may be one chain or two conditions. Write a chain on one line, or list the two.")
    return sides, relations


def _polynomial(side: str, parameters: Sequence[str]) -> Polynomial:
    polynomial = read_number(side, in_cell=False)
    for name in polynomial.parameters:
        if name not in parameters:
            raise InputError(f"{name} is not a parameter. The family's parameters are {', '.join(parameters)}.")
    return polynomial


def _chain(text: str, parameters: Sequence[str]) -> list[Condition]:
    sides, relations = _split(text)
    polynomials = [_polynomial(side, parameters) for side in sides]
    conditions = []
    for (left, right), relation in zip(pairwise(polynomials), relations, strict=True):
        difference = right - left if relation == "<=" else left - right
        if not all(coefficient.is_real for coefficient in difference.terms.values()):
            raise InputError("Its coefficients must be real.")
        conditions.append(Condition.of(difference, is_equation=relation == "="))
    return conditions


def read_conditions(texts: Sequence[str], parameters: Sequence[str]) -> list[Condition]:
    """All of them hold together. A sign that is not ≤, ≥ or = is refused by name."""
    if texts and not parameters:
        raise InputError("valid_when needs a family, and this operator has no parameters. Use the check 'valid'.")
    conditions = []
    for text in texts:
        if not isinstance(text, str):
            raise InputError(f"A condition is written in quotes; got {str(text)[:40]}. {_FORM}")
        with located(f"In the condition '{' '.join(text.split())[:80]}'"):
            conditions += _chain(text, parameters)
    return conditions
