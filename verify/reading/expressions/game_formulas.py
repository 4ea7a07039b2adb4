"""A game, written as a sum of probabilities such as ¼ Σ_{x,y} P(a = y, b = x | x, y)."""

import re
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from ....core.errors import InputError
from ....core.games import Choice, Game, choices
from ....symbolic.numbers.algebraic import ZERO, Number
from ..options import Options
from .errors import Fault
from .evaluate.probabilities import ProbabilityEvaluator
from .names.scope import Definition, Scope
from .notes import one_line
from .scalars import parameter_names, parameter_values
from .syntax.inequalities import StatedGame, WrittenBound, are_from_below, chain
from .syntax.lexer import tokens
from .syntax.statements import Span, Statement, name_in
from .values.words import Value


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
        """The member on the other side of the inequality, if that holds probabilities too."""
        probabilities = found[self.place] + ([] if self.rival is None else found[self.rival])
        self.evaluator = ProbabilityEvaluator(options, scope, probabilities)
        self.evaluator.values = parameter_values(options)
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

        # A late term may show that a variable has more values, which changes the earlier terms.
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

    def _read_bound(self, place: int) -> Number | None:
        value = self._bound(place)
        if value is not None:
            self.read.add(place)
        return value

    def _is_given_a_value(self) -> bool:
        """As in P(…) = 0.53 ≥ 1/2 or 1/2 ≤ 0.53 ≈ P(…), which remark on one score and bound no other."""
        first = last = self.place
        while first > 0 and self.links[first].relation in ("=", "≈"):
            first -= 1
        while last + 1 < len(self.links) and self.links[last + 1].relation in ("=", "≈"):
            last += 1
        # The I of I = P(…) names the score, whatever else the letter means.
        others = [k for k in range(first, last + 1) if k != self.place and not (k < self.place and self._is_a_name(k))]
        return any(self._bound(place) is not None for place in others)

    def _is_a_name(self, place: int) -> bool:
        return name_in(self.statement.text(self.links[place].span), self.statement.notation.is_latex) is not None

    def relations(self) -> Iterator[tuple[bool, bool, Number | None]]:
        """The nearest inequality on each side: whether it bounds from below, whether strictly, and by what."""
        if self._is_given_a_value():
            return
        places = range(len(self.links))
        after = next((k for k in places[self.place + 1 :] if self.links[k].relation != "="), None)
        before = next((k for k in places[self.place : 0 : -1] if self.links[k].relation != "="), None)
        if self.rival is not None:
            before = None  # It bounds the left side alone, which is not the score.
        if after is not None and self.links[after].relation in "≤≥":
            yield self.links[after].relation == "≥", self.links[after].is_strict, self._read_bound(after)
        if before is not None and self.links[before].relation in "≤≥":
            yield self.links[before].relation == "≤", self.links[before].is_strict, self._read_bound(before - 1)

    def notes(self, game: Game) -> list[str]:
        counts = f"{','.join(map(str, game.settings))} settings and {','.join(map(str, game.outcomes))} outcomes"
        letters = self.evaluator.outcome_letters
        origin = f"Read the game from {self.statement.place}, with {counts}; {letters} are outcomes."
        notes = [f"{origin} A sum's range gives more.", *self.evaluator.notes]
        if self.rival is not None:
            notes.append("The score is the left side minus the right.")
        first = self.statement.text(self.links[0].span)
        is_named = self.place > 0 and self.links[1].relation == "=" and "=" not in first
        is_named = is_named and (self._is_a_name(0) or self._bound(0) is None)
        unread = [link.span for k, link in enumerate(self.links) if k not in self.read and (k or not is_named)]
        if texts := [*map(self.statement.text, unread), *self.statement.remarks]:
            notes.append(f"Not compared with the score: {'; '.join(one_line(text)[:40] for text in texts)}.")
        return notes


def read_game_formula(equation: Definition, scope: Scope, options: Options) -> StatedGame:
    formula = _Formula(equation, scope, options)
    game, relations = formula.game(), list(formula.relations())
    is_minimised = are_from_below((is_lower, is_strict) for is_lower, is_strict, _ in relations)
    bounds = tuple(
        WrittenBound(value, is_lower, is_strict) for is_lower, is_strict, value in relations if value is not None
    )
    notes, keys = formula.notes(game), parameter_names(options)
    if idle := [str(key) for name, key in keys.items() if name not in formula.evaluator.names]:
        notes.append(f"The game has no parameter {', '.join(idle)}, so --set has no effect on it.")
    options.use("values")
    return StatedGame(game, tuple(notes), is_minimised, bounds)
