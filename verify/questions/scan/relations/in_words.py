"""What a sentence says of an operator in words, as "W has rank 2" does, put as a relation."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from .....core.errors import InputError
from ....reading.expressions.notes import one_line, shortened
from ....reading.expressions.syntax.lexer import MEASURE, closing, split_at_commas
from ....reading.expressions.syntax.statements import compact
from ....reading.manuscripts.manuscript import Manuscript
from ....reading.manuscripts.sentences import FORMULA
from ..statement import Checked
from .chains import Chain
from .comparison import ALL_NEGATIVE, AMONG, BESIDE_ZERO, NEGATIVE
from .spellings import is_a_measure, spectrum_argument, with_each_sign
from .topics import MARK, NOUN, Tie, Topics, relations_in
from .wording import Wording

_COUNTS = "zero one two three four five six seven eight nine ten eleven twelve".split()
_NUMBER_WORDS = {word: str(k) for k, word in enumerate(_COUNTS)}
_NUMBER_WORDS |= {"sixteen": "16", "unit": "1", "once": "1", "twice": "2"}
_VALUE = rf"(?:{MARK}|[-−±]?\d+(?:[./]\d+)?|(?:{'|'.join(_NUMBER_WORDS)})\b)"
_GAP = r"(?: ?,)? ?"
_AND = r"(?: ?,(?: and)?| and) "
_TIMES = (
    rf"(?:{_GAP}\(?(?:(?:(?:with|of) )?(?:multiplicity|degeneracy) {_VALUE}|{_VALUE}(?: times|[- ]?fold)"
    r"(?: degenerate)?|once|twice)\)?| \((?:[x×] ?)?\d+\))"
)
_OF_EACH = (
    rf"{_GAP}\(?(?:each|both|all)(?: of them)?(?: occurring| appearing)?(?P<each>{_TIMES})|(?P<every>{_TIMES}) each\)?"
)
_RESPECTIVELY = rf"{_GAP}with (?:respective )?multiplicities (?P<counts>{_VALUE}(?:{_AND}{_VALUE})+)"
_EIGENVALUES = rf"(?P<value>{_VALUE}{_TIMES}?(?:{_AND}{_VALUE}{_TIMES}?){{0,32}})(?:{_OF_EACH}|{_RESPECTIVELY})?"
_ROW = re.compile(rf"({_VALUE}) ?[&|] ?({_VALUE})")
_TABLE = rf"[^⟦]{{0,60}}[Ee]igenvalues?(?: {MARK})? ?[&|] ?(?:[Mm]ultiplicit|[Dd]egenerac)\w+(?P<rows>.*)"

_FILLER = r"(?: (?:then|thus|therefore|hence|also|indeed|again|still|clearly|now|simply|exactly|only|just))*"
_IS = rf"{_FILLER} (?:is|are|being|equals?|reads|consists of){_FILLER}(?: equal to| given by)? ?:?"
_ENDS = (
    r"(?= ?(?:$|[;:)]|,(?! ?(?:or|if|when|unless|for|provided|on|in|up to|apart|except|plus|\d|⟦"
    r"|each|both|all|with|rescaled|times))"
    rf"|(?:and(?! {_VALUE})|so|as(?! long)|because|since|hence|but|which|respectively)\b))"
)
"""The clause is over, as it is not in "rank 2 or 3" and in "trace 1 on each block"."""
_SUBJECTS = {
    Tie.NAME: rf"(?P<named>{MARK})",
    Tie.NEIGHBOUR: r"\b(?:which|and)",
    Tie.PRONOUN: rf"\b(?:[Ii]t|[Tt]his|[Tt]h(?:is|e) (?P<noun>{NOUN}))",
}
_TRANSPOSED = f"{MEASURE}transposed"
_SPECTRA = {
    "=": "The eigenvalues of {} are {}",
    AMONG: "The eigenvalues of {} include {}",
    BESIDE_ZERO: "The nonzero eigenvalues of {} are {}",
    ALL_NEGATIVE: "The negative eigenvalues of {} are {}",
    NEGATIVE: "The negative eigenvalues of {} include {}",
}
_IN_PART = {"=": AMONG, ALL_NEGATIVE: NEGATIVE}
_WORTH_A_LOOK = re.compile(r"(?i)rank|trace|determinant|eigenvalue|spectrum|positive|Hermitian|projector|separable")
_SEPARABILITY = re.compile(
    rf"(?:{MARK}|\b(?:[Ii]t|[Tt]his|which|and|[Tt]h(?:is|e) {NOUN}|Our {NOUN})){_FILLER} (?:is|are|remains|becomes)"
    rf"{_FILLER}(?: not)?(?: an?)? (?:causally (?:non-?|in)?|non-?)separable"
    rf"(?: (?:for|iff?|(?:exactly |only )?(?:when|if)|if and only if) {MARK})?"
)

Stated = tuple[Chain, Wording] | Checked
"""A relation to check, or a statement that cannot be put as one."""


class Property(NamedTuple):
    words: str
    left: str
    sign: str = "="
    right: str = ""
    """An adjective has its own. After a noun the sentence gives it."""
    lists_all: bool = False
    """Even after "has"."""


NOUNS = (
    Property("rank", "rank({})"),
    Property("trace", "tr({})"),
    Property("determinant", "det({})"),
    Property(r"(?:smallest|least|lowest|minim(?:al|um)|most negative) eigenvalue", "λ_{{min}}({})"),
    Property(r"(?:largest|greatest|highest|maxim(?:al|um)|top) eigenvalue", "λ_{{max}}({})"),
    Property(r"(?:(?:(?P<distinct>two|three|four) )?distinct eigenvalues)", "spec({})", "=", lists_all=True),
    Property(r"(?:eigenvalues|spectrum)", "spec({})"),
    Property(r"(?:(?:only|single) non-?zero eigenvalue|non-?zero eigenvalues)", "spec({})", BESIDE_ZERO),
    Property(r"(?:only|single) negative eigenvalue", "spec({})", ALL_NEGATIVE, lists_all=True),
    Property("negative eigenvalues", "spec({})", ALL_NEGATIVE),
    Property("negative eigenvalue", "spec({})", NEGATIVE),
    Property("eigenvalue", "spec({})", AMONG),
)
ADJECTIVES = (
    Property(r"positive(?: semi-?definite)?", "{}", "≥", "0"),
    Property(r"(?:positive[- ]definite|strictly positive)", "{}", ">", "0"),
    Property("traceless", "tr({})", "=", "0"),
    Property("Hermitian", "({})^†", "=", "({})"),
    Property("a projector", "({})^2", "=", "({})"),
)


class Phrase(NamedTuple):
    pattern: re.Pattern[str]
    tie: Tie | None
    """None for one that goes on from the phrase before, as "and rank 2" does."""
    says: Property


def _ways_to_say(noun: Property) -> Iterator[tuple[str, Tie | None, Property]]:
    is_a_list = spectrum_argument(noun.left.format("W")) is not None
    given = _EIGENVALUES if is_a_list else f"(?P<value>{_VALUE})"
    value = rf"(?P<roughly> (?:about|approximately|roughly))? {given}{_ENDS}"
    of_it = rf"\b[Tt]he {noun.words} of (?:the {NOUN} )?(?P<named>{MARK}){_IS}"
    yield of_it + value, Tie.OWNER, noun
    yield rf"\b[Ii]ts {noun.words}{_IS}{value}", Tie.PRONOUN, noun
    yield rf"\bwhose {noun.words}{_IS}{value}", Tie.NEIGHBOUR, noun
    yield rf"^(?:The )?(?i:{noun.words})(?:{_IS}| ?:?){value}", Tie.LIST, noun
    if is_a_list:
        yield of_it + _TABLE, Tie.OWNER, noun
        yield rf"^The {noun.words}{_IS}{value}", Tie.PRONOUN, noun
    # "Has the eigenvalues" need not list them all.
    had = noun._replace(sign=_IN_PART.get(noun.sign, noun.sign)) if is_a_list and not noun.lists_all else noun
    rest = rf"(?: the| an?)? {noun.words}(?: equal to| of)?{value}"
    yield from ((rf"{subject}{_FILLER} has{rest}", tie, had) for tie, subject in _SUBJECTS.items())
    yield rf"\b[Tt]he (?P<transposed>partial transpose) of (?P<named>{MARK}){_FILLER} has{rest}", Tie.OWNER, had
    yield rf"(?:^The|\b[Ii]ts) (?P<transposed>partial transpose){_FILLER} has{rest}", Tie.PRONOUN, had
    yield rf"\b(?:with|of){rest}", Tie.NEIGHBOUR, had
    yield rf"(?:,? and|,)(?: has)?{rest}", None, had


@cache
def _phrases_of(said: Property) -> list[Phrase]:
    if said in NOUNS:
        ways = list(_ways_to_say(said))
    else:
        rest = rf"{_FILLER} is{_FILLER} {said.words}{_ENDS}"
        ways = [(subject + rest, tie, said) for tie, subject in _SUBJECTS.items()]
    return [Phrase(re.compile(pattern), tie, says) for pattern, tie, says in ways]


def _phrases(sentence: str) -> Iterator[Phrase]:
    """Only those of the properties that it names, since compiling them all takes a second."""
    for said in (*NOUNS, *ADJECTIVES):
        if re.search(said.words, sentence, re.I):
            yield from _phrases_of(said)


class _Sentence:
    def __init__(self, manuscript: Manuscript, index: int) -> None:
        self._manuscript, self._index, self._text = manuscript, index, manuscript.sentences[index].text
        self._topics = Topics(manuscript, index)
        self._subjects: dict[int, str] = {}
        """Of the phrases so far, by where each ends."""

    def _values(self, word: str) -> list[str]:
        """A formula may hold a list, and may name each value, as in λ = 1/2."""
        mark = re.fullmatch(FORMULA, word)
        if mark is None:
            return [_NUMBER_WORDS.get(word, word.replace("−", "-"))]
        found = []
        for chain in relations_in(self._manuscript, int(mark[1])):
            first = chain.sides[0]
            if chain.signs and (is_a_measure(first) or re.match("(?i)tr", first) or set(chain.signs) - set("=≈")):
                raise InputError("The formula is a statement of its own, and no value.")
            text = chain.sides[1] if chain.signs and re.fullmatch(r"|[a-zα-ω](?:[_^].*)?", first) else first
            is_a_list = text.startswith("(") and closing(text, 0) == len(text)
            found += split_at_commas(text[1:-1] if is_a_list else text)
        return found

    def _eigenvalues(self, match: re.Match[str]) -> list[tuple[str, str]]:
        """Each as it is written, with its multiplicity if that is given."""

        def count(words: str | None) -> str:
            found = re.search(_VALUE, words or "")
            return self._values(found[0])[0].lstrip("· ") if found else ""

        if rows := match.groupdict().get("rows"):
            return [(value, count(times)) for value, times in _ROW.findall(rows)]
        items = list(re.finditer(rf"(?P<value>{_VALUE})(?P<times>{_TIMES})?", match["value"]))
        counts = [count(item["times"] or match["each"] or match["every"]) for item in items]
        if match["counts"]:
            counts = list(map(count, re.findall(_VALUE, match["counts"])))
        if len(counts) != len(items):
            raise InputError("It is not plain which multiplicity is whose.")
        return [(item["value"], times) for item, times in zip(items, counts, strict=True)]

    def _spelled(self, words: str) -> str:
        words = re.sub(FORMULA, lambda mark: self._manuscript.formulas[int(mark[1])].text.strip(" \n.,;"), words)
        return shortened(one_line(words).replace(" ,", ",").lstrip(", "), 160)

    def _relation(self, match: re.Match[str], says: Property, subject: str) -> tuple[str, str, str]:
        """Its sign, its right side, and words that say no more than is checked."""
        title = compact(subject).replace(_TRANSPOSED, "the partial transpose ")
        named = None if _TRANSPOSED in subject else match.groupdict().get("named")
        words = match[0] if named else f"{title}: {match[0].lstrip(', ')}"
        if says.right:
            return says.sign, says.right.format(subject), words
        if not spectrum_argument(says.left.format("W")):
            right = ",".join(self._values(match["value"]))
            return "≈" if match["roughly"] or "." in right else "=", right, words
        listed = self._eigenvalues(match)
        right = [f"{value} (·{times})" if times else value for word, times in listed for value in self._values(word)]
        count, distinct = match.groupdict().get("distinct"), {each for value in right for each in with_each_sign(value)}
        if count and int(_NUMBER_WORDS[count]) != len(distinct):
            raise InputError("The list does not have as many values as the sentence says.")
        shown = ", ".join(f"{word} (×{times})" if times else word for word, times in listed)
        words = _SPECTRA[says.sign].format(named or title, shown)
        return says.sign, f"({', '.join(right)})", words

    def _place(self, match: re.Match[str]) -> tuple[int, int]:
        """The number of the last formula before its end, and its line."""
        sentence, marks = self._manuscript.sentences[self._index], re.findall(FORMULA, self._text[: match.end()])
        number = self._manuscript.rows_of(int(marks[-1]))[-1] if marks else sentence.first - 1
        formula = self._manuscript.formulas[number]
        return number, formula.source.line(formula.start + len(formula.text.rstrip())) if marks else sentence.line

    def _statement(self, match: re.Match[str], says: Property, subject: str) -> tuple[int, Stated]:
        number, line = self._place(match)
        formula, is_latex = self._manuscript.formulas[number], self._manuscript.notation(number).is_latex
        sign, right, words = self._relation(match, says, subject)
        chain = Chain((says.left.format(subject), right), (sign,), (line,), is_latex, words=self._spelled(words))
        return number, (chain, Wording(self._manuscript, formula, self._index, match.span()))

    def _unchecked(self, match: re.Match[str], reason: str) -> tuple[int, Stated]:
        (number, line), file = self._place(match), self._manuscript.sentences[self._index].file
        words = re.sub(  # Of an equation that is its subject, the name is enough.
            f"^{FORMULA}",
            lambda mark: self._manuscript.formulas[int(mark[1])].text.partition("=")[0].rstrip("&: "),
            match[0],
        )
        return max(number, 0), Checked(line, file, self._spelled(words), "unchecked", reason, _is_listed=True)

    def _subject(self, match: re.Match[str], phrase: Phrase) -> str | None:
        before, groups = self._text[: match.start()], match.groupdict()
        if phrase.tie is None:
            return self._subjects.get(len(before.rstrip()))
        noun = groups.get("noun") or ""
        subject = self._topics.of(phrase.tie, before, groups.get("named") or "", noun)
        if subject or phrase.tie is not Tie.PRONOUN or phrase.says.right:
            return subject
        # As in "W has rank 8 and its trace is 4".
        last = self._subjects.get(len(re.sub(r" ?,? and $", "", before)))
        return last if last and _TRANSPOSED not in last else self._topics.past_a_number(before, noun)

    def statements(self) -> Iterator[tuple[int, Stated]]:
        """Each with the number of the last formula before its end."""
        unplaced: dict[int, re.Match[str]] = {}
        found = ((match, phrase) for phrase in _phrases(self._text) for match in phrase.pattern.finditer(self._text))
        for match, phrase in sorted(found, key=lambda each: each[0].start()):
            with suppress(InputError):
                subject = self._subject(match, phrase)
                if subject and match.end() not in self._subjects:
                    subject = f"{_TRANSPOSED}({subject})" if match.groupdict().get("transposed") else subject
                    self._subjects[match.end()] = subject
                    yield self._statement(match, phrase.says, subject)
                elif phrase.tie is Tie.PRONOUN and not phrase.says.right:
                    unplaced.setdefault(match.end(), match)
        for end, match in unplaced.items():
            if end not in self._subjects:
                yield self._unchecked(match, "It is not plain which operator is meant. Name it to have this checked.")
        for match in _SEPARABILITY.finditer(self._text):
            yield self._unchecked(match, "To decide it, use `causalspec separability FILE --line N`.")


def stated_in_words(manuscript: Manuscript) -> dict[int, list[Stated]]:
    """By the number of the formula that each follows."""
    found: dict[int, list[Stated]] = {}
    for index, sentence in enumerate(manuscript.sentences):
        if _WORTH_A_LOOK.search(sentence.text):
            for number, stated in _Sentence(manuscript, index).statements():
                found.setdefault(number, []).append(stated)
    return found
