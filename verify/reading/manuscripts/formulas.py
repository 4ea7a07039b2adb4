"""Where the formulas of a LaTeX or Markdown text are. Offsets into the source are kept throughout."""

import re
from collections.abc import Iterator

from ..expressions.tex.source_positions import Source
from .macros import MacroTable, argument_span, blanked

_DISPLAY = r"(?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|dmath|IEEEeqnarray)\*?"
_OPENS_A_DISPLAY = rf"\\begin\s*\{{{_DISPLAY}\}}|(?<!\\)\\\[|\\(?:equation|align)\b"
_ROW_NOISE = re.compile(r"\\(?:label|begin|tag)\{[^{}]*\}|\\(?:nonumber|notag|q?quad|[,;! ])|^\*?\[[^\]]*\]|[&:{}\s]")
_EQUALS = re.compile(r"(=|\\(?:equiv|coloneqq|approx)\b)|\\.|[{}]")
_OPERATION = r"[-+*/]|\\(?:o?times|cdot|pm|mp)"
_OWN_SIDE = re.compile(r"(?!\\(?:right|[bB]igg?r|[hv]?phantom|hspace|math(?:rel|bin)))[^)\]]")
_NOT_TYPESET = re.compile(
    r"(?s)\\begin\{(comment|verbatim|lstlisting|minted)\}.*?(?:\\end\{\1\}|\Z)|\\iffalse\b.*?(?:\\(?:fi|else)\b|\Z)"
    r"|\\verb\*?([^\w\s])[^\n]*?\2"
)
_CODE = re.compile(r"(?ms)^ *(```|~~~)(?P<language>[^\n]*)\n(?P<code>.*?)(?:^ *\1|\Z)|<!--.*?(?:-->|\Z)")


def _blank(match: re.Match[str]) -> str:
    return match[0] if match[0][:2] in ("\\\\", "\\%") else blanked(match[0])


def _fenced(match: re.Match[str]) -> str:
    """A block of mathematics is a display, one of LaTeX is text, and any other is code."""
    language, text = (match["language"] or "").strip(" {}"), match[0]
    if language not in ("math", "latex", "tex"):
        return blanked(text)
    start, end = (k - match.start() for k in match.span("code"))
    mark = "$$" if language == "math" and end < len(text) else "  "
    return mark + blanked(text[2:start]) + text[start:end] + blanked(text[end:-2]) + mark * (end < len(text))


def without_comments(text: str, is_markdown: bool) -> str:
    if is_markdown:
        text = re.sub(r"(?m)^(?: *>)+", _blank, _CODE.sub(_fenced, text))
        text = re.sub(r"\$`([^`\n]*)`\$|`[^`\n]*`", lambda m: f"$ {m[1]} $" if m[1] else blanked(m[0]), text)
        return re.sub(r"(?m)^% .*", _blank, text)
    if "\\" not in text:
        return re.sub(r"(?:#|(?<!\d)%).*", _blank, text)
    return _NOT_TYPESET.sub(_blank, re.sub(r"\\[\\%]|%.*", _blank, text))


def unescaped(formula: str) -> str:
    """Markdown for the web often doubles every backslash, or escapes _ and *. The length is kept."""
    if re.search(r"\\\\[A-Za-z]{2}", formula) and not re.search(r"(?<!\\)\\[A-Za-z]", formula):
        formula = re.sub(r"\\\\\\\\|\\\\", lambda match: " " * (len(match[0]) // 2) + match[0][::2], formula)
    return re.sub(r"(?<!\\)\\([_*])", r" \1", formula)


def spans(source: Source, text: str, macros: MacroTable) -> Iterator[tuple[int, int, bool]]:
    """Where each formula starts and ends, and whether it is inline."""

    def marks(word: str, bracket: str) -> str:
        names = "|".join([_DISPLAY, *map(re.escape, macros.environments(_OPENS_A_DISPLAY))])
        plain, layout = rf"\\{word}\s*\{{(?:{names})\}}", rf"\s*\\{word}\{{(?:split|aligned|gathered)\}}\s*"
        meaning = rf"(?:{layout})?(?:{plain}|{bracket})(?:{layout})?"
        shorthands = [re.escape(name) + r"\b" for name in macros.shorthands(meaning)]
        columns = r"(?:(?:(?<=at\})|(?<=at\*\})|(?<=Eeqnarray\}))\{\w+\})?"
        return "|".join([plain + columns, bracket, *shorthands])

    opening, closing = marks("begin", r"\\\["), marks("end", r"\\\]")
    pattern = rf"\\[\\$]|(?P<open>{opening})|(?P<close>{closing})|(?P<dollars>\$\$?)|(?P<round>\\[()])|(?P<gap>\n\s*\n)"
    wrappers = macros.wrappers(_OPENS_A_DISPLAY)
    pattern += "|(?P<wrapper>" + "|".join([*(re.escape(name) + r"(?=\s*\{)" for name in wrappers), "(?!)"]) + ")"
    start, kind, at, finder = 0, "", 0, re.compile(pattern)
    while mark := finder.search(text, at):
        at = mark.end()
        if mark["wrapper"]:
            if not kind:
                first, at = argument_span(source, text, at, wrappers[mark[0]])
                yield first, at, False
        elif kind in ("$", "\\("):
            if mark["dollars"] or mark[0] == "\\)":
                yield start, mark.start(), True
                at = mark.start() + 1 if mark["dollars"] else at
            # A stray dollar, such as a price, ends with its paragraph.
            kind = kind if mark.lastgroup is None else ""
            at = mark.start() if mark["open"] else at
        elif not kind and (mark["open"] or mark["dollars"] or mark[0] == "\\("):
            start, kind = at, "environment" if mark["open"] else mark[0]
        elif kind == "$$" and mark["open"] and not text[start : mark.start()].strip():
            start, kind = at, "environment in $$"
        elif (kind.startswith("environment") and mark["close"]) or (kind == "$$" == mark[0]):
            yield start, mark.start(), False
            kind = "after" if kind == "environment in $$" else ""
        elif kind == "after" and mark[0] == "$$":
            kind = ""
    if kind in ("environment", "$$"):
        raise source.error(start, "This displayed equation never ends.")


def _left_side(row: str) -> str | None:
    """What stands before the row's own equals sign. One inside braces, as in \\phantom{=}, is not its own."""
    depth = 0
    for mark in _EQUALS.finditer(row):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if mark[1] and depth <= 0:
            return _ROW_NOISE.sub("", row[: mark.start()])
    return None


def rows(text: str, start: int, end: int, separator: str = r"\\\\") -> Iterator[tuple[int, int]]:
    """A row with a left-hand side of its own starts a new equation, unless an operation joins it to the last."""
    row, depth, seen, joined = start, 0, False, False
    for mark in re.compile(separator + r"|\\(begin|end)\{(?:[a-zA-Z]*matrix|array|(d?cases))\*?\}|\Z").finditer(
        text, start, end
    ):
        # A brace with nothing before it holds a system of equations, whose rows count.
        if mark[2] and not (depth or (mark[1] == "begin" and "=" in text[row : mark.start()])):
            continue
        depth += (mark[1] == "begin") - (mark[1] == "end")
        if mark[1] or depth:
            continue
        left = _left_side(text[row : mark.start()])
        if seen and left and not joined and _OWN_SIDE.match(left) and not re.match(_OPERATION, left):
            yield start, row
            start = row
        joined = bool(re.search(f"(?:{_OPERATION})$", _ROW_NOISE.sub("", text[row : mark.start()])))
        row, seen = mark.end(), seen or left is not None
    yield start, end
