"""What a text asserts of an equation by its name and its words: an order, a range of validity, that it is a channel."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from .....core.errors import InputError
from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.names.scope import Definition
from ....reading.manuscripts.manuscript import Manuscript
from ..findings import Entry
from ..statement import Checked
from .channels import stated_channel
from .orders import stated_orders
from .ranges import stated_ranges
from .subject import Subject

_CHECKS = {
    # By the status of the equation. An invalid process has its finding already, and gets no second one.
    "process": (stated_orders, stated_channel),
    "family": (stated_orders, stated_ranges, stated_channel),
    "operator": (stated_channel,),
    "skipped": (stated_channel,),
}


def _equations(manuscript: Manuscript) -> Iterator[Definition]:
    for number in range(len(manuscript.formulas)):
        if not manuscript.declarations.is_ignored(number):
            with suppress(InputError):
                yield from manuscript.equations(number)


def assertions(
    manuscript: Manuscript, entries: Sequence[Entry], readings: Mapping[Definition, WrittenOperator]
) -> list[Checked]:
    statuses = {(entry.file, entry.line, entry.name): entry.status for entry in entries}
    found: list[Checked] = []
    for equation in _equations(manuscript):
        subject = Subject(manuscript, equation, readings.get(equation))
        status = statuses.get((subject.file, subject.line, equation.statement.title or None), "")
        for check in _CHECKS.get(status, ()):
            with suppress(InputError):  # The equation's own entry says why it cannot be read.
                found += check(subject)
    return found
