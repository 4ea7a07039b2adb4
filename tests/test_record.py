"""Every answer that a release gave still stands, unless tests/corrections.toml says why not."""

import pytest
from record import answers
from record.cases import all_cases
from record.running import run

CASES = all_cases()
RECORDED = answers.recorded()
CORRECTIONS = answers.corrections()


@pytest.mark.parametrize("name", CASES)
def test_answer(name):
    if missing := CASES[name].missing:
        pytest.skip(f"{', '.join(missing)} is not installed.")
    answer, printed = run(CASES[name])
    if faults := answers.faults(RECORDED.get(name, {}), answer, CORRECTIONS.get(name)):
        advice = f'If the new answer is the right one: python tests/audit/answers.py correct {name} --reason "…"'
        pytest.fail("\n".join([*faults, printed.get("error", ""), advice]), pytrace=False)


def test_no_answer_or_correction_has_lost_its_case():
    assert sorted({*RECORDED, *CORRECTIONS} - set(CASES)) == []
