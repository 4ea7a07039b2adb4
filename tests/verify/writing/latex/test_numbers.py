from fractions import Fraction

import pytest

from causalspec import load
from causalspec.symbolic import Family, WeylSum, number, sqrt
from causalspec.symbolic.numbers.algebraic import I, cos_pi, real_root, root_of_unity, sin_pi
from causalspec.verify.writing.latex.lines import Run, flat
from causalspec.verify.writing.latex.numbers import number_latex, scaled

SPELLINGS = [
    (lambda: sqrt(3 + 2 * sqrt(2)), r"1 + \sqrt{2}"),
    (lambda: sqrt(5 - 2 * sqrt(6)), r"\sqrt{3} - \sqrt{2}"),
    (lambda: sqrt(10 + 2 * sqrt(6) + 2 * sqrt(10) + 2 * sqrt(15)), r"\sqrt{2} + \sqrt{3} + \sqrt{5}"),
    (lambda: 1 / (1 + sqrt(3)), r"\frac{\sqrt{3} - 1}{2}"),
    (lambda: 5 * (1 + 1 / sqrt(2)) / 16, r"\frac{5(2 + \sqrt{2})}{32}"),
    (lambda: -1 - sqrt(2), r"-\bigl(1 + \sqrt{2}\bigr)"),
    (lambda: -1 / sqrt(8), r"-\frac{1}{2\sqrt{2}}"),
    (lambda: sqrt(2 - sqrt(2)) / 2, r"\sin\frac{\pi}{8}"),
    (lambda: (1 + cos_pi(Fraction(1, 8))) / 4, r"\frac{1 + \cos\frac{\pi}{8}}{4}"),
    (lambda: sin_pi(Fraction(3, 16)) * I, r"i\,\sin\frac{3\pi}{16}"),
    (lambda: cos_pi(Fraction(2, 7)), r"\cos\frac{2\pi}{7}"),
    (lambda: sqrt(Fraction(17, 4) + sqrt(7)), r"\frac{\sqrt{17 + 4\sqrt{7}}}{2}"),
    (lambda: root_of_unity(1, 3), r"e^{2i\pi/3}"),
    (lambda: (1 - I) / 2, r"\frac{1 - i}{2}"),
    (lambda: (I - I * sqrt(5)) / 2, r"i\,\frac{1 - \sqrt{5}}{2}"),
    (lambda: I + I * sqrt(2), r"i\,\bigl(1 + \sqrt{2}\bigr)"),
    (lambda: real_root([-1, -1, 0, 1], 0), r"\operatorname{root}(x^{3} - x - 1, 0)"),
]


@pytest.mark.parametrize(("build", "spelled"), SPELLINGS, ids=[spelled for _, spelled in SPELLINGS])
def test_numbers_as_people_write_them(build, spelled):
    assert number_latex(build()) == spelled
    assert load(rf"\bigl({spelled}\bigr) XX").operator == WeylSum.paulis({"XX": build()})


def test_a_number_that_is_only_close_to_a_cosine_is_not_called_one():
    close = cos_pi(Fraction(1, 8)) + sqrt(2) / 10**20
    assert load(rf"\bigl({number_latex(close)}\bigr) XX").operator == WeylSum.paulis({"XX": close})


@pytest.mark.parametrize(
    ("build", "spelled"),
    [
        (lambda: number(0), "0"),
        (lambda: number(-1), "-1"),
        (lambda: number(Fraction(-7, 2)), r"-\frac{7}{2}"),
        (lambda: 2 * sqrt(3) - 4, r"2\sqrt{3} - 4"),
        (lambda: sqrt(2) * Fraction(3, 4), r"\frac{3\sqrt{2}}{4}"),
        (lambda: sqrt(2) / 3 - sqrt(3) / 2 + 1, r"\frac{6 + 2\sqrt{2} - 3\sqrt{3}}{6}"),
        (
            lambda: (10**15 + 10**14 * sqrt(2) + sqrt(3)) / -7,
            rf"-\frac{{1}}{{7}}\,\bigl({10**15} + {10**14}\sqrt{{2}} + \sqrt{{3}}\bigr)",
        ),
        (lambda: 3 - sqrt(17 + 4 * sqrt(7)), r"3 - \sqrt{17 + 4\sqrt{7}}"),
        (lambda: 1 + 3 * sqrt(5 - sqrt(2)), r"1 + 3\sqrt{5 - \sqrt{2}}"),
        (lambda: cos_pi(Fraction(3, 7)) / 3, r"\frac{1}{3}\,\cos\frac{3\pi}{7}"),
        (lambda: I / sqrt(2), r"\frac{i\sqrt{2}}{2}"),
        (lambda: sqrt(3) + I, r"\sqrt{3} + i"),
        (lambda: 1 + I * sqrt(2), r"1 + i\sqrt{2}"),
        (lambda: 3 * sqrt(2) * root_of_unity(-1, 6), r"3\sqrt{2}e^{-i\pi/3}"),
        (lambda: (1 + sqrt(3)) * (1 + I), r"1 + \sqrt{3} + i + i\sqrt{3}"),
    ],
)
def test_signs_factors_and_phases(build, spelled):
    assert number_latex(build()) == spelled


@pytest.mark.parametrize(
    ("real", "imag", "spelled"),
    [
        ("0", "0", "0"),
        ("1e-7", "0", "0.0000001"),
        ("0", "-2.5", "-2.5i"),
        ("3", "-0.5", "3 - 0.5i"),
        ("-3", "0.5", r"-\bigl(3 - 0.5i\bigr)"),
    ],
)
def test_decimals(real, imag, spelled):
    assert number_latex(Fraction(real) + I * Fraction(imag), decimal=True) == spelled


@pytest.mark.parametrize(
    ("terms", "sign", "spelled"),
    [
        ({(): -1}, -1, "M"),
        ({(): 1 + sqrt(2)}, 1, r"\bigl(1 + \sqrt{2}\bigr)\,M"),
        ({("p",): -2}, -1, r"2p\,M"),
        ({("p", "p", "q"): 1, ("q",): 3, (): -1}, 1, r"\bigl(3q - 1 + p^{2} q\bigr)\,M"),
        ({("q",): -1, ("p",): -1}, -1, r"\bigl(p + q\bigr)\,M"),
        ({("p",): I}, 1, r"i p\,M"),
        ({("θ",): sqrt(2)}, 1, r"\sqrt{2}\theta\,M"),
        ({("p",): cos_pi(Fraction(1, 8))}, 1, r"\cos\frac{\pi}{8}\,p\,M"),
        ({("p", "p"): Fraction(1, 2)}, 1, r"\frac{1}{2}\,p^{2}\,M"),
    ],
)
def test_a_weight_in_front_of_a_piece(terms, sign, spelled):
    found, piece = scaled(Family({monomial: number(value) for monomial, value in terms.items()}), "M")
    assert (found, flat(piece).replace(r"\, ", r"\,")) == (sign, spelled)


def test_a_line_may_break_after_a_long_weight():
    assert scaled(number(10**30), "M") == (1, Run((rf"{10**30}\,", "M"), r"\times "))
    assert scaled(number(10**3), "M") == (1, r"1000\,M")
