"""Excel workbooks. No formula is run: a cell has the value that was saved with it."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, BinaryIO

from .....core import limits
from .....core.errors import InputError, LimitError
from ..contents import Content, Group, Unreadable
from ..text.rows import Rows
from ..text.tables import table_content


def _written(value: Any) -> str:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return f"date {value}"
    return "" if value is None else str(value).strip().replace("−", "-")


def _has_placeholders(archive: zipfile.ZipFile) -> bool:
    """A program that cannot calculate, such as XlsxWriter, saves 0 for each formula and asks the reader to do it."""
    request = rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)"""
    return bool(re.search(request, archive.read("xl/workbook.xml")))


def _lacks_a_value(value: Any, formula: Any, has_placeholders: bool) -> bool:
    if value is None:
        return formula is not None and '""' not in str(formula)
    return has_placeholders and value == 0 and formula != value


def _sheet_rows(saved: Any, typed: Any, has_placeholders: bool) -> Iterator[tuple[int, list[str]]]:
    """``typed`` is the same sheet with its formulas, or ``None`` if there are none."""
    cells = 0
    for sheet in filter(None, (saved, typed)):
        sheet.reset_dimensions()  # The declared size is often wrong, and may be huge.
    formulas = typed.iter_rows(values_only=True) if typed else None
    for line, values in enumerate(saved.iter_rows(values_only=True), 1):
        cells += 1 + len(values)
        limits.WORKBOOK_CELLS.check(cells)
        for column, (value, formula) in enumerate(zip(values, next(formulas) if formulas else (), strict=False), 1):
            if _lacks_a_value(value, formula, has_placeholders):
                raise InputError(
                    f"Row {line}, column {column} has a formula with no saved value, and formulas are never run. "
                    "Open the workbook in a spreadsheet program, recalculate it, and save it again."
                )
        if any(value is not None for value in values):
            yield line, list(map(_written, values))


def _sheet(saved: Any, typed: Any, has_placeholders: bool) -> Content | None:
    try:
        rows: Rows = list(_sheet_rows(saved, typed, has_placeholders))
        return table_content(rows)
    except LimitError as error:
        return Unreadable("too large", error)
    except InputError as error:
        return Unreadable("sheet", error)


def read_workbook(file: BinaryIO, archive: zipfile.ZipFile) -> Group:
    import openpyxl

    parts = [item for item in archive.infolist() if not item.filename.startswith("xl/media/")]
    limits.WORKBOOK_BYTES.check(sum(item.file_size for item in parts))
    sheets = (archive.read(item) for item in parts if item.filename.startswith("xl/worksheets/"))
    has_formulas = any(mark in sheet for sheet in sheets for mark in (b"<f>", b"<f ", b":f>"))
    has_placeholders = _has_placeholders(archive)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of styles and extensions, which are not used.
        saved = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        typed = openpyxl.load_workbook(file, read_only=True, keep_links=False) if has_formulas else None
        found = {
            sheet.title: _sheet(sheet, typed and typed[sheet.title], has_placeholders) for sheet in saved.worksheets
        }
    return Group({title: content for title, content in found.items() if content is not None})
