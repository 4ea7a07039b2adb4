"""Weyl operators and bridge states."""

from itertools import product

import numpy as np

from ...core.layout import Layout
from ...numeric.accuracy.tolerance import close
from ...numeric.causality import bridges as numeric_bridges
from ...numeric.linear_algebra import maps
from ...symbolic import Matrix, number
from ...symbolic.causality import bridges
from ...symbolic.causality.ordering import symbolic_twin
from ...symbolic.linear_algebra import tensors
from ...symbolic.linear_algebra.matrices import projector
from ...symbolic.numbers.algebraic import root_of_unity
from ...symbolic.operators.strings import weyl
from .. import printed
from ..claim import Claim, listed, require

DIMENSIONS = range(2, 7)
LINKS = [(1, 2), (2, 2), (2, 4), (2, 6), (3, 3), (3, 6), (4, 4), (5, 5)]
_LINKS = "(d_out, d_in) = " + ", ".join(map(str, LINKS))
CHAINS = [
    Layout(dims)
    for dims in [(3, 2), (2, 2, 2, 2), (2, 3, 3, 2), (1, 2, 4, 3), (2, 2, 2, 2, 2, 2), (1, 2, 2, 1, 2, 2, 2, 2)]
]

orthogonality = Claim(
    "weyl.orthogonality",
    "eq:weyl_orthogonality_app",
    "The d² Weyl operators are an orthogonal basis, each of squared norm d.",
    formula=r"\operatorname{tr}\, U_{a,b}^\dagger U_{a',b'} = d\, \delta_{a,a'} \delta_{b,b'}",
)


def _stated_gram(d: int) -> list[list[int]]:
    return [[printed.weyl_overlap(d, j == k) for k in range(d * d)] for j in range(d * d)]


@orthogonality.instances("all pairs, d = 2 … 6, over cyclotomic fields")
def _() -> None:
    for d in DIMENSIONS:
        operators = (weyl(d, a, b) for a, b in product(range(d), repeat=2))
        columns = Matrix.side_by_side([u.rearranged(lambda part: part.reshape(-1, 1)) for u in operators])
        require(columns.dagger() @ columns == Matrix.of(_stated_gram(d)), f"The overlaps differ for d = {d}.")


@orthogonality.sampled("all pairs, d = 2 … 6", samples=len(DIMENSIONS))
def _(_: np.random.Generator) -> None:
    for d in DIMENSIONS:
        rows = np.array([numeric_bridges.weyl(d, a, b).ravel() for a, b in product(range(d), repeat=2)])
        require(close(rows.conj() @ rows.T, np.array(_stated_gram(d))), f"The overlaps differ for d = {d}.")


basis = Claim(
    "bridge.basis",
    "eq:bridge_state_explicit_app",
    "The two printed forms of the bridge states agree. They are an orthonormal basis, and for qubits the Bell basis.",
    formula=r"|\eta_{r,a,b}\rangle = \frac{1}{\sqrt d} \sum_j \omega^{aj}\, |j\rangle \otimes |r, j + b\rangle",
)


@basis.instances(_LINKS)
def _() -> None:
    for sent, received in LINKS:
        for label in bridges.bridge_labels(sent, received):
            powers = printed.bridge_amplitudes(sent, received, *label)
            explicit = Matrix.sparse({(k, 0): root_of_unity(p, sent) for k, p in powers.items()}, (sent * received, 1))
            require(
                bridges.bridge_vector(sent, received, *label) == explicit, f"The forms differ at (r, a, b) = {label}."
            )
        vectors = bridges.bridge_vectors(sent, received)
        require(vectors.dagger() @ vectors == Matrix.identity(sent * received) * sent, "They are not orthonormal.")
    require(bridges.bridge_vectors(2, 2) == Matrix.of(printed.BELL_STATES).transpose(), "They are not the Bell states.")


@basis.sampled(_LINKS, samples=len(LINKS))
def _(_: np.random.Generator) -> None:
    for sent, received in LINKS:
        states = numeric_bridges.bridge_states(sent, received)
        for r, a, b in np.ndindex(states.shape[:3]):
            vectorised = np.eye(received, sent, -r * sent) @ numeric_bridges.weyl(sent, a, b)
            explicit = np.zeros(sent * received, dtype=complex)
            for index, power in printed.bridge_amplitudes(sent, received, r, a, b).items():
                explicit[index] = np.exp(2j * np.pi * power / sent)
            agree = close(vectorised.T.ravel(), explicit) and close(states[r, a, b] * np.sqrt(sent), explicit)
            require(agree, f"The forms differ at (r, a, b) = {(r, a, b)}.")
        rows = states.reshape(sent * received, -1)
        require(close(rows @ rows.conj().T, np.eye(len(rows))), "They are not orthonormal.")
    qubits = numeric_bridges.bridge_states(2, 2)[0].swapaxes(0, 1).reshape(4, 4)
    require(close(qubits * np.sqrt(2), np.array(printed.BELL_STATES)), "They are not the Bell states.")


marginal = Claim(
    "bridge.marginal",
    "eq:bridge_marginal_app",
    "Each bridge state is maximally mixed on the earlier output.",
    formula=r"\operatorname{tr}_{k+1,I} |\eta\rangle\langle\eta| = \frac{\mathbf{1}_{k,O}}{d_{k,O}}",
)


@marginal.instances(f"every state; {_LINKS}")
def _() -> None:
    for link in LINKS:
        stated = Matrix.identity(link[0]) * number(printed.bridge_marginal_weight(*link))
        for label in bridges.bridge_labels(*link):
            found = tensors.partial_trace(projector(bridges.bridge_vector(*link, *label)), link, [1])
            require(found == stated, f"The marginal of (r, a, b) = {label} on {link} is not as stated.")


@marginal.sampled(f"every state; {_LINKS}", samples=len(LINKS))
def _(_: np.random.Generator) -> None:
    for link in LINKS:
        stated = np.eye(link[0]) * float(printed.bridge_marginal_weight(*link))
        for state in numeric_bridges.bridge_states(*link).reshape(link[0] * link[1], -1):
            found = maps.partial_trace(np.outer(state, state.conj()), link, [1])
            require(close(found, stated), f"A marginal on {link} is not as stated.")


constraints = Claim(
    "bridge.constraints",
    "eq:general_reduced_constraints_app",
    "If K is diagonal in the product bridge basis, K ⊗ 1 meets every recursive constraint.",
)


@constraints.general(f"all eigenvalues symbolic; {listed(CHAINS)}")
def _() -> None:
    for layout in CHAINS:
        diagonal = symbolic_twin(layout)
        for output, future in printed.recursive_constraints(layout.agents):
            reduced = diagonal.replace(future)
            require(
                reduced == reduced.replace([output]), f"On dims {layout.dims} the constraint on wire {output} fails."
            )


@constraints.sampled(f"random eigenvalues on each of {listed(CHAINS)}", samples=len(CHAINS))
def _(rng: np.random.Generator) -> None:
    for layout in CHAINS:
        vectors, b = numeric_bridges.ordered_eigenbasis(layout), layout.last_output()
        diagonal = (vectors * np.repeat(rng.standard_normal(layout.dimension // b), b)) @ vectors.conj().T
        for output, future in printed.recursive_constraints(layout.agents):
            reduced = maps.replace(diagonal, layout.dims, future)
            holds = close(reduced, maps.replace(reduced, layout.dims, [output]))
            require(holds, f"On dims {layout.dims} the constraint on wire {output} fails.")


CLAIMS = [orthogonality, basis, marginal, constraints]
