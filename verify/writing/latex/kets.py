"""Kets and dyads whose digits are rules, and sums over their variables."""

from collections.abc import Sequence

from .labels import on
from .lines import TENSOR, Piece, flat, joined, listed, run, wrapped
from .widths import width
from .wires import Wire, sizes

_WIDEST_DYAD = 17.0
"""In em. A wider one is split into a factor for each wire."""


def _digits(digits: Sequence[Piece]) -> Piece:
    return ",".join(map(flat, digits)) if all(isinstance(digit, str) for digit in digits) else listed(digits)


def ket(digits: Sequence[Piece], labels: Sequence[str]) -> Piece:
    return wrapped("|", _digits(digits), r"\rangle" + on(labels))


def _dyad(images: Sequence[Piece], origins: Sequence[Piece], labels: Sequence[str]) -> Piece:
    left = wrapped("|", _digits(images), r"\rangle")
    right = wrapped(r"\langle ", _digits(origins), "|" + on(labels))
    if width(flat(left) + flat(right)) <= _WIDEST_DYAD:
        return flat(left) + flat(right)
    return run([left, right])


def dyads(images: Sequence[Piece], origins: Sequence[Piece], labels: Sequence[str]) -> Piece:
    """|images⟩⟨origins| on these wires."""
    whole = _dyad(images, origins, labels)
    if isinstance(whole, str):
        return whole
    return joined(TENSOR, [_dyad([x], [y], [label]) for x, y, label in zip(images, origins, labels, strict=True)])


def summed_over(wires: Sequence[Wire], piece: Piece) -> Piece:
    """With one Σ for the variables of each size."""
    signs = ""
    for size in dict.fromkeys(sizes(wires)):
        variables = ",".join(wire.variable for wire in wires if wire.size == size)
        signs += rf"\sum_{{{variables}=0}}^{{{size - 1}}} "
    return wrapped(signs, piece)
