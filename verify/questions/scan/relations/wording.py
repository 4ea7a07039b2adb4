"""The words round a relation."""

import re
from dataclasses import dataclass
from functools import cached_property

from ....reading.manuscripts.formulas import Formula

_REACH = 700
_MATHEMATICS = re.compile(
    r"(?s)\$\$.*?\$\$|\$[^$]*\$|\\\(.*?\\\)|\\\[.*?\\\]|\\begin\{(equation|align|gather|eqnarray|multline)\*?\}.*?\\end\{\1\*?\}"
)
_END_OF_A_SENTENCE = re.compile(
    r"(?<!\bi\.e)(?<!\be\.g)(?<!\bEq)(?<!\bRef)(?<!\bcf)[.!?。](?:\s|$)|\n\s*\n(?=.*\w)", re.S
)
_DELIMITER = re.compile(r"\\(?:begin|end|label)\s*\{[^{}]*\}|\\[\[\]()]|[$~*]|```(?:math)?")
_PREAMBLE = re.compile(r"(?s)^.*,\s*(?:and\s+)?(?:so|hence|thus)\b|^\s*(?:As|To|Since|Because)\b[^,]*,")
HEADING = re.compile(r"(?m)^#{1,6} .*|\\(?:chapter|(?:sub)*section)\*?\s*\{.*")


def _in_words(text: str) -> str:
    """Each formula becomes a sign, and keeps a full stop that it ends in."""

    def sign(match: re.Match[str]) -> str:
        return " ∎. " if re.search(r"\.\s*$", _DELIMITER.sub(" ", match[0])) else " ∎ "

    return _MATHEMATICS.sub(sign, text)


@dataclass(frozen=True)
class Wording:
    formula: Formula
    first: Formula
    """The first formula of its display."""

    @cached_property
    def _sentences(self) -> list[str]:
        start = self.first.start
        text = self.formula.visible[max(0, start - _REACH) : start]
        text = re.sub(r"(?:\s|\$|\\[\[(]|\\begin\{[^{}]*\}(?:\{\d\})?|```math)+$", " ", text)
        if text.replace("$$", "").count("$") % 2:
            text = text.partition("$")[2]
        return _END_OF_A_SENTENCE.split(_DELIMITER.sub(" ", _in_words(text)))

    @cached_property
    def before(self) -> str:
        """Its sentence up to it. A display that stands alone belongs to the last sentence."""
        return next(
            (each for each in reversed(self._sentences[-(1 if self.formula.is_inline else 2) :]) if each.strip()), ""
        )

    @cached_property
    def claim(self) -> str:
        """The same without a reason or an aside that comes first, as in "As any process must, it has"."""
        return _PREAMBLE.sub("", self.before)

    @cached_property
    def last_sentence(self) -> str:
        """The one before its own."""
        return "".join([each for each in self._sentences if each.strip()][-2:-1])

    @cached_property
    def paragraph(self) -> str:
        """The last few sentences."""
        return ". ".join(self._sentences[-4:])

    @cached_property
    def after(self) -> str:
        """The rest of its sentence."""
        if re.search(r"\.\s*$", _DELIMITER.sub(" ", self.formula.text)):
            return ""
        end = self.formula.start + len(self.formula.text)
        text = re.sub(r"^(?:\s|\\end\{[^{}]*\})*(?:\$\$?|\\[\])])?", "", self.formula.visible[end : end + _REACH // 2])
        return _END_OF_A_SENTENCE.split(_DELIMITER.sub(" ", _in_words(text)))[0].strip(" \n,;")

    @cached_property
    def heading(self) -> str:
        """The last one before it, with the environment that it stands in."""
        text = self.formula.visible[max(0, self.first.start - 4 * _REACH) : self.first.start]
        opened = [
            name
            for name in re.findall(r"\\begin\{(\w+)\}", text)
            if text.rfind(f"\\end{{{name}}}") < text.rfind(f"\\begin{{{name}}}")
        ]
        return " ".join([*HEADING.findall(text)[-1:], *opened])
