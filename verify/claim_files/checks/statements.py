"""The check that a manuscript still makes a statement, and that it is still true."""

from difflib import get_close_matches

from ....core.errors import InputError
from ....proofs_checks.claim import Counterexample, Inconclusive
from ...questions.scan.pins import wording
from ...questions.scan.result import Scan
from ...questions.scan.statement import Checked
from ..keys import Table
from .settling import Test, named


def _described(scan: Scan, each: Checked) -> str:
    found = f"Found: {each.found}." if each.found else ""
    head = f"{scan.path_of(each)}:{each.line}: {each.verdict}: {' '.join(each.text.split())}."
    return " ".join(filter(None, [head, found, each.reason]))


def _missing(scan: Scan, text: str) -> str:
    others = {wording(each.text): each for each in scan.statements}
    nearest = [_described(scan, others[key]) for key in get_close_matches(wording(text), others, n=1)]
    return " The nearest is ".join([f"{scan.file} does not state this.", *nearest])


def _settle(scan: Scan, text: str, times: int) -> str:
    """The same words may stand elsewhere as a supposition. That counts only if a true one is lacking."""
    stated = [each for each in scan.statements if wording(each.text) == wording(text)]
    true, false, doubtful, unchecked = (
        [each for each in stated if each.verdict == verdict] for verdict in ("true", "false", "doubtful", "unchecked")
    )
    if false:
        raise Counterexample(_described(scan, false[0]))
    if len(true) >= times:
        return f"It is true at {', '.join(f'{scan.path_of(each)}:{each.line}' for each in true)}."
    if doubtful:
        raise Counterexample(_described(scan, doubtful[0]))
    if unchecked:
        raise Inconclusive(_described(scan, unchecked[0]))
    raise Counterexample(f"{scan.file} has {len(true)} of the {times} places." if true else _missing(scan, text))


def statement(table: Table) -> Test:
    manuscript, text, times = table.manuscript(), table.take("text", str), table.take("times", int, 1)
    if times < 1:
        raise InputError("times is the number of places that make the statement, so it is at least 1.")
    places = f" in {times} places" if times > 1 else ""
    return Test(
        f"The manuscript {named(table, 'manuscript')} states {text}{places}, and it is true.",
        lambda: _settle(manuscript.scan, text, times),
        relies_on="that its formulas mean what scan reads, with ≈ to the digits written",
    )
