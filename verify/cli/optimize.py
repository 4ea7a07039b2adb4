"""``causalspec optimize``."""

from typing import Annotated, Any

import typer

from .options import Certificate, Json, Order
from .solving import (
    Classes,
    Gap,
    LatexTable,
    SaveStrategies,
    TimeLimit,
    closing_gap,
    joined,
    report,
    sources_and_outputs,
)
from .source_options import reads_sources


@reads_sources
def optimize(
    source: Annotated[list[str], typer.Argument(metavar="OBJECTIVE...", help="One for each outcome, or a stack.")],
    classes: Classes = None,
    order: Order = None,
    gap: Gap = None,
    time_limit: TimeLimit = None,
    save: SaveStrategies = None,
    latex: LatexTable = None,
    certificate: Certificate = None,
    as_json: Json = False,
    **reading: Any,
) -> None:
    """Enclose the greatest Σ tr(Ω_r W_r) over each class."""
    from ..questions import optimize as question
    from ..writing.array_files import WORKSPACES

    objectives = sources_and_outputs(source, (save, WORKSPACES), (latex, ()), (certificate, ()))
    options: Any = {"classes": joined(classes), "order": order, "gap": gap, "time_limit": time_limit}
    with closing_gap() as progress:
        found = question.optimize(*objectives, progress=progress, **options, **reading)
    report(found, as_json, certificate, latex, save)
