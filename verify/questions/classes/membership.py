"""Whether one class holds a process or superinstrument: what ``classify`` and ``separability`` share."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ....core.budget import Budget
from ....core.cones import Network
from ....core.errors import LimitError
from ....core.layout import Layout
from ....core.verdicts import Answer
from ....numeric.accuracy.error_bounds import total
from ....numeric.accuracy.tolerance import Allowance, Figure
from ....numeric.sdp import classes as numeric
from ....proofs_checks.classes import enclosures as proved
from ....proofs_checks.classes.enclosures import Enclosure
from ....symbolic import Dense, Matrix
from ....symbolic.numbers.algebraic import ZERO
from ...backends import Exact, Floating
from ...process import Process, as_text, backend_of
from ...reading.arrays.assembly.stacks import from_elements
from ...superinstrument import elements_of
from .bounds import Bounds

LARGEST_PRINTED = 256
_MOST_PRINTED_ENTRIES = 30_000


@dataclass(frozen=True)
class Membership:
    """docs/classes.md describes each field."""

    answer: Answer
    proved: bool
    reason: str
    robustness: Bounds | None = None
    witness: Process | None = None
    decomposition: dict[str, Process] = field(default_factory=dict)
    _blocks: Sequence[Any] = field(default=(), repr=False)
    _enclosure: Enclosure | None = field(default=None, repr=False)
    _slack: float = field(default=0.0, repr=False)
    """How far the error of floating-point input can move the robustness."""

    def __bool__(self) -> bool:
        return bool(self.answer)


def without_solver(process: Process, answer: Answer, reason: str) -> Membership:
    """An answer that the terms give at once. A member needs no noise."""
    is_proved = process.exact and answer is not Answer.UNKNOWN
    zero = Bounds.of_exact(ZERO, ZERO) if process.exact else Bounds.of_floats(0.0, 0.0)
    return Membership(answer, is_proved, reason, zero if answer is Answer.YES else None)


def robustness_range(found: Membership, process: Process) -> tuple[Any, Any] | None:
    """Where the true robustness lies, the data's error included. ``None`` if no upper bound is known."""
    if found.robustness is None or found.robustness.upper is None:
        return None
    if process.exact:
        return (found._enclosure.lower, found._enclosure.upper) if found._enclosure else (ZERO, ZERO)
    slack = found._slack or backend_of(process).measured.accuracy.eigenvalue.explained * process.layout.input_dimension
    return max(0.0, found.robustness.lower - slack), found.robustness.upper + slack


def as_process(layout: Layout, matrix: Matrix | np.ndarray) -> Process:
    if isinstance(matrix, Matrix):
        return Process(Exact(layout, Dense(layout, matrix)))
    return Process(Floating.of_doubles(layout, matrix))


def as_stack(layout: Layout, matrices: Sequence[Any]) -> Process:
    return from_elements([as_process(layout, matrix) for matrix in matrices])


def texts(parts: Sequence[Process]) -> list[str] | None:
    """``None`` where they would be too long to print."""
    if any(part.layout.dimension > LARGEST_PRINTED for part in parts):
        return None
    with suppress(LimitError):
        entries = (
            part.operator.to_dense().matrix.occupied() if part.exact else backend_of(part).array for part in parts
        )
        if sum(map(np.count_nonzero, entries)) <= _MOST_PRINTED_ENTRIES:
            return [as_text(part) for part in parts]
    return None


def _named_blocks(network: Network, blocks: Sequence[Any]) -> dict[str, Process]:
    """The blocks whose positivity proves the membership, each on its own wires."""
    layout, named = network.layout, {}
    for k in np.flatnonzero(network.binding).tolist():
        block, called = network.blocks[k], [layout.names[agent] for agent in network.called_before(k)]
        label = " ≺ ".join(called)
        if network.name == "qc-qc":
            label = f"{{{', '.join(sorted(called[:-1]))}}} ≺ {called[-1]}" if block.agents else "all"
        if network.outcomes > 1 and block.target in network.sinks:
            source = "all" if network.name == "separable-sum" else label
            label = f"{source}, outcome {network.sinks.index(block.target) + 1}"
        named[label] = as_process(layout.without(set(layout.wires) - set(block.wires)), blocks[k])
    return named


def _exactly(process: Process, network: Network, noise: str, budget: Budget, until: numeric.Enough) -> Membership:
    matrices = [element.operator.to_dense().matrix for element in elements_of(process)]
    found = proved.robustness(network, matrices, noise, until, budget)
    result = Membership(Answer.UNKNOWN, False, "", Bounds.of_exact(found.lower, found.upper), _enclosure=found)
    if found.is_zero and found.strategy:
        reason, blocks = "It has an exactly checked decomposition.", found.strategy.blocks
        named = _named_blocks(network, blocks)
        return replace(result, answer=Answer.YES, proved=True, reason=reason, decomposition=named, _blocks=blocks)
    if found.bound:
        reason, witness = "An exactly checked witness S has tr(S W) < 0.", found.bound.witness(noise)
        return replace(result, answer=Answer.NO, proved=True, reason=reason, witness=as_stack(process.layout, witness))
    return replace(result, reason=proved.undecided(found.failure, budget))


def _allowance(process: Process, witness: Sequence[np.ndarray]) -> Allowance:
    """What the data's error can do to tr(S W); at least the noise that mends an eigenvalue off by the tolerance."""
    accuracies = [backend_of(element).measured.accuracy for element in elements_of(process)]
    floor = backend_of(process).measured.accuracy.floor * process.layout.input_dimension * len(accuracies)
    return total(accuracy.along(part) for accuracy, part in zip(accuracies, witness, strict=True)) + floor


def _numerically(process: Process, network: Network, noise: str, budget: Budget) -> Membership:
    layout, close = process.layout, numeric.usual_gap(process.layout)

    def figures(found: numeric.Solution) -> tuple[Figure, Figure]:
        """The upper bound, on which a "yes" rests, and the lower one, on which a "no" rests."""
        allowance = _allowance(process, numeric.witness(network, found.multipliers, noise))
        doubt = backend_of(process).measured.accuracy.doubt(allowance.explained + min(0.0, found.upper), 1.0)
        return Figure(max(0.0, found.upper), allowance, doubt), Figure(found.lower, allowance)

    def enough(found: numeric.Solution) -> bool:
        is_member = figures(found)[0].answer is Answer.YES
        return (is_member and found.upper <= 0) or (close(found) and (is_member or numeric.side_is_clear(found)))

    arrays = [backend_of(element).array for element in elements_of(process)]
    found = numeric.robustness(network, arrays, noise, enough, budget)
    at_most, at_least = figures(found)
    bounds = Bounds.of_floats(max(0.0, found.lower), max(0.0, found.upper))
    reason = f"The {noise} robustness is at most {at_most}."
    result = Membership(Answer.UNKNOWN, False, reason, bounds, _slack=at_most.allowance.explained)
    if at_most.answer is Answer.YES:
        blocks = numeric.without_noise(network, found)
        return replace(result, answer=Answer.YES, decomposition=_named_blocks(network, blocks), _blocks=blocks)
    if at_least.answer is Answer.NO:
        witness = as_stack(layout, numeric.witness(network, found.multipliers, noise))
        reason = f"The solver's witness S has tr(S W) = −{at_least}."
        return replace(result, answer=Answer.NO, reason=reason, witness=witness)
    if at_most.answer is Answer.NO:
        far = "The solver's bounds are too far apart for this tolerance."
        return replace(result, reason=found.failure or budget.reason or far)
    return result


def solve(process: Process, network: Network, noise: str, budget: Budget, figure: bool = True) -> Membership:
    """For a valid source, and a class with all orders. If no figure is wanted, it stops at the answer.

    Only white noise can be taken away again, so only it gives a member's decomposition.
    """
    if not process.exact:
        return _numerically(process, network, noise, budget)
    until = numeric.usual_robustness(process.layout) if figure else numeric.side_is_clear
    return _exactly(process, network, noise, budget, until)


def decide(process: Process, network: Network, noise: str, budget: Budget, figure: bool) -> Membership:
    """The answer, with the robustness to this noise."""
    found = solve(process, network, "random", budget, figure and noise == "random")
    if noise == "random" or found.answer is Answer.YES:
        return found
    other = solve(process, network, noise, budget)
    return other if process.exact else replace(found, robustness=other.robustness, _slack=other._slack)
