"""``scan``: a verdict on the operators that a manuscript writes down, and on what it says of them."""

from pathlib import Path

from ....numeric.workers.parallel import Progress
from ...reading.decoding import decode, located, read_bytes, tidy
from ...reading.manuscripts.manuscript import Manuscript
from ...reading.manuscripts.plain_notes import is_a_sentence
from ...reading.options import Options
from .assertions import assertions
from .operators import Operators
from .relations import relations
from .result import Scan


def scan_manuscript(path: Path, options: Options, progress: Progress = None) -> Scan:
    """One manuscript, with the files that it includes."""
    data = read_bytes(path)
    with located(path):
        manuscript = Manuscript(tidy(decode(data, options.encoding)), options, path)
        if any(not each.is_marked and is_a_sentence(each.text) for each in manuscript.formulas[:1]):
            return Scan(path, [], manuscript.notes, options)  # A note in which no formula was found.
        operators = Operators(manuscript)
        entries = operators.entries(progress)
        statements = [*relations(manuscript, operators), *assertions(manuscript, entries, operators.readings)]
    return Scan(
        path, entries, [*manuscript.notes, *operators.notes()], options, statements, _values=frozenset(operators.values)
    )
