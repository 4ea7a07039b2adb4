"""How well a floating-point operator is known, as a bound for each question in its own norm."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from math import inf, sqrt
from operator import add
from typing import Any

import numpy as np

from . import tolerance as policy
from .rounding import Rounding, added
from .tolerance import Allowance, Figure

_TRUNCATION = 2
"""A printer that cuts digits off errs twice as far as one that rounds."""


@dataclass(frozen=True)
class Accuracy:
    """The error is one of Frobenius norm ``floor``, plus what rounding did."""

    floor: Allowance
    rounding: Rounding | None = None
    given: float | None = None
    """The user's own tolerance, which replaces all else."""
    entry_error: float = 0.0
    """The most that one number was moved, by printing or by storing it."""
    printed: bool = False
    """The digits set the accuracy, and no solver's error is taken for granted."""
    least_scale: float = 0.0
    """For a part of an operator, which may be almost zero: the size of the whole's eigenvalues."""

    @classmethod
    def of_doubles(cls, matrix: np.ndarray, entry_error: float = 0.0) -> "Accuracy":
        """For data with all its digits, which may be a solver's output."""
        storage = len(matrix) * entry_error * (sqrt(2) if np.iscomplexobj(matrix) else 1)
        tolerance = max(policy.SUPPLIED * float(np.linalg.norm(matrix)), storage)
        return cls(Allowance.of(tolerance), entry_error=entry_error)

    @classmethod
    def of_digits(cls, matrix: np.ndarray, rounding: Rounding) -> "Accuracy":
        """For rounded data. What only a solver's error would explain is neither accepted nor rejected."""
        floor = Allowance(policy.finest(matrix), cls.of_doubles(matrix).floor.ceiling)
        return cls(floor, rounding, entry_error=float(rounding.radii[0].max()), printed=True)

    @classmethod
    def of_exact(cls, matrix: np.ndarray) -> "Accuracy":
        """For an exact operator that is compared with floats."""
        return cls(Allowance.of(policy.finest(matrix)))

    @classmethod
    def of_sum(cls, matrix: np.ndarray, summands: Sequence["Accuracy"]) -> "Accuracy":
        """Intervals add up. A solver's error, or the user's tolerance, is taken once for the whole."""
        rounded = [summand.rounding for summand in summands if summand.rounding is not None]
        if not rounded:
            whole = cls.of_doubles(matrix, sum(summand.entry_error for summand in summands))
            if all(summand.given is not None for summand in summands):
                return whole.overridden(max(summand.given or 0.0 for summand in summands), matrix)
            # Summands may cancel, but their errors need not.
            return replace(whole, floor=max((each.floor for each in (whole, *summands)), key=lambda f: f.explained))
        digits = cls.of_digits(matrix, added(rounded))
        others = [summand.floor for summand in summands if summand.rounding is None]
        return replace(digits, floor=total([digits.floor, *others]))

    def scaled(self, factor: float) -> "Accuracy":
        rounding = self.rounding and self.rounding.scaled(factor)
        sizes = {"entry_error": self.entry_error * factor, "least_scale": self.least_scale * factor}
        return replace(self, floor=self.floor * factor, rounding=rounding, **sizes)

    def transposed(self, dims: Sequence[int], factors: Sequence[int]) -> "Accuracy":
        return replace(self, rounding=self.rounding and self.rounding.transposed(tuple(dims), tuple(factors)))

    def overridden(self, tolerance: float, matrix: np.ndarray) -> "Accuracy":
        floor = Allowance.of(max(tolerance, policy.finest(matrix)))
        return Accuracy(floor, given=tolerance, entry_error=self.entry_error)

    def permuted(self, dims: Sequence[int], factors: Sequence[int]) -> "Accuracy":
        return replace(self, rounding=self.rounding and self.rounding.permuted(tuple(dims), tuple(factors)))

    def _with(self, bound: Callable[[Rounding], Any], floor_factor: float = 1.0) -> Allowance:
        likely, widest = (0.0, 0.0) if self.rounding is None else bound(self.rounding)
        return self.floor * floor_factor + Allowance(float(likely), _TRUNCATION * float(widest))

    @property
    def frobenius(self) -> Allowance:
        return self._with(lambda rounding: rounding.frobenius())

    @property
    def eigenvalue(self) -> Allowance:
        """Of any eigenvalue or singular value, by Weyl's inequality."""
        return self._with(lambda rounding: rounding.spectral())

    @property
    def gap(self) -> Allowance:
        """Between two eigenvalues that should be equal."""
        return self._with(lambda rounding: 2 * rounding.spectral())

    @property
    def trace(self) -> Allowance:
        return self._with(lambda rounding: rounding.trace())

    def along(self, direction: np.ndarray) -> Allowance:
        """Of tr(S† W)."""
        return self._with(lambda rounding: rounding.along(direction), float(np.linalg.norm(direction)))

    def expectations(self, vectors: np.ndarray) -> list[Allowance]:
        """Of ⟨v|W|v⟩, for each column."""
        if self.rounding is None:
            return [self.floor] * vectors.shape[1]
        return [self._with(lambda _, pair=pair: pair) for pair in self.rounding.expectations(vectors).T]

    def doubt(self, hidden: float, scale: float) -> str:
        """Why a "yes" would be empty, if the error can be ``hidden`` in a quantity of size ``scale``."""
        if self.given is not None:
            return ""
        if hidden > policy.SIZEABLE * max(scale, self.least_scale):
            return f"the digits are so few that they could hide {hidden:.2g} in {scale:.2g}"
        if self.printed and self.rounding is not None and self.floor.explained > 3 * self.rounding.spectral()[0]:
            return "doubles cannot settle the last digits given; --tolerance says what is close enough"
        return ""


def doubt_of(accuracies: Sequence[Accuracy], hidden: float, scale: float) -> str:
    """For a question about several operators. One tolerance that the user gave is taken to cover it."""
    if any(accuracy.given is not None for accuracy in accuracies):
        return ""
    return next(filter(None, (accuracy.doubt(hidden, scale) for accuracy in accuracies)), "")


def total(allowances: Any) -> Allowance:
    return reduce(add, allowances)


def vanishing(
    norm: float,
    residual: Callable[[], np.ndarray],
    project: Callable[[np.ndarray], np.ndarray],
    accuracies: Sequence[Accuracy],
    scale: float,
) -> Figure:
    """Is F = project(W) zero? ``norm`` is ‖F‖, and ``residual`` gives F itself where that is needed.

    If the true operator has no such part, then ⟨S, F⟩ = −⟨S, E⟩ for each S in the projector's range. So an F of this
    shape can be no larger than ‖F‖ · max ⟨S, E⟩ / ⟨S, F⟩. That notices one wrong term among many rounded ones.
    """
    allowance = total(accuracy.frobenius for accuracy in accuracies)
    doubt = doubt_of(accuracies, allowance.explained, scale)
    roundings = [accuracy.rounding for accuracy in accuracies if accuracy.rounding is not None]
    floor = total(accuracy.floor for accuracy in accuracies)
    rounding_decides = floor.explained < norm <= allowance.ceiling
    if not (roundings and rounding_decides):
        return Figure(norm, allowance, doubt)
    part = residual()
    for direction in (part, *(project(rounding.excess(part)) for rounding in roundings)):
        # A direction that is only the arithmetic's noise need not lie in the range.
        if np.linalg.norm(direction) > 1e-6 * norm:
            overlap = abs(np.vdot(direction, part))
            sharper = total(accuracy.along(direction) for accuracy in accuracies) * (norm / overlap if overlap else inf)
            allowance = Allowance(min(allowance.explained, sharper.explained), min(allowance.ceiling, sharper.ceiling))
    return Figure(norm, allowance, doubt)
