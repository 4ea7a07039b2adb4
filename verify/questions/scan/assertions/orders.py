"""An order of the agents that a name, a sentence or time labels claim. It fails if someone signals to the past."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from .....core.errors import InputError
from .....core.layout import Layout, default_names
from .....symbolic.causality import allowed_terms, validity
from .....symbolic.causality.allowed_terms import Pattern
from .....symbolic.causality.validity_region import validity_conditions
from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.syntax.statements import compact
from ..doubts import own_teeth
from ..stance import DENIES
from ..statement import Checked
from ..verdicts import first_three
from .regions import members, spelled, valid_points
from .subject import FORMULA, Subject, defines_an_operator, is_attached, only_links, prose_of

Chain = list[list[str]]
"""Groups of agents, the earliest first."""

_SIGN = re.compile(r"(\u0338[≺≼⪯→≻⟨]|[≺≼⪯→⟨<≻≽⪰←⟩>⊀⋠↛⊁]|\\nrightarrow)")
_BACKWARDS = {*"≻≽⪰←⟩>⊀⋠↛", "\\nrightarrow", *("\u0338" + sign for sign in "≺≼⪯→⟨")}
"""B ⊀ A says that B cannot signal to A, and so is checked as A ≺ B."""
_AGENT = r"[A-Z](?:_?\d)?|\d"
_PERSON = r"(Alice|Bob|Charlie|Carol|Dave|David|\$[A-Z]\$)"
_ACTS = r"\s+(?:always\s+)?(?:acts?|acting|comes?|came|is|lies|goes|operates)?\s*"
_PERSON_RULES = [
    # The pattern, and whether it names the earlier agent first.
    (re.compile(rf"{_PERSON}{_ACTS}(?:before|precedes|in the (?:causal )?past of)\s+{_PERSON}"), True),
    (re.compile(rf"{_PERSON}{_ACTS}(?:after|in the (?:causal )?future of)\s+{_PERSON}"), False),
    (re.compile(rf"{_PERSON}\s+(?:cannot|can't|does not)\s+signal\s+to\s+{_PERSON}"), False),
    (re.compile(rf"no\s+signall?ing\s+from\s+{_PERSON}\s+to\s+{_PERSON}"), False),
    (re.compile(rf"channel\s+from\s+{_PERSON}\s+to\s+{_PERSON}(?!\s+and|,\s+and)"), True),
]
_AT_AN_END = re.compile(rf"{_PERSON}{_ACTS}(first|last)\b(?!\s+\w+s\b)")
_INTRODUCES = re.compile(r"(?i)\b(?:order(?:ed|ing)?(?:\s+(?:as|is))?|with|in which|where|for|when)[\s,:(]*$")
_QUALIFIES = re.compile(r"[-\s]*(?:ordered|process|comb)")
_SETS_THE_SCENE = re.compile(r"(?i)(?:we\s+)?(?:fix|consider|take|choose)\b")
_AT_ONE_VALUE = re.compile(r"\$[^$A-Z]*=[^$A-Z]*\$")
_IN_A_RANGE = re.compile(r"\$[^$A-Z]*[≤≥⟨⟩<>∈][^$A-Z]*\$")
_SEVERAL_ORDERS = re.compile(
    r"(?i)\b(?:mix\w*|superpos\w+|convex|switch|control\w*|unitar\w+|rotat\w+|transform\w*|revers\w+|swap\w*|exchang\w+"
    r"|opposite|unlike|instead|rather|contrast|add\w*|perturb\w*|probability|either|or|closest|nearest|distance|than"
    r"|iff|only|exactly|precisely|vice)\b"
)
"""With one of these the order may be that of a branch or of another process, or hold under a condition."""
_TIME_LABEL = re.compile(r"\d[_^][IOio]|[IOio][_^]\d")
_SAMPLED = "No valid member that was tried refutes it. Only a polynomial family is decided at all values."
_OF_TIMES = r"(?i)process[-\s]+tensor|\bcombs?\b|multi-?time|\btime[-\s]?steps?|\btimes\s+are"


def chain_in(text: str) -> Chain | None:
    """From A≺B≺C, B⊀A, (A,B)→C or 1<2. Signs that point both ways make no chain."""
    pieces = _SIGN.split(compact(text))
    groups = [re.sub(r"[(),]", "", piece) for piece in pieces[::2]]
    directions = {sign in _BACKWARDS for sign in pieces[1::2]}
    if len(directions) != 1 or not all(re.fullmatch(f"(?:{_AGENT})+", group) for group in groups):
        return None
    chain = [re.findall(_AGENT, group) for group in groups]
    return chain[::-1] if directions.pop() else chain


def _chains_in_words(sentence: str, names: tuple[str, ...]) -> list[Chain]:
    """Nothing, if the rest of the sentence denies an order or may be about several."""
    phrases: list[tuple[re.Match[str], Chain]] = []
    for formula in FORMULA.finditer(sentence):
        if chain := chain_in(formula[1]):
            if not (_INTRODUCES.search(sentence[: formula.start()]) or _QUALIFIES.match(sentence, formula.end())):
                return []
            phrases.append((formula, chain))
    rest = sentence
    for rule, is_forwards in _PERSON_RULES:
        for match in rule.finditer(sentence):
            pair = [[person.strip("$")[0]] for person in match.groups()]
            phrases.append((match, pair if is_forwards else pair[::-1]))
        rest = rule.sub(" ", rest)
    for match in _AT_AN_END.finditer(sentence):
        agent = match[1].strip("$")[0]
        others = [name for name in names if name != agent and name[0] not in "PF"]
        phrases.append((match, [[agent], others] if match[2] == "first" else [others, [agent]]))
    if not any(is_attached(sentence, match) for match, _ in phrases):
        return []
    found = [chain for _, chain in phrases]
    pairs = {(a, b) for chain in found for early, late in combinations(chain, 2) for a in early for b in late}
    is_unclear = DENIES.search(prose_of(rest)) or _SEVERAL_ORDERS.search(prose_of(rest)) or defines_an_operator(rest)
    return [] if is_unclear or any((b, a) in pairs for a, b in pairs) else found


def _agent(name: str, layout: Layout) -> int | None:
    """The agents 1, 2, … are also called A, B, …."""
    name = name.replace("_", "")
    spellings = [name, f"A{name}", ("P", *default_names(9))[int(name)]] if name.isdecimal() else [name]
    return next((layout.names.index(each) for each in spellings if each in layout.names), None)


def _order_of_times(subject: Subject, layout: Layout) -> Chain | None:
    statement = subject.equation.statement
    if not _TIME_LABEL.search(compact(statement.whole)):
        return None
    if not (statement.title.startswith("Υ") or subject.mentions(_OF_TIMES)):
        return None
    times = [name for name in layout.names if name not in ("P", "F")]
    if len({name[0] for name in times if name[-1].isdecimal()}) > 1:
        return None  # A_1 and B_1 are two parties, each with times of its own.
    return [[name] for name in ["P", *sorted(times), "F"] if name in layout.names]


def _signal_to_the_past(patterns: set[Pattern], groups: list[list[int]]) -> tuple[int, tuple[int, ...]] | None:
    for sender, receivers in allowed_terms.signalling(patterns):
        own = next((k for k, group in enumerate(groups) if sender in group), 0)
        if set(receivers) <= {agent for group in groups[:own] for agent in group}:
            return sender, receivers
    return None


def _valid_members(reading: WrittenOperator) -> Iterator[tuple[str, set[Pattern]]]:
    """Valid members of the family, each as the words that place it and the wires of its terms."""
    family = reading.family
    if not family.degree:
        yield "", family.terms[()].patterns()
        return
    conditions = validity_conditions(family, reading.layout)
    zero = next(iter(family.terms.values())) * 0
    for point in valid_points(conditions, family.parameters):
        yield f"At {spelled(point)} it is valid, and ", family.at(point, zero).patterns()


def _checked(subject: Subject, reading: WrittenOperator, chain: Chain, source: str, doubt: str = "") -> Checked:
    layout = reading.layout
    text = f"has the order {' ≺ '.join(', '.join(group) for group in chain)}, by {source}"
    if missing := [name for group in chain for name in group if _agent(name, layout) is None]:
        return subject.checked(text, "unchecked", f"It has no agent {missing[0]}.")
    groups = [[agent for name in group if (agent := _agent(name, layout)) is not None] for group in chain]
    patterns = {p for term in reading.family.terms.values() for p in term.patterns() if allowed_terms.is_allowed(p)}
    if not _signal_to_the_past(patterns, groups):
        return subject.checked(text, "true")
    for where, own in _valid_members(reading):
        if signal := _signal_to_the_past(own, groups):
            sender, receivers = layout.names[signal[0]], " and ".join(layout.names[agent] for agent in signal[1])
            found = first_three(allowed_terms.first_orders(own, layout.agents, 4), layout) or "no fixed order"
            if reading.unmarked and not doubt:
                doubt = f"The text leaves open whether {', '.join(reading.unmarked)} are inputs."
            return subject.failed(text, f"{where}{sender} can signal to {receivers}.", found, doubt)
    return subject.checked(text, "unchecked", "Some terms do not fit it, but no valid member with them was found.")


def stated_orders(subject: Subject) -> Iterator[Checked]:
    try:
        reading = subject.as_a_process(subject.reading)
    except InputError:
        yield from _at_some_values(subject)
    else:
        yield from _claims_checked(subject, reading, has_parameters=reading.family.degree > 0)


def _at_some_values(subject: Subject) -> Iterator[Checked]:
    """For a family that is no polynomial. A valid member can refute an order, but a few cannot prove it."""
    found: dict[str, Checked] = {}
    for values, written in members(subject, None):
        reading = subject.as_a_process(written)
        checks = list(_claims_checked(subject, reading, has_parameters=True)) if reading.family.terms else []
        if not checks:
            break
        for each in checks:
            if each.verdict in ("false", "doubtful") and validity.is_valid(reading.family.terms[()]):
                found[each.text] = replace(each, reason=f"At {spelled(values)} it is valid, and {each.reason}")
            found.setdefault(each.text, replace(each, verdict="unchecked", reason=_SAMPLED, found=None))
    yield from found.values()


def _worded(subject: Subject, agents: tuple[str, ...], is_named: bool) -> list[tuple[Chain, str]]:
    """Each order with its sentence: the equation's own, the next, or else one before such as "Fix the order A ≺ B"."""
    about_it = [subject.sentence, *filter(subject.is_the_topic_of, subject.later_sentences[:1])]
    found = [(chain, each) for each in about_it for chain in _chains_in_words(each, agents)]
    before = subject.previous_sentence
    if not (found or is_named) and _SETS_THE_SCENE.match(before) and only_links(f"{before} {subject.sentence}"):
        return [(chain, before) for chain in _chains_in_words(before, agents)]
    return found


def _claims_checked(subject: Subject, reading: WrittenOperator, has_parameters: bool) -> Iterator[Checked]:
    name = subject.equation.statement.name
    named = list(filter(None, map(chain_in, name.scripts if name else ())))
    for chain in named:
        yield _checked(subject, reading, chain, "its name")
    worded = [] if subject.shares_its_display else _worded(subject, reading.layout.names, is_named=bool(named))
    for chain, sentence in worded:
        if chain not in named and not (has_parameters and _AT_ONE_VALUE.search(sentence)):
            doubt = "The text may mean some values only." if has_parameters and _IN_A_RANGE.search(sentence) else ""
            yield _checked(subject, reading, chain, "the text", doubt)
    if not (named or worded) and (times := _order_of_times(subject, reading.layout)) and len(times) > 1:
        is_other_comb = subject.mentions(r"(?i)\bcombs?\b") and own_teeth(reading)
        is_denied = DENIES.search(prose_of(subject.sentence)) or subject.mentions(r"(?i)indefinite|non-?causal")
        doubt = 'It is a comb if "input" means what enters the comb.' if is_other_comb else ""
        if is_denied and not doubt:
            doubt = "The text may deny it."
        yield _checked(subject, reading, times, "its time labels", doubt)
