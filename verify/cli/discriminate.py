"""``causalspec discriminate``."""

from typing import Annotated, Any

import typer

from .options import Certificate, Json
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

_CHANNEL = (
    "A gate, a Choi matrix, Kraus operators, or another --form. --dims is d_in,d_out. "
    "An option may be given for each channel in turn, or for one, as in --variable 2:B."
)


@reads_sources
def discriminate(
    source: Annotated[list[str], typer.Argument(metavar="CHANNEL...", help=_CHANNEL)],
    uses: Annotated[int, typer.Option(metavar="K", help="How often the unknown channel may be used.")],
    priors: Annotated[str | None, typer.Option(metavar="1/3,2/3", help="Of the channels. [default: equal]")] = None,
    classes: Classes = None,
    gap: Gap = None,
    time_limit: TimeLimit = None,
    save: SaveStrategies = None,
    latex: LatexTable = None,
    certificate: Certificate = None,
    as_json: Json = False,
    **reading: Any,
) -> None:
    """Enclose the best chance of telling channels apart, over each class."""
    from ..questions import discriminate as question
    from ..writing.array_files import WORKSPACES

    channels = sources_and_outputs(source, (save, WORKSPACES), (latex, ()), (certificate, ()))
    options: Any = {"uses": uses, "priors": priors, "classes": joined(classes), "gap": gap, "time_limit": time_limit}
    with closing_gap() as progress:
        found = question.discriminate(*channels, progress=progress, **options, **reading)
    report(found, as_json, certificate, latex, save)
