from math import hypot

import numpy as np
import pytest

from causalspec.verify.reading.arrays.entries.digits import Printer


@pytest.mark.parametrize(
    ("texts", "places", "digits", "traits"),
    [
        ("0.25 1.125 3", 3, 4, "short"),
        ("0.125 12.125", 3, 5, ""),
        ("0.0625", 4, 3, ""),
        ("0.2500 0.1768", 4, 4, "keeps_zeros"),
        ("1.0 2.", 1, 2, "short"),
        ("0.50", 2, 2, "short keeps_zeros"),
        ("12.35 0.1235", 4, 4, "keeps_digits"),
        ("12.35 1.235", 3, 4, "keeps_digits"),
        ("12.3 1.23", 2, 3, "short"),
        ("1.235e+01", 2, 4, "keeps_digits"),
        ("1e-5", 5, 1, ""),
        ("0.25 0.000000e+00", 2, 2, "short keeps_zeros"),
        ("0.0e+00", 1, 0, "short"),
        ("0.33333333333333", 14, 14, ""),
        ("0.333333333333333", 15, 15, "full"),
        ("123.123456789012 1.123456789012", 12, 15, ""),
        ("123.123456789012 1.5", 12, 15, "full"),
        ("12.1234567890123", 13, 15, "full"),
        ("1.23456789012345e+05", 9, 15, "full keeps_digits"),
    ],
)
def test_what_the_numbers_show_of_their_printer(texts, places, digits, traits):
    printer = Printer.of(texts.split())
    shown = {"short": printer.is_short, "full": printer.is_full}
    shown |= {"keeps_digits": printer.keeps_digits, "keeps_zeros": printer.keeps_zeros}
    assert (printer.places, printer.digits) == (places, digits)
    assert {trait for trait in shown if shown[trait]} == set(traits.split())


def test_whole_numbers_and_fractions_are_not_rounded():
    assert Printer.of(["12", "1/3", "sqrt(2)"]) is None


@pytest.mark.parametrize(
    ("texts", "places"),
    [
        ("0.1768 0.5 1.234567e-03", 4),
        ("0.1768 1.234567e+03", 4),
        ("0.1768 1.234567e-04", None),
        ("0.1768 1.234567e+04", None),
        ("0.177 1.234567e-01", None),
        ("0.1768 0.0e+00", None),
        ("1.234567e-01", None),
    ],
)
def test_a_needless_exponent_shows_a_second_format(texts, places):
    assert Printer.of(texts.split()).fixed_places == places


@pytest.mark.parametrize(
    ("others", "text", "size", "likely", "widest"),
    [
        ("", "0.1768", 0.1768, 5e-5, 5e-5),
        ("0.1768", "0.25", 0.25, 5e-5, 5e-5),
        ("0.1768", "2.5", 2.5, 5e-5, 5e-4),  # Four places, or perhaps four digits.
        ("0.0177", "2.5", 2.5, 5e-5, 5e-5),
        ("0.1768", "0", 0, 0, 5e-5),
        ("0.1768", "0.0", 0, 5e-5, 5e-5),
        ("12.35 0.1235", "0.0", 0, 0, 5e-5),
        ("12.35 0.1235", "2.5", 2.5, 5e-4, 5e-4),
        ("0.1235", "12.35", 12.35, 5e-3, 5e-3),
        ("0.176777", "0.1768", 0.1768, 5e-7, 5e-5),
        ("0.176777", "0.0177", 0.0177, 5e-7, 5e-5),
        ("0.176777", "0.177", 0.177, 5e-7, 5e-7),
        ("0.250000", "0.1768", 0.1768, 5e-5, 5e-5),
        ("0.333333333333333", "0.1768", 0.1768, 5e-16, 5e-16),
        ("0.1768 1.234567e-01", "0.5", 0.5, 5e-5, 5e-5),
        ("0.1768", "1.234567e-01", 0.1234567, 5e-8, 5e-8),
        ("", "0.1768-0.1768i", 0.25, hypot(5e-5, 5e-5), hypot(5e-5, 5e-5)),
        ("", "0.1768/(1/3)", 3 * 0.1768, 15e-5, 15e-5),
        ("", "0.1768/2", 0.0884, 5e-5, 5e-5),
        ("0.1768", "1/3", 1 / 3, 0, 0),
    ],
)
def test_the_interval_of_an_entry(others, text, size, likely, widest):
    found = Printer.of([*others.split(), text]).radii(text, size)
    assert found == pytest.approx((likely, widest), rel=1e-9, abs=0)


@pytest.mark.parametrize("form", [".4f", ".7f", ".4g", ".6g", ".5e"])
def test_each_number_is_within_its_interval(form):
    rng = np.random.default_rng(0)
    values = rng.normal(size=40) * 10.0 ** rng.integers(-5, 3, 40)
    texts = [format(value, form) for value in values]
    printer = Printer.of(texts)
    shares = [abs(float(text) - x) / printer.radii(text, 0)[0] for text, x in zip(texts, values, strict=True)]
    assert 0.8 < max(shares) <= 1
