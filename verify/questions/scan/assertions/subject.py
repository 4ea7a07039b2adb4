"""An equation with the sentences round it, in which it stands as ◊ and other formulas stand as $plain notation$."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from .....core.errors import InputError
from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.names.scope import Definition
from ....reading.expressions.notes import one_line, other_reading
from ....reading.expressions.syntax.statements import compact
from ....reading.expressions.tex.commands import GAP
from ....reading.manuscripts.declarations import Kind
from ....reading.manuscripts.manuscript import Manuscript, with_written_signs
from ....reading.manuscripts.selection import read_at
from ....reading.manuscripts.sentences import FORMULA as MARK
from ....reading.manuscripts.sentences import Sentence
from ..stance import CALLS_WRONG, QUOTES_OTHERS, SUPPOSES, is_withdrawn
from ..statement import Checked, Verdict
from ..verdicts import scaled_as_declared

HERE = "◊"
FORMULA = re.compile(r"\$([^$]*)\$")
_ONLY_PROPOSES = re.compile(
    r"(?i)\b(?:counter-?example|candidate|ansatz|tempt\w+|decide|ask)\b|\?"
    r"|\bfor\s+wh(?:ich|at)\s+(?:values|\$[^A-Z]*\bis\b)"
)
_OBJECTS = re.compile(r"(?i)\s*(?:however|but|yet|unfortunately|in fact)\b|.*\b(?:is|was)\s+(?:false|wrong|incorrect)")
_NEIGHBOURS = 3
"""In sentences after its own."""
_NUMBER = r"[-−]?\d+(?:[./]\d+)?"
_WITHOUT_DOLLARS = re.compile(
    rf"(?<![\w/√−-])(?<![-+−*/·] )(?:[A-Z](?: ?≺ ?[A-Z])+|{_NUMBER} ?[≤<] ?[a-zα-ω] ?[≤<] ?{_NUMBER}"
    rf"|[a-zα-ω] ?∈ ?\[{_NUMBER}, ?{_NUMBER}\])"
    r"(?![\w/√%^]|[.,]\d| ?[-+−*/·√])"
)
"""An order or an interval that is typed in Unicode among the words."""
_OPERATOR = r"\s*(?:[WΥ𝒲SJ]|\|[wW])"
_OPERATOR_DEFINED = re.compile(r"(?:^|[,;\v¶$])\s*(?:[A-ZΥ𝒲Λρσ]|\|[wW])[^=,;\v¶$]{0,40}=")
_REFERS_BACK = re.compile(
    r"(?i)\b(?:it|(?:this|the)(?:\s+(?:process|matrix|operator|family))+|this|these(?:\s+\w+)?)\s+(?:is|are|has|defines)\b"
)
_LINKING_WORDS = frozenset(
    """a all also an and any are as at be bipartite by can case causal causally choose clearly comb compatible
    consider consistent correspond corresponds define defined defines definite described describes e each eg
    every exactly example explicitly family fix fixed following for form g given has have hence here i if iff in
    indeed instance is it its legitimate let lies long matrices matrix mixing namely noise obeys of one only
    operator order ordered ordering parameter parameters positive precisely process processes provided quantum
    qubit qubits range read reads real remains represented represents respects satisfies satisfy satisfying semi
    semidefinite simple so stays strength such take takes tensor that the then therefore these this thus to
    total tripartite two use valid value values visibility we weight when whenever where which with write
    written""".split()
)


def only_links(words: str) -> bool:
    """They join a property to a formula and say nothing else, as "is given by" does and "is far from" does not."""
    return set(re.findall(r"[a-z]+", prose_of(words).lower())) <= _LINKING_WORDS


def is_attached(sentence: str, phrase: re.Match[str]) -> bool:
    """Only linking words stand between the phrase and the equation, or the start of a later sentence."""
    here = max(0, sentence.find(HERE))
    return only_links(sentence[phrase.end() : here] + sentence[here : phrase.start()])


def defines_an_operator(words: str) -> bool:
    return any(_OPERATOR_DEFINED.match(text) for text in FORMULA.findall(words))


def prose_of(words: str) -> str:
    return FORMULA.sub(" $ ", words)


@dataclass(frozen=True)
class Subject:
    manuscript: Manuscript
    equation: Definition
    judged: WrittenOperator | None = None
    """Its reading, if that was kept when it was judged."""

    @property
    def line(self) -> int:
        return self.equation.statement.notation.source.line(self.equation.statement.start)

    @property
    def file(self) -> str | None:
        return self.equation.statement.notation.source.name or None

    @cached_property
    def reading(self) -> WrittenOperator:
        return self.judged or self.read_at({})

    def read_at(self, values: dict[str, str]) -> WrittenOperator:
        return read_at(self.manuscript, self.equation, values)

    def formulas_of(self, reading: WrittenOperator) -> list[str]:
        """The equation, and then the definitions that it uses."""
        return [each.statement.whole for each in (self.equation, *reading.used)]

    def as_a_process(self, reading: WrittenOperator) -> WrittenOperator:
        normalisation = self.manuscript.declarations.latest(self.equation.position[0], Kind.NORMALISATION)
        return scaled_as_declared(reading, normalisation)

    def checked(self, text: str, verdict: Verdict, reason: str = "", found: str | None = None) -> Checked:
        title = re.sub(r"(?<=[A-Z\d])⟨(?=[A-Z\d])", "<", self.equation.statement.title) or "The operator"
        return Checked(self.line, self.file, f"{title} {text}", verdict, reason, found)

    def failed(self, text: str, reason: str, found: str | None, doubt: str = "", clause: str = "") -> Checked:
        """``clause`` has the words that state it. If they answer the equation's question, only they count."""
        is_an_answer = clause and self.sentence.endswith("?") and clause not in self.sentence
        own = prose_of(clause if is_an_answer else f"{self.sentence} {clause}")
        is_held_off = any(rule.search(own) for rule in (SUPPOSES, CALLS_WRONG, QUOTES_OTHERS, _ONLY_PROPOSES))
        if not doubt and (is_held_off or is_withdrawn(own) or _OBJECTS.match(prose_of(self.next_sentence))):
            doubt = "The text may only suppose it."
        with suppress(InputError):
            doubt = doubt or other_reading(self.reading.notes)
        return self.checked(text, "doubtful" if doubt else "false", f"{reason} {doubt}".strip(), found)

    def mentions(self, pattern: str) -> bool:
        """A cheap test of the text nearby, before any formula in it is rewritten."""
        formula = self.manuscript.formulas[self.equation.position[0]]
        return bool(re.search(pattern, formula.lead + formula.sequel))

    @cached_property
    def shares_its_display(self) -> bool:
        """With the definition of another operator, which the words may be about."""
        rows = self.manuscript.rows_of(self.manuscript.formulas[self.equation.position[0]].display)
        return sum(len(_OPERATOR_DEFINED.findall(self.manuscript.plain_text(row))) for row in rows) > 1

    def _shown(self, number: int) -> str:
        """One formula. The words that a display holds are kept, as in \\text{for all}."""
        formula = self.manuscript.formulas[number]
        text = self.manuscript.plain_text(number)
        words = " ".join(re.findall(r"\\(?:text|mbox|textrm)\s*\{([^{}$]*\s[^{}$]*|iff?|for)\}", formula.text))
        if number == self.equation.position[0]:
            statement = self.equation.statement
            written, plain = with_written_signs(statement.notation), statement.notation.text
            pieces = [written[plain.find(each, statement.tail[1]) :][: len(each)] for each in statement.remarks]
            return f"{HERE} {words} " + ", ".join(f"${piece.strip(' .,;')}$" for piece in pieces)
        return f"{words} ${one_line(text.replace(GAP, ';'))}$"

    def _is_typeset(self, sentence: Sentence) -> bool:
        return not sentence.formulas or self.manuscript.formulas[sentence.formulas[0]].is_typeset

    def _spelled(self, sentence: Sentence) -> str:
        def display(mark: re.Match[str]) -> str:
            return " ".join(map(self._shown, self.manuscript.rows_of(int(mark[1]))))

        text = re.sub("⟪[^⟫]*⟫", " ", sentence.text)
        text = _WITHOUT_DOLLARS.sub(lambda typed: f"${typed[0].replace('−', '-')}$", text)
        return one_line(re.sub(MARK, display, text)) + sentence.stop.strip(".")

    @cached_property
    def _sentences(self) -> tuple[list[str], int]:
        """Those nearby, and the index of its own."""
        number, sentences = self.equation.position[0], self.manuscript.sentences
        own = sentences.holding.get(self.manuscript.formulas[number].display)
        if own is None:
            return [self._shown(number)], 0
        first = max(0, own - 2)
        near = [each for each in sentences[first : own + _NEIGHBOURS + 1] if self._is_typeset(each)]
        found, index = list(map(self._spelled, near)), near.index(sentences[own])
        if index and found[index].startswith(HERE) and re.search(r"(?i)\b(?:following|below)\b", found[index - 1]):
            index -= 1  # The sentence that announces it has a full stop for a colon.
            found[index : index + 2] = [": ".join(found[index : index + 2])]
        return found, index

    @property
    def sentence(self) -> str:
        found, own = self._sentences
        return found[own]

    @property
    def previous_sentence(self) -> str:
        found, own = self._sentences
        return found[own - 1] if own else ""

    @property
    def next_sentence(self) -> str:
        return next(iter(self.later_sentences), "")

    @property
    def later_sentences(self) -> list[str]:
        """Up to the one that defines another operator."""
        found, own = self._sentences
        later = found[own + 1 :]
        return later[: next((k for k, each in enumerate(later) if defines_an_operator(each)), len(later))]

    def is_the_topic_of(self, sentence: str) -> bool:
        """As in "It is …", "For t ≤ 1, this process is …" or "Then W(t) is …"."""
        title = compact(self.equation.statement.title).partition("(")[0]
        named = {compact(text).partition("(")[0] for text in FORMULA.findall(sentence) if re.match(_OPERATOR, text)}
        return named == {title} if named else bool(_REFERS_BACK.search(sentence))
