"""``analyze``, ``order``, ``fit`` and ``latex``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ...core.errors import InputError
from ...core.files import write_atomically
from .shared import (
    Certificate,
    Digits,
    Json,
    Scheduler,
    Seed,
    Workers,
    check_outputs,
    cluster,
    integers,
    progress_bar,
    show,
)
from .sources import SOURCE_HELP, Source, reads_source

Order = Annotated[str | None, typer.Option("--order", metavar="B,A", help="The total order. [default: as written]")]
Group = Annotated[str, typer.Option(metavar="global|same-party|tied|same-time", help="The unitaries allowed.")]
Save = Annotated[Path | None, typer.Option(metavar="FILE", help="Write U: .npy or .mat.")]


@reads_source
def analyze(
    source: Source, digits: Digits = None, certificate: Certificate = None, as_json: Json = False, **reading: Any
) -> None:
    """Validity, orders, spectrum and orderability of an operator."""
    from .. import analysis

    check_outputs(source, (certificate, ()))
    found = analysis.analyze(source, digits=digits, **reading)
    if certificate is not None:
        write_atomically(certificate, found.certificate())
    show(found, as_json)


@reads_source
def order(
    source: Source,
    total_order: Order = None,
    unitary: Group = "global",
    save: Save = None,
    certificate: Certificate = None,
    seed: Seed = 0,
    as_json: Json = False,
    **reading: Any,
) -> None:
    """Find an ordered twin and its unitary, or the obstruction."""
    from .. import ordering, unitaries

    check_outputs(source, (save, unitaries.SUFFIXES), (certificate, ()))
    found = ordering.order(source, total_order, unitary=unitary, seed=seed, **reading)
    if certificate is not None:
        write_atomically(certificate, found.certificate())
    if save is not None and found.unitary is not None:
        unitaries.save_unitary(found.unitary.to_numpy(), save)
    elif save is not None:
        typer.echo(f"There is no unitary, so {save} was not written.", err=True)
    show(found, as_json)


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
    from .. import fitting, unitaries

    check_outputs(source, (save, unitaries.SUFFIXES), (plot, (".pdf", ".png", ".svg")))
    with cluster(scheduler) as executor, progress_bar("Fitting") as progress:
        found = fitting.fit(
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
    if save is not None:
        found.save(save)
    if plot is not None:
        found.plot(plot)
    show(found, as_json)


@reads_source
def latex(
    source: Annotated[str | None, typer.Argument(metavar="SOURCE", help=SOURCE_HELP)] = None,
    shown: Annotated[
        str, typer.Option("--show", metavar="operator|spectrum|twin|unitary", help="What to print.")
    ] = "operator",
    style: Annotated[str, typer.Option(metavar="labelled|compact|matrix", help="How to write operators.")] = "labelled",
    standalone: Annotated[bool, typer.Option("--standalone", help="A whole document, for pdflatex.")] = False,
    bridge: Annotated[
        str | None, typer.Option(metavar="2,4", help="Print the bridge states of this link instead.")
    ] = None,
    total_order: Order = None,
    unitary: Group = "global",
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to a file.")] = None,
    as_json: Json = False,
    **reading: Any,
) -> None:
    """Print an operator, its spectrum, twin or unitary as exact LaTeX."""
    from .. import displays

    check_outputs(source, (output, ()))
    if output is not None and output.suffix.lower() == ".pdf":
        raise InputError("This writes LaTeX source. Name a .tex file, and run pdflatex on it.")
    link = None if bridge is None else integers("--bridge", bridge)
    if (source is None) == (link is None) or (link is not None and len(link) != 2):
        raise InputError("Give a SOURCE, or --bridge with two dimensions, as in --bridge 2,4.")
    if link is not None:
        found = displays.bridge_latex(*link, standalone=standalone)
    else:
        found = displays.latex(
            source, show=shown, style=style, standalone=standalone, order=total_order, unitary=unitary, **reading
        )
    if output is not None:
        write_atomically(output, f"{found}\n")
    if output is None or as_json:
        show(found, as_json)
