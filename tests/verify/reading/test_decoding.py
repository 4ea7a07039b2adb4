import pytest

from causalspec.core import limits
from causalspec.symbolic import processes
from causalspec.verify import InputError, LimitError, load
from causalspec.verify.reading.decoding import decode, line_of, read_bytes, tidy

OCB = processes.ocb()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "w").write_bytes("W = (IIII +\r\n (IZZI + ZIXZ)/√2)/4\r\n".encode(encoding))
    assert load(tmp_path / "w").operator == OCB


def test_a_code_page_is_never_guessed(tmp_path):
    (path := tmp_path / "w").write_bytes("# Müller\n¼ IIII".encode("cp1252"))
    with pytest.raises(InputError, match=r"Line 2, column 1.*--encoding"):
        load(path)
    assert str(load(path, encoding="cp1252")) == "IIII/4"


def test_line_endings_and_line_numbers():
    assert tidy("\ufeffa\r\nb\rc\n\x1a") == "a\nb\nc\n"
    assert [line_of("\na\nb", offset) for offset in range(4)] == [1, 2, 2, 3]


@pytest.mark.parametrize(
    ("data", "encoding", "message"), [(b"abc\0defgh", None, "not text"), (b"a", "utf-9", "Unknown encoding")]
)
def test_what_cannot_be_decoded(data, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(data, encoding)


def test_a_text_may_be_as_long_as_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "TEXT_BYTES", limits.Limit("The size", 4))
    (path := tmp_path / "w").write_bytes(b"IIII")
    assert read_bytes(path) == b"IIII" and str(load(path)) == "IIII"
    path.write_bytes(b"IIII ")
    for read in (read_bytes, load):
        with pytest.raises(LimitError, match="is 5;"):
            read(path)
