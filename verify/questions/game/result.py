"""What ``game`` found, as data and text."""

from dataclasses import asdict, dataclass, field
from typing import Any

from ....core.errors import InputError
from ....core.files import PathLike, write_atomically
from ....core.games import Game
from ....core.verdicts import Answer
from ....proofs_checks import certificates
from ....proofs_checks.certificates import steps
from ....symbolic import Number
from ....symbolic.games.instruments import Strategy
from ...process import Process, heading, input_json
from ...reading.game_sources import strategy_text
from ...writing.columns import sections
from ...writing.latex.notebooks import Typeset
from ..quantities import Quantity


@dataclass(frozen=True)
class Comparison:
    """A bound that the formula writes, beside the true one on that side."""

    relation: str
    value: Quantity
    causal_bound: Quantity
    holds: bool
    """For every causal strategy."""
    tight: bool

    def __str__(self) -> str:
        miss = abs((self.value.approx or 0) - (self.causal_bound.approx or 0))
        extreme = f"the causal {'minimum' if self.relation in '≥>' else 'maximum'} is {self.causal_bound}"
        if self.holds:
            verdict = "holds" if self.tight else "holds, but is not tight"
        else:
            verdict = f"is FALSE for some causal strategies, by {miss:.2g}"
        return f"score {self.relation} {self.value} {verdict}: {extreme}"


@dataclass(frozen=True)
class Score(Typeset):
    """The value is that of one strategy. Other strategies may do better."""

    game: str
    causal_bound: Quantity
    """The greatest causal score; the least, if the inequality bounds the score from below."""
    value: Quantity | None = None
    violates: Answer = Answer.UNKNOWN
    """Whether this strategy beats the causal bound."""
    strategy: str | None = None
    """``standard``, ``given`` or ``see-saw``."""
    process: Process | None = None
    _play: tuple[Game, Strategy] | None = None
    _number: Number | None = None
    _notes: tuple[str, ...] = ()
    """How the game and the strategy were read, where that was not plain."""
    direction: str = "upper"
    """``upper`` or ``lower``: the kind of bound. A violation of a lower one is a smaller score."""
    written_bounds: list[Comparison] = field(default_factory=list)

    def _played(self) -> tuple[Process, Game, Strategy]:
        if self.process is None or self._play is None:
            raise InputError("No process was played. Give a source, or --optimize-process.")
        return self.process, *self._play

    def save(self, path: PathLike) -> None:
        """Write the instruments, and the process if it is exact, as a strategy file."""
        process, _, strategy = self._played()
        write_atomically(path, strategy_text(process.layout, strategy, process.operator if process.exact else None))

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        process, game, strategy = self._played()
        return certificates.certificate([steps.score(process.operator, game, strategy)])

    def to_json(self) -> dict[str, Any]:
        data = {
            "game": self.game,
            "causal_bound": asdict(self.causal_bound),
            "value": self.value and asdict(self.value),
            "direction": self.direction,
            "written_bounds": list(map(asdict, self.written_bounds)),
        }
        return (
            (input_json(self.process) if self.process else {})
            | data
            | {"violates": self.violates, "strategy": self.strategy}
            | {"notes": [*(self.process.notes if self.process else ()), *self._notes]}
        )

    def __str__(self) -> str:
        least = "at least " * (self.direction == "lower")
        rows = {"Game": [self.game], "Causal bound": [f"{least}{self.causal_bound} (dynamical orders included)"]}
        rows["As written"] = list(map(str, self.written_bounds))
        if self.process is None:
            return "\n".join([*self._notes, *[""] * bool(self._notes), sections(rows)])
        rows["Value"] = [f"{self.value}, with the {self.strategy} strategy"]
        if self.violates is Answer.YES:
            rows["Beats the bound"] = ["yes (proved)" if self.process.exact else "yes"]
        else:
            rows["Beats the bound"] = [f"{self.violates}. Another strategy might"]
        return "\n".join([*heading(self.process), *self._notes, "", sections(rows)])

    __repr__ = __str__
