"""Values that a sentence states in words.

The strings anticommute and 5² + 12² = 13², so W has the eigenvalues 0 and 1/2, eight times each. V(q) has (1 ± q)/4.
"""

import pytest

from causalspec.verify.questions.scan.operators import Operators
from causalspec.verify.questions.scan.relations import relations
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

PROCESS = r"""Put \[ V(q) = \frac14 (IIII + q IZZI). \] Now we go on.
The process is \[ W = \frac14 (IIII + \frac{5}{13} IZZI + \frac{12}{13} ZIYZ). \]
"""


def verdicts(text):
    manuscript = Manuscript(PROCESS + text, Options())
    return [each.verdict for each in relations(manuscript, Operators(manuscript))]


@pytest.mark.parametrize(
    ("sentence", "right", "wrong"),
    [
        ("$W$ has rank @.", "8", "4"),
        ("It has rank @, so it is mixed.", "eight", "one"),
        ("The rank of $W$ is $@$.", "8", "16"),
        ("It is positive and has trace $@$.", "4", "8"),
        ("It is valid. We use it often. Its rank is @.", "8", "4"),
        ("This is a valid process of rank @.", "8", "1"),
        (r"\begin{itemize} \item Valid \item Eigenvalues: $0$ and $@$ \end{itemize}", "1/2", "1"),
        ("The operator $W$ has trace $4$ and rank $@$.", "8", "4"),
        ("The eigenvalues are $0$ and $@$.", "1/2", "1"),
        ("It is not definite, its smallest eigenvalue being $@$.", "0", "1"),
        ("With $V(0)$ in mind take $$U = 2W.$$ This is a projector of rank @.", "8", "4"),
        ("$W$ has the eigenvalues $1/2$ (@ times) and $0$.", "8", "4"),
        # Φ⁺ has the partial transpose SWAP/2.
        ("Put $P = (II + XX - YY + ZZ)/4$. Its partial transpose has smallest eigenvalue $@$.", "-1/2", "0"),
        (r"Put $P = II + XX - YY + ZZ$. The partial transpose of $P$ has eigenvalues $\pm @$.", "2", "4"),
        ("The spectrum of $W$ is:\n\n| eigenvalue | multiplicity |\n|---|---|\n| 0 | 8 |\n| @ | 8 |", "0.5", "0.7"),
        ("The nonzero eigenvalues of $4W - IIII$ are @.", "1 and -1", "1"),
        ("$4W - IIII$ has the negative eigenvalue @.", "-1", "1"),
        ("It has two distinct eigenvalues @.", "0 and 1/2", "0 and 1"),
        ("The negative eigenvalues of $W - IIII$ are @.", "-1 and -1/2", "-1"),
        ("Each of the eigenvalues of $W^2 - W/2$ is $@$.", "0", "1"),
        ("This process has trace @.", "4", "2"),
        (r"Clearly $\tr W = 4$. Its eigenvalues are $0$ and $@$.", "1/2", "1/4"),
        (r"We find $\operatorname{rank}(W) = 8$. It has trace @.", "4", "8"),
        ("Clearly $W^2 = W/2$, so $W$ has rank 8 and its eigenvalues are $0$ and $@$.", "1/2", "1/4"),
        ("Its trace is @ as it must be.", "4", "2"),
        ("Its largest eigenvalue is $@$.", "1/2", "1/4"),
        ("The smallest eigenvalue of $W - V(1)$ is about @.", "-0.28", "-0.31"),  # −√(8² + 12²)/52
        (r"So $W \geq 0$, with smallest eigenvalue $\lambda = @$.", "0", "1/4"),
        ("The eigenvalues of $W$ are $0$ and $@$.", "1/2", "1/4"),
        ("The eigenvalues of $W$ are @.", "0 and 0.5", "0.5"),
        (r"Its spectrum is $\{0, @\}$.", "1/2", "1"),
        (r"$4W - IIII$ has eigenvalues $\pm 1$, each with multiplicity @.", "eight", "four"),
        ("Its eigenvalues are $0$ and $1/2$, each @-fold degenerate.", "8", "4"),
        ("It has the eigenvalues $0$ (8 times) and $1/2$ (@ times).", "8", "6"),
        ("Its eigenvalues are $0$ and $1/2$ with multiplicities $8$ and $@$.", "8", "9"),
        ("$W$ has the eigenvalue $@$.", "1/2", "1/3"),
        ("Its only nonzero eigenvalue is $1/2$, with multiplicity @.", "8", "2"),
        (
            "The spectrum of $W$ is\n" + r"\begin{tabular}{cc} Eigenvalue & Multiplicity \\ $0$ & 8 \\ $@$ & 8",
            "1/2",
            "1",
        ),
        ("The spectrum of $W$ is:\n\n| eigenvalue | multiplicity |\n|---|---|\n| $0$ | 8 |\n| $1/2$ | @ |", "8", "7"),
        ("Hence $@ W - IIII$ is traceless.", "4", "2"),
        ("Hence $IIII - @ W$ is positive semidefinite.", "2", "3"),
        ("Hence $@ W$ is a projector.", "2", "4"),
    ],
)
def test_a_true_sentence_and_its_slip(sentence, right, wrong):
    assert set(verdicts(sentence.replace("@", right))) == {"true"}
    assert verdicts(sentence.replace("@", wrong)).count("false") == 1


@pytest.mark.parametrize(
    "sentence",
    [
        "The partial transpose of $W$ has rank 3.",
        "Each block of $W$ has trace 1.",
        "$W$ has trace 1 on each block.",
        "$W$ has rank 2 or more.",
        "$W$ has rank 2 when the noise is gone.",
        "If $W$ has rank 1, it is pure.",
        "Any pure process $W$ has rank 1.",
        "We take its marginal. It has rank 3.",
        "We mix it with noise. It has rank 16.",
        "Bob holds a state. It has rank 1.",
        "The smallest eigenvalue of $W$ is $> 0$.",
        r"The eigenvalues of $W$ are $\lambda_i \ge 0$.",
        "The witness is positive.",
        "Alice prepares a state, which has trace one.",
        "It is known that the switch is pure. It has rank one.",
        "It is proportional to a projector with trace 8.",
        r"\section{Later} It has rank one.",
        "A pure process $W$ has rank one.",
        "Twice $W$ is a projector.",
        "Apart from zero, the eigenvalues of $W$ are $1/2$.",
        "The Hamiltonian, that is, $H$ is Hermitian.",
        "It is not true that $W$ has rank 8.",
        "Its eigenvalues are $0$ and $1/2$ with multiplicities 8, 4 and 4.",
        "It has three distinct eigenvalues 0 and 1/2.",
        "One of the eigenvalues of $W$ is 0.",
        "Compare $W$ with $V(0)$. It has rank 3.",
        "Alice applies a projector of rank one.",
        "We mix $W$ with a state of rank one.",
        "$W$ does not have rank 3.",
        "$-W$ is positive on no vector.",
        "Is it true that $W$ has rank 3?",
    ],
)
def test_a_near_miss_raises_no_alarm(sentence):
    assert not {"false", "true"} & set(verdicts(sentence))


@pytest.mark.parametrize(
    ("sentence", "right", "wrong"),
    [
        (r"The eigenvalues of $V(q)$ are $(1 \pm @)/4$.", "q", "2q"),
        (r"Then $\lambda_{\min}(V(q)) = (1 - @)/4$.", "q", "q^2"),
        (r"Let $-1 \le q \le 0$. Then $\lambda_{\min}(V(q)) = (1 @ q)/4$.", "+", "-"),
        (r"Then $\tr[V(q)/(1 + q)] = @/(1 + q)$.", "4", "2"),
        (r"Then $\tr[V(\cos\theta)^2] = 1 + @^2\theta$.", r"\cos", r"\sin"),
    ],
)
def test_a_formula_that_is_no_polynomial_is_refuted_and_never_proved(sentence, right, wrong):
    assert verdicts(sentence.replace("@", right)) == ["unchecked"]
    assert verdicts(sentence.replace("@", wrong)) == ["false"]


@pytest.mark.parametrize("before", ["So $W^2 = W/2$.", r"So $\tr V(1) = 4$.", r"So $\tr W^2 = 2$."])
def test_a_pronoun_that_is_not_plain_is_listed(before):
    assert verdicts(f"{before} Its largest eigenvalue is $1/2$.") == ["true", "unchecked"]
