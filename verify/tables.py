"""Aligned plain text."""

from collections.abc import Sequence


def plain_table(rows: Sequence[Sequence[str]], indent: int = 0) -> str:
    widths = [max(len(row[k]) for row in rows) for k in range(len(rows[0]))]
    lines = ("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) for row in rows)
    return "\n".join(" " * indent + line.rstrip() for line in lines)
