"""Each case: our route and its baseline on one input, how their answers are compared, and the targets."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from operator import eq
from typing import Any

import baselines
import classes
import data_files
import few_strings
import forms
import manuscripts
import numpy as np

from causalspec import symbolic
from causalspec.numeric import OrderedSpan, PauliSpan
from causalspec.numeric.causality.ordering import block_variance
from causalspec.numeric.linear_algebra import pauli
from causalspec.numeric.optimize.spectral import SpectralProblem, descend
from causalspec.numeric.random import ensembles, sampling, typicality
from causalspec.symbolic.causality import validity
from causalspec.verify import Layout, analyze

Work = Callable[[], Any]
Prepare = Callable[[int], Work]
"""Builds the input of a size, which is not timed, and returns the work, which is."""


@dataclass(frozen=True)
class Target:
    faster: float = 0
    within: float = 0
    """At most this many times the baseline's time."""
    seconds: float = 0
    megabytes: float = 0
    added_megabytes: float = 0
    """Beyond what the process held before it built the input."""


@dataclass(frozen=True)
class Case:
    title: str
    unit: str
    ours: Prepare
    baseline_title: str
    baseline: Prepare | None
    sizes: dict[int, Target | None]
    agree: Callable[[Any, Any], bool] = eq
    expected: Prepare | None = None
    """Gives the answer where the baseline is only a yardstick of time, or does not finish."""
    baseline_up_to: int = 1 << 30
    is_yardstick: bool = False
    """The baseline answers another question."""


def seeded(size: int) -> np.random.Generator:
    return np.random.default_rng(size)


def near(tolerance: float) -> Callable[[Any, Any], bool]:
    return partial(np.allclose, rtol=tolerance, atol=0)


def hermitian_integers(size: int, radicals: int) -> list[np.ndarray]:
    """Real and imaginary parts in turn, with entries up to 18 and a diagonal that makes the matrix positive."""
    draws = seeded(size).integers(-9, 10, (2 * radicals, size, size))
    parts = [draw + (-1) ** k * draw.T for k, draw in enumerate(draws)]
    parts[0] += np.eye(size, dtype=int) * round(50 * size**0.5)
    return parts


def exact_spectrum(radicals: int, denominator: int, size: int) -> Work:
    a, b, *rest = hermitian_integers(size, radicals)
    matrix = symbolic.Matrix.of_integers(a, b, denominator)
    if rest:
        matrix += symbolic.Matrix.of_integers(rest[0], rest[1], denominator) * symbolic.sqrt(2)
    return lambda: ((found := symbolic.spectrum(matrix)).multiplicities, found.is_positive())


def sympy_spectrum(radicals: int, size: int) -> Work:
    return partial(baselines.multiplicities_and_positivity, baselines.domain_matrix(hermitian_integers(size, radicals)))


def float_spectrum(radicals: int, size: int) -> Work:
    values = np.linalg.eigvalsh(
        np.tensordot([1, 1j, 2**0.5, 2**0.5 * 1j][: 2 * radicals], hermitian_integers(size, radicals), 1)
    )
    return lambda: ([1] * int(1 + (np.diff(values) > 1e-6).sum()), bool(values[0] > 0))


def sparse_analysis(qubits: int) -> Work:
    """Each letter is repeated an odd number of times, which keeps the terms' algebra."""
    strings = (
        "IIIIIIII ZIIIIIII IIZZXIII XXIIZIII IIXIYIII ZZZZZIII ZIIIIIZZ IIIIZZII XIIIIIII IIYYIYII IXIIIIYX ZYIIIIII"
    )
    terms = ["".join(letter * (qubits // 8) for letter in string) for string in strings.split()]
    text = f"({terms[0]} + ({' + '.join(terms[1:])})/12)/2^{qubits // 2}"

    def work() -> Any:
        found = analyze(text, dims=[2 ** (qubits // 4)] * 4)
        return bool(found.valid), found.orders, [level.multiplicity * 256 >> qubits for level in found.spectrum]

    return work


def chain(agents: int) -> list[int]:
    return seeded(agents).permutation(agents).tolist()


def sparse_order(agents: int) -> Work:
    order, terms = chain(agents), {"II" * agents: symbolic.number(1)}
    for sender, receiver in pairwise(order):
        letters = ["Z" if wire in (2 * sender + 1, 2 * receiver) else "I" for wire in range(2 * agents)]
        terms["".join(letters)] = symbolic.number(1) / agents
    w = symbolic.WeylSum.paulis(terms) / 2**agents
    return lambda: [list(found) for found in validity.support_orders(w, 720)]


def fit_input(qubits: int) -> tuple[np.ndarray, Layout]:
    return ensembles.bidiagonal_wishart(seeded(qubits), 2**qubits, 2**qubits), typicality.balanced_layout(qubits, 2)


def spectral_fit(qubits: int) -> Work:
    values, layout = fit_input(qubits)
    return lambda: typicality.optimized_cost(values, layout, seeded(0))


def distance_formula(qubits: int) -> Work:
    values, layout = fit_input(qubits)
    return lambda: block_variance(values, layout.last_output())


def one_start(qubits: int) -> Work:
    """Stopped by the baseline's rule."""
    values, layout = fit_input(qubits)
    enough = distance_formula(qubits)() * (1 + 1e-6)

    def work() -> float:
        problem = SpectralProblem.of(values, OrderedSpan(layout))
        return next(cost for _, cost in descend(problem, problem.start(seeded(0))) if cost <= enough)

    return work


def papers_fit(form: Callable[[list[Any]], baselines.Maps], qubits: int) -> Work:
    values, layout = fit_input(qubits)
    maps, optimum = form(baselines.ordered_strings(layout)), distance_formula(qubits)()
    return lambda: baselines.dense_bfgs(maps, values, optimum, seeded(0))


def reduced_eigh(qubits: int) -> Work:
    layout = typicality.balanced_layout(qubits, 2)
    matrix = sampling.random_hermitian(seeded(0), layout.dimension // layout.last_output())
    return lambda: np.linalg.eigh(matrix).eigenvalues[0]


def local_input(qubits: int) -> tuple[SpectralProblem, np.ndarray]:
    span, rng = PauliSpan.local(qubits, 2), seeded(qubits)
    problem = SpectralProblem.of(rng.standard_normal(2**qubits), span)
    return problem, span.project(sampling.random_hermitian(rng, 2**qubits))


def local_gradient(qubits: int) -> Work:
    problem, fitted = local_input(qubits)
    return lambda: ((found := problem.evaluate(fitted))[0], found[1][0, 1])


def plain_gradient(qubits: int) -> Work:
    problem, fitted = local_input(qubits)
    own, vectors = np.linalg.eigh(fitted)
    misses = own - problem.values[:, 0]
    return lambda: (misses @ misses, problem.span.project(vectors @ np.diag(2 * misses) @ vectors.conj().T)[0, 1])


def local_eigh(qubits: int) -> Work:
    fitted = local_input(qubits)[1]
    return lambda: np.linalg.eigh(fitted).eigenvalues[0]


def pauli_decomposition(qubits: int) -> Work:
    matrix = sampling.random_hermitian(seeded(qubits), 2**qubits)

    def work() -> Any:
        table = pauli.hermitian_coefficients(matrix)
        return table[0, 0], table[-1, 0], table[1, 1], table[-1, -1]

    return work


def qiskit_decomposition(qubits: int) -> Work:
    from qiskit.quantum_info import SparsePauliOp

    matrix = sampling.random_hermitian(seeded(qubits), 2**qubits)
    labels = ["I" * qubits, "X" * qubits, "I" * (qubits - 1) + "Y", "Y" * qubits]
    decompose = partial(SparsePauliOp.from_operator, matrix, atol=0, rtol=0)
    whole = decompose()
    wanted = SparsePauliOp(labels).paulis
    places = [((whole.paulis.x == p.x) & (whole.paulis.z == p.z)).all(axis=1).argmax() for p in wanted]
    del whole
    return lambda: decompose().coeffs[places].real


def wishart(sampler: str, qubits: int) -> Work:
    """The samplers draw other samples of one law, so D tr ρ², which is 2 ± O(1/D), is compared."""
    return lambda: ((values := ensembles.SAMPLERS[sampler](seeded(0), 2**qubits, 2**qubits)) @ values) * 2**qubits


def ordered_array(size: int) -> np.ndarray:
    """A dense complex process on three agents, built in place so that the input is the only copy."""
    rng, layout = seeded(size), typicality.balanced_layout(size.bit_length() - 1, 3)
    *dims, b = layout.dims
    comb = OrderedSpan(Layout((*dims, 1))).project(sampling.random_hermitian(rng, size // b)) / size
    comb += np.eye(size // b) * (1 - np.trace(comb).real * b / size)
    return np.kron(comb / layout.input_dimension, np.eye(b))


def numeric_analysis(size: int) -> Work:
    matrix, layout = ordered_array(size), typicality.balanced_layout(size.bit_length() - 1, 3)
    return lambda: (found := analyze(matrix, dims=layout)).spectrum[0].approx * (found.orders == [["A", "B", "C"]])


def one_eigvalsh(size: int) -> Work:
    matrix = ordered_array(size)
    return lambda: np.linalg.eigvalsh(matrix)[-1]


def constant(value: Any) -> Prepare:
    return lambda _: lambda: value


CASES = {
    "rational": Case(
        "exact multiplicities and positivity, Gaussian rationals",
        "D",
        partial(exact_spectrum, 1, 360),
        "SymPy",
        partial(sympy_spectrum, 1),
        {32: None, 64: Target(faster=300)},
    ),
    "radical": Case(
        "the same over ℚ(i, √2)",
        "D",
        partial(exact_spectrum, 2, 360),
        "SymPy",
        partial(sympy_spectrum, 2),
        {32: None, 64: Target(faster=50)},
    ),
    "integers": Case(
        "the same, Gaussian integers",
        "D",
        partial(exact_spectrum, 1, 1),
        "",
        None,
        {128: None, 256: Target(seconds=2, megabytes=500)},
        expected=partial(float_spectrum, 1),
    ),
    "sparse": Case(
        "exact `analyze`, 12 Pauli terms",
        "Q",
        sparse_analysis,
        "8 qubits",
        lambda _: sparse_analysis(8),
        {24: None, 40: Target(within=2)},
    ),
    "order": Case(
        "the order of a sparse process",
        "agents",
        sparse_order,
        "",
        None,
        {20: None, 80: None},
        expected=lambda n: lambda: [chain(n)],
    ),
    "mat": Case(
        "reading a compressed .mat",
        "D",
        partial(data_files.ours, "mat"),
        "`scipy.io.loadmat`",
        partial(data_files.library, "mat"),
        {1024: None, 4096: None},
    ),
    "csv": Case(
        "reading a CSV matrix",
        "D",
        partial(data_files.ours, "csv"),
        "`numpy.loadtxt`",
        partial(data_files.library, "csv"),
        {1024: None, 4096: None},
    ),
    "fit": Case(
        "one start of the spectral fit",
        "Q",
        one_start,
        "dense BFGS, list of strings",
        partial(papers_fit, baselines.as_list),
        {6: None, 7: Target(faster=1000)},
        near(1e-6),
        distance_formula,
    ),
    "stacked-fit": Case(
        "the same",
        "Q",
        one_start,
        "dense BFGS, strings stacked",
        partial(papers_fit, baselines.stacked),
        {7: Target(faster=1000), 8: None},
        near(1e-6),
        distance_formula,
    ),
    "large-fit": Case(
        "spectral fit to 1e-6",
        "Q",
        spectral_fit,
        "one reduced `eigh`",
        reduced_eigh,
        {12: Target(within=12), 14: Target(within=12, megabytes=2000)},
        near(1e-6),
        distance_formula,
        is_yardstick=True,
    ),
    "strings": Case(
        "`fit` of a GOE matrix to its real 2-local strings, to 0.003",
        "Q",
        few_strings.ours,
        "real BFGS, sparse strings",
        few_strings.real_bfgs,
        {8: None, 10: None, 12: None},
        expected=constant(True),
    ),
    "strings-eigh": Case(
        "the same",
        "Q",
        few_strings.ours,
        "one real `eigh`",
        few_strings.one_eigh,
        {8: Target(within=60), 10: None, 12: None},
        expected=constant(True),
        is_yardstick=True,
    ),
    "scan": Case(
        "`scan` of a manuscript",
        "sections",
        manuscripts.whole,
        "a tenth of it, ten times",
        manuscripts.in_tenths,
        {200: Target(within=1.5, megabytes=500)},
    ),
    "forms": Case(
        "`latex` of a noisy switch",
        "D",
        partial(forms.printed, "auto"),
        "its Pauli sum",
        partial(forms.printed, "labelled"),
        {256: Target(seconds=1)},
        agree=forms.reads_back,
        expected=forms.operator,
        is_yardstick=True,
    ),
    "no-form": Case(
        "a search for a form that finds none",
        "D",
        forms.fruitless_search,
        "",
        None,
        {256: Target(seconds=1)},
        expected=constant(True),
    ),
    "gradient": Case(
        "cost and gradient, 2-local target",
        "Q",
        local_gradient,
        "one `eigh`",
        local_eigh,
        {8: Target(within=1.5), 10: Target(within=1.5)},
        near(1e-8),
        plain_gradient,
        is_yardstick=True,
    ),
    "pauli": Case(
        "Pauli decomposition",
        "Q",
        pauli_decomposition,
        "Qiskit",
        qiskit_decomposition,
        {10: Target(within=1), 12: Target(within=1)},
        near(1e-9),
    ),
    "wishart": Case(
        "one Wishart spectrum",
        "Q",
        partial(wishart, "bidiagonal"),
        "dense draw",
        partial(wishart, "dense"),
        {10: Target(faster=25), 12: Target(faster=100), 16: Target(megabytes=300)},
        near(0.01),
        constant(2),
        12,
    ),
    "numeric": Case(
        "numeric `analyze`",
        "D",
        numeric_analysis,
        "one `eigvalsh`",
        one_eigvalsh,
        {1024: None, 4096: Target(within=1.5, added_megabytes=5 * 16 * 4096**2 / 1e6)},
        near(1e-6),
    ),
    "testers": Case(
        "two uses of complex qubit channels, six classes",
        "D",
        classes.two_uses,
        "CVXPY",
        classes.plain_two_uses,
        {16: Target(seconds=10)},
        near(1e-5),
    ),
    "future": Case(
        "`classify` of the Grenoble process with its future",
        "D",
        classes.large_future,
        "",
        None,
        {768: None},
        expected=constant(["parallel", "fixed-order", "qc-cc", "separable-sum"]),
    ),
    "robustness": Case(
        "`separability` of a dense complex process",
        "D",
        classes.dense_robustness,
        "CVXPY",
        classes.plain_dense_robustness,
        {64: Target(seconds=48, megabytes=500)},
        partial(np.allclose, rtol=0, atol=1e-4),
    ),
}
CASES |= {
    f"{task}-{name}": Case(
        f"`optimize` {task}, {name}",
        "D",
        partial(classes.large, task, name),
        "CVXPY",
        partial(classes.plain_large, task, name),
        {256: Target(seconds=300, megabytes=2000)},
        partial(np.allclose, rtol=0, atol=1e-3),
        constant(value),
        is_yardstick=True,
    )
    for task, values in classes.KNOWN.items()
    for name, value in values.items()
}
COMMANDS = {
    "--help": Target(seconds=0.2),
    "verify": Target(seconds=15, megabytes=1000),
    "analyze ocb": Target(seconds=1),
    "latex switch": Target(seconds=2),
    "scan examples/manuscript/main.tex": Target(seconds=2),
    "separability ocb": Target(seconds=5),
    "separability switch": Target(seconds=30, megabytes=1000),
    "separability lugano": Target(seconds=60),
    "wishart --qubits 4..10 --agents 2,3 --optimize": Target(seconds=120, megabytes=1000),
}
