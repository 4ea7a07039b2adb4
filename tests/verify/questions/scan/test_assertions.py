"""Orders, ranges and channels that a text asserts by names and words.

IZZI joins A_O to B_I, and XIZX joins B_O to A_I. IZZI and ZIXZ anticommute, so (1 + x IZZI + y ZIXZ)/4 has the
eigenvalues (1 ± √(x² + y²))/4.
"""

import pytest

from causalspec.verify import scan

A_TO_B, B_TO_A = r"\frac14(IIII + IZZI)", r"\frac14(IIII + XIZX)"
LINE = r"$$W(t) = \frac14(IIII + t\,IZZI + t\,ZIXZ)$$"  # Valid for |t| ≤ 1/√2.
UNIT = r"$$W(t) = \frac14(IIII + t\,IZZI)$$"  # Valid for |t| ≤ 1.
DISC = r"$$W = \frac14(IIII + x\,IZZI + y\,ZIXZ)$$"
PAIR = r"|1\rangle\rangle\langle\langle 1|"

OF_UNIT_TRACE = r"Every process has unit trace. The process $$W = (IIII + t\,IZZI)/16$$"
RESET = r"$$J = \mathrm{diag}(1,1,0,0)$$"  # |0⟩⟨0| ⊗ 𝟙 is a channel just if the second factor is the input.


def line(weight):
    return rf"$$W = \frac14(IIII + {weight}t\,IZZI + {weight}t\,ZIXZ)$$"


def choi(corner="1", first="1", last="1", middle="0", name="J"):
    rows = rf"{first}&0&0&{corner}\\0&0&0&0\\0&0&{middle}&0\\{corner}&0&0&{last}"
    return rf"$${name} = \begin{{pmatrix}}{rows}\end{{pmatrix}}$$"


DAMPING = choi("3/5", last="9/25", middle="16/25")  # Input first: the output's trace leaves diag(1, 16/25 + 9/25).


@pytest.fixture
def asserted(tmp_path):
    def run(text):
        (tmp_path / "note.md").write_text(text + "\n", encoding="utf-8")
        kinds = (" has the order ", " is valid ", " is the Choi matrix ")
        return [each for each in scan(tmp_path / "note.md").statements if any(kind in each.text for kind in kinds)]

    return run


NAMES = [
    r"W^{A\prec B}",
    r"W_{A\to B}",
    "W^{A<B}",
    r"W^{B\not\preceq A}",
    r"W^{B\npreceq A}",
    r"W_{B\succ A}",
    r"W^{1\prec2}",
]


@pytest.mark.parametrize("name", NAMES)
def test_an_order_in_a_name(asserted, name):
    assert [each.verdict for each in asserted(f"The process is $${name} = {A_TO_B}$$")] == ["true"]
    (wrong,) = asserted(f"The process is\n$${name} = {B_TO_A}$$")
    assert (wrong.verdict, wrong.line, wrong.reason) == ("false", 2, "B can signal to A.")


ORDERS = [
    (rf"The process $$W = {B_TO_A}$$ has the fixed order A ≺ B.", "false"),
    (rf"We fix the order $A\prec B$. The process is then $$W = {B_TO_A}$$", "false"),
    (rf"We fix the order $A\prec B$. A process that breaks it is $$W = {B_TO_A}$$", ""),
    (rf"For $t = 0$ the process {LINE} has the order $A\prec B$.", ""),
    (rf"An $A\prec B$ process is $$W = {B_TO_A}.$$", "false"),
    (rf"A channel from Alice to Bob is described by the process $$W = {B_TO_A}.$$", "false"),
    (rf"Having treated the order $A\prec B$, we turn to the process $$W = {B_TO_A}.$$", ""),
    (rf"The process $$W = {B_TO_A}$$ breaks the bound that holds when Alice acts before Bob.", ""),
    (r"The process $$W^{A\prec B\prec C} = \frac18(IIIIII + IZZIII/2 + IIIZZI/2)$$", "true"),
    (r"The process $$W^{A\prec C\prec B} = \frac18(IIIIII + IIIZZI)$$", "false"),
    (r"The process $$W^{(A,B)\prec C} = \frac18(IIIIII + ZIIZII)$$", "true"),
    (r"The process $$W^{A\prec B}(t) = \frac14(IIII + t\,XIZX)$$", "false"),
    (r"The process $$W^{A\prec B}(t) = \frac14(IIII + IZZI + t\,ZIXZ)$$", "unchecked"),  # Only t = 0 is valid.
    (r"The process $$W^{A\prec B} = \frac14(IIII + \cos\theta\,XIZX)$$", "false"),
    (rf"The process $$W^{{A\prec C}} = {A_TO_B}$$", "unchecked"),
    (rf"A process with the fixed order $A \prec B$ is $$W = {B_TO_A}.$$", "false"),
    (rf"A process with the fixed order $B \prec A$ is $$W = {B_TO_A}.$$", "true"),
    (rf"Take the process $$W = {B_TO_A},$$ in which Alice acts before Bob.", "false"),
    (rf"Take the process $$W = {B_TO_A}.$$ It is compatible with the order $A\prec B$.", "false"),
    (rf"When Bob comes first, the process is $$W = {A_TO_B}.$$", "false"),
    (rf"In the process $$W = {A_TO_B}$$ Bob cannot signal to Alice.", "true"),
    (rf"Suppose that Alice acts before Bob, with the process $$W = {B_TO_A}.$$", "doubtful"),
    (rf"The process $$W = {B_TO_A}$$ is not compatible with the order $A\prec B$.", ""),
    (rf"A unitary turns a process with order $A\prec B$ into the process $$W = {B_TO_A}.$$", ""),
    (rf"Alice acts before Bob in the first part. Now take the process $$W = {B_TO_A}.$$", ""),
    (rf"Processes with order $A\prec B$ and with order $B\prec A$ include $$W = {B_TO_A}.$$", ""),
    (f"<!-- causalspec: ignore -->\n$$W^{{A<B}} = {B_TO_A}$$", ""),
    (
        rf"The process tensor is $$\Upsilon = \frac{{1_{{1^i}}}}{{2}} \otimes {PAIR}_{{1^o2^i}} \otimes 1_{{2^o}}$$",
        "true",
    ),
    (
        rf"The process tensor is $$\Upsilon = \frac{{1_{{2^i}}}}{{2}} \otimes {PAIR}_{{2^o1^i}} \otimes 1_{{1^o}}$$",
        "false",
    ),
    (rf"The comb is $$\Upsilon = \frac{{1_{{2^i}}}}{{2}} \otimes {PAIR}_{{2^o1^i}} \otimes 1_{{1^o}}$$", "doubtful"),
    (r"The process matrix is $$W = \frac14(1 + Z_{O_2} Z_{I_1})$$", ""),
]
RANGES = [
    (f"The process {UNIT} is valid for −2 ≤ t ≤ 1.", "false"),
    (rf"The process {UNIT} is valid for $2\le t\le 1$.", "unchecked"),
    (rf"For which $t$ is {LINE} a process? It is valid if and only if $|t|\le 1$.", "false"),
    (rf"The process {UNIT} is valid for $t\le 1$.", "doubtful"),
    (rf"The process {LINE} is valid for $t\le 1$.", "false"),
    (rf"The process {UNIT} is valid for $t\ge 1/2$.", "doubtful"),
    (rf"The process {LINE} is valid for $t\ge 1/2$.", "false"),
    (rf"Is the process {LINE} valid for $0\le t\le 1$? No.", "doubtful"),
    # 1/√2 = 0.70711. At t = 1 the operator with 0.708 is valid to its printed digits, and that with 0.711 is not.
    (rf"{line('0.707')} is a valid process for $0\le t\le 1$.", "true"),
    (rf"{line('0.708')} is a valid process for $0\le t\le 1$.", "doubtful"),
    (rf"{line('0.711')} is a valid process for $0\le t\le 1$.", "false"),
    (rf"{line('0.707')} is a valid process iff $|t|\le 1$.", "doubtful"),
    # Ten units of the last place are 0.01, on either side.
    (rf"{line('0.707')} is a valid process iff $-0.995\le t\le 1$.", "doubtful"),
    (rf"{line('0.707')} is a valid process iff $-0.985\le t\le 1$.", "false"),
    (rf"{line('0.707')} is a valid process iff $-1\le t\le 0.995$.", "doubtful"),
    (rf"{line('0.707')} is a valid process iff $-1\le t\le 0.985$.", "false"),
    (rf"{line('(176.8/250)')} is a valid process iff $|t|\le 0.6$.", "false"),
    (rf"{line('0.607')} is a valid process iff $|t|\le 1$.", "false"),
    (rf"{LINE} is valid iff $-0.71\le t\le 0.70$.", "true"),
    (rf"{LINE} is valid for $0\le t\le 0.708$.", "false"),
    (rf"{LINE} is valid iff $|t|\le 0.706$.", "false"),
    (rf"{UNIT} is valid iff $|t|\le 0.99$.", "false"),
    (rf"{UNIT} is valid for $0\le t\le 1/2$ only.", "false"),
    (rf"{UNIT} is valid for $-1\le t\le 1$ only.", "true"),
    (rf"{UNIT} is valid for $0\le t\le 1/2$ but not beyond.", "false"),
    (rf"{UNIT} is valid for $0\le t\le 1$ but not beyond.", "true"),
    (rf"Take {UNIT}, for which the bound is valid for $0\le t\le 1/2$ but not beyond.", ""),
    (rf"{UNIT} is valid for $|t|\le 1/2$, and fails beyond that.", "false"),
    (rf"{UNIT} is valid for $0\le t\le 1/2$ but not above.", "false"),
    (r"$$W = \frac14(IIII + \frac{2t+1}{3} IZZI)$$ is valid for $|t|\le 1$ but not above.", "true unchecked"),
    (rf"{UNIT} is valid for $0\le t < 1$ but not beyond.", "true unchecked"),
    (rf"{UNIT} is valid for $1/4\le t\le 1/2$ but not beyond.", "true unchecked"),
    (rf"{UNIT} is valid for $0\le t\le 1/2$ and not for $t > 1/2$.", "true unchecked"),
    (rf"{UNIT} is valid for $0\le t\le 1$ or $t = 2$.", "true unchecked"),
    (rf"{UNIT} is valid when $|t|\le 1/2$, and invalid otherwise.", "false"),
    (rf"{UNIT} is valid for $0\le t\le 1/2$ and for $3/2\le t\le 2$.", "true false"),
    (rf"{UNIT} is valid for $0\le t\le 1$ or $1/2\le t\le 2$.", "true false"),
    (rf"{UNIT} is valid only for $0\le t\le 1$ and for $-1\le t\le 0$.", "doubtful"),
    (rf"{UNIT} is valid for $0\le t\le 1$, and for $t > 1$ it has a negative eigenvalue.", "true"),
    (rf"{DISC} is valid for $0\le x\le 1/2$ and for $0\le y\le 1/2$.", "true"),
    (rf"{OF_UNIT_TRACE} is valid iff $-1\le t\le 1$.", "true"),
    (rf"{OF_UNIT_TRACE} is valid iff $-2\le t\le 2$.", "false"),
    (rf"{OF_UNIT_TRACE} has the order $B\prec A$.", "false"),
    (f"The process {LINE} is valid for 0 ≤ t ≤ 1.", "false"),
    (rf"{LINE} is a valid and causally nonseparable process for $1/2 < t \le 1$.", "false"),
    (rf"Take {LINE}. This is a process with definite order iff $|t| \le 0$.", ""),
    (rf"Take {LINE}. The partial transpose of $W$ is positive iff $|t| \le 1/2$.", ""),
    (rf"For the process {LINE} the bound is valid only if $|t| \le 1/2$.", ""),
    (rf"Let $c = 3/4$. The process {LINE} is valid for $0\le t\le c$.", "false"),
    (rf"Take {LINE}. This is a valid process for all $t$ between $0$ and $1$.", "false"),
    (rf"Take {LINE}. This is a valid process for $t$ in the interval $[0, 1/2]$.", "true"),
    (f"The following process is valid for $t\\in[0,1]$.\n\n{LINE}\n\nNow we go on.", "false"),
    (r"The process is $$W = \frac14(IIII + 2t\,IZZI) \qquad (0\le t\le 1).$$", "false"),
    (rf"For $t\in[0,1]$, {LINE} is a valid process if and only if $t\le 1/\sqrt2$.", "true"),
    (rf"For $t\in[0,1]$, {LINE} is a valid process if and only if $t\le 1/2$.", "false"),
    (rf"We ask for which $t\in[0,1]$ this is a valid process: {LINE}", "doubtful"),
    (rf"The process {LINE} gives a score above $3/4$ for $1/2 < t < 1$.", ""),
    (rf"{UNIT} is valid for $|t|\le 1$, with a negative eigenvalue for $t > 1$.", "true"),
    (rf"{DISC} is valid provided that $\sqrt{{x^2+y^2}}\le 1$.", "true"),
    (rf"The following is valid exactly when $0\le t\le 1/2$: {UNIT}", "false"),
    (rf"At first $t\in[0,1/2]$. Now take {LINE} which is valid for $|t|\le 1$.", "false"),
    (rf"{DISC} is a valid process for $x^2 + y^2 \le 1/2$.", "unchecked"),
    (rf"{DISC} is a valid process for $x, y \ge 0$ and $x + y \le 9/8$.", "false"),
    (rf"For every $0\le t\le 1$ this is a valid process: {LINE}", "false"),
    (rf"For every $0\le t\le 1$ this is a valid process: {UNIT}", "true"),
    (rf"The process {LINE} with $t\in[0,1]$.", "false"),
    (r"The process $$W = \frac14(IIII + 2t\,IZZI), \qquad t\in[0,1].$$", "false"),
    (rf"Let $t\in[0,1]$. The process matrix is {LINE}", "false"),
    (rf"Take {LINE} which is valid for $|t|\le 1/\sqrt2$.", "true"),
    (rf"Take {LINE} which is valid for $|t|\le 3/4$.", "false"),
    (rf"Take {LINE}. It is valid exactly when $|t|\le 1/2$.", "false"),
    (rf"Take {LINE}. It is valid if and only if $|t|\le 0.707$.", "true"),
    (rf"Take {LINE}. It is valid iff $|t|\le 0.717$.", "false"),
    (rf"Take {LINE}. It is valid only if $|t|\le 1$.", "true"),
    (rf"Take {LINE}. It is valid only if $|t|\le 1/2$.", "false"),
    (rf"Take {UNIT}. It is valid iff $-1 < t < 1$.", "false"),
    (rf"Take {UNIT}. It is valid for all real $t$.", "false"),
    (rf"Take the process {LINE} with $0\le t\le 1$. It is valid iff $t\le 1/\sqrt2$.", "true"),
    (rf"For $t \ge 0$ take {LINE}. Then $W(t)$ is positive semidefinite iff $t\le 1/\sqrt2$.", "true"),
    (rf"Take {LINE} with $0\le t\le 1$.", "doubtful"),
    (rf"Suppose that {LINE} were valid for $0\le t\le 1$.", "doubtful"),
    (rf"The process {LINE} is valid for small enough $t > 0$.", "doubtful"),
    (rf"The process {LINE} is not valid for $t > 1$.", ""),
    (rf"The process {LINE} is causally nonseparable for $t > 1/2$.", ""),
    (rf"The process {LINE} is valid for $0\le t\le 1/\sqrt2$ and nonseparable for $t > 1/2$.", "true"),
    (rf"Take {DISC}. It is valid iff $$x^2+y^2\le 1.$$", "true"),
    (rf"Take {DISC}. It is valid iff $x^2+y^2\le 2$.", "false"),
    (rf"Take {DISC}. It is valid iff $|x|+|y|\le 1$.", "false"),
    (rf"{DISC} is a valid process for $x, y\in[0,1]$.", "false"),
    (rf"{DISC} is a valid process for $0 \le x, y \le 1/2$.", "true"),
    (rf"{DISC} is a valid process for $x, y \ge 0$ and $x + y \le 1$.", "true"),
    (rf"{DISC} is a valid process for $|x|\le 1$.", "doubtful"),
    (r"For $p\in[0,1]$, $$W = \frac14(IIII + \sqrt{p}\,IZZI + \sqrt{p}\,ZIXZ)$$ is a valid process.", "false"),
    (r"For $\theta\in[0,\pi]$, $$W = \frac14(IIII + \cos\theta\,IZZI + \sin\theta\,ZIXZ)$$ is valid.", "unchecked"),
    (r"For $\theta\in[0,\pi]$, $$W = \frac14(IIII + \cos\theta\,IZZI + \sin\theta\,ZIIZ)$$ is valid.", "false"),
]
CHANNELS = [
    (f"We put the input first followed by the output. The Choi matrix of the channel is {RESET}", "false"),
    (f"The Choi matrix of the channel in this circuit, with the input first, is {RESET}", "false"),
    (f"The Choi matrix of the channel in the figure, with the input on the left, is {RESET}", "true"),
    (f"We write the input on the left of each circuit. The Choi matrix of the channel is {RESET}", "true"),
    (f"The Choi matrix of the channel is {RESET}. The input is first discarded.", "true"),
    (f"The Choi matrix of the channel, on input ⊗ output, is {RESET}", "false"),
    (f"We write the input state first. The Choi matrix of the channel is {RESET}", "true"),
    (f"The Choi matrix of the channel is {RESET} where the first factor is the input.", "false"),
    (f"The Choi matrix of the channel is {RESET} where the first factor is the output.", "true"),
    (f"The Choi matrix of the channel is {RESET}. Here the input is the left factor.", "false"),
    (f"We put the input first throughout. The Choi matrix of the channel is {RESET}", "false"),
    (f"We put the input first throughout. The Choi matrix of the channel, output first, is {RESET}", "true"),
    (f"A positive, trace-preserving map has the Choi matrix {choi('2')}", ""),
    (f"A completely positive, trace-preserving map has the Choi matrix {choi('2')}", "false"),
    (r"The Choi matrix of the qutrit channel is $$J = \frac13 \mathbb{1}\otimes\mathbb{1}$$", "doubtful"),
    (f"The channel has **Choi matrix**\n\n{choi('2')}\n\nin the computational basis.", "false"),
    (f"The following Choi matrix describes a CPTP map: {choi('2')}", "false"),
    (f"The Choi matrix of the channel is diagonalised by {choi('2')}", ""),
    (f"We test the Choi state of the channel with the observable {choi('2')}", ""),
    (f"The support of the Choi matrix of the channel is {choi('2')}", ""),
    (f"The Choi matrix of the channel is {choi()}", "true"),
    (f"The Choi state of the channel is {choi('1/2', '1/2', '1/2')}", "true"),
    (f"The unnormalised Choi matrix of the channel is {choi('1/2', '1/2', '1/2')}", "false"),
    (f"The Choi matrix of this CPTP map is {choi('2', name='J(N)')}", "false"),
    (f"The channel has the Choi matrix {choi('0', last='1/2')}", "false"),
    (f"Take a dephasing channel. Its Choi matrix is {choi('2')}", "false"),
    (f"The Choi matrix of the channel is {DAMPING}", "true"),
    (f"The Choi matrix of the channel, input first, is {DAMPING}", "true"),
    (f"The Choi matrix of the channel, output first, is {DAMPING}", "false"),
    (f"The Choi matrix of the channel is {choi('0.707', last='0.5', middle='0.5')}", "true"),
    (f"The Choi matrix of the channel is {choi('0.708', last='0.5', middle='0.5')}", "false"),  # Above 1/√2.
    (f"The Choi matrix of the channel is {choi('0.807', last='0.5', middle='0.5')}", "false"),
    (r"The Choi matrix of the channel is $$J = \mathrm{diag}(1,0,0,0,1,0,0,0,1)$$", "true"),
    (r"The Choi matrix of the channel is $$J = \mathrm{diag}(1,0,0,0,1,0,0,0,2)$$", "false"),
    (r"For $p\in[0,1]$ the Choi matrix of the channel is " + choi(r"\sqrt{1-p}", last="1-p", middle="p"), "unchecked"),
    (r"For $p\in[0,1]$ the Choi matrix of the channel is " + choi("1+p"), "false"),
    (f"The Choi matrix of this would-be channel is {choi('2')}", "doubtful"),
    (f"The Choi matrix of the channel is {choi('2')}. It has a negative eigenvalue.", "doubtful"),
    (f"The Choi matrix of the map is {choi('2')}", ""),
    (f"The Choi matrix {choi('2')} is not that of a channel.", ""),
    (f"The partial transpose of the Choi matrix of the channel is {choi('2')}", ""),
]


@pytest.mark.parametrize(("text", "verdict"), ORDERS + RANGES + CHANNELS)
def test_examples_and_near_misses(asserted, text, verdict):
    assert " ".join(each.verdict for each in asserted(text)) == verdict


def test_a_false_range_shows_a_point_and_the_true_range(asserted):
    (found,) = asserted(r"For $0\le t\le 1$, $$W = \frac14(IIII + 2t\,IZZI)$$ is a valid process.")
    assert (found.reason, found.found) == ("At t = 1 it is not valid.", "valid exactly when -1/2 <= t <= 1/2")


def test_the_simplest_point_is_shown_despite_decimals(asserted):
    (found,) = asserted(rf"{line('0.716')} is a valid process for $0\le t\le 1$.")
    assert found.reason == "At t = 1 it is not valid."


@pytest.mark.parametrize(("between", "verdicts"), [("", ["false"]), (r"\end{document}", [])])
def test_words_after_the_end_assert_nothing(tmp_path, between, verdicts):
    text = rf"\begin{{document}} The process is {UNIT} {between} It is valid for $0\le t\le 2$."
    (tmp_path / "a.tex").write_text(text, encoding="utf-8")
    assert [each.verdict for each in scan(tmp_path / "a.tex").statements] == verdicts
