"""Aligned plain text."""

from collections.abc import Mapping, Sequence


def plain_table(rows: Sequence[Sequence[str]], indent: int = 0) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) for row in rows)
    return "\n".join(" " * indent + line.rstrip() for line in lines)


def sections(rows: Mapping[str, Sequence[str]]) -> str:
    """Each heading beside its lines. A heading with no lines is left out."""
    table = [["" if k else heading, line] for heading, lines in rows.items() for k, line in enumerate(lines)]
    return plain_table(table)
