"""Cases on which other tools have given wrong answers."""

import json
from fractions import Fraction

import numpy as np
import pytest
import sympy

from causalspec import numeric
from causalspec.numeric.linear_algebra import maps, pauli
from causalspec.symbolic import Dense, Matrix, Spectrum, WeylSum, is_valid, spectrum, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify import Answer, InputError, Layout, analyze, check_certificate, fit, load, order, separability

TINY = Fraction(1, 10**40)


def proved(found):
    """The checker's own reading of an analysis."""
    return " ".join(check_certificate(found.certificate()).statement)


@pytest.mark.parametrize(
    "rows",
    [[[0, 0, 0], [0, -1, 0], [0, 0, 2]], [[0, 0, 0], [0, 0, 1], [0, 1, 1]], [[1, 1, 1], [1, 1, 1], [1, 1, 0]]],
)
def test_leading_minors_that_are_not_negative_prove_nothing(rows):
    assert all(sympy.Matrix(rows)[:k, :k].det() >= 0 for k in (1, 2, 3))
    w = Dense(Layout((3, 1)), Matrix.of(rows) / int(np.trace(rows)))
    assert [violation.kind for violation in analyze(w).violations] == ["positivity"]
    assert not numeric.is_valid(w.matrix.to_numpy(), w.layout) and "is not a valid" in proved(analyze(w))


def test_equal_eigenvalues_spelled_differently():
    found = analyze(
        [["sqrt(3 + 2 sqrt(2))/(1 + sqrt(2))", 0], [0, "(sqrt(2) + sqrt(3))/sqrt(5 + 2 sqrt(6))"]], dims=(1, 2)
    )
    assert found.valid and found.multiplicity_gcd == 2
    assert spectrum(Matrix.diagonal([(3 + 2 * sqrt(2)).sqrt(), 1 + sqrt(2)])).multiplicities == [2]


@pytest.mark.parametrize("gap", [TINY, TINY * sqrt(2)], ids=["rational", "radical"])
def test_eigenvalues_1e_40_apart(gap):
    w = WeylSum.paulis({"IIII": Fraction(1, 4), "ZIII": gap, "IIZI": 2 * gap, "IZZI": 4 * gap, "ZIZZ": 8 * gap})
    values = [level.value for level in spectrum(w).levels]
    assert values == [Fraction(1, 4) + k * gap for k in range(15, -16, -2)]
    found = analyze(w)
    assert found.valid and found.orderable is Answer.NO and "cannot be given the order" in proved(found)
    assert found.distance_squared.approx == pytest.approx(float(gap) ** 2, rel=1e-12, abs=0)
    assert Spectrum.of_values([1, 1 + gap, 1 - gap]).levels[0].value == 1 + gap


@pytest.mark.parametrize(("excess", "valid"), [(TINY, False), (0, True), (-TINY, True)])
def test_a_negative_eigenvalue_of_1e_40(excess, valid):
    w = load("IIII/4").operator + load("(IZZI + ZIXZ)/sqrt(2)").operator * (Fraction(1, 4) + excess)
    assert is_valid(w) == is_valid(w.to_dense()) == valid
    assert ("W is a valid" in proved(analyze(w))) == valid


def test_clusters_of_conjugate_eigenvalues():
    gap = sqrt(3) / 10**300
    levels = spectrum(WeylSum.paulis({"ZI": sqrt(2), "IZ": gap})).levels
    assert [level.value for level in levels] == [sqrt(2) + gap, sqrt(2) - gap, gap - sqrt(2), -gap - sqrt(2)]


def test_an_irreducible_quintic():
    rows = [[9, 1, 0, 0, 0], [1, 8, 1, 0, 0], [0, 1, 8, 2, 0], [0, 0, 2, 5, 1], [0, 0, 0, 1, 6]]
    polynomial = sympy.Poly(sympy.Matrix(rows).charpoly().as_expr())
    assert polynomial.galois_group()[0].order() == 120
    found = analyze(Dense(Layout((5, 2)), Matrix.of(rows).kron(Matrix.identity(2)) / 36))
    assert found.valid and found.orderable and all(level.value.startswith("root(") for level in found.spectrum)
    assert np.allclose([level.approx for level in found.spectrum], np.linalg.eigvalsh(rows)[::-1] / 36)
    assert proved(found).count("×2") == 5


def test_unequal_subsystems_in_unsorted_order():
    a, b, c, d = (np.arange(n * n).reshape(n, n) ** 2 + n for n in (2, 3, 4, 5))
    whole = maps.kron([a, b, c, d]).astype(int)
    exact = Dense(Layout((2, 3, 4, 5)), Matrix.of_integers(whole))
    for found in (exact.partial_trace([3, 0]).matrix.to_numpy(), maps.partial_trace(whole, (2, 3, 4, 5), [3, 0])):
        assert np.array_equal(found, np.trace(a) * np.trace(d) * np.kron(b, c))
    for found in (exact.permute([2, 0, 3, 1]).matrix.to_numpy(), maps.permute(whole, (2, 3, 4, 5), [2, 0, 3, 1])):
        assert np.array_equal(found, maps.kron([c, a, d, b]))


@pytest.mark.parametrize("count", [65, 101, 102, 103, 128])
def test_long_strings(count):
    layout = Layout((2**count, 1))
    x, y, z = (load(letter * count, dims=layout).operator for letter in "XYZ")
    assert x @ y == z * I**count and y.is_hermitian() and y == WeylSum.paulis({"Y" * count: 1}, layout)
    assert {level.value for level in spectrum(x + y).levels} == ({sqrt(2), -sqrt(2)} if count % 2 else {2, 0, -2})
    first = WeylSum.paulis({"Z" + "I" * (count - 1): 1}, layout)
    assert spectrum(x + first) == Spectrum.of_values({sqrt(2): 2 ** (count - 1), -sqrt(2): 2 ** (count - 1)})


def test_no_tolerance_drops_a_tiny_coefficient():
    found = analyze("IIII/4 + 1e-300 IZIZ")
    assert [violation.term for violation in found.violations] == ["IZIZ"]
    assert analyze("IIII/4 + IZZI/8 + 1e-40 ZIXZ").orders == []
    assert separability("(IIII + IZZI/2 + (1/2 + 1e-40) ZIXZ)/4").separable is not Answer.YES
    rough = pauli.from_terms({"IIII": 0.25, "IZIZ": 1e-12})
    assert analyze(rough).margins["forbidden_term"] == pytest.approx(4e-12, rel=1e-3, abs=0)
    assert analyze(rough, tolerance=1e-13).valid is Answer.NO


@pytest.mark.parametrize("place", [(0, 1), (1, 0)])
def test_one_triangle_does_not_make_a_matrix_hermitian(place):
    rough = np.eye(16) / 4
    rough[place] = 0.125
    for w in (rough, [[Fraction(x) for x in row] for row in rough]):
        assert "hermiticity" in [violation.kind for violation in analyze(w).violations] and not analyze(w).spectrum
        assert order(w).ground == "hermiticity"
        with pytest.raises(InputError, match="Hermitian"):
            fit(w)
    for solve in (numeric.eigenvalues, lambda m: spectrum(Matrix.of_integers((8 * m).astype(int)))):
        with pytest.raises(InputError, match="Hermitian"):
            solve(rough)


@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int64, np.uint64])
def test_numpy_integers_do_not_overflow(kind):
    top = int(np.iinfo(kind).max)
    array, boxed = np.full((4, 4), top, kind), np.array([[kind(top)] * 4] * 4, dtype=object)
    wanted = Spectrum.of_values({4 * top: 1, 0: 3})
    for matrix in (
        load(array).operator,
        load(boxed).operator,
        Matrix.of(array),
        Matrix.of_integers(array),
        Matrix.of_integers(boxed),
    ):
        assert spectrum(matrix) == wanted and matrix.trace() == 4 * top
    assert load(np.array([array] * 3), sum=True).operator.trace() == 12 * top
    assert numeric.eigenvalues(array)[0] == pytest.approx(4.0 * top)
    assert Layout(np.full(20, 127, kind)).dimension == 127**20


def test_floats_do_not_enter_the_exact_layer():
    for build in (Matrix.of, Matrix.of_integers):
        with pytest.raises(InputError):
            build(np.eye(2) / 2)


def test_the_checker_reads_y_as_the_others_do():
    data = json.loads(analyze("IIII/4").certificate())
    matrices = {"W": {"Y": "1"}, "E": [[1, 0, "1"]]}
    data["statement"]["operators"] = {name: {"dims": [2, 1], "matrix": matrix} for name, matrix in matrices.items()}
    data["statement"]["assertions"] = [{"kind": "trace", "operators": ["W", "E"], "value": {"re": "0", "im": "-1"}}]
    assert check_certificate(json.dumps(data | {"proof": [{}]}))


@pytest.mark.parametrize("text", ["II,0.5\nZI,(0.17)\n", "0.5,(0.17)\n(0.17),0.5\n", "1,(3)\n(3),1\n"])
def test_a_spreadsheets_negative_is_not_read_as_positive(text):
    with pytest.raises(InputError, match="negative"):
        load(text, dims=(2, 2) if "II" in text else (2, 1))
