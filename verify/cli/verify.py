"""``causalspec verify``."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from ...core.errors import InputError
from .options import Json, Seed
from .output import check_outputs, print_json, progress_bar

_MOST_HELPERS = 31
"""More would get under two claims each."""
_CLAIMS_MODULE = "causalspec.verify.questions.verify"


def _name_unused(reason: str, given: Mapping[str, object]) -> None:
    """On standard error, so that the answer stays as it is."""
    if unused := [option for option, value in given.items() if value]:
        print(f"Not used: {', '.join(unused)}. {reason}", file=sys.stderr)


def verify(
    context: typer.Context,
    selection: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID or FILE.toml ...]", help="Ids, prefixes or claim files. Default: the whole paper."),
    ] = None,
    list_only: Annotated[bool, typer.Option("--list", help="List the claims without checking them.")] = False,
    layer: Annotated[str | None, typer.Option(metavar="exact|numeric", help="Run one layer only.")] = None,
    formal: Annotated[bool, typer.Option("--formal", help="Replay the formal proofs too. Needs Coq.")] = False,
    detail: Annotated[bool, typer.Option("--detail", help="Show all evidence. Implied for a single claim.")] = False,
    certificates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write certificates and the checker.")
    ] = None,
    report: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Write a report: .tex, .md or .html.")
    ] = None,
    seed: Seed = 0,
    workers: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Local processes. [default: idle cores, up to 4]")
    ] = None,
    as_json: Json = False,
) -> None:
    """Check the paper's claims, or your own."""
    from ...numeric.workers import parallel

    # For the whole paper the helpers start before the claims load, which takes a second here and there.
    helpers = 0 if selection or list_only or formal else min(parallel.spare_cores(workers), _MOST_HELPERS)
    pool = context.with_resource(parallel.helping_pool(helpers, _CLAIMS_MODULE))

    from ..claim_files.selection import select
    from ..questions import verify as question
    from . import claim_tables

    check_outputs(None, *((path, (".tex", ".md", ".html")) for path in report or []))
    chosen_layer = question.parse_layer(layer)
    chosen = select(selection or [], chosen_layer)
    if list_only and formal:
        raise InputError("--list checks nothing, so it replays no proof. Drop --list or --formal.")
    if list_only:
        given = {"--detail": detail, "--certificates": certificates, "--report": report, "--seed": seed}
        _name_unused("--list checks nothing, and writes no file.", given | {"--workers": workers})
        keys = ("id", "label", "statement", "expected")
        if as_json:
            print_json({"claims": [{key: getattr(claim, key) for key in keys} for claim in chosen.claims]})
        else:
            claim_tables.show_list(chosen)
        return
    replay = None
    if formal:
        with progress_bar("Replaying the formal proofs") as progress:
            replay = question.replay_proofs(chosen, progress)
    with progress_bar("Checking claims") as progress:
        run = question.run(chosen, chosen_layer, seed, progress, replay, helpers + 1 if pool else workers, pool)
    if not all(map(question.is_the_papers, chosen.claims)):
        _name_unused("Claim files are checked in one process.", {"--workers": workers})
    if not report and all(piece.seed is None for result in run.claims for piece in result.evidence):
        _name_unused("None of this evidence is sampled.", {"--seed": seed})
    for path in report or []:
        from ..reports.contents import write_report

        write_report(run, path)
    exported = None if certificates is None else run.write_certificates(certificates)
    if as_json:
        print_json(run.to_json() | {"certificates": exported})
    elif detail or len(run.claims) == 1:
        claim_tables.show_details(run)
    else:
        claim_tables.show_table(run, chosen)
    if exported is not None and not as_json:
        claim_tables.show_certificates(exported, str(certificates))
    raise typer.Exit(run.exit_code)
