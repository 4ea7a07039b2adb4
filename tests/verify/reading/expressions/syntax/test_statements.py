import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.syntax.statements import Name, name_in, statements, without_scripts
from causalspec.verify.reading.expressions.tex.notation import plain
from causalspec.verify.reading.expressions.tex.source_positions import Source


def cut(text):
    return statements(plain(Source(text), 0, text))


def tight(text):
    return "".join(text.split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a = b == c.", "a=b=c"),
        ("a = 1, b = 2; c = 3", "a=1 | b=2 | c=3"),
        ("a = f(1, b = 2), c = |0,1>", "a=f(1,b=2) | c=|0,1⟩"),
        ("a = 1, 2", "a=1,2"),
        (", a = 1", "a=1"),
        ("a = 1 ≥ 0 = b", "a=1 [≥0=b]"),
        ("a = 1, b = 2, 0 ≤ q, r ∈ R", "a=1 | b=2 <0≤q> <r∈R>"),
        ("a ≥ 0", "a [≥0]"),
        (r"a = 1 \text{ for } q", "a=1 <q>"),
        (r"a = 1, \text{ with } -q", "a=1 <-q>"),
        (r"a = 1 \quad b = 2", "a=1 | b=2"),
        (r"a = 1 \quad W^{A-B} = 2", "a=1 | W^{A-B}=2"),
        (r"a = 1 \quad 0 ≤ q", "a=1 <0≤q>"),
        (r"a = 1 \quad (0 ≤ q)", "a=1 <(0≤q)>"),
        (r"a = 1 \quad (q)", "a=1(q)"),
        (r"a = 1 \quad b, c = 2", "a=1b | c=2"),
        (r"a = 1 + \quad b = 2", "a=1+b=2"),
        (r"a = X \quad 2 b = 2", "a=X2b=2"),
        (r"a = X \quad b + c = 2", "a=Xb+c=2"),
        (r"a \quad b = 2", "ab=2"),
        (r"a = X \quad " + "Z" * 50 + " = 2", "a=X" + "Z" * 50 + "=2"),
        ("W_± = X ± Y ∓ Z", "W_+=X+Y-Z | W_-=X-Y+Z"),
        ("W = X ± Y", "W=X±Y"),
        ("|w_±> = ± |0>", "|w_±⟩=±|0⟩"),
        ("X ± Y", "X±Y"),
    ],
)
def test_equations_with_their_tails_and_remarks(text, expected):
    def shown(each):
        sides, tail = "=".join(tight(each.text(side)) for side in each.sides), tight(each.text(each.tail))
        return " ".join([sides, *[f"[{tail}]"] * bool(tail), *(f"<{tight(remark)}>" for remark in each.remarks)])

    assert " | ".join(map(shown, cut(text))) == expected


@pytest.mark.parametrize(
    ("text", "reason"), [(r"W = X \text{ and } - Z", "middle of this formula"), ("a" + "=a" * 101, "equals signs")]
)
def test_what_cannot_be_cut(text, reason):
    with pytest.raises(InputError, match=reason):
        cut(text)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("W", Name("", "W")),
        ("{W}_1^{A_I A_O}", Name("", "W", ("1", "A_I A_O"))),
        ("W^1", Name("", "W", ("1",))),
        ("W_2", Name("", "W", ("2",))),
        ("W^{(1)}(p, q)", Name("", "W", ("(1)",), ("p", "q"))),
        ("W(p)^A", Name("", "W", ("A",), ("p",))),
        ("|w⟩", Name("⟩", "w")),
        ("|{w_k}⟩^A", Name("⟩", "w", ("k", "A"))),
        ("|{a}{b}⟩", Name("⟩", "ab")),
        ("|φ+'⟩", Name("⟩", "φ", ("+", "'"))),
        ("|w_{12}(p, q)'⟩", Name("⟩", "w", ("12", "'"), ("p", "q"))),
        ("|U⟩⟩", Name("⟩⟩", "U")),
        *((text, None) for text in ("W†", "W^T", "W^*", "W^2", "W^{-1}", "W^{1/2}", "W_1^{T_A}", "W^2(p)", "W(1)")),
        *((text, None) for text in ("", "2", "2 W", "W + V", "|w⟩⟨w|", "⟨w|", "|w⟩ X", "W^")),
    ],
)
def test_what_is_a_name(text, name):
    assert name_in(text, True) == name


def test_which_names_are_of_numbers():
    assert [name_in(text, True).is_of_a_number for text in ("q", "λ", "ρ", "Q", "|q⟩")] == [True, True] + [False] * 3


@pytest.mark.parametrize(
    ("text", "base", "title", "right"),
    [
        ("W = a = b", "W", "W", ["a", "b"]),
        ("W", None, "", ["W"]),
        ("XZ = a", None, "XZ", ["a"]),
        ("2 a = W", None, "2a", ["W"]),
        ("2 a = b =: W", "W", "W", ["2a", "b"]),
        ("2 a =: b = W", None, "2a", ["b", "W"]),
        ("2 a =: 2 b", None, "2a", ["2b"]),
        ("V =: W", "V", "V", ["W"]),
        ("W_{{OCB}}^{A_I B_I} = a", "W", "W_OCB", ["a"]),
        ("W_{+}^{(1)} = a", "W", "W_+^{(1)}", ["a"]),
    ],
)
def test_which_side_is_the_name(text, base, title, right):
    (found,) = cut(text)
    assert (found.name and found.name.base, found.title) == (base, title)
    assert [tight(found.text(side)) for side in found.right_sides] == right and found.variables == "".join(right)


def test_places_in_the_source():
    first, second = cut("a = 1,\n  W = X ∈ L(H_{A_I} ⊗ H^B)")
    assert (second.start, second.place, tight(second.whole)) == (9, "line 2", "W=X∈L(H_{A_I}⊗H^B)")
    assert (first.space, tight(second.space)) == ("", "{A_I}⊗B")
    assert str(second.error(second.sides[1], "No.")).startswith("Line 2, column 7: No.")
    assert without_scripts("W^{A_I} + X_1") == "W       + X_1"
