"""A formula cut into sides and signs."""

import pytest

from causalspec.verify.questions.scan.relations.chains import chains
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


def chains_of(formula):
    manuscript = Manuscript(f"${formula}$", Options())
    return [chain for _, chain in chains(manuscript.notation(0), len(formula) + 1)]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"a = b \ne c \ge d \le e", ["a = b ≠ c ≥ d ≤ e"]),
        (r"a \approx b \simeq c \equiv d := e", ["a ≈ b ≈ c ≡ d ≔ e"]),
        ("a < b > c <= d >= e != f", ["a < b > c ≤ d ≥ e ≠ f"]),
        (r"a \succ 0", ["a > 0"]),
        (r"A \prec B", []),
        (r"|a\rangle = \langle b|c\rangle", ["|a⟩ = ⟨b|c⟩"]),
        (r"\langle a\rangle= b", ["⟨a⟩ = b"]),
        (r"a = b \in S", ["a = b"]),
        (r"a \in S = b", []),
        (r"a = b, \quad c = d.", ["a = b", "c = d"]),
        (r"a \ge 0 \\ b = c \\ d = e", ["a ≥ 0", "b = c", "d = e"]),
        (r"a = b \\ + c \\ d = e", ["a = b+c", "d = e"]),
        (r"a = b + \\ c = d", ["a = b+c = d"]),
        (r"a = b \\ + c = d", ["a = b+c = d"]),
        (r"a = b \\ = c", ["a = b = c"]),
    ],
)
def test_sides_and_signs(formula, expected):
    def spelled(chain):
        sides = ["".join(side.split()) for side in chain.sides]
        return sides[0] + "".join(f" {sign} {side}" for sign, side in zip(chain.signs, sides[1:], strict=True))

    assert list(map(spelled, chains_of(formula))) == expected


def test_the_sides_as_they_are_written():
    (chain,) = chains_of(
        "\\mathrm{tr} W &:=\n\\frac12 \\,\\, x \\nonumber \\\\\n&\\le \\mathbf{y} \\,\\, z. \\label{a}"
    )
    assert chain.written == (r"\mathrm{tr} W", r"\frac12 \,\, x", r"\mathbf{y} \,\, z")
    assert (chain.lines, chain.may_run_on) == ((1, 3), {1})
    assert chain.text(0, "≔", 1) == r"\mathrm{tr} W = \frac12 \,\, x"
