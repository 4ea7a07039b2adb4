"""Arrays in brackets, as Python, MATLAB, Julia and Mathematica write them, and as QuTiP and Qiskit print them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from .....core import limits
from .....core.errors import InputError
from ...expressions.scalars import read_number
from ..assembly import rectangular
from ..contents import Array, Cells, Content
from ..objects import qiskit_terms
from .calls import in_call
from .listings import Entry, listed_entry, sparse_array
from .rows import (
    NUMBER,
    WORD,
    is_heading,
    plain_numbers,
    refuse_prefactor,
    refuse_truncated,
    split_at_spaces,
    split_outside_brackets,
)

_CALL = r"(?:[A-Za-z][\w.]*\(\s*)*(?:[A-Z]\w*(?:\{[\w{}, ]*\})?(?=\[))?"
_OPENING = re.compile(rf"(?m)^[ \t]*({_CALL})([\[{{])")
_BETWEEN = re.compile(rf"[\s,;)]*(?:dtype=[\w.]+[\s,)]*)?{_CALL}")
_AFTER = re.compile(
    r"(?:\s*,\s*(?:dtype=[\w.]+|requires_grad=\w+|\w*(?:shape|dims)=[(\[][\d, \[\]]*[)\]]))*"
    r"(?:\s*\))*[ \t]*(?://\s*MatrixForm)?[ \t]*;?"
)
_FACTOR = r"(?:\d[\d.]{0,30}j?|√\d{1,9}|(?:(?:np|numpy|math)\.)?(?:sqrt)?\([\d.+\-*/ sqrtnpij()]{1,40}\))"
_SCALED = re.compile(
    rf"(?s)(?:(?P<before>-?{_FACTOR}(?: */ *{_FACTOR})?) *\* *)?"
    r"(?P<array>(?:(?:np|numpy)\.)?(?:array\(|Matrix\()?[\[{][^|⟩>XYZ]*[\]}]\)?)"
    rf"(?: *(?P<sign>[*/]) *(?P<after>{_FACTOR}))?"
)
_MORE_ON_THE_LINE = re.compile(r"[^\S\n]*\S")
_SCALAR_CALL = re.compile(r"(?:(?:np|numpy)\.(?:float|complex|int)\d*|mpf)\('?([^()']*)'?\)")


def _plain(body: str) -> str:
    """Without the spellings of one program."""
    body = _SCALAR_CALL.sub(r"\1", body.replace("\\\n", ""))
    body = re.sub(r"(?:Fraction|Rational)\((-?\d+), ?(\d+)\)", r"\1/\2", body)
    body = re.sub(r"`+[\d.]*|(?:np|numpy|math)\.(?=sqrt)", "", body)
    body = re.sub(r"'([^'\n]*)'", r"\1", body.replace("*^", "e").replace("\\[ImaginaryI]", "I"))
    return plain_numbers(body)


def _closing(text: str, at: int) -> int:
    """Of the bracket at this place."""
    left, depth = text[at], 0
    for mark in re.compile(r"[\[\]]" if left == "[" else "[{}]").finditer(text, at):
        depth += 1 if mark[0] == left else -1
        limits.NESTING.check(depth)
        if not depth:
            return mark.start()
    raise InputError("The matrix's brackets are not closed. Is the printout cut short?")


def _entries(row: str, is_numpy: bool) -> list[str]:
    row = " ".join(row.split())
    if "," in row:
        return split_outside_brackets(row.strip(","), ",")
    if is_numpy:  # It pads between a real and an imaginary part.
        row = re.sub(r" ([-+][\d.]+(?:e[-+]\d+)?j)", r"\1", row)
    return split_at_spaces(row) if row else []


def _innermost(body: str, is_alone: bool) -> list[Any]:
    """A row, or MATLAB's and Julia's rows."""
    lines = [line for line in re.split(r"[;\n]", body) if line.strip()]
    is_wrapped = re.search(r"\dj|\d\.(?!\d)|,\s*\n", body) or not is_alone
    if ";" not in body and (is_wrapped or len(lines) < 2 or len(lines) != len(_entries(lines[0], False))):
        return _entries(body, is_numpy="j" in body)
    rows = [_entries(line, False) for line in lines]
    return rows


def _nested(body: str, left: str, is_alone: bool = True) -> list[Any]:
    gap = _BETWEEN.match(body)
    if gap is None or body[gap.end() : gap.end() + 1] != left or re.match(r"\s*Sqrt\[", body):
        if ";;;" in body:  # Julia's slices.
            return [_innermost(part + ";", False) for part in body.split(";;;") if part.strip(" ;")]
        return _innermost(body, is_alone and left == "[")
    items = []
    while gap is not None and gap.end() < len(body):
        if body[gap.end()] != left:
            raise InputError(f"{body[gap.end() :][:30]!r} stands between the rows. Give the matrix alone.")
        end = _closing(body, gap.end())
        items.append(_nested(body[gap.end() + 1 : end], left, False))
        gap = _BETWEEN.match(body, end + 1)
    return items


def _array(body: str, left: str) -> Array:
    nested = _nested(_plain(body), left)
    shape, first = [], nested
    while isinstance(first, list):
        shape.append(len(first))
        first = first[0] if first else ""
    if ";;;" in body:
        slices = np.array(rectangular(nested, shape), dtype=object).reshape(shape)
        return Array.of(np.moveaxis(slices, 0, -1), column_major=True)

    def read() -> np.ndarray:
        entries = rectangular(nested, shape)
        if list in set(map(type, entries)):
            raise InputError("Some entries of the array are lists, and others are numbers.")
        return np.array(entries, dtype=object)

    return Array(tuple(shape), read, column_major=";" in body and len(shape) == 2)


def _whole_call(text: str) -> Content | None:
    """Calls with several lists: Julia's and MATLAB's sparse, Mathematica's rules, and Qiskit's SparsePauliOp."""
    start = text.lstrip()[:40]
    vector = r"\w*(?:\{\w*\})?\[([^\[\]]*)\]"
    if start.startswith("sparse(") and (
        call := re.fullmatch(rf"\s*sparse\({vector},\s*{vector},\s*{vector},\s*(\d{{1,9}}),\s*(\d{{1,9}})\);?\s*", text)
    ):
        refuse_truncated(text)
        lists = [_entries(_plain(part).replace(";", " "), False) for part in call.groups()[:3]]
        entries = [listed_entry(1, cells) for cells in zip(*lists, strict=False)]
        return sparse_array(entries, (int(call[4]), int(call[5])), 1, max(map(len, lists)))
    if start.startswith("SparsePauliOp(") and (
        call := re.fullmatch(rf"\s*SparsePauliOp\({vector},\s*coeffs={vector}\)\s*", text)
    ):
        refuse_truncated(text)
        labels, coefficients = _entries(_plain(call[1]), False), _entries(call[2].replace(" ", ""), True)
        if len(labels) != len(coefficients):
            raise InputError("The SparsePauliOp has not as many coefficients as strings.")
        return qiskit_terms(labels, coefficients)
    if re.match(r"(?:SparseArray\[)?\{\s*\{\d+,\s*\d+\}\s*->", start):
        return _rules(text.strip())
    if start.startswith("SparseArray["):
        raise InputError("This is the inside of a Mathematica sparse array. Print Normal[W] or ArrayRules[W].")
    return None


def _rules(text: str) -> Array:
    refuse_truncated(text)
    opening = text.index("{")
    end = _closing(text, opening)
    size = re.fullmatch(r"(?:,\s*\{(\d{1,9}),\s*(\d{1,9})\})?\]?;?", text[end + 1 :])
    body = re.sub(r",\s*\{_, _\} -> 0\.?$", "", " ".join(_plain(text[opening + 1 : end]).split()))
    _, *parts = re.split(r"\{(\d{1,9}), ?(\d{1,9})\} ?->", body)
    if size is None:
        raise InputError(f"{text[end + 1 :][:40]!r} follows the rules. Print Normal[W].")
    rules = zip(parts[0::3], parts[1::3], parts[2::3], strict=True)
    entries = [Entry(1, int(row), int(column), value.strip(" ,")) for row, column, value in rules]
    return sparse_array(entries, (int(size[1]), int(size[2])) if size[1] else None, 1)


def _is_data(body: str) -> bool:
    """Neither an expression nor a title in brackets."""
    if re.search(r"[XYZσ𝟙⊗]", body) or not re.search(r"\d|^\s*[\[{].*,", body):
        return False
    return bool(re.search(r"[\[{;]", body)) or (
        bool(NUMBER.match(body.lstrip())) and not WORD.search(_plain(body[:200])[:100].replace("im", ""))
    )


def _literals(text: str, first_line: int) -> Iterator[Array]:
    at = 0
    while opening := _OPENING.search(text, at):
        titles, start = text[at : opening.start()], opening.start(2)
        lines = [line for line in titles.split("\n") if line.strip()]
        rest = text[start + 1 : start + 400].partition("]" if opening[2] == "[" else "}")[0]
        if not at and (
            len(lines) > 6 or not _is_data(rest) or re.search(r"[XYZσ𝟙⊗]", text[start:].partition("\n\n")[0])
        ):
            return
        refuse_prefactor(titles)
        if stray := [line for line in lines if not _is_title(line, is_first=not at)]:
            raise InputError(f"{stray[0].strip()[:40]!r} stands beside the matrix. Give the matrix alone.")
        end = _closing(text, start)
        body = text[start + 1 : end]
        if "[" not in body and "{" not in body:
            body = re.sub(r"(?<=[\d,;ij]) *\.\.\. *\n", " ", body)  # MATLAB continues a line so.
        if mark := re.search(r"\.\.\.|[…⋮⋱⋯]|<<", body):
            refuse_truncated(body[mark.start() :], first_line + text.count("\n", 0, start + mark.start()))
        tail = _AFTER.match(text, end + 1)
        assert tail is not None
        yield in_call(_array(body, opening[2]), re.findall(r"(\w+)\(", opening[1]), titles, tail[0])
        at = tail.end()
        if _MORE_ON_THE_LINE.match(text, at):
            break
    lines = text[at:].split("\n") if at else [""]
    if stray := [line for k, line in enumerate(lines) if line.strip() and not (k and _is_title(line, False))]:
        raise InputError(
            f"{stray[0].strip()[:40]!r} follows the matrix. Give the matrix alone, or write an expression."
        )


def _is_title(line: str, is_first: bool) -> bool:
    """After an array, anything like code may have changed it."""
    is_code = not is_first and re.search(r"[=*/(\[]", line) and not line.startswith(("Quantum object", "Qobj data"))
    return not is_code and (line.startswith("Quantum object") or is_heading(line.split()))


def _with_its_factor(text: str, first_line: int) -> Array | None:
    """As in [[4, 3], [-3, 4]]/5 or 1/sqrt(2) * [1 1; 1 -1]. The factor goes into each entry."""
    parts = _SCALED.fullmatch(text.strip().rstrip(";"))
    if parts is None or not (parts["before"] or parts["after"]) or not re.search("[,;]", parts["array"]):
        return None
    try:
        before, after = (_plain(parts[side] or "1") for side in ("before", "after"))
        read_number(f"({before}){parts['sign'] or '*'}({after})")
    except InputError:
        return None
    array = read_literals(parts["array"], first_line)
    if not isinstance(array, Array):
        return None

    def scaled(entry: str) -> str:
        return entry if entry == "0" else f"({before})*({entry}){parts['sign'] or '*'}({after})"

    return replace(array, read=lambda: np.vectorize(scaled, otypes=[object])(array.values()))


def read_literals(text: str, first_line: int) -> Content | None:
    """``None`` if the text has no array in brackets."""
    if "⎡" in text:  # SymPy's pretty printer.
        text = re.sub(
            r"(?m)^[⎡⎢⎣](.*)[⎤⎥⎦]$", lambda row: f"[{re.sub(r'  +', ',', row[1].strip())}]".replace("[]", ""), text
        )
        text = text.replace("⋅", "*").replace("ⅈ", "i")
    if "[" not in text and "{" not in text:
        return None
    text = re.sub(r"(?m)\(\*.{0,999}?\*\)|^[ \t]*[#%].*|[ \t][#%] .*", "", text)
    if (found := _whole_call(text) or _with_its_factor(text, first_line)) is not None:
        return found
    arrays = list(_literals(text, first_line))
    if len(arrays) > 1 and {array.shape for array in arrays} == {(len(arrays),)}:
        # Symbolic MATLAB and mpmath put each row in its own brackets.
        return Array((len(arrays),) * 2, lambda: np.stack([array.values() for array in arrays]))
    if len(arrays) > 1:
        return Cells.of(arrays, column_major=arrays[0].column_major)
    return arrays[0] if arrays else None
