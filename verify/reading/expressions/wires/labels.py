"""The wires that a label names, as people write them."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from .....core.errors import InputError
from .....core.layout import default_names
from ..tex.commands import MARKS, SCRIPT_LETTERS

INPUT, OUTPUT, NO_SIDE = 0, 1, -1


class Wire(NamedTuple):
    agent: str
    """Or the whole name, if the wire has no side."""
    side: int = NO_SIDE
    part: str = ""
    own_name: str = ""
    """Of a system that the text joins to this wire, as the F_A of Ã_I = F_A ⊗ A_I."""
    offset: int = 0
    """How many factors after the wire itself that system stands."""

    @property
    def whole(self) -> "Wire":
        return Wire(self.agent, self.side)

    @property
    def is_end(self) -> bool:
        """In the global past or future."""
        return self[:2] in (("P", OUTPUT), ("F", INPUT))

    @property
    def is_of_an_agent(self) -> bool:
        """Marked as an input or an output, and not at an end."""
        return self.side != NO_SIDE and not self.is_end

    @property
    def is_numbered(self) -> bool:
        """It is called 0, 1, 2, …, as in a comb."""
        return self.agent.isdecimal()

    def __str__(self) -> str:
        if self.own_name:
            return self.own_name
        if self.side == NO_SIDE or self.is_end:
            return f"{self.agent}_{self.part}" if self.part else self.agent
        part = f"^{self.part}" if self.part.isalnum() else self.part
        return f"{self.agent}_{'IO'[self.side]}{part}"


class Label(NamedTuple):
    wires: tuple[Wire, ...]
    remarks: tuple[str, ...] = ()
    """On the conventions that it was read with."""
    cut: int = 0
    """How many wires stand before its one comma or arrow, if it has just one."""

    @property
    def has_sides(self) -> bool:
        return all(wire.side != NO_SIDE or wire.agent in ("P", "F") for wire in self.wires)


@dataclass(frozen=True)
class StatedOrder:
    """The wires that the text gives for factors without a label, in their order."""

    wires: str
    count: int
    place: str


class StatedDimension(NamedTuple):
    """As in "let d_{A_I} = 3"."""

    wires: tuple[Wire, ...]
    """Several for a product, as in d_{A_I} d_{A_O} = 9, and none for d, d_I and d_O."""
    size: int
    place: str
    holds: bool
    """It is not left behind in a supposition or an earlier section."""
    is_near: bool

    @property
    def wire(self) -> Wire | None:
        return self.wires[0] if len(self.wires) == 1 else None

    def __str__(self) -> str:
        owner = f" of {' '.join(map(str, self.wires))}" if self.wires else ""
        return f"dimension {self.size}{owner} on {self.place}"


_SIDE = r"(?P<side>[Ii]n|[Oo]ut|[IOio])"
_PRIMES = rf"['{MARKS}]*"
_NUMBER = r"(?:\((?P<bracketed>\d+)\)|(?P<number>\d+))"
_PART = rf"(?:[_^](?P<part>[a-z]+(?![_^])|[a-z]|\d+)|\^(?P<capital>[A-Z])(?![_^]))?(?P<late>{_PRIMES})"
_BOTH_SIDES = re.compile(r"(?P<name>[A-Z])(?P<before>_\{?\d+\}?)?[_^]\{+\s*IO\s*\}+(?P<after>_\{?\d+\}?)?")
_NUMBERED = "Numbered agents are read as A, B, …, with 0 as the past. --names renames them."
_DUAL = "A * on a wire marks a dual space, and is read as the wire itself. Write ^T for a transpose."
_CHANNEL = "The wires in and out are read as the past P and the future F of a channel. Label them otherwise if not."


class _Kind(Enum):
    AGENT = auto()
    END = auto()
    """A part of the global past or future."""
    NUMBERED = auto()
    """Of an agent who has a number and no name."""
    CHANNEL = auto()
    BARE = auto()
    """Without a side."""


_REMARKS = {_Kind.NUMBERED: _NUMBERED, _Kind.CHANNEL: _CHANNEL}


@lru_cache(maxsize=64)
def _forms(names: tuple[str, ...]) -> list[tuple[_Kind, re.Pattern[str]]]:
    """The spellings of one wire, without braces. The first that fits is taken. ``names`` are the user's agents."""
    known = [re.escape(name) for name in sorted(names, key=len, reverse=True) if len(name) > 1]
    name = "|".join([*known, r"[A-Z][a-z]*\d*"])
    early, late = f"(?P<early>{_PRIMES})", f"(?P<late>{_PRIMES})"
    forms = [
        (_Kind.END, rf"(?P<name>[PF]){early}[_^](?![IOio])(?P<part>[A-Za-z]|\d+){late}"),  # F_t
        (_Kind.AGENT, rf"(?P<name>[A-Z])[_^]{_NUMBER}[_^]{_SIDE}{_PART}"),  # A_1^I
        (_Kind.AGENT, rf"(?P<name>[A-Z])(?:_(?=\w+\^)|\^(?=\w+_)){_SIDE}(?<=[IOnt])[_^]{_NUMBER}"),  # A^I_1
        (_Kind.NUMBERED, rf"{_SIDE}[_^]{_NUMBER}"),  # O_1
        (_Kind.NUMBERED, rf"(?P<number>\d)(?:[_^]|(?=[IO](?![_^]))){_SIDE}"),  # 1_O
        (_Kind.AGENT, rf"{_SIDE}[_^](?P<name>[A-HJ-NP-Z])"),  # I_A
        (_Kind.AGENT, rf"(?P<name>{name}){early}[_^]{_SIDE}(?P<middle>{_PRIMES}){_PART}"),  # A_in, B_I^s
        (_Kind.AGENT, rf"(?P<name>{name}){early}[_^](?P<side>[12])(?!\d){late}"),  # A_2
        (_Kind.BARE, rf"(?P<name>{'|'.join(known) or '(?!)'})"),  # Alice
        (_Kind.AGENT, r"(?P<name>[A-Z])(?P<side>in|out|[IO](?![_^])|[12](?!\d))"),  # AI, A2
        (_Kind.CHANNEL, r"(?P<side>in|out)(?![_^])"),  # out
        (_Kind.END, rf"(?P<name>[PF])(?P<late>['{MARKS}]+)"),  # F'
        (_Kind.BARE, r"(?P<name>[a-z]{3,}|\d\d(?=,)|(?<=,)\d\d)(?![_^\d])"),  # aux, or 10 beside a comma
        (_Kind.BARE, rf"(?P<name>[A-Za-zα-ω\d]{_PRIMES}(?:[_^](?:\d+|[A-Za-z]))?{_PRIMES})(?![_^])"),  # C, 3
    ]
    return [(kind, re.compile(form)) for kind, form in forms]


def _wire(kind: _Kind, found: dict[str, str]) -> Wire:
    name, number = found.get("name", ""), found.get("number", "") + found.get("bracketed", "")
    part = "".join(found.get(key, "") for key in ("part", "capital", "early", "middle", "late"))
    side = OUTPUT if found.get("side", "I")[0] in "Oo2" else INPUT
    if kind is _Kind.BARE:
        return Wire(name)
    if kind is _Kind.END:
        return Wire(name, OUTPUT if name == "P" else INPUT, part)
    if kind is _Kind.CHANNEL:
        return Wire("F", INPUT) if side == OUTPUT else Wire("P", OUTPUT)
    if kind is _Kind.NUMBERED:
        if len(number) > 2:
            raise InputError(f"The agent's number {number[:20]} is too large.")
        return Wire(("P", *default_names(99))[int(number)], side)
    return Wire(name + number, side, part)


def _simplified(text: str) -> str:
    """Without the ℋ of a space, the * of a dual, script letters, braces and spaces."""
    text = re.sub(rf"{SCRIPT_LETTERS['H']}\s*[_^]|\^\s*\{{?\s*\*\s*\}}|\^?\*|\^(?=\{{?')", "", text)
    # A^{IO} is A^I A^O, and A_{I,1} is A_{I_1}.
    text = _BOTH_SIDES.sub(r"\g<name>\g<before>\g<after>^I \g<name>\g<before>\g<after>^O ", text)
    text = re.sub(r"(?<=[A-Z])_\{\s*([IO])\s*,\s*(\w+)\s*\}", r"_{\1_\2}", text)
    text = text.translate(str.maketrans({script: letter for letter, script in SCRIPT_LETTERS.items()}))
    # A closing brace or a space ends a name, as in {A_1}2, unless a script follows.
    text = re.sub(r"(?<=[a-z\d])[}\s]+(?=[a-z\d])", "⊗", text)
    return re.sub(r"[{}\s]", "", text)


def _next_form(text: str, at: int, names: tuple[str, ...]) -> tuple[_Kind, re.Match[str]]:
    for kind, form in _forms(names):
        if match := form.match(text, at):
            return kind, match
    raise InputError(f"{text[at : at + 20]!r} does not name a wire. Write A_I and A_O, or A_1 and A_2.")


@lru_cache(maxsize=4096)
def parse_label(text: str, names: tuple[str, ...] = ()) -> Label:
    """``A_I B_O``, ``A_1B_2``, ``AI,BO``, ``A_{in}``, ``A_1^I``, ``O_1``, ``B_I^s``, ``F_t``, ``C`` or ``12``."""
    if index := re.search(r"_\{\s*(?:\d+\s*[j-n]|[j-n]\s*[-+]\s*\d)[^{}]*\}", text):
        raise InputError(f"The index in {index[0][:20]!r} has no value, so this does not name a wire.")
    remarks = [_DUAL] if "*" in text else []
    text = _simplified(text)
    wires, cuts, at = [], [], 0
    while at < len(text):
        if text[at] in "()⊗":
            at += 1
        elif text[at] in ",;/→|:":
            cuts.append(len(wires))
            at += 1
        else:
            kind, match = _next_form(text, at, names)
            wires.append(_wire(kind, match.groupdict("")))
            if kind in _REMARKS:
                remarks.append(_REMARKS[kind])
            at = match.end()
    if not wires:
        raise InputError("This label does not name a wire. Write A_I and A_O, or A_1 and A_2.")
    return Label(tuple(wires), tuple(remarks), cuts[0] if len(cuts) == 1 else 0)


def is_partial_transpose(script: str) -> bool:
    """T_B is one, but T_I and T_O are the wires of an agent T."""
    return bool(re.match(r"T_(?!(?:[IO]|in|out)(?!_))", re.sub(r"[{}\s]", "", script)))


def as_label(text: str, names: tuple[str, ...] = ()) -> Label | None:
    try:
        return parse_label(text, names)
    except InputError:
        return None
