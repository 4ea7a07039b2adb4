"""``causalspec fit``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from .options import Json, Order, Save, Scheduler, Seed, Workers, cluster
from .output import check_outputs, progress_bar, show_and_write
from .source_options import Source, reads_source


@reads_source
def fit(
    source: Source,
    total_order: Order = None,
    target: Annotated[str, typer.Option(metavar="ordered|valid|2-local|ZI,IZ", help="The span to reach.")] = "ordered",
    unitary: Annotated[
        str, typer.Option(metavar="global|same-party|tied|same-time|XI,ZZ", help="A group, or its generators.")
    ] = "global",
    method: Annotated[
        str | None,
        typer.Option(metavar="spectral|flow|projected|newton", help="[default: spectral if global, else newton]"),
    ] = None,
    restarts: Annotated[int, typer.Option(metavar="N", help="Random starts, at most.")] = 8,
    iterations: Annotated[int | None, typer.Option(metavar="N", help="Budget of each start.")] = None,
    seconds: Annotated[float | None, typer.Option(metavar="S", help="Time budget of the whole search.")] = None,
    save: Save = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Plot the convergence: .pdf, .png or .svg.")] = None,
    seed: Seed = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
    as_json: Json = False,
    **reading: Any,
) -> None:
    """Search numerically for a unitary that orders an operator."""
    from ..questions import fit as question
    from ..writing import array_files

    check_outputs(source, (save, array_files.SUFFIXES), (plot, (".pdf", ".png", ".svg")))
    with cluster(scheduler) as executor, progress_bar("Fitting") as progress:
        found = question.fit(
            source,
            total_order,
            target=target,
            unitary=unitary,
            method=method,
            seed=seed,
            restarts=restarts,
            iterations=iterations,
            seconds=seconds,
            workers=workers,
            executor=executor,
            progress=progress,
            **reading,
        )
    show_and_write(found, as_json, (save, found.save), (plot, found.plot))
