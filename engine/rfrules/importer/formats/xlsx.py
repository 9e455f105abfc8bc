"""Read XLSX: stored values, number formats, merged cells, and formulas that were never calculated."""

import re
import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from rfrules.importer.cells import PLACEHOLDER, STRUCK, UNCALCULATED, Row, Sheet
from rfrules.importer.formats.office import Merged, as_input_error, check_extent, number_cell, with_merges, within_limit
from rfrules.importer.formats.styled_text import Run, Style, shown_text

KIND = "XLSX workbook"
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell\s[^>]*?ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_STALE = re.compile(
    rb'fullCalcOnLoad="(?:1|true)"|calcCompleted="(?:0|false)"|<(?=[^>]*calcMode="manual")[^>]*calcOnSave="(?:0|false)"'
)
_STRICT = re.compile(rb"purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/(main|relationships)")
_STYLED_INLINE = re.compile(
    rb"<(?P<prefix>\w+:)?is>\s*(?:<(?:\w+:)?t\b[^<]*</[\w:]+>\s*)?<(?:\w+:)?r>.*?</(?:\w+:)?is>", re.DOTALL
)
_ALL_STRUCK = "\ufffc"
_ALIGNMENTS = {"superscript": Style.RAISED, "subscript": Style.LOWERED}
_ASIAN_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}
"""Built-in number formats that openpyxl does not know to be dates."""


def read_xlsx(data: bytes, archive: zipfile.ZipFile, main_part: str, file: str) -> list[Sheet]:
    import openpyxl

    settings = archive.read(main_part)
    has_styled_text = any(_STYLED_INLINE.search(archive.read(part)) for part in archive.namelist() if "sheets/" in part)
    data = _as_openpyxl_needs_it(archive) if has_styled_text or _STRICT.search(settings) else data
    values = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True, rich_text=True)
    formulas, calculated = openpyxl.load_workbook(BytesIO(data), read_only=True), not _STALE.search(settings)

    def rows(sheet: Any) -> Iterator[Row]:
        with as_input_error(file, KIND):
            yield from with_merges(_rows(sheet, formulas[sheet.title], calculated, file), _merges(sheet))

    return [Sheet(file, rows(each), each.title, each.sheet_state != "visible") for each in values.worksheets]


def _as_openpyxl_needs_it(archive: zipfile.ZipFile) -> bytes:
    """It knows only the usual namespaces, not those of Strict Open XML, and drops the styles of text within a sheet."""
    data = BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for part in dict.fromkeys(archive.namelist()):
            content = _STRICT.sub(rb"schemas.openxmlformats.org/\1/2006/\2", archive.read(part))
            copy.writestr(part, _STYLED_INLINE.sub(_as_shown, content))
    return data.getvalue()


def _as_shown(inline: re.Match[bytes]) -> bytes:
    from openpyxl.cell.rich_text import CellRichText

    tree: Any = ElementTree.fromstring(re.sub(rb"<(/?)\w+:", rb"<\1", inline[0]))
    text = _of_runs(CellRichText.from_tree(tree), None)
    content, prefix = escape(_ALL_STRUCK if text is STRUCK else text).encode(), inline["prefix"] or b""
    return b"<%bis><%bt>%b</%bt></%bis>" % (prefix, prefix, content, prefix, prefix)


def _of_runs(runs: Any, of_cell: Any) -> str:
    return shown_text(Run(str(run), _style(getattr(run, "font", of_cell))) for run in runs)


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
        return _of_runs(value, stored.font)
    if value == _ALL_STRUCK:
        return STRUCK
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
