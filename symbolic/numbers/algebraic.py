"""Exact complex algebraic numbers: a + ib, with a and b in one real number field."""

import operator
import sys
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Any, TypeAlias

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from ...core import limits
from ...core.errors import InputError
from .. import sympy_types
from .fields import GENERATOR, RATIONALS, Field, embedding, generated_by, join, square_root_of
from .precision import working_precision
from .printing import LONGEST_LATEX, SHORT_BITS, spell_quadratic
from .roots import RealRoot, endpoints, identify, precisions, real_roots, to_fmpq, to_fraction

_NOTHING = fmpq_poly([])


class DivisionByZero(InputError, ZeroDivisionError):
    """Callers may catch it as bad input, or as Python's own error."""


class Number:
    """Equality and sign are decided, never estimated. Floats are refused.

    >>> (3 + 2 * sqrt(2)).sqrt() == 1 + sqrt(2)
    True
    >>> (sqrt(2) - Fraction(99, 70)).sign()
    -1
    """

    __slots__ = ("field", "im", "re")

    def __init__(self, field: Field, re: fmpq_poly, im: fmpq_poly = _NOTHING) -> None:
        self.field = field if field is RATIONALS or re.degree() > 0 or im.degree() > 0 else RATIONALS
        self.re = re
        self.im = im

    def __reduce__(self) -> tuple[Any, ...]:
        # FLINT's polynomials cannot be copied or sent to another process, but their integers can.
        parts = [([int(c) for c in part.numer().coeffs()], int(part.denom())) for part in (self.re, self.im)]
        return _restore, (self.field, *parts)

    def coordinates(self, field: Field) -> tuple[fmpq_poly, fmpq_poly]:
        """The real and imaginary parts in the power basis of a field that holds this number."""
        if self.field is field or self.field is RATIONALS:
            return self.re, self.im
        image = embedding(self.field, field)
        return field.substitute(self.re, image), field.substitute(self.im, image)

    def _in_one_field(self, other: "Number") -> tuple[Field, fmpq_poly, fmpq_poly, fmpq_poly, fmpq_poly]:
        """A field that holds both numbers, then this one's real and imaginary parts in it, then the other's."""
        if other.field is RATIONALS or other.field is self.field:
            return self.field, self.re, self.im, other.re, other.im
        if self.field is RATIONALS:
            return other.field, self.re, self.im, other.re, other.im
        field, mine, theirs = join(self.field, other.field)
        a, b = (part if mine == GENERATOR else field.substitute(part, mine) for part in (self.re, self.im))
        c, d = (part if theirs == GENERATOR else field.substitute(part, theirs) for part in (other.re, other.im))
        return field, a, b, c, d

    def __add__(self, other: "Scalar") -> "Number":
        if not isinstance(other, _SCALARS):
            return NotImplemented
        field, a, b, c, d = self._in_one_field(number(other))
        return Number(field, a + c, b + d)

    def __mul__(self, other: "Scalar") -> "Number":
        if not isinstance(other, _SCALARS):
            return NotImplemented
        field, a, b, c, d = self._in_one_field(number(other))
        re, im = (a * c - b * d, a * d + b * c) if b or d else (a * c, _NOTHING)
        if field is RATIONALS:
            return Number(field, re, im)
        return Number(field, re % field.modulus, im % field.modulus)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Number":
        return Number(self.field, -self.re, -self.im)

    def __sub__(self, other: "Scalar") -> "Number":
        return self + -other

    def __rsub__(self, other: "Scalar") -> "Number":
        return -self + other

    def __truediv__(self, other: "Scalar") -> "Number":
        return self * number(other).inverse()

    def __rtruediv__(self, other: "Scalar") -> "Number":
        return self.inverse() * other

    def __pow__(self, exponent: int) -> "Number":
        if not hasattr(exponent, "__index__"):
            raise InputError(f"An exponent must be a whole number; got {exponent!r}. For roots use sqrt().")
        if exponent < 0:
            return self.inverse() ** -exponent
        result = ONE
        for bit in bin(exponent)[2:]:
            result *= result
            if bit == "1":
                result *= self
        return result

    def inverse(self) -> "Number":
        if not self:
            raise DivisionByZero("division by zero")
        if self.im:
            return self.conjugate() * (self * self.conjugate()).inverse()
        if self.field is RATIONALS:
            return Number(RATIONALS, fmpq_poly([1 / self.re[0]]))
        return Number(self.field, self.re.xgcd(self.field.modulus)[1])

    def conjugate(self) -> "Number":
        return Number(self.field, self.re, -self.im) if self.im else self

    @property
    def real(self) -> "Number":
        return Number(self.field, self.re)

    @property
    def imag(self) -> "Number":
        return Number(self.field, self.im)

    @property
    def is_real(self) -> bool:
        return not self.im

    @property
    def is_rational(self) -> bool:
        return self.field is RATIONALS and not self.im

    @property
    def bits(self) -> int:
        """The size of the largest integer that it is stored with."""
        return max(max(part.numer().height_bits(), part.denom().bit_length()) for part in (self.re, self.im))

    def __bool__(self) -> bool:
        return bool(self.re) or bool(self.im)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, float | complex):
            raise TypeError("An exact number is not compared with a float.")
        return not self - number(other) if isinstance(other, _SCALARS) else NotImplemented

    def __hash__(self) -> int:
        # Coordinates depend on the field that holds the number, so only rational ones may enter.
        if self.field is not RATIONALS:
            return 2
        return hash((self.re[0], self.im[0])) if self.im else hash(self.re[0])

    def ball(self, bits: int) -> arb:
        """An enclosure of the real part."""
        with working_precision(bits):
            return arb_poly(self.re.coeffs())(self.field.generator.ball(bits))

    def enclosure(self, bits: int = 64) -> tuple[Fraction, Fraction]:
        """Rational bounds that agree to about this many leading bits."""
        self._require_real()
        if self.is_rational:
            return self.fraction(), self.fraction()
        balls = map(self.ball, precisions())
        return endpoints(next(ball for ball in balls if ball.rel_accuracy_bits() >= bits))

    def sign(self) -> int:
        self._require_real()
        if self.field is RATIONALS:
            return (self.re[0] > 0) - (self.re[0] < 0)
        # An irrational number is not zero, so an enclosure with correct leading bits has its sign.
        return 1 if self.enclosure(2)[0] > 0 else -1

    def __lt__(self, other: "Scalar") -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: "Scalar") -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: "Scalar") -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: "Scalar") -> bool:
        return (self - other).sign() >= 0

    def __abs__(self) -> "Number":
        return self * self.sign() if self.is_real else (self * self.conjugate()).sqrt()

    def _require_real(self) -> None:
        if self.im:
            raise InputError(f"A real number is needed here, but {self} is complex.")

    def fraction(self) -> Fraction:
        if not self.is_rational:
            raise InputError(f"A rational number is needed here, but {self} is not one.")
        return to_fraction(self.re[0])

    @property
    def key(self) -> tuple[Any, ...]:
        """Equal keys mean equal numbers, and within one field the converse holds too. Cheap to hash."""
        return self.field, *((part.denom(), *part.numer().coeffs()) for part in (self.re, self.im))

    def __float__(self) -> float:
        low, high = self.enclosure()
        return to_float((low + high) / 2)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def as_root(self) -> RealRoot:
        """By its minimal polynomial, which does not depend on the field that holds it."""
        self._require_real()
        if self.field is RATIONALS:
            return RealRoot((-int(self.re[0].p), int(self.re[0].q)), 0)
        return identify(self.field.norm([-self.re, fmpq_poly([1])]), self.ball)

    def root(self, degree: int) -> "Number":
        """The real root of this degree; for a negative number's square root, i times the positive one."""
        limits.FIELD_DEGREE.check(degree)
        if degree == 1 or not self:
            return self
        if self.sign() < 0:
            if degree > 2 and degree % 2 == 0:
                raise InputError(f"The root of degree {degree} of the negative number {self} is ambiguous.")
            return (-self).root(degree) * (I if degree == 2 else -1)
        minimal = self.as_root()
        # Factoring may lower the degree, so only a polynomial too large to factor is refused here.
        if minimal.degree * degree > limits.FIELD_PAIR.most:
            limits.FIELD_DEGREE.check(minimal.degree * degree)
        root = identify(minimal.polynomial(GENERATOR**degree), lambda bits: minimal.ball(bits).root(degree))
        if root.degree <= 2:
            return from_root(root)
        import sympy

        return Number(*generated_by(root, sympy.Pow(self.to_sympy(), sympy.Rational(1, degree))))

    def sqrt(self) -> "Number":
        return self.root(2)

    def to_sympy(self) -> "sympy_types.Expr":
        import sympy

        if self.im:
            return sympy.Add(self.real.to_sympy(), sympy.expand(sympy.I * self.imag.to_sympy()))
        if self.field.degree > 2 and (root := self.as_root()).degree == 2:
            return from_root(root).to_sympy()
        terms = zip(self.re.coeffs(), self.field.printed_powers, strict=False)
        return sympy.expand(sympy.Add(*(sympy.Rational(int(c.p), int(c.q)) * power for c, power in terms)))

    def _repr_latex_(self) -> str | None:
        import sympy

        return f"${sympy.latex(self.to_sympy())}$" if self.bits < LONGEST_LATEX else None

    def __repr__(self) -> str:
        if self.is_rational:
            return str(self.re[0])
        if self.field.degree <= 2 and max(self.bits, self.field.radicand.bit_length()) <= SHORT_BITS:
            return spell_quadratic(self.re, self.im, self.field.radicand)
        from .sympy_printing import to_text

        return to_text(self.to_sympy())


Scalar: TypeAlias = Number | int | Fraction
_SCALARS = (Number, int, Fraction, fmpq, fmpz)
ONE = Number(RATIONALS, fmpq_poly([1]))
ZERO = Number(RATIONALS, _NOTHING)
I = Number(RATIONALS, _NOTHING, fmpq_poly([1]))  # noqa: E741


def _restore(field: Field, re: tuple[list[int], int], im: tuple[list[int], int]) -> Number:
    return Number(field, fmpq_poly(*re), fmpq_poly(*im))


def is_sympy(value: Any, kind: str = "Basic") -> bool:
    """Whether it is of this class of SymPy. Nothing is before SymPy is loaded, so asking does not load it."""
    if "sympy" not in sys.modules:
        return False
    import sympy

    return isinstance(value, getattr(sympy, kind))


def number(value: Any) -> Number:
    """An exact number from an integer, a fraction or an algebraic SymPy expression."""
    if isinstance(value, Number):
        return value
    if isinstance(value, int | fmpq | fmpz):
        return Number(RATIONALS, fmpq_poly([value]))
    if isinstance(value, Fraction):
        return Number(RATIONALS, fmpq_poly([int(value.numerator)], int(value.denominator)))
    if is_sympy(value, "Expr"):
        return _from_sympy(value)
    try:
        return number(operator.index(value))
    except TypeError:
        raise InputError(f"{value!r} is not an exact number. Use integers, fractions and radicals.") from None


def sqrt(value: Scalar) -> Number:
    """The exact square root."""
    return number(value).sqrt()


def total(values: Iterable[Scalar]) -> Number:
    return sum(map(number, values), ZERO)


def to_float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return float("inf") if value > 0 else float("-inf")


def common_field(values: Iterable[Number]) -> Field:
    """One field that holds all the values."""
    field = RATIONALS
    for other in dict.fromkeys(value.field for value in values):
        field = join(field, other)[0]
    return field


@lru_cache(maxsize=4096)
def from_root(root: RealRoot) -> Number:
    """The root as a number: in square roots where the polynomial shows them."""
    if root.degree == 1:
        return number(Fraction(-root.coefficients[0], root.coefficients[1]))
    limits.FIELD_DEGREE.check(root.degree)
    if root.degree == 2:
        c, b, a = root.coefficients
        radical = Number(*square_root_of(b * b - 4 * a * c))
        return (radical * (1 if root.index else -1) - b) / (2 * a)
    centre = to_fmpq(root.mean_of_conjugates)
    centred = root.polynomial(GENERATOR + centre).coeffs()
    if any(centred[1::2]):
        from .sympy_printing import root_object

        return Number(*generated_by(root, root_object(root)))
    # The centred polynomial is even, so the root is centre ± √y, for a root y of half the degree.
    square = identify(fmpq_poly(centred[0::2]), lambda bits: (offset := root.ball(bits) - centre) * offset)
    sign = 1 if root > number(centre).as_root() else -1
    return from_root(square).sqrt() * sign + number(centre)


def real_root(coefficients: Iterable[Fraction], index: int) -> Number:
    """The distinct real root of this rank (0 is the smallest) of a polynomial, given constant first."""
    polynomial = fmpq_poly([to_fmpq(c) for c in coefficients])
    limits.FIELD_DEGREE.check(polynomial.degree())
    roots = sorted(root for root, _ in real_roots(polynomial))
    if not 0 <= index < len(roots):
        raise InputError(f"The polynomial has {len(roots)} real roots, counted from 0; root {index} was asked for.")
    return from_root(roots[index])


@lru_cache(maxsize=1024)
def cos_pi(angle: Fraction) -> Number:
    """cos(π · angle)."""
    angle %= 2
    order = (angle / 2).denominator
    # The degree is φ(order)/2. A large order is refused before its polynomial is built.
    if order > 8 * limits.FIELD_DEGREE.most:
        limits.FIELD_DEGREE.check(order // 8)
    doubled = identify(fmpq_poly(fmpz_poly.cos_minpoly(order)), lambda _: 2 * arb.cos_pi_fmpq(to_fmpq(angle)))
    if doubled.degree in (1, 2, 4, 8):  # These can be nested square roots.
        return from_root(doubled) / 2
    import sympy

    expression = 2 * sympy.cos(sympy.pi * sympy.Rational(angle), evaluate=False)
    return Number(*generated_by(doubled, expression)) / 2


def sin_pi(angle: Fraction) -> Number:
    return cos_pi(Fraction(1, 2) - angle)


@lru_cache(maxsize=1024)
def root_of_unity(power: int, order: int) -> Number:
    """exp(2πi · power / order)."""
    angle = Fraction(2 * power, order)
    return cos_pi(angle) + I * sin_pi(angle)


def _from_sympy(value: Any) -> Number:
    import sympy

    if value.is_Rational:
        return number(Fraction(int(value.p), int(value.q)))
    if value is sympy.I:
        return I
    if value.is_Add:
        return total(map(_from_sympy, value.args))
    if value.is_Mul:
        return prod(map(_from_sympy, value.args), start=ONE)
    if value.is_Pow and value.exp.is_Rational:
        base = _from_sympy(value.base)
        if value.exp.q > 1 and base.is_real and base < 0:
            # SymPy means the principal root, which is not the real one.
            return (-base).root(value.exp.q) ** value.exp.p * root_of_unity(value.exp.p, 2 * value.exp.q)
        return base.root(int(value.exp.q)) ** int(value.exp.p)
    if isinstance(value, sympy.CRootOf) and value.is_real:
        return real_root((Fraction(int(c)) for c in value.poly.all_coeffs()[::-1]), value.index)
    if isinstance(value, sympy.cos) and (angle := _multiple_of(sympy.pi, value.args[0])) is not None:
        return cos_pi(angle)
    if isinstance(value, sympy.sin) and (angle := _multiple_of(sympy.pi, value.args[0])) is not None:
        return sin_pi(angle)
    if isinstance(value, sympy.exp) and (angle := _multiple_of(sympy.pi * sympy.I, value.args[0])) is not None:
        return root_of_unity(angle.numerator, 2 * angle.denominator)
    raise InputError(f"{value} is not an exact algebraic number. Use integers, fractions and radicals.")


def _multiple_of(unit: Any, value: Any) -> Fraction | None:
    import sympy

    ratio = value / unit
    return Fraction(int(ratio.p), int(ratio.q)) if isinstance(ratio, sympy.Rational) else None
