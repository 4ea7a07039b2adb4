"""All that a manuscript says about the operator of one equation."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from .....core.errors import InputError
from .....symbolic import Number
from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.names.scope import Definition
from ....reading.expressions.syntax.statements import compact
from ....reading.manuscripts.declarations import Kind
from ....reading.manuscripts.manuscript import Manuscript
from ....reading.manuscripts.sentences import Sentence
from . import wording
from .wording import Called, Calling


class Topic(Enum):
    PROCESSES = auto()
    UNSAID = auto()
    """The text is little more than its formulas."""
    OTHER = auto()


_TERMS_OF_THE_FIELD = re.compile(
    r"(?i)causal(?:ly)?[- ](?:order|(?:non-?)?separab|inequalit|witness)|indefinite causal|quantum[- ]switch|\bOCB\b"
    r"|process[- ](?:tensor|function)|(?<!frequency )(?<!Dirac )\bcombs?\b|supermap|superchannel|valid process"
    r"|Prozessmatri|matri\w+ de proces|матриц\w+ процесс|过程矩阵"
)
_INPUT_AND_OUTPUT = [
    re.compile(rf"[A-C][_^]\{{?(?:\\[a-z]+[ {{]*)?(?:{side})(?![a-z])") for side in ("[Ii]|in", "[Oo]|out")
]
_OTHER_SUBJECTS = re.compile(r"(?i)witness|entangle|werner|tomograph")
_FEW_WORDS = 150
"""In letters. A longer text would say so if it were about processes."""
_SHORT_TEXT = 2000
"""In letters. In a longer text, the everyday word "process" is bound to occur."""
_LONGEST_NAME = 80
_WIRES = r"[_^]\s*\{(?=[{\s]*[A-Z]\s*[_^][{\s]*[IOio12])(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_CONJUGATED = re.compile(r"[UV][^W]*?(?P<inner>W.*?)[UV][^W]*†")
_STILL_A_NAME = re.compile(r"W_[A-Za-z]+|\|[wW].*⟩⟨[wW].*\||W(?:_\w+|_\{[^{}]*\})?[_^]\{?[*⋆]\}?(?:_\w+|_\{[^{}]*\})?")
"""W_OCB without braces, a projector |w⟩⟨w|, or an optimal W*."""


@dataclass(frozen=True)
class Evidence:
    topic: Topic
    name: str
    is_a_name: bool
    """The left-hand side names the operator, or there is none."""
    own_sentence: Calling
    elsewhere: frozenset[Calling]
    """What the words after it, and other sentences, call it."""
    is_marked: bool
    """By the comment ``causalspec: process``."""
    reading: WrittenOperator | None = None
    refers_to_itself: bool = False

    def says(self, called: Called) -> bool:
        return called is self.own_sentence or called in self.elsewhere

    @property
    def noun(self) -> str:
        """What the text calls it, if that is never a process."""
        others = sorted(each for each in self.elsewhere if isinstance(each, str))
        return self.own_sentence if isinstance(self.own_sentence, str) else next(iter(others), "")

    @property
    def agents(self) -> int:
        """How many it has. None are known before it is read."""
        reading = self.reading
        return reading.layout.agents if reading and (reading.has_agents or reading.is_numbered_comb) else 0

    @cached_property
    def traces(self) -> dict[tuple[str, ...], Number]:
        """Of the terms in its parameters, where they do not vanish."""
        terms = self.reading.family.terms if self.reading and self.agents else {}
        return {monomial: trace for monomial, w in terms.items() if (trace := w.trace())}

    @cached_property
    def is_normalised(self) -> bool:
        """Hermitian, with the trace D_O."""
        if self.reading is None or self.traces.get(()) != self.reading.layout.output_dimension:
            return False
        return all(w.is_hermitian() for w in self.reading.family.terms.values())


def _key(text: str) -> str:
    """The same for W, W(q) and W^{A_I A_O}."""
    return compact(re.sub(rf"(?s){_WIRES}|(?<=[\w}}])\([^()]*\)\s*$|∈.*", "", text))


class Mentions:
    """A manuscript's sentences, looked up by formula and by name."""

    def __init__(self, manuscript: Manuscript) -> None:
        self._manuscript, self._sentences = manuscript, manuscript.sentences
        self._index = self._sentences.holding

    @cached_property
    def topic(self) -> Topic:
        words = wording.without_everyday_uses(" ".join(sentence.text for sentence in self._sentences))
        formulas = " ".join(formula.text for formula in self._manuscript.formulas)
        if _TERMS_OF_THE_FIELD.search(words) or all(side.search(formulas) for side in _INPUT_AND_OUTPUT):
            return Topic.PROCESSES
        letters = sum(map(str.isalpha, words))
        term = "process[- ]matri" if letters > _SHORT_TEXT else r"\bprocess(?:es)?\b"
        if re.search(term, words, re.I) and not re.search(r"(?i)tomograph", words):
            return Topic.PROCESSES
        return Topic.OTHER if letters > _FEW_WORDS or _OTHER_SUBJECTS.search(words) else Topic.UNSAID

    def around(self, number: int) -> tuple[str, str]:
        """The words of its sentence before and after a formula's display."""
        display = self._manuscript.formulas[number].display
        if display not in self._index:
            return "", ""
        before, _, after = self._sentences[self._index[display]].text.partition(f"⟦{display}⟧")
        return before, after

    def _caption(self, number: int) -> str:
        """A word or two before a display that has no sentence, as in "**Witness.**"."""
        index = self._index.get(self._manuscript.formulas[number].display, 0)
        text = self._sentences[index - 1].text if index else ""
        return text if len(text.split()) < 4 and "⟦" not in text else ""

    def _next_sentence(self, number: int) -> Sentence | None:
        following = self._index.get(self._manuscript.formulas[number].display, len(self._sentences)) + 1
        return self._sentences[following] if following < len(self._sentences) else None

    @cached_property
    def _by_name(self) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
        """For each name, the formulas in which it stands alone, and those that define it."""
        alone: dict[str, list[int]] = {}
        defined: dict[str, list[int]] = {}
        for number, formula in enumerate(self._manuscript.formulas):
            if formula.is_inline and "=" not in formula.text:
                if len(formula.text) < _LONGEST_NAME:
                    alone.setdefault(_key(self._manuscript.plain_text(number)), []).append(number)
                continue
            with suppress(InputError):
                for each in self._manuscript.equations(number):
                    if each.statement.name:
                        defined.setdefault(_key(each.statement.left), []).append(number)
        return alone, defined

    def _of_its_name(self, equation: Definition) -> Iterator[Calling]:
        """From its own sentence until the name is defined anew or freed; for a first definition, from its section."""
        number, key, formulas = equation.position[0], _key(equation.statement.left), self._manuscript.formulas
        alone, defined = (found.get(key, []) for found in self._by_name)
        own, later = self._index.get(formulas[number].display, 0), defined[bisect_right(defined, number) :]
        end = self._index.get(formulas[later[0]].display, 0) if later else len(self._sentences)
        is_first = not defined or defined[0] >= number
        start = 0 if is_first else bisect_left(alone, self._sentences[own].first)
        for mention in alone[start : bisect_left(alone, later[0]) if later else None]:
            if mention > number and self._manuscript.frees_its_name(mention):
                return
            is_before = mention < number and formulas[mention].section == formulas[number].section
            if is_before or (mention > number and self._index.get(mention, end) < max(end, own + 1)):
                yield wording.mentioned(*self.around(mention))

    def _of_its_label(self, number: int) -> Iterator[Calling]:
        """As in "the process \\eqref{w}". Of several equations under one label, it is not known which is meant."""
        labels = self._manuscript.formulas[number].labels
        if labels and len(self._manuscript.equations(number)) == 1:
            for sentence in self._sentences:
                before, found, after = sentence.text.partition(f"⟪{labels[0]}⟫")
                if found:
                    yield wording.mentioned(before, after)

    def _is_built_from_the_first(self, equation: Definition) -> bool:
        """As W is in a display of W_0, W_1 and W = W_0 + W_1."""
        with suppress(InputError):
            for first in self._manuscript.equations(self._manuscript.formulas[equation.position[0]].display)[:1]:
                return bool(first.statement.name) and compact(first.statement.left) in equation.statement.variables
        return False

    def _introduced(self, equation: Definition) -> Calling:
        """A noun in the singular speaks of the first equation of its display alone."""
        number = equation.position[0]
        before = self.around(number)[0]
        called = wording.introduced(before if before.strip() else self._caption(number))
        is_first = self._manuscript.formulas[number].is_first and not equation.position[1]
        if not is_first and self._is_built_from_the_first(equation):
            return Called.NOTHING  # The words name its parts.
        is_plural = re.search(r"(?i)\b(?:processes|process (?:matrices|tensors|operators)|combs)\b", before)
        is_of_a_process = called in (Called.PROCESS, Called.NEAR_A_PROCESS)
        return Called.NOTHING if is_of_a_process and not (is_first or is_plural) else called

    def _afterwards(self, equation: Definition) -> Iterator[Calling]:
        """Words after a display speak of its last equation. A denial may be of any."""
        number, formulas = equation.position[0], self._manuscript.formulas
        after, following = self.around(number)[1], self._next_sentence(number)
        is_last_row = number + 1 == len(formulas) or formulas[number + 1].display != formulas[number].display
        is_last = is_last_row and equation is self._manuscript.equations(number)[-1]
        found = [wording.predicated(after)]
        if following and "⟦" not in after:
            found.append(wording.taken_up(following.text))
        return (called for called in found if is_last or called is Called.NO_PROCESS)

    def evidence(self, equation: Definition) -> Evidence:
        """What the words say. It costs no evaluation."""
        number, statement = equation.position[0], equation.statement
        conjugated = _CONJUGATED.fullmatch(statement.title)
        name = conjugated["inner"] if conjugated else statement.title or statement.whole.strip().partition("∝")[0]
        has_a_name = bool(statement.left) or "∝" in statement.whole
        elsewhere = {*self._afterwards(equation), *self._of_its_label(number)}
        if statement.name and self._sentences:
            elsewhere.update(self._of_its_name(equation))
        own_sentence = self._introduced(equation)
        return Evidence(
            topic=self.topic,
            name=name if has_a_name else "",
            is_a_name=bool(not statement.left or statement.name or conjugated or _STILL_A_NAME.fullmatch(name)),
            # "Under the unitary U W U†" still gives a process.
            own_sentence=Called.NOTHING if conjugated and isinstance(own_sentence, str) else own_sentence,
            elsewhere=frozenset(elsewhere),
            is_marked=self._manuscript.declarations.latest(number, Kind.PROCESS) is not None,
        )
