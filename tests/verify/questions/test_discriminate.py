import numpy as np
import pytest
from tasks import bit_flip, damping

from causalspec.core.cones import CLASSES
from causalspec.verify import InputError, LimitError, check_certificate, discriminate, load, optimize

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
