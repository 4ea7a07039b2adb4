"""Several files and folders at once."""

from pathlib import Path

import pytest

from causalspec.verify import InputError, scan, verify_claims

# Z on A_O and B_I is a channel from A to B. Z on both outputs is a forbidden term.
VALID = "Our process matrix is\n\\[ W = (IIII + IZZI)/4 \\]\n"
INVALID = "Our process matrix is\n\\[ W = (IIII + IZIZ)/4 \\]\n"
FAMILY = "Our process matrix is\n\\[ W = (IIII + q IZZI)/4 \\]\n"


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def files(texts):
        for name, text in texts.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, "utf-8")

    return files


def test_a_folder_is_searched_for_latex_and_markdown(write, cli):
    others = ["a.txt", ".old/a.tex", ".a.tex", "node_modules/a.md", "env/a.md", "env/pyvenv.cfg"]
    write({"b.tex": VALID, "notes/a.MD": VALID} | dict.fromkeys(others, INVALID))
    found = scan(".")
    assert found and [each.file for each in found.files] == [Path("b.tex"), Path("notes/a.MD")]
    assert found.counts["process"] == 2 and cli("scan", ".").code == 0
    assert cli("scan", ".", ".old/a.tex").code == 1


def test_the_json_of_one_file_and_of_several(write, cli):
    write({"a.tex": VALID, "b.tex": INVALID})
    one, both = cli("scan", "a.tex", "--json").json, cli("scan", "a.tex", "b.tex", "--json").json
    assert set(one) == {"file", "equations", "statements", "counts", "notes"}
    assert set(both) == {"files", "errors", "counts"} and both["files"][0] == one
    assert scan(["a.tex", "b.tex"]).to_json() == both and len(scan(["a.tex"]).files) == 1


def test_an_included_file_is_reported_once_with_a_path_that_opens(write, cli):
    main = "\\input{chapter}"
    write({"p/main.tex": main, "p/talk.tex": main, "p/chapter.tex": "\\input{a/w}", "p/a/w.tex": INVALID})
    run = cli("scan", "p/a/w.tex", "p", "p/../p/main.tex")
    assert run.code == 1 and run.out.startswith("p/a/w.tex:2: invalid process") and run.out.count("w.tex:2:") == 1
    assert "Scanned 2 manuscripts." in run.out and "Judged 1 process: 1 invalid." in run.out


def test_an_unreadable_file_loses_no_finding(write, cli):
    write({"a.tex": "\\input{b}", "b.tex": "\n\\input{a}", "c.tex": INVALID, "d.tex": VALID, "empty/a.txt": ""})
    run = cli("scan", ".", "absent.tex", "empty", "--claims", "out.toml")
    assert run.code == 2 and run.out.startswith("c.tex:2: invalid") and "4 files could not be read" in run.out
    assert "\nb.tex:2: error: a.tex includes itself" in run.out and not Path("out.toml").exists()
    run = cli("scan", "d.tex", "absent.tex", "--json")
    assert run.code == 2 and len(run.json["files"]) == 1 and "absent.tex" in run.json["error"]
    assert not scan("d.tex", "absent.tex")


@pytest.mark.parametrize("given", [["."], ["a.tex", "b.tex"], [[]], [""], ["a.tex", 3], [["a\0.tex"]]])
def test_nothing_to_scan_is_an_error(write, given):
    with pytest.raises(InputError):
        scan(*given)


def test_a_value_must_be_used_by_some_manuscript(write):
    write({"a.tex": VALID, "b.tex": FAMILY})
    assert [bool(each) for each in scan(".", values={"q": 2}).files] == [True, False]
    with pytest.raises(InputError, match="Unknown parameter 'r'"):
        scan(".", values={"r": 2})


def test_a_value_may_be_used_by_a_statement_alone(write):
    write({"a.tex": VALID + "It has $\\operatorname{Tr} W = 4 q$."})
    assert [each.verdict for each in scan("a.tex", values={"q": 1}).statements] == ["true"]


def test_one_claim_file_pins_all_manuscripts(write, cli):
    write({"a/main.tex": VALID, "b/main.tex": FAMILY})
    assert cli("scan", "a", "b", "--set", "q=1/2", "--claims", "out.toml").code == 0
    assert verify_claims("out.toml").ok and len(verify_claims("out.toml").claims) == 4
    write({"b/main.tex": FAMILY.replace("q", "3 q")})
    assert not verify_claims("out.toml").ok


def test_an_equation_without_a_label_is_followed_when_it_moves(write):
    write({"main.tex": VALID + "\\input{part}", "part.tex": "\n\n" + VALID.replace("IZZI", "ZIIZ").replace("W", "W_2")})
    scan("main.tex").save_claims("out.toml")
    write({name: "\n" * 9 + Path(name).read_text() for name in ("main.tex", "part.tex")})
    assert verify_claims("out.toml").ok and len(verify_claims("out.toml").claims) == 4
