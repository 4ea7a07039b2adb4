"""Reports in LaTeX, for pdflatex with the base and recommended packages."""

from collections.abc import Sequence

from ..writing.latex.text import text_latex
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

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage{amsmath,amssymb,graphicx,longtable,booktabs}
\usepackage[margin=25mm]{geometry}
\usepackage[colorlinks,linkcolor=blue,bookmarks=false]{hyperref}
\setlength{\parindent}{0pt}\setlength{\parskip}{4pt}\raggedright
\begin{document}"""
_ROOM_FOR_A_SECTION = (
    r"\par\vskip 0pt plus 12em\penalty-100\vskip 12em plus -12em\penalty9999\vskip-12em\vskip0pt\relax"
)
"""A new page, unless the section's first lines fit. The last skip keeps LaTeX from undoing the one before."""


def _typewritten(character: str) -> str:
    """The typewriter font has all of ASCII in its place. Comments also hold mathematical signs, which it lacks."""
    if character == " ":
        return "\\ "
    if character.isascii():
        return f"{{\\char{ord(character)}}}" if character in "\\{}$&#^_%~`" else character
    return text_latex(character)


def _listing(code: str) -> str:
    lines = (f"\\strut{{}}{''.join(map(_typewritten, line))}\\par" for line in code.splitlines())
    return "\n".join([r"\smallskip{\ttfamily\footnotesize\setlength{\parskip}{0pt}", *lines, "}"])


def _inline(text: Inline) -> str:
    return f"\\hyperlink{{{text.anchor}}}{{{text_latex(text.text)}}}" if isinstance(text, Link) else text_latex(text)


def _prose(text: Inline) -> str:
    if isinstance(text, Link):
        return _inline(text)
    return with_scripts(text, text_latex, r"\textsubscript{%s}", r"\textsuperscript{%s}")


def _block(block: Block) -> str:
    match block:
        case Heading(1, words):
            return f"{{\\LARGE\\bfseries {text_latex(words)}\\par}}"
        case Heading(level, words, anchor):
            title = f"\\hypertarget{{{anchor}}}{{{text_latex(words)}}}" if anchor else text_latex(words)
            return f"{_ROOM_FOR_A_SECTION}\n\\section*{{{title}}}" if level == 2 else f"\\subsubsection*{{{title}}}"
        case Paragraph(words):
            return _prose(words)
        case Formula(latex):
            return f"\\[ {latex} \\]"
        case Equations(latex):
            return f"\\nopagebreak\n{latex}"
        case Listing(code):
            return _listing(code)
        case Fields(rows):
            return "\n\n".join(
                f"\\hangindent=1.5em\\textit{{{_prose(name)}:}} {_prose(words)}" for name, words in rows if words
            )
        case Table(rows):
            head, *body = (" & ".join(map(_inline, row)) + " \\\\" for row in rows)
            opening = r"\begin{longtable}[l]{p{48mm}p{23mm}l}\toprule"
            return "\n".join([opening, head, r"\midrule\endhead", *body, r"\bottomrule\end{longtable}"])
        case Figure(name, _, caption):
            return f"\\begin{{center}}\\includegraphics{{{name}}}\\par {text_latex(caption)}\\end{{center}}"


def tex(blocks: Sequence[Block]) -> str:
    return "\n\n".join([_PREAMBLE, *map(_block, blocks), "\\end{document}\n"])
