from fractions import Fraction

import pytest

from causalspec.verify.reading.expressions.rounded_sides import agree, finest_unit, long_decimals, nudges_for


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("3 + 1/7", {}),
        ("0.3 + 1.20e-3", {"0.3": 1, "1.20e-3": 5}),
        ("0.5 + 0.354", {"0.5": 3, "0.354": 3}),
        ("0.5 II - 0.354 ZZ", {"0.5": 1, "0.354": 3}),
        ("0.2 (II + 0.707 ZZ) + 0.12345 XX", {"0.2": 3, "0.707": 3, "0.12345": 5}),
        ("0.2001 (II + 0.7 ZZ)", {"0.2001": 4, "0.7": 1}),
        ("1.00000000000000000", {"1.00000000000000000": 15}),
    ],
)
def test_the_last_place_of_each_decimal(text, places):
    assert nudges_for(text) == [{decimal: Fraction(1, 10**place)} for decimal, place in places.items()]
    assert finest_unit(nudges_for(text)) == pytest.approx(10.0 ** -max(places.values()) if places else 0, abs=0)


def test_the_decimals_of_a_table_move_at_once():
    assert [len(each) for each in nudges_for(" ".join(f"0.{k}1" for k in range(100, 160)))] == [60]


@pytest.mark.parametrize("direction", [1, -1, 1j])
@pytest.mark.parametrize("steps", [[4], [1, 3]])
def test_a_decimal_is_rounded_or_cut_off(steps, direction):
    """Written minus true lies above minus one unit, and at most at half a unit."""
    moves = [{"here": complex(step * direction)} for step in steps] + [{"elsewhere": 100j + 100}]
    verdicts = [agree({"here": complex(miss * direction)}, moves) for miss in (-4.01, -4, -3.99, 0, 2, 2.01)]
    assert verdicts == [False, False, True, True, True, False]


def test_what_is_not_written_was_rounded_to_zero():
    assert [agree({0: complex(miss)}, [], 4) for miss in (-2.01, -2, 2j, 2.01j)] == [False, True, True, False]
    assert agree({0: 0j}, []) and not agree({0: 0j, 1: 1e-20j}, [])


def test_a_decimal_is_long_by_its_last_place_or_by_its_digits():
    texts = ["0.03 + 0.3 + 3.3e-1 + 3.3e1", "33.3 X + 1.5 Y + 333 Z + 0.707"]
    assert long_decimals(texts, 2) == ["0.03", "3.3e-1", "0.707"]
    assert long_decimals(texts, 2, or_digits=3) == ["0.03", "3.3e-1", "33.3", "0.707"]
    assert long_decimals(["1.2·10^{-1} + 1.3 10^-2 + 1.4·10^{2} + 1.5 - 10^{-2}"], 2) == ["1.2", "1.3"]
    assert long_decimals(texts, 3) == ["0.707"]
