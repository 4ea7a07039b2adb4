"""What a formula shows about its wires, and how factors are put on them.

A late factor may show what an early one needed, such as the dimension of |𝟙⟩⟩. So a formula is evaluated with fixed
``Facts`` while the evidence is gathered, and again until the evidence changes nothing.
"""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from math import prod
from string import ascii_lowercase
from typing import TypeVar

from .....core import limits
from .....core.errors import InputError, LimitError
from .....core.layout import prime_factors
from ..values.words import OPEN, OPERATOR, Letter, Shape, Site, Value, Word
from .labels import INPUT, NO_SIDE, OUTPUT, StatedDimension, Wire

T = TypeVar("T")
QUBIT = 2
_PASSES = 8
_Slot = list[tuple[Site, int]]
"""The sites that one factor covers, with their dimensions."""


@dataclass(frozen=True)
class Facts:
    dimensions: dict[Wire, int] = field(default_factory=dict)
    usual: int = QUBIT
    """The dimension of the other wires."""
    agents: frozenset[str] = frozenset()
    """The names that stand for an input and an output together."""
    parts: dict[Wire, tuple[Wire, ...]] = field(default_factory=dict)
    first_index: int = 0
    """1 if the basis is written |1⟩, |2⟩, …."""
    is_numbered: bool = False
    """Wires are called 1, 2, …, so that 𝟙_2 is not a size."""
    d_is_dimension: bool = False
    """The letter d is the usual dimension, and no parameter."""
    counted: frozenset[tuple[Wire, ...]] = frozenset()
    """Sets of wires whose joint basis is counted by one digit, so that |1⟩ on them is no identity vector."""


@dataclass
class Evidence:
    named: dict[Wire, None] = field(default_factory=dict)
    """In the order in which they were first named."""
    exact: dict[Wire, int] = field(default_factory=dict)
    """Dimensions that a factor of known size shows, such as a Pauli operator or a matrix."""
    least: dict[Wire, int] = field(default_factory=dict)
    """Dimensions that a ket needs at least."""
    bits: set[Wire] = field(default_factory=set)
    """Those on which |1⟩ stands."""
    ties: set[tuple[Wire, Wire]] = field(default_factory=set)
    """Pairs of the same dimension, such as those that |𝟙⟩⟩ joins."""
    agents: set[str] = field(default_factory=set)
    indices: set[int] = field(default_factory=set)
    """The numbers that stand in kets."""
    counted: set[tuple[Wire, ...]] = field(default_factory=set)
    d_is_dimension: bool = False
    d: int = 0
    """The value that the text or the user gives to d, if any."""

    @property
    def tied(self) -> set[Wire]:
        return {wire for tie in self.ties for wire in tie}

    def copy(self) -> "Evidence":
        return Evidence(**{key: copy(value) for key, value in vars(self).items()})


class Wiring:
    def __init__(self, stated: Iterable[StatedDimension] = ()) -> None:
        self.stated = {each.wire: each.size for each in stated if each.wire and each.holds}
        """What the text says. It counts for the wires that show no dimension of their own."""
        self.facts, self.evidence = Facts(dict(self.stated)), Evidence()
        self.pinned: dict[Wire, int] = {}
        """What the user's dims say."""
        self._begin_pass()

    def _begin_pass(self) -> None:
        self.misfit: InputError | None = None
        """The first factor that did not fit its wires. Raised only if this pass changes no fact."""
        self.assumed: dict[Wire, None] = {}
        """The wires whose dimension was needed, and not known."""
        self.removed: set[Wire] = set()
        """The wires that a trace or a link product took away."""

    def until_settled(self, evaluate: Callable[[], T]) -> T:
        """Evaluate again until the evidence changes nothing. An error counts only then."""
        for _ in range(_PASSES):
            self._begin_pass()
            try:
                result = evaluate()
            except LimitError:
                raise
            except InputError:
                if self.revise():
                    continue
                raise
            except RecursionError:
                raise LimitError("The formula is nested too deeply. Give its parts names.") from None
            if not self.revise():
                return result
        raise InputError("The dimensions of the wires cannot be inferred. Give --dims.")

    def report_misfit(self, message: str) -> None:
        self.misfit = self.misfit or InputError(message)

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
        first_index = 1 if self._counts_from_one() else 0
        if first_index != old.first_index:
            seen.least.clear()
        dimensions = self._dimensions()
        shown = seen.exact | seen.least | self.pinned
        usual = self._usual_dimension({w: size for w, size in dimensions.items() if w in shown or w not in self.stated})
        if usual != QUBIT and not (self.pinned or seen.d):
            # Beside qutrits, a wire that holds only |0⟩ and |1⟩ stays a qubit, as a control does.
            dimensions = dict.fromkeys(seen.bits - seen.tied, QUBIT) | dimensions
        with_sides = {wire.agent for wire in seen.named if wire.is_of_an_agent}
        self.facts = Facts(
            dimensions=dimensions,
            usual=seen.d if seen.d and seen.d_is_dimension else usual,
            agents=frozenset(seen.agents | with_sides),
            parts=self._parts(),
            first_index=first_index,
            is_numbered=any(wire.is_numbered for wire in seen.named),
            d_is_dimension=seen.d_is_dimension,
            counted=frozenset(seen.counted),
        )
        return self.facts != old

    def _counts_from_one(self) -> bool:
        """The kets hold just 1, …, n, and the dimensions that are given leave no room for |0⟩ as well."""
        seen, indices = self.evidence, self.evidence.indices
        if self.facts.first_index == 1 and 0 not in indices:
            return True
        runs_from_one = len(indices) > 1 and indices == set(range(1, len(indices) + 1))
        overflows = any(size > self.pinned.get(wire, size) for wire, size in seen.least.items())
        stated = [self.stated.get(wire, 0) for wire in seen.named if wire not in seen.exact]
        has_room = not seen.least and any(size > len(indices) for size in stated)
        return runs_from_one and (overflows or not (self.pinned or has_room))

    def _usual_dimension(self, dimensions: dict[Wire, int]) -> int:
        """The one that all agents' wires show. An even one may be several qubits, so only the user's dims give it."""
        sizes = {size for wire, size in dimensions.items() if wire.is_of_an_agent and size > 1}
        if len(sizes) != 1:
            return QUBIT
        size = sizes.pop()
        return size if self.pinned or size % 2 else QUBIT

    def _parts(self) -> dict[Wire, tuple[Wire, ...]]:
        """After a trace over one part, the name of the wire stands for the others."""
        named: dict[Wire, list[Wire]] = {}
        for wire in self.evidence.named:
            if wire.part.isalnum():
                named.setdefault(wire.whole, []).append(wire)
        found = {}
        for whole, parts in named.items():
            remaining = [part for part in parts if part not in self.removed]
            found[whole] = tuple(in_order(remaining or parts))
        return found

    def _dimensions(self) -> dict[Wire, int]:
        """Those that are given or shown, passed on along the ties."""
        seen = self.evidence
        # One large index alone, as in |2⟩, may as well be a slip.
        grown = {wire: size for wire, size in seen.least.items() if size > QUBIT and len(seen.indices) != 1}
        fixed = seen.exact | self.pinned
        both_ways = [pair for tie in sorted(seen.ties) for pair in (tie, tie[::-1])]
        found, is_changing = self.stated | grown | fixed, True
        while is_changing:
            is_changing = False
            for one, other in both_ways:
                if one in found and other not in fixed and found.get(other, 0) < found[one]:
                    found[other], is_changing = found[one], True
        return found

    def _observe(self, letters: Sequence[Letter], wires: Sequence[Wire]) -> None:
        """Gather what these factors show about the wires that they are put on."""
        if len(letters) == 1 and len(wires) > 1:
            self._observe_joint_factor(letters[0], wires)
            return
        per_wire, left_over = divmod(len(letters), len(wires))
        fits_the_known_sites = per_wire > 1 and len(letters) == len(self.sites(wires))
        if left_over or fits_the_known_sites:
            return
        # In (ZX)^A, the two factors are on the input and the output of an agent A.
        if per_wire == 2 and all(wire.side == NO_SIDE and wire.agent.isupper() for wire in wires):
            self.evidence.agents.update(wire.agent for wire in wires)
            return
        for k, wire in enumerate(wires):
            self._observe_wire(letters[k * per_wire : (k + 1) * per_wire], wire)

    def _observe_joint_factor(self, letter: Letter, wires: Sequence[Wire]) -> None:
        """A 9×9 matrix on two wires of unknown dimensions makes them qutrits."""
        if not letter.size or any(wire in self.facts.dimensions for wire in wires):
            return
        root = round(letter.size ** (1 / len(wires)))
        if root ** len(wires) == letter.size:
            for wire in wires:
                self.evidence.exact.setdefault(wire, root)

    def _observe_wire(self, letters: Sequence[Letter], wire: Wire) -> None:
        seen, first = self.evidence, letters[0]
        largest_index = max(first.a, first.b)
        if len(letters) > 1 or first.size:
            seen.exact.setdefault(wire, prod(letter.size or QUBIT for letter in letters))
        elif first.unit and largest_index >= self.dimension(wire):
            seen.least[wire] = max(seen.least.get(wire, 0), largest_index + 1)
        elif first.unit and largest_index == 1:
            seen.bits.add(wire)

    def sites(self, wires: Iterable[Wire]) -> list[tuple[Site, int]]:
        return [((wire, k), prime) for wire in wires for k, prime in enumerate(prime_factors(self.dimension(wire)))]

    def _slots(self, count: int, wires: Sequence[Wire]) -> list[_Slot]:
        """So many factors stand for the prime factors of these wires, the wires, the whole, or the agents."""
        per_wire = [self.sites([wire]) for wire in wires]
        sites = [site for slot in per_wire for site in slot]
        limits.SITES.check(len(sites))
        per_site = [[site] for site in sites]
        per_nontrivial_wire = [slot for slot in per_wire if slot]
        ways = [per_site, per_nontrivial_wire, per_wire, [sites]]
        if len(wires) % 2 == 0:
            ways.append([first + second for first, second in zip(per_wire[0::2], per_wire[1::2], strict=True)])
        for slots in ways:
            if len(slots) == count:
                return slots
        names = " ".join(map(str, wires[:12]))
        raise InputError(f"A term has {count} factors, but the wires {names} take {len(sites)}. Check --dims.")

    def _placed(self, letters: Sequence[Letter], wires: Sequence[Wire]) -> tuple[tuple[Site, Letter], ...]:
        pairs = zip(letters, self._slots(len(letters), wires), strict=True)
        return tuple(sorted(placed for letter, slot in pairs for placed in _spread(letter, slot)))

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


def _spread(letter: Letter, slot: _Slot) -> list[tuple[Site, Letter]]:
    """One factor as a letter on each site that it covers: |5⟩ on three qubits is |1⟩|0⟩|1⟩."""
    dims = [prime for _, prime in slot]
    size = prod(dims)
    if letter.size not in (0, size) or max(letter.a, letter.b) >= size:
        raise InputError(f"A factor does not fit its place, which has dimension {size}. Check --dims.")
    if letter.is_identity:
        return []
    if len(slot) > 1 and not letter.unit:
        raise InputError(f"On dimension {size}, write one U(a,b) for each prime factor.")

    def digit(index: int, place: int) -> int:
        return OPEN if index == OPEN else index // prod(dims[place + 1 :]) % dims[place]

    return [
        (site, Letter(letter.unit, digit(letter.a, place), digit(letter.b, place), prime))
        for place, (site, prime) in enumerate(slot)
    ]


def in_order(parts: Iterable[Wire]) -> list[Wire]:
    """Parts 1, 2, … or a, b, … in that order, others as they were first named, and primed ones last."""
    wires = list(parts)
    names = sorted((wire.part for wire in wires if wire.part.isalnum()), key=lambda name: (len(name), name))
    is_counted = "".join(names).isdecimal() or ascii_lowercase.startswith("".join(names))

    def rank(wire: Wire) -> tuple[int, str, int]:
        if wire.part not in names:
            return wire.offset, wire.part, 0
        return 0, "", names.index(wire.part) if is_counted else 0

    return sorted(wires, key=rank)
