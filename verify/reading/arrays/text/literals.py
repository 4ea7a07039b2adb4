"""Finding the arrays in brackets in a text, and making sure that nothing beside them changes them."""

import re
from dataclasses import replace

import numpy as np
from lark import UnexpectedInput

from .....core.errors import InputError
from ...expressions.scalars import read_number
from ...spelling import BRACES, SQUARE
from ..contents import Array, Cells, Content
from ..labels import note_on_titles
from .calls import in_calls
from .constructors import read_constructor
from .grammar import OPENING, parse
from .lists import call_names, listed_array
from .outline import is_heading
from .programs import DRAWN, IN_BRACKETS, respelled
from .rows import NUMBER, WORD, refuse_prefactor, refuse_truncated

_MOST_TITLES = 6
"""Lines above the first array. A text with more is about something else."""
_COMMENT = re.compile(r"(?m)\(\*.{0,999}?\*\)|^[ \t]*[#%].*|[ \t][#%] .*")
_OPERATOR_SYMBOL = re.compile(r"[XYZσ𝟙⊗]")
_OF_QUTIP = ("Quantum object", "Qobj data")
_LABELLED_LINK = re.compile(r"\[\[[^\[\],;]*\]\]\s*[_^]")
"""As [[1]]^{A_O B_I}, the Choi matrix of a unitary."""
_MATLAB_CONTINUATION = re.compile(r"(?<=[\d,;ij]) *\.\.\. *\n")

_ARITHMETIC_IN_PARENTHESES = r"(?:(?:np|numpy|math)\.)?(?:sqrt)?\([\d.+\-*/ sqrtnpij()]{1,40}\)"
_FACTOR = rf"(?:\d[\d.]{{0,30}}j?|√\d{{1,9}}|{_ARITHMETIC_IN_PARENTHESES})"
_PLAIN_ARRAY = r"(?:(?:np|numpy)\.)?(?:array\(|Matrix\()?[\[{][^|⟩>XYZ]*[\]}]\)?"
_SCALED = re.compile(
    rf"(?:(?P<before>-?{_FACTOR}(?: */ *{_FACTOR})?) *\* *)?"
    rf"(?P<array>{_PLAIN_ARRAY})"
    rf"(?: *(?P<sign>[*/]) *(?P<after>{_FACTOR}))?"
)


def _filled_lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.strip()]


def _starts_like_data(inside: str) -> bool:
    """``inside`` runs from an opening bracket to the first closing one. It may also be a title, as in [2 qubits]."""
    if _OPERATOR_SYMBOL.search(inside):
        return False
    has_digit = re.search(r"\d", inside)
    has_row_of_letters = re.match(r"\s*[\[{].*,", inside)
    if not (has_digit or has_row_of_letters):
        return False
    if re.search(r"[\[{;]", inside):  # It has rows.
        return True
    start = respelled(inside[:200], IN_BRACKETS)[:100].replace("im", "")
    return bool(NUMBER.match(inside.lstrip())) and not WORD.search(start)


def _opens_an_array(text: str, opening: re.Match[str]) -> bool:
    """Whether the first bracket of a text belongs to an array, and not to an expression or to prose."""
    is_a_link = _LABELLED_LINK.match(text, opening.start("bracket"))
    if is_a_link or len(_filled_lines(text[: opening.start()])) > _MOST_TITLES:
        return False
    paragraph = text[opening.end() :].partition("\n\n")[0]
    closing = "]" if opening["bracket"] == "[" else "}"
    inside = text[opening.end() : opening.end() + 399].partition(closing)[0]
    return _starts_like_data(inside) and not _OPERATOR_SYMBOL.search(paragraph)


def _is_title(line: str) -> bool:
    return line.startswith("Quantum object") or is_heading(line.split())


def _is_title_after_an_array(line: str) -> bool:
    """Anything like code may have changed the array."""
    is_code = re.search(r"[=*/(\[]", line) and not line.startswith(_OF_QUTIP)
    return not is_code and _is_title(line)


def _check_titles(titles: str, is_first: bool) -> None:
    refuse_prefactor(titles)
    is_title = _is_title if is_first else _is_title_after_an_array
    for line in _filled_lines(titles):
        if not is_title(line):
            raise InputError(f"{line.strip()[:40]!r} stands beside the matrix. Give the matrix alone.")


def _refuse_what_follows(lines: list[str]) -> None:
    if lines:
        raise InputError(
            f"{lines[0].strip()[:40]!r} follows the matrix. Give the matrix alone, or write an expression."
        )


def _end_of_brackets(text: str, start: int) -> int:
    end = (SQUARE if text[start] == "[" else BRACES).end(text, start)
    if end is None:
        raise InputError("The matrix's brackets are not closed. Is the printout cut short?")
    return end


def _plain_brackets(brackets: str, line: int) -> str:
    is_flat = "[" not in brackets[1:] and "{" not in brackets[1:]
    if is_flat:
        brackets = _MATLAB_CONTINUATION.sub(" ", brackets)
    refuse_truncated(brackets, line)
    return respelled(brackets, IN_BRACKETS)


def _literal(titles: str, before: str, brackets: str, after: str) -> tuple[Array, str]:
    """The array in its calls, and the part of ``after`` that does not belong to them."""
    written = before.lstrip() + brackets + after
    try:
        calls, lists, keywords, rest = parse(written, "literal")
    except UnexpectedInput as error:
        stray = written[error.pos_in_stream :][:30]
        raise InputError(f"{stray!r} stands between the rows. Give the matrix alone.") from None
    values = dict(keyword.partition(",")[2].strip().split("=") for keyword in keywords.children)
    return in_calls(listed_array(lists, brackets), call_names(calls.children), values, titles), str(rest or "")


def _literals(text: str, first_line: int) -> list[Array]:
    opening = OPENING.search(text)
    if opening is None or not _opens_an_array(text, opening):
        return []
    arrays: list[Array] = []
    titles = text[: opening.start()]
    line, counted = first_line, 0
    while opening:
        _check_titles(titles, is_first=not arrays)
        start = opening.start("bracket")
        end = _end_of_brackets(text, start)
        line, counted = line + text.count("\n", counted, start), start
        following = OPENING.search(text, end)
        before, after = text[opening.start() : start], text[end : following.start() if following else None]
        array, rest = _literal(titles, before, _plain_brackets(text[start:end], line), after)
        unread = [title for title in _filled_lines(titles) if not title.startswith(_OF_QUTIP)]
        arrays.append(replace(array, notes=(*array.notes, *note_on_titles([] if arrays else unread))))
        same_line, _, titles = rest.partition("\n")
        _refuse_what_follows(_filled_lines(same_line))
        opening = following
    _refuse_what_follows([line for line in _filled_lines(titles) if not _is_title_after_an_array(line)])
    return arrays


def _with_its_factor(text: str, first_line: int) -> Array | None:
    """As in [[4, 3], [-3, 4]]/5 or 1/sqrt(2) * [1 1; 1 -1]. The factor goes into each entry."""
    parts = _SCALED.fullmatch(text.strip().rstrip(";"))
    if parts is None or not (parts["before"] or parts["after"]) or not re.search("[,;]", parts["array"]):
        return None
    before, after = (respelled(parts[side] or "1", IN_BRACKETS) for side in ("before", "after"))
    sign = parts["sign"] or "*"
    try:
        read_number(f"({before}){sign}({after})")
    except InputError:
        return None
    array = read_literals(parts["array"], first_line)
    if not isinstance(array, Array):
        return None

    def scaled(entry: str) -> str:
        return entry if entry == "0" else f"({before})*({entry}){sign}({after})"

    return replace(array, read=lambda: np.vectorize(scaled, otypes=[object])(array.values()))


def read_literals(text: str, first_line: int) -> Content | None:
    """``None`` if the text has no array in brackets."""
    if "⎡" in text:
        text = respelled(text, DRAWN)
    if "[" not in text and "{" not in text:
        return None
    text = _COMMENT.sub("", text)
    if (found := read_constructor(text) or _with_its_factor(text, first_line)) is not None:
        return found
    arrays = _literals(text, first_line)
    if len(arrays) < 2:
        return arrays[0] if arrays else None
    if all(array.shape == (len(arrays),) for array in arrays):
        # Symbolic MATLAB and mpmath put each row in its own brackets.
        return Array((len(arrays),) * 2, lambda: np.stack([array.values() for array in arrays]))
    return Cells.of(arrays, column_major=arrays[0].column_major)
