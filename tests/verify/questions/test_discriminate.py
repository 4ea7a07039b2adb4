from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from sample_operators import random_channel
from tasks import bit_flip, damping

from causalspec.core.budget import Budget
from causalspec.core.cones import CLASSES
from causalspec.symbolic import number
from causalspec.verify import InputError, LimitError, check_certificate, discriminate, load, optimize
from causalspec.verify.questions import discriminate as discriminating

PAIR = damping("67/100"), bit_flip("87/100")


def test_the_strict_hierarchy_of_testers():
    """The values of arXiv:2011.08300."""
    found = discriminate(*PAIR, uses=2)
    for name, value in zip(CLASSES, [0.8346286, 0.8446977, 0.8446977, 0.8486783, 0.8486783, 0.8514032], strict=True):
        assert found[name].proved and value - 1e-7 < found[name].lower <= found[name].upper < value + 1e-7
    assert len(found.gaps) == 13 and ("qc-cc", "separable-sum") in found.gaps
    words = str(check_certificate(found.certificate()))
    assert "fixed-order beats parallel" in words and "general beats qc-qc" in words and "qc-cc beats fixed" not in words


def test_the_tester_gives_its_chance_with_the_transposed_choi_matrix():
    """The channels are complex, so that a missing transpose would show."""
    unitaries = [np.eye(2), np.array([[1, 0], [0, (3 + 4j) / 5]])]
    found = discriminate(*unitaries, uses=2, priors=[1 / 3, 2 / 3], classes="fixed-order")["fixed-order"]
    vectors = [np.kron(u.T.ravel(), u.T.ravel()) for u in unitaries]
    chances = [(v @ t.to_numpy() @ v.conj()).real for v, t in zip(vectors, found.strategy.elements, strict=True)]
    assert chances[0] / 3 + 2 * chances[1] / 3 == pytest.approx(found.lower)
    # Helstrom's bound, where two uses of the phase θ leave the overlap cos θ.
    assert found.approx == pytest.approx((1 + (1 - 8 / 9 * 0.6**2) ** 0.5) / 2, abs=1e-7)


def test_classical_control_gains_nothing_when_all_slots_are_alike():
    """``discriminate`` takes this as known, and ``optimize`` does not."""
    chois = [load(channel).to_numpy() for channel in PAIR]
    found = optimize(*(np.kron(choi, choi) / 2 for choi in chois), classes="qc-cc")
    assert found["qc-cc"].approx == pytest.approx(discriminate(*PAIR, uses=2, classes="qc-cc")["qc-cc"].approx)
    assert check_certificate(discriminate(*PAIR, uses=2, classes="qc-cc").certificate())


def test_states_are_channels_from_nothing():
    states = "[[1, 0], [0, 0]]", "[[1/2, 1/2], [1/2, 1/2]]"
    found = discriminate(*states, dims=(1, 2), uses=3)
    assert all(each.approx == pytest.approx((1 + (7 / 8) ** 0.5) / 2) for each in found.bounds.values())
    assert check_certificate(found.certificate())


def test_certain_success_is_proved_exactly():
    found = discriminate([[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, 0], [0, -1]], uses=2)
    assert all(each.value == "1" for each in found.bounds.values()) and check_certificate(found.certificate())


@pytest.mark.parametrize("numerically", [False, True])
def test_with_no_time_a_chance_lies_between_a_guess_and_certainty(numerically):
    found = discriminate(*PAIR, uses=2, classes="qc-qc", time_limit=1e-9, numeric=numerically)["qc-qc"]
    assert (found.lower, found.upper) == pytest.approx((0.5, 1))


def test_the_command(cli, tmp_path):
    run = cli("discriminate", *PAIR, "--uses", 1, "--priors", "1,0", "--json", "--save", tmp_path / "t.mat")
    assert run.json["bounds"]["general"]["approx"] == pytest.approx(1) and run.json["gaps"] == []
    assert len(load(tmp_path / "t.mat", variable="qc_qc", sum=True).elements) == 2


@pytest.mark.parametrize(
    ("channels", "options", "cause"),
    [
        (PAIR[:1], {}, "two channels"),
        ((PAIR[0], np.eye(3)), {}, "2 → 2, 3 → 3"),
        (PAIR, {"uses": 0}, "at least 1"),
        (PAIR, {"priors": "1/2,1/3"}, "add up to 1"),
        (PAIR, {"priors": [2, -1]}, "not negative"),
        (PAIR, {"priors": [1]}, "need 2 priors"),
    ],
)
def test_refusals(channels, options, cause):
    with pytest.raises(InputError, match=cause):
        discriminate(*channels, **{"uses": 1} | options)


@pytest.mark.parametrize(("uses", "size"), [(5, "1,024"), (10**9, "over 10")])
def test_a_large_task_is_refused_with_its_size(uses, size):
    with pytest.raises(LimitError, match=size):
        discriminate(*PAIR, uses=uses)


def test_numbers_as_programs_give_them():
    found = discriminate(
        "I", "Z", uses=np.int64(1), time_limit=np.int64(60), priors=f"{0.1 + 0.2},0.7", gap=np.float32(1e-4)
    )
    assert "3/10, 7/10" in str(found) and found["general"].approx == pytest.approx(1, abs=1e-4)
    with pytest.raises(InputError, match="add up to 1"):
        discriminate("I", "Z", uses=1, priors="0.300001,0.7")


@pytest.mark.parametrize(
    ("given", "priors", "is_noted"),
    [
        (None, [Fraction(1, 2)] * 2, False),
        ([1 / 3, np.float64(2 / 3)], [Fraction(1, 3), Fraction(2, 3)], False),
        ([0.123456, 0.876544], [Fraction(123456, 10**6), Fraction(876544, 10**6)], False),
        ("0,1", [0, 1], False),
        ("0.333333333333,0.666666666666", [Fraction(1, 3), Fraction(2, 3)], True),
        ("0.5,0.500000000001", [Fraction(1, 2)] * 2, True),
        ("0.000001,0.999999000001", [Fraction(10**6, 10**12 + 1), 1 - Fraction(10**6, 10**12 + 1)], True),
        ("0,0.000001,0.999999000001", [0, Fraction(10**6, 10**12 + 1), 1 - Fraction(10**6, 10**12 + 1)], True),
    ],
)
def test_priors_stand_for_the_fractions_that_they_round(given, priors, is_noted):
    found, notes = discriminating._priors(given, len(priors))
    assert found == list(map(number, priors)) and len(notes) == is_noted


@pytest.mark.parametrize("given", ["0.5,0.500000000002", "0.5,0.499999999998", [np.nan, 1.0], [np.inf, 0.0]])
def test_priors_that_miss_by_more_are_refused(given):
    with pytest.raises(InputError, match=r"[Pp]rior"):
        discriminating._priors(given, 2)


@pytest.mark.parametrize(("uses", "words"), [(1, "in 1 use,"), (2, "in 2 uses,")])
def test_the_task_for_floats_has_the_error_of_the_coarsest_channel(uses, words):
    chois = [random_channel(2, 3, seed)[1] for seed in (0, 1)]
    channels = [load(choi, dims=(2, 3), tolerance=error) for choi, error in zip(chois, (1e-6, 1e-4), strict=True)]
    task = discriminating.discrimination_task(channels, uses, "1/4,3/4")
    for found, choi, prior in zip(task.objective, chois, (0.25, 0.75), strict=True):
        assert np.allclose(found, prior * np.kron(choi, choi if uses > 1 else 1).T)
    assert task.allowance.explained == pytest.approx(uses * 3e-4) and task.header.tolerance == 1e-4
    assert task.roles.layout.dims == (2, 3) * uses and words in task.title and task.title.endswith("priors 1/4, 3/4.")
    assert np.array_equal(task.header.to_numpy(), task.objective[0])


@pytest.mark.parametrize(("dims", "has_memory"), [((2, 2), False), ((1, 2, 2, 1), True)])
def test_the_exact_task_transposes_and_knows_a_channel_with_memory(dims, has_memory):
    channels = [load(text, dims=dims) for text in ("(II + ZY)/2", "II/2")]
    task = discriminating.discrimination_task(channels, 1, [0.25, 0.75])
    assert np.allclose(task.arrays, [load(text).to_numpy() for text in ("(II - ZY)/8", "3 II/8")])
    assert (task.has_memory, task.slots_are_alike, task.allowance) == (has_memory, not has_memory, None)


@pytest.mark.parametrize(("uses", "stopped", "told"), [(1, None, True), (5, None, False), (1, "time-limit", False)])
def test_the_chance_under_another_reading_is_told_where_it_is_cheap(uses, stopped, told):
    """The states |0⟩ and 1/2 are told apart three times in four."""
    others = [load(text, dims=(1, 2)) for text in ("(I + Z)/2", "I/2")]
    channels, budget = SimpleNamespace(other_readings={"--flag": others}), Budget()
    budget.stopped = stopped
    lines = discriminating._under_other_readings(channels, SimpleNamespace(bounds=["general"]), uses, None, budget)
    assert list(lines) == ["With --flag, the best chance would be 0.75000 over general."] * told
