"""The user's dims, laid over the wires that a formula names."""

import math
from collections.abc import Sequence
from math import prod

from .....core.errors import InputError
from .....core.layout import Layout
from ...options import Options
from ...wires import implied_layout
from .dimension_inference import Wiring
from .labels import NO_SIDE, Wire
from .owners import CONTROL_AND_TARGET, Owners, members_of, owners_of, wire_at


def given_layout(wires: Sequence[Wire], options: Options) -> tuple[Layout, Owners]:
    """P_c and P_t are agents or parts, whichever fits."""
    try:
        owners = owners_of(wires, options)
        return _layout(owners, options), owners
    except InputError:
        if not any(wire.part in CONTROL_AND_TARGET for wire in wires):
            raise
    owners = owners_of(wires, options, keep_parts_apart=False)
    return _layout(owners, options), owners


def _layout(owners: Owners, options: Options) -> Layout:
    labels = [(owner.agent, None if owner.side == NO_SIDE else owner.side) for owner in owners.values()]
    stored = options.stored_labels or []
    layout = implied_layout(labels + stored, options.dims, options.names)
    assert layout is not None
    if {name for name, _ in stored} - {name for name, _ in labels} and not options.names:
        options.use("wires")  # They name the agents that the formula leaves out.
    return layout


def pin(wiring: Wiring, wires: Sequence[Wire], options: Options) -> None:
    """Take the dimensions of these wires from the user's dims."""
    layout, owners = given_layout(wires, options)
    for owner in owners.values():
        first = 2 * layout.agent(owner.agent)
        has_both_wires = min(layout.dims[first : first + 2]) > 1
        if owner.side == NO_SIDE and has_both_wires:
            wiring.evidence.agents.add(owner.agent)
    wiring.pinned = {}
    if not any(wire.is_numbered for wire in wires):
        wiring.pinned = {wire_at(layout, index): layout.dims[index] for index in layout.wires}
    for size, parts in zip(layout.dims, members_of(layout, owners), strict=True):
        wiring.pinned |= _shared_out(wiring, size, parts)


def _shared_out(wiring: Wiring, size: int, parts: list[Wire]) -> dict[Wire, int]:
    """The parts that show no dimension of their own share what is left of the wire's, if it divides evenly."""
    if len(parts) < 2:
        return dict.fromkeys(parts, size)
    tied, known = wiring.evidence.tied, wiring.facts.dimensions
    exact = wiring.evidence.exact
    # Beside A_I′, the name A_I is one part, and has not the size that the dims give to the whole.
    core = {part: exact[part] for part in parts if part == part.whole and exact.get(part, size) < size}
    sizes = {part: wiring.dimension(part) for part in parts} | core
    free = [part for part in parts if part not in tied and part not in exact]
    if not free and prod(sizes.values()) != size:
        free = [part for part in parts if part not in known]
    if free:
        left = size // prod(sizes[part] for part in parts if part not in free)
        each = round(math.pow(left, 1 / len(free)))
        if each and each ** len(free) == left:
            return core | dict.fromkeys(free, each)
    return {part: known[part] for part in parts if part in known and part not in tied} | core
