"""The ``causalspec`` command. Commands import their mathematics when they run, so ``--help`` is instant."""

import gc
import io
import sys
from typing import Annotated

import typer

from ...core.errors import InputError
from ..writing.characters import SPELL_OUT
from . import (
    analyze,
    check,
    classify,
    discriminate,
    fit,
    game,
    latex,
    optimize,
    order,
    scan,
    separability,
    verify,
    wishart,
)
from .output import Unwritten
from .parsing import Command, Commands, print_json_error, wants_json

app = typer.Typer(
    cls=Commands, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"causalspec {version('causalspec')}")
        raise typer.Exit


@app.callback()
def _causalspec(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Say, with evidence, whether a statement about a process matrix is true."""


for command in (
    scan.scan,
    verify.verify,
    analyze.analyze,
    order.order,
    fit.fit,
    wishart.wishart,
    latex.latex,
    separability.separability,
    classify.classify,
    optimize.optimize,
    discriminate.discriminate,
    game.game,
    check.check,
):
    app.command(cls=Command)(command)


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        app(arguments, prog_name="causalspec")
    except InputError as error:
        if wants_json(arguments):
            print_json_error(str(error), error.result if isinstance(error, Unwritten) else None)
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)


def run() -> None:
    """The whole life of a process. Collecting among the libraries' objects would take a fifth of a short command."""
    gc.set_threshold(50_000)
    try:
        main()
    finally:
        gc.freeze()
