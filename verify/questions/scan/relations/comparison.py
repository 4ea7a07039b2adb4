"""Whether a relation holds between two values, and what the true value is."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from .....core.errors import InputError
from .....symbolic import Number
from .....symbolic.numbers.algebraic import ONE, ZERO, I
from ....reading.expressions.notes import shortened
from ....reading.expressions.rounded_sides import ROUNDED_INPUT_PLACES, Nudges, agree, long_decimals, nudges_for
from ....reading.expressions.values.words import Letter, Value, Word
from .evaluator import RelationEvaluator
from .tables import Table, tabulated

AMONG, BESIDE_ZERO, NEGATIVE, ALL_NEGATIVE = OF_SPECTRA = "among", "beside zero", "negative", "all negative"
"""Between a spectrum and a list of some of its values, of all but zero, and of some or all of the negative ones."""
_ALLOWED_SIGNS = {"≥": (0, 1), ">": (1,), "≤": (-1, 0), "<": (-1,)}
_LITERAL = re.compile(r"[-\s\d.]+")
_ROUNDING_ERROR = 1e-12


@dataclass(frozen=True)
class Side:
    text: str
    value: Value
    nudged: Callable[[Nudges], Value]
    """Its value with some decimals moved."""


Levels = list[tuple[Number, int]]
Listed = Sequence[tuple[Side, int | None]]
"""Eigenvalues with their multiplicities: the true ones, and those that a text writes."""


@dataclass(frozen=True)
class Outcome:
    holds: bool
    found: str | None = None
    tables: Sequence[Table] = ()
    is_within_rounding: bool = False
    """It fails as written, but would hold if more of the decimals were rounded ones."""
    side: str = ""
    """Left or right, if ``found`` is the value of that side."""


def shown_number(value: Number) -> str:
    if value.is_rational and value.fraction().denominator < 1000:
        return shortened(str(value), 80)
    near = complex(value)
    decimal = f"{near.real:.6g}" if value.is_real else f"{near.real:.6g}{near.imag:+.6g}i"
    return f"{value} ≈ {decimal}" if value.field.degree <= 4 and value.bits < 64 else f"≈ {decimal}"


def _shown_letter(letter: Letter) -> str:
    if letter.unit:
        ket = f"|{letter.a}⟩" if letter.shape.has_ket else ""
        return f"{ket}⟨{letter.b}|" if letter.shape.has_bra else ket
    return "IZXY"[letter.a + 2 * letter.b] if letter.size <= 2 else f"U({letter.a},{letter.b})"


def _shown_term(word: Word, coefficient: Number) -> str:
    letters = (*word.bare, *dict(word.placed).values())
    ys = sum(letter == Letter(False, 1, 1, 2) for letter in letters)  # A word holds XZ for Y = iXZ.
    number = str(coefficient / I**ys)
    placed = [f"{_shown_letter(letter)}^{{{wire}}}" for (wire, _), letter in word.placed]
    bare = ("⊗" if any(letter.unit for letter in word.bare) else "").join(map(_shown_letter, word.bare))
    powers = [f"{name}^{count}" if count > 1 else name for name, count in Counter(word.monomial).items()]
    factors = " ".join(filter(None, [*powers, bare, *placed]))
    if factors and number in ("1", "-1"):
        return number[:-1] + factors
    return f"({number}) {factors}" if factors and " " in number else f"{number} {factors}".strip()


def _without_size(letter: Letter) -> Letter:
    """So that equal terms are shown as one."""
    return letter._replace(size=0) if letter.unit or letter.is_identity else letter


def shown(value: Value) -> str:
    if value.is_scalar and not any(word.monomial for word, a in value.terms.items() if a):
        return shown_number(value.terms.get(Word(), ZERO))
    merged = Value.of((word._replace(bare=tuple(map(_without_size, word.bare))), a) for word, a in value.terms.items())
    terms = [(word, a) for word, a in merged.terms.items() if a]
    texts = [_shown_term(word, a) + (" 𝟙" if value.wires and not word.placed else "") for word, a in terms[:16]]
    return " + ".join([*texts, "…"] if len(terms) > 16 else texts).replace("+ -", "- ") or "0"


def _agree(miss: Table, moves: Iterable[Table]) -> bool:
    def in_floats(table: Table) -> dict[object, complex]:
        return {place: complex(value) for place, value in table.entries.items()}

    return agree(in_floats(miss), list(map(in_floats, moves)))


def _moves(evaluator: RelationEvaluator, side: Side, other: Side, all_nudges: Iterable[Nudges]) -> Iterable[Table]:
    for nudges in all_nudges:
        moved, written, _ = tabulated(evaluator, [side.nudged(nudges), side.value, other.value])
        yield moved.minus(written)


def _carried(evaluator: RelationEvaluator, side: Side, minus: Side | None, places: int) -> list[Table]:
    """What one unit in the last digit of each input with so many places does to a side, or to a difference."""
    texts = [(minus or side).text, *(each.statement.whole for each in evaluator.used)]
    inputs = nudges_for(" ".join(long_decimals(texts, places)))
    if minus is None:
        return list(_moves(evaluator, side, side, inputs))
    own, others = _moves(evaluator, side, minus, inputs), _moves(evaluator, minus, side, inputs)
    return [move.minus(other) for move, other in zip(own, others, strict=True)]


def _slack(evaluator: RelationEvaluator, side: Side, minus: Side | None = None) -> float:
    """How far rounded inputs can move an eigenvalue: by at most the largest sum over a row of each move."""
    total = 0.0
    for move in _carried(evaluator, side, minus, places=ROUNDED_INPUT_PLACES):
        rows: dict[int, float] = {}
        for (_, row, _), value in move.entries.items():
            rows[row] = rows.get(row, 0) + abs(complex(value))
        total += max(rows.values(), default=0)
    return total


def _last_digits(text: str, sign: str) -> list[Nudges]:
    """After ≈, a whole number that stands alone is rounded too."""
    whole = re.fullmatch(r"-?\s*([1-9]\d*)(?:\s*\\?%)?", text)
    return [{whole[1]: Fraction(1)}] if whole and sign == "≈" else nudges_for(text)


def _has_the_error_of_a_float(text: str, miss: Table) -> bool:
    """A pasted result of a program, whose last digits are noise."""
    is_pasted = re.search(r"\.\d{12}|\de-1\d", text)
    return bool(is_pasted) and all(abs(complex(value)) < _ROUNDING_ERROR for value in miss.entries.values())


def _telling_side(left: Side, right: Side) -> tuple[str, str]:
    """The one whose value the text does not show, with that value."""
    has_letters = [bool(re.search(r"[^\W\d]", side.text)) for side in (left, right)]
    is_right = _LITERAL.fullmatch(left.text) or has_letters == [False, True]
    return ("right", shown(right.value)) if is_right else ("left", shown(left.value))


def _equality(evaluator: RelationEvaluator, left: Side, sign: str, right: Side) -> Outcome:
    tables = tabulated(evaluator, [left.value, right.value])
    if not tables[0].minus(tables[1]).entries:
        return Outcome(True)
    is_left_rounded = not _last_digits(right.text, sign) and bool(_LITERAL.fullmatch(left.text))
    exact, rounded = (right, left) if is_left_rounded else (left, right)
    miss = tables[0].minus(tables[1]) if is_left_rounded else tables[1].minus(tables[0])
    moves = list(_moves(evaluator, rounded, exact, _last_digits(rounded.text, sign)))
    is_cut_to_a_whole = "." not in rounded.text and any(abs(complex(a)) > 0.5 for a in miss.entries.values())
    if (
        moves
        and not is_cut_to_a_whole
        and (sign == "≈" or re.search(r"\.\d{3}|…", rounded.text))
        and _agree(miss, moves)
    ):
        return Outcome(True)
    carried = _carried(evaluator, rounded, exact, places=2)
    is_near = bool(moves or carried) and _agree(miss, [*moves, *carried])
    is_near = is_near or _has_the_error_of_a_float(rounded.text, miss)
    side, found = _telling_side(left, right)
    return Outcome(False, found, tables, is_near, side)


def _require_no_parameters(difference: Table) -> None:
    if difference.parameters:
        raise InputError(f"Whether it holds depends on {', '.join(difference.parameters)}. See --set.")


def _inequality(evaluator: RelationEvaluator, left: Side, sign: str, right: Side) -> Outcome:
    tables = tabulated(evaluator, [left.value, right.value])
    difference = tables[0].minus(tables[1])
    _require_no_parameters(difference)
    if left.value.is_scalar and right.value.is_scalar:
        gap = difference.entries.get(((), 0, 0), ZERO)
        if not gap.is_real:
            raise InputError("Only real numbers are ordered.")
        side, found = _telling_side(left, right)
        holds = gap.sign() in _ALLOWED_SIGNS[sign]
        is_near = not holds and abs(complex(gap)) < _slack(evaluator, right, left)
        return Outcome(holds, found, tables, is_near, side)
    if difference.shape[0] != difference.shape[1]:
        raise InputError("Kets and bras are not ordered.")
    is_lower_bound = sign in "≥>"
    if not difference.is_hermitian:
        return Outcome(False, "the difference of the sides is not Hermitian", tables)
    levels = evaluator.spectrum_of(difference if is_lower_bound else tables[1].minus(tables[0]))
    if levels.is_positive() and (sign in "≥≤" or levels.rank == levels.dimension):
        return Outcome(True)
    least = shown_number(levels.levels[-1].value * (ONE if is_lower_bound else -ONE))
    what = "the left side" if right.value.is_zero else "left minus right"
    is_near = abs(complex(levels.levels[-1].value)) < _slack(evaluator, right, left)
    return Outcome(False, f"{what} has the eigenvalue {least}", tables, is_near)


def _is_on_a_traced_wire(evaluator: RelationEvaluator, left: Value, right: Value) -> bool:
    """As in tr_B W = 𝟙^B, where A is left on one side and B stands on the other."""
    own, others = set(left.wires) - set(right.wires), set(right.wires) - set(left.wires)
    return bool(own and others and (own | others) & evaluator.wiring.removed)


def compared(evaluator: RelationEvaluator, left: Side, sign: str, right: Side) -> Outcome:
    if sign in _ALLOWED_SIGNS:
        return _inequality(evaluator, left, sign, right)
    if sign == "≠":
        tables = tabulated(evaluator, [left.value, right.value])
        difference = tables[0].minus(tables[1])
        _require_no_parameters(difference)
        return Outcome(bool(difference.entries), f"both sides are {shown(left.value)}", tables)
    if _is_on_a_traced_wire(evaluator, left.value, right.value):
        return Outcome(False, f"{shown(left.value)}, on {' '.join(map(str, left.value.wires))}", side="left")
    if left.value.wires == right.value.wires and left.value.terms == right.value.terms:
        return Outcome(True)
    return _equality(evaluator, left, sign, right)


def _snapped(levels: Levels, targets: Sequence[Number], slack: float) -> Levels:
    """Each eigenvalue that is so near to a target becomes it."""
    found: Counter[Number] = Counter()
    for value, multiplicity in levels:
        found[next((each for each in targets if abs(complex(each) - complex(value)) < slack), value)] += multiplicity
    return list(found.items())


def _levels(evaluator: RelationEvaluator, operator: Side) -> Levels:
    found = evaluator.spectrum_of(evaluator.operator_table(operator.value))
    return [(level.value, level.multiplicity) for level in found.levels]


def rounded_rank(evaluator: RelationEvaluator, operator: Side) -> Side | None:
    """Without the small eigenvalues into which rounded inputs, if it has any, turn zeros."""
    if not (slack := _slack(evaluator, operator)):
        return None
    return _constant(
        ONE * sum(count for value, count in _snapped(_levels(evaluator, operator), [ZERO], slack) if value)
    )


def _constant(value: Number) -> Side:
    return Side("", Value.number(value), lambda _: Value.number(value))


def _fits(evaluator: RelationEvaluator, operator: Side, levels: Levels, sign: str, listed: Listed) -> bool:
    """Multiplicities count if one is written, or if a value is repeated."""
    true = [_constant(value) for value, _ in levels]
    counts: dict[int | None, list[int | None]] = {}
    for side, count in listed:
        precision = "≈" if sign == "≈" or "." in side.text else "="
        matching = (k for k, each in enumerate(true) if _equality(evaluator, each, precision, side).holds)
        counts.setdefault(next(matching, None), []).append(count)
    meant = {k for k, (value, _) in enumerate(levels) if value or sign != BESIDE_ZERO}
    meant = {k for k in meant if sign not in (NEGATIVE, ALL_NEGATIVE) or levels[k][0] < 0}
    holds = set(counts) <= meant if sign in (AMONG, NEGATIVE) else set(counts) == meant
    lists_each_repeat = len(listed) > len(counts)
    for k, own in counts.items() if holds else ():
        if k is not None and (lists_each_repeat or None not in own):
            evaluator.note_missing_wires(operator.value)
            holds = holds and sum(1 if count is None else count for count in own) == levels[k][1]
    return holds


def compared_spectrum(evaluator: RelationEvaluator, operator: Side, sign: str, listed: Listed) -> Outcome:
    levels = _levels(evaluator, operator)
    written = [side.value.constant("An eigenvalue") for side, _ in listed]
    found = ", ".join(f"{shown_number(value)} (×{multiplicity})" for value, multiplicity in levels[:16])
    if _fits(evaluator, operator, levels, sign, listed):
        return Outcome(True, found)
    slack = _slack(evaluator, operator)
    is_near = bool(slack) and _fits(evaluator, operator, _snapped(levels, [*written, ZERO], slack), sign, listed)
    return Outcome(False, found, is_within_rounding=is_near)
