"""The weight of each piece of evidence. An operator poses as a process if its weights add up to ``ENOUGH``."""

import re
from collections.abc import Callable
from typing import NamedTuple

from .evidence import Evidence, Topic
from .wording import Called

ENOUGH = 3
MOST_FROM_THE_FORM = 2
"""What reading the operator can add to what the words say."""


class Rule(NamedTuple):
    weight: int
    finding: str
    applies: Callable[[Evidence], object]
    example: str
    """A text whose last equation the rule applies to."""
    near_miss: str


def _is_called_w(found: Evidence) -> bool:
    return bool(re.match(r"[WΥ𝒲]|\|[wW]", found.name))


def _is_plain_ket(found: Evidence) -> bool:
    return bool(found.reading and found.reading.is_ket and not found.reading.is_labelled)


def _is_general(found: Evidence) -> bool:
    """Its trace comes from many parameters, whose constraints stand in the prose."""
    return bool(found.reading and len(found.reading.family.parameters) > 3 and not found.is_normalised)


def _display(name: str, right: str = "(IIII + IZZI)/4") -> str:
    return rf"\[ {name} = {right} \]"


_W, _R, _V = map(_display, "WRV")

RULES = (
    Rule(100, "a comment marks it as a process", lambda found: found.is_marked,
         f"% causalspec: process\n{_V}", f"% a process\n{_V}"),
    # The text as a whole.
    Rule(1, "the text is about processes, or about nothing else", lambda found: found.topic is not Topic.OTHER,
         f"Causal order can be witnessed. {_W}", f"Entanglement can be witnessed. {_W}"),
    Rule(-2, "the text is not about processes", lambda found: found.topic is Topic.OTHER,
         f"We do process tomography. {_W}", f"We study process matrices. {_W}"),
    # Its name.
    Rule(2, "its letter is that of a process", _is_called_w, _W, _R),
    Rule(-1, "its letter seldom names a process",
         lambda found: re.match(r"[SVKPΠΩEFGXYZΦΨ𝟙I]|\|[^wWψφΦΨ𝟙I]", found.name), _V, _R),
    Rule(-2, "its letter is that of a state, a gate or a measurement",
         lambda found: re.match(r"[UMHρσψφχa-z]|\|[ψφΦΨ𝟙I]", found.name), _display("U"), _V),
    Rule(-9, "its left-hand side is more than a name", lambda found: not found.is_a_name,
         _display(r"\tr_F W"), _display(r"U W U^\dagger")),
    Rule(-9, "its name recurs on the right, so it is a condition", lambda found: found.refers_to_itself,
         _W + _display("W", "{}_{B_O} W"), _W + _display("W'", "{}_{B_O} W")),
    # What the sentences call it.
    Rule(4, "the text calls it a process", lambda found: found.says(Called.PROCESS),
         f"Put {_V} Then $V$ is a valid process.", f"Put {_V} If $V$ is a valid process, we are done."),
    Rule(1, "its sentence speaks of a process, whose trace it has",
         lambda found: found.says(Called.NEAR_A_PROCESS) and not found.says(Called.PROCESS) and found.is_normalised,
         f"For this process we find {_R}", f"They plug into the process {_R}"),
    Rule(-4, "the text calls it '{noun}'", lambda found: found.noun,
         f"Put {_W} We claim that $W$ is a causal witness.", f"Put {_W} The negativity of $W$ is a witness."),
    Rule(-1, "its sentence speaks of something else",
         lambda found: found.own_sentence in (Called.NEAR_ANOTHER, Called.CHANNEL) and not _is_called_w(found),
         f"They share the state {_R}", f"The state is fixed. They share {_R}"),
    # Its form, once it is read.
    Rule(1, "it has the wires of several agents", lambda found: found.agents > 1, _R, _display("R", "II/2")),
    Rule(1, "it is Hermitian with the trace of a process", lambda found: found.is_normalised,
         _R, _display("R", "IIII/2")),
    Rule(-2, "it has no trace, as a term of a process has none",
         lambda found: found.agents and not found.traces and found.name != "W",
         _display("W_1", "IZZI"), _display("W_1", "IIII + IZZI")),
    Rule(-4, "it has the wires of one agent only, as a channel or a pair of qubits has",
         lambda found: found.agents == 1 and (found.says(Called.CHANNEL) or not _is_called_w(found)),
         "The channel is " + _display("W", "II/2"), f"The channel is {_W}"),
    Rule(-4, "it is a general formula", lambda found: _is_general(found) and not _is_called_w(found),
         _display("R", "a IIII + b ZIII + c IIZI + e ZIZI"), _display("R", "IIII/4 + b ZIII + c IIZI + e ZIZI")),
    Rule(-4, "it is a ket without wires", lambda found: _is_plain_ket(found) and not _is_called_w(found),
         _display(r"|v\rangle", r"|0000\rangle"), _display(r"|v\rangle", r"|00\rangle^{A_I B_I}")),
)  # fmt: skip
