"""``causalspec game``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from .options import Certificate, Json, Seed
from .output import certificate_of, check_outputs, progress_bar, show_and_write
from .source_options import SOURCE_HELP, reads_source


@reads_source
def game(
    name: Annotated[str, typer.Argument(metavar="NAME", help="gyni, lazy-gyni, ocb, lugano, a table, or a formula.")],
    source: Annotated[str | None, typer.Argument(metavar="[SOURCE]", help=SOURCE_HELP)] = None,
    strategy: Annotated[Path | None, typer.Option(metavar="FILE", help="Play these instruments.")] = None,
    see_saw: Annotated[bool, typer.Option("--see-saw", help="Search for instruments.")] = False,
    optimize_process: Annotated[bool, typer.Option("--optimize-process", help="Search for the process too.")] = False,
    restarts: Annotated[int, typer.Option(metavar="N", help="Random starts of the see-saw.")] = 8,
    save: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the strategy as JSON.")] = None,
    certificate: Certificate = None,
    seed: Seed = 0,
    as_json: Json = False,
    **reading: Any,
) -> None:
    """The causal bound of a game, and what a process scores."""
    from ..questions import game as question

    for given in (source, name, strategy):
        check_outputs(given, (save, ()), (certificate, ()))
    options: Any = {
        "strategy": strategy,
        "see_saw": see_saw,
        "optimize_process": optimize_process,
        "restarts": restarts,
    }
    with progress_bar("See-saw") as progress:
        found = question.game(name, source, seed=seed, progress=progress, **options, **reading)
    show_and_write(found, as_json, (save, found.save), (certificate, certificate_of(found)))
