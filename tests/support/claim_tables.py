"""One table of a claim file, read and run without the file."""

from functools import cache
from pathlib import Path

from causalspec.verify import load
from causalspec.verify.claim_files.claims import read_claim
from causalspec.verify.claim_files.keys import Subjects, Table


@cache
def process(text, **reading):
    return load(text, **reading)


def table_of(folder=Path(), **keys):
    """A key whose value is a process names it: the first is W, and the others go by their keys in capitals."""
    given = {key: value for key, value in keys.items() if hasattr(value, "layout")}
    names = {key: "W" if key == "operator" else key.upper() for key in given}
    return Table(keys | names, folder, Subjects({names[key]: value for key, value in given.items()}))


def claim_of(check, operator=None, **keys):
    about = {} if operator is None else {"operator": operator}
    return read_claim(table_of(id="c", check=check, **about, **keys))


def ending(*arguments, **keys):
    """The outcome and the finding, as in ``refuted: It is 1.``"""
    (evidence,) = claim_of(*arguments, **keys).run().evidence
    return f"{evidence.outcome}: {evidence.detail}"
