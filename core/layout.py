"""Agents, their wires and total orders."""

import operator
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod
from string import ascii_uppercase
from typing import TypeAlias

from . import limits
from .errors import InputError, unknown
from .options import listed, natural, one_of, wrong_kind

Order: TypeAlias = tuple[int, ...]
"""Agent indices, earliest first."""

OrderLike: TypeAlias = str | Sequence[str | int] | None

GROUPS = ("global", "same-party", "tied", "same-time")


def input_of(agent: int) -> int:
    return 2 * agent


def output_of(agent: int) -> int:
    return 2 * agent + 1


def wires_of(agents: Iterable[int]) -> tuple[int, ...]:
    return tuple(wire for agent in agents for wire in (input_of(agent), output_of(agent)))


def inverse_permutation(permutation: Sequence[int]) -> tuple[int, ...]:
    return tuple(sorted(range(len(permutation)), key=permutation.__getitem__))


def default_names(count: int) -> tuple[str, ...]:
    """A, B, …, Z, then Aa, Ab, …"""
    letters = ascii_uppercase
    return tuple(letters[k] if k < 26 else letters[k // 26 - 1] + letters[k % 26].lower() for k in range(count))


def prime_factors(dimension: int) -> tuple[int, ...]:
    factors, prime = [], 2
    while dimension > 1:
        if dimension % prime:
            prime += 1
            limits.PRIME_FACTOR.check(prime)
        else:
            factors.append(prime)
            dimension //= prime
    return tuple(factors)


@dataclass(frozen=True, init=False)
class Layout:
    """Who owns which tensor factor: ``dims`` is (input, output) per agent, leftmost most significant.

    >>> layout = Layout([1, 2, 3, 1], names=["P", "F"])
    >>> layout.dimension, layout.output_dimension, layout.order("F,P")
    (6, 2, (1, 0))
    """

    dims: tuple[int, ...]
    names: tuple[str, ...]

    def __init__(self, dims: Iterable[int], names: Iterable[str] | None = None) -> None:
        object.__setattr__(self, "dims", _checked_dims(dims))
        chosen = default_names(self.agents) if names is None else _checked_names(names, self.agents)
        object.__setattr__(self, "names", chosen)

    @classmethod
    def qubits(cls, agents: int) -> "Layout":
        """One qubit on each wire."""
        limits.AGENTS.check(agents)
        return cls((2,) * (2 * agents))

    @property
    def agents(self) -> int:
        return len(self.dims) // 2

    @property
    def wires(self) -> range:
        return range(len(self.dims))

    @property
    def inputs(self) -> range:
        return self.wires[0::2]

    @property
    def outputs(self) -> range:
        return self.wires[1::2]

    @property
    def dimension(self) -> int:
        return prod(self.dims)

    @property
    def input_dimension(self) -> int:
        return prod(self.dims[0::2])

    @property
    def output_dimension(self) -> int:
        return prod(self.dims[1::2])

    @cached_property
    def sites(self) -> tuple[int, ...]:
        """The prime factors of each wire in turn: a wire of dimension 4 is two qubits."""
        return tuple(prime for dimension in self.dims for prime in prime_factors(dimension))

    @cached_property
    def site_wires(self) -> tuple[int, ...]:
        return tuple(wire for wire in self.wires for _ in prime_factors(self.dims[wire]))

    @property
    def all_qubits(self) -> bool:
        return all(dimension & (dimension - 1) == 0 for dimension in self.dims)

    def sites_of(self, wires: Iterable[int]) -> tuple[int, ...]:
        return tuple(site for wire in wires for site, owner in enumerate(self.site_wires) if owner == wire)

    def wire_name(self, wire: int) -> str:
        return f"{self.names[wire // 2]}_{'IO'[wire % 2]}"

    def checked_wires(self, wires: Iterable[int]) -> tuple[int, ...]:
        chosen = tuple(natural("wires[k]", wire) for wire in listed("wires", wires))
        if len(set(chosen)) != len(chosen) or any(wire not in self.wires for wire in chosen):
            raise InputError(f"Wires must be distinct numbers from 0 to {len(self.dims) - 1}; got {chosen}.")
        return chosen

    def agent(self, name: str | int) -> int:
        if not isinstance(name, Hashable):
            raise wrong_kind("agent", name, "a name or an index")
        if name in self.names:
            return self.names.index(name)
        if isinstance(name, str) or name not in range(self.agents):
            raise unknown("agent", str(name), self.names)
        return int(name)

    def order(self, agents: OrderLike = None) -> Order:
        """A total order from names or indices, as in ``"B,A"``; by default the order as written."""
        if agents is None:
            return tuple(range(self.agents))
        if isinstance(agents, str):
            agents = [name for name in re.split(r"[\s,<≺]+", agents) if name]
        order = tuple(self.agent(name) for name in listed("order", agents))
        if sorted(order) != list(range(self.agents)):
            given = ", ".join(self.names[agent] for agent in order) or "nothing"
            raise InputError(f"An order names each of {', '.join(self.names)} once; got {given}.")
        return order

    def spell(self, order: Order) -> str:
        return " ≺ ".join(self.names[agent] for agent in order)

    def last_output(self, order: OrderLike = None) -> int:
        """b, the output dimension of the last agent."""
        return self.dims[output_of(self.order(order)[-1])]

    def reordered(self, order: OrderLike) -> "Layout":
        agents = self.order(order)
        return Layout((self.dims[wire] for wire in wires_of(agents)), (self.names[k] for k in agents))

    def permuted(self, wires: Iterable[int]) -> "Layout":
        """The layout whose wire k has the dimension of the old wire ``wires[k]``."""
        chosen = self.checked_wires(wires)
        if len(chosen) != len(self.dims):
            raise InputError(f"A permutation lists all {len(self.dims)} wires; got {len(chosen)}.")
        return Layout((self.dims[wire] for wire in chosen), self.names)

    def without(self, wires: Iterable[int]) -> "Layout":
        """Traced wires keep their place, with dimension 1."""
        gone = self.checked_wires(wires)
        return Layout((1 if wire in gone else self.dims[wire] for wire in self.wires), self.names)

    def grouped(self, groups: Sequence[Sequence[str | int]]) -> "Layout":
        """One new agent per group, holding the inputs and outputs of its members."""
        members = self._members(groups)
        dims = [prod(self.dims[side(k)] for k in group) for group in members for side in (input_of, output_of)]
        names = ["".join(self.names[k] for k in group) for group in members]
        return Layout(dims, names if len(set(names)) == len(names) else None)

    def grouped_wires(self, groups: Sequence[Sequence[str | int]]) -> tuple[int, ...]:
        """The old wires, in the sequence in which the grouped layout holds them."""
        return tuple(side(k) for group in self._members(groups) for side in (input_of, output_of) for k in group)

    def blocks(self, group: str) -> list[tuple[int, ...]]:
        """The sets of wires that a unitary of this kind may mix."""
        if one_of("group of unitaries", group, GROUPS) == "global":
            return [tuple(self.wires)]
        if group == "same-time":
            return [tuple(self.inputs), tuple(self.outputs)]
        if group == "tied" and len({self.dims[wire : wire + 2] for wire in self.inputs}) > 1:
            raise InputError(f"A tied unitary u ⊗ u needs agents of equal dimensions; got dims {self.dims}.")
        return [wires_of([agent]) for agent in range(self.agents)]

    def _members(self, groups: Sequence[Sequence[str | int]]) -> list[list[int]]:
        if not all(groups):
            raise InputError("A group needs at least one agent.")
        self.order([name for group in groups for name in group])
        return [[self.agent(name) for name in group] for group in groups]


def _checked_dims(dims: Iterable[int]) -> tuple[int, ...]:
    try:
        given = list(dims)
        checked = tuple(operator.index(dimension) for dimension in given)
    except TypeError:
        raise InputError(f"Dimensions must be whole numbers, as in 2,2,2,2; got {dims!r}.") from None
    if not checked or len(checked) % 2:
        raise InputError(
            f"dims needs an input and an output for each agent, but has {len(checked)} entries. "
            "Write 1 for a missing wire."
        )
    if min(checked) < 1 or any(isinstance(dimension, bool) for dimension in given):
        raise InputError(f"Dimensions must be at least 1; got {given}.")
    limits.AGENTS.check(len(checked) // 2)
    limits.SITES.check(sum(dimension.bit_length() - 1 for dimension in checked))
    return checked


def _checked_names(names: Iterable[str], agents: int) -> tuple[str, ...]:
    checked = tuple(names)
    for name in checked:
        if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*", name):
            raise InputError(f"An agent's name is a letter followed by letters or digits; got {name!r}.")
    if len(set(checked)) != len(checked) or len(checked) != agents:
        raise InputError(f"{agents} agents need {agents} distinct names; got {', '.join(checked)}.")
    return checked
