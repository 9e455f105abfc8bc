"""Read XLSX: stored values, number formats, merged cells, and formulas that were never calculated."""

import re
import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from rfrules.importer.cells import PLACEHOLDER, STRUCK, UNCALCULATED, Row, Sheet
from rfrules.importer.formats.office import Merged, as_input_error, check_extent, number_cell, with_merges, within_limit
from rfrules.importer.formats.styled_text import Run, Style, shown_text

KIND = "XLSX workbook"
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell\s[^>]*?ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_STALE = re.compile(
    rb'fullCalcOnLoad="(?:1|true)"|calcCompleted="(?:0|false)"|<(?=[^>]*calcMode="manual")[^>]*calcOnSave="(?:0|false)"'
)
_STRICT = re.compile(rb"purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/(main|relationships)")
_ALIGNMENTS = {"superscript": Style.RAISED, "subscript": Style.LOWERED}
_ASIAN_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}
"""Built-in number formats that openpyxl does not know to be dates."""


def read_xlsx(data: bytes, archive: zipfile.ZipFile, main_part: str, file: str) -> list[Sheet]:
    import openpyxl

    settings = archive.read(main_part)
    data = _as_transitional(archive) if _STRICT.search(settings) else data
    values = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True, rich_text=True)
    formulas, calculated = openpyxl.load_workbook(BytesIO(data), read_only=True), not _STALE.search(settings)

    def rows(sheet: Any) -> Iterator[Row]:
        with as_input_error(file, KIND):
            yield from with_merges(_rows(sheet, formulas[sheet.title], calculated, file), _merges(sheet))

    return [Sheet(file, rows(each), each.title, each.sheet_state != "visible") for each in values.worksheets]


def _as_transitional(archive: zipfile.ZipFile) -> bytes:
    """Strict Open XML differs in its namespaces, and openpyxl knows only the usual ones."""
    data = BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for part in dict.fromkeys(archive.namelist()):
            copy.writestr(part, _STRICT.sub(rb"schemas.openxmlformats.org/\1/2006/\2", archive.read(part)))
    return data.getvalue()


def _merges(sheet: Any) -> list[Merged]:
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:  # openpyxl's streaming mode does not report merged cells
        ranges: list[Any] = [range_boundaries(found.decode()) for found in _MERGE.findall(source.read())]
    return [Merged(top, bottom, left - 1, right - 1) for left, top, right, bottom in ranges]


def _rows(values: Any, formulas: Any, calculated: bool, file: str) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a size that leaves rows out
    for line, (stored, written) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), start=1):
        check_extent(line, 0, file)
        yield Row(line, within_limit([_text(*pair, calculated) for pair in zip(stored, written, strict=False)]))


def _text(stored: Any, written: Any, calculated: bool) -> str:
    value, is_formula = stored.value, written.data_type == "f"
    if value is None:
        return UNCALCULATED if is_formula and not (calculated and stored.data_type == "str") else ""
    if is_formula and not calculated:
        return PLACEHOLDER
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):  # runs of text in several fonts
        return shown_text(Run(str(run), _style(getattr(run, "font", stored.font))) for run in value)
    if not isinstance(value, int | float):
        return shown_text([Run(str(value), _style(stored.font))])
    if _style(stored.font) is Style.WITHDRAWN:
        return STRUCK
    if stored.style_array.numFmtId in _ASIAN_DATES:
        from openpyxl.utils.datetime import from_excel

        return str(from_excel(value))
    return number_cell(value, stored.number_format or "")


def _style(font: Any) -> Style:
    if getattr(font, "strike", False):
        return Style.WITHDRAWN
    return _ALIGNMENTS.get(getattr(font, "vertAlign", ""), Style.PLAIN)
