"""The interval that each written decimal stands for."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

from ...spelling import MANTISSA, SHORT_EXPONENT

_NUMERAL = re.compile(rf"(?<![0-9])({MANTISSA})({SHORT_EXPONENT})?")
_PLAIN = re.compile(r"[-+ ()*0-9.eEijIm]*")
"""A real or complex number that is no formula."""
_SHORT = 4
"""Numbers with fewer places are more often exact than rounded."""
_FULL = 15
"""With this many digits a double was printed whole."""
_MOST_FIXED_PLACES = 12
"""A format with up to this many places rounds a double, however many digits the large numbers have."""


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

    @property
    def is_zero(self) -> bool:
        return not self.digits

    @property
    def has_needless_exponent(self) -> bool:
        """As 2.5e-01 has. A format that chooses for each number gives exponents only to very small or large ones."""
        magnitude = self.digits - self.places - 1
        return self.has_exponent and not self.is_zero and abs(magnitude) <= 3


def _numerals(text: str) -> Iterator[Numeral]:
    for match in _NUMERAL.finditer(text):
        whole, point, fraction = match[1].partition(".")
        exponent = int(match[2][1:]) if match[2] else 0
        digits = len((whole + fraction).lstrip("0"))
        is_padded = len(fraction) > 1 and fraction.endswith("0")
        yield Numeral(digits, len(fraction) - exponent, bool(point), bool(match[2]), is_padded, float(match[0]))


def _half_unit(places: int) -> float:
    return 0.5 * 10.0 ** -max(-300, places)


def _places_of_second_format(decimals: Collection[Numeral]) -> int | None:
    """If one format gives every number an exponent, those without one come from another."""
    if not any(decimal.has_needless_exponent for decimal in decimals):
        return None
    places = max((decimal.places for decimal in decimals if not decimal.has_exponent), default=0)
    return places if places >= _SHORT else None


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
        decimals = {numeral._replace(value=0) for text in texts for numeral in _numerals(text) if numeral.is_decimal}
        if not decimals:
            return None
        # The exponent of a zero says nothing about the other numbers.
        telling = [each for each in decimals if not (each.is_zero and each.has_exponent)] or decimals
        places = max(each.places for each in telling)
        digits = max(each.digits for each in telling)
        # A printer that counts places gives its longest numbers all the places, and no exponent.
        longest = [each for each in telling if each.digits == digits]
        counts_digits = any(each.has_exponent or each.places < places for each in longest)
        all_have_the_places = all(each.places == places and not each.has_exponent for each in decimals)
        is_fixed = all_have_the_places and places <= _MOST_FIXED_PLACES
        return cls(
            places,
            digits,
            keeps_digits=digits >= _SHORT and counts_digits,
            is_full=digits >= _FULL and not is_fixed,
            keeps_zeros=any(each.is_padded for each in decimals),
            fixed_places=_places_of_second_format(decimals),
        )

    @property
    def is_short(self) -> bool:
        """The numbers are more likely exact than rounded, as 0.25 and 1.125 are."""
        most_digits = _SHORT - 1 if self.keeps_digits else _SHORT
        return self.places < _SHORT and self.digits <= most_digits

    def _radii(self, numeral: Numeral) -> tuple[float, float]:
        """The half-width that is likely, and the widest that is possible."""
        by_places = _half_unit(self.places)
        if numeral.is_zero:
            # A printer that counts digits would have shown a small number with an exponent.
            is_exact = self.keeps_digits or not numeral.is_decimal
            return 0.0 if is_exact else by_places, by_places

        dropped_zeros = max(0, self.digits - numeral.digits)
        by_digits = max(by_places, _half_unit(numeral.places + dropped_zeros))
        likely = by_digits if self.keeps_digits else by_places
        if self.fixed_places is not None and not numeral.has_exponent:
            likely = max(likely, _half_unit(self.fixed_places))

        if not self.is_full and max(numeral.digits, numeral.places) >= _SHORT:
            # It may have been rounded at its own last digit. That is likely if no trailing zeros were dropped.
            own = _half_unit(numeral.places)
            return own if self.keeps_zeros else likely, max(likely, own)
        if self.digits >= _SHORT:
            # Its trailing zeros were dropped, by a printer that may count digits even if the data does not show it.
            return likely, max(likely, by_digits)
        # No number has enough digits to suggest a printer that counts them.
        return likely, likely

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
