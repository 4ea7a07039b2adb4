import io
import sys

import pytest

from causalspec.verify.cli import main
from causalspec.verify.writing.characters import encodable


@pytest.mark.parametrize(
    ("text", "spelled"),
    [
        ("A ≺ B", "A < B"),
        ("δ² ≈ 10⁻¹²", "delta^2 ~ 10^-12"),
        ("U W U† ≠ λx + θφ", "U W U^dagger != lambda x + theta phi"),
        ("ℓ₂ ≤ ¼", "l_2 <= (1/4)"),
        ("Müller ∉ ℚ", "Muller not in Q"),
        ("☃ \udcff", "[snowman] [u+dcff]"),
        ("Δ xλ2 λ₁ xᵐⁿ", "Delta x lambda2 lambda_1 x^mn"),
        ("μx 2πi", "mu x 2pi i"),
        ("Straße aøb a†b", "Strasse aob a^dagger b"),
        ("A ⊀ B, a\u0338", "A not < B, a[negated]"),
    ],
)
def test_spelling_in_ascii(text, spelled):
    assert encodable(text, "ascii") == spelled


def test_what_the_encoding_has_is_kept():
    assert encodable("Müller: δ² ± 1", "cp1252") == "Müller: delta² ± 1"


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
@pytest.mark.parametrize(("words", "shown"), [("analyze (IIII+IZZI)/4", "A < B"), ("verify --list", "delta")])
def test_commands_are_readable(monkeypatch, encoding, words, shown):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", stream)
    with pytest.raises(SystemExit) as stop:
        main(words.split())
    stream.seek(0)
    printed = stream.read()
    assert stop.value.code == 0 and shown in printed and "\\u" not in printed and "\\x" not in printed
