"""Formulas as nested pieces, broken into lines between the largest pieces that fit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from .widths import width

TENSOR, TIMES = r"\otimes ", r"\times "
_INDENT = 1.0


@dataclass(frozen=True)
class Run:
    """Pieces that stay on one line if they can."""

    pieces: tuple["Piece", ...]
    joint: str = ""
    """The sign that a line begins with, if the break falls where factors stand side by side."""
    gap: str = " "
    """What parts the pieces in the LaTeX source. It does not show on the page."""


Piece: TypeAlias = str | Run


def run(pieces: Iterable[Piece], joint: str = "") -> Piece:
    listed = tuple(pieces)
    return listed[0] if len(listed) == 1 else Run(listed, joint)


def flat(piece: Piece) -> str:
    return piece if isinstance(piece, str) else piece.gap.join(map(flat, piece.pieces))


def wrapped(before: str, piece: Piece, after: str = "") -> Piece:
    if isinstance(piece, str):
        return before + piece + after
    first, *middle, last = piece.pieces
    return replace(piece, pieces=(wrapped(before, first), *middle, wrapped("", last, after)))


def bracketed(piece: Piece, opening: str = "(", closing: str = ")") -> Piece:
    size = r"\Big" if r"\frac" in flat(piece) else r"\big"
    return wrapped(f"{size}l{opening}", piece, f"{size}r{closing}")


def joined(sign: str, pieces: Sequence[Piece]) -> Piece:
    """With a sign such as ⊗ between them."""
    return run(wrapped(sign, piece) if k else piece for k, piece in enumerate(pieces))


def listed(pieces: Sequence[Piece]) -> Piece:
    return run([*(wrapped("", piece, ",") for piece in pieces[:-1]), *pieces[-1:]])


def signed_sum(terms: Iterable[tuple[int, Piece]]) -> Piece:
    return run(wrapped("- " if sign < 0 else "+ " * bool(k), term) for k, (sign, term) in enumerate(terms))


def break_lines(piece: Piece, room: float, first_indent: float = 0.0) -> list[str]:
    """Every line but the first is to be indented. Only a piece that cannot be broken is wider than the room."""
    if isinstance(piece, str) or first_indent + width(flat(piece)) <= room:
        return [flat(piece)]
    first, *rest = piece.pieces
    lines = break_lines(first, room, first_indent)
    used = width(lines[-1]) + (_INDENT if len(lines) > 1 else first_indent)
    for member in rest:
        text = flat(member)
        if used + width(text) <= room:
            lines[-1] += piece.gap + text
            used += width(text)
            continue
        afresh = break_lines(wrapped(piece.joint, member), room, _INDENT)
        # A member that must be broken anyway starts on the current line, unless that costs a line more.
        running_on = break_lines(member, room, used) if len(afresh) > 1 else []
        if running_on and len(running_on) <= len(afresh) and used + width(running_on[0]) <= room:
            lines[-1:] = [lines[-1] + piece.gap + running_on[0], *running_on[1:]]
        else:
            lines += afresh
        used = _INDENT + width(lines[-1])
    return lines
