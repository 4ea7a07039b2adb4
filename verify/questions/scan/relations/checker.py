"""One chain of relations, checked against the text's own definitions."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from .....core.errors import InputError
from ....reading.expressions.errors import Fault, NeedsValue, SizesDiffer, Undefined, Use, root_cause
from ....reading.expressions.evaluate.context import Frame
from ....reading.expressions.names import fixed_points
from ....reading.expressions.names.scope import Definition, Intent
from ....reading.expressions.notes import IdleTranspose
from ....reading.expressions.rounded_sides import Nudges
from ....reading.expressions.syntax.statements import compact
from ....reading.expressions.values.words import Value
from ....reading.expressions.wires.dimension_inference import Wiring
from ....reading.expressions.wires.labels import Wire
from ....reading.manuscripts.manuscript import Manuscript
from ..statement import Checked, Verdict
from . import spellings
from .chains import EQUALITIES, Chain
from .comparison import OF_SPECTRA, Outcome, Side, compared, compared_spectrum, rounded_rank, shown
from .doubts import doubt_about
from .doubts.failure import Failure
from .evaluator import Budget, RelationEvaluator
from .obstacles import obstacle_in
from .wording import Wording

Judgement = tuple[Verdict, str, str | None]
"""With the reason, and the true value."""

_GRAVITY = ("true", "unchecked", "doubtful", "false")
_ERROR_BAR = re.compile(r"\.\d+\s*±\s*\d")
_CALLED_FALSE = re.compile(r"(?i)\b(?:not true|false|not the case|wrong) that (?:\w+ ){0,3}$")
_SMALL = ("1/3", "1/8", "3/5")
_TRIALS = {Use.DIVISOR: _SMALL, Use.BASE: _SMALL, Use.SPECTRUM: _SMALL, Use.ANGLE: ("π/6", "π/12", "π/3")}
"""Inside the usual ranges, and away from their ends, where a wrong formula is often right."""


class Link(NamedTuple):
    """Two sides of a chain, by their indices and in plain notation."""

    left: int
    sign: str
    right: int
    texts: tuple[str, str]


@dataclass
class Text:
    """What the relations of one manuscript share."""

    manuscript: Manuscript
    values: set[str]
    """It gains the parameters whose given values are used."""
    wires: Mapping[Definition, tuple[Wire, ...]]
    """Those on which each valid process was judged."""
    budget: Budget
    maps: set[str] = field(default_factory=set)
    """Its own symbols for the replacement map."""
    passed_over: set[Definition] = field(default_factory=set)
    disputed: set[Definition] = field(default_factory=set)
    """Those whose own sides differ, or that may have been conditions."""


def _reason(error: InputError) -> str:
    cause = root_cause(error)
    return (getattr(cause, "without_position", None) or str(cause)).partition("\n")[0]


def _combined(signs: tuple[str, ...]) -> str | None:
    """What a = b ≤ c says about a and c."""
    others = {sign for sign in signs if sign not in EQUALITIES}
    if len(signs) == 1:
        return signs[0]
    if not others:
        return next((sign for sign in "≡≈" if sign in signs), "=")
    return others.pop() if len(others) == 1 and "≈" not in signs and signs.count("≠") < 2 else None


class ChainChecker:
    def __init__(
        self, text: Text, chain: Chain, wording: Wording, position: tuple[int, int], own: Definition | None = None
    ) -> None:
        self.text, self.chain, self.wording, self.position = text, chain, wording, position
        self.manuscript, self.formula = text.manuscript, wording.formula
        self.definition = own if own and own.statement.name and chain.signs[0] in EQUALITIES else None
        """The equation that the chain is, if it has a name for a side."""
        name = self.definition and self.definition.statement.name
        if self.definition and name and (name.base in text.maps or spellings.is_a_measure(chain.sides[0])):
            text.passed_over.add(self.definition)
            self.definition = None
        self.unreadable: dict[int, str] = {}
        self._at: int | None = None
        """The side that is being evaluated, and so is to blame for an error."""
        self._trial: dict[str, str] = {}
        """The value at which a parameter is being tried."""

    def _wiring(self) -> Wiring:
        stated = self.manuscript.scope.setting_at(self.position[0]).dimensions
        return Wiring(each for each in stated if each.is_near)

    def _evaluator(self, wiring: Wiring, on_all_wires: bool = False) -> RelationEvaluator:
        options = self.manuscript.options_at(self.formula)
        if self._trial:
            options = replace(options, values={**(options.values or {}), **self._trial})
        evaluator = RelationEvaluator(options, self.manuscript.scope, wiring, self.text.budget, self.text.maps)
        evaluator.passed_over = self.text.passed_over
        evaluator.all_wires_of = self.text.wires if on_all_wires else {}
        evaluator.frame = Frame(self.position, self.chain.is_latex)
        return evaluator

    def _side(self, evaluator: RelationEvaluator, text: str) -> Side:
        def nudged(nudges: Nudges) -> Value:
            other = self._evaluator(evaluator.wiring, bool(evaluator.all_wires_of))
            other.nudges = nudges
            return other.read(text)

        value = evaluator.read(text)
        self.text.values |= (evaluator.names & set(evaluator.values)) - set(self._trial)
        if evaluator.free_wires or "ρ" in evaluator.names - set(evaluator.values):
            raise InputError("A state in it is not defined.")
        return Side(text, value, nudged)

    def _restated(self) -> Definition | None:
        """The earlier definition of the very name that this chain starts with, if that gave it a value."""
        name = self.definition.statement.name if self.definition else None
        is_assigned = self.definition and self.definition.intent is Intent.ASSIGNMENT
        if name is None or is_assigned or obstacle_in(self.chain.sides[0], self.manuscript.scope.bases("")):
            return None
        with suppress(InputError, Fault):
            found = fixed_points.find(self._evaluator(Wiring()), name, range(len(name.scripts)))
            if found and found.definition.position < self.position and not found.definition.is_generic:
                self._evaluated(0)
                return found.definition
        return None

    def _is_readable(self, index: int) -> bool:
        text = self.chain.sides[index]
        try:
            text = spellings.rewritten(spellings.spectrum_argument(text) or text, self.text.maps)
        except Fault as fault:
            self.unreadable[index] = str(fault.error)
        if reason := obstacle_in(text, self.manuscript.scope.bases("")):
            self.unreadable[index] = reason
        return index not in self.unreadable

    def _with_rounded_rank(self, evaluator: RelationEvaluator, side: Side) -> Side:
        argument = spellings.rank_argument(side.text)
        return (argument and rounded_rank(evaluator, self._side(evaluator, argument))) or side

    def _compare(self, wiring: Wiring, link: Link, on_all_wires: bool) -> tuple[RelationEvaluator, list[Side], Outcome]:
        evaluator, (left, sign, right, texts) = self._evaluator(wiring, on_all_wires), link
        self._at = left
        argument = spellings.spectrum_argument(texts[0])
        sides = [self._side(evaluator, argument or texts[0])]
        self._at = right
        if argument:
            listed = spellings.listed_eigenvalues(texts[1]) if sign in (*EQUALITIES, *OF_SPECTRA) else None
            if listed is None:
                raise InputError("A spectrum is compared with a list in braces only.")
            eigenvalues = [(self._side(evaluator, text.strip()), count) for text, count in listed]
            outcome = compared_spectrum(evaluator, sides[0], sign, eigenvalues)
        else:
            sides.append(self._side(evaluator, texts[1]))
            self._at = None
            outcome = compared(evaluator, sides[0], sign, sides[1])
            if not outcome.holds and any(map(spellings.rank_argument, texts)):
                with suppress(InputError, Fault):
                    first, second = (self._with_rounded_rank(evaluator, side) for side in sides)
                    is_near = outcome.is_within_rounding or compared(evaluator, first, sign, second).holds
                    outcome = replace(outcome, is_within_rounding=is_near)
        if wiring.misfit is not None:
            raise wiring.misfit
        return evaluator, sides, outcome

    def _outcome(self, link: Link, on_all_wires: bool = False) -> tuple[RelationEvaluator, list[Side], Outcome]:
        wiring = self._wiring()
        return wiring.until_settled(partial(self._compare, wiring, link, on_all_wires))

    def _verdict(self, link: Link, restated: Definition | None) -> Judgement:
        (left, sign, right, _), (evaluator, sides, outcome) = link, self._outcome(link)
        if self.chain.words and not evaluator.used:
            raise Undefined("It speaks of no operator that the text defines.")
        # A process that leaves identities out is meant on the wires on which it was judged.
        if evaluator.guesses and any(each in self.text.wires for each in evaluator.used):
            holds_as_named = outcome.holds
            with suppress(InputError, Fault):
                evaluator, sides, outcome = self._outcome(link, on_all_wires=True)
            if holds_as_named and not outcome.holds:
                return "doubtful", "It holds only without the identities that the process leaves out.", outcome.found
        if outcome.holds and _CALLED_FALSE.search(self.wording.before):
            return "doubtful", "It holds, and the text seems to deny it.", None
        if outcome.holds and (idle := [note for note in evaluator.notes if isinstance(note, IdleTranspose)]):
            return "unchecked", idle[0], None
        if outcome.holds:
            return "true", " ".join(evaluator.guesses), None
        is_about_itself = restated is not None and self._is_about_itself(restated)
        may_run_on = not self.chain.may_run_on.isdisjoint(range(left, right + 1))
        is_disputed = not self.text.disputed.isdisjoint(evaluator.used)
        failure = Failure(
            self.manuscript,
            self.wording,
            sides,
            sign,
            outcome,
            evaluator,
            restated=restated,
            is_about_itself=is_about_itself,
            may_run_on=may_run_on,
            is_disputed=is_disputed,
            tried=frozenset(self._trial),
        )
        if (free := sorted(evaluator.names - set(evaluator.values))) and not failure.objects:
            return "unchecked", f"The text gives no value to {', '.join(free[:6])}.", None
        if doubt := doubt_about(failure):
            if restated and self.definition and doubt.defines_nothing:
                self.text.disputed.add(self.definition)
            if restated and right == 1 and doubt.name == "redefinition" and not sides[0].value.is_scalar:
                earlier = restated.statement
                return "doubtful", f"{earlier.title} was defined differently on {earlier.place}. {doubt.reason}", None
            return "doubtful", doubt.reason, outcome.found
        places = ", ".join(f"{each.statement.title} from {each.statement.place}" for each in failure.used[-6:])
        fault = f"That is the value of the {outcome.side} side" if outcome.side and not self.chain.words else "It fails"
        return "false", f"{fault}, with {places}." if places else f"{fault}.", outcome.found

    def _with_each_sign(self, link: Link, restated: Definition | None) -> Judgement:
        """With ± on both sides, each choice must hold. Only in a number, as in x = ±1, may either."""
        has_signs = [bool(re.search("[±∓]", text)) for text in link.texts]
        if not any(has_signs) or spellings.spectrum_argument(link.texts[0]):
            return self._verdict(link, restated)
        if _ERROR_BAR.search(link.texts[1]) and not has_signs[0]:
            return "unchecked", "A value with an error bar is not compared.", None
        choices = zip(*map(spellings.with_each_sign, link.texts), strict=True)
        found = [self._verdict(link._replace(texts=texts), restated) for texts in choices]
        may_be_either = link.sign in EQUALITIES and not has_signs[0] and not re.search("[A-Z]", link.texts[1])
        return (min if may_be_either else max)(found, key=lambda each: _GRAVITY.index(each[0]))

    def _trial_values(self, name: str, use: Use) -> tuple[str, ...]:
        """Within the range that the text has given, if it has."""
        stated = self.manuscript.declarations.ranges_at(self.position[0]).get(name)
        if stated is None or use is Use.ANGLE:
            return _TRIALS[use]
        if stated.low and stated.high:
            return tuple(f"({stated.low}) + ({share})·(({stated.high}) - ({stated.low}))" for share in _SMALL)
        if stated.low == "0":
            return _SMALL
        return tuple(f"({stated.low}) + {step}" if stated.low else f"({stated.high}) - {step}" for step in _SMALL)

    def _at_some_values(self, link: Link, restated: Definition | None) -> Judgement:
        """A formula in one parameter that is no polynomial, or gives eigenvalues, can be refuted but not proved."""
        try:
            return self._with_each_sign(link, restated)
        except (InputError, Fault) as raised:
            cause = root_cause(raised.error if isinstance(raised, Fault) else raised)
            name = cause.parameter if isinstance(cause, NeedsValue) else None
            is_a_formula_in_it = (
                name and link.sign in ("=", *OF_SPECTRA) and spellings.holds_letter(link.texts[1], name)
            )
            if not (name and is_a_formula_in_it and isinstance(cause, NeedsValue) and cause.use in _TRIALS):
                raise
        found, values = [], self._trial_values(name, cause.use)
        try:
            for value in values:
                self._trial = {name: value}
                found.append(self._with_each_sign(link, restated))
        finally:
            self._trial = {}
        verdicts = {each[0] for each in found}
        if verdicts == {"true"}:
            return "unchecked", f"It holds at three values of {name}. Only these were tried.", None
        value, (verdict, reason, true) = next(each for each in zip(values, found, strict=True) if each[1][0] != "true")
        if "true" in verdicts and verdict == "false":
            verdict, reason = "doubtful", f"It may hold for some values of {name} only."
        return verdict, reason, true and f"{true}, at {name} = {shown(self._evaluator(Wiring()).read(value))}"

    def _link(self, left: int, right: int, restated: Definition | None) -> Checked:
        chain, sign = self.chain, _combined(self.chain.signs[left:right])
        if sign is None:
            left, sign = right - 1, chain.signs[right - 1]
        checked = partial(
            Checked, chain.lines[right - 1], self.formula.source.name or None, chain.text(left, sign, right)
        )
        if reason := self.unreadable.get(left) or self.unreadable.get(right):
            return checked("unchecked", reason)
        self._at, link = None, Link(left, sign, right, (chain.sides[left], chain.sides[right]))
        try:
            return checked(*self._at_some_values(link, restated if left == 0 else None))
        except (InputError, Fault) as raised:
            error = self.manuscript.explained(raised.error if isinstance(raised, Fault) else raised)
            if self._at is not None:
                self.unreadable[self._at] = _reason(error)
            return checked(
                "doubtful" if self._at is None and isinstance(error, SizesDiffer) else "unchecked", _reason(error)
            )

    def _is_about_itself(self, restated: Definition) -> bool:
        """As W = _{B_O}W is, which cannot define W."""
        with suppress(InputError):
            return restated in self._evaluated(1).used
        return False

    def _evaluated(self, index: int) -> RelationEvaluator:
        def once() -> RelationEvaluator:
            evaluator = self._evaluator(wiring)
            self._side(evaluator, self.chain.sides[index])
            return evaluator

        wiring = self._wiring()
        return wiring.until_settled(once)

    def checked(self) -> Iterator[Checked]:
        """Each side is compared with the last one before it that has a value."""
        self.text.budget.start_chain()
        indices, restated = list(range(len(self.chain.sides))), self._restated()
        if self.definition and compact(self.definition.statement.left) != compact(self.chain.sides[0]):
            indices, restated = indices[:-1], None
        elif self.definition and (restated is None or self._sets_a_number(restated)):
            indices, restated = indices[1:], None
        if len(indices) < 2:
            return
        readable = [index for index in indices if self._is_readable(index)]
        for right in indices[1:]:
            earlier = [index for index in readable if index < right and index not in self.unreadable]
            left = earlier[-1] if earlier else right - 1
            found = self._link(left, right, restated)
            if restated and self.definition and right == 1 and self._keeps_the_name(found, restated):
                self.text.passed_over.add(self.definition)
            elif self.definition and right > 1 and found.found is not None:
                self.text.disputed.add(self.definition)
            if not (found.verdict == "unchecked" and self._bounds_a_parameter(left, right)):
                yield found

    def _bounds_a_parameter(self, left: int, right: int) -> bool:
        """As 0 ≤ t does, which declares a range and asserts nothing."""
        sides = self.chain.sides[left], self.chain.sides[right]
        is_of_numbers = not re.search(r"[A-ZΑ-Ωρ𝒲⟨⟩]|tr", "".join(sides))
        has_a_lone_letter = any(re.fullmatch(r"(?:\||\\abs\s*\{)?\s*[a-zα-ω](?:_\w)?\s*[|}]?", side) for side in sides)
        return self.chain.signs[right - 1] in "<>≤≥" and is_of_numbers and has_a_lone_letter

    def _sets_a_number(self, earlier: Definition) -> bool:
        """As q = 1 does after q = 0. After p = tr(SW), p = 1 is a statement."""
        name = earlier.statement.name
        return bool(name and name.is_of_a_number) and not re.search("[A-Z|]", earlier.statement.variables)

    def _keeps_the_name(self, found: Checked, restated: Definition) -> bool:
        """The name goes on to mean what it meant before this equation. A ket may be updated, as in |ψ⟩ = H|ψ⟩."""
        is_ket = bool(restated.statement.name and restated.statement.name.kind)
        return found.verdict in ("true", "false") or (not is_ket and self._is_about_itself(restated))
