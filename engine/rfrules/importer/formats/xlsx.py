"""Read XLSX: stored values, number formats, merged cells, and formulas that were never calculated."""

import re
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from rfrules.importer.formats.office import Merged, as_input_error, check_extent, number_cell, raised, with_merges
from rfrules.importer.tables.cells import MAX_COLUMNS, PLACEHOLDER, UNCALCULATED, Row, Sheet

KIND = "XLSX workbook"
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell\s[^>]*?ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_STALE = re.compile(rb'fullCalcOnLoad="(?:1|true)"|calc(?:Completed|OnSave)="(?:0|false)"')


def read_xlsx(data: bytes, file: str, settings: bytes) -> list[Sheet]:
    """`settings` is the workbook's own XML, which says whether its formulas are still to be calculated."""
    import openpyxl

    values = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True, rich_text=True)
    formulas, calculated = openpyxl.load_workbook(BytesIO(data), read_only=True), not _STALE.search(settings)

    def rows(sheet: Any) -> Iterator[Row]:
        with as_input_error(file, KIND):
            yield from with_merges(_rows(sheet, formulas[sheet.title], calculated, file), _merges(sheet))

    return [Sheet(file, rows(each), each.title, each.sheet_state != "visible") for each in values.worksheets]


def _merges(sheet: Any) -> list[Merged]:
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:  # openpyxl's streaming mode does not report merged cells
        ranges: list[Any] = [range_boundaries(found.decode()) for found in _MERGE.findall(source.read())]
    return [Merged(top, bottom, left - 1, right - 1) for left, top, right, bottom in ranges]


def _rows(values: Any, formulas: Any, calculated: bool, file: str) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a size that leaves rows out
    for line, (stored, written) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), start=1):
        check_extent(line, len(written) if any(cell.value is not None for cell in written[MAX_COLUMNS:]) else 0, file)
        yield Row(line, [_text(*pair, calculated) for pair in zip(stored[:MAX_COLUMNS], written, strict=False)])


def _text(stored: Any, written: Any, calculated: bool) -> str:
    value, is_formula = stored.value, written.data_type == "f"
    if value is None:
        return UNCALCULATED if is_formula and not (calculated and stored.data_type == "str") else ""
    if is_formula and not calculated:
        return PLACEHOLDER
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):  # runs of text in several fonts
        fonts = (getattr(getattr(run, "font", None), "vertAlign", None) for run in value)
        return "".join(
            raised(str(run)) if up == "superscript" else str(run) for run, up in zip(value, fonts, strict=True)
        )
    return number_cell(value, stored.number_format or "") if isinstance(value, int | float) else str(value)
