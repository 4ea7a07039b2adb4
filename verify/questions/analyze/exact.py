"""The analysis of exact input."""

from functools import cache

from ....core import limits
from ....core.layout import Layout
from ....core.verdicts import Answer, Finding
from ....symbolic import Number, spectrum
from ....symbolic.causality import allowed_terms, validity
from ....symbolic.causality.bridges import final_memory
from ....symbolic.causality.ordering import spectral_test
from ....symbolic.causality.validity_region import Condition, valid_intervals, validity_conditions
from ...process import Process, backend_of
from ..quantities import Quantity, exact_distance, exact_eigenvalues
from .arrangements import arrangements
from .result import Analysis, depths, named, named_signals


def of_operator(process: Process, digits: int | None) -> Analysis:
    w, layout = process.operator, process.layout
    if not w.is_hermitian():
        finding = Finding(Answer.NO, "hermiticity", "No unitary makes the operator Hermitian.")
        listed = arrangements(layout, [], lambda _: (finding, None, False))
        return Analysis(process, Answer.NO, validity.violations(w), arrangements=listed)
    levels = spectrum(w)
    violations = validity.violations(w, levels)
    patterns = set() if violations else w.patterns()
    orders = [] if violations else allowed_terms.first_orders(patterns, layout.agents, limits.LISTED_ORDERS)

    @cache
    def by_last_output(b: int) -> Quantity | None:
        """The distance depends on the grouping only through the last output dimension."""
        return exact_distance(levels, Layout((layout.input_dimension, layout.output_dimension // b, 1, b)), digits)

    def judge(grouped: Layout) -> tuple[Finding, Quantity | None, bool]:
        return spectral_test(levels, grouped), by_last_output(grouped.dims[-1]), final_memory(grouped) == 1

    values, polynomials = exact_eigenvalues(levels.levels, digits)
    return Analysis(
        process,
        Answer.of(not violations),
        violations,
        named(layout, orders),
        signalling=named_signals(layout, allowed_terms.signalling(patterns)),
        spectrum=values,
        polynomials=polynomials,
        multiplicity_gcd=levels.multiplicity_gcd,
        depth=depths(layout, levels.depth),
        arrangements=arrangements(layout, orders, judge),
    )


def _spelled(condition: Condition) -> str:
    from ....symbolic.numbers.sympy_printing import to_text

    left, relation, right = condition.sides()
    return f"{to_text(left)} {relation} {to_text(right)}"


def _interval(name: str, low: Number | None, high: Number | None) -> str:
    if low is not None and low is high:
        return f"{name} = {low}"
    return " <= ".join(str(part) for part in (low, name, high) if part is not None)


def of_family(process: Process) -> Analysis:
    family, layout, names = backend_of(process).family, process.layout, process.parameters
    conditions = validity_conditions(family, layout)
    intervals = valid_intervals(conditions, names[0]) if len(names) == 1 else None
    is_a_constant_false = any(not each.polynomial.degree and not each.holds({}) for each in conditions)
    if intervals == [] or is_a_constant_false:
        valid, words = Answer.NO, f"for no real {', '.join(names)}"
    elif not conditions:
        valid, words = Answer.YES, f"for all real {', '.join(names)}"
    else:
        solved = intervals and " or ".join(_interval(names[0], *ends) for ends in intervals)
        valid, words = Answer.UNKNOWN, f"exactly when {solved or ' and '.join(map(_spelled, conditions))}"
    patterns = {p for w in family.terms.values() for p in w.patterns() if allowed_terms.is_allowed(p)}
    orders = [] if valid is Answer.NO else allowed_terms.first_orders(patterns, layout.agents, limits.LISTED_ORDERS)
    listed = [{"kind": condition.kind, "condition": _spelled(condition)} for condition in conditions]
    return Analysis(process, valid, undecided_orders=named(layout, orders), conditions=listed, valid_when=words)
