"""English words by which a text stops short of asserting what it writes. Every kind of statement heeds them."""

import re


def words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?i)\b(?:{pattern})\b")


SUPPOSES = words(r"suppos\w+|assum\w+|would|were|imagine|whether|hypothe\w+|contradict\w+|might")
DENIES = re.compile(r"(?i)\b(?:not|never|neither|nor|no longer|cannot|fails?|invalid|incompatible)\b|n't\b")
CALLS_WRONG = words(r"wrong\w*|incorrect\w*|erroneous\w*|false\w*|mistake\w*|typo|misprint\w*|na[iï]ve\w*")
QUOTES_OTHERS = words(
    r"says|said|believes?|thinks?|literature|quot(?:es?|ed)|authors who|Refs?\b.*\bthere(?! (?:is|are|exists?))"
    r"|claim(?:ed|s)|purported\w*|alleged\w*|(?:their|other|another|different|alternative|latter|former)"
    r"(?: \w+){0,2} (?:conventions?|normali[sz]ations?|notations?)|(?:convention|normali[sz]ation|notation)s?"
    r" (?:of|(?:used|adopted) (?:in|by)) (?:Refs?|(?-i:[A-Z][a-z]+))|their(?= ∎)"
    r"|(?:some|other|many) (?:\w+ )?(?:authors|papers|works|texts|books|packages|codes)"
)
_SUPERSEDED = words(
    r"(?:published|earlier|previous|original|old|first|submitted) (?:\w+ )?(?:version|draft|edition|printing)s?"
    r"|(?:text|abstract|paper|manuscript|draft|equation|formula) (?:had|read|gave|stated)"
    r"|in v\d|formerly|used to (?:be|read|have)"
    r"|(?:originally|previously|initially|at first),? (?:\w+ ){0,2}(?:had|was|read|wrote)"
    r"|(?:before|prior to|without) (?:the |we |it is )?"
    r"(?:(?:re)?normali[sz]|rescal|scaling|divi[ds]|correct(?:ion|ing))\w*"
)
"""As in "the published version had" and "before normalisation", but not "before we go on"."""
_CORRECTS = re.compile(
    r"(?i)\W*(?:(?:but|and|where) )?(?:(?:it|this|which|that) )?(?:should|ought to|must) (?:instead )?"
    r"(?:read|have (?:been|read)|be (?:replaced|corrected|[∎⟦]))"
)
"""What follows a formula that is withdrawn, as "; it should read" does and "; it should be noted" does not."""


def is_withdrawn(before: str, after: str = "") -> bool:
    """The words round a formula give it as an earlier form. After "but" or "the correct" they have left that behind."""
    clause = re.split(r"(?i);|\b(?:but|whereas|while|now|correct(?:ed)?|should)\b", before)[-1]
    return bool(_SUPERSEDED.search(clause) or _SUPERSEDED.match(after) or _CORRECTS.match(after))
