"""Whether a relation holds, to which digits, and how the true value is shown."""

import operator

import pytest
from scanned_texts import related

SIGNS = {"=": operator.eq, r"\ne": operator.ne, "<": operator.lt, r"\le": operator.le, ">": operator.gt}
SIGNS[r"\ge"] = operator.ge
VERDICTS = {True: "true", False: "false"}


@pytest.mark.parametrize("sign", SIGNS)
def test_each_sign_between_numbers_and_between_operators(sign):
    numbers = related(" ".join(f"So $1 + {k} {sign} 1 + 2$." for k in (1, 2, 3)))
    assert [each.verdict for each in numbers] == [VERDICTS[SIGNS[sign](k, 2)] for k in (1, 2, 3)]
    # The left side has the eigenvalues 0 and 2.
    operators = related(" ".join(f"So $IIII + XYII {sign} ({k}) IIII$." for k in (-1, 0, 1, 2, 3)))
    expected = [all(SIGNS[sign](level, k) for level in (0, 2)) or sign == r"\ne" for k in (-1, 0, 1, 2, 3)]
    assert [each.verdict for each in operators] == [VERDICTS[holds] for holds in expected]


@pytest.mark.parametrize(
    ("relation", "verdict"),
    [
        # 2/3 = 0.6666… may be rounded or cut off.
        ("2/3 = 0.667", "true"),
        ("2/3 = 0.666", "true"),
        ("2/3 = 0.668", "false"),
        ("2/3 = 0.665", "false"),
        ("0.666 = 2/3", "true"),
        ("1/3 = 0.334", "false"),
        ("0.334 = 1/3", "false"),
        ("2/3 = 0.67", "doubtful"),
        (r"2/3 \approx 0.67", "true"),
        (r"0.6667 \approx 0.67", "true"),
        (r"20/3 \approx 7", "true"),
        (r"13/2 \approx 6", "true"),
        (r"20/3 \approx 6", "doubtful"),
        ("20/3 = 7", "false"),
        ("1/3 + 0.333 Z = 0.333 + Z/3", "true"),
        ("3 \\cdot 0.33 = 1", "doubtful"),
        ("1/2 + 1/2 = 1.000000000000007", "doubtful"),
        ("1/2 + 1/2 = 1.000000000100007", "false"),
        ("1/2 + 1/2 = 1 + 1/10^{14}", "false"),
    ],
)
def test_digits(relation, verdict):
    assert [each.verdict for each in related(f"So ${relation}$.")] == [verdict]


@pytest.mark.parametrize(
    ("relation", "found"),
    [
        ("1/999 = 5", "1/999"),
        ("5 = 1/1001", "1/1001 ≈ 0.000999001"),
        ("5 < 1 + 1", "2"),
        ("1 + 1 > 5", "2"),
        (r"\sqrt2 = 5", "sqrt(2) ≈ 1.41421"),
        ("1/2 - i = 5", "1/2 - i ≈ 0.5-1i"),
        (r"\sqrt2 + \sqrt3 + \sqrt5 = 5", "≈ 5.38233"),
        ("YX - ZI + 2 YY = II", "YX - ZI + 2 YY"),
        ("(1 + i) XZ = II", "(1 + i) XZ"),
        ("XZ - XZ = II", "0"),
        (r"3 |0\rangle |1\rangle = 2 |00\rangle", "3 |0⟩⊗|1⟩"),
        (r"3 \langle 1| = 2 \langle 0|", "3 ⟨1|"),
        (r"2 |0\rangle\langle 1| + \mathrm{diag}(1, 0) + |0\rangle\langle 0| = Z", "2 |0⟩⟨1| + 2 |0⟩⟨0|"),
        (r"3 + Y^{A_I} = Z^{A_I}", "3 𝟙 + Y^{A_I}"),
        (r"X + i Z \ge 0", "the difference of the sides is not Hermitian"),
        (r"\mathrm{diag}(3, 1, -2) \ge 0", "the left side has the eigenvalue -2"),
        (r"\mathrm{diag}(3, 1, -2) \le 1", "left minus right has the eigenvalue 2"),
    ],
)
def test_the_true_value(relation, found):
    assert [each.found for each in related(f"So ${relation}$.")] == [found]


def test_a_long_value_is_cut_short():
    whole, cut = (related(rf"So $(X + Z)^{{\otimes {power}}} = 0$.")[0].found.split(" + ") for power in (4, 5))
    assert len(set(whole)) == 16 and "…" not in whole and cut[16:] == ["…"]


@pytest.mark.parametrize(
    ("relation", "reason"),
    [
        ("1 + i > 0", "Only real numbers are ordered."),
        (r"2 |0\rangle \ge |1\rangle", "Kets and bras are not ordered."),
        (r"q Z \ge 0", "Whether it holds depends on q. See --set."),
        (r"q Z \ne 0", "Whether it holds depends on q. See --set."),
        (r"\mathrm{spec}(Z) = 1", "A spectrum is compared with a list in braces only."),
        (r"\mathrm{spec}(Z) \ge \{1\}", "A spectrum is compared with a list in braces only."),
    ],
)
def test_what_is_not_compared(relation, reason):
    assert [(each.verdict, each.reason) for each in related(f"So ${relation}$.")] == [("unchecked", reason)]


@pytest.mark.parametrize(
    ("listed", "holds"),
    [
        ("0, 1/3, 2", True),
        ("1/3, 2", False),
        ("0, 1/3, 2, 5", False),
        ("0, 0.33, 2", True),
        ("0, 1/3, 2, 2", True),
        ("0, 0, 1/3, 2", False),
        ("0, 1/3, 2^{(2)}", True),
        ("0^{(1)}, 1/3, 2", True),
        ("0^{(2)}, 1/3, 2", False),
        ("0, 1/3, 2 (2 times), 2", False),
    ],
)
def test_a_spectrum(listed, holds):
    braced = r"\{" + listed + r"\}"
    (found,) = related(rf"Put $M = \mathrm{{diag}}(2, 0, 1/3, 2)$. So $\mathrm{{spec}}(M) = {braced}$.")
    assert (found.verdict, found.found) == (("true", None) if holds else ("false", "2 (×2), 1/3 (×1), 0 (×1)"))


@pytest.mark.parametrize(
    ("relation", "verdict"),
    [
        # The least eigenvalue of M is 0. Its last digits can move that by 3 × 0.001, and its trace by 4 × 0.001.
        (r"M \ge II/400", "doubtful"),
        (r"M \ge II/300", "false"),
        ("M > 0", "doubtful"),
        (r"\tr M \ge 1335/1000", "doubtful"),
        (r"\tr M \ge 1337/1000", "false"),
        (r"\tr M > 1332/1000", "doubtful"),
    ],
)
def test_how_far_rounded_inputs_reach(relation, verdict):
    found = related(f"Put $M = 0.333 II + 0.211 ZI + 0.122 IZ$. So ${relation}$.")
    assert [each.verdict for each in found] == [verdict]
