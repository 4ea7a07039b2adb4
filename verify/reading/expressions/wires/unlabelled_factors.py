"""Factors without a label, in a tensor product with labelled ones."""

from collections.abc import Sequence

from ..evaluate.context import Context
from ..values.words import Value
from .layouts import listed, settled, stated_wires, usual_wires


def with_gaps_filled(context: Context, factors: Sequence[Value]) -> Sequence[Value]:
    """In |0⟩⟨0| ⊗ C^{A_O B_I} ⊗ 𝟙, each label is in its usual place, so the other factors are in theirs."""
    unlabelled = [factor for factor in factors if not all(x.is_identity for w in factor.terms for x in w.bare)]
    labelled = [wire for factor in factors for wire in factor.wires]
    if not (unlabelled and labelled) or any(factor.wires for factor in unlabelled):
        return factors
    if len(unlabelled) == 1 and unlabelled[0].is_named and all(wire.part == "'" for wire in labelled):
        return [settled(context, factor) if factor is unlabelled[0] else factor for factor in factors]
    spans = [[w for w in f.wires if not (w.is_end and w.part in ("", "c", "t"))] for f in factors]
    counts = [len(own) if factor.wires else max(1, factor.width) for factor, own in zip(factors, spans, strict=True)]
    if sum(counts) < 4 or context.options.wires or context.options.names:
        return factors
    wires, placed, filled = list(stated_wires(context, sum(counts))) or usual_wires(sum(counts)), [], []
    for factor, own, count in zip(factors, spans, counts, strict=True):
        places, wires = wires[:count], wires[count:]
        if factor.wires and (set(own) != set(places)):
            return factors
        places = [part for wire in places for part in context.wiring.resolved(wire)]
        filled += [] if factor.wires else places
        placed.append((factor, places))
    context.note(f"By their places among the labelled ones, the other factors stand on {listed(filled)}. Label them.")
    return [factor if factor.wires else context.wiring.place(factor, places) for factor, places in placed]
