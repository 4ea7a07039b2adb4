"""An equation with the sentences round it, in which it stands as ◊ and other formulas stand as $plain notation$."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.names.scope import Definition
from ....reading.expressions.notes import one_line
from ....reading.expressions.syntax.statements import compact
from ....reading.expressions.tex.commands import GAP
from ....reading.manuscripts.manuscript import Manuscript
from ....reading.manuscripts.prose import without_delimiters
from ....reading.manuscripts.selection import read_at
from ..statement import Checked, Verdict

HERE = "◊"
FORMULA = re.compile(r"\$([^$]*)\$")
DENIES = re.compile(r"(?i)\b(?:not|never|neither|nor|no\s+longer|cannot|fails?|invalid|incompatible)\b|n't\b")
_SUPPOSES = re.compile(
    r"(?i)\b(?:suppos\w+|assum\w+|would|were|might|whether|contradiction|hypothe\w+|na[iï]ve\w*|wrong\w*|erroneous\w*"
    r"|incorrect\w*|counter-?example|candidate|ansatz|tempt\w+|claim(?:ed|s)|purported|alleged\w*|decide|ask)\b|\?"
    r"|\bfor\s+wh(?:ich|at)\s+(?:values|\$[^A-Z]*\bis\b)"
)
_OBJECTS = re.compile(r"(?i)\s*(?:however|but|yet|unfortunately|in fact)\b|.*\b(?:is|was)\s+(?:false|wrong|incorrect)")
_REACH = 500
"""In characters, on either side."""
_NEIGHBOURS = 12
"""In formulas, on either side."""
_MARKUP = re.compile(
    r"\\(?:cite|ref|eqref|label)\w*\{[^{}]*\}|\\(?:emph|text\w*|noindent)\b|[{}*]|(?<!\w)_|_(?!\w)|```(?:math)?"
)
_BREAK = re.compile(r"\\(?:\w*section|paragraph|item)\b|\\end\{(?:theorem|lemma|proposition|example)\}|\n#+ |\n[-*] ")
_NUMBER = r"-?\d+(?:[./]\d+)?"
_WITHOUT_DOLLARS = re.compile(
    rf"(?<![\w/√])(?:[A-Z](?: ?≺ ?[A-Z])+|{_NUMBER} ?[≤<] ?[a-zα-ω] ?[≤<] ?{_NUMBER}"
    rf"|[a-zα-ω] ?∈ ?\[{_NUMBER}, ?{_NUMBER}\])"
    r"(?![\w/√]|\.\d)"
)
"""An order or an interval that is typed in Unicode among the words."""
_SENTENCE_END = re.compile(r"(?<!\bEq)(?<!\bi\.e)(?<!\be\.g)(?<!\bcf)[.!](?=\s|$)|\?(?=\s)|§")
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


def sentences(words: str) -> list[str]:
    """A question keeps its mark. A full stop within a formula ends nothing."""
    hidden = FORMULA.sub(lambda match: "x" * len(match[0]), words)
    cuts = [0, *(match.end() for match in _SENTENCE_END.finditer(hidden)), len(words)]
    pieces = (words[start:end].strip(" .!§") for start, end in pairwise(cuts))
    return [piece for piece in pieces if piece]


def prose_of(words: str) -> str:
    return FORMULA.sub(" $ ", words)


def _tidied(prose: str) -> str:
    """With § where a heading or a paragraph starts. The blank lines round a display start none."""
    prose = without_delimiters(_BREAK.sub(" § ", prose))
    prose = _WITHOUT_DOLLARS.sub(r"$\g<0>$", prose)
    prose = re.sub(r"^\s*\n\s*(?=[A-Z][a-z]*\s)(?!Alice|Bob|Choi)", " § ", prose)  # After a display without a stop.
    return one_line(re.sub(r"(?<=\S)\s*\n\s*\n\s*(?=\S)", " § ", _MARKUP.sub(" ", prose)))


@dataclass(frozen=True)
class Subject:
    manuscript: Manuscript
    equation: Definition

    @property
    def line(self) -> int:
        return self.equation.statement.notation.source.line(self.equation.statement.start)

    @property
    def file(self) -> str | None:
        return self.equation.statement.notation.source.name or None

    @cached_property
    def reading(self) -> WrittenOperator:
        return self.read_at({})

    def read_at(self, values: dict[str, str]) -> WrittenOperator:
        return read_at(self.manuscript, self.equation, values)

    def checked(self, text: str, verdict: Verdict, reason: str = "", found: str | None = None) -> Checked:
        title = re.sub(r"(?<=[A-Z\d])⟨(?=[A-Z\d])", "<", self.equation.statement.title) or "The operator"
        return Checked(self.line, self.file, f"{title} {text}", verdict, reason, found)

    def failed(self, text: str, reason: str, found: str | None, doubt: str = "") -> Checked:
        if not doubt and (_SUPPOSES.search(prose_of(self.sentence)) or _OBJECTS.match(prose_of(self.next_sentence))):
            doubt = "The text may only suppose it."
        return self.checked(text, "doubtful" if doubt else "false", f"{reason} {doubt}".strip(), found)

    def mentions(self, pattern: str) -> bool:
        """A cheap test of the text nearby, before any formula in it is rewritten."""
        formula = self.manuscript.formulas[self.equation.position[0]]
        return bool(re.search(pattern, formula.lead + formula.sequel))

    @cached_property
    def shares_its_display(self) -> bool:
        """With the definition of another operator, which the words may be about."""
        formulas, number = self.manuscript.formulas, self.equation.position[0]
        rows = [row for row in self._near() if formulas[row].display == formulas[number].display]
        return sum(len(_OPERATOR_DEFINED.findall(self.manuscript.plain_text(row))) for row in rows) > 1

    def _near(self) -> range:
        number = self.equation.position[0]
        return range(max(0, number - _NEIGHBOURS), min(len(self.manuscript.formulas), number + _NEIGHBOURS + 1))

    def _shown(self, number: int) -> str:
        """One formula. The words that a display holds are kept, as in \\text{for all}."""
        formula = self.manuscript.formulas[number]
        text = self.manuscript.plain_text(number)
        words = " ".join(re.findall(r"\\(?:text|mbox|textrm)\s*\{([^{}$]*\s[^{}$]*|iff?|for)\}", formula.text))
        if number == self.equation.position[0]:
            pieces = self.equation.statement.remarks
            shown = f"{HERE} {words} " + ", ".join(f"${piece.strip(' .,;')}$" for piece in pieces)
        else:
            shown = f"{words} ${one_line(text.replace(GAP, ';'))}$"
        ends_a_sentence = re.search(r"(?<!\\right)\.(?:[\s}]|\\[,;!\\]|\\(?:label|tag|end)\{[^{}]*\})*$", formula.text)
        return f"{shown} ." if ends_a_sentence else shown

    @cached_property
    def _sentences(self) -> tuple[list[str], int]:
        formulas, number = self.manuscript.formulas, self.equation.position[0]
        own = formulas[number]
        start, end = max(0, own.start - _REACH), own.start + len(own.text) + _REACH
        pieces = []
        for row in self._near():
            formula = formulas[row]
            if formula.source is own.source and formula.start + len(formula.text) > start and formula.start < end:
                pieces += [_tidied(own.visible[start : formula.start]), self._shown(row)]
                start = formula.start + len(formula.text)
        found = sentences(one_line(" ".join([*pieces, _tidied(own.visible[start:end])])))
        index = next(index for index, sentence in enumerate(found) if HERE in sentence)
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
