import re
from functools import partial
from html.parser import HTMLParser

import pytest

from causalspec.proofs_checks.glosses import GLOSSES
from causalspec.verify.questions.wishart import wishart
from causalspec.verify.reports.evidence_labels import strengths
from causalspec.verify.reports.findings import symbols

OPERATORS = {
    "W": 'builtin = "ocb"',
    "AB": 'expression = "(IIII + IZZI)/4"',
    "Loop": 'expression = "(IIII + IZIZ)/4"',
    "Noise": 'builtin = "white-noise"',
    "Pure": 'expression = "4 |0000><0000|"',
    "Three": 'expression = "(IIIIII + IZZIII + IIIZZI + IZZZZI)/8"',
    "U": 'expression = "(IIII + i IXII)/sqrt(2)"',
    "Big": 'expression = "IIII + i IXII"',
    "Moved": 'expression = "(IIII + IYZI)/4"',
    "Twice": 'expression = "(IIII + IYZI)/2"',
}


@pytest.fixture
def write(tmp_path):
    def file(*claims, operators=OPERATORS, extra="", head=""):
        lines = [head, *(f"[operators.{name}]\n{source}\n{extra}" for name, source in operators.items())]
        for k, (check, text) in enumerate(claims):
            name, *keys = text.split("; ")
            lines += ["[[claims]]", f'id = "c{k}"', f'check = "{check}"', f'operator = "{name}"' * bool(name), *keys]
        (path := tmp_path / "my.claims.toml").write_text("\n".join(lines), "utf-8")
        return path

    return file


HOSTILE = r"\input{/x} $_%&#^~ <script>alert(1)</script> [a](b) `c` | é 漢"


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def test_users_text_stays_text(cli, write, tmp_path, pdflatex):
    path = write(("valid", f"Loop; statement = '{HOSTILE}'; label = '{HOSTILE}'"), head=f"title = '{HOSTILE}'")
    assert (
        cli(
            "verify", path, *(part for kind in ("tex", "md", "html") for part in ("--report", tmp_path / f"r.{kind}"))
        ).code
        == 1
    )
    tex, markdown, html = ((tmp_path / f"r.{kind}").read_text("utf-8") for kind in ("tex", "md", "html"))
    assert r"\input" not in tex and "IZIZ" in tex
    pdflatex(tex)
    unlinked = re.sub(r'<a id="[a-z0-9-]+"></a>|\[[\w ]+\]\(#[a-z0-9-]+\)', "", markdown)
    assert not re.search(r"(?<!\\)[<`\[$]", unlinked)
    assert "language model" not in html
    assert "script" not in Tags(html).tags and HOSTILE in Tags(html).text


def test_the_papers_report(paper, tmp_path, pdflatex, monkeypatch):
    # The figure's samples would take most of the time.
    monkeypatch.setattr("causalspec.verify.questions.wishart.wishart", partial(wishart, samples=3))
    for kind in ("tex", "md", "html"):
        paper.write_report(tmp_path / f"r.{kind}")
    pdflatex((tmp_path / "r.tex").read_text("utf-8"))
    html = (tmp_path / "r.html").read_text("utf-8")
    page = Tags(html)
    assert {"math", "img", "table"} <= page.tags and not re.search(r'(src|href)="(?!data:|#)', html)
    assert all(part in page.text for part in ("Errata", "IZIIII and ZZIIII", "Correction", "Seed 0", "sympy"))
    assert all(part in page.text for part in ("thm2.distance: argued", "[machine-checked: index", "[textbook: Hoffman"))
    about = page.text.partition("What was found")[0]
    assert all(part in about for part in ("process-matrix mereology", "Oliver Friedrich", "language model"))
    assert all(result.id in page.text for result in paper.claims)
    assert not re.search(r"<m[oi][^>]*>\\", html)
    opening = ["What was found", "Errata", "Caveats", "Theorems", "Examples", "All claims"]
    assert re.findall(r"<h2.*?>(.*?)</h2>", html)[:6] == opening and page.text.count("(erratum)") == 4
    for kind, link, target in [
        ("html", r'href="#(.*?)"', r' id="(.*?)"'),
        ("md", r"\]\(#(.*?)\)", r'<a id="(.*?)"'),
        ("tex", r"\\hyperlink\{(.*?)\}", r"\\hypertarget\{(.*?)\}"),
    ]:
        text = (tmp_path / f"r.{kind}").read_text("utf-8")
        assert sorted(set(re.findall(link, text))) == sorted(re.findall(target, text)) != []
    for name in re.findall(r'href="#(evidence-\d+)">(.*?)<', html):
        assert '<h3 id="{}">{}: '.format(*name) in html


def test_the_papers_glosses(paper):
    assert set(GLOSSES) <= {result.id for result in paper.claims}
    assert all(result.gloss.title for result in paper.claims if result.caveat or result.correction)
    theorems = [result for result in paper.claims if result.gloss.is_theorem]
    assert all(result.formula and result.gloss.title and symbols(result) for result in theorems)
    assert all(result.gloss.section for result in paper.claims if ":" in result.label)
    proved = {result.id for result in paper.claims if strengths(result).startswith("proved")}
    examples = {result.id for result in paper.claims if result.id.startswith(("ocb.", "gyni.", "lugano."))}
    assert proved == examples - {"lugano.image-ordered"}
