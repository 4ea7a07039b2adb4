"""Calls that build one operator from several lists: ``sparse``, ``SparsePauliOp`` and Mathematica's rules."""

import re
from typing import Any

from lark import UnexpectedInput, UnexpectedToken

from .....core.errors import InputError
from ..contents import Array, Content
from ..objects import qiskit_terms
from .grammar import parse
from .listings import Entry, listed_entry, sparse_array
from .lists import split_entries
from .programs import IN_BRACKETS, respelled
from .rows import refuse_truncated

_FIRST_RULE = re.compile(r"(?:SparseArray\[)?\{\s*\{\d+,\s*\d+\}\s*->")


def _arguments(text: str, rule: str) -> list[Any] | None:
    try:
        arguments = parse(text, rule)
    except UnexpectedInput:
        return None
    refuse_truncated(text)
    return arguments


def _inside(vector: Any) -> str:
    return vector.children[0] or ""


def _sparse(arguments: list[Any]) -> Array:
    *vectors, height, width = arguments
    lists = [split_entries(respelled(_inside(vector), IN_BRACKETS).replace(";", " ")) for vector in vectors]
    entries = [listed_entry(1, cells) for cells in zip(*lists, strict=False)]
    return sparse_array(entries, (int(height), int(width)), first=1, count=max(map(len, lists)))


def _pauli_sum(arguments: list[Any]) -> Content:
    labels, numbers = map(_inside, arguments)
    strings = split_entries(respelled(labels, IN_BRACKETS))
    coefficients = split_entries(numbers.replace(" ", ""), is_padded=True)
    if len(strings) != len(coefficients):
        raise InputError("The SparsePauliOp has not as many coefficients as strings.")
    return qiskit_terms(strings, coefficients)


def _rules(text: str) -> Array:
    refuse_truncated(text)
    text = respelled(text, IN_BRACKETS)
    try:
        *rules, size = parse(text, "rules")
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            raise InputError("The matrix's brackets are not closed. Is the printout cut short?") from None
        raise InputError(f"{text[error.pos_in_stream :][:40]!r} follows the rules. Print Normal[W].") from None
    entries = []
    for place, value in zip(rules[0::2], rules[1::2], strict=True):
        row, column = map(int, re.findall(r"\d+", place))
        entries.append(Entry(1, row, column, " ".join(value.split()).strip(" ,")))
    return sparse_array(entries, tuple(map(int, size.children)) if size else None, first=1)


def read_constructor(text: str) -> Content | None:
    """``None`` unless the whole text is one such call."""
    text = text.strip()
    if text.startswith("sparse(") and (arguments := _arguments(text, "sparse")):
        return _sparse(arguments)
    if text.startswith("SparsePauliOp(") and (arguments := _arguments(text, "pauli_sum")):
        return _pauli_sum(arguments)
    if _FIRST_RULE.match(text):
        return _rules(text)
    if text.startswith("SparseArray["):
        raise InputError("This is the inside of a Mathematica sparse array. Print Normal[W] or ArrayRules[W].")
    return None
