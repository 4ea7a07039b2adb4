"""Comments, code, struck-out text and Markdown's escapes, blanked out. The length is kept, so that offsets hold."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..spelling import TEX_BRACES

_MARKDOWN_SUFFIXES = (".md", ".markdown", ".qmd", ".rmd", ".mdx")
_NOT_TYPESET = re.compile(
    r"(?s)\\begin\{(comment|verbatim|lstlisting|minted)\}.*?(?:\\end\{\1\}|\Z)|\\iffalse\b.*?(?:\\(?:fi|else)\b|\Z)"
    r"|\\verb\*?([^\w\s])[^\n]*?\2"
)
_FENCE_OR_COMMENT = re.compile(r"(?ms)^ *(```|~~~)(?P<language>[^\n]*)\n(?P<code>.*?)(?:^ *\1|\Z)|<!--.*?(?:-->|\Z)")
_TYPESET_LANGUAGES = ("math", "latex", "tex")
_FRONT_MATTER = re.compile(r"(?s)\A---\n[\w-]+:.*?\n--- *\n")
_IN_BACKTICKS = re.compile(r"\$`(?P<formula>[^`\n]*)`\$|`[^`\n]*`")
_MATH = r"\$\$[^$]*\$\$|\$[^$\n]*\$|\\\[.{0,2000}?\\\]|\\\([^\n]{0,400}?\\\)|\\begin\{.{0,2000}?\\end\{"
_STRUCK_MARKDOWN = re.compile(
    rf"(?s){_MATH}|(?P<struck>~~(?=[^\s~])(?:(?!~~|\n\s*\n).){{1,2000}}(?<=\S)~~|<(?P<tag>del|s|strike)>.{{0,2000}}?</(?P=tag)>)"
)
"""Within a formula ~~ is a space."""
_STRIKES = re.compile(
    r"\\(?:sout|xout|(?:deleted|(?P<replaced>replaced))(?:\[[^\[\]]*\])?|(?P<cancel>[bx]?cancel))\s*(?=\{)"
)
_NEXT_ARGUMENT = re.compile(r"\s*(?=\{)")


def blanked(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def is_markdown(text: str, path: Path | None) -> bool:
    if path is not None:
        return path.suffix.lower() in _MARKDOWN_SUFFIXES
    has_heading_or_fence = re.search(r"(?m)^(?:#+ \w|```)", text)
    has_bare_percentage = re.search(r"\d%[^\n]*\$", text)
    return bool(has_heading_or_fence or has_bare_percentage) and "$" in text and "\\usepa" not in text


def _blank(match: re.Match[str]) -> str:
    """An escaped backslash or per cent sign is matched only so that it starts no comment."""
    return match[0] if match[0][:2] in ("\\\\", "\\%") else blanked(match[0])


def _fenced(match: re.Match[str]) -> str:
    """A block of mathematics is a display, one of LaTeX is text, and any other is code."""
    language, text = (match["language"] or "").strip(" {}"), match[0]
    if language not in _TYPESET_LANGUAGES:
        return blanked(text)
    start, end = (k - match.start() for k in match.span("code"))
    opening, closing = blanked(text[:start]), blanked(text[end:])
    if language == "math" and closing:
        opening, closing = "$$" + opening[2:], closing[:-2] + "$$"
    return opening + text[start:end] + closing


def _in_backticks(match: re.Match[str]) -> str:
    """GitHub writes an inline formula as $`…`$. Anything else in backticks is code."""
    return f"$ {match['formula']} $" if match["formula"] else blanked(match[0])


def _without_struck_commands(text: str) -> str:
    """A whole relation in \\cancel is withdrawn. A term or a factor in it still counts, so that stays."""
    struck = []
    for command in _STRIKES.finditer(text):
        if (end := TEX_BRACES.end(text, command.end())) is None:
            break
        if command["replaced"]:  # The new text comes first, and stays.
            if old := _NEXT_ARGUMENT.match(text, end):
                struck.append((old.end(), TEX_BRACES.end(text, old.end()) or old.end()))
        elif not command["cancel"] or re.search(r"[=$]|\\[lg]eq?\b", text[command.end() : end]):
            struck.append((command.start(), end))
    pieces, done = [], 0
    for start, end in sorted(struck):
        if start >= done:
            pieces += [text[done:start], blanked(text[start:end])]
            done = end
    return "".join(pieces) + text[done:]


def visible_markdown(text: str) -> str:
    text = _FENCE_OR_COMMENT.sub(_fenced, _FRONT_MATTER.sub(_blank, text))
    text = re.sub(r"(?m)^(?: *>)+", _blank, text)
    text = _IN_BACKTICKS.sub(_in_backticks, text)
    if re.search("~~|</(?:del|s|strike)>", text):
        text = _STRUCK_MARKDOWN.sub(lambda match: blanked(match[0]) if match["struck"] else match[0], text)
    return _without_struck_commands(re.sub(r"(?m)^% .*", _blank, text))


def visible_latex(text: str) -> str:
    """In a text without commands # starts a comment too, and the % of 5% does not."""
    if "\\" not in text:
        return re.sub(r"(?:#|(?<!\d)%).*", _blank, text)
    return _without_struck_commands(_NOT_TYPESET.sub(_blank, re.sub(r"\\[\\%]|%.*", _blank, text)))


def comments(text: str, is_markdown: bool) -> Iterator[re.Match[str]]:
    """Those that are not shown as code. The group ``words`` is what each says."""
    code = r"^ *(```|~~~).*?(?:^ *\1|\Z)|`[^`\n]*`" if is_markdown else _NOT_TYPESET.pattern.removeprefix("(?s)")
    comment = r"(?:(?P<html><!--)|%+)(?P<words>(?(html).*?(?=-->|\Z)|[^\n]*))"
    percentage = "%(?![ %]*causalspec)" if is_markdown else r"\\[\\%]"
    found = re.finditer(f"(?ms){code}|{percentage}|{comment}", text)
    return (match for match in found if match["words"] is not None)


def unescaped(formula: str) -> str:
    """Markdown for the web often doubles every backslash, or escapes _ and *."""
    is_doubled = re.search(r"\\\\[A-Za-z]{2}", formula) and not re.search(r"(?<!\\)\\[A-Za-z]", formula)
    if is_doubled:
        formula = re.sub(r"\\\\\\\\|\\\\", lambda match: match[0][::2].rjust(len(match[0])), formula)
    return re.sub(r"(?<!\\)\\([_*])", r" \1", formula)


def code_spans(markdown: str) -> Iterator[tuple[int, int, str | None, tuple[int, int]]]:
    """The start, end, language and contents of each fenced block, and of each pair of backticks, which has none."""
    pattern = rf"{_FENCE_OR_COMMENT.pattern}|(?<!\$)`(?P<inline>[^`\n]*)`|\$`[^`\n]*`\$"
    for match in re.finditer(pattern, markdown):
        if match["inline"]:
            yield *match.span(), None, match.span("inline")
        elif match["code"] and (language := match["language"].strip(" {}")) not in _TYPESET_LANGUAGES:
            yield *match.span(), language, match.span("code")


def unmarked_formulas(markdown: str) -> Iterator[tuple[int, int]]:
    """Where notes without any dollars write an operator: in backticks, or as a line of LaTeX in a quotation."""
    text = _FENCE_OR_COMMENT.sub(_blank, markdown)
    for match in re.finditer(r"(?m)`([^`\n]+)`|^> *([A-Z\\][^\s=]* *=.*\\[a-z].*)", text):
        if re.search(r"[IXYZ]{4} *[-+]|[⊗σ]|[_^]\{?[A-C]_[IO]|\\otimes|\\sigma", match[0]):
            yield match.span(match.lastindex or 0)
