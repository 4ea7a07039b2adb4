"""Outcomes, answers and the evidence behind them."""

from dataclasses import dataclass
from enum import Enum, StrEnum

from .errors import UndecidedError


class _Verdict(str, Enum):  # noqa: UP042  (StrEnum would inherit the truth value of its text)
    def __str__(self) -> str:
        return str(self.value)

    def __eq__(self, other: object) -> bool:
        return bool(self) == other if isinstance(other, bool) else self.value == other

    def __ne__(self, other: object) -> bool:
        return not self == other  # That of ``str`` would call every verdict unequal to both True and False.

    __hash__ = str.__hash__


class Outcome(_Verdict):
    """What became of a claim. ``bool()`` raises on the two that are neither true nor false."""

    HOLDS = "holds"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    NOT_CHECKABLE = "not-checkable"

    def __bool__(self) -> bool:
        if self.value not in ("holds", "refuted"):
            raise UndecidedError(f"The outcome is {self.value}: it is neither true nor false.")
        return self.value == "holds"


class Answer(_Verdict):
    """The answer to a question. ``bool()`` raises on ``unknown``."""

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> bool:
        if self.value == "unknown":
            raise UndecidedError("The answer is unknown: it is neither true nor false.")
        return self.value == "yes"

    @classmethod
    def of(cls, truth: bool) -> "Answer":
        return cls.YES if truth else cls.NO


class Layer(StrEnum):
    EXACT = "exact"
    NUMERIC = "numeric"


class Strength(StrEnum):
    GENERAL = "general"
    INSTANCES = "instances"
    SAMPLED = "sampled"


@dataclass(frozen=True)
class ProofStep:
    """One link of a proof: ``machine``, ``lemma`` or ``textbook``. A textbook result is ``not-checkable``."""

    kind: str
    source: str
    """The method, the lemma's id, or the result's name."""
    statement: str
    formula: str
    """In LaTeX, or empty."""
    outcome: Outcome
    detail: str = ""
    """Why it fails."""


@dataclass(frozen=True)
class Evidence:
    """One check of one claim. ``detail`` is the finding, the witness or the error."""

    layer: Layer
    strength: Strength
    scope: str
    outcome: Outcome
    detail: str = ""
    relies_on: str = ""
    tolerance: float | None = None
    samples: int | None = None
    seed: int | None = None
    all_dimensions: bool = False
    """``steps`` is a finished proof of the claim in all dimensions."""
    steps: tuple[ProofStep, ...] = ()

    def __post_init__(self) -> None:
        if (self.layer is Layer.NUMERIC) != (self.strength is Strength.SAMPLED):
            raise ValueError(f"{self.layer} evidence cannot have strength {self.strength}.")
        if self.all_dimensions and not (self.steps and self.outcome is Outcome.HOLDS):
            raise ValueError("Only a finished proof covers all dimensions.")


@dataclass(frozen=True)
class Finding:
    """An answer with its reason. ``ground`` is a fixed keyword, for programs."""

    answer: Answer
    ground: str
    reason: str

    def __bool__(self) -> bool:
        return bool(self.answer)


@dataclass(frozen=True)
class Violation:
    """Why an operator is not a process: ``hermiticity``, ``positivity``, ``trace`` or ``forbidden_term``."""

    kind: str
    message: str
    term: str | None = None
