"""Optima and robustness over classes, beside the CVXPY program that one would write from their definitions."""

import resource
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import combinations, permutations
from math import prod
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np

from causalspec.core.cones import CLASSES
from causalspec.numeric.random import sampling
from causalspec.symbolic import Dense, Matrix, processes, valid_part
from causalspec.symbolic.numbers.recognition import rounded
from causalspec.verify import Layout, classify, discriminate, load, optimize, separability

sys.path.append(str(Path(__file__).parents[1] / "tests/support"))
import tasks

CAP_SECONDS = 120
"""For each of the baseline's solves. It is not proved, and returns what it has by then."""
CAP_BYTES = 4 << 30

Work = Callable[[], Any]


class Plain:
    """Hermitian variables and partial traces, on the wires P, I₁, O₁, …, F."""

    def __init__(self, dims: Sequence[int]) -> None:
        import cvxpy

        self.cp, self.dims, self.slots = cvxpy, dims, range(1, len(dims) // 2)
        self.everything, self.constraints = list(range(len(dims))), []

    def wires(self, called: Sequence[int], *inputs: int) -> list[int]:
        return sorted([0, *(wire for k in called for wire in (2 * k - 1, 2 * k)), *(2 * k - 1 for k in inputs)])

    def block(self, wires: list[int]) -> Any:
        variable = self.cp.Variable((prod(self.dims[wire] for wire in wires),) * 2, hermitian=True)
        self.constraints.append(variable >> 0)
        return variable

    def traced(self, matrix: Any, wires: list[int], gone: Sequence[int]) -> Any:
        dims = [self.dims[wire] if wire in wires else 1 for wire in self.everything]
        for wire in (wire for wire in gone if dims[wire] > 1):
            matrix, dims[wire] = self.cp.partial_trace(matrix, tuple(dims), wire), 1
        return matrix

    def widened(self, matrix: Any, wires: list[int], added: Sequence[int]) -> Any:
        order = [*wires, *added]
        shape = [self.dims[wire] for wire in order]
        states = np.arange(prod(shape)).reshape(shape).transpose(np.argsort(order)).ravel()
        return self.cp.kron(matrix, np.eye(prod(self.dims[wire] for wire in added)))[states][:, states]

    def replaced(self, matrix: Any, gone: Sequence[int]) -> Any:
        kept = [wire for wire in self.everything if wire not in gone]
        return self.widened(self.traced(matrix, self.everything, gone), kept, gone) / prod(self.dims[w] for w in gone)

    def circuit(self, steps: list[tuple[tuple[int, ...], int]], key: Callable[[Any], Any], weight: Any) -> dict:
        """What enters each last node, given the calls (earlier agents, next agent) that may be made."""
        entering, leaving = {(): weight * np.eye(self.dims[0])}, {}
        for called, k in steps:
            wires = self.wires(called, k)
            block, reached = self.block(wires), key((*called, k))
            leaving[called] = leaving.get(called, 0) + self.traced(block, wires, [2 * k - 1])
            entering[reached] = entering.get(reached, 0) + self.widened(block, wires, [2 * k])
        self.constraints += [leaving[called] == entering[called] for called in leaving]
        return {called: matrix for called, matrix in entering.items() if called not in leaving}

    def member(self, name: str, outcomes: int, weight: Any = 1) -> list[Any]:
        future, sizes = [len(self.dims) - 1], range(len(self.slots))
        if name in ("qc-cc", "separable-sum"):
            steps = [(s, k) for n in sizes for s in permutations(self.slots, n) for k in self.slots if k not in s]
            ends = list(self.circuit(steps, tuple, weight).values())
            parts = [[self.block(self.everything) for _ in range(outcomes if name == "qc-cc" else 1)] for _ in ends]
            self.constraints += [
                self.traced(sum(p), self.everything, future) == e for p, e in zip(parts, ends, strict=True)
            ]
            if name == "qc-cc":
                return [sum(column) for column in zip(*parts, strict=True)]
        elements = [self.block(self.everything) for _ in range(outcomes)]
        whole = sum(elements)
        if name == "separable-sum":
            self.constraints.append(whole == sum(part for (part,) in parts))
        elif name == "general":
            self.valid(whole, weight)
        else:
            self.constraints.append(self.traced(whole, self.everything, future) == self.last_node(name, weight))
        return elements

    def last_node(self, name: str, weight: Any) -> Any:
        if name == "parallel":
            wires = self.wires((), *self.slots)
            state = self.block(wires)
            self.constraints.append(self.traced(state, wires, wires[1:]) == weight * np.eye(self.dims[0]))
            return self.widened(state, wires, [2 * k for k in self.slots])
        steps = [(tuple(range(1, k)), k) for k in self.slots]
        if name == "qc-qc":
            sets = (s for n in range(len(self.slots)) for s in combinations(self.slots, n))
            steps = [(s, k) for s in sets for k in self.slots if k not in s]
        (end,) = self.circuit(steps, lambda called: tuple(sorted(called)), weight).values()
        return end

    def valid(self, whole: Any, weight: Any) -> None:
        part = self.replaced(whole, [len(self.dims) - 1])
        for k in self.slots:
            part = part - self.replaced(part, [2 * k]) + self.replaced(part, [2 * k - 1, 2 * k])
        self.constraints.append(part == weight * np.eye(prod(self.dims)) / prod(self.dims[1::2]))

    def solve(self, goal: Any) -> float:
        problem = self.cp.Problem(goal, self.constraints)
        problem.solve(solver="SCS", eps=1e-7 if prod(self.dims) <= 64 else 1e-4, time_limit_secs=CAP_SECONDS)
        return float(problem.value)


def plain_optimum(name: str, objective: list[np.ndarray], dims: Sequence[int]) -> float:
    plain = Plain(dims)
    pairs = zip(objective, plain.member(name, len(objective)), strict=True)
    return plain.solve(plain.cp.Maximize(sum(plain.cp.real(plain.cp.sum(plain.cp.multiply(a.T, w))) for a, w in pairs)))


def random_channels() -> list[Matrix]:
    """Exact complex qubit channels with no symmetry: a little of a random traceless term on a noisy unitary."""
    channels, rng = [], np.random.default_rng(0)
    for unitary in ("II + XX - YY + ZZ", "II + XY + YZ - ZX"):
        term = Dense(Layout((2, 2)), rounded(sampling.random_hermitian(rng, 4), 8))
        term = (term - term.replace([1])) / 40
        channels.append((load(f"({unitary})/10 + 2 II/5").operator.to_dense() + term).matrix)
    return channels


def two_uses(_: int) -> Work:
    channels = [load(channel, dims=(2, 2)) for channel in random_channels()]
    return lambda: [found.approx for found in discriminate(*channels, uses=2).bounds.values()]


def plain_two_uses(_: int) -> Work:
    objective = [reduce(np.kron, [channel.to_numpy().T] * 2) / 2 for channel in random_channels()]
    return lambda: [plain_optimum(name, objective, (1, 2, 2, 2, 2, 1)) for name in CLASSES]


def dense_process() -> Any:
    """A random direction among all valid terms of three agents, followed almost to the end of positivity."""
    layout = Layout.qubits(3)
    direction = valid_part(Dense(layout, rounded(sampling.random_hermitian(np.random.default_rng(3), 64), 16)), 3)
    direction = direction - direction.replace(layout.wires)
    reach = Fraction(int(1000 / -np.linalg.eigvalsh(direction.matrix.to_numpy())[0]), 8000)
    return direction * reach + processes.white_noise(layout)


def dense_robustness(_: int) -> Work:
    w = dense_process()

    def work() -> list[Any]:
        found = separability(w)
        return [found.random_robustness.approx, found.generalized_robustness.approx]

    return work


def plain_dense_robustness(_: int) -> Work:
    w = dense_process().matrix.to_numpy()

    def robustness(is_white: bool) -> float:
        plain = Plain((1, *(2,) * 6, 1))
        weight = plain.cp.Variable()
        (member,) = plain.member("qc-cc", 1, 1 + weight)
        plain.constraints.append(member == w + weight * np.eye(64) / 8 if is_white else member - w >> 0)
        return plain.solve(plain.cp.Minimize(weight))

    return lambda: [robustness(True), robustness(False)]


LARGE = {
    "inversion": (lambda: [tasks.transposition(3)], (2,) * 8),
    "copy": (tasks.which_copy, (1, *(2,) * 8, 1)),
}
KNOWN = {
    "inversion": {"parallel": 0.75, "fixed-order": 0.9330127, "qc-qc": 0.9330127, "general": 0.9920957},
    "copy": {"parallel": 0.691857, "fixed-order": 0.699834, "qc-qc": 0.7080, "general": 0.709276},
}
"""From arXiv:2109.08202 and arXiv:2101.08796, recomputed in floating point."""


def large(task: str, name: str, _: int) -> Work:
    objective = LARGE[task][0]()
    return lambda: optimize(*objective, classes=name, gap=1e-3)[name].approx


def plain_large(task: str, name: str, _: int) -> Work:
    objective = [load(part).to_numpy() for part in LARGE[task][0]()]
    return lambda: capped(lambda: plain_optimum(name, objective, LARGE[task][1]))


def capped(work: Callable[[], float]) -> float:
    """In a process of its own, since building the program can fill the memory. NaN if it reaches a cap."""
    context = get_context("fork")
    answer = context.Value("d", float("nan"))

    def run() -> None:
        with suppress(ValueError):  # macOS has no such limit.
            resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
        with suppress(MemoryError):
            answer.value = work()

    child = context.Process(target=run)
    child.start()
    child.join(CAP_SECONDS)
    child.kill()
    child.join()
    if np.isnan(answer.value):
        print(f"CVXPY gave no answer within {CAP_SECONDS} s and {CAP_BYTES >> 30} GiB.", file=sys.stderr)
    return answer.value


def large_future(_: int) -> Work:
    w = tasks.grenoble_with_future()
    return lambda: [name for name, found in classify(w).classes.items() if found.proved and not found]
