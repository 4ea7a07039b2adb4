"""Replacement maps, the projectors made from them, and the open last output."""

from itertools import permutations

import numpy as np
import sympy

from ... import numeric
from ...core.layout import wires_of
from ...numeric.accuracy.tolerance import close
from ...numeric.linear_algebra import maps
from ...numeric.random import sampling
from ...symbolic.causality import projectors
from ...symbolic.causality.projectors import AnyOperator
from ...symbolic.index_calculus.contraction import contract
from .. import printed
from ..claim import Claim, listed, require
from .supports import LAYOUTS

AGENT_COUNTS = range(1, 5)
ALL_DIMENSIONS = "any operator and any dimensions; one to four agents, in every order"

algebra = Claim(
    "replacement.projectors",
    "eq:replacement_map_app",
    "Replacement maps are commuting, self-adjoint, trace-preserving idempotents. So are the valid and the "
    "ordered projector, and ordered implies valid.",
    formula=r"{}_X M = \frac{\mathbf{1}_X}{d_X} \otimes \operatorname{tr}_X M",
)


@algebra.general("one wire of symbolic dimension d, by contracting the map's kernel δ_kl δ_ij / d")
def _() -> None:
    d = sympy.Symbol("d", positive=True)
    (weight, once), (_, swapped) = printed.replacement_kernel("kl", "ij", d), printed.replacement_kernel("ij", "kl", d)
    (_, after), (_, before) = printed.replacement_kernel("kl", "mn", d), printed.replacement_kernel("mn", "ij", d)
    loops, twice = contract(after + before, {"m": d, "n": d})
    require((weight**2 * loops, twice) == (weight, contract(once, {})[1]), "The map is not idempotent.")
    require(contract(swapped, {}) == contract(once, {}), "The map is not self-adjoint.")
    loops, traced = contract([*once, ("k", "l")], {"k": d, "l": d})
    require((weight * loops, traced) == (1, contract([("i", "j")], {})[1]), "The map changes the trace.")


@algebra.general(
    f"polynomial identities modulo x² = x: {ALL_DIMENSIONS}",
    relies_on="Maps on different tensor factors commute, and real polynomials in commuting self-adjoint maps "
    "are self-adjoint.",
)
def _() -> None:
    w = AnyOperator()
    for agents in AGENT_COUNTS:
        everything = wires_of(range(agents))
        valid = projectors.valid_part(w, agents)
        require(projectors.valid_part(valid, agents) == valid, f"For {agents} agents P_valid² ≠ P_valid.")
        require(valid.replace(everything) == w.replace(everything), "P_valid changes the trace.")
        for order in permutations(range(agents)):
            ordered = projectors.ordered_part(w, order)
            require(projectors.ordered_part(ordered, order) == ordered, f"For the order {order} P² ≠ P.")
            require(ordered.replace(everything) == w.replace(everything), "The ordered projector changes the trace.")
            require(projectors.valid_part(ordered, agents) == ordered, f"The order {order} does not imply validity.")
            require(projectors.ordered_part(valid, order) == ordered, "The two projectors do not commute.")


@algebra.sampled(f"two random matrices and a random order on each of {listed(LAYOUTS)}", samples=len(LAYOUTS))
def _(rng: np.random.Generator) -> None:
    for layout in LAYOUTS:
        a, b = (sampling.ginibre(rng, layout.dimension, layout.dimension) for _ in range(2))
        valid = numeric.ValidSpan(layout).project
        ordered = numeric.OrderedSpan(layout, rng.permutation(layout.agents).tolist()).project
        replacements = [lambda m, k=wire, dims=layout.dims: maps.replace(m, dims, [k]) for wire in layout.wires]
        for project in [valid, ordered, *replacements]:
            image = project(a)
            require(close(project(image), image), f"A map on dims {layout.dims} is not idempotent.")
            require(close(np.vdot(b, image), np.vdot(project(b), a)), "A map is not self-adjoint.")
            require(close(np.trace(image), np.trace(a)), "A map changes the trace.")
            require(all(close(other(image), project(other(a))) for other in replacements), "Two maps do not commute.")
        require(close(valid(ordered(a)), ordered(a)), f"On dims {layout.dims} ordered does not imply valid.")


last_output = Claim(
    "order.last-output",
    "eq:last_output_factorisation_main",
    "An ordered process is K ⊗ 1/b, with the identity on the last agent's output, of dimension b.",
    formula=r"X = K \otimes \frac{\mathbf{1}_{n,O}}{b}",
)


def require_open_last_output() -> None:
    for agents in AGENT_COUNTS:
        for order in permutations(range(agents)):
            ordered = projectors.ordered_part(AnyOperator(), order)
            wire = printed.open_wire(order)
            require(ordered.replace([wire]) == ordered, f"With the order {order}, a process can act on wire {wire}.")


last_output.general(f"a polynomial identity modulo x² = x: {ALL_DIMENSIONS}")(require_open_last_output)


@last_output.sampled(f"a random ordered process on each of {listed(LAYOUTS)}", samples=len(LAYOUTS))
def _(rng: np.random.Generator) -> None:
    for layout in LAYOUTS:
        w = sampling.random_process(rng, layout, numeric.OrderedSpan(layout))
        wire = printed.open_wire(layout.order())
        k, b = maps.partial_trace(w, layout.dims, [wire]), layout.dims[wire]
        require(close(w, np.kron(k, np.eye(b) / b)), f"On dims {layout.dims} an ordered process is not K ⊗ 1/b.")


CLAIMS = [algebra, last_output]
