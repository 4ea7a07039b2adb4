"""The GYNI and OCB processes, and their images under a change of agents."""

from fractions import Fraction
from itertools import permutations

import numpy as np

from ... import numeric, symbolic
from ...core import games
from ...core.layout import Layout
from ...core.limits import LISTED_ORDERS
from ...numeric.accuracy.tolerance import close
from ...numeric.causality import output_space
from ...numeric.games import scores as numeric_games
from ...numeric.linear_algebra import pauli
from ...numeric.linear_algebra.arrays import conjugate_by
from ...symbolic import Dense, Matrix, Operator, Spectrum, WeylSum, number, spectrum
from ...symbolic.causality import output_space as exact_output_space
from ...symbolic.causality.validity import support_orders, violations
from ...symbolic.games import scores as exact_games
from ...symbolic.numbers.algebraic import cos_pi, sin_pi
from .. import printed
from ..claim import Claim, Counterexample, require
from ..printed import exact, floats

TWO = Layout.qubits(2)
EXAMPLES = "Results"
"""The section of the examples has no label."""


def require_valid(w: Operator) -> None:
    if found := violations(w):
        raise Counterexample(found[0].message)


def require_unordered(w: Operator) -> None:
    require_valid(w)
    if orders := support_orders(w, LISTED_ORDERS):
        raise Counterexample(f"It has the order {w.layout.spell(orders[0])}.")


def require_unordered_array(w: np.ndarray, layout: Layout) -> None:
    require(numeric.is_valid(w, layout), "It is not a valid process.")
    for order in permutations(range(layout.agents)):
        require(not numeric.is_ordered(w, layout, order), f"It has the order {layout.spell(order)}.")


def _require_ordered_image(w: Operator, unitary: Operator, image: Operator) -> None:
    require(unitary @ unitary.dagger() == WeylSum.identity(w.layout), "U is not unitary.")
    found = w.conjugated_by(unitary)
    require(found == image, f"U W U† is {found.to_sum().spelled()}.")
    require(symbolic.is_ordered(image), "The image is not an ordered process.")


def require_equivalent_arrays(w: np.ndarray, image: np.ndarray, unitary: np.ndarray) -> None:
    require(close(unitary @ unitary.conj().T, np.eye(len(w))), "U is not unitary.")
    require(close(conjugate_by(unitary, w), image), "U W U† is not the image.")


gyni_valid = Claim("gyni.valid", "processmatrix", "W_GYNI is a valid process and has neither order.")
gyni_valid.instances("W_GYNI as printed")(lambda: require_unordered(exact(printed.GYNI)))
gyni_valid.sampled("W_GYNI as printed")(lambda _: require_unordered_array(floats(printed.GYNI), TWO))

gyni_bound = Claim(
    "gyni.causal-bound",
    "processmatrix",
    "In the game GYNI, causal strategies reach 1/2 and no more.",
    formula=r"P(a = y,\ b = x) \le \tfrac12",
)


@gyni_bound.instances(
    "the maximum over deterministic causal strategies",
    relies_on="Causal correlations are mixtures of deterministic causal strategies.",
)
def _() -> None:
    bound = exact_games.causal_bound(games.GYNI)
    require(bound == number(printed.GYNI_BOUND), f"The causal bound is {bound}.")


@gyni_bound.sampled("a list of all deterministic causal strategies")
def _(_: np.random.Generator) -> None:
    bound = numeric_games.causal_bound(games.GYNI)
    require(close(bound, float(printed.GYNI_BOUND)), f"The causal bound is {bound}.")


gyni_violation = Claim(
    "gyni.violation",
    "processmatrix",
    "W_GYNI scores 5(1 + 1/√2)/16 in the game GYNI, which is above 1/2.",
    formula=r"P_{\mathrm{GYNI}} = \tfrac{5}{16}\left(1 + \tfrac{1}{\sqrt2}\right)",
)
_GYNI_STRATEGY = "on setting 0 pass the qubit on and answer 1; on setting 1 answer the result of Z and send |0⟩"


@gyni_violation.instances(_GYNI_STRATEGY)
def _() -> None:
    value = exact_games.game_value(games.GYNI, exact(printed.GYNI), exact_games.gyni_strategy())
    require(value == number(printed.GYNI_VALUE) and value > number(printed.GYNI_BOUND), f"The score is {value}.")


@gyni_violation.sampled(_GYNI_STRATEGY)
def _(_: np.random.Generator) -> None:
    value = numeric_games.game_value(games.GYNI, floats(printed.GYNI), TWO, numeric_games.standard_strategy("gyni"))
    require(close(value, float(printed.GYNI_VALUE)) and value > float(printed.GYNI_BOUND), f"The score is {value}.")


ocb_valid = Claim(
    "ocb.valid",
    "processmatrix",
    "W_OCB is a valid process, has neither order, and scores (2 + √2)/4 against the causal bound 3/4.",
    formula=r"W_{\mathrm{OCB}} = \tfrac14\left(IIII + \frac{IZZI + ZIXZ}{\sqrt2}\right)",
)


@ocb_valid.instances("W_OCB as printed, with the standard strategy")
def _() -> None:
    w = exact(printed.OCB)
    require_unordered(w)
    value, bound = exact_games.game_value(games.OCB, w, exact_games.ocb_strategy()), exact_games.causal_bound(games.OCB)
    require(value == number(printed.OCB_VALUE), f"The score is {value}.")
    require(bound == number(printed.OCB_BOUND), f"The causal bound is {bound}.")


@ocb_valid.sampled("W_OCB as printed, with the standard strategy")
def _(_: np.random.Generator) -> None:
    w = floats(printed.OCB)
    require_unordered_array(w, TWO)
    value = numeric_games.game_value(games.OCB, w, TWO, numeric_games.standard_strategy("ocb"))
    require(close(value, float(printed.OCB_VALUE)), f"The score is {value}.")
    require(close(numeric_games.causal_bound(games.OCB), float(printed.OCB_BOUND)), "The causal bound differs.")


ocb_spectrum = Claim("ocb.spectrum", EXAMPLES, "W_OCB has the eigenvalues 0 and 1/2, eight times each.")


@ocb_spectrum.instances("the characteristic polynomial of W_OCB over ℚ(√2)")
def _() -> None:
    found = spectrum(exact(printed.OCB).to_dense())
    stated = Spectrum.of_values({number(value): count for value, count in printed.OCB_SPECTRUM.items()})
    require(found == stated, f"The spectrum is {found}.")


@ocb_spectrum.sampled("the eigenvalues of W_OCB")
def _(_: np.random.Generator) -> None:
    stated = [float(value) for value, count in printed.OCB_SPECTRUM.items() for _ in range(count)]
    require(close(numeric.eigenvalues(floats(printed.OCB)), np.sort(stated)[::-1]), "The eigenvalues differ.")


ocb_global = Claim(
    "ocb.global",
    EXAMPLES,
    "A global unitary takes W_OCB to (IIII + IZZI)/4, which has the order A ≺ B.",
    formula=r"U = \cos\tfrac{\pi}{8} + \sin\tfrac{\pi}{8}\; IZZI \cdot ZIXZ",
)


def ocb_rotation() -> WeylSum:
    generator = WeylSum.paulis({"IZZI": 1}) @ WeylSum.paulis({"ZIXZ": 1})
    return WeylSum.identity(TWO) * cos_pi(Fraction(1, 8)) + generator * sin_pi(Fraction(1, 8))


@ocb_global.instances("U = exp(π/8 · IZZI · ZIXZ)")
def _() -> None:
    _require_ordered_image(exact(printed.OCB), ocb_rotation(), exact(printed.OCB_GLOBAL_IMAGE))


@ocb_global.sampled("U from the two eigenbases")
def _(_: np.random.Generator) -> None:
    w, image = floats(printed.OCB), floats(printed.OCB_GLOBAL_IMAGE)
    require_equivalent_arrays(w, image, numeric.unitary_between(w, image))
    require(numeric.is_ordered(image, TWO), "The image is not an ordered process.")


ocb_same_party = Claim(
    "ocb.same-party",
    EXAMPLES,
    "One unitary u, applied in both laboratories, takes W_OCB to the displayed process with the order A ≺ B.",
    formula=r"u = \operatorname{diag}(1, 1, i, -i), \qquad (u \otimes u)\, W_{\mathrm{OCB}}\, (u \otimes u)^\dagger"
    r" = \tfrac14\left(IIII + \frac{IZZI + ZIYI}{\sqrt2}\right)",
)


def tied_unitary() -> Matrix:
    return Matrix.diagonal([number(phase) for phase in printed.TIED_PHASES])


@ocb_same_party.instances("u = diag(1, 1, i, −i)")
def _() -> None:
    u = tied_unitary()
    _require_ordered_image(exact(printed.OCB), Dense(TWO, u.kron(u)), exact(printed.OCB_SAME_PARTY_IMAGE))


@ocb_same_party.sampled("u = diag(1, 1, i, −i)")
def _(_: np.random.Generator) -> None:
    u, image = np.diag([complex(phase) for phase in printed.TIED_PHASES]), floats(printed.OCB_SAME_PARTY_IMAGE)
    require_equivalent_arrays(floats(printed.OCB), image, np.kron(u, u))
    require(numeric.is_ordered(image, TWO), "The image is not an ordered process.")


ocb_same_time = Claim(
    "ocb.same-time",
    "prop:sametime_obstruction",
    "No same-time unitary orders W_OCB: its output space is spanned by Z on A_O and Z on B_O, which commute.",
)


@ocb_same_time.instances("the output space of W_OCB", relies_on="Proposition 2 (prop2.same-time).")
def _() -> None:
    w, stated = exact(printed.OCB), [exact({letters: 1}).to_dense().matrix for letters in ("ZI", "IZ")]
    require(exact_output_space.same_span(exact_output_space.output_space(w), stated), "The output space differs.")
    require(symbolic.same_time_obstruction(w) is not None, "The output space obstructs nothing.")


@ocb_same_time.sampled("the output space of W_OCB")
def _(_: np.random.Generator) -> None:
    w, stated = floats(printed.OCB), np.array([pauli.string_matrix(letters) / 2 for letters in ("ZI", "IZ")])
    found = output_space.span_projector(output_space.output_space(w, TWO))
    require(close(found, output_space.span_projector(stated)), "The output space differs.")
    require(output_space.same_time_obstruction(w, TWO) is not None, "The output space obstructs nothing.")


CLAIMS = [
    gyni_valid,
    gyni_bound,
    gyni_violation,
    ocb_valid,
    ocb_spectrum,
    ocb_global,
    ocb_same_party,
    ocb_same_time,
]
