"""From the wires that a value names to a layout, with notes on what the formula leaves unsaid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import prod

from .....core.errors import InputError
from .....core.layout import Layout
from .....symbolic import Number
from ...options import Options
from ..errors import NoProcess
from ..names.scope import UNDECLARED, Setting
from ..notes import listed
from .dimension_inference import Wiring
from .given_dims import given_layout
from .labels import NO_SIDE, Wire
from .owners import Owners, members_of, owners_of
from .unnamed_wires import InferredLayout


@dataclass(frozen=True)
class Arrangement:
    layout: Layout
    members: list[list[Wire]]
    """For each wire of the layout, the named wires that it is made of."""
    notes: list[str]


def arranged(
    wiring: Wiring, wires: Sequence[Wire], options: Options, trace: Number, is_comb: bool, setting: Setting = UNDECLARED
) -> Arrangement:
    """``trace`` is over the named wires alone. ``is_comb`` if the text speaks of combs."""
    if options.dims is not None:
        layout, owners = given_layout(wires, options)
        guesses = []
    elif wires or options.names is not None:
        owners = owners_of(wires, options, is_comb=is_comb)
        inferred = InferredLayout(wiring, owners, options, trace, setting)
        layout, guesses = inferred.layout, [*inferred.notes(), *_on_unmarked_wires(owners)]
    else:
        raise NoProcess("The expression does not show its size. Give --dims, as in --dims 2,2,2,2.")
    members = members_of(layout, owners)
    for index, group in enumerate(members):
        size = prod(map(wiring.dimension, group))
        if group and size != layout.dims[index]:
            name = layout.wire_name(index)
            raise InputError(f"{name} has dimension {size} here, but {layout.dims[index]} in --dims.")
    return Arrangement(layout, members, [*_on_numbered_wires(owners), *guesses, *_on_parts(wiring, layout, members)])


def _on_numbered_wires(owners: Owners) -> Iterator[str]:
    if pairs := [f"{wire} as {owner}" for wire, owner in owners.items() if wire.is_numbered]:
        yield f"Numbered wires are read in the order of time: {listed(pairs)}. See --dims."


def _on_unmarked_wires(owners: Owners) -> Iterator[str]:
    if unmarked := [wire for wire, owner in owners.items() if owner.side == NO_SIDE]:
        yield (
            f"Marked neither as input nor as output, and read as an agent who only receives: {listed(unmarked)}. "
            "In --dims, 1,2 makes an agent only send."
        )


def _on_parts(wiring: Wiring, layout: Layout, members: list[list[Wire]]) -> Iterator[str]:
    partly_traced_out = {wire.whole for wire in wiring.removed}
    for index, group in enumerate(members):
        whole = layout.wire_name(index)
        if len(group) > 1:
            yield f"{whole} is {' ⊗ '.join(map(str, group))}, in this order."
        elif group:
            wire = group[0]
            is_part = wire.part.isalnum() and wire.agent == layout.names[index // 2]
            if is_part and wire.whole not in partly_traced_out:
                yield f"{wire} is the only part of {whole} that is named, and is read as all of it. Name the rest."
