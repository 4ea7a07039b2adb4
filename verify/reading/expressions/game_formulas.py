"""A game, written as a sum of probabilities such as ¼ Σ_{x,y} P(a = y, b = x | x, y)."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import product
from math import prod

from lark import Token, Tree

from ....core import limits
from ....core.errors import InputError
from ....core.games import Choice, Game, choices
from ....symbolic.numbers.algebraic import ONE, ZERO, Number
from ..options import Options
from .errors import Fault
from .evaluate.evaluation import Evaluator
from .names.scope import Definition, Scope
from .scalars import parameter_names, parameter_values
from .syntax.grammar import parse
from .syntax.inequalities import StatedGame, WrittenBound, chain
from .syntax.lexer import split_at_commas, tokens
from .syntax.statements import Span, Statement, compact
from .values.words import Value, Word
from .wires.dimension_inference import Wiring

_VARIABLE = r"[abcxyz](?:_[A-Z0-9])?'?"
_ALPHABETS = ("abc", "xyz")


def _is_first_kind(variable: str) -> bool:
    return variable[0] in _ALPHABETS[0]


def _agent(variable: str) -> str:
    return variable[2] if "_" in variable else str(_ALPHABETS[not _is_first_kind(variable)].index(variable[0]))


def _listed(text: str) -> list[str]:
    """The items of an event or a condition. Without a relation they may stand side by side, as in p(ab|xy)."""
    items = [item for item in split_at_commas(text.replace("¶", ",")) if item.strip()]
    is_run = len(items) == 1 and re.fullmatch(rf"(?:{_VARIABLE}|\d)+", compact(text))
    return re.findall(rf"{_VARIABLE}|\d", compact(text)) if is_run else items


class _GameEvaluator(Evaluator):
    """A probability is a sum of parameters, one for each entry of the table."""

    def prepare(self, probabilities: list[str]) -> None:
        halves = [text.partition("|") for text in probabilities]
        found = set(re.findall(_VARIABLE, compact(" ".join(probabilities).replace("mod", ""))))
        given = [name for _, _, condition in halves for name in re.findall(_VARIABLE, compact(condition))]
        settings_come_first = bool(given) and all(map(_is_first_kind, given))
        lengths = [len(_listed(event)) for event, _, _ in halves if not re.search("[=≠]", event)]
        agents = sorted({_agent(name) for name in found})
        if not any("_" in name for name in found):
            agents = [str(k) for k in range(max(2, *lengths, *(int(agent) + 1 for agent in agents)))]

        def own(agent: str, first_kind: bool) -> list[str]:
            names = [name for name in found if _agent(name) == agent and _is_first_kind(name) == first_kind]
            unnamed = [f"{_ALPHABETS[not first_kind]}_{agent}"]
            return sorted(names, reverse=True) or unnamed

        self.settings = [own(agent, settings_come_first) for agent in agents]
        self.outcomes = [own(agent, not settings_come_first) for agent in agents]
        self.sizes = {name: 2 for names in self.settings + self.outcomes for name in names}
        self.entries: dict[str, tuple[Choice, Choice]] = {}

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


def _probabilities(statement: Statement, span: Span) -> list[str]:
    try:
        found = tokens(statement.text(span), True, with_probabilities=True)
    except Fault as fault:
        if not states_a_game(statement.text(span)):
            return []
        raise statement.notation.error(span[0] + fault.offset, fault.error) from None
    return [str(token) for token in found if token.type == "PROBABILITY"]


def states_a_game(text: str) -> bool:
    return bool(re.search(r"(?:Pr|\b[pP])\s*(?:\\(?:left|[bB]igl?)\s*)?[(\[][^\n]{0,200}?(?:[=|]|\\mid|\\vert)", text))


class _Formula:
    """One chain of relations, some of whose members hold probabilities."""

    def __init__(self, equation: Definition, scope: Scope, options: Options) -> None:
        self.statement, self.position, self.links = equation.statement, equation.position, chain(equation.statement)
        found = {k: own for k, link in enumerate(self.links) if (own := _probabilities(self.statement, link.span))}
        if not found:
            raise self.error(0, "A game is a sum of probabilities, as in P(a = y, b = x).")
        # Of equal sides the last is the most explicit: the first may be a name, such as P(win).
        self.place = max([k for k in found if k < len(self.statement.sides)] or [min(found)])
        following = self.place + 1
        self.rival = following if following in found and self.links[following].relation in "≤≥" else None
        self.evaluator = _GameEvaluator(options, scope, Wiring(), 0)
        self.evaluator.values = parameter_values(options)
        self.evaluator.prepare(found[self.place] + found.get(self.rival or -1, []))
        self.read = {self.place}

    def error(self, place: int, message: str) -> InputError:
        return self.statement.notation.error(self.links[place].span[0], message)

    def value(self, place: int) -> Value:
        with self.evaluator.inside(position=self.position):
            return self.evaluator.side(self.statement, self.links[place].span)

    def score(self) -> Value:
        """With probabilities on both sides of the inequality, it is left minus right."""

        def evaluated() -> Value:
            left = self.value(self.place)
            return left if self.rival is None else self.evaluator.algebra.add([left, self.value(self.rival).scaled(-1)])

        before = dict(self.evaluator.sizes)
        value = evaluated()
        return value if self.evaluator.sizes == before else evaluated()

    def game(self) -> Game:
        evaluator, value = self.evaluator, self.score()
        settings, outcomes = evaluator.counts(evaluator.settings), evaluator.counts(evaluator.outcomes)
        table: dict[tuple[Choice, Choice], Fraction] = defaultdict(Fraction)
        for monomial, coefficient in value.scalar("A game's score").terms.items():
            if len(monomial) > 1 or not set(monomial) <= set(evaluator.entries):
                raise self.error(
                    self.place, "A game is linear in its probabilities, with numbers as weights. See --set."
                )
            # A constant is the total probability of the first setting.
            constant = [((0,) * len(settings), each) for each in choices(outcomes)]
            for entry in [evaluator.entries[monomial[0]]] if monomial else constant:
                table[entry] += coefficient.fraction()
        return Game("formula", settings, outcomes, dict(table))

    def _bound(self, place: int) -> Number | None:
        if place == self.rival:
            return ZERO
        try:
            with self.evaluator.tentatively():
                value = self.value(place).constant("A bound")
        except InputError:
            return None
        return value if value.is_real else None

    def relations(self) -> Iterator[tuple[bool, bool, Number | None]]:
        """The nearest inequality on each side: whether it bounds from below, whether strictly, and by what."""
        places = range(len(self.links))
        after = next((k for k in places[self.place + 1 :] if self.links[k].relation != "="), None)
        before = next((k for k in places[self.place : 0 : -1] if self.links[k].relation != "="), None)
        if any(self._bound(k) is not None for k in places[self.place + 1 : after]):
            after = None  # In P(…) = 0.53 ≥ 1/2 the relation is between two numbers.
        if self.rival is not None:
            before = None  # It bounds the left side alone, which is not the score.
        for link, bound, from_below in ((after, after, "≥"), (before, before and before - 1, "≤")):
            if link is not None and bound is not None and self.links[link].relation in "≤≥":
                value = self._bound(bound)
                self.read |= set() if value is None else {bound}
                yield self.links[link].relation == from_below, self.links[link].is_strict, value

    def notes(self, game: Game) -> list[str]:
        counts = f"{','.join(map(str, game.settings))} settings and {','.join(map(str, game.outcomes))} outcomes"
        letters = "a, b, c" if _is_first_kind(self.evaluator.outcomes[0][0]) else "x, y, z"
        origin = f"Read the game from {self.statement.place}, with {counts}; {letters} are outcomes."
        notes = [f"{origin} A sum's range gives more.", *self.evaluator.notes]
        notes += ["The score is the left side minus the right."] * (self.rival is not None)
        is_named = (
            self.place > 0 and self.links[1].relation == "=" and "=" not in self.statement.text(self.links[0].span)
        )
        unread = [link.span for k, link in enumerate(self.links) if k not in self.read and (k or not is_named)]
        if texts := [*map(self.statement.text, unread), *self.statement.remarks]:
            notes.append(f"Not compared with the score: {'; '.join(' '.join(text.split())[:40] for text in texts)}.")
        return notes


def read_game_formula(equation: Definition, scope: Scope, options: Options) -> StatedGame:
    formula = _Formula(equation, scope, options)
    game, relations = formula.game(), list(formula.relations())
    # A causal inequality is never strict: P > 3/4 speaks of beating a bound, and so of the maximum.
    directions = [is_lower for is_lower, is_strict, _ in relations if not is_strict]
    bounds = tuple(
        WrittenBound(value, is_lower, is_strict) for is_lower, is_strict, value in relations if value is not None
    )
    notes, keys = formula.notes(game), parameter_names(options)
    if idle := [str(key) for name, key in keys.items() if name not in formula.evaluator.names]:
        notes.append(f"The game has no parameter {', '.join(idle)}, so --set has no effect on it.")
    options.use("values")
    return StatedGame(game, tuple(notes), is_minimised=bool(directions) and all(directions), bounds=bounds)
