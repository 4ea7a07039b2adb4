"""What a sentence calls the formula or the name §."""

import pytest

from causalspec.verify.questions.scan.roles.wording import Called, introduced, mentioned, predicated, taken_up

NOTHING, PROCESS, NEAR_A_PROCESS, NO_PROCESS, CHANNEL, NEAR_ANOTHER = Called


@pytest.mark.parametrize(
    ("before", "called"),
    [
        ("The process is", PROCESS),
        ("For the process", PROCESS),
        ("For the process it is", NEAR_A_PROCESS),
        ("The process wins with", NEAR_A_PROCESS),
        ("The matrix of the process is", PROCESS),
        ("We plug it into the process", NOTHING),
        ("The witness is", "witness"),
        ("The witness that we need for", "witness"),
        ("Under the unitary we look for", NEAR_ANOTHER),
        ("The ⟦3⟧-State is", "state"),
        ("The state is", NEAR_ANOTHER),
        ("The channel is", CHANNEL),
        ("The output of the switch is", "output"),
        ("The state of the output of the switch is", NEAR_ANOTHER),
        ("The process of the output of the switch of the gate is", PROCESS),
        ("The witness fails and the process is", PROCESS),
        ("The channel of the process is", NEAR_A_PROCESS),
        ("The witness has the form of a process", PROCESS),
        ("The gate was found long ago, by many and with much effort, for the process", PROCESS),
        ("The process that no witness detects is", PROCESS),
        ("The process that wins; the witness is", "witness"),
        ("The process is tested by the witness", "witness"),
        ("The process is tested by the witness and is", NEAR_A_PROCESS),
        ("The process" + " goes on and on" * 12, NOTHING),
        ("The process, after the gate, is", PROCESS),
        ("Although the witness is not valid, the process is", PROCESS),
        ("The witness and the process are", NOTHING),
        ("An invalid process is", NO_PROCESS),
        ("Is", NO_PROCESS),
        ("The learning process is", NOTHING),
    ],
)
def test_the_words_before(before, called):
    assert introduced(before) == called


@pytest.mark.parametrize(
    ("after", "called"),
    [
        ("is indeed a valid process", PROCESS),
        ("is a process witness", "witness"),
        ("is a witness process", "witness"),
        ("is a state", NEAR_ANOTHER),
        (", which detects it", "witness"),
        ("is clearly not valid", NO_PROCESS),
        ("loops and is thus excluded", NO_PROCESS),
        ("is large", NOTHING),
    ],
)
def test_the_words_after(after, called):
    assert predicated(after) == called


@pytest.mark.parametrize(
    ("following", "called"),
    [
        ("This is a process", PROCESS),
        ("This process wins", NEAR_A_PROCESS),
        ("This process is not valid", NO_PROCESS),
        ("This witness wins", "witness"),
        ("This state wins", NOTHING),
        ("That is a process", NOTHING),
    ],
)
def test_the_next_sentence(following, called):
    assert taken_up(following) == called


@pytest.mark.parametrize(
    ("sentence", "called"),
    [
        ("So § is a process", PROCESS),
        ("If § is a process", NOTHING),
        ("The witness § wins", "witness"),
        ("A witness § wins", NOTHING),
        ("A witness with operator § wins", "witness"),
        ("The square of § is a process", NOTHING),
        ("Noise and § is a process", NOTHING),
        ("⟦0⟧ and § are processes", PROCESS),
        ("The invalid process § wins", NO_PROCESS),
        ("The invalid one came long, long, long ago, before the process § won", PROCESS),
        ("The invalid § wins", NOTHING),
    ],
)
def test_a_name_that_stands_alone(sentence, called):
    assert mentioned(*sentence.split("§")) == called
