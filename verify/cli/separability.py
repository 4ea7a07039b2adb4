"""``causalspec separability``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ...core.budget import Budget
from .options import Certificate, Json
from .output import check_outputs
from .solving import TimeLimit, closing_gap, report
from .source_options import Source, reads_source


@reads_source
def separability(
    source: Source,
    latex: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the witness or the blocks as LaTeX.")
    ] = None,
    certificate: Certificate = None,
    time_limit: TimeLimit = None,
    as_json: Json = False,
    **reading: Any,
) -> None:
    """Decide causal separability, with the robustness and a proof."""
    from ..questions import separability as question

    check_outputs(source, (latex, ()), (certificate, ()))
    with closing_gap() as progress:
        budget = Budget(time_limit, progress)
        found = question.within(source, reading, budget)
    report(found, as_json, certificate, latex)
