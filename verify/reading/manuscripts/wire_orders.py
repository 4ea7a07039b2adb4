"""The order of the tensor factors, where the prose states it: "in the order $A_I B_I A_O B_O$"."""

import re

from ..expressions.wires.labels import as_label

_SPEAKS_OF_ORDER = re.compile(r"(?i)(?<!causal\s)(?<!temporal\s)\b(?:order(?!\s+to\b)|arranged|sorted)[^.$]{0,80}$")
_JOINS = re.compile(r"(?:[\s,~$]|\\[()]|and)*")


def announces_an_order(prose: str) -> bool:
    return bool(_SPEAKS_OF_ORDER.search(prose))


def continues_a_list(prose: str) -> bool:
    """As between $A_I$, $B_I$ and $A_O$."""
    return bool(_JOINS.fullmatch(prose))


def listed_wires(text: str) -> int:
    """How many inputs and outputs the text lists, if it does nothing else."""
    label = None if re.search("[≺→=]", text) else as_label(text)
    is_list = label is not None and label.has_sides and len(set(label.wires)) == len(label.wires)
    return len(label.wires) if label and is_list else 0
