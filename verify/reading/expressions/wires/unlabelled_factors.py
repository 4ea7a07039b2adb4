"""Which wires the factors without a label stand on."""

from collections.abc import Sequence
from math import prod

from .....core.errors import InputError
from .....core.layout import Layout, default_names
from ...options import NeedsDims, Options
from ...wires import implied_layout
from ..errors import NoProcess
from ..evaluate.context import Context
from ..notes import Settled, listed
from ..values.words import Value
from .dimension_inference import QUBIT, Wiring
from .given_dims import given_layout
from .labels import NO_SIDE, Wire
from .owners import CONTROL_AND_TARGET, Owners, members_of, owners_of, usual_wires, wire_at
from .unnamed_wires import InferredLayout

_FEWEST_PLACES = 4
"""Those of two agents. Among fewer factors, a label in its usual place may be there by chance."""


def on_default_wires(context: Context, value: Value, declared: Sequence[Wire] = ()) -> Value:
    """Factors without a label stand on the declared wires, on those that the prose lists, or on A_I A_O B_I B_O …."""
    options, wiring = context.options, context.wiring
    if not value.has_bare_factors:
        return wiring.place(value, []) if value.width else value
    first = next(word for word in value.terms if word.has_bare_factors)
    size = prod(letter.size or QUBIT for letter in first.bare)
    if not options.wires:
        count = value.width if value.width > 1 else size.bit_length() - 1  # One matrix stands for all its qubits.
        if wires := declared or _stated_wires(context, count):
            if options.dims is not None and len(wires) != value.width:
                wires = [wire for wire in wires if wiring.dimension(wire) != 1]
            return wiring.place(value, wires)
    return wiring.place(value, _wires_of_a_layout(context, value, size), observe=False)


def _stated_wires(context: Context, count: int) -> Sequence[Wire]:
    """The order of so many wires that the prose gives, unless it is the usual one."""
    order = context.scope.order_at(context.frame.position[0], count)
    if order is None:
        return ()
    wires = context.label(order.wires).wires
    if list(wires) == usual_wires(len(wires)):
        return ()
    note = f"Unlabelled factors stand on {' '.join(map(str, wires))}, as {order.place} says. See --wires."
    context.note(Settled(note))
    return wires


def _wires_of_a_layout(context: Context, value: Value, size: int) -> list[Wire]:
    """All wires of the layout that the value fills, in the order of its factors."""
    options, wiring = context.options, context.wiring
    try:
        layout, owners = _filled_layout(wiring, list(value.wires), options, size)
        members = members_of(layout, owners)
    except InputError as error:
        if type(error) in (InputError, NeedsDims) and not value.wires:
            raise NoProcess(str(error)) from None
        raise
    for index, dimension in enumerate(layout.dims):
        if not members[index] and (dimension > 1 or options.dims is not None):
            members[index] = wiring.resolved(wire_at(layout, index))
        if len(members[index]) == 1:
            wiring.evidence.exact[members[index][0]] = dimension
    return [wire for index in options.stored_order(layout) for wire in members[index]]


def _filled_layout(wiring: Wiring, labelled: list[Wire], options: Options, size: int) -> tuple[Layout, Owners]:
    """The layout that unlabelled terms of this size fill, together with the labelled terms of the same sum."""
    if options.dims is not None:
        return given_layout(labelled, options)
    owners = owners_of(labelled, options)
    usual_agents = default_names(size.bit_length() // 2)
    if all(owner.agent in usual_agents and owner.side != NO_SIDE for owner in owners.values()):
        return implied_layout(options.stored_labels or [], None, options.names) or options.layout(size), owners
    layout = InferredLayout(wiring, owners, options).layout
    if layout.dimension != size:
        wiring.report_misfit(
            f"A term without labels has size {size}, but the wires {listed(labelled)} and their partners have "
            f"{layout.dimension}. Label it, or give --dims."
        )
    return layout, owners


def with_gaps_filled(context: Context, factors: Sequence[Value]) -> Sequence[Value]:
    """The factors of a tensor product, with wires for those that lack a label, where the labelled ones show them."""
    unlabelled = [factor for factor in factors if factor.acts_without_a_label]
    labelled = [wire for factor in factors for wire in factor.wires]
    if not (unlabelled and labelled) or any(factor.wires for factor in unlabelled):
        return factors
    # As in W ⊗ ρ^{A_I' B_I'}.
    extends_a_process = len(unlabelled) == 1 and unlabelled[0].is_named and all(wire.part == "'" for wire in labelled)
    if extends_a_process:
        return [on_default_wires(context, factor) if factor is unlabelled[0] else factor for factor in factors]
    return _placed_by_position(context, factors)


def _of_agents(factor: Value) -> set[Wire]:
    """The global past and future have no place among the usual wires."""
    return {wire for wire in factor.wires if not (wire.is_end and wire.part in ("", *CONTROL_AND_TARGET))}


def _placed_by_position(context: Context, factors: Sequence[Value]) -> Sequence[Value]:
    """In |0⟩⟨0| ⊗ C^{A_O B_I} ⊗ 𝟙, each label is in its usual place, so the other factors are in theirs."""
    counts = [len(_of_agents(factor)) if factor.wires else max(1, factor.width) for factor in factors]
    if sum(counts) < _FEWEST_PLACES or context.options.wires or context.options.names:
        return factors
    remaining = list(_stated_wires(context, sum(counts))) or usual_wires(sum(counts))
    placed = []
    for factor, count in zip(factors, counts, strict=True):
        places, remaining = remaining[:count], remaining[count:]
        if factor.wires and _of_agents(factor) != set(places):
            return factors
        placed.append((factor, [part for wire in places for part in context.wiring.resolved(wire)]))
    filled = [wire for factor, wires in placed if not factor.wires for wire in wires]
    context.note(f"By their places among the labelled ones, the other factors stand on {listed(filled)}. Label them.")
    return [factor if factor.wires else context.wiring.place(factor, wires) for factor, wires in placed]
