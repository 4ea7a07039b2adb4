"""Every relation of a manuscript, checked against the text's own definitions."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from .....core.errors import InputError
from ....reading.expressions.errors import Fault, SizesDiffer, root_cause
from ....reading.expressions.evaluate.context import Frame
from ....reading.expressions.names import references
from ....reading.expressions.names.scope import Definition
from ....reading.expressions.notes import Settled
from ....reading.expressions.rounded_sides import Nudges
from ....reading.expressions.syntax.statements import compact
from ....reading.expressions.values.words import Value
from ....reading.expressions.wires.dimension_inference import Wiring
from ....reading.manuscripts.manuscript import Manuscript
from ..statement import Checked, Verdict
from . import spellings
from .chains import EQUALITIES, Chain, chains
from .comparison import Outcome, Side, compared, compared_spectrum
from .doubts import Failure, doubt_about, may_define
from .evaluator import Budget, RelationEvaluator
from .obstacles import obstacle_in
from .wording import Wording


@dataclass
class _Text:
    """What the relations of one manuscript share."""

    manuscript: Manuscript
    values: set[str]
    """It gains the parameters whose given values are used."""
    budget: Budget = field(default_factory=Budget)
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


class _ChainChecker:
    def __init__(self, text: _Text, number: int, chain: Chain, equations: list[Definition]) -> None:
        self.text, self.chain, self.manuscript = text, chain, text.manuscript
        self.formula = self.manuscript.formulas[number]
        self.wording = Wording.of(self.manuscript, number)
        earlier = [each for each in equations if each.statement.sides[0][1] <= chain.spans[0][1]]
        own = earlier[-1] if earlier and earlier[-1].statement.sides[0][1] >= chain.spans[0][0] else None
        self.position = own.position if own else (number, len(earlier))
        self.definition = own if own and own.statement.name and chain.signs[0] in EQUALITIES else None
        """The equation that the chain is, if it has a name for a side."""
        if self.definition and spellings.is_a_measure(chain.side(0)):
            text.passed_over.add(self.definition)
            self.definition = None
        self.unreadable: dict[int, str] = {}
        self._at: int | None = None
        """The side that is being evaluated, and so is to blame for an error."""

    def _evaluator(self, wiring: Wiring) -> RelationEvaluator:
        options = self.manuscript.options_at(self.formula)
        evaluator = RelationEvaluator(options, self.manuscript.scope, wiring, self.text.budget, self.text.maps)
        evaluator.passed_over = self.text.passed_over
        evaluator.frame = Frame(self.position, self.chain.notation.is_latex)
        return evaluator

    def _side(self, evaluator: RelationEvaluator, text: str) -> Side:
        def nudged(nudges: Nudges) -> Value:
            other = self._evaluator(evaluator.wiring)
            other.nudges = nudges
            return other.read(text)

        value = evaluator.read(text)
        self.text.values |= evaluator.names & set(evaluator.values)
        if evaluator.free_wires or "ρ" in evaluator.names - set(evaluator.values):
            raise InputError("A state in it is not defined.")
        return Side(text, value, nudged)

    def _restated(self) -> Definition | None:
        """The earlier definition of the very name that this chain starts with, if that gave it a value."""
        name = self.definition.statement.name if self.definition else None
        if name is None or obstacle_in(self.chain.side(0), self.manuscript.scope.bases("")):
            return None
        with suppress(InputError, Fault):
            found = references.find(self._evaluator(Wiring()), name, range(len(name.scripts)))
            if found and found.definition.position < self.position and not found.definition.is_generic:
                self._evaluated(0)
                return found.definition
        return None

    def _is_readable(self, index: int) -> bool:
        text = self.chain.side(index)
        try:
            text = spellings.rewritten(spellings.spectrum_argument(text) or text, self.text.maps)
        except Fault as fault:
            self.unreadable[index] = str(fault.error)
        if reason := obstacle_in(text, self.manuscript.scope.bases("")):
            self.unreadable[index] = reason
        return index not in self.unreadable

    def _compare(
        self, wiring: Wiring, left: int, sign: str, right: int
    ) -> tuple[RelationEvaluator, list[Side], Outcome]:
        evaluator, texts = self._evaluator(wiring), [self.chain.side(left), self.chain.side(right)]
        self._at = left
        argument = spellings.spectrum_argument(texts[0])
        sides = [self._side(evaluator, argument or texts[0])]
        self._at = right
        if argument:
            listed = spellings.listed_eigenvalues(texts[1]) if sign in EQUALITIES else None
            if listed is None:
                raise InputError("A spectrum is compared with a list in braces only.")
            eigenvalues = [(self._side(evaluator, text.strip()), count) for text, count in listed]
            outcome = compared_spectrum(evaluator, sides[0].value, sign, eigenvalues)
        else:
            sides.append(self._side(evaluator, texts[1]))
            self._at = None
            outcome = compared(evaluator, sides[0], sign, sides[1])
        if wiring.misfit is not None:
            raise wiring.misfit
        return evaluator, sides, outcome

    def _verdict(
        self, left: int, sign: str, right: int, restated: Definition | None
    ) -> tuple[Verdict, str, str | None]:
        wiring = Wiring()
        evaluator, sides, outcome = wiring.until_settled(partial(self._compare, wiring, left, sign, right))
        if outcome.holds:
            return "true", " ".join(note for note in evaluator.notes if not isinstance(note, Settled)), None
        is_about_itself = restated is not None and self._is_about_itself(restated)
        may_run_on = any(map(self.chain.may_run_on, range(left, right + 1)))
        is_disputed = not self.text.disputed.isdisjoint(evaluator.used)
        failure = Failure(
            self.manuscript,
            self.wording,
            sides,
            sign,
            outcome,
            evaluator,
            restated,
            is_about_itself,
            may_run_on,
            is_disputed,
        )
        if (free := sorted(evaluator.names - set(evaluator.values))) and not failure.objects:
            return "unchecked", f"The text gives no value to {', '.join(free[:6])}.", None
        if doubt := doubt_about(failure):
            if restated and self.definition and not may_define(doubt):
                self.text.disputed.add(self.definition)
            return "doubtful", doubt.reason, outcome.found
        places = ", ".join(f"{each.statement.title} from {each.statement.place}" for each in failure.used[-6:])
        return "false", f"It fails, with {places}." if places else "It fails.", outcome.found

    def _link(self, left: int, right: int, restated: Definition | None) -> Checked:
        chain, sign = self.chain, _combined(self.chain.signs[left:right])
        if sign is None:
            left, sign = right - 1, chain.signs[right - 1]
        checked = partial(
            Checked, chain.line(right - 1), self.formula.source.name or None, chain.written(left, sign, right)
        )
        if reason := self.unreadable.get(left) or self.unreadable.get(right):
            return checked("unchecked", reason)
        self._at = None
        try:
            return checked(*self._verdict(left, sign, right, restated if left == 0 else None))
        except (InputError, Fault) as raised:
            error = raised.error if isinstance(raised, Fault) else raised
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
            self._side(evaluator, self.chain.side(index))
            return evaluator

        wiring = Wiring()
        return wiring.until_settled(once)

    def checked(self) -> Iterator[Checked]:
        """Each side is compared with the last one before it that has a value."""
        self.text.budget.start_chain()
        indices, restated = list(range(len(self.chain.spans))), self._restated()
        if self.definition and compact(self.definition.statement.left) != compact(self.chain.side(0)):
            indices, restated = indices[:-1], None
        elif self.definition and (restated is None or self._sets_a_number(restated)):
            indices, restated = indices[1:], None
        if len(indices) < 2:
            return
        readable = [index for index in indices if self._is_readable(index)]
        for right in indices[1:]:
            earlier = [index for index in readable if index < right and index not in self.unreadable]
            found = self._link(earlier[-1] if earlier else right - 1, right, restated)
            if restated and self.definition and right == 1 and self._keeps_the_name(found, restated):
                self.text.passed_over.add(self.definition)
            elif self.definition and right > 1 and found.found is not None:
                self.text.disputed.add(self.definition)
            yield found

    def _sets_a_number(self, earlier: Definition) -> bool:
        """As q = 1 does after q = 0. After p = tr(SW), p = 1 is a statement."""
        name = earlier.statement.name
        return bool(name and name.is_of_a_number) and not re.search("[A-Z|]", earlier.statement.variables)

    def _keeps_the_name(self, found: Checked, restated: Definition) -> bool:
        """The name goes on to mean what it meant before this equation. A ket may be updated, as in |ψ⟩ = H|ψ⟩."""
        is_ket = bool(restated.statement.name and restated.statement.name.kind)
        return found.verdict in ("true", "false") or (not is_ket and self._is_about_itself(restated))


def relations(manuscript: Manuscript, values: set[str] | None = None) -> Iterator[Checked]:
    """In reading order. A first definition says nothing, and yields nothing."""
    text = _Text(manuscript, set() if values is None else values)
    for number, formula in enumerate(manuscript.formulas):
        if not re.search(r"[=<>≈≃≠≤≥≡≔⪰⪯⩽⩾≻\\]", formula.text):
            continue
        try:
            equations = manuscript.equations(number)
            found = (
                list(chains(equations[0].statement.notation, formula.start + len(formula.text))) if equations else []
            )
        except InputError:
            continue
        text.maps.update(filter(None, (spellings.replacement_symbol(each.statement) for each in equations)))
        for chain in found:
            checked = list(_ChainChecker(text, number, chain, equations).checked())
            if not manuscript.declarations.is_ignored(number):
                yield from checked
