"""Which wires the factors without a label stand on."""

from collections.abc import Sequence
from dataclasses import replace
from math import prod

from .....core.errors import InputError
from .....core.layout import Layout, default_names, prime_factors
from ...options import NeedsDims, Options
from ...wires import implied_layout
from ..errors import NoProcess
from ..evaluate.context import Context
from ..notes import Settled, listed
from ..syntax.statements import Statement
from ..values.words import OPERATOR, Value, Word
from .dimension_inference import QUBIT, Wiring
from .given_dims import given_layout
from .labels import NO_SIDE, StatedOrder, Wire, parse_label
from .owners import Owners, members_of, owners_of, usual_wires, wire_at
from .unnamed_wires import InferredLayout


def _size(value: Value) -> int:
    first = next(word for word in value.terms if word.has_bare_factors)
    return prod(letter.size or QUBIT for letter in first.bare)


def wire_count(value: Value) -> int:
    """How many wires its unlabelled factors stand for. One matrix stands for all its qubits or qutrits."""
    is_one_matrix = value.width == 1 and value.has_bare_factors
    return len(prime_factors(_size(value))) if is_one_matrix else value.width


def stated_home(context: Context, statement: Statement, value: Value) -> StatedOrder | None:
    """The wires that an equation's own words or its sentence give, if the value fits them."""
    labels = [text for text in (statement.space, *statement.remarks) if "≺" not in text and context.as_label(text)]
    label = context.as_label(labels[0]) if len(labels) == 1 else None
    home = context.setting.home
    if label and label.has_sides:
        home = StatedOrder(",".join(map(str, label.wires)), len(label.wires), statement.place)
    return home if home and not value.wires and home.count in (value.width, wire_count(value)) else None


def with_its_home(context: Context, statement: Statement, value: Value) -> Value:
    """A name keeps the wires that held where it was defined, whatever order is stated later."""
    if value.wires or not value.width:
        return value
    order = context.scope.order_at(context.frame.position[0], wire_count(value))
    return replace(value, home=stated_home(context, statement, value) or value.home or order)


def stated_wires(context: Context, order: StatedOrder) -> tuple[Wire, ...]:
    wires = context.label(order.wires).wires
    note = f"Unlabelled factors stand on {' '.join(map(str, wires))}, as {order.place} says. See --wires."
    context.note(Settled(note))
    return wires


def at_home(context: Context, value: Value) -> Value:
    """On its stated wires, if it has any."""
    if value.home is None or context.options.wires:
        return value
    return _on(context, value, stated_wires(context, value.home))


def alike(context: Context, values: Sequence[Value]) -> Sequence[Value]:
    """Terms or factors go to their stated wires when they meet a label, or each other from different wires."""
    labelled = {wire: None for value in values for wire in value.wires}
    if not labelled:
        homes = {value.home.wires for value in values if value.home}
        if len(homes) > 1:
            context.note("Each operator stands on the wires that the text gives it, with the identity on the others.")
        elif not any(_was_reordered(context, value, values) for value in values):
            return values

    def placed(value: Value) -> Value:
        is_identity = value.has_bare_factors and not (value.wires or value.acts_without_a_label)
        if is_identity and labelled and _size(value) == prod(map(context.wiring.dimension, labelled)):
            return Value.of(((Word(w.monomial), a) for w, a in value.terms.items()), dict.fromkeys(labelled, OPERATOR))
        return at_home(context, value)

    return list(map(placed, values))


def _was_reordered(context: Context, value: Value, others: Sequence[Value]) -> bool:
    """It was defined in one order of factors, and meets strings that are written in a later one."""
    order = value.home and context.scope.order_at(context.frame.position[0], value.home.count)
    has_changed = value.home and order and order.wires != value.home.wires
    return bool(has_changed) and any(other.acts_without_a_label and not other.home for other in others)


def on_default_wires(context: Context, value: Value, declared: Sequence[Wire] = ()) -> Value:
    """Factors without a label stand on the declared wires, on those that the text gives, or on A_I A_O B_I B_O …."""
    if not value.has_bare_factors:
        return context.wiring.place(value, []) if value.width else value
    if not context.options.wires:
        if declared:
            return _on(context, value, declared)
        order = value.home or context.scope.order_at(context.frame.position[0], wire_count(value))
        if order and not _is_usual(context, order):
            return _on(context, value, stated_wires(context, order))
        if not order:
            note_another_order(context, wire_count(value))
    return context.wiring.place(value, _wires_of_a_layout(context, value, _size(value)), observe=False)


def note_another_order(context: Context, count: int) -> None:
    """So many factors stand on the usual wires, though the text lists these in another order."""
    for each in context.setting.mentions:
        wires = parse_label(each.wires).wires
        if set(wires) == set(usual := usual_wires(count)) and list(wires) != usual:
            context.note(f"The list {each.wires} on {each.place} is not taken for the order of factors. See --wires.")
            return
    for each in context.setting.orders[:1]:
        shared = [wire for wire in parse_label(each.wires).wires if wire in usual_wires(count)]
        if shared != [wire for wire in usual_wires(count) if wire in shared]:
            context.note(
                f"The order {each.wires} on {each.place} has {each.count} wires, and is not used for these {count} "
                "factors. See --wires."
            )


def _is_usual(context: Context, order: StatedOrder) -> bool:
    return order.count > 2 and list(context.label(order.wires).wires) == usual_wires(order.count)


def _on(context: Context, value: Value, wires: Sequence[Wire]) -> Value:
    if context.options.dims is not None and len(wires) != value.width:
        wires = [wire for wire in wires if context.wiring.dimension(wire) != 1]
    return context.wiring.place(value, wires)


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
