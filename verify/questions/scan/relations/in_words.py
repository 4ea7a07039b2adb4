"""What a sentence says of an operator in words, as "W has rank 2" does, put as a relation."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from .....core.errors import InputError
from ....reading.expressions.notes import one_line, shortened
from ....reading.expressions.syntax.lexer import closing, split_at_commas
from ....reading.expressions.syntax.statements import compact
from ....reading.manuscripts.manuscript import Manuscript
from ....reading.manuscripts.sentences import FORMULA
from .chains import Chain, chains
from .comparison import AMONG
from .spellings import is_a_measure, spectrum_argument
from .wording import Wording

_COUNTS = "zero one two three four five six seven eight nine ten eleven twelve".split()
_NUMBER_WORDS = {word: str(k) for k, word in enumerate(_COUNTS)} | {
    "sixteen": "16",
    "unit": "1",
    "once": "1",
    "twice": "2",
}
_MARK = r"⟦\d+⟧"
_VALUE = rf"(?:{_MARK}|[-−±]?\d+(?:[./]\d+)?|(?:{'|'.join(_NUMBER_WORDS)})\b)"
_TIMES = (
    rf"(?: ?,? ?\(?(?:(?:with|of) )?(?:multiplicity|degeneracy) {_VALUE}\)?| ?,? ?\(?{_VALUE}(?: times|[- ]?fold)"
    rf"(?: degenerate)?\)?| ?,? ?\(?(?:once|twice)\)?| \((?:[x×] ?)?\d+\))"
)
_LIST = rf"{_VALUE}{_TIMES}?(?:(?: ?,(?: and)?| and) {_VALUE}{_TIMES}?)*"
_OF_EACH = (
    rf"(?: ?,? ?\(?(?:each|both|all)(?: of them)?(?: occurring| appearing)?"
    rf"(?P<each>{_TIMES})|(?P<every>{_TIMES}) each\)?)"
)
_RESPECTIVELY = rf"(?: ?,? with (?:respective )?multiplicities (?P<counts>{_VALUE}(?:(?: ?,(?: and)?| and) {_VALUE})+))"
_EIGENVALUES = rf"(?P<value>{_LIST})(?:{_OF_EACH}|{_RESPECTIVELY})?"
_ROW = re.compile(rf"({_VALUE}) ?[&|] ?({_VALUE})")
_TABLE = r"[^⟦]{0,60}[Ee]igenvalues?(?: ⟦\d+⟧)? ?[&|] ?(?:[Mm]ultiplicit|[Dd]egenerac)\w+(?P<rows>[^.]*)"

_FILLER = r"(?: (?:then|thus|therefore|hence|also|indeed|again|still|clearly|now|simply|exactly|only|just))*"
_ROUGHLY = r"(?P<roughly> (?:about|approximately|roughly))?"
_IS = rf"{_FILLER} (?:is|are|being|equals?|reads|consists of){_FILLER}(?: equal to| given by)? ?:?"
_ENDS = (
    r"(?= ?(?:$|[;:)]|,(?! ?(?:or|if|when|unless|for|provided|on|in|up to|apart|except|plus|\d|⟦))"
    r"|(?:and(?! ⟦\d+⟧ ?(?:$|[,;]))|so|as(?! long)|because|since|hence|but|which|with(?! respect)|respectively)\b))"
)
"""The clause is over, as it is not in "rank 2 or 3" and in "trace 1 on each block"."""
_PRONOUN = (
    r"(?:[Ii]t|which|[Tt]his(?: (?:process(?: matrix)?|matrix|operator|witness|state))?|[Tt]he (?:process|witness))"
)
_HAS = (
    rf"(?:(?P<named>{_MARK})|\b{_PRONOUN}|(?P<goes_on>\band)){_FILLER} has(?: the| an?)?"
    r"|(?P<attached>\bwith|\bof)(?: the| an?)?"
)
_OWN = r"\b(?:[Ii]ts|whose|(?P<goes_on>and its))"
_ONLY_A_PART = re.compile(r"(?i)\b(?:blocks?|subspaces?|sectors?|restrict\w+|support|submatri\w+|factors?)\b")
_GOVERNED = re.compile(r"(?i)\b(?:of|on|in|to|from|with|by|for|and|under|than|times)(?: (?!is |that )[\w-]+){0,3} $")
_DERIVED = re.compile(
    r"(?i)\b(?:transpos\w+|marginals?|reduced|squared?|difference|inverse|image|projection|terms?|tracing"
    r"|mix(?:es|ed|ing)?|add\w*|appl\w+|remov\w+|drop\w*|replac\w+|rescal\w+|normali[sz](?:e|ing)|divid\w+|result\w*)\b"
)


class Property(NamedTuple):
    name: str
    noun: str
    """As in "has rank 2", "the rank of W is 2" and "its rank is 2"."""
    side: str
    sign: str = "="
    value: str = rf"(?P<value>{_VALUE})"


Meaning = Property | tuple[str, str, str]
"""A property with a value, or the sides and the sign that an adjective stands for."""

PROPERTIES = (
    Property("rank", "rank", "rank({})"),
    Property("trace", "trace", "tr({})"),
    Property("determinant", "determinant", "det({})"),
    Property("least eigenvalue", r"(?:smallest|least|lowest|minim(?:al|um)|most negative) eigenvalue", "λ_{{min}}({})"),
    Property("greatest eigenvalue", r"(?:largest|greatest|highest|maxim(?:al|um)|top) eigenvalue", "λ_{{max}}({})"),
    Property(
        "spectrum", r"(?:(?:two |three |four )?(?:distinct )?eigenvalues|spectrum)", "spec({})", "=", _EIGENVALUES
    ),
    Property(
        "eigenvalue",
        r"(?:(?:only |single )?(?:non-?zero|negative|positive) )?eigenvalues?",
        "spec({})",
        AMONG,
        _EIGENVALUES,
    ),
)
_ADJECTIVES = {
    r"positive(?: semi-?definite)?": ("{}", "≥", "0"),
    r"(?:positive[- ]definite|strictly positive)": ("{}", ">", "0"),
    "traceless": ("tr({})", "=", "0"),
    "Hermitian": ("({})^†", "=", "({})"),
    r"a projector": ("({})^2", "=", "({})"),
}
_LONGEST_REFERENCE = 3
"""In sentences, from a pronoun back to its operator."""
_WORTH_A_LOOK = re.compile(r"rank|trace|determinant|eigenvalue|spectrum|positive|Hermitian|projector", re.I)


@cache
def _phrases() -> list[tuple[re.Pattern[str], Meaning]]:
    found: list[tuple[str, Meaning]] = []
    for each in PROPERTIES:
        value = rf"{_ROUGHLY} {each.value}{_ENDS}"
        of_it = rf"\b[Tt]he {each.noun} of (?:the (?:\w+ ){{1,2}})?(?P<named>{_MARK}){_IS}"
        # "Has the eigenvalues" need not list them all.
        had = each._replace(sign=AMONG) if each.name == "spectrum" else each
        found += [(of_it + value, each), (rf"{_OWN} {each.noun}{_IS}{value}", each)]
        found.append((rf"(?:{_HAS}) {each.noun}(?: equal to| of)?{value}", had))
        found.append((rf"(?P<further>,? and|,)(?: has)? {each.noun}{value}", had))
        if each.name != "trace":
            found.append((rf"(?:^The|\band the) {each.noun}{_IS}{value}", each))
        found.append((rf"(?P<listed>^)(?i:{each.noun}) ?:?{value}", each))
        if each.name == "spectrum":
            found.append((of_it + _TABLE, each))
    subject = rf"(?:(?P<named>{_MARK})|\b{_PRONOUN}){_FILLER} is{_FILLER}"
    found += [(rf"{subject} {words}{_ENDS}", relation) for words, relation in _ADJECTIVES.items()]
    return [(re.compile(pattern), meaning) for pattern, meaning in found]


class _Sentence:
    def __init__(self, manuscript: Manuscript, index: int) -> None:
        self.manuscript, self.index, self.text = manuscript, index, manuscript.sentences[index].text
        self._is_item = manuscript.sentences[index].is_item
        self._subjects: dict[int, str] = {}
        """Of the phrases that were found, by where each ends."""

    def _sides(self, number: int) -> list[tuple[str, ...]]:
        """Of each relation in a formula. Without one, the formula is the only side."""
        notation = self.manuscript.notation(number)
        return [chain.sides for _, chain in chains(notation, 0)] or [(notation.text.strip(" \n.,;"),)]

    def _operators(self, text: str) -> dict[str, int]:
        """The operators that these words name or define, with where each first stands."""
        found: dict[str, int] = {}
        for mark in re.finditer(FORMULA, text):
            for row in self.manuscript.rows_of(int(mark[1])):
                for left, *_ in self._sides(row):
                    is_a_number = re.match(r"(?i)tr(?![\s{}]*_)", left) or is_a_measure(left)
                    is_a_wire = re.fullmatch(r"(?:[A-Z]_[IO12][,⊗]?)+|[A-Z][≺⟨][A-Z]", compact(left))
                    if re.search("[A-ZΓ-Ωρ𝒲]", left) and not (is_a_number or is_a_wire):
                        found.setdefault(left, mark.start())
        return found

    def _back_to_an_operator(self, before: str) -> str:
        """With the sentences before, as far as the last that names an operator. Those between must speak of "it"."""
        for index in range(self.index - 1, max(-1, self.index - 1 - _LONGEST_REFERENCE), -1):
            if self._operators(before):
                break
            earlier = self.manuscript.sentences[index].text
            before = f"{earlier} {before}"
            if not re.search(r"\b(?:[Ii]ts?|This is)\b", earlier):
                break
        return before

    def _subject_of_the_list(self) -> str | None:
        """An item such as "Rank 8" speaks of the display that the list follows."""
        sentences = self.manuscript.sentences
        earlier = reversed(sentences[max(0, self.index - 2 * _LONGEST_REFERENCE) : self.index])
        for each in earlier if self._is_item else ():
            if displays := [k for k in each.formulas if not self.manuscript.formulas[k].is_inline]:
                found = self._operators(f"⟦{displays[-1]}⟧")
                return next(iter(found)) if len(found) == 1 and not each.is_item else None
        return None

    def _subject(self, phrase: re.Match[str]) -> str | None:
        """The operator that is named; for a pronoun, the only one in this sentence so far, or else in the last."""
        groups, before = phrase.groupdict(), self.text[: phrase.start()]
        if groups.get("named"):
            is_governed = phrase[0].startswith("⟦") and _GOVERNED.search(before)
            found = {} if is_governed else self._operators(groups["named"])
            return next(iter(found)) if len(found) == 1 else None
        is_attached = re.search(rf"(?:{_MARK} ?,?|^(?:This|It)) (?:(?:and )?is [\w -]{{0,40}}?,? ?)?$", before)
        if groups.get("attached") and not is_attached:
            return None
        if groups.get("further"):
            return self._subjects.get(len(before.rstrip()))
        if groups.get("listed") is not None or (phrase[0].startswith("The") and self._is_item):
            return self._subject_of_the_list()
        if not (groups.get("attached") or groups.get("goes_on")) or re.match(_PRONOUN, before):
            before = self._back_to_an_operator(before)
        found = self._operators(before)
        last = re.findall(FORMULA, before)[-1:]
        if last and not self.manuscript.formulas[int(last[0])].is_inline and (is_attached or phrase[0][0].isupper()):
            # What is displayed last is the topic, whatever its sentence mentioned on the way.
            before = before[before.rindex(f"⟦{last[0]}⟧") :] if len(found) > 1 else before
            found = self._operators(before)
        if len(set(map(compact, found))) != 1 or _DERIVED.search(before):
            return None
        subject, place = next(iter(found.items()))
        is_owned = re.search(r"\b(?:of|on|to|from) $", before[:place])
        return (
            None
            if is_owned and not re.search(r"(?:eigenvalues?|rank|trace|spectrum) of $", before[:place])
            else subject
        )

    def _values(self, word: str) -> list[str]:
        """A formula may hold a list, and may name each value, as in λ = 1/2."""
        mark = re.fullmatch(FORMULA, word)
        if mark is None:
            return [_NUMBER_WORDS.get(word, word.replace("−", "-"))]
        found = []
        for sides in self._sides(int(mark[1])):
            is_named = len(sides) > 1 and re.fullmatch(r"|[a-zα-ω](?:[_^].*)?", sides[0])
            if len(sides) > 1 and (is_a_measure(sides[0]) or re.match("(?i)tr", sides[0])):
                raise InputError("The formula says so itself.")
            text = sides[1 if is_named else 0]
            is_a_list = text.startswith("(") and closing(text, 0) == len(text)
            found += split_at_commas(text[1:-1] if is_a_list else text)
        return found

    def _eigenvalues(self, phrase: re.Match[str]) -> str:
        """In the notation of a spectrum, with each multiplicity."""

        def count(words: str | None) -> str:
            found = re.search(_VALUE, words or "")
            return self._values(found[0])[0].lstrip("· ") if found else ""

        groups = phrase.groupdict()
        if "rows" in groups:
            listed = [(self._values(value), count(times)) for value, times in _ROW.findall(groups["rows"])]
        else:
            items = list(re.finditer(rf"(?P<value>{_VALUE})(?P<times>{_TIMES})?", phrase["value"]))
            listed = [
                (self._values(item["value"]), count(item["times"] or phrase["each"] or phrase["every"]))
                for item in items
            ]
        pairs = [(value, times) for values, times in listed for value in values]
        if groups.get("counts"):
            counts = [each for word in re.findall(_VALUE, phrase["counts"]) for each in self._values(word)]
            if len(counts) == len(pairs):
                pairs = [(value, times) for (value, _), times in zip(pairs, counts, strict=True)]
        if not all(times for _, times in pairs):  # In "0 and 1/2 with multiplicity 8" it is not plain whose it is.
            pairs = [(value, "") for value, _ in pairs]
        return "(" + ", ".join(f"{value} (·{times})" if times else value for value, times in pairs) + ")"

    def _relation(self, phrase: re.Match[str], meaning: Meaning, subject: str) -> list[str]:
        if not isinstance(meaning, Property):
            return [part.format(subject) for part in meaning]
        left = meaning.side.format(subject)
        if spectrum_argument(left):
            return [left, meaning.sign, self._eigenvalues(phrase)]
        right = ",".join(self._values(phrase["value"]))
        return [left, "≈" if phrase["roughly"] or "." in right else "=", right]

    def _written(self, phrase: re.Match[str], subject: str) -> str:
        words = phrase[0]
        if rows := phrase.groupdict().get("rows"):
            listed = ", ".join(f"{value} (×{times})" for value, times in _ROW.findall(rows))
            words = f"The eigenvalues of {phrase['named']} are {listed}"
        words = re.sub(FORMULA, lambda mark: self.manuscript.formulas[int(mark[1])].text.strip(" \n.,;"), words)
        words = one_line(words).replace(" ,", ",").lstrip(", ")
        return shortened(words if phrase.groupdict().get("named") else f"{compact(subject)}: {words}", 160)

    def statements(self) -> Iterator[tuple[int, Chain, Wording]]:
        """Each with the number of the last formula before its end."""
        found = ((phrase, meaning) for pattern, meaning in _phrases() for phrase in pattern.finditer(self.text))
        for phrase, meaning in sorted(found, key=lambda each: each[0].start()):
            if phrase.end() in self._subjects or _ONLY_A_PART.search(self.text[: phrase.end()]):
                continue
            with suppress(InputError):
                if subject := self._subject(phrase):
                    self._subjects[phrase.end()] = subject
                    yield self._statement(phrase, meaning, subject)

    def _statement(self, phrase: re.Match[str], meaning: Meaning, subject: str) -> tuple[int, Chain, Wording]:
        sentence, marks = self.manuscript.sentences[self.index], re.findall(FORMULA, self.text[: phrase.end()])
        number = self.manuscript.rows_of(int(marks[-1]))[-1] if marks else sentence.first - 1
        formula, is_latex = self.manuscript.formulas[number], self.manuscript.notation(number).is_latex
        line = formula.source.line(formula.start + len(formula.text.rstrip())) if marks else sentence.line
        left, sign, right = self._relation(phrase, meaning, subject)
        chain = Chain((left, right), (sign,), (line,), is_latex, words=self._written(phrase, subject))
        return number, chain, Wording(self.manuscript, formula, self.index, phrase.span())


def stated_in_words(manuscript: Manuscript) -> dict[int, list[tuple[Chain, Wording]]]:
    """By the number of the formula that each follows."""
    found: dict[int, list[tuple[Chain, Wording]]] = {}
    for index, sentence in enumerate(manuscript.sentences):
        if _WORTH_A_LOOK.search(sentence.text):
            for number, chain, wording in _Sentence(manuscript, index).statements():
                found.setdefault(number, []).append((chain, wording))
    return found
