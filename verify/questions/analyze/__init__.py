"""``analyze``: validity, orders, spectrum and orderability."""

from dataclasses import replace
from typing import Any, Unpack

from ....core import limits
from ....core.options import whole
from ....core.verdicts import Answer
from ...backends import Floating
from ...process import backend_of
from ...reading.options import Reading
from ...superinstrument import Superinstrument
from ..hints import hints, load_or_advise
from . import exact, floating
from .result import Analysis
from .stacks import with_elements


def analyze(source: Any, *, digits: int | None = None, **reading: Unpack[Reading]) -> Analysis:
    """Is it a process, which orders does it have, and can a change of agents order it?

    >>> found = analyze("(IIII + IZZI)/4")
    >>> bool(found.valid), found.orders, found.multiplicity_gcd
    (True, [['A', 'B']], 8)
    """
    if digits is not None:
        limits.DIGITS.check(whole("The number of digits", digits, 5))
    process = load_or_advise(source, reading)
    if process.parameters:
        return exact.of_family(process)
    if isinstance(backend := backend_of(process), Floating):
        found = floating.of_array(process, backend, digits)
    else:
        found = exact.of_operator(process, digits)
    if found.valid is not Answer.YES:
        found = replace(found, hints=hints(process, source, reading))
    return with_elements(found, process) if isinstance(process, Superinstrument) else found
