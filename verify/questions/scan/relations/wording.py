"""The words round a statement, in which every formula stands as ∎."""

import re
from dataclasses import dataclass
from functools import cached_property

from ....reading.manuscripts.formulas import Formula
from ....reading.manuscripts.manuscript import Manuscript
from ....reading.manuscripts.sentences import FORMULA, Sentence

_REACH = 2800
"""In characters, back to a heading."""
_PARAGRAPH = 3
"""In sentences before its own."""
_PREAMBLE = re.compile(r"^.*,\s*(?:and\s+)?(?:so|hence|thus)\b|^\s*(?:As|To|Since|Because)\b[^,]*,")
HEADING = re.compile(r"(?m)^#{1,6} .*|\\(?:chapter|(?:sub)*section)\*?\s*\{.*")


def _with_signs(text: str) -> str:
    return re.sub(FORMULA, "∎", text)


@dataclass(frozen=True)
class Wording:
    manuscript: Manuscript
    formula: Formula
    """That of the statement; for one in words, the last formula in it or before it."""
    index: int | None
    """That of its sentence. A bare text has none."""
    span: tuple[int, int] = (0, 0)
    """Where in the sentence it stands."""

    @classmethod
    def of(cls, manuscript: Manuscript, number: int) -> "Wording":
        formula = manuscript.formulas[number]
        index, mark = manuscript.sentences.holding.get(formula.display), f"⟦{formula.display}⟧"
        start = 0 if index is None else manuscript.sentences[index].text.find(mark)
        return cls(manuscript, formula, index, (start, start + len(mark)))

    def _sentence(self, offset: int = 0) -> Sentence:
        """Its own, or a neighbour in the same file."""
        sentences, nothing = self.manuscript.sentences, Sentence("", (), 0, 0, None)
        if self.index is None or not 0 <= self.index + offset < len(sentences):
            return nothing
        found = sentences[self.index + offset]
        return found if found.file == sentences[self.index].file else nothing

    @cached_property
    def _stands_alone(self) -> bool:
        starts_its_sentence = self._sentence().text.startswith("⟦") and not self.span[0]
        return starts_its_sentence and not self.formula.is_inline and self._sentence(-1).stop != "?"

    @cached_property
    def before(self) -> str:
        """Its sentence up to it. A lone display belongs to the last sentence, and an item to that of its list."""
        own = self._sentence(-1).text if self._stands_alone else self._sentence().text[: self.span[0]]
        lead_in = "" if self.index is None else self.manuscript.sentences.lead_in(self.index)
        return _with_signs(f"{lead_in} {own}".lstrip())

    def shares_its_sentence(self, number: int) -> bool:
        """With this formula, which comes earlier."""
        return f"⟦{self.manuscript.formulas[number].display}⟧" in self._sentence().text[: self.span[0]]

    def since(self, number: int) -> str:
        """The words between an earlier formula of its sentence and itself."""
        mark = f"⟦{self.manuscript.formulas[number].display}⟧"
        return _with_signs(self._sentence().text[: self.span[0]].partition(mark)[2])

    @property
    def neighbours(self) -> list[int]:
        """The other formulas of its sentence, and of the one before if it goes on from there."""
        goes_on = self._stands_alone or re.match(r"Then|There|Here|In th(?:is|at) case", self.before)
        numbers = *(self._sentence(-1).formulas if goes_on else ()), *self._sentence().formulas
        return [number for number in numbers if number != self.formula.display or not self.is_a_formula]

    @cached_property
    def claim(self) -> str:
        """The same without a reason or an aside that comes first, as in "As any process must, it has"."""
        return _PREAMBLE.sub("", self.before)

    @cached_property
    def last_sentence(self) -> str:
        """The one before its own."""
        return _with_signs(self._sentence(-2 if self._stands_alone else -1).text)

    @cached_property
    def next_sentence(self) -> str:
        return _with_signs(self._sentence(1).text)

    @cached_property
    def paragraph(self) -> str:
        """The last few sentences."""
        earlier = [self._sentence(-back).text[-400:] for back in range(_PARAGRAPH, 0, -1)]
        return _with_signs(". ".join([*filter(None, earlier), self._sentence().text[: self.span[0]]]))

    @cached_property
    def after(self) -> str:
        """The rest of its sentence."""
        return _with_signs(self._sentence().text[self.span[1] :]).strip(" ,;")

    @property
    def is_a_formula(self) -> bool:
        """And no phrase in words."""
        return bool(re.fullmatch(FORMULA, self._sentence().text[slice(*self.span)]))

    @property
    def is_asked(self) -> bool:
        return self._sentence().stop == "?"

    @cached_property
    def heading(self) -> str:
        """The last one before it, with the environment that it stands in."""
        start = self.manuscript.formulas[self.formula.display].start
        text = self.formula.visible[max(0, start - _REACH) : start]
        opened = [
            name
            for name in re.findall(r"\\begin\{(\w+)\}", text)
            if text.rfind(f"\\end{{{name}}}") < text.rfind(f"\\begin{{{name}}}")
        ]
        return " ".join([*HEADING.findall(text)[-1:], *opened])
