"""The examples are not causally separable, and qubits can beat the GYNI process."""

import json
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from importlib.resources import files
from math import factorial
from typing import Any

import numpy as np

from ... import symbolic
from ...core.budget import Budget
from ...core.games import GYNI
from ...core.layout import Layout
from ...core.verdicts import Answer
from ...numeric import processes as numeric_processes
from ...numeric.causality.validity import is_valid
from ...numeric.games import scores as numeric_games
from ...numeric.sdp import classes
from ...symbolic import Dense, Matrix, Operator, processes
from ...symbolic.games import scores
from ...symbolic.numbers.algebraic import I
from .. import certificates, checker, printed
from ..certificates import class_steps
from ..claim import Claim, Inconclusive, require
from ..classes.separability import Decision, decide, separable_class
from ..printed import exact, floats

_CONE = "the characterisation of separable processes in arXiv:1807.10557"


def _replay(w: Operator, decision: Decision) -> None:
    """Both layers take the class from ``core``, so they would share a mistake in it. The checker derives its own."""
    verdict = [step for step in class_steps.separability(w, decision) if step.kind == "separable"]
    try:
        certificates.certificate(verdict)
    except checker.Rejected as reason:
        raise Inconclusive(f"The checker rejects the witness. {reason}") from None


def _non_separable(name: str, title: str, w: Callable[[], Operator], array: Callable[[], np.ndarray]) -> Claim:
    claim = Claim(f"{name}.non-separable", "processmatrix", f"{title} is not causally separable.")

    @claim.instances(f"{title}; a solver's witness, checked exactly and replayed by the checker", relies_on=_CONE)
    def _() -> str:
        process = w()
        found = decide(process, ["random"])
        if found.answer is Answer.UNKNOWN:
            raise Inconclusive(found.reason)
        require(found.answer is Answer.NO, f"It is separable. {found.reason}")
        _replay(process, found)
        return f"Its random robustness is at least {found.robustness['random'].lower}."

    @claim.sampled("the semidefinite program for the random robustness", tolerance=1e-6, relies_on=_CONE)
    def _(_: np.random.Generator) -> str:
        matrix = array()
        qubits = len(matrix).bit_length() - 1
        layout = Layout.qubits(qubits // 2)
        network = separable_class(layout)
        if len(network.paths) != factorial(layout.agents):
            raise Inconclusive("The class does not have a block for every order.")
        with Budget() as budget:
            found = classes.robustness(network, [matrix], "random", classes.usual_gap(layout), budget)
        if found.upper - found.lower > 1e-6:
            raise Inconclusive("The solver is inaccurate.")
        require(found.lower > 1e-6, f"Its random robustness is at most {found.upper:.2g}.")
        return f"Its random robustness is {found.lower:.6f}."

    return claim


qubit_value = Claim(
    "gyni.qubit-value",
    "processmatrix",
    "A process and instruments on qubits reach 0.5694 in the GYNI game.",
    caveat="That no qubit strategy does better is not checked.",
)


@cache
def stored_play() -> dict[str, Any]:
    """Written by: causalspec game gyni --optimize-process --restarts 12 --save proofs_checks/claims/gyni_qubits.json"""
    return json.loads(files(str(__package__)).joinpath("gyni_qubits.json").read_text("utf-8"))


def exact_play() -> tuple[Operator, list[list[list[Matrix]]]]:
    def matrix(rows: list[list[list[str]]]) -> Matrix:
        return Matrix.of([Fraction(re) + I * Fraction(im) for re, im in row] for row in rows)

    strategy = [[list(map(matrix, instrument)) for instrument in own] for own in stored_play()["instruments"]]
    return Dense(Layout.qubits(2), matrix(stored_play()["process"])), strategy


@qubit_value.instances("a stored rational process and instruments, found by the see-saw")
def _() -> str:
    w, strategy = exact_play()
    value = scores.game_value(GYNI, w, strategy)
    require(symbolic.is_valid(w) and value >= printed.GYNI_QUBIT_VALUE, f"The stored play scores {float(value):.7f}.")
    return f"It scores {float(value):.7f}."


@qubit_value.sampled("the same play, in floating point")
def _(_: np.random.Generator) -> None:
    def array(key: str) -> np.ndarray:
        real_and_imaginary = np.vectorize(lambda text: float(Fraction(text)))(stored_play()[key])
        return real_and_imaginary @ [1, 1j]

    w, strategy = array("process"), array("instruments")
    value = numeric_games.game_value(GYNI, w, Layout.qubits(2), list(strategy))
    require(is_valid(w, Layout.qubits(2)) and value >= printed.GYNI_QUBIT_VALUE, f"The stored play scores {value:.7f}.")


CLAIMS = [
    _non_separable("ocb", "W_OCB", lambda: exact(printed.OCB), lambda: floats(printed.OCB)),
    _non_separable("gyni", "W_GYNI", lambda: exact(printed.GYNI), lambda: floats(printed.GYNI)),
    _non_separable("lugano", "The Lugano process", lambda: processes.lugano(), lambda: numeric_processes.lugano()),
    qubit_value,
]
