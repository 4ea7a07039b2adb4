"""``causalspec scan``."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..writing.characters import printable
from ..writing.glossary import NOTATION
from .options import Json
from .output import check_outputs, progress_bar, show_and_write
from .source_options import assignments


def scan(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH", help="Manuscripts in LaTeX or Markdown, or folders of them.")
    ],
    claims: Annotated[Path | None, typer.Option(metavar="OUT.toml", help="Write a claim file, for pytest.")] = None,
    macros: Annotated[Path | None, typer.Option(metavar="FILE", help="A file of LaTeX definitions.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="The text's encoding. [default: UTF-8]")] = None,
    values: Annotated[
        list[str] | None, typer.Option("--set", metavar="x=1/2", help="Give a parameter a value.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Check the processes and statements of a manuscript."""
    from ..questions.scan.paths import scan as question

    for given in (*paths, macros):
        check_outputs(given, (claims, (".toml",)))
    with progress_bar("Scanning") as progress:
        found = question(*paths, macros=macros, encoding=encoding, values=assignments(values), progress=progress)

    def save_claims(path: Path) -> None:
        count = found.save_claims(path)
        print(
            f"Wrote {count} claim{'s' * (count != 1)} to {printable(str(path))}. "
            "False, doubtful and unchecked statements are left out.",
            file=sys.stderr if as_json else sys.stdout,
        )

    # The rest may be the manuscript's own symbols.
    show_and_write(found, as_json, (claims, save_claims), glossary={"D_O": NOTATION["D_O"]})
    raise typer.Exit(found.exit_code)
