"""A name on both sides. Replacing A_O by the identity removes IZZI, and conjugating with X there turns its sign."""

import pytest

from causalspec.verify import load, scan

FIRST = r"Let $N = IXII$ and \[ W = IIII + IZZI \]"
OLD = "IIII + IZZI"


@pytest.mark.parametrize(
    ("words", "later", "meant", "note"),
    [
        ("", r"{}_{B_O} W", OLD, "holds for the earlier W"),
        ("", r"{}_{A_O} W", "IIII", "fails for the earlier W"),
        ("", r"\operatorname{Tr}_{A_O} W \otimes I^{A_O}/2", "IIII", "fails for the earlier W"),
        ("", r"N(W + IIII)N/2", "IIII - IZZI/2", "fails for the earlier W"),
        ("", r"N[W + IIII]N/2", "IIII - IZZI/2", "fails for the earlier W"),
        ("", r"L_V(W)", OLD, "cannot be evaluated"),
        ("", r"\mathcal{L} W", OLD, "cannot be evaluated"),
        ("", r"\rep{A_O}{W} + \rep{B_O}{W} - \rep{A_O B_O}{W}", OLD, "cannot be evaluated"),
        ("", r"\frac12 W + \frac12 {}_{A_O} W", OLD, "cannot be evaluated"),
        ("We check whether", r"{}_{A_O} W", OLD, "read as a condition"),
        ("With the trace-and-replace map, a valid one must obey", r"{}_{A_O} W", OLD, "read as a condition"),
        ("To satisfy this we replace it by", r"{}_{A_O} W", "IIII", None),
        ("To satisfy the constraints we project:", r"{}_{A_O} W", "IIII", "fails for the earlier W"),
        ("Since it is not valid, we project it,", r"{}_{A_O} W", "IIII", "fails for the earlier W"),
        ("If the output is discarded, it becomes", r"{}_{A_O} W", "IIII", "fails for the earlier W"),
        ("Imposing the constraint,", r"{}_{A_O} W", "IIII", "fails for the earlier W"),
        ("If Bob were first, we would have", r"{}_{A_O} W", OLD, "read as a condition"),
        ("", r"W/4", "(IIII + IZZI)/4", None),
        ("", r"4 W/\operatorname{Tr}(W)", "(IIII + IZZI)/4", None),
        ("", r"\frac{1}{d_{A_O}} W", "(IIII + IZZI)/2", None),
        ("", r"X_{A_O} W X_{A_O}", "IIII - IZZI", None),
    ],
)
def test_a_condition_or_a_new_value(words, later, meant, note):
    found = load(rf"{FIRST} {words} \[ W = {later} \] \[ V = 1 \cdot W \]", variable="V")
    assert str(found) == str(load(meant))
    assert [note in each for each in found.notes if each.startswith("The equation for W")] == ([True] if note else [])


def test_a_sign_of_assignment():
    assert str(load(rf"{FIRST} It must be \[ W := {{}}_{{A_O}} W \] \[ V = W \]", variable="V")) == "IIII"


def test_many_conditions_in_a_row():
    conditions = r"\[ W = {}_{B_O} W + {}_{B_O} W - L_V(W) \] \[ W = {}_{B_O} W \]" * 12
    assert str(load(rf"{FIRST} {conditions} \[ V = W \]")) == OLD


def test_which_of_the_two_is_loaded():
    second = load(rf"{FIRST} \[ W = {{}}_{{A_O}} W \]")
    assert str(second) == "IIII" and "may be a condition on the W of line 1" in " ".join(second.notes)
    first = load(rf"{FIRST} We ask whether \[ W = {{}}_{{A_O}} W \]")
    assert str(first) == OLD and "is read as a condition" in " ".join(first.notes)


@pytest.mark.parametrize(
    ("words", "verdicts"),
    [
        ("We now replace it by its projection,", ["true"]),
        ("It satisfies", ["false", "false"]),
        ("To satisfy the constraint we project:", ["doubtful", "true"]),
    ],
)
def test_a_scan_follows_the_words(tmp_path, words, verdicts):
    (path := tmp_path / "a.tex").write_text(
        rf"Let $W = (IIII + IZZI)/4$. {words} \[ W = {{}}_{{A_O}} W. \] Then $\operatorname{{Tr}} W^2 = 1$."
    )
    assert [each.verdict for each in scan(path).statements] == verdicts
