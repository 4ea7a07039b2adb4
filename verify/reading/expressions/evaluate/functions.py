"""Powers, roots, angles and the other functions of numbers and operators."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from itertools import combinations
from typing import Any

from .....core import limits
from .....core.errors import InputError
from .....symbolic.numbers.algebraic import ONE, ZERO, I, Number, cos_pi, number, real_root, root_of_unity, sin_pi
from ..errors import NoClosedForm, Use
from ..values.algebra import Algebra
from ..values.words import OPEN, PI, Letter, Value, Word
from .context import Context

_DIGITS = 50


def decimal(text: str) -> Fraction:
    limits.NUMBER_LENGTH.check(len(text))
    limits.EXPONENT.check(abs(int(text.lower().partition("e")[2] or 0)))
    return Fraction(text)


def power(algebra: Algebra, base: Value, exponent: Fraction) -> Value:
    limits.EXPONENT.check(abs(exponent.numerator))
    is_constant = not base.wires and list(base.terms) == [Word()]
    if exponent.denominator == 1 and exponent >= 0 and not is_constant:
        if not exponent and not base.is_scalar:
            identity = tuple(Letter(False, 0, 0, letter.size) for letter in next(iter(base.terms), Word()).bare)
            return Value({Word((), identity): ONE}, base.wires, base.is_string)
        return reduce(algebra.multiply, [base] * exponent.numerator, Value.number(ONE))
    value = base.constant("The base of this power", Use.BASE)
    if exponent.denominator > 2 and value.sign() < 0:
        raise InputError("A root of a negative number is ambiguous. Write it with exp(i*pi*r).")
    algebra.spend(0 if exponent.denominator == 1 else 4 * (value.field.degree * exponent.denominator) ** 2 // 16)
    root = value.root(exponent.denominator)
    limits.NUMBER_BITS.check((root.bits - 1) * abs(exponent.numerator))
    return Value.number(root**exponent.numerator)


def turn(algebra: Algebra, angle: Value, unit: Number = ONE) -> Fraction:
    """The angle, in multiples of π."""
    terms = angle.scalar("An angle").terms
    found = terms.get((PI,), ZERO) / unit
    if set(terms) - {(PI,)} or not found.is_rational:
        free = min({name for monomial in terms for name in monomial} - {PI}, default=None)
        advice = f"Give {free or 'one'} with --set, or name the cosine c and the sine s."
        if free is None:
            advice += " With --numeric any angle is read."
        raise NoClosedForm(f"An angle must be a rational multiple of π. {advice}", free, Use.ANGLE)
    algebra.spend(min(found.fraction().denominator, 200))
    return found.fraction()


def _computed_exponential(context: Context, exponent: Value, error: NoClosedForm) -> Number:
    """Only for an operator that is to become floating point anyway."""
    import mpmath

    polynomial = exponent.scalar("An exponent")
    if not context.options.numeric or set(polynomial.parameters) - {PI}:
        raise error
    context.is_approximate = True
    context.note(f"Angles and exponentials without a closed form are computed to {_DIGITS} digits.")

    def precisely(real: Number) -> Any:
        low, _ = real.enclosure(4 * _DIGITS + 32)
        return mpmath.mpf(low.numerator) / low.denominator

    with mpmath.workdps(_DIGITS + 10):
        terms = polynomial.terms.items()
        total = sum(mpmath.mpc(precisely(c.real), precisely(c.imag)) * mpmath.pi ** len(powers) for powers, c in terms)
        limits.EXPONENT.check(int(abs(total)))
        value = mpmath.exp(total) * 10**_DIGITS
        return (number(int(mpmath.nint(value.real))) + I * int(mpmath.nint(value.imag))) / 10**_DIGITS


def cosine_and_sine(context: Context, angle: Value) -> tuple[Number, Number]:
    try:
        in_half_turns = turn(context.algebra, angle)
    except NoClosedForm as error:
        forward, backward = (_computed_exponential(context, angle.scaled(unit), error) for unit in (I, -I))
        return (forward + backward) / 2, (forward - backward) / (2 * I)
    return cos_pi(in_half_turns), sin_pi(in_half_turns)


def exponential(context: Context, argument: Value) -> Value:
    """Of a phase, or of iθP for Pauli strings P that commute: cos θ + i sin θ P."""
    algebra = context.algebra
    if argument.is_scalar:
        try:
            angle = turn(algebra, argument, I)
        except NoClosedForm as error:
            return Value.number(_computed_exponential(context, argument, error))
        return Value.number(root_of_unity(angle.numerator, 2 * angle.denominator))
    if not all(letter.is_identity or (letter.size == 2 and not letter.unit) for letter in argument.letters):
        raise InputError("Of an operator, only exp(iθP) is read, for Pauli strings P. Write it out.")
    strings, rotations = [], [power(algebra, argument, Fraction(0))]
    for word, coefficient in argument.terms.items():
        # A word holds XZ for Y, and Y = iXZ.
        ys = sum(letter.a & letter.b for letter in (*word.bare, *dict(word.placed).values()))
        strings.append(Value({word._replace(monomial=()): I**ys}, argument.wires))
        cosine, sine = cosine_and_sine(context, Value({Word(word.monomial): coefficient / I ** (ys + 1)}))
        rotations.append(algebra.add([Value.number(cosine), strings[-1].scaled(I * sine)]))
    for one, other in combinations(strings, 2):
        if algebra.multiply(one, other).terms != algebra.multiply(other, one).terms:
            raise InputError("The terms in this exponent do not commute. Write it as a product of rotations.")
    result = reduce(algebra.multiply, rotations)
    return Value(result.terms, result.wires, is_named=True)


def sign_or_modulus(name: str, argument: Value) -> Value:
    value = argument.constant(f"The argument of {name}")
    if name == "abs":
        return Value.number((value * value.conjugate()).sqrt())
    if not value.is_real:
        raise InputError("Only a real number has a sign.")
    return Value.number(value.sign())


def polynomial_root(algebra: Algebra, polynomial: Value, index: Value, counted_from: int) -> Value:
    terms, rank = polynomial.scalar("A polynomial"), index.constant("An index").fraction()
    if len(terms.parameters) != 1 or rank.denominator != 1 or counted_from:
        raise InputError("Write root(p, k): real root k, counted from 0, of a polynomial p in one variable.")
    by_degree = {len(monomial): value.fraction() for monomial, value in terms.terms.items()}
    algebra.spend(terms.degree**2)
    return Value.number(real_root((by_degree.get(k, Fraction(0)) for k in range(terms.degree + 1)), int(rank)))


def from_entries(cells: dict[tuple[int, int], Value], size: int) -> Value:
    """A column vector has ``OPEN`` in place of its column, and a row vector in place of its row."""
    pairs = []
    for (i, j), cell in cells.items():
        terms = cell.scalar("An entry").terms
        if not terms and max(i, j) == 0:
            terms = {(): ZERO}  # The first entry stays, so that a matrix of zeros keeps its size.
        pairs += [(Word(monomial, (Letter(True, i, j, size),)), value) for monomial, value in terms.items()]
    return Value.of(pairs)


def matrix(rows: Sequence[Sequence[Value]]) -> Value:
    if len(rows) == len(rows[0]) == 1 and not rows[0][0].is_scalar:
        return rows[0][0]
    if all(len(row) == 1 for row in rows) and len(rows) > 1:
        return from_entries({(i, OPEN): row[0] for i, row in enumerate(rows)}, len(rows))
    if len(rows) == 1 < len(rows[0]):
        return from_entries({(OPEN, j): cell for j, cell in enumerate(rows[0])}, len(rows[0]))
    if any(len(row) != len(rows) for row in rows):
        raise InputError("A matrix must be square, or a single row or column.")
    value = from_entries({(i, j): cell for i, row in enumerate(rows) for j, cell in enumerate(row)}, len(rows))
    return Value(value.terms, is_named=True)
