"""``causalspec analyze``."""

from typing import Any

from .options import Certificate, Digits, Json
from .output import certificate_of, check_outputs, show_and_write
from .source_options import Source, reads_source


@reads_source
def analyze(
    source: Source, digits: Digits = None, certificate: Certificate = None, as_json: Json = False, **reading: Any
) -> None:
    """Validity, orders, spectrum and orderability of an operator."""
    from ..questions import analyze as question

    check_outputs(source, (certificate, ()))
    found = question.analyze(source, digits=digits, **reading)
    show_and_write(found, as_json, (certificate, certificate_of(found)))
