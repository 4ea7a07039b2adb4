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
