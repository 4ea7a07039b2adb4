from fractions import Fraction

import pytest

from causalspec import load
from causalspec.symbolic import WeylSum, sqrt
from causalspec.symbolic.numbers.algebraic import I, cos_pi, real_root, root_of_unity, sin_pi
from causalspec.verify.writing.latex.numbers import number_latex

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
