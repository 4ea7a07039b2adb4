import re
from dataclasses import replace

import pytest

from causalspec.verify.writing.latex.displays import LINE_WIDTHS, Display, Latex, equation, headed
from causalspec.verify.writing.latex.lines import run
from causalspec.verify.writing.latex.widths import width

TWO = (equation("a", "1").noted("δ first") + equation("b", "2", "<").noted("δ first", "second")).punctuated(".")


def test_the_source():
    assert str(TWO).splitlines() == [
        "% delta first",
        "% second",
        r"\begin{align*}",
        r"  a &= 1, \\",
        "  b &< 2.",
        r"\end{align*}",
    ]
    assert TWO.inline == TWO.for_notebook == r"$\begin{aligned}a &= 1, \\ b &< 2.\end{aligned}$"
    assert headed("Order", "x").rows == [r"\text{Order:} &\ x"]
    assert (replace(TWO, columns=1) + TWO).columns == 1


@pytest.mark.parametrize("columns", [1, 2])
@pytest.mark.parametrize("left", ["1", "1" * 12])
def test_rows_fill_the_column_beside_the_widest_left_side(columns, left):
    display = replace(equation("2", run("3" * 200)) + equation(left, "4"), columns=columns)
    first, second, *_ = display.rows
    room = LINE_WIDTHS[columns] - width(f"{left} =")
    assert room - 0.6 < first.count("3") / 2 <= room and second == r"&\quad" + " 3" * (first.count("3") - 2)
    assert str(display).count("3") == 200 and display.overflow < 0.1


def test_what_cannot_be_broken_overflows_and_widens_the_page():
    def page(display):
        return [int(size) for size in re.search(r"width=(\d+)pt,paperheight=(\d+)pt", display.document()).groups()]

    wide = equation("11", "2" * 200)
    assert wide.overflow == pytest.approx(width("11 = " + "2" * 200) - LINE_WIDTHS[2]) and TWO.overflow == 0
    assert page(TWO) == pytest.approx([595, 842], abs=6)  # A4.
    assert 1020 + 2 * 72 < page(wide)[0] < 1400 and page(wide)[1] == page(TWO)[1]
    assert 100 * 12 + 2 * 72 < page(equation("1", r"1 \\" * 100))[1] < 1600
    assert 10_000 < min(page(equation("1", r"1 \\" * 5000))) <= max(page(equation("1", r"1 \\" * 5000))) < 2**14


def test_a_notebook_gets_wide_rows_and_nothing_too_long():
    display = equation("1", run("2" * 55))
    assert len(display.rows) == 2 and r"\\" not in display.inline
    assert Display(TWO.equations * 100).for_notebook is None


def test_the_result():
    result = Latex(TWO, notes=("read so",), hints=("or so",))
    assert result.to_json() == {"latex": str(TWO), "notes": ["read so"], "hints": ["or so"]}
    assert (repr(result), result._repr_latex_()) == (str(TWO), TWO.inline)
    assert str(Latex(TWO, True)).endswith(f"\\begin{{document}}\n{TWO}\n\\end{{document}}")
