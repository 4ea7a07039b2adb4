"""The layout where no dims are given: which of the wires that a formula leaves out are there all the same."""

from collections.abc import Iterator, Sequence
from math import prod

from .....core.layout import Layout, default_names
from .....symbolic import Number
from ...options import Options
from ..names.scope import UNDECLARED, Setting
from ..notes import TraceNeedsAbsentWires, listed
from .dimension_inference import Wiring
from .labels import INPUT, NO_SIDE, OUTPUT, Wire
from .owners import Owners, wire_at

_ALPHABET = default_names(26)
_MOST_AGENTS_WITH_GAPS = 3
"""Beside A and C, an agent B is supposed. Beside A and T, the letters between are not, unless the trace asks for it."""


def _in_time_order(owned: set[Wire]) -> list[str]:
    """The global past, then the agents by their names, then the global future."""

    def rank(name: str) -> tuple[bool, bool, int, str]:
        sides = {wire.side for wire in owned if wire.agent == name}
        follows_agent_o = Wire("O", INPUT) in owned
        is_global_past = name in ("P", "Pc", "Pt") and sides == {OUTPUT} and not follows_agent_o
        is_global_future = name in ("F", "Fc", "Ft") and sides == {INPUT}
        return not is_global_past, is_global_future, len(name), name

    return sorted({wire.agent for wire in owned}, key=rank)


def _one_sided(owners: Owners, agents: list[str]) -> set[str]:
    """The agents who have one wire only: the ends, and the owners of unmarked or numbered wires."""
    found = {owner.agent for wire, owner in owners.items() if owner.side == NO_SIDE or wire.is_end or wire.is_numbered}
    if "E" in agents:
        return found - {"F"}  # F is then the sixth agent, and not the future.
    return found | {name for name in agents[:1] + agents[-1:] if name in ("P", "F")}


class InferredLayout:
    """A wire that the formula leaves out is there, with the identity on it.

    It is absent only if the text does not declare it, and only its absence gives the trace D_O.
    """

    def __init__(
        self,
        wiring: Wiring,
        owners: Owners,
        options: Options,
        trace: Number | None = None,
        setting: Setting = UNDECLARED,
    ) -> None:
        """``trace`` is over the named wires alone."""
        self._wiring, self._trace = wiring, trace
        self._sizes: dict[Wire, int] = {}
        for wire, owner in owners.items():
            owned = Wire(owner.agent, INPUT) if owner.side == NO_SIDE else owner
            self._sizes[owned] = self._sizes.get(owned, 1) * wiring.dimension(wire)
        has_sides = all(wire.side != NO_SIDE for wire in owners) and not wiring.removed
        stated = {wire.whole for wire in setting.wires if wire.is_of_an_agent and has_sides}
        self._declared = (stated | setting.known_wires) - wiring.removed
        self._is_complete = setting.has_no_other_wires
        agents = list(options.names or _in_time_order({*owners.values(), *stated}))
        self._one_sided = _one_sided(owners, agents)
        self._named_in_parts = {owner.agent for wire, owner in owners.items() if wire.part.isalnum()}

        self._full = self._layout(agents, adds_wires=True)
        candidates, default = [self._full], self._full
        may_have_gaps = set(agents) <= set(_ALPHABET) and not (options.names or self._one_sided or wiring.removed)
        if may_have_gaps and not self._is_complete:
            without_gaps = self._layout(_ALPHABET[: _ALPHABET.index(agents[-1]) + 1], adds_wires=True)
            candidates.append(without_gaps)
            if without_gaps.agents <= _MOST_AGENTS_WITH_GAPS:
                default = without_gaps
        candidates.append(self._layout(agents, adds_wires=False))
        self.layout = next(filter(self._has_the_right_trace, candidates), default)

    def _layout(self, agents: Sequence[str], adds_wires: bool) -> Layout:
        def size(wire: Wire) -> int:
            if wire in self._sizes:
                return self._sizes[wire]
            if wire in self._wiring.stated and not (self._is_complete or wire in self._wiring.removed):
                return self._wiring.stated[wire]
            is_there = (adds_wires or wire in self._declared) and self._may_be_there(wire)
            return self._wiring.facts.usual if is_there else 1

        return Layout([size(Wire(name, side)) for name in agents for side in (INPUT, OUTPUT)], agents)

    def _may_be_there(self, wire: Wire) -> bool:
        """For a wire that the formula does not name."""
        partner, usual = Wire(wire.agent, 1 - wire.side), self._wiring.facts.usual
        if wire.agent in self._one_sided:
            # If only --names mentions the global past or future, it still has its one wire.
            return wire.is_end and partner not in self._sizes
        was_traced_out = wire in self._wiring.removed
        partner_has_another_size = self._sizes.get(partner, usual) != usual
        only_receives_parts = wire.side == OUTPUT and wire.agent in self._named_in_parts
        return not (self._is_complete or was_traced_out or partner_has_another_size or only_receives_parts)

    def _trace_on(self, layout: Layout) -> Number:
        assert self._trace is not None
        return self._trace * (layout.dimension // prod(self._sizes.values()))

    def _has_the_right_trace(self, layout: Layout) -> bool:
        return self._trace is not None and self._trace_on(layout) == layout.output_dimension

    def notes(self) -> Iterator[str]:
        layout, full = self.layout, self._full
        unnamed = [index for index in layout.wires if wire_at(layout, index) not in self._sizes]
        for size in sorted({layout.dims[index] for index in unnamed} - {1}):
            added = [layout.wire_name(index) for index in unnamed if layout.dims[index] == size]
            yield f"Not named, and taken as the identity in dimension {size}: {listed(added)}. See --dims."
        traced_out = set(map(str, self._wiring.removed))
        expected = [index for index in unnamed if wire_at(layout, index).agent not in self._one_sided]
        trivial = [layout.wire_name(index) for index in expected if layout.dims[index] == 1]
        if absent := [name for name in trivial if name not in traced_out]:
            yield f"Not named, and taken to be absent: {listed(absent)}. See --dims."
        if layout.dimension < full.dimension:
            dropped = listed(full.wire_name(index) for index in full.wires if full.dims[index] > layout.dims[index])
            yield TraceNeedsAbsentWires(
                f"The trace is right only without {dropped}. With the identity on them it is {self._trace_on(full)}, "
                f"not D_O = {full.output_dimension}, and the operator is no process: "
                f"see --dims {','.join(map(str, full.dims))}."
            )
