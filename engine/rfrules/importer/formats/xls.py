"""Read the old XLS format. xlrd shows its error cells and number formats, which other readers hide."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from rfrules.importer.formats.office import Merged, as_input_error, number_cell, raised, with_merges
from rfrules.importer.tables.cells import UNCALCULATED, Row, Sheet

KIND = "XLS workbook"
_SUPERSCRIPT = 1


def read_xls(data: bytes, file: str) -> list[Sheet]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def rows(sheet: Any) -> Iterator[Row]:
        with as_input_error(file, KIND):
            merges = [Merged(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells]
            own = (Row(r + 1, [_text(book, sheet, r, c) for c in range(sheet.row_len(r))]) for r in range(sheet.nrows))
            yield from with_merges(own, merges)

    return [Sheet(file, rows(sheet), sheet.name, bool(sheet.visibility)) for sheet in book.sheets()]


def _text(book: Any, sheet: Any, row: int, column: int) -> str:
    cell = sheet.cell(row, column)
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return number_cell(cell.value, (style and style.format_str) or "")
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    # A library that cannot calculate stores empty text for each formula, and names no user.
    if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and book.user_name in ("", "None"):
        return UNCALCULATED
    text = str(cell.value)
    runs = sheet.rich_text_runlist_map.get((row, column), [])
    for (start, font), (end, _) in zip(runs, [*runs[1:], (len(text), 0)], strict=False):
        if book.font_list[font].escapement == _SUPERSCRIPT:
            text = text[:start] + raised(text[start:end]) + text[end:]
    return text
