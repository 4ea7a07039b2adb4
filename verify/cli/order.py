"""``causalspec order``."""

from pathlib import Path
from typing import Any

import typer

from .options import Certificate, Group, Json, Order, Save, Seed
from .output import certificate_of, check_outputs, show_and_write
from .source_options import Source, reads_source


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
    from ..questions import order as question
    from ..writing import array_files

    check_outputs(source, (save, array_files.SUFFIXES), (certificate, ()))
    found = question.order(source, total_order, unitary=unitary, seed=seed, **reading)

    def write_unitary(path: Path) -> None:
        if found.unitary is None:
            typer.echo(f"There is no unitary, so {path} was not written.", err=True)
        else:
            array_files.save_unitary(found.unitary.to_numpy(), found.process.layout, path)

    show_and_write(found, as_json, (certificate, certificate_of(found)), (save, write_unitary))
