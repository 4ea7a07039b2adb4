"""The checker's arithmetic and combinatorics, part by part, against NumPy, floats and known values."""

import random
from fractions import Fraction
from functools import reduce
from itertools import permutations, product
from math import cos, isqrt, pi, prod

import numpy as np
import pytest

from causalspec.core import games
from causalspec.numeric.games.scores import causal_bound
from causalspec.proofs_checks import checker
from causalspec.proofs_checks.checker import Level, Malformed, Matrix, Rejected, Roles

HEPTAGON = "-1 -2 1 1"
FIELDS = {
    "rising": (HEPTAGON, "1 3/2", 2 * cos(2 * pi / 7)),
    "falling": (HEPTAGON, "-1/2 -1/4", 2 * cos(4 * pi / 7)),
    "negative": (HEPTAGON, "-2 -7/4", 2 * cos(6 * pi / 7)),
    "quadratic": ("-1 -1 1", "1 2", (1 + 5**0.5) / 2),
    "quintic": ("-3 0 0 0 0 1", "1 2", 3**0.2),
    "rational": ("-1/3 1", "0 1", 1 / 3),
}
PAULIS = {"I": np.eye(2), "X": np.eye(2)[::-1], "Y": np.array([[0, -1j], [1j, 0]]), "Z": np.diag([1, -1])}


def field_of(polynomial="0 1", interval="-1 1"):
    return checker.Field({"polynomial": polynomial.split(), "interval": interval.split()})


def as_complex(number, theta=0.0):
    return sum(float(c) * 1j**e * theta**k for (e, k), c in number.terms.items())


def as_array(matrix):
    array = np.zeros((matrix.size,) * 2, complex)
    for place, value in matrix.entries.items():
        array[place] = as_complex(value)
    return array


def listed(array):
    """Last entry first, so that nothing can rely on their order."""
    pairs = [(place, complex(x)) for place, x in np.ndenumerate(array) if x][::-1]
    return [[*place, {"re": str(Fraction(x.real)), "im": str(Fraction(x.imag))}] for place, x in pairs]


def as_matrix(array, dims=None):
    return Matrix.read(field_of(), dims or (len(array), 1), listed(array))


def gaussian_integers(seed, *shape):
    return np.random.default_rng(seed).integers(-3, 4, (*shape, 2)) @ [1, 1j]


def zero_on(dims):
    return Matrix(field_of(), dims, [])


# ---- Numbers ----


@pytest.mark.parametrize("name", FIELDS)
def test_arithmetic_is_that_of_the_complex_numbers(name):
    *described, theta = FIELDS[name]
    field, rng = field_of(*described), random.Random(0)

    def drawn():
        coordinates = [Fraction(rng.choice([-5, -2, -1, 1, 3, 4]), rng.randint(1, 7)) for _ in range(field.degree)]
        return list(map(str, coordinates)), np.polyval([float(c) for c in coordinates[::-1]], theta)

    for _ in range(4):
        (p, x), (q, y), (r, z) = drawn(), drawn(), drawn()
        first, second, real = field.read({"re": p, "im": q}), field.read({"re": r, "im": p}), field.read(r)
        a, b = complex(x, y), complex(z, x)
        found = [first + second, first - second, first * second, first.conjugate(), real.inverse(), field.sum([])]
        assert [as_complex(n, theta) for n in found] == pytest.approx([a + b, a - b, a * b, a.conjugate(), 1 / z, 0])
        assert all(e < 2 and k < field.degree for n in found for e, k in n.terms)
        assert (real.sign(), (-real).sign(), (real - real).sign()) == (np.sign(z), -np.sign(z), 0)
        assert (real <= field.read(q)) == (z <= y) and real <= real
        assert first.equals(first) and not first.equals(first.conjugate())


@pytest.mark.parametrize("interval", ["1 2", "-2 -1"])
def test_the_sign_of_a_tiny_number(interval):
    """Solutions of p² − 2q² = ±1 come closer to √2 from either side in turn."""
    p, q, theta = 1, 1, "-" if interval == "1 2" else ""
    for _ in range(20):
        p, q = p + 2 * q, p + q
        assert field_of("-2 0 1", interval).read([f"{p}/{q}", f"{theta}1"]).sign() == p * p - 2 * q * q


@pytest.mark.parametrize(("coordinates", "sign"), [("-1 1", 1), ("1 -1", -1), ("2 -1", 1), ("-2 1", -1), ("0 -1", -1)])
def test_a_bound_that_touches_zero_gives_no_sign(coordinates, sign):
    assert field_of("-2 0 1", "1 2").read(coordinates.split()).sign() == sign


@pytest.mark.parametrize("coordinates", [["-1", "1"], ["1", "-1"]])
def test_a_hidden_zero_gets_no_sign(coordinates):
    """θ = 1 is the middle of the interval, and so an end of every narrower one."""
    field = field_of("-1 0 1", "1/2 3/2")
    field.narrow()
    assert field.low <= 1 <= field.high and field.high - field.low == Fraction(1, 2**16)
    field.low = 1 - Fraction(1, 2**3990)
    with pytest.raises(Rejected, match="cannot be established"):
        field.read(coordinates).sign()


def test_a_complex_number_has_no_sign():
    with pytest.raises(Rejected, match="must be real"):
        field_of().read({"re": "1", "im": "1"}).sign()


@pytest.mark.parametrize(
    ("polynomial", "bounds"), [({}, (0, 0)), ({0: 5}, (5, 5)), ({1: -2}, (-6, 2)), ({2: 1, 0: 1}, (-2, 10))]
)
def test_horners_bounds(polynomial, bounds):
    assert field_of("0 1", "-1 3").bounds(polynomial) == bounds


def test_the_powers_of_theta_are_right_to_two_units():
    found = field_of("-2 0 0 0 1", "1 2").powers
    true = [isqrt(isqrt(2 ** (4 * 256 + k))) for k in range(4)]
    assert all(abs(x - y) <= 1 for x, y in zip(found, true, strict=True))


@pytest.mark.parametrize(
    ("number", "words"),
    [
        ("0", "0"),
        ("-3/4", "-3/4"),
        (["0", "0", "5"], "5·θ^2"),
        (["1", "2"], "(1 + 2·θ)"),
        ({"re": "7", "im": ["1", "2", "3"]}, "(7 + 1·i + 2·i·θ + 3·i·θ^2)"),
    ],
)
def test_numbers_in_words(number, words):
    assert str(field_of(HEPTAGON, "1 3/2").read(number)) == words


def test_a_sum_is_spelled_in_the_order_of_its_powers():
    field = field_of("-2 0 1", "1 2")
    assert str(field.read(["0", "1"]) + field.of(3)) == "(3 + 1·θ)"


def test_the_budget_is_spent_to_its_last_step():
    field = field_of()
    field.spend(checker.MOST_WORK - field.work)
    with pytest.raises(Malformed, match="steps of arithmetic"):
        field.spend(1)


COSTLY = {
    "a number": lambda field, x: field.of(x),
    "a value": lambda field, x: field.at(x),
    "a bound": lambda field, x: field.bounds({1: x}),
}


@pytest.mark.parametrize("name", COSTLY)
def test_the_count_of_work_grows_as_the_square_of_the_digits(name):
    """Arithmetic on fractions does, so otherwise a small file could keep the checker busy."""

    def work(bits):
        field = field_of("-2 0 1", "1 2")
        field.work = 0
        COSTLY[name](field, Fraction(3 ** (bits // 2), 2**bits))
        return field.work

    assert work(1) > 0 and 3.5 < work(120_000) / work(60_000) < 4.5


# ---- Matrices ----


def test_matrix_algebra():
    a, b = gaussian_integers(0, 2, 6, 6)
    x, y = as_matrix(a), as_matrix(b)
    scale = x.field.read({"re": "2", "im": "-1"})
    found = [x + y, x - y, x * scale, x @ y, x.dagger(), x.identity(), x.identity(3), checker.total([x, y, x])]
    expected = [a + b, a - b, a * (2 - 1j), a @ b, a.conj().T, np.eye(6), 3 * np.eye(6), 2 * a + b]
    assert np.array_equal(list(map(as_array, found)), expected)
    assert [as_complex(x.trace()), as_complex(x.trace_with(y))] == [np.trace(a), np.trace(a @ b)]
    assert x.equals(x) and not x.equals(y) and (x - x).is_zero() and (x - x).entries == {}
    assert (x + x.dagger()).is_hermitian() and not x.is_hermitian() and not as_matrix(a + a.T).is_hermitian()


@pytest.mark.parametrize("operation", [Matrix.__add__, Matrix.__sub__, Matrix.__matmul__, Matrix.trace_with])
def test_sizes_must_agree(operation):
    with pytest.raises(Rejected, match="different sizes"):
        operation(zero_on((2, 1)), zero_on((3, 1)))


def test_one_term_on_other_wires_spoils_a_sum():
    with pytest.raises(Rejected, match="different dims"):
        checker.total([zero_on((2, 3)), zero_on((2, 3)), zero_on((3, 2))])


@pytest.mark.parametrize("wires", [[], [0], [1], [3], [0, 1], [0, 3], [1, 2, 3], [0, 1, 2, 3]])
def test_partial_traces_and_identities(wires):
    dims = (2, 3, 1, 2)
    factors = [gaussian_integers(wire, d, d) + 5 * np.eye(d) for wire, d in enumerate(dims)]
    w = as_matrix(reduce(np.kron, factors), dims)

    def changed(change):
        return reduce(np.kron, [change(m) if wire in wires else m for wire, m in enumerate(factors)])

    rest = set(range(4)) - set(wires)
    assert np.array_equal(as_array(w.on(w.dims_of(rest))), changed(lambda m: [[np.trace(m)]]))
    assert np.allclose(as_array(w.replace(wires)), changed(lambda m: np.trace(m) * np.eye(len(m)) / len(m)))
    assert np.array_equal(as_array(w.embed(listed(changed(lambda m: [[1]])), rest)), changed(lambda m: np.eye(len(m))))


@pytest.mark.parametrize("string", ["I", "Y", "XY", "ZY", "YYZ", "YYY", "ZIXY", "ZZZZ"])
def test_pauli_strings(string):
    found = Matrix.read(field_of(), (2 ** len(string), 1), {string: {"re": "1", "im": "2"}})
    assert np.array_equal(as_array(found), (1 + 2j) * reduce(np.kron, [PAULIS[letter] for letter in string]))


def test_entries_at_one_place_add_up():
    found = Matrix.read(field_of(), (2, 1), [[0, 1, "1"], [1, 1, "4"], [0, 1, "2"], [1, 1, "-4"]])
    assert np.array_equal(as_array(found), [[0, 3], [0, 0]])


def test_conjugation_by_a_multiple_of_a_unitary():
    w, u = gaussian_integers(1, 2, 2), np.array([[3, -4], [4j, 3j]]) / 8
    found = checker.conjugated(as_matrix(w, (1, 2)), as_matrix(u))
    assert found.dims == (1, 2) and np.allclose(as_array(found), u @ w @ u.conj().T * 64 / 25)


@pytest.mark.parametrize("seed", range(24))
def test_positivity_of_gram_matrices_and_of_their_neighbours(seed):
    """Of every rank, some with zero rows; the shifts are far below the least eigenvalue that is not zero."""
    size, rank = 4, 1 + seed % 4
    factor = gaussian_integers(seed, size, rank) * (np.arange(size) != seed // 4)[:, None]
    gram = factor @ factor.conj().T / 64
    for shift in (-(2.0**-40), 0, 2.0**-40):
        w = as_matrix(gram + shift * np.eye(size))
        is_positive = shift >= 0 or np.linalg.matrix_rank(gram) == size
        is_definite_on_its_rows = shift > 0 or (is_positive and rank >= np.count_nonzero(np.diag(gram)))
        assert w.is_positive() == w.has_no_negative_pivot() == is_positive
        assert w.exceeds_a_square() == is_definite_on_its_rows


@pytest.mark.parametrize(
    ("rows", "is_positive"),
    [
        ([[0, 0], [0, 0]], True),
        ([[0, 0], [0, -1]], False),
        ([[0, 1], [1, 5]], False),
        ([[1, 1], [0, 1]], False),
        ([[1, 1, 1], [1, 1, 1], [1, 1, 1]], True),
        ([[1, 1, 1], [1, 1, 2], [1, 2, 9]], False),
        ([[1, 1, 1], [1, 2, 0], [1, 0, 2]], True),
        ([[1, 1, 1], [1, 2, 0], [1, 0, 1.5]], False),
        ([[9, 1, 1], [1, 9, 1], [1, 2, 9]], False),
    ],
)
def test_zero_pivots_and_entries_that_elimination_fills(rows, is_positive):
    assert as_matrix(np.array(rows)).is_positive() == is_positive


def test_the_quick_proof_takes_scattered_rows_in_their_order():
    for coupling in (1, 3):
        entries = [[8, 8, "2"], [8, 1, str(coupling)], [1, 8, str(coupling)], [1, 1, "2"]]
        assert Matrix.read(field_of(), (9, 1), entries).exceeds_a_square() == (coupling < 2)


@pytest.mark.parametrize(("described", "degree"), [(("0 1", "-1 1"), 1), ((HEPTAGON, "1 3/2"), 3)])
def test_the_quick_proof_leaves_room_for_every_rounding_error(described, degree):
    """Each of three rows may err by 2(√largest + 1) + 4·degree, in units of 2⁻¹²⁸."""
    margin = 3 * (2 * 1001 + 4 * degree)
    for least in (margin, margin + 1):
        entries = [[k, k, f"{x}/{2**128}"] for k, x in enumerate([10**5, 1000**2, least])]
        assert Matrix.read(field_of(*described), (3, 1), entries).exceeds_a_square() == (least > margin)


def test_the_quick_proof_declines_coefficients_that_magnify_the_error_of_theta():
    for excess in (-1, 0, 1):
        w = Matrix.read(field_of("-2 0 1", "1 2"), (1, 1), [[0, 0, ["0", f"{3 * 2**127 + excess}/3"]]])
        assert w.exceeds_a_square() == (excess <= 0)


# ---- Spectra and processes ----


@pytest.mark.parametrize("roots", [[3], [2, -5], [1, 2, -4], [2, 3, 3, -1]])
def test_polynomials_with_known_roots(roots):
    field = field_of()
    polynomial = reduce(checker.polynomial_product, [[field.of(-root), field.of(1)] for root in roots])
    assert list(map(as_complex, polynomial)) == list(np.poly(roots)[::-1])
    assert as_complex(checker.value_at(polynomial, Fraction(7, 2))) == prod(3.5 - root for root in roots)
    assert list(map(as_complex, checker.power_sums(polynomial, 7))) == [sum(r**k for r in roots) for k in range(7)]


def test_forbidden_terms_and_signals_follow_the_rule_of_the_strings():
    """All strings of I and Z at once, told apart by their coefficients. Agent C has no output."""
    dims = (2, 2, 2, 2, 2, 1)
    strings = {k: (*bits, 0) for k, bits in enumerate(product((0, 1), repeat=5), 1)}

    def those_with(rule):
        signs = {k: reduce(np.kron, [[1, (-1) ** bit] for bit in bits[:5]]) for k, bits in strings.items()}
        return np.diag(sum((k * signs[k] for k, bits in strings.items() if rule(bits)), np.zeros(32)))

    def is_forbidden(bits):
        return any(bits) and all(bits[2 * k + 1] for k in range(3) if bits[2 * k])

    w = as_matrix(those_with(lambda _: True), dims)
    assert np.array_equal(as_array(checker.forbidden_part(w)), those_with(is_forbidden))
    for prefix in [(0,), (1,), (2,), (0, 1), (2, 0), (2, 0, 1), (1, 2, 0)]:

        def signals(bits, prefix=prefix):
            return bits[2 * prefix[-1] + 1] and all(wire // 2 in prefix for wire in range(6) if bits[wire])

        assert np.array_equal(as_array(checker.signal(w, prefix)), those_with(signals))


def test_wires_of_three_unequal_agents():
    dims = (2, 3, 5, 7, 11, 13)
    w = zero_on(dims)
    assert (checker.input_dimension(dims), checker.output_dimension(dims)) == (2 * 5 * 11, 3 * 7 * 13)
    assert checker.chain_along(w, [2, 0, 1]) == [11, 13, 2, 3, 5, 7]
    assert checker.prefixes([2, 0, 1]) == [(2,), (2, 0), (2, 0, 1)]
    assert {group: checker.factor_wires(w, group) for group in checker.GROUPS} == {
        "global": [[0, 1, 2, 3, 4, 5]],
        "same-party": [[0, 1], [2, 3], [4, 5]],
        "tied": [[0, 1], [2, 3], [4, 5]],
        "same-time": [[0, 2, 4], [1, 3, 5]],
    }


@pytest.mark.parametrize(("settings", "outcomes"), [((2, 3), (3, 2)), ((3, 2), (2, 2)), ((2, 1, 2), (2, 2, 1))])
def test_the_causal_bound_is_that_of_a_list_of_all_strategies(settings, outcomes):
    rng, rounds = random.Random(1), product(product(*map(range, settings)), product(*map(range, outcomes)))
    table = {each: Fraction(rng.randint(-9, 9), 4) for each in rounds if rng.random() < 0.7}
    weights = {tuple(zip(*each, strict=True)): weight for each, weight in table.items()}
    found = checker.best_causal_score(field_of(), weights, settings, outcomes)
    assert found == pytest.approx(causal_bound(games.Game("table", settings, outcomes, table)))


# ---- Chains ----


@pytest.mark.parametrize(
    ("chain", "merged", "memory", "extreme"),
    [
        ([3, 2], [3, 2], 1, [1, 1]),
        ([1, 1], [1, 1], 1, [1]),
        ([2, 1, 3, 5], [6, 5], 1, [1] * 5),
        ([5, 2, 1, 3], [5, 6], 2, [1] * 6),
        ([1, 5, 2, 1], [1, 5, 2, 1], 3, [2, 2, 1]),
        ([1, 3, 2, 2], [1, 3, 2, 2], 2, [2, 2, 1, 1]),
        ([2, 2, 3, 2], [2, 2, 3, 2], 1, [2, 2]),
        ([1, 3, 2, 1, 2, 2], [1, 3, 4, 2], 1, [3, 3]),
        ([1, 2, 1, 3, 4, 1], [1, 6, 4, 1], 2, [4, 2]),
        ([1, 2, 3, 2, 1, 1], [1, 2, 3, 2], 2, [2, 2]),
        ([1, 5, 2, 3, 2, 1], [1, 5, 2, 3, 2, 1], 5, [4, 4, 4, 2, 1]),
        ([2, 2, 2, 2, 2, 1, 1, 3], [2, 2, 2, 2, 2, 3], 1, [4, 4, 4]),
    ],
)
def test_chains(chain, merged, memory, extreme):
    assert checker.merged(chain) == merged
    assert (checker.final_memory(chain), checker.extreme_spectrum(chain)) == (memory, extreme)


def levels_of(*entries):
    """Ascending. An entry is a value, or a value's two bounds; each may end in ×multiplicity."""
    field, levels = field_of(), []
    for entry in entries:
        bounds, _, multiplicity = str(entry).partition("×")
        ends = [field.read(end) for end in bounds.split()]
        levels.append(Level(ends[0], ends[-1], int(multiplicity or 1), entry))
    return levels


@pytest.mark.parametrize(
    ("levels", "exceeds"),
    [
        (["1", "2", "4×3"], False),
        (["9/10", "21/10", "4×3"], True),
        (["1/2 1", "2 5/2", "4×3"], False),
        (["0×3", "41/10"], True),
        (["3×5"], False),
    ],
)
def test_majorization_by_4_4_4_2_1(levels, exceeds):
    assert checker.exceeds_extreme(levels_of(*levels), [1, 5, 2, 3, 2, 1]) == exceeds


@pytest.mark.parametrize("small", ["0 1/10", "-1/10 0"])
def test_an_eigenvalue_that_may_not_be_zero_counts_for_the_rank(small):
    with pytest.raises(Rejected, match="Neither"):
        checker.spectral_obstruction(levels_of("0×4", small, "1"), [1, 3, 2, 1])


@pytest.mark.parametrize(
    ("small", "large", "is_sure"),
    [
        ({1: 1}, {0: 1}, True),
        ({0: 1}, {1: 1}, False),
        ({0: 1, 1: 2}, {0: 1, 1: 2}, True),
        ({1: 2}, {0: 1}, True),
        ({1: 3}, {0: 1}, False),
        ({0: 1}, {1: 5}, False),
        ({0: 1}, {1: 6}, True),
        ({0: 1}, {}, False),
    ],
)
def test_a_comparison_takes_the_worst_end_of_each_interval(small, large, is_sure):
    """The eigenvalue at place 0 lies in [4, 6], and that at place 1 in [1, 2]."""
    assert checker.Carries(field_of(), levels_of("1 2", "4 6")).is_surely_at_most(small, large) == is_sure


def carries_succeed(links, values):
    """The construction in plain fractions, on the links that leave memory, from the last to the first."""
    for sent, received in reversed(links):
        groups = np.reshape(values, (-1, sent * received))
        values = groups.sum(axis=1)
        for group in groups if sent > received else ():
            carry, entangled = group[0], 1
            for start in range(1, (sent - 1) * received, received):
                old, fresh = carry, group[start : start + received]
                carry = old + sum(fresh) - Fraction(sum(group), sent)
                entangled = 2 if min(fresh) <= carry <= max(fresh) else entangled + 1
                if entangled > received or not min(old, *fresh) <= carry <= max(old, *fresh):
                    return False
    return True


@pytest.mark.parametrize(
    ("chain", "links"),
    [
        ([1, 3, 2, 1], [(3, 2)]),
        ([1, 4, 3, 2], [(4, 3)]),
        ([1, 5, 3, 1], [(5, 3)]),
        ([1, 3, 2, 2, 2, 1], [(3, 2), (2, 2)]),
        ([1, 2, 2, 3, 2, 1], [(3, 2)]),
    ],
)
def test_carries_are_accepted_exactly_when_they_stay_in_range(chain, links):
    rng, seen = random.Random(2), set()
    for _ in range(40):
        values = rng.choices(range(rng.randint(2, 5)), k=prod(chain[:-1]))
        distinct = sorted(set(values))
        carries = checker.Carries(field_of(), levels_of(*(f"{x}×{values.count(x) * chain[-1]}" for x in distinct)))
        try:
            carries.require_sequence(chain, [distinct[::-1].index(x) for x in values])
            is_accepted = True
        except Rejected:
            is_accepted = False
        assert is_accepted == carries_succeed(links, values), values
        seen.add(is_accepted)
    assert seen == {True, False}


# ---- Networks ----


@pytest.mark.parametrize(
    ("dims", "order", "roles", "words"),
    [
        ((2, 1, 2, 2, 1, 2), None, ([2], [1], [0]), "(past C; slots B; future A)"),
        ((2, 1, 2, 2, 1, 2), [0, 1, 2], ([], [0, 1, 2], []), "(slots A, B, C)"),
        ((1, 1, 2, 2, 2, 2), [2, 0, 1], ([], [2, 1], []), "(slots C, B)"),
        ((1, 2, 1, 2, 2, 1, 2, 1), [1, 0, 3, 2], ([1, 0], [], [3, 2]), "(past B, A; future D, C)"),
        ((1, 1, 1, 2, *[1] * 12, 1, 2), None, ([1, 8], [], []), "(past B, I)"),
        ((1, 1, 2, 2, *[1] * 12, 2, 2), None, ([], [1, 8], []), "(slots B, I)"),
        ((1, 1, 2, 1, *[1] * 12, 2, 1), None, ([], [], [1, 8]), "(future B, I)"),
    ],
)
def test_roles(dims, order, roles, words):
    assert checker.roles_in(zero_on(dims), order) == roles
    assert checker.spell_roles([zero_on(dims)], order, "outcome") == words


def test_separable_sum_is_qc_cc_for_one_outcome_only():
    assert [checker.place_of(name, 1) for name in checker.CLASSES] == [0, 1, 2, 2, 4, 5]
    assert [checker.place_of(name, 2) for name in checker.CLASSES] == [0, 1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    ("name", "outcomes", "inner"),
    [
        ("parallel", 1, ""),
        ("fixed-order", 1, "2 20"),
        ("qc-cc", 1, "0 1 2 01 02 10 12 20 21"),
        ("qc-cc", 2, "0 1 2 01 02 10 12 20 21 012 021 102 120 201 210"),
        ("separable-sum", 2, "0 1 2 01 02 10 12 20 21 012"),
        ("qc-qc", 1, "0 1 2 01 02 12"),
        ("qc-qc", 3, "0 1 2 01 02 12 012"),
        ("general", 1, "0 1 2 01 02 12 012"),
    ],
)
def test_the_inner_nodes_of_three_slots(name, outcomes, inner):
    dims = (2, 3, 4, 5, 6, 7)
    network = checker.Network(name, [zero_on(dims)] * outcomes, Roles([], [2, 0, 1], []))
    called = [(), *(tuple(map(int, node)) for node in inner.split())]
    expected = [([d if wire // 2 in each else 1 for wire, d in enumerate(dims)], each) for each in called]
    assert network.nodes[: network.inner] == expected
    assert [tuple(node.dims) for node in network.nodes[network.inner :]] == [dims] * outcomes


@pytest.mark.parametrize("name", checker.CLASSES)
def test_five_slots_are_too_many_where_all_their_orders_count(name):
    w = zero_on((1,) * 10)
    assert checker.Network(name, [w], Roles([], [0, 1, 2, 3], [])).blocks
    if name in ("parallel", "fixed-order"):
        assert checker.Network(name, [w], Roles([], [0, 1, 2, 3, 4], [])).blocks
    else:
        with pytest.raises(Malformed, match="too many orders"):
            checker.Network(name, [w], Roles([], [0, 1, 2, 3, 4], []))


def test_a_fixed_order_is_looked_for_among_four_slots_at_most():
    assert checker.has_fixed_order(zero_on((1,) * 10), Roles([4], [0, 1, 2, 3], []), in_any_order=True)
    with pytest.raises(Malformed, match="too many orders"):
        checker.has_fixed_order(zero_on((1,) * 10), Roles([], [0, 1, 2, 3, 4], []), in_any_order=True)


@pytest.mark.parametrize(
    ("dims", "is_known"),
    [
        ((2,) * 6, True),
        ((2,) * 8, False),
        ((2,) * 6 + (2, 1), True),
        ((2,) * 6 + (2, 1, 2, 1), False),
        ((1, 2) + (2,) * 6, False),
    ],
)
def test_separable_is_known_to_be_qc_cc_for_three_agents_and_a_future(dims, is_known):
    assert ("reported" not in checker.why_separable_is_qc_cc(zero_on(dims))) == is_known


def test_in_an_older_proof_only_the_first_agent_without_input_is_the_past():
    dims = (1, 2, 1, 2, 2, 2, 2, 1)
    noise = [[k, k, "1/8"] for k in range(32)]
    w = Matrix.read(field_of(), dims, [[k, k, "1/4"] for k in range(32)])
    network, strategy, multipliers = checker.read_older_proof(w, {"blocks": [noise for _ in permutations("BC")]})
    weight, (outcome,) = network.member(strategy)
    assert network.roles == ([0], [1, 2], [3]) and not multipliers
    assert as_complex(weight) == 1 and outcome.equals(w)
    assert checker.read_older_proof(zero_on((2, 2, 1, 2, 1, 2)), {"blocks": None})[0].roles == ([1], [0, 2], [])
