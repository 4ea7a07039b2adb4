"""The tensor factors that a form is made of."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from math import prod
from typing import TypeAlias

from ....core.layout import Layout
from .labels import part_latex, wire_latex

_SENT, _RECEIVED = "abcdfghklmn", "xyzuvrst"
_SPARE = "FETRGKLMNQVJD"


@dataclass(frozen=True, order=True)
class Wire:
    """A wire of the layout, a part of one, or an extra wire that is traced out. They sort as the matrix holds them."""

    index: int
    part: int
    size: int
    label: str
    variable: str = ""
    """The letter that runs over its values in a sum, if it has one."""

    @property
    def agent(self) -> int:
        return self.index // 2

    @property
    def is_output(self) -> bool:
        return self.index % 2 == 1

    def split(self, first_size: int) -> "Wires":
        sizes = (first_size, self.size // first_size)
        return tuple(
            replace(self, part=k, size=size, label=part_latex(self.label, k), variable="")
            for k, size in enumerate(sizes)
        )


Wires: TypeAlias = tuple[Wire, ...]


def sizes(wires: Iterable[Wire]) -> list[int]:
    return [wire.size for wire in wires]


def dimension(wires: Iterable[Wire]) -> int:
    return prod(sizes(wires))


def labels(wires: Iterable[Wire]) -> list[str]:
    return [wire.label for wire in wires]


def live_wires(layout: Layout, parameters: Collection[str] = ()) -> Wires:
    """Those of dimension above 1. Outputs run over a, b, c and inputs over x, y, z, unless a parameter is so called."""
    letters = [[letter for letter in pool if letter not in parameters] for pool in (_RECEIVED, _SENT)]
    wires = []
    for index, size in enumerate(layout.dims):
        if size > 1:
            unused = letters[index % 2] or letters[1 - index % 2]  # A side that runs out borrows from the other.
            wires.append(Wire(index, 0, size, wire_latex(layout, index), unused.pop(0) if unused else ""))
    return tuple(wires)


def traced_wire(layout: Layout, size: int) -> Wire:
    """One letter for each size. The first is for a wire as large as what the agents send."""
    initials = {name[0] for name in layout.names}
    spare = [letter for letter in _SPARE if letter not in initials] or ["Z"]
    usual = min((sent for sent in layout.dims[1::2] if sent > 1), default=2)
    return Wire(len(layout.dims), 0, size, spare[0 if size == usual else (size - 1) % len(spare)])
