"""The ranges that a text gives its parameters."""

import pytest

from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"0 \le t < 1", {"t": "[0, 1)"}),
        (r"2 \ge t > -1", {"t": "(-1, 2]"}),
        (r"t \ge 0", {"t": "[0, ∞)"}),
        (r"(t \le 3)", {"t": "(-∞, 3]"}),
        (r"(1) \le t", {"t": "[(1), ∞)"}),
        (r"t \le (1)", {"t": "(-∞, (1)]"}),
        (r"|t| < 2", {"t": "(-(2), 2)"}),
        (r"\forall p, q \in (0, 2]", {"p": "(0, 2]", "q": "(0, 2]"}),
        (r"t \in [1, ∞)", {"t": "[1, ∞)"}),
        (r"p \le 1, q \in [2, 3]", {"p": "(-∞, 1]", "q": "[2, 3]"}),
        (r"p \le q", {}),
    ],
)
def test_a_range(formula, expected):
    found = Manuscript(f"Let ${formula}$.", Options()).declarations.ranges_at(0)
    assert {name: each.value.removeprefix(f"{name} ∈ ") for name, each in found.items()} == expected
    for name, each in found.items():
        shown = expected[name]
        assert [each.low or "-∞", each.high or "∞"] == shown[1:-1].split(", ") and "∞" not in (each.low, each.high)
        assert (each.includes_low, each.includes_high) == (shown[0] == "[", shown[-1] == "]")


def test_the_latest_range_holds_until_its_section_ends():
    text = "$x$. So \\[y\\] where\n$t \\le 1$ holds. Now\n$t \\le 2$. So $z$. \\section{B} $w$"
    declarations = Manuscript(text, Options()).declarations
    found = [[(each.high, each.place) for each in declarations.ranges_at(k).values()] for k in range(6)]
    assert found == [[], *[[("1", "line 2")]] * 2, *[[("2", "line 3")]] * 2, []]
