from contextlib import contextmanager, nullcontext

from causalspec.core.shared_setting import SharedSetting


def test_the_change_lasts_from_the_first_entry_to_the_last_exit():
    events = []

    @contextmanager
    def change():
        events.append("made")
        yield "value"
        events.append("undone")

    setting = SharedSetting(change)
    for _ in range(2):
        with setting as outer:
            with setting as inner:
                assert outer == inner == "value"
            assert events[-1] == "made"
    assert events == ["made", "undone"] * 2


def test_it_is_in_force_only_inside():
    setting = SharedSetting(nullcontext)
    assert not setting.is_in_force
    with setting:
        assert setting.is_in_force
    assert not setting.is_in_force
