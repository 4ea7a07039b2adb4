"""The range of parameters in which a text says that a family is valid."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, islice

from .....core.errors import InputError
from .....symbolic import Family
from .....symbolic.causality import validity
from .....symbolic.causality.validity_region import validity_conditions
from ....reading.arrays.assembly import from_family
from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.errors import NeedsValue, root_cause
from ....reading.expressions.rounded_sides import ERROR_RANGE, ROUNDED_INPUT_PLACES, last_unit, long_decimals
from ....reading.expressions.syntax.statements import Name, compact
from ...analyze.exact import of_family
from ..stance import DENIES
from ..statement import Checked
from ..verdicts import is_valid_to_its_digits
from .bounds import Bound, bounds_in, declared_bounds, ends_of, readable
from .regions import Point, Region, members, spelled, telling_points
from .subject import FORMULA, HERE, Subject, defines_an_operator, only_links, prose_of

_VALID = re.compile(r"(?i)\b(?:valid|legitimate|(?:is|are|defines)\s+(?:an?\s+)?process|well-defined\s+process)")
_POSITIVE = re.compile(r"(?i)\b(?:is|are|remains|stays)\s+positive\b")
_CALLED_A_PROCESS = re.compile(r"(?i)\bprocess|\bcombs?\b")
_OTHER_PROPERTY = re.compile(
    r"(?i)\b(?:is|are|be|becomes|remains|stays|and)\s+(?:\w+\s+){0,2}"
    r"(?:(?:non-?|in)?separable|(?:non-?)?causal\b|ordered|entangled|pure|negative|singular|detected)"
    r"|\b(?:violat|wins?\b|reduces|attains|achieves|some\b|exists?\b)"
)
_MORE_THAN_VALID = re.compile(r"(?i)\border|\bcompatible|\bwitness|separable")
_AND_MORE = re.compile(r"(?<=valid)(?:,|\s+and)\s+(?:\w+ly\s+)?[\w-]+(?=\s+(?:process|for)\b)")
"""What is "valid and nonseparable" in a range is valid in it."""
_OTHER_SUBJECT = re.compile(
    rf"(?i)(?:\bof\s+(?:\w+\s+){{0,2}}(?:\$|{HERE}|process)|\b(?!(?:it|this|these|they|which|that|process\w*|operators?|matri\w+"
    r"|family|following|comb|tensor|also|then|hence|thus|therefore|so)\b)[a-z]+)\s+(?:is|are)\s+(?:an?\s+)?(?:valid|positive)"
)
"""As in "the bound is valid" or "the partial transpose of W is positive"."""
_EXACTLY = re.compile(r"(?i)\biff\b|\bif\s+and\s+only\s+if|\b(?:exactly|precisely)\s+(?:when|if|for|in|on)")
_ONLY = re.compile(r"(?i)\bonly\s+(?:valid\s+)?(?:when|if|for|in|on)\b(?!.*\bwhere\b)|\brequires\b")
_HEDGED = re.compile(r"(?i)\b(?:small|enough|suitabl\w+|appropriate\w*|chosen|certain|or|except|unless|most|outside)\b")
_FOR_ALL_REALS = re.compile(r"(?i)\b(?:all|every|any)\s+real\b")
_CLAUSE_END = re.compile(
    r"(?i);(?=\s+[a-z]{2})|\b(?:but|while|whereas|although)\b|(?<!if )\band(?=,?\s+[a-z]{2})|,\s+with(?=\s+an?\s)"
)
_END = r"\$?((?<=\$)[^$]+|-?\d+(?:[./]\d+)?)\$?"
_BETWEEN = re.compile(rf"\$([^$]+)\$\s+(?:\w+\s+)?(?:between|from)\s+{_END}\s+(?:and|to)\s+{_END}")
_IN_THE_INTERVAL = re.compile(r"\$([^$]+)\$\s+(?:\w+\s+)?in\s+(?:the\s+(?:interval|range)\s+)?\$(?=[\[(])")
_NOWHERE_ELSE = re.compile(
    r"\b(?P<valid>valid|positive|semidefinite|process|matrix) (?:for|if|when)\b"
    r"(?P<range>(?:[a-z ,]{1,12}\$[^$]+\$)+) ?,? "
    r"(?:(?:only|alone)(?= ?(?:$|[,;]))|(?:and|but) (?:nowhere else|only (?:then|there)"
    r"|(?:not|invalid) (?:otherwise|elsewhere)"
    r"|for no other(?: values?| \$\w\$)?)(?= ?(?:$|[,;])))"
)
"""As in "valid for t ≤ 1 only", but not "valid for t ≤ 1, only just"."""
_NOT_BEYOND = re.compile(
    r"\bvalid (?:for|if|when) (?P<range>\$ ?(?:0 ?≤ ?(?P<name>\w)|\|\w\|) ?≤[^$]+\$) ?,? "
    r"(?:and|but) (?:not|invalid|fails) (?(name)(?:beyond|above)|beyond)(?: (?:that|this|it))?(?= ?(?:$|[,;]))"
)
"""It gives the upper end exactly, and says nothing of what is below zero. After |t|, "beyond" gives both ends."""
_SAYS_MORE = re.compile(
    r"\bvalid (?:for|if|when) \$[^$]+\$ ?,? (?P<more>(?:and|but|or) "
    r"(?:(?:not|invalid|fails) (?:beyond|above|below|outside|for|when|if|at)\b[^,;]*"
    r"|(?:(?:for|at) )?\$ ?[a-zα-ω] ?=[^$]*\$(?= ?(?:$|[,;]))))"
)
"""As in "valid for t ≤ 1 and not for t > 2", or "… or t = 2"."""
_AND_FOR = re.compile(
    r"(?<=\$) ?,? (?:and|or|as well as)(?: also)? (?:for|when|if) "
    r"(?=\$(?P<range>[^$]+)\$ ?(?:$|;|only|,? ?(?:and|or)\b))"
)
"""As in "for t ≤ 0 and for t ≥ 1", but not "for t ≤ 0, and for t ≥ 1 it is pure"."""
_OR = re.compile(r"(?<=\$) ?,? or (?=\$)")
_ROUNDED = re.compile(r"\d*\.(\d\d+)")
_ROUNDED_INPUTS = "Its coefficients may be rounded."
_REFUTING_POINTS = 40
_RELATION = re.compile(r"[≤⩽⟨<≥⩾⟩>∈]")


@dataclass(frozen=True)
class StatedRange:
    """The ranges that one clause gives."""

    clause: str
    written: list[str]
    bounds: list[Bound]
    is_whole: bool
    """Every relation in the clause was read."""

    @property
    def text(self) -> str:
        later = (f"{'or' if f' or ${each}$' in self.clause else 'and'} {each}" for each in self.written[1:])
        return readable(" ".join([*self.written[:1], *later])) or "all real values"

    @property
    def is_attached(self) -> bool:
        """Only linking words lead from the equation, or from "valid", to its last range."""
        anchor = _VALID.search(self.clause) or _POSITIVE.search(self.clause) or re.search(HERE, self.clause)
        last = self.clause.rfind(self.written[-1]) if self.written else 0
        return not anchor or only_links(self.clause[anchor.start() : last].rstrip("$ "))


def _is_about_numbers(text: str) -> bool:
    return not re.search(r"[A-QS-ZΥ𝒲ρ𝟙]|tr\b", text)


def range_in(clause: str) -> StatedRange | None:
    """An equation alone, as in "for t = 0", is no range."""
    clause = _IN_THE_INTERVAL.sub(r"$\1∈", _BETWEEN.sub(r"$\2≤\1≤\3$", clause))
    formulas = [text.strip() for text in FORMULA.findall(clause) if _is_about_numbers(text)]
    if not any(map(_RELATION.search, formulas)) and not _FOR_ALL_REALS.search(clause):
        return None
    read = {text: bounds_in(text) for text in formulas if _RELATION.search(text) or re.search("[=≠]", text)}
    bounds = [bound for each in read.values() for bound in each or ()]
    return StatedRange(clause, list(read), bounds, None not in read.values() and not _OR.search(clause))


def declared_range(subject: Subject, but: Collection[str] = ()) -> list[Bound]:
    """What the text has said before, as in "Throughout, 0 ≤ t ≤ 1", in other formulas than these."""
    manuscript, number = subject.manuscript, subject.equation.position[0]
    earlier = [each for each in manuscript.declarations.ranges_at(number).values() if each.formula < number]
    others = [each for each in earlier if compact(manuscript.plain_text(each.formula)) not in map(compact, but)]
    return [bound for each in others for bound in declared_bounds(each)]


def _with_constants(subject: Subject, claim: StatedRange, parameters: list[str]) -> StatedRange:
    """With the value of each letter that the text has defined and that is no parameter, as c in 0 ≤ t ≤ c."""

    def value(letter: re.Match[str]) -> str:
        known = subject.manuscript.scope.candidates("", letter[0], subject.equation.position)
        statement = next((each.statement for each in known if each.statement.name == Name("", letter[0])), None)
        if statement is None or letter[0] in parameters:
            return letter[0]
        return f"({statement.text(statement.right_sides[0]).strip(' .,')})"

    def filled(side: str) -> str:
        return re.sub(r"(?<![a-z_{])[a-zα-ω](?![a-z_])", value, side)

    return replace(claim, bounds=[Bound(filled(less), filled(more), strict) for less, more, strict in claim.bounds])


def _is_necessary(words: str) -> bool:
    return bool(_EXACTLY.search(words) or _ONLY.search(words))


def _is_sufficient(words: str) -> bool:
    return bool(_EXACTLY.search(words)) or not _ONLY.search(words)


def _is_of_something_else(words: str) -> bool:
    is_more = _is_necessary(words) and _MORE_THAN_VALID.search(words)
    return bool(is_more or _OTHER_PROPERTY.search(words) or _OTHER_SUBJECT.search(words))


def _parted_at_iff(clause: str) -> list[str]:
    """In "for t ≥ 0, ◊ is valid iff t ≤ 1" the first range is a domain. It becomes a clause of its own."""
    marker = _EXACTLY.search(clause) or _ONLY.search(clause)
    if not marker or not range_in(clause[marker.end() :]) or not (domain := range_in(clause[: marker.start()])):
        return [clause]
    before = re.sub(rf"(?:\b(?:with|for|and) )?{FORMULA.pattern}", "", clause[: marker.start()])
    rest = before + clause[marker.start() :]
    if HERE not in clause and _is_of_something_else(prose_of(rest)):
        return []
    return [HERE + ", ".join(f"${text}$" for text in domain.written), rest]


def _with_plain_joints(sentence: str) -> str:
    """A second range of the same parameters is an alternative. One of others is a further condition."""

    def joint(match: re.Match[str]) -> str:
        ranges = FORMULA.findall(match.string[: match.start()])[-1], match["range"]
        first, second = (set(re.findall("[a-zα-ω]", text)) for text in ranges)
        if not _RELATION.search(ranges[0]) or not _is_about_numbers("".join(ranges)):
            return match[0]
        return " or " if first == second or " or " in match[0] else " and "

    def up_to_its_end(match: re.Match[str]) -> str:
        domain = f"for $0≤{match['name']}$ " if match["name"] else ""
        return f"valid {domain}exactly when {match['range']}"

    if not _is_of_something_else(prose_of(sentence)):
        sentence = _NOT_BEYOND.sub(up_to_its_end, sentence)
    sentence = _NOWHERE_ELSE.sub(r"\g<valid> exactly when\g<range>", _AND_FOR.sub(joint, sentence))
    return sentence if _is_necessary(sentence) else _AND_MORE.sub("", sentence)


def _alternatives(clause: str) -> list[str]:
    """What is valid for one range or another is valid for each."""
    first, *others = _OR.split(clause)
    ranges = FORMULA.findall(first)
    is_plain = others and ranges and all(FORMULA.fullmatch(each.strip()) for each in others)
    if not is_plain or _is_necessary(clause) or sum(bool(_RELATION.search(each)) for each in ranges) != 1:
        return [clause]
    return [first, *(first.removesuffix(f"${ranges[-1]}$") + each for each in others)]


def _sentences_on(subject: Subject) -> list[str]:
    later = filter(subject.is_the_topic_of, subject.later_sentences[:3])
    return [_with_plain_joints(sentence) for sentence in (subject.sentence, *later)]


def _claims(subject: Subject, sentences: list[str]) -> tuple[list[StatedRange], list[Bound]]:
    """The ranges that are claimed valid, and the domain within which they are meant.

    The range that comes with the formula is the claim, unless another clause speaks of validity. Then it is the domain.
    """
    clauses = [clause for sentence in sentences for clause in _CLAUSE_END.split(sentence)]
    clauses = [part for clause in clauses for each in _alternatives(clause) for part in _parted_at_iff(each)]
    ranges = [each for each in map(range_in, clauses) if each and not DENIES.search(prose_of(each.clause))]
    ranges = [each for each in ranges if not _is_of_something_else(prose_of(each.clause))]
    explicit = [each for each in ranges if _VALID.search(each.clause) or _POSITIVE.search(each.clause)]
    own = [each for each in ranges if HERE in each.clause and each not in explicit]
    own = [each for each in own if each.is_attached]
    if explicit:
        return explicit, [bound for each in own for bound in each.bounds]
    if not own and re.match(r"(?i)let|fix|take|throughout", subject.previous_sentence):
        own = list(filter(None, [range_in(subject.previous_sentence)]))
    return own, []


def _doubt(subject: Subject, claim: StatedRange, names: set[str]) -> str:
    if not claim.is_whole or _HEDGED.search(prose_of(claim.clause)):
        return "The text puts a further condition."
    if names and not _FOR_ALL_REALS.search(claim.clause) and claim.bounds:
        return f"The text gives no range for {', '.join(sorted(names))}."
    if subject.shares_its_display or defines_an_operator(claim.clause) or not claim.is_attached:
        return "The range may be that of something else."
    if _VALID.search(claim.clause) or _POSITIVE.search(claim.clause):
        return ""
    is_narrowed = any(re.search(r"(?i)valid|positiv|provided", each) for each in subject.later_sentences[:3])
    is_narrowed = is_narrowed or re.search(r"(?i)valid|positiv", subject.sentence.replace(claim.clause, ""))
    is_unbounded = len(claim.bounds) < 2 and "^" not in claim.text  # As t ≥ 0, and unlike x² + y² ≤ 1.
    if is_narrowed or is_unbounded:
        return "The text may not mean that all of the range is valid."
    return "" if _CALLED_A_PROCESS.search(subject.sentence) else "The text does not say that all of them are processes."


def _unrounded(bounds: list[Bound]) -> list[Region]:
    """An end such as 0.707 was rounded or cut off, so it stands for one from half a unit below to under one above."""

    def moved(side: str, units: Fraction) -> str:
        return _ROUNDED.sub(lambda end: f"({end[0]} + ({units})/{10 ** len(end[1])})", side)

    shifts = ERROR_RANGE if any(_ROUNDED.search(each.less + " " + each.more) for each in bounds) else ()
    return [Region([Bound(moved(less, by), moved(more, by), strict) for less, more, strict in bounds]) for by in shifts]


def _rounded_inputs(subject: Subject, reading: WrittenOperator) -> list[str]:
    return long_decimals(subject.formulas_of(reading), ROUNDED_INPUT_PLACES)


def _is_near_by_rounding(subject: Subject, reading: WrittenOperator, point: Point, stated: Region) -> bool:
    """In the range it is valid to its printed digits. Outside, it is within ten units of their last place."""
    if not (decimals := _rounded_inputs(subject, reading)):
        return False
    if point in stated:
        member = reading.family.at(point, next(iter(reading.family.terms.values())) * 0)
        return is_valid_to_its_digits(replace(reading, family=Family.constant(member)))
    step = 10 * max(map(last_unit, decimals))
    return any(point | {name: point[name] + sign * step} in stated for name in point for sign in (1, -1))


def _usual_ends(names: list[str], bounds: list[Bound]) -> list[Bound]:
    """Who writes t ≤ 1/2 alone often means 0 ≤ t too, and who writes t ≥ 1/2 means t ≤ 1."""
    found = []
    for name in names:
        own = [bound for bound in bounds if name in bound.less + bound.more]
        if own and all(compact(bound.less) == name and "-" not in bound.more for bound in own):
            found.append(Bound("0", name))
        elif own and all(compact(bound.more) == name for bound in own):
            found.append(Bound(name, "1"))
    return found


def _of_polynomial(subject: Subject, reading: WrittenOperator, claim: StatedRange, domain: list[Bound]) -> Checked:
    words, names = prose_of(claim.clause), reading.family.parameters
    claim = _with_constants(subject, claim, names)
    is_exact = bool(_EXACTLY.search(words))
    is_necessary = _is_necessary(words)
    is_sufficient = _is_sufficient(words)
    text = f"is valid {'exactly when' if is_exact else 'only if' if is_necessary else 'for'} {claim.text}"
    valid = validity_conditions(reading.family, reading.layout)
    if not _VALID.search(words) and _POSITIVE.search(words) and any(each.kind != "positivity" for each in valid):
        return subject.checked(text, "unchecked", "The text speaks of positivity, and validity needs more here.")
    # A claim that bounds a parameter on one side only, or says "exactly", is meant within what was declared before.
    declared = declared_range(subject, claim.written)
    open_ended = [name for name in names if is_necessary or not ends_of(name, claim.bounds)]
    domain = _about(names, domain) + _about(open_ended, declared)
    stated, within, both = Region(claim.bounds), Region(domain), Region(claim.bounds + domain)
    if not stated.parameters <= set(names):
        return subject.checked(text, "unchecked", f"Its parameters are {', '.join(names)}.")

    def is_valid(point: Point) -> bool:
        return all(each.holds(point) for each in valid)

    def refutes(point: Point, region: Region = stated) -> bool:
        if point not in within:
            return False
        return is_sufficient and not is_valid(point) if point in region else is_necessary and is_valid(point)

    def excuse(point: Point) -> str:
        if point not in usual:
            return "The text may take the other end of the range for granted."
        return _ROUNDED_INPUTS if _is_near_by_rounding(subject, reading, point, stated) else ""

    usual, unrounded = Region(_usual_ends(names, claim.bounds + domain)), _unrounded(claim.bounds)
    corners = both.corners(names) or []
    walls = [*valid, *(each for region in (both, usual, *unrounded) for each in region.conditions)]
    points = list(islice(filter(refutes, chain(telling_points(walls, names), corners)), _REFUTING_POINTS))
    if beyond := [point for point in points if all(refutes(point, region) for region in unrounded)]:
        least = min(map(excuse, beyond), key=len)
        point = next(each for each in points if excuse(each) == least)  # The simplest.
        found = of_family(from_family(reading.layout, reading.family, reading.notes)).valid_when
        fault = "is valid, outside that range" if is_valid(point) else "is not valid"
        doubt = _doubt(subject, claim, set(names) - stated.parameters - within.parameters) or least
        return subject.failed(text, f"At {spelled(point)} it {fault}.", f"valid {found}", doubt, claim.clause)
    is_rounded = bool(points)
    if not claim.is_whole or not claim.is_attached:
        return subject.checked(text, "unchecked", "A part of the condition is not understood.")
    if not any(point in both for point in telling_points(both.conditions, names)):
        return subject.checked(text, "unchecked", "No point of the range was found.")
    if len(names) == 1:
        inside = ", ".join(readable(f"{each.less}{'≤<'[each.is_strict]}{each.more}") for each in domain)
        digits = "To the digits written. " if is_rounded else ""
        return subject.checked(text, "true", f"{digits}Given that {inside}." if inside else digits.strip())
    # The valid members of an affine family are a convex set, so the corners of a polytope decide for all of it.
    is_enough = reading.family.degree == 1 and bool(corners) and all(map(is_valid, corners))
    is_enough = is_enough or all(each in both.conditions for each in valid)
    is_needed = all(each in valid for each in stated.conditions)
    if (is_enough or not is_sufficient) and (is_needed or not is_necessary) and not is_rounded:
        return subject.checked(text, "true")
    return subject.checked(text, "unchecked", "It holds along the lines of a grid, which proves nothing between them.")


def _about(names: list[str], bounds: list[Bound]) -> list[Bound]:
    """Those that are polynomials in these parameters alone."""

    def fits(bound: Bound) -> bool:
        try:
            return set(bound.condition().polynomial.parameters) <= set(names)
        except InputError:
            return False

    return list(filter(fits, bounds))


def _at_some_values(subject: Subject, claim: StatedRange) -> Checked:
    text, tried = f"is valid for {claim.text}", []
    for values, written in members(subject, claim.bounds) if _is_sufficient(claim.clause) else ():
        reading = subject.as_a_process(written)
        for w in reading.family.terms.values():
            faults = validity.violations(w)
            if faults and not (_rounded_inputs(subject, reading) and is_valid_to_its_digits(reading)):
                reason = f"At {spelled(values)} it is not valid. {faults[0].message}"
                return subject.failed(text, reason, None, _doubt(subject, claim, set()))
        tried.append(spelled(values))
    reason = f"It is valid at {'; '.join(tried)}. " if tried else ""
    return subject.checked(text, "unchecked", f"{reason}Only a polynomial family is decided on a whole range.")


def stated_ranges(subject: Subject) -> Iterator[Checked]:
    sentences = _sentences_on(subject)
    claims, domain = _claims(subject, sentences)
    for claim in claims:
        try:
            yield _of_polynomial(subject, subject.as_a_process(subject.reading), claim, domain)
        except InputError as error:
            if isinstance(root_cause(error), NeedsValue) or "π" in claim.text:
                yield _at_some_values(subject, claim)
            else:
                yield subject.checked(f"is valid for {claim.text}", "unchecked", str(error).partition("\n")[0])
    for rest in filter(None, map(_SAYS_MORE.search, sentences if claims else ())):
        words = readable(rest["more"].replace("$", "")).strip()
        found = subject.checked(f"is valid … {words}", "unchecked", "Only the range before these words is checked.")
        yield replace(found, _is_listed=True)
