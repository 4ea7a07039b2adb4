"""What a formula shows about its wires, and how factors are put on them.

A late factor may show what an early one needed, such as the dimension of |𝟙⟩⟩. So a formula is evaluated with fixed
``Facts`` while the evidence is gathered, and again until the evidence changes nothing.
"""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from math import prod
from string import ascii_lowercase

from .....core import limits
from .....core.errors import InputError
from .....core.layout import prime_factors
from ..values.words import OPEN, OPERATOR, Letter, Shape, Site, Value, Word
from .labels import INPUT, NO_SIDE, OUTPUT, Wire

QUBIT = 2


@dataclass(frozen=True)
class Facts:
    dimensions: dict[Wire, int] = field(default_factory=dict)
    usual: int = QUBIT
    """The dimension of the other wires."""
    agents: frozenset[str] = frozenset()
    """The names that stand for an input and an output together."""
    parts: dict[Wire, tuple[Wire, ...]] = field(default_factory=dict)
    first_index: int = 0
    is_numbered: bool = False
    """Wires are called 1, 2, …, so that 𝟙_2 is not a size."""
    d_is_dimension: bool = False
    counted: frozenset[tuple[Wire, ...]] = frozenset()
    """Sets of wires whose joint basis is counted by one digit, so that |1⟩ on them is no identity vector."""


@dataclass
class Evidence:
    named: dict[Wire, None] = field(default_factory=dict)
    exact: dict[Wire, int] = field(default_factory=dict)
    least: dict[Wire, int] = field(default_factory=dict)
    bits: set[Wire] = field(default_factory=set)
    """Those on which |1⟩ stands."""
    ties: set[tuple[Wire, Wire]] = field(default_factory=set)
    agents: set[str] = field(default_factory=set)
    indices: set[int] = field(default_factory=set)
    counted: set[tuple[Wire, ...]] = field(default_factory=set)
    d_is_dimension: bool = False
    d: int = 0

    def copy(self) -> "Evidence":
        return Evidence(**{key: copy(value) for key, value in vars(self).items()})


class Wiring:
    def __init__(self) -> None:
        self.facts, self.evidence = Facts(), Evidence()
        self.pinned: dict[Wire, int] = {}
        """What the user's dims say."""
        self.begin()

    def begin(self) -> None:
        self.misfit: InputError | None = None
        """It counts only if the facts stand."""
        self.assumed: dict[Wire, None] = {}
        self.removed: set[Wire] = set()

    def dimension(self, wire: Wire) -> int:
        return self.facts.dimensions.get(wire, self.facts.usual)

    def needed(self, wire: Wire) -> int:
        """The dimension, where the value depends on it."""
        if wire not in self.facts.dimensions:
            self.assumed[wire] = None
        return self.dimension(wire)

    def resolved(self, wire: Wire) -> list[Wire]:
        """An agent stands for its two wires, and a wire for its parts."""
        wires = [wire]
        if wire.side == NO_SIDE and wire.agent in self.facts.agents:
            wires = [Wire(wire.agent, INPUT), Wire(wire.agent, OUTPUT)]
        elif wire.side == NO_SIDE and wire.agent in ("P", "F"):
            wires = [Wire(wire.agent, OUTPUT if wire.agent == "P" else INPUT)]
        wires = [part for each in wires for part in self.facts.parts.get(each, [each])]
        self.evidence.named.update(dict.fromkeys(wires))
        return wires

    def revise(self) -> bool:
        """Draw the conclusions from the evidence. True if they are new."""
        seen, old = self.evidence, self.facts
        overflows = not self.pinned or any(size > self.pinned.get(wire, size) for wire, size in seen.least.items())
        from_one = len(seen.indices) > 1 and seen.indices == set(range(1, len(seen.indices) + 1)) and overflows
        first_index = int(from_one or (old.first_index == 1 and 0 not in seen.indices))
        if first_index != old.first_index:
            seen.least.clear()
        parts: dict[Wire, tuple[Wire, ...]] = {}
        for wire in seen.named:
            if wire.part.isalnum():
                parts[wire.whole] = (*parts.get(wire.whole, ()), wire)
        # After a trace over one part, the name of the wire stands for the others.
        parts = {whole: tuple(p for p in each if p not in self.removed) or each for whole, each in parts.items()}
        dimensions = self._dimensions()
        own = {size for wire, size in dimensions.items() if wire.side != NO_SIDE and not wire.is_end and size > 1}
        usual = own.pop() if len(own) == 1 and (self.pinned or min(own) % 2) else QUBIT
        if usual != QUBIT and not (self.pinned or seen.d):
            dimensions = dict.fromkeys(seen.bits - {wire for tie in seen.ties for wire in tie}, QUBIT) | dimensions
        self.facts = Facts(
            dimensions,
            seen.d if seen.d and seen.d_is_dimension else usual,
            frozenset(seen.agents | {w.agent for w in seen.named if w.side != NO_SIDE and not w.is_end}),
            {whole: tuple(in_order(each)) for whole, each in parts.items()},
            first_index,
            any(wire.agent.isdigit() for wire in seen.named),
            seen.d_is_dimension,
            frozenset(seen.counted),
        )
        return self.facts != old

    def _dimensions(self) -> dict[Wire, int]:
        seen = self.evidence
        # One large index alone, as in |2⟩, may as well be a slip.
        grown = {wire: size for wire, size in seen.least.items() if size > QUBIT and len(seen.indices) != 1}
        fixed = seen.exact | self.pinned
        found, is_changing = grown | fixed, True
        while is_changing:
            is_changing = False
            for one, other in [pair for tie in sorted(seen.ties) for pair in (tie, tie[::-1])]:
                if one in found and other not in fixed and found.get(other, 0) < found[one]:
                    found[other], is_changing = found[one], True
        return found

    def _observe(self, letters: Sequence[Letter], wires: Sequence[Wire]) -> None:
        seen, each = self.evidence, len(letters) // len(wires)
        if len(letters) == 1 < len(wires) and letters[0].size:
            root = round(letters[0].size ** (1 / len(wires)))
            if root ** len(wires) == letters[0].size and not any(wire in self.facts.dimensions for wire in wires):
                seen.exact.update({wire: root for wire in wires if wire not in seen.exact})
        if len(letters) % len(wires) or (each > 1 and len(letters) == len(self.sites(wires))):
            return
        if each == 2 and all(wire.side == NO_SIDE and wire.agent.isupper() for wire in wires):
            seen.agents.update(wire.agent for wire in wires)
            return
        for k, wire in enumerate(wires):
            own = letters[k * each : (k + 1) * each]
            if each > 1 or own[0].size:
                seen.exact.setdefault(wire, prod(letter.size or QUBIT for letter in own))
            elif own[0].unit and max(own[0].a, own[0].b) >= self.dimension(wire):
                seen.least[wire] = max(seen.least.get(wire, 0), own[0].a + 1, own[0].b + 1)
            elif own[0].unit and max(own[0].a, own[0].b) == 1:
                seen.bits.add(wire)

    def sites(self, wires: Iterable[Wire]) -> list[tuple[Site, int]]:
        return [((wire, k), prime) for wire in wires for k, prime in enumerate(prime_factors(self.dimension(wire)))]

    def _placed(self, letters: Sequence[Letter], wires: Sequence[Wire]) -> tuple[tuple[Site, Letter], ...]:
        """The letters stand for the prime factors of these wires, the wires, the agents, or the whole."""
        per_wire = [self.sites([wire]) for wire in wires]
        sites = [site for group in per_wire for site in group]
        limits.SITES.check(len(sites))
        per_agent = [first + second for first, second in zip(per_wire[0::2], per_wire[1::2], strict=False)]
        ways = [[[site] for site in sites], list(filter(None, per_wire)), per_wire, [sites]]
        slots = next((way for way in [*ways, *[per_agent] * (len(wires) % 2 == 0)] if len(way) == len(letters)), None)
        if slots is None:
            names = " ".join(map(str, wires[:12]))
            raise InputError(
                f"A term has {len(letters)} factors, but the wires {names} take {len(sites)}. Check --dims."
            )
        placed = []
        for letter, slot in zip(letters, slots, strict=True):
            dims = [prime for _, prime in slot]
            size = prod(dims)
            if letter.size not in (0, size) or max(letter.a, letter.b) >= size:
                raise InputError(f"A factor does not fit its place, which has dimension {size}. Check --dims.")
            if len(slot) > 1 and not (letter.unit or letter.is_identity):
                raise InputError(f"On dimension {size}, write one U(a,b) for each prime factor.")
            for k, (site, prime) in enumerate(() if letter.is_identity else slot):
                a, b = (index if index == OPEN else index // prod(dims[k + 1 :]) % prime for index in letter[1:3])
                placed.append((site, Letter(letter.unit, a, b, prime)))
        return tuple(sorted(placed))

    def place(self, value: Value, wires: Sequence[Wire], observe: bool = True) -> Value:
        """Put the factors without a label on these wires."""
        if len(set(wires)) != len(wires):
            raise InputError("A wire is named twice.")
        shape: Shape = value.shape if value.width else OPERATOR
        pairs = []
        for word, coefficient in value.terms.items():
            if len({letter.shape for letter in word.bare}) > 1:
                raise InputError("Kets, bras and operators under one label must each have their own.")
            if not word.has_bare_factors:
                pairs.append((word._replace(bare=()), coefficient))
                continue
            if observe:
                self._observe(word.bare, wires)
            try:
                pairs.append((Word(word.monomial, (), self._placed(word.bare, wires)), coefficient))
            except InputError as error:
                self.misfit = self.misfit or error
        return Value.of(pairs, dict.fromkeys(wires, shape) | dict(value.wires))


def in_order(parts: Iterable[Wire]) -> list[Wire]:
    """Parts 1, 2, … or a, b, … in that order, others as they were first named, and primed ones last."""
    wires = list(parts)
    names = sorted((wire.part for wire in wires if wire.part.isalnum()), key=lambda name: (len(name), name))
    is_counted = "".join(names).isdecimal() or ascii_lowercase.startswith("".join(names))

    def rank(wire: Wire) -> tuple[str, int]:
        return (wire.part, 0) if wire.part not in names else ("", names.index(wire.part) * is_counted)

    return sorted(wires, key=rank)
