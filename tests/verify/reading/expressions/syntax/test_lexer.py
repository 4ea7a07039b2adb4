import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.errors import Fault
from causalspec.verify.reading.expressions.syntax.grammar import offset, parse
from causalspec.verify.reading.expressions.syntax.lexer import script_end, script_text, tokens


def shown(text, is_latex=False, **options):
    return [f"{token.type} {token}" for token in tokens(text, is_latex, **options)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x12.5", ["SYMBOL x", "SCRIPT _12", "NUMBER .5"]),
        ("x 2", ["SYMBOL x", "NUMBER 2"]),
        ("x.5", ["SYMBOL x", "NUMBER .5"]),
        ("Z 2", ["SYMBOL Z", "NUMBER 2"]),
        ("(x)2", ["_LP (", "SYMBOL x", "_RP )", "NUMBER 2"]),
        ("alpha Pi rho", ["SYMBOL α", "SYMBOL π", "SYMBOL ρ"]),
        ("W†'", ["SYMBOL W", "SCRIPT ^†", "SCRIPT ^'"]),
        ("Z[A_I]", ["SYMBOL Z", "SCRIPT ^[A_I]"]),
        ("(A_I)", ["_LP (", "SYMBOL A", "SCRIPT _I", "_RP )"]),
        ("[A_I]", ["_LB [", "SYMBOL A", "SCRIPT _I", "_RB ]"]),
        ("σ^A_1", ["SYMBOL σ", "SCRIPT ^A", "SCRIPT _1"]),
        ("Z^A_1", ["SYMBOL Z", "SCRIPT ^A_1"]),
        ("2 σ^A_1", ["NUMBER 2", "SYMBOL σ", "SCRIPT ^A", "SCRIPT _1"]),
        ("_A W", ["REPLACE _A", "SYMBOL W"]),
        ("{}_A W", ["REPLACE _A", "SYMBOL W"]),
        ("Z{}^A", ["SYMBOL Z", "SCRIPT ^A"]),
        ("Z{}_A⟨0|", ["SYMBOL Z", "DIRAC ⟨0|", "SCRIPT _A"]),
        ("|0⟩{}_A⟨0|", ["DIRAC |0⟩", "SCRIPT _A", "DIRAC ⟨0|"]),
        ("_A⟨0|1⟩", ["DIRAC ⟨0|", "SCRIPT _A", "DIRAC |1⟩"]),
        ("|0⟩|1⟩⟨2|⟨3| |4⟩", ["DIRAC |0⟩ |1⟩ ⟨2| ⟨3|", "DIRAC |4⟩"]),
        ("⟨0|1⟩⟨2|", ["DIRAC ⟨0| |1⟩ ⟨2|"]),
        ("q (x) y", ["SYMBOL q", "SPELLED_TENSOR (x)", "SYMBOL y"]),
        ("2 Z(x)X", ["NUMBER 2", "SYMBOL Z", "SPELLED_TENSOR (x)", "SYMBOL X"]),
        ("sx(x)sz", ["PAULI sx", "SPELLED_TENSOR (x)", "PAULI sz"]),
        ("f(x)Z", ["SYMBOL f", "_LP (", "SYMBOL x", "_RP )", "SYMBOL Z"]),
        ("+ (x) Z", ["SIGN +", "_LP (", "SYMBOL x", "_RP )", "SYMBOL Z"]),
        ("([[X]])", ["_LP (", "_CHOI [[", "SYMBOL X", "_CHOI_END ]]", "_RP )"]),
        ("[[X]Z]", ["_LB [", "_LB [", "SYMBOL X", "_RB ]", "SYMBOL Z", "_RB ]"]),
        ("[[[X]Z]]", ["_CHOI [[", "_LB [", "SYMBOL X", "_RB ]", "SYMBOL Z", "_CHOI_END ]]"]),
        ("Tr_A(X)", ["FUNCTION tr", "SCRIPT _A", "_LP (", "SYMBOL X", "_RP )"]),
        ("trace[X]", ["FUNCTION tr", "_LB [", "SYMBOL X", "_RB ]"]),
        ("tr X", ["TRACE tr", "SYMBOL X"]),
        ("⨍rank X", ["TRACE ⨍rank", "SYMBOL X"]),
        ("⦃⎨1¦2⦄X", ["CASES 1¦2", "SYMBOL X"]),
    ],
)
def test_tokens(text, expected):
    assert shown(text) == expected


def test_a_probability_is_a_token_only_in_a_game():
    assert shown("2P_W(a|x)", with_probabilities=True) == ["NUMBER 2", "PROBABILITY a|x"]
    assert shown("P(a)")[0] == "SYMBOL P"


@pytest.mark.parametrize(
    ("text", "in_latex", "in_plain_text"),
    [
        ("_ab c", "a", "ab"),
        ("^{a{b}}c", "{a{b}}", "{a{b}}"),
        ("^-12.5x", "-12.5", "-12.5"),
        ("^- 1x", "- 1", "- 1"),
        ("^-k", "-k", "-k"),
        ("^-(k)x", "-(k)", "-(k)"),
        ("^sqrt(2)x", "sqrt(2)", "sqrt(2)"),
        ("^A_out B", "A_out", "A_out"),
        ("^+ Z", "+", "+"),
        ("_+Z", "+", "+"),
        ("_- (II)", "-", "-"),
        ("_-1", "-1", "-1"),
    ],
)
def test_how_far_a_script_reaches(text, in_latex, in_plain_text):
    assert (text[1 : script_end(text, 1)], text[1 : script_end(text, 1, False)]) == (in_latex, in_plain_text)


@pytest.mark.parametrize(
    ("script", "text"), [("^{ {a} }", "a"), ("_[A]", "A"), ("^{a}{b}", "{a}{b}"), ("**(2)", "(2)")]
)
def test_a_script_without_its_braces(script, text):
    assert script_text(script) == text


@pytest.mark.parametrize(
    ("text", "at", "reason"),
    [
        ("1 2", 2, "Two numbers"),
        ("q Z0", 3, "A digit follows a Pauli letter"),
        ("sx1", 2, "A digit follows a Pauli letter"),
        ("(1) + (2 + [3]", 6, "never closed"),
        ("(1 + (2", 5, "never closed"),
        ("Z^{A", 2, "never closed"),
        ("Z ^)", 2, "'^' is not understood here. Put its script in braces"),
        ("1 + †", 4, "'†' is not understood here"),
        ("1 + |0", 4, "incomplete"),
        ("1 + …", 4, "dots"),
        ("1 + \\otimez ", 4, "Unknown command \\otimez."),
        ("\\begin{tikz}", 0, "The environment 'tikz'"),
        ("1 ⦃⎨1", 2, "never ends"),
        ("1 + ", 4, "ends too early"),
        ("1 + * 2", 4, "'*' cannot stand here."),
        ("1)", 1, "')' cannot stand here."),
        ("0,5", 1, "Write decimals with a point"),
    ],
)
def test_a_fault_has_its_place(text, at, reason):
    with pytest.raises(Fault) as caught:
        parse(text, False)
    assert caught.value.offset == at and reason in str(caught.value.error)
    assert ("decimals" in str(caught.value.error)) == ("," in text)


def test_a_tree_starts_at_its_first_token():
    assert [offset(parse(text, False)) for text in ("q + 1", "  q + 1")] == [0, 2]


def test_the_depth_of_brackets():
    assert len(tokens("(" * 100 + ")" * 100 + "()", False)) == 202
    with pytest.raises(InputError, match="depth"):
        tokens("(" * 101 + ")" * 101, False)
