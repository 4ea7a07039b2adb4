"""What the words round a formula say about it. Each rule is one function, with an example."""

import re

from ..expressions.names.scope import Intent

_CONDITIONAL = re.compile(
    r"(?i)\b(?:for|if|when|whenever|unless|at|or|either|case|cases|until|than|only)\b(?:\W+\w+)?\W*$"
)
_EXPLAINS = re.compile(r"(?i)[\s,.]*(?:\\noindent\s*)?(?:where|with|here|in which)\b")
_NEW_PARAGRAPH_OR_SENTENCE = re.compile(r"(?s)\n\s*\n.*\w|\w\.\s+(?!Here)|\\\w*section\b")
_LONGEST_CLAUSE = 200
_ANY = re.compile(
    r"(?i)(?:(?P<binds>\b(?:for|given|over|take|consider)\s+)?\b(?:any|every|each|all|arbitrary|general|generic)"
    r"|(?P<one>\b(?:given|for))\s+an?)\s+"
    r"(?P<words>(?:(?!(?:of|in|on|to|with|by|from|for|that|under|and|is|are|than|as)\b)[\w-]+\s+){0,3})$"
)
_ACTOR = re.compile(r"(?i)\b(?:we|they|part(?:y|ies)|agents?|players?|labs?|Alice|Bob|Charlie)\s+\w")
_KIND_OF_OBJECT = re.compile(
    r"(?i)(?:^|\b(?:(?:process|matri[xc]|operator|state|vector|ket|map|channel|comb|supermap|witness|observable|unitar[yi]"
    r"|projector|effect|element|term|string|instrument|measurement|function|number|integer|value|parameter|angle"
    r"|weight|constant|coefficient|scalar|gate|qubit|basis|point|probabilit[yi])(?:e?s)?"
    r"|such|valid|real|complex|positive|Hermitian|normali[sz]ed|fixed|given|other|pure|\w+(?:able|partite)))\s*$"
)
_OF_AN_EQUATION = re.compile(
    r"(?i)\b(?:(?P<assigns>(?<!and[- ])replac(?:e|ed|ing)(?! (?:map|operat|notation))|redefin\w+|updat(?:e|ed|ing)"
    r"|overwrit\w+|(?:rotat|rescal)(?:e|ing)|mix(?:ing)?|we (?:now |then )?(?:set|put))"
    r"|satisf\w+|obey\w*|fulfil\w*|conditions?|constraints?|must|requir\w+|if|iff|whether|such that|holds?|means"
    r"|check\w*|verif\w+|invariant|unchanged|fixed point|since|because)\b"
)
_LEADS_ELSEWHERE = re.compile(
    r"(?i)^(?:if|since|because)\W+\w+\W+\w|,\s*\w"
    r"|\b(?:we|becomes?|gives?|yields?|project|symmetri[sz]e|discard|take|apply|use)\b"
)
"""From a word of conditions on, as in "since it is not valid, we project it"."""
_BRINGS_ABOUT = re.compile(r"(?i)^\W*(?:in order )?to\b[^,]*$|\b(?:impos|enforc)(?:e|ing)\b")
_CONTRARY_TO_FACT = re.compile(r"(?i)\bif\b[^,]*\bwere\b[^,]*,\s*$|\bwould (?:have|need)\s*$")
_LAYS_DOWN = re.compile(
    r"(?i)\b(?:throughout|henceforth|always|from (?:now|here) on|what follows|fix|set|let|put|define|write|denote)\b"
)
_FACTOR = r"(?:tensor )?(?:factor|(?:sub)?system|qubit|register|slot|index|space)"
_OF_A_PICTURE = re.compile(r"(?i)\b(?:circuit|diagram|figure|table|plot|picture)s?\b")
_ARRANGES = (
    r"(?:with|and|where|here|of|namely|is|has|have|having|use|uses|using"
    r"|(?:put|plac|list|writ|order|keep|kept|tak|choos|arrang|index|assum|tensor)\w*)"
)
_ACTS_ON_A_SIDE = re.compile(
    rf"(?i)\b(?!{_ARRANGES} )\w+ (?:the|its) (?:\w+ )?(?:in|out)put(?= (?:qu\w+ |system )?(?:first|second|last)\b)"
    r"|\btakes (?:the|its) (?:in|out)put(?= first to )"
)
"""As in "which measures the input first". That is an order in time."""
_PLACE_OF_A_SIDE = [
    re.compile(pattern, re.I)
    for pattern in (
        r"\b(?P<side>in|out)put (?:(?!and |or |state )\w+ ){0,3}?(?P<place>first|second|last|left|right)\b"
        r"(?! \w+ (?:is|being) | (?!followed)\w+ed\b)",
        rf"\b(?P<place>first|second|last|left|right) (?:{_FACTOR} )?"
        r"(?:is|being|as|for|denotes|carries|holds|corresponds to)"
        r" (?:the|its) (?:channel's )?(?P<side>in|out)put\b",
        r"\b(?P<side>in|out)put (?:\w+ )?(?P<place>before|precedes|\$?⊗\$?) (?:the )?(?:in|out)put\b",
    )
]


def without_delimiters(text: str) -> str:
    return re.sub(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[\[\]()]|\$|~", " ", text)


def speaks_of_links(text: str) -> bool:
    """Then * is the link product."""
    return bool(re.search(r"(?i)link[-\s]+product", text))


def speaks_of_combs(text: str) -> bool:
    """Then wires that are numbered from 1 start in the past."""
    return bool(re.search(r"(?i)\b(?:combs?|superchannels?)\b", text))


def introduces_a_case(before: str) -> bool:
    """As "for" does in "for $q = 1/2$"."""
    return bool(_CONDITIONAL.search(without_delimiters(before)[-40:]))


def introduces_an_explanation(before: str) -> bool:
    """As "where" does after a display."""
    return bool(_EXPLAINS.match(without_delimiters(before)))


def changes_the_subject(between: str) -> bool:
    """A new paragraph, a new sentence other than "Here …", or just many words."""
    words = without_delimiters(between)
    return len(words) > _LONGEST_CLAUSE or bool(_NEW_PARAGRAPH_OR_SENTENCE.search(words))


def ends_a_sentence(formula: str, after: str) -> bool:
    """The full stop stands at the end of the formula, or just after it."""
    return bool(re.search(r"(?<!\\right)(?<!\.)\.\s*$", formula) or re.match(r"\s*\.\s", without_delimiters(after)))


def generalises(before: str, after: str) -> bool:
    """As in "for any process $W$", or "let $W$ be a process". In "all agents measure $S$" it is the agents."""
    words = without_delimiters(before)[-80:]
    if re.search(r"(?i)\blet\s+$", words) and re.match(r"(?:be|denote) (?:an?|any)\b", after):
        return True
    found = _ANY.search(words)
    runs_over_a_sum = re.search(r"(?i)\b(?:each|every)\s+(?:term|summand)\s+$", words)
    if not found or runs_over_a_sum or _ACTOR.search(found["words"]):
        return False
    return bool(found["binds"] or found["one"] or _KIND_OF_OBJECT.search(found["words"]))


def intent(before: str, after: str) -> Intent:
    """Of W = f(W), by the last telling word of its sentence: "we replace it by", or "it satisfies"."""
    if re.match(r"holds|fails|is (?:\w+ ){0,2}(?:satisfied|violated|required|true|false)", after):
        return Intent.CONDITION
    words = re.split(r"\.\s", without_delimiters(before))[-1]
    found = list(_OF_AN_EQUATION.finditer(words))
    if not found:
        return Intent.OPEN
    if found[-1]["assigns"]:
        return Intent.ASSIGNMENT
    if _CONTRARY_TO_FACT.search(words):
        return Intent.CONDITION
    is_open = _LEADS_ELSEWHERE.search(words[found[-1].start() :]) or _BRINGS_ABOUT.search(words)
    return Intent.OPEN if is_open else Intent.CONDITION


def gives_a_meaning(after: str) -> bool:
    """As in "$v$ denotes the visibility", or "$v$ is a free parameter"."""
    return bool(re.match(r"(?:now )?(?:denotes?|stands for|ranges|varies|is (?:an? )?(?:free|arbitrary|param))", after))


def lays_down(before: str) -> bool:
    """As "throughout, we fix" does, earlier in the same sentence."""
    return bool(_LAYS_DOWN.search(re.split(r"\.\s", before)[-1]))


def _is_of_a_picture(words: str) -> bool:
    """Unlike "the Choi matrix of this circuit, with the input first", which is about the matrix."""
    is_of_the_matrix = "Choi" in words and not re.search(r"\b(?:left|right)\b", words)
    return bool(_OF_A_PICTURE.search(words)) and not is_of_the_matrix


def place_of_the_input(words: str) -> str | None:
    """It is "first" in "output last" and in "the first factor is the input". Words that disagree give none."""
    found = {
        (match["side"].lower() == "in") == (match["place"].lower() not in ("second", "last", "right"))
        for pattern in _PLACE_OF_A_SIDE
        for match in pattern.finditer(_ACTS_ON_A_SIDE.sub("", words))
    }
    return None if len(found) != 1 or _is_of_a_picture(words) else "first" if found.pop() else "second"
