"""Several files and folders at once."""

from pathlib import Path

import pytest
from folders import ROOT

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


def test_of_files_that_include_each_other_one_is_scanned(write):
    """Read as LaTeX, each has its inclusion in a comment."""
    write({"a.md": "5% \\input{b.md}\n\n" + INVALID, "b.md": "5% \\input{a.md}\n\n" + VALID, "c.md": VALID})
    found = scan(".")
    assert [each.file.name for each in found.files] == ["a.md", "c.md"] and found.counts["invalid"] == 1


def test_a_file_that_only_the_macros_include_is_scanned(write):
    write({"macros.sty": "\\input{a}", "a.tex": INVALID, "b.tex": "\\usepackage{amsmath}" + VALID})
    assert scan(".", macros="macros.sty").counts["invalid"] == 1


def test_what_is_not_typeset_raises_no_finding(write, cli):
    tail = INVALID + "So $\\mathrm{tr} W = 8$. \\input{old} \\[ x"
    write({"a.tex": VALID + "\\end{document}\n" + tail, "old.tex": INVALID, "b.tex": "\\end{document}" + INVALID})
    assert scan("a.tex") and scan("a.tex").counts["process"] == 1 and scan("b.tex")
    assert "W from line 2" in cli("analyze", "b.tex").out
    write({"a.tex": "\\input{b}" + INVALID, "c.tex": "\\ifx\\a\\b \\end{document}\\fi " + INVALID})
    assert scan("a.tex").counts["invalid"] == scan("c.tex").counts["invalid"] == 1


@pytest.mark.parametrize("opening, closing", [("$$", "$$"), ("\\[", "\\]"), ("\\begin{align}", "\\end{align}")])
def test_a_display_that_never_ends_loses_no_finding(write, cli, opening, closing):
    before = INVALID.replace("\\[", opening).replace("\\]", closing)
    after = "Then $\\mathrm{tr} W = 8$ and $2 + 2 = 5$.\n"
    write({"a.tex": f"{before}\nNow {opening} W = IIII/4 +\n\n{after}", "b.tex": VALID})
    found, run = scan("a.tex"), cli("scan", "a.tex")
    assert not found and found.counts["invalid"] == 1
    assert [each.text for each in found.statements if each.verdict == "false"] == ["2 + 2 = 5"]
    assert run.code == 2 and "a.tex:4: error: This displayed equation never ends." in run.out
    assert "never ends" in found.to_json()["error"] and scan(".").to_json()["errors"][0]["file"] == "a.tex"
    assert cli("scan", ".", "--claims", "out.toml").code == 2 and not Path("out.toml").exists()
    assert cli("analyze", "a.tex", "--line", "2").code == 2


def test_dollars_are_paired_afresh_after_a_display_that_never_ends(write):
    write({"a.md": "$$ x = 1\n\nOur process matrix is $$ W = (IIII + IZIZ)/4 $$\n"})
    assert scan("a.md").counts["invalid"] == 1 and "a.md:1: error" in str(scan("a.md"))


@pytest.mark.parametrize(
    "term, is_proved",
    [
        ("\\frac{1}{4 + p^2} IZIZ", True),
        ("IZIZ/(2 + p)", True),
        ("\\frac{IZIZ}{\\sqrt2} + \\sqrt{p} IZZI", True),
        ("(-1)^a IZIZ", True),
        ("IIII + \\cos\\theta\\, IZZI", True),
        ("(\\frac{1}{1 + p} + \\frac{1}{7}) IZIZ", False),
        ("(\\sqrt{p} - 20) IZIZ/40", False),
        ("(\\cos\\theta + \\sin\\theta/9) IZIZ", False),
        ("\\frac{200 - p}{200 + p} IIII", False),
    ],
)
def test_a_family_that_is_no_polynomial_is_invalid_only_on_proof(write, term, is_proved):
    """The others are valid at p = -8, p = 400, tan θ = -9 and p = 200."""
    write({"a.tex": FAMILY.replace("q IZZI", term)})
    assert scan("a.tex").counts["invalid"] == is_proved


def test_samples_do_not_make_a_family_invalid(write):
    """The forbidden term is positive at every sample, and vanishes at p = 2."""
    write({"a.tex": FAMILY.replace("q IZZI", "\\frac{(p - 2)^2}{4 + p^2} IZIZ")})
    assert scan("a.tex") and "Invalid at p = 0" in str(scan("a.tex"))
    assert scan("a.tex", values={"p": 2}).counts["process"] == 1


def test_a_claim_file_is_refreshed_until_it_is_edited(write, cli):
    write({"a.tex": INVALID})
    pins, command = Path("a.toml"), ("scan", "a.tex", "--claims", "a.toml")
    assert "Wrote 1 claim to a.toml" in cli(*command).out
    write({"a.tex": VALID + r"So $\tr W = 4$ and $W = 2 W^2$ and $\tr W^2 = 1$."})
    pins.write_bytes(pins.read_bytes().replace(b'expect = "refuted"\n', b"").replace(b"\n", b"\r\n"))
    assert "Wrote 4 claims to a.toml" in cli(*command).out
    written = pins.read_text()
    own = '[[claims]]\nid = "mine"\noperator = "line-2"\ncheck = "separable"\n'
    for edited in (written + own, written + "# Ask Bob.\n", written.replace('"A", "B"', '"B", "A"'), own):
        pins.write_text(edited)
        run = cli(*command)
        assert run.code == 2 and "Judged 1 process" in run.out and "Wrote" not in run.out
        assert pins.read_text() == edited


def test_the_claim_file_of_a_release_is_refreshed_until_it_is_edited(write):
    released = (ROOT / "tests/stored/d01d56a/claims/scanned.toml").read_text()
    own = '\n[[claims]]\nid = "mine"\noperator = "line-3"\ncheck = "valid"\n'
    write({"a.tex": VALID, "a.toml": released, "b.toml": released + own})
    write({"c.toml": released.replace('"scanned.tex"', r"'a\b.tex'")})
    assert scan("a.tex").save_claims("a.toml") == scan("a.tex").save_claims("c.toml") == 2
    with pytest.raises(InputError, match="left as it is"):
        scan("a.tex").save_claims("b.toml")
    with pytest.raises(InputError, match="name its file too"):
        verify_claims("line-2-valid")
