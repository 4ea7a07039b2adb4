from fractions import Fraction

import pytest

from causalspec.core import limits
from causalspec.core.cones import Network, Roles
from causalspec.core.games import OCB, Game
from causalspec.core.layout import Layout, prime_factors
from causalspec.symbolic import Family, Matrix, WeylSum, number, spectrum, sqrt
from causalspec.symbolic.causality.validity_region import Condition, sample_points, validity_conditions
from causalspec.symbolic.games.scores import causal_bound
from causalspec.symbolic.linear_algebra.characteristic_polynomial import charpoly
from causalspec.symbolic.numbers.algebraic import real_root
from causalspec.symbolic.numbers.fields import join
from causalspec.verify import LimitError


def test_a_limit_admits_its_own_size(monkeypatch):
    monkeypatch.setattr(limits, "EIGENVALUE_DEGREE", limits.Limit("It", 4))
    assert len(spectrum(Matrix.of([[sqrt(2), 1], [1, 0]])).levels) == 2
    with pytest.raises(LimitError):
        repr(spectrum(Matrix.of([[sqrt(2), 1, 0], [1, 0, 1], [0, 1, 0]])))


def conditions(operator):
    return validity_conditions(Family.linear({"x": operator}), operator.layout)


def paulis(*strings):
    return WeylSum.paulis(dict.fromkeys(strings, 1))


PATH = Matrix.of([[sqrt(2), 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
SIZES = [
    ("AGENTS", 3, lambda: Layout([2] * 6)),
    ("SITES", 5, lambda: Layout([8, 4, 1, 1])),
    ("PRIME_FACTOR", 7, lambda: prime_factors(28)),
    ("FIELD_DEGREE", 3, lambda: number(8).root(3)),
    ("FIELD_DEGREE", 3, lambda: real_root(map(Fraction, [0, -1, 0, 1]), 0)),
    # A condition counts a quarter of its degree.
    ("FIELD_DEGREE", 3, lambda: sample_points([Condition.of(Family({("x",) * 12: number(1)}), False)], "x")),
    ("FIELD_PAIR", 6, lambda: join.__wrapped__(number(2).root(3).field, sqrt(2).field)),
    ("EXACT_DIMENSION", 6, lambda: Matrix.identity(6)),
    ("EXACT_DIMENSION", 6, lambda: Matrix.sparse({(0, 0): 1}, (4, 9))),
    ("EXACT_DIMENSION", 6, lambda: Matrix.zeros(2, 1).kron(Matrix.zeros(3, 2))),
    ("EXACT_BLOCK", 3, lambda: spectrum(PATH)),
    ("EXACT_BLOCK", 3, lambda: charpoly(Matrix.identity(3))),
    ("EXACT_BLOCK", 4, lambda: spectrum(paulis("XIII", "ZIII", "IXII", "IZII", "IIZI"))),
    ("EXACT_EIGENVALUES", 8, lambda: spectrum(paulis("XIII", "ZIII", "IZII", "IIZI"))),
    ("EIGENVALUE_DEGREE", 2 * 3, lambda: spectrum(PATH).levels),  # A cubic over Q(√2).
    ("TERM_PRODUCTS", 6, lambda: paulis("XI", "ZI") @ paulis("XI", "YI", "IZ")),
    ("GAME_ENTRIES", 24, lambda: Game("mine", (2, 3), (4, 1), {})),
    ("GAME_BRANCHES", (1 + 2 * 2) * (1 + 4 * 2), lambda: causal_bound(OCB)),
    ("CONE_ORDERS", 6, lambda: Network("qc-cc", Roles.of(Layout([2] * 6 + [2, 1])))),
    ("FAMILY_BLOCK", 2, lambda: conditions(paulis("XIII", "ZIII", "IIZI"))),
    ("FAMILY_BLOCK", 2, lambda: conditions(WeylSum.identity(Layout([3, 3])))),
]


@pytest.mark.parametrize(("name", "size", "action"), SIZES, ids=[row[0] for row in SIZES])
def test_what_each_limit_measures(monkeypatch, name, size, action):
    monkeypatch.setattr(limits, name, limits.Limit("It", size))
    action()
    monkeypatch.setattr(limits, name, limits.Limit("It", size - 1))
    with pytest.raises(LimitError, match=f"^It is {size}; the limit is {size - 1}.$"):
        action()


def test_one_order_needs_no_list_of_all():
    assert len(Network("fixed-order", Roles.of(Layout.qubits(9))).paths) == 1


@pytest.mark.parametrize(
    ("size", "shown"),
    [(1234567, "1,234,567"), (10**18, "over 10^18"), (10**400, "over 10^18")],
    ids=["plain", "long", "no float"],
)
def test_the_message_gives_the_size_and_the_remedy(size, shown):
    with pytest.raises(LimitError) as error:
        limits.Limit("It", 1000, "Use less.").check(size)
    assert str(error.value) == f"It is {shown}; the limit is 1,000. Use less."
