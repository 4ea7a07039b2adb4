"""Proposition 1 and Theorem 1 in all dimensions, and the ordering of process functions."""

import sympy

from ...core.layout import Layout
from ...symbolic import Spectrum, number
from ...symbolic.causality import ordering
from ...symbolic.index_calculus.index_operators import Array
from ...symbolic.index_calculus.index_values import Model
from ...symbolic.index_calculus.indices import Index, Sum, Unknown, delta, total
from .. import printed
from ..failures import require
from ..proof import Implication, Pairs, Proof
from .bridges import longer_basis
from .definitions import CHAIN_DIVISIBLE, N, b, d, q, replaced, unitarity
from .replacement import R_O, SOME

_VALUES = Unknown("λ", (N,), "real")
_INVARIANCE = "unitary invariance of the spectrum"


def repeated() -> Array:
    """Λ ⊗ 1: the diagonal matrix that has each eigenvalue b times."""
    return Array.diagonal((N, b), lambda label, _: _VALUES(label))


def twin(basis: Array, values: Unknown = _VALUES) -> Array:
    return Array.diagonal(basis.columns, values).conjugated_by(basis).kron(Array.identity(b))


multiplicities = Proof("all dimensions, and any number of agents in any order")
multiplicities.lemma("order.last-output", "An ordered process W is K ⊗ 1/b with K Hermitian.")
multiplicities.textbook(
    "spectral theorem", "So K/b has real eigenvalues λ and a unitary V of eigenvectors.", r"K / b = V \Lambda V^\dagger"
)


@multiplicities.identities(
    "V ⊗ 1 is unitary, and makes W diagonal. The entry at (J, o) does not depend on o.",
    r"W = (V \otimes \mathbf{1}) \left(\sum_{J,o} \lambda_J\, |J, o\rangle\langle J, o|\right)"
    r" (V \otimes \mathbf{1})^\dagger",
)
def _() -> Pairs:
    vectors = Array.any("V", N, kind="unitary")
    widened = vectors.kron(Array.identity(b))
    yield from unitarity(widened)
    yield twin(vectors), repeated().conjugated_by(widened)


@multiplicities.identities(
    "Let χ(J) be 1 where λ(J) is a given value, and else 0. The number of such entries (J, o), which is the value's "
    "multiplicity, is b times the number of such J.",
    r"\sum_{J,o} \chi(J) = b \sum_J \chi(J)",
)
def _() -> Pairs:
    count = Unknown("χ", (N,), "real")
    yield total((N, b), lambda label, _: count(label)), total((N,), count) * printed.copies_of_each_eigenvalue(b)


simple = Proof("all dimensions with b > 1, and any number of agents in any order")
simple.textbook(_INVARIANCE, "If U W U† is ordered, it has the multiplicities of W, which are all 1.")
simple.lemma("prop1.multiplicities", "Then b divides 1.")


@simple.checked("sign of a polynomial", "It does not: for b ≥ 2 the divisor exceeds 1.", r"b - 1 > 0")
def _() -> None:
    least = printed.LEAST_OBSTRUCTING_OUTPUT
    copies = printed.copies_of_each_eigenvalue(least + sympy.Symbol("t", nonnegative=True))
    require(bool((sympy.S.One * copies - 1).is_positive), f"The divisor {copies} can be 1.")
    require(least <= 2, f"The step leaves out b = {least - 1}.")


characterization = Proof(CHAIN_DIVISIBLE)
characterization.textbook(_INVARIANCE, "Necessity. If U W U† is ordered, it has the multiplicities of W.")
characterization.lemma("prop1.multiplicities", "So b divides them.")
characterization.textbook(
    "spectral theorem",
    "Sufficiency. If b divides every multiplicity, the eigenvectors V can be labelled (J, o), with eigenvalues "
    "λ(J) ≥ 0 that do not depend on o.",
    r"W = V (\Lambda \otimes \mathbf{1}) V^\dagger",
)
characterization.lemma(
    "bridge.basis",
    "Each link, from an output of dimension d to an input of dimension qd, has a basis B of bridge states.",
)


@characterization.identities(
    "The basis of the first input is orthonormal and complete (the base). If a basis E is, so is E ⊗ B (the step).",
    r"(E \otimes B)^\dagger (E \otimes B) = \mathbf{1}, \qquad (E \otimes B) (E \otimes B)^\dagger = \mathbf{1}",
)
def _() -> Pairs:
    yield from unitarity(Array.identity(N))
    yield from unitarity(longer_basis(Array.any("E", N, kind="unitary")))


characterization.textbook("induction", "So the product bridge basis E is a unitary, for every number of agents.")


@characterization.identities(
    "The twin X is unitarily equivalent to W, and has its trace.",
    r"X = E \Lambda E^\dagger \otimes \mathbf{1}, \qquad U = (E \otimes \mathbf{1}) V^\dagger, \qquad"
    r" U W U^\dagger = X, \qquad U^\dagger U = U U^\dagger = \mathbf{1}",
)
def _() -> Pairs:
    basis, vectors = Array.any("E", N, kind="unitary"), Array.any("V", N, b, kind="unitary")
    w, unitary = repeated().conjugated_by(vectors), basis.kron(Array.identity(b)) @ vectors.dagger()
    yield from unitarity(unitary)
    yield w.conjugated_by(unitary), twin(basis)
    yield w.trace(), twin(basis).trace()


characterization.textbook(_INVARIANCE, "So X is positive, as W is.")
characterization.lemma("bridge.constraints", "X meets every constraint of the order.")
characterization.lemma("replacement.projectors", "Ordered implies valid, so X is a process with this order.")


@characterization.tie("On dims (1,2,2,2), X is the twin of the other checks.")
def _() -> None:
    basis = longer_basis(Array.identity(N))
    values = Unknown("λ", basis.columns, "real")
    table = {(0, 0, shift, clock): number(4 - 2 * shift - clock) / 5 for shift in (0, 1) for clock in (0, 1)}
    used = ordering.ordered_twin(Spectrum.of_values(dict.fromkeys(table.values(), 2)), Layout((1, 2, 2, 2)))
    found = Model({N: 1, d: 2, q: 1, b: 2}, {values: table}).matrix(twin(basis, values))
    require(found == used.matrix, "The twins differ.")


process_functions = Proof("all dimensions, any number of agents, and every function f")


def input_shift(amount: Index) -> Array:
    return Array((d,), (d,), lambda i, j: delta(d, i[0] - printed.relabelled_input(j[0], amount)))


@process_functions.identities(
    "For any value f of one input, the shift S by f is unitary, and takes f to 0.",
    r"S_f\, |i\rangle = |i - f\rangle, \qquad S_f\, |f\rangle = |0\rangle",
)
def _() -> Pairs:
    value = Index("f", d)
    yield from unitarity(input_shift(value))
    yield input_shift(value) @ Array.ket((d,), (value,)), Array.ket((d,), (0,))


@process_functions.identities(
    "That is the base. The step: a unitary on the other inputs and the shift act side by side.",
    r"(U \otimes S_f) (|v\rangle \otimes |f\rangle) = U |v\rangle \otimes |0\rangle",
)
def _() -> Pairs:
    value, others, state = Index("f", d), Array.any("U", N, kind="unitary"), Array.ket((N,), (Index("v", N),))
    both = others.kron(input_shift(value))
    yield from unitarity(both)
    yield both @ state.kron(Array.ket((d,), (value,))), (others @ state).kron(Array.ket((d,), (0,)))


process_functions.textbook(
    "induction",
    "By their definitions the process and the permutation are block diagonal in the outputs o. In block o the process "
    "holds the values f(o), and the permutation shifts each input by its value. So every block of the image is the "
    "state ρ = |0…0⟩⟨0…0| on the inputs.",
)


@process_functions.identities(
    "The blocks add up to ρ ⊗ 1, which has the trace D_O and does not depend on any output O.",
    r"\sum_o \rho \otimes |o\rangle\langle o| = \rho \otimes \mathbf{1} = R_O (\rho \otimes \mathbf{1})",
)
def _() -> Pairs:
    zero = Array.ket((N,), (0,))
    image = Array.total((d, b), lambda *o: Array.scalar(Sum.of(1)).conjugated_by(zero.kron(Array.ket((d, b), o))))
    yield image, (zero @ zero.dagger()).kron(Array.identity(d, b))
    yield image.trace(), d * b
    yield replaced(image, [1]), image


process_functions.lemma("replacement.projectors", "The replacement maps commute, and ordered implies valid.")


@process_functions.implication(
    "If R_O M = M, then M meets the constraint of the output O, whichever later agents T replaces.",
    r"(1 - R_O) T M = 0",
)
def _() -> Implication:
    # M may stand as one more commuting symbol, because both relations are linear in it.
    m = sympy.Symbol("M")
    return [R_O * m - m], [SOME.next_constraint(R_O) * m]


process_functions.textbook("the definition of an order", "So the image is a process with every order.")

PROOFS = {
    "prop1.multiplicities": multiplicities,
    "prop1.simple-spectrum": simple,
    "thm1.characterization": characterization,
    "beyond.process-functions": process_functions,
}
