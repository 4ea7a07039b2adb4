"""The relations of a manuscript. Each value is derived in a comment, or follows from the orthogonality of strings."""

import pytest

from causalspec.verify.questions.scan.operators import Operators
from causalspec.verify.questions.scan.relations import relations
from causalspec.verify.questions.scan.relations.doubts import DOUBTS
from causalspec.verify.questions.scan.relations.obstacles import OBSTACLES
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

# The strings anticommute and 5² + 12² = 13², so W has the eigenvalues 0 and 1/2, eight times each.
PROCESS = r"""\newcommand{\rep}[2]{{}_{#1}#2}
We write $\mathcal{D}_X(T) = \frac{I_X}{d_X} \otimes \tr_X T$.
\[ W = \frac14 (IIII + \frac{5}{13} IZZI + \frac{12}{13} ZIYZ). \]
\[ V(q) = \frac14 (IIII + q IZZI), \quad W_1 = W. \]
"""


def checked(text):
    operators = Operators(manuscript := Manuscript(text, Options()))
    operators.entries()
    return list(relations(manuscript, operators))


@pytest.mark.parametrize(
    ("relation", "right", "wrong", "found"),
    [
        (r"\tr W = @", "4", "2", "4"),
        (r"\tr W @ 4", r"\geq", ">", "4"),
        (r"\tr W @ 5", "<", r"\ge", "4"),
        (r"W @ 0", r"\succeq", r"\succ", "the left side has the eigenvalue 0"),
        (r"W \leq @ IIII", r"\frac12", r"\frac13", "left minus right has the eigenvalue 1/6"),
        (r"W^2 = @ W", r"\frac12", r"\frac14", "1/8 IIII + 5/104 IZZI + 3/26 ZIYZ"),
        (
            r"W^{T_{@}} \neq W",
            "B_I",
            "A_I",
            "both sides are 1/4 𝟙 + 5/52 Z^{A_O} Z^{B_I} + 3/13 Z^{A_I} Y^{B_I} Z^{B_O}",
        ),
        (r"\tr_{B_I B_O} W = I^{A_I @}", "A_O", "B_O", "1 𝟙, on A_I A_O"),
        (r"\tr_{B_O} W = \frac12 (III + \frac{5}{13} @)", "IZZ", "ZIZ", "1/2 𝟙 + 5/26 Z^{A_O} Z^{B_I}"),
        (r"\rep{@}{W} = V(5/13)", "B_O", "A_O", "1/4 𝟙 + 3/13 Z^{A_I} Y^{B_I} Z^{B_O}"),
        (r"\mathcal{D}_{@}(W) = V(5/13)", "B_O", "A_O", "1/4 𝟙 + 3/13 Z^{A_I} Y^{B_I} Z^{B_O}"),
        (r"\mathcal{D}_{@}(W_1) = V(5/13)", "B_O", "A_O", "1/4 𝟙 + 3/13 Z^{A_I} Y^{B_I} Z^{B_O}"),
        (r"2\,{}_{B_O} W = @ V(5/13)", "2", "3", "1/2 𝟙 + 5/26 Z^{A_O} Z^{B_I}"),
        (r"{}_{[1-A_O]@} W = 0", "[1-B_O]", "B_O", "5/52 Z^{A_O} Z^{B_I}"),
        (r"\operatorname{rank} W = @", "8", "16", "8"),
        (r"\det V(3/5) = @^{-8}", "25", "16", "1/152587890625 ≈ 6.5536e-12"),  # (2/5)^8 (1/10)^8
        (r"\lambda_{\max}(W) = @", "1/2", "1/4", "1/2"),
        (r"\lambda_{\min}(V(1/3)) \approx @", "0.167", "0.168", "1/6"),
        (r"\tr[W V(1)] \approx @\%", "138", "140", "18/13"),  # 1 + 5/13
        (r"\tr[W V(1)] = @\ldots", "1.38", "1.37", "18/13"),
        (r"\mathrm{spec}(W) = \{0, @\}", "1/2", "1/4", "1/2 (×8), 0 (×8)"),
        (r"\sigma(W) = \{0^{(8)}, \frac12 (\times @)\}", "8", "4", "1/2 (×8), 0 (×8)"),
        (r"\sigma(4W - IIII) = \{@ 1\}", r"\pm", "-", "1 (×8), -1 (×8)"),
        (r"[W, V(@)] = 0", "0", "1", "3*i/26 ZZXZ"),
        (r"\tr[V(q)^2] = 1 + @", "q^2", "q", "1 + q^2"),
        (r"W = V(5/13) + @ ZIYZ", r"\frac{3}{13}", r"\frac{4}{13}", "1/4 IIII + 5/52 IZZI + 3/13 ZIYZ"),
        (r"W = {}_{A_O} W + {}_{B_O} W - @ {}_{A_O B_O} W", "", "2", "1/4 IIII + 5/52 IZZI + 3/13 ZIYZ"),
        (r"\|4W - 2 IIII\|_\infty = @", "2", "0", "2"),
        (r"\|4W - IIII\|_1 = @", "16", "0", "16"),
        (r"\|W\|_2^2 = @", "2", "4", "2"),
        (r"p = \tr[W^2] = @", "2", "4", "2"),
    ],
)
def test_a_true_relation_and_its_slip(relation, right, wrong, found):
    true, false = (checked(f"{PROCESS}Hence ${relation.replace('@', each)}$.")[-1] for each in (right, wrong))
    assert (true.verdict, true.line, true.found) == ("true", 5, None)
    assert (false.verdict, false.line, false.found) == ("false", 5, found)


def test_each_row_has_its_own_line():
    rows = [r"W &\geq 0 \\", r"\tr W &= 2 + 2 \\", r"&= 5 \\", r"W &\neq V(0)"]
    found = checked(PROCESS + "\n".join([r"\begin{align}", *rows, r"\end{align}"]))
    assert [(each.line, each.verdict) for each in found[-4:]] == [(6, "true"), (7, "true"), (8, "false"), (9, "true")]


@pytest.mark.parametrize("dollars", ["$", "$$"])
def test_a_supposition_does_not_redefine_its_name(dollars):
    found = checked(PROCESS + rf"If Alice were first, {dollars}W = {{}}_{{B_O}} W{dollars}. Here $\tr[W^2] = 2$.")
    assert [each.verdict for each in found[-2:]] == ["doubtful", "true"]


def test_a_square_is_not_the_name_with_that_subscript():
    assert checked(r"Put $A = 2 Z$ and $A_2 = X$. Then $A^2 = 4 I$.")[-1].verdict == "true"


@pytest.mark.parametrize(("product", "trace"), [(r"P\,I\,P\,I", 4), (r"P\,Z\,P\,Z", 1)])
def test_names_in_a_string_with_an_identity_are_tensor_factors(product, trace):
    assert checked(rf"Put $P = |1\rangle\langle 1|$. Then $\tr({product}) = {trace}$.")[-1].verdict == "true"


def test_a_name_keeps_the_wires_that_it_is_defined_on():
    text = r"\[ C = Z \otimes X \text{ on } A_I \otimes B_I \] Then $C \otimes I_{A_O} \otimes I_{B_O} = ZIXI$."
    assert checked(text)[-1].verdict == "true"


def test_a_measure_of_a_subscripted_name_defines_nothing():
    (found,) = checked(r"Put $W_0 = IIII + IZZI$. Then $\lambda_{\min}(W_0) = 1$.")
    assert (found.verdict, found.found) == ("false", "0")


@pytest.mark.parametrize(("party", "rest"), [("A", "X"), ("B", "0"), ("1", "X")])
def test_a_partial_trace_of_two_factors(party, rest):
    assert checked(rf"$\tr_{party}(|0\rangle\langle 0| \otimes X) = {rest}$")[-1].verdict == "true"


def test_a_small_letter_in_kets_outlasts_its_section():
    text = r"""Put $\theta = |0\rangle\langle 0|$. \section{Later}
        Then $\theta \otimes \theta = \mathrm{diag}(0,-1,-1,-1) + 2 I \otimes I$."""
    assert [each.verdict for each in checked(text) + checked(text.replace("2 I", "I"))] == ["false", "true"]


def test_letters_that_the_text_calls_paulis_are_no_guess():
    assert checked(r"Let $X$, $Z$ be the Pauli matrices. Then $\tr Z = 1$.")[-1].verdict == "false"
    assert checked(r"Then $\tr Z = 1$.")[-1].verdict == "doubtful"


def test_bars_round_a_set_are_no_modulus():
    found = checked(r"Put $L = \{0\}$. Then $|L| = 1$ and $|1 - 3| = 2$.")
    assert [each.verdict for each in found] == ["unchecked", "true"]


def test_work_is_bounded():
    (found,) = checked(r"$\tr[(X + Z)^{\otimes 30}] = 0$")
    assert found.verdict == "unchecked"


@pytest.mark.parametrize("doubt", DOUBTS, ids=lambda doubt: doubt.name)
def test_each_doubt(doubt):
    example, near_miss = (checked(f"$W = (IIII + IZZI)/4$.\n\n{text}")[-1] for text in (doubt.example, doubt.near_miss))
    assert example.verdict == "doubtful" and example.reason.endswith(doubt.reason)
    assert near_miss.verdict == "false"


@pytest.mark.parametrize("obstacle", OBSTACLES, ids=lambda obstacle: obstacle.name)
def test_each_obstacle(obstacle):
    example, near_miss = (checked(text)[-1] for text in (obstacle.example, obstacle.near_miss))
    assert example.verdict == "unchecked" and example.reason.endswith(obstacle.reason.rpartition("{}")[2])
    assert near_miss.verdict == "true"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (r"Then $\tr[(W \pm V(1))^2] = 4 \pm \frac{36}{13}$.", "true"),  # 2 + 2 ± 2·18/13
        (r"Then $\tr[(W \pm V(1))^2] = 4 \mp \frac{36}{13}$.", "false"),
        (r"Then $\tr W = \pm 4$.", "true"),
        (r"Then $\tr W = \pm 2$.", "false"),
        (r"We find $\tr W = 3.9 \pm 0.2$.", "unchecked"),
        (r"NumPy prints $\tr W = 4.000000000000007$.", "doubtful"),
        (r"All separable processes satisfy $\tr[W^2] \leq 1$.", "doubtful"),
        (r"A pure process has $\mathrm{rank} W = 1$.", "doubtful"),
        (r"The condition $W = {}_{B_O} W$ is thus violated.", "doubtful"),
        (r"So $W = {}_{B_O} W$ is clearly not satisfied.", "doubtful"),
        ("A unital process must satisfy:\n" + r"\begin{itemize} \item $\tr W = 4$, \item $W^2 = W$.", "doubtful"),
        ("This process satisfies:\n" + r"\begin{itemize} \item $\tr W = 4$, \item $W^2 = W$.", "false"),
        (r"Put $E = 2W$. Then $E^2 = E$.", "true"),
        (r"Put \[ \lambda_{\min} = 1/3. \] Then $\lambda_{\min}/(1 + \lambda_{\min}) = 1/4$.", "true"),
        (r"In the experiment we prepare $W$, which has $\tr W = 3.9$.", "false"),
        (r"Each map deletes terms: ${}_{A_O} W = \frac14 (IIII + ZIYZ)$.", "false"),
        (r"If we halve it we get $U = W/2$, with $\tr U = 4$.", "false"),
        (r"We get $U = W/2$, and if it is valid $\tr U = 4$.", "doubtful"),
        (r"So $\tr W = 1$, only just enough.", "false"),
        (r"So $\tr W = 1$ only if we rescale.", "doubtful"),
        (r"\begin{questions} Why? \begin{solution} Since $\tr W = 1$. \end{solution}", "false"),
        (r"For a unitary, $\mathrm{rank} W = 1$ and $W^2 = 4W$.", "doubtful"),
        (r"Thus for ququarts $\mathrm{rank} W = 16$.", "doubtful"),
        (r"For the purity we find $\tr[W^2] = 1$.", "false"),
        (r"Assume the contrary. Then ${}_{B_O} W = W$.", "doubtful"),
        (r"We stop as soon as $\lambda_{\max}(W) < 1/8$.", "doubtful"),
        (r"From here on $W$ denotes the work. We have $W \le 0$.", "doubtful"),
        (r"My code says $\tr W = 1$.", "doubtful"),
        (r"For every $q$ we have $\tr[V(q)^2] = 1 + 2q^2$.", "false"),
        (r"What is left if Bob is ignored? \[ \tr_{B_I B_O} W = 2 I^{A_I A_O} \]", "false"),
        (r"On qubits put $O = Z^{A_I} Z^{B_O}$. Then $\tr[O^2] = 16$.", "doubtful"),
        (r"On qubits put $O = Z^{A_I} Z^{B_O}$. Then $\tr[O^2] = 17$.", "false"),
        (r"Put $W_\star = 2W$. Then $\tr W_\star = 8$.", "true"),
        (r"Then $IIII/4 \pm W \geq 0$.", "false"),
        (r"The separable bound is $\tr[W^2] \leq 1$.", "doubtful"),
        (r"It is pure enough, with $\tr[W^2] \leq 1$.", "false"),
        (r"White noise gives $\tr[W^2] = 1$.", "doubtful"),
        (r"This process gives $\tr[W^2] = 1$.", "false"),
        (r"With three parties, $\tr W = 8$.", "doubtful"),
        (r"Put $R = II + XX - YY + ZZ$. Then $R^{T_{B_I}} \geq 0$.", "unchecked"),
        (r"Suppose that Alice came first. Then ${}_{B_O} W = W$.", "doubtful"),
        (r"Some books rescale it, so that $\tr W = 1$.", "doubtful"),
        (r"For $q = 1$ we have $2 V(q)^2 = V(q)$.", "doubtful"),
        (r"Look at $q \to 1$. Then $2 V(q)^2 = V(q)$.", "doubtful"),
        (r"So \[ 2 V(q)^2 = V(q) \quad (q = 1). \]", "doubtful"),
        (r"With $q$ equal to one, $2 V(q)^2 = V(q)$.", "doubtful"),
        (r"At full strength, $2 V(q)^2 = V(q)$.", "doubtful"),
        (r"For $0 \le q \le 1$ we have $2 V(q)^2 = V(q)$.", "false"),
        (r"For $q = 0$ we have $\tr V(q) = 5$.", "false"),
        (r"Hence $\tr W \equiv 0 \pmod 2$.", "doubtful"),
        (r"The text had $\tr W = 1$.", "doubtful"),
        (r"We get $\tr W = 1$. This should read $4$.", "doubtful"),
        (r"So $\tr W = 1$; it should be noted.", "false"),
        (r"The draft had a slip, but now $\tr W = 1$.", "false"),
        (r"We dephase in the $Z$ basis. It is easy. The result has $\tr W^2 = 1$.", "doubtful"),
        (r"Halving gives $U = W/2$. The result has $\tr U = 1$.", "false"),
        (r"The two components satisfy $W^2 = W$.", "doubtful"),
        (r"They satisfy $\tr[W V(1)] = 1$.", "false"),
        (r"Exercise 2. Check that $\tr W = 8$.", "false"),
        (r"Exercise 2. Decide: $\tr W = 8$.", "doubtful"),
    ],
)
def test_signs_data_and_what_is_not_asserted(text, verdict):
    assert checked(PROCESS + text)[-1].verdict == verdict


def test_a_range_of_a_parameter_is_no_statement():
    assert [each.verdict for each in checked(r"Take $0 \le t \le 1$, with $\tr Z \le 1$.")] == ["true"]


@pytest.mark.parametrize(("trace", "verdict"), [(4, "true"), (1, "doubtful"), (8, "false")])
def test_a_process_that_leaves_identities_out_has_its_trace_on_all_wires(trace, verdict):
    text = rf"On qubits, the process \[ W = \frac14 (1 + Z^{{A_O}} Z^{{B_I}}) \] has $\tr W = {trace}$."
    assert checked(text)[-1].verdict == verdict


def test_a_transpose_on_a_wire_that_the_operator_lacks_refutes_nothing():
    text = r"Put $K = XX + YY + ZZ$. Then $\lambda_{\min}(K^{T_{B_I}}) = -1$."
    assert checked(text)[-1].verdict == "doubtful"
    assert checked(r"On $A_O \otimes B_I$ the operator is " + text.removeprefix("Put "))[-1].verdict == "true"


def test_a_definition_in_the_next_section_explains_nothing_before_it():
    text = r"Take $W = IIII/4$, with $\tr W = 4$ and rank $16$. \section{B} Here $W$ denotes a witness, \[ W = XX. \]"
    assert checked(text)[0].verdict == "true"


@pytest.mark.parametrize(
    "terms", ["0.25 IIII + 0.177 IZZI + 0.177 ZIXZ", "(IIII + 0.408 IZZI + 0.913 ZIXZ)/4"], ids=["√2/8", "1/√6"]
)
@pytest.mark.parametrize(
    ("statement", "meant", "wrong"),
    [
        (r"Hence $W \ge @$.", "0", "IIII/100"),
        ("It has rank @.", "8", "4"),
        (r"So $@ = \operatorname{rank} W$.", "8", "4"),
        (r"So $\operatorname{rank}(W) \le @$.", "8", "7"),
        ("Its eigenvalues are $0$ and $@$, each with multiplicity 8.", "1/2", "0.49"),
        ("So $W^2 = @$.", "W/2", "W"),
        (r"So $\tr W^2 \le @$.", "2", "1.9"),
    ],
)
def test_rounded_inputs_excuse_only_a_small_miss(terms, statement, meant, wrong):
    """Before rounding, the eigenvalues are 0 and 1/2."""
    found = [checked(f"The process is $$W = {terms}.$$ {statement.replace('@', each)}") for each in (meant, wrong)]
    assert [each.verdict for (each,) in found] == ["doubtful", "false"]


@pytest.mark.parametrize(
    "struck",
    [
        r"~~So $\tr W = 1$.~~",
        r"<del>So $\tr W = 1$.</del>",
        r"\sout{So $\tr W = 1$.}",
        r"$\cancel{\tr W = 1}$",
        r"\replaced[id=A]{It is mixed.}{So $\tr W = 1$.}",
        r"\replaced{It is mixed. \sout{So $\tr W = 2$.}} {So $\tr W = 1$.}",
    ],
)
def test_what_is_struck_out_is_not_read(struck):
    (found,) = checked("# Note\n" + rf"Put $W = IIII/4$. {struck} So $\tr W ~~=~~ 5$.")
    assert (found.verdict, found.found) == ("false", "4")
