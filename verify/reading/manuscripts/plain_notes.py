"""Formulas that stand outside dollar signs, in a note that writes down an operator on the wires of agents."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from ..expressions.syntax.lexer import FUNCTIONS
from ..spelling import ANY_BRACKETS
from . import markup
from .delimiters import Stretch
from .prose import without_delimiters

_STRING = r"\b[IXYZ]{4,}\b"
_ON_AGENTS = re.compile(_STRING + r"|(?:[IXYZ𝟙] ?⊗ ?){3}[IXYZ𝟙]|[_^][{(]?[A-C]_?[IO]|\bW\S{0,12} *=[^\n=]{0,80}⊗")
_RELATION = re.compile(r"[=≔≈≠≤≥⪰⪯≻]|\s[<>]\s")
_NAME = r"(?:\|[^|⟩\s]{1,12}⟩|\\?[^\W\d_]+[′'₀-₉\d]*)(?:[_^](?:\{[^=\n]{1,40}?\}+|[\w≺→]+))*"
_DEFINITION = re.compile(rf"[\s&]*(?P<name>{_NAME})(?:\([^\W\d_](?:, ?\w)*\))?[\s&]*(?::?=|≔)")
_WORDS_OR_CODE = ("sign", "root", "kron")
_OF_RELATIONS = ("tr", "Tr", "rank", "det", "spec", "id", "Id", "min", "max")
_FUNCTIONS = "|".join(name for name in (*FUNCTIONS, *_OF_RELATIONS) if name not in _WORDS_OR_CODE)
_WORD = re.compile(rf"(?<![A-Za-z])(?!(?:{_FUNCTIONS})(?![a-z]))[A-Za-z][a-zà-öø-ÿ]|[\u0400-\u04ff\u3000-\ud7ff]")
_SCRIPT_OR_COMMAND = re.compile(r"[_^](?:\{[^{}]*\}|\w+)|\\[A-Za-z]+(?:\{[A-Za-z]+\})?")
_SIGNS = "-−–+*/·×⊗=≈≠≤≥±^"
_LEAD = 80
_EDGE = "\0"
"""It stands for a backtick, a bullet or the like, which no formula reaches across."""
_TOKEN = re.compile(rf"{_EDGE}|[^\s{_EDGE}]+")

_BULLET = re.compile(r" *(?:[-+*]|\d+[.)]|#+) ")
_EMPHASIS = re.compile(r"(?<!\S)\*(\w[^*\n]+)\*(?![\w*])")
_ORNAMENT = re.compile(r"(?m)(?<![\w)])\*\*|\*\*(?![\w(])|(?<!\S)\|(?!\S)|^[-=*]{3,}$|[✓✔]")
_SIDE_REMARK = re.compile(r"(?m)(?<=\S)(?: {2,}\((?!plus|minus|times)[A-Za-z]{3}[a-z ,]*\)| +# [^=\n]*)$")
"""At the end of a row, as in ``+ 0.1 ZIII   (bias)``."""

_PROGRAM = re.compile(
    r"(?m)^\s*(?:>{3}|[$#%] |(?:In|Out) ?\[|(?:import|from|def|return|using|const|var|function)\s)"
    rf"|==|[-+*]=|\*\*|//|[\"@]|;[ \t]*$|[A-Za-z)\]]\.[A-Za-z]|(?<![\w\\{{])(?!(?:{_FUNCTIONS})\()[a-z]\w+\(|\de-\d"
)
_ANNOUNCES_OUTPUT = re.compile(r"(?i)\b(?:output(?: is)?\W*|(?:prints?|printed|returns|stdout|console)\b[^.]*)$")
_MAY_PRECEDE = re.compile(
    r"(?i)(?:^|[\0.,:;!?—]|\n[ \t]*\n|\b(?:and|but|so|that|hence|thus|therefore|then|here|now|also|indeed|since|because"
    r"|while|whereas|with|where|let|take|define|set|fix|use|consider|for|if|iff|when|suppose|assume|is|are|be|as"
    r"|ha(?:ve|s)|(?:get|give|find|expect|obtain|check|yield|confirm)s?|satisfies|process|matrix|operator|witness|observable))\s*$"
)
_MAY_FOLLOW = re.compile(
    r"(?i)[ \t]*(?:$|[\0\n—]|\(?(?:and|but|so|as|which|while|whereas|with|where|since|because|hence|is|be|holds"
    r"|too|here|for|if|when|exactly|on (?:the wires|[A-C]_)|in (?:the|this) order)\b)"
    r"| \((?!plus|minus|times|per|over)[a-z]{2,}[ )]"
)

_AFTER_A_SUM = re.compile(r" (?:\([^()]*\)[.,]?$|and (?:[a-z]{2}|W)|(?:which|as|so|for|with|where|if|when|on|in)\b)")
_RESUMES = re.compile(rf"[ \t]*\([^()\n]*\)[ \t]*\n?[ \t]*[-−–+]|(?:[^\n.]|\.\d)*\n[ \t]*[-−–+][^\n=]{{0,30}}{_STRING}")
"""More terms follow a remark, in brackets or at the end of a row."""
_CALCULATES_ON = re.compile(
    r"(?i)[ \t\0]*\n?[ \t(—]*(?:(?:and|but|all|then|each|which is|to be) )*"
    r"(?:plus|minus|times|over \d|divided|multiplied|tensored|(?:(?:re)?scaled|normali[sz]ed|weighted) by)\b"
)
_ADDS_A_TERM = re.compile(
    r"together with the (?:\w+ )?(?:term|correction)|(?:with|and) (?:the|an?) (?:additional|extra|further) term"
    r"|with [^.,]{1,40}(?<!already) added\b"
)
_NEXT_TERM = re.compile(r"(?:\$+|\\[)\]]|\\end\{\w+\*?\})\s*(?:\$|\\\()\s*[-+](?P<term>[^$=\n]*)(?:\$|\\\))")
_STARTS_AS_A_SENTENCE = re.compile(
    rf"\A\s*(?!(?:{_FUNCTIONS}) )[A-Z][a-z]+:? (?:[a-z]{{2,}} )?{_NAME}(?:\(\w\))? ?="
    r"|[,.;] (?i:(?:and )?(?:so|hence|thus|then)) "
)


def is_program(code: str) -> bool:
    """As ``W = np.kron(Z, Z)`` is, and ``W = (IIII + 0.2*ZIII)/4`` is not."""
    return bool(_PROGRAM.search(code))


def is_output(before: str) -> bool:
    """As a block is after "It prints:", and is not after "On the output wires it is:"."""
    return bool(_ANNOUNCES_OUTPUT.search(before))


def has_prose(text: str) -> bool:
    """A heading, or a sentence, even one as short as "Let W = …". A text without any is one formula."""
    return bool(re.search(r"(?m)^#+ \w|\b(?:[A-Za-z]+ ){2}[a-z]{2,}[ .:]", text) or _STARTS_AS_A_SENTENCE.search(text))


def is_a_sentence(text: str) -> bool:
    """As "We have U = X + Z" is, whose words are no factors."""
    return bool(_STARTS_AS_A_SENTENCE.match(text))


def goes_on_outside(formula: str, after: str) -> bool:
    """As "$W = IIII/4$" does before "plus the term" or "$+ IZZI$", and does not before ". Plus, it is valid"."""
    words = " ".join(re.sub(r"\\(?:emph|text[a-z]{2})\b|[{}*]", "", without_delimiters(after)).split()).lstrip(", ")
    goes_on = (words[:1].islower() and (_CALCULATES_ON.match(words) or _ADDS_A_TERM.match(words))) or (
        (following := _NEXT_TERM.match(after)) and _ON_AGENTS.search(following["term"])
    )
    return bool(goes_on and "=" in formula and _ON_AGENTS.search(formula)) and formula.rstrip()[-1] != "."


def has_an_equation_in_strings(text: str) -> bool:
    """Among prose. Its rows can look like those of a table of terms."""
    return has_prose(text) and bool(re.search(r"=[^=\n]{0,80}" + _STRING, text))


def _edges(text: str) -> str:
    return re.sub(r"[^\n]+", lambda line: _EDGE.ljust(len(line[0])), text)


def _ends_in_a_term(line: str) -> bool:
    last = "".join(line.split()[-1:])
    return bool(last) and last[-1] not in ".,;:?!" and not _has_a_word(last) and not _BULLET.fullmatch(line)


def _is_a_weighted_operator(text: str) -> bool:
    """As 0.5 ZIIZ, cos(t) S and S/8 are, and A_I, W^2 and A ≺ B are not."""
    bare = _SCRIPT_OR_COMMAND.sub("", text)
    return bool(re.search("[A-Z|𝟙σ]", bare) and re.search(r"(?<![A-Z\d])\d|[a-zα-ω½¼⊗]", bare))


def _closes_a_sum(row: str) -> bool:
    """As "0.5 ZIIZ, which is valid" does. In "0.5 ZIIZ is the bias" the term is a subject."""
    term = " ".join(takewhile(lambda token: not _has_a_word(token), row.split()))
    words = " ".join(row.split())[len(term) :]
    return bool(_SIDE_REMARK.search(row) or term.endswith(".") or (_AFTER_A_SUM.match(words) and term[-1] != ":"))


def _bullet_or_sign(mark: str, row: str, above: str, after_a_gap: bool) -> str:
    """The sign stays in "- 0.5 ZIIZ, which is valid". In "- ZIIZ is absent" it may be either, and cuts the formula."""
    bullet, either = _edges(mark), mark[:-1] + _EDGE
    if mark.strip() not in ("+", "-"):
        return bullet
    if not (_RELATION.search(row) or _has_a_word(row)):
        return mark
    above = _SIDE_REMARK.sub("", above)
    ends_in_a_remark = not _ends_in_a_term(above) and _ON_AGENTS.search(above) and above.rstrip()[-1] not in ".:"
    if _DEFINITION.match(row) or re.match(rf"(?:{'|'.join(_OF_RELATIONS)})\b", row):
        return bullet
    head, *right = _RELATION.split(" ".join(takewhile(lambda token: not _has_a_word(token), row.split())))
    has_a_string = re.search(_STRING, head or " ".join(row.split()[:2]))
    if not _ends_in_a_term(above):
        return either if ends_in_a_remark and _is_a_weighted_operator(head) and not after_a_gap else bullet
    if _is_a_weighted_operator(head) and (has_a_string or not (right or after_a_gap)):
        is_repeated = has_a_string and has_a_string[0] in above
        return mark if (right or _closes_a_sum(row)) and not (after_a_gap or is_repeated) else either
    return either if (has_a_string or re.fullmatch(r"[A-Z]\S*[,.]", head)) and not after_a_gap else bullet


def _without_bullets(text: str) -> str:
    """An item below one with the same bullet carries on nothing."""
    lines, above, bullet_above = [], "", ""
    for line in text.split("\n"):
        mark = found[0] if (found := _BULLET.match(line)) else ""
        row, after_a_gap = line[len(mark) :], bool(lines) and not lines[-1].strip()
        shown = mark and _bullet_or_sign(mark, row, "" if mark == bullet_above else above, after_a_gap)
        lines.append(shown + row)
        if line.strip():
            above, bullet_above = line, mark if shown != mark else ""
    return "\n".join(lines)


def _without_emphasis(match: re.Match[str]) -> str:
    """In "q *IZZI + r* ZIXZ" the stars multiply."""
    before = match.string[max(0, match.start() - _LEAD) : match.start()].rpartition("\n")[2]
    multiplies = _ends_in_a_term(before) and not (_has_a_word(match[1].split()[0]) or _RELATION.search(match[1]))
    return match[0] if multiplies else f"{_EDGE}{match[1]}{_EDGE}"


def _open_text(source: str, visible: str, marked: Sequence[Stretch]) -> str:
    """The visible text with the blocks and backticks that are no code, and a word for each formula that is marked."""

    def outside_code(match: re.Match[str]) -> str:
        is_code = is_program(match[0]) or is_output(visible[max(0, match.start() - _LEAD) : match.start()])
        return _edges(match[0]) if is_code else match[0]

    text = _EMPHASIS.sub(_without_emphasis, _without_bullets(visible))
    text = _ORNAMENT.sub(lambda mark: _edges(mark[0]), text)
    letters = list(re.sub(r"(?m)(?<=\n\n)(?:^(?: {4}|\t).*\n?)+", outside_code, text))
    program_end = None
    for start, end, language, (first, last) in markup.code_spans(source):
        code, is_a_block = source[first:last], language is not None
        follows_a_program = program_end is not None and not source[program_end:start].strip()
        is_code = language not in (None, "", "text", "txt", "plain", "plaintext") or is_program(code)
        if is_code or (is_a_block and (follows_a_program or is_output(visible[max(0, start - _LEAD) : start]))):
            letters[start] = _EDGE
            program_end = end if is_a_block else None
        else:
            letters[start:end] = _edges(source[start:first]) + code + _edges(source[last:end])
    for start, end, *_ in marked:
        letters[start:end] = "$" * (end - start)
    text = _SIDE_REMARK.sub(lambda remark: markup.blanked(remark[0]), "".join(letters))
    return re.sub(r"(?:\\[(\[])?\$+(?:\\[)\]])?", lambda formula: "x" * len(formula[0]), text)


def _has_a_word(text: str) -> bool:
    return bool(_WORD.search(_SCRIPT_OR_COMMAND.sub(" ", text)))


def _runs(text: str) -> Iterator[tuple[int, int]]:
    """The longest stretches without a word. Outside brackets, punctuation ends one, as does a line without a sign."""
    for is_between, group in groupby(_TOKEN.finditer(text), lambda token: token[0] == _EDGE or _has_a_word(token[0])):
        tokens = [] if is_between else list(group)
        start, depth = None, 0
        for token, following in zip(tokens, [*tokens[1:], None], strict=False):
            start, depth = token.start() if start is None else start, depth + ANY_BRACKETS.balance(token[0])
            if following is not None:
                is_joined = token[0][-1] in _SIGNS or following[0][0] in _SIGNS
                has_break = token[0][-1] in ".,;:?" or "\n" in text[token.end() : following.start()]
                if depth > 0 or is_joined or not has_break:
                    continue
            yield start, token.end()
            start, depth = None, 0


def is_whole(before: str, formula: str, after: str) -> bool:
    """No word belongs to it, as one does in "half of Tr W = 2" and in "W = IIII/4 plus noise"."""
    starts_a_line = re.search(r"\n[ \t]*$", before) and re.match(r"[ \t]*(?:\n|$)", after)
    has_start = (starts_a_line and not re.search(r"\bof\s*$", before)) or _MAY_PRECEDE.search(before)
    has_end = formula[-1] in ".,;:" or (_MAY_FOLLOW.match(after) and formula[-1] not in _SIGNS)
    runs_on = re.match(rf"[ \t]*\n?[ \t]*[{_SIGNS}]", after.removeprefix(_EDGE)) and formula[-1] not in ".,;:"
    is_closed = not ANY_BRACKETS.balance(formula) and formula[0] not in _SIGNS[3:]
    is_changed_in_words = formula[-1] != "." and _CALCULATES_ON.match(after)
    resumes = formula[-1] != "." and _ON_AGENTS.search(formula) and _RESUMES.match(after)
    return bool(has_start and has_end and is_closed and not (runs_on or resumes or is_changed_in_words))


def _defined_name(formula: str) -> str | None:
    found = _DEFINITION.match(formula)
    name = found and re.sub(r"\\(?:math)?(?:rm|text)|[{}\s]", "", found["name"])
    return None if name is None or re.match(rf"\\?(?:{_FUNCTIONS})", name) else name


def _letters(formula: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]", re.sub(_FUNCTIONS, "", _SCRIPT_OR_COMMAND.sub("", formula)))) - set("IXYZ")


def writes_an_operator(formula: str) -> bool:
    name = _defined_name(formula)
    return bool(_ON_AGENTS.search(formula) or (name and not name[0].islower() and name[0] != "\\"))


def _candidates(text: str) -> Iterator[Stretch]:
    for start, end in _runs(text):
        before, after = text[max(0, start - 40) : start], text[end : end + 2 * _LEAD]
        is_cut = not is_whole(before, text[start:end], after)
        is_alone = re.search(r"(?:^|\n)[ \t]*$", before) and (is_cut or re.match(r"[ \t]*(?:\n|$)", after))
        yield Stretch(start, start + len(text[start:end].rstrip(".,;:")), not is_alone, is_cut)


def plain_formulas(source: str, visible: str, marked: Sequence[Stretch]) -> dict[Stretch, str]:
    """Definitions, and the relations and lone names that speak of them. Marked formulas keep their meaning."""
    if not _ON_AGENTS.search(source):
        return {}
    text = _open_text(source, visible, marked)
    runs = {each: text[each.start : each.end] for each in _candidates(text)}
    own = {each: name for each, formula in runs.items() if (name := _defined_name(formula))}
    others = {formula: name for each in marked if (name := _defined_name(formula := source[each.start : each.end]))}
    definitions = [*(runs[each] for each in own if not each.is_cut), *others]
    if not any(map(_ON_AGENTS.search, definitions)) or set(own.values()) & set(others.values()):
        return {}
    names, letters = {*own.values(), *others.values()}, _letters(" ".join(definitions))
    parameters = set(filter(str.islower, _letters(" ".join(others))))

    def counts(stretch: Stretch, formula: str) -> bool:
        if stretch in own:
            return own[stretch] not in parameters
        if formula in names:
            return formula[0].isupper() and formula not in ("A", "I")
        return not stretch.is_cut and bool(_RELATION.search(formula)) and not letters.isdisjoint(_letters(formula))

    return {
        each._replace(is_inline=True, is_cut=False) if formula in names else each: formula
        for each, formula in runs.items()
        if counts(each, formula)
    }
