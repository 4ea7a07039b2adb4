from types import SimpleNamespace

import pytest

from causalspec.core import budget as module
from causalspec.core.budget import Budget
from causalspec.core.errors import InputError


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=1000.0)
    monkeypatch.setattr(module, "monotonic", lambda: clock.now)
    return clock


def test_each_solve_gets_its_share_of_what_is_left(clock):
    budget = Budget(12)
    assert budget.seconds_left == 12
    budget.begin(3)
    clock.now += 2
    assert budget.seconds_left == 2
    budget.begin(2)
    assert budget.seconds_left == 5
    budget.begin()
    assert budget.seconds_left == 10


def test_without_a_limit_each_solve_gets_the_same_time(clock):
    budget = Budget()
    assert budget.seconds_left == float("inf")
    budget.begin(7)
    assert budget.seconds_left == module._SECONDS_A_SOLVE


@pytest.mark.parametrize(("spent", "stopped"), [(4.5, None), (5, "time-limit"), (6, "time-limit")])
def test_the_time_runs_out_at_the_limit(clock, spent, stopped):
    with Budget(5) as budget:
        clock.now += spent
        budget.note_if_spent()
    assert budget.stopped == stopped and not budget.interrupted
    assert budget.reason.startswith("The time ran out") if stopped else budget.reason == ""


def test_the_first_interrupt_ends_the_solving_and_the_second_the_program():
    budget = Budget(5)
    budget.interrupt()
    budget.note_if_spent()
    assert (budget.stopped, budget.seconds_left, budget.reason) == ("interrupted", 0, "It was interrupted.")
    with pytest.raises(KeyboardInterrupt):
        budget.interrupt()
    with pytest.raises(KeyboardInterrupt), budget:
        pass


def test_finishing_work_is_done_again_after_one_interrupt():
    budget, calls = Budget(), []

    def work():
        calls.append(None)
        if len(calls) == 1:
            raise KeyboardInterrupt
        return len(calls)

    assert budget.finish(work) == 2 and budget.interrupted


def test_a_watcher_sees_the_bounds():
    seen = []
    Budget(progress=lambda *report: seen.append(report)).show("qc-cc", 1, 2)
    assert seen == [("qc-cc", 1, 2)]


def test_a_limit_of_no_time_is_refused():
    with pytest.raises(InputError, match="time limit must be a positive"):
        Budget(0)
