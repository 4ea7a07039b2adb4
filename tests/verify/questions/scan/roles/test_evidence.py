"""Which words are taken to speak of the equation V = II."""

import pytest

from causalspec.verify.questions.scan.roles import Role, shapes
from causalspec.verify.questions.scan.roles.evidence import Mentions, Topic
from causalspec.verify.questions.scan.roles.wording import Called
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.manuscripts.selection import read_one
from causalspec.verify.reading.options import Options

V, MANY_WORDS = r"\[ V = II \]", "We go on and on. " * 300


def first_with(text, piece="II"):
    manuscript = Manuscript(text, Options())
    equations = (each for k in range(len(manuscript.formulas)) for each in manuscript.equations(k))
    return manuscript, next(each for each in equations if piece in each.statement.whole)


def evidence(text):
    manuscript, equation = first_with(text)
    return Mentions(manuscript).evidence(equation)


@pytest.mark.parametrize(
    ("words", "topic"),
    [
        ("Take", Topic.UNSAID),
        ("Take $A_I$", Topic.UNSAID),
        ("A witness is", Topic.OTHER),
        ("A witness on $A_I$ and $A_O$ is", Topic.PROCESSES),
        ("A witness for a comb is", Topic.PROCESSES),
        ("A process is", Topic.PROCESSES),
        ("A process in tomography is", Topic.OTHER),
        pytest.param(MANY_WORDS + "A process is", Topic.OTHER, id="long"),
        pytest.param(MANY_WORDS + "A process matrix is", Topic.PROCESSES, id="long, with the term"),
    ],
)
def test_the_topic(words, topic):
    assert Mentions(Manuscript(f"{words} {V}", Options())).topic is topic


@pytest.mark.parametrize(
    ("example", "near_miss"),
    [
        (f"So. Our process. {V}", f"Here is our process. {V}"),
        (f"Our process. {V}", f"Process $x$. {V}"),
        (f"Our process. {V}", f"{V} So. Our process."),
        (r"The process is \[ V = II \\ U = Z \]", r"The process is \[ U = Z \\ V = II \]"),
        (r"The process is \[ V = II, U = Z \]", r"The process is \[ U = Z, V = II \]"),
        (r"The processes are \[ U = Z \\ V = II \]", r"The processes are \[ U = Z \\ V = U + II \]"),
        (r"The processes are \[ U = Z, V = II \]", r"The processes are \[ U = Z, V = U + II \]"),
        # The words after it.
        (r"\[ U = Z \\ V = II \] is a process. So $x$.", r"\[ V = II \\ U = Z \] is a process."),
        (r"\[ U = Z, V = II \] is a process.", r"\[ V = II, U = Z \] is a process."),
        (f"Take {V}. This is a process.", f"Take {V} and $x$. This is a process."),
        (f"So. Take {V}. It is a process.", f"Take {V}. So. It is a process."),
        # Its label and its name.
        (r"\[ V = II \label{v} \] So. \eqref{v} is a process.", r"\[ V = II, U = Z \label{v} \] \eqref{v} is a comb."),
        (f"Take {V}. So $V(q)$ is a process.", f"Take {V}. So $U$ is a process."),
        (f"$V$ is a process. Take {V}", rf"$V$ is a process. \section{{B}} Take {V}"),
        (f"Put $U = Z$. $V$ is a process. Take {V}", f"Put $V = Z$. $V$ is a process. Take {V}"),
        (f"Put $V = Z$. The process $V$ has {V}", f"Put $V = Z$. The process $V$ is over. Take {V}"),
        (f"Take {V}. $V$ is a process. Put $V = Z$.", f"Take {V}. Put $V = Z$. $V$ is a process."),
        (f"Take {V} so the process $V$ has $V = Z$.", f"Take {V}. So the process $V$ has $V = Z$."),
        (f"Take {V}. $V$ is a process. Put $V = Z$. Put $V = X$.", f"Take {V}. For all $V$. $V$ is a process."),
        (f"For all $V$. Take {V}. $V$ is a process.", rf"Take {V}. So \[ V \] is a process."),
    ],
)
def test_whether_it_is_called_a_process(example, near_miss):
    assert [evidence(text).says(Called.PROCESS) for text in (example, near_miss)] == [True, False]


def test_a_denial_and_another_noun_reach_every_row():
    assert evidence(r"\[ V = II \\ U = Z \] is not valid.").says(Called.NO_PROCESS)
    assert evidence(r"The witness is \[ U = Z \\ V = II \]").noun == "witness"
    assert evidence(rf"Take {V}. $V$ is a witness. $V$ is a gate.").noun == "gate"


@pytest.mark.parametrize(
    ("formula", "name", "is_a_name", "called"),
    [
        ("W_1 = II", "W_1", True, "unitary"),
        ("II", "", True, "unitary"),
        (r"W \propto II", "W ", True, "unitary"),
        ("2 W = II", "2W", False, "unitary"),
        ("W^* = II", "W^*", True, "unitary"),
        (r"U W' U^\dagger = II", "W'", True, Called.NOTHING),
    ],
)
def test_its_name(formula, name, is_a_name, called):
    found = evidence(rf"The unitary is \[ {formula} \]")
    assert (found.name, found.is_a_name, found.own_sentence) == (name, is_a_name, called)


@pytest.mark.parametrize(
    ("text", "weight", "poses", "is_worth_judging"),
    [
        # The sums follow the table in docs/scan.md. A comment adds 100, which outweighs every clue.
        (r"\[ R = IIII/4 \]", 3, True, True),
        (r"\[ V = IIII/4 \]", 2, False, True),
        (r"\[ U = IIII/4 \]", 1, False, False),
        (r"\[ R = IIII/2 \]", 2, False, False),
        (r"\[ R = (IIII + i q ZIII)/4 \]", 2, False, False),
        (r"\[ R = IIII/4 + a ZIII + b XIII + c YIII + e IIZI \]", 3, True, True),
        (r"\[ R = a IIII + b XIII + c YIII \]", 2, False, False),
        (r"The process is \[ R = II/2 \]", 2, False, False),
        (r"\[ W = IIII/4 \] is not valid.", 5, False, True),
        ("% causalspec: process\n\\[ W = IIII/4 \\] is not valid.", 105, True, True),
    ],
)
def test_the_sum_of_the_clues(text, weight, poses, is_worth_judging):
    manuscript, equation = first_with(text)
    role = Role(Mentions(manuscript).evidence(equation)).once_read(equation, read_one(manuscript, equation))
    assert (role.weight, role.poses, bool(role.is_worth_judging)) == (weight, poses, is_worth_judging)


@pytest.mark.parametrize(
    ("text", "if_large", "if_small"),
    [(r"\[ R = II \]", True, True), (V, False, True), (r"In tomography, \[ W = II \]", False, False)],
)
def test_what_is_worth_reading(text, if_large, if_small):
    assert [Role(evidence(text)).is_worth_reading(is_large) for is_large in (True, False)] == [if_large, if_small]


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (r"\[ R = II \]", "no sentence calls it one."),
        (
            r"We do tomography. The witness is \[ V = II \]",
            "the text calls it 'witness', and the text is not about processes.",
        ),
    ],
)
def test_the_weightiest_reasons_against(text, why):
    assert Role(evidence(text)).why_not == f"It is not presented as a process: {why}"


@pytest.mark.parametrize(
    ("rule", "examples", "near_misses"),
    [
        (shapes.writes_an_operator, ["W = Z", r"W \propto Z"], ["Z", "W = 2 V"]),
        (shapes.is_about_spaces, [r"W \ge 0", r"\mathcal{H} = A"], ["W", r"W = Z \ge 0"]),
    ],
)
def test_the_look_of_a_formula(rule, examples, near_misses):
    assert [text for text in examples + near_misses if rule(first_with(f"${text}$", "")[1].statement)] == examples


def test_what_announces_a_rule():
    rules = [("The process is", "x = b"), ("So", "i_A = 0")]
    others = [("So", "x = b"), ("The process wins if", "x = b"), ("An invalid process is", "i_A = 0")]
    assert [each for each in rules + others if shapes.announces_a_rule(*each)] == rules
