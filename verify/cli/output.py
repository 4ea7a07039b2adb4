"""What commands print and write."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ...core.errors import InputError
from ...core.files import check_writable, write_atomically
from ..writing.glossary import ANSWERS, Glossary, with_terms


def check_outputs(source: Any, *outputs: tuple[Path | None, tuple[str, ...]]) -> None:
    """Each file with the suffixes that it may have. A bad name is refused before the work, and so is the input's."""
    taken = [source] if isinstance(source, str | Path) and os.path.exists(source) else []
    for path, suffixes in outputs:
        if path is not None:
            if check_writable(path, suffixes).resolve() in [Path(other).resolve() for other in taken]:
                raise InputError(f"{path} is already an input or an output of this command. Choose another name.")
            taken.append(path)


def show(result: Any, as_json: bool, glossary: Glossary = ANSWERS) -> None:
    if as_json:
        print_json(result.to_json())
    else:
        print(with_terms(str(result), glossary))


class Unwritten(InputError):
    """A file could not be written. The result is kept for the one JSON object that is printed."""

    result: dict[str, Any] | None = None


def show_and_write(
    result: Any, as_json: bool, *files: tuple[Path | None, Callable[[Path], object]], glossary: Glossary = ANSWERS
) -> None:
    """Each file that was asked for, with what writes it. One that fails costs neither the result nor the others."""
    failures = []
    if not as_json:
        print(with_terms(str(result), glossary))
    for path, write in files:
        try:
            if path is not None:
                write(path)
        except InputError as error:
            failures.append(str(error))
    if failures:
        unwritten = Unwritten(" ".join(failures))
        unwritten.result = result.to_json() if as_json else None
        raise unwritten
    if as_json:
        print_json(result.to_json())


def certificate_of(result: Any) -> Callable[[Path], None]:
    return lambda path: write_atomically(path, result.certificate())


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
