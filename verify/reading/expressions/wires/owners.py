"""Which agent each named wire belongs to, and on which side."""

import re
from collections.abc import Sequence

from .....core.errors import InputError
from .....core.layout import Layout, default_names
from ...options import Options
from ..errors import NoProcess
from ..notes import listed
from .dimension_inference import in_order
from .labels import INPUT, NO_SIDE, OUTPUT, Wire

Owners = dict[Wire, Wire]
"""For each named wire, the agent's wire that it is, or is a part of. The side of that may still be open."""

WIRES_OF_TWO_AGENTS = 4
"""Fewer factors are not taken for a whole process."""

CONTROL_AND_TARGET = ("c", "t")
"""The parts of the past and the future in a switch, as in P_c and P_t."""


def wire_at(layout: Layout, index: int) -> Wire:
    return Wire(layout.names[index // 2], index % 2)


def usual_wires(count: int) -> list[Wire]:
    """The first of A_I, A_O, B_I, B_O, …."""
    return [Wire(name, side) for name in default_names((count + 1) // 2) for side in (INPUT, OUTPUT)][:count]


def owners_of(wires: Sequence[Wire], options: Options, keep_parts_apart: bool = True, is_comb: bool = False) -> Owners:
    """With ``keep_parts_apart``, P_c and P_t belong to two agents, Pc and Pt. Given names decide that themselves."""
    owners = _numbered(wires, options, is_comb) if any(wire.is_numbered for wire in wires) else {}
    for wire in wires:
        if wire in owners:
            continue
        is_index = wire.side == NO_SIDE and wire.agent in "IOijkn" and wire.agent not in (options.names or ())
        if is_index or not re.fullmatch("[A-Za-z][A-Za-z0-9]*", wire.agent):
            raise NoProcess(f"{wire.agent!r} does not name a wire of an agent. Write A_I and A_O, or A_1 and A_2.")
        own_name = wire.agent + wire.part
        is_apart = own_name in options.names if options.names else keep_parts_apart and wire.part in CONTROL_AND_TARGET
        owners[wire] = Wire(own_name, wire.side) if wire.is_end and is_apart else wire.whole
    return owners


def _numbered(wires: Sequence[Wire], options: Options, is_comb: bool) -> Owners:
    """Wires called 0, 1, 2, … follow each other in time."""
    ordered = sorted((wire for wire in wires if wire.is_numbered), key=lambda wire: int(wire.agent))
    numbers = [int(wire.agent) for wire in ordered]
    first, count = numbers[0], len(numbers)
    come_in_pairs = count % 2 == 0 and numbers == list(range(first, first + count))
    ends_are_named = {wire.agent for wire in wires if wire.is_end} == {"P", "F"}
    starts_in_the_past = first == 0 or (first == 1 and (count == 2 or is_comb))
    if options.dims is not None:
        owners = _numbered_in(Layout(options.dims, options.names), numbers, options)
    elif come_in_pairs and first == 1 and ends_are_named:
        owners = usual_wires(count)
    elif come_in_pairs and starts_in_the_past:
        owners = [Wire("P", OUTPUT), *usual_wires(count - 2), Wire("F", INPUT)]
    else:
        raise NoProcess(
            f"The wires {listed(numbers)} may start with the past of a comb, or with the input of an agent. Say which "
            "with --dims, as in 1,2,2,2,2,1 or 2,2,2,2."
        )
    return dict(zip(ordered, owners, strict=True))


def _numbered_in(layout: Layout, numbers: list[int], options: Options) -> list[Wire]:
    """The numbers count the layout's wires of dimension above 1: from 0 if that occurs, and otherwise from 1."""
    live = [wire_at(layout, index) for index in options.stored_order(layout) if layout.dims[index] > 1]
    if len(live) == len(numbers):
        return live
    start = min(1, numbers[0])
    if numbers[-1] - start >= len(live):
        raise InputError(f"The wire {numbers[-1]} is not among the {len(live)} wires of --dims.")
    return [live[number - start] for number in numbers]


def members_of(layout: Layout, owners: Owners) -> list[list[Wire]]:
    """For each wire of the layout, the named wires that it is made of."""
    members: list[list[Wire]] = [[] for _ in layout.wires]
    for wire, owner in owners.items():
        agent, side = layout.agent(owner.agent), owner.side
        if side == NO_SIDE:
            side = OUTPUT if layout.dims[2 * agent] == 1 else INPUT
        members[2 * agent + side].append(wire)
    return [in_order(group) for group in members]
