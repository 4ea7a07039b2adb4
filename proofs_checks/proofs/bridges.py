"""Weyl operators, bridge states and the recursive constraints, in all dimensions."""

from itertools import product

import sympy

from ...core.layout import Layout
from ...symbolic import Matrix, sqrt
from ...symbolic.causality import bridges
from ...symbolic.index_calculus.index_operators import Array, same
from ...symbolic.index_calculus.index_values import Model
from ...symbolic.index_calculus.indices import Index, Unknown, delta, omega, total
from ...symbolic.operators import strings
from .. import printed
from ..failures import require
from ..proof import Pairs, Proof
from . import definitions
from .definitions import N, b, d, q, replaced, unitarity


def _labels(mark: str = "") -> tuple[Index, Index, Index]:
    return Index("r" + mark, q), Index("a" + mark, d), Index("b" + mark, d)


orthogonality = Proof("every dimension d")


@orthogonality.identities(
    "Let U have the entries ω^(aj) δ(i − j − b). Base and steps, for the shift X and the clock Z:",
    r"U_{0,0} = \mathbf{1}, \qquad U_{a,b+1} = X\, U_{a,b}, \qquad U_{a+1,b} = U_{a,b}\, Z",
)
def _() -> Pairs:
    (_, clock, shift), weyl = _labels(), definitions.weyl
    x = Array((d,), (d,), lambda i, j: delta(d, i[0] - j[0] - 1))
    z = Array.diagonal((d,), lambda j: omega(d, j))
    yield weyl(0, 0), Array.identity(d)
    yield weyl(clock, shift + 1), x @ weyl(clock, shift)
    yield weyl(clock + 1, shift), weyl(clock, shift) @ z


orthogonality.textbook("induction", "So these are the paper's Weyl operators.", r"U_{a,b} = X^b Z^a")


@orthogonality.identities(
    "They are orthogonal.", r"\operatorname{tr}\, U_{a,b}^\dagger U_{a',b'} = d\, \delta_{a,a'} \delta_{b,b'}"
)
def _() -> Pairs:
    first, second = _labels()[1:], _labels("′")[1:]
    overlap = (definitions.weyl(*first).dagger() @ definitions.weyl(*second)).trace()
    yield overlap, printed.weyl_overlap(d, same((d, d), first, second))


@orthogonality.identities(
    "They span every operator M.", r"M = \frac{1}{d} \sum_{a,b} U_{a,b} \operatorname{tr}(U_{a,b}^\dagger M)"
)
def _() -> Pairs:
    m, weyl = Array.any("M", d), definitions.weyl
    yield m, Array.total((d, d), lambda *label: weyl(*label) * (weyl(*label).dagger() @ m).trace()) / d


@orthogonality.tie("For d = 2 and 3 these are the matrices of the other checks.")
def _() -> None:
    for size in (2, 3):
        for label in product(range(size), repeat=2):
            found = Model({d: size}).matrix(definitions.weyl(*label))
            require(found == strings.weyl(size, *label), f"They differ for d = {size}.")


basis = Proof("every output dimension d, and every input dimension qd")
basis.lemma("weyl.orthogonality", "U stands for the Weyl operators.")


@basis.identities(
    "With E the isometry into block r, the two printed forms agree.",
    r"\frac{1}{\sqrt{d}} \sum_j |j\rangle \otimes E_r U_{a,b} |j\rangle"
    r" = \frac{1}{\sqrt{d}} \sum_j \omega^{aj}\, |j\rangle \otimes |r, j + b\rangle = |\eta_{r,a,b}\rangle",
)
def _() -> Pairs:
    block, clock, shift = _labels()
    embedded = Array.ket((q,), (block,)).kron(definitions.weyl(clock, shift))
    vectorised = Array.total((d,), lambda j: Array.ket((d,), (j,)).kron(embedded @ Array.ket((d,), (j,))))
    yield vectorised / sympy.sqrt(d), definitions.bridge_state(block, clock, shift)


@basis.identities(
    "The states are orthonormal and complete.",
    r"\langle\eta_{r,a,b}|\eta_{r',a',b'}\rangle = \delta_{r,r'} \delta_{a,a'} \delta_{b,b'}, \qquad"
    r" \sum_{r,a,b} |\eta_{r,a,b}\rangle\langle\eta_{r,a,b}| = \mathbf{1}",
)
def _() -> Pairs:
    return unitarity(definitions.bridge_basis())


@basis.checked("evaluation", "For d = 2 and q = 1 they are the Bell states.")
def _() -> None:
    found = Model({d: 2, q: 1}).matrix(definitions.bridge_basis()) * sqrt(2)
    require(found == Matrix.of(printed.BELL_STATES).transpose(), "They are not the Bell states.")


@basis.tie("For (d, q) = (2, 2) and (3, 1) these are the vectors of the other checks.")
def _() -> None:
    for sent, blocks in ((2, 2), (3, 1)):
        found = Model({d: sent, q: blocks}).matrix(definitions.bridge_basis() * sympy.sqrt(d))
        require(found == bridges.bridge_vectors(sent, sent * blocks), f"They differ for d = {sent}, q = {blocks}.")


marginal = Proof("every output dimension d, every input dimension qd, and every state")
marginal.lemma("bridge.basis", "η stands for the bridge states, in their explicit form.")


@marginal.identities(
    "Tracing out the input leaves the maximally mixed state.",
    r"\operatorname{tr}_I |\eta_{r,a,b}\rangle\langle\eta_{r,a,b}| = \frac{\mathbf{1}_O}{d}",
)
def _() -> Pairs:
    state = definitions.bridge_state(*_labels())
    yield (state @ state.dagger()).partial_trace(1, 2), Array.identity(d) * printed.bridge_marginal_weight(d, q * d)


constraints = Proof("any number of agents, all chain-divisible dimensions, and all eigenvalues")
constraints.lemma(
    "replacement.projectors", "The replacement maps R commute, and that of several wires is their product."
)
constraints.lemma("bridge.marginal", "Each bridge state η is maximally mixed on its output.")


def longer_basis(shorter: Array) -> Array:
    """The product basis, with one more link."""
    return shorter.kron(definitions.bridge_basis())


@constraints.identities(
    "For any K, K ⊗ 1 meets the constraint of the last agent. That is the base.",
    r"R_{O_n}(K \otimes \mathbf{1}) = K \otimes \mathbf{1}",
)
def _() -> Pairs:
    process = Array.any("K", N).kron(Array.identity(b))
    ((output, future),) = printed.recursive_constraints(1)
    yield replaced(process, [*future, output]), replaced(process, future)


@constraints.identities(
    "The step. Let e be the product basis for n agents, and let K be diagonal in e ⊗ η with the eigenvalues λ. "
    "Replacing agent n + 1 leaves an operator K′ that is diagonal in e, so the constraint of agent n holds.",
    r"R_{I_{n+1} O_{n+1}}(K \otimes \mathbf{1}) = (K' \otimes \mathbf{1}_{O_n}) \otimes \mathbf{1}, \qquad"
    r" K' = \frac{1}{q d^2} \sum_{J,r,a,b} \lambda_{J,r,a,b}\, |e_J\rangle\langle e_J|",
)
def _() -> Pairs:
    shorter, values = Array.any("e", N), Unknown("λ", (N, q, d, d))
    process = Array.diagonal(values.sizes, values).conjugated_by(longer_basis(shorter)).kron(Array.identity(b))
    # All the wires up to I_n stand as the first input of two agents.
    factors_of_wire = [[0], [1], [2, 3], [4]]
    output, future = printed.recursive_constraints(2)[0]
    reduced = replaced(process, [factor for wire in future for factor in factors_of_wire[wire]])
    sums = Array.diagonal((N,), lambda label: total((q, d, d), lambda *rest: values(label, *rest)) / (q * d**2))
    yield reduced, sums.conjugated_by(shorter).kron(Array.identity(d, q, d, b))
    yield replaced(reduced, factors_of_wire[output]), reduced


@constraints.identities(
    "The map of a wire X passes by the identity on other wires.",
    r"R_X(M \otimes \mathbf{1}) = (R_X M) \otimes \mathbf{1}",
)
def _() -> Pairs:
    m, idle = Array.any("M", d, N), Array.identity(b)
    yield replaced(m.kron(idle), [0]), replaced(m, [0]).kron(idle)


constraints.textbook(
    "induction",
    "The constraint of an earlier agent replaces agent n + 1, and then wires that K′ ⊗ 1 has, so it is the same "
    "agent's constraint on K′ ⊗ 1. So K ⊗ 1 meets every constraint, for every number of agents.",
)


@constraints.tie("On dims (2,2,4,1) and (1,2,2,2,2,1) this product basis is that of the other checks.")
def _() -> None:
    for dims, blocks in (((2, 2, 4, 1), 2), ((1, 2, 2, 2, 2, 1), 1)):
        layout, built = Layout(dims), Array.identity(N)
        for _ in range(layout.agents - 1):
            built = longer_basis(built) * sympy.sqrt(d)
        found = Model({N: dims[0], d: 2, q: blocks}).matrix(built)
        require(found == bridges.ordered_eigenbasis(layout)[0], f"They differ on dims {dims}.")


PROOFS = {
    "weyl.orthogonality": orthogonality,
    "bridge.basis": basis,
    "bridge.marginal": marginal,
    "bridge.constraints": constraints,
}
