"""Options that the commands share."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from ...core.errors import InputError

Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Seed = Annotated[int, typer.Option(min=0, metavar="N", help="Seed of all random draws.")]
Certificate = Annotated[Path | None, typer.Option(metavar="FILE", help="Write a certificate, for `check`.")]
Digits = Annotated[int | None, typer.Option(metavar="N", help="Compute spectra with this many digits (mpmath).")]
Workers = Annotated[int | None, typer.Option(min=1, metavar="N", help="Local processes. [default: all cores]")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")]


def integers(option: str, text: str) -> list[int]:
    """``2,3`` or ``4..12``."""
    found = []
    for part in re.split(r"[,\s]+", text.strip("()[] ")):
        if not (match := re.fullmatch(r"([0-9]{1,60})|([0-9]{1,3})\.\.([0-9]{1,3})", part)):
            raise InputError(f"{option} takes whole numbers, as in 2,3 or 4..12; got {text[:80]!r}.")
        if match[2] and int(match[2]) > int(match[3]):
            raise InputError(f"{option} takes a range from its lower end, as in {match[3]}..{match[2]}; got {part!r}.")
        found += [int(match[1])] if match[1] else range(int(match[2]), int(match[3]) + 1)
    return found


@contextmanager
def cluster(address: str | None) -> Iterator[Any]:
    """An executor for a Dask cluster, or ``None`` without an address."""
    if address is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask. From the clone, run: pip install ".[dask]"') from None
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        yield client.get_executor(pure=False)


Order = Annotated[str | None, typer.Option("--order", metavar="B,A", help="The total order. [default: as written]")]
Group = Annotated[str, typer.Option(metavar="global|same-party|tied|same-time", help="The unitaries allowed.")]
Save = Annotated[Path | None, typer.Option(metavar="FILE", help="Write U: .npy, or with its dims .npz or .mat.")]
