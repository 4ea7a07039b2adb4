"""Whether a formula poses as a process, by its name and by the words before it."""

import re
from enum import Enum

from ...reading.expressions.syntax.statements import Statement, compact
from ...reading.manuscripts.formulas import Formula


class Role(Enum):
    PROCESS = "it has the name of a process"
    CALLED = "the text calls it a process, as it might a channel or a gate"
    UNSAID = "only its form can tell"
    UNLIKELY = "its name is not that of a process, so it counts as one only if it is valid"
    OTHER = "its name or the text calls it something else"
    COUNTEREXAMPLE = "the text says that it is no process"


_PROCESS = r"process(?:es)?(?![-\s]*(?:tomography|fidelity))|combs?|supermaps?|superchannels?|switch"
_OTHER = (
    r"witness(?:es)?|instruments?|unitar(?:y|ies)|gates?|states?|hamiltonians?|observables?|projectors?|measurements?"
    r"|povms?|kraus|operations?|testers?|isometr(?:y|ies)|terms?|channels?|maps?|swap|permutation|difference|basis"
    r"|outputs?|work|energy|parts?"
)
_NOUNS = re.compile(rf"(?i)\b(?:(?P<process>{_PROCESS})|{_OTHER})\b")
_DENIED = re.compile(
    r"(?i)\bnot\s+(?:an?\s+)?(?:valid|legitimate|allowed|process)|\ban?\s+invalid\b|(?:^|\bis\s+)forbidden\b|\bgrandfather"
    r"|\b(?:for|by)\s+(?:a\s+)?contradiction\b"
)
_DENIED_AFTER = re.compile(
    r"(?:[^.]*?\b(?:which|but (?:it|this))|(?:[^.]*\.\s+)?(?:This|It|However, (?:this|it)))\b[^.]*?"
    r"\b(?:(?:is|be)\s+(?:\w+\s+)?(?:not\s+(?:an?\s+)?(?:valid|legitimate)|(?:an\s+)?invalid|unphysical)"
    r"|(?:fails|violates)\s+(?:the\s+)?(?:normali[sz]ation|validity))"
)
_NO_PROCESS_ITSELF = re.compile(
    r"(?i)unitar|gate|hamiltonian|observable|kraus|isometr|output|work|energy|witness|tester|instrument|part|difference"
)
_OWNER = re.compile(r"(?i)\b(?:of|for|by|from|in|after|through)\s+(?:[\w-]+\s+){0,3}$")
_SOMETHING_LIKE_IT = re.compile(r"(?i)\b(?:post-?selected|conditional)\s+process")
_OTHER_TRACE = re.compile(
    r"(?i)(?:up\s+to|omit\w*|ignor\w+)\s+(?:\w+\s+){0,2}normali[sz]|\b(?:un|sub|non)-?normali[sz]ed|unit\s+trace"
    r"|trace[-\s]+one|normali[sz]ed\s+(?:Choi|to\s+(?:one|unity))|probabilistic\s+(?:process|comb|supermap)"
    r"|super-?instrument"
)
_PROCESS_NAME = re.compile(r"[WΥ𝒲]|\|w|\|W")
_STILL_A_PROCESS = re.compile(r"\|[wW].*⟩⟨[wW].*\||W(?:_\w+|_\{[^{}]*\})?[_^]\{?[*⋆]\}?(?:_\w+|_\{[^{}]*\})?")
_OTHER_NAME = re.compile(r"[UMSHρσψφχ]|\|[ψφΦΨ𝟙I]")
_UNLIKELY_NAME = re.compile(r"[VKPΠΩEFGXYZΦΨ𝟙I|]")


def _sentence(formula: Formula) -> str:
    """The one that leads up to the formula."""
    text = re.sub(r"\\(?:cite|ref|eqref|label|begin|end)\w*\{[^{}]*\}", " ", formula.lead)
    sentences = re.split(
        r"(?:(?<=[a-z)]{2})|(?<=[$}\s]))[.!?]\s+(?=[A-Z])|(?<=\.\$)\s+|\n\s*\n(?=\s*[^\s$\\])",
        text.rstrip(" \t\n$\\[."),
    )
    return sentences[-1]


def _subject(sentence: str) -> re.Match[str] | None:
    """The noun that the formula spells out. In "the output of the switch is", that is the output."""
    nouns = list(_NOUNS.finditer(sentence))
    if len(nouns) > 1 and _NO_PROCESS_ITSELF.match(nouns[-2][0]):
        between = sentence[nouns[-2].end() : nouns[-1].start()]
        if len(between) < 40 and _OWNER.search(between):
            return nouns[-2]
    return nouns[-1] if nouns else None


def _is_proportion(statement: Statement) -> bool:
    return bool(re.match(r"\s*(?:[WΥ]|\|[wW])[^=∝]{0,60}∝", statement.whole))


def role_of(statement: Statement, formula: Formula) -> Role:
    sentence = _sentence(formula)
    noun = _subject(sentence)
    is_called = bool(noun and noun["process"]) and not re.search(r"\binto\s+(?:\w+\s+){1,3}$", sentence + " ")
    conjugated = re.fullmatch(r"(?P<u>[UV][^W]*?)(?P<w>W.*?)[UV][^W]*†", statement.title)
    title = conjugated["w"] if conjugated else statement.title
    sequel = formula.sequel
    is_denied = _DENIED.match(re.sub("^(?:which )?(?:is |are )?", "", sequel)) or _DENIED_AFTER.match(sequel)
    if _DENIED.search(sentence) or is_denied:
        return Role.COUNTEREXAMPLE
    if statement.left and not (statement.name or conjugated or _STILL_A_PROCESS.fullmatch(title)):
        return Role.OTHER
    if _is_proportion(statement):
        return Role.PROCESS
    if _SOMETHING_LIKE_IT.search(sentence):
        return Role.UNLIKELY
    if title.startswith("σ") and re.search(r"(?i)process\s+operator(?:\s+\w+){0,4}[\s:]*$", sentence):
        return Role.CALLED
    is_witness = re.search(r"(?i)\bwitness|\bwerner|W[$\s}-]*state", sentence) and not is_called
    if _PROCESS_NAME.match(title) and not is_witness:
        if noun and not conjugated and re.match("(?i)channel|map|operation", noun[0]):
            return Role.CALLED
        is_something_else = noun and _NO_PROCESS_ITSELF.match(noun[0]) and not conjugated
        return Role.UNSAID if noun and is_something_else and _is_just_before(noun, sentence) else Role.PROCESS
    if noun and is_called and not re.match("[UVMSρσχa-z]", title):
        return Role.CALLED if len(sentence) - noun.end() < 120 and formula.is_first else Role.UNSAID
    if is_witness or _OTHER_NAME.match(title):
        return Role.OTHER
    return Role.UNLIKELY if _UNLIKELY_NAME.match(title) or (noun and not is_called) else Role.UNSAID


def _is_just_before(noun: re.Match[str], sentence: str) -> bool:
    """As in "the unitary is", and not in "under this unitary we get"."""
    rest = re.sub(r"\$[^$]*\$", " ", sentence[noun.end() :])
    is_means = re.search(r"(?i)\b(?:under|with|after|applying)\s+(?:\S+\s+){0,3}$", sentence[: noun.start()])
    shape = r"(?i)(?:\s+(?:operators?|matrix))?(?:\s+of(?:\s+\w+){1,4}?)?(?:\s+(?:is|reads|given|by|defined|as))*[\s:]*"
    return not is_means and bool(re.fullmatch(shape, rest))


def leaves_the_trace_open(formula: Formula) -> bool:
    """As a Choi state of unit trace or one outcome of a superinstrument does."""
    return bool(_OTHER_TRACE.search(_sentence(formula) + " " + formula.sequel.partition(". ")[0]))


def speaks_of_larger_systems(formula: Formula) -> bool:
    many = "(?:[3-9]|three|four|five)"
    sizes = rf"(?i)qutrit|qudit|ququart|dimension\W+{many}|{many}\W+(?:dimen|level)"
    return bool(re.search(sizes + r"|(?:d_|\\dim)[^$=]{1,30}=[^$,]*?\b[3-9]\s*\$", formula.lead + formula.sequel))


def has_unnormalised_pairs(formula: Formula) -> bool:
    """Somewhere its file says so of the maximally entangled state."""
    return bool(re.search(r"(?i)(?:un|non)-?normali[sz]ed\)?\s+(?:maximally|Bell)", formula.visible))


def is_called_a_comb(formula: Formula) -> bool:
    return bool(re.search(r"(?i)\b(?:combs?|superchannels?|supermaps?)\b", _sentence(formula)))


def writes_an_operator(statement: Statement) -> bool:
    """An equation with more on its right than other names and numbers."""
    is_explicit = re.search(r"[⟩⊗𝟙σ⦃IXYZ]|diag|tr", statement.variables) or re.search(
        "[A-Z].*[-+*⋆]", statement.variables
    )
    return (len(statement.sides) > 1 or _is_proportion(statement)) and bool(is_explicit)


def is_about_spaces(statement: Statement) -> bool:
    """Such as ℋ = ℋ_A ⊗ ℋ_B, or a bare X ∈ S or W ≥ 0."""
    is_bare_relation = len(statement.sides) == 1 and statement.tail[0] < statement.tail[1]
    return is_bare_relation or statement.whole.lstrip(" \n{").startswith("ℋ")


def announces_a_rule(formula: Formula) -> bool:
    """Equations between bits are often the winning condition of a game, which is no process."""
    is_named = re.search(
        r"(?i)process\s+functions?|classical(?:\s+\w+)?\s+process|lugano|\bprocess\b", _sentence(formula)
    )
    is_strategy = r"\bprocess\b(?!.*process).*\b(?:answer|strateg|operation|appl[yi]|instrument|intervention|choos)"
    is_game = re.search(rf"(?is)\bgame|\bwins?\b|\bguess|{is_strategy}", _sentence(formula))
    has_inputs = re.search(r"(?<![a-z\\])i_\w.*=", compact(formula.text))
    return bool((is_named and not is_game) or has_inputs) and not _DENIED.search(_sentence(formula))
