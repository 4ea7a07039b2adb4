"""The interval that each written decimal stands for."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

_NUMERAL = re.compile(r"(?<![0-9])(?=\.?[0-9])([0-9]*)(\.[0-9]*)?(?:[eE]([-+]?[0-9]{1,3}))?")
_PLAIN = re.compile(r"[-+ ()*0-9.eEijIm]*")
_SHORT = 4
"""Numbers with fewer places are more often exact than rounded."""
_FULL = 15
"""With this many digits a double was printed whole."""


class Numeral(NamedTuple):
    digits: int
    """Significant ones; none for a zero."""
    places: int
    """The last digit is worth 10 to minus this."""
    has_point: bool
    has_exponent: bool
    is_padded: bool
    """It ends in a zero that a printer could have dropped."""
    value: float

    @property
    def is_decimal(self) -> bool:
        return self.has_point or self.has_exponent


def _numerals(text: str) -> Iterator[Numeral]:
    for match in _NUMERAL.finditer(text):
        whole, fraction, exponent = match[1], (match[2] or ".")[1:], match[3]
        digits, places = len((whole + fraction).lstrip("0")), len(fraction) - int(exponent or 0)
        is_padded = len(fraction) > 1 and fraction.endswith("0")
        yield Numeral(digits, places, match[2] is not None, exponent is not None, is_padded, float(match[0]))


def _half_unit(places: int) -> float:
    return 0.5 * 10.0 ** -max(-300, places)


@dataclass(frozen=True)
class Printer:
    """A printer keeps a number of places or of significant digits, and may drop trailing zeros."""

    places: int
    digits: int
    keeps_digits: bool
    """The data shows that it counts significant digits."""
    is_full: bool
    """It printed doubles whole."""
    keeps_zeros: bool
    """It drops no trailing zero, so each number shows its own last digit."""
    fixed_places: int | None = None
    """Of the numbers without an exponent, if they have a format of their own, as NumPy's real parts may."""

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Printer | None":
        """``None`` if no number is a decimal."""
        kinds = {numeral._replace(value=0) for text in texts for numeral in _numerals(text) if numeral.is_decimal}
        if not kinds:
            return None
        # The exponent of a zero says nothing about the other numbers.
        telling = [kind for kind in kinds if kind.digits or not kind.has_exponent] or list(kinds)
        places, digits = max(kind.places for kind in telling), max(kind.digits for kind in telling)
        longest = [kind for kind in telling if kind.digits == digits]
        keeps_digits = digits >= _SHORT and any(kind.has_exponent or kind.places < places for kind in longest)
        is_fixed = places <= 12 and all(kind.places == places and not kind.has_exponent for kind in kinds)
        is_full, keeps_zeros = digits >= _FULL and not is_fixed, any(kind.is_padded for kind in kinds)
        # One format alone uses exponents only for numbers that are small.
        has_two = any(kind.has_exponent and kind.digits and abs(kind.digits - kind.places - 1) <= 3 for kind in kinds)
        plain = max((kind.places for kind in kinds if not kind.has_exponent), default=0)
        return cls(places, digits, keeps_digits, is_full, keeps_zeros, plain if has_two and plain >= _SHORT else None)

    @property
    def is_short(self) -> bool:
        return self.places < _SHORT and self.digits < _SHORT + (not self.keeps_digits)

    def _radii(self, numeral: Numeral) -> tuple[float, float]:
        by_places = _half_unit(self.places)
        if not numeral.digits:
            is_exact = self.keeps_digits or not numeral.is_decimal
            return 0.0 if is_exact else by_places, by_places
        by_digits = max(by_places, _half_unit(numeral.places + max(0, self.digits - numeral.digits)))
        likely = by_digits if self.keeps_digits else by_places
        if self.fixed_places is not None and not numeral.has_exponent:
            likely = max(likely, _half_unit(self.fixed_places))
        # Someone may have typed this one with fewer digits than the rest.
        is_own = not self.is_full and max(numeral.digits, numeral.places) >= _SHORT
        widest = _half_unit(numeral.places) if is_own else by_digits if self.digits >= _SHORT else likely
        return widest if is_own and self.keeps_zeros else likely, max(likely, widest)

    def radii(self, text: str, size: float) -> tuple[float, float]:
        """For an entry of this modulus: the half-width that is likely, and the widest that is possible."""
        numerals = list(_numerals(text))
        if not _PLAIN.fullmatch(text):
            # In a formula whole numbers are exact, and a factor scales the decimal's error.
            numerals = [numeral for numeral in numerals if numeral.is_decimal]
        radii = [self._radii(numeral) for numeral in numerals]
        written = hypot(*(numeral.value for numeral in numerals))
        factor = max(1.0, size / written) if written else 1.0
        return factor * hypot(*(likely for likely, _ in radii)), factor * hypot(*(widest for _, widest in radii))
