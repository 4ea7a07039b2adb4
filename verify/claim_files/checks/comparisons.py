"""Checks that compare operators."""

from .... import symbolic
from ....numeric.accuracy import comparisons
from ....proofs_checks.certificates import steps
from ....proofs_checks.claim import Counterexample, Inconclusive, require
from ....symbolic import Operator, WeylSum
from ...process import backend_of
from ..keys import Table
from .settling import Test, all_exact, named, settle_figure
from .spectra import require_hermitian


def _require_equal(first: Operator, second: Operator, witness: str) -> None:
    if difference := first - second:
        term, value = next(iter(difference.to_sum().spelled().items()))
        raise Counterexample(f"{witness} The difference holds {term} with coefficient {value}.")


def equals(table: Table) -> Test:
    w, other = table.on_the_same_wires("operator", "other")

    def run() -> str | None:
        if all_exact(table):
            return _require_equal(w.operator, other.operator, "They differ.")
        figure = comparisons.difference(backend_of(w).measured, backend_of(other).measured)
        return settle_figure("The norm of their difference", figure)

    def proof() -> list[steps.Step]:
        return [steps.transforms(w.operator, WeylSum.identity(w.layout), other.operator)]

    return Test(f"{named(table)} equals {named(table, 'other')}.", run, proof)


def equivalent(table: Table) -> Test:
    w, other = table.operator(), table.operator("other")

    def run() -> str | None:
        try:
            require_hermitian(w, named(table))
            require_hermitian(other, named(table, "other"))
        except Counterexample as witness:
            raise Inconclusive(f"{witness} Spectra decide this for Hermitian operators only.") from None
        if not all_exact(table):
            figure = comparisons.spectral_difference(backend_of(w).measured, backend_of(other).measured)
            return settle_figure("The largest difference of eigenvalues", figure)
        first, second = symbolic.spectrum(w.operator), symbolic.spectrum(other.operator)
        require(first == second, f"The spectra are {str(first)[:200]} and {str(second)[:200]}.")
        return None

    statement = f"{named(table)} is unitarily equivalent to {named(table, 'other')}."
    return Test(statement, run, lambda: [steps.equivalent(w.operator, other.operator)], "the spectral theorem")


def transforms(table: Table) -> Test:
    w, u, image = table.on_the_same_wires("operator", "unitary", "image")

    def run() -> str | None:
        if u.exact:
            _require_equal(u.operator @ u.operator.dagger(), WeylSum.identity(u.layout), "U U† is not the identity.")
        else:
            settle_figure("The distance of U's singular values from 1", comparisons.unitarity(backend_of(u).measured))
        if all_exact(table):
            return _require_equal(w.operator.conjugated_by(u.operator), image.operator, "U W U† is not the image.")
        figure = comparisons.transformation(backend_of(w).measured, backend_of(u).measured, backend_of(image).measured)
        return settle_figure("The distance of U W U† from the image", figure)

    statement = f"The unitary {named(table, 'unitary')} takes {named(table)} to {named(table, 'image')}."
    return Test(statement, run, lambda: [steps.transforms(w.operator, u.operator, image.operator)])
