"""The Lugano process, its images under a change of agents, and other process functions."""

from collections.abc import Callable, Sequence
from itertools import permutations, product
from math import factorial
from typing import TypeAlias

import numpy as np

from ... import numeric, symbolic
from ...core import games
from ...core.layout import Layout
from ...core.limits import LISTED_ORDERS
from ...core.verdicts import Outcome
from ...numeric.accuracy.tolerance import close
from ...numeric.games import scores as numeric_games
from ...numeric.linear_algebra import maps
from ...numeric.linear_algebra.arrays import conjugate_by
from ...symbolic import Dense, Matrix, Operator, Spectrum, WeylSum, number, spectrum
from ...symbolic.causality.validity import forbidden_part, support_orders
from ...symbolic.games import scores as exact_games
from ...symbolic.linear_algebra import tensors
from ...symbolic.linear_algebra.matrices import projector
from .. import printed
from ..claim import Claim, listed, require
from ..printed import exact, floats
from . import worked_examples
from .examples import EXAMPLES, require_equivalent_arrays, require_unordered, require_unordered_array, require_valid

THREE = Layout.qubits(3)
Rule: TypeAlias = Callable[..., Sequence[int]]
"""From the outputs to the inputs."""

lugano_valid = Claim(
    "lugano.valid",
    EXAMPLES,
    "The Lugano process, built from its Boolean rule, is valid and has none of the six orders.",
)
_RULE = "inputs (¬b∧c, ¬c∧a, ¬a∧b) from outputs (a, b, c)"
lugano_valid.instances(_RULE)(lambda: require_unordered(symbolic.processes.lugano()))
lugano_valid.sampled(_RULE)(lambda _: require_unordered_array(numeric.processes.lugano(), THREE))

lugano_equivalence = Claim(
    "lugano.equivalence",
    EXAMPLES,
    "A global unitary takes the Lugano process to the displayed operator: both have the eigenvalue 1 eight "
    "times and 0 otherwise.",
)


def _require_lugano_image(image: WeylSum, example: worked_examples.Worked) -> None:
    w = example.operator
    require(spectrum(w) == spectrum(image) == Spectrum.of_values({1: 8, 0: 56}), f"Its spectrum is {spectrum(image)}.")
    u = example.unitary.operator(THREE).to_dense().matrix
    require(u.is_unitary() and Dense(THREE, u @ w.to_dense().matrix @ u.dagger()) == image, "U W U† differs.")


def _require_lugano_array(image: np.ndarray) -> None:
    w = numeric.processes.lugano()
    require(close(numeric.eigenvalues(w), np.repeat([1, 0], [8, 56])), "The eigenvalues differ.")
    require_equivalent_arrays(w, image, numeric.unitary_between(w, image))


@lugano_equivalence.instances("the permutation |i, o⟩ ↦ |i ⊕ f(o), o⟩ of Lugano's rule f, then two CX gates")
def _() -> None:
    _require_lugano_image(exact(printed.LUGANO_IMAGE), worked_examples.lugano_as_displayed())


lugano_equivalence.sampled("U from the two eigenbases")(lambda _: _require_lugano_array(floats(printed.LUGANO_IMAGE)))

lugano_image = Claim(
    "lugano.image-ordered",
    EXAMPLES,
    "The displayed image of the Lugano process is an ordered process.",
    expected=Outcome.REFUTED,
    correction="Replace its factor (1 + Z)(1 + Z) on A_O B_I by II + XX − YY + ZZ, an identity channel from "
    "A to B. The paper's conclusion stands: see lugano.corrected. "
    "Or only exchange the labels A_O and C_I: see lugano.relabelled.",
    formula=r"\tfrac18\,(I + Z)_{A_I}(I + Z)_{A_O}(I + Z)_{B_I} \quad\longrightarrow\quad"
    r" \tfrac18\,(I + Z)_{A_I}(II + XX - YY + ZZ)_{A_O B_I}",
)


@lugano_image.instances("the displayed operator, and its total probability when Alice sends |0⟩ or |1⟩")
def _() -> None:
    image, noise = exact(printed.LUGANO_IMAGE), Matrix.identity(4) / 2
    sends = [Matrix.identity(2).kron(projector(Matrix.ket(bit, 2))) for bit in (0, 1)]
    zero, one = (symbolic.probability(image, [channel, noise, noise]) for channel in sends)
    forbidden = list(forbidden_part(image).spelled())
    require(
        not forbidden,
        f"It is not a valid process: the strings {' and '.join(forbidden)} are forbidden, and the total "
        f"probability is {zero} when Alice sends |0⟩ and {one} when she sends |1⟩.",
    )
    require(symbolic.is_ordered(image), "It is not a process with the order A ≺ B ≺ C.")


@lugano_image.sampled("the displayed operator")
def _(_: np.random.Generator) -> None:
    image = floats(printed.LUGANO_IMAGE)
    norm = np.linalg.norm(image - numeric.ValidSpan(THREE).project(image))
    require(numeric.is_ordered(image, THREE), f"It is not an ordered process: its forbidden part has norm {norm:.6f}.")


lugano_corrected = Claim(
    "lugano.corrected",
    EXAMPLES,
    "(1 + Z) on A_I times (II + XX − YY + ZZ) on A_O B_I, over 8, has the order A ≺ B ≺ C, leaves C "
    "uncorrelated, and is a unitary image of the Lugano process.",
    formula=r"\tfrac18\,(I + Z)_{A_I}(II + XX - YY + ZZ)_{A_O B_I}",
)


@lugano_corrected.instances("the permutation |i, o⟩ ↦ |i ⊕ f(o), o⟩ of Lugano's rule f, then four Clifford gates")
def _() -> None:
    image = exact(printed.LUGANO_CORRECTED)
    require(symbolic.is_ordered(image), "It is not a process with the order A ≺ B ≺ C.")
    require(image.replace([4, 5]) == image, "It acts on C.")
    identity_channel = projector(Matrix.column([1, 0, 0, 1])) * 2
    sends_on = projector(Matrix.ket(0, 2)).kron(identity_channel).kron(Matrix.identity(8) / 2)
    require(image == Dense(THREE, sends_on), "It is not an identity channel from A to B.")
    _require_lugano_image(image, worked_examples.lugano_corrected())


@lugano_corrected.sampled("U from the two eigenbases")
def _(_: np.random.Generator) -> None:
    image = floats(printed.LUGANO_CORRECTED)
    require(numeric.is_ordered(image, THREE), "It is not a process with the order A ≺ B ≺ C.")
    require(close(maps.replace(image, THREE.dims, [4, 5]), image), "It acts on C.")
    _require_lugano_array(image)


non_causal = Claim(
    "lugano.non-causal",
    EXAMPLES,
    "The Lugano process violates a causal inequality: it scores 1 where causal strategies reach 3/4.",
)
_STRATEGY = "each agent answers its input and sends its setting; the bound over all deterministic causal strategies"


@non_causal.instances(_STRATEGY, relies_on="Causal correlations are mixtures of deterministic causal strategies.")
def _() -> None:
    value = exact_games.game_value(games.LUGANO, symbolic.processes.lugano(), exact_games.lugano_strategy())
    bound = exact_games.causal_bound(games.LUGANO)
    stated = (number(printed.LUGANO_VALUE), number(printed.LUGANO_BOUND))
    require((value, number(bound)) == stated, f"The score is {value}, and the causal bound {bound}.")


def _after(game: games.Game, first: int, setting: int, outcome: int) -> games.Game:
    """The game that is left to the others once this agent has answered."""

    def others(choice: games.Choice) -> games.Choice:
        return choice[:first] + choice[first + 1 :]

    played = game.coefficients.items()
    table = {(others(x), others(a)): weight for (x, a), weight in played if (x[first], a[first]) == (setting, outcome)}
    return games.Game(game.name, others(game.settings), others(game.outcomes), table)


@non_causal.sampled(_STRATEGY)
def _(_: np.random.Generator) -> None:
    game, strategy = games.LUGANO, numeric_games.standard_strategy("lugano")
    value = numeric_games.game_value(game, numeric.processes.lugano(), THREE, strategy)
    # Listing the strategies of three agents is slow, so the first agent's answer is chosen here.
    scores = [numeric_games.causal_bound(_after(game, *move)) for move in product(range(3), (0, 1), (0, 1))]
    by_agent_setting_outcome = np.reshape(scores, (3, 2, 2))
    bound = by_agent_setting_outcome.max(axis=2).sum(axis=1).max()
    agree = close(value, printed.LUGANO_VALUE) and close(bound, float(printed.LUGANO_BOUND))
    require(agree, f"The score is {value:.6g}, and the causal bound {bound:.6g}.")


relabelled = Claim(
    "lugano.relabelled",
    EXAMPLES,
    "With A_O and C_I exchanged, the displayed image of the Lugano process is |000⟩⟨000| on the inputs: valid, in all "
    "six orders, and a unitary image of the Lugano process. So one exchange of labels also mends the erratum.",
    formula=r"\tfrac18\,(I + Z)_{A_I}(I + Z)_{B_I}(I + Z)_{C_I}",
)


def relabelled_image() -> Dense:
    displayed = exact(printed.LUGANO_IMAGE).to_dense().matrix
    return Dense(THREE, tensors.permute(displayed, THREE.dims, printed.LUGANO_EXCHANGE))


def _exact_permutation(layout: Layout, rule: Rule) -> Dense:
    entries = {}
    for column, digits in enumerate(product(*map(range, layout.dims))):
        moved = list(digits)
        moved[0::2] = map(printed.relabelled_input, digits[0::2], rule(*digits[1::2]))
        entries[int(np.ravel_multi_index(moved, layout.dims, mode="wrap")), column] = 1
    return Dense(layout, Matrix.sparse(entries, (layout.dimension, layout.dimension)))


def _lugano_rule(a: int, b: int, c: int) -> tuple[int, int, int]:
    return (1 - b) * c, (1 - c) * a, (1 - a) * b


def _require_silent_image(w: Operator, rule: Rule, image: Operator) -> None:
    layout, permutation = w.layout, _exact_permutation(w.layout, rule)
    require(permutation.matrix.is_unitary() and w.conjugated_by(permutation) == image, "U W U† is not the image.")
    require(image == symbolic.processes.classical(lambda *o: [0] * len(o), layout), "It is not |0…0⟩⟨0…0| ⊗ 1.")
    require_valid(image)
    require(len(support_orders(image, LISTED_ORDERS)) == factorial(layout.agents), "It lacks an order.")


def _require_every_order(image: np.ndarray, layout: Layout) -> None:
    for order in permutations(range(layout.agents)):
        require(numeric.is_ordered(image, layout, order), f"It is not a process with the order {layout.spell(order)}.")


@relabelled.instances("the permutation |i, o⟩ ↦ |i − f(o), o⟩, for Lugano's rule f")
def _() -> None:
    _require_silent_image(symbolic.processes.lugano().to_dense(), _lugano_rule, relabelled_image())


@relabelled.sampled("U from the two eigenbases")
def _(_: np.random.Generator) -> None:
    image = maps.permute(floats(printed.LUGANO_IMAGE), THREE.dims, printed.LUGANO_EXCHANGE)
    _require_every_order(image, THREE)
    _require_lugano_array(image)


process_functions = Claim(
    "beyond.process-functions",
    EXAMPLES,
    "The permutation |i, o⟩ ↦ |i − f(o), o⟩ takes every process function f to a process without signalling.",
    formula=r"\sum_o |f(o), o\rangle\langle f(o), o| \mapsto |0\rangle\langle 0| \otimes \mathbf{1}",
)
_FUNCTIONS: dict[Layout, Rule] = {THREE: _lugano_rule, Layout((2, 3, 3, 2)): lambda a, _: (1, a)}
_UNEQUAL = Layout((3, 2, 2, 3))


@process_functions.instances(f"Lugano's rule and a channel from A to B; {listed(_FUNCTIONS)}")
def _() -> None:
    for layout, rule in _FUNCTIONS.items():
        w = symbolic.processes.classical(rule, layout)
        _require_silent_image(w, rule, w.conjugated_by(_exact_permutation(layout, rule)))


@process_functions.sampled(f"random functions on {listed([_UNEQUAL])}", samples=5)
def _(rng: np.random.Generator) -> None:
    digits = np.indices(_UNEQUAL.dims).reshape(4, -1)
    for _ in range(5):
        # Each agent's input is a random function of all outputs, evaluated here at every basis state.
        tables = [rng.integers(d, size=_UNEQUAL.dims[1::2]) for d in _UNEQUAL.dims[0::2]]
        values = np.array([table[*digits[1::2]] for table in tables])
        w = np.diag((digits[0::2] == values).all(axis=0).astype(float))
        moved = digits.copy()
        moved[0::2] = printed.relabelled_input(digits[0::2], values)
        permutation = np.eye(len(w))[:, np.ravel_multi_index(tuple(moved), _UNEQUAL.dims, mode="wrap")]
        _require_every_order(conjugate_by(permutation, w), _UNEQUAL)


CLAIMS = [lugano_valid, non_causal, lugano_equivalence, lugano_image, lugano_corrected]
OWN_CLAIMS = [relabelled, process_functions]
