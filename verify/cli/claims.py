"""``causalspec verify``."""

from typing import Annotated

import typer

from .shared import Json, Seed, print_json, progress_bar


def verify(
    selection: Annotated[
        list[str] | None, typer.Argument(metavar="[ID ...]", help="Claim ids or prefixes. Default: the whole paper.")
    ] = None,
    list_only: Annotated[bool, typer.Option("--list", help="List the claims without checking them.")] = False,
    layer: Annotated[str | None, typer.Option(metavar="exact|numeric", help="Run one layer only.")] = None,
    detail: Annotated[bool, typer.Option("--detail", help="Show all evidence. Implied for a single claim.")] = False,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Check the paper's claims, exactly and numerically."""
    from .. import verification
    from . import claim_tables

    chosen_layer = verification.parse_layer(layer)
    chosen = verification.select(selection or [], chosen_layer)
    if list_only:
        keys = ("id", "label", "statement", "expected")
        if as_json:
            print_json({"claims": [{key: getattr(claim, key) for key in keys} for claim in chosen.claims]})
        else:
            claim_tables.show_list(chosen)
        return
    with progress_bar("Checking claims") as progress:
        run = verification.run(chosen, chosen_layer, seed, progress)
    if as_json:
        print_json(run.to_json())
    elif detail or len(run.claims) == 1:
        claim_tables.show_details(run)
    else:
        claim_tables.show_table(run, chosen)
    raise typer.Exit(run.exit_code)
