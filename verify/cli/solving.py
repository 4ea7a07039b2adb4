"""What the commands that solve semidefinite programs share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from ...core import limits
from ...core.budget import Watcher
from ...core.cones import CLASSES
from ...core.errors import InputError
from ...core.files import write_atomically
from ..writing.glossary import CLASS_ANSWERS
from .output import Unwritten, certificate_of, check_outputs, print_json, show_and_write

Classes = Annotated[
    list[str] | None, typer.Option("--class", metavar="C,…", help=f"Of {', '.join(CLASSES)}. [default: all]")
]
TimeLimit = Annotated[
    float | None,
    typer.Option(metavar="SECONDS", help="Give the bounds so far after this. [default: 240 a solve]"),
]
Gap = Annotated[float | None, typer.Option(metavar="G", help="Stop once each optimum is enclosed within this.")]
LatexTable = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the results as a LaTeX table.")]
SaveStrategies = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the strategies: .npz or .mat.")]


def joined(classes: list[str] | None) -> str | None:
    return ",".join(classes) if classes else None


def sources_and_outputs(sources: list[str], *outputs: tuple[Path | None, tuple[str, ...]]) -> list[str | bytes]:
    """The sources, with standard input read for -, once no output would overwrite one."""
    for source in sources:
        check_outputs(source, *outputs)
    if sources.count("-") > 1:
        raise InputError("Standard input can be only one of the sources.")
    return [sys.stdin.buffer.read(limits.TEXT_BYTES.most + 1) if source == "-" else source for source in sources]


@contextmanager
def closing_gap() -> Iterator[Watcher | None]:
    """A callback that shows the bounds so far on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as line:
        task = line.add_task("Reading", total=None)

        def update(what: str, lower: float, upper: float) -> None:
            line.update(task, description=f"{what}: {lower:.8g} to {upper:.8g}, gap {max(0, upper - lower):.1e}")

        yield update


def report(found: Any, as_json: bool, certificate: Path | None, latex: Path | None, save: Path | None = None) -> None:
    def write_table(path: Path) -> None:
        write_atomically(path, f"{found.latex(standalone=True)}\n")

    files = (save, lambda path: found.save(path)), (latex, write_table), (certificate, certificate_of(found))
    try:
        show_and_write(found, as_json, *files, glossary=CLASS_ANSWERS)
    except Unwritten as error:
        if found.stopped != "interrupted":
            raise
        print(f"Error: {error}", file=sys.stderr)
        if error.result is not None:
            print_json(error.result)
    if found.stopped == "interrupted":
        raise typer.Exit(130)
