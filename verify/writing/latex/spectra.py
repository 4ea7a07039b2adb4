"""Spectra in LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....symbolic.linear_algebra.spectra import Level, in_radicals
from .displays import Display, equation
from .lines import Piece, bracketed, flat, listed, run, signed_sum, wrapped
from .numbers import number_piece
from .text import scientific
from .widths import width

_WIDEST_ROOT = 11.0
"""In em. A longer polynomial gets a name, and rows of its own."""
_LONGEST_COEFFICIENT = 100
"""In bits: about what a column holds."""
_MOST_LISTED = 8


@dataclass(frozen=True)
class SpelledSpectrum:
    levels: list[tuple[Piece, int]]
    """Each eigenvalue with its multiplicity."""
    relation: str
    polynomials: Display

    def rows(self) -> Display:
        display = Display([])
        for k, (value, count) in enumerate(self.levels, 1):
            display += equation(rf"\lambda_{{{k}}}", run([value, rf"\quad (\times {count})"]), self.relation)
        return display + self.polynomials

    def as_set(self, name: str) -> Display:
        if len(self.levels) > _MOST_LISTED:
            return self.rows()
        counted = [wrapped("", value, rf"\ (\times {count})") for value, count in self.levels]
        members = listed([*counted[:1], *(wrapped(r"\ ", member) for member in counted[1:])])
        whole = equation(rf"\operatorname{{spec}} {name}", bracketed(members, r"\{", r"\}"), self.relation)
        return whole + self.polynomials


def _decimal(value: float) -> str:
    return scientific(f"{value:.6g}")


def _polynomial(coefficients: Sequence[int]) -> Piece:
    terms = []
    for power, coefficient in reversed(list(enumerate(coefficients))):
        variable = {0: "", 1: "x"}.get(power, f"x^{{{power}}}")
        if abs(coefficient) == 1 and variable:
            terms.append((coefficient, variable))
        elif coefficient:
            terms.append((coefficient, f"{abs(coefficient)}{variable}"))
    return signed_sum(terms)


def exact_spectrum(levels: Sequence[Level]) -> SpelledSpectrum:
    names: dict[tuple[int, ...], str] = {}
    spelled = []
    for level in levels:
        root = level.root
        if in_radicals(level) is None:
            is_short = root.bits <= _LONGEST_COEFFICIENT and width(flat(_polynomial(root.coefficients))) <= _WIDEST_ROOT
            if is_short:
                polynomial = flat(_polynomial(root.coefficients))
            else:
                polynomial = names.setdefault(root.coefficients, f"p_{{{len(names) + 1}}}")
            value = rf"\operatorname{{root}}({polynomial}, {root.index})"
        else:
            value = number_piece(level.value)
        if root.degree > 2:
            value = run([value, rf"\approx {_decimal(float(root))}"])
        spelled.append((value, level.multiplicity))
    polynomials = Display([])
    for coefficients, name in names.items():
        if max(map(abs, coefficients)).bit_length() <= _LONGEST_COEFFICIENT:
            polynomials += equation(name, _polynomial(coefficients))
        else:
            polynomials = polynomials.noted(f"{name}, of degree {len(coefficients) - 1}, is in `analyze --json`.")
    return SpelledSpectrum(spelled, "=", polynomials)


def decimal_spectrum(values: Sequence[float], multiplicities: Sequence[int]) -> SpelledSpectrum:
    spelled: list[tuple[Piece, int]] = [(_decimal(v or 0), n) for v, n in zip(values, multiplicities, strict=True)]
    return SpelledSpectrum(spelled, r"\approx", Display([]))
