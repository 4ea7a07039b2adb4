import numpy as np
import pytest

from causalspec.verify import load
from causalspec.verify.process import backend_of
from causalspec.verify.questions.hints import digits


@pytest.mark.parametrize(("miss", "tolerance"), [(0, 1e-12), (9e-5, 1e-4), (1e-4, 1e-3), (30, 100)])
def test_the_tolerance_is_the_next_power_of_ten_above(miss, tolerance):
    assert digits.tolerance_for(miss) == tolerance


@pytest.mark.parametrize(
    ("diagonal", "options", "places"),
    [
        ([0.25, 1], {}, None),
        ([0.125, 1], {}, 3),
        ([1, 0.123456], {}, 6),
        ([1e-10, 1], {}, None),
        ([0.1234567891, 1], {}, 10),
        ([1 / 3, 1], {}, None),
        ([0.125, 1], {"tolerance": 0.1}, None),
    ],
)
def test_the_places_that_doubles_kept(diagonal, options, places):
    assert digits.kept_places(load(np.diag(diagonal), dims=(2, 1), **options)) == places


@pytest.mark.parametrize(("entry", "radius"), [(1, 5e-4), (1j, 5e-4 * 2**0.5)])
def test_both_parts_of_a_complex_entry_were_rounded(entry, radius):
    rounded = digits.as_rounded(load(entry * np.ones((4, 4))), 3)
    assert backend_of(rounded).accuracy.rounding.radii == pytest.approx(np.full((2, 4, 4), radius))


@pytest.mark.parametrize(
    ("source", "words", "tolerance"),
    [
        ("II/2 + 0.500001 ZI", "printed digits", 1e-5),
        ("II/2 + 0.500019 ZI", None, None),
        ("II/2 + 0.5001 ZI", "printed digits", 1e-3),
        ("II/2 + 0.5003 ZI", None, None),
        ("II/2 + 0.51 ZI", None, None),
        ("II/2 + (1/2 + 1/3^12) ZI", None, None),
        (np.diag([0.501, 0.501, 0.5, 0.499]), "3 decimal places", 1e-2),
        (np.diag([0.503, 0.503, 0.5, 0.5]), None, None),
        (np.eye(4) / 2 + 1e-5 / 3 * np.eye(4), "only 1.3e-05", 1e-4),
        (np.eye(4) / 2 + 1e-4 / 3 * np.eye(4), None, None),
        (np.eye(4) / 2 + 1e-8 / 3 * np.eye(4), None, None),
    ],
    ids=range(11),
)
def test_a_miss_is_put_down_to_accuracy_only_if_it_is_small_enough(source, words, tolerance):
    """Four entries with p places may miss by 2·10⁻ᵖ, and a solver by 10⁻⁴ of the norm."""
    found = digits.on_accuracy(load(source))
    assert [(words in hint, hint.options["tolerance"]) for hint in found if words] == [(True, tolerance)] * bool(words)
    assert len(found) == bool(words) and all(
        hint.options.get("numeric", False) == isinstance(source, str) for hint in found
    )
