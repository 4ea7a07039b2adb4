from fractions import Fraction
from random import Random

import numpy as np
import pytest

from causalspec import symbolic
from causalspec.symbolic import Matrix, Spectrum, spectrum
from causalspec.symbolic.causality.distance import block_means
from causalspec.verify import InputError, Layout

TWO = Layout.qubits(2)


def test_distance_of_a_pure_state():
    pure = Spectrum.of_values({4: 1, 0: 15})
    assert symbolic.distance_squared(pure, TWO).value == Fraction(1, 2)
    assert block_means(pure, 2) == Spectrum.of_values({2: 2, 0: 14})
    with pytest.raises(InputError, match="No ordered twin"):
        symbolic.ordered_twin(pure, TWO)
    with pytest.raises(InputError, match="trace D_O"):
        symbolic.distance_squared(Spectrum.of_values({1: 16}), TWO)


@pytest.mark.parametrize(("dims", "order"), [((2, 2, 2, 2), None), ((2, 3, 1, 2), "B,A"), ((3, 5), None)])
def test_the_distance_is_the_variance_within_blocks(dims, order):
    layout, random = Layout(dims), Random(0)
    b, trace = layout.last_output(order), layout.output_dimension
    for most in (1, 2, 3, 9):
        weights = sorted((random.randint(0, most) for _ in range(layout.dimension)), reverse=True)
        rho = np.array([Fraction(weight, sum(weights)) for weight in weights]).reshape(-1, b)
        means = np.repeat(rho.sum(axis=1) / b, b)
        eigenvalues = Spectrum.of_values(rho.ravel() * trace)
        found = symbolic.distance_squared(eigenvalues, layout, order)
        assert found.value == found.lower == found.upper == ((rho.ravel() - means) ** 2).sum() and found.attained
        assert block_means(eigenvalues, b) == Spectrum.of_values(means * trace)


def test_the_formula_names_the_levels_from_one():
    """The blocks are (λ1, λ1, λ2) and (λ2, λ3, λ4), and b · D_O² = 27."""
    found = symbolic.distance_squared(Spectrum.of_values(Fraction(k, 5) for k in (5, 5, 2, 2, 1, 0)), Layout((2, 3)))
    assert found.formula == "(2*(λ1 - λ2)^2 + (λ2 - λ3)^2 + (λ2 - λ4)^2 + (λ3 - λ4)^2)/27"
    zero = symbolic.distance_squared(Spectrum.of_values({1: 3, 0: 3}), Layout((2, 3)))
    assert (zero.value, zero.formula, zero.lower, zero.upper) == (0, "0", 0, 0)


@pytest.mark.parametrize(
    ("digits", "bits", "is_sharp"), [(20, 64, True), (20, 300, True), (150, 64, False), (150, 65, True)]
)
def test_without_a_closed_form_it_is_enclosed(digits, bits, is_sharp):
    """To first order each triple eigenvalue splits by ε · (1, 0, −1), so δ² = 2 · 2ε²/9."""
    step, coupling = (
        Fraction(1, 10**digits),
        Matrix.sparse({(0, 3): 1, (1, 3): 2, (1, 4): 3, (2, 4): 1, (2, 5): 5}, (6, 6)),
    )
    matrix = (
        Matrix.diagonal([3] * 3 + [1] * 3) / 4 + (Matrix.diagonal([1, 0, -1] * 2) + coupling + coupling.dagger()) * step
    )
    found = symbolic.distance_squared(spectrum(matrix), Layout((2, 3)), bits=bits)
    assert found.value is None
    if is_sharp:
        assert (
            float(found.lower / step**2) == pytest.approx(4 / 9)
            and 0 < found.upper - found.lower < found.lower * 4 / 2**bits
        )
    else:
        assert found.lower == 0 and step**2 * 4 / 9 < found.upper < 1e-100


@pytest.mark.parametrize("values", [{1: 4}, {5: 1, -1: 1, 0: 14}])
def test_a_wrong_size_or_a_negative_eigenvalue_alone_is_refused(values):
    with pytest.raises(InputError, match="positive operator"):
        symbolic.distance_squared(Spectrum.of_values(values), TWO)
