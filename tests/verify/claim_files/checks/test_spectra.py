import pytest
from claim_tables import claim_of, ending, process

from causalspec.verify import InputError

SPLIT = "(IIII + IZZI/2)/4"
"""3/8 and 1/8, eight times each."""


@pytest.mark.parametrize("numeric", [False, True])
@pytest.mark.parametrize(
    ("text", "eigenvalues", "start"),
    [
        (SPLIT, {"1/8": 5, "3/8": 8, "0.125": 3}, "holds"),
        (SPLIT, {"1/8": 8, "3/8": 7}, "refuted: It has 16 eigenvalues."),
        (SPLIT, {"1/8": 9, "3/8": 7}, "refuted"),
        ("II + XI + i YI", {"1": 4}, "refuted"),
    ],
)
def test_a_spectrum(text, eigenvalues, start, numeric):
    found = ending("spectrum", process(text, numeric=numeric), eigenvalues=eigenvalues)
    assert found.startswith(start) and ("Hermitian" in found) == ("YI" in text)


@pytest.mark.parametrize(("base", "depth"), [(2, 3), (3, 0), (4, 1), (8, 1)])
def test_the_depth_of_eight(base, depth):
    assert ending("depth", process(SPLIT), base=base, value=depth) == "holds: "
    assert ending("depth", process(SPLIT), base=base, value=depth + 1) == f"refuted: ℓ_{base} is {depth}."


def test_a_base_is_at_least_two():
    with pytest.raises(InputError, match="base"):
        claim_of("depth", process(SPLIT), base=1, value=0)


def test_only_same_time_unitaries_rely_on_proposition_2():
    for group in ("global", "same-time"):
        (check,) = claim_of("orderable", process(SPLIT), unitary=group).checks
        assert ("Proposition 2" in check.promise.relies_on) == (group == "same-time")


@pytest.mark.parametrize(
    ("text", "reading", "words"),
    [
        ("2 |00><00|", {}, "holds: It is 1/2 ≈ 0.5."),
        ("3 |00><00|", {}, "undecided: The formula needs"),
        ("4 |00><00|", {"dims": (1, 2, 1, 2)}, "undecided: The formula needs"),
        ("2 |00><00|", {"numeric": True, "tolerance": 0.002}, f"[{(0.5**0.5 - 0.001) ** 2:.10g}, "),
        ("2 |00><00|", {"numeric": True, "tolerance": 0.002}, f", {(0.5**0.5 + 0.001) ** 2:.10g}]"),
        ("II/2", {"numeric": True, "tolerance": 0.002}, "refuted: It lies in [0, 1e-06]."),
    ],
)
def test_a_distance_moves_with_the_tolerance(text, reading, words):
    assert words in ending("distance", process(text, **reading), value="1/2", within="1/100")
