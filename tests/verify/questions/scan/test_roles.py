"""House styles of the literature: what poses as a process, and what is left in doubt."""

import pytest

from causalspec.verify import scan
from causalspec.verify.questions.scan.roles import Mentions, Role
from causalspec.verify.questions.scan.roles.rules import RULES
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.manuscripts.selection import read_one
from causalspec.verify.reading.options import Options

CHANNEL = r"\kketbra{1}{1}"


@pytest.fixture
def last(tmp_path):
    def entry(text):
        (path := tmp_path / "a.tex").write_text(text, encoding="utf-8")
        return scan(path).equations[-1]

    return entry


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (r"The output of the switch is \[ |\Psi\rangle = |0000\rangle \]", "operator"),
        (r"The Choi matrix of the process is \[ J = |00\rangle\langle00| + |11\rangle\langle11| \]", "operator"),
        (r"The process matrix is \[ \chi = |00\rangle\langle00| \]", "operator"),
        (r"Were we to allow \[ W = (IIII + ZZZZ)/4 \] Alice could signal to herself.", "operator"),
        (r"We allow \[ W = (IIII + ZZZZ)/4 \] from now on.", "invalid"),
        (r"It read $W = (IIII + 2 IZZI)/4$. This operator has a flaw and is not a process matrix.", "operator"),
        (r"The witness and the process are \[ S = (IIII - 2 IZZI)/4 \]", "operator"),
        (r"The unitary is \[ W = ZZ \]", "operator"),
        (r"Here \[ W = (IIII + IZIZ)/4 \] has a loop and is therefore excluded.", "operator"),
        (r"Here \[ W = (IIII + IZIZ)/4 \] wins and is thus excluded from the separable set.", "invalid"),
        (r"The process is tested by the causal witness \[ S = (IIII - 2 IZZI)/4 \]", "operator"),
        (r"The process tested by the causal witness is \[ S = (IIII - 2 IZZI)/4 \]", "invalid"),
        (r"Processes are normalised so that $\tr W = 1$. The process is \[ W = (IIII + IZZI)/16 \]", "process"),
        (r"States are normalised so that $\tr \rho = 1$. The process is \[ W = (IIII + IZZI)/16 \]", "invalid"),
        (r"Under this unitary we get \[ W = ZZII \]", "invalid"),
        (r"The witness for this process is \[ Z = IIII - IZZI \]", "operator"),
        (r"They plug into the process \[ N = |0101\rangle\langle0101| \]", "operator"),
        (r"The traceless part is \[ W_\Delta = IZZI/4 \]", "operator"),
        (r"The post-selected process is \[ W = |00\rangle\langle00| \]", "operator"),
        (r"A loop is \[ W = (II + ZZ)/2 \] but it fails the normalisation.", "operator"),
        (r"The process operator is \[ \sigma_{AB} = (IIII + IZIZ)/4 \]", "invalid"),
        (r"The optimum is \[ W^* = (IIII + IZIZ)/4 \]", "invalid"),
        (r"Take $W = IIII/4$. For any process $W$, put \[ W' = W - {}_{B_O} W \]", "skipped"),
        (r"Take $W = IIII/4$. Let $W$ be a process, and \[ W' = W/2 + IIII/8 \]", "skipped"),
        (r"Take $W = IIII/4$. Mixing $W$ gives \[ W' = W/2 + IIII/8 \]", "process"),
        (r"\[ W = (IIII + IZZI/\sqrt2)/4 \approx 0.25 IIII + 0.18 IZZI \]", "process"),
        (r"\[ W = (IIII + IZZI/\sqrt2)/4 = 0.25 IIII + 0.5 IZZI \]", "invalid"),
        (rf"On qutrits, \[ W = \id^{{A_I B_O}} \otimes {CHANNEL}^{{A_O B_I}} / 3 \]", "skipped"),
        (r"In dimension three, \[ W = \id^{A_I A_O} / 3 \]", "skipped"),
        (rf"The comb is \[ C = {CHANNEL}_{{I_1 O_1}} \otimes {CHANNEL}_{{I_2 O_2}} \]", "skipped"),
        (rf"The comb is \[ C = {CHANNEL}_{{A_1 B_1}} \otimes {CHANNEL}_{{A_2 B_2}} \]", "skipped"),
        (rf"The comb is \[ C = {CHANNEL}_{{I_1 O_2}} \otimes {CHANNEL}_{{I_2 O_1}} \]", "invalid"),
        (rf"On qubits, \[ W = \id^{{A_I B_O}} \otimes {CHANNEL}^{{A_O B_I}} / 3 \]", "invalid"),
        (r"We use the unnormalised Bell state. So \[ W = \proj{0}^{A_I} \proj{\Phi^+}^{A_O B_I} \]", "skipped"),
        (r"Let $\tilde\id = \id/2$. \[ W = \tilde\id^{A_I} \otimes \id^{A_O} \]", "process"),
        (r"Suppose, for a contradiction, that \[ W = (IIII + IZIZ)/4 \]", "operator"),
        (r"Terms such as \[ W = IZIZ \] are forbidden.", "operator"),
        (r"The channel has the Choi vector \[ |w\rangle = \kket{1}^{A_I A_O} \]", "operator"),
        (r"They share \[ \omega = (II + ZZ)/4 \]", "operator"),
        (r"The Choi operator of the comb is \[ R = IIII/2 \]", "invalid"),
        (r"Take \[ W = (II + ZZ)/2, \] which loops, and so is not a valid process.", "operator"),
        (r"Take \[ W = (II + ZZ)/2. \] This operator is clearly not valid.", "operator"),
        (r"Take \[ W = (II + ZZ)/2. \] Another choice is not valid.", "invalid"),
        (r"Up to normalisation, the process is \[ W = IIII + IZZI \]", "skipped"),
        (r"Up to normalisation, the process is \[ W = IIII + IZIZ \]", "invalid"),
        (rf"The comb is \[ C = {CHANNEL}_{{01}} \otimes {CHANNEL}_{{23}} \]", "process"),
        (rf"The comb is \[ C = {CHANNEL}_{{03}} \otimes {CHANNEL}_{{12}} \]", "invalid"),
        (rf"The comb is \[ C = {CHANNEL}_{{12}} \otimes {CHANNEL}_{{34}} \]", "process"),
        (rf"The comb is \[ C = {CHANNEL}_{{14}} \otimes {CHANNEL}_{{23}} \]", "skipped"),
        (rf"\[ W = {CHANNEL}_{{P,1}} \otimes {CHANNEL}_{{2,F}} \]", "process"),
        (rf"\[ \Upsilon = {CHANNEL}_{{2^i 1^o}} \otimes \rho_{{1^i}} \]", "process"),
    ],
)
def test_what_poses(last, text, status):
    assert last(text).status == status


def test_a_family_that_is_no_polynomial_is_tried(last):
    found = last(r"\[ W = (IIII + \cos\theta\, IZZI + \sin\theta\, ZIXZ)/4 \]")
    assert found.status == "family" and "Valid at θ = 0; θ = π/4; θ = π/3. Only these" in found.reason
    found = last(r"\[ W = IIII/4 + \frac{1}{2 + 2\lambda} IZZI \]")
    assert found.status == "family" and found.reason.startswith("Valid at λ = 1. Invalid at λ = 0")
    assert last(r"\[ W = (IIII + \cos\theta\, IZIZ)/4 \]").status == "skipped"
    assert "cannot hold f" in last(r"\[ W = (IIII + (-1)^{f(x)} IZZI)/4 \]").reason


def test_a_strategy_is_no_process_function_and_a_proportion_is_listed(tmp_path):
    (path := tmp_path / "a.tex").write_text(r"In this process they answer \[ x = a, y = b \] \[ W \propto IZIZ \]")
    assert scan(path) and ":1: not read" in str(scan(path))


def test_dropped_wires_stand_in_the_verdict(last):
    found = last(r"\[ W = \frac12 (1 + Z^{A_O} Z^{B_I}) \]")
    assert found.dims == [1, 2, 2, 1] and "only without A_I, B_O" in found.reason and "8, not D_O = 4" in found.reason


def role_of_the_last(text):
    manuscript = Manuscript(text, Options())
    number = max(k for k, formula in enumerate(manuscript.formulas) if not formula.is_inline)
    equation = manuscript.equations(number)[-1]
    return Role(Mentions(manuscript).evidence(equation)).once_read(equation, read_one(manuscript, equation))


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.finding)
def test_each_rule_has_an_example_and_a_near_miss(rule):
    assert rule.finding.format(noun="witness") in str(role_of_the_last(rule.example))
    assert rule not in role_of_the_last(rule.near_miss).rules


LOOP = "(IIII + IZIZ)/4"
"""Its term on both outputs is forbidden."""


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (rf"The process that we study is \[ S = {LOOP} \]", "invalid"),
        (r"Our process matrix reads \[ M = IIII/2 \]", "invalid"),
        (rf"Alice and Bob are connected by the process \[ \rho = {LOOP} \]", "invalid"),
        (rf"Consider \[ G = {LOOP}, \] which is a valid process matrix.", "invalid"),
        (rf"Consider \[ K = {LOOP}. \] This is a causally nonseparable process.", "invalid"),
        (rf"Let \[ \label{{k}} K = {LOOP}. \] So far so good. Eq.~\eqref{{k}} defines a valid process.", "invalid"),
        (rf"We will exhibit a process with operator $S$. Put \[ S = {LOOP} \]", "invalid"),
        (rf"Put \[ V = {LOOP}. \] The process $V$ wins the game.", "invalid"),
        (rf"Put \[ V = {LOOP}. \] Any process $V$ wins the game.", "operator"),
        (rf"Put $V = IIII/4$. Then $V$ is a process. Now put \[ V = {LOOP} \]", "operator"),
        (rf"Put \[ W = {LOOP}. \] We have seen more. Clearly $W$ is not a valid process.", "operator"),
        (rf"Put \[ W = {LOOP}. \] It is not a process with a definite order.", "invalid"),
        (rf"Put \[ W = {LOOP}. \] It is not causally separable.", "invalid"),
        (rf"Though it is not a process of fixed order, this is a valid process: \[ W = {LOOP} \]", "invalid"),
        (rf"A process that no witness detects is \[ W = {LOOP} \]", "invalid"),
        (rf"The process that maximises the work is \[ W = {LOOP} \]", "invalid"),
        (rf"The process in which Bob receives Alice's output is \[ W = {LOOP} \]", "invalid"),
        (rf"After Alice applies her unitary, the process becomes \[ W' = {LOOP} \]", "invalid"),
        (r"A witness for this process is \[ W = IIII - IZZI \]", "operator"),
        (r"The final state of the process is \[ \rho = IIII/16 \]", "operator"),
        (r"Entanglement is detected by \[ W = (II + XX + YY + ZZ)/4 \]", "skipped"),
        (r"In process tomography the process matrix is \[ \chi = IIII/16 \]", "skipped"),
        (r"The process is built from \[ T = IZZI + ZIXZ \]", "operator"),
        (r"Causal order matters. We use \[ W = IIII - IZZI \] as a witness.", "operator"),
        (r"For this process, the signalling term is \[ W_s = IZZI/4 \]", "operator"),
        (r"The encoding process is \[ C = ZZZZ + XXXX \]", "operator"),
        (rf"One might try the process \[ W = {LOOP} \]", "operator"),
        (r"Consider the following process, which has no fixed order: \[ P = IIII/2 \]", "invalid"),
        (r"The process, after tracing out the target state, is \[ \Omega = IIII/2 \]", "invalid"),
        (r"We normalise processes so that $\tr W = 1$. \section{One} \[ W = (IIII + IZZI)/16 \]", "process"),
        (r"Primes denote outputs. The process is \[ W = (1 + Z_{A'} Z_{B'})/4 \]", "invalid"),
        (r"We list the inputs first, then the outputs. \[ W = (IIII + ZZII/2 + ZIIZ/2)/4 \]", "process"),
        (r"Causal order matters. The state is \[ |\psi\rangle = |+\rangle^{\otimes 12} \]", "skipped"),
        (f"% causalspec: process\n\\[ U = {LOOP} \\]", "invalid"),
        (f"% causalspec: ignore\n\\[ W = {LOOP} \\]", "skipped"),
        (r"Every process has unit trace. \section{One} \[ W = (IIII + IZZI)/16 \]", "process"),
        (r"Every process has unit trace. \section{One} \[ W = (IIII + IZZI)/8 \]", "invalid"),
        (r"Every state has unit trace. So far so good. \[ W = (IIII + IZZI)/16 \]", "invalid"),
        (rf"All wires are qutrits. \[ W = \id^{{A_I B_O}} \otimes {CHANNEL}^{{A_O B_I}} / 3 \]", "process"),
        (r"Alice, Bob and Charlie each have an input and an output. \[ W = (1 + Z^{A_O} Z^{B_I})/8 \]", "process"),
        (r"Alice and Bob each have an input and an output. So $x$. \[ W = (1 + Z^{A_O} Z^{B_I})/2 \]", "invalid"),
        (r"\[ W = IIII/4 + \frac{1}{8 + t} IZIZ \]", "invalid"),
        (r"\[ W = (IIII + \cos\theta\, IZZI)/2 \]", "invalid"),
        (r"\[ W = IIII/4 + (\frac{1}{1 + t} - \frac13) IZIZ \]", "skipped"),
    ],
)
def test_all_the_evidence_counts(last, text, status):
    assert last(text).status == status


def test_notes_without_dollars(tmp_path):
    (path := tmp_path / "a.md").write_text(
        f"Run `make`. The process is `W = {LOOP}`.\n> W = \\frac14 \\id^{{A_I A_O B_I}}\n"
    )
    assert [entry.line for entry in scan(path).equations] == [1, 2]


@pytest.mark.parametrize(
    ("text", "status"),
    [
        # W has the trace 4, and a process of Alice alone has 2.
        (r"Tracing out Bob gives \[ W^A = \tr_{B_I B_O} W \]", "skipped"),
        (r"The reduced operator is \[ W_A = I^{A_I} \otimes I^{A_O} \]", "skipped"),
        (r"If Bob finds 0, this leaves \[ W_A = \tr_{B_I B_O}[W |00\rangle\langle 00|^{B_I B_O}] \]", "skipped"),
        (r"The reduced process is \[ W_A = \frac12 \tr_{B_I B_O} W \]", "process"),
        (r"The reduced process is \[ W_A = \frac14 \tr_{B_I B_O} W \]", "invalid"),
        (r"Our next process is twice \[ W_2 = IIII/8 \]", "skipped"),
        (r"In the published version, Eq. (3) read \[ W = (IIII + IZIZ)/4 \]", "skipped"),
        (r"The first draft was off, and the correct process is \[ W = (IIII + IZIZ)/4 \]", "invalid"),
    ],
)
def test_marginals_and_earlier_forms_are_not_held_against_a_text(last, text, status):
    assert last(rf"The process matrix is \[ W = (IIII + IZZI)/4. \] {text}").status == status


def test_only_decimals_are_rounded(last):
    """The strings anticommute, so the least eigenvalue is (1 − √1.0001)/4 < 0."""
    assert last(r"\[ W = (IIII + IZZI + ZIXZ/100)/4 \]").status == "invalid"


def test_no_comment_goes_unheeded(tmp_path):
    path = tmp_path / "a.tex"
    path.write_text("% causalspec: process\n\\[ q = 1/2 \\]\n% causalspec: wires A_I,A_O,B_I\n\\[ W = IIII/4 \\]")
    found = scan(path)
    assert "line 1 has no effect" in found.notes[0] and found.equations[0].status == "skipped"
    path.write_text("\\[ W = IIII/4 \\]\n% causalspec: ignore\n\\[ \\tr W = 5 \\]")
    assert scan(path)
