"""An example and a near miss for each condition on the words round a formula, which stands as §."""

import pytest

from causalspec.verify.reading.expressions.names.scope import Intent
from causalspec.verify.reading.manuscripts import prose


@pytest.mark.parametrize(
    ("example", "near_miss"),
    [
        ("let §be a process", "let §be the process"),
        ("Let §denote any map", "it may §be a process"),
        ("for any noisy §", "any noisy §"),
        ("given a noisy §", "a noisy §"),
        ("every process §", "every run §"),
        ("for each process §", "for each term §"),
        ("for all valid §", "for all agents measuring §"),
    ],
)
def test_words_that_free_a_name(example, near_miss):
    assert prose.generalises(*example.split("§")) is True
    assert prose.generalises(*near_miss.split("§")) is False


@pytest.mark.parametrize(
    ("words", "intent"),
    [
        ("Then §", Intent.OPEN),
        ("We replace it by §", Intent.ASSIGNMENT),
        ("We replace it by §holds", Intent.CONDITION),
        ("One. We replace it. Then §", Intent.OPEN),
        ("It must be valid, so we replace it by §", Intent.ASSIGNMENT),
        ("We replace it, and it satisfies §", Intent.CONDITION),
        ("We check, and it satisfies §", Intent.CONDITION),
        ("Since it is not valid, we project it: §", Intent.OPEN),
        ("To meet the condition §", Intent.OPEN),
        ("If it were ordered, §", Intent.CONDITION),
    ],
)
def test_an_assignment_or_a_condition(words, intent):
    assert prose.intent(*words.split("§")) is intent


@pytest.mark.parametrize(
    ("words", "place"),
    [
        ("input first", "first"),
        ("output first", "second"),
        ("the input is on the right", "second"),
        ("the last factor is the output", "first"),
        ("output before input", "second"),
        ("input first, output last", "first"),
        ("input first, output first", None),
        ("the input", None),
        ("which measures the input first", None),
        ("the channel traces out its input first", None),
        ("obtained by discarding the input first", None),
        ("that simply discards the qubit input first", None),
        ("that takes the input first to zero", None),
        ("which has the input first", "first"),
        ("writing the input first", "first"),
        ("using the input first", "first"),
        ("with the input first to match the book", "first"),
        ("that dephases the input qubit first", None),
        ("input left in the figure", None),
    ],
)
def test_the_place_of_the_input(words, place):
    assert prose.place_of_the_input(words) == place


@pytest.mark.parametrize(
    ("rule", "example", "near_miss"),
    [
        (prose.introduces_a_case, "so many words " * 9 + "and for $", "for so many words $"),
        (prose.lays_down, "One. Two. We fix", "One. We fix it. Then"),
        (prose.changes_the_subject, "ends. Then", "ends. Here"),
        (prose.changes_the_subject, "many words " * 99, "a few words"),
    ],
)
def test_other_rules(rule, example, near_miss):
    assert rule(example) and not rule(near_miss)
