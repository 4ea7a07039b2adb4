"""Rows for tables of formulas: a text beside the NumPy array that it means, or beside the reason why it is refused."""

import re
from fractions import Fraction
from functools import reduce

import numpy as np
import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.equation import read_equation
from causalspec.verify.reading.expressions.scalars import read_number
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

PAULIS = {"I": np.eye(2), "X": np.array([[0, 1], [1, 0]]), "Y": np.array([[0, -1j], [1j, 0]]), "Z": np.diag([1, -1])}
ROUTINE = ("Taken:", "Read |w⟩", "Not named", "Assumed to", "Dimensions, from", "Marked neither", "The trace is right")
"""Notes that nearly every short example has. A row need not list them."""


def kron(*factors):
    return reduce(np.kron, [paulis(each) if isinstance(each, str) else each for each in factors])


def paulis(text):
    """As in "II - 1/2 XZ + 3i YY"."""
    terms = re.findall(r"(-?)\s*([\d./]*)(i?)\s*([IXYZ]+)", text)
    return sum(
        float(Fraction(sign + (size or "1"))) * (1j if i else 1) * kron(*(PAULIS[each] for each in letters))
        for sign, size, i, letters in terms
    )


def unit(row, column, size):
    return np.outer(np.eye(size)[row], np.eye(size)[column])


def state(index, size):
    return unit(index, index, size)


def projector(*amplitudes):
    return np.outer(amplitudes, np.conj(amplitudes))


def pairs(size):
    """|𝟙⟩⟩⟨⟨𝟙|."""
    return projector(*np.eye(size).ravel())


def weyl(a, b, size):
    """XᵇZᵃ."""
    return np.roll(np.diag(np.exp(2j * np.pi * a * np.arange(size) / size)), b, axis=0)


def equations(text, **options):
    manuscript = Manuscript(text, Options.of(options))
    return manuscript, [each for number in range(len(manuscript.formulas)) for each in manuscript.equations(number)]


def read(text, **options):
    """The last equation for W, or else the last of all."""
    manuscript, found = equations(text, **options)
    named = [each for each in found if each.statement.name and each.statement.name.base == "W"]
    return read_equation((named or found)[-1], manuscript.scope, manuscript.options)


class Means:
    """The operator is an array, a Pauli sum, or a dictionary of these by monomial. ``None`` leaves it unchecked.

    Each of ``notes`` is part of some note, and no other note is given but routine ones. ``on`` are the dims.
    ``without`` is part of no note, not even a routine one.
    """

    def __init__(self, text, operator, *notes, on=None, without=None, **options):
        self.text, self.operator, self.notes, self.options = text, operator, notes, options
        self.on, self.without = on, without

    def check(self):
        found = read(self.text, **self.options)
        assert self.on in (None, found.layout.dims), found.layout
        if self.operator is not None:
            self._compare({" ".join(key): w.to_dense().matrix.to_numpy() for key, w in found.family.terms.items()})
        assert all(any(part in note for note in found.notes) for part in self.notes), found.notes
        others = [note for note in found.notes if not any(part in note for part in self.notes)]
        assert all(note.startswith(ROUTINE) for note in others), others
        assert not (self.without and self.without in " ".join(found.notes)), found.notes

    def _compare(self, found):
        expected = self.operator if isinstance(self.operator, dict) else {"": self.operator}
        expected = {key: kron(w) for key, w in expected.items() if kron(w).any()}
        assert {key: w.shape for key, w in found.items()} == {key: w.shape for key, w in expected.items()}
        assert all(np.allclose(found[key], w, rtol=0, atol=1e-12) for key, w in expected.items()), found


class Equals:
    """A formula for a number."""

    def __init__(self, text, value, **options):
        self.text, self.value, self.options = text, value, {"in_cell": False} | options

    def check(self):
        found = read_number.__wrapped__(self.text, **self.options)
        assert not found.degree and abs(complex(found.terms.get((), 0)) - self.value) < 1e-12, found


class Refused:
    def __init__(self, text, reason, **options):
        self.text, self.reason, self.options = text, reason, options

    def check(self):
        with pytest.raises(InputError, match=re.escape(self.reason)):
            read(self.text, **self.options)


def examples(*rows):
    return pytest.mark.parametrize("example", rows, ids=lambda row: row.text[-80:])
