"""Probabilities such as P(a = y, b = x | x, y), as sums over the entries of a game's table."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from math import prod

from lark import Token, Tree

from .....core import limits
from .....core.errors import InputError
from .....core.games import Choice
from .....symbolic.numbers.algebraic import ONE
from ...options import Options
from ..names.scope import Scope
from ..syntax.grammar import parse
from ..syntax.lexer import split_at_commas
from ..syntax.statements import compact
from ..tex.commands import PROSE
from ..values.words import Value, Word
from ..wires.dimension_inference import Wiring
from .evaluation import Evaluator

_VARIABLE = r"[abcxyz](?:_[A-Z0-9])?'?"
_ABC, _XYZ = "abc", "xyz"
"""The outcomes and the settings, or the other way round if only a, b, c stand after the bar."""


def _is_of_abc(variable: str) -> bool:
    return variable[0] in _ABC


def _agent(variable: str) -> str:
    """Its subscript, or else its place in its alphabet."""
    if "_" in variable:
        return variable[2]
    return str((_ABC if _is_of_abc(variable) else _XYZ).index(variable[0]))


def _listed(text: str) -> list[str]:
    """The items of an event or a condition. Without a relation they may stand side by side, as in p(ab|xy)."""
    items = [item for item in split_at_commas(text.replace(PROSE, ",")) if item.strip()]
    is_run = len(items) == 1 and re.fullmatch(rf"(?:{_VARIABLE}|\d)+", compact(text))
    return re.findall(rf"{_VARIABLE}|\d", compact(text)) if is_run else items


class ProbabilityEvaluator(Evaluator):
    """A probability is a sum of parameters, one for each entry of the table."""

    def __init__(self, options: Options, scope: Scope, probabilities: list[str]) -> None:
        """The variables are those in the brackets of these probabilities."""
        super().__init__(options, scope, Wiring(), 0)
        halves = [text.partition("|") for text in probabilities]
        found = set(re.findall(_VARIABLE, compact(" ".join(probabilities).replace("mod", ""))))
        given = [name for _, _, condition in halves for name in re.findall(_VARIABLE, compact(condition))]
        abc_are_settings = bool(given) and all(map(_is_of_abc, given))
        lengths = [len(_listed(event)) for event, _, _ in halves if not re.search("[=≠]", event)]
        agents = sorted({_agent(name) for name in found})
        if not any("_" in name for name in found):
            agents = [str(k) for k in range(max(2, *lengths, *(int(agent) + 1 for agent in agents)))]

        def own(agent: str, of_abc: bool) -> list[str]:
            names = [name for name in found if _agent(name) == agent and _is_of_abc(name) == of_abc]
            unnamed = [f"{_ABC if of_abc else _XYZ}_{agent}"]
            return sorted(names, reverse=True) or unnamed

        self.settings = [own(agent, abc_are_settings) for agent in agents]
        self.outcomes = [own(agent, not abc_are_settings) for agent in agents]
        self.sizes = {name: 2 for names in self.settings + self.outcomes for name in names}
        """How many values each variable has. A larger value, wherever it is met, adds to them."""
        self.entries: dict[str, tuple[Choice, Choice]] = {}

    @property
    def outcome_letters(self) -> str:
        return "a, b, c" if _is_of_abc(self.outcomes[0][0]) else "x, y, z"

    def parsed(self, text: str) -> Tree:
        return parse(text, True, with_probabilities=True)

    def _fixed(self, items: list[str], groups: list[list[str]]) -> dict[str, int]:
        """The values of a list without relations, which has one place for each agent."""
        names = [name for group in groups for name in group]
        if any(re.search("[=≠]", item) for item in items) or all(compact(item) in self._free for item in items):
            return {}
        if len(items) != len(groups) or len(names) != len(groups):
            raise InputError("Give one value for each agent, or name the variables, as in P(a = 0 | x = 1).")
        return {name: self.integer(item, "A setting or outcome") for name, item in zip(names, items, strict=True)}

    @property
    def _free(self) -> set[str]:
        return set(self.sizes) - set(self.frame.bound)

    def _holds(self, items: list[str], values: Mapping[str, int]) -> bool:
        relations = [item for item in items if re.search("[=≠]", item)]
        for item in items if relations else ():
            is_understood = ("=" in item) != ("≠" in item) and item.count("≠") < 2 and not re.search("[≤≥⟨⟩]", item)
            if not (is_understood or re.fullmatch(_VARIABLE, compact(item))):
                raise InputError(f"{item.strip()[:40]!r} is not understood as an event. Write it with = or ≠.")
        with self.inside(bound={**self.frame.bound, **values}):
            for item in relations:
                sides = [self.integer(side, "A side of an event") for side in re.split("[=≠]", item)]
                if (len(set(sides)) == 1) != ("=" in item):
                    return False
        return True

    def _assignments(self, groups: list[list[str]], fixed: Mapping[str, int]) -> Iterator[dict[str, int]]:
        names = [name for group in groups for name in group]
        known = {name: value for name, value in self.frame.bound.items() if isinstance(value, int)} | dict(fixed)
        for name in set(names) & set(known):
            if known[name] < 0:
                raise InputError("Settings and outcomes are counted from 0.")
            self.sizes[name] = max(self.sizes[name], known[name] + 1)
        limits.GAME_ENTRIES.check(prod(self.sizes.values()))
        for values in product(*([known[name]] if name in known else range(self.sizes[name]) for name in names)):
            self.algebra.spend(1 / 4)
            yield dict(zip(names, values, strict=True))

    def counts(self, groups: list[list[str]]) -> Choice:
        return tuple(prod(self.sizes[name] for name in group) for group in groups)

    def _choice(self, groups: list[list[str]], values: Mapping[str, int]) -> Choice:
        def combined(names: list[str]) -> int:
            return sum(values[name] * prod(self.sizes[each] for each in names[k + 1 :]) for k, name in enumerate(names))

        return tuple(map(combined, groups))

    def _probability(self, text: Token) -> Value:
        event, condition = map(_listed, text.partition("|")[::2])
        stated = self._assignments(self.settings, self._fixed(condition, self.settings))
        settings = [values for values in stated if self._holds(condition, values)]
        if len(settings) > 1:
            self.note("Settings that are neither given nor summed over are taken as uniformly random.")
        fixed, terms = self._fixed(event, self.outcomes), []
        if not fixed and not any(re.search("[=≠]", item) for item in event):
            raise InputError("The outcomes of this probability have no values. Sum over them, or write a = ….")
        for given in settings:
            for outcomes in self._assignments(self.outcomes, fixed):
                if self._holds(event, given | outcomes):
                    entry = self._choice(self.settings, given), self._choice(self.outcomes, outcomes)
                    self.entries[f"P{entry}"] = entry
                    terms.append((Word((f"P{entry}",)), ONE / len(settings)))
        return Value.of(terms)
