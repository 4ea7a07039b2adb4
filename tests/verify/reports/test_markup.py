import pytest

from causalspec.verify.reports.blocks import Fields, Formula, Heading, Link, Listing, Paragraph, Table
from causalspec.verify.reports.markup import html, markdown
from causalspec.verify.reports.tex import tex


@pytest.mark.parametrize(
    ("text", "escaped"),
    [
        ("a_b _c d_", r"a_b \_c d\_"),
        (" - a - b", r"\- a - b"),
        ("12. or 3.", r"12\. or 3."),
        ("1) x://y", r"1\) x\://y"),
        ("a\n# b", r"a \# b"),
    ],
)
def test_text_is_never_markdown(text, escaped):
    assert markdown([Paragraph(text), Fields([])]) == escaped + "\n"


@pytest.mark.parametrize(
    ("block", "in_markdown", "in_html", "in_tex"),
    [
        (Heading(2, "T", "t"), '<a id="t"></a>\n\n## T', '<h2 id="t">T</h2>', r"\section*{\hypertarget{t}{T}}"),
        (Paragraph("D_O"), "D_O", "<p>D<sub>O</sub></p>", r"D\textsubscript{O}"),
        (Fields([("a", Link("D_O", "t"))]), "[D_O](#t)", '<a href="#t">D_O</a>', r"\hyperlink{t}{D\_O}"),
        (Table([("a", "b", "c")]), "|---|---|---|", "<th>c</th></tr></table>", r"a & b & c \\"),
        (Formula("x"), "```math\nx\n```", "<mi>x</mi>", r"\[ x \]"),
        (
            Listing("a_b\n <≤"),
            "```coq\na_b\n <≤\n```",
            "<pre>a_b\n &lt;≤</pre>",
            "\\strut{}a{\\char95}b\\par\n\\strut{}\\ <${\\le}$\\par",
        ),
    ],
)
def test_blocks(block, in_markdown, in_html, in_tex):
    page = [Paragraph("first"), Heading(1, "a<b"), block]
    assert in_markdown in markdown(page) and in_tex in tex(page)
    assert in_html in html(page) and "<title>a&lt;b</title>" in html(page)
