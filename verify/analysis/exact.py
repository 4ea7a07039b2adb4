"""The analysis of exact input."""

from collections.abc import Callable
from decimal import Context
from fractions import Fraction
from functools import cache

from ...core import limits
from ...core.layout import Layout
from ...core.verdicts import Answer, Finding
from ...symbolic import Family, Number, Spectrum, distance_squared, spectrum, supports, validity
from ...symbolic.bridges import final_memory
from ...symbolic.conditions import Condition, valid_intervals, validity_conditions
from ...symbolic.numbers import to_float, to_text
from ...symbolic.ordering import spectral_test
from ...symbolic.roots import endpoints
from ...symbolic.spectra import Level, describe_level, spell_polynomial
from ..process import Process
from .result import Analysis, Eigenvalue, Quantity, arrangements, depths, finite, named, named_signals

_LONG = 2000
"""A polynomial longer than this is written once, under a name."""


def _digits(enclosure: Callable[[int], tuple[Fraction, Fraction]], digits: int | None) -> str | None:
    if digits is None:
        return None
    low, _ = enclosure(4 * digits + 64)
    return f"{Context(digits).divide(low.numerator, low.denominator):g}"


def quantity(value: Number, digits: int | None = None) -> Quantity:
    return Quantity(repr(value), finite(float(value)), _digits(value.enclosure, digits))


def eigenvalues(levels: list[Level], digits: int | None = None) -> tuple[list[Eigenvalue], dict[str, str]]:
    names: dict[str, str] = {}
    found = []
    for level in levels:
        root, polynomial = level.root, spell_polynomial(level.root.coefficients)
        if len(polynomial) > _LONG and root.degree > 2:
            value = f"root({names.setdefault(polynomial, f'p{len(names) + 1}')}, {root.index})"
        else:
            value = describe_level(level)
        precise = _digits(lambda bits, root=root: endpoints(root.ball(bits)), digits)
        found.append(Eigenvalue(value, finite(float(root)), precise, multiplicity=level.multiplicity))
    return found, {name: polynomial for polynomial, name in names.items()}


def distance(levels: Spectrum, layout: Layout, digits: int | None = None) -> Quantity | None:
    """For the order as written. Where no closed form is short, the value is in the eigenvalues λ1 > λ2 > …."""
    if levels.trace != layout.output_dimension or not levels.is_positive():
        return None
    found = distance_squared(levels, layout, bits=64 + 4 * (digits or 0))
    if found.value is not None:
        return quantity(found.value, digits)
    return Quantity(found.formula, to_float(found.lower), _digits(lambda _: (found.lower, found.upper), digits))


def of_operator(process: Process, digits: int | None) -> Analysis:
    w, layout = process.operator, process.layout
    if not w.is_hermitian():
        finding = Finding(Answer.NO, "hermiticity", "No unitary makes the operator Hermitian.")
        listed = arrangements(layout, [], lambda _: (finding, None, False))
        return Analysis(process, Answer.NO, validity.violations(w), arrangements=listed)
    levels = spectrum(w)
    violations = validity.violations(w, levels)
    patterns = set() if violations else w.patterns()
    orders = [] if violations else supports.first_orders(patterns, layout.agents, limits.LISTED_ORDERS)
    by_last_output = cache(
        lambda b: distance(levels, Layout((layout.input_dimension, layout.output_dimension // b, 1, b)), digits)
    )

    def judge(grouped: Layout) -> tuple[Finding, Quantity | None, bool]:
        return spectral_test(levels, grouped), by_last_output(grouped.dims[-1]), final_memory(grouped) == 1

    values, polynomials = eigenvalues(levels.levels, digits)
    return Analysis(
        process,
        Answer.of(not violations),
        violations,
        named(layout, orders),
        signalling=named_signals(layout, supports.signalling(patterns)),
        spectrum=values,
        polynomials=polynomials,
        multiplicity_gcd=levels.multiplicity_gcd,
        depth=depths(layout, levels.depth),
        arrangements=arrangements(layout, orders, judge),
    )


def _spelled(condition: Condition) -> str:
    left, relation, right = condition.sides()
    return f"{to_text(left)} {relation} {to_text(right)}"


def _interval(name: str, low: Number | None, high: Number | None) -> str:
    if low is not None and low is high:
        return f"{name} = {low}"
    return " <= ".join(str(part) for part in (low, name, high) if part is not None)


def of_family(process: Process) -> Analysis:
    family, layout, names = process._content, process.layout, process.parameters
    assert isinstance(family, Family)
    conditions = validity_conditions(family, layout)
    intervals = valid_intervals(conditions, names[0]) if len(names) == 1 else None
    if intervals == [] or any(not c.polynomial.degree and not c.holds({}) for c in conditions):
        valid, words = Answer.NO, f"for no real {', '.join(names)}"
    elif not conditions:
        valid, words = Answer.YES, f"for all real {', '.join(names)}"
    else:
        solved = intervals and " or ".join(_interval(names[0], *ends) for ends in intervals)
        valid, words = Answer.UNKNOWN, f"exactly when {solved or ' and '.join(map(_spelled, conditions))}"
    patterns = {p for w in family.terms.values() for p in w.patterns() if supports.is_allowed(p)}
    orders = [] if valid is Answer.NO else supports.first_orders(patterns, layout.agents, limits.LISTED_ORDERS)
    listed = [{"kind": condition.kind, "condition": _spelled(condition)} for condition in conditions]
    return Analysis(process, valid, undecided_orders=named(layout, orders), conditions=listed, valid_when=words)
