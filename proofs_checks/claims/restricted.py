"""Same-time unitaries: the output space, and Proposition 2."""

from collections.abc import Sequence
from itertools import combinations
from math import prod
from random import Random

import numpy as np

from ... import numeric, symbolic
from ...core.layout import Layout, inverse_permutation
from ...numeric.accuracy.tolerance import close
from ...numeric.causality import output_space as numeric_space
from ...numeric.linear_algebra import maps
from ...numeric.linear_algebra.arrays import conjugate_by
from ...numeric.random import sampling
from ...symbolic import Dense, Matrix, WeylSum, number
from ...symbolic.causality import output_space
from ...symbolic.causality.output_space import traceless_basis
from ...symbolic.linear_algebra import row_reduction, tensors
from ...symbolic.numbers.algebraic import I
from .. import printed
from ..claim import Claim, listed, require

LAYOUTS = [Layout(dims) for dims in [(2, 2, 2, 2), (2, 3, 1, 2), (1, 2, 3, 2)]]
_CUT = (0, 2, 1, 3)
"""The wires with the inputs first."""


def _from_cut(layout: Layout, matrix: Matrix) -> Dense:
    return Dense(layout, tensors.permute(matrix, layout.permuted(_CUT).dims, inverse_permutation(_CUT)))


def _hermitian(size: int, salt: int) -> Matrix:
    """A fixed Gaussian-integer matrix without structure."""
    draw = Random(salt).random
    half = Matrix.of([[int(9 * draw()) + I * int(9 * draw()) for _ in range(size)] for _ in range(size)])
    return half + half.dagger()


def _unitary(size: int, salt: int) -> Matrix:
    """A reflection times phases."""
    normal = Matrix.column([1 + I * ((salt + k) % 3) + k for k in range(size)])
    reflection = Matrix.identity(size) - normal @ normal.dagger() * 2 / (normal.dagger() @ normal)[0, 0]
    return reflection @ Matrix.diagonal([I**k for k in range(size)])


covariance = Claim(
    "output-space.covariance",
    "eq:output_subspace_transformation",
    "The expansion across the input–output cut is exact. The span of its output operators does not depend on "
    "the basis of the traceless input operators, and a same-time unitary conjugates it.",
    formula=r"\mathcal{S}_{\mathrm{out}}(U_{\mathrm{st}} W U_{\mathrm{st}}^\dagger)"
    r" = U_O\, \mathcal{S}_{\mathrm{out}}(W)\, U_O^\dagger",
)


@covariance.instances(f"a Gaussian-integer operator and Gaussian-rational unitaries on each of {listed(LAYOUTS)}")
def _() -> None:
    for layout in LAYOUTS:
        d_in, d_out = layout.input_dimension, layout.output_dimension
        # Two products only, so that the span is a proper subspace and its motion can be seen.
        cut = _hermitian(d_in, 1).kron(_hermitian(d_out, 2)) + _hermitian(d_in, 3).kron(_hermitian(d_out, 4))
        w, probes = _from_cut(layout, cut), traceless_basis(d_in)
        rebuilt = Matrix.identity(d_in).kron(tensors.partial_trace(cut, (d_in, d_out), [0]))
        rebuilt *= number(printed.input_identity_weight(d_in))
        for a, b in zip(probes, output_space.output_operators(w, probes), strict=True):
            rebuilt += a.kron(b) / a.trace_with(a)
        require(rebuilt == cut, f"On dims {layout.dims} the expansion does not add up to W.")
        u_in, u_out, space = _unitary(d_in, 1), _unitary(d_out, 2), output_space.output_space(w)
        rotated = output_space.output_operators(w, [u_in @ a @ u_in.dagger() for a in probes])
        require(output_space.same_span(space, rotated), "The span depends on the basis.")
        moved = output_space.output_space(w.conjugated_by(_from_cut(layout, u_in.kron(u_out))))
        require(output_space.same_span(moved, [u_out @ b @ u_out.dagger() for b in space]), "It is not covariant.")


def _same_time(layout: Layout, on_inputs: np.ndarray, on_outputs: np.ndarray) -> np.ndarray:
    return maps.permute(np.kron(on_inputs, on_outputs), layout.permuted(_CUT).dims, inverse_permutation(_CUT))


@covariance.sampled(f"a random operator and Haar unitaries on each of {listed(LAYOUTS)}", samples=len(LAYOUTS))
def _(rng: np.random.Generator) -> None:
    for layout in LAYOUTS:
        sizes = d_in, d_out = layout.input_dimension, layout.output_dimension
        w = np.sum([_same_time(layout, *(sampling.random_hermitian(rng, d) for d in sizes)) for _ in range(2)], axis=0)
        cut, space = maps.permute(w, layout.dims, _CUT), numeric_space.output_space(w, layout)
        identity_term = np.kron(np.eye(d_in), maps.partial_trace(cut, sizes, [0]))
        rest = cut - identity_term * float(printed.input_identity_weight(d_in))
        terms = [np.kron(maps.partial_trace(rest @ np.kron(np.eye(d_in), b), sizes, [1]), b) for b in space]
        adds_up = close(rest, np.sum(terms, axis=0))
        is_traceless = close(maps.partial_trace(rest, sizes, [0]), np.zeros((d_out, d_out)))
        require(adds_up and is_traceless, f"On dims {layout.dims} the expansion does not add up to W.")
        u_in, u_out = (sampling.haar_unitary(rng, d) for d in sizes)
        moved = numeric_space.output_space(conjugate_by(_same_time(layout, u_in, u_out), w), layout)
        spans = (numeric_space.span_projector(s) for s in (moved, conjugate_by(u_out, space)))
        require(close(*spans), "It is not covariant.")


obstruction = Claim(
    "prop2.same-time",
    "prop:sametime_obstruction",
    "For two agents, if the output space holds more than max(d_A_O, d_B_O) − 1 independent, commuting, traceless "
    "observables, no same-time unitary gives either order.",
    caveat="After the proposition the paper remarks that, for qubit outputs, two independent commuting observables "
    "rule out both orders. They must be traceless too: (2·IIII + IZZI + ZIII)/8 has the order A ≺ B, yet its "
    "output space holds two independent commuting observables, the identity and Z on A_O.",
    formula=r"q > \max(d_{A_O}, d_{B_O}) - 1 \;\Rightarrow\; U W U^\dagger \text{ has neither order}",
)
_OUTPUTS = [Layout(dims) for dims in [(2, 2, 2, 2), (2, 3, 2, 2), (2, 2, 2, 3)]]
_NOT_TRACELESS = {"IIII": 2, "IZZI": 1, "ZIII": 1}


def _on_agent(agent: int, matrix: Matrix, sizes: Sequence[int]) -> Matrix:
    """On two wires of these sizes, one of each agent, with the identity on the other agent's."""
    idle = Matrix.identity(sizes[1 - agent])
    return matrix.kron(idle) if agent == 0 else idle.kron(matrix)


def _largest_commuting_family(layout: Layout, first: int) -> tuple[Dense, int]:
    """An ordered operator whose output space is the first agent's whole traceless diagonal, and its size."""
    inputs, outputs = layout.dims[0::2], layout.dims[1::2]
    probes = [_on_agent(1 - first, a, inputs) for a in traceless_basis(inputs[1 - first])]
    diagonal = traceless_basis(outputs[first])[: outputs[first] - 1]
    terms = [a.kron(_on_agent(first, b, outputs)) for a, b in zip(probes, diagonal, strict=False)]
    return _from_cut(layout, sum(terms[1:], terms[0])), len(terms)


@obstruction.instances(
    "ordered operators, one for each input basis element and order, and families that reach the bound; "
    + listed(_OUTPUTS),
    relies_on="Commuting Hermitian matrices are diagonal in one basis, so at most d − 1 traceless ones are "
    "independent. The other steps are order.last-output and output-space.covariance.",
)
def _() -> None:
    for layout in _OUTPUTS:
        outputs, reached = layout.dims[1::2], []
        for first, last in ((0, 1), (1, 0)):
            local = [Matrix.identity(outputs[first]), *traceless_basis(outputs[first])]
            algebra = [_on_agent(first, b, outputs) for b in local]
            for a in traceless_basis(layout.input_dimension):
                w = _from_cut(layout, a.kron(_hermitian(prod(outputs), 1)))
                space = output_space.output_operators(symbolic.ordered_part(w, (first, last)), [a])
                require(
                    row_reduction.real_rank(algebra + space) == len(algebra), "It leaves the first agent's algebra."
                )
            family, size = _largest_commuting_family(layout, first)
            require(symbolic.ordered_part(family, (first, last)) == family, "The extremal family is not ordered.")
            require(len(output_space.output_space(family)) == size, "The extremal family is degenerate.")
            reached.append(size)
        threshold = printed.same_time_threshold(*outputs)
        require(
            max(reached) == threshold,
            f"On dims {layout.dims} an ordered process reaches {max(reached)}, not {threshold}.",
        )


@obstruction.instances("the caveat's process")
def _() -> None:
    w = WeylSum.paulis(_NOT_TRACELESS) / 8
    space = output_space.output_space(w)
    commuting = all(a @ b == b @ a for a, b in combinations(space, 2))
    require(symbolic.is_ordered(w) and len(space) == 2 and commuting, "The caveat's process is no counterexample.")
    stated = [printed.exact({letters: 1}).to_dense().matrix for letters in ("II", "ZI")]
    require(output_space.same_span(space, stated), "The output space is not that of the identity and Z on A_O.")
    require(symbolic.same_time_obstruction(w) is None, "An ordered process is obstructed.")


@obstruction.sampled(f"same-time rotations of random ordered processes, both orders; {listed(_OUTPUTS)}", samples=6)
def _(rng: np.random.Generator) -> None:
    for layout in _OUTPUTS:
        commutants = []
        for order in ((0, 1), (1, 0)):
            u = _same_time(layout, *(sampling.haar_unitary(rng, d) for d in (4, layout.output_dimension)))
            w = conjugate_by(u, sampling.random_process(rng, layout, numeric.OrderedSpan(layout, order)))
            require(numeric_space.same_time_obstruction(w, layout) is None, "An orderable process is obstructed.")
            space = numeric_space.output_space(w, layout)
            generic = np.tensordot(rng.standard_normal(len(space)), space, 1)
            brackets = (generic @ space - space @ generic).reshape(len(space), -1)
            # What commutes with a generic element is a largest commuting family, which holds the identity.
            commutants.append(len(space) - int(np.linalg.matrix_rank(brackets, tol=1e-10)) - 1)
        threshold = printed.same_time_threshold(*layout.dims[1::2])
        require(max(commutants) == threshold, f"On dims {layout.dims} ordered processes reach {max(commutants)}.")


CLAIMS = [covariance, obstruction]
