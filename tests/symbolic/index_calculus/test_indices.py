"""Each rule keeps the value of a random term, summed directly at concrete dimensions."""

from dataclasses import replace
from random import Random

import pytest
import sympy

from causalspec.symbolic.index_calculus import indices
from causalspec.symbolic.index_calculus.index_operators import Array
from causalspec.symbolic.index_calculus.index_values import Model, counterexample
from causalspec.symbolic.index_calculus.indices import Form, Index, Sum, Term, Unknown, delta, dimension, omega, total

d, q = dimension("d"), dimension("q")
FREE = [Index("a", d), Index("b", d), Index("r", q)]
UNITARIES = [Unknown("U", (d, d), "unitary", 1), Unknown("V", (d, q, d, q), "unitary", 2)]
ARRAYS = [Unknown("K", (d, q), rows=1), Unknown("H", (d, d), "hermitian", 1), Unknown("x", (d,), "real"), *UNITARIES]
MODELS = [Model({d: 2, q: 3}), Model({d: 3, q: 1}), Model({d: 4, q: 1})]
"""At d = 2 and 4 the coefficient 2 is no unit, and at d = 3 signs matter."""


def random_term(random):
    def summand(*summed):
        # The unitarity rule needs indices that occur nowhere else.
        usable = summed if random.random() < 0.6 else summed[1:2]

        def form(size):
            own = [index for index in (*FREE, *usable) if index.size == size]
            if random.random() < 0.5:
                return random.choice(own)
            return sum(random.choice([-1, 0, 0, 1, 2]) * index for index in own) + random.choice([0, 0, 1])

        found = Sum.of(random.choice([1, d, -1 / q]))
        for size in random.choices([d, d, q], k=random.randint(0, 2)):
            found *= delta(size, form(size))
        for size in random.choices([d, d, q], k=random.randint(0, 2)):
            found *= omega(size, form(size) * form(size))
        for array in random.choices(ARRAYS, k=random.randint(0, 2)):
            entry = array(*map(form, array.sizes))
            found *= entry.conjugate() if random.random() < 0.5 else entry
        if random.random() < 0.4:
            array = random.choice([*UNITARIES, Unknown("M", (d, d), rows=1)])
            shared, way = (summed[0], summed[2])[: array.rows], random.choice([1, -1])
            halves = ([shared, tuple(map(form, array.sizes[: array.rows]))][::way] for _ in range(2))
            first, second = (array(*rows, *columns) for rows, columns in halves)
            found *= first * (second.conjugate() if random.random() < 0.7 else second)
        return found

    return total([d, d, q], summand).terms[0]


def is_sound(rule, wanted):
    """On this many terms that the rule changes."""
    random, changed = Random(0), 0
    while changed < wanted:
        term = random_term(random)
        after = rule(term)
        if after is None or after == term:
            continue
        model, changed = MODELS[changed % len(MODELS)], changed + 1
        if model.values(Sum([term]), FREE) != model.values(Sum([after]), FREE):
            return False
    return True


@pytest.mark.parametrize("rule", [*indices.RULES, indices.solve_deltas, indices.rename_summed, indices.normal_form])
def test_a_rule_keeps_the_value(rule):
    assert is_sound(rule, 36)


def test_a_rule_that_divides_by_two_is_noticed(monkeypatch):
    def careless(form, index):
        slope = form.value.coeff(index)
        return index - sympy.sign(slope) * form.value + (abs(slope) - 1) * index if slope else None

    monkeypatch.setattr(indices, "_solution", careless)
    assert not is_sound(indices.use_delta, 36)


def test_a_rule_that_forgets_its_factor_is_noticed():
    def careless(term):
        found = indices.sum_phase(term)
        return found and replace(found, coefficient=term.coefficient)

    assert not is_sound(careless, 36)


def test_products_and_conjugates_are_those_of_numbers():
    random, model = Random(1), Model({d: 3, q: 1})
    for _ in range(6):
        value = Sum([random_term(random)])
        numbers = model.values(value, FREE)
        assert model.values(value * value.conjugate(), FREE) == [x * x.conjugate() for x in numbers]


def test_normal_forms_keep_the_value_where_every_index_is_zero():
    random, model = Random(2), Model({d: 1, q: 1})
    for value in (Sum([random_term(random)]) for _ in range(20)):
        assert model.values(value.reduced(), FREE) == model.values(value, FREE)


def test_a_sum_that_is_used_again_captures_no_index():
    """(Σ x)² is not Σ x², though both factors, once reduced, name their index alike."""
    x, model = ARRAYS[2], MODELS[2]
    whole, plain = total([d], x).reduced(), sum(model.example(x).values())
    for square in (whole * whole, total([d], lambda j: x(j) * whole), (whole * total([d], x).reduced()).reduced()):
        assert model.values(square.reduced()) == [plain * plain]


@pytest.mark.parametrize("prepared", [lambda whole: whole, Sum.reduced], ids=["as built", "reduced"])
def test_a_bound_index_that_is_used_outside_its_sum_stays_free(prepared):
    """x(k)·Σ_j x(j) is not Σ_j x(j)², whatever the sum calls its index."""
    x, model = ARRAYS[2], MODELS[2]
    whole, entries = prepared(total([d], x)), list(model.example(x).values())
    (k,) = whole.terms[0].summed
    for product in (x(k) * whole, whole * x(k), total([d], lambda j: x(k) * x(j))):
        assert model.values(product, [k]) == model.values(product.reduced(), [k]) == [e * sum(entries) for e in entries]
        difference = (product - total([d], lambda j: x(j) * x(j))).reduced()
        assert counterexample(difference) == "d = 2"


def test_a_product_has_the_values_of_its_factors_whichever_indices_they_share():
    random, model = Random(3), Model({d: 2, q: 1})
    for _ in range(12):
        first, second = (Sum([random_term(random)]).reduced() for _ in range(2))
        leaked = list(dict.fromkeys(index for term in first.terms + second.terms for index in term.summed))
        third, free = Unknown("y", tuple(index.size for index in leaked))(*leaked), FREE + leaked
        factors = zip(*(model.values(factor, free) for factor in (first, third, second)), strict=True)
        assert model.values((first * third * second).reduced(), free) == [x * y * z for x, y, z in factors]


def test_values_are_found_with_no_rule(monkeypatch):
    """They are what the rules are checked against."""
    monkeypatch.setattr(indices, "normal_form", lambda _: pytest.fail("A rule was used."))
    model, a = MODELS[1], Array.any("A", d)
    assert model.matrix(a @ Array.identity(d)) == model.matrix(a)
    assert counterexample(total([d], lambda j: delta(d, j)) - 1) is None


def test_arrays_are_matrices():
    model, a, b, u = MODELS[0], Array.any("A", d), Array.any("B", q), Array.any("U", d, q, kind="unitary")
    x, y, v = map(model.matrix, (a, b, u))
    assert v.is_unitary() and not x.is_hermitian()
    assert model.matrix(a.kron(b).conjugated_by(u)) == v @ x.kron(y) @ v.dagger()
    assert model.matrix(a.kron(b).partial_trace(0)) == y * x.trace()


def test_what_depends_on_the_dimension_is_left_alone():
    for stubborn in (delta(d, 2), total([d], lambda j: delta(d, 2 * j)), total([d], lambda j: omega(d, j * j))):
        assert MODELS[0].values(stubborn.reduced()) != MODELS[1].values(stubborn.reduced())


def test_a_true_identity_without_a_proof_has_no_counterexample():
    x = ARRAYS[2]
    difference = (total([d], lambda j: x(j + 1)) - total([d], x)).reduced()
    assert difference.terms and counterexample(difference) is None
    assert counterexample(total([d], lambda j: omega(d, j)).reduced() + delta(d, 2) - delta(d, 1) * 2) == "d = 2"


@pytest.mark.parametrize(
    "make",
    [
        lambda: delta(d, FREE[2]),
        lambda: delta(d, FREE[0] * FREE[1]),
        lambda: delta(d, FREE[0] / 2),
        lambda: omega(d, sympy.Rational(1, 2)),
        lambda: omega(d, d),
        lambda: Sum.of(sympy.I),
        lambda: Sum.of(0.5),
        lambda: Sum.of(FREE[0]),
        lambda: Array.identity(d) @ Array.identity(q),
        lambda: Array.identity(d) + Array.identity(q),
        lambda: Array.identity(d, q).partial_trace(0, 0),
        lambda: Array.identity(d, q).partial_trace(-1),
        lambda: Sum.of(1) / (d - 1),
        lambda: Unknown("W", (d, q), "unitary", 1),
    ],
)
def test_what_has_no_meaning_is_refused(make):
    with pytest.raises(ValueError):
        make()


def test_a_term_reads_as_a_formula():
    assert str(Term(d, deltas=(Form(d, FREE[0] - FREE[1]),))) == "d·δ(a - b)"


a, b, r = FREE
K, H, x, U, V = ARRAYS


def vanishes(difference):
    return not difference.reduced().terms


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (total([d], lambda j: delta(d, a - j + 1) * x(j)), x(a + 1)),
        (total([d, q], lambda j, k: omega(d, j * (a - b))), delta(d, b - a) * d * q),
        (total([d], lambda j: U(a, j) * U(b, j).conjugate()), delta(d, a - b)),
        (total([d, q], lambda j, k: V(j, k, a, r).conjugate() * V(j, k, b, r) * x(a)), delta(d, a - b) * x(b)),
        (total([d, d], lambda j, k: delta(d, j + k - a) * x(k)), total([d], x)),
        (total([d, d], lambda j, k: H(j, k) * H(k, a) * x(j)), total([d, d], lambda j, k: x(k) * H(j, a) * H(k, j))),
        (omega(d, a) * omega(q, r) * omega(d, b), omega(q, r) * omega(d, a + b)),
        (omega(d, a) * omega(d, a).conjugate() * delta(d, 0), 1),
        (delta(d, b - 1) * delta(d, a - b), delta(d, a - 1) * delta(d, b - a)),
        (H(a, b).conjugate() * x(a).conjugate() * K(a, r).conjugate().conjugate(), H(b, a) * x(a) * K(a, r)),
        (x(a) * (d + 1) ** 2 / d, d * x(a) + 2 * x(a) + x(a) / d),
    ],
    ids=lambda side: "",
)
def test_what_the_rules_prove(left, right):
    assert vanishes(left - right) and not vanishes(left + right)


@pytest.mark.parametrize(
    "summand",
    [
        lambda j: U(a, j) * U(b, j),
        lambda j: U(a, j).conjugate() * U(b, j).conjugate(),
        lambda j: U(a, j) * U(j, b).conjugate(),
        lambda j: U(a, j) * Unknown("W", (d, d), "unitary", 1)(b, j).conjugate(),
        lambda j: U(a, j) * U(b, j).conjugate() * x(j),
        lambda j: U(j, j) * U(b, j).conjugate(),
        lambda j: U(a, 2 * j) * U(b, 2 * j).conjugate(),
        lambda j: V(a, r, j, r) * V(b, r, j, r).conjugate(),
        lambda j: U(a, b) * U(a, b).conjugate(),
    ],
)
def test_unitarity_is_not_used_on_a_near_miss(summand):
    assert indices.use_unitarity(total([d], summand).terms[0]) is None


def test_a_sum_reads_as_a_formula():
    value = total([d], lambda j: omega(d, j * j) * K(j, r).conjugate()) - x(2 * a) * d + 1
    assert repr(value) == "Σ_(k) ω^(k^2)·K*(k, r) - d·x(2·a) + 1" and repr((value - value).reduced()) == "0"
    assert repr(total([d], x).reduced()) == "Σ_(k0) x(k0)"


@pytest.mark.parametrize("make", [lambda: x(a * b), lambda: omega(d, a**3), lambda: delta(d, a + r)])
def test_degrees_and_sizes_are_checked_in_every_place(make):
    with pytest.raises(ValueError, match=r"degree|modulo"):
        make()
