"""Optima over a class and membership of it: the numeric layer proposes, and the exact layer checks."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from math import ceil, floor, log10
from typing import TypeVar

from ...core.budget import Budget
from ...core.cones import Network
from ...core.errors import LimitError
from ...core.flows import total
from ...numeric.sdp import classes as numeric
from ...numeric.sdp.classes import Enough, Solution
from ...symbolic import Matrix, Number, number
from ...symbolic.classes import boundary_decomposition
from ...symbolic.classes import candidates as exact
from ...symbolic.classes.candidates import Bound, Strategy
from ...symbolic.linear_algebra.positivity import approximately
from ...symbolic.numbers.algebraic import ZERO

T = TypeVar("T")
_ON_THE_BOUNDARY = 1e-6
_MOST_UNKNOWNS, _FEW_UNKNOWNS = 3000, 400
"""To solve for exactly: where an answer depends on it, and where only a closed form does."""
_SHORT = 24
"""The bits of a number that is taken for a closed form."""


@dataclass(frozen=True)
class Enclosure:
    """Proved bounds, each with its proof. For an optimum the strategy gives the lower bound. For a robustness it gives
    the upper one, and a lower bound of 0 needs no proof."""

    lower: Number
    upper: Number | None
    strategy: Strategy | None = None
    bound: Bound | None = None
    failure: str = ""

    @property
    def is_zero(self) -> bool:
        return self.upper is not None and self.upper == 0


def _first_proved(candidates: Iterable[T], worth: Callable[[T], Number | None]) -> tuple[Number, T] | None:
    for candidate in candidates:
        with suppress(LimitError):
            if (value := worth(candidate)) is not None:
                return value, candidate
    return None


def _as_good(
    closed: Iterable[T], rounded: Callable[[], T], worth: Callable[[T], Number | None], hint: float, sign: int
) -> tuple[Number, T] | None:
    """A closed form that is no worse than the solver's own figure, or else its point rounded."""

    def worth_if_good(candidate: T) -> Number | None:
        value = worth(candidate)
        return value if value is not None and sign * (float(value) - hint) >= -1e-12 else None

    return _first_proved(closed, worth_if_good) or _first_proved([rounded()], worth)


def _readable(lower: Number, upper: Number | None) -> tuple[Number, Number | None]:
    """Bounds that do not meet and have no short form are rounded outward to 13 digits."""

    def shortened(value: Number, outward: Callable[[Fraction], int], end: int) -> Number:
        near = value.enclosure()[end]
        if value.bits <= _SHORT or not float(near):
            return value
        unit = Fraction(10) ** (floor(log10(abs(near))) - 12)
        return number(outward(near / unit) * unit)

    if upper is not None and lower == upper:
        return lower, upper
    return shortened(lower, floor, 0), None if upper is None else shortened(upper, ceil, 1)


def optimum(network: Network, objective: list[Matrix], until: Enough, budget: Budget) -> Enclosure:
    unit = numeric.unit_of([approximately(matrix) for matrix in objective], network.layout)
    scaled = [matrix / unit for matrix in objective]
    hint = numeric.optimum(network, [approximately(matrix) for matrix in scaled], until, budget, unit)

    def prove() -> Enclosure:
        lower = _as_good(
            exact.closed_strategies(network, hint.blocks),
            lambda: exact.rounded_strategy(network, hint.blocks),
            lambda strategy: strategy.score(scaled),
            hint.lower,
            1,
        )
        upper = _as_good(
            chain(exact.closed_bounds(network, hint.multipliers, scaled), _certain_success(network, scaled, hint)),
            lambda: exact.rounded_bound(network, hint.multipliers, scaled),
            lambda bound: bound.ceiling,
            hint.upper,
            -1,
        )
        if lower is None or upper is None:
            raise LimitError("The objective's entries differ too much in size for a solver in double precision.")
        is_short = upper[0].bits <= _SHORT and network.layout.dimension <= 64
        if is_short and lower[0] != upper[0] and float(upper[0] - lower[0]) < _ON_THE_BOUNDARY:
            with suppress(LimitError):
                attaining = _attaining(upper[1], hint, budget)
                lower = _first_proved(attaining, lambda strategy: strategy.score(scaled)) or lower
        bound = Bound(network, [matrix * unit for matrix in upper[1].multipliers])
        return Enclosure(*_readable(lower[0] * unit, upper[0] * unit), lower[1], bound, hint.failure)

    return budget.finish(prove)


def _certain_success(network: Network, objective: list[Matrix], hint: Solution) -> Iterator[Bound]:
    """That a probability is at most 1 has multipliers of its own: the marginals of the objective's sum."""
    whole = total(objective)
    if float(whole.trace()) / network.layout.input_dimension <= hint.upper + 1e-12:
        yield Bound(network, [*exact.MatrixFlows(network).marginals(whole)[: network.sinks[0]], *objective])


def _on_face(face: boundary_decomposition.Face, blocks: exact.Hints, budget: Budget) -> Iterator[Strategy]:
    """The solver's point made exact, and if that is not positive, the face's centre."""
    from ...numeric.sdp.centre import centre

    if face.equations is None or (near := face.solution_near(face.read(blocks))) is None:
        return
    yield near
    if near.weight is None and budget.seconds_left > 0:
        inside = centre(face.unknowns, [{j: complex(c) for j, c in row.items()} for row in face.equations])
        if inside is not None and (central := face.solution_near(inside)):
            yield central


def _attaining(bound: Bound, hint: Solution, budget: Budget) -> Iterator[Strategy]:
    """A strategy whose blocks vanish on the slacks scores exactly the bound."""
    network, flows = bound.network, exact.MatrixFlows(bound.network)
    if budget.seconds_left > 0 and boundary_decomposition.unknowns_at_least(hint.blocks) <= _FEW_UNKNOWNS:
        slacks = {k: flows.slack(bound.multipliers, k) for k in range(len(network.blocks))}
        yield from _on_face(
            boundary_decomposition.Face(network, [], hint.blocks, slacks, _FEW_UNKNOWNS), hint.blocks, budget
        )


def _decompositions(network: Network, elements: list[Matrix], hint: Solution, budget: Budget) -> Iterator[Strategy]:
    """Candidates with no noise at all, cheapest first."""
    blocks = numeric.without_noise(network, hint)
    yield from exact.closed_strategies(network, blocks)
    yield exact.rounded_cover(network, hint.blocks, elements, "random")
    if boundary_decomposition.unknowns_at_least(blocks) > _MOST_UNKNOWNS:
        return
    if budget.seconds_left > 0:
        yield from _on_face(boundary_decomposition.Face(network, elements, blocks, {}, _MOST_UNKNOWNS), blocks, budget)
    if budget.seconds_left > 0:
        kernels = boundary_decomposition.suggested_kernels(network, blocks)
        yield from _on_face(
            boundary_decomposition.Face(network, elements, blocks, kernels, _MOST_UNKNOWNS), blocks, budget
        )


def robustness(network: Network, elements: list[Matrix], noise: str, until: Enough, budget: Budget) -> Enclosure:
    """Of valid elements, against a class that spans all valid ones. If it is 0, the strategy is their decomposition."""
    hint = numeric.robustness(network, [approximately(matrix) for matrix in elements], noise, until, budget)

    def prove() -> Enclosure:
        if noise == "random" and hint.upper < _ON_THE_BOUNDARY and hint.lower < 1e-11:
            with suppress(LimitError):
                for strategy in _decompositions(network, elements, hint, budget):
                    if (added := strategy.noise_added(elements, noise)) is not None and not added:
                        return Enclosure(ZERO, ZERO, strategy)
        upper = _as_good(
            exact.closed_strategies(network, hint.blocks) if hint.upper > _ON_THE_BOUNDARY else (),
            lambda: exact.rounded_cover(network, hint.blocks, elements, noise),
            lambda strategy: strategy.noise_added(elements, noise),
            hint.upper,
            -1,
        )
        lower = hint.lower > 0 and _as_good(
            exact.closed_bounds(network, hint.multipliers),
            lambda: exact.rounded_bound(network, hint.multipliers, noise=noise),
            lambda bound: bound.noise_needed(elements, noise),
            hint.lower,
            1,
        )
        low, bound = lower if lower and lower[0] > 0 else (ZERO, None)
        high, strategy = upper or (None, None)
        return Enclosure(*_readable(low, high), strategy, bound, hint.failure)

    return budget.finish(prove)


def undecided(failure: str, budget: Budget) -> str:
    """Why there is neither a decomposition nor a witness."""
    near = "Neither a decomposition nor a witness passed the exact check: it lies on or near the boundary."
    return failure or budget.reason or near
