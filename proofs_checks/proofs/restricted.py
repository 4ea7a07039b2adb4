"""The output space and Proposition 2, in all dimensions."""

from typing import Any

import sympy

from ...core.layout import Layout
from ...symbolic import Dense
from ...symbolic.causality import output_space
from ...symbolic.index_calculus.index_operators import Array
from ...symbolic.index_calculus.index_values import Model
from ...symbolic.index_calculus.indices import Index, Sum, Unknown, dimension
from ...symbolic.linear_algebra import tensors
from .. import printed
from ..failures import require
from ..proof import Pairs, Proof
from .definitions import b, d

INPUTS, OUTPUTS = dimension("d_I"), dimension("d_O")
_LABELS = (INPUTS, INPUTS)
_BASIS = Unknown("G", _LABELS * 2, "unitary", 2)


def traceless(matrix: Array) -> Array:
    return matrix - Array.identity(*matrix.rows) * matrix.trace() / sympy.Mul(*matrix.rows)


def basis_element(*label: Any) -> Array:
    return traceless(Array((INPUTS,), (INPUTS,), lambda i, j: _BASIS(*label, *i, *j)))


def output_operator(w: Array, probe: Array) -> Array:
    """The inputs are W's first factor."""
    return (probe.dagger().kron(Array.identity(*w.rows[1:])) @ w).partial_trace(0)


covariance = Proof("all input and output dimensions, any operator, any orthonormal basis and any unitaries")
covariance.textbook(
    "completeness of an orthonormal basis",
    "The entries of an orthonormal basis G of the input operators form a unitary matrix. Let A(k) be the traceless "
    "part of G(k). The paper's basis is the case where one G is 1/√d_I, whose A is zero, and the rest are Hermitian.",
)


@covariance.identities(
    "The expansion is exact.",
    r"W = \frac{\mathbf{1}}{d_I} \otimes \operatorname{tr}_I W + \sum_k A_k \otimes B_W(A_k), \qquad"
    r" B_W(A) = \operatorname{tr}_I (A^\dagger \otimes \mathbf{1}) W",
)
def _() -> Pairs:
    w = Array.any("W", INPUTS, OUTPUTS)
    first = Array.identity(INPUTS).kron(w.partial_trace(0)) * printed.input_identity_weight(INPUTS)
    yield w, first + Array.total(_LABELS, lambda *k: basis_element(*k).kron(output_operator(w, basis_element(*k))))


@covariance.identities(
    "Each A(k) is traceless, and any traceless A gives a combination of the B(A(k)).",
    r"B_W(A) = \sum_k \operatorname{tr}(A^\dagger A_k)\, B_W(A_k)",
)
def _() -> Pairs:
    w, probe = Array.any("W", INPUTS, OUTPUTS), traceless(Array.any("A", INPUTS))

    def summand(*label: Any) -> Array:
        return output_operator(w, basis_element(*label)) * (probe.dagger() @ basis_element(*label)).trace()

    yield basis_element(Index("k", INPUTS), Index("k′", INPUTS)).trace(), 0
    yield probe.trace(), 0
    yield output_operator(w, probe), Array.total(_LABELS, summand)


@covariance.identities(
    "Conjugation by U_I permutes the traceless A, and then each B(A) is conjugated by U_O.",
    r"B_{U W U^\dagger}(U_I A U_I^\dagger) = U_O\, B_W(A)\, U_O^\dagger, \qquad U = U_I \otimes U_O",
)
def _() -> Pairs:
    w, probe = Array.any("W", INPUTS, OUTPUTS), Array.any("A", INPUTS)
    on_inputs, on_outputs = Array.any("U_I", INPUTS, kind="unitary"), Array.any("U_O", OUTPUTS, kind="unitary")
    moved = probe.conjugated_by(on_inputs)
    yield moved.trace(), probe.trace()
    yield probe.conjugated_by(on_inputs.dagger()).conjugated_by(on_inputs), probe
    found = output_operator(w.conjugated_by(on_inputs.kron(on_outputs)), moved)
    yield found, output_operator(w, probe).conjugated_by(on_outputs)


covariance.textbook(
    "the definition of a span",
    "So the output space is the set of all B(A) with A traceless. That names no basis, and U conjugates it by U_O.",
)


@covariance.tie("On dims (1,2,2,2), B is the output operator of the other checks.")
def _() -> None:
    model, w = Model({INPUTS: 2, OUTPUTS: 4}), Array.any("W", INPUTS, OUTPUTS)
    probe = Array.any("A", INPUTS, kind="hermitian")
    operator = Dense(Layout((1, 2, 2, 2)), tensors.permute(model.matrix(w), (2, 2, 2), (1, 0, 2)))
    used = output_space.output_operators(operator, [model.matrix(probe)])
    require([model.matrix(output_operator(w, probe))] == used, "The output operators differ.")


obstruction = Proof("all dimensions, any operator, and both orders")
obstruction.lemma(
    "order.last-output",
    "Suppose that a same-time unitary gives either order. The image is K ⊗ 1/b. Let d be the first agent's output "
    "dimension; for B ≺ A, let U_O also exchange the two outputs.",
)


@obstruction.identities(
    "The image's output operators act on the first agent's output alone.",
    r"B_{K \otimes \mathbf{1}}(A) = B_K(A) \otimes \mathbf{1}",
)
def _() -> Pairs:
    k, probe, idle = Array.any("K", INPUTS, d), Array.any("A", INPUTS), Array.identity(b)
    yield output_operator(k.kron(idle), probe), output_operator(k, probe).kron(idle)


obstruction.lemma(
    "output-space.covariance",
    "The output space of W is the image's, conjugated back: each operator in it is φ(M) for a d × d matrix M.",
    r"\varphi(M) = U_O^\dagger (M \otimes \mathbf{1}) U_O",
)


def embedded(matrix: Array, unitary: Array) -> Array:
    return matrix.kron(Array.identity(b)).conjugated_by(unitary.dagger())


@obstruction.identities(
    "φ is linear and has an inverse on its image, and it keeps products, adjoints and a zero trace.",
    r"\varphi(M) \varphi(M') = \varphi(M M'), \qquad \varphi(M)^\dagger = \varphi(M^\dagger), \qquad"
    r" \operatorname{tr} \varphi(M) = b \operatorname{tr} M, \qquad"
    r" \operatorname{tr}_b\, U_O \varphi(M) U_O^\dagger = b M",
)
def _() -> Pairs:
    m, other, u = Array.any("M", d), Array.any("M′", d), Array.any("U_O", d, b, kind="unitary")
    scale = Unknown("c", ())()
    yield embedded(m * scale + other, u), embedded(m, u) * scale + embedded(other, u)
    yield embedded(m, u) @ embedded(other, u), embedded(m @ other, u)
    yield embedded(m, u).dagger(), embedded(m.dagger(), u)
    yield embedded(m, u).trace(), m.trace() * b
    yield embedded(m, u).conjugated_by(u).partial_trace(1), m * b


obstruction.textbook(
    "an injective linear map keeps independence",
    "So the observables come from as many independent, commuting, traceless, Hermitian M.",
)
obstruction.textbook(
    "simultaneous diagonalisation",
    "Commuting Hermitian matrices are diagonal in one basis. Their diagonals are independent vectors x of sum zero.",
)


@obstruction.identities(
    "A projector Π of trace d − 1 subtracts its mean from any vector x.",
    r"\Pi_{ij} = \delta_{ij} - \frac{1}{d}, \qquad \Pi^2 = \Pi, \qquad \operatorname{tr} \Pi = d - 1, \qquad"
    r" (\Pi x)_i = x_i - \frac{\sum_j x_j}{d}",
)
def _() -> Pairs:
    uniform = Array((d,), (d,), lambda *_: Sum.of(1 / d))
    projector, x = Array.identity(d) - uniform, Array.of(Unknown("x", (d,), "real", 1))
    ones = Array((d,), (), lambda *_: Sum.of(1))
    yield projector @ projector, projector
    yield projector.trace(), d - 1
    yield projector @ x, x - ones * (ones.dagger() @ x).trace() / d


obstruction.textbook(
    "the rank of a projector is its trace", "Π keeps each diagonal, so there are at most d − 1 observables."
)


@obstruction.checked(
    "sign of a polynomial",
    "Whichever agent is first and whichever output is larger, that is within the printed threshold.",
    r"d - 1 \le \max(d_{A_O} - 1,\ d_{B_O} - 1)",
)
def _() -> None:
    larger = d + dimension("t")
    for outputs in ((d, d), (d, larger), (larger, d)):
        slacks = (printed.same_time_threshold(*outputs) - (first - 1) for first in outputs)
        require(all(slack.is_nonnegative for slack in slacks), f"For outputs of dimensions {outputs} it is not.")


PROOFS = {"output-space.covariance": covariance, "prop2.same-time": obstruction}
