"""The entries of one matrix, vector or sum of terms: as exact numbers, as doubles, and as intervals."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from .....symbolic import Family, Number
from ...expressions.values.literals import written
from ...options import Options
from . import Cell, exact_entry, float_entry
from .digits import Printer
from .symbols import SympyEntries

K = TypeVar("K")


class Table:
    """A flat list of texts, Python numbers or SymPy's. ``place(k)`` says where entry k stands, for a message."""

    def __init__(self, entries: Sequence[Any], place: Callable[[int], str]) -> None:
        self.entries, self.place = entries, place
        self._is_text = set(map(type, entries)) == {str}
        self.sympy = None if self._is_text else SympyEntries.of(entries)
        """``None`` if the entries are read from their text."""

    @cached_property
    def _distinct(self) -> tuple[list[Cell], np.ndarray]:
        """Each text once, with the first place where it stands; and for each entry, which of them it is."""
        texts = self.entries if self._is_text else list(map(written, self.entries))
        numbers = {text: number for number, text in enumerate(dict.fromkeys(texts))}
        which = np.fromiter(map(numbers.__getitem__, texts), np.int32, len(texts))
        # Texts are numbered as they appear, so each is new where the running maximum reaches its number.
        firsts = np.searchsorted(np.maximum.accumulate(which), np.arange(len(numbers), dtype=np.int32))
        return [Cell(text, self.place(k)) for text, k in zip(numbers, firsts.tolist(), strict=True)], which

    @cached_property
    def printer(self) -> Printer | None:
        """``None`` if no entry is taken as rounded."""
        if self.sympy:
            return None
        cells, _ = self._distinct
        return Printer.of(cell.text for cell in cells)

    def _polynomials(self, options: Options) -> Iterable[Family[Number]]:
        if self.sympy:
            return self.sympy.polynomials(self.place, options)
        cells, which = self._distinct
        values = list(map(exact_entry, cells))
        return map(values.__getitem__, which.tolist())

    def exact(self, key: Callable[[int], K], options: Options) -> Family[dict[K, Number]]:
        """At face value and without zeros, with entry k under ``key(k)``. The entries of a repeated key add up."""
        terms: dict[tuple[str, ...], dict[K, Number]] = {}
        for k, polynomial in enumerate(self._polynomials(options)):
            for monomial, value in polynomial.terms.items():
                coefficients, at = terms.setdefault(monomial, {}), key(k)
                coefficients[at] = coefficients[at] + value if at in coefficients else value
        return Family(terms)

    @cached_property
    def _distinct_doubles(self) -> np.ndarray:
        cells, _ = self._distinct
        values = np.array(list(map(float_entry, cells)))
        return values if np.imag(values).any() else np.real(values)

    def doubles(self) -> np.ndarray:
        _, which = self._distinct
        return self._distinct_doubles[which]

    def radii(self) -> np.ndarray:
        """Two rows: how far each entry is likely to be from the number that was printed, and how far it can be."""
        assert self.printer is not None
        cells, which = self._distinct
        moduli = np.abs(self._distinct_doubles)
        radii = [self.printer.radii(cell.text, modulus) for cell, modulus in zip(cells, moduli, strict=True)]
        return np.transpose(radii)[:, which]
