"""The claim file of a scan, table by table."""

import tomllib

import pytest

from causalspec.verify import InputError
from causalspec.verify.questions.scan.findings import Entry
from causalspec.verify.questions.scan.result import Scan, Scans
from causalspec.verify.questions.scan.statement import Checked
from causalspec.verify.reading.options import Options

VALID = {"check": "valid"}


def entry(line, label=None, name="W", claims=(VALID,), **more):
    return Entry(line, label, name, "process", "", _claims=claims, **more)


@pytest.fixture
def found(tmp_path):
    (tmp_path / "main.tex").write_text("one\n\\two  it's\n\\three\n", "utf-8")
    (tmp_path / "part.tex").write_text("first\nsecond\n", "utf-8")

    def scan(equations=(), statements=(), name="main.tex", **options):
        return Scan(tmp_path / name, list(equations), [], Options(**options), list(statements))

    return scan


@pytest.fixture
def pinned(tmp_path):
    def tables(scan):
        count = scan.save_claims(tmp_path / "out.toml")
        content = tomllib.loads((tmp_path / "out.toml").read_text("utf-8"))
        assert count == len(content.get("claims", []))
        return content

    return tables


@pytest.mark.parametrize(
    ("equations", "operators"),
    [
        ([entry(1, "eq:a")], {"eq-a": {"label": "eq:a"}}),
        ([entry(1, "::", file="part.tex")], {"equation": {"label": "::"}}),
        ([entry(2), entry(1, claims=())], {"line-2": {"line": 2, "line_text": "\\two it's"}}),
        ([entry(3, "a"), entry(1, "a", claims=())], {"a": {"line": 3, "line_text": "\\three"}}),
        ([entry(1, name=None, _has_neighbours=True)], {"line-1": {"line": 1, "line_text": "one"}}),
        (
            [entry(1, "a", name, _has_neighbours=True) for name in "WWV"],
            {key: {"label": "a", "variable": name} for key, name in [("a", "W"), ("a_2", "W"), ("a_3", "V")]},
        ),
        (
            [entry(2, file="part.tex"), entry(2, claims=())],
            {"line-2": {"line": 2, "variable": "W", "line_text": "second", "line_file": "part.tex"}},
        ),
        ([entry(1), entry(1, name="V", claims=()), entry(1, claims=())], {}),
        ([entry(1, name=None), entry(1, claims=())], {}),
    ],
)
def test_how_each_equation_is_found_again(found, pinned, equations, operators):
    expected = {name: {"file": "main.tex", **keys} for name, keys in operators.items()}
    assert pinned(found(equations)).get("operators", {}) == expected


def test_the_options_and_the_claims_of_an_operator(found, pinned, tmp_path):
    claims = ({"check": "valid_when", "conditions": ["p >= 0"]}, VALID | {"expect": "refuted"})
    options = {"macros": tmp_path / "a.sty", "encoding": "latin-1", "values": {"q": "1/2", "r": "1/3"}}
    content = pinned(found([entry(1, "a", claims=claims, _values=frozenset("q"))], **options))
    assert content["operators"] == {
        "a": {"file": "main.tex", "label": "a", "macros": "a.sty", "encoding": "latin-1", "values": {"q": "1/2"}}
    }
    assert content["claims"] == [
        {"id": "a-valid-when", "operator": "a", **claims[0]},
        {"id": "a-valid", "operator": "a", **claims[1]},
    ]
    assert (tmp_path / "out.toml").read_text("utf-8").split('"refuted"\n')[1].startswith("# Remove the line above")


def test_true_statements_are_pinned_unless_they_are_also_false(found, pinned, tmp_path):
    rows = [("\\tr  W ≥ 4", "true"), ("\\trW≥4", "true"), ("a", "true"), ("a", "false"), ("b", "doubtful")]
    rows += [("ρ", "true"), ("ρ", "doubtful")]
    content = pinned(found(statements=[Checked(line, None, *row) for line, row in enumerate(rows, 1)]))
    common = {"manuscript": "main", "check": "statement"}
    assert content["manuscripts"] == {"main": {"file": "main.tex"}} and content["claims"] == [
        {"id": "statement-1", **common, "text": "\\tr W ≥ 4", "times": 2},
        {"id": "statement-6", **common, "text": "ρ"},
    ]
    assert {"text = '\\tr W ≥ 4'", 'text = "ρ"'} <= set((tmp_path / "out.toml").read_text("utf-8").splitlines())


def test_several_manuscripts_lend_their_names(found, pinned):
    content = pinned(Scans([found([entry(1, "a")], name=name) for name in ("main.tex", "part.tex")], {}))
    assert (content["title"], list(content["operators"])) == ("main.tex, part.tex", ["main-a", "part-a"])


def test_only_a_file_of_pins_is_replaced(found, tmp_path):
    scan, path = found([entry(1, "a", claims=(VALID | {"expect": "refuted"},))]), tmp_path / "out.toml"
    scan.save_claims(path)
    text = path.read_text("utf-8")
    for harmless in (text, " \n", text.replace('expect = "refuted"\n', ""), text.partition("\n")[2]):
        path.write_text(harmless, "utf-8")
        assert scan.save_claims(path) == 1 and path.read_text("utf-8") == text
    path.write_text(text + "# Mine.\n", "utf-8")
    with pytest.raises(InputError, match="is left as it is"):
        scan.save_claims(path)
