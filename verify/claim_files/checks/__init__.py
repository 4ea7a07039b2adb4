"""The checks that a claim file can ask for. Each reads its keys at once, and computes when it is run."""

from collections.abc import Callable
from functools import partial

from ..keys import Table
from . import causality, classes, comparisons, spectra, statements, validity
from .settling import Test

CHECKS: dict[str, Callable[[Table], Test]] = {
    "valid": validity.valid,
    "valid_when": validity.valid_when,
    "ordered": validity.ordered,
    "orders": validity.orders,
    "signals": validity.signals,
    "spectrum": spectra.spectrum,
    "multiplicity_gcd": spectra.multiplicity_gcd,
    "depth": spectra.depth,
    "orderable": spectra.orderable,
    "distance": spectra.distance,
    "equals": comparisons.equals,
    "equivalent": comparisons.equivalent,
    "transforms": comparisons.transforms,
    "separable": causality.separable,
    "random_robustness": partial(causality.robustness, noise="random"),
    "generalized_robustness": partial(causality.robustness, noise="generalized"),
    "in_class": classes.in_class,
    "class_robustness": classes.class_robustness,
    "optimum": classes.optimum,
    "discrimination": classes.discrimination,
    "causal_bound": causality.causal_bound,
    "game_value": causality.game_value,
    "statement": statements.statement,
}
