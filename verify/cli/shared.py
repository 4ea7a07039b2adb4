"""Options and output that the commands share."""

import json
import os
import re
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from ...core.errors import InputError
from ...core.files import check_writable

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
        found += [int(match[1])] if match[1] else range(int(match[2]), int(match[3]) + 1)
    return found


def check_outputs(source: Any, *outputs: tuple[Path | None, tuple[str, ...]]) -> None:
    """Each file with the suffixes that it may have. A bad name is refused before the work, and so is the input's."""
    taken = [source] if isinstance(source, str | Path) and os.path.exists(source) else []
    for path, suffixes in outputs:
        if path is not None:
            if check_writable(path, suffixes).resolve() in [Path(other).resolve() for other in taken]:
                raise InputError(f"{path} is already an input or an output of this command. Choose another name.")
            taken.append(path)


def show(result: Any, as_json: bool) -> None:
    if as_json:
        print_json(result.to_json())
    else:
        print(result)


def print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None] | None]:
    """A callback (done, total) that draws on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def interruptible() -> Iterator[None]:
    """The solvers never return to Python to see a Ctrl-C, so it ends the process outright."""
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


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
