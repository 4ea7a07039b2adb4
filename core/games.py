"""Causal games as tables of coefficients. Each layer evaluates them in its own way."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod
from typing import TypeAlias

from . import limits
from .errors import InputError

Choice: TypeAlias = tuple[int, ...]
"""One setting, or one outcome, for each agent."""


@dataclass(frozen=True)
class Game:
    """The score is Σ coefficients[settings, outcomes] · p(outcomes | settings)."""

    name: str
    settings: Choice
    outcomes: Choice
    coefficients: Mapping[tuple[Choice, Choice], Fraction]

    def __post_init__(self) -> None:
        if not self.settings or len(self.settings) != len(self.outcomes):
            raise InputError("A game needs a number of settings and of outcomes for each agent.")
        if min(self.settings + self.outcomes) < 1:
            raise InputError("Each agent needs at least one setting and one outcome.")
        limits.GAME_ENTRIES.check(prod(self.settings + self.outcomes))
        for settings, outcomes in self.coefficients:
            if not (_within(settings, self.settings) and _within(outcomes, self.outcomes)):
                raise InputError(f"The entry for settings {settings} and outcomes {outcomes} is outside the game.")

    @property
    def agents(self) -> int:
        return len(self.settings)


def choices(counts: Choice) -> Iterator[Choice]:
    return product(*map(range, counts))


def _within(choice: Choice, counts: Choice) -> bool:
    return len(choice) == len(counts) and all(0 <= k < count for k, count in zip(choice, counts, strict=True))


def _uniform(name: str, settings: Choice, wins: Callable[[Choice, Choice], bool]) -> Game:
    outcomes = (2,) * len(settings)
    weight = Fraction(1, prod(settings))
    table = {(x, a): weight for x in choices(settings) for a in choices(outcomes) if wins(x, a)}
    return Game(name, settings, outcomes, table)


def _wins_lazy_gyni(x: Choice, a: Choice) -> bool:
    return x[0] * (a[0] ^ x[1]) == 0 and x[1] * (a[1] ^ x[0]) == 0


def _wins_ocb(x: Choice, a: Choice) -> bool:
    # Bob's setting holds two bits: who has to guess, and the bit that Alice may be asked for.
    bob_guesses, bobs_bit = divmod(x[1], 2)
    return a[1] == x[0] if bob_guesses else a[0] == bobs_bit


def _wins_lugano(settings: Choice, outcomes: Choice) -> bool:
    x, y, z = settings
    return outcomes == ((z, x, y) if x + y + z <= 1 else (1 - y, 1 - z, 1 - x))


GYNI = _uniform("gyni", (2, 2), lambda x, a: a == x[::-1])
LAZY_GYNI = _uniform("lazy-gyni", (2, 2), _wins_lazy_gyni)
OCB = _uniform("ocb", (2, 4), _wins_ocb)
LUGANO = _uniform("lugano", (2, 2, 2), _wins_lugano)
GAMES = {game.name: game for game in (GYNI, LAZY_GYNI, OCB, LUGANO)}
