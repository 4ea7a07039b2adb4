"""Tolerances, and the one rule that turns a floating-point figure into an answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import isfinite, sqrt
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.verdicts import Answer

COMPUTED = 1e-10
"""Relative to the Frobenius norm, for matrices that were computed here in double precision."""

SUPPLIED = 1e-7
"""Relative to the Frobenius norm, for a user's data: solvers stop near 1e-8."""

GREY_ZONE = 10.0
"""A deviation between the tolerance and this multiple of it decides nothing."""

SIZEABLE = 0.1
"""Data that could hide more than this share of the quantity tested gets no "yes"."""


@dataclass(frozen=True)
class Allowance:
    """What the data's inaccuracy can do to one quantity."""

    explained: Any
    """A deviation up to this counts as zero."""
    ceiling: Any
    """A deviation above this is real."""

    @classmethod
    def of(cls, tolerance: Any) -> "Allowance":
        return cls(tolerance, GREY_ZONE * tolerance)

    def __add__(self, other: "Allowance") -> "Allowance":
        return Allowance(self.explained + other.explained, self.ceiling + other.ceiling)

    def __mul__(self, factor: float) -> "Allowance":
        return Allowance(self.explained * factor, self.ceiling * factor)


@dataclass(frozen=True)
class Figure:
    """A deviation that should vanish, beside its allowance. Every verdict on floats is the answer of one."""

    deviation: Any
    allowance: Allowance
    doubt: str = ""
    """Why even a small deviation shows nothing."""

    @property
    def answer(self) -> Answer:
        if self.deviation > self.allowance.ceiling:
            return Answer.NO
        return Answer.YES if self.deviation <= self.allowance.explained and not self.doubt else Answer.UNKNOWN

    def __str__(self) -> str:
        deviation, explained = float(self.deviation), float(self.allowance.explained)
        figures = f"{deviation:.3g}, where the data's accuracy explains {explained:.2g}"
        if self.answer is not Answer.UNKNOWN:
            return figures
        if self.deviation <= self.allowance.explained:
            return f"{figures}; but {self.doubt}"
        return f"{figures}, and only more than {float(self.allowance.ceiling):.2g} is surely real"


def all_of(answers: Iterable[Answer]) -> Answer:
    found = set(answers)
    return next((answer for answer in (Answer.NO, Answer.UNKNOWN) if answer in found), Answer.YES)


def for_computed(matrix: np.ndarray) -> float:
    return COMPUTED * float(np.linalg.norm(matrix))


def finest(matrix: np.ndarray) -> float:
    """Below this, rounding in the checks themselves could decide the verdict."""
    return 1e-14 * sqrt(len(matrix)) * float(np.linalg.norm(matrix))


def resolve(tolerance: float | None, matrix: np.ndarray) -> float:
    if tolerance is None:
        return for_computed(matrix)
    if not (isfinite(tolerance) and tolerance > 0):
        raise InputError(f"The tolerance must be a positive number; got {tolerance}.")
    return tolerance


def close(first: np.ndarray | complex, second: np.ndarray | complex) -> bool:
    """Equal to working precision, for computed quantities of order 1 or larger."""
    scale = max(1.0, float(np.linalg.norm(first)))
    return np.shape(first) == np.shape(second) and bool(np.linalg.norm(np.subtract(first, second)) <= COMPUTED * scale)
