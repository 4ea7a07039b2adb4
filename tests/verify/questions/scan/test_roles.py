"""House styles of the literature: what poses as a process, and what is left in doubt."""

import pytest

from causalspec.verify import scan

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
        (r"The unitary is \[ W = ZZ \]", "operator"),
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
