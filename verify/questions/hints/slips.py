"""The usual slips in handing over a process: its dims, the order of its wires, a transpose and its normalisation."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, permutations
from math import isqrt, prod
from typing import TypeAlias

import numpy as np

from ....core.layout import Layout, inverse_permutation
from ....core.verdicts import Answer
from ....numeric.linear_algebra import maps
from ....symbolic.causality.allowed_terms import is_allowed
from ...process import Process, backend_of
from ...reading.conventions import normalizing_factor, transposed_on

_SEARCHED = 256
"""Up to this dimension, rarer slips are tried too."""
_Digits: TypeAlias = frozenset[tuple[int, int]]
"""Digits of the data's index, each as its place and its base. They alone decide the spectrum after a transpose."""


@dataclass(frozen=True)
class Repair:
    """A reading under which the data is a process."""

    layout: Layout
    stored: tuple[int, ...]
    """The wires, in the order of the data."""
    transposed: tuple[int, ...] = ()
    factor: str | None = None


def _storage_orders(layout: Layout) -> Iterator[tuple[int, ...]]:
    wires, inputs, outputs = tuple(layout.wires), tuple(layout.inputs), tuple(layout.outputs)
    yield from (wires, inputs + outputs, outputs + inputs, tuple(wire ^ 1 for wire in wires), wires[::-1])
    if layout.agents > 2 and layout.dims[0] == layout.dims[-1] == 1:
        past, slots, future = wires[:2], wires[2:-2], wires[-2:]
        for middle in (slots, slots[0::2] + slots[1::2], tuple(wire ^ 1 for wire in slots)):
            yield from (past + middle + future, past + future + middle, middle + past + future)
    if layout.agents == 2 and layout.dimension <= 81:
        yield from permutations(wires)


def _as_read(data: Process, layout: Layout, stored: tuple[int, ...]) -> Process:
    """If the data held the wires of this layout in this order."""
    read, back = layout.permuted(stored), inverse_permutation(stored)
    return Process(backend_of(data).permuted(read, back, layout))


def in_stored_order(process: Process, stored: tuple[int, ...]) -> Process:
    """The operator as its file had it, before ``--wires`` was applied."""
    return _as_read(process, process.layout.permuted(stored), inverse_permutation(stored))


def _has_valid_support(process: Process) -> bool:
    if process.exact:
        return all(map(is_allowed, process.operator.patterns()))
    return backend_of(process).measured.forbidden.answer is Answer.YES


def _is_positive(process: Process) -> bool:
    return backend_of(process).positivity.answer is Answer.YES


def _may_be_positive(process: Process, wires: tuple[int, ...]) -> bool:
    """After a transpose on these wires. Cholesky stops at a negative pivot, and spares nearly every spectrum."""
    backend, dims = backend_of(process), process.layout.dims
    with np.errstate(all="ignore"):
        if not np.abs(backend.array).max() < 1e100:
            return True
    measured = backend.measured
    allowed = measured.accuracy.transposed(dims, wires).eigenvalue.ceiling + 1e-9 * measured.norm
    matrix = maps.partial_transpose(measured.hermitian, dims, wires)
    try:
        np.linalg.cholesky(matrix + allowed * np.eye(len(matrix)))
    except np.linalg.LinAlgError:
        return False
    return True


def _digits_of(wires: tuple[int, ...], layout: Layout, stored: tuple[int, ...]) -> _Digits:
    places = {wire: prod(layout.dims[earlier] for earlier in stored[: stored.index(wire)]) for wire in wires}
    return frozenset((place, layout.dims[wire]) for wire, place in places.items())


def _transposes(layout: Layout) -> list[tuple[int, ...]]:
    """A set of wires and its complement do the same, so only one of them is tried."""
    live = [wire for wire in layout.wires if layout.dims[wire] > 1]
    outputs = tuple(wire for wire in live if wire in layout.outputs)
    if layout.dimension > _SEARCHED:
        return [outputs]
    agents = [tuple(wire for wire in live if wire // 2 == agent) for agent in range(layout.agents)]
    return [wires for wires in dict.fromkeys([outputs, *agents, *combinations(live, 1)]) if 0 < len(wires) < len(live)]


def _factor(process: Process) -> str | None:
    factor = normalizing_factor(process)
    if isinstance(factor, float):
        return None if backend_of(process).measured.trace.answer is Answer.YES else f"{factor:.6g}"
    return None if factor == 1 else repr(factor)


def other_layouts(factors: tuple[int, ...], dimension: int) -> Iterator[Layout]:
    """For data with these factors: with a global past or future, with one factor an agent, or with wires merged."""
    live = tuple(factor for factor in factors if factor > 1)
    splits = [live]
    if all(isqrt(factor) ** 2 == factor for factor in live):
        splits.insert(0, tuple(isqrt(factor) for factor in live for _ in range(2)))
    for parts in splits:
        yield from map(Layout, [(1, *parts), (*parts, 1)] if len(parts) % 2 else [parts, (1, *parts, 1)])
    if dimension <= _SEARCHED and len(live) > 2:
        first, last = live[0] * live[1], live[-2] * live[-1]
        if len(live) % 2 == 0:
            yield from map(Layout, [(*live[:-2], last, 1), (1, first, *live[2:]), (1, first, *live[2:-2], last, 1)])


def repair(
    data: Process, layout: Layout, is_stored_layout: bool, is_positive: bool, ruled_out: set[_Digits]
) -> Repair | None:
    """``is_stored_layout``: the dims of the layout are those of the data's factors, whichever wires those are.

    ``ruled_out`` gathers the transposes that leave a negative eigenvalue, since most readings share them.
    """
    seen = set()
    for stored in _storage_orders(layout):
        live = tuple(wire for wire in stored if layout.dims[wire] > 1)
        read = layout.permuted(stored)
        is_costly = backend_of(data).is_sum_of_strings and read.sites != data.layout.sites and layout.dimension > 64
        if live in seen or is_costly or (is_stored_layout and read.sites != layout.sites):
            continue
        seen.add(live)
        process = _as_read(data, layout, stored)
        if not _has_valid_support(process):
            continue
        found = Repair(layout, stored, (), _factor(process))
        if is_positive:
            return found
        for wires in _transposes(layout) if layout.dimension <= (_SEARCHED if data.exact else 1024) else []:
            digits = _digits_of(wires, layout, stored)
            if digits in ruled_out or not _may_be_positive(process, wires):
                ruled_out.add(digits)
            elif _is_positive(transposed_on(process, wires)):
                return replace(found, transposed=wires)
    return None


def repairs(data: Process, layout: Layout) -> list[Repair]:
    """One with the dims as they were read, and one with others; of those, first any that needs no factor."""
    is_hermitian = backend_of(data).hermitian is Answer.YES
    if (layout.dimension > 1024 and not backend_of(data).is_sum_of_strings) or not is_hermitian:
        return []
    if normalizing_factor(data) is None:
        return []
    attempt = partial(repair, data, is_positive=_is_positive(data), ruled_out=set())
    same = attempt(layout, False)
    if layout.dimension > 4096 or (same and same.stored == tuple(layout.wires) and same.factor is None):
        return [same] if same else []
    layouts = [other for other in other_layouts(data.layout.dims, layout.dimension) if other.dims != layout.dims]
    others = [found for other in layouts if other.agents > 1 and (found := attempt(other, True))]
    others.sort(key=lambda found: (found.factor is not None, found.stored != tuple(found.layout.wires)))
    others = [found for found in others[:1] if same is None or found.factor is None]
    found = [same, *others] if same else others
    return sorted(found, key=lambda found: (found.factor is not None, found.stored != tuple(found.layout.wires)))
