import numpy as np
import pytest
from short_forms import equations, seen

from causalspec.symbolic import Matrix
from causalspec.symbolic.linear_algebra.spectra import spectrum
from causalspec.verify.writing.latex.spectra import _polynomial, decimal_spectrum, exact_spectrum

CUBIC = np.array([[1, 1, 0], [1, 0, 1], [0, 1, 3]])  # Its characteristic polynomial is x³ − 4x² + x + 4.


def spelled(rows):
    levels = sorted(spectrum(Matrix.of(rows)).levels, key=lambda level: float(level.root))
    return exact_spectrum(levels)


@pytest.mark.parametrize(
    ("coefficients", "text"), [([-1, -1, 0, 1], "x^{3} - x - 1"), ([1, 2, -1, -5], "- 5x^{3} - x^{2} + 2x + 1")]
)
def test_polynomials(coefficients, text):
    assert seen(_polynomial(coefficients)) == text


def test_radicals_need_no_decimals():
    found = spelled(np.kron(np.eye(3, dtype=int), [[1, 1], [1, -1]]).tolist())
    assert equations(found.as_set("W")) == [
        r"\operatorname{spec} W = \{-\sqrt{2}\ (\times 3), \ \sqrt{2}\ (\times 3)\}"
    ]
    assert equations(found.rows()) == [
        r"\lambda_{1} = -\sqrt{2} \quad (\times 3)",
        r"\lambda_{2} = \sqrt{2} \quad (\times 3)",
    ]


def test_a_root_has_its_polynomial_its_index_and_its_decimals():
    expected = [
        rf"\operatorname{{root}}(x^{{3}} - 4x^{{2}} + x + 4, {k}) \approx {value:.6g}"
        for k, value in enumerate(np.linalg.eigvalsh(CUBIC))
    ]
    found = spelled(CUBIC.tolist())
    assert [seen(value) for value, _ in found.levels] == expected and not found.polynomials.equations


def test_a_long_polynomial_is_named_once_and_a_huge_one_is_left_out():
    long, huge = spelled((CUBIC * 1000).tolist()), spelled([[10**15 * int(x) for x in row] for row in CUBIC])
    for found in (long, huge):
        assert [seen(value).partition(" \\approx")[0] for value, _ in found.levels] == [
            rf"\operatorname{{root}}(p_{{1}}, {k})" for k in range(3)
        ]
    for display in (long.rows(), long.as_set("W")):
        assert equations(display)[-1] == "p_{1} = x^{3} - 4000x^{2} + 1000000x + 4000000000"
    assert (huge.polynomials.equations, huge.rows().comments) == ([], ("p_{1}, of degree 3, is in `analyze --json`.",))


def test_decimals():
    assert equations(decimal_spectrum([-0.0, 1.2345678e-7], [2, 1]).as_set("S")) == [
        r"\operatorname{spec} S \approx \{0\ (\times 2), \ 1.23457 \times 10^{-7}\ (\times 1)\}"
    ]
    many = decimal_spectrum(range(20), [1] * 20)
    assert many.as_set("W") == many.rows()
