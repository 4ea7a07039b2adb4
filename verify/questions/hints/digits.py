"""Hints for an operator that misses validity only by the accuracy of its numbers."""

from collections.abc import Iterator
from math import ceil, log10

import numpy as np

from ....core.verdicts import Answer
from ....numeric.accuracy.error_bounds import Accuracy
from ....numeric.accuracy.rounding import RoundedEntries
from ...backends import Floating
from ...process import Process, backend_of
from ...superinstrument import Superinstrument
from .hint import Hint

_SOLVER = 1e-4
"""Of the norm: about where first-order solvers stop."""


def _miss(process: Process) -> float:
    misses = [figure.deviation for figure in backend_of(process).measured.conditions.values()]
    for element in process.elements if isinstance(process, Superinstrument) else ():
        misses += [
            backend_of(element).measured.hermiticity.deviation,
            backend_of(element).measured.positivity.deviation,
        ]
    return max(misses)


def tolerance_for(miss: float) -> float:
    """The next power of ten."""
    return float(f"1e{ceil(log10(max(1.001 * miss, 1e-12)))}")


def _rounded_expression(process: Process) -> Iterator[Hint]:
    """An expression's decimals are exact, though its author may have rounded them."""
    size = process.layout.dimension
    if size > 256:
        return
    denominator = process.operator.to_dense().matrix.denominator
    places = max(power for power in range(15) if denominator % 5**power == 0)
    fits_doubles = places >= 2 and np.abs(backend_of(process).array).max() < 1e50
    if fits_doubles and _miss(process) <= size * 0.5 * 10.0 ** -max(places, 4):
        sentence = (
            "Its decimals are read as exact. If they are rounded, it is valid to its printed digits: give {flags}."
        )
        yield Hint.of(sentence, {"numeric": True, "tolerance": tolerance_for(_miss(process))})


def kept_places(process: Process) -> int | None:
    """The number of decimal places to which doubles were rounded before they were stored."""
    accuracy, array = backend_of(process).measured.accuracy, backend_of(process).array
    if accuracy.printed or accuracy.given is not None:
        return None

    def is_whole(values: np.ndarray) -> bool:
        return bool(np.abs(values - np.round(values)).max() < 1e-3)

    # The first row alone rules most numbers of places out.
    fitting = (k for k in range(11) if is_whole(array[0] * 10.0**k) and is_whole(array * 10.0**k))
    places = next(fitting, 0)
    return places if places >= 3 else None


def as_rounded(process: Process, places: int) -> Process:
    array = backend_of(process).array
    radius = 0.5 * 10.0**-places * (2**0.5 if np.iscomplexobj(array) else 1)
    radii = np.broadcast_to(radius, (2, *array.shape))
    return Process(Floating(process.layout, array, Accuracy.of_digits(array, RoundedEntries(radii))))


def _inaccurate_doubles(process: Process) -> Iterator[Hint]:
    places, miss = kept_places(process), _miss(process)
    options = {"tolerance": tolerance_for(miss)}
    is_small = places and miss <= process.layout.dimension * 10.0**-places
    if places and is_small and backend_of(as_rounded(process, places)).measured.valid is not Answer.NO:
        advice = "If they were rounded, it is valid to those digits: give {flags}."
        yield Hint.of(f"No entry has more than {places} decimal places. {advice}", options)
    elif (process.tolerance or 0) < miss <= _SOLVER * backend_of(process).measured.norm:
        yield Hint.of(
            f"It misses by only {miss:.2g}. If the data is no more accurate than that, give {{flags}}.", options
        )


def on_accuracy(process: Process) -> list[Hint]:
    return list(_rounded_expression(process) if process.exact else _inaccurate_doubles(process))
