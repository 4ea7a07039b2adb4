from functools import reduce
from itertools import combinations, product
from operator import xor
from random import Random

import pytest

from causalspec.symbolic.operators.symplectic import BinarySpan, SymplecticBasis, anticommute, from_bits, to_bits


def test_strings_anticommute_if_they_clash_on_an_odd_number_of_sites():
    everything = list(product(range(4), repeat=3))
    assert [to_bits(string) for string in everything] == [*range(64)]
    assert [from_bits(bits, 3) for bits in range(64)] == everything
    for (j, left), (k, right) in product(enumerate(everything), repeat=2):
        assert anticommute(j, k) == sum(0 != a != b != 0 for a, b in zip(left, right, strict=True)) % 2


def test_a_span_knows_the_recipe_of_each_member():
    span = BinarySpan([0, 0b1100, 0b1010, 0b0110, 0b1101])
    assert span.vectors == [0b1100, 0b1010, 0b1101]
    recipes = {
        reduce(xor, (span.vectors[k] for k in c), 0): list(c) for n in range(4) for c in combinations(range(3), n)
    }
    assert {vector: span.recipe(vector) for vector in range(16) if vector in span} == recipes
    with pytest.raises(ValueError, match="outside"):
        span.recipe(0b1000)


@pytest.mark.parametrize("count", [1, 3, 4, 5, 9])
def test_only_partners_anticommute_and_the_span_is_kept(count):
    random = Random(count)
    for _ in range(5):
        given = [random.randrange(256) for _ in range(count)]
        basis = SymplecticBasis.of(from_bits(vector, 4) for vector in given)
        assert [pair for pair in combinations(basis.generators, 2) if anticommute(*pair)] == basis.pairs
        assert len(basis.generators) == len(BinarySpan(given).vectors)
        assert all(vector in BinarySpan(basis.generators) for vector in given)
