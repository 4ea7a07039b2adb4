"""Reports in Markdown and HTML."""

import re
from base64 import b64encode
from collections.abc import Sequence
from html import escape

from ..writing.characters import printable
from .blocks import (
    Block,
    Equations,
    Fields,
    Figure,
    Formula,
    Heading,
    Inline,
    Link,
    Listing,
    Paragraph,
    Table,
    with_scripts,
)

_STYLE = (
    "body{font:17px/1.5 Georgia,serif;max-width:48em;margin:2em auto;padding:0 1em;overflow-wrap:anywhere}"
    "h1,h2,h3,dt,th{font-family:system-ui,sans-serif}h2{border-bottom:1px solid #bbb;margin-top:2em}h3{font-size:1em}"
    "table{border-collapse:collapse;font-size:.9em}td,th{padding:.1em 1.2em .1em 0;text-align:left}"
    "td:first-child{min-width:15em}td:nth-child(2){min-width:7em}"
    "dl{display:grid;grid-template-columns:11em 1fr;gap:.3em 1em}dt{font-size:.8em;padding-top:.25em;color:#444}"
    "dd{margin:0}img{width:100%;max-width:34em}math{margin:.4em 0;padding:.5em 0;overflow:auto hidden}"
    "pre{font-size:.75em;overflow-x:auto}a{color:#1a4f9c}figure{margin:1em 0}sub,sup{line-height:0}"
    "mtd:first-child{text-align:-webkit-right}mtd+mtd{text-align:-webkit-left;padding-left:0}"
    "@media(max-width:40em){h1{font-size:1.6em}math{font-size:.8em}dl{display:block}dt{font-weight:600;margin-top:.5em}"
    "table{width:100%;table-layout:fixed;font-size:.8em}td,th{min-width:0!important;padding-right:.5em}"
    "td{vertical-align:top}th:nth-child(2){width:5em}}"
)
_MARKDOWN_SIGN = re.compile(
    r"""[\\`*\[\]<>|$&#~]
    | (?<![^\W_])_ | _(?![^\W_])  # An underscore, unless it is within a word.
    | ^[-+=]                      # The start of a list, or the line under a heading.
    | (?<=\w):(?=//)              # An address, which would become a link.
    """,
    re.VERBOSE,
)


def _markdown_text(text: Inline) -> str:
    if isinstance(text, Link):
        return f"[{_markdown_text(text.text)}](#{text.anchor})"
    escaped = _MARKDOWN_SIGN.sub(r"\\\g<0>", printable(text).strip())
    # "1." would begin a numbered list.
    return re.sub(r"^(\d+)([.)])", r"\1\\\2", escaped)


def _markdown(block: Block) -> str:
    text = _markdown_text
    match block:
        case Heading(level, words, anchor):
            target = f'<a id="{anchor}"></a>\n\n' if anchor else ""
            return f"{target}{'#' * level} {text(words)}"
        case Paragraph(words):
            return text(words)
        case Formula(latex) | Equations(latex):
            return f"```math\n{latex}\n```"
        case Listing(code):
            return f"```coq\n{code}\n```"
        case Fields(rows):
            return "\n".join(f"- **{text(name)}:** {text(words)}" for name, words in rows if words)
        case Table(rows):
            head, *body = (f"| {' | '.join(map(text, row))} |" for row in rows)
            return "\n".join([head, "|---" * len(rows[0]) + "|", *body])
        case Figure(name, _, caption):
            return f"![The Wishart study]({name})\n\n{text(caption)}"


def markdown(blocks: Sequence[Block]) -> str:
    return "\n\n".join(filter(None, map(_markdown, blocks))) + "\n"


def _html_text(text: Inline) -> str:
    if isinstance(text, Link):
        return f'<a href="#{text.anchor}">{_html_text(text.text)}</a>'
    return escape(printable(text))


def _html_prose(text: Inline) -> str:
    if isinstance(text, Link):
        return _html_text(text)
    return with_scripts(text, _html_text, "<sub>%s</sub>", "<sup>%s</sup>")


def _html_row(cells: Sequence[Inline], tag: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{_html_text(cell)}</{tag}>" for cell in cells) + "</tr>"


def _html(block: Block) -> str:
    text = _html_text
    match block:
        case Heading(level, words, anchor):
            target = f' id="{anchor}"' if anchor else ""
            return f"<h{level}{target}>{text(words)}</h{level}>"
        case Paragraph(words):
            return f"<p>{_html_prose(words)}</p>"
        case Formula(latex) | Equations(latex):
            from latex2mathml.converter import convert

            # The converter would print the backslash of a sized brace, and leave no space round an equivalence.
            latex = re.sub(r"\\[Bb]ig[lr](?=\\[{}])", "", latex)
            return convert(latex.replace(r"\iff", r"\;\iff\;"), display="block")
        case Listing(code):
            return f"<pre>{escape(code)}</pre>"
        case Fields(rows):
            items = "".join(f"<dt>{_html_prose(a)}</dt><dd>{_html_prose(b)}</dd>" for a, b in rows if b)
            return f"<dl>{items}</dl>"
        case Table(rows):
            body = "".join(_html_row(row, "td") for row in rows[1:])
            return f"<table>{_html_row(rows[0], 'th')}{body}</table>"
        case Figure(_, content, caption):
            image = f'<img alt="The Wishart study" src="data:image/png;base64,{b64encode(content).decode()}">'
            return f"<figure>{image}<figcaption>{text(caption)}</figcaption></figure>"


def html(blocks: Sequence[Block]) -> str:
    title = next(_html_text(block.text) for block in blocks if isinstance(block, Heading))
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{title}</title>'
    return "\n".join(
        ['<!doctype html><html lang="en">', f"{head}<style>{_STYLE}</style>", *map(_html, blocks), "</html>\n"]
    )
