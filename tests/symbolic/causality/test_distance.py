from fractions import Fraction

import pytest

from causalspec import symbolic
from causalspec.symbolic import Spectrum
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
