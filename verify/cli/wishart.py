"""``causalspec wishart``."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...core.errors import InputError
from ...core.files import write_atomically
from ..writing.glossary import SPECTRA
from .options import Digits, Json, Scheduler, Seed, Workers, cluster, integers
from .output import check_outputs, progress_bar, show


def wishart(
    qubits: Annotated[
        str | None, typer.Option(metavar="4..12", help="Total numbers of qubits. [default: 4..10]")
    ] = None,
    agents: Annotated[str, typer.Option(metavar="2,3", help="Numbers of agents, with balanced wires.")] = "2",
    dims: Annotated[list[str] | None, typer.Option(metavar="2,2,2,2", help="Chosen dims; may be repeated.")] = None,
    samples: Annotated[int, typer.Option(metavar="N", help="Samples for each point.")] = 100,
    optimize: Annotated[bool, typer.Option("--optimize", help="Also run the spectral fit from random starts.")] = False,
    ensemble: Annotated[str, typer.Option(metavar="wishart|spiked|valid", help="The random spectra.")] = "wishart",
    sampler: Annotated[
        str, typer.Option(metavar="bidiagonal|dense", help="How Wishart spectra are drawn.")
    ] = "bidiagonal",
    columns: Annotated[int | None, typer.Option(metavar="S", help="Induced ensemble: G is D × S. [default: D]")] = None,
    spike: Annotated[float, typer.Option(metavar="P", help="The weight of the spike.")] = 0.5,
    epsilon: Annotated[float, typer.Option(metavar="E", help="The threshold in Markov's bound.")] = 0.1,
    plot: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Write the figure: .pdf, .png or .svg.")
    ] = None,
    csv: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the rows as CSV; - for standard output.")
    ] = None,
    save: Annotated[Path | None, typer.Option(metavar="FILE", help="Save samples as they come, and resume.")] = None,
    digits: Digits = None,
    seed: Seed = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
    as_json: Json = False,
) -> None:
    """Measure how close random spectra are to a total order."""
    from ..questions import wishart as question

    check_outputs(None, (save, ()), (csv, ()), *((path, (".pdf", ".png", ".svg")) for path in plot or []))
    if str(csv) == "-" and as_json:
        raise InputError("--json and --csv - both want standard output. Give --csv a file name.")
    try:
        with cluster(scheduler) as executor, progress_bar("Sampling") as progress:
            study = question.wishart(
                None if qubits is None else integers("--qubits", qubits),
                agents=integers("--agents", agents),
                dims=[integers("--dims", each) for each in dims] if dims else None,
                samples=samples,
                seed=seed,
                optimize=optimize,
                ensemble=ensemble,
                sampler=sampler,
                columns=columns,
                spike=spike,
                epsilon=epsilon,
                digits=digits,
                save=save,
                workers=workers,
                executor=executor,
                progress=progress,
            )
    except KeyboardInterrupt:
        advice = f"Run the same command to resume from {save}." if save else "With --save FILE a sweep can resume."
        print(f"Interrupted. {advice}", file=sys.stderr)
        raise typer.Exit(130) from None
    if str(csv) == "-":
        print(study.to_csv(), end="")
    else:
        if csv is not None:
            write_atomically(csv, study.to_csv())
        show(study, as_json, SPECTRA)
    for path in plot or []:
        study.plot(path)
