"""Whether an operator is a process, and if not, why."""

from ...core.layout import Order, OrderLike
from ...core.verdicts import Violation
from ..linear_algebra.spectra import Spectrum, describe_level, spectrum
from ..operators import strings
from ..operators.representations import Operator, WeylSum
from .allowed_terms import first_orders, fits_order, is_allowed
from .projectors import valid_part

_TERMS_LISTED = 64
_EXPANDED_UP_TO = 256
_WHY_FORBIDDEN = (
    "it touches the output of every agent that it touches at all, so local channels can change the total probability."
)


def forbidden_part(w: Operator) -> WeylSum:
    if isinstance(w, WeylSum):
        return w.select(lambda pattern: not is_allowed(pattern))
    if all(map(is_allowed, w.patterns())):
        return WeylSum(w.layout, {})
    return (w - valid_part(w, w.layout.agents)).to_sum()


def violations(w: Operator, known: Spectrum | None = None) -> list[Violation]:
    """Every way in which the operator fails to be a process. ``known`` is its spectrum, if at hand."""
    found = []
    if not w.is_hermitian():
        name, value = next(iter((w - w.dagger()).to_sum().spelled().items()))
        found.append(Violation("hermiticity", f"W − W† is not zero: it holds {name} with coefficient {value}."))
    elif not (eigenvalues := known or spectrum(w)).is_positive():
        lowest = eigenvalues.levels[-1]
        exact, rough = describe_level(lowest), f"{float(lowest.root):.6g}"
        value = exact if exact == rough else f"{exact} ≈ {rough}"
        found.append(Violation("positivity", f"The eigenvalue {value} is negative."))
    if w.trace() != w.layout.output_dimension:
        found.append(Violation("trace", f"The trace is {w.trace()}; it must be D_O = {w.layout.output_dimension}."))
    if not isinstance(w, WeylSum) and w.layout.dimension > _EXPANDED_UP_TO:
        return found + _pattern_violations(w)
    return found + term_violations(forbidden_part(w))


def _pattern_violations(w: Operator) -> list[Violation]:
    """The wires of the forbidden terms, for a matrix that is too large to expand in strings."""
    forbidden = sorted(sorted(pattern) for pattern in w.patterns() if not is_allowed(pattern))
    names = (" ".join(map(w.layout.wire_name, pattern)) for pattern in forbidden[:_TERMS_LISTED])
    return [Violation("forbidden_term", f"A term acts on {wires}: {_WHY_FORBIDDEN}") for wires in names]


def term_violations(forbidden: WeylSum) -> list[Violation]:
    layout, found = forbidden.layout, []
    for string in sorted(forbidden.terms)[:_TERMS_LISTED]:
        name = strings.spell(string, layout.sites)
        wires = " ".join(layout.wire_name(wire) for wire in sorted(forbidden.pattern(string)))
        message = f"{name} (coefficient {forbidden.terms[string]}) acts on {wires}: {_WHY_FORBIDDEN}"
        found.append(Violation("forbidden_term", message, name))
    if (rest := len(forbidden.terms) - _TERMS_LISTED) > 0:
        found.append(Violation("forbidden_term", f"{rest} more {'terms are' if rest > 1 else 'term is'} forbidden."))
    return found


def is_valid(w: Operator) -> bool:
    """Hermitian, of trace D_O, free of forbidden terms, and positive."""
    return (
        w.is_hermitian()
        and w.trace() == w.layout.output_dimension
        and all(map(is_allowed, w.patterns()))
        and spectrum(w).is_positive()
    )


def has_ordered_support(w: Operator, order: OrderLike = None) -> bool:
    agents = w.layout.order(order)
    return all(fits_order(pattern, agents) for pattern in w.patterns())


def is_ordered(w: Operator, order: OrderLike = None) -> bool:
    """A valid process that is compatible with this total order."""
    return has_ordered_support(w, order) and is_valid(w)


def support_orders(w: Operator, most: int) -> list[Order]:
    """The total orders that all terms fit, up to so many. Says nothing of positivity or trace."""
    return first_orders(w.patterns(), w.layout.agents, most)
