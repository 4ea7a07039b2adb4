"""Which operator a phrase speaks of. Where that is not plain, it speaks of none."""

import re
from enum import Enum, auto
from itertools import pairwise

from ....reading.expressions.syntax.statements import compact, name_in
from ....reading.manuscripts.manuscript import Manuscript
from ....reading.manuscripts.sentences import FORMULA
from ..stance import words
from .chains import Chain, chains
from .spellings import is_a_measure

MARK = r"⟦\d+⟧"
NOUN = r"(?:process(?: matrix| tensor)?|(?:Choi )?matrix|operator|witness|state|comb|projector)"
_LONGEST_REFERENCE = 3
"""In sentences, from a pronoun back to its operator."""
_PREDICATE = (
    rf"(?:is|are)(?: (?!(?:to|of|in|on|by|from|with|for|as|than|that|like)\b)[\w-]+,?){{0,5}}? "
    rf"(?:{NOUN}|positive|valid|Hermitian|semi-?definite|definite|traceless)"
)
"""As in "is a perfectly ordinary process", which brings in no other object."""
_STARTS_A_CLAUSE = re.compile(
    r"(?i)(?:^|[,;:]|\b(?:so|that|hence|thus|then|since|because|as|but|indeed|also|now|here|therefore|consequently"
    rf"|clearly|moreover|where|while|whereas|if)|(?<!⟧)(?<!⟧ ,) and) ?(?:(?:the|this|our) {NOUN} )?$"
)
_ANOTHER_OBJECT = words(
    r"states?|switch|channels?|instruments?|projectors?|maps?|unitar\w+|effects?|measurements?|matri\w+|operators?"
    r"|process\w*|witness\w*|combs?|noise|one that"
)
_CHANGES_IT = words(
    r"transpos\w+|marginals?|reduced|squared?|difference|inverse|image|projection|terms?|tracing|mix(?:es|ed|ing)?|add\w*"
    r"|appl\w+|remov\w+|drop\w*|replac\w+|rescal\w+|normali[sz](?:e|ing|ation)|divid\w+|result\w*|apart|except|besides"
    r"|blocks?|subspaces?|sectors?|restrict\w+|support|range|Schmidt|as a|submatri\w+|factors?"
)


class Tie(Enum):
    """How a phrase is tied to its operator."""

    NAME = auto()
    """As in "W has rank 2"."""
    OWNER = auto()
    """As in "the rank of W is 2"."""
    NEIGHBOUR = auto()
    """As in "W, which has rank 2", or "This is a process of rank 2"."""
    PRONOUN = auto()
    """As in "its rank is 2"."""
    LIST = auto()
    """As in an item "Rank: 2"."""


def relations_in(manuscript: Manuscript, number: int) -> list[Chain]:
    """A formula without one counts as a chain of one side."""
    notation = manuscript.notation(number)
    lone = Chain((notation.text.strip(" \n.,;"),), (), (), notation.is_latex)
    return [chain for _, chain in chains(notation, 0)] or [lone]


class Topics:
    """For the phrases of one sentence."""

    def __init__(self, manuscript: Manuscript, index: int) -> None:
        self._manuscript, self._sentences, self._index = manuscript, manuscript.sentences, index

    def _operators(self, text: str) -> dict[str, re.Match[str]]:
        """Those that these words name or define, with where each last stands."""
        found: dict[str, re.Match[str]] = {}
        for mark in re.finditer(FORMULA, text):
            rows = self._manuscript.rows_of(int(mark[1]))
            for left in (chain.sides[0] for row in rows for chain in relations_in(self._manuscript, row)):
                is_a_number = re.match(r"(?i)tr(?![\s{}]*_)", left) or is_a_measure(left)
                is_a_wire = re.fullmatch(r"(?:[A-Z]_[IO12][,⊗]?)+|[A-Z][≺⟨][A-Z]", compact(left))
                if re.search("[A-ZΓ-Ωρ𝒲]", left) and not (is_a_number or is_a_wire):
                    found[left] = mark
        return found

    def _only_one(self, text: str) -> str | None:
        found = self._operators(text)
        return next(iter(found)) if len(found) == 1 else None

    def _back_to_an_operator(self, before: str) -> str:
        """With the sentences before, as far as the last that names an operator. Those between must speak of "it"."""
        for index in range(self._index, max(0, self._index - _LONGEST_REFERENCE), -1):
            if self._operators(before) or self._sentences[index].follows_a_heading:
                break
            earlier = self._sentences[index - 1].text
            before = f"{earlier}. {before}"
            if not re.search(r"\b(?:[Ii]ts?|This is)\b", earlier):
                break
        return before

    def _of_a_pronoun(self, before: str, noun: str) -> str | None:
        """The only operator nearby, or else the one that is displayed last, if nothing else is brought in after it."""
        text = self._back_to_an_operator(before)
        found = self._operators(text)
        if not found:
            return None
        last = max(found.values(), key=lambda mark: mark.start())
        formula = self._manuscript.formulas[int(last[1])]
        names = [left for left, mark in found.items() if mark is last and name_in(left, is_latex=True)]
        is_displayed = not formula.is_inline and bool(names or len(found) == 1)
        is_owned = re.search(
            r"(?<!eigenvalues )(?<!rank )(?<!spectrum )\b(?:of|on|to|from|with|than) $", text[: last.start()]
        )
        if not names and any(re.search(r"\^[{\s]*\d", left) for left, mark in found.items() if mark is last):
            return None  # After W² = W/2, "it" may be W or its square.
        since = re.sub(_PREDICATE, "", text[last.end() :])
        if _ANOTHER_OBJECT.search(since) or _CHANGES_IT.search(since if is_displayed else text) or noun not in text:
            return None
        return self._only_one(last[0]) if is_displayed or (len(found) == 1 and not is_owned) else None

    def past_a_number(self, before: str, noun: str) -> str | None:
        """After "Clearly tr W = 4", what has a rank is W, if "it" was W before that sentence too."""
        if before or not self._index or self._sentences[self._index].follows_a_heading:
            return None
        lone = re.fullmatch(
            rf"(?:\w+,? )?(?i:we (?:have|find) |that )?{FORMULA}", self._sentences[self._index - 1].text
        )
        subject = lone and Topics(self._manuscript, self._index - 1)._of_a_pronoun("", noun)
        if not (lone and subject):
            return None
        lefts = [compact(chain.sides[0]) for chain in relations_in(self._manuscript, int(lone[1]))]
        is_of_it = re.compile(rf".?(?:[Tt]r|rank|det)[(\[]?{re.escape(compact(subject))}[)\]]?").fullmatch
        return subject if all(map(is_of_it, lefts)) else None

    def _of_a_neighbour(self, before: str) -> str | None:
        if re.fullmatch(rf"(?:This|It)(?: {NOUN})? {_PREDICATE} ?,? ?", before):
            return self._of_a_pronoun("", "")
        beside = re.search(rf"({MARK}) ?(?:{_PREDICATE} ?)?,? ?$", before)
        if beside is None:
            return None
        is_displayed = not self._manuscript.formulas[int(beside[1].strip("⟦⟧"))].is_inline
        is_defined = "=" in self._manuscript.formulas[int(beside[1].strip("⟦⟧"))].text
        return (
            self._only_one(beside[1])
            if is_displayed or is_defined
            else self._named(before[: beside.start()], beside[1])
        )

    def _of_a_list(self) -> str | None:
        """The display that the list follows, unless the list is announced as being about something else."""
        if not self._sentences[self._index].is_item or _ANOTHER_OBJECT.search(self._sentences.lead_in(self._index)):
            return None
        nearby = self._sentences[max(0, self._index - 2 * _LONGEST_REFERENCE) : self._index + 1]
        for later, each in pairwise(reversed(nearby)):
            if later.follows_a_heading:
                break
            if displays := [k for k in each.formulas if not self._manuscript.formulas[k].is_inline]:
                return None if each.is_item else self._only_one(f"⟦{displays[-1]}⟧")
        return None

    def _named(self, before: str, mark: str) -> str | None:
        """It must be the whole subject, as it is not in "twice W" or "any pure process W"."""
        before = re.sub(r"(?i)\b(?:the|its) partial transpose $", "", before)
        return self._only_one(mark) if _STARTS_A_CLAUSE.search(before) and not _CHANGES_IT.search(before) else None

    def of(self, tie: Tie, before: str, mark: str = "", noun: str = "") -> str | None:
        """In plain notation. ``mark`` is the formula that the phrase names, and ``noun`` what it calls the operator."""
        match tie:
            case Tie.NAME:
                return self._named(before, mark)
            case Tie.OWNER:
                is_a_part = re.search(r"(?i)\b(?:(?<!each )(?<!\ball )of|among) $", before)  # As in "one of the".
                return None if is_a_part or _CHANGES_IT.search(before) else self._only_one(mark)
            case Tie.NEIGHBOUR:
                return self._of_a_neighbour(before)
            case Tie.PRONOUN:
                return self._of_a_pronoun(before, noun)
            case Tie.LIST:
                return self._of_a_list()
