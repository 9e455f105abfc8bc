"""Read the old XLS format. xlrd shows its error cells and number formats, which other readers hide."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from rfrules.importer.cells import STRUCK, UNCALCULATED, Row, Sheet
from rfrules.importer.formats.office import Merged, as_input_error, number_cell, with_merges
from rfrules.importer.formats.styled_text import Run, Style, shown_text

KIND = "XLS workbook"
_ESCAPEMENTS = {1: Style.RAISED, 2: Style.LOWERED}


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
    font = book.xf_list[cell.xf_index].font_index
    if cell.ctype == xlrd.XL_CELL_NUMBER and book.font_list[font].struck_out:
        return STRUCK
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
    text, starts = str(cell.value), [(0, font), *sheet.rich_text_runlist_map.get((row, column), [])]
    ends = [*(start for start, _ in starts[1:]), len(text)]
    return shown_text(
        Run(text[start:end], _style(book.font_list[font])) for (start, font), end in zip(starts, ends, strict=True)
    )


def _style(font: Any) -> Style:
    return Style.WITHDRAWN if font.struck_out else _ESCAPEMENTS.get(font.escapement, Style.PLAIN)
