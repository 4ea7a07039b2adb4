"""A tensor product in which only some factors have wires. The others get theirs where there is just one way."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from ..evaluate.context import Context
from ..notes import Settled, TwoReadings, listed
from ..values.words import Value
from .labels import Wire, parse_label
from .owners import CONTROL_AND_TARGET, WIRES_OF_TWO_AGENTS, usual_wires
from .unlabelled_factors import at_home, note_another_order, on_default_wires, stated_wires, wire_count

Places = list[Sequence[Wire]]
"""The wires of each factor."""


def with_gaps_filled(context: Context, factors: Sequence[Value]) -> Sequence[Value]:
    """The factors, with wires for those that lack a label, where the text or the labelled ones show them."""
    has_labels = any(factor.wires for factor in factors)
    unlabelled = [factor for factor in factors if factor.acts_without_a_label]
    if any(factor.wires for factor in unlabelled):
        return factors
    if not has_labels and (note := _on_displaced_names(context, factors)):
        context.note(TwoReadings(note))
        return factors
    if _stand_at_home(context, factors, has_labels):
        placed = _filled(context, [at_home(context, factor) for factor in factors])
        # A labelled product passes over an identity without a wire, which would here lose a factor.
        loses_a_factor = not has_labels and any(not (f.wires or f.acts_without_a_label) for f in placed)
        return factors if loses_a_factor else placed
    return _filled(context, factors) if has_labels and unlabelled else factors


def _filled(context: Context, factors: Sequence[Value]) -> Sequence[Value]:
    unlabelled = [factor for factor in factors if factor.acts_without_a_label]
    labelled = [wire for factor in factors for wire in factor.wires]
    # As in W ⊗ ρ^{A_I' B_I'}.
    extends_a_process = len(unlabelled) == 1 and unlabelled[0].is_named and all(wire.part == "'" for wire in labelled)
    if extends_a_process:
        return [on_default_wires(context, factor) if factor is unlabelled[0] else factor for factor in factors]
    if context.options.wires or context.options.names or all(factor.wires for factor in factors):
        return factors
    for rule in (_by_position, _by_elimination, _beside_other_wires):
        if places := rule(context, factors):
            return _placed(context, factors, places)
    return factors


def _homes(context: Context, factors: Sequence[Value]) -> Places:
    """The stated wires of each factor, which are none for most."""
    return [
        parse_label(factor.home.wires, context.options.names or ()).wires if factor.home else () for factor in factors
    ]


def _on_displaced_names(context: Context, factors: Sequence[Value]) -> str:
    """K ⊗ 𝟙 ⊗ 𝟙 fills all wires, so K stays where it is written, even if the text put it on A_O B_I."""
    homes, options = _homes(context, factors), context.options
    stated = list(chain(*homes))
    if not stated or len(set(stated)) < len(stated) or context.frame.target or options.wires or options.names:
        return ""
    counts = _counts(factors)
    if sum(counts) < WIRES_OF_TWO_AGENTS or sum(counts) % 2:
        return ""
    with context.tentatively(keep=False):
        wires = _all_wires(context, sum(counts))
    if not set(stated) <= set(wires):
        return ""
    for factor, home, place in zip(factors, homes, _in_turn(wires, counts), strict=True):
        if factor.home and list(home) != place:
            return (
                f"A factor stands on {listed(place)} by its place, although {factor.home.place} puts it on "
                f"{listed(home)}. Label it."
            )
    return ""


def _in_turn(wires: Iterable[Wire], counts: Sequence[int]) -> Places:
    rest = iter(wires)
    return [list(islice(rest, count)) for count in counts]


def _stand_at_home(context: Context, factors: Sequence[Value], has_labels: bool) -> bool:
    """In P ⊗ P, in 𝟙 ⊗ P ⊗ 𝟙 ⊗ 𝟙 and under a label, a name is only a matrix, wherever the text put it."""
    homes = list(filter(None, _homes(context, factors)))
    wires = [*chain(*homes), *(wire for factor in factors for wire in factor.wires)]
    if not homes or context.options.wires or len(set(wires)) < len(wires):
        return False
    if has_labels:
        return True
    if context.frame.target or context.frame.declared or context.options.dims or context.options.names:
        return False
    has_a_block = max(map(len, homes)) > 1 and sum(_counts(factors)) >= WIRES_OF_TWO_AGENTS
    return has_a_block or len(homes) == len(factors)


def _placed(context: Context, factors: Sequence[Value], places: Places) -> list[Value]:
    wiring, filled, placed = context.wiring, [], []
    for factor, own in zip(factors, places, strict=True):
        wires = [] if factor.wires else [part for wire in own for part in wiring.resolved(wire)]
        placed.append(wiring.place(factor, wires) if wires else factor)
        filled += wires
    order = context.scope.order_at(context.frame.position[0], len(filled))
    is_stated = order is not None and list(context.label(order.wires).wires) == filled
    are_identities = not any(factor.acts_without_a_label for factor in factors)
    note = f"By their places among the labelled ones, the other factors stand on {listed(filled)}. Label them."
    context.note(Settled(note) if is_stated or are_identities else note)
    return placed


def _of_agents(wires: Iterable[Wire]) -> list[Wire]:
    """The global past and future have no place among the usual wires."""
    return [wire for wire in wires if not (wire.is_end and wire.part in ("", *CONTROL_AND_TARGET))]


def _all_wires(context: Context, count: int) -> list[Wire]:
    """So many wires of agents: those that the equation lists, that the prose gives, or the usual ones."""
    declared = _of_agents(context.frame.declared)
    if len(declared) == count:
        return declared
    order = context.scope.order_at(context.frame.position[0], count)
    if order is None:
        note_another_order(context, count)
    return list(stated_wires(context, order)) if order else usual_wires(count)


def _by_position(context: Context, factors: Sequence[Value]) -> Places:
    """In |0⟩⟨0| ⊗ C^{A_O B_I} ⊗ 𝟙, each label is in its usual place, so the other factors are in theirs."""
    one_wire_each = [len(_of_agents(factor.wires)) if factor.wires else max(1, factor.width) for factor in factors]
    for counts in (one_wire_each, _counts(factors)):
        if sum(counts) < WIRES_OF_TWO_AGENTS:
            continue
        places = _in_turn(_all_wires(context, sum(counts)), counts)
        pairs = zip(factors, places, strict=True)
        if all(set(_of_agents(factor.wires)) == set(own) for factor, own in pairs if factor.wires):
            return places
    return []


def _counts(factors: Sequence[Value]) -> list[int]:
    return [len(_of_agents(factor.wires)) if factor.wires else max(1, wire_count(factor)) for factor in factors]


def _by_elimination(context: Context, factors: Sequence[Value]) -> Places:
    """In C^{B_O A_I} ⊗ ρ ⊗ 𝟙^{A_O} only B_I is left for ρ. Identities can share what is left in any way."""
    counts, gaps = _counts(factors), [factor for factor in factors if not factor.wires]
    if sum(counts) < WIRES_OF_TWO_AGENTS or sum(counts) % 2:
        return []
    labelled = {wire for factor in factors for wire in _of_agents(factor.wires)}
    left = [wire for wire in _all_wires(context, sum(counts)) if wire not in labelled]
    is_forced = len(left) == 1 or not any(gap.acts_without_a_label for gap in gaps)
    if not is_forced or len(left) + len(labelled) != sum(counts):
        return []
    return [[] if f.wires else [left.pop(0) for _ in range(count)] for f, count in zip(factors, counts, strict=True)]


def _beside_other_wires(context: Context, factors: Sequence[Value]) -> Places:
    """In |1⟩⟨1|^C ⊗ V, a V for two agents or more stands where it would stand alone, if no label names them."""
    gaps = [factor for factor in factors if not factor.wires]
    count = wire_count(gaps[0])
    if len(gaps) > 1 or count < WIRES_OF_TWO_AGENTS or count % 2:
        return []
    wires = _all_wires(context, count)
    if any(wire in factor.wires for wire in wires for factor in factors):
        return []
    return [[] if factor.wires else wires for factor in factors]
