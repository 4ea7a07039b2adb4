"""Numbers, kets, bras and operators on named wires: sums of words, with one letter for each tensor factor.

Weyl operators, kets, bras and matrix units multiply to single letters, so a value is as small as its formula.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .....core import limits
from .....core.errors import InputError
from .....symbolic import Family, Number
from .....symbolic.numbers.algebraic import ONE, ZERO, Scalar, number, root_of_unity
from .....symbolic.operators.families import Monomial
from ..errors import NeedsValue, Use
from ..wires.labels import StatedOrder, Wire

OPEN = -1
PI = "π"
"""It is carried like a parameter, until an angle takes it up."""
NO_PI = "π is not algebraic, so it can stand only inside cos, sin and exp."


class Shape(NamedTuple):
    has_ket: bool
    has_bra: bool


KET, BRA, OPERATOR, NUMBER = Shape(True, False), Shape(False, True), Shape(True, True), Shape(False, False)


class Letter(NamedTuple):
    """XᵇZᵃ, or |a⟩⟨b| where ``OPEN`` leaves out a side. A size of 0 fits any dimension."""

    unit: bool
    """It is |a⟩⟨b|."""
    a: int
    b: int
    size: int = 0

    @property
    def is_identity(self) -> bool:
        return not (self.unit or self.a or self.b)

    @property
    def shape(self) -> Shape:
        return Shape(self.a != OPEN, self.b != OPEN)


IDENTITY = Letter(False, 0, 0)
Site = tuple[Wire, int]
"""One prime factor of a wire."""


class Word(NamedTuple):
    monomial: Monomial = ()
    bare: tuple[Letter, ...] = ()
    """Factors without a label, in their written order."""
    placed: tuple[tuple[Site, Letter], ...] = ()
    """Labelled factors other than the identity, sorted."""

    @property
    def has_bare_factors(self) -> bool:
        """A lone identity has no size of its own."""
        return self.bare not in ((), (IDENTITY,))


@dataclass(frozen=True)
class Value:
    terms: dict[Word, Number] = field(default_factory=dict)
    """Unlabelled words stay at the coefficient zero, since they still show the number of factors."""
    wires: Mapping[Wire, Shape] = field(default_factory=dict)
    """Every wire that was named, if only on an identity."""
    is_string: bool = False
    """Written as letters, which join into a longer string when they stand side by side."""
    is_named: bool = False
    """Written as a name, as in U W U†, where standing side by side is the matrix product."""
    home: StatedOrder | None = None
    """The wires that the text gives its unlabelled factors. They are put there only once wires are needed."""

    @classmethod
    def of(
        cls, pairs: Iterable[tuple[Word, Number]], wires: Mapping[Wire, Shape] | None = None, is_string: bool = False
    ) -> "Value":
        terms: dict[Word, Number] = {}
        for word, value in pairs:
            terms[word] = value = terms[word] + value if word in terms else value
            limits.NUMBER_BITS.check(value.bits)
        if wires:
            terms = {word: value for word, value in terms.items() if value or word.bare}
        return cls(terms, wires or {}, is_string)

    @classmethod
    def number(cls, value: Scalar) -> "Value":
        return cls.of([(Word(), number(value))], is_string=True)

    @classmethod
    def parameter(cls, name: str) -> "Value":
        return cls({Word((name,)): ONE})

    @classmethod
    def string(cls, letters: Iterable[Letter], value: Number = ONE) -> "Value":
        return cls({Word((), tuple(letters)): value}, is_string=True)

    @property
    def is_scalar(self) -> bool:
        return not self.wires and not any(word.bare for word in self.terms)

    @property
    def is_zero(self) -> bool:
        return not any(self.terms.values())

    @property
    def is_one(self) -> bool:
        return not self.wires and self.terms == {Word(): ONE}

    @property
    def width(self) -> int:
        """The number of factors without a label."""
        return max((len(word.bare) for word in self.terms), default=0)

    @property
    def has_bare_factors(self) -> bool:
        return any(word.has_bare_factors for word in self.terms)

    @property
    def acts_without_a_label(self) -> bool:
        """Some factor without a label is more than an identity."""
        return not all(letter.is_identity for word in self.terms for letter in word.bare)

    @property
    def letters(self) -> Iterable[Letter]:
        return (letter for word in self.terms for letter in (*word.bare, *dict(word.placed).values()))

    @property
    def touched_wires(self) -> set[Wire]:
        """Those on which some term is not the identity."""
        return {wire for word in self.terms for (wire, _), _ in word.placed}

    @property
    def shape(self) -> Shape:
        shapes = [*self.wires.values(), *(x.shape for x in next((w.bare for w in self.terms if w.bare), ()))]
        return Shape(any(shape.has_ket for shape in shapes), any(shape.has_bra for shape in shapes))

    def scaled(self, factor: Scalar) -> "Value":
        return replace(self, terms={word: value * factor for word, value in self.terms.items()})

    def scalar(self, role: str) -> Family[Number]:
        if not self.is_scalar:
            raise InputError(f"{role} must be a number, not an operator.")
        return Family({word.monomial: value for word, value in self.terms.items()})

    def constant(self, role: str, use: Use = Use.OTHER) -> Number:
        """``role`` names the value in an error for the user, and ``use`` for the program."""
        polynomial = self.scalar(role)
        if polynomial.degree:
            parameter = polynomial.parameters[0]
            message = f"{role} cannot hold {parameter}: parameters enter as polynomials only. See --set."
            raise NeedsValue(message, parameter, use)
        return polynomial.terms.get((), ZERO)

    def integer(self, role: str) -> int:
        value = self.constant(role)
        if not value.is_rational or value.fraction().denominator != 1:
            raise InputError(f"{role} must be a whole number.")
        return int(value.fraction())


def _require_dimension(size: int) -> None:
    if not size:
        raise InputError("This needs the dimension of U(a,b). Give the factor a wire label.")


def phase(power: int, size: int) -> Number:
    """ω to this power, for ω = exp(2πi/size)."""
    if not power:
        return ONE
    _require_dimension(size)
    return root_of_unity(power % size, size)


def letter_product(left: Letter, right: Letter) -> tuple[Number, Letter | None]:
    """An inner product leaves no letter."""
    size = max(left.size, right.size)
    if min(left.size, right.size) not in (0, size):
        raise InputError(f"A factor of dimension {left.size} is multiplied by one of dimension {right.size}.")
    if left.is_identity or right.is_identity:
        return ONE, (right if left.is_identity else left)._replace(size=size)
    if (left.b == OPEN) != (right.a == OPEN):
        raise InputError("A ket or bra meets a factor on the same wire that it cannot be multiplied with.")
    if left.unit and right.unit:
        letter = None if left.a == right.b == OPEN else Letter(True, left.a, right.b, size)
        return ONE if left.b == right.a else ZERO, letter
    _require_dimension(size)
    if max(left.a, left.b, right.a, right.b) >= size and (left.unit or right.unit):
        raise InputError(f"A ket does not fit the factor beside it, which has dimension {size}.")
    if right.unit:
        return phase(left.a * right.a, size), Letter(True, (right.a + left.b) % size, right.b, size)
    if left.unit:
        return phase(right.a * (left.b - right.b), size), Letter(True, left.a, (left.b - right.b) % size, size)
    return phase(left.a * right.b, size), Letter(False, (left.a + right.a) % size, (left.b + right.b) % size, size)


def turned(letter: Letter, conjugate: bool, transpose: bool) -> tuple[Number, Letter]:
    if letter.unit or letter.is_identity:
        return ONE, letter._replace(a=letter.b, b=letter.a) if transpose else letter
    _require_dimension(letter.size)
    a = -letter.a if conjugate else letter.a
    b = -letter.b if transpose else letter.b
    return phase(a * b if transpose else 0, letter.size), Letter(False, a % letter.size, b % letter.size, letter.size)


def entries(letter: Letter, size: int) -> list[tuple[Number, int, int]]:
    """Each entry that is not zero, with its row and column."""
    if letter.unit:
        return [(ONE, letter.a, letter.b)]
    return [(phase(letter.a * j, size), (j + letter.b) % size, j) for j in range(size)]
