"""The operators, numbers and formulas under test, as data that either layer can read.

Those of the paper are as printed, right or wrong. The claims look them up here when they run, so a test
can spoil one and watch the verdict change.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
import sympy
from sympy import Rational, sqrt

from ..numeric.linear_algebra.pauli import from_terms
from ..symbolic import WeylSum, number

Terms: TypeAlias = Mapping[str, Any]


def exact(terms: Terms) -> WeylSum:
    return WeylSum.paulis({letters: number(value) for letters, value in terms.items()})


def floats(terms: Terms) -> np.ndarray:
    return from_terms({letters: complex(value) for letters, value in terms.items()})


_QUARTER, _EIGHTH, _SIGNAL = Rational(1, 4), Rational(1, 8), sqrt(2) / 8

GYNI: Terms = {"IIII": _QUARTER, "ZZZI": _SIGNAL, "ZIXX": _SIGNAL}
OCB: Terms = {"IIII": _QUARTER, "IZZI": _SIGNAL, "ZIXZ": _SIGNAL}
OCB_GLOBAL_IMAGE: Terms = {"IIII": _QUARTER, "IZZI": _QUARTER}
OCB_SAME_PARTY_IMAGE: Terms = {"IIII": _QUARTER, "IZZI": _SIGNAL, "ZIYI": _SIGNAL}
OCB_SPECTRUM = {Rational(1, 2): 8, Rational(0): 8}
LUGANO_IMAGE: Terms = {a + b + c + "III": _EIGHTH for a in "IZ" for b in "IZ" for c in "IZ"}
LUGANO_CORRECTED: Terms = {a + 2 * p + "III": _EIGHTH * (-1) ** (p == "Y") for a in "IZ" for p in "IXYZ"}
TIED_PHASES = (1, 1, sympy.I, -sympy.I)

VALID_STRINGS = {2: 88, 3: 1900}
ORDERED_STRINGS = {2: 52, 3: 820}
GYNI_BOUND = Rational(1, 2)
GYNI_VALUE = 5 * (1 + 1 / sqrt(2)) / 16
GYNI_QUBIT_VALUE = Fraction(5694, 10000)
OCB_BOUND = Rational(3, 4)
OCB_VALUE = (2 + sqrt(2)) / 4
BELL_STATES = ((1, 0, 0, 1), (1, 0, 0, -1), (0, 1, 1, 0), (0, 1, -1, 0))
"""Each multiplied by √2."""


def passes_rule_in_words(touched: frozenset[int]) -> bool:
    """No output of a later agent is coupled to the input of an earlier one."""
    return not any(late % 2 == 1 and early % 2 == 0 and late > early + 1 for late in touched for early in touched)


def replacement_kernel(entry: str, source: str, d: Any) -> tuple[Any, list[tuple[str, str]]]:
    """How one entry of the replaced operator depends on one of the original: a weight and Kronecker deltas."""
    return 1 / d, [(entry[0], entry[1]), (source[0], source[1])]


def recursive_constraints(agents: int) -> list[tuple[int, range]]:
    """For each output O_k, the wires that are replaced before [1 − O_k] must give zero."""
    return [(2 * k + 1, range(2 * k + 2, 2 * agents)) for k in range(agents)]


def open_wire(order: Sequence[int]) -> int:
    """The wire on which an ordered process is the identity; its dimension divides the multiplicities."""
    return 2 * order[-1] + 1


def copies_of_each_eigenvalue(b: Any) -> Any:
    """How often K ⊗ 1 has each eigenvalue of K."""
    return b


def divisibility_depth(d: int, g: int) -> int:
    """ℓ_d: the greatest power of d that divides g."""
    return max(power for power in range(g.bit_length()) if g % d**power == 0)


def weyl_overlap(dimension: Any, same: Any) -> Any:
    return same * dimension


def bridge_summand(j: Any, r: Any, a: Any, b: Any) -> tuple[Any, tuple[Any, Any, Any]]:
    """In the explicit form of a bridge state: the power of ω, and the ket |j⟩ ⊗ |r, j + b⟩."""
    return a * j, (j, r, j + b)


def bridge_amplitudes(sent: int, received: int, r: int, a: int, b: int) -> dict[int, int]:
    """The explicit form of a bridge state: the power of ω at each basis index that occurs."""
    summands = (bridge_summand(j, r, a, b) for j in range(sent))
    return {
        out % sent * received + block * sent + place % sent: power % sent for power, (out, block, place) in summands
    }


def bridge_marginal_weight(sent: Any, received: Any) -> Any:
    return sympy.S.One / sent


def sizes_are_chain_divisible(sizes: Sequence[int]) -> bool:
    return list(sizes) == sorted(sizes)


def input_identity_weight(d_in: Any) -> Any:
    """The factor of 1 ⊗ C_0 in the expansion across the input–output cut."""
    return sympy.S.One / d_in


def same_time_threshold(d_a: Any, d_b: Any) -> Any:
    return max(d_a - 1, d_b - 1)


def block_means(values: Sequence[Any], b: int) -> list[Any]:
    return [sum(values[start : start + b]) / b for start in range(0, len(values), b)]


def purity(values: Sequence[Any]) -> Any:
    return sum(value * value for value in values)


def distance_as_variance(values: Sequence[Any], b: int) -> Any:
    means = block_means(values, b)
    return purity([value - means[j // b] for j, value in enumerate(values)])


def distance_from_purity(values: Sequence[Any], b: int) -> Any:
    return purity(values) - b * purity(block_means(values, b))


def purity_bound(values: Sequence[Any]) -> Any:
    return purity(values)


def spiked_distance(p: Any, b: Any) -> Any:
    return p * p * (b - 1) / b


def mean_purity(dimension: Any, columns: Any) -> Any:
    return (dimension + columns) / (dimension * columns + 1)


def mean_distance_bound(dimension: Any) -> Any:
    return 2 * dimension / (dimension**2 + 1)


def markov_bound(dimension: Any, epsilon: Any) -> Any:
    return 2 * dimension / (epsilon**2 * (dimension**2 + 1))


def range_bounds(spread: Any, b: int) -> tuple[Any, Any]:
    """On δ², and on the distance in trace norm."""
    return b * spread * spread / 4, b * spread / 2


def noise_distance(values: Sequence[Any]) -> Any:
    return purity(values) - sum(values) / len(values)


def orbit_distance(values: np.ndarray, fitted: np.ndarray) -> float:
    """The spectral cost C."""
    return float(np.sum((np.sort(values) - np.sort(fitted)) ** 2))


def forbidden_weight_bound(cost: float) -> float:
    return cost**0.5


def flow_gradient(commutator_overlap: Any, overlap: Any, i: Any) -> Any:
    """g of Algorithm 1 for one target string P, from ⟨P, [G, H]⟩ and ⟨P, H⟩."""
    return 2 * (i * commutator_overlap * overlap.conjugate()).real


def algorithm_2_unitary(v_dagger: Any, w: Any) -> Any:
    return v_dagger @ w


def relabelled_input(received: Any, value: Any) -> Any:
    """Where the permutation of a process function sends an input, if the function has this value."""
    return received - value


def wishart_columns(dimension: int) -> int:
    """Of the Gaussian matrix that stands for half of a pure state."""
    return dimension


def wishart_constant(b: int) -> float:
    """C_b. The spacing variances of the GUE are 0.180, 0.249 and 0.290, and then follow their asymptotic form."""
    variances = [0.180, 0.249, 0.290]
    variances += [(np.log(2 * np.pi * k) + np.euler_gamma + 1) / np.pi**2 - 1 / 6 for k in range(4, b)]
    return 4 * np.pi**2 * ((b * b - 1) / 12 + sum((b - k) * variances[k - 1] for k in range(1, b)) / b**2)


LEAST_OBSTRUCTING_OUTPUT = 2
"""The least b at which a simple spectrum cannot be ordered."""
LEAST_RECEIVERS_FOR_MEASURE_ZERO = 2
"""The least number of inputs above dimension 1 at which orderable processes are rare."""
LUGANO_BOUND, LUGANO_VALUE = Rational(3, 4), 1
LUGANO_EXCHANGE = (0, 4, 2, 3, 1, 5)
"""The wires, with A_O and C_I exchanged."""
UNEQUAL_LEAST_RANK = 4
"""Of a process with the order A ≺ B on dims (3,3,2,2)."""
RATE_FACTORS = (5, 13)
"""D³ times the mean δ² lies between these, for b = 2."""
RATE = -3
"""The power of D at which the mean δ² falls for b = 2."""
