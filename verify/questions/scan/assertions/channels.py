"""A Choi matrix that the text calls a channel. It fails only if it is none under any convention that is left open."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from math import prod

from .....core.errors import InputError, LimitError
from ....reading.expressions.equation import WrittenOperator, read_equation
from ....reading.expressions.errors import NeedsValue, NoClosedForm, NoProcess, root_cause
from ....reading.expressions.rounded_sides import long_decimals
from ....reading.expressions.tex.commands import MATRIX_OPEN
from ....reading.manuscripts.declarations import Kind
from ....reading.manuscripts.prose import place_of_the_input
from ..stance import DENIES
from ..statement import Checked, Verdict
from .choi_conditions import Marginal, broken_exactly, why_not
from .ranges import declared_range, range_in
from .regions import members, spelled
from .subject import HERE, Subject, defines_an_operator, is_attached, only_links, prose_of

Split = tuple[tuple[int, ...], tuple[int, ...]]
"""The dimensions of the factors, and which of them are the input."""

_CHOI = re.compile(r"(?i)\b(?:Choi|CJ)\b(?:\W+Jamio\S+)?(?:\W+(?:matrix|operator|state|representation))")
_CHANNEL = re.compile(r"(?i)\bchannel\b|\bCPTP\b|\b(?:CP|completely\s+positive)\W+(?:and\s+)?trace[-\s]preserving")
_SOMETHING_ELSE = re.compile(
    r"(?i)\b(?:partial\w*|difference|eigen\w+|inverse|adjoint|dual|Kraus|transfer|superoperator|Liouville|reshuffl\w+"
    r"|realign\w+|marginal|reduced|square|block|element|outcome|branch|instrument|derivative|generator|witness|(?:Pauli|Bell|magic)\s+basis"
    r"|appl(?:y|ying|ied)|post-?select\w*|non-?increasing|decreasing|up\s+to|proportional"
    r"|transpos\w+\s+(?:map|channel))\b"
)
"""With one of these the formula may be something that is made from the Choi matrix, or a part of a channel."""
_IS_AN_OBJECT = re.compile(r"(?i)\b(?:of|from|in|on|to)\s+(?:the|its|this|a)\s+(?:\w+\s+)?$")
"""As in "the support of the Choi matrix"."""
_EQUATES = re.compile(r"(?i)\b(?:is|reads|equals|becomes|(?<!-)be)\b")
_OTHER_CLAUSE = re.compile(r"(?i)\b(?:and|its|whose|where|has|we|so|when|if|while)\b")
_REFUTED_LATER = re.compile(
    r"(?i)\bnegative\s+eigenvalue|\b(?:not|no)\s+(?:an?\s+)?(?:\w+\s+)?(?:positive|CP|channel|trace|physical|valid)"
)
_UNIT_TRACE = re.compile(r"(?i)\bunit[-\s]+trace|\btrace[-\s]+(?:one|1)\b")
_UNNORMALISED = re.compile(r"(?i)\b(?:un|non)-?normali[sz]ed")
_LARGER_SYSTEMS = r"(?i)qu[td]\w*it|ququart|dimension|-level"
_OTHER_SIZES = [(3, 3), (2, 3), (2, 4), (3, 4), (5, 5)]
_PRINTED_PLACES, _PRINTED_DIGITS = 2, 3
"""Matrices are often printed as 0.33, or as 33.3 after a power of ten."""
_FAR_OFF = 1e6
"""No entry of a channel exceeds 1. One this large is no rounding, and might overflow a float."""
_TEXT = "is the Choi matrix of a channel"


def _is_called_a_channel(subject: Subject) -> bool:
    if not subject.mentions("Choi|CJ") or subject.shares_its_display:
        return False
    statement, sentence = subject.equation.statement, subject.sentence
    words = prose_of(sentence)
    choi = _CHOI.search(words)
    if not choi or DENIES.search(words) or _SOMETHING_ELSE.search(words) or defines_an_operator(sentence):
        return False
    is_named = statement.name or not statement.left or re.fullmatch(r"[^\W\d][^()†]{0,12}\([^()]*\)", statement.title)
    refers_back = re.search(r"(?i)\b(?:its|corresponding)\s+(?:\w+\s+)?$", words[: choi.start()])
    is_channel = _CHANNEL.search(words) or (refers_back and _CHANNEL.search(subject.previous_sentence))
    is_channel = is_channel or (subject.is_the_topic_of(subject.next_sentence) and _affirms(subject.next_sentence))
    return bool(is_named and is_channel) and _spells_it_out(words, choi)


def _spells_it_out(words: str, choi: re.Match[str]) -> bool:
    """The formula is the Choi matrix itself: "has the Choi matrix ◊", or "the Choi matrix of … is given by ◊"."""
    if _IS_AN_OBJECT.search(words[: choi.start()]):
        return False
    if is_attached(words, choi):
        return True
    between = words[choi.end() : words.index(HERE)]
    *subject, predicate = _EQUATES.split(between)
    is_announced = bool(between) and words[: choi.start()].rstrip().endswith("following")
    return is_announced or (len(subject) == 1 and only_links(predicate) and not _OTHER_CLAUSE.search(subject[0]))


def _affirms(sentence: str) -> bool:
    return bool(
        re.search(r"\bis\s+(?:an?\s+)?(?:\w+\s+)?(?:channel|CPTP)\W*(?:map)?$", sentence)
    ) and not DENIES.search(sentence)


def _read(subject: Subject) -> WrittenOperator:
    """The usual reading is on qubits, which a 9×9 matrix is not."""
    try:
        return subject.reading
    except NoProcess:
        for dims in _OTHER_SIZES:
            options = replace(subject.manuscript.options, dims=dims)
            try:
                return read_equation(subject.equation, subject.manuscript.scope, options, unused_values=True)
            except InputError:
                continue
        raise


def _stated_place(subject: Subject) -> str | None:
    """Of the input: by its own sentence, by a next one such as "Here the input is first", or by a convention."""
    remark = (
        subject.next_sentence if re.match(r"Here|The (?:first|second|left|right|in|out)", subject.next_sentence) else ""
    )
    declared = subject.manuscript.declarations.latest(subject.equation.position[0], Kind.CHOI_INPUT)
    own = place_of_the_input(subject.sentence) or place_of_the_input(remark)
    return own or (declared.value if declared else None)


def _splits(reading: WrittenOperator, place: str | None) -> list[Split]:
    """The ways in which the factors may be an input and an output."""
    layout = reading.layout
    wires = [wire for wire in layout.wires if layout.dims[wire] > 1]
    dims = tuple(layout.dims[wire] for wire in wires)
    if reading.is_labelled and len(wires) == 2 and not reading.unmarked and wires[0] % 2 != wires[1] % 2:
        # Within an agent a channel leads from the input, and between two agents from an output.
        is_of_one_agent = wires[0] // 2 == wires[1] // 2
        return [(dims, (0 if is_of_one_agent else 1 - wires[0] % 2,))]
    subsets = [(dims, chosen) for size in range(1, len(dims)) for chosen in combinations(range(len(dims)), size)]
    if reading.is_labelled:
        return subsets
    size = layout.dimension
    pairs = [(first, size // first) for first in range(2, size) if size % first == 0]
    if place:
        return [(pair, (0 if place == "first" else 1,)) for pair in pairs]
    return [(pair, (side,)) for pair in pairs for side in (0, 1)] + subsets


def _conventions(reading: WrittenOperator, words: str, place: str | None) -> Iterator[Marginal]:
    for dims, inputs in _splits(reading, place):
        size = prod(dims[factor] for factor in inputs)
        divisors = [size] if _UNIT_TRACE.search(words) else [1] if _UNNORMALISED.search(words) else [1, size]
        yield from (Marginal(dims, inputs, divisor) for divisor in divisors)


def _judged(subject: Subject, reading: WrittenOperator, place: str | None) -> tuple[Verdict, str]:
    """Of one matrix, before any doubt that the words raise."""
    if (operator := reading.family.terms.get(())) is None:
        return "false", "It is zero."
    conventions = list(_conventions(reading, prose_of(subject.sentence), place))
    matrix = operator.to_dense().matrix
    broken = broken_exactly(matrix, conventions)
    if broken is None:
        return "true", ""
    formulas = subject.formulas_of(reading)
    decimals, printed = (long_decimals(each, _PRINTED_PLACES, _PRINTED_DIGITS) for each in (formulas, formulas[:1]))
    if reading.side and decimals and all(abs(complex(entry)) < _FAR_OFF for _, entry in matrix.items()):
        from .rounded_choi import roundings  # It loads SciPy, which few texts need.

        stages = roundings(operator, reading.side, decimals, printed)
        try:
            if next(stages).may_be_a_channel(conventions):
                return "true", "To the digits written."
            lenient = next(stages)
        except LimitError as error:
            return "unchecked", str(error)
        if lenient.may_be_a_channel(conventions):
            return "doubtful", "It is one only if it is rounded more freely than its digits show."
        broken = lenient.broken(conventions) or broken
    return "false", why_not(broken, operator, None if reading.is_labelled else place)


def _doubt(subject: Subject, reading: WrittenOperator) -> str:
    is_a_matrix = MATRIX_OPEN in subject.equation.statement.whole
    if not is_a_matrix and reading.layout.all_qubits and subject.mentions(_LARGER_SYSTEMS):
        return "It is read on qubits, and the text speaks of dimensions."
    is_refuted = any(map(_REFUTED_LATER.search, subject.later_sentences[:2]))
    return "The text may give it as a counterexample." if is_refuted else ""


def _of_a_family(subject: Subject, place: str | None) -> Checked:
    stated, tried, unsure = range_in(subject.sentence), [], None
    for values, member in members(subject, stated.bounds if stated else declared_range(subject) or None):
        verdict, reason = _judged(subject, member, place)
        if verdict == "false":
            doubt = _doubt(subject, member) if stated else "Its sentence gives no range."
            return subject.failed(_TEXT, f"At {spelled(values)} it is none. {reason}", "not a channel", doubt)
        if verdict != "true":
            unsure = unsure or subject.checked(_TEXT, verdict, f"At {spelled(values)}: {reason}")
        tried.append(spelled(values))
    reason = f"It is one at {'; '.join(tried)}." if tried else "Its parameters have no intervals."
    return unsure or subject.checked(_TEXT, "unchecked", reason)


def stated_channel(subject: Subject) -> Iterator[Checked]:
    if not _is_called_a_channel(subject):
        return
    place = _stated_place(subject)
    try:
        reading = _read(subject)
    except InputError as error:
        cause = root_cause(error)
        if not isinstance(cause, NeedsValue):
            raise
        if isinstance(cause, NoClosedForm) and not cause.parameter:
            yield subject.checked(_TEXT, "unchecked", "A number in it has no closed form, as cos(0.3) has none.")
            return
        reading = None
    if reading and ((reading.is_ket and not reading.is_labelled) or not _splits(reading, place)):
        return
    if reading is None or reading.family.degree > 0:
        yield _of_a_family(subject, place)
        return
    verdict, reason = _judged(subject, reading, place)
    if verdict == "false":
        yield subject.failed(_TEXT, reason, "not a channel", _doubt(subject, reading))
    else:
        yield subject.checked(_TEXT, verdict, reason)
