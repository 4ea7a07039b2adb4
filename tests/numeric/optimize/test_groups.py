import numpy as np
import pytest
from scipy.linalg import expm

from causalspec.core import limits
from causalspec.core.errors import InputError, LimitError
from causalspec.core.layout import Layout
from causalspec.numeric.linear_algebra.pauli import from_terms, string_matrix
from causalspec.numeric.optimize import groups
from causalspec.numeric.optimize.groups import GeneratedGroup, named_group
from causalspec.numeric.random.sampling import haar_unitary, random_hermitian

GROUPS = {
    "global": (lambda: named_group("global", Layout((2, 3))), 36),
    "same-party": (lambda: named_group("same-party", Layout((2, 1, 1, 3, 2, 1))), 3 + 8 + 3 + 1),
    "same-time": (lambda: named_group("same-time", Layout((2, 3, 2, 1))), 15 + 8 + 1),
    "tied": (lambda: named_group("tied", Layout((1, 2) * 3)), 4),
    "su(2)": (lambda: GeneratedGroup(["XI", "YZ"]), 3),
    "so(4)": (lambda: GeneratedGroup(["XI", "ZZ", "IX"]), 6),
    "torus": (lambda: GeneratedGroup([1e-9 * string_matrix("YI"), 1e9 * string_matrix("IZ")]), 2),
}


@pytest.mark.parametrize("name", GROUPS)
def test_a_group_projects_onto_its_generators_whose_exponentials_are_members(name):
    rng, group, size = np.random.default_rng(0), GROUPS[name][0](), GROUPS[name][1]
    matrix, stack = random_hermitian(rng, group.dimension), group.generators.reshape(-1, group.dimension**2)
    assert np.linalg.matrix_rank(stack) == size
    generator = group.project(matrix)
    assert np.allclose(generator.ravel(), matrix.ravel() @ np.linalg.pinv(stack, 1e-9) @ stack)
    assert np.allclose(groups.exponential(generator), expm(-1j * generator))
    for member in (groups.exponential(generator), group.random(rng)):
        assert np.allclose(member @ member.conj().T, np.eye(len(member))) and group.defect(member) < 1e-9
    assert (group.defect(haar_unitary(rng, group.dimension)) > 0.01) == (name != "global")


def test_the_factors_of_a_product_with_zeros():
    first, second = np.array([[0, 1j], [1, 0]]), np.roll(np.eye(3), 1, axis=0)
    found = named_group("same-time", Layout((2, 3))).factors(np.kron(first, second))
    assert [abs(np.vdot(*pair)) for pair in zip(found, (first, second), strict=True)] == pytest.approx([2, 3])
    assert [np.linalg.norm(factor) ** 2 for factor in found] == pytest.approx([2, 3])


def test_generators_are_listed_and_closed_only_while_they_are_few(monkeypatch):
    for most in (13 * 36 - 1, 13 * 36):
        monkeypatch.setattr(groups, "_MOST_ENTRIES", most)
        assert (named_group("same-time", Layout((2, 3))).generators is None) == (most % 2 == 1)
    monkeypatch.setattr(groups, "_MOST_ENTRIES", 1)
    group = GeneratedGroup(["X", "Z"])
    assert len(group.generators) == 2 and group.defect(expm(1j * from_terms({"X": 1, "Z": 0.3}))) < 1e-9


@pytest.mark.parametrize(
    ("generators", "words"), [([], "at least one"), (["X", "XX"], "same size"), ([[[0]]], "zero"), (["Q"], "Pauli")]
)
def test_bad_generators(generators, words):
    with pytest.raises(InputError, match=words):
        GeneratedGroup(generators)


def test_generators_that_are_too_large(monkeypatch):
    monkeypatch.setattr(limits, "GENERATOR_ENTRIES", limits.Limit("The count", 0))
    for generators, size in ((["XX", "ZZ", "YI"], "48"), (["X" * 15], "32,768")):
        with pytest.raises(LimitError, match=f"is {size};"):
            GeneratedGroup(generators)
