from causalspec.verify.reading.expressions.notes import Settled, TwoReadings, listed, other_reading, shortened


def test_long_things_are_cut_short():
    assert [shortened(text, 3) for text in ("abc", "abcd")] == ["abc", "abc…"]
    assert listed("abcdefghijkl").endswith("k, l") and listed("abcdefghijklm").endswith("k, l, …")


def test_the_first_note_on_another_reading():
    assert other_reading(["a", Settled("b"), TwoReadings("c"), TwoReadings("d")]) == "c" and not other_reading("a")
