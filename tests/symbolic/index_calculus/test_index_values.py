import pytest

from causalspec.symbolic import Matrix
from causalspec.symbolic.index_calculus import index_values
from causalspec.symbolic.index_calculus.index_operators import Array
from causalspec.symbolic.index_calculus.index_values import Model, counterexample
from causalspec.symbolic.index_calculus.indices import Index, Sum, Unknown, delta, dimension, omega, total
from causalspec.symbolic.numbers.algebraic import I, number

d, q = dimension("d"), dimension("q")
a, r = Index("a", d), Index("r", q)


def test_values_at_given_examples():
    x = Unknown("x", (d,))
    model = Model({d: 4, q: 2}, {x: {(k,): number(k) + I for k in range(4)}})
    assert model.values(omega(d, a * a + 3 * a + 1) * q, [a]) == [2 * I, 2 * I, -2 * I, -2 * I]
    assert model.values(x(1 - a).conjugate() * delta(q, r - 1), [a, r]) == [0, 1 - I, 0, -I, 0, 3 - I, 0, 2 - I]


@pytest.mark.parametrize(
    ("kind", "properties"),
    [
        ("complex", (False, False, False)),
        ("real", (True, False, False)),
        ("hermitian", (False, True, False)),
        ("unitary", (False, False, True)),
    ],
)
def test_an_example_has_its_own_property_and_no_other(kind, properties):
    """An accidental symmetry would hide a false identity."""
    first, second = (Model({d: 3}).matrix(Array.any(name, d, kind=kind)) for name in "AB")
    assert (first.is_real, first.is_hermitian(), first.is_unitary()) == properties
    assert first != first.transpose() and first @ second != second @ first and first @ first != Matrix.identity(3)


@pytest.mark.parametrize(
    ("difference", "where"),
    [
        (Sum.of(1), "any dimension"),
        (Sum.of(d) - 2, "d = 1"),
        (delta(d, a) - 1, "d = 2"),
        (omega(d, a) - omega(d, -a), "d = 3"),
        (Sum.of((q - 1) * (q - 2) * d + (d - 1)), "d = 2, q = 1"),
        (total([q], lambda _: Sum.of(1)) - 1, "q = 2"),
        (delta(d, 6 * a) - 1, None),  # It first fails at d = 4, past the dimensions that are tried.
    ],
    ids=str,
)
def test_the_smallest_counterexample_is_given(difference, where):
    assert counterexample(difference) == where


@pytest.mark.parametrize(("most", "where"), [(6, "d = 2"), (5, None)])
def test_the_number_of_summands_is_limited(monkeypatch, most, where):
    """At d = 2 the terms have 4 and 2."""
    monkeypatch.setattr(index_values, "_MOST_SUMMANDS", most)
    assert counterexample(total([d], lambda j: delta(d, a - j) * d) - 1) == where
