"""``causalspec check``."""

from pathlib import Path
from typing import Annotated

import typer

from ..writing.glossary import CLASS_ANSWERS
from .options import Json
from .output import show


def check(certificate: Annotated[Path, typer.Argument(metavar="CERTIFICATE")], as_json: Json = False) -> None:
    """Replay a certificate with the stand-alone checker."""
    from ..questions.check import check_certificate

    replay = check_certificate(certificate)
    show(replay, as_json, CLASS_ANSWERS)
    raise typer.Exit(0 if replay else 1)
