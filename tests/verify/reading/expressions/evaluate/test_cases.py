import pytest
from formula_examples import Means, Refused, examples


def cases(condition):
    return rf"W = \begin{{cases}} XX, & {condition} \\ ZZ & \text{{otherwise.}} \end{{cases}}"


@pytest.mark.parametrize(
    ("condition", "holds_for"),
    [
        ("k = 1", {1}),
        (r"k \ne 1", {0, 2, 3}),
        (r"\text{if } k < 2", {0, 1}),
        ("k > 2", {3}),
        (r"k \le 1", {0, 1}),
        (r"\text{for } k \ge 2", {2, 3}),
        (r"0 < k \le 2", {1, 2}),
        (r"k \text{ even}", {0, 2}),
        (r"k + 2 \text{ is odd}", {1, 3}),
        (r"k = 4 \bmod 3", {1}),
        (r"k \ne 5 \bmod 3", {0, 1, 3}),
        (r"k > 0 \text{ and } k < 3", {1, 2}),
        (r"k > 0, k = 2", {2}),
        (r"k = 0 \text{ or } k = 3", {0, 3}),
    ],
)
def test_the_first_row_that_holds(condition, holds_for):
    for k in range(4):
        Means(cases(condition), "XX" if k in holds_for else "ZZ", values={"k": k}).check()


@examples(
    Refused(cases("1"), "is not understood"),
    Refused(cases("i > 0"), "real numbers"),
    Refused(cases("k = 0, k = 1"), "one name two values", values={"k": 0}),
    Refused(cases("k = 0"), "cannot hold k"),
    Refused(cases("1 = 1 & 2 = 2"), "a value, an & and a condition"),
    Refused(r"W = \begin{cases} XX & 1 = 2 \end{cases}", "None of these cases"),
)
def test_conditions_that_settle_nothing(example):
    example.check()
