"""Replacement maps and their projectors, for all dimensions and any number of agents."""

from itertools import permutations
from typing import Any, NamedTuple

import sympy

from ...core.layout import input_of, output_of
from ...symbolic.causality import projectors
from ...symbolic.causality.projectors import AnyOperator
from ...symbolic.index_calculus.index_operators import Array
from ...symbolic.index_calculus.index_values import Model
from ...symbolic.index_calculus.indices import dimension
from ...symbolic.linear_algebra import tensors
from .. import printed
from ..failures import require
from ..proof import Implication, Pairs, Proof
from .definitions import N, b, replaced

X, Y = dimension("d_X"), dimension("d_Y")
R_I, R_O, LAST, C = sympy.symbols("R_I R_O R_last C")
"""The maps of a new agent's input and output, that of the last output, and a later agent's constraint."""


class Maps(NamedTuple):
    """For some agents in a total order, as polynomials in their replacement maps."""

    loops: Any
    everything: Any
    ordered: Any

    @property
    def valid(self) -> Any:
        return 1 - self.loops + self.everything

    def next_constraint(self, output: Any) -> Any:
        return (1 - output) * self.everything

    def after(self, received: Any, output: Any) -> "Maps":
        """With one more agent, who comes first."""
        loops = self.loops * (1 - output + received * output)
        return Maps(loops, self.everything * received * output, self.ordered - self.next_constraint(output))

    def relations(self) -> list[Any]:
        loops, everything, ordered = self
        products = (loops * everything, ordered * everything, ordered * loops)
        return [*_idempotent(*self), *(each - everything for each in products)]


def _idempotent(*maps: Any) -> list[Any]:
    return [each * each - each for each in maps]


NOBODY, SOME = Maps(*[sympy.S.One] * 3), Maps(*sympy.symbols("L T Q"))

algebra = Proof("any operator, all dimensions, and any number of agents in any order")


@algebra.identities(
    "Let X and Y be any two wires, beside all the others as one. Their replacement maps are idempotent and commute, "
    "and their product is the map of the pair.",
    r"R_X R_X = R_X, \qquad R_X R_Y = R_Y R_X, \qquad"
    r" R_X R_Y M = \frac{\mathbf{1}_{XY}}{d_X d_Y} \otimes \operatorname{tr}_{XY} M",
)
def _() -> Pairs:
    m = Array.any("M", X, Y, N)
    yield replaced(m, [0, 0]), replaced(m, [0])
    yield replaced(m, [0, 1]), replaced(m, [1, 0])
    yield replaced(m, [0, 1]), Array.identity(X, Y).kron(m.partial_trace(0, 1)) / (X * Y)


@algebra.identities(
    "Each is self-adjoint and keeps the trace.",
    r"\operatorname{tr}\, A^\dagger (R_X M) = \operatorname{tr}\, (R_X A)^\dagger M, \qquad"
    r" \operatorname{tr} R_X M = \operatorname{tr} M",
)
def _() -> Pairs:
    a, m = Array.any("A", X, N), Array.any("M", X, N)
    yield (a.dagger() @ replaced(m, [0])).trace(), (replaced(a, [0]).dagger() @ m).trace()
    yield replaced(m, [0]).trace(), m.trace()


@algebra.implication(
    "For agents in a total order, let T replace all their wires, let L be the product of their maps 1 − R_O + R_I R_O, "
    "and let Q, the ordered projector, be 1 minus their constraints. These relations hold before any agent is "
    "added, where L = T = Q = 1 (the base), and survive a new first agent (the step).",
    r"L^2 = L, \quad T^2 = T, \quad Q^2 = Q, \quad L T = Q T = Q L = T",
)
def _() -> Implication:
    return [*SOME.relations(), *_idempotent(R_I, R_O)], [*NOBODY.relations(), *SOME.after(R_I, R_O).relations()]


@algebra.implication(
    "Q meets the constraint C = (1 − R_O) T of the new agent, and still meets that of any later one.",
    r"C Q = C T = 0",
)
def _() -> Implication:
    longer, constraints = SOME.after(R_I, R_O), (C, SOME.next_constraint(R_O))
    hypotheses = [*SOME.relations(), *_idempotent(R_I, R_O), C * SOME.ordered, C * SOME.everything]
    return hypotheses, [each * image for each in constraints for image in (longer.ordered, longer.everything)]


algebra.textbook(
    "induction",
    "So the relations of the last two steps hold for every number of agents. As Q is 1 minus the constraints C, and "
    "C Q = 0 for each, Q M = M exactly when M meets them all.",
)


@algebra.implication(
    "The valid projector P = 1 − L + T is then idempotent, and ordered implies valid. Neither projector changes "
    "T M, which is tr M times the maximally mixed state.",
    r"P^2 = P, \qquad P Q = Q, \qquad T P = T Q = T",
)
def _() -> Implication:
    valid, (_, everything, ordered) = SOME.valid, SOME
    keep_trace = [everything * each - everything for each in (valid, ordered)]
    return SOME.relations(), [*_idempotent(valid), valid * ordered - ordered, *keep_trace]


algebra.textbook(
    "functional calculus",
    "Real polynomials in commuting self-adjoint maps are self-adjoint and commute. P and Q are such polynomials.",
)


def _as_replacements(polynomial: Any) -> AnyOperator:
    terms = (AnyOperator({frozenset(k for k, n in enumerate(powers) if n): int(c)}) for powers, c in polynomial.terms())
    return sum(terms, AnyOperator({}))


@algebra.tie(
    "On dims (2,3), R is the map of the other checks. For up to three agents in every order, so are P, Q and the "
    "constraints."
)
def _() -> None:
    model, m = Model({X: 2, Y: 3}), Array.any("M", X, Y)
    for wire in (0, 1):
        same = model.matrix(replaced(m, [wire])) == tensors.replace(model.matrix(m), (2, 3), [wire])
        require(same, f"The maps of wire {wire} differ.")
    ring, *wires = sympy.ring("R:6", sympy.ZZ)
    for order in (order for agents in (1, 2, 3) for order in permutations(range(agents))):
        maps, constraints = Maps(ring.one, ring.one, ring.one), []
        for agent in reversed(order):
            constraints.insert(0, maps.next_constraint(wires[output_of(agent)]))
            maps = maps.after(wires[input_of(agent)], wires[output_of(agent)])
        w = AnyOperator()
        used = [projectors.valid_part(w, len(order)), projectors.ordered_part(w, order)]
        used += projectors.order_constraints(w, order)
        require(
            list(map(_as_replacements, [maps.valid, maps.ordered, *constraints])) == used, f"They differ for {order}."
        )


last_output = Proof("all dimensions, and any number of agents in any order")
last_output.lemma(
    "replacement.projectors", "An ordered process has Q W = W, where Q and T grow by one agent at a time."
)


@last_output.implication("The base: the last agent alone.", r"R_{O_n} Q = Q, \qquad R_{O_n} T = T")
def _() -> Implication:
    alone, open_wire = NOBODY.after(R_I, R_O), (R_I, R_O)[printed.open_wire([0])]
    return _idempotent(R_I, R_O), [open_wire * each - each for each in (alone.ordered, alone.everything)]


@last_output.implication(
    "The step: both relations survive a new first agent.", r"Q' = Q - (1 - R_O) T, \qquad T' = R_I R_O T"
)
def _() -> Implication:
    def relations(maps: Maps) -> list[Any]:
        return [LAST * each - each for each in (maps.ordered, maps.everything)]

    return relations(SOME), relations(SOME.after(R_I, R_O))


last_output.textbook("induction", "So for every number of agents the last output can be replaced.", r"W = R_{O_n} W")


@last_output.identities(
    "That is the factorisation. K is Hermitian if W is, and each expectation value of K is a sum of some of W's.",
    r"R_{O_n} W = K \otimes \frac{\mathbf{1}}{b}, \qquad K = \operatorname{tr}_{O_n} W = K^\dagger, \qquad"
    r" \langle v|K|v\rangle = \sum_o \langle v, o|W|v, o\rangle",
)
def _() -> Pairs:
    w, v = Array.any("W", N, b, kind="hermitian"), Array.any("v", N) @ Array.ket((N,), (0,))
    k = w.partial_trace(1)
    yield replaced(w, [1]), k.kron(Array.identity(b)) / b
    yield k.dagger(), k
    yield v.dagger() @ k @ v, Array.total((b,), lambda o: w.conjugated_by(v.kron(Array.ket((b,), (o,))).dagger()))


PROOFS = {"replacement.projectors": algebra, "order.last-output": last_output}
