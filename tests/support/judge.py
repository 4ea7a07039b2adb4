"""Whether a certificate's statement is true, by the numeric layer and without a look at the proof."""

from fractions import Fraction
from functools import reduce

import numpy as np

from causalspec import numeric
from causalspec.core.budget import Budget
from causalspec.core.cones import Network, Roles
from causalspec.core.games import Game
from causalspec.numeric.causality.ordering import spectral_test
from causalspec.numeric.games import scores
from causalspec.numeric.linear_algebra import pauli
from causalspec.numeric.sdp import classes
from causalspec.verify import Answer, Layout, classify, discriminate, fit, optimize


def is_true(statement):
    low, high = map(Fraction, statement["field"]["interval"])
    roots = np.roots([float(Fraction(c)) for c in statement["field"]["polynomial"][::-1]])
    (theta,) = (root.real for root in roots if abs(root.imag) < 1e-9 and low <= root.real <= high)

    def number(data):
        if isinstance(data, dict):
            return number(data["re"]) + 1j * number(data["im"])
        return sum(float(Fraction(c)) * theta**k for k, c in enumerate(data if isinstance(data, list) else [data]))

    def operator(dims, matrix):
        array = np.zeros((np.prod(dims),) * 2, complex)
        if isinstance(matrix, dict):
            return sum((number(x) * pauli.string_matrix(letters) for letters, x in matrix.items()), array)
        for row, column, x in matrix:
            array[row, column] += number(x)
        return array

    for says in statement["assertions"]:
        given = [statement["operators"][name] for name in says["operators"]]
        if not _holds(says, Layout(given[0]["dims"]), number, *(operator(**each) for each in given)):
            return False
    return True


def _encloses(bounds, number, found):
    return all(number(low) - 1e-7 <= found[name].approx <= number(high) + 1e-7 for name, (low, high) in bounds.items())


def _robustness(elements, layout, noise, name="qc-cc"):
    network = Network(name, Roles.of(layout), len(elements))
    return classes.robustness(network, elements, noise, classes.usual_gap(layout), Budget()).upper


def _holds(says, layout, number, w, *others):
    order, hermitian = says.get("order"), np.allclose(w, w.conj().T)
    values = np.linalg.eigvalsh(w)
    match says["kind"]:
        case "valid":
            return numeric.is_valid(w, layout) == says["holds"]
        case "ordered":
            return numeric.is_ordered(w, layout, order) == says["holds"]
        case "spectrum":
            groups = [
                (np.roots([number(c) for c in g["polynomial"][::-1]]), g["multiplicity"]) for g in says["eigenvalues"]
            ]
            stated = sorted(root.real for roots, count in groups for root in roots for _ in range(count))
            return hermitian and len(stated) == len(values) and np.allclose(stated, values)
        case "equivalent":
            return hermitian and np.allclose(values, np.linalg.eigvalsh(others[0]))
        case "transforms":
            u = others[0] / np.linalg.norm(others[0][0])
            return np.allclose(u @ u.conj().T, np.eye(len(u))) and np.allclose(u @ w @ u.conj().T, others[1])
        case "trace":
            return np.isclose(np.trace(reduce(np.matmul, others, w)), number(says["value"]))
        case "orderable" | "not_orderable":
            answer = spectral_test(values, layout, order).answer if hermitian else Answer.NO
            if answer is not Answer.NO and says["group"] != "global":
                answer = Answer.of(fit(w, order, dims=layout, unitary=says["group"], workers=1).converged)
            return answer is not Answer.of(says["kind"] != "orderable")
        case "distance":
            return (
                number(says["lower"]) - 1e-12
                <= numeric.distance_squared(values, layout, order)
                <= number(says["upper"]) + 1e-12
            )
        case "separable":
            return numeric.is_valid(w, layout) and (_robustness([w], layout, "random") < 1e-7) == says["holds"]
        case "robustness":
            found = max(0, _robustness([w, *others], layout, says["noise"], says.get("against") or "qc-cc"))
            is_valid = numeric.is_valid(sum(others, w), layout)
            return is_valid and number(says["lower"]) - 1e-7 <= found <= number(says["upper"]) + 1e-7
        case "classes":
            found = classify([w, *others], dims=layout, order=order)
            return all(found[name].answer == holds for name, holds in says["holds"].items())
        case "optimum":
            return _encloses(says["bounds"], number, optimize(w, *others, dims=layout, order=order))
        case "discrimination":
            priors = [Fraction(number(p)).limit_denominator(10**6) for p in says["priors"]]
            found = discriminate(w, *others, dims=layout.dims, uses=says["uses"], priors=priors)
            return _encloses(says["bounds"], number, found)
        case "game":
            table = {}
            for settings, outcomes, weight in says["table"]:
                table[tuple(settings), tuple(outcomes)] = table.get((tuple(settings), tuple(outcomes)), 0) + Fraction(
                    weight
                )
            bound = scores.causal_bound(Game("table", (2, 2), (2, 2), table))
            return numeric.is_valid(w, layout) and np.isclose(bound, float(Fraction(says["causal_bound"])))
