import pytest

from causalspec.verify.writing.latex.lines import Run, bracketed, break_lines, flat, joined, listed, run, signed_sum

# A digit is half an em wide, so each of these takes 2 em. A later line is indented by 1.
A, B, C, D, E = (digit * 4 for digit in "12345")


def test_pieces():
    assert (run(["a"], "×"), run("ab", "×")) == ("a", Run(("a", "b"), "×"))
    assert bracketed(run(["a", "b", run("cd")], "×")) == Run((r"\bigl(a", "b", Run(("c", r"d\bigr)"))), "×")
    assert [flat(joined("× ", "abc")), flat(listed("abc")), listed("a")] == ["a × b × c", "a, b, c", "a"]
    assert [flat(signed_sum(zip(signs, "abc", strict=True))) for signs in ([1, -1, 1], [-1, 1, -1])] == [
        "a - b + c",
        "- a + b - c",
    ]


@pytest.mark.parametrize(
    ("piece", "room", "indent", "lines"),
    [
        (A, 1, 0, [[A]]),
        (run([A, B, C]), 6, 0, [[A, B, C]]),
        (run([A, B, C]), 5.9, 0, [[A, B], [C]]),
        (run([A, B, C]), 6, 0.5, [[A, B], [C]]),
        (run([A, B, C]), 4, 0, [[A, B], [C]]),
        (run([A, B, C]), 4, 0.5, [[A], [B], [C]]),
        (run([A, B, C, D]), 5, 0, [[A, B], [C, D]]),
        (run([A, B, C, D]), 4.9, 0, [[A, B], [C], [D]]),
        (run([A, B, C], "0"), 4, 0, [[A, B], ["0" + C]]),
        (run([run([A, B, C]), "44"]), 4, 0, [[A, B], [C, "44"]]),
        (run([run([A, B, C]), "444"]), 4, 0, [[A, B], [C], ["444"]]),
        (run([A, run([B, C])]), 5, 0, [[A], [B, C]]),  # A member stays whole if it can.
        (run([A, run([B, C])]), 4, 0, [[A, B], [C]]),
        (run([A, run([B, C])]), 3.5, 0, [[A], [B], [C]]),
        (run([A, run([B, C, D])]), 5, 0, [[A, B], [C, D]]),
        (run([A, run([B, C, D, E])]), 5, 0, [[A], [B, C], [D, E]]),  # To run on would cost a line.
        (run([A, B, C, run([D, "555"]), "6"]), 4, 0, [[A, B], [C], [D], ["555", "6"]]),
        (run([A, B, "3", run([D, E])]), 4, 0, [[A, B], ["3", D], [E]]),
    ],
)
def test_where_lines_break(piece, room, indent, lines):
    assert [line.split() for line in break_lines(piece, room, indent)] == lines
