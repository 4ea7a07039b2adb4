"""Wire labels as people write them, and the layout that they imply."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from ...core.errors import InputError
from ...core.layout import Layout, default_names, wires_of
from .expressions.wires.labels import NO_SIDE, Wire, parse_label

Label: TypeAlias = tuple[str, int | None]
"""An agent's name with 0 for the input, 1 for the output, or ``None`` for both."""

_PASTS, _FUTURES = ("P", "Pc", "Pt"), ("F", "Fc", "Ft")


def _label(wire: Wire) -> Label:
    if wire.is_end and wire.part in ("c", "t"):
        return wire.agent + wire.part, wire.side
    if wire.part or not re.fullmatch("[A-Za-z][A-Za-z0-9]*", wire.agent):
        raise InputError(f"{str(wire)[:20]!r} does not name a whole wire. Write A_I and A_O, or A_1 and A_2.")
    return wire.agent, None if wire.side == NO_SIDE else wire.side


def parse_labels(text: str, names: Sequence[str] = ()) -> list[Label]:
    """The whole wires that an option or a heading lists, spelled as in an equation. ``F_t`` is the agent Ft."""
    if "*" in text:
        raise InputError("A * marks a dual space, which a list of wires cannot hold. See --transpose.")
    # In an equation F_1 is a part of F and I_1 the input of A. Here F, and any agent called I, has two sides.
    for name in {"P", "F"} | ({"I", "O"} & set(names)):
        text = re.sub(rf"(?<![_^]){name}_\{{?([12])\}}?(?![\d^])", lambda m: f"{m[0][0]}_{'IO'[m[1] == '2']}", text)
    text = re.sub(r"([_^])IO(?![_^])", r"\1{IO}", text)  # A shell may have taken the braces.
    labels = [_label(wire) for wire in parse_label(text, tuple(names)).wires]
    if strange := [name for name, _ in labels if name not in names and not name[0].isupper()]:
        raise InputError(f"{strange[0][:20]!r} does not name a wire. Write A_I and A_O, or A_1 and A_2.")
    return labels


def implied_layout(labels: Iterable[Label], dims: Sequence[int] | None, names: Sequence[str] | None) -> Layout | None:
    """Without dims each wire is a qubit, but a global past P has no input and a global future F no output."""
    used = set(labels)
    found = {name for name, _ in used}
    if names is None and found and found <= {"I", "O"}:
        raise InputError("I and O would be agents here. Name the agent first: A_O for O_1, B_I for I_2.")
    if names is None and found:
        usual = default_names(26 * 10 if dims is None else len(dims) // 2)
        special = ("P" in found and "O" not in found) or ("F" in found and "E" not in found)
        special = special or bool(found & {*_PASTS[1:], *_FUTURES[1:]})
        if found <= set(usual) and (dims is not None or not special):
            names = usual if dims is not None else usual[: max(map(usual.index, found)) + 1]
        else:
            names = sorted(
                found,
                key=lambda name: (name not in _PASTS, name in _FUTURES and special, len(name), name),
            )
            if dims is not None and len(dims) != 2 * len(names):
                raise InputError(
                    f"The labels name {', '.join(names)}. Give each two numbers in --dims (a past has 1,d and a future "
                    "d,1), or list all agents with --names."
                )
    if dims is None and names is not None:
        ends = {(names[0], 0), (names[-1], 1)} & ({("P", 0)} | ({("F", 1)} if "E" not in names else set()))
        ends |= {(name, 0) for name in _PASTS[1:]} | {(name, 1) for name in _FUTURES[1:]}
        dims = [1 if (name, side) in ends - used else 2 for name in names for side in (0, 1)]
    return None if dims is None else Layout(dims, names)


def wires_named(labels: Iterable[Label], layout: Layout) -> list[int]:
    wires = []
    for name, side in labels:
        both = wires_of([layout.agent(name)])
        wires += [wire for wire in both if layout.dims[wire] > 1] if side is None else [both[side]]
    if len(set(wires)) != len(wires):
        raise InputError("A wire is named twice.")
    return wires


def stored_order(labels: Sequence[Label] | None, layout: Layout) -> list[int]:
    """All wires, in the sequence in which the data holds them."""
    if labels is None:
        return list(layout.wires)
    wires = wires_named(labels, layout)
    rest = [wire for wire in layout.wires if wire not in wires]
    if missing := [layout.wire_name(wire) for wire in rest if layout.dims[wire] > 1]:
        raise InputError(f"The order of the wires leaves out {', '.join(missing)}.")
    return wires + rest
