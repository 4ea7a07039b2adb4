"""The exact library on cases whose answers are derived by hand or taken from the literature."""

from fractions import Fraction

import pytest

from causalspec import symbolic
from causalspec.core import games
from causalspec.proofs_checks import printed
from causalspec.symbolic import Dense, Family, Matrix, Spectrum, WeylSum, processes, spectrum, sqrt, supports
from causalspec.symbolic import games as exact_games
from causalspec.symbolic.distance import block_means
from causalspec.symbolic.instruments import is_instrument, measure_and_prepare
from causalspec.symbolic.matrices import projector
from causalspec.symbolic.numbers import I
from causalspec.symbolic.ordering import spectral_test
from causalspec.symbolic.unitaries import BasisChange
from causalspec.symbolic.validity import support_orders, violations
from causalspec.verify import Answer, InputError, Layout

TWO = Layout.qubits(2)


def test_built_in_processes_are_the_printed_ones():
    assert processes.ocb() == printed.exact(printed.OCB) != processes.gyni() == printed.exact(printed.GYNI)
    assert all(symbolic.is_valid(build()) for build in processes.BUILT_IN.values())


def test_pauli_conventions():
    x, y, z = (WeylSum.paulis({letter + "I": 1}) for letter in "XYZ")
    assert x @ y == z * I and y @ z == x * I and z @ x == y * I
    assert y.partial_trace([1]).to_dense().matrix == Matrix.of([[0, -2 * I], [2 * I, 0]])
    assert z.to_dense().matrix == Matrix.diagonal([1, 1, -1, -1])


@pytest.mark.parametrize(
    ("terms", "kinds"),
    [
        ({"IIII": 1, "ZIII": I}, ["hermiticity"]),
        ({"IIII": 1, "ZIII": 2}, ["positivity"]),
        ({"IIII": 2}, ["trace"]),
        ({"IIII": 1, "ZZII": 1}, ["forbidden_term"]),
        ({"IIII": 1, "IZZI": 1}, []),
    ],
)
def test_each_violation_is_found_alone(terms, kinds):
    w = WeylSum.paulis(terms) / 4
    for form in (w, w.to_dense()):
        assert [violation.kind for violation in violations(form)] == kinds
        assert symbolic.is_valid(form) == symbolic.is_ordered(form) == (not kinds)


def test_orders_and_signalling():
    channel = WeylSum.paulis({"IIIIII": 1, "ZIIIIZ": 1}) / 8
    assert support_orders(channel, 720) == [(1, 2, 0), (2, 0, 1), (2, 1, 0)]
    assert supports.signalling(channel.patterns()) == [(2, (0,))]
    assert supports.signalling(WeylSum.paulis({"IZZIZI": 1}).patterns()) == [(0, (1, 2))]
    assert supports.signalling(processes.ocb().patterns()) == [(0, (1,)), (1, (0,))]


def test_an_input_receives_the_state_and_not_its_transpose():
    state = projector(Matrix.column([1, I]))
    w = Dense(Layout((2, 1)), state)
    assert symbolic.probability(w, [symbolic.choi(Matrix.of([[1, -I]])) / 2]) == 1
    assert symbolic.probability(w, [symbolic.choi(Matrix.of([[1, I]])) / 2]) == 0


def test_an_identity_channel_delivers_what_was_sent():
    state, one = projector(Matrix.column([1, I])), Matrix.identity(1)
    wire = Dense(Layout((1, 2, 2, 1)), projector(Matrix.column([1, 0, 0, 1])) * 2)
    assert symbolic.probability(wire, [measure_and_prepare(one, state), measure_and_prepare(state, one)]) == 1
    assert symbolic.choi(Matrix.column([1, I])) / 2 == measure_and_prepare(one, state)


def test_instruments_are_checked():
    assert is_instrument([Matrix.identity(6) / 3], 2, 3) and not is_instrument([Matrix.identity(6) / 2], 2, 3)
    swap = Matrix.of([[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
    assert not is_instrument([swap], 2, 2)
    with pytest.raises(InputError, match="not an instrument"):
        exact_games.game_value(games.GYNI, processes.gyni(), [[[swap, swap * 0]] * 2] * 2)


def test_switch_tells_commuting_from_anticommuting():
    x, z = Matrix.of([[0, 1], [1, 0]]), Matrix.diagonal([1, -1])
    plus = projector(Matrix.column([1, 1]))
    for second, expected in ((x, 1), (z, 0)):
        assert symbolic.probability(processes.switch(), [symbolic.choi(x), symbolic.choi(second), plus]) == expected


def test_multiplicities_gcd_and_depth():
    eigenvalues = Spectrum.of_values({1: 12, sqrt(2): 24, 0: 36})
    assert (eigenvalues.multiplicity_gcd, eigenvalues.rank, eigenvalues.trace) == (12, 36, 12 + 24 * sqrt(2))
    assert [eigenvalues.depth(d) for d in (2, 3, 5)] == [2, 1, 0]
    assert [level.value for level in eigenvalues.levels] == [sqrt(2), 1, 0]


def test_conjugate_fields_have_other_spectra():
    for sign in (1, -1):
        eigenvalues = spectrum(Matrix.of([[sign * sqrt(2), 1], [1, sign * sqrt(2)]]))
        assert eigenvalues == Spectrum.of_values([sign * sqrt(2) + 1, sign * sqrt(2) - 1])
        assert eigenvalues.is_positive() == (sign == 1)


@pytest.mark.parametrize(
    ("dims", "values", "answer", "ground"),
    [
        ((2, 2, 2, 2), {2: 2, 0: 14}, "yes", "multiplicity"),
        ((2, 2, 2, 2), {2: 1, 1: 2, 0: 13}, "no", "multiplicity"),
        ((2, 2, 2, 2), {1: 2, 0: 14}, "no", "trace"),
        ((2, 2, 2, 2), {3: 2, -1: 2, 0: 12}, "no", "positivity"),
        ((2, 2, 3, 2), {2: 2, 0: 22}, "yes", "multiplicity"),
        ((3, 3, 2, 2), {3: 2, 0: 34}, "no", "rank"),
        ((3, 3, 2, 2), {Fraction(3, 2): 4, 0: 32}, "unknown", "memory"),
        ((3, 3, 2, 2), {Fraction(1, 6): 36}, "yes", "exhibited"),
    ],
)
def test_spectral_test_in_both_layers(dims, values, answer, ground):
    from causalspec.numeric.ordering import spectral_test as numeric_test

    floats = [float(value) for value, count in values.items() for _ in range(count)]
    for finding in (spectral_test(Spectrum.of_values(values), Layout(dims)), numeric_test(floats, Layout(dims))):
        assert (finding.answer, finding.ground) == (answer, ground)


def test_an_ordered_process_is_its_own_exhibit():
    layout = Layout((2, 4, 2, 2))
    w = WeylSum.paulis({"IIIII": 1, "IZIZI": 1}, layout) / 4
    assert symbolic.orderability(w).answer is Answer.YES
    assert symbolic.orderability(WeylSum.paulis({"IIIII": 1, "IIIIZ": 1}, layout) / 4).answer is Answer.UNKNOWN
    assert symbolic.orderability(w * I).ground == "hermiticity"
    assert not symbolic.distance_squared(spectrum(w), layout).attained


def test_distance_of_a_pure_state():
    pure = Spectrum.of_values({4: 1, 0: 15})
    assert symbolic.distance_squared(pure, TWO).value == Fraction(1, 2)
    assert block_means(pure, 2) == Spectrum.of_values({2: 2, 0: 14})
    with pytest.raises(InputError, match="No ordered twin"):
        symbolic.ordered_twin(pure, TWO)
    with pytest.raises(InputError, match="trace D_O"):
        symbolic.distance_squared(Spectrum.of_values({1: 16}), TWO)


def test_a_basis_change_checks_itself():
    w, image = processes.ocb(), processes.gyni()
    change = symbolic.unitary_between(w, image)
    assert change.takes(w, image) and not change.takes(w, w)
    assert not BasisChange(change.source.columns([0] * 16), change.target.columns([0] * 16)).takes(w, image)
    with pytest.raises(InputError, match="different spectra"):
        symbolic.unitary_between(w, processes.white_noise())


def test_symbolic_coefficients():
    signals = Family.linear({"x": WeylSum.paulis({"IZZI": 1}), "y": WeylSum.paulis({"ZIXZ": 1})})
    one = WeylSum.identity(TWO)
    assert signals @ signals == Family({("x", "x"): one, ("y", "y"): one})
    assert symbolic.valid_part(signals, 2) == signals != symbolic.ordered_part(signals, (0, 1))
    dense = signals.map(WeylSum.to_dense)
    assert symbolic.ordered_part(dense, (1, 0)).parameters == ["y"]
    assert signals.at({"x": 1 / sqrt(2), "y": 1 / sqrt(2)}, one * 0) + one == processes.ocb() * 4


@pytest.mark.parametrize(
    ("name", "process", "bound", "value"),
    [
        ("gyni", "gyni", Fraction(1, 2), 5 * (1 + 1 / sqrt(2)) / 16),
        ("lazy-gyni", "gyni", Fraction(3, 4), 5 * (1 + 1 / sqrt(2)) / 16 + Fraction(1, 4)),
        ("ocb", "ocb", Fraction(3, 4), (2 + sqrt(2)) / 4),
        ("lugano", "lugano", Fraction(3, 4), 1),
    ],
)
def test_games_in_both_layers(name, process, bound, value):
    from causalspec.numeric import games as numeric_games
    from causalspec.numeric import processes as arrays

    game, w = games.GAMES[name], processes.BUILT_IN[process]()
    assert exact_games.causal_bound(game) == bound == numeric_games.causal_bound(game)
    assert exact_games.game_value(game, w, exact_games.STRATEGIES[name]()) == value
    rough = numeric_games.game_value(game, getattr(arrays, process)(), w.layout, numeric_games.standard_strategy(name))
    assert rough == pytest.approx(float(value))


def test_strings_on_mixed_sites_are_spelled_apart():
    assert list(WeylSum(Layout((2, 3)), {(1, 5): 1}).spelled()) == ["Z⊗U(2,1)"]
