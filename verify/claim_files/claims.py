"""From one table of a claim file to a claim, with evidence that says what it rests on."""

from collections.abc import Sequence

from ...core.errors import InputError
from ...core.options import one_of
from ...core.verdicts import Evidence, Layer, Outcome, Strength
from ...proofs_checks.claim import Check, Claim
from ..backends import Floating
from ..process import Process, backend_of
from .checks import CHECKS
from .keys import Table


def _assumed_of(process: Process) -> str:
    backend = backend_of(process)
    if not isinstance(backend, Floating):
        return "that the data stands for the closed forms recognised in it" if backend.rationalized else ""
    if backend.accuracy.printed:
        return f"that each written number is right to {backend.accuracy.entry_error:.2g}"
    return f"that a deviation up to {backend.tolerance:.2g} is the data's error"


def _subject(table: Table) -> str:
    if "operator" in table.data:
        return f"the operator {table.data['operator']}"
    if "manuscript" in table.data:
        return f"the manuscript {table.data['manuscript']}"
    return f"the operators {', '.join(table.names)}" if table.used else "the game"


def _promise(scope: str, results: str, operators: Sequence[Process]) -> Evidence:
    relies_on = "; ".join(dict.fromkeys(filter(None, [results, *map(_assumed_of, operators)])))
    relies_on = relies_on or "exact arithmetic alone"
    if tolerances := [process.tolerance for process in operators if process.tolerance is not None]:
        return Evidence(Layer.NUMERIC, Strength.SAMPLED, scope, Outcome.UNDECIDED, "", relies_on, sum(tolerances))
    strength = Strength.GENERAL if any(process.parameters for process in operators) else Strength.INSTANCES
    return Evidence(Layer.EXACT, strength, scope, Outcome.UNDECIDED, "", relies_on)


def read_claim(table: Table) -> Claim:
    name, label, words = table.take("id", str), table.take("label", str, ""), table.take("statement", str, "")
    expected = one_of("outcome", table.take("expect", str, "holds"), ["holds", "refuted", "undecided"])
    test = CHECKS[one_of("check", table.take("check", str), CHECKS)](table)
    table.finish()
    rationalized = [origin for process in table.used if (origin := backend_of(process).rationalized)]
    if any(each.method == "nearby" for each in rationalized):
        raise InputError("rationalize found no closed form, so the claim would be about another operator. Drop it.")
    notes = [note.rstrip(".") for process in table.used for note in process.notes]
    promise = _promise(". ".join([_subject(table), *notes]), test.relies_on, table.used)
    checked = f"{test.statement} This is about closed forms recognised in the data." if rationalized else test.statement
    # What was checked is always shown, whatever the user's own words say.
    statement = f"{words} (Checked: {checked})" if words else checked
    recipe = test.steps if promise.strength is Strength.INSTANCES else None
    return Claim(name, label, statement, Outcome(expected), checks=[Check(promise, test.run)], steps=recipe)
