"""A case distinction: the value of the first row whose condition holds."""

import re
from itertools import pairwise

from .....core.errors import InputError
from ..syntax.lexer import MATRIX_BRACKETS, split_at_commas
from ..tex.commands import GAP, GREATER, LESS, NEXT_CELL, NEXT_ROW
from ..values.words import Value
from .context import Context

_SIGNS = {"=": (0,), "≠": (-1, 1), "≤": (-1, 0), "≥": (0, 1), LESS: (-1,), GREATER: (1,)}
"""The signs of left − right for which each relation holds."""
_PUNCTUATION = f" \n\t,.;{GAP}"


def _chain_holds(context: Context, chain: str) -> bool:
    """As 0 ≤ t < 1, or k even."""
    if parity := re.fullmatch(r"(?s)(.*?)\s+(?:is\s+)?(even|odd)\s*", chain):
        return context.integer(parity[1], "What is even or odd") % 2 == (parity[2] == "odd")
    if congruence := re.fullmatch(r"(?s)([^=≠]+)([=≠])([^=≠]+?)\bmod\b([^=≠]+)", chain):
        left, right, modulus = (context.integer(congruence[k], "A term of a congruence") for k in (1, 3, 4))
        return ((left - right) % modulus == 0) == (congruence[2] == "=")
    pieces = re.split(f"([{''.join(_SIGNS)}])", chain)
    if len(pieces) < 3:
        raise InputError(f"The condition {chain.strip()[:40]!r} is not understood. Write a relation, or otherwise.")
    sides = [context.number(side).constant("The condition of a case") for side in pieces[0::2]]
    if not all(side.is_real for side in sides):
        raise InputError("The condition of a case compares real numbers.")
    steps = zip(pairwise(sides), pieces[1::2], strict=True)
    return all((left - right).sign() in _SIGNS[relation] for (left, right), relation in steps)


def _holds(context: Context, condition: str) -> bool:
    condition = re.sub(r"(?i)^\s*(?:if|for|when)\b", "", condition.strip(_PUNCTUATION))
    if re.fullmatch(r"(?i)otherwise|else", condition):
        return True

    def all_hold(alternative: str) -> bool:
        chains = [chain for part in re.split(r"\band\b|∧", alternative) for chain in split_at_commas(part)]
        fixed = [chain.partition("=")[0].strip() for chain in chains if "=" in chain]
        if len(set(fixed)) < len(fixed):
            raise InputError("This condition gives one name two values. Write or between them.")
        # Each is read, so that the x of "x, y = 0" is an error, and not passed over.
        verdicts = [_chain_holds(context, chain) for chain in chains]
        return all(verdicts)

    return any(map(all_hold, re.split(r"\bor\b|∨", condition)))


def applying(context: Context, text: str) -> Value:
    for row in filter(str.strip, MATRIX_BRACKETS.split(text, NEXT_ROW)):
        value, *condition = MATRIX_BRACKETS.split(row, NEXT_CELL)
        if len(condition) != 1:
            raise InputError("Each case is a value, an & and a condition.")
        if _holds(context, condition[0]):
            return context.read(value.strip(_PUNCTUATION))
    raise InputError("None of these cases applies.")
