"""From the wires that a value names to a layout: who owns each wire, and what the formula leaves unsaid."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import prod

from .....core.errors import InputError
from .....core.layout import Layout, default_names
from .....symbolic import Number
from ...options import NeedsDims, Options
from ...wires import implied_layout
from ..evaluate.context import Context
from ..values.words import Value
from .dimension_inference import Wiring, in_order
from .labels import INPUT, NO_SIDE, OUTPUT, Wire

Owners = dict[Wire, tuple[str, int]]
"""The agent and the side that each wire belongs to. The side may still be open."""


ONLY_WITHOUT = "The trace is right only without"


class NoProcess(InputError):
    """The formula has a value, but it is not an operator on the wires of agents."""


@dataclass(frozen=True)
class Arrangement:
    layout: Layout
    members: list[list[Wire]]
    """For each wire of the layout, the named wires that it is made of."""
    notes: list[str]


def _named(layout: Layout, wire: int) -> Wire:
    return Wire(layout.names[wire // 2], wire % 2)


def listed(wires: Iterable[object]) -> str:
    names = list(map(str, wires))
    return ", ".join(names if len(names) <= 12 else [*names[:11], "…"])


def settled(context: Context, value: Value, declared: Sequence[Wire] = ()) -> Value:
    """Factors without a label stand on the declared wires, on those that the prose lists, or on A_I A_O B_I B_O …."""
    options, wiring = context.options, context.wiring
    if not value.has_bare_factors:
        return wiring.place(value, []) if value.width else value
    size = next(prod(letter.size or 2 for letter in word.bare) for word in value.terms if word.has_bare_factors)
    if not (declared or options.wires):
        declared = stated_wires(context, value.width if value.width > 1 else size.bit_length() - 1)
    if declared and not options.wires:
        if options.dims is None:
            return wiring.place(value, declared)
        trivial = [wire for wire in declared if wiring.dimension(wire) == 1]
        return wiring.place(
            value, declared if len(declared) == value.width else [w for w in declared if w not in trivial]
        )
    try:
        layout, members = _for_strings(wiring, list(value.wires), options, size)
    except InputError as error:
        raise (NoProcess if type(error) in (InputError, NeedsDims) and not value.wires else type(error))(
            str(error)
        ) from None
    is_there = [size > 1 or options.dims is not None for size in layout.dims]
    groups = [group or (wiring.resolved(_named(layout, k)) if is_there[k] else []) for k, group in enumerate(members)]
    wiring.evidence.exact.update({group[0]: d for group, d in zip(groups, layout.dims, strict=True) if len(group) == 1})
    wires = [wire for place in options.stored_order(layout) for wire in groups[place]]
    return wiring.place(value, wires, observe=False)


def stated_wires(context: Context, count: int) -> Sequence[Wire]:
    order = context.scope.order_at(context.frame.position[0], count)
    if order is None:
        return ()
    wires = context.label(order.wires).wires
    if list(wires) == usual_wires(len(wires)):
        return ()
    context.note(f"Unlabelled factors stand on {' '.join(map(str, wires))}, as {order.place} says. See --wires.")
    return wires


def usual_wires(count: int) -> list[Wire]:
    return [Wire(name, side) for name in default_names((count + 1) // 2) for side in (INPUT, OUTPUT)][:count]


def _for_strings(wiring: Wiring, labelled: list[Wire], options: Options, size: int) -> tuple[Layout, list[list[Wire]]]:
    """The layout that unlabelled terms of this size fill, together with the labelled terms of the same sum."""
    if options.dims is not None:
        layout, owners = _given_layout(labelled, options, [])
        return layout, _members(layout, owners)
    owners = _owners(labelled, options, [], keep_parts_apart=True)
    if all(name in default_names(size.bit_length() // 2) and side != NO_SIDE for name, side in owners.values()):
        layout = implied_layout(options.stored_labels or [], None, options.names) or options.layout(size)
    else:
        layout = _inferred(wiring, owners, options, None)[0]
        if layout.dimension != size:
            wiring.misfit = wiring.misfit or InputError(
                f"A term without labels has size {size}, but the wires {listed(labelled)} and their partners have "
                f"{layout.dimension}. Label it, or give --dims."
            )
    return layout, _members(layout, owners)


def _numbered(wires: Sequence[Wire], options: Options, notes: list[str], is_comb: bool) -> Owners:
    """Wires called 0, 1, 2, … follow each other in time."""
    ordered = sorted((wire for wire in wires if wire.agent.isdecimal()), key=lambda wire: int(wire.agent))
    numbers = [int(wire.agent) for wire in ordered]
    is_unbroken = len(numbers) % 2 == 0 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    between_ends = {wire.agent for wire in wires if wire.is_end} == {"P", "F"}
    if options.dims is not None:
        layout = Layout(options.dims, options.names)
        live = [wire for wire in options.stored_order(layout) if layout.dims[wire] > 1]
        places = range(len(live)) if len(live) == len(numbers) else [k - min(1, numbers[0]) for k in numbers]
        if max(places) >= len(live):
            raise InputError(f"The wire {numbers[-1]} is not among the {len(live)} wires of --dims.")
        owners = {wire: _named(layout, live[place])[:2] for wire, place in zip(ordered, places, strict=True)}
    elif is_unbroken and numbers[0] == 1 and between_ends:
        owners = {wire: usual[:2] for wire, usual in zip(ordered, usual_wires(len(ordered)), strict=True)}
    elif is_unbroken and (numbers[0] == 0 or (numbers[0] == 1 and (len(numbers) == 2 or is_comb))):
        teeth = [(name, side) for name in default_names(len(numbers) // 2 - 1) for side in (INPUT, OUTPUT)]
        owners = dict(zip(ordered, [("P", OUTPUT), *teeth, ("F", INPUT)], strict=True))
    else:
        raise NoProcess(
            f"The wires {listed(numbers)} may start with the past of a comb, or with the input of an agent. Say which "
            "with --dims, as in 1,2,2,2,2,1 or 2,2,2,2."
        )
    pairs = (f"{wire} as {Wire(*owner)}" for wire, owner in owners.items())
    notes.append(f"Numbered wires are read in the order of time: {listed(pairs)}. See --dims.")
    return owners


def _owners(
    wires: Sequence[Wire], options: Options, notes: list[str], keep_parts_apart: bool, is_comb: bool = False
) -> Owners:
    owners = _numbered(wires, options, notes, is_comb) if any(wire.agent.isdecimal() for wire in wires) else {}
    for wire in wires:
        if wire in owners:
            continue
        is_index = wire.side == NO_SIDE and wire.agent in "IOijkn" and wire.agent not in (options.names or ())
        if is_index or not re.fullmatch("[A-Za-z][A-Za-z0-9]*", wire.agent):
            raise NoProcess(f"{wire.agent!r} does not name a wire of an agent. Write A_I and A_O, or A_1 and A_2.")
        own = wire.agent + wire.part
        is_apart = own in options.names if options.names else keep_parts_apart and wire.part in ("c", "t")
        owners[wire] = own if wire.is_end and is_apart else wire.agent, wire.side
    return owners


def _members(layout: Layout, owners: Owners) -> list[list[Wire]]:
    members: list[list[Wire]] = [[] for _ in layout.wires]
    for wire, (name, side) in owners.items():
        agent = layout.agent(name)
        side = int(layout.dims[2 * agent] == 1) if side == NO_SIDE else side
        members[2 * agent + side].append(wire)
    return [in_order(group) for group in members]


def _given_layout(wires: Sequence[Wire], options: Options, notes: list[str]) -> tuple[Layout, Owners]:
    """With dims from the user. P_c and P_t are agents or parts, whichever fits."""

    def attempt(keep_parts_apart: bool) -> tuple[Layout, Owners]:
        owners = _owners(wires, options, notes, keep_parts_apart)
        labels = [(name, None if side == NO_SIDE else side) for name, side in owners.values()]
        layout = implied_layout(labels + (options.stored_labels or []), options.dims, options.names)
        assert layout is not None
        if {name for name, _ in options.stored_labels or []} - {name for name, _ in labels} and not options.names:
            options.use("wires")  # They name the agents that the formula leaves out.
        return layout, owners

    try:
        return attempt(True)
    except InputError:
        if not any(wire.part in ("c", "t") for wire in wires):
            raise
        return attempt(False)


def pin(wiring: Wiring, wires: Sequence[Wire], options: Options) -> None:
    """Take the dimensions of these wires from the user's dims."""
    layout, owners = _given_layout(wires, options, [])
    for name, side in owners.values():
        if side == NO_SIDE and min(layout.dims[2 * layout.agent(name) :][:2]) > 1:
            wiring.evidence.agents.add(name)
    wiring.pinned = (
        {_named(layout, wire): layout.dims[wire] for wire in layout.wires}
        if not any(wire.agent.isdecimal() for wire in wires)
        else {}
    )
    for size, group in zip(layout.dims, _members(layout, owners), strict=True):
        wiring.pinned |= _shared_out(wiring, size, group)


def _shared_out(wiring: Wiring, size: int, parts: list[Wire]) -> dict[Wire, int]:
    """The parts that show no dimension of their own share what is left of the wire's."""
    if len(parts) < 2:
        return dict.fromkeys(parts, size)
    tied = {wire for tie in wiring.evidence.ties for wire in tie}
    shown = tied | set(wiring.evidence.exact)
    free = [part for part in parts if part not in shown]
    if not free:
        free = (
            [] if prod(map(wiring.dimension, parts)) == size else [p for p in parts if p not in wiring.facts.dimensions]
        )
    left = size // prod(wiring.dimension(part) for part in parts if part not in free)
    each: int = round(math.pow(left, 1 / len(free))) if free else 0
    kept = {part: wiring.dimension(part) for part in parts if part in wiring.facts.dimensions and part not in tied}
    return dict.fromkeys(free, each) if each and each ** len(free) == left else kept


def _in_time_order(owners: Owners) -> list[str]:
    def rank(name: str) -> tuple[bool, bool, int, str]:
        sides = {side for owner, side in owners.values() if owner == name}
        is_past = name in ("P", "Pc", "Pt") and sides == {OUTPUT} and ("O", INPUT) not in owners.values()
        is_future = name in ("F", "Fc", "Ft") and sides == {INPUT}
        return not is_past, is_future, len(name), name

    return sorted({name for name, _ in owners.values()}, key=rank)


def _inferred(wiring: Wiring, owners: Owners, options: Options, trace: Number | None) -> tuple[Layout, list[str]]:
    """A wire that the formula leaves out is there, with the identity on it, unless only its absence gives trace D_O."""
    sizes: dict[tuple[str, int], int] = {}
    for wire, (name, side) in owners.items():
        sizes[name, max(side, INPUT)] = sizes.get((name, max(side, INPUT)), 1) * wiring.dimension(wire)
    named = list(options.names or _in_time_order(owners))
    ends = {name for wire, (name, side) in owners.items() if side == NO_SIDE or wire.is_end or wire.agent.isdecimal()}
    ends -= {"F"} if "E" in named else set()
    ends |= {name for name in named[:1] + named[-1:] if name in ("P", "F") and "E" not in named}
    in_parts = {name for wire, (name, _) in owners.items() if wire.part.isalnum()}
    usual, alphabet = wiring.facts.usual, default_names(26)

    def size_of(name: str, side: int, is_added: bool) -> int:
        is_missing = name in ends or Wire(name, side) in wiring.removed or sizes.get((name, 1 - side), usual) != usual
        is_missing = is_missing or (name in in_parts and side == OUTPUT)
        if name in ("P", "F") and name in ends and (name, 1 - side) not in sizes:
            is_missing = side == (name == "F")
        return sizes.get((name, side), usual if is_added and not is_missing else 1)

    def layout_of(names: Sequence[str], is_added: bool) -> Layout:
        return Layout([size_of(name, side, is_added) for name in names for side in (INPUT, OUTPUT)], names)

    candidates = [layout_of(named, True), layout_of(named, False)]
    fallback = candidates[0]
    if not options.names and not ends and set(named) <= set(alphabet) and not wiring.removed:
        candidates.insert(1, layout_of(alphabet[: alphabet.index(named[-1]) + 1], True))
        fallback = candidates[1] if candidates[1].agents <= 3 else fallback

    def fits(layout: Layout) -> bool:
        return trace is not None and trace * (layout.dimension // prod(sizes.values())) == layout.output_dimension

    layout = next(filter(fits, candidates), fallback)
    unnamed = [wire for wire in layout.wires if _named(layout, wire)[:2] not in sizes]
    added = [layout.wire_name(wire) for wire in unnamed if layout.dims[wire] > 1]
    absent = [layout.wire_name(w) for w in unnamed if layout.dims[w] == 1 and layout.names[w // 2] not in ends]
    notes = [f"Not named, and taken as the identity in dimension {usual}: {listed(added)}. See --dims."] * bool(added)
    absent = [name for name in absent if name not in map(str, wiring.removed)]
    if absent:
        notes.append(f"Not named, and taken to be absent: {listed(absent)}. See --dims.")
    full = candidates[0]
    if trace is not None and layout.dimension < full.dimension:
        dropped = listed(full.wire_name(wire) for wire in full.wires if full.dims[wire] > layout.dims[wire])
        notes.append(
            f"{ONLY_WITHOUT} {dropped}. With the identity on them it is "
            f"{trace * (full.dimension // prod(sizes.values()))}, not D_O = {full.output_dimension}, and the "
            f"operator is no process: see --dims {','.join(map(str, full.dims))}."
        )
    return layout, notes


def arranged(
    wiring: Wiring, wires: Sequence[Wire], options: Options, trace: Number | None, is_comb: bool
) -> Arrangement:
    """``trace`` is over the named wires alone. ``is_comb`` if the text speaks of combs."""
    notes: list[str] = []
    if options.dims is not None:
        layout, owners = _given_layout(wires, options, notes)
    elif not wires and options.names is None:
        raise NoProcess("The expression does not show its size. Give --dims, as in --dims 2,2,2,2.")
    else:
        owners = _owners(wires, options, notes, keep_parts_apart=True, is_comb=is_comb)
        layout, assumed = _inferred(wiring, owners, options, trace)
        notes += assumed
        if loose := [wire for wire, (_, side) in owners.items() if side == NO_SIDE]:
            notes.append(
                f"Marked neither as input nor as output, and read as an agent who only receives: {listed(loose)}. "
                "In --dims, 1,2 makes an agent only send."
            )
    members = _members(layout, owners)
    for wire, group in enumerate(members):
        if group and (size := prod(map(wiring.dimension, group))) != layout.dims[wire]:
            name = layout.wire_name(wire)
            raise InputError(f"{name} has dimension {size} here, but {layout.dims[wire]} in --dims.")
        is_part = len(group) == 1 and group[0].part.isalnum() and group[0].agent == layout.names[wire // 2]
        if is_part and not any(gone.whole == group[0].whole for gone in wiring.removed):
            whole = layout.wire_name(wire)
            notes.append(
                f"{group[0]} is the only part of {whole} that is named, and is read as all of it. Name the rest."
            )
        if len(group) > 1:
            notes.append(f"{layout.wire_name(wire)} is {' ⊗ '.join(map(str, group))}, in this order.")
    return Arrangement(layout, members, list(dict.fromkeys(notes)))
