"""``discriminate``: the best chance of telling channels apart, over each class."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import isfinite
from typing import Any, Unpack

from ...core import limits
from ...core.budget import Budget, Watcher
from ...core.cones import CLASSES, Roles
from ...core.errors import InputError
from ...core.layout import Layout
from ...core.options import whole
from ...numeric.accuracy.tolerance import Allowance
from ...numeric.linear_algebra import maps
from ...numeric.linear_algebra.arrays import hermitian_part
from ...proofs_checks.certificates import class_steps
from ...symbolic import Dense, Number, number
from ...symbolic.linear_algebra import matrices
from ...symbolic.numbers.algebraic import total
from ..backends import Floating
from ..process import Process, backend_of
from ..reading.arrays.assembly import as_floats
from ..reading.channels import Channels, read_channels
from ..reading.expressions.scalars import real_number
from ..reading.options import FOR_CERTIFICATE, Reading
from ..reading.sources import require_certifiable
from .classes.membership import as_process
from .classes.optima import Optima, Task
from .classes.solving import enough, solve

_PRIORS_IN_DOUBLES = Fraction(1, 10**12)
"""Priors that were computed in doubles add up to 1 within this."""
_CHEAP = 16
"""Up to this size, the optimum under another reading of the sources is worked out too."""


def _prior(given: Any) -> Number:
    """The double nearest to a short fraction, such as 1/3, stands for it."""
    if type(given) is float or getattr(given, "dtype", None) == "float64":
        if not isfinite(given):
            raise InputError(f"A prior must be a real number; got {given}.")
        short = Fraction(given).limit_denominator(10**4)
        given = short if float(short) == given else given
    return number(given) if isinstance(given, Fraction) else real_number("A prior", given)


def _adding_up(priors: list[Number]) -> list[Number]:
    """The short fractions that they round, if those add up to 1. Otherwise they are rescaled."""
    short = [number(Fraction(float(prior)).limit_denominator(10**4)) for prior in priors]
    is_close = all(abs(float(a - b)) <= _PRIORS_IN_DOUBLES for a, b in zip(short, priors, strict=True))
    return short if is_close and total(short) == 1 else [prior / total(priors) for prior in priors]


def _priors(given: str | Iterable[Any] | None, count: int) -> tuple[list[Number], tuple[str, ...]]:
    if given is None:
        return [number(Fraction(1, count))] * count, ()
    priors = [_prior(each) for each in (given.split(",") if isinstance(given, str) else given)]
    if len(priors) != count:
        raise InputError(f"{count} channels need {count} priors; got {len(priors)}.")
    excess = total(priors) - 1
    if any(prior < 0 for prior in priors) or not -_PRIORS_IN_DOUBLES <= excess <= _PRIORS_IN_DOUBLES:
        listed = ", ".join(map(repr, priors))
        raise InputError(f"Priors are not negative and add up to 1, as in 1/3,2/3; got {listed[:200]}.")
    if not excess:
        return priors, ()
    return _adding_up(priors), (f"The priors miss 1 by {abs(float(excess)):.1g}, and were made to add up.",)


def discrimination_task(channels: Sequence[Process], uses: int, priors: str | Iterable[Any] | None) -> Task:
    """From Choi matrices on input ⊗ output. The objective of channel r is p_r (C_r ⊗ … ⊗ C_r)ᵀ."""
    if len(channels) < 2:
        raise InputError("Give at least two channels to tell apart.")
    dims = channels[0].layout.dims
    if any(channel.layout.dims != dims for channel in channels):
        sizes = ", ".join(" → ".join(map(str, channel.layout.dims)) for channel in channels)
        raise InputError(f"The channels need the same dimensions; got {sizes}.")
    uses = whole("The number of uses", uses)
    limits.SDP_DIMENSION.check(channels[0].layout.dimension ** min(uses, 100))
    layout, (weights, on_priors) = Layout(dims * uses), _priors(priors, len(channels))
    roles = Roles(layout, layout.order())
    notes = (*(note for channel in channels for note in channel.notes), *on_priors)
    has_memory = len(dims) > 2
    kind: Any = {"slots_are_alike": not has_memory, "has_memory": has_memory}
    title = f"The best chance of telling {len(channels)} channels apart in {uses} use{'s' * (uses > 1)}"
    title += f", with the priors {', '.join(map(repr, weights))}."
    if all(channel.exact for channel in channels):
        operators = [channel.operator for channel in channels]
        chois = (operator.to_dense().matrix.transpose() for operator in operators)
        objective = [matrices.kron([choi] * uses) * weight for choi, weight in zip(chois, weights, strict=True)]
        step = partial(class_steps.optimum, "discrimination", operators, {"uses": uses, "priors": weights})
        if has_memory:  # The checker knows channels of one step. For these it checks the objectives' optimum.
            step = partial(
                class_steps.optimum, "optimum", [Dense(layout, m) for m in objective], {"order": roles.order}
            )
        header = replace(as_process(layout, objective[0]), notes=notes)
        return Task(header, title, roles, objective, step=step, **kind)
    chois = (hermitian_part(backend_of(channel).array).T for channel in channels)
    objective = [maps.kron([choi] * uses) * float(weight) for choi, weight in zip(chois, weights, strict=True)]
    coarsest = max((channel for channel in channels if not channel.exact), key=lambda channel: channel.tolerance or 0)
    accuracy = backend_of(coarsest).measured.accuracy
    # What surrounds one use is positive and has the trace d_out.
    allowance: Allowance = accuracy.eigenvalue * (uses * channels[0].layout.output_dimension)
    header = Process(Floating(layout, objective[0], accuracy), notes)
    return Task(header, title, roles, objective, allowance, **kind)


def _under_other_readings(channels: Channels, found: Optima, uses: int, priors: Any, budget: Budget) -> Iterator[str]:
    for flags, others in channels.other_readings.items():
        if others[0].layout.dimension ** uses <= _CHEAP and not budget.stopped:
            task = discrimination_task([as_floats(each) if each.exact else each for each in others], uses, priors)
            names = [name for name in found.bounds if not task.has_memory or name in CLASSES[:2]]
            bounds = solve(task, names or None, enough(task, 1e-6), budget).bounds
            chances = ", ".join(f"{each.approx:.5f} over {name}" for name, each in bounds.items() if each.approx)
            yield f"With {flags}, the best chance would be {chances or 'another'}."


def discriminate(
    *channels: Any,
    uses: int,
    priors: str | Iterable[Any] | None = None,
    classes: str | Iterable[str] | None = None,
    gap: float | None = None,
    time_limit: float | None = None,
    progress: Watcher | None = None,
    **reading: Unpack[Reading],
) -> Optima:
    """Enclose the best chance of naming which channel was given, in so many uses of it.

    >>> found = discriminate([[1, 0], [0, 1]], [[0, 1], [1, 0]], uses=1, classes="parallel")
    >>> print(f"{found['parallel'].approx:.6f}")
    1.000000
    """
    budget = Budget(time_limit, progress)
    priors = priors if priors is None or isinstance(priors, str) else list(priors)
    given = read_channels(channels, reading)
    task = discrimination_task(given.chosen, uses, priors)
    if reading.get(FOR_CERTIFICATE):
        require_certifiable(task.header)
    found = solve(task, classes, enough(task, gap), budget)
    others = _under_other_readings(given, found, uses, priors, Budget(time_limit)) if not found.stopped else ()
    return replace(found, notes=(*found.notes, *given.notes, *others))
