"""The ``causalspec`` command. Commands import their mathematics when they run, so ``--help`` is instant."""

import gc
import io
import os
import sys
from collections.abc import Callable
from functools import cache
from typing import Annotated

import typer

from ...core.errors import InputError
from ...numeric.workers import blas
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


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"causalspec {version('causalspec')}")
        raise typer.Exit


def _causalspec(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Say, with evidence, whether a statement about a process matrix is true."""


_COMMANDS = (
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
)


@cache
def _app_of(*commands: Callable[..., None]) -> typer.Typer:
    made = typer.Typer(
        cls=Commands, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
    )
    made.callback()(_causalspec)
    for command in commands:
        made.command(cls=Command)(command)
    return made


app = _app_of(*_COMMANDS)


def _app_for(arguments: list[str]) -> typer.Typer:
    """Typer builds a validator for each option of each command, so it is given only the command that is named."""
    named = [command for command in _COMMANDS if [command.__name__] == arguments[:1]]
    return _app_of(*named) if named else app


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        _app_for(arguments)(arguments, prog_name="causalspec")
    except InputError as error:
        if wants_json(arguments):
            print_json_error(str(error), error.result if isinstance(error, Unwritten) else None)
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)


def run() -> None:
    """The whole life of a process. Collecting among the libraries' objects would take a fifth of a short command."""
    gc.set_threshold(50_000)
    # Typer checks options with Pydantic, which would search every installed package for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    blas.start_process()
    try:
        main()
    finally:
        gc.freeze()
