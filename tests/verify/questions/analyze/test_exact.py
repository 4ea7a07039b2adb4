import pytest

from causalspec.verify import analyze


@pytest.mark.parametrize(
    ("family", "valid", "words", "orders"),
    [
        ("(IIII + (x^2 - 2) ZIIZ)/4", "unknown", "exactly when -sqrt(3) <= x <= -1 or 1 <= x <= sqrt(3)", [["B", "A"]]),
        ("(IIII + IZZI/2 + x IZIZ)/4", "unknown", "exactly when x = 0", [["A", "B"]]),
        ("(2 IIII + x IZZI + y ZIII)/4", "no", "for no real x, y", []),
    ],
)
def test_a_family_has_the_orders_of_its_allowed_terms(family, valid, words, orders):
    found = analyze(family)
    assert (found.valid, found.valid_when, found.undecided_orders, found.orders) == (valid, words, orders, [])


@pytest.mark.parametrize("numeric", [False, True])
def test_an_operator_that_is_not_hermitian_has_no_spectrum_and_no_distance(numeric):
    found = analyze("II/2 + i ZI", numeric=numeric)
    assert found.spectrum == [] and [(each.orderable, each.distance_attained) for each in found.arrangements] == [
        ("no", False)
    ]
