"""A Choi matrix that the text calls a channel. It fails only if it is none under any convention that is left open."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from math import prod

import numpy as np

from .....core.errors import InputError
from .....symbolic import Matrix, spectrum
from .....symbolic.linear_algebra import tensors
from .....symbolic.linear_algebra.positivity import is_positive
from .....symbolic.linear_algebra.spectra import describe_level
from ....reading.expressions.equation import WrittenOperator, read_equation
from ....reading.expressions.errors import NeedsValue, NoProcess, root_cause
from ....reading.expressions.tex.commands import MATRIX_OPEN
from ....reading.manuscripts.declarations import Kind
from ....reading.manuscripts.prose import place_of_the_input
from ..stance import DENIES
from ..statement import Checked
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
_SIMPLE_DENOMINATOR = 12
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


def _fault(reading: WrittenOperator, words: str, place: str | None, slack: float) -> str | None:
    """Why it is no channel. A transpose changes neither test. ``slack`` allows for entries that were rounded."""
    if () not in reading.family.terms:
        return "It is zero."
    operator = reading.family.terms[()]
    matrix = operator.to_dense().matrix

    def is_equal(left: Matrix, right: Matrix) -> bool:
        return left == right or float(np.abs((left - right).to_numpy()).max()) < slack

    if not is_equal(matrix, matrix.dagger()):
        return "It is not Hermitian."
    if not (np.linalg.eigvalsh(matrix.to_numpy())[0] > -slack if slack else is_positive(matrix)):
        lowest = describe_level(spectrum((operator + operator.dagger()) / 2).levels[-1])
        return f"It has the eigenvalue {lowest}, so the map is not completely positive."
    for dims, inputs in _splits(reading, place):
        size = prod(dims[factor] for factor in inputs)
        marginal = tensors.partial_trace(matrix, dims, [factor for factor in range(len(dims)) if factor not in inputs])
        divisors = [size] if _UNIT_TRACE.search(words) else [1] if _UNNORMALISED.search(words) else [1, size]
        if any(is_equal(marginal, Matrix.identity(size) / divisor) for divisor in divisors):
            return None
    fault = (
        f"Its trace is {matrix.trace()}, and tracing out the output does not leave the identity that the text needs."
    )
    return f"{fault} The text puts the input {place}." if place and not reading.is_labelled else fault


def _is_negative_beyond_its_decimals(reading: WrittenOperator, decimals: list[str], is_a_matrix: bool) -> bool:
    """An eigenvalue moves by no more than the errors of one row add up to. An entry such as 1 or 1/2 seldom has any."""
    matrix = reading.family.terms[()].to_dense().matrix.to_numpy()
    parts = np.abs(np.hstack([np.real(matrix), np.imag(matrix)]))
    is_rounded = ~np.isclose(parts * _SIMPLE_DENOMINATOR, (parts * _SIMPLE_DENOMINATOR).round(), rtol=0)
    written = [number for number in map(float, decimals) if number != round(number)]
    is_rounded |= np.isin(parts, written)  # A written 0.50 may be rounded too.
    prefactor = parts[is_rounded].max() / max(written) if is_rounded.any() and written else 1
    # The cap keeps 1 + 0.01 from looking like 101 × 0.01. It also cuts a real prefactor, which errs towards doubt.
    prefactor = min(prefactor, 1 if is_a_matrix else len(decimals))
    half_unit = prefactor * 10.0 ** -max(len(each.partition(".")[2]) for each in decimals) / 2
    return bool(np.linalg.eigvalsh(matrix)[0] < -max(1, is_rounded.sum(axis=1).max()) * half_unit)


def stated_channel(subject: Subject) -> Iterator[Checked]:
    if not _is_called_a_channel(subject):
        return
    words, place = prose_of(subject.sentence), _stated_place(subject)
    decimals = re.findall(r"\d*\.\d\d+", subject.equation.statement.whole)
    places = [len(each.partition(".")[2]) for each in decimals]
    is_a_matrix = MATRIX_OPEN in subject.equation.statement.whole
    is_refuted = any(map(_REFUTED_LATER.search, subject.later_sentences[:2]))
    doubt = "The text may give it as a counterexample." if is_refuted else ""
    try:
        reading = _read(subject)
    except InputError as error:
        if not isinstance(root_cause(error), NeedsValue):
            raise
        reading = None
    if reading and ((reading.is_ket and not reading.is_labelled) or not _splits(reading, place)):
        return
    stated = range_in(subject.sentence)
    is_family = reading is None or reading.family.degree > 0
    if reading and not is_family:
        readings = [({}, reading)]
    else:
        readings = list(members(subject, stated.bounds if stated else declared_range(subject) or None))
    for values, member in readings:
        slack = member.layout.dimension * 10.0 ** -max(places) / 2 if places else 0
        if fault := _fault(member, words, place, slack):
            where = f"At {spelled(values)} it is none. " if is_family else ""
            if is_family and not stated:
                doubt = "Its sentence gives no range."
            if not is_a_matrix and member.layout.all_qubits and subject.mentions(_LARGER_SYSTEMS):
                doubt = "It is read on qubits, and the text speaks of dimensions."
            yield subject.failed(_TEXT, where + fault, "not a channel", doubt)
            return
    if is_family:
        tried = "; ".join(spelled(values) for values, _ in readings)
        yield subject.checked(
            _TEXT, "unchecked", f"It is one at {tried}." if tried else "Its parameters have no intervals."
        )
    elif places and reading and _is_negative_beyond_its_decimals(reading, decimals, is_a_matrix):
        yield subject.checked(
            _TEXT, "doubtful", "It is completely positive only if its simple entries are rounded too."
        )
    else:
        yield subject.checked(_TEXT, "true", "To the digits written." if places else "")
