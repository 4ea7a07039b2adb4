"""Choi matrices. RESET is |0⟩⟨0| ⊗ 𝟙, a channel just if its second factor is the input."""

from functools import reduce
from itertools import product

import numpy as np
import pytest
from formula_examples import PAULIS
from scanned_texts import asserted

RESET, TWICE = "diag(1,1,0,0)", "diag(2,0,0,2)"
IS, NEEDED = "The Choi matrix of the channel is", "that the text needs."
FREELY = "more freely than its digits show."
KET = r"(-0.69+0.15i)|00\rangle + (-0.14+0.69i)|01\rangle + (0.69-0.11i)|10\rangle + (-0.19+0.69i)|11\rangle"
SECOND_QUBIT = "(I + Z) ⊗ I ⊗ (I + Z) ⊗ (I + Z)/8"


def on(first, second):
    """RESET with labels."""
    return rf"(1^{{{first} {second}}} + Z^{{{first}}})/2"


def matrix(first, upper, lower, last="1", middle="0"):
    return rf"\begin{{pmatrix}} {first}&0&0&{upper} \\ 0&0&0&0 \\ 0&0&{middle}&0 \\ {lower}&0&0&{last} \end{{pmatrix}}"


@pytest.mark.parametrize(
    ("words", "right", "verdict", "reason"),
    [
        (IS, matrix(1, "i", "-i"), "true", ""),
        (IS, matrix(1, "i", "i"), "false", "It is not Hermitian."),
        (IS, matrix(1, 3, 3), "false", "It has the eigenvalue -2, so the map is not completely positive."),
        (IS, "0 II", "false", "It is zero."),
        (IS, TWICE, "false", f"Its trace is 4, and tracing out the output does not leave the identity {NEEDED}"),
        ("The Choi matrix of the channel, with unit trace, is", RESET, "false", NEEDED),
        ("The Choi matrix of the channel, with unit trace, is", f"{RESET}/2", "true", ""),
        ("The unnormalised Choi matrix of the channel is", RESET, "true", ""),
        ("The Choi matrix of the channel, input first, is", RESET, "false", "The text puts the input first."),
        # From a qutrit to a qubit, and the other way.
        ("The Choi matrix of the channel, input first, is", "diag(1,0,0,1,1,0)", "true", ""),
        ("The Choi matrix of the channel, output first, is", "diag(1,0,0,1,1,0)", "false", "the input second."),
        # Only the second qubit can be the input.
        (IS, SECOND_QUBIT, "true", ""),
        ("The Choi matrix of the channel, input first, is", SECOND_QUBIT, "false", "the input first."),
        # Labels decide: within an agent from the input, and between two from an output.
        (IS, on("A_O", "A_I"), "true", ""),
        (IS, on("A_I", "A_O"), "false", NEEDED),
        (IS, on("B_I", "A_O"), "true", ""),
        (IS, on("A_O", "B_I"), "false", NEEDED),
        (IS, on("A_I", "B_O"), "true", ""),
        (IS, on("B_O", "A_I"), "false", NEEDED),
        (IS, on("A_I", "B_I"), "true", ""),
        (IS, on("B_I", "A_I"), "true", ""),
        ("The Choi matrix of the channel, output first, is", on("A_I", "A_O"), "false", NEEDED),
        # A decimal may be cut off: 0.33 and 0.66 stand for less than 0.34 and 0.67. One of one place is exact.
        (IS, "diag(0.33,0.66,0.33,0.66)", "true", "To the digits written."),
        (IS, "diag(0.33,0.667,0.33,0.667)", "true", "To the digits written."),
        (IS, "diag(0.33,0.65,0.33,0.65)", "false", NEEDED),
        (IS, "diag(0.34,0.67,0.34,0.67)", "true", "To the digits written."),  # From 0.335 and 0.665.
        (IS, "diag(0.35,0.67,0.35,0.67)", "false", NEEDED),
        (IS, "diag(0.3,0.6,0.3,0.6)", "false", NEEDED),
        (IS, "diag(0.25,0.75,0.25,0.75)", "true", ""),
        (IS, "diag(1,0.01,0,1)", "doubtful", FREELY),
        (IS, matrix(1, "0.71", "0.70", "1/2", "1/2"), "true", "To the digits written."),
        (IS, matrix(1, "0.71", "0.69", "1/2", "1/2"), "false", "It is not Hermitian."),
        # A prefactor or a bracket weighs the error of a decimal. These are dampings by 1/2, and by 0.17.
        (IS, r"\frac12 II + 0.354 (XX - YY) + ZZ/4 + IZ/4", "true", "To the digits written."),
        (IS, r"\frac12 II + 0.356 (XX - YY) + ZZ/4 + IZ/4", "false", "not completely positive."),
        (IS, "2 (II/4 + 0.18 (XX - YY) + ZZ/8 + IZ/8)", "true", "To the digits written."),
        (IS, "2" + matrix("0.50", "0.46", "0.46", "0.41", "0.09"), "true", "To the digits written."),
        (IS, "10 diag(0.033,0.066,0.033,0.066)", "true", "To the digits written."),
        (f"Let $a = 0.708$. {IS}", matrix(1, "a", "a", "1/2", "1/2"), "false", "not completely positive."),
        (f"Let $a = 0.71$. {IS}", matrix(1, "a", "a", "1/2", "1/2"), "true", "To the digits written."),
        # A decimal that is written once has one value, however many entries it feeds.
        (f"Let $g = 0.01$. {IS}", matrix(1, r"\sqrt{1-g}", r"\sqrt{1-g}", "1-g", "2g"), "false", NEEDED),
        (f"Let $p = 0.01$. {IS}", "(1-p)(II + XX - YY + ZZ)/2 + p II/4", "false", NEEDED),
        (f"Let $p = 0.05$. {IS}", "diag(1-p, 1.2p, 1.2p, 1-p)", "false", NEEDED),
        (IS, "0.01" + matrix(100, 150, 150, 100), "false", "not completely positive."),
        (IS, "0.01" + matrix(100, 90, 40, 100), "false", "It is not Hermitian."),
        (IS, "0.01 diag(51,0,0,149)", "false", NEEDED),
        (IS, "0.33 diag(1,2,1,2)", "true", "To the digits written."),
        (IS, "0.33 diag(1,2,1,2.1)", "false", NEEDED),
        # Other spellings of rounded numbers. Beside 0.254, a 0.75 is presumed exact, but may be 0.746.
        (IS, "diag(3.3e-1,6.6e-1,3.3e-1,6.6e-1)", "true", "To the digits written."),
        (IS, "10^{-2} diag(33.3,66.6,33.3,66.6)", "true", "To the digits written."),
        (IS, r"diag(3.33 \times 10^{-2}, 9.66 \times 10^{-1}, 1, 0)", "true", "To the digits written."),
        (IS, "diag(0.30000000000000004, 0.7, 1, 1.00e-400)", "true", "To the digits written."),
        (IS, "diag(0.30000000001000004, 0.7, 1, 1.00e-400)", "false", NEEDED),
        (IS, "diag(0.75,0.254,0.75,0.254)", "doubtful", FREELY),
        (IS, "diag(0.75,0.258,0.75,0.258)", "false", NEEDED),
        # A decimal that cannot be moved counts as exact, and a huge entry is no rounding.
        (IS, "diag(0.01/(1 - 0.99), 0, 0, 2)", "false", NEEDED),
        (IS, matrix(1, r"\cos(0.25\pi)", r"\cos(0.25\pi)", "0.5", "0.1"), "false", NEEDED),
        (IS, "diag(1.00e200,0,0,1)", "false", NEEDED),
        (IS, "10^{400} diag(0.33,0,0,1)", "false", NEEDED),
        (IS, "0.01" + matrix(150, 100, 100, 120, 30), "doubtful", FREELY),  # It is one with 1/150 for 0.01.
        (IS, r"1.0\times10^{-2} diag(104,0,0,104)", "doubtful", FREELY),
        (IS, r"diag(0.7, 0.23, 1, 0.7\times10^{-6})", "doubtful", FREELY),  # The two 0.7 cannot be moved apart.
        (IS, r"diag(1.0, 1.0\times10^{-16}, 0, 1)", "true", "To the digits written."),
        (IS, r"diag(1.0, 0, 1.0\times10^{-3}, 0.99896)", "doubtful", FREELY),
        (IS, "(II + 1.00 (XX - YY) + 0.996 ZZ)/2", "true", "To the digits written."),
        # Damping by 0.00126, and error bars that would be factors.
        (IS, matrix(1, "0.99937", "0.99937", "0.99874", r"1.3\times10^{-3}"), "true", "To the digits written."),
        (IS, matrix(1, "0.99937", "0.99937", "0.99874", r"1.5\times10^{-3}"), "false", NEEDED),
        (IS, matrix(1, "0.95(3)", "0.95(3)"), "doubtful", "If the bracket is an error bar, leave it out."),
        (IS, matrix(1, r"0.95 \cdot 3", r"0.95 \cdot 3"), "false", "not completely positive."),
        # An error shrinks with its prefactor.
        (IS, "10^{-3} diag(3.33e2,-4.67e2,3.33e2,9.67e2)", "false", "not completely positive."),
        (IS, "diag(33.3,65.7,33.3,65.7)/100", "false", NEEDED),
        (IS, "diag(4096.0,4020.0,4096.0,4096.0)/8192", "false", NEEDED),
        # Squares and roots, beside finer decimals: √0.7 = 0.8367, √0.333 = 0.5771 and 0.0151 rounds to 0.02.
        (IS, matrix(1, "0.84", "0.84", "0.84^2", "0.300"), "true", "To the digits written."),
        (IS, matrix(1, "0.84", "0.84", "0.84^2", "0.350"), "false", NEEDED),
        (f"Let $s = 0.58$. {IS}", matrix(1, "s", "s", "s^2", "0.667"), "true", "To the digits written."),
        (IS, matrix(1, r"\sqrt{0.02}", r"\sqrt{0.02}", "0.0151", "0.9849"), "true", "To the digits written."),
        # Errors that cancel if they are equal: 0.456 − 0.1227 = 1/3.
        (IS, "diag(0.46 - 0.12, 2/3, 0.33, 2/3)", "true", "To the digits written."),
        # A rounded unitary, whose four 0.69 stand for 0.69492, 0.68779, 0.69355 and 0.68721.
        (rf"Let $|v\rangle = {KET}$. {IS}", r"|v\rangle\langle v|", "doubtful", FREELY),
        (rf"Let $|v\rangle = {KET.replace('0.15', '0.35')}$. {IS}", r"|v\rangle\langle v|", "false", NEEDED),
        # The side that counts is the exact one, and an angle needs a closed form.
        (IS, matrix(1, "201/200", "201/200") + r"\approx" + matrix(1, "1.00", "1.00"), "false", "positive."),
        (IS, "diag(0.33,0.66,1,0) = diag(33,66,100,0)/100", "true", "To the digits written."),
        (IS, "diag(33,66,100,0)/100 = diag(0.33,0.66,1,0)", "true", "To the digits written."),
        (IS, matrix(1, r"\cos(0.3) + i\sin(0.3)", r"\cos(0.3) - i\sin(0.3)"), "unchecked", "cos(0.3) has none."),
        # No channel has a corner above 1, however the 1s and 0s were rounded. Then 0.58 for 1/√3.
        (IS, matrix(1, "1.01", "1.01"), "false", "not completely positive."),
        (IS, r"\frac12" + matrix(1, "1.01", "1.01"), "false", "not completely positive."),
        (IS, matrix(1, "0.66+0.76i", "0.66-0.76i"), "true", "To the digits written."),  # From e^{0.856i}.
        (IS, matrix(1, "1+0.01", "1+0.01"), "false", "not completely positive."),
        (IS, "(II + XX - YY + ZZ)/2 + 0.01 ZZ", "false", "not completely positive."),
        (IS, matrix(1, "0.67+0.75i", "0.67-0.75i"), "true", "To the digits written."),  # From e^{0.842i}.
        (IS, "0.5 II + 0.354 XX - 0.354 YY + 0.250 ZZ + 0.250 IZ", "true", "To the digits written."),  # Damping by 1/2.
        (IS, r"\begin{pmatrix} 1&0&0&0.58 \\ 0&0&0&0 \\ 0&0&2/3&0 \\ 0.58&0&0&1/3 \end{pmatrix}", "true",
         "To the digits written."),
        (IS, matrix(1, "1.03", "1.03"), "false", "not completely positive."),
        # Families.
        (rf"For $0 \le p \le 1$ {IS}", matrix(1, "p", "p"), "unchecked", "It is one at p = 1; p = 0; p = 1/2"),
        (rf"For $0 \le p \le 2$ {IS}", matrix(1, "p", "p"), "false", "At p = 2 it is none. It has the eigenvalue -1"),
        (rf"For $0 \le p \le 1$ {IS}", "diag(0.01,1,p^2,1-p)", "false", "At p = 1/2 it is none."),
        (rf"For $0 \le p \le 1$ {IS}", "diag(0.01,1,p,1-p)", "doubtful", "At p = 1: It is one only if"),
        (rf"For $p \ge 0$ {IS}", matrix(1, "p", "p"), "unchecked", "Its parameters have no intervals."),
        (rf"Let $0 \le p \le 2$. {IS}", matrix(1, "p", "p"), "doubtful", "Its sentence gives no range."),
        (f"In dimension two {IS}", matrix(1, 3, 3), "false", "not completely positive."),
        (f"In dimension two {IS}", "2 II", "doubtful", "the text speaks of dimensions."),
    ],
)  # fmt: skip
def test_why_it_is_no_channel(words, right, verdict, reason):
    (found,) = asserted(rf"{words} \[ J = {right} \]")
    assert (found.text, found.verdict) == ("J is the Choi matrix of a channel", verdict)
    assert bool(found.reason) == bool(reason)
    assert reason in found.reason if "$" in words else found.reason.endswith(reason)


@pytest.mark.parametrize(
    ("example", "near_miss"),
    [
        (r"The Choi matrix is §. It is a channel.", r"The Choi matrix is §. It is no channel, nor is it a channel."),
        (r"The Choi matrix is §. This is CPTP.", r"The Choi matrix is §. The other is CPTP."),
        ("Take a channel. Its Choi matrix is §", "Take a channel. A Choi matrix is §"),
        ("Take a channel. The corresponding Choi matrix is §", "Take a map. The corresponding Choi matrix is §"),
        (f"{IS} §", f"{IS} § with $V = Z$"),
        (f"{IS} given by §", f"{IS} what is §"),
        ("The Choi matrix of that noisy channel reads §", "The Choi matrix of the channel and its dilation is §"),
        (rf"{IS} \[ {TWICE} \]", rf"{IS} \[ 2 J = {TWICE} \]"),
        (rf"{IS} \[ J = {TWICE}, q = 1 \]", rf"{IS} \[ J = {TWICE}, V = Z \]"),
        (rf"{IS} \[ J = 2 |00\rangle\langle 00| \]", rf"{IS} \[ J = 2 |00\rangle \]"),
    ],
)
def test_what_is_called_a_channel(example, near_miss):
    found = [asserted(text.replace("§", rf"\[ J = {TWICE} \]")) for text in (example, near_miss)]
    assert [[each.verdict for each in own] for own in found] == [["false"], []]


@pytest.mark.parametrize(("between", "verdict"), [("So. ", "doubtful"), ("So. So. ", "false")])
def test_a_refutation_must_follow_soon(between, verdict):
    assert asserted(rf"{IS} \[ J = {TWICE}. \] {between}It is not positive.")[0].verdict == verdict


def random_choi(rng, d_in, d_out, rank):
    """From an isometry, so it is a channel. One of low rank has zero eigenvalues, which rounding makes negative."""
    shape = (d_out * rank, d_in)
    isometry, _ = np.linalg.qr(rng.normal(size=shape) + 1j * rng.normal(size=shape))
    kets = isometry.reshape(rank, d_out, d_in).transpose(0, 2, 1).reshape(rank, -1)
    return kets.T @ kets.conj()


def printed(choi, places):
    rows = ("&".join(f"{entry.real:.{places}f}{entry.imag:+.{places}f}i" for entry in row) for row in choi)
    return r"\begin{pmatrix}" + r"\\".join(rows) + r"\end{pmatrix}"


@pytest.mark.parametrize(("d_in", "d_out", "rank"), [(2, 2, 1), (2, 2, 2), (2, 3, 1), (3, 3, 2)])
@pytest.mark.parametrize(("places", "prefactor"), [(2, 1), (3, 1), (3, 8)])
def test_a_rounded_channel_is_one_and_a_slip_in_it_is_found(d_in, d_out, rank, places, prefactor):
    choi = random_choi(np.random.default_rng(places), d_in, d_out, rank)
    slip = np.zeros_like(choi)
    slip[0, 0] = 0.2
    texts = [rf"{IS} \[ J = {prefactor} {printed(each / prefactor, places)} \]" for each in (choi, choi + slip)]
    assert [asserted(text)[0].verdict for text in texts] == ["true", "false"]


def in_pauli_strings(choi, places):
    strings = ["".join(letters) for letters in product("IXYZ", repeat=3)]
    weights = [np.trace(reduce(np.kron, [PAULIS[letter] for letter in string]) @ choi).real / 8 for string in strings]
    return " ".join(f"{weight:+.{places}f} {string}" for weight, string in zip(weights, strings, strict=True))


@pytest.mark.parametrize("seed", range(3))
def test_the_errors_of_many_pauli_terms_do_not_cancel(seed):
    choi = random_choi(np.random.default_rng(seed), 2, 4, 1)
    not_positive = choi + 0.1 * (choi - np.eye(8) / 4)  # It has the same marginal, and eigenvalues of −0.025.
    texts = [rf"{IS} \[ J = {in_pauli_strings(each, 4)} \]" for each in (choi, not_positive)]
    assert [asserted(text)[0].verdict for text in texts] == ["true", "false"]


def test_a_decimal_prefactor_of_a_table_has_one_value():
    choi = random_choi(np.random.default_rng(0), 2, 2, 2)
    uneven = (
        np.diag([1.01, 1.01, 0.99, 0.99]) @ choi @ np.diag([1.01, 1.01, 0.99, 0.99])
    )  # Positive, with another marginal.
    texts = [rf"{IS} \[ J = 0.33 {printed(3 * each, 3)} \]" for each in (choi, uneven)]
    assert [asserted(text)[0].verdict for text in texts] == ["true", "false"]


def test_too_many_decimals_in_a_product_are_not_followed():
    ket = np.linalg.qr(np.random.default_rng(0).normal(size=(4, 4)))[0].ravel()  # Of a rotation, so it is a channel.
    terms = " ".join(rf"{entry:+.3f} |{index:04b}\rangle" for index, entry in enumerate(ket))
    (found,) = asserted(rf"Let $|v\rangle = {terms}$. {IS} \[ J = |v\rangle\langle v| \]")
    assert found.verdict == "unchecked"
    assert found.reason.endswith("too many decimals to follow their rounding.")


def test_an_eigenvalue_without_a_short_form_is_shown_in_decimals():
    choi = random_choi(np.random.default_rng(0), 2, 3, 1).round(3) - np.eye(6) / 4
    (found,) = asserted(rf"{IS} \[ J = {printed(choi, 3)} \]")
    assert f"eigenvalue ≈ {np.linalg.eigvalsh(choi)[0]:.6g}," in found.reason
