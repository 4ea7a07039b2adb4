"""The spectral cost and the three algorithms of the appendix."""

import numpy as np

from ... import numeric, symbolic
from ...core.layout import Layout
from ...core.verdicts import Outcome
from ...numeric.accuracy.tolerance import COMPUTED, close
from ...numeric.causality.spans import forbidden_norm
from ...numeric.linear_algebra import pauli
from ...numeric.linear_algebra.arrays import conjugate_by, squared_norm
from ...numeric.optimize import orbit
from ...numeric.optimize.groups import exponential, named_group
from ...numeric.optimize.search import follow, minimise
from ...numeric.random import sampling
from ...symbolic import Dense, Family, Matrix, Operator, WeylSum, sqrt
from ...symbolic.numbers.algebraic import ZERO, I
from ...symbolic.operators import strings
from .. import printed
from ..claim import Claim, Inconclusive, listed, require
from ..printed import exact, floats
from . import worked_examples
from .printed_flow import LONGEST_STEP, run_algorithm_1

TWO = Layout.qubits(2)
LAYOUTS = [TWO, Layout((2, 3, 3, 2)), Layout((1, 2, 2, 2, 2, 2))]
_STARTS = 16
_SEARCH = f"up to {_STARTS} random starts; a search that fails leaves the claim undecided"

hoffman_wielandt = Claim(
    "cost.hoffman-wielandt",
    "eq:cost",
    "For Hermitian W and W′, with both spectra sorted alike, the least squared distance from the orbit of W to W′ is "
    "the spectral cost C, attained at U = V′V†.",
    formula=r"\min_U \|U W U^\dagger - W'\|^2 = \sum_n (E_n - \mathcal{E}_n)^2",
)


@hoffman_wielandt.sampled("random pairs of size 2 to 16, each against 10 nearby and 10 random unitaries", samples=30)
def _(rng: np.random.Generator) -> None:
    for size in 2 * list(range(2, 17)):
        w, other = (sampling.random_hermitian(rng, size) for _ in range(2))
        cost = printed.orbit_distance(numeric.eigenvalues(w), numeric.eigenvalues(other))
        best = numeric.unitary_between(w, other)
        require(close(squared_norm(conjugate_by(best, w) - other), cost), "V′V† does not attain the cost.")
        nearby = [exponential(sampling.random_hermitian(rng, size) / 100) @ best for _ in range(10)]
        for u in nearby + [sampling.haar_unitary(rng, size) for _ in range(10)]:
            require(squared_norm(conjugate_by(u, w) - other) >= cost - COMPUTED, "A unitary beats the cost.")


forbidden_weight = Claim(
    "cost.forbidden-weight",
    "eq:cost",
    "The forbidden part of the recovered operator U W U† has norm at most √C.",
    formula=r"\|\Pi_{\mathrm{forb}}\, U W U^\dagger\| \le \sqrt{C}",
)


@forbidden_weight.sampled(f"random operators, after 1, 3 and 100 steps of the fit; {listed(LAYOUTS)}", samples=9)
def _(rng: np.random.Generator) -> None:
    for layout in LAYOUTS:
        for steps in (1, 3, 100):
            w, seed = sampling.random_hermitian(rng, layout.dimension), int(rng.integers(2**32))
            fit = minimise(w, numeric.OrderedSpan(layout), seed=seed, iterations=steps, restarts=1)
            within = fit.forbidden_norm <= printed.forbidden_weight_bound(fit.cost) + COMPUTED
            require(within, f"The forbidden norm is {fit.forbidden_norm:.6g} at the cost {fit.cost:.6g}.")


gradient = Claim(
    "alg1.gradient",
    "app:numerical",
    "The g of Algorithm 1 is the gradient of the overlap under H ↦ H − iε[G, H].",
    expected=Outcome.REFUTED,
    caveat="A line search that allows a negative step absorbs the sign: Algorithm 1, run as printed, then orders a "
    f"same-party rotation of W_OCB. With steps 0 ≤ α ≤ {LONGEST_STEP:g} it stalls there.",
    correction="Change the sign of g, so that short steps α > 0 raise the overlap. See alg1.corrected.",
    formula=r"\text{corrected: } "
    r"g_k = -2\,\mathrm{Re}\Bigl(i \sum_j \langle P_j, [G_k, H]\rangle \langle P_j, H\rangle^*\Bigr)",
)


def _qubit(letter: str) -> Matrix:
    return strings.string_matrix(strings.pauli(letter), [2])


@gradient.instances("H = X + Z, target Z, generator Y; the overlap as a polynomial in ε")
def _() -> None:
    h, target, generator = _qubit("X") + _qubit("Z"), _qubit("Z"), _qubit("Y")
    commutator = generator @ h - h @ generator
    stated = printed.flow_gradient(target.trace_with(commutator) / 2, target.trace_with(h) / 2, I)
    overlap = Family({(): h, ("ε",): commutator * -I}).map(lambda m: target.trace_with(m) / 2)
    true = (overlap * overlap).terms.get(("ε",), ZERO)
    if true not in (stated, -stated):
        raise Inconclusive("A change of sign does not give the gradient either.")
    require(
        stated == true, f"For H = X + Z, target Z and generator Y the printed g is {stated}; the gradient is {true}."
    )


@gradient.sampled("the same case, by central differences", tolerance=1e-6)
def _(_: np.random.Generator) -> None:
    h, target, generator = pauli.from_terms({"X": 1, "Z": 1}), pauli.LETTERS["Z"], pauli.LETTERS["Y"]
    stated = printed.flow_gradient(np.vdot(target, generator @ h - h @ generator) / 2, np.vdot(target, h) / 2, 1j)
    up, down = (abs(np.vdot(target, conjugate_by(exponential(e * generator), h)) / 2) ** 2 for e in (1e-5, -1e-5))
    require(abs(stated - (up - down) / 2e-5) <= 1e-6, f"The printed g is {stated:g}, not {(up - down) / 2e-5:g}.")


_ORDERED = 1e-4


@gradient.sampled(
    f"Algorithm 1 as printed, on a same-party rotation of W_OCB, with real steps up to {LONGEST_STEP:g}, with steps "
    f"α ≥ 0, and with those and the other sign; {_SEARCH}",
    tolerance=_ORDERED,
)
def _(rng: np.random.Generator) -> None:
    for _ in range(_STARTS):
        h = conjugate_by(named_group("same-party", TWO).random(rng), floats(printed.OCB))
        real = run_algorithm_1(h, rng, (1, -1), _ORDERED)
        if real > _ORDERED:
            continue
        # A backward step along g is a forward step along −g.
        forward, backward = (run_algorithm_1(h, rng, (sign,), _ORDERED) for sign in (1, -1))
        if min(forward, backward) <= _ORDERED:
            require(
                forward <= _ORDERED,
                f"With steps α ≥ 0 Algorithm 1 stalls at the forbidden norm {forward:.2g}. It reaches {real:.1g} with "
                f"real steps, and {backward:.1g} with α ≥ 0 and the sign changed.",
            )
            return
    raise Inconclusive("Algorithm 1 did not order any rotation of W_OCB.")


def _require_found(w: np.ndarray, layout: Layout, group: str, method: str, rng: np.random.Generator) -> np.ndarray:
    seed = int(rng.integers(2**32))
    fit = minimise(w, numeric.OrderedSpan(layout), group, method=method, seed=seed, restarts=_STARTS, workers=1)
    if not (fit.converged and numeric.is_ordered(fit.image, layout, tolerance=2 * fit.tolerance)):
        raise Inconclusive(
            f"The search ended without an ordered process, at the forbidden norm {fit.forbidden_norm:.2g}."
        )
    return fit.unitary


flow = Claim(
    "alg1.corrected",
    "app:numerical",
    "With the sign mended, and a random direction where g = 0, the Hamiltonian flow orders W_OCB.",
)


@flow.sampled(f"same-party generators; {_SEARCH}")
def _(rng: np.random.Generator) -> None:
    w, target = floats(printed.OCB), numeric.OrderedSpan(TWO)
    _require_found(w, TWO, "same-party", "flow", rng)
    # W_OCB as written has g = 0, so this start needs the random direction.
    runs = (orbit.flow(w, target, named_group("same-party", TWO), np.eye(16), rng) for _ in range(_STARTS))
    if not any(follow(steps, COMPUTED, 500).stopped == "target" for steps in runs):
        raise Inconclusive("The flow did not order W_OCB from the identity.")


unitary = Claim(
    "alg2.unitary",
    "app:numerical",
    "The unitary V†W that Algorithm 2 returns takes H to the fitted operator.",
    expected=Outcome.REFUTED,
    correction="Return W V†, as the main text does. See alg2.corrected. The witness follows the paper's conventions: "
    "eigenvectors are columns, and the image is U H U†. With both reversed, to rows and U† H U, V†W is right. Rows "
    "alone fail on this witness. U† H U alone fails on it with ascending eigenvalues, and happens to give the fit with "
    "descending ones.",
    formula=r"U \leftarrow V^\dagger W \quad\longrightarrow\quad U \leftarrow W V^\dagger",
)


EIGENVALUES = {"descending": [3, 1, -1, -3], "ascending": [-3, -1, 1, 3]}
"""Of the witness. Algorithm 2 does not say how Eig sorts them."""


def eigenvectors(diagonal: Operator, values: list[int]) -> Operator:
    """As columns, for an operator that has these values on its diagonal in some order."""
    matrix, size = diagonal.to_dense().matrix, len(values)
    ones = {(j, k): 1 for j in range(size) for k in range(size) if matrix[j, j] == values[k]}
    vectors = Matrix.sparse(ones, (size, size))
    if vectors.dagger() @ matrix @ vectors != Matrix.diagonal(values):
        raise Inconclusive("V and W are not the eigenbases.")
    return Dense(diagonal.layout, vectors)


def _as_sum(operator: Operator) -> str:
    terms = sorted(operator.to_sum().spelled().items(), reverse=True)
    text = " + ".join(name if value == 1 else f"{value}·{name}" for name, value in terms)
    return text.replace("+ -", "− ")


@unitary.instances("H = 2·ZZ + IZ and the fitted operator 2·ZI + ZZ, with the eigenvalues sorted either way")
def _() -> None:
    # A qubit gives no such witness: there, some choice of the eigenvectors' phases always makes V†W right.
    example, missed = worked_examples.spectral_fit(), []
    h, fitted = example.operator, example.image
    for direction, values in EIGENVALUES.items():
        v, w = eigenvectors(h, values), eigenvectors(fitted, values)
        if w @ v.dagger() != example.unitary.operator(h.layout):
            raise Inconclusive("W V† does not give the fitted operator either.")
        image = h.conjugated_by(printed.algorithm_2_unitary(v.dagger(), w))
        if image != fitted:
            missed.append(f"to {_as_sum(image)} if the eigenvalues are {direction}")
    if len(missed) == 1:
        raise Inconclusive("The witness depends on how the eigenvalues are sorted.")
    require(
        not missed,
        "Take H = 2·ZZ + IZ = diag(3, −3, −1, 1) and the targets ZI and ZZ, with the exact fit 2·ZI + ZZ = "
        "diag(3, 1, −3, −1). With the eigenvectors as columns, V and W are permutation matrices, up to phases that "
        f"cancel. V†W takes H {', and '.join(missed)}.",
    )


@unitary.sampled("a random Hermitian matrix of size 4, and a random rotation of it")
def _(rng: np.random.Generator) -> None:
    h = sampling.random_hermitian(rng, 4)
    fitted = conjugate_by(sampling.haar_unitary(rng, 4), h)
    v, w = (np.linalg.eigh(m).eigenvectors for m in (h, fitted))
    image = conjugate_by(printed.algorithm_2_unitary(v.conj().T, w), h)
    require(close(image, fitted), f"The image misses the fitted operator by {np.linalg.norm(image - fitted):.2g}.")


spectral = Claim(
    "alg2.corrected", "app:numerical", "With W V†, the spectral fit orders the OCB, GYNI and Lugano processes."
)


@spectral.sampled(f"global unitaries; {_SEARCH}", samples=3)
def _(rng: np.random.Generator) -> None:
    for w in (floats(printed.OCB), floats(printed.GYNI)):
        _require_found(w, TWO, "global", "spectral", rng)
    _require_found(numeric.processes.lugano(), Layout.qubits(3), "global", "spectral", rng)


as_printed = Claim(
    "alg3.as-printed",
    "app:numerical",
    "With restricted generators, the step of Algorithm 3 is well defined and leaves an ordered process in place.",
    expected=Outcome.REFUTED,
    correction="Before forming V₂V₁†, turn V₂ within each eigenspace of H by the polar factor of V₂†V₁. The step "
    "then leaves an ordered process in place, and at a generic same-party rotation of W_OCB it does not depend on the "
    "eigensolver's choices. It remains dependent on them if H′ repeats an eigenvalue across two eigenspaces of H, "
    "as happens for α = 1, b > 1 and an H with a simple spectrum. See alg3.corrected.",
    formula=r"U_i = V_2 V_1^\dagger = e^{i\pi K/\sqrt8}, \qquad K = \frac{(IZZI + ZIYI)\, IZIX}{\sqrt2}",
)


def commuting_involution() -> WeylSum:
    """The K of the claim's formula."""
    return WeylSum.paulis({"IZZI": 1, "ZIYI": 1}) @ WeylSum.paulis({"IZIX": 1}) / sqrt(2)


@as_printed.instances("the same-party image of W_OCB, for which H′ = H; same-party generators")
def _() -> None:
    h, one = exact(printed.OCB_SAME_PARTY_IMAGE), WeylSum.identity(TWO)
    k = commuting_involution()
    # K is a Hermitian involution that commutes with H. So V₂ = exp(iθK) V₁ only changes the phases of a common
    # eigenbasis V₁, and for θ = π/√8 < π its logarithm is iθK.
    local = k.select(lambda wires: len({wire // 2 for wire in wires}) <= 1) * sqrt(2)
    are_involutions = k.is_hermitian() and k @ k == one and local @ local == one
    if not (symbolic.is_ordered(h) and are_involutions and k @ h == h @ k):
        raise Inconclusive("The choice of phases is not admissible.")
    moved = h.conjugated_by((one + local * I) / sqrt(2))
    outside = (moved - symbolic.ordered_part(moved, (0, 1))).to_sum().spelled()
    require(
        not outside,
        "Take H = (IIII + (IZZI + ZIYI)/√2)/4, which is ordered, so H′ = H. Eigenvectors that differ by the phases "
        f"exp(±iπ/√8) give the step exp(iπ/4 · {''.join(local.spelled())}), which creates the term "
        f"{' and '.join(outside)} and destroys the order.",
    )


@as_printed.sampled("the same operator, with random eigenvector phases")
def _(rng: np.random.Generator) -> None:
    h = floats(printed.OCB_SAME_PARTY_IMAGE)
    vectors = np.linalg.eigh(h).eigenvectors
    rotation = (vectors * np.exp(2j * np.pi * rng.random(16))) @ vectors.conj().T
    moved = conjugate_by(orbit.restricted_step(rotation, named_group("same-party", TWO)), h)
    norm = forbidden_norm(moved, numeric.OrderedSpan(TWO))
    require(norm <= COMPUTED, f"One step moves the forbidden norm from 0 to {norm:.2g}.")


projected = Claim(
    "alg3.corrected",
    "app:numerical",
    "With the eigenbases aligned, projected descent orders a same-party rotation of W_OCB.",
)


@projected.sampled(f"same-party generators; {_SEARCH}")
def _(rng: np.random.Generator) -> None:
    rotated = conjugate_by(named_group("same-party", TWO).random(rng), floats(printed.OCB))
    _require_found(rotated, TWO, "same-party", "projected", rng)


@projected.sampled(
    "the aligned step at an ordered process; at a rotation of W_OCB, found again in 5 random bases, where the "
    "eigensolver chooses otherwise",
    samples=5,
    tolerance=1e-8,
)
def _(rng: np.random.Generator) -> None:
    ordered = floats(printed.OCB_SAME_PARTY_IMAGE)
    h = conjugate_by(named_group("same-party", TWO).random(rng), floats(printed.OCB))
    target = numeric.OrderedSpan(TWO)
    step = orbit.aligned_rotation(h, target.project(h))
    at_rest = orbit.aligned_rotation(ordered, target.project(ordered))
    require(np.linalg.norm(at_rest - np.eye(16)) <= 1e-8, "The step moves an ordered process.")
    for basis in (sampling.haar_unitary(rng, 16) for _ in range(5)):
        again = orbit.aligned_rotation(conjugate_by(basis, h), conjugate_by(basis, target.project(h)))
        require(np.linalg.norm(again - conjugate_by(basis, step)) <= 1e-8, "The step depends on the eigensolver.")


same_time = Claim(
    "alg.same-time",
    "app:numerical",
    "With same-time generators, Algorithms 1 and 3, as corrected, order a random same-time rotation of one ordered "
    "process: the same-party image of W_OCB.",
    caveat="The appendix says that all three methods keep U to the generators. Algorithm 2 takes none: it orders "
    "W_OCB, which no same-time unitary does.",
)


@same_time.sampled(f"a random same-time rotation of the same-party image of W_OCB; {_SEARCH}", samples=2)
def _(rng: np.random.Generator) -> None:
    rotated = conjugate_by(named_group("same-time", TWO).random(rng), floats(printed.OCB_SAME_PARTY_IMAGE))
    for method in ("flow", "projected"):
        _require_same_time(_require_found(rotated, TWO, "same-time", method, rng), True, f"The {method} method")


@same_time.sampled(f"the caveat: the unitary of Algorithm 2 for W_OCB is no product; {_SEARCH}")
def _(rng: np.random.Generator) -> None:
    _require_same_time(_require_found(floats(printed.OCB), TWO, "global", "spectral", rng), False, "Algorithm 2")


def _require_same_time(u: np.ndarray, stated: bool, who: str) -> None:
    """U is a product across the input–output cut exactly when it has one Schmidt coefficient."""
    inputs_by_outputs = u.reshape((2,) * 8).transpose(0, 2, 4, 6, 1, 3, 5, 7).reshape(16, 16)
    schmidt = np.linalg.svd(inputs_by_outputs, compute_uv=False)
    is_product = close(schmidt[0], 4)  # The squares of the coefficients add up to tr U†U = 16.
    require(is_product == stated, f"{who} returns a unitary whose second Schmidt coefficient is {schmidt[1]:.2g}.")


CLAIMS = [hoffman_wielandt, forbidden_weight, gradient, flow, unitary, spectral, as_printed, projected, same_time]
