"""What one English sentence calls a formula, or a name in it. In the examples, § stands for that formula or name."""

import re
from enum import Enum, auto


class Called(Enum):
    NOTHING = auto()
    PROCESS = auto()
    """As in "the process is §", or "§ is a process"."""
    NEAR_A_PROCESS = auto()
    """As in "for this process we find §"."""
    NO_PROCESS = auto()
    """As in "§ is not valid"."""
    CHANNEL = auto()
    """A process may be one, if it has several agents."""
    NEAR_ANOTHER = auto()
    """As in "under this unitary we get §"."""


Calling = Called | str
"""A text is the noun of something that is never a process, as in "the witness is §"."""

_PROCESS = (
    r"process(?:es)?(?![- ]*(?:tomography|fidelity))|combs?|supermaps?|superchannels?|switch|processus|Prozessmatrix"
)
_NEVER_A_PROCESS = (
    r"witness(?:es)?|instruments?|unitar(?:y|ies)|gates?|hamiltonians?|observables?|kraus|testers?|isometr(?:y|ies)"
    r"|outputs?|work|energy|parts?|difference|branch(?:es)?|povms?|(?:W|Werner|⟦\d+⟧)[- ]states?|perturbation"
    r"|marginals?|reduced states?|projections?|transpose|terms?|components?|contributions?|certificates?"
)
_CHANNEL = r"channels?|maps?|operations?"
_OTHER = r"states?|projectors?|measurements?|swap|permutation|basis|probabilit(?:y|ies)"
_ANY_NOUN = rf"(?<!\w)(?:(?P<process>{_PROCESS})|(?P<never>{_NEVER_A_PROCESS})|(?P<channel>{_CHANNEL})|{_OTHER})\b"
_NOUN = re.compile(_ANY_NOUN, re.I)
_HEAD = r"(?:[- ](?:matri(?:x|ces)|operators?|tensors?|vectors?))?"
_PREPOSITION = r"(?:of|for|by|from|in|into|after|through|under|with|on|to|applying)"
_GOVERNED = re.compile(rf"(?i)\b(?P<preposition>{_PREPOSITION}) (?:(?!is |are |we )[\w⟦⟧-]+ ){{0,3}}$")
"""The words before a noun that is no subject, as in "for this"."""
_STANDS_FOR_IT = re.compile(
    r"(?i)\b(?:(?:matri(?:x|ces)|operator|vector|Choi \w+|representation|examples?|family|class|mixture|form)"
    r"(?: ⟦\d+⟧)? (?:of|for)|(?:given|described|defined|represented|connected) by|(?:leads?|rise|corresponds?) to) "
    r"(?:\S+ ){0,3}$"
)
"""The matrix of a process is the process, whereas its output is not."""
_COPULA = (
    r"(?:is|are|reads?|becomes?|equals?|be|given|by|defined|as|written|then|now|thus|therefore|simply|explicitly|can"
    r"|takes?|has|the|following|form|follows|namely|est|ist)"
)
_QUALIFIER = rf"(?:,? (?:that|which|whose|where|we|\w+ing|{_PREPOSITION}|\w+ed)\b[^,;:]{{0,80}}?)?"
_NAMES = r"(?: ,|(?: and)? ⟦\d+⟧| ⟪[^⟫]*⟫)*"
_APPOSED = re.compile(rf"(?i){_HEAD}[ ,:]*")
_EQUATED = re.compile(
    rf"(?i){_HEAD}{_NAMES}(?:{_QUALIFIER}[ ,]+{_COPULA}(?: {_COPULA})*"
    rf"| (?:on|with operator|with matrix){_NAMES})?[ ,:]*"
)
"""The words between a noun and its formula, as in "process matrix that we study is given by"."""
_RELATIVE = re.compile(rf"{_HEAD}{_NAMES} (?:that|(?:{_PREPOSITION} )?which|whose|where|\w+ing)\b")
"""As in "the process that …"."""
_EVERYDAY = re.compile(
    r"(?i)\b(?:[de]+n?coding|measur\w+|stochastic|random|Markov|Gaussian|Poisson|learning|training|whole|entire"
    r"|\w+[sz]ation) process(?:es)?\b(?![- ](?:matri|tensor))"
)
_ASIDE = re.compile(r"(?i), (?:after|which|whose|where|due|with|once|obtained)\b[^,⟦]*(?:,(?= (?:is|reads)\b)|:$)")
"""A clause between commas, whose nouns are not the subject."""
_CONCESSION = re.compile(r"(?i)\b(?:although|though|while|whereas|unlike|despite)\b[^,§]*,")
_NOT_VALID = (
    r"not (?:\w+ly )?(?:an? )?(?:valid|legitimate|allowed|physical|process(?:es)?\b(?! (?:of|with|that|in|which)\b))"
    r"|(?:an? |is |are )(?:\w+ly )?(?:invalid|unphysical|forbidden|illegitimate)|no (?:valid )?process\b"
    r"|cannot be a (?:valid )?process|not positive|not (?:give|yield|produce) (?:valid|normali[sz]ed) prob"
    r"|(?:fails?|violates?) (?:to be a|(?:the )?(?:normali[sz]ation|validity|positivity))"
)
_DENIED = re.compile(
    rf"(?i)\b(?:{_NOT_VALID}|grandfather|(?:for|by) (?:a )?contradiction|(?:post-?selected|conditional) process"
    r"|(?:were|had) (?:we|one)|if (?:we|one) (?:were to|allowed)"
    r"|candidate(?! process)|non-?example|naive(?:ly)?|tempt\w+|whether|invalid process|might (?:try|guess|think|hope))"
)
_RULED_OUT = re.compile(r"[^;⟦]*\b(?:and|which) is (?:therefore|thus|hence) (?:excluded|ruled out|forbidden)[ .]*$")
"""As in "§ has a loop and is therefore excluded", but not "… and is thus excluded from the separable set"."""
_SAME_THING = r"(?:[^.]*?\b(?:which|but (?:it|this))|)"
_IS = r"(?:(?:serves |acts )?as|is|are|be|defines?|denotes?|describes?|represents?|gives?|forms?|remains?)"
_PREDICATE = re.compile(
    rf"(?i){_NAMES}(?: (?:of|in|from|defined in|given in) ⟪[^⟫]*⟫| above| so defined)?(?: which| and)?(?: \w+ly| also)?"
    rf" {_IS}(?: (?:indeed|also|then|thus|still|again|\w+ly))* (?:(?:an?|the|our|both) )?"
    rf"(?:(?!{_PREPOSITION} |not |no )[\w-]+,? ){{0,4}}?(?={_ANY_NOUN})"
)
"""The words between a name and its noun, as in "is indeed a valid"."""
_PRONOUN = re.compile(r"(?:(?:However|Indeed|Clearly|But),? )?(?:[Tt]his|[Ii]t)(?: (?:operator|matrix|one))?\b")
_TESTED_BY = re.compile(r"\b(?:is|are|be) (?:tested|detected|certified|witnessed|probed) (?:by|with) (?:\S+ ){0,3}$")
"""In "it is tested by the witness §" the formula is the witness. In "the process tested by the witness is §" not."""
_TWO_KINDS = re.compile(rf"(?i)\b(?:{_NEVER_A_PROCESS}) and (?:the |a )?(?:{_PROCESS})\b.*\b(?:are|read)\b")
"""In "the witness and the process are §" it is not plain which equation is which."""
_FARTHEST = 120
"""In characters between a noun and the formula."""


def without_everyday_uses(text: str) -> str:
    """An "encoding process" is no process in our sense."""
    return _EVERYDAY.sub("procedure", text)


def _subject(before: str) -> re.Match[str] | None:
    """The last noun, unless it only owns another: in "the output of the switch is", the subject is the output."""
    nouns = list(_NOUN.finditer(before))
    for noun in nouns:
        rest = before[noun.end() :]
        if _RELATIVE.match(rest) and _EQUATED.fullmatch(rest):
            return noun  # As in "the process that no witness detects is".
    while len(nouns) > 1 and not nouns[-2]["channel"]:
        between = before[nouns[-2].end() : nouns[-1].start()]
        if len(between) > 40 or not _GOVERNED.search(between) or _STANDS_FOR_IT.search(between):
            break
        if _TESTED_BY.search(between) and _APPOSED.fullmatch(before, nouns[-1].end()):
            break
        nouns.pop()
    return nouns[-1] if nouns else None


def _kind(noun: re.Match[str], is_direct: bool) -> Calling:
    if noun["process"]:
        return Called.PROCESS if is_direct else Called.NEAR_A_PROCESS
    if noun["channel"]:
        return Called.CHANNEL
    return re.sub(r"⟦\d+⟧[- ]", "", noun[0]).lower() if noun["never"] and is_direct else Called.NEAR_ANOTHER


def introduced(before: str) -> Calling:
    """By the words of its own sentence that lead up to a formula."""
    before = without_everyday_uses(_CONCESSION.sub("", before)).strip()
    if _DENIED.search(before) or before == "Is":
        return Called.NO_PROCESS
    if _TWO_KINDS.search(before):
        return Called.NOTHING
    before = _ASIDE.sub("", before)
    noun = _subject(before)
    if noun is None or len(before) - noun.end() > _FARTHEST:
        return Called.NOTHING
    start, rest = before[: noun.start()], before[noun.end() :]
    governed = None if _STANDS_FOR_IT.search(start) else _GOVERNED.search(start)
    if governed and governed["preposition"].lower() == "into":
        return Called.NOTHING
    is_apposed = _APPOSED.fullmatch(rest) or (noun["never"] and not governed and _GOVERNED.search(rest + " "))
    return _kind(noun, bool(is_apposed or (not governed and _EQUATED.fullmatch(rest))))


def predicated(after: str) -> Calling:
    """By the words that follow a formula or a name, as "is a valid process" does."""
    after = " " + after.strip()
    if _RULED_OUT.match(after):
        return Called.NO_PROCESS
    subject = rf"{_NAMES}(?: (?:of|in) ⟪[^⟫]*⟫)?{_SAME_THING}"
    goes_on = r"[^;]*\band (?:so|hence|thus)|[^;⟦]*\band"
    if re.match(rf"(?i)(?:{subject}|{goes_on})(?: (?:is|are|\w+ly|does|would|be))* (?:{_NOT_VALID})", after):
        return Called.NO_PROCESS
    if re.match(r"[ ,]*(?:which )?(?:witnesses|detects|certifies)\b", after):
        return "witness"
    match = _PREDICATE.match(after)
    noun = match and _NOUN.match(after, match.end())
    if noun and noun["process"] and (head := _NOUN.match(after, noun.end() + 1)):
        noun = head  # A "process witness" is a witness.
    return _kind(noun, is_direct=True) if noun else Called.NOTHING


def taken_up(following: str) -> Calling:
    """By the next sentence, if it starts with "This" or "It"."""
    pronoun = _PRONOUN.match(following)
    if pronoun is None:
        return Called.NOTHING
    rest = following[pronoun.end() :]
    if noun := re.match(rf" (?:{_PROCESS}){_HEAD}", rest):
        return Called.NO_PROCESS if predicated(rest[noun.end() :]) is Called.NO_PROCESS else Called.NEAR_A_PROCESS
    noun = _NOUN.match(rest, 1)
    return noun[0] if noun and noun[0] in ("witness", "instrument", "tester") else predicated(rest)


def mentioned(before: str, after: str) -> Calling:
    """Where a name stands alone: "the process §", or "§ is a witness". A supposition says nothing of it."""
    before = without_everyday_uses(before)
    if re.search(r"(?i)\b(?:if|whether|when|unless|suppose|assume|were|iff)\b[^,]*$", before):
        return Called.NOTHING
    if re.search(r"(?i)\b(?:an?|any|every|each|all) (?:[\w-]+ ){0,4}$", before) and " with " not in before[-30:]:
        return Called.NOTHING
    is_subject = not re.search(rf"(?i)\b(?:{_PREPOSITION}|and|than) $", before) or re.search(r"⟧ (?:, )?and $", before)
    if is_subject and (found := predicated(after)) is not Called.NOTHING:
        return found
    apposed = re.search(rf"(?i){_ANY_NOUN}{_HEAD}(?: with (?:operator|matrix))? $", before)
    noun = apposed and _NOUN.match(before, apposed.start())
    if noun and _DENIED.search(before[-40:]):
        return Called.NO_PROCESS
    return _kind(noun, is_direct=True) if noun else Called.NOTHING
