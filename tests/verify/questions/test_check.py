from causalspec.verify import analyze
from causalspec.verify.questions.check import Replay, check_certificate, export


def test_exported_names_are_safe_and_distinct_on_any_file_system(tmp_path):
    folder = tmp_path / "new" / "folder"
    names = export({"a.b": "1", "A.B": "2", "../x y": "3", "-z": "4"}, folder)
    assert list(names.values()) == ["a.b.json", "A.B_.json", "_._x_y.json", "_z.json"]
    assert [(folder / name).read_text() for name in names.values()] == list("1234") and export({}, folder) == {}


def test_the_text_of_a_replay():
    assert (str(Replay(True, ["One.", "Two."])), str(Replay(False, [], "Why."))) == (
        "Accepted.\n  One.\n  Two.",
        "REJECTED. Why.",
    )


def test_a_certificate_is_replayed_from_its_text_or_its_file(tmp_path):
    text = analyze("(II + ZI)/2").certificate()
    (tmp_path / "c.json").write_text(text)
    assert check_certificate(f" {text}") and check_certificate(tmp_path / "c.json") == check_certificate(text)
