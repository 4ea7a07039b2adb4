"""The dims that a source states: beside its array, or as an object's tensor factors."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import prod
from typing import NamedTuple

import numpy as np

from .....core.errors import InputError
from .....core.layout import default_names
from ...options import Options
from ...wires import implied_layout, wires_named
from ..contents import Array, Cells, Content, Group, Shape, Words
from .variables import PERHAPS_DIMS, describe


class Choice(NamedTuple):
    """Options with the dims, names and wires that a source states, and a note if there was a choice to make."""

    options: Options
    note: str = ""


def spelled(dims: Sequence[int]) -> str:
    return ",".join(map(str, dims))


def _rows_of_numbers(content: Content) -> list[list[str]]:
    if isinstance(content, Words):
        return [re.split(r"[,\sx×]+", content.text.strip("()[]{} "))]
    if isinstance(content, Cells):
        return [[x for row in _rows_of_numbers(item) for x in row] for item in content.listed]
    if isinstance(content, Array) and len(content.shape) <= 2 and prod(content.shape) <= 2048:
        return [list(map(str, row)) for row in np.atleast_2d(content.values()).tolist()]
    raise InputError("The stored dims are not a list of numbers. Give --dims, as in 2,2,2,2.")


def _is_dimension(text: str) -> bool:
    try:
        return float(text) >= 1 and float(text).is_integer()
    except ValueError:
        return False


def stored_dims(content: Content, size: int | None) -> Shape:
    """A list; an input and an output in each row; or, as QuTiP has it, the rows' factors and the columns'."""
    rows = [row for row in _rows_of_numbers(content) if any(row)]
    if not all(_is_dimension(x) for row in rows for x in row):
        shown = ",".join(x for row in rows for x in row)[:60]
        raise InputError(f"The stored dims, {shown}, are not whole numbers from 1. Give --dims, as in 2,2,2,2.")
    numbers = [[float(x) for x in row] for row in rows]
    if len(numbers) == 2 and numbers[0] == numbers[1] and prod(numbers[0]) == size:
        numbers = numbers[:1]
    if len(numbers) > 1 and {len(row) for row in numbers} not in ({1}, {2}):
        raise InputError("The stored dims are neither a list nor an input and an output for each agent. Give --dims.")
    return tuple(int(x) for row in numbers for x in row)


def _names(content: Content | None) -> tuple[str, ...] | None:
    """From one text, or from cells of text. ``None`` for anything else."""
    items = content.listed if isinstance(content, Cells) else [content]
    if not all(isinstance(item, Words) for item in items):
        return None
    text = ",".join(item.text for item in items if isinstance(item, Words))
    return tuple(filter(None, re.split(r"[,\s]+", text)))


def _on_wires(factors: Shape, options: Options) -> Options | None:
    """The dims for which the data's factors are the wires of ``options``; ``None`` if their numbers differ."""
    labels = options.stored_labels or []
    layout = implied_layout(labels, None, options.names)
    assert layout is not None
    wires = wires_named(labels, layout)
    if len(wires) != len(factors):
        factors = tuple(factor for factor in factors if factor > 1)
    if len(wires) != len(factors):
        return None
    by_wire = dict(zip(wires, factors, strict=True))
    return replace(options, dims=tuple(by_wire.get(wire, 1) for wire in layout.wires), names=layout.names)


def with_factors(factors: Shape, options: Options) -> Choice:
    """An object's factors are in the order of its data. One factor alone says nothing about the wires."""
    if options.dims is not None or len(factors) < 2:
        return Choice(options)
    if options.wires is not None:
        if (placed := _on_wires(factors, options)) is None:
            raise InputError(
                f"The factors {spelled(factors)} are not as many as the wires that are named. Give --dims."
            )
        return Choice(placed)
    if len(factors) % 2 == 0:
        return Choice(options.with_defaults(factors))
    note = f"Of the factors {spelled(factors)} the last is read as an agent with no output. --dims says otherwise."
    return Choice(options.with_defaults((*factors, 1)), note)


def stated(groups: Sequence[Group], *names: str) -> Content | None:
    members = ((key, member) for group in groups for key, member in group.members.items())
    return next((member for key, member in members if key.lower() in names), None)


def _dims_beside(groups: Sequence[Group], size: int | None) -> Shape:
    if (own := stated(groups, "dims")) is not None:
        return stored_dims(own, size)
    other = stated(groups, *PERHAPS_DIMS)
    try:
        dims = () if other is None else stored_dims(other, size)
    except InputError:
        return ()
    return dims if len(dims) > 2 and prod(dims) == size else ()


def _both_orders(dims: Shape, options: Options, own_wires: bool) -> Iterator[Choice]:
    """Stored dims may follow the data's wires, or the agents. If the source names its own wires, the agents lead."""
    by_agents = options.with_defaults(dims) if len(dims) % 2 == 0 else None
    by_data = _on_wires(dims, options)
    if by_agents is None or by_data is None or by_agents.dims == by_data.dims:
        yield Choice(by_agents) if by_agents else with_factors(dims, options)
        return
    readings = [(by_data, "the data's wires", by_agents), (by_agents, "the agents", by_data)]
    for chosen, how, other in readings[::-1] if own_wires else readings:
        instead = f"--dims {spelled(other.dims or ())} is the other reading"
        yield Choice(chosen, f"The stored dims {spelled(dims)} are read in the order of {how}; {instead}.")


def stored_wires(groups: Sequence[Group]) -> tuple[str, ...] | None:
    """The order of the wires changes the operator, so a stored order that cannot be read is an error."""
    content = stated(groups, "wires")
    if content is None or (isinstance(content, Array) and not prod(content.shape)):
        return None
    if (wires := _names(content)) is None:
        raise InputError(
            f"The stored wires ({describe(content)}) are not plain text, and cannot be read. Give their order as in "
            "--wires A_I,A_O,B_I,B_O, or store it as such text (in MATLAB a char array, in 'single quotes')."
        )
    return wires or None


def _agents(options: Options, dims: Shape, size: int | None) -> int:
    if options.dims or dims:
        return (len(options.dims or dims) + 1) // 2
    return (size or 0).bit_length() // 2  # With a qubit on each wire.


def _with_stored_names(groups: Sequence[Group], options: Options, agents: int, with_dims: bool) -> Choice:
    """Stored names are used beside stored dims, or if they are the default names in some order, such as B, A."""
    if (content := stated(groups, "names")) is None:
        return Choice(options)
    names, usual = _names(content), default_names(agents)
    if options.names is not None:
        return Choice(options, "" if names == options.names else "--names replaces the stored names.")
    if not names:
        return Choice(options, f"The stored names ({describe(content)}) cannot be read, and are not used. See --names.")
    if len(names) == agents and (with_dims or set(names) == set(usual)):
        return Choice(replace(options, names=names))
    return Choice(options, f"The stored names {','.join(names)[:60]} are not used. See --names.")


def _on_unused_dims(groups: Sequence[Group], size: int | None, given: Shape | None) -> str:
    """The note on stored dims that lose to those ``given`` by the user, or that do not fit."""
    content = stated(groups, "dims", *PERHAPS_DIMS)
    if content is None:
        return ""
    try:
        dims = stored_dims(content, size)
    except InputError:
        return "The stored dims cannot be read, and are not used."
    if given is None:
        return f"The stored dims {spelled(dims)} are not those of the wires, and are not used. See --dims."
    return "" if dims == given else f"--dims replaces the stored dims {spelled(dims)}."


def with_stated(groups: Sequence[Group], size: int | None, options: Options) -> list[Choice]:
    """What is stored beside an array counts where the user gave nothing. The likelier reading comes first."""
    notes, has_own_wires = [], options.wires is None
    if has_own_wires:
        options = replace(options, wires=stored_wires(groups))
    elif (wires := stated(groups, "wires")) is not None and _names(wires) != options.wires:
        notes.append("--wires replaces the stored wires.")
    dims = _dims_beside(groups, size) if options.dims is None else ()
    options, on_names = _with_stored_names(groups, options, _agents(options, dims, size), with_dims=bool(dims))
    notes.append(on_names)
    if not dims:
        choices = [Choice(options, _on_unused_dims(groups, size, options.dims))]
    elif options.wires is None:
        choices = [with_factors(dims, options)]
    else:
        choices = _both_orders(dims, options, has_own_wires)
    return [Choice(own, " ".join(filter(None, [note, *notes]))) for own, note in choices]
