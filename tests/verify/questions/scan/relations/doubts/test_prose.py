"""For each condition of a doubt, a failure that it excuses, and one like it that it does not.

§ stands for a false statement on W, which is a process. M is a mere matrix, and V a family.
"""

import pytest
from scanned_texts import related

from causalspec.verify.questions.scan.relations.doubts import DOUBTS

START = r"Put $W = IIII$. Put $M = \mathrm{diag}(1, 2)$. Put $V = t IIII$. Take $x$, $y$. So far so good. "
SECTION, ON_V = "\n\\section{B}\n", "$V^2 = V$"

CASES = {
    "supposition": [
        ("If it is large, we stop. Suppose so. Then §.", "If it is large, we stop. Then §."),
        ("If $x$ is large, we stop. Then §.", "If $x$ is large, we stop. So §."),
        (
            r"If $U = W$ with $x$ and $y$, we stop. Then $\tr U = 8$.",
            r"If $U = W$ with $x$, we stop. Then $\tr U = 8$.",
        ),
        ("It could be small, and §.", "It could be small, but §."),
        (r"Take $U = W$, and if so $S = W$, so $\tr(U S) = 8$.", r"If so take $U = W$ and $S = W$, so $\tr(U S) = 8$."),
    ],
    "condition": [
        ("It is so for §.", "It is so, as §."),
        (r"Put $q = 1$. For $q = 0$ we have $q \tr W = 0$.", "For $q = 0$ we have §."),
        (r"The bound is $\tr W \le 8$.", "The bound is §."),
        (r"So $\tr W \le 8$ is the bound.", r"The bound is $1 + 1 \le 1$."),
        (r"So $\tr W = 8, \forall x$.", "As it must, it has §."),
    ],
    "denial": [
        ("It is wrong to write: §.", "It is not positive: §."),
        ("It violates §.", "It violates it, so §."),
        ("Here is a fallacy. So §.", "Here is the grandfather paradox. So §."),
        ("So §. But this is wrong.", "So §, as before. But this is wrong."),
        ("So §, which is absurd.", "So §. Which is absurd."),
    ],
    "exercise": [
        ("\n\\section{Problems}\nSo. So. So. So. So §.", r"Homework. \begin{answer} So §."),
        (r"Homework. Check that $\tr M = 8$.", "Homework. Check that §."),
    ],
    "general formula": [
        ("In general, $2 W = IIII$.", "In general, $2 W = IIII + ZIII$."),
        ("In general, $2 W = W + ZIII$.", "In general, $1 + 1 = 3$."),
        (r"In general, $2 M = \mathrm{diag}(1, 3)$.", "In general, $IIII + ZIII = 2 W$."),
        ("In general, $2 V = t IIII + ZIII$.", "In general it is large, so §."),
    ],
    "class of processes": [("Pure states have §.", "Pure states have $1 + 1 = 3$.")],
    "special case": [
        ("In the limit, §.", "In the limit it is so: §."),
        (r"At the threshold, $\lambda_{\max}(V) = 2 t$.", r"So $\lambda_{\max}(V) = 2 t$."),
    ],
    "one value": [
        (r"For $t = 0$ we have $\lambda_{\max}(V) = 2 t$.", r"For $t > 0$ we have $\lambda_{\max}(V) = 2 t$."),
        (rf"For $t \in \{{0, 1\}}$ we have {ON_V}.", rf"For $t \in [0, 1]$ we have {ON_V}."),
        (f"With large $t$ we have {ON_V}.", f"For all $t$ we have {ON_V}."),
        (f"For t = 1 we have {ON_V}.", f"For $s = 1$ we have {ON_V}."),
        (f"For $t = 1$, {ON_V}.", f"With $U = t Z$ we have {ON_V}."),
    ],
    "superseded": [("So §. It should read 16.", "So §, as before. It should read 16.")],
    "changed in words": [
        ("Double it. Then §.", "Double it. So §."),
        ("Add noise. Now §.", "Add $x$. Now §."),
        ("Halve it. This gives §.", "Halve it. This gives $1 + 1 = 3$."),
    ],
    "another object": [
        (
            r"Put $U = W$. For the noisy channel, $\tr U = 8$.",
            r"The noisy channel is $U = W$. For the noisy channel, $\tr U = 8$.",
        ),
        (r"The channel is $U = W$. For the noisy channel, $\tr U = 8$.", "For the noisy channel, $1 + 1 = 3$."),
    ],
    "another subject": [
        ("The switch has §.", "We have §."),
        ("Both have §.", r"Put $U_1 = W$. Both have $\tr U_1 = 8$."),
        (r"Put $U = W$. So. The result has $\tr U = 8$.", r"So. Put $U = W$. The result has $\tr U = 8$."),
    ],
    "measured value": [
        (r"It was estimated. So $\tr W = 8.1$.", "It was estimated. So §."),
        (r"In the experiment, $\tr W = 8.1$.", "We measured it, so $1 + 1 = 8.1$."),
        (r"So $\tr W = 8.1$ with noise.", r"So $\tr W = 8.1$, and $x$ with noise."),
    ],
    "another text": [
        ("Some authors differ. Then §.", "Some authors differ. So §."),
        ("So §, they said.", "So $1 + 1 = 3$, they said."),
    ],
    "redefinition": [
        ("It is written as $W := 2 IIII$.", "It is written as $W = 2 IIII$."),
        ("The result is $W = 2 IIII$.", "Now it satisfies $W = {}_{B_O} W + ZIII$."),
        (r"Put $U = 2 W$. Using $U = W$.", "Put $U = 2 W$. So $U = W$."),
        (f"Put $U = 2 W$. {SECTION} So $U = W$.", f"Put $U = 2 W$. {SECTION} In other words, $U = W$."),
        (r"So $p = \tr W$. Now $p = 8$.", r"So $p = \tr W$. So $p = 8$."),
        (r"Put $|v\rangle = |0\rangle$. So $|v\rangle = M |1\rangle$.", "Put $N = 2 M$. So $N = M$."),
        (r"So $M = \mathrm{diag}(1, 3)$.", r"That is, $M = \mathrm{diag}(1, 3)$."),
    ],
    "reused name": [
        (rf"{SECTION} So $\tr M = 8$. Put $M = Z$.", rf"{SECTION} So $\tr M = 8$."),
        (rf"{SECTION} So $\tr M = 8$. Put $M = X$.", r"So $\tr M = 8$. Put $M = X$."),
        (rf"Put $|v\rangle = |0\rangle$. {SECTION} So $\langle v|v\rangle = 2$.", f"{SECTION} So §. Put $W = Z$."),
        (rf"Fix $q = 1$. {SECTION} So $q \tr W = 8$.", rf"Put \[ q = 1. \] {SECTION} So $q \tr W = 8$."),
        (r"Fix $q = 1$. So $q \tr W = 8$. Put $q = 2$.", r"Fix $q = 1$. So $q \tr W = 8$. Put $q_1 = 2$."),
        ("Put \\[ q = 1. \\]\n\nSo $2 q = 3$.", r"Put \[ q = 1. \] So $2 q = 3$."),
        (r"Put \[ q = 1. \] So $2 q = 3$. Put \[ q = 2. \]", "Put \\[ q = 1. \\]\n\nSo $q \\tr W = 8$."),
        ("If $U = W$ we stop.\n\nSo $\\tr U = 8$.", "If $U = W$ we stop. So $\\tr U = 8$."),
        ("Suppose $U = W$.\n\nSo $\\tr U = 8$.", "Suppose \\[ U = W. \\]\n\nSo $\\tr U = 8$."),
    ],
    "other language": [
        ("Да. Also §.", "Also §."),
        ("A. B. C. Diese Matrix hat eine ganz andere Normierung, the end, §.", "A. B. C. Sie hat Spur, §."),
    ],
    "unusual lead": [
        ("We print §.", r"We print \[ \tr W = 8. \]"),
        ("We print $x$ and §.", "We print $1 + 1 = 3$."),
    ],
}


@pytest.mark.parametrize(("doubt", "example", "near_miss"), [(key, *row) for key in CASES for row in CASES[key]])
def test_a_doubt(doubt, example, near_miss):
    def outcome(text):
        found = related(START + text.replace("§", r"$\tr W = 8$"))[0]
        return next((each.name for each in DOUBTS if found.reason.endswith(each.reason)), found.verdict)

    assert (outcome(example), outcome(near_miss)) == (doubt, "false")
