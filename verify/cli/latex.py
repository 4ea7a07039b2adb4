"""``causalspec latex``."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from ...core.errors import InputError
from ...core.files import write_atomically
from ...core.options import without_effect
from .options import Group, Json, Order, integers
from .output import check_outputs, show
from .source_options import SOURCE_HELP, reads_source

_STYLE_HELP = "auto (the shortest), labelled, compact, matrix, product, ket, rule or mixture."


@reads_source
def latex(
    source: Annotated[str | None, typer.Argument(metavar="SOURCE", help=SOURCE_HELP)] = None,
    shown: Annotated[
        str, typer.Option("--show", metavar="WHAT", help="operator, spectrum, twin, unitary, or all four: example.")
    ] = "operator",
    style: Annotated[str, typer.Option(help=_STYLE_HELP)] = "auto",
    columns: Annotated[int, typer.Option(metavar="1|2", help="The lines fit one column of such a page.")] = 2,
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
    """Print an operator, its spectrum, twin or unitary, or a worked example, as exact LaTeX."""
    from ..questions import latex as question

    check_outputs(source, (output, ()))
    if output is not None and output.suffix.lower() == ".pdf":
        raise InputError("This writes LaTeX source. Name a .tex file, and run pdflatex on it.")
    link = None if bridge is None else integers("--bridge", bridge)
    if (source is None) == (link is None) or (link is not None and len(link) != 2):
        raise InputError("Give a SOURCE, or --bridge with two dimensions, as in --bridge 2,4.")
    if link is not None:
        changed = {"show": shown != "operator", "style": style != "auto", "columns": columns != 2}
        given = changed | {"order": total_order, "unitary": unitary != "global"} | reading
        found = question.bridge_latex(*link, standalone=standalone)
        found = replace(found, notes=without_effect("on the bridge states", **given))
    else:
        page = {"standalone": standalone, "columns": columns}
        found = question.latex(source, show=shown, style=style, order=total_order, unitary=unitary, **page, **reading)
    if output is not None:
        write_atomically(output, f"{found}\n")
    if output is None or as_json:
        show(found, as_json, glossary={})
    for remark in () if as_json else (*found.notes, *found.hints):
        typer.echo(remark, err=True)
