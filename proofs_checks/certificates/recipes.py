"""What the certificate of each of the paper's claims about a concrete object holds."""

from collections.abc import Callable, Sequence

from ...core.games import GAMES
from ...core.layout import Layout
from ...symbolic import Dense, Matrix, Operator, WeylSum, processes, sqrt
from ...symbolic.games import scores
from ...symbolic.numbers.algebraic import I
from .. import printed
from ..claims import agents, examples, lugano, optimizers, worked_examples
from ..claims.separability import exact_play
from ..classes.separability import decide
from ..printed import exact
from . import class_steps, steps
from .steps import Step

Recipe = Callable[[], Sequence[Step | None]]
_AB, _QUBIT = (0, 1), Layout((2, 1))


def _score(w: Operator, name: str) -> Step:
    return steps.score(w, GAMES[name], scores.STRATEGIES[name]())


def _ordered_image(w: Operator, image: Operator) -> list[Step]:
    return [steps.equivalent(w, image), steps.ordered(image, w.layout.order())]


def _non_separable(w: Operator) -> list[Step]:
    return class_steps.separability(w, decide(w, ["random"]))


def _same_party() -> list[Step]:
    w, image, u = exact(printed.OCB), exact(printed.OCB_SAME_PARTY_IMAGE), examples.tied_unitary()
    return [
        steps.transforms(w, Dense(w.layout, u.kron(u)), image),
        steps.ordered(image, _AB),
        steps.by_factors(w, _AB, "tied", [u, u]),
    ]


def _qubit_value() -> list[Step]:
    w, strategy = exact_play()
    return [steps.score(w, GAMES["gyni"], strategy)]


def _lugano_equivalence() -> list[Step]:
    image = exact(printed.LUGANO_IMAGE)
    return [steps.equivalent(processes.lugano(), image), steps.spectrum(image)]


def _lugano_relabelled() -> list[Step]:
    image = lugano.relabelled_image().to_sum()
    return [steps.equivalent(processes.lugano(), image), *steps.all_orders(image)]


def _split_merge() -> list[Step | None]:
    w = Dense(Layout.qubits(3), Matrix.diagonal([x for x, count in agents.SPECTRUM.items() for _ in range(count)]))
    return [steps.spectrum(w), steps.orderability(w, (0, 1, 2)), steps.orderability(w.group_agents([[0], [1, 2]]), _AB)]


def _gradient() -> list[Step]:
    h, target, generator = (WeylSum.paulis(terms, _QUBIT) for terms in ({"X": 1, "Z": 1}, {"Z": 1}, {"Y": 1}))
    return [steps.trace(target, h), steps.trace(target, generator, h), steps.trace(target, h, generator)]


def _algorithm_2() -> list[Step]:
    example = worked_examples.spectral_fit()
    h, fitted = example.operator, example.image
    found = [steps.transforms(h, example.unitary.operator(h.layout).to_dense(), fitted)]
    for values in optimizers.EIGENVALUES.values():
        diagonal = Dense(h.layout, Matrix.diagonal(values))
        v, w = optimizers.eigenvectors(h, values), optimizers.eigenvectors(fitted, values)
        returned = v.dagger() @ w
        found += [
            steps.transforms(diagonal, v, h),
            steps.transforms(diagonal, w, fitted),
            steps.transforms(h, returned, h.conjugated_by(returned).to_sum()),
        ]
    return found


def _algorithm_3() -> list[Step]:
    h, step = exact(printed.OCB_SAME_PARTY_IMAGE), WeylSum.paulis({"IIII": 1, "IIZX": I}) / sqrt(2)
    moved = h.conjugated_by(step)
    return [
        steps.ordered(h, _AB),
        steps.transforms(h, step, moved),
        steps.ordered(moved, _AB),
        steps.transforms(h, optimizers.commuting_involution(), h),
    ]


RECIPES: dict[str, Recipe] = {
    "gyni.valid": lambda: steps.all_orders(exact(printed.GYNI)),
    "gyni.causal-bound": lambda: [_score(exact(printed.GYNI), "gyni")],
    "gyni.violation": lambda: [_score(exact(printed.GYNI), "gyni")],
    "gyni.qubit-value": _qubit_value,
    "gyni.non-separable": lambda: _non_separable(exact(printed.GYNI)),
    "ocb.valid": lambda: [*steps.all_orders(exact(printed.OCB)), _score(exact(printed.OCB), "ocb")],
    "ocb.spectrum": lambda: [steps.spectrum(exact(printed.OCB))],
    "ocb.global": lambda: _ordered_image(exact(printed.OCB), exact(printed.OCB_GLOBAL_IMAGE)),
    "ocb.same-party": _same_party,
    "ocb.same-time": lambda: [steps.orderability(exact(printed.OCB), order, "same-time") for order in (_AB, (1, 0))],
    "ocb.non-separable": lambda: _non_separable(exact(printed.OCB)),
    "lugano.valid": lambda: steps.all_orders(processes.lugano()),
    "lugano.equivalence": _lugano_equivalence,
    "lugano.image-ordered": lambda: [steps.validity(exact(printed.LUGANO_IMAGE))],
    "lugano.corrected": lambda: _ordered_image(processes.lugano(), exact(printed.LUGANO_CORRECTED)),
    "lugano.non-causal": lambda: [_score(processes.lugano(), "lugano")],
    "lugano.relabelled": _lugano_relabelled,
    "lugano.non-separable": lambda: _non_separable(processes.lugano()),
    "agents.split-merge": _split_merge,
    "alg1.gradient": _gradient,
    "alg2.unitary": _algorithm_2,
    "alg3.as-printed": _algorithm_3,
}
